//! Markdown with `$` math, as GitHub, Pandoc, Jupyter and VS Code all read it.

mod escape;

use serde::Serialize;
use tera::{Context, Value};

use self::escape::{escape, fence, guarded};
use super::breaks::{self, Row, Ruler};
use super::levels::{self, Grid, Part};
use super::tex::Dialect::Web;
use super::text::{Terminal, split_branches};
use super::view::{Display, Printer, Role, value};
use super::{Rendered, Sources, columns, plain};
use crate::document::{Band, Figure, Inline, Math, MatrixPart, Piece, Table, Text};
use crate::error::Result;
use crate::limits;

pub const SOURCES: Sources = Sources {
    page: include_str!("../../../templates/markdown/page.md"),
    blocks: include_str!("../../../templates/markdown/blocks.md"),
    angled: false,
};

/// The width in em of GitHub's and Jupyter's column of text, as the ruler measures it.
const ROOM: f64 = 43.0;

/// The rules and margins of a table's cell, in em.
const GUTTER: f64 = 1.6;

/// The columns of a tree that is drawn in characters.
const TREE_COLUMNS: usize = 96;

pub struct Markdown<'a> {
    figure_stem: Option<&'a str>,
    attachments: Vec<(String, String)>,
    /// What the formulas so far take of GitHub's budget.
    cost: usize,
}

#[derive(Serialize)]
struct Verbatim<'a> {
    fence: String,
    text: &'a str,
}

#[derive(Serialize)]
struct Pipes {
    head: Vec<String>,
    /// Pandoc shares the width of the page as these lines share theirs.
    dashes: Vec<String>,
    rows: Vec<Vec<String>>,
}

#[derive(Serialize)]
struct Picture {
    file: String,
    description: String,
    caption: String,
}

impl<'a> Markdown<'a> {
    pub fn new(figure_stem: Option<&'a str>) -> Self {
        Self { figure_stem, attachments: Vec::new(), cost: 0 }
    }

    fn charged(&mut self, tex: String) -> String {
        self.cost += 1 + tex.matches('{').count();
        tex
    }

    /// A formula within text. A long one is several, so that the line can break, and its
    /// words are plain text.
    fn inline(&mut self, pieces: &[Piece], room: f64) -> String {
        let is_words = |piece: &Piece| matches!(piece, Piece::Words(_));
        let mut line = String::new();
        for run in pieces.chunk_by(|a, b| !is_words(a) && !is_words(b)) {
            if let [Piece::Words(words)] = run {
                let is_spaced = words.starts_with(' ') || !line.ends_with('$');
                line.extend([if is_spaced { "" } else { " " }, &escape(words)]);
                continue;
            }
            for part in breaks::parts(run, &Ruler::TEX, room) {
                let space = if line.is_empty() || line.ends_with(' ') { "" } else { " " };
                let hyphen = if part.hyphenated { "\\backslash" } else { "" };
                let tex = self.charged(Web.spell(part.right));
                line.extend([space, "$", &tex, hyphen, "$"]);
            }
        }
        line
    }

    fn display(&mut self, rows: &[Row], boxed: bool) -> String {
        let tex = match rows {
            [row] if row.left.is_empty() => Web.right(row),
            [row] => Web.aligned(&[*row]).concat().replacen(" &", " ", 1),
            _ => format!(
                "\\begin{{aligned}}\n{}\n\\end{{aligned}}",
                Web.aligned(rows).join(" \\\\\n")
            ),
        };
        self.displayed(if boxed { format!("\\boxed{{{tex}}}") } else { tex })
    }

    fn displayed(&mut self, tex: String) -> String {
        // A line of its own that is only `=` or starts with `+` would be Markdown.
        let guard = if tex.starts_with(['=', '+', '-']) { "{}" } else { "" };
        self.charged(format!("$$\n{guard}{tex}\n$$"))
    }

    fn running(&mut self, text: &[Inline], room: f64) -> String {
        let (mut line, mut after_math) = (String::new(), false);
        for inline in text {
            let next = match inline {
                Inline::Plain(words) => escape(words),
                Inline::Strong(words) => strong(words),
                Inline::Code(words) => code_span(words),
                Inline::Math(math) => self.inline(&Ruler::TEX.pieces(math), room),
            };
            if next.is_empty() {
                continue;
            }
            // GitHub sees a formula only after a space, and not before a letter or a digit.
            let is_math = matches!(inline, Inline::Math(_));
            let touches = |c: char| c.is_alphanumeric() || !c.is_ascii();
            if (is_math || (after_math && next.starts_with(touches))) && !line.ends_with(' ') {
                line.push(' ');
            }
            line += &next;
            after_math = is_math;
        }
        line.trim().to_owned()
    }

    /// A level as a table: what holds for it in the first column, and its calls beside that.
    fn level(&mut self, band: &Band, head: f64) -> Pipes {
        let span = ROOM - head - GUTTER;
        let grid = Grid::wrapping(band, &Ruler::TEX, span, GUTTER);
        let width = span / grid.columns as f64 - GUTTER;
        let mut columns = vec![Vec::new(); 1 + grid.columns];
        for math in &band.head {
            columns[0].extend(self.cell_lines(&Ruler::TEX.pieces(math), head));
        }
        for (k, row) in grid.rows().enumerate() {
            let calls = levels::abreast(row, true, |pieces, part| match part {
                // The table's own head is bold already.
                Part::Label if k > 0 => vec![self.label(pieces)],
                Part::Label => vec![self.inline(pieces, ROOM)],
                _ => self.cell_lines(pieces, width),
            });
            let height = columns[1..].iter().map(Vec::len).max().unwrap_or(0);
            for (column, call) in columns[1..].iter_mut().zip(calls) {
                column.resize(height, String::new());
                column.extend(call);
            }
        }
        let height = columns.iter().map(Vec::len).max().unwrap_or(0);
        let mut columns: Vec<_> = columns.into_iter().map(Vec::into_iter).collect();
        let mut row = || columns.iter_mut().map(|cells| cells.next().unwrap_or_default()).collect();
        let widths = std::iter::once(head).chain(vec![width; grid.columns]);
        Pipes { head: row(), dashes: dashes(widths), rows: (1..height).map(|_| row()).collect() }
    }

    /// A call's label among the rows of a table, with its words in bold.
    fn label(&mut self, pieces: &[Piece]) -> String {
        let is_words = |piece: &Piece| matches!(piece, Piece::Words(_));
        let run = |run: &[Piece]| match run {
            [Piece::Words(words)] => strong(words.trim()),
            math => self.inline(math, ROOM),
        };
        let runs = pieces.chunk_by(|a, b| !is_words(a) && !is_words(b));
        runs.map(run).collect::<Vec<_>>().join(" ")
    }

    /// A formula in the rows of a table, one below the other.
    fn cell_lines(&mut self, pieces: &[Piece], width: f64) -> Vec<String> {
        if Ruler::TEX.width(pieces) <= width {
            return vec![self.inline(pieces, f64::INFINITY)];
        }
        let line = |row: &Row| match row.continues {
            true => {
                format!("${}$", self.charged(Web.right(&Row { indent: row.indent + 1, ..*row })))
            }
            false => {
                let hyphen = if row.hyphenated { "\\backslash" } else { "" };
                let tex = Web.spell(&pieces[..row.left.len() + row.right.len()]);
                format!("${}{hyphen}$", self.charged(tex))
            }
        };
        breaks::rows(&[pieces], &Ruler::TEX, width).iter().map(line).collect()
    }
}

/// The lines under the heads of columns that are this many em wide.
fn dashes(widths: impl IntoIterator<Item = f64>) -> Vec<String> {
    widths.into_iter().map(|width| "-".repeat((width.min(ROOM) + GUTTER) as usize + 2)).collect()
}

/// Emphasis must not start or end with a space.
fn strong(words: &str) -> String {
    let words = escape(words);
    match words.trim() {
        "" => words,
        inner => words.replacen(inner, &format!("**{inner}**"), 1),
    }
}

fn code_span(words: &str) -> String {
    let (fence, space) = (fence(words, 1), if words.contains('`') { " " } else { "" });
    format!("{fence}{space}{}{space}{fence}", plain::harmless(words))
}

fn verbatim(text: &str) -> Value {
    value(&Verbatim { fence: fence(text, 3), text })
}

/// A file's name as the target of a link.
fn percent_encoded(name: &str) -> String {
    form_urlencoded::byte_serialize(name.as_bytes()).collect::<String>().replace('+', "%20")
}

impl Printer for Markdown<'_> {
    fn text(&mut self, text: &[Inline], role: Role) -> String {
        let line = self.running(text, ROOM / 2.0);
        if matches!(role, Role::Title | Role::Heading(_)) { line } else { guarded(&line) }
    }

    fn formulas(&mut self, formulas: &[Math], display: Display) -> Value {
        let pieces: Vec<_> = formulas.iter().map(|math| Ruler::TEX.pieces(math)).collect();
        self.display(&breaks::rows(&pieces, &Ruler::TEX, ROOM), display == Display::Answer).into()
    }

    fn listing(&mut self, lines: &str) -> Value {
        verbatim(lines.trim_end())
    }

    fn code(&mut self, lines: &[(usize, Text)]) -> Value {
        if lines.iter().any(|line| !split_branches(&line.1).0.trim().is_empty()) {
            return verbatim(&Terminal::new(TREE_COLUMNS, false).drawn(lines));
        }
        let mut line = |(depth, text): &(usize, Text)| {
            let line = format!("{} {}", "&emsp;".repeat(2 * depth), self.text(text, Role::Item));
            line.trim_start().to_owned()
        };
        // Two spaces end a line in every reader.
        lines.iter().map(&mut line).collect::<Vec<_>>().join("  \n").into()
    }

    fn table(&mut self, table: &Table) -> Value {
        let count = table.rows.iter().map(Vec::len).fold(table.head.len(), usize::max);
        let room = (ROOM / count as f64).max(ROOM / 3.0);
        let mut cells = |row: &Vec<Text>| {
            let mut cells: Vec<_> = row.iter().map(|text| self.running(text, room)).collect();
            cells.resize(count, String::new());
            cells
        };
        let (head, rows) = (cells(&table.head), table.rows.iter().map(cells).collect());
        value(&[Pipes { head, dashes: dashes(columns::natural_widths(table)), rows }])
    }

    fn levels(&mut self, bands: &[Band]) -> Value {
        let head = levels::head_width(bands, &Ruler::TEX, ROOM);
        value(&bands.iter().map(|band| self.level(band, head)).collect::<Vec<_>>())
    }

    fn matrices(&mut self, parts: &[MatrixPart]) -> Value {
        let lines = columns::matrix_lines(parts, &Ruler::TEX, ROOM + 4.0, 0.9);
        let displays: Vec<_> =
            lines.iter().map(|line| self.displayed(Web.matrices(line))).collect();
        displays.join("\n\n").into()
    }

    fn is_interactive(&self) -> bool {
        false
    }

    fn figure(&mut self, figure: &Figure) -> Option<Value> {
        let name = format!("{}-{}.svg", self.figure_stem?, self.attachments.len() + 1);
        let file = percent_encoded(&name);
        self.attachments.push((name, super::svg::file(figure)));
        let caption = self.text(&figure.caption, Role::Paragraph);
        Some(value(&Picture { file, description: escape(&figure.description), caption }))
    }

    fn finish(&mut self, _title: &Text, _body: &str, _page: &mut Context) -> Result<Rendered> {
        let note = (self.cost > limits::GITHUB_MATH).then(|| {
            format!(
                "GitHub will not render all of this page's formulas (they cost {} of its {}); \
                 other readers will, and --detail summary makes the page shorter",
                self.cost,
                limits::GITHUB_MATH
            )
        });
        let attachments = std::mem::take(&mut self.attachments);
        Ok(Rendered { attachments, notes: note.into_iter().collect(), ..Rendered::default() })
    }
}
