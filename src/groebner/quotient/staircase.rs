//! The standard monomials of a zero-dimensional ideal: those that no leading term divides.

use num_bigint::BigInt;
use rustc_hash::FxHashSet;

use super::series::Numerator;
use crate::algebra::Result;
use crate::algebra::monomial::Monomial;
use crate::control::Control;
use crate::groebner::{Divisors, MarkedPolynomial, Ring};

/// Whether a power of each variable is among these leading terms, so that there are finitely many solutions.
pub(crate) fn is_finite<'m>(
    variables: usize,
    leading_terms: impl IntoIterator<Item = &'m [u32]>,
) -> bool {
    let mut bounded = vec![false; variables];
    for leading in leading_terms {
        let mut present = (0..variables).filter(|&i| leading[i] > 0);
        match (present.next(), present.next()) {
            (None, _) => return true,
            (Some(i), None) => bounded[i] = true,
            _ => {}
        }
    }
    !bounded.contains(&false)
}

/// The number of standard monomials, if it is finite.
pub(crate) fn count(
    variables: usize,
    leading_terms: &[&[u32]],
    control: &Control,
) -> Result<Option<BigInt>> {
    if !is_finite(variables, leading_terms.iter().copied()) {
        return Ok(None);
    }
    let series = Numerator::of(
        leading_terms
            .iter()
            .map(|leading| leading.to_vec())
            .collect(),
        control,
    )?;
    let (_, degree) = series.at_one().unwrap_or_default();
    Ok(Some(degree))
}

/// A largest set of variables in which no leading term lies, with later variables preferred. `None` if 1 is a leading term.
pub(crate) fn independent_variables(
    variables: usize,
    leading_terms: &[&[u32]],
    control: &Control,
) -> Result<Option<Vec<usize>>> {
    let codimension = |leading_terms: &[Vec<u32>]| {
        let series = Numerator::of(leading_terms.to_vec(), control)?;
        Ok(series.at_one().map(|(codimension, _)| codimension))
    };
    let mut leading_terms: Vec<Vec<u32>> = leading_terms
        .iter()
        .map(|leading| leading.iter().map(|&e| e.min(1)).collect())
        .collect();
    let Some(whole) = codimension(&leading_terms)? else {
        return Ok(None);
    };
    // Setting a variable to 1 keeps the codimension just if it is free on some largest component.
    let mut free = Vec::new();
    for index in (0..variables).rev() {
        let mut without = leading_terms.clone();
        without.iter_mut().for_each(|leading| leading[index] = 0);
        if free.len() + whole < variables && codimension(&without)? == Some(whole) {
            leading_terms = without;
            free.insert(0, index);
        }
    }
    Ok(Some(free))
}

impl Ring<'_> {
    pub(crate) fn is_zero_dimensional(&self, basis: &[MarkedPolynomial]) -> bool {
        is_finite(
            self.variables(),
            basis.iter().map(|p| self.monomials.exponents(p.leading())),
        )
    }

    /// The standard monomials by ascending degree, unless there are more than `most`.
    pub(crate) fn staircase(
        &mut self,
        divisors: &Divisors,
        most: usize,
    ) -> Result<Option<Vec<Monomial>>> {
        let one = self.monomials.one()?;
        let mut staircase = if divisors.find(&self.monomials, one).is_some() {
            Vec::new()
        } else {
            vec![one]
        };
        let mut met = FxHashSet::default();
        let mut done = 0;
        while let Some(&m) = staircase.get(done) {
            self.control().spend(100 * self.variables())?;
            for index in (0..self.variables()).rev() {
                let variable = self.monomials.variable(index)?;
                let next = self.monomials.product(m, variable)?;
                if met.insert(next) && divisors.find(&self.monomials, next).is_none() {
                    staircase.push(next);
                }
            }
            if staircase.len() > most {
                return Ok(None);
            }
            done += 1;
        }
        Ok(Some(staircase))
    }
}
