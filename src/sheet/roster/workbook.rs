//! An xlsx file → rows of cells, in bounded memory.

use std::io::{self, Cursor, Read};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Style, Xlsx};

use super::table::{COLUMNS, HEAD, Row, Table};
use super::{RosterOptions, columns, names, quoted};
use crate::error::{Error, Result};
use crate::limits;

/// The largest list of cell styles in bytes. It grows a hundredfold when it is read.
const STYLE_BYTES: u64 = 2 << 20;

/// The worksheets in which the class is looked for.
const WORKSHEETS: usize = 16;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

/// Reads the first visible worksheet that has known headings, or else the first that is not empty.
pub(super) fn read(bytes: &[u8], options: &RosterOptions) -> Result<Table> {
    check_unpacked_size(bytes)?;
    let mut workbook = Workbook::new(Cursor::new(bytes)).map_err(unreadable)?;
    let mut sheets = workbook.sheets_metadata().to_vec();
    sheets.retain(|s| s.typ == SheetType::WorkSheet && s.visible == SheetVisible::Visible);
    let mut chosen = Table::default();
    for sheet in sheets.iter().take(WORKSHEETS) {
        let mut table = worksheet(&mut workbook, &sheet.name)?;
        let note = format!("read only the worksheet {}", quoted(&sheet.name));
        table.notes.extend(Some(note).filter(|_| sheets.len() > 1));
        if table.rows.iter().take(HEAD).any(|row| columns::headings(&row.cells, options) > 0) {
            return Ok(table);
        }
        if chosen.rows.is_empty() {
            chosen = table;
        }
    }
    Ok(chosen)
}

/// Unpacks every part without keeping it, since the sizes that an archive states may be wrong.
fn check_unpacked_size(bytes: &[u8]) -> Result<()> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    let mut left = limits::FILE_BYTES as u64;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(unreadable)?;
        let is_styles = part.name_raw().to_ascii_lowercase().ends_with(b"styles.xml");
        let allowed = if is_styles { left.min(STYLE_BYTES) } else { left };
        let size = io::copy(&mut part.take(allowed + 1), &mut io::sink()).map_err(unreadable)?;
        if size > allowed {
            return Err(too_large());
        }
        left -= size;
    }
    Ok(())
}

/// Goes cell by cell: as a rectangle, a sheet with one stray cell far out would fill the memory.
fn worksheet(workbook: &mut Workbook, name: &str) -> Result<Table> {
    let mut reader = workbook.worksheet_cells_reader(name).map_err(unreadable)?;
    let mut table = Table::default();
    let mut row = Row { number: 0, cells: Vec::new() };
    // Many cells can share one long text.
    let mut left = limits::FILE_BYTES;
    while let Some((cell, style)) = reader.next_cell_with_style_id().map_err(unreadable)? {
        let (number, column) = (cell.get_position().0 as usize + 1, cell.get_position().1 as usize);
        if column >= COLUMNS || *cell.get_value() == DataRef::Empty {
            continue;
        }
        if number != row.number {
            table.push(std::mem::replace(&mut row, Row { number, cells: Vec::new() }))?;
        }
        let text = shown(cell.get_value(), reader.styles().get(style));
        left = left.checked_sub(text.len()).ok_or_else(too_large)?;
        row.cells.resize(row.cells.len().max(column + 1), String::new());
        row.cells[column] = names::tidy(&text);
    }
    table.push(row)?;
    Ok(table)
}

/// A cell as the spreadsheet shows it: under the format `0000`, 71 is `0071`.
fn shown(value: &DataRef, style: Option<&Style>) -> String {
    let format = style.and_then(|style| style.number_format.as_ref());
    let zeros = format.map(|format| &format.format_code).filter(|c| c.bytes().all(|b| b == b'0'));
    let width = zeros.map_or(0, |zeros| zeros.len().min(32));
    match value {
        DataRef::Int(number) => format!("{number:0width$}"),
        DataRef::Float(number) => format!("{number:0width$}"),
        DataRef::String(text) => text.clone(),
        DataRef::SharedString(text) => (*text).to_owned(),
        _ => String::new(),
    }
}

fn unreadable(_: impl std::error::Error) -> Error {
    Error::input("the file is damaged, or is an archive but no .xlsx workbook")
        .help("open it in a spreadsheet program, and save it as .xlsx or CSV")
}

fn too_large() -> Error {
    Error::limit("a workbook may unpack to at most 64 MiB, and its cell styles to 2 MiB")
        .help("save the worksheet with the students as CSV")
}
