//! An ideal, with the two orders between which its basis is converted.

use std::sync::Arc;

use num_rational::BigRational;

use super::exponents::degree;
use super::{Error, Field, MAX_VARIABLES, Order, Polynomial, Result, Rule, invalid};

/// Generators in a polynomial ring, with a start order and a target order.
///
/// Make one with [`Ideal::parse`] or [`Ideal::new`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ideal {
    pub(crate) name: String,
    pub(crate) description: String,
    pub(crate) variables: Vec<String>,
    pub(crate) field: Field,
    pub(crate) generators: Arc<[Polynomial]>,
    /// The generators as they were written, over Q, so that a change of field loses nothing.
    pub(crate) written: Arc<[Polynomial]>,
    /// Polynomials over Q that must not vanish. The ideal that is meant is the saturation by them.
    pub(crate) nonzero: Vec<Polynomial>,
    pub(crate) from: Order,
    pub(crate) to: Order,
}

impl Ideal {
    /// An unnamed ideal of generators over the field, from grevlex to lex.
    pub(crate) fn from_parts(
        variables: Vec<String>,
        field: Field,
        generators: Vec<Polynomial>,
    ) -> Self {
        let from = Order::grevlex(variables.len());
        let to = Order::lex(variables.len());
        let name = String::new();
        let description = String::new();
        let generators = Arc::from(generators);
        Self {
            name,
            description,
            variables,
            field,
            written: Arc::clone(&generators),
            generators,
            nonzero: Vec::new(),
            from,
            to,
        }
    }

    /// Like [`Self::from_parts`], for a computation in which nobody sees the variables.
    pub(crate) fn unnamed(variables: usize, field: Field, generators: Vec<Polynomial>) -> Self {
        Self::from_parts(
            (1..=variables).map(|number| format!("x{number}")).collect(),
            field,
            generators,
        )
    }

    /// The name given in the file, or the empty string.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The names of the variables, from largest to smallest.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The names of the parameters. They are the last of [`Self::variables`], and both orders put them below the others.
    pub fn parameters(&self) -> &[String] {
        let [from, to] = [&self.from, &self.to].map(|order| order.without_parameters().variables());
        if from == to {
            &self.variables[to..]
        } else {
            &[]
        }
    }

    /// The names before the parameters.
    pub(crate) fn unknowns(&self) -> &[String] {
        &self.variables[..self.variables.len() - self.parameters().len()]
    }

    /// The same ideal with just these as parameters. A name that is no variable yet is added.
    pub(crate) fn with_parameters(self, names: &[String]) -> Result<Self> {
        if names == self.parameters() {
            return Ok(self);
        }
        let mut variables: Vec<String> = self
            .variables
            .iter()
            .filter(|name| !names.contains(name))
            .cloned()
            .collect();
        let n = variables.len();
        variables.extend_from_slice(names);
        if n == 0 || variables.len() > MAX_VARIABLES {
            invalid!(
                "beside the parameters there must be a variable, and at most {MAX_VARIABLES} names in all"
            );
        }
        let sources: Vec<_> = variables
            .iter()
            .map(|name| self.variables.iter().position(|old| old == name))
            .collect();
        let lex = Order::lex(variables.len());
        let moved = |p: &Polynomial| {
            p.map_monomials(sources.len(), |m| {
                sources
                    .iter()
                    .map(|source| source.map_or(0, |i| m[i]))
                    .collect()
            })
            .sorted(&lex)
        };
        let carried = |order: &Order| match order.without_parameters().rule() {
            _ if self.variables[..order.without_parameters().variables()] == variables[..n] => {
                Ok(order.without_parameters().clone())
            }
            Rule::Lex => Ok(Order::lex(n)),
            Rule::Grlex => Ok(Order::grlex(n)),
            Rule::Grevlex => Ok(Order::grevlex(n)),
            _ => Err(Error::input(
                "the ideal's order weighs or names variables that are now parameters; state it for the others alone",
            )),
        };
        Ok(Self {
            generators: self.generators.iter().map(moved).collect(),
            written: self.written.iter().map(moved).collect(),
            nonzero: self.nonzero.iter().map(moved).collect(),
            from: carried(&self.from)?.above_parameters(names.len()),
            to: carried(&self.to)?.above_parameters(names.len()),
            variables,
            ..self
        })
    }

    /// The coefficient field.
    pub fn field(&self) -> Field {
        self.field
    }

    /// The generators, expanded.
    pub fn generators(&self) -> &[Polynomial] {
        &self.generators
    }

    /// The polynomials that must not vanish. Every computation is with the saturation of the generators by them.
    pub fn nonzero(&self) -> &[Polynomial] {
        &self.nonzero
    }

    /// The ring alone under one order, in which to write polynomials that were computed.
    pub(crate) fn ring_under(&self, order: &Order) -> Self {
        Self {
            from: order.clone(),
            to: order.clone(),
            nonzero: Vec::new(),
            ..self.clone()
        }
    }

    /// The order of the basis from which a conversion starts.
    pub fn start_order(&self) -> &Order {
        &self.from
    }

    /// The order of the wanted basis.
    pub fn target_order(&self) -> &Order {
        &self.to
    }

    /// The same ideal between other orders, which must have its number of variables.
    pub fn with_orders(self, from: Order, to: Order) -> Result<Self> {
        let n = self.variables.len();
        match [from.variables(), to.variables()]
            .into_iter()
            .find(|&count| count != n)
        {
            Some(count) => Err(Error::input(format!(
                "the order is for {count} variables, but the ideal has {n}"
            ))),
            None => Ok(Self { from, to, ..self }),
        }
    }

    /// The ideal of the same generators over another field.
    pub(crate) fn over(&self, field: Field) -> Result<Self> {
        let image = |(i, g): (usize, &Polynomial)| {
            let p = field.modulus();
            g.over(field).ok_or_else(|| {
                Error::input(format!(
                    "generator {} has a denominator divisible by {p}",
                    i + 1
                ))
            })
        };
        let generators = if field.is_rational() {
            self.written.clone()
        } else {
            self.written
                .iter()
                .enumerate()
                .map(image)
                .collect::<Result<_>>()?
        };
        if self.nonzero.iter().any(|p| p.over(field).is_none()) {
            invalid!(
                "a condition has a denominator divisible by {}",
                field.modulus()
            );
        }
        Ok(Self {
            field,
            generators,
            ..self.clone()
        })
    }

    /// The value that a generator such as 2x − 3 gives the variable at an index.
    pub(crate) fn fixed_value(&self, index: usize) -> Option<BigRational> {
        let is_linear_in_it = |p: &&Polynomial| {
            p.degree() == 1 && p.monomials().all(|m| degree(m) == u64::from(m[index]))
        };
        let equation = self.generators.iter().find(is_linear_in_it)?;
        let coefficient = |power: u32| {
            equation
                .terms()
                .find(|(_, m)| m[index] == power)
                .map(|(value, _)| value.clone())
        };
        Some(-coefficient(0).unwrap_or_default() / coefficient(1)?)
    }

    /// Refuses a polynomial that was made for another ring.
    pub(crate) fn admit(&self, polynomial: &Polynomial) -> Result<Polynomial> {
        let fits = polynomial.is_zero() || polynomial.variables() == self.variables.len();
        let image = polynomial.over(self.field).filter(|_| fits);
        image.ok_or_else(|| Error::input("the polynomial does not belong to the ring of the ideal"))
    }
}
