//! Denominators. While a text is read, the reciprocal of each is a spare variable. At the end they are cleared.

use super::{Parser, Reader};
use crate::algebra::exponents::power;
use crate::algebra::{Field, Polynomial};
use crate::formats::read::arithmetic::reciprocal;
use crate::formats::read::text::source::{Parsed, refuse};

impl Parser<'_, '_> {
    /// The index of the spare variable that stands for 1/p.
    fn reciprocal_variable(&mut self, p: Polynomial, at: usize) -> Parsed<usize> {
        let reader = &mut *self.reader;
        if let Some((index, _)) = reader.denominators.iter().find(|(_, known)| *known == p) {
            return Ok(*index);
        }
        let has_unknown = |m: &[u32]| m[..reader.unknowns].iter().any(|&e| e > 0);
        if reader.syntax.divides_polynomials && p.monomials().any(has_unknown) {
            refuse!(
                at,
                "a division by a polynomial drops the remainder there; clear the denominators first"
            );
        }
        let index = reader.spare_variable(
            "only a constant can be a divisor here; clear the denominators first",
            at,
        )?;
        reader.denominators.push((index, p));
        Ok(index)
    }

    /// One term that stands for 1/p.
    pub(super) fn inverted(&mut self, p: Polynomial, at: usize) -> Parsed<Polynomial> {
        let n = self.reader.width();
        if p.len() > 1 {
            let index = self.reciprocal_variable(p, at)?;
            return Ok(Polynomial::monomial(power(n, index, 1)));
        }
        let coefficient = p.coefficients().first().cloned().unwrap_or_default();
        self.divisor(coefficient.numer(), at)?;
        let mut exponents = vec![0; n];
        for (variable, &exponent) in p.leading().iter().enumerate().filter(|(_, e)| **e > 0) {
            exponents
                [self.reciprocal_variable(Polynomial::monomial(power(n, variable, 1)), at)?] =
                exponent;
        }
        Ok(Polynomial::term(reciprocal(&coefficient), exponents))
    }
}

impl Reader<'_> {
    /// The polynomial times the least power of each denominator that makes its reciprocal go.
    pub(in crate::formats::read) fn cleared(
        &mut self,
        mut p: Polynomial,
        at: usize,
    ) -> Parsed<Polynomial> {
        // A denominator holds only the reciprocals of earlier ones.
        for (index, denominator) in self.denominators.iter().rev() {
            let mut exponents: Vec<u32> = p.monomials().map(|m| m[*index]).collect();
            exponents.sort_unstable();
            exponents.dedup();
            if exponents.last().is_none_or(|&highest| highest == 0) {
                continue;
            }
            let mut sum = Polynomial::default();
            let mut done = exponents[0];
            // Horner's scheme, from the terms that need the most factors.
            for exponent in exponents {
                for _ in done..exponent {
                    sum = self.budget.expand(denominator, &sum, at)?;
                }
                let part = p.coefficient_of(*index, exponent);
                self.budget
                    .spend(100 * (p.len() + sum.len()) as u64, 0, at)?;
                sum = sum.plus(&part, Field::RATIONALS);
                done = exponent;
            }
            p = sum;
        }
        Ok(p)
    }
}
