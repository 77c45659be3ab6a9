//! The decimal value of an exact number, right even where its terms cancel.

use dashu_base::{Approximation, BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::{Approx, Cyclotomic, Field, Real};

/// The relative error up to which a sum of doubles will do.
const GOOD_ENOUGH: f64 = 1e-12;

/// The nearest double of a rational, with its error.
pub fn nearest(q: &RBig) -> Approx {
    match q.to_f64() {
        Approximation::Exact(value) => Approx::exact(value),
        Approximation::Inexact(value, _) => {
            let rounded = Approx::rounded(value);
            Approx { error: rounded.error + f64::MIN_POSITIVE, ..rounded }
        }
    }
}

pub fn approx(x: &Cyclotomic) -> Approx {
    let [re, im] = parts(x).map(|part| part.approx());
    Approx::complex(re, im)
}

/// The real and the imaginary part, each exact if it is rational.
pub fn parts(x: &Cyclotomic) -> [Real; 2] {
    if x.is_gaussian() {
        return [0, 1].map(|exponent| Real::Exact(x.coefficient(exponent)));
    }
    let (sum, denominator) = (in_doubles(x), x.denominator().to_f64().value());
    let re = irrational(sum.value.re, sum.error, denominator);
    let im = irrational(sum.value.im, sum.error, denominator);
    [re.unwrap_or_else(|| real_part(x)), im.unwrap_or_else(|| imaginary_part(x))]
}

/// The same parts, to more digits than are ever shown.
pub fn long_parts(x: &Cyclotomic) -> [Real; 2] {
    [real_part(x), imaginary_part(x)]
}

/// A part of a number, if doubles give enough of its digits and show that it is irrational.
/// Twice a part of a sum of roots of unity is rational only if it is an integer.
fn irrational(numerator: f64, error: f64, denominator: f64) -> Option<Real> {
    let (size, twice) = (numerator.abs(), 2.0 * numerator);
    let value = numerator / denominator;
    let is_good = value.is_normal() && value.abs() < 1e6 && error < GOOD_ENOUGH * size;
    (is_good && (twice - twice.round()).abs() > 2.0 * error)
        .then(|| Real::near(value, (error + 2.0 * f64::EPSILON * size) / denominator))
}

fn imaginary_part(x: &Cyclotomic) -> Real {
    real_part(&x.times(&Cyclotomic::root_of_unity(3, 4)))
}

fn real_part(x: &Cyclotomic) -> Real {
    let twice = x.plus(&x.conjugate());
    match twice.as_rational() {
        Some(twice) => Real::Exact(twice / RBig::from(2)),
        None => Real::Close(in_fixed_point(&twice) / RBig::from(2)),
    }
}

/// The numerator of x.
fn in_doubles(x: &Cyclotomic) -> Approx {
    let terms = x.terms().iter().map(|(exponent, coefficient)| {
        let coefficient = Approx::rounded(coefficient.to_f64().value());
        coefficient.times(&Approx::root_of_unity(*exponent, x.order()))
    });
    terms.reduce(|sum, term| sum.plus(&term)).unwrap_or(Approx::exact(0.0))
}

/// A complex number in units of 2^(−bits).
#[derive(Clone)]
struct Fixed {
    re: IBig,
    im: IBig,
    bits: usize,
}

impl Fixed {
    fn one(bits: usize) -> Self {
        Self { re: IBig::ONE << bits, im: IBig::ZERO, bits }
    }

    fn times(&self, other: &Self) -> Self {
        let re = (&self.re * &other.re - &self.im * &other.im) >> self.bits;
        let im = (&self.re * &other.im + &self.im * &other.re) >> self.bits;
        Self { re, im, bits: self.bits }
    }

    fn pow(&self, exponent: u64) -> Self {
        match exponent {
            0 => Self::one(self.bits),
            1 => self.clone(),
            _ if exponent % 2 == 1 => self.times(&self.pow(exponent - 1)),
            _ => self.times(self).pow(exponent / 2),
        }
    }

    /// e^(2πi/n) by Newton's method, z ← z·(1 − (zⁿ − 1)/n), starting from the double.
    fn root_of_unity(n: u64, bits: usize) -> Self {
        let start = Approx::root_of_unity(1, n).value;
        let fix = |x: f64| IBig::from((x * 2f64.powi(60)) as i64) << (bits - 60);
        let mut z = Self { re: fix(start.re), im: fix(start.im), bits };
        for _ in 0..(bits / 8).ilog2() {
            let (power, one) = (z.pow(n), Self::one(bits).re);
            z = z.times(&Self { re: &one - (power.re - &one) / n, im: -power.im / n, bits });
        }
        z
    }
}

/// A real, irrational x to 30 significant digits and 30 places, or better.
fn in_fixed_point(x: &Cyclotomic) -> RBig {
    // Bits that the rounding errors of all the terms can reach, and the bits wanted above them.
    let (noise, wanted) = (x.bits() + 48, 104);
    let mut bits = noise + wanted + 16;
    loop {
        let zeta = Fixed::root_of_unity(x.order(), bits);
        let (mut power, mut reached, mut sum) = (Fixed::one(bits), 0, IBig::ZERO);
        for (exponent, coefficient) in x.terms() {
            (power, reached) = (power.times(&zeta.pow(exponent - reached)), *exponent);
            sum += coefficient * &power.re;
        }
        if (&sum).unsigned_abs().bit_len() > noise + wanted {
            return RBig::from_parts(sum, x.denominator() * (UBig::ONE << bits));
        }
        bits *= 2;
    }
}

#[cfg(test)]
mod tests {
    use crate::number::{Field, Number};

    #[test]
    fn a_value_survives_the_cancellation_of_its_terms() {
        let base = Number::integer(2).sqrt().minus(&Number::integer(1));
        let power = (0..100).fold(Number::integer(1), |power, _| power.times(&base));
        let expected = (2f64.sqrt() - 1.0).powi(100);
        assert!((power.approx().value.re / expected - 1.0).abs() < 1e-12);
    }
}
