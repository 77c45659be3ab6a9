//! The steps of a product or a convolution, between the root and the check.

use dashu_base::{Signed, UnsignedAbs};

use super::{Narrator, args};
use crate::document::{Block, Brackets, Inline, Math, Relation, Table, Text};
use crate::limits;
use crate::number::Number;
use crate::problem::{Arithmetic, Convolution, Integers, Norm, Plan, Root, Task};
use crate::solve::{Fourier, Name};

impl Narrator<'_> {
    /// How many values the product needs.
    pub(super) fn product_length(&self) -> Text {
        let (problem, note) = (self.problem, &self.notation);
        let (first, second, needed) = (problem.a.len(), problem.b.len(), problem.needed());
        let is_zero = |values: &[Number]| values.iter().all(Number::is_zero);
        let degrees = match is_zero(&problem.a) || is_zero(&problem.b) {
            true => note.text("product.zero", args![needed = needed]),
            false => note.text(
                "product.degrees",
                args![first = first - 1, second = second - 1, degree = needed - 1, needed = needed],
            ),
        };
        match (problem.task, &problem.integers) {
            (_, Some(Integers { base, .. })) => {
                let of = |key, digits| {
                    Math::equation(
                        Relation::Equal,
                        [note.of_variable(key), note.polynomial(digits, true)],
                    )
                };
                let [a, b] =
                    problem.unreduced.as_ref().map_or([&problem.a, &problem.b], <[_; 2]>::each_ref);
                let (first, second) = (of("a_polynomial", a), of("b_polynomial", b));
                note.joined([
                    note.text(
                        "product.digits",
                        args![base = Math::digits(base), first = first, second = second],
                    ),
                    degrees,
                ])
            }
            (Task::Multiply, _) => degrees,
            _ if problem.is_linear_product() => {
                note.text("product.linear", args![first = first, second = second, needed = needed])
            }
            _ => note.text("product.cyclic", args![needed = needed]),
        }
    }

    pub(super) fn product(&mut self, plan: &Plan, work: &Fourier, result: &[Number]) {
        if let Some(psi) = plan.psi {
            self.twist(psi, work);
        }
        self.step("product.transforms");
        self.introduce(&work.transforms[0], plan);
        for ((transform, spectrum), key) in
            work.transforms.iter().zip(&work.spectra).zip(["a", "b"])
        {
            let vector = if plan.psi.is_some() { twisted(key) } else { self.notation.symbol(key) };
            let text = self.notation.text("product.transform_of", args![vector = vector.clone()]);
            self.blocks.push(if self.level == 2 {
                Block::Heading { level: 3, text }
            } else {
                Block::Paragraph(text)
            });
            self.transform(transform, key, false);
            self.next_moment(|narrator| {
                let name = narrator.notation.transform(&vector, plan.omega, false);
                narrator.show(narrator.spectrum_lines(name, "output", &transform.output));
                if plan.norm != Norm::Backward {
                    narrator.show([narrator.scaled_spectrum(plan, key, &vector, spectrum)]);
                }
            });
        }
        self.pointwise(plan, work);
        self.inverse(plan, &work.transforms[2], &work.scaled);
        if let Some(psi) = plan.psi {
            self.untwist(psi, work);
        }
        if self.problem.arithmetic == Arithmetic::Float && self.problem.is_integral() {
            self.say("product.rounding", &[]);
        }
        match (self.problem.task, &self.problem.integers) {
            (_, Some(integers)) => self.carries(integers, work, &result[0]),
            (Task::Multiply, _) => self.polynomial_answer(result),
            _ => {
                if self.problem.options.kind == Convolution::Linear && result.len() < plan.n() {
                    self.say("product.cut", args![needed = result.len()]);
                }
                self.vector_answer("c", result);
            }
        }
    }

    fn polynomial_answer(&mut self, result: &[Number]) {
        self.say("product.coefficients", &[]);
        self.answer(|narrator| {
            let note = &narrator.notation;
            let name = note.of_variable("a_polynomial") * note.of_variable("b_polynomial");
            let ascending =
                (!note.problem.options.descending).then(|| note.polynomial(result, false));
            let descending =
                (ascending.is_none() || result.len() <= 8).then(|| note.polynomial(result, true));
            vec![
                note.closing(
                    note.equation([Some(name), ascending, descending].into_iter().flatten()),
                ),
            ]
        });
    }

    /// The products entry by entry: in one vector while that is short, else one a line.
    fn pointwise(&mut self, plan: &Plan, work: &Fourier) {
        self.anchor(Name::Pointwise);
        self.step("product.pointwise");
        self.next_moment(|narrator| {
            let (note, products) = (&narrator.notation, &work.transforms[2].input);
            let factor = (plan.norm != Norm::Backward).then(|| plan.divisors()[0].clone());
            let factors = |k: usize| {
                factor.iter().chain([&work.spectra[0][k], &work.spectra[1][k]]).collect::<Vec<_>>()
            };
            let written =
                |k: usize| Math::Product(factors(k).into_iter().map(|x| note.value(x)).collect());
            let whole = |middle: Option<Math>| {
                note.closing(
                    note.equation(
                        [Some(note.symbol("pointwise")), middle, Some(note.outputs(products))]
                            .into_iter()
                            .flatten(),
                    ),
                )
            };
            let line = |k: usize| {
                let unreduced = note.unreduced(&factors(k), |x| x.iter().product());
                note.equation(
                    [note.entry("pointwise", k), written(k)]
                        .into_iter()
                        .chain(unreduced)
                        .chain(note.sides(&products[k])),
                )
            };
            let formulas = if plan.n() <= 4 && note.modulus.is_none() {
                vec![whole(Some(Math::list(
                    Some(note.style.result_brackets),
                    (0..plan.n()).map(written),
                )))]
            } else if narrator.is_full() || plan.n() <= 8 {
                (0..plan.n()).map(line).collect()
            } else {
                vec![whole(None)]
            };
            let mut sentences = vec![note.text("product.why_pointwise", &[])];
            let size = note.symbol("size");
            let symbol = if plan.norm == Norm::Ortho { size.sqrt() } else { size };
            sentences.extend(
                factor.as_ref().map(|_| note.text("product.factor", args![factor = symbol])),
            );
            narrator.say_all(sentences);
            narrator.show(formulas);
        });
    }

    /// (x₀·ψ⁰, x₁·ψ¹, …), written out while that is short.
    fn twisting(&self, values: &[Number], inverted: bool) -> Option<Math> {
        let term = |(k, value)| {
            self.notation.value(value)
                * Math::Letter('ψ').pow(Math::from(k).signed(inverted && k > 0))
        };
        (values.len() <= limits::WRITTEN_TERMS).then(|| {
            Math::list(Some(self.notation.style.brackets), values.iter().enumerate().map(term))
        })
    }

    fn twist(&mut self, psi: Root, work: &Fourier) {
        self.anchor(Name::Psi);
        self.step("twist.heading");
        self.next_moment(|narrator| {
            let note = &narrator.notation;
            let root = note.equation([Math::Letter('ψ'), note.root_value(psi)]);
            let square = note.formula(r"\psi^2 = #w", &[]);
            let half_turn = note.formula(r"\psi^#length = -1", args![length = psi.order / 2]);
            let lines = ["a", "b"].into_iter().zip(&work.operands).zip(&work.transforms).map(
                |((key, operand), transform)| {
                    let sides = [
                        Some(twisted(key)),
                        narrator.twisting(operand, false),
                        Some(note.vector(&transform.input)),
                    ];
                    note.closing(note.equation(sides.into_iter().flatten()))
                },
            );
            let lines: Vec<Math> = lines.collect();
            narrator.say("twist.why", args![root = root, square = square, half = half_turn]);
            [Name::TwistedA, Name::TwistedB].into_iter().for_each(|name| narrator.anchor(name));
            narrator.show(lines);
        });
    }

    fn untwist(&mut self, psi: Root, work: &Fourier) {
        self.step("twist.undoing");
        self.next_moment(|narrator| {
            let note = &narrator.notation;
            let sides = [
                Some(note.symbol("c")),
                narrator.twisting(&work.scaled, true),
                Some(note.vector(&work.coefficients)),
            ];
            let line = note.closing(note.equation(sides.into_iter().flatten()));
            narrator.say_all([note.text("twist.undo", &[]), narrator.why_inverse('ψ'.into(), psi)]);
            narrator.show([line]);
        });
    }

    fn carries(&mut self, Integers { factors, base }: &Integers, work: &Fourier, product: &Number) {
        self.anchor(Name::Coefficients);
        self.step("carry.heading");
        self.next_moment(|narrator| {
            let note = &narrator.notation;
            let integer = |x: &dashu_int::IBig| note.value(&Number::integer(x.clone()));
            let row = |(place, carry): (usize, &crate::solve::Carry)| {
                let total = &carry.coefficient + &carry.incoming;
                let outgoing = integer(&(&total / base));
                let sum = Math::equation(
                    Relation::Equal,
                    [integer(&carry.coefficient) + integer(&carry.incoming), integer(&total)],
                );
                [place.into(), sum, Math::digits(carry.digit), outgoing]
                    .map(|cell| vec![Inline::Math(cell)])
                    .to_vec()
            };
            let head = ["carry.place", "carry.sum", "carry.digit", "carry.carry"]
                .map(|key| note.text(key, &[]))
                .to_vec();
            let table = Table { head, rows: work.carries.iter().enumerate().map(row).collect() };
            let digits = work.carries.iter().rev().map(|carry| carry.digit);
            let digits = match base {
                ..=10 => Math::digits(digits.map(|digit| digit.to_string()).collect::<String>()),
                _ => Math::list(Some(Brackets::Round), digits.map(Math::digits)),
            };
            let magnitude =
                product.as_integer().map(|product| Math::digits(product.unsigned_abs()));
            let read_off = match (base, magnitude) {
                (10, _) | (_, None) => digits,
                (_, Some(magnitude)) => {
                    digits.index(Math::digits(base)).then(Relation::Equal, magnitude)
                }
            };
            let mut closing = vec![note.text("carry.digits", args![digits = read_off])];
            closing.extend(
                factors.iter().any(Signed::is_negative).then(|| note.text("carry.sign", &[])),
            );
            narrator.say("carry.how", args![base = Math::digits(base)]);
            if !work.carries.is_empty() {
                narrator.blocks.push(Block::Table(table));
                narrator.say_all(closing);
            }
        });
        self.answer(|narrator| {
            let [x, y] = factors
                .each_ref()
                .map(|factor| narrator.notation.value(&Number::integer(factor.clone())));
            vec![Math::equation(Relation::Equal, [x * y, narrator.notation.value(product)])]
        });
    }
}

/// ã or b̃.
fn twisted(key: &str) -> Math {
    Math::Accented(crate::document::Accent::Tilde, if key == "a" { 'a' } else { 'b' })
}
