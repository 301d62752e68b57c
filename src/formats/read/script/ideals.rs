//! Ideals, and the arguments from which they are made.

use std::rc::Rc;

use super::language::{Rule, Setting};
use super::scope::{Block, Ideal, Ring, Scope, Value, bulk};
use super::shape::{call, items, sides};
use crate::formats::read::spelling::read_field;
use crate::formats::read::text::functions;
use crate::formats::read::text::lexer::words;
use crate::formats::read::text::source::{Parsed, Snippet, fault, quoted, refuse};

pub(super) const UNKNOWN_FUNCTION: &str =
    "is a function that is not worked out here; write the polynomials out";

pub(super) const SHADOWED: &str =
    "takes a name that was last given in another ring; give each ideal a name of its own";

const RENAMES: &str =
    "renames the variables, after which only a basis is read; paste the ideal in the new ring";

/// Whether an order may stand among the arguments without a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum BareOrder {
    Allowed,
    Refused,
}

/// The arguments of a command, sorted by what they are.
#[derive(Default)]
pub(super) struct Parts<'t> {
    /// Polynomials, lists and ideals, each with its text.
    pub values: Vec<(Value<'t>, &'t str)>,
    pub ring: Option<Ring<'t>>,
    pub field: Option<Snippet<'t>>,
    pub variables: Option<Vec<Snippet<'t>>>,
    pub target: Option<Vec<Block<'t>>>,
    pub start: Option<Vec<Block<'t>>>,
}

fn names<'r>(ring: &'r Ring) -> Vec<&'r str> {
    ring.variables
        .iter()
        .flat_map(|list| list.iter().map(|name| &*name.text))
        .collect()
}

impl Ring<'_> {
    pub(super) fn has_variables_of(&self, other: &Ring) -> bool {
        names(self) == names(other)
    }

    /// Where each variable of another ring stands in this one, if the two have the same.
    pub(super) fn places_of(&self, other: &Ring) -> Option<Vec<usize>> {
        let [own, others] = [self, other].map(names);
        let place = |name| own.iter().position(|known| known == name);
        let places = others.iter().map(place).collect();
        (own.len() == others.len()).then_some(places)?
    }

    /// Whether it is written with the same variables, field and order.
    pub(super) fn is_like(&self, other: &Ring) -> bool {
        let texts =
            |list: &[Snippet]| Vec::from_iter(list.iter().map(|name| name.text.to_string()));
        let [own, others] = [self, other].map(|ring| {
            let block = |block: &Block| {
                (
                    block.rule,
                    block.numbers.clone(),
                    block.size,
                    texts(&block.names),
                )
            };
            (
                texts(ring.field.as_slice()),
                Vec::from_iter(ring.order.iter().map(block)),
            )
        });
        self.has_variables_of(other) && own == others
    }

    /// Whether its order is the one from which every system starts.
    pub(super) fn is_grevlex(&self) -> bool {
        let is_plain = |block: &Block| {
            matches!(block.rule, Rule::Grevlex | Rule::OfRing) && block.numbers.is_empty()
        };
        matches!(&*self.order, [only] if is_plain(only))
    }
}

impl<'t> Scope<'t> {
    /// Adds the expressions in a value to a list.
    pub(super) fn flatten(&mut self, value: Value<'t>, into: &mut Vec<Snippet<'t>>) -> Parsed<()> {
        match value {
            Value::Expression(text) => into.push(text),
            Value::Text(text) => {
                self.count_copies(text.matches([',', ';']).count() + bulk(text), self.at(text))?;
                into.extend(items(text).into_iter().map(|item| self.snippet(item)));
            }
            Value::List(values) => values
                .into_iter()
                .try_for_each(|value| self.flatten(value, into))?,
            Value::Ideal(ideal) if ideal.is_elimination => {
                let at = ideal
                    .ring
                    .order
                    .first()
                    .map_or(ideal.settled, |block| block.at);
                refuse!(
                    at,
                    "the ideal depends on this elimination, which is not worked out here"
                );
            }
            Value::Ideal(ideal) if !ideal.nonzero.is_empty() => {
                refuse!(
                    ideal.settled,
                    "the ideal is built on this saturation; only a saturation itself is read"
                );
            }
            Value::Ideal(ideal) if ideal.old_names.is_some() => {
                refuse!(ideal.settled, "this {RENAMES}")
            }
            Value::Ideal(ideal) => {
                self.count_copies(
                    ideal
                        .generators
                        .iter()
                        .map(|generator| bulk(&generator.text))
                        .sum(),
                    ideal.settled,
                )?;
                into.extend(ideal.generators.iter().cloned());
            }
            Value::Unknown(text) => {
                return self.refuse(text, "is not worked out here, but the ideal depends on it");
            }
            Value::Field(field) => {
                refuse!(field.at, "a field stands where polynomials are expected");
            }
            Value::Ring(ring) => {
                refuse!(
                    ring.declared.unwrap_or(0),
                    "this ring stands where polynomials are expected"
                );
            }
            Value::Order(blocks) => {
                refuse!(
                    blocks.first().map_or(0, |block| block.at),
                    "an order stands where polynomials are expected"
                );
            }
        }
        Ok(())
    }

    pub(super) fn sort_arguments(
        &mut self,
        arguments: &[&'t str],
        bare_order: BareOrder,
    ) -> Parsed<Parts<'t>> {
        let mut parts = Parts::default();
        for &argument in arguments {
            match self.setting(argument)? {
                Some((Setting::Order, order)) => parts.target = Some(self.order(order)?),
                Some((Setting::Start, order)) => parts.start = Some(self.order(order)?),
                Some((Setting::Field, field)) => {
                    // A modulus holds whatever domain is named beside it.
                    let finite = parts.field.take().filter(|earlier| earlier.text != "0");
                    parts.field = finite.or(Some(self.field(field)?));
                }
                Some((Setting::Variables, names)) => parts.variables = Some(self.variables(names)?),
                Some((Setting::Weights | Setting::Degrees, _)) => {
                    return self.refuse(argument, "belongs to a ring");
                }
                Some((Setting::Ignored, _)) => {}
                None if bare_order == BareOrder::Allowed
                    && !parts.values.is_empty()
                    && self.is_order(argument) =>
                {
                    let order = Some(self.order(argument)?);
                    match parts.target {
                        Some(_) if self.language.has_target_first => parts.start = order,
                        _ => parts.start = std::mem::replace(&mut parts.target, order),
                    }
                }
                // Python spreads a list over the arguments with a star.
                None => match self.evaluate(argument.trim_start_matches('*'))? {
                    Value::Ring(ring) => parts.ring = Some(ring),
                    value => parts.values.push((value, argument)),
                },
            }
        }
        Ok(parts)
    }

    /// The name of the function, if the text is a call of one that is not known on a ring, a matrix or the like.
    pub(super) fn unknown_function<'w>(&self, text: &'w str) -> Option<&'w str> {
        let call = call(text).filter(|call| call.name.len() > 2 && text.ends_with(')'))?;
        let is_object = |word| !matches!(self.bound(word), None | Some(Value::Expression(_)));
        let is_known = functions::call(call.name).is_some() || self.bound(call.name).is_some();
        (!is_known && words(text).any(is_object)).then_some(call.name)
    }

    /// Refuses what only looks like a generator of this ring.
    fn check_generator(&self, generator: &Snippet, ring: &Ring) -> Parsed<()> {
        let setting = sides(&generator.text, self.language.arrow)
            .and_then(|(name, _)| self.language.setting(name));
        if setting.is_some() {
            refuse!(
                generator.at,
                "an option among the generators is not read; give it to the command"
            );
        }
        let is_foreign = |word: &&str| {
            let named_in = self.names.get(word).and_then(|(_, ring)| *ring);
            named_in.is_some()
                && named_in != ring.declared
                && !self.numbers.definitions.contains_key(*word)
        };
        match words(&generator.text).find(is_foreign) {
            Some(name) => fault(
                generator.at,
                format!("{} belongs to another ring", quoted(name)),
            ),
            None => Ok(()),
        }
    }

    /// The ideal that these values generate: in the ring that is given, or theirs, or the present one.
    pub(super) fn generate(
        &mut self,
        values: Vec<Value<'t>>,
        ring: Option<Ring<'t>>,
        text: &'t str,
    ) -> Parsed<Ideal<'t>> {
        let own = values.iter().find_map(|value| match value {
            Value::Ideal(ideal) => Some(ideal.ring.clone()),
            _ => None,
        });
        if let [Value::Ideal(only)] = &values[..] {
            let was_carried_to =
                |ring: &Ring| only.start.is_some() && only.ring.declared == ring.declared;
            if ring.as_ref().is_none_or(was_carried_to) {
                return Ok(only.clone());
            }
        }
        let is_basis = matches!(&values[..], [Value::Ideal(only)] if only.is_basis);
        let is_from_basis = |value: &Value| matches!(value, Value::Ideal(part) if part.is_basis || part.is_made_from_basis);
        let is_made_from_basis = values.len() > 1 && values.iter().any(is_from_basis);
        // A basis to which this statement adds generators was only a means.
        if own.is_some() && values.len() > 1 {
            self.asked.clear();
        }
        let is_guessed = ring.is_none() && own.is_none();
        let mut ring = ring.or(own).unwrap_or_else(|| self.ring.clone());
        if self.language.needs_ring && ring.declared.is_none() {
            refuse!(self.at(text), "the ideal is declared before its ring");
        }
        let mut generators = Vec::new();
        self.flatten(Value::List(values), &mut generators)?;
        let names_basis = |generator: &&Snippet| {
            words(&generator.text)
                .any(|word| matches!(self.bound(word), Some(Value::Ideal(ideal)) if ideal.is_basis))
        };
        if let Some(generator) = generators.iter().find(names_basis) {
            refuse!(
                generator.at,
                "what is done with a basis here is not worked out; give the ideal in the ring that is meant"
            );
        }
        for generator in &generators {
            if let Some(name) = self.unknown_function(&generator.text) {
                refuse!(generator.at, "{} {UNKNOWN_FUNCTION}", quoted(name));
            } else if is_guessed {
                self.check_generator(generator, &ring)?;
            }
        }
        let has_symbols = ring.variables.is_none() && !self.symbols.is_empty();
        if has_symbols {
            self.count_copies(self.symbols.len(), self.at(text))?;
            ring.variables = Some(self.symbols.as_slice().into());
        }
        Ok(Ideal {
            generators: generators.into(),
            ring,
            has_symbols,
            is_basis,
            is_made_from_basis,
            settled: self.at(text),
            ..Ideal::default()
        })
    }

    pub(super) fn ideal(&mut self, arguments: &[&'t str], text: &'t str) -> Parsed<Ideal<'t>> {
        let parts = self.sort_arguments(arguments, BareOrder::Refused)?;
        // Macaulay2 reads an ideal in quotes in the short form.
        self.is_short |=
            self.language.has_short_strings && matches!(parts.values[..], [(Value::Text(_), _)]);
        let values = parts.values.into_iter().map(|(value, _)| value).collect();
        let mut ideal = self.generate(values, parts.ring, text)?;
        ideal.ring.field = parts.field.or(ideal.ring.field);
        ideal.ring.variables = parts.variables.map(Rc::from).or(ideal.ring.variables);
        Ok(ideal)
    }

    /// The ideal in another ring. Singular names the ring that it comes from, and the others where it goes.
    pub(super) fn carry(
        &mut self,
        mut ideal: Ideal<'t>,
        named: Ring<'t>,
        by_position: bool,
        text: &'t str,
    ) -> Parsed<Ideal<'t>> {
        if self.language.has_local_names && named.declared != ideal.ring.declared {
            return self.refuse(text, SHADOWED);
        }
        let ring = if self.language.has_local_names {
            self.ring.clone()
        } else {
            named
        };
        let field = |ring: &Ring| {
            let text = &ring.field.as_ref()?.text;
            Some(
                read_field(text)
                    .map_or_else(|_| text.to_string(), |field| field.modulus().to_string()),
            )
        };
        if field(&ideal.ring).is_some_and(|old| old != "0" && Some(old) != field(&ring)) {
            return self.refuse(
                text,
                "changes the characteristic or the field; paste the ideal in the new ring",
            );
        }
        if ideal.is_basis && field(&ideal.ring).is_some_and(|old| Some(old) != field(&ring)) {
            let notice = "the generators go to the other field in place of their basis; at a few primes that gives another ideal";
            if !self.notices.iter().any(|known| known == notice) {
                self.notices.push(notice.into());
            }
        }
        if !ring.has_variables_of(&ideal.ring) && (by_position || ideal.old_names.is_some()) {
            if !by_position || names(&ring).len() != names(&ideal.ring).len() {
                return self.refuse(text, RENAMES);
            }
            let old = std::mem::replace(&mut ideal.ring.variables, ring.variables.clone());
            ideal.old_names = ideal.old_names.or(old);
        }
        ideal.start = Some(std::mem::replace(&mut ideal.ring, ring).into());
        ideal.names_target = false;
        ideal.settled = self.at(text);
        Ok(ideal)
    }
}
