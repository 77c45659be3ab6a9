//! What the LaTeX commands in pasted input mean.

use super::lexer::{Bracket, Function, Kind};

/// The meaning of a command.
pub enum Command {
    Token(Kind),
    Letter(char),
    /// Sizes, fonts and thin spaces.
    Ignored,
    /// `\begin{…}` or `\end{…}`.
    Environment(Kind),
}

/// Looks up a command by its name without the backslash.
pub fn command(name: &str) -> Option<Command> {
    Some(match name {
        "left" | "right" | "big" | "Big" | "bigl" | "bigr" | "Bigl" | "Bigr" | "mathrm"
        | "mathit" | "text" | "displaystyle" | "quad" | "qquad" | "," | ";" | ":" | "!" | " "
        | "(" | ")" | "[" | "]" => Command::Ignored,
        "begin" => Command::Environment(Kind::Open(Bracket::Environment)),
        "end" => Command::Environment(Kind::Close(Bracket::Environment)),
        "omega" => Command::Letter('ω'),
        "zeta" => Command::Letter('ζ'),
        _ => Command::Token(match name {
            "{" | "lbrace" => Kind::Open(Bracket::Curly),
            "}" | "rbrace" => Kind::Close(Bracket::Curly),
            "\\" => Kind::Cell,
            "cdot" | "times" | "ast" => Kind::Times,
            "div" => Kind::Slash,
            "frac" | "dfrac" | "tfrac" => Kind::Fraction,
            "sqrt" => Kind::Radical,
            "pi" => Kind::Pi,
            "pm" => Kind::PlusMinus,
            "imath" | "jmath" => Kind::Imaginary,
            "top" | "intercal" => Kind::Letter('T'),
            _ => Kind::Function(Function::named(name)?),
        }),
    })
}
