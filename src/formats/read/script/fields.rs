//! Fields, which are spelt as `coefficients` reads them.

use num_bigint::BigInt;
use num_traits::Signed;

use super::language::Role;
use super::scope::{Ring, Scope, Value};
use super::shape::{call, entries, first_word, sides, split, string};
use crate::algebra::Field;
use crate::formats::read::coefficients::as_prime_power;
use crate::formats::read::text::functions::is_among;
use crate::formats::read::text::lexer::words;
use crate::formats::read::text::source::{Parsed, Snippet, unbracketed};

const FIELDS: &str = "is not read as a field here; coefficients are rational, in a finite field, or \
                      rational functions of parameters";

const MODULUS: &str =
    "is a modulus that is not read; write its polynomial out, and name the generator";

impl<'t> Scope<'t> {
    /// A call such as `GF(7)`, `GF(2, 3)`, `GF(4, 'g')` or `GF(4, 'g', modulus=t^2 + t + 1)`.
    fn finite_field(&mut self, arguments: &[&'t str]) -> Parsed<Option<String>> {
        let Some(mut size) = arguments.first().and_then(|first| self.integer(first)) else {
            return Ok(None);
        };
        let mut name = None;
        let mut modulus = None;
        for &argument in &arguments[1..] {
            match sides(argument, self.language.arrow) {
                Some((key, value)) if is_among(key, "name names Variable") => {
                    name = Some(string(value).unwrap_or(value))
                }
                Some(("modulus", value)) => modulus = Some(value),
                Some(_) => return Ok(None),
                None if name.is_some() => modulus = Some(argument),
                None if string(argument).is_some() => name = string(argument),
                None => match self
                    .size(argument)
                    .filter(|&n| (n as u64).saturating_mul(size.bits()) <= 2048)
                {
                    Some(degree) => size = size.pow(degree as u32),
                    None => return Ok(None),
                },
            }
        }
        let name = self.targets.get(1).copied().or(name);
        let modulus = modulus.filter(|modulus| string(modulus) != Some("conway"));
        Ok(Some(match (as_prime_power(&size), name, modulus) {
            (Some((p, _)), Some(name), Some(modulus)) => {
                format!("GF({p})[{name}]/({})", self.modulus(modulus, name)?)
            }
            (_, _, Some(modulus)) => return self.refuse(modulus, MODULUS),
            (Some(_), Some(name), None) => format!("GF({size}, {name})"),
            _ => format!("GF({size})"),
        }))
    }

    /// A polynomial in one variable, with another name for that.
    fn modulus(&self, text: &'t str, name: &str) -> Parsed<String> {
        let polynomial = match self.bound(text) {
            Some(Value::Expression(own)) => &own.text,
            _ => text,
        };
        if polynomial.starts_with('[') && !polynomial.contains(char::is_alphabetic) {
            // The coefficients, from the constant on.
            let term = |(power, coefficient)| format!("({coefficient})*{name}^{power}");
            let terms = entries(polynomial).into_iter().enumerate().map(term);
            return Ok(Vec::from_iter(terms).join(" + "));
        }
        let is_alone = |first: &&str| {
            self.bound(first).is_none() && words(polynomial).all(|word| word == *first)
        };
        match words(polynomial).next().filter(is_alone) {
            Some(variable) if self.is_arithmetic(polynomial) => {
                Ok(polynomial.replace(variable, name))
            }
            _ => self.refuse(text, MODULUS),
        }
    }

    /// The prime that a call such as `next_prime(100)` gives.
    pub(super) fn prime(&mut self, text: &str) -> Option<BigInt> {
        let call = call(text)?;
        let object = call.receiver.filter(|_| call.arguments.is_empty());
        let (role, from) = match (&call.arguments[..], object) {
            (&[from], _) | (_, Some(from)) => (self.language.role(call.name)?, from),
            (&[from, "-1"], _) if call.name == "NextPrime" => (Role::PREVIOUS_PRIME, from),
            _ => return None,
        };
        let Role::Prime { first, step } = role else {
            return None;
        };
        let mut candidate: BigInt = self.integer(from)? + first;
        while (2..=1024).contains(&candidate.bits()) && candidate.is_positive() {
            self.count_copies(candidate.bits() as usize / 4, 0).ok()?;
            if Field::with_characteristic(&candidate).is_ok() {
                return Some(candidate);
            }
            candidate += step;
        }
        None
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
            (Role::FiniteField, Some(arguments), _) => self.finite_field(arguments)?,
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
