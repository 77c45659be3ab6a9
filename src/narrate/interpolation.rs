//! The steps of an interpolation, after Lagrange or after Newton.

use super::{Narrator, args};
use crate::document::Math;
use crate::number::{Field, Number};
use crate::solve::{Basis, Horner, Interpolation};

impl Narrator<'_> {
    pub(super) fn interpolation(&mut self, interpolation: &Interpolation, result: &[Number]) {
        let count = self.problem.a.len();
        self.say("interpolate.unique", args![count = count, degree = count - 1]);
        match interpolation {
            Interpolation::Lagrange(bases) => self.lagrange(bases, result),
            Interpolation::Newton { differences, products } => {
                self.newton(differences, products, result)
            }
        }
        self.answer(|narrator| vec![narrator.notation.closing(narrator.expansion([], result))]);
        self.next_moment(|narrator| {
            let (note, problem) = (&narrator.notation, narrator.problem);
            let at_point = |x: &Number| {
                let value = note.value(Horner::new(result, x).ok()?.value());
                let terms = result.iter().enumerate().rev().filter(|term| !term.1.is_zero()).map(
                    |(k, c)| match k {
                        0 => note.value(c),
                        _ => note.value(c) * super::numerals::power(note.value(x), k),
                    },
                );
                let written = (result.len() <= 5).then(|| Math::sum(terms));
                let name = note.symbol("a_polynomial").at(note.value(x));
                Some(note.closing(
                    note.equation([Some(name), written, Some(value)].into_iter().flatten()),
                ))
            };
            let lines: Vec<Math> = problem.a.iter().filter_map(at_point).collect();
            narrator.heading("check.heading");
            narrator.say("check.points", &[]);
            narrator.show(lines);
        });
    }

    /// p(x) = … = the polynomial.
    fn expansion(&self, middle: impl IntoIterator<Item = Math>, result: &[Number]) -> Math {
        let note = &self.notation;
        note.equation(
            [note.of_variable("a_polynomial")]
                .into_iter()
                .chain(middle)
                .chain([note.polynomial(result, true)]),
        )
    }

    /// (at − x₀)(at − x₁)⋯ over the given points.
    fn linear_factors<'x>(&self, at: &Math, points: impl Iterator<Item = &'x Number>) -> Math {
        let mut factors: Vec<Math> = points.map(|x| at.clone() - self.notation.value(x)).collect();
        match factors.len() {
            0 => 1.into(),
            1 => factors.remove(0),
            _ => Math::Adjacent(factors),
        }
    }

    fn lagrange(&mut self, bases: &[Basis], result: &[Number]) {
        let (xs, ys) = (&self.problem.a, &self.problem.b);
        let name = |narrator: &Self, k: usize| {
            Math::Letter('L').index(k).at(narrator.notation.symbol("variable"))
        };
        self.step("interpolate.bases");
        self.say("interpolate.lagrange", &[]);
        for (k, basis) in bases.iter().enumerate() {
            self.next_moment(|narrator| {
                let note = &narrator.notation;
                let factors =
                    |at: Math| narrator.linear_factors(&at, xs[..k].iter().chain(&xs[k + 1..]));
                let numerator = note.polynomial(&basis.numerator, true);
                let mut sides = vec![name(narrator, k)];
                if narrator.is_full() && xs.len() > 1 {
                    sides.push(factors(note.symbol("variable")).over(factors(note.value(&xs[k]))));
                    sides.push(numerator.clone().over(note.value(&basis.denominator)));
                    sides.extend(
                        note.modulus
                            .and(basis.denominator.inverse())
                            .map(|inverse| note.value(&inverse) * numerator),
                    );
                }
                sides.push(note.polynomial(&basis.coefficients, true));
                narrator.show([note.closing(note.equation(sides))]);
            });
        }
        self.step("interpolate.sum");
        self.next_moment(|narrator| {
            let note = &narrator.notation;
            let weighted = |basis: &dyn Fn(usize) -> Math| {
                Math::sum(ys.iter().enumerate().map(|(k, y)| note.value(y) * basis(k)))
            };
            let named = weighted(&|k| name(narrator, k));
            let written = narrator
                .is_full()
                .then(|| weighted(&|k| note.polynomial(&bases[k].coefficients, true)));
            let line = narrator.expansion([named].into_iter().chain(written), result);
            narrator.say("interpolate.weighted", &[]);
            narrator.show([line]);
        });
    }

    fn newton(&mut self, differences: &[Vec<Number>], products: &[Vec<Number>], result: &[Number]) {
        let xs = &self.problem.a;
        self.step("interpolate.differences");
        self.say("interpolate.newton", &[]);
        for (m, column) in differences.iter().enumerate() {
            self.next_moment(|narrator| {
                let note = &narrator.notation;
                let line = |(k, value): (usize, &Number)| {
                    let point = |k: usize| note.symbol("variable").index(k);
                    let points = if m < 3 {
                        (k..=k + m).map(point).collect()
                    } else {
                        vec![point(k), Math::Symbol('…'), point(k + m)]
                    };
                    let name = Math::Adjacent(vec![
                        'f'.into(),
                        Math::list(Some(crate::document::Brackets::Square), points),
                    ]);
                    let mut sides = vec![name];
                    if let Some(before) = m
                        .checked_sub(1)
                        .map(|before| &differences[before])
                        .filter(|_| narrator.is_full())
                    {
                        let pairs = [(&before[k + 1], &before[k]), (&xs[k + m], &xs[k])];
                        let [rise, run] = pairs.map(|(to, from)| note.value(to) - note.value(from));
                        sides.push(rise.over(run));
                        let [rise, run] = pairs.map(|(to, from)| to.minus(from));
                        sides.extend(
                            note.modulus
                                .and(run.inverse())
                                .map(|inverse| note.value(&rise) * note.value(&inverse)),
                        );
                    }
                    note.equation(sides.into_iter().chain([note.value(value)]))
                };
                narrator.show(column.iter().enumerate().map(line).collect::<Vec<_>>());
            });
        }
        self.step("interpolate.form");
        self.next_moment(|narrator| {
            let note = &narrator.notation;
            let weighted = |factor: &dyn Fn(usize) -> Math| {
                let term = |(m, column): (usize, &Vec<Number>)| {
                    if m == 0 { note.value(&column[0]) } else { note.value(&column[0]) * factor(m) }
                };
                Math::sum(differences.iter().enumerate().map(term))
            };
            let factored =
                weighted(&|m| narrator.linear_factors(&note.symbol("variable"), xs[..m].iter()));
            let expanded =
                narrator.is_full().then(|| weighted(&|m| note.polynomial(&products[m], true)));
            let line = narrator.expansion([factored].into_iter().chain(expanded), result);
            narrator.say("interpolate.leading", &[]);
            narrator.show([line]);
        });
    }
}
