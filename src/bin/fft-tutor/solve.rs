//! The commands that work a problem: `dft`, `idft`, `multiply`, `convolve`, `evaluate` and
//! `interpolate`.

use clap::{Args, Subcommand};
use fft_tutor::{Convolution, Method, Options, Problem, Task};

use crate::failure::{Failure, Result};
use crate::flags::{
    ConventionFlags, CourseFlags, DetailFlag, FigureFlag, ModularFlags, NumberFlags, ReadingFlags,
    choice, named, set,
};
use crate::operand::{self, Operand};
use crate::output::OutputFlags;
use crate::terminal;

const DFT: &str = "\
Examples:
  fft-tutor dft -4,3,2,0
  fft-tutor dft 1 2 3 4 --style dsp --method iterative -o solution.html
  fft-tutor dft @signal.csv --detail result -f json";

const IDFT: &str = "\
Example:
  fft-tutor idft \"1, -6+3i, -5, -6-3i\"";

const MULTIPLY: &str = "\
Examples:
  fft-tutor multiply \"2x^2+3x-4\" \"x-1\"
  fft-tutor multiply 1,2,3 4,5 --modulus 17 --lang de -o solution.tex
  fft-tutor multiply 1234 5678";

const CONVOLVE: &str = "\
Example:
  fft-tutor convolve 1,2,3,4 1,0,-1,0 --kind cyclic";

const EVALUATE: &str = "\
Example:
  fft-tutor evaluate \"3+4x+6x^2+2x^3\" --at 1,-1,2,-2";

const INTERPOLATE: &str = "\
Example:
  fft-tutor interpolate \"(0,1), (1,2), (2,4)\" --method newton";

/// The problems that are solved by transforms, and so can also be checked and practised.
#[derive(Subcommand)]
#[command(defer = true)]
pub enum Fourier {
    /// Transform a vector, with every step
    #[command(after_help = DFT, visible_alias = "fft")]
    Dft(Transform),
    /// Undo a transform
    #[command(after_help = IDFT, visible_alias = "ifft")]
    Idft(Transform),
    /// Multiply two polynomials or two integers by FFT
    #[command(after_help = MULTIPLY)]
    Multiply(Multiply),
    /// Convolve two sequences by FFT
    #[command(after_help = CONVOLVE)]
    Convolve(Convolve),
}

#[derive(Args)]
pub struct Transform {
    /// A vector or a polynomial: text, @FILE, or - for standard input
    #[arg(value_name = "A", required = true)]
    words: Vec<String>,

    #[command(flatten)]
    flags: FourierFlags,
}

#[derive(Args)]
pub struct Multiply {
    #[command(flatten)]
    pair: Pair,

    /// The base in which two integers are cut into digits [default: as they are written]
    #[arg(long, value_name = "B")]
    base: Option<u64>,

    #[command(flatten)]
    flags: FourierFlags,
}

#[derive(Args)]
pub struct Convolve {
    #[command(flatten)]
    pair: Pair,

    /// What becomes of the terms past n; `circular` means cyclic [default: linear]
    #[arg(long, value_parser = named(Convolution::ALL, Convolution::name))]
    kind: Option<Convolution>,

    #[command(flatten)]
    flags: FourierFlags,
}

#[derive(Args)]
struct Pair {
    /// The first operand: text, @FILE, or - for standard input
    a: Operand,

    /// The second operand
    b: Operand,

    // Caught here, since the cause is nearly always a pair of missing quotes.
    #[arg(hide = true)]
    surplus: Vec<String>,
}

impl Pair {
    fn operands(self) -> Result<Vec<Operand>> {
        if self.surplus.is_empty() {
            return Ok(vec![self.a, self.b]);
        }
        operand::refuse_flags(&self.surplus)?;
        Err(Failure::new(
            format!("expected two operands, but there are {}", self.surplus.len() + 2),
            "put each in quotes if it has spaces: \"2x + 1\" \"x - 1\"",
        ))
    }
}

#[derive(Args)]
struct FourierFlags {
    #[command(flatten)]
    convention: ConventionFlags,
    #[command(flatten)]
    common: CommonFlags,
    #[command(flatten)]
    figures: FigureFlag,
}

impl FourierFlags {
    fn request(self, task: Task, operands: Vec<Operand>) -> Result<Request> {
        let mut request = self.common.request(task, operands)?;
        self.convention.apply(&mut request.options);
        self.figures.apply(&mut request.options);
        Ok(request)
    }
}

#[derive(Args)]
struct CommonFlags {
    #[command(flatten)]
    course: CourseFlags,
    #[command(flatten)]
    numbers: NumberFlags,
    #[command(flatten)]
    reading: ReadingFlags,
    #[command(flatten)]
    output: OutputFlags,
    #[command(flatten)]
    detail: DetailFlag,
}

impl CommonFlags {
    fn request(self, task: Task, operands: Vec<Operand>) -> Result<Request> {
        let mut options = Options::default();
        self.course.apply(&mut options)?;
        self.numbers.apply(&mut options);
        self.reading.apply(&mut options);
        self.detail.apply(&mut options);
        Ok(Request {
            task,
            operands,
            options,
            encoding: self.reading.encoding,
            output: self.output,
        })
    }
}

impl Fourier {
    pub fn request(self) -> Result<Request> {
        match self {
            Self::Dft(Transform { words, flags }) => {
                flags.request(Task::Dft, vec![Operand::joined(&words)?])
            }
            Self::Idft(Transform { words, flags }) => {
                flags.request(Task::Idft, vec![Operand::joined(&words)?])
            }
            Self::Multiply(Multiply { pair, base, flags }) => {
                let mut request = flags.request(Task::Multiply, pair.operands()?)?;
                request.options.base = base;
                Ok(request)
            }
            Self::Convolve(Convolve { pair, kind, flags }) => {
                let mut request = flags.request(Task::Convolve, pair.operands()?)?;
                set(&mut request.options.kind, &kind);
                Ok(request)
            }
        }
    }
}

/// Evaluate a polynomial by Horner's scheme
#[derive(Args)]
#[command(after_help = EVALUATE)]
pub struct Evaluate {
    /// A polynomial or its coefficients: text, @FILE, or - for standard input
    #[arg(value_name = "P", required = true)]
    words: Vec<String>,

    /// The points; a pair x, -x shares the even and the odd part
    #[arg(long, value_name = "POINTS")]
    at: Operand,

    #[command(flatten)]
    modular: ModularFlags,
    #[command(flatten)]
    common: CommonFlags,
}

impl Evaluate {
    pub fn request(self) -> Result<Request> {
        let operands = vec![Operand::joined(&self.words)?, self.at];
        let mut request = self.common.request(Task::Evaluate, operands)?;
        self.modular.apply(&mut request.options);
        Ok(request)
    }
}

/// Find the polynomial through some points
#[derive(Args)]
#[command(after_help = INTERPOLATE)]
pub struct Interpolate {
    /// Pairs (x, y): text, @FILE, or - for standard input
    #[arg(value_name = "POINTS", required = true)]
    words: Vec<String>,

    /// Basis polynomials or divided differences [default: lagrange]
    #[arg(long, value_parser = choice::<Method>(["lagrange", "newton"]))]
    method: Option<Method>,

    #[command(flatten)]
    modular: ModularFlags,
    #[command(flatten)]
    common: CommonFlags,
}

impl Interpolate {
    pub fn request(self) -> Result<Request> {
        let operands = vec![Operand::joined(&self.words)?];
        let mut request = self.common.request(Task::Interpolate, operands)?;
        request.options.method = self.method;
        self.modular.apply(&mut request.options);
        Ok(request)
    }
}

/// A problem as the command line states it, its operands not yet read.
pub struct Request {
    pub task: Task,
    pub operands: Vec<Operand>,
    pub options: Options,
    pub encoding: Option<String>,
    pub output: OutputFlags,
}

impl Request {
    /// Reads the operands, and tells the user how they were understood.
    pub fn problem(&self) -> Result<Problem> {
        if self.operands.iter().filter(|operand| operand.is_standard_input()).count() > 1 {
            let hint = "give the other one as text or as @FILE";
            return Err(Failure::new("only one operand can come from standard input", hint));
        }
        let texts = self.operands.iter().map(|operand| operand.read(self.encoding.as_deref()));
        let texts = texts.collect::<Result<Vec<_>>>()?;
        let texts: Vec<_> = texts.iter().map(String::as_str).collect();
        let problem = Problem::new(self.task, &texts, &self.options).map_err(|error| {
            let mut fields = ["a", "b"].into_iter().zip(&self.operands);
            match fields.find(|(field, _)| error.field() == Some(field)) {
                Some((_, operand)) => operand.blame(error),
                None => error.into(),
            }
        })?;
        terminal::notes(problem.notes());
        Ok(problem)
    }

    pub fn run(self) -> Result<()> {
        let destination = self.output.destination()?;
        let problem = self.problem()?;
        let solution = problem.solve()?;
        destination.write(|output| solution.render(output), || solution.json())
    }
}
