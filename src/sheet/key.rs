//! The marking key: a row for each exercise of each student.

use super::Sheet;
use super::deal::Variant;
use super::mistakes::{self, first_difference};
use super::pages::pointed_out;
use super::posed::{Challenge, Posed};
use super::spec;
use super::spot::Spot;
use crate::document::{Block, Inline, Math, Table, Text};
use crate::error::Result;
use crate::narrate::Notation;
use crate::number::Number;
use crate::solve::Solution;
use crate::tutor::Kind;

/// A wrong answer of more values is cut off as soon as it can be told from the others.
const SHOWN_IN_FULL: usize = 4;
const LEAST_SHOWN: usize = 3;

/// The mistakes that the key knows, each under a letter.
pub struct Legend(Vec<Kind>);

impl Legend {
    fn letter(&self, kind: Kind) -> Option<String> {
        let mut lettered = ('A'..).zip(&self.0);
        lettered.find(|entry| *entry.1 == kind).map(|entry| entry.0.to_string())
    }
}

impl Sheet {
    pub(super) fn legend(&self) -> Result<Legend> {
        let mut kinds = Vec::new();
        for setting in self.settings.iter().filter(|s| s.exercise.kind == spec::Kind::Open) {
            kinds.extend(setting.mistakes()?);
        }
        Ok(Legend(mistakes::sorted(&kinds)))
    }

    /// What a marker needs to read the table.
    pub(super) fn key_head(&self, title: Option<Text>, legend: &Legend) -> Vec<Block> {
        let note = self.notation();
        let mut blocks = Vec::from_iter(title.map(|text| Block::Heading { level: 1, text }));
        blocks.extend(self.particulars());
        if !legend.0.is_empty() {
            let entry = |&kind: &Kind| {
                let letter = Inline::Strong(legend.letter(kind).unwrap_or_default());
                [vec![letter, "\u{a0}".into()], note.text(&format!("mistake.{kind}"), &[])].concat()
            };
            let entries: Vec<Text> = legend.0.iter().map(entry).collect();
            blocks.push(Block::Paragraph(note.text("key.legend", &[])));
            blocks.push(Block::Note(entries.join(&note.text("sheet.semicolon", &[])[..])));
        }
        blocks
    }

    pub(super) fn key_table(&self, variants: &[Variant], legend: &Legend) -> Result<Vec<Block>> {
        let (mut rows, mut meanings) = (Vec::new(), Vec::new());
        for variant in variants {
            let mut student = self.addressee(&variant.student);
            for posed in self.posed(variant)? {
                let note = posed.notation();
                let answer = vec![note.closing(note.bare_answer(&posed.solution.values)).into()];
                let (number, remarks) = (posed.setting.number.into(), posed.remarks(&note, legend));
                rows.push(vec![std::mem::take(&mut student), vec![number], answer, remarks]);
                for meaning in note.legend() {
                    meanings.extend(Some(meaning).filter(|meaning| !meanings.contains(meaning)));
                }
            }
        }
        let head = ["key.student", "key.number", "key.answer", "key.remarks"];
        let head = head.map(|key| self.notation().text(key, &[])).to_vec();
        let table = Block::Table(Table { head, rows });
        Ok(meanings.into_iter().map(Block::Note).chain([table]).collect())
    }
}

impl Posed<'_> {
    fn remarks(&self, note: &Notation, legend: &Legend) -> Text {
        let parts = match &self.challenge {
            Challenge::Open => wrong_answers(note, &self.solution, legend),
            Challenge::Blanks(spots) => filled_in(note, spots, self.setting.has_circuit()),
            Challenge::Error(flaw) => vec![pointed_out(note, flaw)],
        };
        parts.join(&note.text("sheet.semicolon", &[])[..])
    }
}

/// Each wrong answer after the letters of the mistakes that lead to it.
fn wrong_answers(note: &Notation, solution: &Solution, legend: &Legend) -> Vec<Text> {
    let mut answers: Vec<(Vec<String>, Vec<Number>)> = Vec::new();
    for (kind, values) in mistakes::wrong_answers(&solution.problem, &solution.values) {
        let Some(letter) = legend.letter(kind) else { continue };
        match answers.iter_mut().find(|known| first_difference(&known.1, &values).is_none()) {
            Some((letters, _)) => letters.push(letter),
            None => answers.push((vec![letter], values)),
        }
    }
    let entry = |(letters, values): &(Vec<String>, Vec<Number>)| {
        let others = answers.iter().map(|other| &other.1).chain([&solution.values]);
        let telling = others.filter_map(|other| first_difference(values, other)).max();
        let shown = abridged(note, values, telling.map_or(0, |last| last + 1));
        vec![Inline::Strong(letters.join("/")), "\u{a0}".into(), shown.into()]
    };
    answers.iter().map(entry).collect()
}

/// The values, of which the first `needed` must be seen.
fn abridged(note: &Notation, values: &[Number], needed: usize) -> Math {
    if note.problem.integers.is_some() {
        return note.value(&values[0]);
    }
    let count = if values.len() > SHOWN_IN_FULL { needed.max(LEAST_SHOWN) } else { values.len() };
    let rest = (count < values.len()).then_some(Math::Symbol('…'));
    let shown = values.iter().take(count).map(|value| match note.is_opaque(value) {
        true => note.decimal(value),
        false => note.value(value),
    });
    Math::list(Some(note.style.result_brackets), shown.chain(rest))
}

/// The values of the blanks, those of one call or one transform together.
fn filled_in(note: &Notation, spots: &[Spot], circuit: bool) -> Vec<Text> {
    let together = |a: &Spot, b: &Spot| a.place(note, circuit) == b.place(note, circuit);
    let group = |spots: &[Spot]| {
        let is = |spot: &Spot| {
            vec![note.equation([spot.symbol(note, circuit), note.value(&spot.value)]).into()]
        };
        let values = spots.iter().map(is).collect::<Vec<Text>>();
        let values = values.join(&note.text("sheet.comma", &[])[..]);
        match spots[0].place(note, circuit) {
            place if place.is_empty() => values,
            place => [place, note.text("sheet.colon", &[]), values].concat(),
        }
    };
    spots.chunk_by(together).map(group).collect()
}
