//! The twist by ψ, which makes a cyclic convolution negacyclic.

use super::{Narrator, args, sides};
use crate::document::Math;
use crate::limits;
use crate::number::Number;
use crate::problem::Root;
use crate::solve::{Fourier, Name};

impl Narrator<'_> {
    pub(super) fn twist(&mut self, psi: Root, work: &Fourier) {
        self.anchor(Name::Psi);
        self.step("twist.heading");
        self.next_moment(|narrator| {
            let note = &narrator.notation;
            let root = note.equation(['ψ'.into(), note.root_value(psi)]);
            let square = note.formula(r"\psi^2 = #w", &[]);
            let half_turn = note.formula(r"\psi^#length = -1", args![length = psi.order / 2]);
            narrator.say("twist.why", args![root = root, square = square, half = half_turn]);
            narrator.anchor(Name::TwistedA);
            narrator.anchor(Name::TwistedB);
            narrator.show([("a_twisted", 0), ("b_twisted", 1)].map(|(key, k)| {
                narrator.twisted(key, &work.operands[k], false, &work.transforms[k].input)
            }));
        });
    }

    pub(super) fn untwist(&mut self, psi: Root, work: &Fourier) {
        self.step("twist.undoing");
        self.next_moment(|narrator| {
            let undo = narrator.notation.text("twist.undo", &[]);
            narrator.say_all([undo, narrator.why_inverse('ψ'.into(), psi)]);
            narrator.show([narrator.twisted("c", &work.scaled, true, &work.coefficients)]);
        });
    }

    /// name = (x₀·ψ⁰, x₁·ψ¹, …) = (…), with the middle while it is short.
    fn twisted(&self, key: &str, before: &[Number], inverted: bool, after: &[Number]) -> Math {
        let note = &self.notation;
        let term = |(k, value)| {
            note.value(value) * Math::Letter('ψ').pow(Math::from(k).signed(inverted && k > 0))
        };
        let middle = (before.len() <= limits::WRITTEN_TERMS)
            .then(|| Math::list(Some(note.style.brackets), before.iter().enumerate().map(term)));
        note.closed(sides![note.symbol(key), middle, note.vector(after)])
    }
}
