//! The standard monomials of a zero-dimensional ideal: those that no lead divides.

use num_bigint::BigInt;
use rustc_hash::FxHashSet;

use super::series::Numerator;
use crate::algebra::Result;
use crate::algebra::monomial::Monomial;
use crate::groebner::{Divisors, MarkedPolynomial, Ring};
use crate::trace::Control;

/// Whether a power of each variable is among these leads, so that there are finitely many solutions.
pub(crate) fn is_finite<'m>(variables: usize, leads: impl IntoIterator<Item = &'m [u32]>) -> bool {
    let mut bounded = vec![false; variables];
    for lead in leads {
        let mut present = (0..variables).filter(|&i| lead[i] > 0);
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
    leads: &[&[u32]],
    control: &Control,
) -> Result<Option<BigInt>> {
    if !is_finite(variables, leads.iter().copied()) {
        return Ok(None);
    }
    let series = Numerator::of(leads.iter().map(|lead| lead.to_vec()).collect(), control)?;
    let (_, degree) = series.at_one().unwrap_or_default();
    Ok(Some(degree))
}

/// A largest set of variables in which no lead lies, with later variables preferred. `None` if 1 is a lead.
pub(crate) fn independent_variables(
    variables: usize,
    leads: &[&[u32]],
    control: &Control,
) -> Result<Option<Vec<usize>>> {
    let codimension = |leads: &[Vec<u32>]| {
        let series = Numerator::of(leads.to_vec(), control)?;
        Ok(series.at_one().map(|(codimension, _)| codimension))
    };
    let mut leads: Vec<Vec<u32>> = leads
        .iter()
        .map(|lead| lead.iter().map(|&e| e.min(1)).collect())
        .collect();
    let Some(whole) = codimension(&leads)? else {
        return Ok(None);
    };
    // Setting a variable to 1 keeps the codimension just if it is free on some largest component.
    let mut free = Vec::new();
    for index in (0..variables).rev() {
        let mut without = leads.clone();
        without.iter_mut().for_each(|lead| lead[index] = 0);
        if free.len() + whole < variables && codimension(&without)? == Some(whole) {
            leads = without;
            free.insert(0, index);
        }
    }
    Ok(Some(free))
}

impl Ring<'_> {
    pub(crate) fn is_zero_dimensional(&self, basis: &[MarkedPolynomial]) -> bool {
        is_finite(
            self.variables(),
            basis.iter().map(|p| self.monomials.exponents(p.lead())),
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
