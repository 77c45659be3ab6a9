//! The step that finds ω, and why its inverse is what it is.

use super::numerals::power;
use super::{Narrator, args};
use crate::document::{Block, Math, Relation, Table};
use crate::limits;
use crate::number::primes::{generator, prime_factors};
use crate::number::{Field, Number};
use crate::problem::{Arithmetic, Plan, Root, RootValue};
use crate::solve::Name;

impl Narrator<'_> {
    pub(super) fn root_step(&mut self, plan: &Plan) {
        self.anchor(Name::Omega);
        self.step("root.heading");
        self.next_moment(|narrator| narrator.derive_root(plan));
    }

    pub(super) fn derive_root(&mut self, plan: &Plan) {
        match plan.omega.value {
            RootValue::Turn(turn) => self.complex_root(plan.omega, turn),
            RootValue::Residue(residue) => self.modular_root(plan.omega, residue.modulus()),
        }
    }

    fn complex_root(&mut self, omega: Root, turn: i64) {
        let (note, n) = (&self.notation, omega.order);
        let given = self.problem.options.root.is_some();
        let whole = Math::digits(2).of(Math::Adjacent(vec!['π'.into(), note.symbol("imaginary")]));
        let whole = if turn.abs() == 1 { whole } else { whole * turn.unsigned_abs() as usize };
        let exponential = |n: Math| Math::Letter('e').pow((whole.clone() / n).signed(turn < 0));
        let (angle, clockwise) = note.angle(omega, None);
        let euler = |cos: Math, sin: Math| {
            let turned = note.symbol("imaginary") * sin;
            if clockwise { cos - turned } else { cos + turned }
        };
        let mut sides = vec![note.root(n)];
        sides.extend((!given).then(|| exponential(note.symbol("size"))));
        sides.push(exponential(n.into()));
        let reduced = note.angle(omega, Some(note.symbol("imaginary"))).0;
        sides.extend((n % 2 == 0).then(|| Math::Letter('e').pow(reduced.signed(clockwise))));
        sides.push(euler(
            Math::Name("cos".into()).at(angle.clone()),
            Math::Name("sin".into()).at(angle),
        ));

        let exact = self.problem.arithmetic != Arithmetic::Float;
        let (value, conjugate) = (omega.pow(1, exact), omega.inverse().pow(1, exact));
        if note.is_opaque(&value) {
            sides.push(note.decimal(&value));
        } else {
            let half = Number::rational(dashu_ratio::RBig::from_parts(1.into(), 2u8.into()));
            let sine_factor = Number::root_of_unity(if clockwise { 1 } else { 3 }, 4).times(&half);
            let (cos, sin) =
                (value.plus(&conjugate).times(&half), value.minus(&conjugate).times(&sine_factor));
            sides.extend(
                (!note.writing.decimal || 4 % n == 0)
                    .then(|| euler(note.value(&cos), note.value(&sin))),
            );
            sides.push(note.value(&value));
        }
        let derivation = note.equation(sides);
        match given {
            true => self.say("root.given", args![order = n, turn = turn.unsigned_abs() as usize]),
            false => self.say("root.euler", args![order = n]),
        }
        self.show([derivation]);
    }

    fn modular_root(&mut self, omega: Root, p: u64) {
        let (n, value) = (omega.order, self.notation.root_value(omega));
        if self.problem.options.root.is_none() {
            let (g, exponent) = (Math::digits(generator(p)), Math::digits((p - 1) / n as u64));
            let negative = self.problem.options.sign == Some(crate::course::Sign::Minus);
            let spelled_out = (Math::digits(p) - 1) / n;
            let sides = [
                g.clone().pow(spelled_out.signed(negative)),
                g.clone().pow(exponent.signed(negative)),
                value,
            ];
            let equation = self.notation.equation([self.notation.root(n)].into_iter().chain(sides));
            self.say(
                "root.generator",
                args![g = g, count = Math::digits(p - 1), order = n, modulus = Math::digits(p)],
            );
            self.show([self.notation.closing(equation)]);
        } else {
            self.say("root.given_residue", args![value = value]);
        }
        // The order divides n, so it is n unless it divides n/q for a prime q.
        let note = &self.notation;
        let of_power =
            |k: usize| note.equation([note.root(n).pow(k), note.value(&omega.pow(k, true))]);
        let others = prime_factors(n as u64).into_iter().map(|q| of_power(n / q as usize));
        if n > 1 {
            let (last, others) = (of_power(n), Math::list(None, others));
            self.say("root.primitive", args![order = n, last = last, others = others]);
        }
        self.powers(omega);
    }

    /// The powers of a root modulo p, each from the one before.
    fn powers(&mut self, omega: Root) {
        let (note, n, powers) = (&self.notation, omega.order, omega.powers(true));
        if n > limits::EXACT_DISPLAY || !self.is_full() {
            let names = note.identity(r"(#w^0, \ldots, #w^#last)", args![last = n - 1]);
            return self.show([note.equation([names, note.outputs(&powers)])]);
        }
        let line = |k: usize| {
            let (before, root) = (&powers[k - 1], &powers[1 % n]);
            let product = (k > 1).then(|| note.value(before) * note.value(root));
            let unreduced = note.unreduced(&[before, root], |x| &x[0] * &x[1]);
            let sides =
                [Some(note.root(n).pow(k)), product, unreduced, Some(note.value(&powers[k % n]))];
            note.equation(sides.into_iter().flatten())
        };
        self.show((1..=n).map(line).collect::<Vec<_>>());
    }

    /// The powers of a root with their values, for where the circle cannot be drawn.
    pub(super) fn powers_table(&self, omega: Root) -> Block {
        let (note, n) = (&self.notation, omega.order);
        let exact = self.problem.arithmetic != Arithmetic::Float;
        let row = |k: usize| {
            let value = omega.pow(k, exact);
            let shown =
                if note.is_opaque(&value) { note.decimal(&value) } else { note.value(&value) };
            let order = Math::from(omega.raised(k).order);
            vec![vec![note.equation([note.root(n).pow(k), shown]).into()], vec![order.into()]]
        };
        let head = ["root.power", "root.order"].map(|key| note.text(key, &[])).to_vec();
        Block::Table(Table { head, rows: (0..n).map(row).collect() })
    }

    /// "ω⁻¹ = −i, because i·(−i) = 1", or the same for another root with its `name`.
    pub(super) fn why_inverse(&self, name: Math, root: Root) -> crate::document::Text {
        let note = &self.notation;
        let values = [root, root.inverse()].map(|root| root.pow(1, true));
        let product = note.root_value(root) * note.root_value(root.inverse());
        let middle = match root.value {
            RootValue::Residue(_) => note.unreduced(&[&values[0], &values[1]], |x| &x[0] * &x[1]),
            RootValue::Turn(_) if root.order == 4 => Some(-power(note.symbol("imaginary"), 2)),
            RootValue::Turn(_) => (root.order > 2).then(|| Math::Letter('e').pow(0)),
        };
        let reason = note.equation([Some(product), middle, Some(1.into())].into_iter().flatten());
        let claim = note.equation([name.pow(-Math::from(1)), note.root_value(root.inverse())]);
        note.text("inverse.because", args![claim = claim, reason = reason])
    }

    /// "n⁻¹ ≡ 15, because 8·15 = 120 ≡ 1", if there is a modulus.
    pub(super) fn why_reciprocal(&self, divisor: &Number) -> Option<crate::document::Text> {
        let (note, inverse) = (&self.notation, divisor.inverse()?);
        let product = note.unreduced(&[divisor, &inverse], |x| &x[0] * &x[1])?;
        let reason = (note.value(divisor) * note.value(&inverse)).then(Relation::Equal, product);
        let claim = note.formula("#n^{-1} = #value", args![value = note.value(&inverse)]);
        Some(note.text(
            "inverse.because",
            args![claim = claim, reason = reason.then(Relation::Congruent, 1)],
        ))
    }
}
