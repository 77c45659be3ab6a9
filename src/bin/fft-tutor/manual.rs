//! `completions` and `man`: the command described to a shell and to `man`.

use clap::{Args, Command};
use clap_complete::Shell;

use crate::failure::{Failure, Result};
use crate::terminal;

const COMPLETIONS: &str = "\
Examples:
  fft-tutor completions bash > ~/.local/share/bash-completion/completions/fft-tutor
  fft-tutor completions fish > ~/.config/fish/completions/fft-tutor.fish";

const MAN: &str = "\
Examples:
  fft-tutor man > fft-tutor.1
  fft-tutor man multiply > fft-tutor-multiply.1";

/// Print the script that lets a shell complete commands and flags
#[derive(Args)]
#[command(after_help = COMPLETIONS)]
pub struct Completions {
    /// The shell
    shell: Shell,
}

impl Completions {
    pub fn run(self, mut command: Command) -> Result<()> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut command, "fft-tutor", &mut script);
        terminal::print(script)
    }
}

/// Print a manual page
#[derive(Args)]
#[command(after_help = MAN)]
pub struct Man {
    /// The command whose page to print [default: the overview]
    command: Option<String>,
}

impl Man {
    pub fn run(self, command: Command) -> Result<()> {
        let mut whole = command.disable_help_subcommand(true);
        whole.build();
        let described = match &self.command {
            None => &whole,
            Some(name) => whole.find_subcommand(name).ok_or_else(|| {
                Failure::new(format!("there is no command `{name}`"), "--help lists the commands")
            })?,
        };
        let source = concat!("fft-tutor ", env!("CARGO_PKG_VERSION"));
        let mut page = Vec::new();
        let written = clap_mangen::Man::new(described.clone()).source(source).render(&mut page);
        written.map_err(|error| Failure::io("make the manual page", &error))?;
        terminal::print(page)
    }
}
