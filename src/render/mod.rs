//! Document → one format, through the templates.

use crate::document::{Block, Document, Locale, Text};
use crate::error::Result;
use crate::named::named;

named! {
    /// A format that the library writes. PDF is LaTeX put through the user's TeX.
    #[derive(Default)]
    pub enum Format("format") {
        /// Unicode text for a terminal.
        #[default]
        Text = "text" | "txt",
        /// Markdown with `$` math, for GitHub, Pandoc, Jupyter and VS Code.
        Markdown = "markdown" | "md",
        /// A LaTeX document.
        Latex = "latex" | "tex",
        /// One HTML file that loads nothing.
        Html = "html",
    }
}

/// How a [`Document`] is rendered.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Output {
    /// The format.
    pub format: Format,
    /// The body alone, to paste into a LaTeX or HTML document of one's own.
    pub fragment: bool,
    /// The source of a Tera template that replaces the format's page template.
    pub template: Option<String>,
    /// The columns of text.
    pub width: usize,
    /// Whether text has ANSI colours.
    pub color: bool,
    /// For Markdown, what the names of its SVG files start with. Without it there are none.
    pub figure_stem: Option<String>,
}

impl From<Format> for Output {
    fn from(format: Format) -> Self {
        Self { format, fragment: false, template: None, width: 80, color: false, figure_stem: None }
    }
}

/// A rendered document.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Rendered {
    /// The document.
    pub text: String,
    /// The name and the content of each file that it links to.
    pub attachments: Vec<(String, String)>,
    /// What the user should know about it.
    pub notes: Vec<String>,
}

impl Document {
    /// Renders the document. The argument is a [`Format`] or a whole [`Output`].
    pub fn render(&self, output: impl Into<Output>) -> Result<Rendered> {
        let output = output.into();
        let mut renderer = Renderer::new(&output, &self.locale)?;
        renderer.push(&self.blocks)?;
        let rendered = renderer.finish(&self.title)?;
        Ok(Rendered { notes: [self.notes.clone(), rendered.notes].concat(), ..rendered })
    }
}

/// Renders a document in parts, so that a long one is never in memory as a tree.
pub(crate) struct Renderer<'a> {
    output: &'a Output,
    locale: &'a Locale,
    body: String,
}

impl<'a> Renderer<'a> {
    pub fn new(output: &'a Output, locale: &'a Locale) -> Result<Self> {
        Ok(Self { output, locale, body: String::new() })
    }

    pub fn push(&mut self, blocks: &[Block]) -> Result<()> {
        self.body += &format!("{blocks:?}");
        Ok(())
    }

    pub fn finish(self, _title: &Text) -> Result<Rendered> {
        Ok(Rendered { text: self.body, ..Rendered::default() })
    }
}
