//! Exercise sheets: specs, generating, rosters and the record.

mod dice;
mod generator;
mod mistakes;
mod roster;

pub use roster::{Roster, RosterOptions, Student};

use self::dice::Dice;
use self::generator::Generator;
use crate::error::Result;
use crate::problem::{Options, Task};

/// Makes up the operands of one problem that can be done by hand, for
/// [`Problem::new`](crate::Problem::new) with the same options.
///
/// The size is that of the options, else 4. For `evaluate` and `interpolate`, which take no
/// size themselves, it counts the coefficients. The same seed always gives the same operands.
pub fn make_up(task: Task, seed: u64, options: &Options) -> Result<Vec<String>> {
    let mut dice = Dice::new(seed, "1", "1", "operands");
    let drawn = Generator::new(task, options, None)?.draw(&mut dice, |_| true);
    drawn.ok_or_else(generator::none_is_good)
}
