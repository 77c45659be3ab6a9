//! Tables as stacks of short `tabular`s. A page can break between two of them, and since
//! their columns have fixed widths, one run of TeX is enough.

use serde::Serialize;

use crate::document::Piece;
use crate::render::breaks::{self, Row, Ruler};
use crate::render::tex::Dialect;

/// The most lines of a table that is kept on one page.
const WHOLE: usize = 20;

/// The fewest lines that start or end a table on a page of their own.
pub const STUB: usize = 4;

/// The most lines that cling to each other.
pub const UNBROKEN: usize = 14;

#[derive(Serialize)]
pub struct Stack {
    /// Its share of the width of the text.
    share: String,
    /// The share that the heads of the levels take.
    pub head: String,
    slabs: Vec<Slab>,
}

/// Lines of a table that stay on one page.
#[derive(Serialize)]
pub struct Slab {
    /// The columns, as the template's environment takes them.
    columns: String,
    pub above: Rule,
    /// Whether it stays on the page of the slab before it.
    pub kept: bool,
    /// If that changes here, what a page repeats when it starts with this slab or a later one.
    pub again: Option<String>,
    pub lines: Vec<String>,
}

#[derive(Serialize, Clone, Copy, PartialEq, Eq)]
#[serde(rename_all = "lowercase")]
pub enum Rule {
    None,
    Faint,
    /// Faint, and not through the first column.
    Inner,
    Full,
}

/// One line of one cell, or of all cells together.
#[derive(Clone, Default)]
pub struct Line {
    pub tex: String,
    /// Whether it is better not to start a page with this line.
    pub clings: bool,
}

pub fn side_by_side(cells: &[Vec<Line>]) -> Vec<Line> {
    let line = |k: usize| {
        let entries = || cells.iter().map(|cell| cell.get(k));
        let tex: Vec<_> = entries().map(|entry| entry.map_or("", |entry| &entry.tex)).collect();
        Line { tex: tex.join(" & "), clings: entries().flatten().any(|entry| entry.clings) }
    };
    (0..cells.iter().map(Vec::len).max().unwrap_or(0)).map(line).collect()
}

/// The lines in slabs of at least `least`, each of which ends where nothing clings.
pub fn slabs(lines: Vec<Line>, columns: &str, above: Rule, least: usize) -> Vec<Slab> {
    let (count, mut slabs) = (lines.len(), Vec::<Slab>::new());
    for (k, line) in lines.into_iter().enumerate() {
        let most = if line.clings || count - k < least { UNBROKEN } else { least };
        match slabs.last_mut() {
            Some(slab) if slab.lines.len() < most => slab.lines.push(line.tex),
            _ => slabs.push(Slab {
                columns: columns.to_owned(),
                above: if k == 0 { above } else { Rule::None },
                kept: false,
                again: None,
                lines: vec![line.tex],
            }),
        }
    }
    slabs
}

/// Keeps a short table on one page, and the first and the last lines of a long one.
pub fn stack(mut slabs: Vec<Slab>, share: f64) -> Stack {
    let (count, mut before) = (slabs.iter().map(|slab| slab.lines.len()).sum::<usize>(), 0);
    for slab in &mut slabs {
        slab.kept |= count <= WHOLE || before < STUB || count - before < STUB;
        before += slab.lines.len();
    }
    if count <= WHOLE {
        slabs.iter_mut().for_each(|slab| slab.again = None);
    }
    Stack { share: format!("{share:.4}"), head: String::new(), slabs }
}

/// A formula in lines that go on under its first relation.
pub fn formula(pieces: &[Piece], room: f64) -> Vec<Line> {
    let formulas = [pieces];
    let rows = breaks::rows(&formulas, &Ruler::TEX, room);
    let left = rows.first().map_or_else(String::new, |row| Dialect::Latex.spell(row.left));
    let line = |row: &Row| {
        let start = match row.continues {
            _ if left.is_empty() => String::new(),
            true => format!("\\hphantom{{{left}}} "),
            false => format!("{left} "),
        };
        let is_tall = row.left.iter().chain(row.right).any(is_tall);
        let strut = if is_tall { "\\ffttall " } else { "" };
        let tex = match start + &Dialect::Latex.right(row) {
            tex if tex.is_empty() => tex,
            tex => format!("{strut}${tex}$"),
        };
        Line { tex, clings: row.continues }
    };
    rows.iter().map(line).collect()
}

/// Whether the piece would touch the line above or below.
pub fn is_tall(piece: &Piece) -> bool {
    let has_root = |pieces: &[Piece]| pieces.iter().any(|piece| matches!(piece, Piece::Sqrt(_)));
    match piece {
        Piece::Fraction { numerator, denominator } => has_root(numerator) || has_root(denominator),
        piece => matches!(piece, Piece::Blank | Piece::Series { .. }),
    }
}
