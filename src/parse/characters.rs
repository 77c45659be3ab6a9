//! What single characters mean, in all the shapes that copying brings.

use unicode_normalization::UnicodeNormalization;

use super::token::{Bracket, Kind};
use crate::error::{Error, Result};

pub const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
pub const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";

/// The plain twin of a full-width, italic or bold character, or of a typographic sign.
pub fn plain(c: char) -> char {
    match c {
        _ if c.is_ascii() => c,
        '−' | '–' | '—' | '‐' | '‑' | '‒' | '⁻' => '-',
        '·' | '⋅' | '×' | '∙' | '∗' | '•' => '*',
        '÷' | '⁄' | '∕' => '/',
        'ˆ' | '∧' => '^',
        'º' | '˚' => '°',
        '、' => ',',
        '【' | '⟨' | '〈' => '[',
        '】' | '⟩' | '〉' => ']',
        '“' | '”' | '„' => '"',
        '‘' | '’' => '\'',
        // Letterlike symbols, small and full-width forms, and the alphabets of mathematics.
        '\u{2100}'..='\u{214f}' | '\u{fe50}'..='\u{ffef}' | '\u{1d400}'..='\u{1d7ff}' => {
            let mut twins = c.nfkc();
            twins.next().filter(|_| twins.next().is_none()).unwrap_or(c)
        }
        _ => c,
    }
}

/// The same, and raised or lowered digits on the line.
pub fn level(c: char) -> char {
    let is_shifted = !c.is_ascii() && (SUPERSCRIPTS.contains(c) || SUBSCRIPTS.contains(c));
    if is_shifted { c.nfkc().next().unwrap_or(c) } else { plain(c) }
}

pub fn is_digit(c: char) -> bool {
    plain(c).is_ascii_digit()
}

/// A letter on the line. The raised ones of `eⁱ` or `xⁿ` must not be taken for factors.
pub fn is_letter(c: char) -> bool {
    let is_shifted = matches!(c, '\u{2b0}'..='\u{2ff}' | '\u{1d2c}'..='\u{1dbf}' | 'ⁱ'..='ₜ');
    plain(c).is_alphabetic() && !is_shifted
}

/// The token of a character that is one by itself.
pub fn symbol(c: char) -> Result<Kind> {
    Ok(match c {
        '+' => Kind::Plus,
        '-' => Kind::Minus,
        '±' => Kind::PlusMinus,
        '*' => Kind::Times,
        '/' => Kind::Slash,
        '^' => Kind::Caret,
        '√' => Kind::Radical,
        '°' => Kind::Degree,
        '∠' => Kind::Angle,
        ',' => Kind::Comma,
        ';' => Kind::Semicolon,
        '\t' | '&' => Kind::Cell,
        '\n' => Kind::Newline,
        '(' => Kind::Open(Bracket::Round),
        '[' => Kind::Open(Bracket::Square),
        '{' => Kind::Open(Bracket::Curly),
        ')' => Kind::Close(Bracket::Round),
        ']' => Kind::Close(Bracket::Square),
        '}' => Kind::Close(Bracket::Curly),
        _ => return vulgar_fraction(c).ok_or_else(|| stranger(c)),
    })
}

fn vulgar_fraction(c: char) -> Option<Kind> {
    let spelled: String = c.nfkc().collect();
    let (numerator, denominator) = spelled.split_once('⁄')?;
    Some(Kind::Vulgar(numerator.parse().ok()?, denominator.parse().ok()?))
}

/// Why a character has no place in an operand.
pub fn stranger(c: char) -> Error {
    let hint = match c {
        '.' | '…' | '⋯' => {
            return Error::input("dots stand for values that are not given")
                .help("write out every value");
        }
        '↑' | '\u{332}' => {
            return Error::input("a mark for the entry at n = 0 is not read")
                .help("start the list at n = 0, and put the entries before it at its end");
        }
        '=' => "only one name may stand before it, as in p(x) = 2x + 1",
        '_' | '₀'..='₉' => {
            "only a root of unity has an index, as in ω_8; give values as 1, 2, 3"
        }
        ':' => "write out every value, and / for a division",
        '\'' => "write numbers without marks between their digits",
        '%' => "write 0.5 for 50%",
        '#' => "a comment starts with # and a space; a spreadsheet's error is no value",
        _ => "write values like 1, -2.5, 3/4, 1+2i or sqrt(2)",
    };
    let shown = if c.is_ascii_graphic() { c.to_string() } else { c.escape_debug().to_string() };
    Error::input(format!("unexpected character `{shown}`")).help(hint)
}
