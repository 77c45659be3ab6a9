//! Exact numbers: sums of roots of unity with rational coefficients.
//!
//! A number of Q(ζ), ζ = e^(2πi/N), is kept in a basis of powers of ζ. For N = pᵏ that is
//! what is left after reducing by the cyclotomic polynomial; for a power of two, the rule is
//! ζ^(N/2) = −1. Any other N takes the products of the bases of its prime powers. Whether a
//! root belongs to the basis then depends on its angle alone and not on N, so every number
//! has one form, in the smallest field that holds it, and equal numbers are equal.

use std::sync::Arc;

use dashu_base::{AbsOrd, BitTest, Gcd, Sign, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::Field;
use super::primes::{add_mod, gcd, inverse_mod, lcm, prime_factors};

/// Exponents of ζ with their coefficients.
type Terms = Vec<(u64, IBig)>;

/// An exact complex number. Cloning it is cheap.
#[derive(Debug, Clone)]
pub struct Cyclotomic(Arc<Form>);

/// (Σ coefficient · ζ^exponent) / denominator, with ζ = e^(2πi/order).
#[derive(Debug, Clone)]
struct Form {
    order: u64,
    terms: Terms,
    denominator: UBig,
    /// (k, n) if the number was made as e^(2πi·k/n). Multiplying by it is then a rotation,
    /// however many terms it has.
    turn: Option<(u64, u64)>,
}

impl PartialEq for Cyclotomic {
    fn eq(&self, other: &Self) -> bool {
        let (a, b) = (&*self.0, &*other.0);
        (a.order, &a.terms, &a.denominator) == (b.order, &b.terms, &b.denominator)
    }
}

/// Sorts the terms, adds up those with one exponent, and drops the zeros.
fn collect(terms: &mut Terms) {
    terms.sort_by_key(|term| term.0);
    terms.dedup_by(|next, kept| {
        let same = next.0 == kept.0;
        if same {
            kept.1 += &next.1;
        }
        same
    });
    terms.retain(|term| !term.1.is_zero());
}

/// Rewrites the terms in the basis. The p corners of a regular polygon sum to zero, so the
/// last corner of each is replaced by minus the others.
fn reduce(terms: &mut Terms, order: u64) {
    if order.is_power_of_two() {
        // The polygon has two corners: ζ^(N/2) = −1.
        for (exponent, coefficient) in terms.iter_mut().filter(|term| 2 * term.0 >= order) {
            (*exponent, *coefficient) = (*exponent - order / 2, -std::mem::take(coefficient));
        }
        return;
    }
    for p in prime_factors(order) {
        let mut power = p;
        while order.is_multiple_of(power * p) {
            power *= p;
        }
        let to_component = inverse_mod(order / power, power);
        for index in 0..terms.len() {
            let exponent = terms[index].0;
            if exponent * to_component % power >= power - power / p {
                let corner = |t| (exponent + t * (order / p)) % order;
                let opposite = -std::mem::take(&mut terms[index].1);
                terms.extend((2..p).map(|t| (corner(t), opposite.clone())));
                terms[index] = (corner(1), opposite);
            }
        }
        collect(terms);
    }
}

/// The fraction in lowest terms. Most denominators are 1, and need no gcd.
pub(super) fn over(numerator: IBig, denominator: &UBig) -> RBig {
    if denominator.is_one() {
        numerator.into()
    } else {
        RBig::from_parts(numerator, denominator.clone())
    }
}

/// The angle k/n of a full turn, from 0 to below 1.
fn lowest_terms(k: u64, n: u64) -> (u64, u64) {
    let common = gcd(k % n, n);
    (k % n / common, n / common)
}

impl Cyclotomic {
    /// The number with these terms, which are in the basis, in lowest terms.
    fn cancelled(order: u64, mut terms: Terms, mut denominator: UBig) -> Self {
        collect(&mut terms);
        let common = |stride, term: &(u64, IBig)| if stride == 1 { 1 } else { gcd(term.0, stride) };
        let stride = terms.iter().fold(order, common);
        if stride > 1 {
            terms.iter_mut().for_each(|term| term.0 /= stride);
        }
        if !denominator.is_one() {
            let common = terms.iter().fold(denominator.clone(), |common, term| common.gcd(&term.1));
            terms.iter_mut().for_each(|term| term.1 /= &common);
            denominator /= common;
        }
        Self(Arc::new(Form { order: order / stride, terms, denominator, turn: None }))
    }

    /// The number with these terms, whose exponents are any below `order`.
    pub(super) fn new(order: u64, mut terms: Terms, denominator: UBig) -> Self {
        reduce(&mut terms, order);
        Self::cancelled(order, terms, denominator)
    }

    pub fn rational(value: RBig) -> Self {
        let (numerator, denominator) = value.into_parts();
        let terms = if numerator.is_zero() { Vec::new() } else { vec![(0, numerator)] };
        Self(Arc::new(Form { order: 1, terms, denominator, turn: None }))
    }

    /// e^(2πi·k/n).
    pub fn root_of_unity(k: u64, n: u64) -> Self {
        let (k, n) = lowest_terms(k, n);
        let mut root = Self::new(n, vec![(k, IBig::ONE)], UBig::ONE);
        Arc::make_mut(&mut root.0).turn = Some((k, n));
        root
    }

    /// The smallest N for which the number lies in the N-th cyclotomic field.
    pub fn order(&self) -> u64 {
        self.0.order
    }

    pub fn terms(&self) -> &[(u64, IBig)] {
        &self.0.terms
    }

    pub fn denominator(&self) -> &UBig {
        &self.0.denominator
    }

    pub fn is_zero(&self) -> bool {
        self.terms().is_empty()
    }

    /// Whether the number is a + bi with rational a and b.
    pub fn is_gaussian(&self) -> bool {
        matches!(self.order(), 1 | 4)
    }

    /// The rational coefficient of ζ^exponent.
    pub(super) fn coefficient(&self, exponent: u64) -> RBig {
        let term = self.terms().iter().find(|term| term.0 == exponent);
        term.map_or(RBig::ZERO, |term| over(term.1.clone(), self.denominator()))
    }

    pub fn as_rational(&self) -> Option<RBig> {
        (self.order() == 1).then(|| self.coefficient(0))
    }

    /// The length in bits of the longest integer in the number.
    pub fn bits(&self) -> usize {
        let lengths = self.terms().iter().map(|term| (&term.1).unsigned_abs().bit_len());
        lengths.fold(self.denominator().bit_len(), usize::max)
    }

    /// Whether an integer in the number is at least `bound` in size.
    pub fn reaches(&self, bound: &UBig) -> bool {
        self.denominator() >= bound || self.terms().iter().any(|term| term.1.abs_cmp(bound).is_ge())
    }

    /// The terms as powers of a root of a larger `order`.
    fn terms_at(&self, order: u64) -> impl Iterator<Item = (u64, &IBig)> {
        let stride = order / self.order();
        self.terms().iter().map(move |(exponent, coefficient)| (exponent * stride, coefficient))
    }

    /// The image under ζ ↦ ζᵏ, for k coprime to the order.
    pub(super) fn galois(&self, k: u64) -> Self {
        let terms = self.terms().iter().map(|(e, c)| (e * k % self.order(), c.clone()));
        Self::new(self.order(), terms.collect(), self.denominator().clone())
    }

    pub fn conjugate(&self) -> Self {
        self.galois(self.order() - 1)
    }

    pub fn negated(&self) -> Self {
        let terms = self.terms().iter().map(|(e, c)| (*e, -c)).collect();
        let (order, denominator) = (self.order(), self.denominator().clone());
        let turn = self.0.turn.map(|(k, n)| lowest_terms(2 * k + n, 2 * n));
        Self(Arc::new(Form { order, terms, denominator, turn }))
    }

    pub fn is_one(&self) -> bool {
        matches!(self.terms(), [(0, c)] if c.is_one()) && self.denominator().is_one()
    }

    /// self · e^(2πi·k/n).
    fn rotated(&self, (k, n): (u64, u64)) -> Self {
        if n == 1 {
            return self.clone();
        }
        let order = lcm(self.order(), n);
        let angle = k * (order / n);
        let terms = self.terms_at(order).map(|(e, c)| (add_mod(e, angle, order), c.clone()));
        Self::new(order, terms.collect(), self.denominator().clone())
    }

    /// Multiplying a number by its conjugates over the next smaller field lands in that
    /// field, and so on down to the rationals, where the inverse is easy.
    pub fn inverse(&self) -> Option<Self> {
        if let Some((k, n)) = self.0.turn {
            return Some(Self::root_of_unity(n - k, n));
        }
        let order = self.order();
        let Some(&p) = prime_factors(order).first() else {
            return (!self.is_zero()).then(|| Self::rational(RBig::ONE / self.coefficient(0)));
        };
        let conjugates = (1..p)
            .map(|t| 1 + t * (order / p))
            .filter(|&k| gcd(k, order) == 1)
            .fold(Self::rational(RBig::ONE), |product, k| product.times(&self.galois(k)));
        Some(self.times(&conjugates).inverse()?.times(&conjugates))
    }

    /// self + other, or self − other.
    fn combined(&self, sign: Sign, other: &Self) -> Self {
        let order = lcm(self.order(), other.order());
        let (left, right) = (self.terms_at(order), other.terms_at(order));
        if self.denominator() == other.denominator() {
            let terms =
                left.map(|(e, c)| (e, c.clone())).chain(right.map(|(e, c)| (e, sign * c.clone())));
            return Self::cancelled(order, terms.collect(), self.denominator().clone());
        }
        let common = self.denominator().gcd(other.denominator());
        let (s, t) = (other.denominator() / &common, sign * (self.denominator() / &common));
        let terms = left.map(|(e, c)| (e, c * &s)).chain(right.map(|(e, c)| (e, c * &t)));
        Self::cancelled(order, terms.collect(), self.denominator() * &s)
    }
}

impl Field for Cyclotomic {
    fn plus(&self, other: &Self) -> Self {
        self.combined(Sign::Positive, other)
    }

    fn minus(&self, other: &Self) -> Self {
        self.combined(Sign::Negative, other)
    }

    fn times(&self, other: &Self) -> Self {
        match (self.0.turn, other.0.turn) {
            (Some(turn), _) => return other.rotated(turn),
            (_, Some(turn)) => return self.rotated(turn),
            _ => {}
        }
        let order = lcm(self.order(), other.order());
        let products = self.terms_at(order).flat_map(|(e, c)| {
            other.terms_at(order).map(move |(f, d)| (add_mod(e, f, order), c * d))
        });
        let terms = if self.terms().len() * other.terms().len() > order as usize {
            let mut dense: Terms = (0..order).map(|exponent| (exponent, IBig::ZERO)).collect();
            products.for_each(|(exponent, product)| dense[exponent as usize].1 += product);
            dense
        } else {
            products.collect()
        };
        Self::new(order, terms, self.denominator() * other.denominator())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn integer(value: i32) -> Cyclotomic {
        Cyclotomic::rational(value.into())
    }

    #[test]
    fn the_roots_of_any_order_sum_to_zero() {
        for n in 2..=120 {
            let roots = (0..n).map(|k| Cyclotomic::root_of_unity(k, n));
            assert!(roots.fold(integer(0), |sum, root| sum.plus(&root)).is_zero(), "{n}");
        }
    }

    #[test]
    fn equal_numbers_from_different_fields_are_equal() {
        let root = Cyclotomic::root_of_unity;
        assert_eq!(root(1, 3).times(&root(1, 4)), root(7, 12));
        assert_eq!(root(7, 60).times(&root(2, 15)), root(1, 4));
        assert_eq!(root(1, 6).plus(&root(5, 6)), integer(1));
    }

    #[test]
    fn a_number_times_its_inverse_is_one() {
        for n in [1, 3, 4, 8, 9, 12, 15, 16, 35] {
            let x = Cyclotomic::root_of_unity(1, n).times(&integer(3)).plus(&integer(2));
            assert_eq!(x.times(&x.inverse().unwrap()), integer(1), "{n}");
        }
        assert!(integer(0).inverse().is_none());
    }
}
