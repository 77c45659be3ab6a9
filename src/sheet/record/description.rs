//! A spec as the record keeps it, and how two of them differ.

use serde_json::{Value as Json, json};

use crate::error::shortened;
use crate::number::Writing;
use crate::problem::Task;
use crate::sheet::setting::{Setting, Source};
use crate::sheet::spec::{Kind, Spec};

pub fn exercises(spec: &Json) -> &[Json] {
    spec["exercises"].as_array().map_or(&[], Vec::as_slice)
}

/// The first thing that has changed, in words.
pub fn difference(what: &str, old: &Json, new: &Json) -> Option<String> {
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
pub fn describe(spec: &Spec, settings: &[Setting]) -> Json {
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
