//! The command `practice`: the library's dialogue on standard input and output.

use std::hash::{BuildHasher, RandomState};
use std::io::{self, BufRead, IsTerminal, Read};

use clap::Args;
use fft_tutor::{Document, Format, Options, Output, Problem, Task, sheet, tutor};

use crate::failure::{Failure, Result};
use crate::flags::{ConventionFlags, CourseFlags, choice};
use crate::operand::Operand;
use crate::output::{Medium, OutputFlags};
use crate::solve::Fourier;
use crate::terminal;

const EXAMPLES: &str = "\
Examples:
  fft-tutor practice
  fft-tutor practice --task multiply --seed 7 --lang de
  fft-tutor practice dft 1,2,3,4 --method iterative

Answer each question, or say hint, skip or quit.";

const PROMPT: &str = "> ";

/// The longest answer in bytes, which is far more than anyone types.
const LONGEST_LINE: u64 = 1 << 16;

/// Work a problem one step at a time, with hints
#[derive(Args)]
#[command(after_help = EXAMPLES, subcommand_value_name = "PROBLEM", subcommand_help_heading = "Problems")]
#[command(args_conflicts_with_subcommands = true, disable_help_subcommand = true)]
pub struct Practice {
    #[command(subcommand)]
    problem: Option<Fourier>,

    /// The task of a problem that is made up
    #[arg(long, default_value = "dft", value_parser = choice::<Task>(["dft", "idft", "multiply", "convolve"]))]
    task: Task,

    /// Make up the same problem again [default: a new one each time]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,

    #[command(flatten)]
    convention: ConventionFlags,
    #[command(flatten)]
    course: CourseFlags,
}

impl Practice {
    pub fn run(self) -> Result<()> {
        let (problem, output) = self.problem()?;
        let mut practice = tutor::Practice::new(&problem)?;
        let show = |document: Document| {
            let text = document.render(output.clone())?.text;
            terminal::print(if text.trim().is_empty() { String::new() } else { text + "\n" })
        };
        show(practice.opening())?;
        let mut asked = None;
        while let Some(question) = practice.question() {
            if asked.replace(practice.position()) != Some(practice.position()) {
                show(question)?;
            }
            let Some(said) = listen()? else { break };
            match practice.reply(&said) {
                Ok(reply) => show(reply)?,
                Err(error) => terminal::report(&error.into()),
            }
        }
        show(practice.summary())
    }

    fn problem(self) -> Result<(Problem, Output)> {
        let Some(problem) = self.problem else {
            return Ok((self.made_up()?, dialogue_output(&OutputFlags::default())?));
        };
        let request = problem.request()?;
        if request.operands.iter().any(Operand::is_standard_input) {
            let hint = "give the operand as text or as @FILE";
            return Err(Failure::new("practice needs standard input for your answers", hint));
        }
        let output = dialogue_output(&request.output)?;
        Ok((request.problem()?, output))
    }

    fn made_up(&self) -> Result<Problem> {
        let mut options = Options::default();
        self.course.apply(&mut options)?;
        self.convention.apply(&mut options);
        let seed = self.seed.unwrap_or_else(|| RandomState::new().hash_one(()) % 100_000);
        let operands = sheet::make_up(self.task, seed, &options)?;
        if self.seed.is_none() {
            terminal::note(format!("--seed {seed} gives this problem again"));
        }
        let operands: Vec<&str> = operands.iter().map(String::as_str).collect();
        Ok(Problem::new(self.task, &operands, &options)?)
    }
}

/// How each turn is rendered: never as a page of its own.
fn dialogue_output(flags: &OutputFlags) -> Result<Output> {
    if flags.output.is_some()
        || flags.template.is_some()
        || matches!(flags.format, Some(Medium::Pdf | Medium::Json))
    {
        let hint = "leave out -o and --template, and choose text, markdown, latex or html";
        return Err(Failure::new("practice is a dialogue, and makes no file", hint));
    }
    let mut output = flags.destination()?.output;
    output.fragment = matches!(output.format, Format::Latex | Format::Html);
    Ok(output)
}

/// The next line that is not empty, or `None` at the end of the input. Piped input is echoed, so
/// that the output reads as the dialogue did.
fn listen() -> Result<Option<String>> {
    let is_typed = io::stdin().is_terminal();
    loop {
        if is_typed {
            terminal::print(PROMPT)?;
        }
        let mut line = Vec::new();
        let read = io::stdin().lock().take(LONGEST_LINE).read_until(b'\n', &mut line);
        match read.map_err(|error| Failure::io("read your answer", &error))? as u64 {
            0 => return terminal::print(if is_typed { "\n\n" } else { "" }).map(|()| None),
            LONGEST_LINE => {
                let message = format!("an answer may have at most {LONGEST_LINE} bytes");
                return Err(Failure::new(message, "give one step on each line"));
            }
            _ => {}
        }
        let said = fft_tutor::decode(&line, None)
            .map_or_else(|_| String::from_utf8_lossy(&line).into(), |decoded| decoded.text);
        let said = said.replace(char::is_control, " ").trim().to_owned();
        if !said.is_empty() {
            terminal::print(if is_typed { "\n".into() } else { format!("{PROMPT}{said}\n\n") })?;
            return Ok(Some(said));
        }
    }
}
