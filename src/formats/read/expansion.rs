//! Expanding the texts of a draft into polynomials.

use rustc_hash::{FxHashMap, FxHashSet};

use super::draft::{Definition, Draft};
use super::expression::{Reader, Relation};
use super::inference::infer;
use super::text::lexer::{stem, words};
use super::text::names;
use super::text::source::{Parsed, Snippet, quoted, refuse};
use crate::algebra::{Field, Ideal};

/// The most denominators and radicals in one file.
const MOST_SPARE: usize = 1024;

/// A text to be read, and what becomes of its value.
struct Entry<'d> {
    text: &'d Snippet<'d>,
    name: Option<&'d str>,
    is_polynomial: bool,
    /// Its index among the generators and the conditions, if it has no name.
    number: usize,
}

impl Draft<'_> {
    /// The generators and the definitions that they need, in the sequence of the file.
    fn entries(&self) -> Parsed<Vec<Entry<'_>>> {
        let generators =
            self.generators
                .iter()
                .chain(&self.nonzero)
                .zip(0..)
                .map(|(text, number)| Entry {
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

    /// The variables, followed by those parameters that are not among them, and the number of the former.
    fn names(&self, entries: &[Entry], notices: &mut Vec<String>) -> Parsed<(Vec<String>, usize)> {
        let mut variables = match &self.variables {
            Some(list) => names::declared(list)?,
            None => {
                let texts: Vec<_> = entries.iter().map(|entry| entry.text).collect();
                let defined = entries.iter().filter_map(|entry| entry.name).collect();
                infer(&texts, &defined, self.syntax, self.ranking, notices)?
            }
        };
        let unknowns = variables.len();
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
        Ok((variables, unknowns))
    }

    /// The ideal over Q, with its denominators cleared.
    fn read_with(&self, entries: &[Entry], reader: &mut Reader) -> Parsed<Ideal> {
        let is_variable = |known: &&Definition| reader.names.exact(&known.name).is_some();
        if let Some(Definition { name, text, .. }) = self.definitions.iter().find(is_variable) {
            refuse!(text.at, "this gives the variable `{name}` a value");
        }
        let mut statements = Vec::new();
        for &Entry {
            text, name, number, ..
        } in entries
        {
            let in_file = |fault| text.locate(fault);
            if let Some(name) = name {
                let value = reader.polynomial(&text.text).map_err(in_file)?;
                reader.definitions.insert(name.into(), value);
                continue;
            }
            let (value, relation) = reader.statement(&text.text).map_err(in_file)?;
            let is_condition = relation == Relation::Nonzero || number >= self.generators.len();
            statements.push((number, is_condition, reader.cleared(value, text.at)?));
        }
        statements.sort_by_key(|(number, ..)| *number);
        let variables = reader.names.variables.to_vec();
        let n = variables.len();
        let mut denominators = Vec::new();
        for (_, denominator) in reader.denominators.clone() {
            denominators.push((0, true, reader.cleared(denominator, 0)?));
        }
        if !denominators.is_empty() {
            reader
                .notices
                .push("the denominators are cleared, and must not vanish".into());
        }
        let mut generators = Vec::new();
        let mut nonzero = Vec::new();
        for (_, is_condition, mut p) in statements.into_iter().chain(denominators) {
            if reader.spare > 0 {
                p = p.map_monomials(n, |m| m[..n].to_vec());
            }
            if !is_condition {
                generators.push(p);
            } else if !nonzero.contains(&p) {
                nonzero.push(p);
            }
        }
        Ok(Ideal {
            nonzero,
            ..Ideal::from_parts(variables, Field::RATIONALS, generators)
        })
    }

    /// The ideal over Q of a text of this length. The field only forbids denominators.
    pub(super) fn expand(
        &self,
        length: usize,
        field: Field,
        notices: &mut Vec<String>,
    ) -> Parsed<Ideal> {
        let entries = self.entries()?;
        let (variables, unknowns) = self.names(&entries, notices)?;
        // Most files need no spare variable, and the others are read again with more.
        let mut spare = 0;
        loop {
            let mut reader = Reader {
                unknowns,
                spare,
                ..Reader::new(&variables, field, self.syntax, length)
            };
            match self.read_with(&entries, &mut reader) {
                Err(fault) if reader.wanted > MOST_SPARE => {
                    refuse!(
                        fault.at,
                        "there are more than {MOST_SPARE} denominators and radicals"
                    )
                }
                Err(_) if reader.wanted > spare => spare = (4 * spare).max(4),
                outcome => {
                    notices.append(&mut reader.notices);
                    return outcome;
                }
            }
        }
    }
}
