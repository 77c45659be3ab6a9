//! The marking key: for each exercise a table of the answers, and one of the details.

use super::Sheet;
use super::deal::Variant;
use super::mistakes::{self, first_difference};
use super::pages::Paper;
use super::posed::{Challenge, Posed};
use super::setting::{Setting, Source};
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

/// The most students in one piece of a table.
const ROWS: usize = 200;

/// Some rows of one of the key's tables.
pub struct Section<'s> {
    setting: &'s Setting,
    table: Content,
    variants: &'s [Variant],
    /// Whether these are the table's first rows.
    opens: bool,
    /// Whether one row stands for the whole class.
    is_shared: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Content {
    Answers,
    /// The wrong answers of an open exercise, or what belongs into the blanks.
    Details,
}

impl Sheet {
    pub(super) fn sections<'s>(&'s self, variants: &'s [Variant]) -> Vec<Section<'s>> {
        let mut sections = Vec::new();
        for setting in &self.settings {
            let kind = setting.exercise.kind;
            let is_fixed = matches!(setting.source, Source::Fixed(_));
            let is_shared = is_fixed && kind == spec::Kind::Open && variants.len() > 1;
            let variants = if is_shared { &variants[..1] } else { variants };
            let has_details = match kind {
                spec::Kind::Open => !setting.mistakes.is_empty(),
                spec::Kind::Blanks => setting.share() > 0.0,
                spec::Kind::Error => false,
            };
            for table in
                [Content::Answers].into_iter().chain(has_details.then_some(Content::Details))
            {
                for (k, variants) in variants.chunks(ROWS).enumerate() {
                    sections.push(Section { setting, table, variants, opens: k == 0, is_shared });
                }
            }
        }
        sections
    }

    pub(super) fn key(&self, section: &Section, paper: Paper) -> Result<Vec<Block>> {
        let Section { setting, table, variants, opens, is_shared } = *section;
        let (mut blocks, mut rows) = (Vec::new(), Vec::new());
        for variant in variants {
            let posed = self.pose(setting, variant)?;
            let note = posed.notation();
            if opens && rows.is_empty() {
                blocks.extend(posed.lead_into(table, paper));
            }
            let student = match is_shared {
                true => note.text("key.everyone", &[]),
                false => self.addressee(&variant.student),
            };
            rows.push([vec![student], posed.cells(&note, table, paper)].concat());
            for meaning in note.legend() {
                let is_it = |block: &Block| matches!(block, Block::Note(text) if *text == meaning);
                blocks.extend((!blocks.iter().any(is_it)).then_some(Block::Note(meaning)));
            }
        }
        let columns = match (table, setting.exercise.kind) {
            (Content::Answers, spec::Kind::Error) => &["student", "answer", "planted"][..],
            (Content::Answers, _) => &["student", "answer"],
            (Content::Details, spec::Kind::Blanks) => &["student", "blanks"],
            (Content::Details, _) => &["student", "wrong"],
        };
        let head = columns.iter().map(|key| self.notation().text(&format!("key.{key}"), &[]));
        blocks.push(Block::Table(Table { head: head.collect(), rows }));
        Ok(blocks)
    }
}

impl Posed<'_> {
    /// What a marker needs to read a table.
    fn lead_into(&self, table: Content, paper: Paper) -> Vec<Block> {
        let note = self.notation();
        match (table, &self.challenge) {
            (Content::Answers, _) => vec![self.heading()],
            (Content::Details, Challenge::Open) => {
                let entry = |(letter, kind): (char, &Kind)| {
                    [lettered(letter.into()), note.text(&format!("mistake.{kind}"), &[])].concat()
                };
                let legend: Vec<Text> = ('A'..).zip(&self.setting.mistakes).map(entry).collect();
                let legend = legend.join(&note.text("sheet.semicolon", &[])[..]);
                let key = if note.turns_result() { "key.legend_descending" } else { "key.legend" };
                vec![Block::Paragraph(note.joined([note.text(key, &[]), legend]))]
            }
            (Content::Details, _) => Vec::from_iter(self.wires(paper).map(Block::Paragraph)),
        }
    }

    fn cells(&self, note: &Notation, table: Content, paper: Paper) -> Vec<Text> {
        let answer = || vec![note.closing(note.bare_answer(&self.solution.values)).into()];
        let in_a_row = |parts: Vec<Text>| parts.join(&note.text("sheet.semicolon", &[])[..]);
        match (table, &self.challenge) {
            (Content::Answers, Challenge::Error(flaw)) => vec![answer(), flaw.pointed_out(note)],
            (Content::Answers, _) => vec![answer()],
            (Content::Details, Challenge::Blanks(spots)) => {
                vec![in_a_row(filled_in(note, spots, self.shows_circuit(paper)))]
            }
            (Content::Details, _) => {
                vec![in_a_row(wrong_answers(note, &self.solution, &self.setting.mistakes))]
            }
        }
    }
}

/// The start of an entry, which does not part from what follows.
fn lettered(letters: String) -> Text {
    vec![Inline::Strong(letters), "\u{a0}".into()]
}

/// Each wrong answer after the letters of the mistakes that lead to it.
fn wrong_answers(note: &Notation, solution: &Solution, kinds: &[Kind]) -> Vec<Text> {
    let mut answers: Vec<(Vec<String>, Vec<Number>)> = Vec::new();
    for (letter, &kind) in ('A'..).map(String::from).zip(kinds) {
        let wrong = mistakes::wrong_answer(kind, &solution.problem, &solution.values);
        let Some(values) = wrong.map(|values| note.in_asked_order(&values).into_owned()) else {
            continue;
        };
        match answers.iter_mut().find(|known| first_difference(&known.1, &values).is_none()) {
            Some((letters, _)) => letters.push(letter),
            None => answers.push((vec![letter], values)),
        }
    }
    let right = note.in_asked_order(&solution.values).into_owned();
    let entry = |(letters, values): &(Vec<String>, Vec<Number>)| {
        let others = answers.iter().map(|other| &other.1).chain([&right]);
        let telling = others.filter_map(|other| first_difference(values, other)).max();
        let shown = abridged(note, values, telling.map_or(0, |last| last + 1));
        [lettered(letters.join("/")), vec![shown.into()]].concat()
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
        Spot::after(note, spots[0].place(note, circuit), values)
    };
    spots.chunk_by(together).map(group).collect()
}
