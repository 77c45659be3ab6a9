//! `explain`: a topic of the lecture.

use clap::Args;
use fft_tutor::{Format, Options, Topic};

use crate::failure::{Failure, Result};
use crate::flags::{ConventionFlags, CourseFlags, NumberFlags, choice, named};
use crate::output::{Medium, OutputFlags};

const EXAMPLES: &str = "\
Examples:
  fft-tutor explain roots --size 8
  fft-tutor explain circuit --size 16 --style clrs -o circuit.html";

/// Explain a topic of the lecture, worked for one n
#[derive(Args)]
#[command(after_help = EXAMPLES)]
#[command(mut_arg("size", |size| size.help("The n to work it for")))]
#[command(mut_arg("format", |format| format.value_parser(choice::<Medium>(documents()))))]
pub struct Explain {
    /// The topic
    #[arg(value_parser = named(Topic::ALL, Topic::name))]
    topic: Topic,

    #[command(flatten)]
    convention: ConventionFlags,
    #[command(flatten)]
    course: CourseFlags,
    #[command(flatten)]
    numbers: NumberFlags,
    #[command(flatten)]
    output: OutputFlags,
}

fn documents() -> impl Iterator<Item = &'static str> {
    Format::ALL.iter().map(|format| format.name()).chain(["pdf"])
}

impl Explain {
    pub fn run(self) -> Result<()> {
        let destination = self.output.destination()?;
        if destination.medium == Medium::Json {
            let hint = format!("choose from {}", Vec::from_iter(documents()).join(", "));
            return Err(Failure::new("an explanation is prose, and has no JSON", hint));
        }
        let mut options = Options::default();
        self.course.apply(&mut options)?;
        self.convention.apply(&mut options);
        self.numbers.apply(&mut options);
        let document = fft_tutor::explain(self.topic, &options)?;
        destination.write_document(|output| document.render(output))
    }
}
