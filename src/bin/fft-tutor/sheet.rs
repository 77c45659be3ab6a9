//! The command `sheet`.

use crate::failure::{Failure, Result};

/// Not built yet
#[derive(clap::Args)]
pub struct Sheet {}

impl Sheet {
    pub fn run(self) -> Result<()> {
        Err(Failure::new("this command is not built yet", "see --help for the others"))
    }
}
