//! The level table.

use super::slabs::{Line, Rule, STUB, Stack, formula, side_by_side, slabs, stack};
use crate::document::{Band, Math, Piece};
use crate::render::breaks::Ruler;
use crate::render::levels::{self, Grid, Part};
use crate::render::tex::Dialect;

/// The rule and the margins of a cell, in em.
const GUTTER: f64 = 1.1;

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
    let mut stack = stack(all, 1.0);
    stack.head = share;
    stack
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
