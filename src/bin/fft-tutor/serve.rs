//! The command `serve`.

use crate::failure::{Failure, Result};

/// Not built yet
#[derive(clap::Args)]
pub struct Serve {}

impl Serve {
    pub fn run(self) -> Result<()> {
        Err(Failure::new("this command is not built yet", "see --help for the others"))
    }
}
