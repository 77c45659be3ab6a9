//! Text → tokens. Every spelling of a symbol, Unicode or LaTeX, becomes the same token.

use std::ops::Range;

use super::latex::{self, Command};
use super::{Reading, quoted, too_long};
use crate::error::{Error, Result};
use crate::limits;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Bracket {
    Round,
    Square,
    Curly,
    Environment,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Function {
    Sqrt,
    Exp,
    Cos,
    Sin,
    Tan,
    Ln,
}

impl Function {
    const NAMES: [(&str, Self); 6] = [
        ("sqrt", Self::Sqrt),
        ("exp", Self::Exp),
        ("cos", Self::Cos),
        ("sin", Self::Sin),
        ("tan", Self::Tan),
        ("ln", Self::Ln),
    ];

    pub fn named(name: &str) -> Option<Self> {
        Self::NAMES.iter().find(|known| known.0 == name).map(|known| known.1)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// The digits are read from the token's span.
    Number {
        decimal: bool,
    },
    /// ½, ¾, …
    Vulgar(u8, u8),
    Letter(char),
    /// ω₈, W_8 or ζ₈.
    Root {
        order: u16,
        clockwise: bool,
    },
    Imaginary,
    Euler,
    Pi,
    Degree,
    Function(Function),
    Radical,
    Fraction,
    Plus,
    Minus,
    PlusMinus,
    Times,
    Slash,
    Caret,
    Open(Bracket),
    Close(Bracket),
    Comma,
    Semicolon,
    /// A tab, `&` or `\\`.
    Cell,
    Newline,
}

#[derive(Debug, Clone, Copy)]
pub struct Token {
    pub kind: Kind,
    /// Whether there is space before the token.
    pub spaced: bool,
    start: u32,
    end: u32,
}

impl Token {
    pub fn span(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// The bytes that some tokens cover.
pub fn span(tokens: &[Token]) -> Range<usize> {
    tokens.first().zip(tokens.last()).map_or(0..0, |(a, b)| a.span().start..b.span().end)
}

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";

/// The ASCII twin of a full-width, raised or lowered character, or of a typographic sign.
pub fn plain(c: char) -> char {
    let position = |digits: &str| digits.chars().position(|digit| digit == c);
    match c {
        _ if c.is_ascii() => c,
        '！'..='～' => char::from_u32(c as u32 - 0xfee0).unwrap_or(c),
        '−' | '–' | '—' | '‐' | '‑' | '‒' | '⁻' => '-',
        '·' | '⋅' | '×' | '∙' | '∗' | '•' => '*',
        '÷' | '⁄' | '∕' => '/',
        '、' => ',',
        '【' | '⟨' => '[',
        '】' | '⟩' => ']',
        '“' | '”' | '„' => '"',
        // Mathematical italics, as copied from a PDF.
        '𝑎'..='𝑧' => char::from_u32(c as u32 - '𝑎' as u32 + 'a' as u32).unwrap_or(c),
        '𝜋' => 'π',
        _ => {
            position(SUPERSCRIPTS).or(position(SUBSCRIPTS)).map_or(c, |d| (b'0' + d as u8) as char)
        }
    }
}

fn is_digit(c: char) -> bool {
    c.is_ascii_digit() || ('０'..='９').contains(&c)
}

struct Lexer<'a> {
    text: &'a str,
    position: usize,
    reading: &'a Reading,
    decimal_comma: bool,
    /// Within a spreadsheet's quoted cell.
    quoted: bool,
    spaced: bool,
    tokens: Vec<Token>,
}

pub fn tokens(text: &str, range: Range<usize>, reading: &Reading) -> Result<Vec<Token>> {
    if text.len() > limits::FILE_BYTES {
        return Err(too_long());
    }
    let mut lexer = Lexer {
        text: &text[..range.end],
        position: range.start,
        reading,
        decimal_comma: reading.decimal_comma || has_decimal_commas(&text[range]),
        quoted: false,
        spaced: false,
        tokens: Vec::new(),
    };
    while let Some(c) = lexer.peek() {
        let start = lexer.position;
        lexer.next(c).map_err(|error| error.at(start..lexer.position))?;
        if lexer.tokens.len() > limits::TOKENS {
            return Err(too_long());
        }
    }
    Ok(lexer.tokens)
}

/// Commas are decimal where semicolons or tabs stand between the values.
fn has_decimal_commas(text: &str) -> bool {
    text.lines().any(|line| {
        let inner = line.trim_matches(|c: char| c.is_whitespace() || ";；)]}）".contains(c));
        let after = |at: usize| inner[..at].trim_end().ends_with([',', '\\', ')', ']']);
        inner.match_indices([';', '；', '\t']).any(|(at, _)| !after(at))
    })
}

impl Lexer<'_> {
    fn rest(&self) -> &str {
        &self.text[self.position..]
    }

    fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    fn skip_while(&mut self, test: impl Fn(char) -> bool) -> Range<usize> {
        let start = self.position;
        self.position += self.rest().find(|c| !test(c)).unwrap_or(self.rest().len());
        start..self.position
    }

    fn skip(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.position += if found { prefix.len() } else { 0 };
        found
    }

    fn push(&mut self, kind: Kind, start: usize) {
        let spaced = std::mem::take(&mut self.spaced);
        self.tokens.push(Token { kind, spaced, start: start as u32, end: self.position as u32 });
    }

    fn next(&mut self, c: char) -> Result<()> {
        let start = self.position;
        if is_digit(c) || (c == '.' && self.rest()[1..].starts_with(is_digit)) {
            return self.number();
        }
        if SUPERSCRIPTS.contains(c) || c == '⁻' {
            self.superscript();
            return Ok(());
        }
        if plain(c).is_alphabetic() && c != 'ᵀ' {
            return self.word();
        }
        self.position += c.len_utf8();
        let kind = match plain(c) {
            '\\' => return self.command(start),
            '\n' => Kind::Newline,
            '\t' | '&' => Kind::Cell,
            '"' => {
                self.quoted = !self.quoted;
                return Ok(());
            }
            '$' | '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{2061}'..='\u{2063}' => return Ok(()),
            // A full stop after the closing bracket, or a transposition.
            '.' | '。' | 'ᵀ' if self.follows_bracket() && self.rest().trim().is_empty() => {
                return Ok(());
            }
            c if c.is_whitespace() || c == '~' => {
                self.spaced = true;
                return Ok(());
            }
            '*' if self.skip("*") => Kind::Caret,
            c => symbol(c)?,
        };
        self.push(kind, start);
        Ok(())
    }

    fn follows_bracket(&self) -> bool {
        matches!(self.tokens.last(), Some(Token { kind: Kind::Close(_), .. }))
    }

    fn number(&mut self) -> Result<()> {
        let start = self.position;
        self.digits();
        let comma = self.decimal_comma || self.quoted;
        let point = self.skip(".")
            || self.skip("{,}")
            || (comma
                && self.rest().strip_prefix(',').is_some_and(|r| r.starts_with(is_digit))
                && self.skip(","));
        self.digits();
        let exponent = self
            .rest()
            .strip_prefix(['e', 'E'])
            .map(|rest| rest.strip_prefix(['+', '-', '−']).unwrap_or(rest));
        let exponent = exponent.filter(|rest| rest.starts_with(is_digit)).map(str::len);
        if let Some(remaining) = exponent {
            self.position = self.text.len() - remaining;
            self.digits();
        }
        let another = |c| c == '.' || (comma && c == ',');
        if point && self.rest().strip_prefix(another).is_some_and(|r| r.starts_with(is_digit)) {
            self.skip_while(|c| is_digit(c) || c == '.' || c == ',');
            return Err(Error::input("this number has two decimal marks")
                .help("write 1234.5, and use one kind of separator between values"));
        }
        self.push(Kind::Number { decimal: point || exponent.is_some() }, start);
        Ok(())
    }

    /// Digits, which may go on after a backslash at the end of a line.
    fn digits(&mut self) {
        while !self.skip_while(is_digit).is_empty() && self.skip("\\\n") {
            self.skip_while(|c| c == ' ');
        }
    }

    fn superscript(&mut self) {
        self.push(Kind::Caret, self.position);
        let start = self.position;
        if self.skip("⁻") {
            self.push(Kind::Minus, start);
        }
        let digits = self.skip_while(|c| SUPERSCRIPTS.contains(c));
        if !digits.is_empty() {
            self.push(Kind::Number { decimal: false }, digits.start);
        }
    }

    /// A run of letters is a product of names, such as `pi` `i` `x`.
    fn word(&mut self) -> Result<()> {
        for prefix in ["np.", "numpy.", "math.", "cmath.", "sp.", "sympy.", "array", "Matrix"] {
            if self.skip(prefix) {
                return Ok(());
            }
        }
        let run = self.skip_while(|c| plain(c).is_alphabetic());
        let (word, first) = (&self.text[run.clone()], self.tokens.len());
        self.position = run.start;
        while let Some(c) = self.peek().filter(|_| self.position < run.end) {
            let start = self.position;
            let names = Function::NAMES.map(|(name, function)| (name, Kind::Function(function)));
            let mut names = names.into_iter().chain([("pi", Kind::Pi), ("Pi", Kind::Pi)]);
            let kind = match names.find(|(name, _)| self.skip(name)) {
                Some((_, kind)) => kind,
                None => {
                    self.position += c.len_utf8();
                    self.letter(plain(c))?
                }
            };
            self.push(kind, start);
            if self.tokens.len() - first > 4 {
                break;
            }
        }
        let is_letter = |token: &&Token| matches!(token.kind, Kind::Letter(_));
        if self.tokens[first..].iter().filter(is_letter).count() > 1 || self.position < run.end {
            self.position = run.end;
            return Err(Error::input(format!("unknown word {}", quoted(word))).help(match word {
                "mod" => "give the modulus with --modulus",
                "log" => "write ln for the natural logarithm",
                _ => "known are i, j, e, pi, sqrt, exp, cos, sin, tan, ln and one variable",
            }));
        }
        Ok(())
    }

    fn letter(&mut self, letter: char) -> Result<Kind> {
        let has_index = self.peek().is_some_and(|c| c == '_' || SUBSCRIPTS.contains(c));
        Ok(match letter {
            'i' | 'j' | 'I' | 'J' | 'ⅈ' => Kind::Imaginary,
            'e' => Kind::Euler,
            'π' => Kind::Pi,
            'ω' | 'w' | 'W' | 'ζ' if has_index => {
                let clockwise = letter != 'ζ' && self.reading.clockwise.unwrap_or(letter == 'W');
                Kind::Root { order: self.index()?, clockwise }
            }
            _ => Kind::Letter(letter),
        })
    }

    /// The order of a root: `₁₆`, `_16` or `_{16}`.
    fn index(&mut self) -> Result<u16> {
        let braced = self.skip("_{");
        let digits = if braced || self.skip("_") {
            self.skip_while(is_digit)
        } else {
            self.skip_while(|c| SUBSCRIPTS.contains(c))
        };
        let order = self.text[digits].chars().map(plain).collect::<String>().parse().ok();
        order.filter(|&order| order > 0 && (!braced || self.skip("}"))).ok_or_else(|| {
            Error::input("a root of unity needs its order as the index")
                .help("write ω_8 or e^(2πi/8)")
        })
    }

    fn command(&mut self, start: usize) -> Result<()> {
        if self.skip_while(|c| c.is_ascii_alphabetic()).is_empty() {
            self.position += self.peek().map_or(0, char::len_utf8);
        }
        let name = &self.text[start + 1..self.position];
        let kind = match latex::command(name) {
            Some(Command::Token(kind)) => kind,
            Some(Command::Letter(letter)) => self.letter(letter)?,
            Some(Command::Ignored) => {
                self.spaced |= name.ends_with("quad") || name == ";" || name == " ";
                return Ok(());
            }
            Some(Command::Environment(kind)) => {
                // `array` has its columns as a second argument.
                let arguments =
                    1 + usize::from(name == "begin" && self.rest().starts_with("{array}"));
                for _ in 0..arguments {
                    self.skip_while(|c| c != '}');
                    self.skip("}");
                }
                kind
            }
            None if name.ends_with("dots") => return Err(ellipsis()),
            None => {
                return Err(Error::input(format!(
                    "unknown LaTeX command {}",
                    quoted(&format!("\\{name}"))
                ))
                .help("known are \\frac, \\sqrt, \\cdot, \\pi, brackets and matrices"));
            }
        };
        self.push(kind, start);
        self.bare_digits(kind);
        Ok(())
    }

    /// TeX takes one digit for an argument: `\frac12` is a half.
    fn bare_digits(&mut self, kind: Kind) {
        let arguments =
            usize::from(kind == Kind::Radical) + 2 * usize::from(kind == Kind::Fraction);
        for _ in 0..arguments {
            let start = self.skip_while(|c| c == ' ').end;
            if !self.rest().starts_with(|c: char| c.is_ascii_digit()) {
                break;
            }
            self.position += 1;
            self.push(Kind::Number { decimal: false }, start);
        }
    }
}

fn ellipsis() -> Error {
    Error::input("dots stand for values that are not given").help("write out every value")
}

fn symbol(c: char) -> Result<Kind> {
    Ok(match c {
        '+' => Kind::Plus,
        '-' => Kind::Minus,
        '±' => Kind::PlusMinus,
        '*' => Kind::Times,
        '/' => Kind::Slash,
        '^' => Kind::Caret,
        '√' => Kind::Radical,
        '°' => Kind::Degree,
        ',' => Kind::Comma,
        ';' => Kind::Semicolon,
        '(' => Kind::Open(Bracket::Round),
        '[' => Kind::Open(Bracket::Square),
        '{' => Kind::Open(Bracket::Curly),
        ')' => Kind::Close(Bracket::Round),
        ']' => Kind::Close(Bracket::Square),
        '}' => Kind::Close(Bracket::Curly),
        '½' => Kind::Vulgar(1, 2),
        '⅓' => Kind::Vulgar(1, 3),
        '⅔' => Kind::Vulgar(2, 3),
        '¼' => Kind::Vulgar(1, 4),
        '¾' => Kind::Vulgar(3, 4),
        '⅕' => Kind::Vulgar(1, 5),
        '⅙' => Kind::Vulgar(1, 6),
        '⅛' => Kind::Vulgar(1, 8),
        '⅜' => Kind::Vulgar(3, 8),
        '⅝' => Kind::Vulgar(5, 8),
        '⅞' => Kind::Vulgar(7, 8),
        '.' | '…' | '⋯' => return Err(ellipsis()),
        '=' => {
            return Err(Error::input("unexpected `=`")
                .help("only a name may stand before it, as in p(x) = 2x + 1"));
        }
        _ => {
            return Err(Error::input(format!("unexpected character `{}`", c.escape_debug()))
                .help("write values like 1, -2.5, 3/4, 1+2i or sqrt(2)"));
        }
    })
}
