//! The decimal value of an exact number, right even where its terms cancel.

use dashu_base::{Approximation, BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::{Approx, Cyclotomic, Field, Real};

/// The relative error up to which a sum of doubles will do.
const GOOD_ENOUGH: f64 = 1e-13;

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
    let conjugate = x.conjugate();
    let doubled = [x.plus(&conjugate), x.minus(&conjugate).times(&Cyclotomic::root_of_unity(3, 4))];
    doubled.map(|twice| match twice.as_rational() {
        Some(twice) => Real::Exact(twice / RBig::from(2)),
        None => match in_doubles(&twice) {
            Some(twice) => Real::near(twice.value.re / 2.0, twice.error / 2.0),
            None => Real::Close(in_fixed_point(&twice) / RBig::from(2)),
        },
    })
}

fn in_doubles(x: &Cyclotomic) -> Option<Approx> {
    let terms = x.terms().iter().map(|(exponent, coefficient)| {
        let coefficient = Approx::rounded(coefficient.to_f64().value());
        coefficient.times(&Approx::root_of_unity(*exponent, x.order()))
    });
    let sum = terms.reduce(|sum, term| sum.plus(&term))?;
    let value = sum.times(&Approx::rounded(x.denominator().to_f64().value()).inverse()?);
    let size = value.value.re.abs();
    (size < 1e6 && value.error < GOOD_ENOUGH * size).then_some(value)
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
