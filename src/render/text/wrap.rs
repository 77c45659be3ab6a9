//! Running text and formulas, broken into lines.

use unicode_normalization::UnicodeNormalization;
use unicode_width::UnicodeWidthChar;

use super::line::{Ink, Line};
use crate::document::{Inline, Math, Piece};
use crate::render::breaks::{self, Row};
use crate::render::plain::{self, RULER};

/// No line starts with one of the first, or ends with one of the second.
const CLOSING: &str = "，。、；：？！）】》」』”’…,.;:?!)]%";
const OPENING: &str = "（【《「『“‘([";

/// What stays on one line.
#[derive(Default)]
struct Word {
    line: Line,
    spaced: bool,
    ends_line: bool,
}

#[derive(Default)]
struct Words {
    words: Vec<Word>,
    /// Whether a space has come since the last character.
    spaced: bool,
    last: Option<char>,
}

impl Words {
    /// Adds text that does not break. Chinese has no spaces and breaks between characters.
    fn add(&mut self, text: &str, ink: Ink) {
        let Some(first) = text.chars().next() else { return };
        let is_wide = |c: char| c.width() == Some(2);
        let breaks = self.last.is_none_or(|last| {
            self.spaced
                || ((is_wide(last) || is_wide(first))
                    && !OPENING.contains(last)
                    && !CLOSING.contains(first))
        });
        if breaks {
            self.words.push(Word { spaced: std::mem::take(&mut self.spaced), ..Word::default() });
        }
        if let Some(word) = self.words.last_mut() {
            word.line = std::mem::take(&mut word.line).with(text, ink);
        }
        self.last = text.chars().last();
    }

    fn add_words(&mut self, words: &str, ink: Ink) {
        for c in plain::harmless(words).nfc() {
            match c {
                ' ' => self.spaced = true,
                _ => self.add(c.encode_utf8(&mut [0; 4]), ink),
            }
        }
    }

    fn add_math(&mut self, math: &Math, ink: Ink, room: f64) {
        let pieces = RULER.pieces_within(math, room);
        for part in breaks::parts(&pieces, &RULER, room) {
            if let Some(word) = self.words.last_mut().filter(|_| part.continues) {
                (word.ends_line, self.spaced) = (true, true);
            }
            self.add(&spelled(&part), ink);
        }
    }
}

pub fn paragraph(text: &[Inline], ink: Ink, width: usize) -> Vec<Line> {
    let mut words = Words::default();
    // A formula leaves room for the punctuation after it.
    let room = width.saturating_sub(if text.len() > 1 { 2 } else { 0 }) as f64;
    let own = |own| if ink == Ink::Normal { own } else { ink };
    for inline in text {
        match inline {
            Inline::Plain(text) => words.add_words(text, ink),
            Inline::Strong(text) => words.add_words(text, own(Ink::Strong)),
            Inline::Code(text) => words.add_words(text, own(Ink::Code)),
            Inline::Math(math) => words.add_math(math, ink, room),
        }
    }
    let (mut lines, mut ended) = (Vec::<Line>::new(), true);
    for word in words.words {
        let space = if word.spaced { " " } else { "" };
        match lines.last_mut() {
            Some(line) if !ended && line.width() + space.len() + word.line.width() <= width => {
                *line = std::mem::take(line).with(space, ink).then(&word.line);
            }
            _ => lines.extend(word.line.cut(width)),
        }
        ended = word.ends_line;
    }
    lines
}

/// Formulas one below the other, aligned at their first relation.
pub fn formulas(formulas: &[impl AsRef<[Piece]>], ink: Ink, width: usize) -> Vec<Line> {
    let rows = breaks::rows(formulas, &RULER, width as f64);
    let left = |row: &Row| match row.left {
        [] => Line::default(),
        left => Line::new(&(plain::spell(left) + " "), ink),
    };
    let lefts: Vec<Line> = rows.iter().map(left).collect();
    let column = lefts.iter().map(Line::width).max().unwrap_or(0);
    let line = |(row, left): (&Row, &Line)| {
        let start = Line::blank(column - left.width()).then(left);
        start
            .padded(column + row.indent * RULER.indent as usize)
            .with(&spelled(row), ink)
            .cut(width)
    };
    rows.iter().zip(&lefts).flat_map(line).collect()
}

/// A formula that reads back as input. Outside a list or a polynomial, the end of a line
/// would separate two values, so a backslash joins the lines.
pub fn bare(math: &Math, width: usize) -> Vec<Line> {
    let pieces = RULER.pieces_within(math, width as f64);
    let is_one_value = !pieces.iter().any(|piece| match piece {
        Piece::Letter(letter) => !"ijeπωζW".contains(*letter),
        piece => matches!(piece, Piece::Separator(_)),
    });
    let joined = is_one_value && RULER.width(&pieces) > width as f64;
    let parts = breaks::parts(&pieces, &RULER, (width - if joined { 2 } else { 0 }) as f64);
    let line = |(k, part): (usize, &Row)| {
        let goes_on = joined && !part.hyphenated && k + 1 < parts.len();
        Line::new(&spelled(part), Ink::Normal).with(if goes_on { " \\" } else { "" }, Ink::Normal)
    };
    parts.iter().enumerate().map(line).collect()
}

fn spelled(row: &Row) -> String {
    let text = plain::spell(row.right) + if row.hyphenated { "\\" } else { "" };
    if row.continues { text.trim_start().to_owned() } else { text }
}
