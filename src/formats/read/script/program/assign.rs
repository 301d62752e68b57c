//! Giving names their values.

use super::{Claim, NOT_READ, Program};
use crate::formats::read::draft::Definition;
use crate::formats::read::script::ideals::UNKNOWN_FUNCTION;
use crate::formats::read::script::language::Role;
use crate::formats::read::script::scope::Value;
use crate::formats::read::text::lexer::{is_name, stem, words};
use crate::formats::read::text::source::{Parsed, Snippet, quoted, refuse};

/// The names on the left of an assignment, as in `f`, `x, y`, `R.<x, y>` and `R, (x, y)`.
pub(super) fn targets(left: &str) -> Option<Vec<&str>> {
    let is_punctuation = |c: char| c.is_whitespace() || ",.<>()[]{}".contains(c);
    let names: Vec<&str> = if is_name(left) {
        vec![left]
    } else {
        left.split(is_punctuation)
            .filter(|name| !name.is_empty())
            .collect()
    };
    let is_target = |name: &&str| is_name(name) || *name == "_" && names.len() > 1;
    let is_list = names.len() == 1 || left.contains([',', '<', '(']);
    (is_list && !names.is_empty() && names.iter().all(is_target)).then_some(names)
}

impl<'t> Program<'t> {
    /// Gives a name its value. `text` is what the name stands for within a polynomial.
    pub(super) fn bind(
        &mut self,
        name: &'t str,
        value: Value<'t>,
        text: &'t str,
        statement: &'t str,
    ) -> Parsed<()> {
        let scope = &mut self.scope;
        let mut is_definition = true;
        let mut text = scope.snippet(text);
        scope.numbers.definitions.remove(name);
        match &value {
            Value::Expression(own) => text = own.clone(),
            Value::List(_) => {
                let mut entries = Vec::new();
                let is_flat =
                    scope.flatten(value.clone(), &mut entries).is_ok() && !entries.is_empty();
                is_definition = !is_flat || !scope.is_array(name, &entries);
                let is_datum = |entry: &Snippet| {
                    !entry.text.contains(char::is_alphabetic)
                        || is_name(&entry.text) && scope.bound(&entry.text).is_none()
                };
                if is_flat && !entries.iter().all(is_datum) && !self.is_asked() {
                    let mut ideal = self.scope.generate(vec![value.clone()], None, statement)?;
                    ideal.settled = self.scope.at(statement);
                    self.offer(ideal, Claim::List, Some(name), statement)?;
                }
            }
            Value::Ideal(ideal) => {
                self.offer(ideal.clone(), Claim::Declared, Some(name), statement)?
            }
            _ if self
                .choice
                .as_ref()
                .is_some_and(|choice| choice.claim < Claim::Asked && choice.name == Some(name)) =>
            {
                self.choice = None
            }
            _ => {}
        }
        if is_definition {
            self.definitions.push(Definition {
                name: name.into(),
                text,
                is_polynomial: matches!(value, Value::Expression(_)),
            });
        }
        self.scope
            .names
            .insert(name, (value, self.scope.ring.declared));
        Ok(())
    }

    /// Gives a polynomial its name. A whole number can then serve as a size, too.
    fn define(
        &mut self,
        name: &'t str,
        own: Snippet<'t>,
        text: &'t str,
        statement: &'t str,
    ) -> Parsed<()> {
        if own.text == name {
            return Ok(());
        }
        let number = self.scope.integer(&own.text);
        let is_collection = matches!(
            self.scope.bound(stem(name)),
            Some(Value::List(_) | Value::Ideal(_))
        );
        let sets_entry = is_collection && stem(name) != name;
        if let Some(function) = self.scope.unknown_function(&own.text) {
            refuse!(own.at, "{} {UNKNOWN_FUNCTION}", quoted(function));
        } else if sets_entry || !self.scope.is_arithmetic(&own.text) {
            return self.scope.refuse(statement, NOT_READ);
        }
        self.bind(name, Value::Expression(own), text, statement)?;
        let value =
            number.and_then(|number| self.scope.numbers.polynomial(&number.to_string()).ok());
        self.scope
            .numbers
            .definitions
            .extend(value.map(|value| (name.into(), value)));
        Ok(())
    }

    /// An assignment such as `f += 1`, whose left side ends in its operator.
    pub(super) fn update(
        &mut self,
        left: &'t str,
        right: &'t str,
        statement: &'t str,
    ) -> Parsed<()> {
        let name = left.trim_end_matches(['+', '-', '*', '/', '^', '|']);
        let operator = &left[name.len()..];
        let name = name.trim();
        let old = self.scope.evaluate(name)?;
        let joins = self.scope.language.joiner == Some(operator);
        let value = match (old, self.scope.evaluate(right)?) {
            (Value::Expression(_), Value::Expression(_)) if self.scope.bound(name).is_some() => {
                Value::Expression(Snippet::new(
                    format!("{name}{operator}({right})"),
                    self.scope.at(statement),
                ))
            }
            (old @ Value::List(_), more @ Value::List(_)) if joins && !self.scope.has_alias => {
                self.scope.joined(vec![old, more])?
            }
            (old @ Value::Ideal(_), more) if operator == "+" => {
                Value::Ideal(self.scope.generate(vec![old, more], None, right)?)
            }
            _ => return self.scope.refuse(statement, NOT_READ),
        };
        self.assign(&[name], value, right, statement)
    }

    pub(super) fn assign(
        &mut self,
        names: &[&'t str],
        value: Value<'t>,
        text: &'t str,
        statement: &'t str,
    ) -> Parsed<()> {
        let is_itself =
            |name: &str, value: &Value| matches!(value, Value::Expression(own) if own.text == name);
        let language = self.scope.language;
        let role = |name: &str| language.role(name);
        match (names, value) {
            ([name], _) if role(name) == Some(Role::RingProperty) => self.scope.refuse(
                statement,
                "changes the ring or the basis in a way that is not read",
            ),
            ([name], _) if role(name) == Some(Role::MinimalPolynomial) => {
                self.scope.adjoin(text, statement)
            }
            ([name, ..], field @ Value::Field(_)) => self.bind(name, field, text, statement),
            ([name, variables @ ..], Value::Ring(ring)) => {
                let all = ring.variables.clone().unwrap_or_default();
                if let [array] = variables
                    && all.len() > 1
                {
                    let list = Value::List(all.iter().cloned().map(Value::Expression).collect());
                    self.bind(array, list, text, statement)?;
                }
                self.bind(name, Value::Ring(ring), text, statement)
            }
            ([name], Value::List(values)) if matches!(&values[..], [only] if is_itself(name, only)) => {
                Ok(())
            }
            ([name], Value::Expression(own)) => self.define(name, own, text, statement),
            ([name], value) => self.bind(name, value, text, statement),
            // Sage gives a saturation together with an exponent.
            ([name, exponent], Value::Ideal(ideal)) if !ideal.nonzero.is_empty() => {
                self.bind(exponent, Value::Unknown(text), text, statement)?;
                self.bind(name, Value::Ideal(ideal), text, statement)
            }
            (_, Value::List(values)) if values.len() == names.len() => {
                // The right side is worked out before any name changes.
                let mentions = |value: &Value| match value {
                    Value::Expression(own) => words(&own.text).any(|word| names.contains(&word)),
                    _ => false,
                };
                if names.len() > 2000
                    || names
                        .iter()
                        .zip(&values)
                        .any(|(name, value)| !is_itself(name, value) && mentions(value))
                {
                    return self.scope.refuse(statement, NOT_READ);
                }
                names
                    .iter()
                    .zip(values)
                    .try_for_each(|(name, value)| self.assign(&[name], value, text, statement))
            }
            _ => self.scope.refuse(statement, NOT_READ),
        }
    }
}
