//! Names and ids, from the way that a list writes them to the way that a sheet does.

use unicode_normalization::UnicodeNormalization;

/// A cell in NFC, which TeX needs, with single spaces and without invisible marks.
pub(super) fn tidy(cell: &str) -> String {
    let is_invisible = |c: &char| {
        matches!(c, '\u{ad}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{feff}')
            || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
            || (c.is_control() && !c.is_whitespace())
    };
    let visible: String = cell.chars().filter(|c| !is_invisible(c)).nfc().collect();
    visible.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// A whole name from its parts.
pub(super) fn joined(given: &str, family: &str) -> String {
    let is_han_or_hangul = |c| matches!(c, '\u{3400}'..='\u{9fff}' | '\u{ac00}'..='\u{d7a3}' | '\u{20000}'..='\u{323af}');
    if given.chars().chain(family.chars()).all(is_han_or_hangul) {
        format!("{family}{given}")
    } else {
        format!("{given} {family}").trim().to_owned()
    }
}

/// Turns "Family, Given" round, and leaves any other name as it is.
pub(super) fn in_order(name: &str) -> String {
    let is_suffix = |part: &str| ["Jr", "Sr", "II", "III", "IV"].contains(&part.trim_matches('.'));
    match name.split([',', '，']).map(str::trim).collect::<Vec<_>>()[..] {
        [family, given] if !is_suffix(given) => joined(given, family),
        [family, suffix, given] | [family, given, suffix] if is_suffix(suffix) => {
            format!("{}, {suffix}", joined(given, family))
        }
        _ => name.to_owned(),
    }
}

/// An id without what keeps its leading zeros in a spreadsheet (`="0071"`, `'0071`), and without
/// the `.0` that it gains on the way through a data frame.
pub(super) fn bare_id(cell: &str) -> &str {
    let formula = cell.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
    let id = formula.or_else(|| cell.strip_prefix('\'')).unwrap_or(cell);
    id.strip_suffix(".0").filter(|whole| is_digits(whole)).unwrap_or(id)
}

/// Whether a spreadsheet has rounded a long number to something like `2.02E+11`.
pub(super) fn is_rounded(id: &str) -> bool {
    id.split_once("E+").is_some_and(|(mantissa, exponent)| {
        is_digits(&mantissa.replace(['.', ','], "")) && is_digits(exponent)
    })
}

/// Whether a cell is one word with a digit in it, or an e-mail address.
pub(super) fn looks_like_id(cell: &str) -> bool {
    !cell.contains(' ') && cell.contains(|c: char| c.is_ascii_digit() || c == '@')
}

/// The id, if any, and the name in a line such as `0071 Zoë Müller`, `3. Zoë Müller` or
/// `Zoë Müller <zoe@example.org>`.
pub(super) fn split_line(line: &str) -> [&str; 2] {
    let is_bullet = |word: &str| {
        ["-", "*", "•"].contains(&word) || word.strip_suffix(['.', ')']).is_some_and(is_digits)
    };
    let line = line.split_once(' ').filter(|(word, _)| is_bullet(word)).map_or(line, |pair| pair.1);
    match (line.split_once(' '), line.rsplit_once(' ')) {
        (Some((id, name)), _) if is_digits(id) => [id, name],
        (_, Some((name, address))) if address.contains('@') => {
            [address.trim_matches(['<', '>', '(', ')']), name]
        }
        _ => ["", line],
    }
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}
