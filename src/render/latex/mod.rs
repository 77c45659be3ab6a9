//! A LaTeX document that compiles as it stands, in one run.

mod escape;
mod tables;
mod tikz;

use serde::Serialize;
use tera::{Context, Value};

use self::escape::Script;
pub use self::escape::escape;
use super::breaks::{self, Ruler};
use super::tex::Dialect;
use super::view::{Display, Printer, Role, value};
use super::{Output, Rendered, Sources, columns};
use crate::document::{Band, Figure, Inline, Locale, Math, MatrixPart, Point, Table, Text};
use crate::error::Result;

pub const SOURCES: Sources = Sources {
    page: include_str!("../../../templates/latex/page.tex"),
    blocks: include_str!("../../../templates/latex/blocks.tex"),
    angled: true,
};

const MACROS: &str = include_str!("../../../templates/latex/macros.tex");
const PDFLATEX_FONTS: &str = include_str!("../../../templates/latex/fonts-pdflatex.tex");
const XELATEX_FONTS: &str = include_str!("../../../templates/latex/fonts-xelatex.tex");
const CHINESE_FONTS: &str = include_str!("../../../templates/latex/fonts-chinese.tex");

/// The room that a page has.
#[derive(Clone, Copy)]
struct Page {
    /// The width of the text, in em.
    width: f64,
    /// The largest figure, in pt.
    figure: Point,
}

/// The page of the built-in template.
const OWN_PAGE: Page = Page { width: 43.0, figure: Point { x: 470.0, y: 580.0 } };

/// Someone else's page, which may be as narrow as that of the plain `article` class.
const OTHER_PAGE: Page = Page { width: 32.0, figure: Point { x: 344.0, y: 430.0 } };

/// The most rows of a framed answer, which cannot break across pages.
const FRAMED_ROWS: usize = 16;

/// The most lines in one environment, since TeX holds all of them in memory.
const LINES_AT_ONCE: usize = 200;

pub struct Latex<'a> {
    locale: &'a Locale,
    fragment: bool,
    page: Page,
    has_figures: bool,
}

#[derive(Serialize)]
struct Formulas<'a> {
    framed: bool,
    groups: Vec<&'a [String]>,
}

#[derive(Serialize)]
struct CodeLine {
    depth: usize,
    text: String,
}

#[derive(Serialize)]
struct Picture {
    commands: Vec<String>,
    caption: String,
}

impl<'a> Latex<'a> {
    pub fn new(output: &Output, locale: &'a Locale) -> Self {
        let own = output.template.as_ref().is_none_or(|template| template == SOURCES.page);
        let page = if own && !output.fragment { OWN_PAGE } else { OTHER_PAGE };
        Self { locale, fragment: output.fragment, page, has_figures: false }
    }

    /// The packages and the macros that the body needs. A fragment only names the packages.
    fn preamble(&self, unicode: bool, chinese: bool) -> String {
        let mut packages = String::new();
        packages += if chinese { CHINESE_FONTS } else { "" };
        packages += if unicode { XELATEX_FONTS } else { PDFLATEX_FONTS };
        let babel = &self.locale.babel;
        if !babel.is_empty() && babel.chars().all(|c| c.is_ascii_alphanumeric() || c == '-') {
            // Not every TeX has the language, and without it only the hyphenation is worse.
            packages +=
                &format!("\\IfFileExists{{{babel}.ldf}}{{\\usepackage[{babel}]{{babel}}}}{{}}\n");
        }
        packages += "\\usepackage{amsmath,amssymb,array,graphicx}\n";
        packages += if self.has_figures { "\\usepackage{tikz}\n" } else { "" };
        if self.fragment {
            packages = packages.lines().map(|line| format!("%   {line}\n")).collect();
        }
        packages + MACROS.trim_end()
    }
}

/// Running text in a column that is `room` em wide.
fn running(text: &[Inline], room: f64) -> String {
    let spelled = |inline: &Inline| match inline {
        Inline::Plain(words) => escape(words),
        Inline::Strong(words) => format!("\\textbf{{{}}}", escape(words)),
        Inline::Code(words) => format!("\\texttt{{{}}}", escape(words)),
        Inline::Math(math) => match Ruler::EM.pieces_within(math, room).as_slice() {
            [] => String::new(),
            short if Ruler::EM.width(short) < room / 3.0 => {
                format!("${}$", Dialect::Latex.spell(short))
            }
            long => format!("${}$", Dialect::Flowing.spell(long)),
        },
    };
    text.iter().map(spelled).collect()
}

impl Printer for Latex<'_> {
    fn text(&mut self, text: &[Inline], role: Role) -> String {
        let is_large = matches!(role, Role::Title | Role::Heading(_));
        running(text, self.page.width / if is_large { 2.0 } else { 1.0 })
    }

    fn formulas(&mut self, formulas: &[Math], display: Display) -> Value {
        let room = self.page.width - 2.0;
        let pieces: Vec<_> = formulas.iter().map(|f| Ruler::EM.pieces_within(f, room)).collect();
        let rows = Dialect::Latex.aligned(&breaks::rows(&pieces, &Ruler::EM, room));
        let framed = display == Display::Answer && rows.len() <= FRAMED_ROWS;
        value(&Formulas { framed, groups: rows.chunks(LINES_AT_ONCE).collect() })
    }

    fn listing(&mut self, lines: &str) -> Value {
        // A character of the typewriter font is a little over half an em wide.
        let folded = breaks::folded(lines, (self.page.width * 1.88) as usize);
        let folded = folded.replace("\\end{", "\\end {");
        let lines: Vec<&str> = folded.lines().collect();
        value(&lines.chunks(LINES_AT_ONCE).map(|group| group.join("\n")).collect::<Vec<_>>())
    }

    fn code(&mut self, lines: &[(usize, Text)]) -> Value {
        let line = |(depth, text): &(usize, Text)| CodeLine {
            depth: *depth,
            text: running(text, self.page.width / 2.0),
        };
        value(&lines.iter().map(line).collect::<Vec<_>>())
    }

    fn table(&mut self, table: &Table) -> Value {
        value(&tables::table(table, self.page.width))
    }

    fn levels(&mut self, bands: &[Band]) -> Value {
        value(&tables::levels(bands, self.page.width))
    }

    fn matrices(&mut self, parts: &[MatrixPart]) -> Value {
        // The template shrinks a line that is a little too wide, which is better than a break.
        let lines = columns::matrix_lines(parts, &Ruler::EM, 1.3 * self.page.width, 0.7);
        value(&lines.iter().map(|line| Dialect::Latex.matrices(line)).collect::<Vec<_>>())
    }

    fn figure(&mut self, figure: &Figure) -> Option<Value> {
        self.has_figures = true;
        let caption = running(&figure.caption, self.page.width);
        Some(value(&Picture { commands: tikz::commands(figure, self.page.figure), caption }))
    }

    fn finish(&mut self, title: &Text, body: &str, page: &mut Context) -> Result<Rendered> {
        let title = self.text(title, Role::Title);
        let scripts =
            || title.chars().chain(body.chars()).filter(|c| !c.is_ascii()).map(Script::of);
        let chinese = scripts().any(|script| script == Script::Ideographic);
        let unicode = scripts().any(|script| script != Script::Western);
        page.insert("engine", if unicode { "xelatex" } else { "pdflatex" });
        page.insert("class", if chinese { "ctexart" } else { "article" });
        page.insert("preamble", &self.preamble(unicode, chinese));
        let body = body.trim_matches('\n');
        page.insert("body", &format!("\\begin{{fftbody}}\n{body}\n\\end{{fftbody}}"));
        Ok(Rendered::default())
    }
}
