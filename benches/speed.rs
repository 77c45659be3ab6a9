//! Each figure of docs/limits.md beside its peer, in one run: `cargo bench --bench speed`.
//!
//! The peers SymPy and NumPy are run by `python3`, or by the interpreter that `PYTHON` names.
//! A peer that is missing is reported, and the rest goes on.

use std::hint::black_box;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;
use std::{env, fs};

use fft_tutor::{Detail, Options, Problem, Task};
use num_complex::Complex64;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

const TUTOR: &str = env!("CARGO_BIN_EXE_fft-tutor");

/// The peers are timed within Python, so its start and its imports do not count against them.
const SYMPY: &str = "
import sys, time, sympy
a = [int(x) for x in sys.argv[1].split(',')]
start = time.perf_counter()
sympy.fft(a)
print(time.perf_counter() - start)";

const NUMPY: &str = "
import os, sys, time, numpy
start = time.perf_counter()
numpy.savetxt(os.devnull, numpy.fft.fft(numpy.loadtxt(sys.argv[1])), fmt=sys.argv[2])
print(time.perf_counter() - start)";

/// Rust's standard library cannot ask for a child's peak memory.
const PEAK: &str = "
import resource, subprocess, sys
subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)
unit = 1 if sys.platform == 'darwin' else 1024
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * unit / 1e6)";

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let mut dice = ChaCha8Rng::seed_from_u64(1);
    let digits: Vec<_> =
        (0..64).map(|_| (i64::from(dice.next_u32() % 19) - 9).to_string()).collect();
    let sample = |_| format!("{:.6}\n", f64::from(dice.next_u32()) / f64::from(1u32 << 31) - 1.0);
    let signal: String = (0..1 << 20).map(sample).collect();

    println!("| Work | Time | Peak memory | Beside | Its time | Ratio | Target |");
    println!("|---|---|---|---|---|---|---|");
    handout();
    exact(&digits.join(","));
    long_file(&signal, folder.path());
    transform_alone(&signal);
    sheets(folder.path());
}

fn handout() {
    let arguments = ["multiply", "2x^2+3x-4", "x-1", "-f", "markdown"];
    // In turns, so that a change in the machine's load reaches both.
    let pairs: Vec<_> = (0..500).map(|_| (run(TUTOR, &arguments), run("true", &[]))).collect();
    let ours = median(pairs.iter().map(|pair| pair.0));
    let peer = median(pairs.iter().map(|pair| pair.1));
    row("the handout to Markdown", ours, None, ("`true`", peer), Target::AtMost(5.0));
}

fn exact(digits: &str) {
    let peer = ("SymPy's `fft`, answer alone", median((0..3).map(|_| python(SYMPY, &[digits]))));
    for (work, flags) in [
        ("exact n = 64, every step, to Markdown", &[][..]),
        ("the same with `--exact`", &["--exact"]),
    ] {
        let arguments = [&["dft", digits, "-f", "markdown"], flags].concat();
        let ours = median((0..51).map(|_| run(TUTOR, &arguments)));
        row(work, ours, None, peer, Target::Faster(50.0));
    }
}

fn long_file(signal: &str, folder: &Path) {
    let path = folder.join("signal.txt").display().to_string();
    fs::write(&path, signal).unwrap();
    let arguments = ["dft", &format!("@{path}"), "--detail", "result"];
    let (ours, memory) = (median((0..7).map(|_| run(TUTOR, &arguments))), peak(&arguments));
    for (name, format, target) in [
        ("NumPy's `loadtxt`, `fft`, `savetxt`", "%.18e", Target::Faster(5.0)),
        ("the same with 4 places, like ours", "%.4f%+.4fi", Target::Faster(5.0)),
    ] {
        let peer = median((0..3).map(|_| python(NUMPY, &[&path, format])));
        row("2^20 decimals from a file, answer alone", ours, memory, (name, peer), target);
    }
}

/// Both sides compute their twiddles within the time.
fn transform_alone(signal: &str) {
    let mut options = Options::default();
    options.detail = Detail::Result;
    let problem = Problem::new(Task::Dft, &[signal], &options).unwrap();
    let values: Vec<Complex64> = signal.lines().map(|line| line.parse().unwrap()).collect();
    let ours =
        median((0..7).map(|_| problem.clone()).map(|problem| timed(|| problem.solve().ok())));
    let peer = median((0..7).map(|_| values.clone()).map(|mut values| {
        timed(|| {
            rustfft::FftPlanner::new().plan_fft_inverse(values.len()).process(&mut values);
            Some(values)
        })
    }));
    row("that transform alone", ours, None, ("RustFFT", peer), Target::None);
}

fn sheets(folder: &Path) {
    let folder = folder.join("sheet").display().to_string();
    let arguments = |students| ["sheet", "--seed", "1", "--variants", students, "-o", &folder];
    let time = |students| {
        median((0..5).map(|_| {
            let time = run(TUTOR, &arguments(students));
            fs::remove_dir_all(&folder).ok().and(time)
        }))
    };
    let (ours, peer) = (time("2000"), ("the same for 200", time("200")));
    let memory = peak(&arguments("2000"));
    row("a sheet with solutions for 2,000", ours, memory, peer, Target::AtMost(12.0));
}

/// The seconds that some work takes, unless it fails.
fn timed<T>(work: impl FnOnce() -> Option<T>) -> Option<f64> {
    let start = Instant::now();
    black_box(work()).map(|_| start.elapsed().as_secs_f64())
}

/// The seconds of a whole process, from its start to its end.
fn run(program: &str, arguments: &[&str]) -> Option<f64> {
    let mut command = Command::new(program);
    // Cargo's library path would make the loader search its folders for both programs.
    command.env_remove("LD_LIBRARY_PATH");
    command.args(arguments).stdout(Stdio::null()).stderr(Stdio::null());
    timed(|| command.status().ok().filter(|status| status.success()))
}

/// The number that a script prints.
fn python(script: &str, arguments: &[&str]) -> Option<f64> {
    let interpreter = env::var_os("PYTHON").unwrap_or("python3".into());
    let output = Command::new(interpreter).args(["-c", script]).args(arguments).output().ok()?;
    String::from_utf8(output.stdout).ok()?.trim().parse().ok()
}

/// The peak memory of the command in megabytes.
fn peak(arguments: &[&str]) -> Option<f64> {
    python(PEAK, &[&[TUTOR], arguments].concat())
}

fn median(times: impl Iterator<Item = Option<f64>>) -> Option<f64> {
    let mut times: Vec<f64> = times.collect::<Option<_>>()?;
    times.sort_by(f64::total_cmp);
    times.get(times.len() / 2).copied()
}

enum Target {
    /// At most this many times the peer's time.
    AtMost(f64),
    /// At least this many times faster.
    Faster(f64),
    None,
}

fn row(
    work: &str,
    ours: Option<f64>,
    memory: Option<f64>,
    peer: (&str, Option<f64>),
    target: Target,
) {
    let time = |seconds: Option<f64>| match seconds {
        Some(seconds) if seconds < 0.1 => format!("{:.1} ms", seconds * 1e3),
        Some(seconds) => format!("{seconds:.2} s"),
        None => "did not run".into(),
    };
    let ratio = ours.zip(peer.1).map(|(ours, theirs)| ours / theirs);
    let (goal, bound) = match target {
        Target::AtMost(times) => (format!("at most {times}×"), times),
        Target::Faster(times) => (format!("{times}× faster"), 1.0 / times),
        Target::None => (String::new(), f64::INFINITY),
    };
    let missed = if ratio.is_some_and(|ratio| ratio > bound) { ", missed" } else { "" };
    let ratio = ratio.map_or(String::new(), |ratio| match ratio {
        1.0.. => format!("{ratio:.1}× as long"),
        _ => format!("{:.1}× faster", 1.0 / ratio),
    });
    let memory = memory.map_or(String::new(), |megabytes| format!("{megabytes:.0} MB"));
    let (ours, name, theirs) = (time(ours), peer.0, time(peer.1));
    println!("| {work} | {ours} | {memory} | {name} | {theirs} | {ratio} | {goal}{missed} |");
}
