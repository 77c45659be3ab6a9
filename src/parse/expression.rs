//! The tokens of one entry → its value, a polynomial.
//!
//! ```text
//! sum     = product {("+" | "-") product}
//! product = signed {("*" | "/") signed | power}
//! signed  = {"+" | "-"} power
//! power   = atom ["°"] ["^" signed]
//! atom    = number | name | "(" sum ")" | function "(" sum ")" | "√" atom | "\frac" atom atom
//! ```

use std::collections::BTreeMap;
use std::ops::Range;

use dashu_base::{BitTest, Signed, UnsignedAbs};
use dashu_int::UBig;
use dashu_ratio::RBig;

use super::lexer::{Bracket, Function, Kind, Token, span};
use super::scalar::Scalar;
use super::{Reading, quoted};
use crate::error::{Error, Result};
use crate::limits;
use crate::number::Number;

/// Coefficients by their power.
#[derive(Debug, Clone)]
pub struct Polynomial(BTreeMap<usize, Scalar>);

impl From<Scalar> for Polynomial {
    fn from(constant: Scalar) -> Self {
        Self(BTreeMap::from([(0, constant)]))
    }
}

impl Polynomial {
    fn degree(&self) -> usize {
        self.0.iter().rfind(|term| !term.1.is_zero()).map_or(0, |term| *term.0)
    }

    /// All coefficients up to the degree.
    pub fn coefficients(mut self) -> impl Iterator<Item = Scalar> {
        (0..=self.degree()).map(move |k| self.0.remove(&k).unwrap_or_else(|| Scalar::integer(0)))
    }

    /// The value, where a polynomial would make none: `role` says where that is.
    fn constant(mut self, role: &str) -> Result<Scalar> {
        if self.degree() > 0 {
            return Err(Error::input(format!("a polynomial cannot have its variable {role}"))
                .help("use the powers 0, 1, 2, … only, as in 2x^2 + 3x - 4"));
        }
        Ok(self.0.remove(&0).unwrap_or_else(|| Scalar::integer(0)))
    }

    fn add(&mut self, power: usize, term: Scalar) -> Result<()> {
        let sum = match self.0.get(&power) {
            Some(present) => present.plus(&term)?,
            None => term,
        };
        self.0.insert(power, sum);
        Ok(())
    }

    fn negated(self) -> Self {
        Self(self.0.into_iter().map(|(power, term)| (power, term.negated())).collect())
    }

    fn size(&self) -> usize {
        self.0.values().map(Scalar::size).sum()
    }
}

pub fn too_deep() -> Error {
    Error::limit(format!("an expression may be nested at most {} deep", limits::NESTING))
        .help("remove some brackets")
}

pub fn starts_value(kind: Kind) -> bool {
    matches!(kind, Kind::Open(_) | Kind::Function(_) | Kind::Radical | Kind::Fraction)
        || is_atom(kind)
}

pub fn ends_value(kind: Kind) -> bool {
    matches!(kind, Kind::Close(_) | Kind::Degree) || is_atom(kind)
}

fn is_atom(kind: Kind) -> bool {
    use Kind::{Euler, Imaginary, Letter, Number, Pi, Root, Vulgar};
    matches!(kind, Number { .. } | Vulgar(..) | Letter(_) | Root { .. } | Imaginary | Euler | Pi)
}

/// Evaluates the entries of one operand.
pub struct Evaluator<'a> {
    text: &'a str,
    reading: &'a Reading,
    tokens: Vec<Token>,
    position: usize,
    depth: usize,
    /// The work that may still be done.
    fuel: usize,
    /// The variable, and where it first stands.
    pub variable: Option<(char, Range<usize>)>,
    pub notes: Vec<String>,
}

impl<'a> Evaluator<'a> {
    pub fn new(text: &'a str, reading: &'a Reading, tokens: usize) -> Self {
        let fuel = limits::READING_WORK + 16 * tokens;
        let (tokens, notes) = (Vec::new(), Vec::new());
        Self { text, reading, tokens, position: 0, depth: 0, fuel, variable: None, notes }
    }

    pub fn evaluate(&mut self, entry: &[Token]) -> Result<Polynomial> {
        self.tokens.clear();
        self.tokens.extend(entry.iter().filter(|token| token.kind != Kind::Newline));
        self.position = 0;
        let value = self.sum()?;
        if self.position < self.tokens.len() { Err(self.unexpected()) } else { Ok(value) }
    }

    /// The factor that stands around a list: `before` it, as in `1/4·`, or `after` it, as in `/4`.
    pub fn factor_around(
        &mut self,
        before: &[Token],
        after: &[Token],
    ) -> Result<Option<Polynomial>> {
        let one = || Polynomial::from(Scalar::integer(1));
        let factor = match before {
            [] if after.is_empty() => return Ok(None),
            [] => one(),
            [Token { kind: Kind::Minus, .. }] => one().negated(),
            [factor @ .., Token { kind: Kind::Times, .. }] | factor => self.evaluate(factor)?,
        };
        (self.tokens, self.position) = (after.to_vec(), 0);
        let factor = self.factors(factor, 0)?;
        if self.position < self.tokens.len() { Err(self.unexpected()) } else { Ok(Some(factor)) }
    }

    fn peek(&self) -> Option<Kind> {
        self.tokens.get(self.position).map(|token| token.kind)
    }

    fn eat(&mut self, kind: Kind) -> bool {
        let found = self.peek() == Some(kind);
        self.position += usize::from(found);
        found
    }

    /// The bytes from the token at `start` to the last one read.
    fn since(&self, start: usize) -> Range<usize> {
        span(&self.tokens[start..self.position])
    }

    fn unexpected(&self) -> Error {
        let Some(token) = self.tokens.get(self.position) else {
            let last = self.since(self.position.saturating_sub(1));
            return Error::input(format!(
                "a value is missing after {}",
                quoted(&self.text[last.clone()])
            ))
            .at(last)
            .help("complete the expression");
        };
        let hint = match token.kind {
            Kind::Comma | Kind::Semicolon | Kind::Cell => {
                "use one kind of separator, and a point for decimals: 1.5, 2.5"
            }
            Kind::PlusMinus => "write both values, as in 1, -1",
            _ => "a number, a name or an opening bracket belongs here",
        };
        let found = quoted(&self.text[token.span()]);
        Error::input(format!("unexpected {found}")).at(token.span()).help(hint)
    }

    fn spend(&mut self, work: usize) -> Result<()> {
        self.fuel = self.fuel.checked_sub(work).ok_or_else(|| {
            Error::limit("this expression is too large to multiply out")
                .help("give the coefficients as a list")
        })?;
        Ok(())
    }

    /// Runs a rule one level deeper, and points its errors at what it has read.
    fn nested(&mut self, rule: fn(&mut Self) -> Result<Polynomial>) -> Result<Polynomial> {
        let start = self.position;
        self.depth += 1;
        let value = if self.depth > limits::NESTING { Err(too_deep()) } else { rule(self) };
        self.depth -= 1;
        value.map_err(|error| error.at(self.since(start.min(self.position.saturating_sub(1)))))
    }

    fn sum(&mut self) -> Result<Polynomial> {
        let start = self.position;
        let mut sum = self.term()?;
        while matches!(self.peek(), Some(Kind::Plus | Kind::Minus)) {
            let negative = self.peek() == Some(Kind::Minus);
            self.position += 1;
            let term = self.term()?;
            for (power, term) in if negative { term.negated() } else { term }.0 {
                let work = sum.0.get(&power).map_or(0, Scalar::size) / 8 + 1;
                (self.spend(work).and_then(|()| sum.add(power, term)))
                    .map_err(|error| error.at(self.since(start)))?;
            }
        }
        Ok(sum)
    }

    fn term(&mut self) -> Result<Polynomial> {
        let start = self.position;
        let term = self.signed().and_then(|first| self.factors(first, start));
        term.map_err(|error| error.at(self.since(start)))
    }

    /// Multiplies `product`, which began at `start`, by the factors that follow.
    fn factors(&mut self, mut product: Polynomial, start: usize) -> Result<Polynomial> {
        let mut divided = false;
        loop {
            let factor = if self.eat(Kind::Times) {
                divided = false;
                self.signed()?
            } else if self.eat(Kind::Slash) {
                divided = true;
                self.signed()?.constant("in a denominator")?.inverse()?.into()
            } else if self.peek().is_some_and(starts_value) {
                self.check_juxtaposition()?;
                let (middle, factor) = (self.position, self.power()?);
                if std::mem::take(&mut divided) && factor.degree() == 0 {
                    self.note_division(start, middle);
                }
                factor
            } else {
                return Ok(product);
            };
            product = self.product(&product, &factor)?;
        }
    }

    fn note_division(&mut self, start: usize, middle: usize) {
        let part = |range: Range<usize>| &self.text[span(&self.tokens[range])];
        let meant = format!("({})·{}", part(start..middle), part(middle..self.position));
        if self.notes.len() < 3 {
            let typed = quoted(part(start..self.position));
            self.notes.push(format!("read {typed} as {}; brackets make it sure", quoted(&meant)));
        }
    }

    /// Refuses the products without a sign that are more likely something else.
    fn check_juxtaposition(&self) -> Result<()> {
        let pair = &self.tokens[self.position - 1..=self.position];
        let kinds: Vec<Kind> =
            self.tokens[self.position..].iter().take(7).map(|t| t.kind).collect();
        let error = match (pair[0].kind, kinds.as_slice()) {
            (Kind::Imaginary, [Kind::Number { .. }, ..]) => return Ok(()),
            (Kind::Letter(x), [Kind::Number { .. }, ..]) => {
                let number = crate::error::shortened(&self.text[pair[1].span()], 12);
                Error::input("a number follows the variable: is it an exponent?").help(format!(
                    "write {x}^{number} for the power, or {number}{x} for the product"
                ))
            }
            (_, [Kind::Number { .. }, ..]) => {
                Error::input("something is missing between these two")
                    .help("put the list's separator between two values, or * between two factors")
            }
            (
                Kind::Number { .. },
                [Kind::Vulgar(..), ..]
                | [Kind::Fraction, Kind::Number { .. }, Kind::Number { .. }, ..]
                | [
                    Kind::Fraction,
                    _,
                    Kind::Number { .. },
                    Kind::Close(_),
                    _,
                    Kind::Number { .. },
                    Kind::Close(_),
                ],
            ) => Error::input("this may be a mixed number or a product")
                .help("write 3/2 or 1 + 1/2 for the sum, and 1 * 1/2 for the product"),
            _ => return Ok(()),
        };
        Err(error.at(span(pair)))
    }

    pub fn product(&mut self, a: &Polynomial, b: &Polynomial) -> Result<Polynomial> {
        if a.degree() + b.degree() >= limits::LENGTH {
            return Err(Error::limit(format!(
                "the degree must stay below {} (2^20)",
                limits::LENGTH
            ))
            .help("use a smaller exponent"));
        }
        self.spend(a.size().saturating_mul(b.size()) / 8 + a.0.len() * b.0.len())?;
        let mut product = Polynomial(BTreeMap::new());
        for (j, x) in &a.0 {
            for (k, y) in &b.0 {
                let term = x.times(y)?;
                if !term.is_zero() || j + k == 0 {
                    product.add(j + k, term)?;
                }
            }
        }
        Ok(product)
    }

    fn signed(&mut self) -> Result<Polynomial> {
        if self.eat(Kind::Minus) {
            Ok(self.nested(Self::signed)?.negated())
        } else if self.eat(Kind::Plus) {
            self.nested(Self::signed)
        } else {
            self.power()
        }
    }

    fn power(&mut self) -> Result<Polynomial> {
        let (start, is_e) = (self.position, self.peek() == Some(Kind::Euler));
        let mut base = self.atom()?;
        if self.eat(Kind::Degree) {
            base = self.product(&base, &Scalar::pi().times(&Scalar::ratio(1, 180))?.into())?;
        }
        if !self.eat(Kind::Caret) {
            return Ok(base);
        }
        let exponent = self.nested(Self::signed)?;
        let bracketed = matches!(self.tokens[self.position - 1].kind, Kind::Close(_));
        let power = exponent.constant("in an exponent").and_then(|exponent| {
            if !is_e {
                self.raise(base, &exponent)
            } else if !bracketed
                && self.peek().is_some_and(|k| starts_value(k) && !matches!(k, Kind::Letter(_)))
            {
                Err(Error::input("it is not clear where this exponent ends")
                    .help("put it in brackets, as in e^(2πi/8)"))
            } else {
                Ok(exponent.apply(Function::Exp)?.into())
            }
        });
        power.map_err(|error| error.at(self.since(start)))
    }

    fn raise(&mut self, base: Polynomial, exponent: &Scalar) -> Result<Polynomial> {
        let Some(whole) = exponent.as_rational().filter(RBig::is_int) else {
            return Ok(base.constant("under a root")?.power(exponent)?.into());
        };
        let base = if whole.is_negative() {
            base.constant("with a negative exponent")?.inverse()?.into()
        } else {
            base
        };
        let bits: UBig = whole.numerator().unsigned_abs();
        let mut power = Polynomial::from(Scalar::integer(1));
        for bit in (0..bits.bit_len()).rev() {
            power = self.product(&power, &power)?;
            if bits.bit(bit) {
                power = self.product(&power, &base)?;
            }
        }
        Ok(power)
    }

    fn atom(&mut self) -> Result<Polynomial> {
        let Some(token) = self.tokens.get(self.position).copied().filter(|t| starts_value(t.kind))
        else {
            return Err(self.unexpected());
        };
        self.position += 1;
        let scalar = match token.kind {
            Kind::Open(bracket) => {
                let value = self.nested(Self::sum)?;
                return if self.eat(Kind::Close(bracket)) {
                    Ok(value)
                } else {
                    Err(self.unexpected())
                };
            }
            Kind::Letter(letter) => return self.letter(letter, token.span()),
            Kind::Fraction => {
                let (numerator, denominator) = (self.nested(Self::atom)?, self.nested(Self::atom)?);
                let reciprocal = denominator.constant("in a denominator")?.inverse()?;
                return self.product(&numerator, &reciprocal.into());
            }
            Kind::Radical if self.peek() == Some(Kind::Open(Bracket::Square)) => {
                return Err(Error::input("only square roots are read")
                    .help("write 2^(1/3) for a cube root"));
            }
            Kind::Radical | Kind::Function(Function::Sqrt) => self.call(Function::Sqrt)?,
            Kind::Function(_) if !matches!(self.peek(), Some(Kind::Open(_) | Kind::Fraction)) => {
                return Err(Error::input("a function needs brackets around its argument")
                    .help("write cos(pi/4)"));
            }
            Kind::Function(function) => self.call(function)?,
            Kind::Vulgar(numerator, denominator) => Scalar::ratio(numerator, denominator),
            Kind::Root { order, clockwise } => {
                let turn = if clockwise { -1 } else { 1 };
                Scalar::root_of_unity(&RBig::from_parts(turn.into(), order.into()))
            }
            Kind::Imaginary => Number::i().into(),
            Kind::Euler => Scalar::integer(1).apply(Function::Exp)?,
            Kind::Pi => Scalar::pi(),
            _ => {
                Scalar::literal(&self.text[token.span()]).map_err(|error| error.at(token.span()))?
            }
        };
        self.spend(scalar.size())?;
        Ok(scalar.into())
    }

    fn call(&mut self, function: Function) -> Result<Scalar> {
        self.nested(Self::atom)?.constant("inside a function")?.apply(function)
    }

    fn letter(&mut self, letter: char, place: Range<usize>) -> Result<Polynomial> {
        if let (Some(omega), 'ω' | 'W') = (&self.reading.omega, letter) {
            return Ok(Scalar::from(omega.clone()).into());
        }
        let first = self.variable.get_or_insert((letter, place.clone())).0;
        if first != letter {
            return Err(Error::input(format!("there are two variables, `{first}` and `{letter}`"))
                .at(place)
                .help("write the polynomial in one variable"));
        }
        Ok(Polynomial(BTreeMap::from([(1, Scalar::integer(1))])))
    }
}
