//! The recursive DFT for a vector that is too long to show.
//!
//! The butterflies are those of [`recursive`]. But a million calls that each own their input and
//! output would spend most of their time on memory, so here a call reads every `stride`-th entry
//! of the one input, and fills its part of the one output.

use super::{Lecture, Name, Omega, recursive};
use crate::number::{Approx, Field, Number, Residue};
use crate::problem::{Root, RootValue};

/// The transform in floats or in residues, which then need no choice of a field at each step.
pub fn dft(mut values: Vec<Number>, root: Root) -> Vec<Number> {
    let n = root.order as u64;
    match root.value {
        RootValue::Turn(turn) => {
            let turn = turn.rem_euclid(n as i64) as u64;
            let power = |k| Approx::root_of_unity(k * turn, n);
            transform(&mut values, power, Number::approx, Number::Float);
        }
        RootValue::Residue(omega) => {
            let powers: Vec<_> = omega.powers().take(root.order).collect();
            let residue =
                |x: &Number| x.modulo(omega.modulus()).unwrap_or(Residue::new(0, omega.modulus()));
            transform(&mut values, |k| powers[k as usize], residue, Number::Residue);
        }
    }
    values
}

fn transform<F: Field + Copy>(
    values: &mut [Number],
    power: impl Fn(u64) -> F,
    into_field: impl Fn(&Number) -> F,
    from_field: impl Fn(F) -> Number,
) {
    let (n, depth) = (values.len() as u64, values.len().trailing_zeros());
    let halved = |twiddles: &Vec<F>| Some(twiddles.iter().step_by(2).copied().collect());
    let top = (0..n / 2).map(&power).collect();
    let twiddles: Vec<_> = std::iter::successors(Some(top), halved).take(depth as usize).collect();
    let odd_powers: Vec<_> = (0..n >> depth).map(|k| power(k << depth)).collect();
    let mut output = vec![odd_powers[0]; values.len()];
    call(values, 1, &mut output, &twiddles, &Leaves { odd_powers, into_field });
    values.iter_mut().zip(output).for_each(|(value, x)| *value = from_field(x));
}

/// What the calls of odd length need: the powers of their root, and their input in the field.
struct Leaves<F, I> {
    odd_powers: Vec<F>,
    into_field: I,
}

/// Transforms a₀, a_stride, …. `twiddles` has a table for this call, and for each level below.
fn call<F: Field + Copy>(
    a: &[Number],
    stride: usize,
    output: &mut [F],
    twiddles: &[Vec<F>],
    leaves: &Leaves<F, impl Fn(&Number) -> F>,
) {
    let [own, below @ ..] = twiddles else { return leaves.fill(a, stride, output) };
    let (even, odd) = output.split_at_mut(output.len() / 2);
    call(a, 2 * stride, even, below, leaves);
    call(&a[stride..], 2 * stride, odd, below, leaves);
    for ((even, odd), twiddle) in even.iter_mut().zip(odd).zip(own) {
        let product = twiddle.times(odd);
        (*even, *odd) = (even.plus(&product), even.minus(&product));
    }
}

impl<F: Field + Copy, I: Fn(&Number) -> F> Leaves<F, I> {
    fn fill(&self, a: &[Number], stride: usize, output: &mut [F]) {
        if let [only] = output {
            *only = (self.into_field)(&a[0]);
            return;
        }
        let input = a.iter().step_by(stride).map(&self.into_field).collect();
        let (omega, rules) = (Omega::new(&self.odd_powers), &mut Lecture { records: false });
        output.copy_from_slice(
            &recursive::by_definition(input, omega, Name::DftA.into(), rules).output,
        );
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::course::Sign;

    #[test]
    fn it_gives_what_the_recorded_recursion_gives() {
        for (n, modulus) in
            [1, 2, 15, 24, 64].into_iter().flat_map(|n| [(n, None), (n, Some(7681))])
        {
            let root = Root::standard(n, Sign::Minus, modulus).unwrap();
            let input: Vec<_> = (0..n).map(|k| Number::integer(k * k % 11)).collect();
            let (powers, rules) = (root.powers(true), &mut Lecture { records: true });
            let call = recursive::dft(input.clone(), Omega::new(&powers), Name::DftA.into(), rules);
            let output = dft(input, root);
            assert_eq!(output.len(), n);
            assert!(output.iter().zip(&call.output).all(|(x, y)| x.same_as(y)), "{n}");
        }
    }
}
