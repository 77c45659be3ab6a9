//! What one request may ask. A class shares the server, so this is less than the command takes.

use crate::error::{Error, Result};
use crate::number::primes::lcm;
use crate::number::{Cyclotomic, Number};
use crate::problem::{Method, Numbers, Problem, Task};

/// The bytes of a path with its query: room for the whole work on a product of length 16.
pub const ADDRESS: usize = 16 << 10;

/// The characters of one field.
pub const FIELD: usize = 2000;

/// The largest n, and the most coefficients. A product of this length fills megabytes.
pub const LENGTH: usize = 64;

/// The largest n where the page grows with n²: exact values, and the definition row by row.
const QUADRATIC: usize = 16;

/// The most points to evaluate at or to interpolate.
const POINTS: usize = 12;

/// The most digits of a number in the input. A residue below 2^64 has 20.
const DIGITS: usize = 24;

/// The largest common order of the roots of unity in the input: √2, √3 and ω₁₆ together.
const ROOT_ORDER: u64 = 48;

/// The refusal of something that the command would do.
pub fn refusal(what: impl std::fmt::Display, field: &'static str) -> Error {
    Error::limit(format!("this server takes {what}"))
        .help("the command fft-tutor goes further, on your own computer")
        .about(field)
}

pub fn too_long(field: &'static str) -> Error {
    refusal(format!("lengths up to n = {LENGTH}"), field)
}

pub fn check_text(text: &str, field: &'static str) -> Result<()> {
    match text.chars().count() {
        ..=FIELD => Ok(()),
        _ => Err(refusal(format!("at most {FIELD} characters in a field"), field)),
    }
}

/// Refuses a problem that would take long to solve or to print.
pub fn check(problem: &Problem) -> Result<()> {
    check_lengths(problem)?;
    let [a, b] = problem.unreduced.as_ref().map_or([&problem.a, &problem.b], <[_; 2]>::each_ref);
    let second = if problem.task == Task::Interpolate { "a" } else { "b" };
    check_values(a, "a")?;
    check_values(b, second)?;
    let orders = a.iter().chain(b).filter_map(Number::as_exact).map(Cyclotomic::order);
    match orders
        .into_iter()
        .try_fold(1, |all, one| Some(lcm(all, one)).filter(|&m| m <= ROOT_ORDER))
    {
        Some(_) => Ok(()),
        None => Err(refusal(format!("exact roots of a common order up to {ROOT_ORDER}"), "a")
            .help("type such values as decimals, or use the command fft-tutor")),
    }
}

fn check_lengths(problem: &Problem) -> Result<()> {
    let options = &problem.options;
    let n = problem.plan.map_or(problem.a.len(), |plan| plan.n());
    let field = if options.size.is_some() { "size" } else { "a" };
    let by_definition = problem.plan.map_or(1, |plan| match plan.method {
        Method::Direct => n,
        _ => n >> n.trailing_zeros(),
    });
    if problem.plan.is_none() && problem.b.len() > POINTS {
        let field = if problem.task == Task::Evaluate { "b" } else { "a" };
        Err(refusal(format!("at most {POINTS} points"), field))
    } else if n > LENGTH {
        Err(too_long(field))
    } else if by_definition > QUADRATIC {
        Err(refusal(format!("the defining sum up to length {QUADRATIC}"), field))
    } else if problem.plan.is_some() && n > QUADRATIC && options.numbers == Numbers::Exact {
        Err(refusal(format!("--exact up to n = {QUADRATIC}"), "exact"))
    } else {
        Ok(())
    }
}

pub fn check_values(values: &[Number], field: &'static str) -> Result<()> {
    match values.iter().all(|value| value.digits() <= DIGITS) {
        true => Ok(()),
        false => Err(refusal(format!("numbers of up to {DIGITS} digits"), field)),
    }
}
