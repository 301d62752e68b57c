//! Rings and symbols.

use std::rc::Rc;

use num_bigint::BigInt;
use num_traits::One;

use super::language::{Role, Rule, Setting};
use super::scope::{Block, Ring, Scope, Value};
use super::shape::{call, entries, first_word, split, string};
use crate::algebra::MAX_VARIABLES;
use crate::formats::alphabet::key;
use crate::formats::read::coefficients::as_prime_power;
use crate::formats::read::text::names::declared;
use crate::formats::read::text::source::{Parsed, Snippet, fault, refuse, unbracketed};

/// The arguments of a ring, sorted by what they are.
#[derive(Default)]
struct Parts<'t> {
    field: Option<Snippet<'t>>,
    parameters: Vec<Snippet<'t>>,
    count: Option<usize>,
    names: Vec<Snippet<'t>>,
    weights: Vec<Block<'t>>,
    order: Vec<Block<'t>>,
    degrees: Vec<BigInt>,
}

impl<'t> Scope<'t> {
    /// Whether a name stands for a list of these variables in such a way that `x[1]` is the variable x1.
    pub(super) fn is_array(&self, name: &str, variables: &[Snippet]) -> bool {
        let mut indices = variables.iter().zip(self.language.first_index..);
        indices.all(|(variable, i)| key(&variable.text) == key(&format!("{name}[{i}]")))
    }

    /// The variables under the names that the left of the assignment gives them.
    fn renamed(&self, variables: Vec<Snippet<'t>>, names: &[&'t str]) -> Parsed<Vec<Snippet<'t>>> {
        match names {
            _ if names.len() == variables.len() => {
                Ok(names.iter().map(|name| self.snippet(name)).collect())
            }
            [] | [_] => Ok(variables),
            [first, ..] => fault(
                self.at(first),
                format!(
                    "here are {} names for {} variables",
                    names.len(),
                    variables.len()
                ),
            ),
        }
    }

    fn degrees(&mut self, list: &'t str) -> Parsed<Vec<BigInt>> {
        let block = self.blocks(Rule::Weights, &[list], list)?.remove(0);
        if !block.names.is_empty() || list.matches(['{', '[']).count() > 1 {
            return self.refuse(list, "is not read as one degree for each variable; leave it out, and give the order with --to");
        }
        Ok(block.numbers)
    }

    /// Takes a named argument of a ring, and tells whether it was one.
    fn ring_setting(&mut self, argument: &'t str, parts: &mut Parts<'t>) -> Parsed<bool> {
        match self.setting(argument)? {
            None => return Ok(false),
            Some((Setting::Order, order)) => parts.order = self.order(order)?,
            Some((Setting::Variables, names)) => parts.names = self.variables(names)?,
            Some((Setting::Field, field)) => parts.field = Some(self.field(field)?),
            Some((Setting::Weights, rows)) => {
                let is_nested = entries(rows)
                    .first()
                    .is_some_and(|row| row.starts_with('{'));
                for row in if is_nested { entries(rows) } else { vec![rows] } {
                    parts
                        .weights
                        .extend(self.blocks(Rule::Weights, &[row], row)?);
                }
            }
            Some((Setting::Degrees, list)) => parts.degrees = self.degrees(list)?,
            Some((Setting::Start | Setting::Ignored, _)) => {}
        }
        Ok(true)
    }

    /// A ring as in `QQ[x, y]`.
    pub(super) fn bracket_ring(
        &mut self,
        field: Snippet<'t>,
        arguments: &[&'t str],
        text: &'t str,
    ) -> Parsed<Ring<'t>> {
        let mut parts = Parts {
            field: Some(field),
            ..Parts::default()
        };
        for &argument in arguments {
            if !self.ring_setting(argument, &mut parts)? && parts.names.len() <= MAX_VARIABLES {
                parts.names.extend(self.variables(argument)?);
            }
        }
        self.declare(parts, text)
    }

    /// A ring from a call, whose arguments may come in several sequences.
    pub(super) fn called_ring(&mut self, arguments: &[&'t str], text: &'t str) -> Parsed<Ring<'t>> {
        let mut parts = Parts::default();
        let role = call(text).and_then(|call| self.language.role(call.name));
        if role == Some(Role::BooleanRing) {
            parts.field = Some(Snippet::new("boolean", self.at(text)));
            parts.order = self.blocks(Rule::Lex, &[], text)?;
        }
        let model = match arguments.first().and_then(|first| self.bound(first)) {
            Some(Value::Ring(ring)) if role == Some(Role::Carry) => Some(ring.clone()),
            _ => None,
        };
        let arguments = &arguments[usize::from(model.is_some())..];
        for (index, &argument) in arguments.iter().enumerate() {
            let word = string(argument).map_or(first_word(argument).0, |text| first_word(text).0);
            let is_order = self.language.rule(word).is_some() && self.targets.len() > 1;
            let is_range = argument.contains("=>");
            if self.ring_setting(argument, &mut parts)? {
                continue;
            } else if argument.starts_with('[')
                && !argument.contains(char::is_alphabetic)
                && !is_range
            {
                parts.degrees = self.degrees(argument)?;
            } else if parts.field.is_none() && string(argument).is_none() {
                // Singular lists parameters after the characteristic, as in (0, a, b).
                let listed = if argument.starts_with('(') {
                    split(unbracketed(argument), ",")
                } else {
                    vec![argument]
                };
                parts.field = Some(self.field(listed.first().unwrap_or(&argument))?);
                for &names in listed.iter().skip(1) {
                    parts.parameters.extend(self.variables(names)?);
                }
                // In (9, a) the name is that of the field's generator.
                if let Some(size) = self
                    .integer(listed[0])
                    .filter(|size| as_prime_power(size).is_some())
                    && let [name] = &parts.parameters[..]
                {
                    parts.field = Some(Snippet::new(format!("GF({size}, {})", name.text), name.at));
                    parts.parameters.clear();
                }
            } else if let Some(count) = self.size(argument) {
                parts.count = Some(count);
            } else if parts.names.is_empty() && !is_order
                || is_range && parts.names.len() <= MAX_VARIABLES
            {
                parts.names.extend(self.variables(argument)?);
            } else {
                let rest = arguments[index..]
                    .iter()
                    .take_while(|rest| !rest.contains('='));
                parts.order = self.listed_order(&rest.copied().collect::<Vec<_>>(), text)?;
                break;
            }
        }
        if let Some(model) = model {
            parts.field = parts.field.or(model.field);
            if parts.names.is_empty() {
                parts.names = model.variables.unwrap_or_default().to_vec();
            }
            if parts.order.is_empty() {
                parts.order = model.order.to_vec();
            }
        }
        self.declare(parts, text)
    }

    /// A ring that its order follows after a comma, which becomes the present one.
    pub(super) fn ordered_ring(
        &mut self,
        ring: &'t str,
        order: &'t str,
    ) -> Parsed<Option<Value<'t>>> {
        if !self.language.has_trailing_order || !matches!(self.evaluate(ring)?, Value::Ring(_)) {
            return Ok(None);
        }
        self.ring.order = self.order(order)?.into();
        Ok(Some(Value::Ring(self.ring.clone())))
    }

    /// The names for a count of variables: the letters of `xy`, or x with an index.
    fn counted_names(
        &self,
        names: Vec<Snippet<'t>>,
        count: usize,
        text: &str,
    ) -> Parsed<Vec<Snippet<'t>>> {
        let stem = match &names[..] {
            _ if names.len() == count => return Ok(names),
            [] => "x",
            [only] => &only.text,
            _ => {
                return self.refuse(
                    text,
                    &format!("has {} names for {count} variables", names.len()),
                );
            }
        };
        let name = |name: String| Snippet::new(name, self.at(text));
        if stem.chars().count() == count && !names.is_empty() {
            return Ok(stem.chars().map(String::from).map(name).collect());
        }
        let subscripts = (self.language.first_index..).take(count.min(MAX_VARIABLES + 1));
        Ok(subscripts.map(|i| name(format!("{stem}{i}"))).collect())
    }

    /// Makes the ring, which becomes the present one.
    fn declare(&mut self, mut parts: Parts<'t>, text: &'t str) -> Parsed<Ring<'t>> {
        let given = self.targets.get(1..).unwrap_or_default().to_vec();
        if let Some(count) = parts
            .count
            .or(parts.names.is_empty().then_some(given.len()))
        {
            parts.names = self.counted_names(parts.names, count, text)?;
        }
        declared(&parts.names)?;
        let variables = self.renamed(parts.names, &given)?;
        self.count_copies(variables.len(), self.at(text))?;
        if declared(&variables)?.is_empty() || parts.field.is_none() {
            return self.refuse(text, "lacks a field or variables; spell the ring out");
        }
        if parts.order.is_empty() {
            let is_graded = !parts.degrees.is_empty();
            let rule = if is_graded {
                Rule::OfRing
            } else {
                self.language.default_order
            };
            parts.order = self.blocks(rule, &[], text)?;
        }
        if parts.degrees.iter().all(One::is_one) {
            parts.degrees.clear();
        } else if !parts
            .order
            .iter()
            .all(|block| matches!(block.rule, Rule::Lex | Rule::OfRing))
        {
            return self.refuse(text, "has both degrees and an order that may depend on them; leave the degrees out, and give the order with --to");
        }
        self.ring = Ring {
            field: parts.field,
            parameters: parts.parameters,
            variables: Some(variables.into()),
            order: Rc::from([parts.weights, parts.order].concat()),
            degrees: parts.degrees,
            declared: Some(self.at(text)),
        };
        Ok(self.ring.clone())
    }

    /// Declares variables without a ring, as in `symbols('x y')`.
    pub(super) fn declare_symbols(
        &mut self,
        arguments: &[&'t str],
        text: &'t str,
    ) -> Parsed<Value<'t>> {
        let mut names = Vec::new();
        // Assumptions such as `real=True` do not change a polynomial.
        for &argument in arguments.iter().filter(|argument| !argument.contains('=')) {
            let words = if string(argument).is_some() {
                vec![argument]
            } else {
                split(argument, " ")
            };
            for word in words.into_iter().filter(|word| !word.is_empty()) {
                names.extend(self.variables(word)?);
            }
        }
        if text.contains("commutative") || text.contains("cls") {
            return self.refuse(text, "declares symbols that may not be commuting variables");
        }
        let names = self.renamed(names, &self.targets)?;
        for name in &names {
            if self.symbols.len() > MAX_VARIABLES {
                refuse!(name.at, "there are more than {MAX_VARIABLES} variables");
            } else if !self.symbols.iter().any(|known| known.text == name.text) {
                self.symbols.push(name.clone());
            }
        }
        Ok(Value::List(
            names.into_iter().map(Value::Expression).collect(),
        ))
    }
}
