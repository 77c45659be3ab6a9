//! One student's exercise: its solution, and the blanks or the mistake that are put into it.

use super::dice::Dice;
use super::mistakes::first_difference;
use super::setting::Setting;
use super::spec::Kind;
use super::spot::Spot;
use crate::error::{Error, Result};

use crate::number::{Field, Number};
use crate::problem::Detail;
use crate::solve::{Rules, Solution, Step};

pub struct Posed<'s> {
    pub setting: &'s Setting,
    pub solution: Solution,
    pub challenge: Challenge,
}

pub enum Challenge {
    Open,
    /// The values that are left out. With none, the exercise is a worked example.
    Blanks(Vec<Spot>),
    Error(Box<Flaw>),
}

/// A solution with one wrong value, from which it goes on rightly.
pub struct Flaw {
    pub spot: Spot,
    pub wrong: Number,
    pub solution: Solution,
}

impl<'s> Posed<'s> {
    pub fn new(setting: &'s Setting, operands: &[String], seed: u64, id: &str) -> Result<Self> {
        let solution = setting.solve(operands)?;
        let dice = |purpose| Dice::new(seed, id, &setting.name, purpose);
        let challenge = match setting.exercise.kind {
            Kind::Open => Challenge::Open,
            Kind::Blanks => Challenge::Blanks(blanks(&solution, setting.share(), dice("blanks"))),
            Kind::Error => Challenge::Error(Box::new(flaw(&solution, dice("error"))?)),
        };
        Ok(Self { setting, solution, challenge })
    }

    /// Whether there is nothing to do but to read it.
    pub fn is_example(&self) -> bool {
        matches!(&self.challenge, Challenge::Blanks(spots) if spots.is_empty())
    }
}

/// A share of the values of each transform. They fade from the end: a value goes only when
/// all that are computed from it have gone, because those would give it away.
fn blanks(solution: &Solution, share: f64, mut dice: Dice) -> Vec<Spot> {
    let mut blanks = Vec::new();
    for mut shown in Spot::of_transforms(solution) {
        // The margin keeps 0.3 · 10 from being rounded up to 4.
        let (count, start) = ((share * shown.len() as f64 - 1e-9).ceil() as usize, blanks.len());
        for _ in 0..count {
            let is_last = |&k: &usize| !shown[k..].iter().any(|later| shown[k].feeds(later));
            let mut last: Vec<usize> = (0..shown.len()).filter(is_last).collect();
            blanks.extend(dice.take(&mut last).map(|k| shown.remove(k)));
        }
        blanks[start..].sort_by_key(|spot| (spot.level, spot.position));
    }
    blanks
}

/// Plants a slip that changes the result.
fn flaw(right: &Solution, mut dice: Dice) -> Result<Flaw> {
    let mut problem = right.problem.clone();
    // A figure would be drawn from a second, faultless run.
    (problem.options.detail, problem.options.figures) = (Detail::Full, Vec::new());
    let mut spots = [Spot::of_transforms(right).concat(), Spot::products(right)].concat();
    while let Some(spot) = dice.take(&mut spots) {
        let Some(wrong) = dice.take(&mut slips(&spot.value)) else { continue };
        let mut slip = Slip { step: spot.step, index: spot.index, wrong: &wrong };
        let solution = problem.clone().solve_by(&mut slip)?;
        if first_difference(&solution.values, &right.values).is_some() {
            return Ok(Flaw { spot, wrong, solution });
        }
    }
    Err(Error::problem("no single mistake would change this result").help("give another input"))
}

/// What students write in place of a value: another sign, another sign of i, or a miscount.
fn slips(value: &Number) -> Vec<Number> {
    let conjugate = value.as_exact().map(|value| Number::Exact(value.conjugate()));
    let miscounts = [2, -1].map(|error| value.plus(&Number::integer(error)));
    let slips = [value.negated()].into_iter().chain(conjugate).chain(miscounts);
    slips.filter(|slip| !slip.same_as(value)).collect()
}

struct Slip<'w> {
    step: Step,
    index: usize,
    wrong: &'w Number,
}

impl Rules<Number> for Slip<'_> {
    fn records(&self) -> bool {
        true
    }

    fn settle(&mut self, step: Step, values: &mut Vec<Number>) {
        if step == self.step {
            values[self.index] = self.wrong.clone();
        }
    }
}
