//! Tables as stacks of short `tabular`s. A page can break between two of them, and since
//! their columns have fixed widths, one run of TeX is enough.

use serde::Serialize;

use super::running;
use crate::document::{Band, Inline, Math, Piece, Table, Text};
use crate::render::breaks::{self, Row, Ruler};
use crate::render::columns::{self, Column};
use crate::render::levels::{self, Grid, Part};
use crate::render::tex::Dialect;

/// The rule and the margins of a cell, in em.
const GUTTER: f64 = 1.1;

/// The space between two columns that have no rule, in em.
const SPACING: f64 = 1.6;

/// The most lines of a table that is kept on one page.
const WHOLE: usize = 20;

/// The fewest lines that start or end a table on a page of their own.
const STUB: usize = 4;

/// The most lines that cling to each other.
const UNBROKEN: usize = 14;

#[derive(Serialize)]
pub struct Stack {
    /// Its share of the width of the text.
    share: String,
    /// The share that the heads of the levels take.
    head: String,
    slabs: Vec<Slab>,
}

/// Lines of a table that stay on one page.
#[derive(Serialize)]
struct Slab {
    /// The columns, as the template's environment takes them.
    columns: String,
    above: Rule,
    /// Whether it stays on the page of the slab before it.
    kept: bool,
    /// If that changes here, what a page repeats when it starts with this slab or a later one.
    again: Option<String>,
    lines: Vec<String>,
}

#[derive(Serialize, Clone, Copy, PartialEq, Eq)]
#[serde(rename_all = "lowercase")]
enum Rule {
    None,
    Faint,
    /// Faint, and not through the first column.
    Inner,
    Full,
}

/// One line of one cell, or of all cells together.
#[derive(Clone, Default)]
struct Line {
    tex: String,
    /// Whether it is better not to start a page with this line.
    clings: bool,
}

fn side_by_side(cells: &[Vec<Line>]) -> Vec<Line> {
    let line = |k: usize| {
        let entries = || cells.iter().map(|cell| cell.get(k));
        let tex: Vec<_> = entries().map(|entry| entry.map_or("", |entry| &entry.tex)).collect();
        Line { tex: tex.join(" & "), clings: entries().flatten().any(|entry| entry.clings) }
    };
    (0..cells.iter().map(Vec::len).max().unwrap_or(0)).map(line).collect()
}

/// The lines in slabs of at least `least`, each of which ends where nothing clings.
fn slabs(lines: Vec<Line>, columns: &str, above: Rule, least: usize) -> Vec<Slab> {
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
fn stack(mut slabs: Vec<Slab>, share: f64) -> Stack {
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
fn formula(pieces: &[Piece], room: f64) -> Vec<Line> {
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
fn is_tall(piece: &Piece) -> bool {
    let has_root = |pieces: &[Piece]| pieces.iter().any(|piece| matches!(piece, Piece::Sqrt(_)));
    match piece {
        Piece::Fraction { numerator, denominator } => has_root(numerator) || has_root(denominator),
        piece => matches!(piece, Piece::Blank | Piece::Series { .. }),
    }
}

pub fn levels(bands: &[Band], room: f64) -> Stack {
    let head = levels::head_width(bands, &Ruler::TEX, room);
    let (span, mut all) = (room - head - GUTTER, Vec::new());
    let share = format!("{:.3}", (head + GUTTER) / room);
    for band in bands {
        let grid = Grid::wrapping(band, &Ruler::TEX, span, GUTTER);
        let width = span / grid.columns as f64 - GUTTER;
        let columns = format!("{{{share}}}{{{}}}", grid.columns);
        let set = |math| formula(&Ruler::TEX.pieces_within(math, head), head);
        let mut heads: Vec<Line> = band.head.iter().flat_map(set).collect();
        heads.iter_mut().for_each(|line| line.clings = true);
        for (k, row) in grid.rows().enumerate() {
            let has_captions = row[0].cell.lines.iter().any(|line| line.caption);
            let mut cells = vec![std::mem::take(&mut heads)];
            cells.extend(levels::abreast(row, grid.labelled, |pieces, part| {
                call_line(pieces, part, width, has_captions)
            }));
            let above = if k == 0 { Rule::Full } else { Rule::Inner };
            let least = if has_captions { 3 } else { STUB };
            let mut slabs = slabs(side_by_side(&cells), &columns, above, least);
            let level = || reminder(band.head.iter(), room);
            let labels = row.iter().map(|set| &set.cell.label).filter(|_| grid.labelled);
            let reminders = [
                if k == 0 { String::new() } else { level() },
                reminder(band.head.iter().chain(labels), room),
            ];
            slabs.iter_mut().zip(reminders).for_each(|(slab, again)| slab.again = Some(again));
            all.extend(slabs);
        }
    }
    Stack { head: share, ..stack(all, 1.0) }
}

/// A page breaks before a caption, so that a butterfly stays whole.
fn call_line(pieces: &[Piece], part: Part, width: f64, has_captions: bool) -> Vec<Line> {
    let mut lines = formula(pieces, width);
    for line in &mut lines {
        match part {
            Part::Label => line.tex = format!("\\fftlabel{{{}}}", line.tex),
            Part::Caption => line.tex = format!("\\fftcaption{{{}}}", line.tex),
            Part::Working => line.clings |= has_captions,
        }
    }
    lines
}

/// Says where in the recursion a page goes on, with as many of the formulas as fit on a line.
fn reminder<'m>(formulas: impl Iterator<Item = &'m Math>, mut room: f64) -> String {
    let fitting = formulas.map(|math| Ruler::TEX.pieces(math)).take_while(|pieces| {
        room -= Ruler::TEX.width(pieces) + 2.0;
        room > 0.0
    });
    let spelled: Vec<_> = fitting.map(|it| format!("${}$", Dialect::Latex.spell(&it))).collect();
    format!("\\fftreminder{{{}}}", spelled.join("\\qquad "))
}

/// The table, or several if its columns are too many for one.
pub fn table(table: &Table, room: f64) -> Vec<Stack> {
    let parts = columns::share(&columns::natural_widths(table), room, SPACING);
    parts.iter().map(|columns| table_part(table, columns, room)).collect()
}

fn table_part(table: &Table, columns: &[Column], room: f64) -> Stack {
    let share = |column: &Column| ((column.width + SPACING) / room * 1e4).floor() / 1e4;
    let shares: Vec<f64> = columns.iter().map(share).collect();
    let spec: String = shares.iter().map(|share| format!("F{{{share}}}")).collect();
    let spec = format!("{{{spec}}}");
    let lines = |row: &Vec<Text>| {
        let cell = |c: &Column| row.get(c.index).map_or_else(Vec::new, |text| cell(text, c.width));
        side_by_side(&columns.iter().map(cell).collect::<Vec<_>>())
    };
    let rows: Vec<_> = table.rows.iter().map(lines).collect();
    let mut all = slabs(lines(&table.head), &spec, Rule::Full, UNBROKEN);
    let head = all.first().map(|head| format!("\\ffthead{spec}{{{}}}", head.lines.join(" \\\\ ")));
    let start = all.len();
    // Where cells take several lines, only a rule shows where a row ends.
    if rows.iter().any(|row| row.len() > 1) {
        all.extend(rows.into_iter().flat_map(|row| slabs(row, &spec, Rule::Faint, STUB)));
    } else {
        all.extend(slabs(rows.concat(), &spec, Rule::None, STUB));
    }
    if let Some(first) = all.get_mut(start) {
        (first.above, first.kept, first.again) = (Rule::Full, true, head);
    }
    stack(all, shares.iter().sum())
}

/// A formula alone is broken here, so that even the longest can run over pages.
fn cell(text: &Text, width: f64) -> Vec<Line> {
    match text.as_slice() {
        [Inline::Math(math)] => formula(&Ruler::TEX.pieces_within(math, width), width),
        _ => vec![Line { tex: running(text, width), clings: false }],
    }
}
