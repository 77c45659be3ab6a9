//! The steps of an evaluation by Horner's scheme.

use super::{Narrator, args};
use crate::document::Math;
use crate::limits;
use crate::number::Number;
use crate::solve::{Evaluation, Horner, even_and_odd};

impl Narrator<'_> {
    pub(super) fn evaluations(&mut self, evaluations: &[Evaluation], values: &[Number]) {
        let (p, [even_part, odd_part]) = (&self.problem.a, even_and_odd(&self.problem.a));
        self.step("evaluate.scheme");
        self.say("evaluate.horner", &[]);
        if p.len() <= limits::WRITTEN_TERMS {
            self.show([self
                .notation
                .equation([self.notation.of_variable("a_polynomial"), self.nested_form(p)])]);
        }
        if evaluations.iter().any(|evaluation| matches!(evaluation, Evaluation::Pair { .. })) {
            self.step("evaluate.split");
            let note = &self.notation;
            let part =
                |key, part| note.equation([note.of_variable(key), note.polynomial(part, false)]);
            let rule = note.formula(r"#p(#x) = #pEven(#x^2) + #x \cdot #pOdd(#x^2)", &[]);
            let lines = [part("even_polynomial", &even_part), part("odd_polynomial", &odd_part)];
            self.say("evaluate.shared", args![rule = rule]);
            self.show(lines);
        }
        self.step("evaluate.points");
        for evaluation in evaluations {
            self.next_moment(|narrator| match evaluation {
                Evaluation::Single(horner) => narrator.horner("a_polynomial", p, horner),
                Evaluation::Pair { x, even, odd, plus, minus } => {
                    let note = &narrator.notation;
                    let (first, product) =
                        (note.value(even.value()), note.value(x) * note.value(odd.value()));
                    let line = |x: &Number, sum: Math, value| {
                        note.closing(
                            note.equation(
                                [note.symbol("a_polynomial").at(note.value(x)), sum]
                                    .into_iter()
                                    .chain(note.sides(value)),
                            ),
                        )
                    };
                    let lines = [
                        line(x, first.clone() + product.clone(), plus),
                        line(&x.negated(), first - product, minus),
                    ];
                    let square = note.equation([note.value(x).pow(2), note.value(&even.x)]);
                    narrator.say(
                        "evaluate.pair",
                        args![
                            point = note.value(x),
                            opposite = note.value(&x.negated()),
                            square = square
                        ],
                    );
                    narrator.horner("even_polynomial", &even_part, even);
                    narrator.horner("odd_polynomial", &odd_part, odd);
                    narrator.say("evaluate.together", &[]);
                    narrator.show(lines);
                }
            });
        }
        self.answer(|narrator| {
            let note = &narrator.notation;
            let line = |(x, value)| {
                note.closing(
                    note.equation(
                        [note.symbol("a_polynomial").at(note.value(x))]
                            .into_iter()
                            .chain(note.sides(value)),
                    ),
                )
            };
            narrator.problem.b.iter().zip(values).map(line).collect()
        });
    }

    /// ((a₃·x + a₂)·x + a₁)·x + a₀.
    fn nested_form(&self, coefficients: &[Number]) -> Math {
        let (note, x) = (&self.notation, self.notation.symbol("variable"));
        let values = coefficients.iter().rev().map(|c| note.value(c));
        values.reduce(|inner, c| Math::terms([inner * x.clone(), c])).unwrap_or(Math::EMPTY)
    }

    /// One run of the scheme for the polynomial under `key`.
    fn horner(&mut self, key: &str, coefficients: &[Number], horner: &Horner) {
        let note = &self.notation;
        let name = note.symbol(key).at(note.value(&horner.x));
        let degree = coefficients.len() - 1;
        let step =
            |(done, value): (usize, &Number)| {
                let (k, mut sides) = (degree - done, Vec::new());
                sides.push(if k == 0 { name.clone() } else { Math::Letter('h').index(k) });
                if let Some(before) = done.checked_sub(1).map(|before| &horner.partial[before]) {
                    sides.push(
                        note.value(before) * note.value(&horner.x) + note.value(&coefficients[k]),
                    );
                    sides.extend(note.unreduced(&[before, &horner.x, &coefficients[k]], |x| {
                        &x[0] * &x[1] + &x[2]
                    }));
                }
                note.equation(sides.into_iter().chain([note.value(value)]))
            };
        let lines: Vec<Math> = match self.is_full() {
            true => horner.partial.iter().enumerate().map(step).collect(),
            false => vec![note.equation([name.clone(), note.value(horner.value())])],
        };
        self.say("evaluate.at", args![name = name]);
        self.show(lines);
    }
}
