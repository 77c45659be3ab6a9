//! A sheet's documents on their way into a folder or to standard output.

use std::collections::HashSet;
use std::fs;
use std::io::{self, IsTerminal};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::time::Duration;

use fft_tutor::sheet::{Part, Sheet};
use fft_tutor::{Format, Output};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::folder::{self, Spool};
use crate::failure::{Failure, Result};
use crate::output::Medium;
use crate::{files, pdf, terminal};

pub const RECORD: &str = "sheet.json";
const QUESTIONS: &str = "questions.xml";

/// What a sheet is written as.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Target {
    Medium(Medium),
    Moodle,
}

impl Target {
    pub fn names() -> impl Iterator<Item = &'static str> {
        Medium::names().chain(["moodle"])
    }

    /// The format and the extension of its documents, if it has documents.
    fn documents(self) -> Option<(Format, &'static str)> {
        match self {
            Self::Medium(Medium::Pdf) => Some((Format::Latex, "pdf")),
            Self::Medium(Medium::Document(format)) => Some(match format {
                Format::Latex => (format, "tex"),
                Format::Markdown => (format, "md"),
                Format::Text => (format, "txt"),
                _ => (format, format.name()),
            }),
            Self::Medium(Medium::Json) | Self::Moodle => None,
        }
    }
}

impl FromStr for Target {
    type Err = fft_tutor::Error;

    fn from_str(name: &str) -> fft_tutor::Result<Self> {
        if name == "moodle" { Ok(Self::Moodle) } else { name.parse().map(Self::Medium) }
    }
}

pub struct Writer<'a> {
    target: Target,
    output: Output,
    per_student: bool,
    template: Option<&'a Path>,
}

impl<'a> Writer<'a> {
    /// Checks the flags and reads the template, so that a refusal comes before the work.
    pub fn new(
        target: Option<Target>,
        has_folder: bool,
        per_student: bool,
        template: Option<&'a Path>,
    ) -> Result<Self> {
        let usual = if has_folder { Format::Latex } else { Format::Text };
        let target = target.unwrap_or(Target::Medium(Medium::Document(usual)));
        if target.documents().is_none() && (per_student || template.is_some()) {
            let message = "--per-student and --template are for documents, not Moodle or JSON";
            return Err(Failure::new(message, "leave them out, or choose another format"));
        }
        if target == Target::Medium(Medium::Pdf) && !has_folder && io::stdout().is_terminal() {
            return Err(Failure::new(
                "a terminal cannot show a PDF",
                "name a folder with -o week7",
            ));
        }
        let mut output = Output::from(target.documents().map_or(usual, |documents| documents.0));
        output.template = template.map(|path| files::read_text(path, None)).transpose()?;
        if !has_folder {
            (output.width, output.color) = (terminal::width(), terminal::has_color());
        }
        Ok(Self { target, output, per_student, template })
    }

    /// Prints the exercises, the record or the questions.
    pub fn print(&self, sheet: &Sheet) -> Result<()> {
        let print = &mut |text: &str, _| terminal::print(text);
        match self.target {
            Target::Medium(Medium::Json) => sheet.record(print),
            Target::Moodle => sheet.moodle(print),
            Target::Medium(Medium::Pdf) => {
                let latex = sheet.render(Part::Exercises, self.output.clone())?;
                terminal::print(pdf::typeset(&latex.text, self.template)?)
            }
            Target::Medium(Medium::Document(_)) => {
                let everyone = 0..sheet.students().len();
                terminal::notes(
                    &sheet.write(Part::Exercises, everyone, &self.output, print)?.notes,
                );
                Ok(())
            }
        }
    }

    pub fn write_into(&self, folder: &Path, sheet: &Sheet, may_overwrite: bool) -> Result<()> {
        let (mut spool, count) = (Spool::new()?, sheet.students().len());
        // The record goes first, so that nothing is ever issued without it.
        spool.begin(RECORD);
        let bar = progress(RECORD, Some(count));
        sheet.record(&mut |text, students| advance(&bar, students, spool.write(text)))?;
        drop(bar);
        let mut written = Vec::new();
        if self.target == Target::Moodle {
            spool.begin(QUESTIONS);
            let bar = progress(QUESTIONS, None);
            sheet.moodle(&mut |text, students| advance(&bar, students, spool.write(text)))?;
            written.push(QUESTIONS.to_owned());
        }
        if let Some((_, extension)) = self.target.documents() {
            written = self.documents(sheet, extension, &mut spool)?;
        }
        if let Some(name) = spool.names().find(|name| !may_overwrite && folder.join(name).exists())
        {
            let message =
                format!("{} is there already, without a record", folder.join(name).display());
            return Err(Failure::new(message, "choose another folder, or add --replace"));
        }
        let leftovers = leftovers(folder, &spool);
        let record = folder.join(RECORD);
        let before = digest(&record);
        spool.commit(folder)?;

        written.push(RECORD.to_owned());
        let sheets = if count == 1 { "sheet" } else { "sheets" };
        terminal::note(format!("{count} {sheets} in {}: {}", folder.display(), written.join(", ")));
        if let (Some(first), true) = (leftovers.first(), before != digest(&record)) {
            let more = match leftovers.len() - 1 {
                0 => String::new(),
                more => format!(" and {more} more"),
            };
            terminal::note(format!("out of date, and left as it was: {}{more}", first.display()));
        }
        Ok(())
    }

    /// Spools every part, and gives the names of their files or folders.
    fn documents(&self, sheet: &Sheet, extension: &str, spool: &mut Spool) -> Result<Vec<String>> {
        let (count, mut written, mut notes) = (sheet.students().len(), Vec::new(), Vec::new());
        for &part in Part::ALL {
            let is_split = self.per_student && part != Part::Key;
            let name = if is_split { format!("{part}/") } else { format!("{part}.{extension}") };
            let bar = progress(&name, Some(count));
            let mut job = Job { sheet, part, spool, bar: &bar, notes: &mut notes };
            if is_split {
                for (k, stem) in folder::stems(sheet.students()).iter().enumerate() {
                    self.document(
                        &mut job,
                        k..k + 1,
                        &Path::new(&name).join(format!("{stem}.{extension}")),
                    )?;
                }
            } else {
                self.document(&mut job, 0..count, Path::new(&name))?;
            }
            written.push(name);
        }
        // One remark of each sort will do for a thousand files.
        notes.sort();
        notes.dedup_by_key(|note| note.split(' ').next().map(str::to_owned));
        terminal::notes(&notes);
        Ok(written)
    }

    fn document(&self, job: &mut Job, students: Range<usize>, name: &Path) -> Result<()> {
        let Job { sheet, part, spool, bar, notes } = job;
        let mut output = self.output.clone();
        output.figure_stem = name.file_stem().map(|stem| stem.to_string_lossy().into());
        let (is_pdf, mut latex) = (self.target == Target::Medium(Medium::Pdf), String::new());
        spool.begin(name);
        let rendered = sheet.write(*part, students, &output, &mut |text, students| {
            latex += if is_pdf { text } else { "" };
            advance(bar, students, if is_pdf { Ok(()) } else { spool.write(text) })
        })?;
        if is_pdf {
            bar.set_message("running TeX");
            spool.write(pdf::typeset(&latex, self.template)?)?;
        }
        for (attachment, content) in rendered.attachments {
            spool.begin(name.with_file_name(attachment));
            spool.write(content)?;
        }
        notes.extend(rendered.notes);
        Ok(())
    }
}

/// The making of one part.
struct Job<'a> {
    sheet: &'a Sheet,
    part: Part,
    spool: &'a mut Spool,
    bar: &'a ProgressBar,
    notes: &'a mut Vec<String>,
}

/// A line on standard error that shows on a terminal only, and goes when it is dropped.
pub fn progress(what: &str, total: Option<usize>) -> ProgressBar {
    let (bar, layout) = match total {
        Some(total) => {
            (ProgressBar::new(total as u64), "{prefix:16} {bar:30} {pos}/{len} {elapsed} {msg}")
        }
        None => (ProgressBar::no_length(), "{prefix:16} {spinner} {pos} exercises {elapsed}"),
    };
    let style =
        ProgressStyle::with_template(layout).unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar =
        bar.with_style(style).with_prefix(what.to_owned()).with_finish(ProgressFinish::AndClear);
    if !bar.is_hidden() {
        bar.enable_steady_tick(Duration::from_millis(250));
    }
    bar
}

fn advance(bar: &ProgressBar, students: usize, written: Result<()>) -> Result<()> {
    bar.inc(students as u64);
    written
}

/// The documents of earlier runs that this one does not write.
fn leftovers(folder: &Path, spool: &Spool) -> Vec<PathBuf> {
    let written: HashSet<PathBuf> = spool.names().map(|name| folder.join(name)).collect();
    let inside =
        |folder: &Path| fs::read_dir(folder).into_iter().flatten().flatten().map(|e| e.path());
    let is_ours = |path: &PathBuf| {
        let stem = path.file_stem().and_then(|stem| stem.to_str()).unwrap_or("");
        stem.parse::<Part>().is_ok() || path.ends_with(QUESTIONS)
    };
    let is_document = |path: &PathBuf| {
        let extension = path.extension().and_then(|extension| extension.to_str()).unwrap_or("");
        extension == "xml" || extension.parse::<Medium>().is_ok()
    };
    let files = |path: PathBuf| if path.is_dir() { inside(&path).collect() } else { vec![path] };
    let documents = inside(folder).filter(is_ours).flat_map(files).filter(is_document);
    let mut leftovers: Vec<_> = documents.filter(|path| !written.contains(path)).collect();
    leftovers.sort();
    leftovers
}

/// Enough of a file to tell whether it has changed.
fn digest(path: &Path) -> Option<u64> {
    use std::hash::{DefaultHasher, Hasher};
    let mut hasher = DefaultHasher::new();
    hasher.write(&fs::read(path).ok()?);
    Some(hasher.finish())
}
