//! An operand as it is given: text, `@FILE`, or `-` for standard input.

use std::path::{Path, PathBuf, is_separator};

use crate::arguments::SHIELD;
use crate::failure::{Failure, Result};
use crate::files;

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Operand {
    Text(String),
    File(PathBuf),
}

impl From<String> for Operand {
    fn from(word: String) -> Self {
        match word.strip_prefix('@') {
            Some(path) => Self::File(with_home(path)),
            None if word == files::STANDARD => Self::File(word.into()),
            None => Self::Text(word.strip_prefix(SHIELD).unwrap_or(&word).to_owned()),
        }
    }
}

/// No shell expands the `~` of `@~/signal.csv`.
fn with_home(path: &str) -> PathBuf {
    let below_home = path.strip_prefix('~').and_then(|rest| rest.strip_prefix(is_separator));
    let below_home = below_home.zip(std::env::home_dir());
    below_home.map_or_else(|| path.into(), |(rest, home)| home.join(rest))
}

impl Operand {
    /// One operand from the words that the shell made of it, as in `dft 1 2 3`.
    pub fn joined(words: &[String]) -> Result<Self> {
        if let [word] = words {
            return Ok(word.clone().into());
        }
        refuse_flags(words)?;
        let words: Vec<_> = words.iter().map(|word| word.trim_start_matches(SHIELD)).collect();
        if words.iter().any(|word| word.starts_with('@')) {
            let hint = "give one @FILE, in quotes if its name has spaces";
            return Err(Failure::new("a file must be the whole operand", hint));
        }
        Ok(Self::Text(words.join(" ")))
    }

    pub fn path(&self) -> Option<&Path> {
        match self {
            Self::Text(_) => None,
            Self::File(path) => Some(path),
        }
    }

    pub fn is_standard_input(&self) -> bool {
        self.path().is_some_and(|path| path == files::STANDARD)
    }

    pub fn read(&self, encoding: Option<&str>) -> Result<String> {
        match self {
            Self::Text(text) => Ok(text.clone()),
            Self::File(path) if path.as_os_str().is_empty() => {
                Err(Failure::new("`@` names no file", "write it without a space: @signal.csv"))
            }
            Self::File(path) => files::read_text(path, encoding),
        }
    }

    /// The failure for an error in this operand.
    pub fn blame(&self, error: fft_tutor::Error) -> Failure {
        match self {
            Self::File(path) => error.in_file(&files::name(path)).into(),
            Self::Text(text) if error.line().is_some() && Path::new(text).is_file() => {
                Failure::new(
                    format!("`{text}` is taken for mathematics, not for a file"),
                    format!("write @{text} to read the file"),
                )
            }
            Self::Text(_) => error.into(),
        }
    }
}

/// Among several words, `-n` is far likelier a guess at a flag than a term.
pub fn refuse_flags(words: &[String]) -> Result<()> {
    let is_flag = |word: &&str| match word.as_bytes() {
        [b'-', letter] => letter.is_ascii_alphabetic() && !b"ijIJexzt".contains(letter),
        _ => false,
    };
    let Some(flag) = words.iter().map(|word| word.trim_start_matches(SHIELD)).find(is_flag) else {
        return Ok(());
    };
    let hint = "--help lists the flags; put a polynomial with spaces in quotes";
    Err(Failure::new(format!("there is no flag `{flag}`"), hint))
}
