//! A sheet's documents on their way into a folder or to standard output.

use std::io::{self, IsTerminal, Write};
use std::num::NonZero;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::{panic, process, thread};

use fft_tutor::sheet::{Part, Sheet};
use fft_tutor::{Format, Output};
use indicatif::ProgressBar;

use super::folder::{self, QUESTIONS, RECORD, Spool};
use super::progress;
use crate::failure::{Failure, Result};
use crate::output::Medium;
use crate::{files, pdf, terminal};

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
        let print = &mut |text: &str, _| print_piece(text);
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

    /// Makes every file of the folder, and gives the names of the main ones.
    pub fn spool(&self, sheet: &Sheet) -> Result<(Spool, Vec<String>)> {
        let (mut spool, mut names) = (Spool::new()?, Vec::new());
        // The record goes first, so that nothing is ever issued without it.
        sheet.record(&mut spooling(
            &mut spool,
            RECORD,
            progress::bar(RECORD, sheet.students().len()),
        ))?;
        if self.target == Target::Moodle {
            sheet.moodle(&mut spooling(&mut spool, QUESTIONS, progress::counter(QUESTIONS)))?;
            names.push(QUESTIONS.to_owned());
        }
        let mut notes = Vec::new();
        for (&part, (_, extension)) in
            Part::ALL.iter().zip(self.target.documents().into_iter().cycle())
        {
            let (name, files) = self.files(sheet, part, extension);
            let bar = progress::bar(&name, sheet.students().len());
            let mut job = Job { sheet, part, spool: &mut spool, bar, notes: &mut notes };
            match self.target {
                Target::Medium(Medium::Pdf) => self.typeset(&mut job, &files)?,
                _ => files.iter().try_for_each(|file| self.render(&mut job, file))?,
            }
            names.push(name);
        }
        // One remark of each sort will do for a thousand files.
        notes.sort();
        notes.dedup_by_key(|note| note.split(' ').next().map(str::to_owned));
        terminal::notes(&notes);
        names.push(RECORD.to_owned());
        Ok((spool, names))
    }

    /// The name of a part's file or folder, and its files.
    fn files(&self, sheet: &Sheet, part: Part, extension: &str) -> (String, Vec<File>) {
        if !self.per_student || part == Part::Key {
            let name = format!("{part}.{extension}");
            return (
                name.clone(),
                vec![File { name: name.into(), students: 0..sheet.students().len() }],
            );
        }
        let file = |(k, stem)| File {
            name: Path::new(part.name()).join(format!("{stem}.{extension}")),
            students: k..k + 1,
        };
        (
            format!("{part}/"),
            folder::stems(sheet.students()).into_iter().enumerate().map(file).collect(),
        )
    }

    fn render(&self, job: &mut Job, File { name, students }: &File) -> Result<()> {
        let mut output = self.output.clone();
        output.figure_stem = name.file_stem().map(|stem| stem.to_string_lossy().into());
        let mut sink = spooling(job.spool, name, job.bar.clone());
        let rendered = job.sheet.write(job.part, students.clone(), &output, &mut sink)?;
        drop(sink);
        for (attachment, content) in rendered.attachments {
            job.spool.begin(name.with_file_name(attachment));
            job.spool.write(content)?;
        }
        job.notes.extend(rendered.notes);
        Ok(())
    }

    /// Runs TeX on as many files at once as there are processors.
    fn typeset(&self, job: &mut Job, files: &[File]) -> Result<()> {
        job.bar.set_message("running TeX");
        let (sheet, part) = (job.sheet, job.part);
        let pdf = |file: &File| -> Result<_> {
            let mut latex = String::new();
            let rendered =
                sheet.write(part, file.students.clone(), &self.output, &mut |text, _| {
                    latex += text;
                    Result::Ok(())
                })?;
            Ok((pdf::typeset(&latex, self.template)?, rendered.notes))
        };
        for group in files.chunks(thread::available_parallelism().map_or(1, NonZero::get)) {
            let made = thread::scope(|scope| {
                let runs: Vec<_> = group.iter().map(|file| scope.spawn(|| pdf(file))).collect();
                let ended = runs.into_iter().map(|run| run.join());
                ended
                    .map(|end| end.unwrap_or_else(|cause| panic::resume_unwind(cause)))
                    .collect::<Vec<_>>()
            });
            for (file, made) in group.iter().zip(made) {
                let (bytes, notes) = made?;
                job.spool.begin(&file.name);
                job.spool.write(bytes)?;
                job.notes.extend(notes);
                job.bar.inc(file.students.len() as u64);
            }
        }
        Ok(())
    }
}

/// One file of a part, with the students who are in it.
struct File {
    name: PathBuf,
    students: Range<usize>,
}

/// The making of one part.
struct Job<'a> {
    sheet: &'a Sheet,
    part: Part,
    spool: &'a mut Spool,
    bar: ProgressBar,
    notes: &'a mut Vec<String>,
}

/// Begins a file, and gives the sink for its pieces.
fn spooling(
    spool: &mut Spool,
    name: impl Into<PathBuf>,
    bar: ProgressBar,
) -> impl FnMut(&str, usize) -> Result<()> {
    spool.begin(name);
    move |text, students| {
        bar.inc(students as u64);
        spool.write(text)
    }
}

/// Prints a piece of a long document. Once its reader has gone, the rest is not worth making.
fn print_piece(text: &str) -> Result<()> {
    let mut stdout = io::stdout().lock();
    if stdout.is_terminal() {
        return terminal::print(text);
    }
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => process::exit(0),
        written => written.map_err(|error| Failure::io("write the output", &error)),
    }
}
