//! The command `check`.

use crate::failure::{Failure, Result};

/// Not built yet
#[derive(clap::Args)]
pub struct Check {}

impl Check {
    pub fn run(self) -> Result<std::process::ExitCode> {
        Err(Failure::new("this command is not built yet", "see --help for the others"))
    }
}
