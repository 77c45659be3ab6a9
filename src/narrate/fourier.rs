//! The steps of a transform and of an inverse transform, which a product shares.

use super::{Narrator, args};
use crate::course::Inversion;
use crate::document::{Block, Math};
use crate::number::Number;
use crate::problem::{Figure, Norm, Plan, Task};
use crate::solve::{Fourier, Name, Transform};

impl Narrator<'_> {
    pub(super) fn fourier(&mut self, plan: &Plan, work: &Fourier, result: &[Number]) {
        self.anchor(Name::N);
        self.step("length.heading");
        self.next_moment(|narrator| narrator.length(plan, work));
        self.root_step(plan);
        if self.problem.options.figures.contains(&Figure::Circle) {
            self.circle(plan.omega);
        }
        match self.problem.task {
            Task::Dft => self.forward(plan, &work.transforms[0], result),
            Task::Idft => {
                self.inverse(plan, &work.transforms[0], result);
                self.vector_answer("c", result);
            }
            _ => self.product(plan, work, result),
        }
    }

    /// Why n is what it is, and the padded vectors.
    fn length(&mut self, plan: &Plan, work: &Fourier) {
        let (problem, note, n) = (self.problem, &self.notation, plan.n());
        let needed = problem.needed();
        let mut sentences = vec![match problem.task {
            Task::Dft if problem.variable.is_some() => {
                note.text("length.polynomial", args![degree = needed - 1, needed = needed])
            }
            Task::Dft | Task::Idft => note.text("length.vector", args![needed = needed]),
            _ => self.product_length(),
        }];
        let reason = match (problem.options.size, &problem.options.root) {
            (None, _) if n == needed && !n.is_power_of_two() => "length.kept",
            (None, _) if n == needed => "length.power_of_two",
            (None, None) => "length.next_power",
            (None, Some(_)) => "length.from_root",
            (Some(_), _) => "length.given",
        };
        sentences.push(note.text(reason, args![length = n]));
        let operands = [&problem.a, &problem.b].into_iter().take(work.operands.len());
        let padded = operands.into_iter().any(|operand| operand.len() < n);
        let is_polynomial = problem.task == Task::Multiply || problem.variable.is_some();
        sentences.extend(is_polynomial.then(|| note.text("length.coefficients", &[])));
        sentences.extend(padded.then(|| note.text("length.padding", &[])));
        let keys = if problem.task == Task::Idft { ["pointwise"; 2] } else { ["a", "b"] };
        let vector = |(key, values): (_, &Vec<Number>)| {
            note.closing(note.equation([note.symbol(key), note.vector(values)]))
        };
        let vectors: Vec<Math> = keys.into_iter().zip(&work.operands).map(vector).collect();
        self.say_all(sentences);
        [Name::A, Name::B].into_iter().take(vectors.len()).for_each(|name| self.anchor(name));
        self.show(vectors);
    }

    fn forward(&mut self, plan: &Plan, transform: &Transform, result: &[Number]) {
        self.step("transform.heading");
        self.introduce(transform, plan);
        self.transform(transform, "a", false);
        let name = self.notation.transform(&self.notation.symbol("a"), plan.omega, false);
        if plan.norm == Norm::Backward {
            return self.answer(|narrator| narrator.spectrum_lines(name, "output", result));
        }
        self.next_moment(|narrator| {
            narrator.say("transform.gives", &[]);
            narrator.show(narrator.spectrum_lines(name.clone(), "output", &transform.output));
        });
        self.step("transform.scaling");
        self.say_all(
            [self.notation.text("transform.scaled", &[])]
                .into_iter()
                .chain(self.why_reciprocal(&plan.divisors()[0])),
        );
        self.answer(|narrator| {
            vec![narrator.scaled_spectrum(plan, "a", &narrator.notation.symbol("a"), result)]
        });
    }

    /// â = (1/n)·DFT(a) = (…).
    pub(super) fn scaled_spectrum(
        &self,
        plan: &Plan,
        key: &str,
        vector: &Math,
        values: &[Number],
    ) -> Math {
        let note = &self.notation;
        let scaled = self.reciprocal(plan, 0) * note.transform(vector, plan.omega, false);
        let sides = [note.symbol(&format!("{key}_spectrum")), scaled]
            .into_iter()
            .chain(self.vector_sides(values, true));
        note.closing(note.equation(sides))
    }

    /// A vector and, if it has opaque values, their decimals.
    pub(super) fn vector_sides(&self, values: &[Number], outputs: bool) -> Vec<Math> {
        let note = &self.notation;
        let exact = if outputs { note.outputs(values) } else { note.vector(values) };
        let brackets = Some(if outputs { note.style.result_brackets } else { note.style.brackets });
        let decimals = values
            .iter()
            .any(|x| note.is_opaque(x))
            .then(|| Math::list(brackets, values.iter().map(|x| note.decimal(x))));
        std::iter::once(exact).chain(decimals).collect()
    }

    /// `name` = (…), or an entry a line where the entries are long sums.
    pub(super) fn spectrum_lines(&self, name: Math, entries: &str, values: &[Number]) -> Vec<Math> {
        let note = &self.notation;
        if !values.iter().any(|value| note.is_opaque(value)) {
            return vec![note.closing(note.equation([name, note.outputs(values)]))];
        }
        let ends =
            [note.entry(entries, 0), Math::Symbol('…'), note.entry(entries, values.len() - 1)];
        let lines = values.iter().enumerate().map(|(k, value)| {
            note.equation([note.entry(entries, k)].into_iter().chain(note.sides(value)))
        });
        [note.equation([name, Math::list(Some(note.style.result_brackets), ends)])]
            .into_iter()
            .chain(lines)
            .collect()
    }

    /// 1/n or 1/√n with the value of n, for the forward (0) or the inverse (1) transform.
    pub(super) fn reciprocal(&self, plan: &Plan, direction: usize) -> Math {
        let (divisor, n) = (&plan.divisors()[direction], Math::from(plan.n()));
        match (self.notation.modulus, plan.norm) {
            (Some(_), _) => {
                self.notation.value(&divisor.inverse().unwrap_or_else(|| divisor.clone()))
            }
            (None, Norm::Ortho) => Math::from(1).over(n.sqrt()),
            (None, _) => Math::from(1).over(n),
        }
    }

    /// The inverse of `transform`'s input: how it is reduced to a forward transform, that
    /// transform, and the division.
    pub(super) fn inverse(&mut self, plan: &Plan, transform: &Transform, scaled: &[Number]) {
        let sums = &transform.output;
        self.step("inverse.heading");
        let (note, n) = (&self.notation, plan.n());
        let (input, size) = (note.symbol("pointwise"), note.symbol("size"));
        let divides = plan.norm != Norm::Forward;
        let backwards = plan.inversion == Inversion::ReadBackwards;
        let mut sentences = Vec::new();
        if backwards {
            sentences.push(note.text("inverse.backwards", args![input = input.clone()]));
        } else {
            let omega = note.root(size.clone());
            let forward = note.applied(
                "transform_with_root",
                &input,
                &omega.clone().pow(-Math::from(1)),
                size.clone(),
            );
            let factor = Math::from(1).over(if plan.norm == Norm::Ortho {
                size.clone().sqrt()
            } else {
                size.clone()
            });
            let rule = note.equation([
                note.applied("inverse", &input, &omega, size),
                if divides { factor * forward } else { forward },
            ]);
            sentences.push(note.text("inverse.rule", args![rule = rule]));
            sentences.push(self.why_inverse(note.root(n), plan.omega));
            sentences.extend(
                (self.is_full() && !note.root_has_order)
                    .then(|| note.text("inverse.parameter", &[])),
            );
        }
        self.say_all(sentences);
        if self.problem.task == Task::Idft {
            self.introduce(transform, plan);
        }
        self.transform(transform, "pointwise", !backwards);
        self.next_moment(|narrator| {
            let note = &narrator.notation;
            let sums_line = note
                .equation([note.transform(&input, transform.root, !backwards), note.outputs(sums)]);
            let mut ordered = sums.to_vec();
            if backwards {
                ordered[1..].reverse();
            }
            let ordered = note.outputs(&ordered);
            let middle = if divides { narrator.reciprocal(plan, 1) * ordered } else { ordered };
            let name = note.applied("inverse", &input, &note.root_value(plan.omega), n);
            let sides = [note.symbol("c"), name, middle]
                .into_iter()
                .chain(narrator.vector_sides(scaled, false));
            let sides: Vec<Math> = sides.skip(usize::from(plan.psi.is_some())).collect();
            let (sums_line, result_line) =
                (note.closing(sums_line), note.closing(note.equation(sides)));
            let mut sentences =
                vec![note.text(if backwards { "inverse.reordered" } else { "inverse.sums" }, &[])];
            sentences.push(note.text(&format!("inverse.{}", plan.norm), args![length = n]));
            sentences.extend(narrator.why_reciprocal(&plan.divisors()[1]).filter(|_| divides));
            narrator.say_all(sentences);
            narrator.show([sums_line]);
            narrator.show([result_line]);
        });
    }

    /// The result, set off from the working.
    pub(super) fn answer(&mut self, formulas: impl FnOnce(&Self) -> Vec<Math>) {
        self.anchor(Name::Result);
        self.next_moment(|narrator| {
            narrator.heading("check.result");
            narrator.blocks.push(Block::Answer(formulas(narrator)));
        });
    }

    /// The result as the vector under `key`, and also turned around if the user reads so.
    pub(super) fn vector_answer(&mut self, key: &str, values: &[Number]) {
        self.answer(|narrator| {
            let note = &narrator.notation;
            let name = match narrator.problem.options.descending && values.len() > 1 {
                true => Math::list(
                    Some(note.style.brackets),
                    [note.entry(key, values.len() - 1), Math::Symbol('…'), note.entry(key, 0)],
                ),
                false => note.symbol(key),
            };
            let sides = [name]
                .into_iter()
                .chain(narrator.vector_sides(&note.in_asked_order(values), false));
            vec![note.closing(note.equation(sides))]
        });
    }
}
