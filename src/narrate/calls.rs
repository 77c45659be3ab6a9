//! The table of the recursion: a row for each level, or one call after the other.

use super::transform::Subject;
use super::{Narrator, args};
use crate::course::{Recursion, SecondOutput, Twiddle};
use crate::document::{Band, Cell, Line, Math, Moment, Relation, Sign};
use crate::limits;
use crate::number::{Field, Number};
use crate::solve::Call;

type Node = Call<Number>;

/// A line of working.
pub fn line(math: Math, moment: Moment) -> Line {
    Line { math, caption: false, moment }
}

fn implied(math: Math) -> Math {
    Math::EMPTY.then(Relation::Implies, math)
}

/// One output of a butterfly: `even ± twiddle · odd`.
pub struct Combination<'v> {
    /// The two operands as they are shown, and their values.
    pub operands: [(Math, &'v Number); 2],
    pub sign: Sign,
    /// The twiddle's name, and how it is written once its value is put in.
    pub twiddle: (Math, Option<Math>),
    pub twiddle_value: Number,
    pub product: Number,
}

impl Narrator<'_> {
    pub(super) fn call_bands(&self, subject: &Subject, top: &Node) -> Vec<Band> {
        let mut bands = Vec::new();
        if self.notation.style.recursion == Recursion::Calls {
            self.call_by_call(subject, top, &mut bands);
            return bands;
        }
        let levels = top.levels();
        for calls in &levels {
            let cells = calls.iter().map(|call| {
                self.cell(subject, call, call.halves.is_none(), self.down_lines(subject, call))
            });
            bands.push(Band { head: self.head(subject, calls[0], true), cells: cells.collect() });
        }
        for calls in levels.iter().rev().skip(1) {
            let cells = calls
                .iter()
                .map(|call| self.cell(subject, call, true, self.up_lines(subject, call)));
            bands.push(Band { head: self.head(subject, calls[0], false), cells: cells.collect() });
        }
        bands
    }

    fn call_by_call(&self, subject: &Subject, call: &Node, bands: &mut Vec<Band>) {
        let band = |finishes: bool, lines| Band {
            head: self.head(subject, call, !finishes || call.n() <= 2),
            cells: vec![self.cell(subject, call, finishes, lines)],
        };
        let mut lines = self.down_lines(subject, call);
        let Some(halves) = &call.halves else { return bands.push(band(true, lines)) };
        if call.n() > 2 {
            bands.push(band(false, std::mem::take(&mut lines)));
            halves.iter().for_each(|half| self.call_by_call(subject, half, bands));
        }
        lines.extend(halves.iter().map(|half| self.returned(subject, half)));
        lines.extend(self.up_lines(subject, call));
        let last = self.returned(subject, call);
        lines.push(line(implied(last.math), last.moment));
        bands.push(band(true, lines));
    }

    /// FFT([0, −15], 2) = (−15, 15).
    fn returned(&self, subject: &Subject, call: &Node) -> Line {
        let note = &self.notation;
        let input =
            if call.n() <= 4 { note.vector(&call.input) } else { self.entries(subject, call) };
        let name = note.transform(&input, self.root_of(subject, call), subject.inverted);
        let outputs =
            call.output.iter().enumerate().map(|(k, value)| self.shown(call.step, k, value));
        let math = note.equation([name, Math::list(Some(note.style.result_brackets), outputs)]);
        line(math, subject.moments.computed(call.step, call.n() - 1))
    }

    pub(super) fn root_of(&self, subject: &Subject, call: &Node) -> crate::problem::Root {
        subject.transform.root.raised(subject.n() / call.n())
    }

    /// (a₁, a₃, …, a₁₅): which entries of the input a call gets.
    fn entries(&self, subject: &Subject, call: &Node) -> Math {
        let (depth, offset) = call.step.place();
        let entry = |k: usize| self.notation.entry(subject.input, offset as usize + (k << depth));
        let items = match call.n() {
            n @ ..=4 => (0..n).map(entry).collect(),
            n => vec![entry(0), entry(1), Math::Symbol('…'), entry(n - 1)],
        };
        Math::list(Some(self.notation.style.brackets), items)
    }

    fn cell(&self, subject: &Subject, call: &Node, finishes: bool, lines: Vec<Line>) -> Cell {
        let label =
            self.notation.text("table.call", args![entries = self.entries(subject, call)]).into();
        let anchor = (finishes && !call.step.is_main()).then(|| call.step.to_string());
        Cell { label, anchor, lines }
    }

    /// n and ω of a call, on the way down with how they come from the caller's.
    fn head(&self, subject: &Subject, call: &Node, derived: bool) -> Vec<Math> {
        let (note, n) = (&self.notation, call.n());
        let derived = derived && n < subject.n();
        let halved = derived.then(|| Math::from(2 * n).over(2));
        let size = Math::equation(
            Relation::Equal,
            [Some(note.symbol("size")), halved, Some(n.into())].into_iter().flatten(),
        );
        let squared = derived.then(|| match note.root_has_order {
            true => note.twiddle(2 * n, 2, subject.inverted),
            false => note.root_value(subject.transform.root.raised(subject.n() / (2 * n))).pow(2),
        });
        let sides = [
            Some(note.own_root(n, subject.inverted)),
            squared,
            Some(note.root_value(self.root_of(subject, call))),
        ];
        vec![size, note.equation(sides.into_iter().flatten())]
    }

    /// The input of a call, and its split or, for a leaf, its outputs.
    fn down_lines(&self, subject: &Subject, call: &Node) -> Vec<Line> {
        let (note, moment) = (&self.notation, subject.moments.entered(call.step));
        let is = |key, values: &[Number]| note.equation([note.symbol(key), note.vector(values)]);
        let mut lines = vec![line(is("a", &call.input), moment)];
        match call.halves.as_deref() {
            Some([even, odd]) => {
                let halves = [is("even", &even.input), is("odd", &odd.input)];
                let is_short = call.n() <= 8
                    && call
                        .input
                        .iter()
                        .all(|x| x.as_integer().is_some() || note.modulus.is_some());
                match is_short || call.n() == 2 {
                    true => lines.push(line(implied(Math::list(None, halves)), moment)),
                    false => lines.extend(halves.map(|half| line(implied(half), moment))),
                }
            }
            None if call.n() == 1 => {
                lines.push(line(
                    implied(note.equation([note.entry("output", 0), note.value(&call.output[0])])),
                    moment,
                ));
            }
            None => lines.extend(self.leaf_lines(subject, call)),
        }
        lines
    }

    /// The defining sum for each output.
    pub(super) fn leaf_lines(&self, subject: &Subject, call: &Node) -> Vec<Line> {
        let (note, n) = (&self.notation, call.n());
        let root = self.root_of(subject, call);
        let written = |j: usize, factor: &dyn Fn(usize) -> Math| {
            Math::sum(call.input.iter().enumerate().map(|(k, a)| note.value(a) * factor(j * k)))
        };
        let row = |(j, output): (usize, &Number)| {
            let mut sides = vec![note.entry("output", j)];
            if n <= limits::WRITTEN_TERMS {
                sides.push(written(j, &|exponent| note.twiddle(n, exponent, subject.inverted)));
            } else {
                let k = note.symbol("input_index");
                let term = note.entry("a", k.clone())
                    * note.twiddle(n, Math::from(j) * k, subject.inverted);
                sides.push(
                    note.identity(r"\sum_{#k=0}^{#last} #term", args![last = n - 1, term = term]),
                );
            }
            if j > 0 && n <= 8 && self.blanks.is_empty() && !note.is_opaque(&call.omega) {
                sides.push(written(j, &|exponent| note.value(&root.pow(exponent, true))));
            }
            if self.blanks.is_empty() && note.modulus.is_some() {
                let powers: Vec<Number> = (0..n).map(|k| root.pow(j * k, true)).collect();
                let operands: Vec<&Number> = call.input.iter().chain(&powers).collect();
                sides
                    .extend(note.unreduced(&operands, |x| (0..n).map(|k| &x[k] * &x[n + k]).sum()));
            }
            sides.extend(self.outcome(call.step, j, output));
            line(note.equation(sides), subject.moments.computed(call.step, j))
        };
        call.output.iter().enumerate().map(row).collect()
    }

    /// The last sides of a line: the value, and its decimal if it is opaque.
    pub(super) fn outcome(
        &self,
        step: crate::solve::Step,
        index: usize,
        value: &Number,
    ) -> Vec<Math> {
        if self.blanks.contains(&(step, index)) {
            vec![Math::Blank]
        } else {
            self.notation.sides(value)
        }
    }

    /// The loop over j, with both outputs of each butterfly.
    fn up_lines(&self, subject: &Subject, call: &Node) -> Vec<Line> {
        let mut lines = Vec::new();
        for j in 0..call.butterflies.len() {
            let moment = subject.moments.computed(call.step, j);
            lines.push(Line { math: self.loop_caption(subject, call, j), caption: true, moment });
            lines.extend(
                [j, call.n() / 2 + j].map(|k| line(self.butterfly_line(subject, call, k), moment)),
            );
        }
        lines
    }

    /// `j = 1:`, and the new value of a running twiddle.
    fn loop_caption(&self, subject: &Subject, call: &Node, j: usize) -> Math {
        let note = &self.notation;
        let index = note.symbol("index").then(Relation::Equal, j);
        if note.style.twiddle == Twiddle::Power {
            return Math::Row(vec![index, Math::Symbol(':')]);
        }
        let twiddle = |j: usize| note.value(&call.butterflies[j].twiddle);
        let step = (j > 0).then(|| note.own_root(call.n(), subject.inverted) * twiddle(j - 1));
        let running = note
            .equation([Some(note.symbol("running")), step, Some(twiddle(j))].into_iter().flatten());
        Math::Row(vec![Math::list(None, [index, running]), Math::Symbol(':')])
    }

    /// How output k of a call comes from its halves.
    pub(super) fn butterfly_line(&self, subject: &Subject, call: &Node, k: usize) -> Math {
        let (note, n) = (&self.notation, call.n());
        let (j, is_lower) = (k % (n / 2), k >= n / 2);
        let (Some(halves), butterfly) = (call.halves.as_deref(), &call.butterflies[j]) else {
            return Math::EMPTY;
        };
        let by_power = is_lower && note.style.second_output == SecondOutput::Power;
        let (exponent, turned) =
            if by_power { (k, Number::integer(-1)) } else { (j, Number::integer(1)) };
        let (twiddle_value, product) =
            (butterfly.twiddle.times(&turned), butterfly.product.times(&turned));
        let spelled_out = || Math::from(n) / 2 + j;
        let name = note.twiddle(n, exponent, subject.inverted);
        let name = if by_power {
            Math::either(note.twiddle(n, spelled_out(), subject.inverted), name)
        } else {
            name
        };
        let substituted = match (n, exponent) {
            (2, _) if note.modulus.is_none() => None,
            (4, 2..) if note.modulus.is_none() => Some(note.value(&call.omega).pow(exponent)),
            _ => self.substituted(&twiddle_value, &halves[1].output[j]),
        };
        let combination = Combination {
            operands: [0, 1].map(|half| {
                (self.shown(halves[half].step, j, &halves[half].output[j]), &halves[half].output[j])
            }),
            sign: if is_lower && !by_power { Sign::Minus } else { Sign::Plus },
            twiddle: if note.style.twiddle == Twiddle::Running {
                (note.value(&twiddle_value), None)
            } else {
                (name, substituted)
            },
            twiddle_value,
            product,
        };
        let entry = note.entry("output", k);
        let both = || note.entry("output", spelled_out()).then(Relation::Equal, entry.clone());
        let name = if by_power && n > 2 { Math::either(both(), entry.clone()) } else { entry };
        let sides = [name].into_iter().chain(self.combination_sides(combination));
        note.equation(sides.chain(self.outcome(call.step, k, &call.output[k])))
    }

    /// The twiddle's value, where putting it in is a step worth a look.
    pub(super) fn substituted(&self, twiddle: &Number, operand: &Number) -> Option<Math> {
        let is_plain = *twiddle == Number::i() && operand.as_rational().is_some();
        (!twiddle.is_one() && !is_plain && !self.notation.is_opaque(twiddle))
            .then(|| self.notation.value(twiddle))
    }

    /// The rule with the operands, with the twiddle's value, and with the product done.
    pub(super) fn combination_sides(&self, combination: Combination) -> Vec<Math> {
        let Combination {
            operands: [(first, even), (second, odd)],
            sign,
            twiddle,
            twiddle_value,
            product,
        } = combination;
        let note = &self.notation;
        let with = |term: Math| Math::Sum(vec![(Sign::Plus, first.clone()), (sign, term)]);
        let mut sides = vec![with(twiddle.0 * second.clone())];
        if !self.blanks.is_empty() {
            return sides;
        }
        sides.extend(twiddle.1.map(|value| with(value * second)));
        let is_easy = twiddle_value.as_exact().is_some_and(|x| x.is_gaussian()) || odd.is_zero();
        if note.modulus.is_some() {
            let direction = if sign == Sign::Plus { 1 } else { -1 };
            sides.extend(
                note.unreduced(&[even, &twiddle_value, odd], |x| &x[0] + direction * &x[1] * &x[2]),
            );
        } else if !is_easy && !note.is_opaque(&product) {
            sides.push(with(note.value(&product)));
        }
        sides
    }
}
