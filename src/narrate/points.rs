//! The steps of an evaluation by Horner's scheme.

use super::{Narrator, args, sides};
use crate::document::Math;
use crate::limits;
use crate::number::Number;
use crate::solve::{Evaluation, Horner, even_and_odd};

impl Narrator<'_> {
    pub(super) fn evaluations(&mut self, evaluations: &[Evaluation], values: &[Number]) {
        let p = &self.problem.a;
        self.scheme(p);
        let parts = even_and_odd(p);
        if evaluations.iter().any(|evaluation| matches!(evaluation, Evaluation::Pair { .. })) {
            self.even_and_odd_part(&parts);
        }
        self.step("evaluate.points");
        for evaluation in evaluations {
            self.next_moment(|narrator| match evaluation {
                Evaluation::Single(horner) => {
                    let note = &narrator.notation;
                    let point = note.equation([note.symbol("variable"), note.value(&horner.x)]);
                    narrator.say("evaluate.at", args![point = point]);
                    narrator.horner("a_polynomial", p, horner);
                }
                Evaluation::Pair { x, even, odd, plus, minus } => {
                    narrator.pair(x, &parts, [even, odd], [plus, minus]);
                }
            });
        }
        let lines = self.problem.b.iter().zip(values).map(|(x, y)| self.value_at(x, None, y));
        self.answer(lines.collect());
    }

    /// p(x) = … = y.
    pub(super) fn value_at(&self, x: &Number, working: Option<Math>, y: &Number) -> Math {
        let note = &self.notation;
        note.closed(sides![note.symbol("a_polynomial").at(note.value(x)), working, note.sides(y)])
    }

    /// The rule, and the polynomial as ((a₃·x + a₂)·x + a₁)·x + a₀.
    fn scheme(&mut self, coefficients: &[Number]) {
        self.step("evaluate.scheme");
        self.say("evaluate.horner", &[]);
        let (note, x) = (&self.notation, self.notation.symbol("variable"));
        if coefficients.len() <= limits::WRITTEN_TERMS {
            let values = coefficients.iter().rev().map(|c| note.value(c));
            let nested = values.reduce(|inner, c| Math::terms([inner * x.clone(), c]));
            self.show([note.equation(sides![note.of_variable("a_polynomial"), nested])]);
        }
        if self.is_full() && coefficients.len() > 1 {
            self.say("evaluate.partial", &[]);
        }
    }

    fn even_and_odd_part(&mut self, [even, odd]: &[Vec<Number>; 2]) {
        self.step("evaluate.split");
        let note = &self.notation;
        let part = |key, part| note.equation([note.of_variable(key), note.polynomial(part, true)]);
        let rule = note.formula(r"#p(#x) = #pEven(#x^2) + #x \cdot #pOdd(#x^2)", &[]);
        let lines = [part("even_polynomial", even), part("odd_polynomial", odd)];
        self.say("evaluate.shared", args![rule = rule]);
        self.show(lines);
    }

    /// Both parts at x², and from them the values at x and −x.
    fn pair(
        &mut self,
        x: &Number,
        parts: &[Vec<Number>; 2],
        [even, odd]: [&Horner; 2],
        [plus, minus]: [&Number; 2],
    ) {
        let note = &self.notation;
        let (first, product) = (note.value(even.value()), note.value(x) * note.value(odd.value()));
        let lines = [
            self.value_at(x, Some(first.clone() + product.clone()), plus),
            self.value_at(&x.negated(), Some(first - product), minus),
        ];
        let square = note.equation([note.value(x).pow(2), note.value(&even.x)]);
        let (point, opposite) = (note.value(x), note.value(&x.negated()));
        self.say("evaluate.pair", args![point = point, opposite = opposite, square = square]);
        self.horner("even_polynomial", &parts[0], even);
        self.horner("odd_polynomial", &parts[1], odd);
        self.say("evaluate.together", &[]);
        self.show(lines);
    }

    /// One run of the scheme for the polynomial under `key`.
    fn horner(&mut self, key: &str, coefficients: &[Number], horner: &Horner) {
        let (note, x) = (&self.notation, &horner.x);
        let name = note.symbol(key).at(note.value(x));
        if !self.is_full() {
            return self.show([note.equation([name, note.value(horner.value())])]);
        }
        let step = |(done, value): (usize, &Number)| {
            let k = coefficients.len() - 1 - done;
            let name = if k == 0 { name.clone() } else { Math::Letter('h').index(k) };
            let working = horner.partial[..done].last().map_or(Vec::new(), |before| {
                let sum =
                    Math::terms([note.value(before) * note.value(x), note.value(&coefficients[k])]);
                let operands = [before, x, &coefficients[k]];
                sides![sum, note.unreduced(&operands, |x| &x[0] * &x[1] + &x[2])].collect()
            });
            note.equation(sides![name, working, note.value(value)])
        };
        self.show(horner.partial.iter().enumerate().map(step).collect::<Vec<_>>());
    }
}
