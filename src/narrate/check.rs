//! The short check at the end, which a student can repeat. Both sides are really computed.

use dashu_base::UnsignedAbs;

use super::{Narrator, args};
use crate::document::{Math, Relation};
use crate::limits;
use crate::number::{Field, Number};
use crate::problem::{Convolution, Integers, Norm, Plan, Task};
use crate::solve::{Fourier, Horner};

/// The most terms of a check that are written out.
const TERMS: usize = 8;

impl Narrator<'_> {
    pub(super) fn check(&mut self, plan: &Plan, work: &Fourier, result: &[Number]) {
        self.next_moment(|narrator| {
            let problem = narrator.problem;
            let wraps = !problem.is_linear_product() && problem.task == Task::Convolve;
            narrator.heading(if wraps && plan.n() <= limits::WRITTEN_TERMS {
                "check.wrapped"
            } else {
                "check.heading"
            });
            match (problem.task, &problem.integers) {
                (Task::Dft | Task::Idft, _) => narrator.check_sum(plan, work, result),
                (_, Some(integers)) => narrator.check_nines(integers, &result[0]),
                _ if wraps && plan.n() <= limits::WRITTEN_TERMS => {
                    narrator.check_wrapping(plan.n(), result)
                }
                _ if plan.psi.is_some() => narrator.check_last_entry(work, result),
                _ => narrator.check_values(result),
            }
        });
    }

    /// The sum of the values, written out while that is short.
    fn total(&self, values: &[Number]) -> Vec<Math> {
        let note = &self.notation;
        let short = values.len() <= TERMS && !values.iter().any(|value| note.is_opaque(value));
        let written = short.then(|| Math::sum(values.iter().map(|value| note.value(value))));
        written.into_iter().chain([note.value(&Number::sum(values.iter().cloned()))]).collect()
    }

    /// In the sum of all outputs, every input but the first cancels.
    fn check_sum(&mut self, plan: &Plan, work: &Fourier, result: &[Number]) {
        let (note, inverse) = (&self.notation, self.problem.task == Task::Idft);
        let first = &work.operands[0][0];
        let factor = &plan.divisors()[usize::from(!inverse)];
        let symbol = match (plan.norm, inverse) {
            (Norm::Ortho, _) => Some(note.symbol("size").sqrt()),
            (Norm::Backward, false) | (Norm::Forward, true) => Some(note.symbol("size")),
            _ => None,
        };
        let entry = note.entry(if inverse { "pointwise" } else { "a" }, 0);
        let sides = match symbol {
            Some(symbol) => vec![
                symbol * entry,
                note.value(factor) * note.value(first),
                note.value(&factor.times(first)),
            ],
            None => vec![entry, note.value(first)],
        };
        let (expected, total) = (note.equation(sides), note.equation(self.total(result)));
        self.say("check.sum", args![expected = expected]);
        self.show([self.notation.closing(total)]);
    }

    /// p(x)·q(x) = c(x) at x = 1, and at x = 2 too if that gave only 0 = 0.
    fn check_values(&mut self, result: &[Number]) {
        let (problem, note) = (self.problem, &self.notation);
        let mut lines = Vec::new();
        for x in [1, 2] {
            let at = |p: &[Number]| {
                Horner::new(p, &Number::integer(x)).map(|horner| horner.value().clone())
            };
            let (Ok(p), Ok(q), Ok(r)) = (at(&problem.a), at(&problem.b), at(result)) else { break };
            let name = |key| note.symbol(key).at(x);
            let factors = [
                name("a_polynomial") * name("b_polynomial"),
                note.value(&p) * note.value(&q),
                note.value(&p.times(&q)),
            ];
            let terms = (result.iter().enumerate()).map(|(k, c)| match k {
                0 => note.value(c),
                _ => note.value(c) * super::numerals::power(x.into(), k),
            });
            let sum =
                if x == 1 { self.total(result) } else { vec![Math::sum(terms), note.value(&r)] };
            lines.push(note.closing(note.equation(factors)));
            lines.push(note.closing(note.equation([name("c_polynomial")].into_iter().chain(sum))));
            if !r.is_zero() || result.len() > TERMS || !problem.is_linear_product() {
                break;
            }
        }
        let key = if problem.task == Task::Multiply { "check.values" } else { "check.sums" };
        self.say(key, &[]);
        self.show(lines);
    }

    fn check_nines(&mut self, Integers { factors, .. }: &Integers, product: &Number) {
        let product = product.as_integer().unwrap_or_default();
        let [x, y, z] = [&factors[0], &factors[1], &product].map(UnsignedAbs::unsigned_abs);
        let [rest_x, rest_y, rest_z] = [&x, &y, &z].map(|x| usize::from(x % 9u8));
        let factors = [
            Math::digits(x) * Math::digits(y),
            Math::from(rest_x) * rest_y,
            (rest_x * rest_y % 9).into(),
        ];
        let lines = [factors.to_vec(), vec![Math::digits(z), rest_z.into()]];
        self.say("check.nines", &[]);
        self.show(
            lines.map(|sides| Math::Modulo(Math::equation(Relation::Congruent, sides).into(), 9)),
        );
    }

    /// Entry k of the linear convolution, by its definition.
    fn linear_entry(&self, k: usize) -> Number {
        let (a, b) = (&self.problem.a, &self.problem.b);
        Number::sum(
            a.iter().enumerate().filter_map(|(j, x)| Some(x.times(b.get(k.checked_sub(j)?)?))),
        )
    }

    /// The linear convolution, and how its tail is added to, or taken from, its head.
    fn check_wrapping(&mut self, n: usize, result: &[Number]) {
        let (problem, note) = (self.problem, &self.notation);
        let linear: Vec<Number> =
            (0..problem.a.len() + problem.b.len() - 1).map(|k| self.linear_entry(k)).collect();
        let negacyclic = problem.options.kind == Convolution::Negacyclic;
        let combined = |head: Math, tail: Math| if negacyclic { head - tail } else { head + tail };
        let line = |(k, tail): (usize, &Number)| {
            let names = combined(Math::Letter('ℓ').index(k), Math::Letter('ℓ').index(n + k));
            let values = combined(note.value(&linear[k]), note.value(tail));
            note.closing(note.equation([note.entry("c", k), names, values, note.value(&result[k])]))
        };
        let lines: Vec<Math> = linear.iter().skip(n).enumerate().map(line).collect();
        let whole = note.closing(note.equation([Math::Letter('ℓ'), note.vector(&linear)]));
        self.say("check.linear", &[]);
        self.show([whole]);
        if lines.is_empty() {
            return self.say("check.nothing_wraps", args![length = n]);
        }
        self.say(&format!("check.{}", problem.options.kind), args![length = n]);
        self.show(lines);
    }

    /// Nothing wraps around onto the last entry.
    fn check_last_entry(&mut self, work: &Fourier, result: &[Number]) {
        let (note, last) = (&self.notation, work.operands[0].len() - 1);
        let k = note.symbol("input_index");
        let term = note.entry("a", k.clone()) * note.entry("b", Math::from(last) - k);
        let value = note.value(&self.linear_entry(last));
        let sum = note.formula(
            r"\sum_{#k=0}^{#last} #term = #value",
            args![last = last, term = term, value = value],
        );
        let lines = [sum, note.equation([note.entry("c", last), note.value(&result[last])])]
            .map(|line| note.closing(line));
        self.say("check.last", &[]);
        self.show(lines);
    }
}
