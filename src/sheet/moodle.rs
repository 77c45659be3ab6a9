//! Moodle XML: a category for each exercise, and in it a cloze question for each variant.

use std::collections::HashSet;

use serde::Serialize;
use tera::{Context, Tera};

use super::Sheet;
use super::gap::{Gap, Typed};
use super::mistakes;
use super::pages::{Paper, paragraphs};
use super::posed::{Challenge, Posed};
use super::print::Sink;
use super::spec::Kind;
use super::spot::Spot;
use crate::document::{Block, Inline, Math, Text};
use crate::error::{Error, Result, shortened};
use crate::narrate::{Notation, args};
use crate::number::Number;
use crate::problem::Task;
use crate::render::{Format, Output, Renderer, html};
use crate::solve::Solution;

const TEMPLATE: &str = include_str!("../../templates/sheet/moodle.xml");

const PAPER: Paper = Paper { draws: true, has_room: false, has_title: true };

/// Moodle keeps 255 characters of a name.
const LONGEST_NAME: usize = 100;

/// What the template is asked for. All its text is escaped already.
#[derive(Serialize)]
#[serde(tag = "piece", rename_all = "lowercase")]
enum Piece {
    Opening,
    Category { path: [String; 2] },
    Question { name: String, text: String, head: Vec<String>, rows: Vec<Row>, solution: String },
    Description { name: String, text: String },
    Closing,
}

#[derive(Serialize)]
struct Row {
    label: String,
    gaps: Vec<String>,
}

/// A value that a question asks for.
struct Asked {
    label: Text,
    value: Number,
    /// What mistakes make of it, each with its feedback.
    wrong: Vec<(Number, Text)>,
}

impl Sheet {
    /// Gives the questions as Moodle XML to `sink`. It counts each student once for each exercise.
    pub fn moodle<E: From<Error>>(&self, sink: &mut Sink<E>) -> std::result::Result<(), E> {
        let mut tera = Tera::new();
        tera.add_raw_template("moodle", TEMPLATE).expect("a test renders the template");
        let xml = |piece: Piece| {
            let context = Context::from_serialize(&piece).expect("a piece is a map");
            tera.render("moodle", &context).expect("a test renders the template")
        };
        let output = Output { tex_in_html: true, ..Format::Html.into() };
        let locale = self.spec.options.language.locale();
        let mut renderer = Renderer::new(&output, &locale)?;

        sink(&xml(Piece::Opening), 0)?;
        for (k, setting) in self.settings.iter().enumerate() {
            let mut seen = HashSet::new();
            for variant in &self.variants {
                let (operands, student) = (&variant.operands[k], &variant.student);
                let posed = self.pose(setting, variant)?;
                if seen.is_empty() {
                    // A slash would begin a subcategory.
                    let path =
                        [self.title(), posed.title()].map(|text| name(&text).replace('/', "//"));
                    sink(&xml(Piece::Category { path }), 0)?;
                }
                let is_new = seen.insert(operands);
                if is_new || (setting.exercise.kind != Kind::Open && !posed.is_example()) {
                    sink(&xml(self.question(&posed, &student.id, &mut renderer)?), 0)?;
                }
                sink("", 1)?;
            }
        }
        sink(&xml(Piece::Closing), 0)
    }

    fn question(&self, posed: &Posed, id: &str, renderer: &mut Renderer) -> Result<Piece> {
        let note = posed.notation();
        let variant = note.text("sheet.variant", args![id = id]);
        let name = name(&[posed.title(), note.text("sheet.comma", &[]), variant].concat());
        let mut blocks = paragraphs(self.spec.instructions.as_deref());
        blocks.extend([posed.statement(), posed.challenge(PAPER)].concat());
        if posed.is_example() {
            return Ok(Piece::Description { name, text: without_gaps(renderer, &blocks)? });
        }
        let asked = posed.asked(&note);
        let form = Form::of(&note, &asked);
        blocks.push(Block::Paragraph(form.instructions(&note, posed)));
        Ok(Piece::Question {
            name,
            text: without_gaps(renderer, &blocks)?,
            head: form.head(&note),
            rows: asked.iter().map(|asked| form.row(asked)).collect::<Result<_>>()?,
            solution: portable(&renderer.part(&posed.working(PAPER))?),
        })
    }
}

/// How the gaps of one question are filled in. It is the same for all of them, because
/// anything else would give values away.
struct Form {
    is_complex: bool,
    rounds: bool,
    signed: bool,
}

impl Form {
    fn of(note: &Notation, asked: &[Asked]) -> Self {
        let signed = note.writing.signed;
        let parts: Vec<_> = asked.iter().map(|asked| Typed::parts(&asked.value, signed)).collect();
        let has_imaginary = parts.iter().any(|[_, imaginary]| !imaginary.is_zero());
        let is_spectrum = note.problem.task == Task::Dft && note.modulus.is_none();
        let rounds = !parts.iter().flatten().all(Typed::is_integer);
        Self { is_complex: has_imaginary || is_spectrum, rounds, signed }
    }

    fn instructions(&self, note: &Notation, posed: &Posed) -> Text {
        let mut sentences = vec![note.text("moodle.enter", &[])];
        sentences.extend(posed.wires(PAPER));
        sentences.extend(self.rounds.then(|| note.text("moodle.round", &[])));
        sentences.extend(note.modulus.map(|p| {
            let (low, high) = if self.signed { ((p - 1) / 2, p / 2) } else { (0, p - 1) };
            let (low, high) = (Math::digits(low).signed(low > 0), Math::digits(high));
            note.text("moodle.residues", args![low = low, high = high])
        }));
        note.joined(sentences)
    }

    fn head(&self, note: &Notation) -> Vec<String> {
        let keys = if self.is_complex { &["moodle.real", "moodle.imaginary"][..] } else { &[] };
        keys.iter().map(|key| words(&note.text(key, &[]))).collect()
    }

    fn row(&self, Asked { label, value, wrong }: &Asked) -> Result<Row> {
        let gap = |part: usize| {
            let typed = |number, signed| Typed::parts(number, signed)[part].clone();
            // A residue is right on either side of 0.
            let right = vec![typed(value, self.signed), typed(value, !self.signed)];
            let is_typable = |wrong: &&(Number, Text)| {
                self.is_complex || Typed::parts(&wrong.0, false)[1].is_zero()
            };
            let answer = |(number, feedback): &(Number, Text)| {
                (Typed::parts(number, self.signed)[part].clone(), words(feedback))
            };
            Gap { right, wrong: wrong.iter().filter(is_typable).map(answer).collect() }
                .code(self.rounds)
        };
        let gaps = (0..if self.is_complex { 2 } else { 1 }).map(gap).collect::<Result<_>>()?;
        Ok(Row { label: words(label), gaps })
    }
}

impl Posed<'_> {
    fn asked(&self, note: &Notation) -> Vec<Asked> {
        match &self.challenge {
            Challenge::Open => self.result(note, usual_mistakes(note, &self.solution)),
            Challenge::Blanks(spots) => {
                let circuit = self.shows_circuit(PAPER);
                let blanks = spots.iter().map(|spot| blank(note, spot, circuit));
                let result = (!self.ends_with_transform()).then(|| self.result(note, Vec::new()));
                blanks.chain(result.into_iter().flatten()).collect()
            }
            Challenge::Error(flaw) => {
                let wrong = vec![(flaw.wrong.clone(), note.text("moodle.is_the_mistake", &[]))];
                let label = note.text("moodle.corrected", &[]);
                let copied = (flaw.solution.values.clone(), note.text("moodle.follows", &[]));
                let corrected = Asked { label, value: flaw.right.clone(), wrong };
                [corrected].into_iter().chain(self.result(note, vec![copied])).collect()
            }
        }
    }

    /// Each value of the result, with what it is in each of the wrong `answers`.
    fn result(&self, note: &Notation, answers: Vec<(Vec<Number>, Text)>) -> Vec<Asked> {
        let Solution { problem, values, .. } = &self.solution;
        let entry = |values: &[Number], k| values.get(k).cloned().unwrap_or(Number::integer(0));
        let label = |k: usize| match problem.task {
            Task::Multiply if problem.integers.is_some() => note.text("moodle.product", &[]),
            Task::Multiply | Task::Interpolate => {
                note.text("moodle.coefficient", args![power = note.symbol("variable").pow(k)])
            }
            Task::Evaluate => {
                vec![note.symbol("a_polynomial").at(note.value(&problem.b[k])).into()]
            }
            _ if note.turns_result() => vec![note.entry("c", k).into()],
            _ => note.text("moodle.entry", args![index = k]),
        };
        let asked = |k| Asked {
            label: label(k),
            value: entry(values, k),
            wrong: answers.iter().map(|(values, text)| (entry(values, k), text.clone())).collect(),
        };
        (0..self.result_length()).map(asked).collect()
    }
}

fn usual_mistakes(note: &Notation, solution: &Solution) -> Vec<(Vec<Number>, Text)> {
    let with_feedback = |(kind, values)| {
        let [label, advice] =
            ["mistake", "advice"].map(|table| note.text(&format!("{table}.{kind}"), &[]));
        (values, note.joined([[label, note.text("moodle.perhaps", &[])].concat(), advice]))
    };
    let answers = mistakes::wrong_answers(&solution.problem, &solution.values);
    answers.into_iter().map(with_feedback).collect()
}

fn blank(note: &Notation, spot: &Spot, circuit: bool) -> Asked {
    let label =
        Spot::after(note, spot.place(note, circuit), vec![spot.symbol(note, circuit).into()]);
    Asked { label, value: spot.value.clone(), wrong: Vec::new() }
}

fn words(text: &[Inline]) -> String {
    html::text_with_tex(text)
}

/// A question's text, in which an instructor's `{1:SA:…}` or `{#1}` is no gap.
fn without_gaps(renderer: &mut Renderer, blocks: &[Block]) -> Result<String> {
    let html = portable(&renderer.part(blocks)?);
    let mut parts = html.split('{');
    let mut text = parts.next().unwrap_or("").to_owned();
    for part in parts {
        let opens_gap =
            part.trim_start_matches(|c: char| c.is_ascii_digit()).starts_with([':', '#']);
        text.extend([if opens_gap { "&#123;" } else { "{" }, part]);
    }
    Ok(text)
}

/// HTML that a database with three bytes a character can keep, and that fits into CDATA.
fn portable(html: &str) -> String {
    let mut text = String::with_capacity(html.len());
    for c in html.trim().replace("]]>", "]]&gt;").chars() {
        match c {
            '\u{10000}'.. => text += &format!("&#{};", u32::from(c)),
            _ => text.push(c),
        }
    }
    text
}

/// The name of a category or of a question.
fn name(text: &[Inline]) -> String {
    let mut name = String::new();
    for inline in text {
        if let Inline::Plain(words) = inline {
            name += words;
        }
    }
    html::escape(&shortened(&name, LONGEST_NAME).replace(|c| c > '\u{ffff}', "\u{fffd}"))
}
