//! The reduced basis straight from generators, by the algorithm that suits the field.

use super::{MarkedPolynomial, Reporter, Ring, buchberger, f4, multigraded, signatures};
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
    if let Some(weights) = ring.grading(generators) {
        let generators = ring.mark(generators, order)?;
        if let Some(basis) =
            multigraded::basis(ring, &mut Reporter::silent(), &generators, order, &weights)?
        {
            return Ok(basis);
        }
    }
    match signatures::basis(ring, generators, order)? {
        Some(basis) => Ok(basis),
        None => f4::silent_basis(ring, generators, order),
    }
}
