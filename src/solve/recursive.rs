//! The recursive DFT, and the definition that it falls back on.

use super::{Omega, Rules, Step};
use crate::number::Field;

/// One call of the recursion, with everything that it computed.
#[derive(Debug, Clone)]
pub struct Call<F> {
    pub step: Step,
    pub omega: F,
    pub input: Vec<F>,
    /// The calls on the even and on the odd entries. A leaf has none.
    pub halves: Option<Box<[Call<F>; 2]>>,
    pub butterflies: Vec<Butterfly<F>>,
    pub output: Vec<F>,
}

/// The outputs j and n/2 + j, from entry j of both halves.
#[derive(Debug, Clone)]
pub struct Butterfly<F> {
    /// ω^j.
    pub twiddle: F,
    /// The twiddle times the odd half's entry.
    pub product: F,
    pub upper: F,
    pub lower: F,
}

/// Evaluates the polynomial with coefficients `a` at ω⁰, ω¹, …, ωⁿ⁻¹.
pub fn dft<F: Field>(
    a: Vec<F>,
    omega: Omega<F>,
    step: Step,
    rules: &mut (impl Rules<F> + ?Sized),
) -> Call<F> {
    let n = a.len();
    if n % 2 == 1 {
        return by_definition(a, omega, step, rules);
    }
    let (a_even, a_odd) = rules.split(&a);
    let even = dft(a_even, rules.square(omega), step.even(), rules);
    let odd = dft(a_odd, rules.square(omega), step.odd(), rules);
    let butterflies = (0..n / 2).map(|j| {
        let (even, odd) = (&even.output[j], &odd.output[j]);
        let twiddle = rules.twiddle(omega, j);
        let product = twiddle.times(odd);
        let upper = even.plus(&product);
        let lower = match rules.second_twiddle(omega, n / 2 + j) {
            None => even.minus(&product),
            Some(second) => even.plus(&second.times(odd)),
        };
        Butterfly { twiddle, product, upper, lower }
    });
    let (butterflies, output) = gather(butterflies, rules.records());
    let halves = rules.records().then(|| Box::new([even, odd]));
    Call { step, omega: omega.pow(1).clone(), input: a, halves, butterflies, output }.settled(rules)
}

/// Output j is Σ aₖ·ω^(jk). For n = 1 that is a₀.
pub fn by_definition<F: Field>(
    a: Vec<F>,
    omega: Omega<F>,
    step: Step,
    rules: &mut (impl Rules<F> + ?Sized),
) -> Call<F> {
    let row = |j| (1..a.len()).fold(a[0].clone(), |sum, k| sum.plus(&a[k].times(omega.pow(j * k))));
    let output = (0..a.len()).map(row).collect();
    let (halves, butterflies) = (None, Vec::new());
    Call { step, omega: omega.pow(1).clone(), input: a, halves, butterflies, output }.settled(rules)
}

/// The butterflies, if they are to be kept, and all upper outputs followed by all lower ones.
fn gather<F: Clone>(
    butterflies: impl ExactSizeIterator<Item = Butterfly<F>>,
    keep: bool,
) -> (Vec<Butterfly<F>>, Vec<F>) {
    let (half, mut kept, mut output) = (butterflies.len(), Vec::new(), Vec::new());
    for (j, butterfly) in butterflies.enumerate() {
        kept.extend(keep.then(|| butterfly.clone()));
        if j == 0 {
            output = vec![butterfly.upper.clone(); 2 * half];
        }
        (output[j], output[half + j]) = (butterfly.upper, butterfly.lower);
    }
    (kept, output)
}

impl<F: Field> Call<F> {
    fn settled(mut self, rules: &mut (impl Rules<F> + ?Sized)) -> Self {
        rules.settle(self.step, &mut self.output);
        self
    }

    pub fn n(&self) -> usize {
        self.input.len()
    }

    /// The calls at each depth, from left to right.
    pub fn levels(&self) -> Vec<Vec<&Self>> {
        let below = |level: &Vec<&Self>| level.first().is_some_and(|call| call.halves.is_some());
        let mut levels = vec![vec![self]];
        while let Some(level) = levels.last().filter(|level| below(level)) {
            let halves = level.iter().copied().filter_map(|call| call.halves.as_deref());
            levels.push(halves.flatten().collect());
        }
        levels
    }
}
