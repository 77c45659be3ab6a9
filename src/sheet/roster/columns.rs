//! Which columns say who a student is.

use super::table::{HEAD, Row, Table};
use super::vocabulary::{self, Content, key};
use super::{RosterOptions, Skip, Student, names, quoted, some_of};
use crate::error::{Error, Result};

/// The layout of a table.
#[derive(Debug, Default)]
pub(super) struct Columns<'a> {
    pub header: Option<&'a Row>,
    /// The index of the first row that may be a student's.
    pub first_row: usize,
    /// The best first: where a student has no number, the login stands in.
    ids: Vec<usize>,
    name: Option<usize>,
    given: Option<usize>,
    family: Option<usize>,
    roles: Vec<usize>,
    /// The most cells that a row can have without a stray comma.
    width: Option<usize>,
}

/// How much a row looks like the header. A heading that the user named outweighs all others.
pub(super) fn headings(cells: &[String], options: &RosterOptions) -> usize {
    let RosterOptions { id_column, name_column, given_column, family_column, .. } = options;
    let named = [id_column, name_column, given_column, family_column];
    let weight = |cell: &String| {
        let is_named = |name: &String| name.parse::<usize>().is_err() && same_heading(name, cell);
        match vocabulary::content(cell) {
            _ if named.into_iter().flatten().any(is_named) => 100,
            // "Student" is also a role, and then stands in every row.
            Some(Content::Name) if key(cell) != "name" => 1,
            Some(Content::Role) | None => 0,
            Some(_) => 2,
        }
    };
    cells.iter().map(weight).sum()
}

fn same_heading(a: &str, b: &str) -> bool {
    let a = names::tidy(a);
    a == b || (key(&a) == key(b) && !key(b).is_empty())
}

impl<'a> Columns<'a> {
    pub fn find(table: &'a Table, options: &RosterOptions) -> Result<Self> {
        let head = table.rows.iter().take(HEAD).map(|row| headings(&row.cells, options));
        let best = head.enumerate().rev().max_by_key(|entry| entry.1).filter(|entry| entry.1 > 0);
        let header = best.map(|(index, _)| &table.rows[index]);
        let first_row = best.map_or(0, |(index, _)| index + 1);
        let finder = Finder { header, body: &table.rows[first_row..], first: &table.rows[0] };

        let mut columns = Self {
            header,
            first_row,
            ids: Vec::from_iter(finder.named(&options.id_column)?),
            name: finder.named(&options.name_column)?,
            given: finder.named(&options.given_column)?,
            family: finder.named(&options.family_column)?,
            roles: finder.all(Content::Role),
            width: header.filter(|_| table.has_commas).map(|header| header.cells.len()),
        };
        match header {
            Some(_) => columns.go_by_headings(&finder)?,
            None => columns.go_by_cells(&finder)?,
        }
        Ok(columns)
    }

    fn go_by_headings(&mut self, finder: &Finder) -> Result<()> {
        if self.ids.is_empty() {
            // Canvas has its own "ID" beside the numbers that the university knows.
            let is_canvas = finder.first.filled().any(|heading| heading.starts_with("SIS "));
            let order = if is_canvas {
                [Content::StudentNumber, Content::Login, Content::Email, Content::Id]
            } else {
                [Content::StudentNumber, Content::Id, Content::Login, Content::Email]
            };
            for content in order {
                match finder.only(content, "student's id", "--id-column") {
                    Err(error) if self.ids.is_empty() => return Err(error),
                    found => self.ids.extend(found.ok().flatten()),
                }
            }
        }
        if self.name.is_none() {
            if self.given.is_none() {
                self.given = finder.only(Content::Given, "given name", "--given-column")?;
            }
            if self.family.is_none() {
                self.family = finder.only(Content::Family, "family name", "--family-column")?;
            }
            if self.given.is_none() || self.family.is_none() {
                self.name = finder.only(Content::Name, "name", "--name-column")?;
            }
        }
        let has_words = |column| finder.mostly(column, |cell| cell.contains(char::is_alphabetic));
        let mut others = (0..finder.width()).filter(|column| !self.ids.contains(column));
        if self.name_columns().next().is_none() && others.any(has_words) {
            return Err(Error::input("no heading says which column holds the names")
                .help(format!("name it with --name-column: {}", finder.choices())));
        }
        Ok(())
    }

    /// Without a header, a column of numbers or addresses is the id and the other one the name.
    fn go_by_cells(&mut self, finder: &Finder) -> Result<()> {
        let is_free = |column: &usize| {
            !self.ids.contains(column) && self.name_columns().all(|taken| taken != *column)
        };
        let filled = (0..finder.width()).filter(|&c| finder.mostly(c, |cell| !cell.is_empty()));
        let (mut ids, words): (Vec<_>, Vec<_>) =
            filled.filter(is_free).partition(|&c| finder.mostly(c, names::looks_like_id));
        let is_address = |column| finder.mostly(column, |cell| cell.contains('@'));
        if !ids.iter().all(|&column| is_address(column)) {
            ids.retain(|&column| !is_address(column));
        }
        let unclear = |what: &str, flags: &str| {
            Error::input(format!("no heading says which column holds the {what}"))
                .help(format!("add a row of headings, or use {flags}: {}", finder.choices()))
        };
        if self.name_columns().next().is_none() {
            if words.len() > 1 {
                return Err(unclear(
                    "names",
                    "--name-column, or --given-column and --family-column",
                ));
            }
            self.name = words.first().copied();
        }
        if self.ids.is_empty() {
            if ids.len() > 1 {
                return Err(unclear("ids", "--id-column"));
            }
            self.ids = ids;
        }
        // Titles and unknown headings have no number where the students have one.
        if let Some(&id) = self.ids.first().filter(|&&id| finder.mostly(id, names::looks_like_id)) {
            let is_title = |row: &&Row| match row.cell(id) {
                "" => row.filled().count() == 1 && self.name(row).is_empty(),
                cell => !names::looks_like_id(cell),
            };
            self.first_row = finder.body.iter().take_while(is_title).count();
        } else if let [first, second, ..] = finder.body {
            let is_set_off = second.number > first.number + 1 && self.identity(first).0.is_none();
            self.first_row = usize::from(is_set_off && vocabulary::is_title(&first.text()));
        }
        Ok(())
    }

    fn name_columns(&self) -> impl Iterator<Item = usize> {
        [self.name, self.given, self.family].into_iter().flatten()
    }

    /// The id in its own column, if there is one, and the name.
    fn identity<'r>(&self, row: &'r Row) -> (Option<&'r str>, String) {
        let cell = |column: Option<usize>| column.map_or("", |column| row.cell(column));
        let (mut whole, given, family) = (cell(self.name), cell(self.given), cell(self.family));
        let mut id = self.ids.iter().map(|&c| names::bare_id(row.cell(c))).find(|id| is_given(id));
        if self.header.is_none() && self.ids.is_empty() {
            let [before, name] = names::split_line(whole);
            (id, whole) = (Some(before).filter(|id| is_given(id)), name);
        }
        // Beside a column of given names, "Name" is the family name, and the other way round.
        let includes = |part: &str| {
            whole != part && format!(" {} ", whole.replace(',', " ")).contains(&format!(" {part} "))
        };
        let name = match (given, family) {
            _ if whole.is_empty() => names::joined(given, family),
            (part, "") if !part.is_empty() && !includes(part) => names::joined(part, whole),
            ("", part) if !part.is_empty() && !includes(part) => names::joined(whole, part),
            _ => names::in_order(whole),
        };
        (id, name)
    }

    pub fn name(&self, row: &Row) -> String {
        self.identity(row).1
    }

    pub fn reason_to_skip(&self, row: &Row) -> Option<Skip> {
        let (id, name) = self.identity(row);
        let repeats_header = self.header.is_some_and(|header| header.cells == row.cells);
        let is_student = match id {
            Some(id) => names::looks_like_id(id) || self.name_columns().next().is_none(),
            // Someone with a single name fills one cell, and so does the heading of a group.
            None if self.name_columns().count() > 1 => {
                self.ids.is_empty() && !name.is_empty() && !vocabulary::is_title(&name)
            }
            None => !name.is_empty(),
        };
        let stands_alone = row.filled().count() == 1;
        if vocabulary::is_placeholder(&name)
            || id.is_some_and(vocabulary::is_placeholder)
            || row.cell(0).starts_with("# ")
        {
            Some(Skip::Nobody)
        } else if repeats_header || stands_alone && (!is_student || vocabulary::is_group(&name)) {
            Some(Skip::Heading)
        } else if self.roles.iter().any(|&column| vocabulary::is_staff(row.cell(column))) {
            Some(Skip::Staff)
        } else {
            Some(Skip::Nobody).filter(|_| id.is_none() && name.is_empty())
        }
    }

    pub fn student(&self, row: &Row) -> Result<Student> {
        let number = row.number;
        if self.width.is_some_and(|width| row.cells.iter().skip(width).any(|c| !c.is_empty())) {
            return Err(Error::input(format!(
                "row {number} has more cells than there are headings"
            ))
            .help("put a name that has a comma in quotes: \"Müller, Zoë\""));
        }
        match self.identity(row) {
            (Some(id), _) if names::is_rounded(id) => {
                Err(Error::input(format!("the id {} in row {number} has lost digits", quoted(id)))
                    .help("a spreadsheet rounded it; use the export as it came, or an .xlsx file"))
            }
            (Some(id), name) if name.is_empty() => Ok(Student { id: id.into(), name: id.into() }),
            (id, name) => Ok(Student { id: id.map_or_else(|| name.clone(), str::to_owned), name }),
        }
    }

    /// An id decides a student's exercises, so the user should know when it is a stand-in.
    pub fn note_on_ids<'r>(&self, rows: impl Iterator<Item = &'r Row>) -> Option<String> {
        let Some(&best) = self.ids.first() else {
            let note = "no heading is known to mean an id, so the names serve as ids; \
                        --id-column names a column";
            return self.header.filter(|header| header.filled().count() > 2).map(|_| note.into());
        };
        let without = rows.filter(|row| !is_given(names::bare_id(row.cell(best))));
        let rows = some_of(without.map(|row| format!("row {}", row.number)))?;
        Some(format!("the login, e-mail address or name stands in for a missing id: {rows}"))
    }
}

fn is_given(id: &str) -> bool {
    !["", "-", "–", "n/a", "N/A", "NULL"].contains(&id)
}

/// Looks for columns by their headings and by what they hold.
struct Finder<'a> {
    header: Option<&'a Row>,
    body: &'a [Row],
    first: &'a Row,
}

impl Finder<'_> {
    fn width(&self) -> usize {
        self.body.iter().chain(self.header).map(|row| row.cells.len()).max().unwrap_or(0)
    }

    fn values(&self, column: usize) -> impl Iterator<Item = &str> {
        self.body.iter().map(move |row| row.cell(column))
    }

    fn mostly(&self, column: usize, test: impl Fn(&str) -> bool) -> bool {
        2 * self.values(column).filter(|cell| test(cell)).count() > self.body.len()
    }

    fn headed(&self, test: impl Fn(&str) -> bool) -> Vec<usize> {
        let cells = self.header.iter().flat_map(|header| header.cells.iter().enumerate());
        cells.filter(|(_, heading)| test(heading)).map(|(column, _)| column).collect()
    }

    /// The columns with this content, but for empty ones and copies.
    fn all(&self, content: Content) -> Vec<usize> {
        let mut columns = self.headed(|heading| vocabulary::content(heading) == Some(content));
        columns.retain(|&column| self.values(column).any(is_given));
        columns.dedup_by(|a, b| self.values(*a).eq(self.values(*b)));
        columns
    }

    fn only(&self, content: Content, what: &str, flag: &str) -> Result<Option<usize>> {
        match self.all(content)[..] {
            [a, b, ..] => {
                let (first, second) = (self.label(a), self.label(b));
                Err(Error::input(format!("columns {first} and {second} could both be the {what}"))
                    .help(format!("choose one with {flag} {} or {flag} {}", a + 1, b + 1)))
            }
            ref columns => Ok(columns.first().copied()),
        }
    }

    /// The column that the user named by its heading or its number.
    fn named(&self, name: &Option<String>) -> Result<Option<usize>> {
        let Some(name) = name else { return Ok(None) };
        let number = name.parse().ok().filter(|number| (1..=self.width()).contains(number));
        let (message, hint) = match (number, &self.headed(|cell| same_heading(name, cell))[..]) {
            (Some(number), _) => return Ok(Some(number - 1)),
            (None, &[column]) => return Ok(Some(column)),
            (None, []) => ("there is no column", "give a heading or a number"),
            (None, _) => ("more than one column is called", "give its number"),
        };
        Err(Error::input(format!("{message} {}", quoted(name)))
            .help(format!("{hint}: {}", self.choices())))
    }

    fn label(&self, column: usize) -> String {
        format!("{} {}", column + 1, quoted(self.header.unwrap_or(self.first).cell(column)))
    }

    fn choices(&self) -> String {
        let labels = (0..self.width()).map(|column| self.label(column));
        format!("the columns are {}", some_of(labels).unwrap_or_default())
    }
}
