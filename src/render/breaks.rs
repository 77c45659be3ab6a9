//! Where formulas break across lines. Every format uses it, with a ruler of its own.

use crate::document::{Fractions, Math, Piece, Relation, em_width};

/// The characters of a number that is never broken.
const SHORT_NUMBER: usize = 10;

/// How a format measures formulas.
#[derive(Clone, Copy)]
pub struct Ruler {
    pub fractions: Fractions,
    /// The width of a piece after the one before it.
    pub piece: fn(Option<&Piece>, &Piece) -> f64,
    /// One step of indentation.
    pub indent: f64,
    /// The mark at the end of a line that a number runs over.
    pub hyphen: f64,
}

impl Ruler {
    /// Typeset formulas, in em.
    pub const EM: Self = Self {
        fractions: Fractions::Stacked,
        piece: |_, piece| em_width(std::slice::from_ref(piece)),
        indent: 1.0,
        hyphen: 0.5,
    };

    pub fn pieces(&self, math: &Math) -> Vec<Piece> {
        math.pieces(self.fractions)
    }

    /// The pieces for a narrow place, where even a fraction or a number may have to break.
    pub fn pieces_within(&self, math: &Math, room: f64) -> Vec<Piece> {
        let pieces = self.pieces(math);
        if self.width(&pieces) <= room {
            return pieces;
        }
        let is_wide = |piece: &Piece| (self.piece)(None, piece) > 0.6 * room;
        let is_wide_fraction = |piece| is_wide(piece) && matches!(piece, Piece::Fraction { .. });
        let slashed = pieces.iter().any(is_wide_fraction).then(|| math.pieces(Fractions::Slashed));
        let split = |piece: Piece| match &piece {
            Piece::Digits(digits) if digits.len() > SHORT_NUMBER && is_wide(&piece) => {
                let part = |bytes| Piece::Digits(String::from_utf8_lossy(bytes).into_owned());
                digits.as_bytes().chunks(SHORT_NUMBER / 2).map(part).collect()
            }
            _ => vec![piece],
        };
        slashed.unwrap_or(pieces).into_iter().flat_map(split).collect()
    }

    pub fn width(&self, pieces: &[Piece]) -> f64 {
        self.widths(pieces).sum()
    }

    fn widths<'p>(&self, pieces: &'p [Piece]) -> impl Iterator<Item = f64> + 'p {
        let width = self.piece;
        let before = std::iter::once(None).chain(pieces.iter().map(Some));
        before.zip(pieces).map(move |(before, piece)| width(before, piece))
    }
}

/// One line of a display. The `left` parts end, and the `right` parts start, at one column.
#[derive(Debug, Clone, Copy)]
pub struct Row<'p> {
    pub left: &'p [Piece],
    pub right: &'p [Piece],
    /// Steps of indentation before `right`.
    pub indent: usize,
    /// Whether the row goes on with the formula of the row before.
    pub continues: bool,
    /// Whether the row ends in the middle of a number.
    pub hyphenated: bool,
}

/// The formulas in rows no wider than `room`. They are aligned at their first relation,
/// unless that leaves too little room: then no row has a `left` part.
pub fn rows<'p>(formulas: &'p [Vec<Piece>], ruler: &Ruler, room: f64) -> Vec<Row<'p>> {
    let sides: Vec<_> = formulas.iter().map(|pieces| sides(pieces)).collect();
    let lefts = sides.iter().map(|(before, after)| match (before.last(), after.first()) {
        // The space before the relation counts as part of the left side.
        (last @ Some(_), Some(relation)) => {
            ruler.width(before) + (ruler.piece)(last, relation) - (ruler.piece)(None, relation)
        }
        _ => 0.0,
    });
    let left = lefts.fold(0.0, f64::max);
    let aligned = left <= room / 3.0 || sides.iter().all(|side| left + ruler.width(side.1) <= room);
    let mut rows = Vec::with_capacity(formulas.len());
    for (pieces, &(before, after)) in formulas.iter().zip(&sides) {
        if aligned {
            Breaker::new(after, ruler, room - left, 0).add_rows(before, &mut rows);
        } else {
            Breaker::new(pieces, ruler, room, 1).add_rows(&[], &mut rows);
        }
    }
    rows
}

/// A formula in rows that have no `left` part, and hang after the first.
pub fn flush<'p>(pieces: &'p [Piece], ruler: &Ruler, room: f64) -> Vec<Row<'p>> {
    let mut rows = Vec::new();
    Breaker::new(pieces, ruler, room, 1).add_rows(&[], &mut rows);
    rows
}

/// A formula in parts that are no wider than `room`, for a paragraph to flow around.
pub fn parts<'p>(pieces: &'p [Piece], ruler: &Ruler, room: f64) -> Vec<Row<'p>> {
    let mut rows = Vec::new();
    Breaker::new(pieces, &Ruler { indent: 0.0, ..*ruler }, room, 0).add_rows(&[], &mut rows);
    rows
}

/// The lines of a listing in at most `columns` characters. They still read back as input.
pub fn folded(listing: &str, columns: usize) -> String {
    let mut folded = String::with_capacity(listing.len());
    for mut line in listing.lines() {
        let is_ascii = line.is_ascii();
        while line.len() > columns && is_ascii {
            let (end, mark) = fold(&line.as_bytes()[..=columns]);
            folded.extend([&line[..end], mark]);
            line = line[end..].trim_start();
        }
        folded.extend([line, "\n"]);
    }
    folded.pop();
    folded
}

/// Where to end a line whose last character here is one too many, and with what.
fn fold(line: &[u8]) -> (usize, &'static str) {
    let after_separator = line.windows(2).rposition(|pair| matches!(pair, b", " | b"; "));
    let short = &line[..line.len() - 1];
    let between_digits = || short.windows(2).rposition(|pair| pair.iter().all(u8::is_ascii_digit));
    match after_separator {
        Some(k) => (k + 1, "\n"),
        None => (between_digits().map_or(short.len() - 1, |k| k + 1), "\\\n"),
    }
}

/// What stands before the first relation outside brackets, and the rest.
fn sides(pieces: &[Piece]) -> (&[Piece], &[Piece]) {
    let mut depth = 0;
    let first = pieces.iter().position(|piece| {
        depth += piece.nesting();
        depth == 0 && matches!(piece, Piece::Relation(_))
    });
    pieces.split_at(first.unwrap_or(0))
}

/// The places between two pieces, from the best for a break to the worst.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Gap {
    /// Between two statements.
    Clause,
    Relation,
    /// Within this many brackets.
    Within(i32, Joint),
    Digits,
    Closed,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Joint {
    Separator,
    Operator,
    Dot,
    Factor,
}

/// The gap before each piece, and one after the last.
fn gaps(pieces: &[Piece]) -> Vec<Gap> {
    let last_relation = pieces.iter().rposition(|piece| matches!(piece, Piece::Relation(_)));
    let mut gaps = vec![Gap::Closed];
    let mut depth = 0;
    for (k, pair) in pieces.windows(2).enumerate() {
        depth += pair[0].nesting();
        let ends_clause = depth == 0 && last_relation.is_some_and(|last| k < last);
        gaps.push(match (&pair[0], &pair[1]) {
            (Piece::Separator(_) | Piece::Symbol(',' | ':'), _) if ends_clause => Gap::Clause,
            (Piece::Separator(_) | Piece::Symbol(','), _) => Gap::Within(depth, Joint::Separator),
            (_, Piece::Relation(Relation::Implies)) if depth == 0 => Gap::Clause,
            (_, Piece::Relation(_)) if depth == 0 => Gap::Relation,
            (Piece::Relation(_), _) => Gap::Closed,
            (_, Piece::Relation(_) | Piece::Modulo(_)) => Gap::Within(depth, Joint::Separator),
            (_, Piece::Words(words)) if words.starts_with(' ') => {
                Gap::Within(depth, Joint::Separator)
            }
            (_, Piece::Operator(_)) => Gap::Within(depth, Joint::Operator),
            (_, Piece::Dot | Piece::Symbol('∗')) => Gap::Within(depth, Joint::Dot),
            (_, Piece::Slash) | (Piece::Close { .. }, Piece::Open { .. }) => {
                Gap::Within(depth, Joint::Factor)
            }
            (Piece::Digits(digits), Piece::Digits(_)) if !digits.ends_with(['.', ',']) => {
                Gap::Digits
            }
            _ => Gap::Closed,
        });
    }
    gaps.push(Gap::Clause);
    gaps
}

struct Breaker<'p> {
    pieces: &'p [Piece],
    /// The width of everything before each gap.
    offsets: Vec<f64>,
    ruler: Ruler,
    room: f64,
    /// The indentation of a row that starts with a relation. Others get one step more.
    hanging: usize,
}

impl<'p> Breaker<'p> {
    fn new(pieces: &'p [Piece], ruler: &Ruler, room: f64, hanging: usize) -> Self {
        let sums = ruler.widths(pieces).scan(0.0, |sum, width| {
            *sum += width;
            Some(*sum)
        });
        let offsets = std::iter::once(0.0).chain(sums).collect();
        Self { pieces, offsets, ruler: *ruler, room, hanging }
    }

    fn add_rows(&self, left: &'p [Piece], rows: &mut Vec<Row<'p>>) {
        let first =
            Row { left, right: self.pieces, indent: 0, continues: false, hyphenated: false };
        if self.offsets[self.pieces.len()] <= self.room {
            return rows.push(first);
        }
        let gaps = gaps(self.pieces);
        let (mut start, mut row) = (0, first);
        loop {
            let end = self.end_of_row(&gaps, start, row.indent);
            let hyphenated = gaps[end] == Gap::Digits;
            rows.push(Row { right: &self.pieces[start..end], hyphenated, ..row });
            if end >= self.pieces.len() {
                return;
            }
            let indent =
                self.hanging + usize::from(!matches!(self.pieces[end], Piece::Relation(_)));
            (start, row) = (end, Row { left: &[], indent, continues: true, ..first });
        }
    }

    /// The last gap that a row from `start` can reach.
    fn reach(&self, gaps: &[Gap], start: usize, indent: usize) -> usize {
        let limit = self.offsets[start] + self.room - indent as f64 * self.ruler.indent;
        let hyphen = |k: usize| if gaps[k] == Gap::Digits { self.ruler.hyphen } else { 0.0 };
        let ends = start + 1..=self.pieces.len();
        ends.take_while(|&k| self.offsets[k] + hyphen(k) <= limit).last().unwrap_or(start)
    }

    fn end_of_row(&self, gaps: &[Gap], start: usize, indent: usize) -> usize {
        let reach = self.reach(gaps, start, indent);
        // After a side that took several rows, the next side gets a row of its own.
        if start > 0
            && gaps[start] > Gap::Relation
            && let Some(end) = (start + 1..=reach).find(|&k| gaps[k] <= Gap::Relation)
        {
            return end;
        }
        let (mut from, mut last_resort) = (start, None);
        while let Some(end) = (from + 1..=reach).rev().min_by_key(|&k| gaps[k])
            && gaps[end] != Gap::Closed
        {
            // A break is wasted if what it moves to the next row must be broken there too.
            let next_reach = self.reach(gaps, end, self.hanging + 1);
            let saves = (end + 1..=next_reach).any(|k| gaps[k] <= gaps[end]);
            let filled = self.offsets[end] - self.offsets[start] > self.room / 3.0;
            if saves || (filled && gaps[end] <= Gap::Relation) {
                return end;
            }
            (from, last_resort) = (end, Some(end));
        }
        let overlong = || (reach + 1..gaps.len()).find(|&k| gaps[k] != Gap::Closed);
        last_resort.or_else(overlong).unwrap_or(self.pieces.len()).min(self.pieces.len())
    }
}
