//! Errors: a message, the place that it is about, and a hint.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

/// The result of anything that can be refused.
pub type Result<T> = std::result::Result<T, Error>;

/// Why something was refused.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A text or a file cannot be read, or is ambiguous.
    Input,
    /// The input was read, but what it asks for has no answer.
    Problem,
    /// The request is past one of the [`limits`](crate::limits).
    Limit,
}

/// A refusal. It displays as its message; [`Error::report`] adds the place and the hint.
#[derive(Debug, Clone, thiserror::Error)]
#[error("{}", .0.message)]
pub struct Error(Box<Details>);

#[derive(Debug, Clone)]
struct Details {
    kind: ErrorKind,
    message: String,
    hint: Option<String>,
    span: Option<Range<usize>>,
    excerpt: Option<Excerpt>,
    origin: Option<String>,
    field: Option<&'static str>,
}

/// The part of a line around a fault.
#[derive(Debug, Clone)]
pub(crate) struct Excerpt {
    line_number: usize,
    pub before: String,
    pub fault: String,
    pub after: String,
}

impl Excerpt {
    /// Characters kept on each side, so that a report fits 80 columns.
    const CONTEXT: usize = 24;

    fn new(text: &str, span: &Range<usize>) -> Option<Self> {
        let (head, tail) = text.split_at_checked(span.start)?;
        let tail = tail.lines().next().unwrap_or("");
        let (fault, after) = tail.split_at_checked(span.len().min(tail.len()))?;
        let before = head.rsplit('\n').next().unwrap_or("");
        let backwards = |text: &str| text.chars().rev().collect::<String>();
        Some(Self {
            line_number: head.matches('\n').count() + 1,
            before: backwards(&shortened(&backwards(before), Self::CONTEXT)),
            fault: shortened(fault, Self::CONTEXT),
            after: shortened(after, Self::CONTEXT),
        })
    }
}

/// At most `length` characters of a user's text, without control characters.
pub(crate) fn shortened(text: &str, length: usize) -> String {
    let mut characters = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    let mut short: String = characters.by_ref().take(length).collect();
    short.extend(characters.next().map(|_| '…'));
    short
}

impl Error {
    fn new(kind: ErrorKind, message: String) -> Self {
        let (hint, span, excerpt, origin, field) = Default::default();
        Self(Box::new(Details { kind, message, hint, span, excerpt, origin, field }))
    }

    pub(crate) fn input(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Input, message.into())
    }

    pub(crate) fn problem(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Problem, message.into())
    }

    pub(crate) fn limit(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Limit, message.into())
    }

    /// A fault in a TOML file, at its line.
    pub(crate) fn toml(error: &toml::de::Error, text: &str) -> Self {
        Self::input(error.message().trim()).at(error.span().unwrap_or(0..0)).within(text)
    }

    pub(crate) fn help(mut self, hint: impl Into<String>) -> Self {
        self.0.hint = Some(hint.into());
        self
    }

    /// Points at these bytes, unless the error already points somewhere.
    pub(crate) fn at(mut self, span: Range<usize>) -> Self {
        self.0.span.get_or_insert(span);
        self
    }

    /// Forgets the place, for an error in a text that is itself part of a file.
    pub(crate) fn unplaced(mut self) -> Self {
        (self.0.span, self.0.excerpt) = (None, None);
        self
    }

    /// Supplies the text that the span points into.
    pub(crate) fn within(mut self, text: &str) -> Self {
        if let (Some(span), None) = (&self.0.span, &self.0.excerpt) {
            self.0.excerpt = Excerpt::new(text, span);
        }
        self
    }

    /// Names the operand or option at fault, unless one is named already.
    pub(crate) fn about(mut self, field: &'static str) -> Self {
        self.0.field.get_or_insert(field);
        self
    }

    /// Names the file that the faulty text came from, for [`Error::report`].
    #[must_use]
    pub fn in_file(mut self, name: &str) -> Self {
        self.0.origin = Some(name.to_owned());
        self
    }

    /// The kind of refusal.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// What would work instead.
    pub fn hint(&self) -> Option<&str> {
        self.0.hint.as_deref()
    }

    /// The line of the faulty text, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.0.excerpt.as_ref().map(|excerpt| excerpt.line_number)
    }

    /// The operand (`a`, `b`) or the option (`size`, `root`, …) at fault.
    pub fn field(&self) -> Option<&str> {
        self.0.field
    }

    pub(crate) fn excerpt(&self) -> Option<&Excerpt> {
        self.0.excerpt.as_ref()
    }

    /// The message, the faulty line with a mark under the place, and the hint.
    pub fn report(&self, color: bool) -> String {
        let Details { message, hint, excerpt, origin, .. } = &*self.0;
        let title = match (origin, self.line()) {
            (Some(file), Some(line)) => format!("{file}, line {line}: {message}"),
            (Some(file), None) => format!("{file}: {message}"),
            (None, _) => message.clone(),
        };
        let mut group = Group::with_title(Level::ERROR.primary_title(title));
        if let Some(Excerpt { line_number, before, fault, after }) = excerpt {
            let mark = AnnotationKind::Primary.span(before.len()..before.len() + fault.len());
            let line = Snippet::source(format!("{before}{fault}{after} "));
            group = group.element(line.line_start(*line_number).annotation(mark));
        }
        if let Some(hint) = hint {
            group = group.element(Level::HELP.message(hint));
        }
        let renderer = if color { Renderer::styled() } else { Renderer::plain() };
        let report = renderer.render(&[group]);
        report.lines().map(str::trim_end).collect::<Vec<_>>().join("\n")
    }
}
