//! Languages: every sentence of a document, by its key.

use std::collections::HashMap;
use std::str::FromStr;
use std::sync::OnceLock;

use crate::document::{Inline, Locale, Math, Text};
use crate::error::{Error, Result};
use crate::named::unknown;

const FILES: [(&str, &str); 3] = [
    ("en", include_str!("../../templates/languages/en.toml")),
    ("de", include_str!("../../templates/languages/de.toml")),
    ("zh", include_str!("../../templates/languages/zh.toml")),
];

/// The value of a placeholder, with its name.
pub type Argument = (&'static str, Inline);

/// The language of a document, by its name: `"de".parse()`. The default is English.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Language(usize);

/// One `[table]` of a language file. A document needs few of them, and reading them all
/// would take longer than solving the problem, so each is read when it is first used.
struct Section {
    name: &'static str,
    source: &'static str,
    sentences: OnceLock<HashMap<String, String>>,
}

impl Section {
    /// Nearly every sentence is one line, `key = '…'`, and needs no parser.
    fn sentence(&'static self, key: &str) -> Option<&'static str> {
        let literal =
            |line: &'static str| line.strip_prefix(key)?.strip_prefix(" = '")?.strip_suffix('\'');
        let found = self.source.lines().find_map(literal).filter(|text| !text.contains('\''));
        found.or_else(|| self.sentences().get(key).map(String::as_str))
    }

    fn sentences(&self) -> &HashMap<String, String> {
        self.sentences
            .get_or_init(|| toml::from_str(self.source).expect("a test reads every section"))
    }
}

impl FromStr for Language {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let position = Self::names().position(|known| known == name);
        position.map(Self).ok_or_else(|| unknown("language", name, Self::names()).about("lang"))
    }
}

impl Language {
    /// The names of the languages.
    pub fn names() -> impl Iterator<Item = &'static str> {
        FILES.iter().map(|file| file.0)
    }

    /// The name of this language, such as `de`.
    pub fn name(self) -> &'static str {
        FILES[self.0].0
    }

    fn sections(self) -> &'static [Section] {
        static SPLIT: [OnceLock<Vec<Section>>; FILES.len()] = [const { OnceLock::new() }; _];
        SPLIT[self.0].get_or_init(|| {
            let tables =
                FILES[self.0].1.split("\n[").skip(1).filter_map(|table| table.split_once(']'));
            tables
                .map(|(name, source)| Section { name, source, sentences: OnceLock::new() })
                .collect()
        })
    }

    /// The keys and the raw sentences of a section.
    pub(crate) fn section(
        self,
        name: &str,
    ) -> impl Iterator<Item = (&'static String, &'static String)> {
        self.sections()
            .iter()
            .filter(move |section| section.name == name)
            .flat_map(Section::sentences)
    }

    /// The raw sentence under a key such as `product.degrees`.
    pub(crate) fn words(self, key: &str) -> &'static str {
        let (table, name) = key.split_once('.').unwrap_or_default();
        let section = self.sections().iter().find(|section| section.name == table);
        let sentence = section.and_then(|section| section.sentence(name));
        debug_assert!(sentence.is_some(), "no sentence {key} in {}", self.name());
        sentence.unwrap_or("?")
    }

    pub(crate) fn decimal_mark(self) -> &'static str {
        // Every decimal of a page asks for it.
        static MARKS: [OnceLock<&str>; FILES.len()] = [const { OnceLock::new() }; _];
        MARKS[self.0].get_or_init(|| self.words("locale.decimal_mark"))
    }

    pub(crate) fn locale(self) -> Locale {
        let mut controls: Vec<_> =
            self.section("player").map(|(k, v)| (k.clone(), v.clone())).collect();
        controls.sort();
        Locale {
            tag: self.words("locale.tag").into(),
            babel: self.words("locale.babel").into(),
            controls,
        }
    }

    /// A sentence with its placeholders filled in. It may hold `{name}`, a `$formula$` with
    /// `#name` in it, `` `code` `` and `*strong*` words.
    pub(crate) fn text(self, key: &str, supply: &dyn Fn(&str) -> Option<Inline>) -> Text {
        let (mut text, mut rest) = (Text::new(), self.words(key));
        while let Some(start) = rest.find(['{', '$', '`', '*']) {
            let (opening, tail) = rest[start..].split_at(1);
            let Some((inner, after)) = tail.split_once(if opening == "{" { "}" } else { opening })
            else {
                break;
            };
            let inline = match opening {
                "{" => supply(inner),
                "$" => {
                    Math::parse(inner, &|name| supply(name).map(Math::from)).ok().map(Inline::Math)
                }
                "`" => Some(Inline::Code(inner.to_owned())),
                _ => Some(Inline::Strong(inner.to_owned())),
            };
            debug_assert!(inline.is_some(), "cannot fill `{inner}` in {key} of {}", self.name());
            push(&mut text, rest[..start].into());
            push(&mut text, inline.unwrap_or_else(|| "?".into()));
            rest = after;
        }
        push(&mut text, rest.into());
        text
    }
}

/// Appends to a text, keeping adjacent words in one piece.
fn push(text: &mut Text, inline: Inline) {
    match (text.last_mut(), inline) {
        (_, Inline::Plain(words)) if words.is_empty() => {}
        (Some(Inline::Plain(last)), Inline::Plain(words)) => last.push_str(&words),
        (_, inline) => text.push(inline),
    }
}

#[cfg(test)]
mod tests {
    use std::cell::RefCell;
    use std::collections::{BTreeMap, BTreeSet};

    use super::*;

    /// Every key of a language, with the placeholders of its sentence.
    fn placeholders(language: Language) -> BTreeMap<String, BTreeSet<String>> {
        let keys = language.sections().iter().flat_map(|section| {
            section.sentences().keys().map(|key| format!("{}.{key}", section.name))
        });
        let of_key = |key: String| {
            let names = RefCell::new(BTreeSet::new());
            language.text(&key, &|name| {
                names.borrow_mut().insert(name.to_owned());
                Some(Math::Blank.into())
            });
            (key, names.into_inner())
        };
        keys.map(of_key).collect()
    }

    #[test]
    fn every_language_file_is_toml_with_the_sections_that_are_read() {
        for (position, (name, source)) in FILES.iter().enumerate() {
            let whole: toml::Table = toml::from_str(source).unwrap();
            assert_eq!(whole.len(), Language(position).sections().len(), "{name}");
        }
    }

    #[test]
    fn every_language_has_the_same_keys_and_placeholders() {
        let english = placeholders(Language::default());
        for name in Language::names() {
            let other = placeholders(name.parse().unwrap());
            for key in english.keys().chain(other.keys()) {
                assert_eq!(other.get(key), english.get(key), "{key} in {name}");
            }
        }
    }
}
