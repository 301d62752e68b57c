//! What is to be eliminated, and its sections by hyperplanes.

use crate::algebra::{Field, Order, Polynomial, Result};
use crate::groebner::{MarkedPolynomial, Ring, direct_basis};

/// An ideal, and the variables on which it is projected.
pub(crate) struct Projection<'p> {
    pub generators: &'p [Polynomial],
    pub variables: usize,
    /// Their indices, ascending.
    pub kept: &'p [usize],
    pub field: Field,
}

/// The reduced basis of some generators and hyperplanes. `None` unless they have solutions, and finitely many.
pub(super) fn finite_section(
    ring: &mut Ring,
    generators: &[Polynomial],
    hyperplanes: &[Polynomial],
    order: &Order,
) -> Result<Option<Vec<MarkedPolynomial>>> {
    let inputs = ring.import(generators.iter().chain(hyperplanes), order)?;
    let basis = direct_basis(ring, &inputs, order)?;
    let is_finite = basis.iter().all(|p| p.degree > 0) && ring.is_zero_dimensional(&basis);
    Ok(is_finite.then_some(basis))
}
