//! Unicode text for a terminal.

mod grid;
mod line;
mod wrap;

use tera::Value;

use self::line::{Ink, Line};
use super::plain::RULER;
use super::view::{Display, Printer, Role};
use super::{Sources, listing};
use crate::document::{Band, Figure, Inline, Math, MatrixPart, Table, Text};

pub const SOURCES: Sources = Sources {
    page: include_str!("../../../templates/text/page.txt"),
    blocks: include_str!("../../../templates/text/blocks.txt"),
    angled: false,
};

/// The fewest columns in which a level table can be set.
const NARROWEST: usize = 20;

/// The longest line of prose that is still easy to read.
const PROSE: usize = 100;

const INDENT: usize = 4;

pub struct Terminal {
    width: usize,
    color: bool,
}

impl Terminal {
    pub fn new(width: usize, color: bool) -> Self {
        Self { width: width.max(NARROWEST), color }
    }

    /// The lines, the first after `first` and the others after as many spaces.
    fn written(&self, first: &Line, lines: &[Line]) -> String {
        let mut text = String::new();
        for (k, line) in lines.iter().enumerate() {
            text.extend((k > 0).then_some('\n'));
            match k {
                _ if first.width() == 0 => line.write(self.color, &mut text),
                0 => first.clone().then(line).write(self.color, &mut text),
                _ => Line::blank(first.width()).then(line).write(self.color, &mut text),
            }
        }
        text
    }

    fn flush(&self, lines: &[Line]) -> String {
        self.written(&Line::default(), lines)
    }

    /// Pseudocode, or a tree whose lines start with its branches.
    pub fn drawn(&self, lines: &[(usize, Text)]) -> String {
        let mut drawn = Vec::new();
        for (depth, text) in lines {
            let (branches, text) = split_branches(text);
            let onward = |c| if matches!(c, '├' | '│') { '│' } else { ' ' };
            let margin = Line::blank((2 * depth + 2).min(self.width / 4));
            let first = margin.clone().with(branches, Ink::Quiet);
            let onward: String = branches.chars().map(onward).collect();
            let later = margin.with(&onward, Ink::Quiet).padded(first.width() + INDENT);
            let room = self.width.saturating_sub(later.width()).max(NARROWEST / 2);
            for (k, line) in wrap::paragraph(&text, Ink::Normal, room).iter().enumerate() {
                let start = if k == 0 { &first } else { &later };
                drawn.extend(start.clone().then(line).cut(self.width));
            }
        }
        self.flush(&drawn)
    }
}

/// The box-drawing characters and spaces that a line of a tree starts with, and the rest.
pub fn split_branches(text: &[Inline]) -> (&str, Text) {
    let [Inline::Plain(words), rest @ ..] = text else { return ("", text.to_vec()) };
    let after = words.trim_start_matches(|c| matches!(c, ' ' | '─'..='╿'));
    (&words[..words.len() - after.len()], [&[after.into()], rest].concat())
}

impl Printer for Terminal {
    fn text(&mut self, text: &[Inline], role: Role) -> String {
        let width = self.width.min(PROSE);
        let underlined = |rule: &str| {
            let mut lines = wrap::paragraph(text, Ink::Heading, width);
            let longest = lines.iter().map(Line::width).max();
            lines.extend(longest.map(|length| Line::new(&rule.repeat(length), Ink::Quiet)));
            lines
        };
        self.flush(&match role {
            Role::Title | Role::Heading(..=1) => underlined("═"),
            Role::Heading(2) => underlined("─"),
            Role::Heading(_) => wrap::paragraph(text, Ink::Heading, width),
            Role::Paragraph => wrap::paragraph(text, Ink::Normal, width),
            Role::Note => wrap::paragraph(text, Ink::Quiet, width),
            Role::Item => {
                let lines = wrap::paragraph(text, Ink::Normal, width - INDENT);
                return self.written(&Line::new("  • ", Ink::Normal), &lines);
            }
        })
    }

    fn formulas(&mut self, formulas: &[Math], display: Display) -> Value {
        let (margin, ink) = match (display, formulas) {
            (Display::Bare, [math]) => return self.flush(&wrap::bare(math, self.width)).into(),
            (Display::Answer, _) => (Line::new("  ► ", Ink::Answer), Ink::Answer),
            _ => (Line::blank(INDENT), Ink::Normal),
        };
        let room = self.width - INDENT;
        let pieces: Vec<_> = formulas.iter().map(|f| RULER.pieces_within(f, room as f64)).collect();
        self.written(&margin, &wrap::formulas(&pieces, ink, room)).into()
    }

    fn listing(&mut self, lines: &str) -> Value {
        listing::folded(lines, self.width).into()
    }

    fn code(&mut self, lines: &[(usize, Text)]) -> Value {
        self.drawn(lines).into()
    }

    fn table(&mut self, table: &Table) -> Value {
        self.flush(&grid::table(table, self.width)).into()
    }

    fn levels(&mut self, bands: &[Band]) -> Value {
        self.flush(&grid::levels(bands, self.width)).into()
    }

    fn matrices(&mut self, parts: &[MatrixPart]) -> Value {
        self.written(&Line::blank(2), &grid::matrices(parts, self.width - 2)).into()
    }

    fn is_interactive(&self) -> bool {
        false
    }

    fn figure(&mut self, _: &Figure) -> Option<Value> {
        None
    }
}
