//! A course's notation and language, read from their data files.

mod language;
mod style;
mod symbols;

pub use language::{Argument, Language};
pub use style::{Inversion, Recursion, SecondOutput, Sign, Style, Twiddle};
