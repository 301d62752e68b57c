//! Expanding the texts of a draft into polynomials.

use num_traits::One;
use rustc_hash::{FxHashMap, FxHashSet};

use super::draft::{Definition, Draft};
use super::expression::{MOST_ALGEBRAIC, Reader, Relation};
use super::inference::infer;
use super::text::lexer::{stem, words};
use super::text::names;
use super::text::source::{Parsed, Snippet, fault, quoted, refuse};
use crate::algebra::exponents::power;
use crate::algebra::{Field, Ideal, Polynomial, Radical};

/// The most denominators and radicals in one file.
const MOST_SPARE: usize = 1024;

/// A text to be read, and what becomes of its value.
struct Expression<'d> {
    text: &'d Snippet<'d>,
    name: Option<&'d str>,
    is_polynomial: bool,
    /// Its index among the generators and the conditions, if it has no name.
    number: usize,
}

/// The variables that stay once a file is read: the named ones, and the radicals that it brought.
struct Ring {
    variables: Vec<String>,
    /// For each, its index in the polynomials of the reader.
    sources: Vec<usize>,
    algebraic: Vec<Polynomial>,
}

impl Ring {
    fn new(reader: &Reader, declared: &[Polynomial]) -> Self {
        let mut variables = reader.names.variables.to_vec();
        let named = variables.len();
        let new: Vec<_> = reader
            .radicals
            .iter()
            .filter(|(index, _)| *index >= named)
            .collect();
        let n = named + new.len();
        let widened = |p: &Polynomial| p.map_monomials(n, |m| [m, &vec![0; new.len()]].concat());
        let mut algebraic: Vec<_> = declared.iter().map(widened).collect();
        for (_, radical) in &new {
            let mut name = match radical.index {
                _ if *radical == Radical::imaginary_unit() => "i".into(),
                2 => format!("sqrt({})", radical.radicand),
                _ => format!("cbrt({})", radical.radicand),
            };
            while variables.contains(&name) {
                name.insert(0, 'i');
            }
            algebraic.push(radical.minimal_polynomial(n, variables.len()));
            variables.push(name);
        }
        let sources = (0..named)
            .chain(new.iter().map(|(index, _)| *index))
            .collect();
        Self {
            variables,
            sources,
            algebraic,
        }
    }

    /// A polynomial of the reader in these variables.
    fn narrowed(&self, p: Polynomial) -> Polynomial {
        let n = self.sources.len();
        if p.variables() == n && self.sources.iter().copied().eq(0..n) {
            return p;
        }
        p.map_monomials(n, |m| self.sources.iter().map(|&index| m[index]).collect())
    }

    /// Whether it is a sum of independent powers of the algebraic numbers, with a coefficient that no prime divides.
    fn is_plainly_nonzero(&self, p: &Polynomial) -> bool {
        let first = self.variables.len() - self.algebraic.len();
        let is_standard = |m: &[u32]| {
            let mut powers = m[first..].iter().zip(&self.algebraic);
            m[..first].iter().all(|&e| e == 0)
                && powers.all(|(&e, minimal)| u64::from(e) < minimal.degree())
        };
        let has_unit = p
            .coefficients()
            .iter()
            .any(|c| c.numer().magnitude().is_one());
        has_unit && p.monomials().all(is_standard)
    }
}

impl Draft<'_> {
    /// The generators and the definitions that they need, in the sequence of the file.
    fn entries(&self) -> Parsed<Vec<Expression<'_>>> {
        let generators =
            self.generators
                .iter()
                .chain(&self.nonzero)
                .zip(0..)
                .map(|(text, number)| Expression {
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
             }| Expression {
                is_polynomial: *is_polynomial,
                text,
                name: Some(name),
                number: 0,
            },
        );
        let mut entries: Vec<Expression> = generators.chain(definitions).collect();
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

    /// The variables, the parameters that are not among them and the algebraic numbers; and how many the first are.
    fn names(
        &self,
        entries: &[Expression],
        notices: &mut Vec<String>,
    ) -> Parsed<(Vec<String>, usize)> {
        let algebraic: Vec<_> = self
            .algebraic
            .iter()
            .map(|[name, _]| name.clone())
            .collect();
        let mut variables = match &self.variables {
            Some(list) => names::declared(list)?,
            None => {
                let texts: Vec<_> = entries.iter().map(|entry| entry.text).collect();
                let named = entries.iter().filter_map(|entry| entry.name);
                let defined = named
                    .chain(algebraic.iter().map(|name| &*name.text))
                    .collect();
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
        for (name, snippet) in names::declared(&algebraic)?.into_iter().zip(&algebraic) {
            if variables.contains(&name) {
                refuse!(
                    snippet.at,
                    "`{name}` cannot be both a variable and an algebraic number"
                );
            }
            variables.push(name);
        }
        Ok((variables, unknowns))
    }

    /// The monic polynomials of the algebraic numbers, which are the last of the variables.
    fn minimal_polynomials(&self, variables: &[String], length: usize) -> Parsed<Vec<Polynomial>> {
        if let Some([name, _]) = self.algebraic.get(MOST_ALGEBRAIC) {
            refuse!(
                name.at,
                "there are more than {MOST_ALGEBRAIC} algebraic numbers"
            );
        }
        let n = variables.len();
        let mut all = Vec::new();
        for (index, [_, text]) in (n - self.algebraic.len()..).zip(&self.algebraic) {
            let is_other = |word: &&str| {
                *word != variables[index] && variables.iter().any(|name| name == word)
            };
            if let Some(other) = words(&text.text).find(is_other) {
                refuse!(
                    text.at,
                    "a minimal polynomial may hold only its own number, and not `{other}`"
                );
            }
            let mut reader = Reader::new(
                &variables[index..=index],
                Field::RATIONALS,
                self.syntax,
                length,
            );
            let minimal = reader
                .polynomial(&text.text)
                .map_err(|fault| text.locate(fault))?;
            if minimal.is_constant() {
                refuse!(text.at, "a constant is no minimal polynomial");
            }
            let monic = minimal.scaled(&minimal.coefficients()[0].recip(), Field::RATIONALS);
            all.push(monic.map_monomials(n, |m| power(n, index, m[0])));
        }
        Ok(all)
    }

    /// The ideal over Q, with its denominators cleared.
    fn read_with(
        &self,
        entries: &[Expression],
        algebraic: &[Polynomial],
        reader: &mut Reader,
    ) -> Parsed<Ideal> {
        let is_variable = |known: &&Definition| reader.names.exact(&known.name).is_some();
        if let Some(Definition { name, text, .. }) = self.definitions.iter().find(is_variable) {
            refuse!(text.at, "this gives the variable `{name}` a value");
        }
        let mut statements = Vec::new();
        for &Expression {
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
        for (_, denominator) in reader.denominators.clone() {
            statements.push((usize::MAX, true, reader.cleared(denominator, 0)?));
        }
        let mut ring = Ring::new(reader, algebraic);
        let mut generators = Vec::new();
        let mut nonzero = Vec::new();
        for (number, is_condition, p) in statements {
            let p = ring.narrowed(p);
            if !is_condition {
                generators.push(p);
            } else if !ring.is_plainly_nonzero(&p) && !nonzero.contains(&p) {
                nonzero.push(p);
                if number == usize::MAX {
                    reader.notice("the denominators are cleared, and must not vanish".into());
                }
            }
        }
        if self.is_boolean {
            let power = |index, exponent| {
                Polynomial::monomial(power(ring.variables.len(), index, exponent))
            };
            let is_variable = |index: &usize| {
                self.parameters
                    .iter()
                    .all(|name| name.text != ring.variables[*index])
            };
            generators.extend(
                (0..reader.unknowns)
                    .filter(is_variable)
                    .map(|index| power(index, 2) - power(index, 1)),
            );
            reader.notice(
                "the ring is Boolean, so each variable's square less that variable is a generator"
                    .into(),
            );
        }
        let ideal = Ideal {
            nonzero,
            ..Ideal::from_parts(
                std::mem::take(&mut ring.variables),
                Field::RATIONALS,
                generators,
            )
        };
        ideal
            .with_algebraic(ring.algebraic)
            .or_else(|error| fault(0, error.to_string()))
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
        let algebraic = self.minimal_polynomials(&variables, length)?;
        // Most files need no spare variable, and the others are read again with more.
        let mut spare = 0;
        loop {
            let mut reader = Reader {
                unknowns,
                spare,
                ..Reader::new(&variables, field, self.syntax, length).knowing(&algebraic)
            };
            match self.read_with(&entries, &algebraic, &mut reader) {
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
