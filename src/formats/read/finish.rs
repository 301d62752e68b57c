//! From a draft to an [`Ideal`].

use super::draft::{Draft, MAX_GENERATORS};
use super::spelling::read_order_for;
use super::text::lexer::has_bare_coefficient;
use super::text::names;
use super::text::source::{Parsed, fault, quoted, refuse};
use crate::algebra::{Field, Ideal, Polynomial};
use crate::engine::{check_algebraic, check_conditions};
use crate::formats::escape::printable;

impl Draft<'_> {
    /// What is odd about the ideal, though no fault.
    fn remarks(&self, ideal: &Ideal) -> Vec<String> {
        let mut remarks = Vec::new();
        for (index, name) in (ideal.unknowns().len()..).zip(ideal.parameters()) {
            let mut monomials = ideal.generators.iter().flat_map(Polynomial::monomials);
            if monomials.all(|m| m[index] == 0) {
                remarks.push(format!("the parameter {name} occurs in no generator"));
            }
        }
        let is_unit = |p: &Polynomial| p.is_constant() && !p.is_zero();
        if let Some(index) = ideal.generators.iter().position(is_unit) {
            // Conditions among the generators shift their numbers.
            let text = match self.generators.get(index) {
                Some(generator) if ideal.nonzero.is_empty() => generator.text.trim().into(),
                _ => ideal.format(&ideal.generators[index]),
            };
            remarks.push(format!(
                "generator {}, {}, is a constant other than 0, so the basis is 1",
                index + 1,
                quoted(&text)
            ));
        }
        remarks
    }

    /// The ideal over a prime field of a text of this length, with the notices.
    pub(super) fn finish(mut self, length: usize, field: Field) -> Parsed<(Ideal, Vec<String>)> {
        if let Some(extra) = self
            .generators
            .iter()
            .chain(&self.nonzero)
            .nth(MAX_GENERATORS)
        {
            refuse!(extra.at, "there are more than {MAX_GENERATORS} generators");
        }
        let mut notices = std::mem::take(&mut self.notices);
        // Beside `3x1`, the term `0x2` is a product too.
        let has_products = || {
            self.generators
                .iter()
                .any(|generator| has_bare_coefficient(&generator.text))
        };
        if self.syntax.bare_exponents || !self.syntax.whole_names && has_products() {
            self.syntax.other_bases = false;
        }
        let mut ideal = self.expand(length, field, &mut notices)?;
        let new_names = names::declared(&self.new_names)?;
        for (name, new) in ideal.variables.iter_mut().zip(new_names) {
            *name = new;
        }
        let mut parameters = names::declared(&self.parameters)?;
        names::align_names(&mut parameters, &ideal.variables);
        let ideal = ideal
            .over(field)
            .and_then(|ideal| ideal.with_parameters(&parameters));
        let at = self.parameters.first().map_or(0, |first| first.at);
        let mut ideal = ideal.or_else(|error| fault(at, error.to_string()))?;
        let at = self.algebraic.first().map_or(0, |[_, minimal]| minimal.at);
        check_algebraic(&ideal).or_else(|error| fault(at, error.to_string()))?;
        check_conditions(&ideal).or_else(|error| {
            fault(
                self.generators.first().map_or(0, |first| first.at),
                error.to_string(),
            )
        })?;
        if let Some(text) = &self.from {
            ideal.from = text.read(|text| read_order_for(text, &ideal))?;
        }
        if let Some(text) = &self.to {
            ideal.to = text.read(|text| read_order_for(text, &ideal))?;
        }
        ideal.name = printable(self.name.trim());
        ideal.description = printable(self.description.trim());
        notices.extend(self.remarks(&ideal));
        Ok((ideal, notices))
    }
}
