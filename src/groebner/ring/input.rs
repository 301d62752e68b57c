//! Taking polynomials into a ring.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::algebra::monomial::{Monomial, Monomials};
use crate::algebra::{Error, Order, Polynomial, Result, SharedMonomials, Support};
use crate::groebner::{MarkedPolynomial, Ring};

/// For each shared list, those of its monomials that have been interned.
type Interned = FxHashMap<*const SharedMonomials, Vec<Option<Monomial>>>;

/// The monomials of a polynomial at some indices.
fn intern(
    table: &mut Monomials,
    interned: &mut Interned,
    polynomial: &Polynomial,
    indices: &[usize],
) -> Result<Vec<Monomial>> {
    let mut afresh = |index: usize| table.intern(polynomial.monomial_at(index));
    let Support::Shared(list, in_list) = polynomial.support() else {
        return indices.iter().copied().map(afresh).collect();
    };
    let known = interned
        .entry(Arc::as_ptr(list))
        .or_insert_with(|| vec![None; list.monomials().len()]);
    let mut terms = Vec::with_capacity(indices.len());
    for &index in indices {
        terms.push(match &mut known[in_list[index] as usize] {
            Some(m) => *m,
            slot => *slot.insert(afresh(index)?),
        });
    }
    Ok(terms)
}

impl Ring<'_> {
    /// Those polynomials that are not zero in this ring, marked by the order.
    pub(crate) fn import<'p>(
        &mut self,
        polynomials: impl IntoIterator<Item = &'p Polynomial>,
        order: &Order,
    ) -> Result<Vec<MarkedPolynomial>> {
        let mut imported = Vec::new();
        let interned = &mut Interned::default();
        for polynomial in polynomials {
            self.control().spend(100 * polynomial.len())?;
            let values = self.reducer.domain.import(polynomial.stored_coefficients());
            let values = values
                .ok_or_else(|| Error::input("a denominator is divisible by the characteristic"))?;
            let mut indices = polynomial.ranking(order);
            let support = values.support();
            if support.len() < indices.len() {
                indices.retain(|index| support.binary_search(index).is_ok());
            }
            if indices.is_empty() {
                continue;
            }
            if self.reducer.log.is_some() {
                self.inputs.push(
                    indices
                        .iter()
                        .map(|&index| polynomial.coefficients()[index].clone())
                        .collect(),
                );
            }
            let terms = intern(&mut self.monomials, interned, polynomial, &indices)?;
            let vector = self.reducer.input(values.pick(indices))?;
            imported.push(self.poly(terms, vector));
        }
        Ok(imported)
    }
}
