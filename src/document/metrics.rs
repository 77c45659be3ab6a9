//! How wide a typeset formula is.

use super::Piece;

/// The size of an index or an exponent.
const SCRIPT: f64 = 0.8;

/// The width in em of pieces set in Computer Modern. It errs on the wide side.
pub fn em_width(pieces: &[Piece]) -> f64 {
    pieces.iter().map(|piece| width(piece, true)).sum()
}

/// Scripts have no space around their operators.
fn script_width(pieces: &[Piece]) -> f64 {
    SCRIPT * pieces.iter().map(|piece| width(piece, false)).sum::<f64>()
}

fn letter_width(letter: char) -> f64 {
    match letter {
        'i' | 'j' | 'l' | 't' => 0.45,
        'm' | 'M' | 'W' | 'N' | 'X' => 1.08,
        _ if letter.is_uppercase() => 0.88,
        'w' => 0.75,
        _ if letter.is_ascii() => 0.6,
        _ => 0.68,
    }
}

fn words_width(words: &str) -> f64 {
    let width = |c: char| match c {
        ' ' | '.' | ',' | ':' | 'i' | 'l' => 0.34,
        'm' | 'w' => 0.84,
        _ if c >= '\u{2e80}' => 1.05,
        _ if c.is_uppercase() => 0.78,
        _ => 0.52,
    };
    words.chars().map(width).sum()
}

fn width(piece: &Piece, spaced: bool) -> f64 {
    let space = |em: f64| if spaced { em } else { 0.0 };
    match piece {
        Piece::Digits(digits) => {
            digits.chars().map(|c| if c.is_ascii_digit() { 0.5 } else { 0.3 }).sum()
        }
        Piece::Letter(letter) | Piece::Accented(_, letter) => letter_width(*letter),
        Piece::Name(words) | Piece::Words(words) => words_width(words),
        Piece::Symbol('…' | '⋯') => 1.4,
        Piece::Symbol('∗' | '±') | Piece::Operator(_) => 0.78 + space(0.45),
        Piece::Symbol(_) | Piece::Slash => 0.5,
        Piece::Blank => 3.2,
        Piece::Negative => 0.78,
        Piece::Dot => 0.28 + space(0.45),
        Piece::Relation(_) => 0.85 + space(0.56),
        Piece::Separator(_) => 0.28 + space(0.5),
        Piece::Open { tall, .. } | Piece::Close { tall, .. } => {
            if *tall {
                0.6
            } else {
                0.42
            }
        }
        Piece::Scripts { base, below, above } => {
            width(base, spaced) + script_width(below).max(script_width(above)) + 0.05
        }
        Piece::Fraction { numerator, denominator } => {
            em_width(numerator).max(em_width(denominator)) + 0.3
        }
        Piece::Sqrt(inner) => 0.9 + em_width(inner),
        Piece::Series { from, to } => 1.3 + script_width(from).max(script_width(to)),
        Piece::Modulo(modulus) => 4.0 + 0.5 * f64::from(modulus.ilog10() + 1),
    }
}
