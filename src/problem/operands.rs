//! The texts of the operands → two vectors.

use dashu_base::UnsignedAbs;
use dashu_int::IBig;

use super::{Options, Task};
use crate::error::{Error, Result};
use crate::limits;
use crate::number::Number;
use crate::parse::{self, Vector};

/// The factors of a product of integers, whose digits are the operands.
#[derive(Debug, Clone)]
pub struct Integers {
    pub factors: [IBig; 2],
    pub base: u64,
}

/// The two operands as vectors, lowest power first.
pub fn read(task: Task, operands: &[&str], options: &Options) -> Result<[Vector; 2]> {
    let reading = options.reading();
    if task == Task::Interpolate {
        let points = parse::points(operands[0], &reading).map_err(|error| error.about("a"))?;
        let coordinate = |first| points.values.iter().skip(first).step_by(2).cloned().collect();
        let y = Vector { values: coordinate(1), ..Vector::default() };
        return Ok([Vector { values: coordinate(0), ..points }, y]);
    }
    let mut vectors = [Vector::default(), Vector::default()];
    for ((text, vector), field) in operands.iter().zip(&mut vectors).zip(["a", "b"]) {
        *vector = parse::vector(text, &reading).map_err(|error| error.about(field))?;
        let holds_coefficients = task != Task::Idft && !(task == Task::Evaluate && field == "b");
        match vector.variable {
            Some(letter) if !holds_coefficients => {
                return Err(Error::input(format!("expected values, but `{letter}` is a variable"))
                    .at(vector.variable_place.clone())
                    .within(text)
                    .help("give a list such as 1, -1, 2i")
                    .about(field));
            }
            None if holds_coefficients && options.descending => vector.values.reverse(),
            _ => {}
        }
    }
    Ok(vectors)
}

pub fn common_variable(task: Task, a: &Vector, b: &Vector, b_text: &str) -> Result<Option<char>> {
    match (a.variable, b.variable) {
        (Some(x), Some(y)) if x != y => {
            Err(Error::input(format!("there are two variables, `{x}` and `{y}`"))
                .at(b.variable_place.clone())
                .within(b_text)
                .help(format!("{task} takes polynomials in the same variable"))
                .about("b"))
        }
        (x, y) => Ok(x.or(y)),
    }
}

/// The factors, if the task is to multiply two plain integers.
pub fn integers(task: Task, operands: &[&str], options: &Options) -> Result<Option<Integers>> {
    let (Task::Multiply, [a, b]) = (task, operands) else { return Ok(None) };
    let a = parse::integer(a).map_err(|error| error.about("a"))?;
    let b = parse::integer(b).map_err(|error| error.about("b"))?;
    let Some(((x, radix_x), (y, radix_y))) = a.zip(b) else {
        let error = Error::problem("--base is for a product of two integers")
            .help("leave it out for polynomials");
        return if options.base.is_some() { Err(error.about("base")) } else { Ok(None) };
    };
    let base = options.base.unwrap_or(if radix_x == radix_y { radix_x.into() } else { 10 });
    if !(2..=limits::BASE).contains(&base) {
        return Err(Error::limit(format!("the base must be from 2 to {}", limits::BASE))
            .help("try --base 10")
            .about("base"));
    }
    Ok(Some(Integers { factors: [x, y], base }))
}

/// The digits of |integer|, lowest first.
pub fn digits(integer: &IBig, base: u64) -> Vector {
    let (mut rest, mut values) = (integer.unsigned_abs(), Vec::new());
    while values.is_empty() || !rest.is_zero() {
        values.push(Number::integer(&rest % base));
        rest /= base;
    }
    Vector { values, ..Vector::default() }
}
