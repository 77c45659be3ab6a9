//! Why the command ends with status 2.

use std::io;

use annotate_snippets::{Group, Level, Renderer};

pub type Result<T> = std::result::Result<T, Failure>;

#[derive(Debug)]
pub enum Failure {
    /// The library refused.
    Refused(fft_tutor::Error),
    /// Something about flags, files or TeX.
    Command { message: String, hint: Option<String> },
}

impl From<fft_tutor::Error> for Failure {
    fn from(error: fft_tutor::Error) -> Self {
        Self::Refused(error)
    }
}

impl Failure {
    /// A message, and what would work instead.
    pub fn new(message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self::Command { message: message.into(), hint: Some(hint.into()) }
    }

    /// "cannot `action`: why", in the same words on every system.
    pub fn io(action: impl std::fmt::Display, error: &io::Error) -> Self {
        use io::ErrorKind::*;
        let (reason, hint) = match error.kind() {
            NotFound => ("there is no such file or folder".into(), None),
            PermissionDenied => ("permission is denied".into(), None),
            ReadOnlyFilesystem => ("the disk is read-only".into(), Some("choose another folder")),
            IsADirectory => ("it is a folder".into(), Some("name a file in it")),
            StorageFull | QuotaExceeded => {
                ("the disk is full".into(), Some("free some space, or write to another disk"))
            }
            _ => (error.to_string(), None),
        };
        let message = format!("cannot {action}: {reason}");
        Self::Command { message, hint: hint.map(str::to_owned) }
    }

    /// The failure as the user reads it, laid out like the library's errors.
    pub fn report(&self, color: bool) -> String {
        match self {
            Self::Refused(error) => error.report(color),
            Self::Command { message, hint } => {
                let hints = hint.iter().map(|hint| Level::HELP.message(hint));
                let group = Group::with_title(Level::ERROR.primary_title(message)).elements(hints);
                if color { Renderer::styled() } else { Renderer::plain() }.render(&[group])
            }
        }
    }
}
