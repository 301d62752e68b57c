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
    /// Those that were written, in the field, followed by the minimal polynomials.
    pub(crate) generators: Arc<[Polynomial]>,
    /// The generators as they were written, over Q, so that a change of field loses nothing.
    pub(crate) written: Arc<[Polynomial]>,
    /// Polynomials over Q that must not vanish. The ideal that is meant is the saturation by them.
    pub(crate) nonzero: Vec<Polynomial>,
    /// The monic minimal polynomials over Q of the last variables, which are algebraic numbers.
    pub(crate) algebraic: Vec<Polynomial>,
    pub(crate) from: Order,
    pub(crate) to: Order,
}

impl Ideal {
    /// Its name in a heading, which is never empty.
    pub(crate) fn title(&self) -> &str {
        if self.name.is_empty() {
            "ideal"
        } else {
            &self.name
        }
    }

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
            algebraic: Vec::new(),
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

    /// The names of the parameters. They follow the unknowns in [`Self::variables`], and both orders put them below those.
    pub fn parameters(&self) -> &[String] {
        &self.variables[self.unknowns().len()..self.free_variables().len()]
    }

    /// The names of the algebraic numbers that are adjoined to the field.
    ///
    /// They are the last of [`Self::variables`], and their minimal polynomials are the last of [`Self::generators`].
    pub fn algebraic_numbers(&self) -> &[String] {
        &self.variables[self.free_variables().len()..]
    }

    /// The names before the algebraic numbers.
    pub(crate) fn free_variables(&self) -> &[String] {
        &self.variables[..self.variables.len() - self.algebraic.len()]
    }

    /// The names before the parameters and the algebraic numbers.
    pub(crate) fn unknowns(&self) -> &[String] {
        let [from, to] = [&self.from, &self.to].map(|order| order.without_parameters().variables());
        let free = self.free_variables();
        free.get(..to).filter(|_| from == to).unwrap_or(free)
    }

    /// An order on the unknowns, with the parameters and the algebraic numbers below them.
    pub(crate) fn on_unknowns(&self, order: Order) -> Order {
        order
            .above_parameters(self.parameters().len())
            .above_algebraic(self.algebraic.len())
    }

    /// The same generators and conditions, with the algebraic numbers as variables like any other. The fan is that of this ideal.
    pub(crate) fn without_algebraic_numbers(&self) -> Self {
        Self {
            nonzero: self.nonzero.clone(),
            ..Self::from_parts(self.variables.clone(), self.field, self.generators.to_vec())
        }
    }

    /// Positive weights for which the generators and the conditions are homogeneous, if some are found.
    pub(crate) fn grading(&self) -> Option<Vec<u32>> {
        let polynomials = self.generators.iter().chain(&self.nonzero);
        super::grading(self.variables.len(), polynomials.map(Polynomial::monomials))
    }

    /// Grevlex on all but the algebraic numbers.
    pub(crate) fn grevlex(&self) -> Order {
        Order::grevlex(self.free_variables().len()).above_algebraic(self.algebraic.len())
    }

    /// Takes the last variables for the roots of these monic polynomials. The orders become grevlex and lex.
    pub(crate) fn with_algebraic(mut self, algebraic: Vec<Polynomial>) -> Result<Self> {
        if algebraic.is_empty() {
            return Ok(self);
        }
        self.algebraic = algebraic;
        let written = self
            .written
            .iter()
            .filter(|p| !self.is_minimal_polynomial(p));
        self.written = written.cloned().collect();
        self.from = self.grevlex();
        self.to = Order::lex(self.free_variables().len()).above_algebraic(self.algebraic.len());
        self.over(self.field)
    }

    pub(crate) fn is_minimal_polynomial(&self, p: &Polynomial) -> bool {
        let mut images = self
            .algebraic
            .iter()
            .filter_map(|minimal| minimal.over(self.field));
        images.any(|image| image == *p)
    }

    /// The degree of the field with its algebraic numbers over the field without them.
    pub(crate) fn field_degree(&self) -> usize {
        let degrees = self
            .algebraic
            .iter()
            .map(|minimal| minimal.degree() as usize);
        degrees.fold(1, usize::saturating_mul)
    }

    /// The field with its algebraic numbers, as in `Q(sqrt(3), i)` and `GF(4)`.
    pub(crate) fn field_name(&self) -> String {
        match self.algebraic_numbers() {
            [] => self.field.to_string(),
            names if self.field.is_rational() => format!("Q({})", names.join(", ")),
            _ => format!(
                "GF({})",
                self.field.modulus().pow(self.field_degree() as u32)
            ),
        }
    }

    /// The same ideal with just these as parameters. A name that is no variable yet is added.
    pub(crate) fn with_parameters(self, names: &[String]) -> Result<Self> {
        if names == self.parameters() {
            return Ok(self);
        }
        if let Some(name) = names
            .iter()
            .find(|name| self.algebraic_numbers().contains(name))
        {
            invalid!("{name} is an algebraic number, and so no parameter");
        }
        let mut variables: Vec<String> = self
            .free_variables()
            .iter()
            .filter(|name| !names.contains(name))
            .cloned()
            .collect();
        let n = variables.len();
        variables.extend_from_slice(names);
        variables.extend_from_slice(self.algebraic_numbers());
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
        let placed = |order: Order| {
            order
                .above_parameters(names.len())
                .above_algebraic(self.algebraic.len())
        };
        Ok(Self {
            algebraic: self.algebraic.iter().map(moved).collect(),
            generators: self.generators.iter().map(moved).collect(),
            written: self.written.iter().map(moved).collect(),
            nonzero: self.nonzero.iter().map(moved).collect(),
            from: placed(carried(&self.from)?),
            to: placed(carried(&self.to)?),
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
        // Under the order of a step, the algebraic numbers are variables like the others.
        let has_their_block = order.without_algebraic() != order;
        Self {
            algebraic: if has_their_block {
                self.algebraic.clone()
            } else {
                Vec::new()
            },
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
            None if [&from, &to].iter().any(|order| {
                order.without_algebraic().variables() != self.free_variables().len()
            }) =>
            {
                invalid!(
                    "the orders must put just the algebraic numbers last, as those of `parse_order` do"
                )
            }
            None => Ok(Self { from, to, ..self }),
        }
    }

    /// The ideal of the same generators over another field.
    pub(crate) fn over(&self, field: Field) -> Result<Self> {
        if self.algebraic.iter().any(|p| p.over(field).is_none()) {
            invalid!(
                "a minimal polynomial has a lower degree modulo {}",
                field.modulus()
            );
        }
        let image = |(i, g): (usize, &Polynomial)| {
            let p = field.modulus();
            g.over(field).ok_or_else(|| {
                Error::input(format!(
                    "generator {} has a denominator divisible by {p}",
                    i + 1
                ))
            })
        };
        let generators = if field.is_rational() && self.algebraic.is_empty() {
            self.written.clone()
        } else {
            self.written
                .iter()
                .chain(&self.algebraic)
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

    /// The ideal of other generators, which lie in the field, in the same ring.
    pub(crate) fn generated_by(
        &self,
        generators: impl IntoIterator<Item = Polynomial>,
    ) -> Result<Self> {
        let written = generators
            .into_iter()
            .filter(|p| !self.is_minimal_polynomial(p));
        Self {
            written: written.collect(),
            ..self.clone()
        }
        .over(self.field)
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
