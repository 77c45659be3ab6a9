//! The usual mistakes, and the wrong answers that they lead to.

use crate::number::Number;
use crate::problem::Problem;

/// For each mistake that a drawn exercise must not forgive, its number of wrong answers.
pub fn told(_problem: &Problem, _right: &[Number]) -> Vec<usize> {
    Vec::new()
}
