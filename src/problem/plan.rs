//! The length of the transform and its root.

use super::root::no_such_root;
use super::{Convolution, Detail, Figure, Method, Norm, Options, Root, Task};
use crate::course::{Inversion, Sign};
use crate::error::{Error, Result};
use crate::limits;
use crate::number::{Field, Number};
use crate::parse;

/// Everything that a transform depends on, except its input.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Plan {
    /// The root of the forward transform. Its order is the length n.
    pub omega: Root,
    /// The square root of ω that twists a negacyclic convolution.
    pub psi: Option<Root>,
    pub norm: Norm,
    pub method: Method,
    pub inversion: Inversion,
}

impl Plan {
    /// Chooses n and ω for a task that needs at least `needed` values.
    pub fn new(task: Task, needed: usize, options: &Options, modulus: Option<u64>) -> Result<Self> {
        let kind = if task == Task::Convolve { options.kind } else { Convolution::Linear };
        let twisted = kind == Convolution::Negacyclic;
        let grows = task.is_product() && kind == Convolution::Linear;
        let pads = grows || (task == Task::Dft && options.style.pad);
        let default = if pads { needed.next_power_of_two() } else { needed };
        let wanted = options.size.unwrap_or(default);
        check_size(wanted, needed, task)?;
        let fits = |order: usize| match (options.size, task) {
            _ if order == wanted || (twisted && order == 2 * wanted) => true,
            (None, Task::Dft) => order == needed || order == needed.next_power_of_two(),
            (None, _) => grows && order >= needed && is_within_limits(order, options),
            (Some(_), _) => false,
        };
        let given =
            options.root.as_ref().map(|text| given_root(text, options, modulus, wanted, fits));
        let given = given.transpose().map_err(|error| error.about("root"))?;
        let n = given.filter(|_| !twisted).map_or(wanted, |root| root.order);
        let method = options.method.unwrap_or(Method::Recursive);
        check_length(n, method, options)?;
        // A style's sign is about the complex plane. Modulo p only the user can ask for g⁻¹.
        let sign =
            options.sign.unwrap_or(if modulus.is_some() { Sign::Plus } else { options.style.sign });
        if let Some(p) = modulus {
            check_modulus(p, n, twisted)?;
        }
        let root = given
            .map_or_else(|| Root::standard(if twisted { 2 * n } else { n }, sign, modulus), Ok)?;
        let (omega, psi) = match (twisted, root.order == n) {
            (false, _) => (root, None),
            (true, true) => (root, Some(root.square_root()?)),
            (true, false) => (root.raised(2), Some(root)),
        };
        Ok(Self { omega, psi, norm: options.norm, method, inversion: options.style.inversion })
    }

    pub fn n(&self) -> usize {
        self.omega.order
    }

    /// What the forward and the inverse transform are divided by: 1, √n or n.
    pub fn divisors(&self) -> [Number; 2] {
        let (one, n) = (Number::integer(1), Number::integer(self.n()));
        // Multiplying by ω⁰ takes a number into the root's field.
        let in_field = |divisor: Number| divisor.times(&self.omega.pow(0, true));
        match self.norm {
            Norm::Backward => [one, n],
            Norm::Ortho => [n.sqrt(), n.sqrt()],
            Norm::Forward => [n, one],
        }
        .map(in_field)
    }
}

/// Whether a root of this order may set the length. A generator's order is seldom meant to.
fn is_within_limits(n: usize, options: &Options) -> bool {
    let longest = if options.detail == Detail::Result { limits::LENGTH } else { limits::STEPS };
    n <= longest && n >> n.trailing_zeros() <= limits::ODD_PART
}

fn check_size(size: usize, needed: usize, task: Task) -> Result<()> {
    if size > limits::LENGTH {
        return Err(Error::limit(format!(
            "n = {size} is above the limit of {} (2^20)",
            limits::LENGTH
        ))
        .help("use a smaller --size or shorter input")
        .about("size"));
    }
    if size >= needed {
        return Ok(());
    }
    let message = match task {
        Task::Multiply => {
            format!("--size {size} would wrap around: the product has {needed} coefficients")
        }
        _ => format!("--size {size} would cut values off: n must be at least {needed}"),
    };
    Err(Error::problem(message).help(format!("use --size {needed} or more")).about("size"))
}

fn check_length(n: usize, method: Method, options: &Options) -> Result<()> {
    check_size(n, 1, Task::Dft)?;
    let odd_part = n >> n.trailing_zeros();
    let wants_circuit = options.figures.contains(&Figure::Circuit);
    // Padding would turn a cyclic convolution into another one.
    let padding = match options.kind {
        Convolution::Linear => format!("pad with --size {}", n.next_power_of_two()),
        _ => "wrap the result of --kind linear around".into(),
    };
    let error = if n > limits::STEPS && options.detail != Detail::Result {
        Error::limit(format!("steps are shown up to n = {}, but n = {n}", limits::STEPS))
            .help("use --detail result for the answer alone")
    } else if odd_part > limits::ODD_PART {
        Error::limit(format!(
            "the odd part of n may be at most {}, but {n} has {odd_part}",
            limits::ODD_PART
        ))
        .help(padding)
    } else if method.has_stages() && odd_part > 1 {
        Error::problem(format!("--method {method} needs a power of two, but n = {n}"))
            .help(format!("use --method recursive, or {padding}"))
    } else if n > limits::FIGURE && !options.figures.is_empty() {
        Error::limit(format!("figures are drawn up to n = {}, but n = {n}", limits::FIGURE))
            .help("leave out --figure")
    } else if wants_circuit && (odd_part > 1 || n == 1) {
        Error::problem(format!("a circuit needs n = 2, 4, 8, 16 or 32, but n = {n}"))
            .help("use --figure tree, or pad with --size")
    } else {
        return Ok(());
    };
    Err(error.about("size"))
}

/// The twist of a negacyclic convolution needs a root of twice the order.
fn check_modulus(p: u64, n: usize, twisted: bool) -> Result<()> {
    let factor = if twisted { 2 } else { 1 };
    let has_root = (p - 1).is_multiple_of(factor * n as u64);
    if has_root { Ok(()) } else { Err(no_such_root(n as u64, factor, p)) }
}

fn given_root(
    text: &str,
    options: &Options,
    modulus: Option<u64>,
    wanted: usize,
    fits: impl Fn(usize) -> bool,
) -> Result<Root> {
    if options.sign.is_some() {
        return Err(Error::problem("--root and --sign both choose ω").help("leave out one of them"));
    }
    let number = parse::number(text, &options.reading())?.values.remove(0);
    let message = match Root::recognize(&number, modulus) {
        Some(root) if fits(root.order) => return Ok(root),
        Some(root) => format!("this root has order {}, but n = {wanted}", root.order),
        None => "this is not a root of unity".to_owned(),
    };
    let hint = match Root::example(wanted, modulus) {
        Ok(example) => format!("a primitive root of order {wanted} is --root {example}"),
        Err(error) => error.hint().unwrap_or_default().to_owned(),
    };
    Err(Error::problem(message).at(0..text.len()).within(text).help(hint))
}
