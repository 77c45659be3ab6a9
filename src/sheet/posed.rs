//! One student's exercise: its solution, and the blanks or the mistake that are put into it.

use super::dice::Dice;
use super::flaw::Flaw;
use super::setting::Setting;
use super::spec::Kind;
use super::spot::Spot;
use crate::error::Result;
use crate::solve::Solution;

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

impl<'s> Posed<'s> {
    pub fn new(setting: &'s Setting, operands: &[String], seed: u64, id: &str) -> Result<Self> {
        let solution = setting.solve(operands)?;
        let dice = |purpose| Dice::new(seed, id, &setting.name, purpose);
        let challenge = match setting.exercise.kind {
            Kind::Open => Challenge::Open,
            Kind::Blanks => Challenge::Blanks(blanks(&solution, setting.share(), dice("blanks"))),
            Kind::Error => Challenge::Error(Box::new(Flaw::plant(&solution, dice("error"))?)),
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
