//! What spreadsheets and measurements bring: headers, and a million plain numbers.

use std::ops::Range;

use super::{Reading, Vector, list, quoted, read, too_long};
use crate::error::Result;
use crate::limits;
use crate::number::{Approx, Number};

/// The most lines of title and header above the values.
const HEADER_LINES: usize = 20;

/// The part of `text` below its title and header lines, with a note on each.
pub fn without_header(
    text: &str,
    mut range: Range<usize>,
    reading: &Reading,
) -> (Range<usize>, Vec<String>) {
    let mut notes = Vec::new();
    for _ in 0..HEADER_LINES {
        let Some((line, rest)) = text[range.clone()].split_once('\n') else { break };
        let words = line.trim_matches(|c: char| c.is_whitespace() || "\",;".contains(c));
        if rest.trim().is_empty() || !(words.is_empty() || is_header(words, reading)) {
            break;
        }
        if !words.is_empty() {
            notes.push(format!("took {} for a header and skipped it", quoted(words)));
        }
        range.start += line.len() + 1;
    }
    // A row may start with its name.
    if let Some((cell, rest)) = text[range.clone()].split_once([',', ';', '\t']) {
        let name = cell.trim().trim_matches('"');
        let is_word = name.chars().all(char::is_alphabetic) && (name.len() > 3 || !name.is_ascii());
        if is_word && !rest.trim().is_empty() && is_header(name, reading) {
            notes.push(format!("took {} for a header and skipped it", quoted(name)));
            range.start += cell.len() + 1;
        }
    }
    (range, notes)
}

/// Whether a line is words, and neither a value nor the start of a formula.
fn is_header(line: &str, reading: &Reading) -> bool {
    const NOT_A_NUMBER: [&str; 8] = ["nan", "na", "n/a", "inf", "infinity", "null", "none", "#n/a"];
    let count = |brackets: &str| line.chars().filter(|&c| brackets.contains(c)).count();
    let first_cell = line.split([',', ';', '\t']).next().unwrap_or(line).to_lowercase();
    if line.starts_with("sep=") || line.starts_with("# ") {
        return true;
    }
    if !line.starts_with(char::is_alphabetic)
        || line.contains('=')
        || count("([{") != count(")]}")
        || NOT_A_NUMBER.contains(&first_cell.as_str())
    {
        return false;
    }
    match read(line, 0..line.len(), reading, list::entries) {
        Ok(vector) => vector.variable.is_some() && line.chars().count() == 1,
        // A mistyped formula such as `sqrt(2)/0` is an error, not a header.
        Err(_) => {
            !["sqrt(", "exp(", "cos(", "sin(", "ln(", "e^"].iter().any(|f| line.starts_with(f))
        }
    }
}

/// Reads plain decimals with one kind of separator straight into floats, if there are too
/// many to be computed exactly. Anything else is left to the full parser.
pub fn long_list(text: &str, reading: &Reading) -> Result<Option<Vector>> {
    let text = text.trim();
    let separator = ['\n', ',', ';', '\t', ' '].into_iter().find(|&c| text.contains(c));
    let Some(separator) = separator.filter(|_| !reading.exact && !reading.decimal_comma) else {
        return Ok(None);
    };
    let mut vector = Vector::default();
    for cell in text.split(separator) {
        let cell = cell.trim_ascii();
        let Ok(value) = cell.parse::<f64>() else { return Ok(None) };
        let is_integer = !cell.bytes().any(|byte| matches!(byte, b'.' | b'e' | b'E'));
        let is_zero = || cell.bytes().take_while(|b| !b"eE".contains(b)).all(|b| b <= b'0');
        if !(value.is_normal() || is_zero()) || (is_integer && value.abs() > 1e15) {
            return Ok(None);
        }
        if vector.values.len() == limits::LENGTH {
            return Err(too_long());
        }
        vector.has_decimals |= !is_integer;
        let value = if is_integer { Approx::exact(value) } else { Approx::rounded(value) };
        vector.values.push(Number::Float(value));
    }
    Ok((vector.values.len() > limits::STEPS).then_some(vector))
}
