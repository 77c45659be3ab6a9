//! Standard output and standard error: width, colour and closed pipes.

use std::io::{self, IsTerminal, Write};

use anstream::adapter::strip_str;
use anstream::stream::RawStream;
use anstream::{AutoStream, ColorChoice};
use clap::builder::styling::AnsiColor;
use terminal_size::{Width, terminal_size_of};
use unicode_width::UnicodeWidthStr;

use crate::failure::{Failure, Result};

/// The columns of a pipe or a file.
const PAGE: usize = 80;

/// The columns of standard output.
pub fn width() -> usize {
    columns(terminal_size_of(io::stdout()).map(|size| size.0))
}

fn columns(width: Option<Width>) -> usize {
    width.map_or(PAGE, |Width(columns)| usize::from(columns).max(40))
}

/// Whether standard output takes colour: it is a terminal that can, and `NO_COLOR` is not set.
pub fn has_color() -> bool {
    takes_color(&io::stdout())
}

fn takes_color(stream: &(impl RawStream + IsTerminal)) -> bool {
    IsTerminal::is_terminal(stream) && AutoStream::choice(stream) != ColorChoice::Never
}

/// Writes to standard output. A reader that has gone, such as `head`, is no failure.
pub fn print(content: impl AsRef<[u8]>) -> Result<()> {
    // On Windows, `always` turns colour codes into what the console understands.
    let stdout = io::stdout().lock();
    let mut stream =
        if has_color() { AutoStream::always(stdout) } else { AutoStream::always_ansi(stdout) };
    match stream.write_all(content.as_ref()).and_then(|()| stream.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::io("write the output", &error))
        }
        _ => Ok(()),
    }
}

/// Tells the user something on standard error.
pub fn note(text: impl AsRef<str>) {
    let style = AnsiColor::Cyan.on_default().bold();
    let text = text.as_ref().replace(char::is_control, " ");
    if takes_color(&io::stderr()) {
        tell(&format!("{style}note{style:#}: {text}"));
    } else {
        tell(&format!("note: {text}"));
    }
}

pub fn notes(texts: &[String]) {
    texts.iter().for_each(note);
}

pub fn report(failure: &Failure) {
    tell(&failure.report(takes_color(&io::stderr())));
}

fn tell(message: &str) {
    let width = columns(terminal_size_of(io::stderr()).map(|size| size.0));
    let text: String = message.lines().map(|line| wrapped(line, width) + "\n").collect();
    // If standard error fails too, nobody is left to tell.
    let _ = anstream::stderr().write_all(text.as_bytes());
}

/// Wraps prose under its label. A quoted line stays whole, above the mark that points into it.
fn wrapped(line: &str, width: usize) -> String {
    let plain = strip_str(line).to_string();
    let label = plain.split_inclusive(": ").next().unwrap_or("");
    if !["error: ", "note: ", "= help: "].contains(&label.trim_start()) {
        return line.trim_end().to_owned();
    }
    let (mut text, mut column) = (String::new(), 0);
    for phrase in phrases(line) {
        let visible = strip_str(phrase).to_string();
        if column > label.len() && column + visible.trim_end().width() > width {
            text.truncate(text.trim_end().len());
            text += &format!("\n{}", " ".repeat(label.len()));
            column = label.len();
        }
        text += phrase;
        column += visible.width();
    }
    text
}

/// Words with the space after them. What is in backticks stays together, as does `--size 3`.
fn phrases(line: &str) -> Vec<&str> {
    let (mut phrases, mut start) = (Vec::new(), 0);
    for (space, _) in line.match_indices(' ') {
        let phrase = &line[start..=space];
        let has_value = line[space + 1..].starts_with(|c: char| c.is_ascii_digit());
        let is_open = phrase.matches('`').count() % 2 == 1 && phrase.len() < 50;
        if !(is_open || phrase.starts_with("--") && has_value) {
            phrases.push(phrase);
            start = space + 1;
        }
    }
    phrases.push(&line[start..]);
    phrases
}
