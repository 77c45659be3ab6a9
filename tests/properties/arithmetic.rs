//! The tests' own arithmetic, which shares nothing with the library's.

use std::f64::consts::TAU;

use num_complex::Complex64;
use serde_json::Value;

/// More than the relative error of one operation on doubles.
const ROUNDOFF: f64 = 1e-14;

#[derive(Debug, Clone, Copy)]
pub enum Scalar {
    /// A complex number within a radius.
    Ball(Complex64, f64),
    /// A residue and its modulus.
    Residue(u128, u128),
}

use Scalar::{Ball, Residue};

impl Scalar {
    pub fn near(center: Complex64, radius: f64) -> Self {
        Ball(center, radius + ROUNDOFF * center.norm())
    }

    pub fn integer(value: u128, modulus: Option<u64>) -> Self {
        match modulus {
            Some(p) => Residue(value % u128::from(p), p.into()),
            None => Self::near((value as f64).into(), 0.0),
        }
    }

    /// e^(2πi/order).
    pub fn root(order: usize) -> Self {
        Self::near(Complex64::cis(TAU / order as f64), 0.0)
    }

    /// A VALUE of the JSON.
    pub fn of_json(value: &Value, modulus: Option<u64>) -> Self {
        if modulus.is_some() {
            return Self::integer(value["text"].as_str().unwrap().parse().unwrap(), modulus);
        }
        let [re, im] = ["re", "im"].map(|part| value[part].as_f64().unwrap());
        Self::near(Complex64::new(re, im), 0.0)
    }

    /// An integer of the same field.
    pub fn like(self, value: usize) -> Self {
        match self {
            Ball(..) => Self::integer(value as u128, None),
            Residue(_, p) => Residue(value as u128 % p, p),
        }
    }

    pub fn center(self) -> Complex64 {
        match self {
            Ball(center, _) => center,
            Residue(value, _) => (value as f64).into(),
        }
    }

    pub fn plus(self, other: Self) -> Self {
        match (self, other) {
            (Ball(a, r), Ball(b, s)) => Self::near(a + b, r + s),
            (Residue(a, p), Residue(b, _)) => Residue((a + b) % p, p),
            _ => panic!("{self:?} and {other:?} are of two fields"),
        }
    }

    pub fn negated(self) -> Self {
        match self {
            Ball(a, r) => Ball(-a, r),
            Residue(a, p) => Residue((p - a) % p, p),
        }
    }

    pub fn times(self, other: Self) -> Self {
        match (self, other) {
            (Ball(a, r), Ball(b, s)) => Self::near(a * b, a.norm() * s + b.norm() * r + r * s),
            (Residue(a, p), Residue(b, _)) => Residue(a * b % p, p),
            _ => panic!("{self:?} and {other:?} are of two fields"),
        }
    }

    pub fn inverse(self) -> Self {
        match self {
            Ball(a, r) => Self::near(a.inv(), r / a.norm() / (a.norm() - r).max(0.0)),
            Residue(_, p) => self.pow(p as i128 - 2),
        }
    }

    pub fn pow(self, exponent: i128) -> Self {
        match exponent {
            ..0 => self.inverse().pow(-exponent),
            0 => self.like(1),
            _ if exponent % 2 == 0 => self.times(self).pow(exponent / 2),
            _ => self.times(self.pow(exponent - 1)),
        }
    }

    /// A smooth function of an argument that is exact but for the roundoff.
    pub fn through(self, function: fn(Complex64) -> Complex64) -> Self {
        Self::near(function(self.center()), 10.0 * ROUNDOFF * (1.0 + self.center().norm()))
    }

    pub fn agrees(self, other: Self) -> bool {
        match self.plus(other.negated()) {
            Ball(difference, radius) => difference.norm() <= radius + 1e-9,
            Residue(difference, _) => difference == 0,
        }
    }
}

pub fn agree(a: &[Scalar], b: &[Scalar]) -> bool {
    a.len() == b.len() && a.iter().zip(b).all(|(x, y)| x.agrees(*y))
}

pub fn scalars(values: &Value, modulus: Option<u64>) -> Vec<Scalar> {
    values.as_array().unwrap().iter().map(|value| Scalar::of_json(value, modulus)).collect()
}

/// The polynomial with these coefficients at x, power by power.
pub fn evaluate(coefficients: &[Scalar], x: Scalar) -> Scalar {
    (0..).zip(coefficients).fold(x.like(0), |sum, (k, a)| sum.plus(a.times(x.pow(k))))
}

/// Σ aₖ·ω^(jk) for each j.
pub fn defining_sums(a: &[Scalar], omega: Scalar) -> Vec<Scalar> {
    (0..a.len()).map(|j| evaluate(a, omega.pow(j as i128))).collect()
}

/// The schoolbook's product modulo xⁿ − `wrap`.
pub fn schoolbook(a: &[Scalar], b: &[Scalar], n: usize, wrap: Scalar) -> Vec<Scalar> {
    let mut product = vec![wrap.like(0); n];
    for (j, x) in a.iter().enumerate() {
        for (k, y) in b.iter().enumerate() {
            let term = x.times(*y).times(wrap.pow(((j + k) / n) as i128));
            product[(j + k) % n] = product[(j + k) % n].plus(term);
        }
    }
    product
}
