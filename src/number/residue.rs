//! The integers modulo a prime below 2^64.

use dashu_base::RemEuclid;
use dashu_int::IBig;
use dashu_ratio::RBig;

use super::Field;
use super::primes::{add_mod, inverse_mod, mul_mod, pow_mod};

/// An integer from 0 to p − 1, with its prime p.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Residue {
    value: u64,
    modulus: u64,
}

impl Residue {
    pub fn new(value: u64, modulus: u64) -> Self {
        Self { value: value % modulus, modulus }
    }

    pub fn of_rational(q: &RBig, modulus: u64) -> Option<Self> {
        let reduce = |x: &IBig| u64::try_from(x.rem_euclid(IBig::from(modulus))).ok();
        let numerator = Self::new(reduce(q.numerator())?, modulus);
        if q.is_int() {
            return Some(numerator);
        }
        let denominator = Self::new(reduce(q.denominator().as_ibig())?, modulus);
        Some(numerator.times(&denominator.inverse()?))
    }

    pub fn value(self) -> u64 {
        self.value
    }

    pub fn modulus(self) -> u64 {
        self.modulus
    }

    /// The least representative or, if `signed`, the one nearest to 0.
    pub fn representative(self, signed: bool) -> IBig {
        let shift = if signed && self.value > self.modulus / 2 { self.modulus } else { 0 };
        IBig::from(self.value) - shift
    }

    pub fn pow(self, exponent: u64) -> Self {
        Self { value: pow_mod(self.value, exponent, self.modulus), ..self }
    }

    /// The powers 0, 1, 2, ….
    pub fn powers(self) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self.pow(0)), move |power| Some(power.times(&self)))
    }

    pub fn inverse(self) -> Option<Self> {
        (self.value != 0).then(|| Self { value: inverse_mod(self.value, self.modulus), ..self })
    }
}

impl Field for Residue {
    fn plus(&self, other: &Self) -> Self {
        Self { value: add_mod(self.value, other.value, self.modulus), ..*self }
    }

    fn minus(&self, other: &Self) -> Self {
        let wrapped = || self.modulus - (other.value - self.value);
        Self { value: self.value.checked_sub(other.value).unwrap_or_else(wrapped), ..*self }
    }

    fn times(&self, other: &Self) -> Self {
        Self { value: mul_mod(self.value, other.value, self.modulus), ..*self }
    }
}
