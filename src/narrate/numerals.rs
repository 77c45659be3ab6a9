//! Numbers, vectors and polynomials as formulas.

use std::fmt::Write;

use dashu_base::{Signed, UnsignedAbs};

use super::{Notation, args};
use crate::document::{Brackets, Math, Text};
use crate::number::primes::gcd;
use crate::number::{Decimal, Number, Spelling, Term, Unit, Writing};
use crate::problem::{Root, RootValue};

impl Notation<'_> {
    pub fn value(&self, number: &Number) -> Math {
        self.written(number, self.writing)
    }

    pub fn written(&self, number: &Number, writing: Writing) -> Math {
        match writing.spell(number) {
            Spelling::Decimal { re, im } => self.complex_decimal(&re, &im),
            spelling if spelling.has_roots() => self.sum_of_roots(number),
            Spelling::Exact { plain, imaginary } => {
                let sum = |terms: &[Term]| terms.iter().map(|term| surd(term)).collect::<Vec<_>>();
                let mut terms = sum(&plain);
                // −(1 + √2)i reads better than + (−1 − √2)i.
                let negative = imaginary.iter().all(|term| term.coefficient.is_negative());
                let flipped =
                    |term: &Term| Term { coefficient: -&term.coefficient, unit: term.unit };
                let imaginary =
                    if negative { imaginary.iter().map(flipped).collect() } else { imaginary };
                if !imaginary.is_empty() {
                    terms.push(
                        Math::terms(sum(&imaginary)).of(self.imaginary.clone()).signed(negative),
                    );
                }
                Math::terms(terms)
            }
        }
    }

    fn complex_decimal(&self, re: &Decimal, im: &Decimal) -> Math {
        let rounded = re.rounded || im.rounded;
        let part = |part: &Decimal, rounded| {
            let digits = Math::Digits {
                digits: part.digits.replace('.', self.language.decimal_mark()),
                rounded,
            };
            let exponent = Math::digits(part.exponent.unsigned_abs()).signed(part.exponent < 0);
            let size =
                if part.exponent == 0 { digits } else { digits * Math::digits(10).pow(exponent) };
            size.signed(part.negative)
        };
        let real = (!re.is_zero() || im.is_zero()).then(|| part(re, rounded));
        let imaginary = (!im.is_zero()).then(|| part(im, rounded).of(self.imaginary.clone()));
        Math::terms(real.into_iter().chain(imaginary))
    }

    /// The root e^(±2πi/n) that the problem's values are written in, with whether it is
    /// the one with the minus.
    fn named_root(&self) -> Option<(usize, bool)> {
        let plan = self.problem.plan.filter(|_| self.problem.options.root.is_none())?;
        let root = plan.psi.unwrap_or(plan.omega);
        matches!(root.value, RootValue::Turn(_))
            .then_some((root.order, root.value == RootValue::Turn(-1)))
    }

    fn sum_of_roots(&self, number: &Number) -> Math {
        let Some(x) = number.as_exact() else { return Math::Blank };
        let own = self.named_root().filter(|root| (root.0 as u64).is_multiple_of(x.order()));
        self.named_roots[usize::from(own.is_none())].set(true);
        let (root, terms) = match own {
            Some((n, true)) => (self.indexed_root(n), Spelling::powers(&x.conjugate(), n as u64)),
            Some((n, false)) => (self.indexed_root(n), Spelling::powers(x, n as u64)),
            None => (Math::Letter('ζ').index(x.order() as usize), Spelling::powers(x, x.order())),
        };
        Math::terms(terms.iter().map(|term| {
            match term.unit {
                Unit::Root { exponent, .. } => surd(&Term { unit: Unit::One, ..term.clone() })
                    .of(power(root.clone(), exponent as usize)),
                _ => surd(term),
            }
        }))
    }

    /// What the roots of unity mean that values have been written in so far.
    pub fn legend(&self) -> Vec<Text> {
        let mut legend = Vec::new();
        if let (true, Some((n, clockwise))) = (self.named_roots[0].get(), self.named_root()) {
            let (root, turn) = (self.indexed_root(n), if clockwise { -1 } else { 1 });
            let meaning = self.root_value(Root { order: n, value: RootValue::Turn(turn) });
            let mut sentences = vec![
                self.text("convention.named_root", args![root = root.clone(), meaning = meaning]),
            ];
            if n % 8 == 0 {
                let [first, second, third] = [1, 2, 3].map(|k| power(root.clone(), k * n / 8));
                sentences.push(self.text(
                    "convention.conversion",
                    args![unit = second.signed(clockwise), surd = first - third],
                ));
            }
            legend.push(self.joined(sentences));
        }
        legend.extend(self.named_roots[1].get().then(|| self.text("convention.zeta", &[])));
        legend
    }

    /// Whether the value is written as a sum of roots of unity, whose size is hard to see.
    pub fn is_opaque(&self, number: &Number) -> bool {
        number.as_exact().is_some_and(|x| !self.writing.decimal && !x.is_gaussian())
            && self.writing.spell(number).has_roots()
    }

    pub fn decimal(&self, number: &Number) -> Math {
        self.written(number, Writing { decimal: true, ..self.writing })
    }

    /// The value and, if it is opaque, its decimal.
    pub fn sides(&self, number: &Number) -> Vec<Math> {
        let decimal = self.is_opaque(number).then(|| self.decimal(number));
        std::iter::once(self.value(number)).chain(decimal).collect()
    }

    /// A root of unity in its shortest exact form: `i`, `9` or `e^(πi/4)`.
    pub fn root_value(&self, root: Root) -> Math {
        match root.value {
            RootValue::Turn(_) if 4 % root.order != 0 => {
                let (angle, clockwise) = self.angle(root, Some(self.imaginary.clone()));
                Math::Letter('e').pow(angle.signed(clockwise))
            }
            _ => self.value(&root.pow(1, true)),
        }
    }

    /// The size of a complex root's angle in lowest terms, times `unit`, and whether the
    /// angle is negative.
    pub fn angle(&self, root: Root, unit: Option<Math>) -> (Math, bool) {
        let turn = if let RootValue::Turn(turn) = root.value { turn } else { 0 };
        let (half_turns, order) = (2 * turn.unsigned_abs(), root.order as u64);
        let common = gcd(half_turns, order);
        let pi = unit.map_or(Math::Letter('π'), |unit| Math::Adjacent(vec!['π'.into(), unit]));
        let angle = Math::digits(half_turns / common).of(pi);
        (if order == common { angle } else { angle / Math::digits(order / common) }, turn < 0)
    }

    fn bracketed(&self, brackets: Brackets, values: &[Number]) -> Math {
        Math::list(Some(brackets), values.iter().map(|value| self.value(value)))
    }

    pub fn vector(&self, values: &[Number]) -> Math {
        self.bracketed(self.style.brackets, values)
    }

    /// A vector that comes out of a transform.
    pub fn outputs(&self, values: &[Number]) -> Math {
        self.bracketed(self.style.result_brackets, values)
    }

    /// The polynomial in `base`, from the lowest power up or from the highest down.
    pub fn polynomial_in(
        &self,
        base: &Math,
        stride: usize,
        coefficients: &[Number],
        descending: bool,
    ) -> Math {
        let present = coefficients.iter().enumerate().filter(|term| !term.1.is_zero());
        let mut terms = Vec::new();
        for (k, coefficient) in present {
            match (k, self.value(coefficient)) {
                // A constant that is a sum needs no brackets, and must not be turned around.
                (0, Math::Sum(parts)) => {
                    terms.push(parts.into_iter().map(|part| Math::Sum(vec![part])).collect());
                }
                (0, constant) => terms.push(vec![constant]),
                (_, coefficient) => {
                    terms.push(vec![coefficient.of(power(base.clone(), k * stride))])
                }
            }
        }
        if descending {
            terms.reverse();
        }
        Math::terms(terms.concat())
    }

    pub fn polynomial(&self, coefficients: &[Number], descending: bool) -> Math {
        self.polynomial_in(&self.symbol("variable"), 1, coefficients, descending)
    }

    /// Modulo p, the integer that a computation on the shown residues gives before it is reduced.
    pub fn unreduced(
        &self,
        operands: &[&Number],
        compute: impl Fn(&[dashu_int::IBig]) -> dashu_int::IBig,
    ) -> Option<Math> {
        let p = self.modulus?;
        let shown = operands.iter().map(|x| Some(x.modulo(p)?.representative(self.writing.signed)));
        Some(self.value(&Number::integer(compute(&shown.collect::<Option<Vec<_>>>()?))))
    }

    /// One value a line, in ASCII.
    pub fn listing(&self, values: &[Number]) -> String {
        let mut listing = String::new();
        for value in self.in_asked_order(values).iter() {
            let _ = writeln!(listing, "{}", self.writing.spell(value));
        }
        listing
    }
}

/// base^k, without an exponent 1.
pub fn power(base: Math, k: usize) -> Math {
    if k == 1 { base } else { base.pow(k) }
}

/// `−3√2/2`.
fn surd(term: &Term) -> Math {
    let numerator = Math::digits(term.coefficient.numerator().unsigned_abs());
    let numerator = match term.unit {
        Unit::Sqrt(d) => numerator.of(Math::digits(d).sqrt()),
        _ => numerator,
    };
    let denominator = term.coefficient.denominator();
    let size =
        if denominator.is_one() { numerator } else { numerator.over(Math::digits(denominator)) };
    size.signed(term.coefficient.is_negative())
}
