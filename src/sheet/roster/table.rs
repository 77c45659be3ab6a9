//! A file → rows of cells, whatever its encoding and separator.

use super::{RosterOptions, columns, names, nobody, too_many, workbook};
use crate::error::{Error, Result};
use crate::limits;
use crate::parse::{Decoded, decode};

/// The columns that are kept. Exports put who a person is first and the grades after it.
pub(super) const COLUMNS: usize = 64;

/// The rows in which the header is looked for.
pub(super) const HEAD: usize = 50;

/// Of equals the last wins, and a tab is the least likely to be part of a cell.
const SEPARATORS: &[u8] = b",|;\t";

/// A row that is not empty.
#[derive(Debug)]
pub(super) struct Row {
    /// As an editor or a spreadsheet counts.
    pub number: usize,
    pub cells: Vec<String>,
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(String::as_str).filter(|cell| !cell.is_empty())
    }

    pub fn text(&self) -> String {
        self.filled().collect::<Vec<_>>().join(" ")
    }
}

#[derive(Debug, Default)]
pub(super) struct Table {
    pub rows: Vec<Row>,
    /// Whether a comma in a name that lacks its quotes would shift the cells after it.
    pub has_commas: bool,
    pub notes: Vec<String>,
}

impl Table {
    pub fn read(bytes: &[u8], options: &RosterOptions) -> Result<Self> {
        let other_format = |what: &str| {
            Err(Error::input(format!("{what} cannot be read as a class list"))
                .help("open it in a spreadsheet program, and save it as .xlsx or CSV"))
        };
        let table = match bytes {
            [b'P', b'K', 3, 4, ..] => workbook::read(bytes, options)?,
            [0xd0, 0xcf, 0x11, 0xe0, ..] => other_format("an old or encrypted Excel workbook")?,
            [b'%', b'P', b'D', b'F', ..] => other_format("a PDF")?,
            _ => match decoded(bytes, options)? {
                Decoded { text, .. } if text.trim_start().starts_with('<') => {
                    other_format("HTML or XML")?
                }
                Decoded { text, note } => {
                    Self { notes: Vec::from_iter(note), ..Self::from_text(&text, options)? }
                }
            },
        };
        if table.rows.is_empty() { Err(nobody()) } else { Ok(table) }
    }

    /// Adds a row, unless it is empty.
    pub fn push(&mut self, row: Row) -> Result<()> {
        // Titles, headings and staff come on top of the students.
        if self.rows.len() > limits::VARIANTS + 1000 {
            return Err(too_many());
        }
        if row.filled().next().is_some() {
            self.rows.push(row);
        }
        Ok(())
    }

    fn from_text(text: &str, options: &RosterOptions) -> Result<Self> {
        let (first, rest) = text.split_once('\n').unwrap_or((text, ""));
        match first.trim_matches('"').strip_prefix("sep=").map(str::as_bytes) {
            Some(&[separator, ..]) if separator.is_ascii() => Self::split(rest, separator, 2),
            _ => Self::split(text, separator(text, options), 1),
        }
    }

    fn split(text: &str, separator: u8, first_line: usize) -> Result<Self> {
        let mut table = Self { has_commas: separator == b',', ..Self::default() };
        let mut reader = reader(text, separator);
        let (mut record, mut start, mut line) = (csv::StringRecord::new(), 0, first_line);
        while reader.read_record(&mut record).map_err(|error| Error::input(error.to_string()))? {
            let end = reader.position().byte() as usize;
            let source = text.get(start..end).unwrap_or("");
            let number = line + source.bytes().take_while(|&byte| byte == b'\n').count();
            if source.trim().contains('\n') && source.matches('"').count() % 2 == 1 {
                return Err(Error::input(format!("a quote in row {number} is never closed"))
                    .help("close it, or remove it"));
            }
            table.push(Row { number, cells: cells(&record) })?;
            (start, line) = (end, line + source.matches('\n').count());
        }
        Ok(table)
    }
}

/// Chinese lists come in encodings that nothing marks, but their headings give them away.
fn decoded(bytes: &[u8], options: &RosterOptions) -> Result<Decoded> {
    let plain = decode(bytes, options.encoding.as_deref())?;
    if plain.note.is_none() {
        return Ok(plain);
    }
    let mut chinese = ["gb18030", "big5"].iter().filter_map(|name| decode(bytes, Some(name)).ok());
    let has_heading = |text: &str| ["学号", "學號", "姓名"].iter().any(|word| text.contains(word));
    if let Some(decoded) = chinese.find(|decoded| has_heading(&decoded.text)) {
        return Ok(decoded);
    }
    // Without headings: common characters take two high bytes each, and no western name has
    // four letters with accents in a row.
    let runs = || bytes.split(u8::is_ascii).map(<[u8]>::len);
    let is_chinese = runs().all(|length| length % 2 == 0) && runs().any(|length| length >= 4);
    let Some(mut decoded) = decode(bytes, Some("gb18030")).ok().filter(|_| is_chinese) else {
        return Ok(plain);
    };
    decoded.note = Some("not UTF-8, so read as GB18030; --encoding names another encoding".into());
    Ok(decoded)
}

/// The separator that reveals the most headings, or else the one that most lines have.
fn separator(text: &str, options: &RosterOptions) -> u8 {
    let headings = |separator| {
        let records = reader(text, separator).into_records().take(HEAD).flatten();
        records.map(|record| columns::headings(&cells(&record), options)).max().unwrap_or(0)
    };
    let lines: Vec<_> = text.lines().filter(|line| !line.trim().is_empty()).take(HEAD).collect();
    let is_common = |separator: &u8| {
        let separates = |line: &str| match separator {
            // The comma of "Müller, Zoë" is part of a name.
            b',' if line.contains(", ") => line.split(',').map(str::trim).any(names::looks_like_id),
            _ => line.as_bytes().contains(separator),
        };
        2 * lines.iter().filter(|line| separates(line)).count() > lines.len()
    };
    // All that do not occur read the text alike, so one will do for them.
    let absent = SEPARATORS.iter().rfind(|separator| !text.as_bytes().contains(separator));
    let worth_trying = |it: &&u8| Some(*it) == absent || text.as_bytes().contains(it);
    let candidates = SEPARATORS.iter().filter(worth_trying);
    let best = candidates.max_by_key(|&separator| (headings(*separator), is_common(separator)));
    best.copied().unwrap_or(b'\t')
}

fn reader(text: &str, separator: u8) -> csv::Reader<&[u8]> {
    let mut builder = csv::ReaderBuilder::new();
    builder.has_headers(false).flexible(true).delimiter(separator).from_reader(text.as_bytes())
}

fn cells(record: &csv::StringRecord) -> Vec<String> {
    // After a separator and a space, the CSV reader takes quotes for part of the cell.
    let unquoted = |cell: &str| {
        let inner = cell.strip_prefix(" \"").and_then(|rest| rest.trim_end().strip_suffix('"'));
        names::tidy(inner.unwrap_or(cell))
    };
    record.iter().take(COLUMNS).map(unquoted).collect()
}
