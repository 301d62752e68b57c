//! Dividing a high power without going through every power below it.

use std::sync::Arc;

use crate::algebra::monomial::Monomial;
use crate::algebra::{Error, Result};
use crate::groebner::{Divisors, MarkedPolynomial, Ring, Steps};
use crate::matrix::{Head, Pivots, Row, Vector};

/// Fewer steps by a binomial are taken one by one.
const LONG_STEP_FROM: u32 = 3;

/// A monomial is halved if this power of a leading term divides it.
const HALVED_FROM: u32 = 256;

/// The terms of a polynomial count as far apart if its degree is this many times their number.
const SPARSE_FROM: usize = 30;

impl Ring<'_> {
    /// The binomial with leading term m that stands for all the steps by this binomial in a row, if they are many.
    pub(super) fn long_step(
        &mut self,
        m: Monomial,
        binomial: &MarkedPolynomial,
    ) -> Result<Option<MarkedPolynomial>> {
        let [start, leading, other] =
            [m, binomial.leading(), binomial.terms[1]].map(|m| self.monomials.exponents(m));
        // Each step takes lead − other from the exponents, and needs the lead to divide what it starts from.
        let descending = (0..start.len()).filter(|&i| leading[i] > other[i]);
        let counts = descending.map(|i| (start[i] - leading[i]) / (leading[i] - other[i]) + 1);
        let Some(count) = counts.min().filter(|&count| count >= LONG_STEP_FROM) else {
            return Ok(None);
        };
        let exponent = |i: usize| {
            let change = i128::from(other[i]) - i128::from(leading[i]);
            u32::try_from(i128::from(start[i]) + i128::from(count) * change)
                .map_err(|_| Error::degree_limit())
        };
        let end: Vec<u32> = (0..start.len()).map(exponent).collect::<Result<_>>()?;
        let end = self.monomials.intern(&end)?;
        let vector = self.repeated(&binomial.vector, count)?;
        Ok(Some(self.poly(vec![m, end], vector)))
    }

    /// The coefficients of so many steps by a binomial, by repeated squaring.
    fn repeated(&mut self, step: &Arc<Vector>, count: u32) -> Result<Arc<Vector>> {
        let mut negated = step.values.pick([1]);
        self.reducer.domain.negate(&mut negated);
        // A difference of two monomials stays one.
        if count == 1 || negated == step.values.pick([0]) {
            return Ok(step.clone());
        }
        let half = self.repeated(step, count / 2)?;
        let even = self.in_turn(&half, &half)?;
        if count.is_multiple_of(2) {
            Ok(even)
        } else {
            self.in_turn(&even, step)
        }
    }

    /// The coefficients of one step after another: the tail of the first binomial, reduced by the second.
    fn in_turn(&mut self, first: &Arc<Vector>, second: &Arc<Vector>) -> Result<Arc<Vector>> {
        let mut pivots = Pivots::new(3);
        pivots.insert(Row {
            columns: [1, 2].into(),
            vector: second.clone(),
        });
        let row = Row {
            columns: [0, 1].into(),
            vector: first.clone(),
        };
        let reduced = self.reducer.reduce_one(&pivots, &row, Head::Kept)?;
        Ok(reduced.unwrap_or(row).vector)
    }

    /// The square root of m, rounded down, if m is a high power of the leading term of a divisor that is no binomial.
    fn half(&mut self, m: Monomial, divisors: &Divisors) -> Result<Option<Monomial>> {
        let Some(divisor) = divisors.find(&self.monomials, m).filter(|p| p.len() > 2) else {
            return Ok(None);
        };
        let exponents = self.monomials.exponents(m);
        let leading = self.monomials.exponents(divisor.leading());
        if exponents
            .iter()
            .zip(leading)
            .any(|(&e, &least)| e / HALVED_FROM < least)
        {
            return Ok(None);
        }
        let half: Vec<u32> = exponents.iter().map(|e| e / 2).collect();
        self.monomials.intern(&half).map(Some)
    }

    /// The divisors with h − NF(h) in front, for the half h of each high power in these multiples.
    ///
    /// Dividing h² by that polynomial squares the normal form, and NF(h) is found in the same way.
    pub(super) fn with_halved_powers(
        &mut self,
        divisors: &Divisors,
        rows: &[(Monomial, &MarkedPolynomial)],
    ) -> Result<Option<Divisors>> {
        if divisors.steps == Steps::Single {
            return Ok(None);
        }
        // In a dense polynomial the powers on the way down are needed anyway.
        let is_sparse = |p: &MarkedPolynomial| {
            p.degree >= HALVED_FROM && p.degree as usize >= SPARSE_FROM * p.len()
        };
        let mut rules = Vec::new();
        for &m in rows
            .iter()
            .filter(|(_, p)| is_sparse(p))
            .flat_map(|(_, p)| &p.terms)
        {
            let Some(half) = self.half(m, divisors)? else {
                continue;
            };
            let found = self.lift_by(&[self.monomial(half)], divisors)?;
            // A long normal form costs more to square than the steps that it saves.
            let steps = self.monomials.degree(m) as usize;
            rules.extend(found.into_iter().filter(|rule| rule.len() <= steps / 8));
        }
        let all = rules.iter().chain(divisors.polys());
        Ok((!rules.is_empty()).then(|| Divisors::new(&self.monomials, all)))
    }
}
