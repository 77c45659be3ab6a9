//! Unicode text for a terminal.

use tera::Value;

use super::view::{Display, Printer, Role};
use super::{Output, Sources};
use crate::document::{Band, Figure, Inline, Math, MatrixPart, Table, Text};

pub const SOURCES: Sources = Sources {
    page: include_str!("../../templates/text/page.txt"),
    blocks: include_str!("../../templates/text/blocks.txt"),
    angled: false,
};

pub struct Terminal;

impl Terminal {
    pub fn new(_: &Output) -> Self {
        Self
    }
}

impl Printer for Terminal {
    fn text(&mut self, text: &[Inline], _: Role) -> String {
        format!("{text:?}")
    }
    fn formulas(&mut self, x: &[Math], _: Display) -> Value {
        format!("{x:?}").into()
    }
    fn listing(&mut self, x: &str) -> Value {
        x.into()
    }
    fn code(&mut self, x: &[(usize, Text)]) -> Value {
        format!("{x:?}").into()
    }
    fn table(&mut self, x: &Table) -> Value {
        format!("{x:?}").into()
    }
    fn levels(&mut self, x: &[Band]) -> Value {
        format!("{x:?}").into()
    }
    fn matrices(&mut self, x: &[MatrixPart]) -> Value {
        format!("{x:?}").into()
    }
    fn figure(&mut self, _: &Figure) -> Option<Value> {
        None
    }
}
