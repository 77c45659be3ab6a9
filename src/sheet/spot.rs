//! The values that a student computes on the way, and how to say where each of them stands.

use crate::document::{Math, Text};
use crate::narrate::{Notation, args};
use crate::number::Number;
use crate::solve::{Name, Part, Solution, Step, Trace, Transform, Work};

#[derive(Debug, Clone)]
pub struct Spot {
    pub step: Step,
    pub index: usize,
    pub value: Number,
    /// Its stage or its level of calls, counted from 1 in the order of the work.
    pub level: usize,
    /// Its place among the n values of that level, which is its wire in the butterfly diagram.
    pub position: usize,
    /// How far off the other input of the butterfly is that it goes into next.
    distance: usize,
}

impl Spot {
    /// The values of each transform, level by level.
    pub fn of_transforms(solution: &Solution) -> Vec<Vec<Self>> {
        transforms(solution).iter().map(of_transform).collect()
    }

    /// The pointwise products, if there are any.
    pub fn products(solution: &Solution) -> Vec<Self> {
        match transforms(solution) {
            [_, _, inverse] => level(1, 1, [(Name::Pointwise.into(), &inverse.input[..])]),
            _ => Vec::new(),
        }
    }

    /// Whether `other`, of the same transform, is computed from it in the next level.
    pub fn feeds(&self, other: &Self) -> bool {
        let butterfly = |position| (position / (2 * self.distance), position % self.distance);
        other.level == self.level + 1 && butterfly(other.position) == butterfly(self.position)
    }

    /// Its symbol in the table, or in the terms of a `circuit`.
    pub fn symbol(&self, note: &Notation, circuit: bool) -> Math {
        match (self.step.name, self.step.part) {
            (Name::Pointwise, _) => note.entry("pointwise", self.index),
            (_, Part::Whole | Part::Call { .. }) if !circuit => note.entry("output", self.index),
            _ => note.stage(self.level, Some(self.position.into())),
        }
    }

    /// What it takes beside the symbol to find it. That may be nothing.
    pub fn place(&self, note: &Notation, circuit: bool) -> Text {
        let whole = match self.step.name {
            Name::Pointwise => return note.text("spot.pointwise", &[]),
            Name::DftA | Name::DftB => "spot.forward",
            _ => "spot.inverse",
        };
        let input = note.input_key(self.step.name);
        let is_product = note.problem.task.is_product();
        let whole = is_product.then(|| note.text(whole, args![vector = note.symbol(input)]));
        let call = match self.step.part {
            Part::Call { .. } if !circuit => {
                Some(note.text("spot.call", args![entries = note.call_entries(input, self.step)]))
            }
            Part::Whole if !circuit => Some(note.text("spot.top", &[])),
            _ => None,
        };
        let parts: Vec<Text> = whole.into_iter().chain(call).collect();
        parts.join(&note.text("sheet.dash", &[])[..])
    }

    /// A remark after the place that it is about, which may be empty.
    pub fn after(note: &Notation, place: Text, remark: Text) -> Text {
        let colon = if place.is_empty() { Text::new() } else { note.text("sheet.colon", &[]) };
        [place, colon, remark].concat()
    }
}

fn transforms(solution: &Solution) -> &[Transform] {
    match &solution.work {
        Work::Fourier(_, work) => &work.transforms,
        _ => &[],
    }
}

fn of_transform(transform: &Transform) -> Vec<Spot> {
    let mut spots = Vec::new();
    match &transform.trace {
        Trace::Calls(top) => {
            // A call on one entry only copies it.
            let upwards = top.levels().into_iter().rev().filter(|calls| calls[0].n() > 1);
            for (number, calls) in (1..).zip(upwards) {
                let outputs = calls.iter().map(|call| (call.step, &call.output[..]));
                spots.extend(level(number, calls[0].n(), outputs));
            }
        }
        Trace::Stages(all) => {
            for number in 1..=all.stages.len() {
                let step = Step::from(transform.name).stage(number as u32);
                let distance = all.stages.get(number).map_or(1, |next| next.size / 2);
                spots.extend(level(number, distance, [(step, all.after(number))]));
            }
        }
        Trace::Unrecorded => {}
    }
    spots
}

fn level<'v>(
    level: usize,
    distance: usize,
    steps: impl IntoIterator<Item = (Step, &'v [Number])>,
) -> Vec<Spot> {
    let mut spots = Vec::new();
    for (step, values) in steps {
        for (index, value) in values.iter().cloned().enumerate() {
            spots.push(Spot { step, index, value, level, position: spots.len(), distance });
        }
    }
    spots
}
