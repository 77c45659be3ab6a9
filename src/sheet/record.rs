//! `sheet.json`: what was issued, and from which spec.

use std::collections::{HashMap, HashSet};

use serde::{Deserialize, Serialize};
use serde_json::{Value as Json, json};

use super::Sheet;
use super::deal::Variant;
use super::generator::{self, Operands};
use super::posed::{Challenge, Posed};
use super::print::Sink;
use super::roster::Student;
use super::setting::{Setting, Source};
use super::spec::{Kind, Spec};
use crate::error::{Error, Result, shortened};
use crate::json::Value;
use crate::number::{Number, Writing};
use crate::problem::Task;

/// The newest version of the record's format.
const FORMAT: u32 = 1;

/// The record of an earlier run, whose exercises a [`Sheet`] keeps.
#[derive(Debug, Clone, Deserialize)]
pub struct Record {
    seed: u64,
    spec: Json,
    variants: Vec<IssuedVariant>,
    #[serde(skip)]
    replaced: bool,
}

#[derive(Debug, Clone, Deserialize)]
struct IssuedVariant {
    id: String,
    name: String,
    exercises: Vec<IssuedExercise>,
}

#[derive(Debug, Clone, Deserialize)]
struct IssuedExercise {
    input: Operands,
}

impl Record {
    /// Reads what [`Sheet::record`] wrote.
    pub fn from_json(bytes: &[u8]) -> Result<Self> {
        #[derive(Deserialize)]
        struct Version {
            format: u32,
        }
        let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
        let Version { format } = serde_json::from_slice(bytes).map_err(damaged)?;
        if format != FORMAT {
            let message = format!("this version reads records of format {FORMAT}, not {format}");
            return Err(Error::input(message).help("update fft-tutor").about("record"));
        }
        let record: Self = serde_json::from_slice(bytes).map_err(damaged)?;
        let (mut ids, count) = (HashSet::new(), exercises(&record.spec).len());
        let is_sound = |v: &&IssuedVariant| ids.insert(v.id.clone()) && v.exercises.len() == count;
        match record.variants.iter().skip_while(is_sound).next() {
            Some(variant) => Err(damaged(format!("at the id `{}`", shortened(&variant.id, 40)))),
            None => Ok(record),
        }
    }

    /// The seed that it was drawn from.
    pub fn seed(&self) -> u64 {
        self.seed
    }

    /// The students that it has exercises for.
    pub fn students(&self) -> Vec<Student> {
        let student = |v: &IssuedVariant| Student { id: v.id.clone(), name: v.name.clone() };
        self.variants.iter().map(student).collect()
    }

    /// Gives way to another spec, seed or class. An exercise is then kept only for the students
    /// who are still there, and only if its problem and the seed are as before.
    #[must_use]
    pub fn replaced(self) -> Self {
        Self { replaced: true, ..self }
    }

    /// Puts the issued operands into the variants, and adds the students who are missing.
    pub(super) fn restore(&self, sheet: &mut Sheet) -> Result<()> {
        let spec = describe(&sheet.spec, &sheet.settings);
        if !self.replaced {
            self.check(sheet.seed, &spec)?;
            self.add_missing(sheet);
        }
        let issued: HashMap<&str, _> = self.variants.iter().map(|v| (&v.id[..], v)).collect();
        for (k, (setting, now)) in sheet.settings.iter().zip(exercises(&spec)).enumerate() {
            let is_same =
                |old: &Json| old["name"] == now["name"] && old["problem"] == now["problem"];
            let place = exercises(&self.spec).iter().position(is_same);
            let Some(place) = place.filter(|_| self.seed == sheet.seed) else { continue };
            for variant in &mut sheet.variants {
                let Some(old) = issued.get(&variant.student.id[..]) else { continue };
                let input = &old.exercises[place].input;
                generator::problem(setting.exercise.task, input, &setting.options)
                    .map_err(damaged)?;
                variant.operands[k].clone_from(input);
            }
        }
        Ok(())
    }

    fn check(&self, seed: u64, spec: &Json) -> Result<()> {
        let change = match seed == self.seed {
            true => difference("the spec", &self.spec, spec),
            false => Some(format!("the seed was {} and is now {seed}", self.seed)),
        };
        let Some(change) = change else { return Ok(()) };
        Err(Error::problem(format!("a different sheet has been issued here: {change}"))
            .help("choose another folder, or add --replace, which redraws only what has changed")
            .about("record"))
    }

    fn add_missing(&self, sheet: &mut Sheet) {
        let listed: HashSet<&str> = sheet.variants.iter().map(|v| &v.student.id[..]).collect();
        let mut missing = self.students();
        missing.retain(|student| !listed.contains(&student.id[..]));
        if let Some(first) = missing.first() {
            sheet.notes.push(format!(
                "kept the sheets of {} who are no longer listed, such as `{}`; --replace drops them",
                missing.len(),
                shortened(&first.id, 40)
            ));
        }
        let operands = vec![Vec::new(); sheet.settings.len()];
        let variant = |student| Variant { student, operands: operands.clone() };
        sheet.variants.extend(missing.into_iter().map(variant));
    }
}

fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::input(format!("the record is damaged: {}", shortened(&cause.to_string(), 200)))
        .help("restore it from a copy, or move it away to start afresh")
        .about("record")
}

fn exercises(spec: &Json) -> &[Json] {
    spec["exercises"].as_array().map_or(&[], Vec::as_slice)
}

/// The first thing that has changed, in words.
fn difference(what: &str, old: &Json, new: &Json) -> Option<String> {
    match (old, new) {
        _ if old == new => None,
        (Json::Object(before), Json::Object(now)) => {
            // Another task changes much else along with it.
            let keys = before.keys().chain(now.keys()).map(String::as_str);
            ["task", "size", "modulus"].into_iter().chain(keys).find_map(|key| {
                let what = match key {
                    "problem" => what.to_owned(),
                    _ => format!("`{key}` of {what}"),
                };
                difference(&what, &old[key], &new[key])
            })
        }
        (Json::Array(before), Json::Array(now)) if now.first().is_some_and(Json::is_object) => {
            let of_exercise =
                |(number, (old, new))| difference(&format!("exercise {number}"), old, new);
            let count =
                format!("the number of exercises was {} and is now {}", before.len(), now.len());
            let change = (1..).zip(before.iter().zip(now)).find_map(of_exercise);
            change.or((before.len() != now.len()).then_some(count))
        }
        _ => {
            let [old, new] = [old, new].map(|value| match value {
                Json::Null => "not set".to_owned(),
                _ => shortened(&value.to_string(), 40),
            });
            Some(format!("{what} was {old} and is now {new}"))
        }
    }
}

/// The spec as it was understood, so that another spelling of it is no change.
fn describe(spec: &Spec, settings: &[Setting]) -> Json {
    let style = spec.style.as_deref().and_then(|path| path.rsplit(['/', '\\']).next());
    without_nulls(json!({
        "course": spec.course,
        "title": spec.title,
        "date": spec.date,
        "instructions": spec.instructions,
        "style": style.unwrap_or("handout"),
        "language": spec.options.language.name(),
        "exercises": settings.iter().map(describe_exercise).collect::<Vec<_>>(),
    }))
}

fn describe_exercise(setting: &Setting) -> Json {
    let Setting { exercise, options, sample, .. } = setting;
    let (input, range, size) = match &setting.source {
        Source::Fixed(input) => (Some(input), None, sample.plan.map(|plan| plan.n())),
        Source::Drawn(generator) => (None, Some(generator.range()), Some(generator.size())),
    };
    let spelled = |number| Writing::default().spell(&number).to_string();
    let problem = json!({
        "task": exercise.task,
        "input": input,
        "range": range,
        "size": size,
        "method": sample.plan.map(|plan| plan.method).or(options.method),
        "omega": sample.plan.map(|plan| spelled(plan.omega.pow(1, true))),
        "norm": sample.plan.map(|plan| plan.norm),
        "modulus": sample.arithmetic.modulus().map(|p| p.to_string()),
        "convolution": (exercise.task == Task::Convolve).then_some(options.kind),
        "base": sample.integers.as_ref().map(|integers| integers.base),
        "descending": options.descending.then_some(true),
    });
    without_nulls(json!({
        "name": setting.name,
        "kind": exercise.kind,
        "blanks": (exercise.kind == Kind::Blanks).then(|| setting.share()),
        "figure": setting.has_circuit().then_some("circuit"),
        "points": exercise.points,
        "text": exercise.text,
        "problem": without_nulls(problem),
    }))
}

/// What is not set is left out, so that a later key does not make every old record differ.
fn without_nulls(mut object: Json) -> Json {
    if let Json::Object(fields) = &mut object {
        fields.retain(|_, value| !value.is_null());
    }
    object
}

#[derive(Serialize)]
struct VariantView<'a> {
    id: &'a str,
    name: &'a str,
    exercises: Vec<ExerciseView<'a>>,
}

#[derive(Serialize)]
struct ExerciseView<'a> {
    task: Task,
    input: &'a Operands,
    a: Vec<Value>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    b: Vec<Value>,
    result: Vec<Value>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    blanks: Vec<SpotView>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<SpotView>,
}

#[derive(Serialize)]
struct SpotView {
    step: String,
    index: usize,
    right: Value,
    #[serde(skip_serializing_if = "Option::is_none")]
    wrong: Option<Value>,
}

impl<'a> ExerciseView<'a> {
    fn new(Posed { solution, challenge, .. }: &Posed, input: &'a Operands) -> Self {
        let problem = &solution.problem;
        let value = |number: &Number| Value::new(number, problem.writing());
        let view = |(step, index), right, wrong: Option<&Number>| SpotView {
            step,
            index,
            right: value(right),
            wrong: wrong.map(value),
        };
        let (mut blanks, mut error) = (Vec::new(), None);
        match challenge {
            Challenge::Open => {}
            Challenge::Blanks(spots) => blanks.extend(
                spots.iter().map(|it| view((it.step.to_string(), it.index), &it.value, None)),
            ),
            Challenge::Error(it) => {
                error = Some(view(it.site.address(), &it.right, Some(&it.wrong)))
            }
        }
        let [a, b] = match &problem.integers {
            Some(it) => it.factors.clone().map(|factor| vec![value(&Number::integer(factor))]),
            None => [&problem.a, &problem.b].map(|operand| operand.iter().map(value).collect()),
        };
        Self { task: problem.task, input, a, b, result: solution.result(), blanks, error }
    }
}

impl Sheet {
    /// Gives the JSON record of what is issued to `sink`, a student at a time and on one line.
    pub fn record<E: From<Error>>(&self, sink: &mut Sink<E>) -> std::result::Result<(), E> {
        let spec = format!("{:#}", describe(&self.spec, &self.settings)).replace('\n', "\n  ");
        let seed = self.seed;
        sink(
            &format!(
                "{{\n  \"format\": {FORMAT},\n  \"seed\": {seed},\n  \"spec\": {spec},\n  \"variants\": ["
            ),
            0,
        )?;
        for (k, variant) in self.variants.iter().enumerate() {
            let (Student { id, name }, posed) = (&variant.student, self.posed(variant)?);
            let exercises = posed.iter().zip(&variant.operands);
            let exercises =
                exercises.map(|(posed, input)| ExerciseView::new(posed, input)).collect();
            let line = crate::json::to_string(&VariantView { id, name, exercises }, true);
            sink(&format!("{}\n    {}", if k == 0 { "" } else { "," }, line.trim_end()), 1)?;
        }
        sink("\n  ]\n}\n", 0)
    }
}
