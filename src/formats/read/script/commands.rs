//! The commands that ask for a basis, eliminate, or take an ideal to another ring. An argument is understood, or refused.

use super::ideals::{BareOrder, SHADOWED};
use super::language::{Role, Rule, is_conversion};
use super::orders::named_variables;
use super::scope::{Block, Ideal, Ring, Scope, Value};
use super::shape::{call, first_word, split};
use crate::formats::alphabet::key;
use crate::formats::read::text::lexer::is_name;
use crate::formats::read::text::source::{Parsed, Snippet};

const NOT_READ: &str = "is an argument that is not read here, and may change the ideal";

/// Values with their texts.
type Arguments<'t> = Vec<(Value<'t>, &'t str)>;

/// Grevlex on the variables to be eliminated.
fn eliminating(names: Vec<Snippet<'_>>, at: usize) -> Block<'_> {
    Block {
        rule: Rule::Grevlex,
        numbers: Vec::new(),
        size: None,
        names,
        at,
    }
}

fn is_weighted_lex(order: &[Block]) -> bool {
    matches!(order, [first, second] if first.rule == Rule::Weights && second.rule == Rule::Lex)
}

impl<'t> Scope<'t> {
    /// The start and the target of one of Singular's walks. Each is weights before lex, a matrix, or the name of an order.
    fn ends_of_walk(
        &mut self,
        arguments: Arguments<'t>,
        ring: &Ring,
    ) -> Parsed<[Option<Vec<Block<'t>>>; 2]> {
        let n = ring.variables.as_ref().map_or(0, |list| list.len());
        let mut ends = Vec::new();
        for (value, text) in arguments {
            match value {
                _ if self.integer(text).is_some() => {}
                _ if ends.len() == 2 => return self.refuse(text, NOT_READ),
                Value::Text(_) if ends.is_empty() => ends.push(self.order(text)?),
                Value::List(entries) if entries.len() > n => {
                    ends.push(self.blocks(Rule::Matrix, &[text], text)?)
                }
                Value::List(_) => {
                    let weights = self.blocks(Rule::Weights, &[text], text)?;
                    ends.push([weights, self.blocks(Rule::Lex, &[], text)?].concat());
                }
                _ => return self.refuse(text, NOT_READ),
            }
        }
        let mut ends = ends.into_iter();
        Ok([ends.next(), ends.next()])
    }

    /// The arguments without those that only choose an algorithm, a precision, or which solutions are wanted.
    fn without_tuning(&mut self, role: Role, arguments: Arguments<'t>) -> Parsed<Arguments<'t>> {
        let mut rest = Vec::new();
        for (value, text) in arguments {
            let is_number = role.is_basis() && self.integer(text).is_some();
            let source = match value {
                Value::Unknown(source) => source,
                _ => text,
            };
            match (self.language.role(first_word(source).0), &value) {
                (Some(Role::Solutions), _) | (Some(Role::Hint), Value::Unknown(_)) => {}
                (Some(Role::OtherNumbers), _) => {
                    return self.refuse(
                        text,
                        "asks for other numbers than a basis over a field can give; leave it out",
                    );
                }
                (_, Value::Text(_)) if role.is_basis() => {}
                _ if is_number && (self.language.has_tuning_numbers || role == Role::LexBasis) => {}
                _ if is_number => {
                    return self.refuse(text, "bounds the degree there, and only whole bases are computed here; leave it out");
                }
                _ if self.language.needs_ring || !role.is_basis() => {
                    return self.refuse(text, NOT_READ);
                }
                _ => rest.push((value, text)),
            }
        }
        Ok(rest)
    }

    /// The variables that follow the polynomials, and those of them that Mathematica's second list eliminates.
    fn listed_variables(&mut self, values: Arguments<'t>) -> Parsed<[Vec<Snippet<'t>>; 2]> {
        let are_two_lists = matches!(values[..], [(Value::List(_), _), _]);
        if are_two_lists && !self.language.eliminates_second_list {
            return self.refuse(values[1].1, NOT_READ);
        }
        let mut lists = Vec::new();
        for (value, text) in values {
            let mut list = Vec::new();
            self.flatten(value, &mut list)?;
            if !list.iter().all(|name| is_name(&name.text)) || self.language.role(text).is_some() {
                return self.refuse(text, "is not read as a list of variables; leave it out");
            }
            lists.push(list);
        }
        if !are_two_lists {
            return Ok([lists.concat(), Vec::new()]);
        }
        lists.reverse();
        self.notices
            .push("the variables to eliminate are put first, and the whole basis is kept".into());
        Ok([lists.concat(), lists.swap_remove(0)])
    }

    /// The variables of a generator that is SymPy's `Poly(f, y, x)`, or the name of one.
    fn variables_of_poly(&self, generator: &Snippet) -> Option<Vec<Snippet<'t>>> {
        let own = match self.bound(&generator.text) {
            Some(Value::Expression(own)) => own,
            _ => generator,
        };
        let written = self.text.get(own.at..own.at + own.text.len())?;
        let call = call(written).filter(|call| call.name == "Poly")?;
        let names = call.arguments.into_iter().skip(1);
        Some(names.map(|name| self.snippet(name)).collect())
    }

    /// SymPy keeps the variables of its `Poly`s if it is given just two, and otherwise sorts them anew.
    fn variables_of_polys(&self, ideal: &Ideal, text: &str) -> Parsed<Option<Vec<Snippet<'t>>>> {
        let [first, second] = &ideal.generators[..] else {
            return Ok(None);
        };
        let [Some(first), Some(second)] =
            [first, second].map(|generator| self.variables_of_poly(generator))
        else {
            return Ok(None);
        };
        let (longer, shorter) = if first.len() < second.len() {
            (second, first)
        } else {
            (first, second)
        };
        let mut rest = longer.iter();
        if !shorter
            .iter()
            .all(|name| rest.any(|own| own.text == name.text))
        {
            return self.refuse(text, "joins polynomials with different lists of variables; list the variables in the command");
        }
        Ok(Some(longer).filter(|_| !shorter.is_empty()))
    }

    /// A list of variables of a ring, or their product as Singular has it: `x*y` or `xy`.
    fn eliminated_variables(
        &mut self,
        value: Value<'t>,
        written: &'t str,
        ring: &Ring,
    ) -> Parsed<Vec<Snippet<'t>>> {
        let variables = ring.variables.as_deref().unwrap_or_default();
        let is_variable = |name: &str| {
            variables
                .iter()
                .any(|variable| key(&variable.text) == key(name))
        };
        let mut names = Vec::new();
        if matches!(value, Value::Expression(_)) {
            for factor in split(written, "*") {
                let is_product = self.language.syntax.short && !is_variable(factor);
                let parts = factor.split_inclusive(|_| is_product);
                names.extend(parts.map(|name| self.snippet(name)));
            }
        } else {
            self.flatten(value, &mut names)?;
        }
        if names.is_empty()
            || !names
                .iter()
                .all(|name| is_name(&name.text) && is_variable(&name.text))
        {
            return self.refuse(
                written,
                "is not read as variables of the ring; write their names",
            );
        }
        Ok(names)
    }

    /// An ideal and the variables to eliminate from it, in either sequence.
    pub(super) fn elimination(
        &mut self,
        arguments: &[&'t str],
        text: &'t str,
    ) -> Parsed<Ideal<'t>> {
        let parts = self.sort_arguments(arguments, BareOrder::Refused)?;
        let (mut ideal, (variables, written)) = match <[_; 2]>::try_from(parts.values) {
            Ok([(Value::Ideal(ideal), _), other] | [other, (Value::Ideal(ideal), _)]) => {
                (ideal, other)
            }
            _ => {
                return self.refuse(
                    text,
                    "is read only with an ideal and the variables to eliminate",
                );
            }
        };
        if ideal.is_elimination {
            self.asked.clear();
            return self.refuse(
                text,
                "eliminates a second time; name all the variables in one call",
            );
        } else if self.language.has_local_names && ideal.ring.declared != self.ring.declared {
            return self.refuse(text, SHADOWED);
        }
        let names = self.eliminated_variables(variables, written, &ideal.ring)?;
        ideal.is_elimination = true;
        ideal.is_made_from_basis |= ideal.is_basis;
        ideal.ring.order = [eliminating(names, self.at(written))].into();
        ideal.names_target = true;
        self.asked.push(ideal.clone());
        Ok(ideal)
    }

    /// The saturation of an ideal by one polynomial, or by an ideal of one. Any other gives `None`.
    pub(super) fn saturation(
        &mut self,
        arguments: &[&'t str],
        text: &'t str,
    ) -> Parsed<Option<Ideal<'t>>> {
        let parts = self.sort_arguments(arguments, BareOrder::Refused)?;
        let Ok([(first @ (Value::Ideal(_) | Value::List(_)), _), (by, _)]) =
            <[_; 2]>::try_from(parts.values)
        else {
            return Ok(None);
        };
        let mut ideal = self.generate(vec![first], None, text)?;
        let before = ideal.nonzero.len();
        self.flatten(by, &mut ideal.nonzero)?;
        self.count_copies(ideal.nonzero.len(), self.at(text))?;
        ideal.settled = self.at(text);
        let is_read =
            ideal.nonzero.len() == before + 1 && !ideal.is_elimination && ideal.old_names.is_none();
        ideal.is_made_from_basis |= ideal.is_basis;
        if is_read && ideal.is_basis {
            self.asked.push(ideal.clone());
        }
        Ok(is_read.then_some(ideal))
    }

    /// A command that takes an ideal to another ring, or asks for its basis.
    pub(super) fn command(
        &mut self,
        role: Role,
        arguments: &[&'t str],
        text: &'t str,
    ) -> Parsed<Ideal<'t>> {
        let mut parts = self.sort_arguments(arguments, BareOrder::Allowed)?;
        let mut values = std::mem::take(&mut parts.values).into_iter();
        let Some((first, _)) = values.next() else {
            return self.refuse(text, "names no ideal");
        };
        let is_new = !matches!(first, Value::Ideal(_));
        if is_new && role == Role::Fetch && !self.language.has_local_names {
            return self.refuse(text, "maps a list by position, which is read only for an ideal; paste the list in the new ring");
        }
        let mut ideal = self.generate(vec![first], None, text)?;
        let mut rest: Vec<_> = values.collect();
        if role == Role::Walk {
            [parts.start, parts.target] =
                self.ends_of_walk(std::mem::take(&mut rest), &ideal.ring)?;
        }
        // Singular's `std(i, 1)` adds the polynomial 1 to the ideal.
        if let Some((_, number)) = rest.first().filter(|_| first_word(text).0 == "std")
            && self.integer(number).is_some()
        {
            return self.refuse(number, NOT_READ);
        }
        let rest = self.without_tuning(role, rest)?;
        let [listed, eliminated] = self.listed_variables(rest)?;
        let listed = Some(listed).filter(|list| !list.is_empty());
        let named = parts
            .target
            .as_deref()
            .and_then(named_variables)
            .filter(|_| ideal.ring.declared.is_none());
        let mut variables = parts.variables.or(listed).or(named);
        if variables.is_none() && self.language.sorts_symbols {
            variables = self.variables_of_polys(&ideal, text)?;
        }
        if let Some(variables) = variables {
            ideal.ring.variables = Some(variables.into());
            ideal.has_symbols = false;
        } else if ideal.has_symbols && self.language.sorts_symbols {
            ideal.ring.variables = None;
        }
        ideal.ring.field = parts.field.or(ideal.ring.field);
        let before = ideal.ring.clone();
        let is_carried = parts.ring.is_some();
        if let Some(ring) = parts.ring {
            ideal = self.carry(ideal, ring, role == Role::Fetch, text)?;
        } else if self.language.has_local_names && ideal.ring.declared != self.ring.declared {
            return self.refuse(text, SHADOWED);
        }
        // Without a ring, a basis does not hand its order on to the next command.
        if ideal.is_basis && ideal.ring.declared.is_none() && parts.target.is_none() {
            ideal.ring.order = Default::default();
        }
        let implied = match role {
            Role::Walk if is_weighted_lex(&ideal.ring.order) => None,
            Role::LexBasis | Role::Walk => Some(Rule::Lex),
            Role::DefaultBasis if !ideal.names_target => Some(self.language.default_order),
            _ => None,
        };
        ideal.names_target |= parts.target.is_some();
        if let Some(rule) = implied.filter(|_| !is_carried && parts.target.is_none()) {
            parts.target = Some(self.blocks(rule, &[], text)?);
        }
        if let Some(mut target) = parts.target {
            // Lex eliminates the first variables as it is, and a matrix orders them all.
            let is_whole = |block: &Block| matches!(block.rule, Rule::Lex | Rule::Matrix);
            if !eliminated.is_empty() && !target.iter().all(is_whole) {
                target.insert(0, eliminating(eliminated, self.at(text)));
            }
            ideal.ring.order = target.into();
        }
        if let Some(start) = parts.start {
            ideal.start = Some(Box::new(Ring {
                order: start.into(),
                ..before
            }));
        }
        if is_new {
            ideal.settled = self.at(text);
        }
        if role.is_basis() {
            ideal.is_basis = true;
            ideal.is_only_measured = false;
            ideal.is_converted = call(text).is_some_and(|call| is_conversion(call.name));
            self.asked.push(ideal.clone());
        }
        Ok(ideal)
    }
}
