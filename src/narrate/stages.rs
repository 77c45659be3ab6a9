//! The tables of the methods that work in place: bit reversal, and stage by stage.

use super::calls::line;
use super::transform::Subject;
use super::{Narrator, args};
use crate::document::{Band, Block, Cell, Math, Relation};
use crate::number::Number;
use crate::solve::{Stages, Step, Wing, reverse_bits};

impl Narrator<'_> {
    pub(super) fn stages(&mut self, subject: &Subject, all: &Stages<Number>) {
        if all.in_time {
            self.scramble(subject, all);
        } else {
            let note = &self.notation;
            let start = [note.stage(0, None), note.symbol(subject.input), note.vector(&all.start)];
            self.show([note.equation(start)]);
        }
        let count = all.stages.len();
        let bands = (1..=count).flat_map(|number| self.stage_bands(subject, all, number));
        self.blocks.extend((count > 0).then(|| Block::Levels(bands.collect())));
        if !all.in_time {
            self.next_moment(|narrator| narrator.unscramble(subject, count));
        }
    }

    /// The bit reversal of the input, before the first stage.
    fn scramble(&mut self, subject: &Subject, all: &Stages<Number>) {
        self.say("table.reversal", &[]);
        self.anchor(subject.step().stage(0));
        let note = &self.notation;
        let table = self.reversal(subject.n(), |position, source| {
            note.equation([
                note.stage(0, Some(position.into())),
                note.entry(subject.input, source),
                note.value(&all.start[position]),
            ])
        });
        self.blocks.push(Block::At(subject.moments.entered(subject.step()), vec![table]));
    }

    /// The bit reversal of the outputs, after the `last` stage.
    fn unscramble(&mut self, subject: &Subject, last: usize) {
        self.say("table.unscramble", &[]);
        let (note, step) = (&self.notation, Self::stage_step(subject, last));
        let table = self.reversal(subject.n(), |index, position| {
            note.equation([
                note.entry("output", index),
                note.stage(last, Some(position.into())),
                self.shown(step, position, &subject.transform.output[index]),
            ])
        });
        self.blocks.push(table);
    }

    /// Each index in binary and reversed, with what follows from that.
    pub(super) fn reversal(&self, n: usize, consequence: impl Fn(usize, usize) -> Math) -> Block {
        let binary =
            |index: usize| Math::digits(format!("{index:0width$b}", width = n.ilog2() as usize));
        let row = |index: usize| {
            let reversed = reverse_bits(index, n);
            let entry = consequence(index, reversed);
            vec![index.into(), binary(index), binary(reversed), reversed.into(), entry]
        };
        let head = ["table.index", "table.binary", "table.reversed", "table.source", "table.entry"];
        self.table_of(&head, (0..n).map(row))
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
}
