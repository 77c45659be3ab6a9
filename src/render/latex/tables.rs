//! Tables as stacks of short `tabular`s. A page can break between two of them, and since
//! their columns have fixed widths, one run of TeX is enough.

use serde::Serialize;

use super::running;
use crate::document::{Band, Inline, Piece, Table, Text, em_width};
use crate::render::breaks::{self, Row, Ruler};
use crate::render::columns::{self, Column};
use crate::render::levels::{self, Grid, SetCell};
use crate::render::tex::Dialect;

/// The rule and the margins of a cell, in em.
const GUTTER: f64 = 1.1;

/// The most lines that are kept on one page, and how many of a longer table are.
const UNBROKEN: usize = 14;
const SLAB: usize = 6;

/// Lines of a table that stay on one page.
#[derive(Serialize)]
pub struct Slab {
    /// The columns, as the template's environment takes them.
    columns: String,
    /// The command for the rule above, if there is one.
    rule: String,
    lines: Vec<TableLine>,
}

#[derive(Serialize, Clone)]
struct TableLine {
    cells: String,
    /// Whether a rule follows.
    ruled: bool,
    /// Whether it is better not to start a page with this line.
    #[serde(skip)]
    clings: bool,
}

/// One line of one cell.
#[derive(Clone)]
struct Entry {
    tex: String,
    clings: bool,
}

fn side_by_side(cells: &[Vec<Entry>]) -> Vec<TableLine> {
    let line = |k: usize| {
        let entries = || cells.iter().map(|cell| cell.get(k));
        let tex: Vec<_> = entries().map(|entry| entry.map_or("", |entry| &entry.tex)).collect();
        let clings = entries().flatten().any(|entry| entry.clings);
        TableLine { cells: tex.join(" & "), ruled: false, clings }
    };
    (0..cells.iter().map(Vec::len).max().unwrap_or(0)).map(line).collect()
}

fn slabs(lines: Vec<TableLine>, columns: &str, rule: &str) -> Vec<Slab> {
    let (count, mut slabs) = (lines.len(), Vec::<Slab>::new());
    for (k, line) in lines.into_iter().enumerate() {
        let stays = count <= UNBROKEN || line.clings || k + 1 == count;
        match slabs.last_mut() {
            Some(slab) if slab.lines.len() < if stays { UNBROKEN } else { SLAB } => {
                slab.lines.push(line);
            }
            _ => {
                let rule = if k == 0 { rule } else { "" }.to_owned();
                slabs.push(Slab { columns: columns.to_owned(), rule, lines: vec![line] });
            }
        }
    }
    slabs
}

/// A formula in lines that go on under its first relation.
fn formula(pieces: &Vec<Piece>, room: f64, clings: bool) -> Vec<Entry> {
    let rows = breaks::rows(std::slice::from_ref(pieces), &Ruler::EM, room);
    let left = rows.first().map_or_else(String::new, |row| Dialect::Latex.spell(row.left));
    let entry = |row: &Row| {
        let start = match row.continues {
            true => format!("\\hphantom{{{left}}}"),
            false => left.clone(),
        };
        let tex = format!("${start} {}$", Dialect::Latex.right(row));
        Entry { tex, clings: clings || row.continues }
    };
    rows.iter().map(entry).collect()
}

pub fn levels(bands: &[Band], room: f64) -> Vec<Slab> {
    let head = levels::head_width(bands, &Ruler::EM, room);
    let (span, mut all) = (room - head - GUTTER, Vec::new());
    for band in bands {
        let grid = Grid::new(band, &Ruler::EM, span, GUTTER);
        let width = span / grid.columns as f64 - GUTTER;
        let columns = format!("{{{:.3}}}{{{}}}", (head + GUTTER) / room, grid.columns);
        let set = |math| formula(&Ruler::EM.pieces_within(math, head), head, true);
        let mut heads: Vec<Entry> = band.head.iter().flat_map(set).collect();
        for (k, row) in grid.rows().enumerate() {
            let rule = match k {
                _ if all.is_empty() => String::new(),
                0 => "\\hline".to_owned(),
                _ => format!("\\cline{{2-{}}}", grid.columns + 1),
            };
            let mut cells = vec![std::mem::take(&mut heads)];
            cells.extend(row.iter().map(|set| call(set, grid.labelled, width)));
            all.extend(slabs(side_by_side(&cells), &columns, &rule));
        }
    }
    all
}

fn call(set: &SetCell, labelled: bool, width: f64) -> Vec<Entry> {
    let mut entries = if labelled { formula(&set.label, width, true) } else { Vec::new() };
    entries.iter_mut().for_each(|entry| entry.tex = format!("\\fftlabel{{{}}}", entry.tex));
    // A page breaks before a caption, so that a butterfly stays whole.
    let captioned = set.cell.lines.iter().any(|line| line.caption);
    for (pieces, line) in set.lines.iter().zip(&set.cell.lines) {
        entries.extend(formula(pieces, width, captioned && !line.caption));
    }
    entries
}

/// The table, or several if its columns are too many for one.
pub fn table(table: &Table, room: f64) -> Vec<Vec<Slab>> {
    let rows = || std::iter::once(&table.head).chain(&table.rows);
    let widest = |k| rows().filter_map(|row| row.get(k)).map(natural_width).fold(1.0, f64::max);
    let natural: Vec<f64> = (0..rows().map(Vec::len).max().unwrap_or(0)).map(widest).collect();
    let parts = columns::share(&natural, room - 0.5, GUTTER);
    parts.iter().map(|columns| table_part(table, columns, room)).collect()
}

fn natural_width(text: &Text) -> f64 {
    let width = |inline: &Inline| match inline {
        Inline::Plain(words) => 1.05 * em_width(&[Piece::Words(words.clone())]),
        Inline::Strong(words) | Inline::Code(words) => {
            1.3 * em_width(&[Piece::Words(words.clone())])
        }
        Inline::Math(math) => em_width(&Ruler::EM.pieces(math)),
    };
    text.iter().map(width).sum::<f64>() + 0.1
}

fn table_part(table: &Table, columns: &[Column], room: f64) -> Vec<Slab> {
    let lines = |row: &Vec<Text>| {
        let cell = |c: &Column| row.get(c.index).map_or_else(Vec::new, |text| cell(text, c.width));
        side_by_side(&columns.iter().map(cell).collect::<Vec<_>>())
    };
    let mut rows: Vec<_> = std::iter::once(&table.head).chain(&table.rows).map(lines).collect();
    // Where cells take several lines, only a rule shows where a row ends.
    let (ruled, count) = (rows[1..].iter().any(|row| row.len() > 1), rows.len());
    for row in rows.iter_mut().take(if ruled { count - 1 } else { 1 }) {
        row.last_mut().into_iter().for_each(|line| line.ruled = true);
    }
    let column = |column: &Column| format!("F{{{:.4}}}", (column.width + GUTTER) / room);
    let columns = format!("{{{}}}", columns.iter().map(column).collect::<Vec<_>>().join("|"));
    slabs(rows.concat(), &columns, "")
}

/// A formula alone is broken here, so that even the longest can run over pages.
fn cell(text: &Text, width: f64) -> Vec<Entry> {
    match text.as_slice() {
        [Inline::Math(math)] => formula(&Ruler::EM.pieces_within(math, width), width, false),
        _ => vec![Entry { tex: running(text, width), clings: false }],
    }
}
