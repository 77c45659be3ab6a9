//! The tables of the methods that work in place: bit reversal, and stage by stage.

use super::calls::{Combination, line};
use super::transform::Subject;
use super::{Narrator, args};
use crate::document::{Band, Block, Cell, Inline, Math, Relation, Sign, Table};
use crate::number::Number;
use crate::solve::{Stages, Step, Wing, reverse_bits};

impl Narrator<'_> {
    pub(super) fn stages(&mut self, subject: &Subject, all: &Stages<Number>) {
        let (n, count) = (subject.n(), all.stages.len());
        if all.in_time {
            self.say("table.reversal", &[]);
            self.anchor(subject.step().stage(0));
            let table = self.reversal(n, |position, source| {
                let note = &self.notation;
                note.equation([
                    note.stage(0, Some(position.into())),
                    note.entry(subject.input, source),
                    note.value(&all.start[position]),
                ])
            });
            self.blocks.push(Block::At(subject.moments.entered(subject.step()), vec![table]));
        } else {
            let note = &self.notation;
            self.show([note.equation([note.stage(0, None), note.vector(&all.start)])]);
        }
        let bands = (1..=count).flat_map(|number| self.stage_bands(subject, all, number));
        self.blocks.extend((count > 0).then(|| Block::Levels(bands.collect())));
        if !all.in_time {
            self.next_moment(|narrator| {
                narrator.say("table.unscramble", &[]);
                narrator.blocks.push(narrator.reversal(n, |index, position| {
                    let (note, step) = (&narrator.notation, subject.step().stage(count as u32));
                    let value = narrator.shown(step, position, &subject.transform.output[index]);
                    note.equation([
                        note.entry("output", index),
                        note.stage(count, Some(position.into())),
                        value,
                    ])
                }));
            });
        }
    }

    /// Each index in binary and reversed, with what follows from that.
    pub(super) fn reversal(&self, n: usize, consequence: impl Fn(usize, usize) -> Math) -> Block {
        let binary =
            |index: usize| Math::digits(format!("{index:0width$b}", width = n.ilog2() as usize));
        let row = |index: usize| {
            let reversed = reverse_bits(index, n);
            let cells = [
                index.into(),
                binary(index),
                binary(reversed),
                reversed.into(),
                consequence(index, reversed),
            ];
            cells.map(|cell| vec![Inline::Math(cell)]).to_vec()
        };
        let keys = ["table.index", "table.binary", "table.reversed", "table.source", "table.entry"];
        Block::Table(Table {
            head: keys.map(|key| self.notation.text(key, &[])).to_vec(),
            rows: (0..n).map(row).collect(),
        })
    }

    /// The step that holds the array after `number` stages.
    pub(super) fn stage_step(subject: &Subject, number: usize) -> Step {
        subject.step().stage(number as u32)
    }

    /// A stage's butterflies, block by block, and the array after it.
    fn stage_bands(&self, subject: &Subject, all: &Stages<Number>, number: usize) -> [Band; 2] {
        let (note, stage, step) =
            (&self.notation, &all.stages[number - 1], Self::stage_step(subject, number));
        let half = stage.size / 2;
        let block = |(index, wings): (usize, &[Wing<Number>])| {
            let lines = wings.iter().enumerate().flat_map(|(j, wing)| {
                let moment = subject.moments.computed(step, index * half + j);
                [wing.upper, wing.lower]
                    .map(|position| line(self.wing_line(subject, all, number, position), moment))
            });
            let range = args![first = index * stage.size, last = (index + 1) * stage.size - 1];
            Cell {
                label: note.text("table.block", range).into(),
                anchor: None,
                lines: lines.collect(),
            }
        };
        let title: Math = note.text("table.stage", args![number = number]).into();
        let head = vec![title.clone(), Math::Letter('m').then(Relation::Equal, stage.size)];
        let values = stage.values.iter().enumerate().map(|(k, value)| self.shown(step, k, value));
        let array = note
            .equation([note.stage(number, None), Math::list(Some(note.style.brackets), values)]);
        let last = subject.moments.computed(step, stage.wings.len() - 1);
        let summary =
            Cell { label: title, anchor: Some(step.to_string()), lines: vec![line(array, last)] };
        [
            Band { head, cells: stage.wings.chunks(half).enumerate().map(block).collect() },
            Band { head: vec![note.text("table.after", &[]).into()], cells: vec![summary] },
        ]
    }

    /// The twiddle of a butterfly whose upper entry is at `position`, as a power of the
    /// transform's own root.
    pub(super) fn wing_twiddle(&self, subject: &Subject, size: usize, position: usize) -> Math {
        self.notation.twiddle(
            subject.n(),
            position % (size / 2) * (subject.n() / size),
            subject.inverted,
        )
    }

    /// How the entry at `position` comes about in a stage.
    pub(super) fn wing_line(
        &self,
        subject: &Subject,
        all: &Stages<Number>,
        number: usize,
        position: usize,
    ) -> Math {
        let (note, stage, before) =
            (&self.notation, &all.stages[number - 1], all.after(number - 1));
        let half = stage.size / 2;
        let wing = &stage.wings[position / stage.size * half + position % half];
        let operands = [wing.upper, wing.lower].map(|k| {
            (self.shown(Self::stage_step(subject, number - 1), k, &before[k]), &before[k])
        });
        let name = self.wing_twiddle(subject, stage.size, position);
        let sign = if position == wing.upper { Sign::Plus } else { Sign::Minus };
        let mut sides = vec![note.stage(number, Some(position.into()))];
        if all.in_time {
            let twiddle = (name, self.substituted(&wing.twiddle, &before[wing.lower]));
            let (twiddle_value, product) = (wing.twiddle.clone(), wing.between.clone());
            sides.extend(self.combination_sides(Combination {
                operands,
                sign,
                twiddle,
                twiddle_value,
                product,
            }));
        } else {
            let [(upper, u), (lower, v)] = operands;
            let mut steps = match sign {
                Sign::Plus => vec![Some(upper + lower), note.unreduced(&[u, v], |x| &x[0] + &x[1])],
                Sign::Minus => vec![
                    Some((upper - lower) * name),
                    self.substituted(&wing.twiddle, &wing.between)
                        .map(|twiddle| note.value(&wing.between) * twiddle),
                    note.unreduced(&[&wing.between, &wing.twiddle], |x| &x[0] * &x[1]),
                ],
            };
            steps.truncate(if self.blanks.is_empty() { 3 } else { 1 });
            sides.extend(steps.into_iter().flatten());
        }
        sides.extend(self.outcome(
            Self::stage_step(subject, number),
            position,
            &stage.values[position],
        ));
        note.equation(sides)
    }
}
