//! The command `practice`.

use crate::failure::{Failure, Result};

/// Not built yet
#[derive(clap::Args)]
pub struct Practice {}

impl Practice {
    pub fn run(self) -> Result<()> {
        Err(Failure::new("this command is not built yet", "see --help for the others"))
    }
}
