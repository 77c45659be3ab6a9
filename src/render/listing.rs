//! Where the lines of a listing break.

/// The lines of a listing in at most `columns` characters. They still read back as input.
pub fn folded(listing: &str, columns: usize) -> String {
    let mut folded = String::with_capacity(listing.len());
    for mut line in listing.lines() {
        let is_ascii = line.is_ascii();
        while line.len() > columns && is_ascii {
            let (end, mark) = fold(&line.as_bytes()[..=columns]);
            folded.extend([&line[..end], mark]);
            line = line[end..].trim_start();
        }
        folded.extend([line, "\n"]);
    }
    folded.pop();
    folded
}

/// Where to end a line whose last character here is one too many, and with what.
fn fold(line: &[u8]) -> (usize, &'static str) {
    let after_separator = line.windows(2).rposition(|pair| matches!(pair, b", " | b"; "));
    let short = &line[..line.len() - 1];
    let between_digits = || short.windows(2).rposition(|pair| pair.iter().all(u8::is_ascii_digit));
    match after_separator {
        Some(k) => (k + 1, "\n"),
        None => (between_digits().map_or(short.len() - 1, |k| k + 1), "\\\n"),
    }
}
