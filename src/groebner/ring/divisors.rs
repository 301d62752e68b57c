//! The polynomials by which to divide.

use crate::algebra::exponents::divides;
use crate::algebra::monomial::{Monomial, Monomials};
use crate::control::Form;
use crate::groebner::MarkedPolynomial;
use crate::matrix::vectorised;

/// The masks that are tested together.
const CHUNK: usize = 16;

/// From this many masks on, it pays to choose the widest vector instructions.
const VECTORISED_FROM: usize = 96;

vectorised! {
    /// The index of the first mask that has none of the `lacking` bits.
    fn first_fit(masks: &[u64], lacking: u64) -> Option<usize> {
        let mut start = 0;
        for chunk in masks.chunks_exact(CHUNK) {
            // The top bit of (x − 1) & !x tells that x is zero, in a form that all vector instructions have.
            let zeros = chunk
                .iter()
                .map(|mask| mask & lacking)
                .fold(0, |any, x| any | x.wrapping_sub(1) & !x);
            if zeros >> 63 != 0 {
                break;
            }
            start += CHUNK;
        }
        (start..masks.len()).find(|&index| masks[index] & lacking == 0)
    }
}

/// How a high power is divided. By a Gröbner basis both ways leave the same remainder; by other divisors they may not.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Steps {
    /// One at a time, as in a textbook.
    Single,
    /// Many at once, by the rules of `powers.rs`.
    Long,
}

impl Steps {
    pub(crate) fn of(form: Form) -> Self {
        match form {
            Form::Textbook => Self::Single,
            Form::Fastest => Self::Long,
        }
    }
}

/// Marked polynomials by which to divide. The first whose leading term divides a monomial is the one used.
pub(crate) struct Divisors {
    masks: Vec<u64>,
    leading_terms: Vec<Monomial>,
    polys: Vec<MarkedPolynomial>,
    pub(crate) steps: Steps,
}

impl Divisors {
    pub(crate) fn new<'p>(
        table: &Monomials,
        polys: impl IntoIterator<Item = &'p MarkedPolynomial>,
    ) -> Self {
        let polys: Vec<_> = polys.into_iter().cloned().collect();
        Self {
            masks: polys.iter().map(|p| table.mask(p.leading())).collect(),
            leading_terms: polys.iter().map(|p| p.leading()).collect(),
            polys,
            steps: Steps::Long,
        }
    }

    pub(crate) fn none(steps: Steps) -> Self {
        Self {
            masks: Vec::new(),
            leading_terms: Vec::new(),
            polys: Vec::new(),
            steps,
        }
    }

    pub(crate) fn polys(&self) -> &[MarkedPolynomial] {
        &self.polys
    }

    pub(crate) fn push(&mut self, table: &Monomials, p: MarkedPolynomial) {
        self.insert(table, self.polys.len(), p);
    }

    pub(crate) fn insert(&mut self, table: &Monomials, position: usize, p: MarkedPolynomial) {
        self.masks.insert(position, table.mask(p.leading()));
        self.leading_terms.insert(position, p.leading());
        self.polys.insert(position, p);
    }

    pub(crate) fn remove(&mut self, position: usize) {
        self.masks.remove(position);
        self.leading_terms.remove(position);
        self.polys.remove(position);
    }

    pub(crate) fn into_polys(self) -> Vec<MarkedPolynomial> {
        self.polys
    }

    #[inline]
    pub(crate) fn find(&self, table: &Monomials, m: Monomial) -> Option<&MarkedPolynomial> {
        let lacking = !table.mask(m);
        let exponents = table.exponents(m);
        let mut start = 0;
        loop {
            let rest = &self.masks[start..];
            let is_near = rest.len() < VECTORISED_FROM || rest[0] & lacking == 0;
            let offset = if is_near {
                first_fit::portable(rest, lacking)
            } else {
                first_fit(rest, lacking)
            };
            let index = start + offset?;
            if divides(table.exponents(self.leading_terms[index]), exponents) {
                return Some(&self.polys[index]);
            }
            start = index + 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_form_finds_the_first_fitting_mask() {
        for first in [0, 15, 16, 47, 49, 50] {
            let masks: Vec<u64> = (0..50)
                .map(|index| {
                    if index < first {
                        1 << 63 | index
                    } else {
                        index
                    }
                })
                .collect();
            for form in first_fit::forms().chain([first_fit::portable as _]) {
                assert_eq!(
                    form(&masks, 1 << 63),
                    (first < 50).then_some(first as usize)
                );
            }
        }
    }
}
