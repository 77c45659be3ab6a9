//! Exercise sheets: specs, generating, rosters and the record.

mod roster;

pub use roster::{Roster, RosterOptions, Student};
