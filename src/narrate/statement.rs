//! The problem as it is set, its convention, and its answer.

use std::borrow::Cow;

use super::{Notation, args};
use crate::document::{Block, Math, Relation, Text};
use crate::number::Number;
use crate::problem::{Arithmetic, Integers, Plan, RootValue, Task};

impl Notation<'_> {
    /// The key of the task in the language file.
    fn task_key(&self) -> &'static str {
        match self.problem.task {
            Task::Multiply if self.problem.integers.is_some() => "integers",
            Task::Convolve => self.problem.options.kind.name(),
            task => task.name(),
        }
    }

    pub fn title(&self) -> Text {
        self.text(&format!("title.{}", self.task_key()), &[])
    }

    /// What is to be done, with which operands and under which convention.
    pub fn statement(&self) -> Vec<Block> {
        let problem = self.problem;
        let [a, b] =
            problem.unreduced.as_ref().map_or([&problem.a, &problem.b], <[_; 2]>::each_ref);
        let is = |name: Math, value: Math| Math::equation(Relation::Equal, [name, value]);
        let polynomial = |key, values| is(self.of_variable(key), self.polynomial(values, true));
        let vector = |key, values| is(self.symbol(key), self.vector(values));
        let operands = match (problem.task, &problem.integers) {
            (_, Some(Integers { factors, .. })) => {
                let [x, y] =
                    factors.each_ref().map(|factor| self.value(&Number::integer(factor.clone())));
                vec![x * y]
            }
            (Task::Dft, _) if problem.variable.is_some() => vec![polynomial("a_polynomial", a)],
            (Task::Dft, _) => vec![vector("a", a)],
            (Task::Idft, _) => vec![vector("pointwise", a)],
            (Task::Multiply, _) => {
                vec![polynomial("a_polynomial", a), polynomial("b_polynomial", b)]
            }
            (Task::Convolve, _) => vec![vector("a", a), vector("b", b)],
            (Task::Evaluate, _) => {
                let points = Math::list(None, b.iter().map(|x| self.value(x)));
                vec![polynomial("a_polynomial", a), is(self.symbol("variable"), points)]
            }
            (Task::Interpolate, _) => {
                vec![Math::list(None, a.iter().zip(b).map(|(x, y)| self.point(x, y)))]
            }
        };
        let mut sentences = vec![self.text(&format!("task.{}", self.task_key()), &[])];
        sentences.splice(
            ..0,
            self.modulus.map(|p| self.text("task.modulo", args![modulus = Math::digits(p)])),
        );
        let mut blocks = vec![Block::Paragraph(self.joined(sentences)), Block::Formulas(operands)];
        blocks.extend(Some(self.convention()).filter(|text| !text.is_empty()).map(Block::Note));
        blocks.extend(self.legend().into_iter().map(Block::Note));
        blocks
    }

    /// p(x), for the polynomial under `key`.
    pub fn of_variable(&self, key: &str) -> Math {
        self.symbol(key).at(self.symbol("variable"))
    }

    pub fn point(&self, x: &Number, y: &Number) -> Math {
        Math::list(Some(crate::document::Brackets::Round), [self.value(x), self.value(y)])
    }

    /// The defining sum, ω, where 1/n goes, and what else the reader must know.
    pub fn convention(&self) -> Text {
        let problem = self.problem;
        let mut sentences = Vec::new();
        if let Some(plan) = &problem.plan {
            let term = self.entry("a", self.symbol("input_index"));
            let output = self.entry("output", self.symbol("index"));
            let sum = self.formula(
                r"#output = \sum_{#k=0}^{#n-1} #term \cdot #omega^{#j#k}",
                args![output = output, term = term],
            );
            sentences.push(
                self.text("convention.sum", args![sum = sum, root = self.general_root(plan)]),
            );
            sentences.push(self.text(&format!("convention.{}", plan.norm), &[]));
        }
        if problem.options.descending && problem.integers.is_none() {
            sentences.push(self.text("convention.descending", &[]));
        }
        if problem.arithmetic == Arithmetic::Float {
            sentences.push(self.text("convention.float", &[]));
        }
        self.joined(sentences)
    }

    /// ω = e^(2πi/n), or the root that is given or that the modulus leads to.
    pub(super) fn general_root(&self, plan: &Plan) -> Math {
        match (plan.omega.value, &self.problem.options.root) {
            (RootValue::Turn(-1), None) => self.formula(r"#omega = e^{-2\pi #i/#n}", &[]),
            (RootValue::Turn(_), None) => self.formula(r"#omega = e^{2\pi #i/#n}", &[]),
            _ => self.closing(self.equation([self.root(plan.n()), self.root_value(plan.omega)])),
        }
    }

    /// The result in the order in which the user reads coefficients.
    pub fn in_asked_order<'v>(&self, values: &'v [Number]) -> Cow<'v, [Number]> {
        let holds_coefficients = !matches!(self.problem.task, Task::Dft | Task::Evaluate);
        if self.problem.options.descending && holds_coefficients {
            values.iter().rev().cloned().collect()
        } else {
            values.into()
        }
    }

    /// A result as an integer, a polynomial or a vector, whichever the task asks for.
    pub fn answer(&self, values: &[Number]) -> Math {
        match self.problem.task {
            Task::Multiply if self.problem.integers.is_some() => self.value(&values[0]),
            Task::Multiply | Task::Interpolate => {
                self.polynomial(values, self.problem.options.descending)
            }
            Task::Dft | Task::Evaluate => self.outputs(values),
            Task::Idft | Task::Convolve => self.vector(&self.in_asked_order(values)),
        }
    }

    /// The answer, after ≈ if it is rounded.
    pub fn bare_answer(&self, values: &[Number]) -> Math {
        let answer = self.answer(values);
        if answer.is_rounded() { Math::EMPTY.then(Relation::Approximate, answer) } else { answer }
    }
}
