//! A line of the terminal, which knows its width whatever colours it has.

use unicode_width::UnicodeWidthChar;

use crate::render::plain::columns;

/// What text is, which decides on its colour.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Ink {
    #[default]
    Normal,
    Strong,
    Heading,
    Quiet,
    Code,
    Answer,
}

impl Ink {
    fn ansi(self) -> Option<&'static str> {
        match self {
            Self::Normal => None,
            Self::Strong => Some("\x1b[1m"),
            Self::Heading => Some("\x1b[1;34m"),
            Self::Quiet => Some("\x1b[2m"),
            Self::Code => Some("\x1b[36m"),
            Self::Answer => Some("\x1b[1;32m"),
        }
    }
}

#[derive(Debug, Clone, Default)]
pub struct Line {
    spans: Vec<(Ink, String)>,
    width: usize,
}

impl Line {
    pub fn new(text: &str, ink: Ink) -> Self {
        Self::default().with(text, ink)
    }

    pub fn blank(width: usize) -> Self {
        Self::default().padded(width)
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn with(mut self, text: &str, ink: Ink) -> Self {
        self.width += columns(text);
        self.push(text, ink);
        self
    }

    pub fn then(mut self, other: &Self) -> Self {
        self.width += other.width;
        other.spans.iter().for_each(|(ink, text)| self.push(text, *ink));
        self
    }

    pub fn padded(mut self, width: usize) -> Self {
        self.push(&" ".repeat(width.saturating_sub(self.width)), Ink::Normal);
        self.width = self.width.max(width);
        self
    }

    fn push(&mut self, text: &str, ink: Ink) {
        match self.spans.last_mut() {
            Some((last, span)) if *last == ink => span.push_str(text),
            _ if text.is_empty() => {}
            _ => self.spans.push((ink, text.to_owned())),
        }
    }

    /// The line cut wherever it is full: the last resort for what has no place to break.
    pub fn cut(self, width: usize) -> Vec<Self> {
        if self.width <= width {
            return vec![self];
        }
        let (mut lines, mut line) = (Vec::new(), Self::default());
        for (ink, c) in
            self.spans.iter().flat_map(|(ink, text)| text.chars().map(move |c| (ink, c)))
        {
            if line.width > 0 && line.width + c.width().unwrap_or(0) > width {
                lines.push(std::mem::take(&mut line));
            }
            line = line.with(c.encode_utf8(&mut [0; 4]), *ink);
        }
        lines.push(line);
        lines
    }

    /// Appends the line, without spaces at its end.
    pub fn write(&self, color: bool, text: &mut String) {
        for (ink, span) in &self.spans {
            match ink.ansi().filter(|_| color) {
                Some(ansi) => text.extend([ansi, span, "\x1b[0m"]),
                None => text.push_str(span),
            }
        }
        text.truncate(text.trim_end_matches(' ').len());
    }
}
