//! The polynomial through given points, after Lagrange and after Newton.

use crate::number::{Approx, Field, Number};

/// The polynomial that is 1 at one point and 0 at the others, as numerator / denominator.
#[derive(Debug, Clone)]
pub struct Basis {
    pub numerator: Vec<Number>,
    pub denominator: Number,
    pub coefficients: Vec<Number>,
}

#[derive(Debug, Clone)]
pub enum Interpolation {
    Lagrange(Vec<Basis>),
    Newton {
        /// `differences[m][k]` is the divided difference over the points k, …, k + m.
        differences: Vec<Vec<Number>>,
        /// `products[m]` is (x − x₀)⋯(x − xₘ₋₁).
        products: Vec<Vec<Number>>,
    },
}

/// The points have different x, so only a float that has lost all its digits can fail.
fn quotient(numerator: &Number, denominator: &Number) -> Number {
    numerator.times(&denominator.inverse().unwrap_or(Number::Float(Approx::UNKNOWN)))
}

/// p(x)·(x − root).
fn times_linear(p: &[Number], root: &Number) -> Vec<Number> {
    let mut product = [&[Number::integer(0)], p].concat();
    for (entry, coefficient) in product.iter_mut().zip(p) {
        *entry = entry.minus(&root.times(coefficient));
    }
    product
}

/// Σ weight · polynomial.
fn combination<'a>(
    terms: impl Iterator<Item = (&'a Number, &'a Vec<Number>)>,
    length: usize,
) -> Vec<Number> {
    let mut sum = vec![Number::integer(0); length];
    for (weight, polynomial) in terms {
        sum.iter_mut().zip(polynomial).for_each(|(entry, c)| *entry = entry.plus(&weight.times(c)));
    }
    sum
}

pub fn lagrange(xs: &[Number], ys: &[Number]) -> (Interpolation, Vec<Number>) {
    let basis = |k: usize| {
        let others = || xs[..k].iter().chain(&xs[k + 1..]);
        let numerator = others().fold(vec![Number::integer(1)], |p, x| times_linear(&p, x));
        let denominator =
            others().fold(Number::integer(1), |product, x| product.times(&xs[k].minus(x)));
        let factor = quotient(&Number::integer(1), &denominator);
        let coefficients = numerator.iter().map(|c| c.times(&factor)).collect();
        Basis { numerator, denominator, coefficients }
    };
    let bases: Vec<Basis> = (0..xs.len()).map(basis).collect();
    let result =
        combination(ys.iter().zip(bases.iter().map(|basis| &basis.coefficients)), xs.len());
    (Interpolation::Lagrange(bases), result)
}

pub fn newton(xs: &[Number], ys: &[Number]) -> (Interpolation, Vec<Number>) {
    let (mut differences, mut products) = (vec![ys.to_vec()], vec![vec![Number::integer(1)]]);
    for m in 1..xs.len() {
        let pairs = differences[m - 1].windows(2).enumerate();
        let next =
            pairs.map(|(k, pair)| quotient(&pair[1].minus(&pair[0]), &xs[k + m].minus(&xs[k])));
        differences.push(next.collect());
        products.push(times_linear(&products[m - 1], &xs[m - 1]));
    }
    let result = combination(differences.iter().map(|column| &column[0]).zip(&products), xs.len());
    (Interpolation::Newton { differences, products }, result)
}
