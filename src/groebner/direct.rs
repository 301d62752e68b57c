//! The reduced basis straight from generators, by the algorithm that suits the field.

use super::{MarkedPolynomial, Ring, buchberger, f4, signatures};
use crate::algebra::{Order, Result};

/// It is no part of a trace.
pub(crate) fn direct_basis(
    ring: &mut Ring,
    generators: &[MarkedPolynomial],
    order: &Order,
) -> Result<Vec<MarkedPolynomial>> {
    if ring.reducer.domain.coefficients_grow() {
        return buchberger::silent_basis(ring, generators, order);
    }
    match signatures::basis(ring, generators, order)? {
        Some(basis) => Ok(basis),
        None => f4::silent_basis(ring, generators, order),
    }
}
