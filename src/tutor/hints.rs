//! The hints for a step of a practice run: the rule, the rule with numbers, and the value.

use super::{Practice, steps};
use crate::course::Inversion;
use crate::document::{Block, Math, Text};
use crate::narrate::{Medium, Narrator, Notation, Topic, args};
use crate::problem::{Method, Norm, Task};
use crate::solve::{Name, Part, Step};

pub const LEVELS: u8 = 3;

/// Hint 1, 2 or 3.
pub fn hint(practice: &Practice, step: Step, level: u8) -> Vec<Block> {
    let mut narrator = Narrator::new(&practice.problem, Medium::Plain);
    let values = practice.truth.get(step).unwrap_or_default();
    let all: Vec<usize> = (0..values.len()).collect();
    let lines = narrator.excerpt(&practice.truth.work, (step, values), &all, level < LEVELS);
    let note = narrator.notation();
    let (text, formulas) = match level {
        1 => rule(practice, note, step),
        2 if lines.is_empty() => (nudge(practice, note, step), Vec::new()),
        2 => (note.text("hint.numbers", &[]), lines),
        _ => (note.text("hint.value", args![value = value(practice, note, step)]), lines),
    };
    let lead =
        note.text("hint.lead", args![number = usize::from(level), total = usize::from(LEVELS)]);
    let legend = note.legend().into_iter().map(Block::Note);
    [Block::Paragraph(note.joined([lead, text])), Block::Formulas(formulas)]
        .into_iter()
        .chain(legend)
        .collect()
}

/// What a student who skips a step needs for the next.
pub fn skipped(practice: &Practice, step: Step) -> Vec<Block> {
    let note = Notation::new(&practice.problem);
    let text = note.text("hint.value", args![value = value(practice, &note, step)]);
    [Block::Paragraph(text)].into_iter().chain(note.legend().into_iter().map(Block::Note)).collect()
}

pub fn value(practice: &Practice, note: &Notation, step: Step) -> Math {
    let values = practice.truth.get(step).unwrap_or_default();
    match step.name {
        Name::Result => note.bare_answer(&practice.truth.work.result),
        _ if steps::is_choice(step) => note.about(&values[0]),
        _ => note.vector(values).loosely(),
    }
}

fn rule(practice: &Practice, note: &Notation, step: Step) -> (Text, Vec<Math>) {
    let Practice { problem, plan, .. } = practice;
    let count = practice.truth.get(step).map_or(0, <[_]>::len);
    let is_transform = matches!(step.name, Name::DftA | Name::DftB | Name::Inverse);
    let key = match (step.name, step.part, plan.method) {
        (Name::N, ..) if is_set(practice) => "set",
        (Name::N, ..) if problem.is_linear_product() => "product_length",
        (Name::N, ..) if problem.task == Task::Dft && problem.options.style.pad => "padded_length",
        (Name::N, ..) => "length",
        (Name::Omega, ..) if problem.options.root.is_some() => "set",
        (Name::Omega, ..) if note.modulus.is_some() => "residue",
        (Name::A | Name::B, ..) if problem.integers.is_some() => "digits",
        (Name::A | Name::B, ..) => "vector",
        (Name::TwistedA | Name::TwistedB, ..) => "twist",
        (_, Part::Stage(0), _) => "reversal",
        (_, Part::Stage(_), _) => "stage",
        (_, _, Method::Dif) if is_transform => "unscramble",
        (_, _, Method::Recursive) if is_transform && count.is_multiple_of(2) => "butterfly",
        _ if is_transform => "definition",
        (Name::Result, ..) if problem.integers.is_some() => "carry",
        (Name::Result | Name::Coefficients, ..) => "scale",
        (name, ..) => name.name(),
    };
    let mut sentences = vec![note.text(&format!("rule.{key}"), &[])];
    let backwards = plan.inversion == Inversion::ReadBackwards;
    let remarks = [
        (
            "rule.inverse_root",
            step.name == Name::Inverse && !backwards && !matches!(key, "reversal" | "unscramble"),
        ),
        ("rule.backwards", key == "scale" && backwards && problem.task != Task::Dft),
        ("rule.untwist", key == "scale" && plan.psi.is_some()),
        ("rule.factor", key == "pointwise" && plan.norm != Norm::Backward),
    ];
    sentences
        .extend(remarks.iter().filter(|remark| remark.1).map(|remark| note.text(remark.0, &[])));
    let has_formulas = matches!(key, "stage" | "butterfly");
    (
        note.joined(sentences),
        if has_formulas { note.butterfly_formulas(plan, step.name) } else { Vec::new() },
    )
}

/// Whether the options set n, so that it does not follow from the input.
fn is_set(practice: &Practice) -> bool {
    practice.problem.options.size.is_some() || practice.problem.options.root.is_some()
}

/// The second hint for a step that is chosen or copied, and so has no line of working.
fn nudge(practice: &Practice, note: &Notation, step: Step) -> Text {
    let (n, values) = (practice.plan.n(), practice.truth.get(step).unwrap_or_default());
    let order = if step.name == Name::Psi { 2 * n } else { n };
    match (step.name, note.modulus) {
        (Name::N, _) if is_set(practice) => note.text("hint.value", args![value = n]),
        (Name::N, _) => note.text("hint.needed", args![needed = practice.problem.needed()]),
        (Name::Omega | Name::Psi, Some(p)) => {
            note.text("hint.order", args![order = order, modulus = Math::digits(p)])
        }
        (Name::Omega | Name::Psi, None) => {
            let root =
                practice.plan.psi.filter(|_| step.name == Name::Psi).unwrap_or(practice.plan.omega);
            let (angle, is_negative) = note.angle(root, None);
            note.text("hint.euler", args![angle = angle.signed(is_negative)])
        }
        _ => note.text("hint.start", args![first = note.about(&values[0]), length = values.len()]),
    }
}

/// What to look at again after trouble with a step: its key under `revisit`, and the topic of
/// `explain` that covers it.
pub fn topic(practice: &Practice, step: Step) -> (&'static str, Topic) {
    match step.name {
        Name::N | Name::A | Name::B => ("setup", Topic::Inverse),
        Name::Omega | Name::Psi | Name::TwistedA | Name::TwistedB => ("roots", Topic::Roots),
        Name::Pointwise => ("pointwise", Topic::Inverse),
        Name::Result if practice.problem.integers.is_some() => ("carry", Topic::Inverse),
        Name::Result | Name::Coefficients => ("scale", Topic::Inverse),
        _ if practice.plan.method.has_stages() => ("butterflies", Topic::Circuit),
        _ if practice.plan.method == Method::Direct => ("definition", Topic::Matrix),
        _ => ("butterflies", Topic::Algorithm),
    }
}
