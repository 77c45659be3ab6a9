//! Marking, the catalogue of mistakes, and the practice dialogue.
//!
//! ```
//! use fft_tutor::tutor::{Check, Kind, Verdict};
//! use fft_tutor::{Options, Problem, Task};
//!
//! let problem = Problem::new(Task::Dft, &["0, 1, 0, 0"], &Options::default())?;
//! let check = Check::answer(&problem, "1, -i, -1, i")?;
//!
//! assert_eq!(check.verdict(), Verdict::OtherConvention);
//! assert_eq!(check.mistakes().next(), Some(Kind::OtherSign));
//! # Ok::<(), fft_tutor::Error>(())
//! ```

// Running a problem in a right or a mistaken way.
mod catalogue;
mod conventions;
mod steps;
mod way;

// Reading what a student wrote.
mod line;
mod typed;
mod work;

// Marking it, and finding causes.
mod basis;
mod check;
mod diagnosis;
mod marking;
mod slips;

// Putting that into words.
mod explanation;
mod form;
mod report;
mod words;

// The dialogue.
mod hints;
mod practice;
mod progress;

pub use catalogue::Kind;
pub use check::{Check, Verdict};
pub use form::Form;
pub(crate) use marking::Mark;
pub use practice::Practice;

#[cfg(test)]
mod tests;
