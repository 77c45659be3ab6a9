//! Marking, the catalogue of mistakes, and the practice dialogue.

mod catalogue;
mod conventions;
mod typed;
mod way;

pub use catalogue::Kind;
