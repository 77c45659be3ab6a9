//! Words that stay words in LaTeX, and what it takes to set them.

use unicode_normalization::UnicodeNormalization;

use crate::document::Math;
use crate::render::plain::harmless;

/// The longest run of letters without a place to break. No word of a language is longer.
const LONGEST_WORD: usize = 32;

/// The fonts that a character needs.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Script {
    /// What pdfLaTeX sets with T1 fonts.
    Western,
    /// What Latin Modern has beyond that, such as Vietnamese.
    Latin,
    /// Chinese, Japanese and Korean.
    Ideographic,
    /// Greek, Cyrillic and all the rest.
    Other,
}

impl Script {
    pub fn of(c: char) -> Self {
        match c {
            'Ħ' | 'ħ' | 'Ŀ' | 'ŀ' | 'Ơ' | 'ơ' | 'Ư' | 'ư' | 'Ạ'..='ỹ' => Self::Latin,
            'ĸ' | 'ŉ' | 'Ŧ' | 'ŧ' | 'ſ' => Self::Other,
            '\0'..='ž' | 'Ș'..='ț' | '–' | '—' | '‘' | '’' | '‚' | '“' | '”' | '„' => {
                Self::Western
            }
            '…' | '‹' | '›' | '€' | '•' | '†' | '‡' | '‰' | '™' => Self::Western,
            '\u{2e80}'..='\u{d7ff}' | '\u{f900}'..='\u{faff}' | '\u{ff00}'..='\u{ffef}' => {
                Self::Ideographic
            }
            '\u{20000}'..='\u{3ffff}' => Self::Ideographic,
            _ => Self::Other,
        }
    }
}

pub fn escape(words: &str) -> String {
    let invisible =
        |c: &char| matches!(c, '\u{200b}'..='\u{200f}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}');
    let characters: Vec<char> = harmless(words).nfc().filter(|c| !invisible(c)).collect();
    let needs_font = |c: &char| Script::of(*c) == Script::Other && command(*c).is_none();
    let (mut escaped, mut run) = (String::with_capacity(words.len()), 0);
    for group in characters.chunk_by(|a, b| needs_font(a) == needs_font(b)) {
        // A Greek letter alone is a symbol, and needs no other engine.
        if let [letter] = group
            && let Some(name) = Math::tex_name(*letter)
        {
            escaped += &format!("\\ensuremath{{\\{name}}}");
            continue;
        }
        let foreign = group.iter().any(needs_font);
        escaped += if foreign { "\\fftforeign{" } else { "" };
        for &c in group {
            run = if c == ' ' || Script::of(c) == Script::Ideographic { 0 } else { run + 1 };
            escaped += if run > LONGEST_WORD && run % 4 == 1 { "\\allowbreak{}" } else { "" };
            push(c, &mut escaped);
        }
        escaped += if foreign { "}" } else { "" };
    }
    escaped
}

fn push(c: char, escaped: &mut String) {
    match (c, command(c)) {
        (_, Some(command)) => escaped.push_str(command),
        ('#' | '$' | '%' | '&' | '_' | '{' | '}', _) => escaped.extend(['\\', c]),
        // After `\\` or `\item`, these would be taken for an argument.
        ('[' | ']' | '*', _) => escaped.extend(['{', c, '}']),
        // Two of these would become one dash or quotation mark.
        ('-' | ',' | '\'', _) if escaped.ends_with(c) => escaped.extend(['{', '}', c]),
        _ => escaped.push(c),
    }
}

fn command(c: char) -> Option<&'static str> {
    Some(match c {
        '\\' => "\\textbackslash{}",
        '~' => "\\textasciitilde{}",
        '^' => "\\textasciicircum{}",
        '"' => "\\textquotedbl{}",
        '`' => "\\textasciigrave{}",
        '<' => "\\textless{}",
        '>' => "\\textgreater{}",
        '|' => "\\textbar{}",
        '\u{a0}' => "~",
        '\u{2009}' | '\u{202f}' => "\\,",
        '‐' | '‑' => "\\mbox{-}",
        '−' => "\\ensuremath{-}",
        '√' => "\\ensuremath{\\surd}",
        '≈' => "\\ensuremath{\\approx}",
        '≡' => "\\ensuremath{\\equiv}",
        '≠' => "\\ensuremath{\\ne}",
        '≤' => "\\ensuremath{\\le}",
        '≥' => "\\ensuremath{\\ge}",
        '→' => "\\ensuremath{\\rightarrow}",
        '←' => "\\ensuremath{\\leftarrow}",
        '⇒' => "\\ensuremath{\\Rightarrow}",
        '✓' => "\\ensuremath{\\checkmark}",
        '✗' => "\\ensuremath{\\times}",
        _ => return None,
    })
}
