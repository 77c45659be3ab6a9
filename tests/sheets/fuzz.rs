//! Generated and mutated specs and class lists: each is read or refused, and none panics.

use std::collections::HashSet;
use std::panic::{UnwindSafe, catch_unwind};

use fft_tutor::sheet::{Part, Roster, RosterOptions, Sheet, Spec, Student};
use fft_tutor::{Format, Result};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

const INPUTS: usize = 25_000;

/// Each key of an exercise with values that it may have, some of them at the edge.
const KEYS: [(&str, &[&str]); 16] = [
    ("kind", &["'blanks'", "'error'", "'open'"]),
    ("size", &["0", "1", "2", "3", "4", "6", "33"]),
    ("range", &["1", "2", "[0, 1]", "[-9999, 9999]", "9223372036854775807"]),
    ("method", &["'dit'", "'dif'", "'direct'", "'newton'"]),
    ("modulus", &["2", "3", "5", "13", "'2^64-59'", "18446744069414584321"]),
    ("root", &["1", "-1", "'-i'", "'exp(2*pi*i/3)'", "4"]),
    ("sign", &["'minus'"]),
    ("norm", &["'ortho'", "'forward'"]),
    ("signed", &["true"]),
    ("convolution", &["'cyclic'", "'negacyclic'"]),
    ("base", &["0", "1", "3", "16", "1000000000", "18446744073709551615"]),
    ("blanks", &["0", "1", "0.3", "1e-300"]),
    ("figure", &["'circuit'", "'table'"]),
    (
        "input",
        &[
            "0",
            "[0, 0]",
            "'1, ln(2), 3'",
            "['0', 'x']",
            "[[0, 1], [0.5, 2]]",
            "[-7, 9]",
            "['1e400, 1', '1/3, 1, 1']",
        ],
    ),
    ("points", &["0", "0.1"]),
    ("name", &["'2'", "''", "\"\\u0001 $\\\\\""]),
];

const TASKS: [&str; 6] = ["dft", "idft", "multiply", "convolve", "evaluate", "interpolate"];

const CELLS: [&str; 24] = [
    "id",
    "Name",
    "Vorname",
    "Nachname",
    "学号",
    "姓名",
    "SIS User ID",
    "Student",
    "Role",
    "Email address",
    "0071",
    "0072",
    "7.0",
    "=\"01\"",
    "Zoë",
    "\"Test, Al\"",
    "王小明",
    "a@example.org",
    "Lehrende",
    "Points Possible",
    "",
    " ",
    "\"",
    "sep=",
];

const SCRAPS: [&str; 18] = [
    "[",
    "]",
    "[[",
    "{",
    "\"",
    "'''",
    "=",
    "\n",
    "\r",
    ",",
    ";",
    "\t",
    "-",
    "\0",
    "\u{feff}",
    "é",
    "1e999",
    "99999999999999999999999999999999999999999",
];

struct Fuzzer(ChaCha8Rng);

impl Fuzzer {
    fn below(&mut self, count: usize) -> usize {
        self.0.next_u32() as usize % count
    }

    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    fn spec(&mut self) -> String {
        let mut spec = format!("title = 'T'\n[[exercise]]\ntask = '{}'\n", self.pick(&TASKS));
        let mut used = HashSet::new();
        for _ in 0..self.below(4) {
            // The kind decides most of what happens later.
            let (key, values) = if self.below(3) == 0 { KEYS[0] } else { self.pick(&KEYS) };
            if used.insert(key) {
                spec += &format!("{key} = {}\n", self.pick(values));
            }
        }
        spec
    }

    fn roster(&mut self) -> String {
        let (separator, columns) = (self.pick(&[",", ";", "\t", "|"]), 1 + self.below(4));
        let mut roster = String::new();
        for row in 0..self.below(6) {
            let cells = if row == 0 { &CELLS[..10] } else { &CELLS[8..] };
            roster += &(0..columns).map(|_| self.pick(cells)).collect::<Vec<_>>().join(separator);
            roster += self.pick(&["\n", "\r\n", "\r"]);
        }
        roster
    }

    fn mutated(&mut self, mut bytes: Vec<u8>) -> Vec<u8> {
        for _ in 0..self.below(4) {
            let start = self.below(bytes.len() + 1);
            let span = start..bytes.len().min(start + self.below(6));
            let new = match self.below(4) {
                0 => Vec::new(),
                1 => vec![self.below(256) as u8],
                2 => bytes[span.clone()].repeat(self.pick(&[2, 200])),
                _ => self.pick(&SCRAPS).into(),
            };
            bytes.splice(span, new);
        }
        bytes
    }
}

/// Whether the input was accepted. A refusal must be one that can be reported.
fn survives(input: &[u8], work: impl FnOnce() -> Result<()> + UnwindSafe) -> bool {
    let reported = || work().map_err(|error| assert!(error.report(false).starts_with("error: ")));
    let outcome = catch_unwind(reported);
    outcome.unwrap_or_else(|_| panic!("on {:?}", String::from_utf8_lossy(input))).is_ok()
}

#[test]
fn no_spec_panics_when_it_is_read() {
    let (mut fuzzer, mut accepted) = (Fuzzer(ChaCha8Rng::seed_from_u64(1)), 0);
    for k in 0..INPUTS {
        let spec = if k % 20 == 0 { Spec::STARTER.to_owned() } else { fuzzer.spec() };
        let bytes = fuzzer.mutated(spec.into());
        let read = || Spec::from_toml(&String::from_utf8_lossy(&bytes)).map(drop);
        accepted += usize::from(survives(&bytes, read));
    }
    assert!((INPUTS / 10..INPUTS * 9 / 10).contains(&accepted), "{accepted}");
}

#[test]
fn no_spec_panics_when_it_is_issued_and_printed() {
    let (mut fuzzer, mut accepted) = (Fuzzer(ChaCha8Rng::seed_from_u64(2)), 0);
    for seed in 0..400 {
        let (text, format) = (fuzzer.spec(), fuzzer.pick(Format::ALL));
        let part = fuzzer.pick(Part::ALL);
        let issue = || {
            let sheet = Sheet::issue(
                Spec::from_toml(&text)?,
                seed,
                Student::variants(1)?,
                None,
                &mut || (),
            )?;
            sheet.record(&mut |_, _| Result::Ok(()))?;
            match seed % 4 {
                0 => sheet.moodle(&mut |_, _| Ok(())),
                _ => sheet.render(part, format).map(drop),
            }
        };
        accepted += usize::from(survives(text.as_bytes(), issue));
    }
    assert!((100..350).contains(&accepted), "{accepted}");
}

#[test]
fn no_class_list_panics_or_repeats_an_id() {
    let (mut fuzzer, mut accepted) = (Fuzzer(ChaCha8Rng::seed_from_u64(3)), 0);
    for _ in 0..INPUTS {
        let text = fuzzer.roster();
        let bytes = match fuzzer.below(12) {
            0 => format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
            1 => [b"PK\x03\x04", text.as_bytes()].concat(),
            _ => text.into_bytes(),
        };
        let (bytes, mut options) = (fuzzer.mutated(bytes), RosterOptions::default());
        let column = fuzzer.pick(&["0", "1", "3", "99999999999999999999", "name"]).to_owned();
        match fuzzer.below(12) {
            0 => options.id_column = Some(column),
            1 => options.name_column = Some(column),
            2 => options.given_column = Some(column),
            3 => options.encoding = Some("gb18030".into()),
            _ => {}
        }
        let read = || {
            let (students, mut ids) = (Roster::read(&bytes, &options)?.students, HashSet::new());
            assert!(
                students
                    .iter()
                    .all(|it| !it.id.is_empty() && !it.name.is_empty() && ids.insert(&it.id))
            );
            Ok(())
        };
        accepted += usize::from(survives(&bytes, read));
    }
    assert!((INPUTS / 10..INPUTS * 9 / 10).contains(&accepted), "{accepted}");
}
