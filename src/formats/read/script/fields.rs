//! Fields, which are spelt as `coefficients` reads them.

use super::language::Role;
use super::scope::{Ring, Scope, Value};
use super::shape::{call, first_word, sides, split, string};
use crate::algebra::Field;
use crate::formats::read::text::functions::is_among;
use crate::formats::read::text::source::{Parsed, Snippet, unbracketed};

const FIELDS: &str = "is not read as a field here; coefficients are rational, in a finite field, or \
                      rational functions of parameters";

impl<'t> Scope<'t> {
    /// A call such as `GF(7)`, `GF(2, 3)` or `GF(4, 'g')`.
    fn finite_field(&mut self, arguments: &[&'t str]) -> Option<String> {
        let mut size = self.integer(arguments.first()?)?;
        let mut name = self.targets.get(1).copied();
        for &argument in &arguments[1..] {
            let named = sides(argument, self.language.arrow)
                .filter(|(key, _)| is_among(key, "name names Variable"));
            match named
                .map(|(_, value)| string(value).unwrap_or(value))
                .or(string(argument))
            {
                Some(given) => name = name.or(Some(given)),
                None => {
                    size = size.pow(
                        self.size(argument)
                            .filter(|&n| n as u64 * size.bits() <= 2048)?
                            as u32,
                    )
                }
            }
        }
        Some(
            match name.filter(|_| Field::with_characteristic(&size).is_err()) {
                Some(name) => format!("GF({size}, {name})"),
                None => format!("GF({size})"),
            },
        )
    }

    /// The field of fractions of a ring.
    fn fractions(ring: &Ring) -> Option<String> {
        let names: Vec<&str> = ring
            .variables
            .as_ref()?
            .iter()
            .map(|name| &*name.text)
            .collect();
        let field = ring.field.as_ref().filter(|_| ring.parameters.is_empty())?;
        Some(format!("{}({})", field.text, names.join(", ")))
    }

    /// The field that a text names. A number is no field yet.
    pub(super) fn named_field(&mut self, text: &'t str) -> Parsed<Option<Snippet<'t>>> {
        let text = unbracketed(text);
        match self.bound(text) {
            Some(Value::Field(field)) => return Ok(Some(field.clone())),
            Some(_) => return Ok(None),
            None => {}
        }
        let (word, _) = first_word(text);
        let call = call(text).filter(|call| {
            call.name == word || self.language.role(call.name) == Some(Role::Fractions)
        });
        let Some(role) = self
            .language
            .role(call.as_ref().map_or(word, |call| call.name))
        else {
            return Ok(None);
        };
        let arguments = call.map(|call| [Vec::from_iter(call.receiver), call.arguments].concat());
        let spelling = match (role, arguments.as_deref(), &split(text, "/")[..]) {
            (Role::Rationals, Some([]), _) => Some("0".into()),
            (Role::Rationals, None, _) if word == text => Some("0".into()),
            (Role::PrimeField, Some(&[prime]), _) | (Role::OtherNumbers, _, &["ZZ", prime]) => {
                self.integer(prime).map(|prime| format!("ZZ/{prime}"))
            }
            (Role::FiniteField, Some(arguments), _) => self.finite_field(arguments),
            (Role::Fractions, Some(&[ring]), _) => match self.untargeted(ring)? {
                Value::Ring(ring) => Self::fractions(&ring),
                _ => None,
            },
            (Role::FunctionField, Some(arguments), _) => {
                Self::fractions(&self.called_ring(arguments, text)?)
            }
            (Role::PrimeField | Role::Fractions, Some(_), _) => None,
            _ => return Ok(None),
        };
        match spelling {
            Some(spelling) => Ok(Some(Snippet::new(spelling, self.at(text)))),
            None => self.refuse(text, FIELDS),
        }
    }

    /// The field of a ring by its name or its characteristic, perhaps in quotes.
    pub(super) fn field(&mut self, text: &'t str) -> Parsed<Snippet<'t>> {
        let text = string(text).unwrap_or(text);
        // The names on the left of the assignment are the ring's.
        let targets = std::mem::take(&mut self.targets);
        let named = self.named_field(text);
        self.targets = targets;
        if let Some(field) = named? {
            return Ok(field);
        }
        match self.integer(text) {
            Some(characteristic) => Ok(Snippet::new(characteristic.to_string(), self.at(text))),
            None => self.refuse(text, FIELDS),
        }
    }

    /// Makes the one parameter of the present ring a root of this polynomial, if nothing has been computed there yet.
    pub(super) fn adjoin(&mut self, minimal: &str, statement: &'t str) -> Parsed<()> {
        let is_used = self
            .names
            .values()
            .any(|(value, ring)| *ring == self.ring.declared && matches!(value, Value::Ideal(_)));
        let (Some(field), [name], false) = (&self.ring.field, &self.ring.parameters[..], is_used)
        else {
            return self.refuse(
                statement,
                "is read only right after a ring with one parameter",
            );
        };
        let spelling = format!("{}[{}]/({minimal})", field.text, name.text);
        self.ring.field = Some(Snippet::new(spelling, self.at(statement)));
        self.ring.parameters.clear();
        for (value, _) in self.names.values_mut() {
            if matches!(value, Value::Ring(ring) if ring.declared == self.ring.declared) {
                *value = Value::Ring(self.ring.clone());
            }
        }
        Ok(())
    }
}
