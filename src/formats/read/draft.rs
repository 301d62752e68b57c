//! What every format of ideal comes down to.

use super::inference::Ranking;
use super::text::source::{Parsed, Snippet, quoted, refuse, suggestion};
use super::text::syntax::Syntax;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Key {
    Name,
    Description,
    Variables,
    Parameters,
    Field,
    Algebraic,
    Generators,
    Nonzero,
    From,
    To,
}

pub(super) const MAX_GENERATORS: usize = 200_000;

const KEYS: [(&str, Key); 18] = [
    ("name", Key::Name),
    ("description", Key::Description),
    ("variables", Key::Variables),
    ("parameters", Key::Parameters),
    ("field", Key::Field),
    ("algebraic", Key::Algebraic),
    ("generators", Key::Generators),
    ("nonzero", Key::Nonzero),
    ("from", Key::From),
    ("to", Key::To),
    ("title", Key::Name),
    ("comment", Key::Description),
    ("vars", Key::Variables),
    ("characteristic", Key::Field),
    ("polynomials", Key::Generators),
    ("equations", Key::Generators),
    ("start", Key::From),
    ("target", Key::To),
];

impl Key {
    /// Recognises a key in any letter case.
    pub(super) fn named(word: &str) -> Option<Self> {
        let row = KEYS
            .iter()
            .find(|(name, _)| name.eq_ignore_ascii_case(word.trim()));
        row.map(|(_, key)| *key)
    }
}

/// A named polynomial. The name holds from the end of its text on, until it is defined again.
pub(super) struct Definition<'a> {
    pub name: String,
    pub text: Snippet<'a>,
    /// If not, the name is that of a list or an ideal, and may not occur within a polynomial.
    pub is_polynomial: bool,
}

/// The parts of an ideal, still as text.
#[derive(Default)]
pub(super) struct Draft<'a> {
    pub name: String,
    pub description: String,
    pub variables: Option<Vec<Snippet<'a>>>,
    /// Names that take the places of those variables, once the polynomials are read.
    pub new_names: Vec<Snippet<'a>>,
    pub parameters: Vec<Snippet<'a>>,
    pub field: Option<Snippet<'a>>,
    /// Whether each variable equals its square.
    pub is_boolean: bool,
    /// The names of algebraic numbers, each with its minimal polynomial.
    pub algebraic: Vec<[Snippet<'a>; 2]>,
    pub generators: Vec<Snippet<'a>>,
    pub nonzero: Vec<Snippet<'a>>,
    /// In the spelling of the command line.
    pub from: Option<Snippet<'a>>,
    pub to: Option<Snippet<'a>>,
    pub definitions: Vec<Definition<'a>>,
    pub syntax: Syntax,
    /// For variables that are not listed.
    pub ranking: Ranking,
    pub notices: Vec<String>,
    pub given: Vec<Key>,
}

impl Draft<'_> {
    /// Recognises a key, once.
    pub(super) fn key(&mut self, word: &str, at: usize) -> Parsed<Key> {
        let Some(key) = Key::named(word) else {
            let advice = if word.eq_ignore_ascii_case("order") {
                "; did you mean `to`?".into()
            } else {
                suggestion(word, KEYS.map(|(name, _)| name))
            };
            let keys = KEYS[..10]
                .iter()
                .map(|(name, _)| *name)
                .collect::<Vec<_>>()
                .join(", ");
            refuse!(at, "{} is not one of the keys {keys}{advice}", quoted(word));
        };
        if self.given.contains(&key) {
            refuse!(at, "{} repeats an earlier key", quoted(word));
        }
        self.given.push(key);
        Ok(key)
    }
}
