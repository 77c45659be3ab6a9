//! The layout of the level table: how many calls of a level stand side by side.

use super::breaks::Ruler;
use crate::document::{Band, Cell, Piece};

/// A band, laid out in rows of equally wide cells.
pub struct Grid<'a> {
    /// A power of two. With more than one, no line has to break.
    pub columns: usize,
    /// Whether the cells take several rows, so that only its label tells which call a cell is.
    pub labelled: bool,
    /// The width that the cells need to stay unbroken, with their gutters.
    pub width: f64,
    pub cells: Vec<SetCell<'a>>,
}

pub struct SetCell<'a> {
    pub cell: &'a Cell,
    pub label: Vec<Piece>,
    /// One for each of the cell's lines.
    pub lines: Vec<Vec<Piece>>,
}

impl<'a> Grid<'a> {
    /// Shares `room` between the cells. Each needs `gutter` for its rule and its margins.
    pub fn new(band: &'a Band, ruler: &Ruler, room: f64, gutter: f64) -> Self {
        let set = |cell: &'a Cell| SetCell {
            cell,
            label: ruler.pieces_within(&cell.label, room - gutter),
            lines: cell
                .lines
                .iter()
                .map(|line| ruler.pieces_within(&line.math, room - gutter))
                .collect(),
        };
        let cells: Vec<_> = band.cells.iter().map(set).collect();
        let line = widest(ruler, cells.iter().flat_map(|cell| &cell.lines));
        let label = widest(ruler, cells.iter().map(|cell| &cell.label));
        let width = |columns: usize| {
            let content = if columns < cells.len() { line.max(label) } else { line };
            columns as f64 * (content + gutter)
        };
        let halved = std::iter::successors(Some(cells.len()), |columns| Some(columns / 2));
        let mut candidates = halved.take_while(|&columns| columns > 1);
        let columns = candidates.find(|&columns| width(columns) <= room).unwrap_or(1);
        Self { columns, labelled: columns < cells.len(), width: width(columns), cells }
    }

    pub fn rows(&self) -> impl Iterator<Item = &[SetCell<'a>]> {
        self.cells.chunks(self.columns)
    }
}

/// The width of the column that says what holds for each level: at most a third of the table.
pub fn head_width(bands: &[Band], ruler: &Ruler, room: f64) -> f64 {
    let heads: Vec<_> = bands.iter().flat_map(|b| &b.head).map(|m| ruler.pieces(m)).collect();
    widest(ruler, heads.iter()).min(room / 3.0)
}

fn widest<'p>(ruler: &Ruler, formulas: impl Iterator<Item = &'p Vec<Piece>>) -> f64 {
    formulas.map(|pieces| ruler.width(pieces)).fold(0.0, f64::max)
}
