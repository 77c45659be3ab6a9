//! LaTeX → PDF through the user's TeX, in a temporary folder and without shell escape.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::path::Path;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};
use std::{env, fs, io, thread};

use crate::failure::{Failure, Result};
use crate::{files, terminal};

const SOURCE: &str = "document.tex";

/// The seconds that TeX gets for a user's template, which may loop for ever, and the bytes of
/// source that earn it one more.
const PATIENCE: (u64, u64) = (120, 2000);

/// What the log says when a second pass would change the page.
const UNSETTLED: [&str; 3] = ["Rerun to get", "Rerun LaTeX", "No file document.toc"];

/// Typesets a document. TeX also looks beside the user's `template`, for a logo or a package.
pub fn typeset(latex: &str, template: Option<&Path>) -> Result<Vec<u8>> {
    let failed = |error| Failure::io("use a temporary folder for TeX", &error);
    let folder = tempfile::Builder::new().prefix("fft-tutor").tempdir().map_err(failed)?;
    fs::write(folder.path().join(SOURCE), latex).map_err(failed)?;
    let patience =
        template.map(|_| Duration::from_secs(PATIENCE.0 + latex.len() as u64 / PATIENCE.1));
    let job = Job { folder: folder.path(), engine: engine(latex), template, patience };

    let mut run = job.first_of([Program::Engine, Program::Tectonic])?;
    // The built-in templates need one pass. One's own may have a "page 1 of 3".
    if run.succeeded && UNSETTLED.iter().any(|words| run.log.contains(words)) {
        run = job.first_of([Program::Latexmk, Program::Engine])?;
    }
    if !run.succeeded {
        return Err(tex_error(job.engine, &run.log));
    }
    if let Some(characters) = dropped_characters(&run.log) {
        terminal::note(format!(
            "the PDF lacks {characters}, which TeX's fonts do not have; -f html shows every character"
        ));
    }
    fs::read(folder.path().join("document.pdf")).map_err(|_| tex_error(job.engine, &run.log))
}

/// The engine that a first line such as `% !TeX program = xelatex` asks for, or else that
/// the preamble's packages need.
fn engine(latex: &str) -> &'static str {
    let first = latex.lines().next().unwrap_or("").to_lowercase().replace(' ', "");
    let named = first.strip_prefix("%!tex").and_then(|rest| rest.split_once("program="));
    let is_named = |engine: &&str| named.is_some_and(|(_, name)| name == *engine);
    let preamble = latex.lines().take_while(|line| !line.contains("\\begin{document}"));
    let needs_unicode = preamble.filter(|line| line.starts_with("\\usepackage")).any(|line| {
        ["fontspec", "unicode-math", "polyglossia", "xeCJK"].iter().any(|name| line.contains(name))
    });
    let usual = if needs_unicode { "xelatex" } else { "pdflatex" };
    ["pdflatex", "xelatex", "lualatex"].into_iter().find(is_named).unwrap_or(usual)
}

#[derive(Clone, Copy)]
enum Program {
    Engine,
    Latexmk,
    Tectonic,
}

struct Job<'a> {
    folder: &'a Path,
    engine: &'static str,
    template: Option<&'a Path>,
    patience: Option<Duration>,
}

struct Run {
    succeeded: bool,
    log: String,
}

impl Job<'_> {
    /// Runs the first of these programs that is installed.
    fn first_of(&self, programs: [Program; 2]) -> Result<Run> {
        let failed = |error| Failure::io("run TeX", &error);
        let [log, said] = ["document.log", "console.txt"].map(|name| self.folder.join(name));
        for program in programs {
            let console = fs::File::create(&said).map_err(failed)?;
            let mut command = self.command(program);
            command.stderr(console.try_clone().map_err(failed)?).stdout(console);
            let child = match command.spawn() {
                Err(error) if error.kind() == io::ErrorKind::NotFound => continue,
                child => child.map_err(failed)?,
            };
            let status = wait(child, self.patience).map_err(failed)?;
            let status = status.ok_or_else(|| endless(self.engine))?;
            let log = [&log, &said].map(|path| fs::read(path).unwrap_or_default()).concat();
            let log = String::from_utf8_lossy(&log).into_owned();
            return Ok(Run { succeeded: status.success(), log });
        }
        Err(no_tex(self.engine))
    }

    fn command(&self, program: Program) -> Command {
        let safely = ["-no-shell-escape", "-interaction=nonstopmode", "-halt-on-error"];
        let mode =
            if self.engine == "pdflatex" { "-pdf".into() } else { format!("-{}", self.engine) };
        let (name, flags) = match program {
            Program::Engine => (self.engine, safely.to_vec()),
            Program::Latexmk => ("latexmk", [&["-norc", &mode], &safely[..]].concat()),
            Program::Tectonic => ("tectonic", vec!["--untrusted", "--keep-logs"]),
        };
        let mut command = Command::new(name);
        command.args(flags).arg(SOURCE).current_dir(self.folder).stdin(Stdio::null());
        // TeX would break the lines of its log after 79 bytes, even within a character.
        command.env("max_print_line", "10000");
        command.envs(self.search_path().map(|path| ("TEXINPUTS", path)));
        command
    }

    fn search_path(&self) -> Option<OsString> {
        let beside = std::path::absolute(files::folder(self.template?)).ok()?;
        // An empty entry stands for TeX's own folders.
        let others = env::var_os("TEXINPUTS").unwrap_or_default();
        env::join_paths([".".into(), beside].into_iter().chain(env::split_paths(&others))).ok()
    }
}

/// The program's status, or `None` if it had to be stopped.
fn wait(mut child: Child, patience: Option<Duration>) -> io::Result<Option<ExitStatus>> {
    let Some(patience) = patience else { return child.wait().map(Some) };
    let start = Instant::now();
    while start.elapsed() < patience {
        if let Some(status) = child.try_wait()? {
            return Ok(Some(status));
        }
        thread::sleep(Duration::from_millis(10));
    }
    child.kill()?;
    child.wait().map(|_| None)
}

fn endless(engine: &str) -> Failure {
    Failure::new(
        format!("{engine} did not come to an end, and was stopped"),
        "look for a macro in the template that calls itself; -f latex writes the source",
    )
}

fn no_tex(engine: &str) -> Failure {
    let distribution = match env::consts::OS {
        "windows" => "MiKTeX (miktex.org)",
        "macos" => "MacTeX (tug.org/mactex)",
        _ => "TeX Live (tug.org/texlive, or your system's packages)",
    };
    Failure::new(
        format!("a PDF needs TeX, but neither {engine} nor tectonic is installed"),
        format!(
            "install {distribution} or Tectonic; or use -f html, which needs nothing and prints \
             well from a browser"
        ),
    )
}

/// TeX's first error, with the line of the source at which it stopped.
fn tex_error(engine: &str, log: &str) -> Failure {
    let mut lines = log.lines().map(str::trim_end);
    let error = lines.find_map(|line| line.strip_prefix("! ").or(line.strip_prefix("error: ")));
    let error = error.or(log.trim_end().lines().last()).unwrap_or("it left no log");
    let place = lines.take(30).find_map(|line| line.strip_prefix("l.")?.split_once(' '));
    let place = place.map(|(number, text)| format!(" (line {number}: `{}`)", text.trim()));
    let hint = if error.contains("not found") || error.contains("cannot be found") {
        "install what is missing with your TeX's package manager, or use -f html"
    } else if error.contains("Environment fftbody undefined") {
        "the template needs << preamble >> before \\begin{document}"
    } else if error.contains("capacity exceeded") {
        "make the document shorter, as with --detail summary, or use -f html"
    } else {
        "-f latex writes the source that TeX was given, and -f html needs no TeX"
    };
    Failure::new(format!("{engine} failed: {error}{}", place.unwrap_or_default()), hint)
}

/// TeX leaves out a character that its font lacks, and still reports success.
fn dropped_characters(log: &str) -> Option<String> {
    let reports = log.split("Missing character: There is no ").skip(1);
    let characters: BTreeSet<_> = reports.filter_map(|report| report.split(' ').next()).collect();
    Some(Vec::from_iter(characters).join(" ")).filter(|characters| !characters.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_line_or_else_the_packages_choose_the_engine() {
        assert_eq!(engine("\\documentclass{article}\n% \\usepackage{fontspec}"), "pdflatex");
        assert_eq!(engine("\\documentclass{article}\n\\usepackage{fontspec}"), "xelatex");
        assert_eq!(engine("% !TEX TS-program = LuaLaTeX\n\\usepackage{fontspec}"), "lualatex");
    }

    #[test]
    #[cfg(unix)]
    fn a_program_that_does_not_end_is_stopped() {
        let run = |seconds, patience| {
            let child = Command::new("sleep").arg(seconds).spawn().unwrap();
            wait(child, Some(Duration::from_millis(patience))).unwrap()
        };
        assert_eq!(run("600", 20), None);
        assert!(run("0", 600_000).is_some_and(|status| status.success()));
    }
}
