//! The fast Fourier transform as a lecture does it by hand.
#![allow(dead_code, unused_imports)]

mod document;
mod error;
pub mod limits;
mod named;
mod narrate;
mod number;
mod parse;
mod render;
mod sheet;

pub use sheet::{Roster, RosterOptions, Student};
