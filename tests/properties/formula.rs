//! Evaluates one side of an equation from its printed characters, as a reader would.

use std::collections::HashMap;
use std::f64::consts::{E, PI};

use num_complex::Complex64;

use crate::arithmetic::{Scalar, defining_sums};

const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
const LOWERED: &str = "₀₁₂₃₄₅₆₇₈₉";

/// A number is a vector of length 1.
pub type Vector = Vec<Scalar>;

/// What a page has said so far.
#[derive(Debug, Clone, Default)]
pub struct Symbols {
    pub values: HashMap<String, Vector>,
    /// Polynomials by their name, as they were printed.
    pub polynomials: HashMap<String, String>,
    pub variable: String,
    pub imaginary: String,
    pub modulus: Option<u64>,
    /// Beside ≈, a decimal with this many places or more may be rounded.
    pub rounded_places: Option<usize>,
}

impl Symbols {
    /// The value, or none if the formula has a symbol that the page has given no value.
    pub fn evaluate(&self, formula: &str) -> Option<Vector> {
        let mut reader = Reader { rest: formula, symbols: self };
        let value = reader.sum()?;
        // What can be left is an index or an exponent in letters.
        let is_symbolic = |c: char| !c.is_ascii() || "_'".contains(c);
        assert!(
            reader.peek().is_none_or(is_symbolic),
            "cannot read `{}` in {formula}",
            reader.rest
        );
        reader.rest.is_empty().then_some(value)
    }
}

/// Digits in small type, as ordinary ones.
fn small(text: &str, alphabet: &str) -> Option<i128> {
    let ordinary = |c| alphabet.chars().zip("0123456789-".chars()).find(|pair| pair.0 == c);
    text.chars().map(|c| Some(ordinary(c)?.1)).collect::<Option<String>>()?.parse().ok()
}

pub fn lowered(index: usize) -> String {
    index.to_string().bytes().filter_map(|d| LOWERED.chars().nth((d - b'0').into())).collect()
}

/// Combines entry by entry, or a number with every entry.
fn combined(a: &[Scalar], b: &[Scalar], operation: fn(Scalar, Scalar) -> Scalar) -> Vector {
    assert!(a.len() == b.len() || a.len() == 1, "{a:?} does not go with {b:?}");
    a.iter().cycle().zip(b).map(|(x, y)| operation(*x, *y)).collect()
}

fn each(vector: Vector, function: impl Fn(Scalar) -> Scalar) -> Vector {
    vector.into_iter().map(function).collect()
}

struct Reader<'a> {
    rest: &'a str,
    symbols: &'a Symbols,
}

impl<'a> Reader<'a> {
    fn peek(&self) -> Option<char> {
        self.rest.chars().next()
    }

    fn eat(&mut self, text: &str) -> bool {
        self.rest.strip_prefix(text).map(|rest| self.rest = rest).is_some()
    }

    fn take(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        let end = self.rest.find(|c| !test(c)).unwrap_or(self.rest.len());
        let taken;
        (taken, self.rest) = self.rest.split_at(end);
        taken
    }

    fn sum(&mut self) -> Option<Vector> {
        let negative = self.eat("−");
        let mut sum = each(self.product()?, |x| if negative { x.negated() } else { x });
        loop {
            let term = match self.peek() {
                _ if self.eat(" + ") || self.eat("+") => self.product()?,
                _ if self.eat(" − ") || self.eat("−") => each(self.product()?, Scalar::negated),
                Some(' ') => return None,
                _ => return Some(sum),
            };
            sum = combined(&sum, &term, Scalar::plus);
        }
    }

    fn product(&mut self) -> Option<Vector> {
        let mut product = self.power()?;
        loop {
            let factor = match self.peek() {
                _ if self.eat("·") => self.power()?,
                _ if self.eat("/") => each(self.power()?, Scalar::inverse),
                Some(c) if c.is_alphabetic() || "(√".contains(c) => self.power()?,
                _ => return Some(product),
            };
            product = combined(&product, &factor, Scalar::times);
        }
    }

    fn power(&mut self) -> Option<Vector> {
        if self.eat("e^") {
            return Some(vec![self.exponent()?.through(Complex64::exp)]);
        }
        let base = self.atom()?;
        let exponent = match self.take(|c| RAISED.contains(c)) {
            "" if self.eat("^") => self.exponent()?.center().re.round() as i128,
            "" => return Some(base),
            digits => small(digits, RAISED)?,
        };
        Some(each(base, |x| x.pow(exponent)))
    }

    /// An exponent is no residue, even if its base is one.
    fn exponent(&mut self) -> Option<Scalar> {
        let mut symbols = Symbols { modulus: None, ..self.symbols.clone() };
        symbols.values.retain(|_, value| matches!(value[..], [Scalar::Ball(..)]));
        let mut reader = Reader { rest: self.rest, symbols: &symbols };
        let value = reader.atom()?;
        self.rest = &self.rest[self.rest.len() - reader.rest.len()..];
        Some(value[0])
    }

    fn atom(&mut self) -> Option<Vector> {
        match self.peek()? {
            '0'..='9' => Some(vec![self.number()?]),
            '(' | '[' | '{' => self.list(),
            _ if self.eat("√") => Some(each(self.atom()?, |x| x.through(Complex64::sqrt))),
            _ if self.eat("cos") => Some(each(self.list()?, |x| x.through(Complex64::cos))),
            _ if self.eat("sin") => Some(each(self.list()?, |x| x.through(Complex64::sin))),
            _ if self.rest.starts_with("DFT(") && self.eat("DFT") => {
                let mut arguments = self.list()?;
                let omega = arguments.pop()?;
                Some(defining_sums(&arguments, omega))
            }
            c if c.is_alphabetic() => self.named(),
            '…' | '⋯' => None,
            _ => panic!("no value starts with `{}`", self.rest),
        }
    }

    fn number(&mut self) -> Option<Scalar> {
        let digits = self.take(|c| c.is_ascii_digit() || c == '.');
        let Some((_, fraction)) = digits.split_once('.') else {
            let base = small(self.take(|c| LOWERED.contains(c)), LOWERED).unwrap_or(10);
            // A long sum of products modulo a large prime outgrows any machine integer.
            let [zero, base] = [0, base as u128].map(|x| Scalar::integer(x, self.symbols.modulus));
            let digits = digits.bytes().map(|digit| zero.like((digit - b'0').into()));
            return Some(digits.fold(zero, |value, digit| value.times(base).plus(digit)));
        };
        let is_rounded = self.symbols.rounded_places.is_some_and(|places| fraction.len() >= places);
        let radius = if is_rounded { 0.5 / 10f64.powi(fraction.len() as i32) } else { 0.0 };
        Some(Scalar::near(digits.parse::<f64>().ok()?.into(), radius))
    }

    /// The items in brackets. With an index, they are the digits of a number in that base.
    fn list(&mut self) -> Option<Vector> {
        let (_, closing) =
            [("(", ")"), ("[", "]"), ("{", "}")].into_iter().find(|b| self.eat(b.0))?;
        let mut items = self.sum()?;
        while self.eat(", ") {
            items.extend(self.sum()?);
        }
        self.eat(closing).then_some(())?;
        let Some(base) = small(self.take(|c| LOWERED.contains(c)), LOWERED) else {
            return Some(items);
        };
        let base = items[0].like(base as usize);
        Some(vec![items.into_iter().reduce(|value, digit| value.times(base).plus(digit))?])
    }

    /// A letter with its accent and its index, or a polynomial at a point.
    fn named(&mut self) -> Option<Vector> {
        let (start, symbols) = (self.rest, self.symbols);
        let letter = &start[..self.peek()?.len_utf8()];
        self.eat(letter);
        self.take(|c| "\u{302}\u{303}ₑₒ".contains(c));
        let index = small(self.take(|c| LOWERED.contains(c)), LOWERED);
        if self.eat("_") {
            self.rest = self.rest.strip_prefix(|c: char| c.is_ascii_alphabetic())?;
        }
        let name = &start[..start.len() - self.rest.len()];
        match (self.peek(), name) {
            (Some('['), _) => None,
            (Some('('), _) if name != symbols.imaginary => {
                let (polynomial, mut at_point) = (symbols.polynomials.get(name)?, symbols.clone());
                at_point.values.insert(symbols.variable.clone(), self.list()?);
                at_point.evaluate(polynomial)
            }
            _ if symbols.values.contains_key(name) => symbols.values.get(name).cloned(),
            _ if symbols.modulus.is_none() && self.constant(name, letter, index).is_some() => {
                Some(vec![self.constant(name, letter, index)?])
            }
            _ => Some(vec![*symbols.values.get(letter)?.get(index? as usize)?]),
        }
    }

    fn constant(&self, name: &str, letter: &str, index: Option<i128>) -> Option<Scalar> {
        match name {
            "π" => Some(Scalar::near(PI.into(), 0.0)),
            "e" => Some(Scalar::near(E.into(), 0.0)),
            _ if name == self.symbols.imaginary => Some(Scalar::root(4)),
            _ if letter == "ζ" => Some(Scalar::root(index? as usize)),
            _ => None,
        }
    }
}
