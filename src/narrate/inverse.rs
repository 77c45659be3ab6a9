//! The inverse transform: how it is reduced to a forward one, and the division.

use super::{Narrator, args, sides};
use crate::course::Inversion;
use crate::document::{Math, Text};
use crate::number::Number;
use crate::problem::{Norm, Plan, Root, RootValue, Task};
use crate::solve::Transform;

impl Narrator<'_> {
    pub(super) fn inverse(&mut self, plan: &Plan, transform: &Transform, scaled: &[Number]) {
        let inverted = plan.inversion == Inversion::InverseRoot;
        self.step("inverse.heading");
        if inverted {
            self.say_all(self.why_inverse_root_serves(plan));
        } else {
            self.say("inverse.backwards", args![input = self.notation.symbol("pointwise")]);
        }
        if self.problem.task == Task::Idft {
            self.introduce(transform, plan, inverted);
        }
        self.transform(transform, "pointwise", inverted);
        self.next_moment(|narrator| {
            let note = &narrator.notation;
            let name = note.transform(&note.symbol("pointwise"), transform.root, inverted);
            let sums = note.closed([name, note.outputs(&transform.output)]);
            narrator.say("transform.gives", &[]);
            narrator.show([sums]);
        });
        self.next_moment(|narrator| narrator.divide(plan, &transform.output, scaled));
    }

    /// The style's name for the inverse. It is the inverse of the bare sums, so under
    /// another norm it would be wrong.
    fn inverse_name(&self, plan: &Plan, root: Math, n: Math) -> Option<Math> {
        let note = &self.notation;
        (plan.norm == Norm::Backward)
            .then(|| note.applied("inverse", &note.symbol("pointwise"), &root, n))
    }

    fn why_inverse_root_serves(&self, plan: &Plan) -> Vec<Text> {
        let (note, size) = (&self.notation, self.notation.symbol("size"));
        let (input, omega) = (note.symbol("pointwise"), note.root(size.clone()));
        let inverse_root = omega.clone().pow(-Math::from(1));
        let forward = note.applied("transform_with_root", &input, &inverse_root, size.clone());
        let forward = note.inverse_scaled(plan.norm, forward);
        let rule = match self.inverse_name(plan, omega, size) {
            Some(name) => note.text("inverse.rule", args![rule = note.equation([name, forward])]),
            None => note.text("inverse.scaled_rule", args![rule = forward]),
        };
        let mut sentences = vec![rule, self.why_inverse(note.root(plan.n()), plan.omega)];
        if self.is_full() && !note.root_has_order && plan.n() > 2 {
            sentences.push(note.text("inverse.parameter", &[]));
        }
        sentences
    }

    /// From the sums to the coefficients.
    fn divide(&mut self, plan: &Plan, sums: &[Number], scaled: &[Number]) {
        let (note, mut sentences) = (&self.notation, Vec::new());
        let mut ordered = sums.to_vec();
        if plan.inversion == Inversion::ReadBackwards && plan.n() > 2 {
            ordered[1..].reverse();
            sentences.push(note.text("inverse.reordered", &[]));
        }
        let divided = if plan.norm == Norm::Forward {
            sentences.push(note.text("inverse.undivided", &[]));
            None
        } else {
            sentences.extend(self.division("inverse.divide", plan));
            Some(self.reciprocal(plan) * note.outputs(&ordered))
        };
        let line = note.closed(sides![
            note.symbol(if plan.psi.is_some() { "c_twisted" } else { "c" }),
            self.inverse_name(plan, note.root_value(plan.omega), plan.n().into()),
            divided,
            note.vector_sides(note.style.brackets, scaled),
        ]);
        self.say_all(sentences);
        self.show([line]);
    }

    /// "ω⁻¹ = −i, because i·(−i) = 1", or the same for another root with its `name`.
    pub(super) fn why_inverse(&self, name: Math, root: Root) -> Text {
        let note = &self.notation;
        let product = note.root_value(root) * note.root_value(root.inverse());
        let middle = match root.value {
            RootValue::Residue(_) => {
                let [x, y] = [root, root.inverse()].map(|root| root.pow(1, true));
                note.unreduced(&[&x, &y], |x| &x[0] * &x[1])
            }
            RootValue::Turn(_) if root.order == 4 => Some(-note.symbol("imaginary").pow(2)),
            RootValue::Turn(_) => (root.order > 2).then(|| Math::Letter('e').pow(0)),
        };
        let reason = note.equation(sides![product, middle, Math::from(1)]);
        let claim = note.equation([name.pow(-Math::from(1)), note.root_value(root.inverse())]);
        note.text("inverse.because", args![claim = claim, reason = reason])
    }
}
