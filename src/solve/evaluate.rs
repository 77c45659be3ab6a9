//! Horner's scheme, with the work shared between x and −x.

use crate::error::Result;
use crate::limits;
use crate::number::{Field, Number};
use crate::problem::too_large;

/// One polynomial at one point.
#[derive(Debug, Clone)]
pub struct Horner {
    pub x: Number,
    /// From the leading coefficient down to the value.
    pub partial: Vec<Number>,
}

#[derive(Debug, Clone)]
pub enum Evaluation {
    Single(Horner),
    /// p(±x) = even(x²) ± x·odd(x²).
    Pair {
        x: Number,
        even: Horner,
        odd: Horner,
        plus: Number,
        minus: Number,
    },
}

impl Horner {
    pub fn new(coefficients: &[Number], x: &Number) -> Result<Self> {
        let mut partial: Vec<Number> = Vec::with_capacity(coefficients.len());
        for coefficient in coefficients.iter().rev() {
            let next =
                partial.last().map_or(coefficient.clone(), |last| last.times(x).plus(coefficient));
            if next.is_too_long() {
                return Err(too_large());
            }
            partial.push(next);
        }
        Ok(Self { x: x.clone(), partial })
    }

    pub fn value(&self) -> &Number {
        &self.partial[self.partial.len() - 1]
    }
}

/// The coefficients of the even and of the odd powers.
pub fn even_and_odd(coefficients: &[Number]) -> [Vec<Number>; 2] {
    [0, 1].map(|first| coefficients.iter().skip(first).step_by(2).cloned().collect())
}

/// The evaluations if they are to be recorded, and the value at each point.
pub fn evaluate(
    p: &[Number],
    points: &[Number],
    records: bool,
) -> Result<(Vec<Evaluation>, Vec<Number>)> {
    let [even_part, odd_part] = even_and_odd(p);
    let (mut evaluations, mut values) = (Vec::new(), vec![None; points.len()]);
    let pairs_up = p.len() > 2 && points.len() <= limits::STEPS;
    for (k, x) in points.iter().enumerate() {
        if values[k].is_some() {
            continue;
        }
        let opposite = x.negated();
        let is_partner = |&m: &usize| values[m].is_none() && points[m] == opposite;
        let evaluation = match pairs_up.then(|| (k + 1..points.len()).find(is_partner)).flatten() {
            Some(partner) => {
                let square = x.times(x);
                let (even, odd) =
                    (Horner::new(&even_part, &square)?, Horner::new(&odd_part, &square)?);
                let product = x.times(odd.value());
                let (plus, minus) = (even.value().plus(&product), even.value().minus(&product));
                (values[k], values[partner]) = (Some(plus.clone()), Some(minus.clone()));
                Evaluation::Pair { x: x.clone(), even, odd, plus, minus }
            }
            None => {
                let horner = Horner::new(p, x)?;
                values[k] = Some(horner.value().clone());
                Evaluation::Single(horner)
            }
        };
        evaluations.extend(records.then_some(evaluation));
    }
    Ok((evaluations, values.into_iter().flatten().collect()))
}
