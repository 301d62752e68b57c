//! What every format of ideal comes down to, and how that becomes an [`Ideal`].

use rustc_hash::{FxHashMap, FxHashSet};

use super::expression::Reader;
use super::inference::{Ranking, infer};
use super::spelling::{read_field, read_order_for};
use super::text::lexer::{has_bare_coefficient, stem, words};
use super::text::names;
use super::text::source::{Parsed, Snippet, fault, quoted, refuse, suggestion};
use super::text::syntax::Syntax;
use crate::algebra::{Field, Ideal, Polynomial};
use crate::formats::escape::printable;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Key {
    Name,
    Description,
    Variables,
    Parameters,
    Field,
    Generators,
    From,
    To,
}

pub(super) const MAX_GENERATORS: usize = 200_000;

const KEYS: [(&str, Key); 16] = [
    ("name", Key::Name),
    ("description", Key::Description),
    ("variables", Key::Variables),
    ("parameters", Key::Parameters),
    ("field", Key::Field),
    ("generators", Key::Generators),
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

/// A text to be read, and what becomes of its value.
struct Entry<'d> {
    text: &'d Snippet<'d>,
    name: Option<&'d str>,
    is_polynomial: bool,
    /// Its index among the generators, if it has no name.
    number: usize,
}

/// The parts of an ideal, still as text.
#[derive(Default)]
pub(super) struct Draft<'a> {
    pub name: String,
    pub description: String,
    pub variables: Option<Vec<Snippet<'a>>>,
    pub parameters: Vec<Snippet<'a>>,
    pub field: Option<Snippet<'a>>,
    pub generators: Vec<Snippet<'a>>,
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
            let keys = KEYS[..8]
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

    /// The generators and the definitions that they need, in the sequence of the file.
    fn entries(&self) -> Parsed<Vec<Entry<'_>>> {
        let generators = self.generators.iter().zip(0..).map(|(text, number)| Entry {
            is_polynomial: true,
            text,
            name: None,
            number,
        });
        let definitions = self.definitions.iter().map(
            |Definition {
                 name,
                 text,
                 is_polynomial,
             }| Entry {
                is_polynomial: *is_polynomial,
                text,
                name: Some(name),
                number: 0,
            },
        );
        let mut entries: Vec<Entry> = generators.chain(definitions).collect();
        if self.definitions.is_empty() {
            return Ok(entries);
        }
        entries.sort_by_key(|entry| entry.text.at + entry.text.text.len());
        let defined: FxHashSet<&str> = entries.iter().filter_map(|entry| entry.name).collect();
        // The names that later texts use, each with the place of one such text.
        let mut wanted: FxHashMap<&str, usize> = FxHashMap::default();
        let mut needed = Vec::new();
        for entry in entries.into_iter().rev() {
            match entry.name.map(|name| (name, wanted.remove(name))) {
                Some((_, None)) => continue,
                Some((name, Some(at))) if !entry.is_polynomial => {
                    refuse!(
                        at,
                        "{} is no polynomial, and what is done with it here is not worked \
                             out; write the generators out",
                        quoted(name)
                    );
                }
                _ => {}
            }
            for word in words(&entry.text.text) {
                if word.contains('[') && !defined.contains(word) && defined.contains(stem(word)) {
                    refuse!(
                        entry.text.at,
                        "{} picks an entry of a list; write the polynomial itself",
                        quoted(word)
                    );
                }
                // In `f(2)` the bracket may be a factor.
                let name = [word, stem(word)]
                    .into_iter()
                    .find(|name| defined.contains(name));
                wanted.extend(name.map(|name| (name, entry.text.at)));
            }
            needed.push(entry);
        }
        needed.reverse();
        Ok(needed)
    }

    /// The variables, and the generators over Q.
    fn polynomials(
        &self,
        length: usize,
        field: Field,
        notices: &mut Vec<String>,
    ) -> Parsed<(Vec<String>, Vec<Polynomial>)> {
        let entries = self.entries()?;
        let mut variables = match &self.variables {
            Some(list) => names::declared(list)?,
            None => {
                let texts: Vec<_> = entries.iter().map(|entry| entry.text).collect();
                let defined = entries.iter().filter_map(|entry| entry.name).collect();
                infer(&texts, &defined, self.syntax, self.ranking, notices)?
            }
        };
        let mut parameters = names::declared(&self.parameters)?;
        names::align_names(&mut parameters, &variables);
        parameters.retain(|name| !variables.contains(name));
        variables.extend(parameters);
        if variables.is_empty() {
            refuse!(
                0,
                "the list of variables is empty; name some, or leave it out to have them inferred"
            );
        }
        let mut reader = Reader::new(&variables, field, self.syntax, length);
        if let Some(Definition { name, text, .. }) = self
            .definitions
            .iter()
            .find(|known| reader.names.exact(&known.name).is_some())
        {
            refuse!(text.at, "this gives the variable `{name}` a value");
        }
        let mut generators = vec![Polynomial::default(); self.generators.len()];
        for Entry {
            text, name, number, ..
        } in entries
        {
            let value = reader
                .polynomial(&text.text)
                .map_err(|fault| text.locate(fault))?;
            match name {
                Some(name) => drop(reader.definitions.insert(name.into(), value)),
                None => generators[number] = value,
            }
        }
        notices.append(&mut reader.notices);
        Ok((variables, generators))
    }

    /// The ideal of a text of this length, with the notices. A field that is given takes the place of the file's.
    pub(super) fn finish(
        mut self,
        length: usize,
        field: Option<Field>,
    ) -> Parsed<(Ideal, Vec<String>)> {
        if let Some(extra) = self.generators.get(MAX_GENERATORS) {
            refuse!(extra.at, "there are more than {MAX_GENERATORS} generators");
        }
        let own = self
            .field
            .as_ref()
            .map(|field| field.read(read_field))
            .transpose()?;
        let field = field.or(own).unwrap_or_default();
        let mut notices = std::mem::take(&mut self.notices);
        // Beside `3x1`, the term `0x2` is a product too.
        let has_products = || {
            self.generators
                .iter()
                .any(|generator| has_bare_coefficient(&generator.text))
        };
        if self.syntax.bare_exponents || !self.syntax.whole_names && has_products() {
            self.syntax.other_bases = false;
        }
        let (variables, generators) = self.polynomials(length, field, &mut notices)?;
        let ideal = Ideal::from_parts(variables, Field::RATIONALS, generators).over(field);
        let mut parameters = names::declared(&self.parameters)?;
        let ideal = ideal.and_then(|ideal| {
            names::align_names(&mut parameters, &ideal.variables);
            ideal.with_parameters(&parameters)
        });
        let at = self.parameters.first().map_or(0, |first| first.at);
        let mut ideal = ideal.or_else(|error| fault(at, error.to_string()))?;
        let first_parameter = ideal.variables.len() - ideal.parameters().len();
        for (index, name) in ideal.variables.iter().enumerate().skip(first_parameter) {
            if ideal
                .generators
                .iter()
                .flat_map(Polynomial::monomials)
                .all(|m| m[index] == 0)
            {
                notices.push(format!("the parameter {name} occurs in no generator"));
            }
        }
        if let Some(text) = &self.from {
            ideal.from = text.read(|text| read_order_for(text, &ideal))?;
        }
        if let Some(text) = &self.to {
            ideal.to = text.read(|text| read_order_for(text, &ideal))?;
        }
        ideal.name = printable(self.name.trim());
        ideal.description = printable(self.description.trim());
        let is_unit = |p: &Polynomial| p.is_constant() && !p.is_zero();
        if let Some(index) = ideal.generators.iter().position(is_unit) {
            let text = self
                .generators
                .get(index)
                .map_or("", |generator| generator.text.trim());
            notices.push(format!(
                "generator {}, {}, is a constant other than 0, so the basis is 1",
                index + 1,
                quoted(text)
            ));
        }
        Ok((ideal, notices))
    }
}
