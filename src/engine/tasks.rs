//! The tasks on which all others build: a basis from generators or from a smaller ideal, and the conversion of a basis.

use super::arithmetic::Task;
use crate::algebra::{Order, Result};
use crate::groebner::{
    MarkedLists, MarkedPolynomial, Reporter, Ring, buchberger, f4, fglm, hilbert, signatures,
};
use crate::matrix::Domain;
use crate::trace::{Method, Options};
use crate::walk::{self, Walker};

/// The reduced basis for an order, straight from generators.
pub(crate) struct DirectBasis<'t>(pub &'t Order);

impl Task for DirectBasis<'_> {
    fn run<D: Domain>(
        &self,
        ring: &mut Ring<D>,
        _: &mut Reporter,
        generators: Vec<MarkedPolynomial<D>>,
    ) -> Result<MarkedLists<D>> {
        let basis = if D::COEFFICIENTS_GROW {
            buchberger::silent_basis(ring, &generators, self.0)?
        } else if let Some(basis) = signatures::basis(ring, &generators, self.0)? {
            basis
        } else {
            f4::silent_basis(ring, &generators, self.0)?
        };
        Ok(MarkedLists::one(basis, self.0))
    }
}

/// The reduced basis when more generators join a zero-dimensional ideal. The inputs begin with its reduced basis.
pub(super) struct Extension<'t> {
    pub order: &'t Order,
    pub basis_length: usize,
}

impl Task for Extension<'_> {
    fn run<D: Domain>(
        &self,
        ring: &mut Ring<D>,
        reporter: &mut Reporter,
        mut inputs: Vec<MarkedPolynomial<D>>,
    ) -> Result<MarkedLists<D>> {
        // The new generators may have a very high degree, which a matrix of F4 would have to divide down.
        let more = inputs.split_off(self.basis_length);
        let reduced = ring.normal_forms_in_quotient(&more, &inputs, self.order)?;
        inputs.extend(reduced.unwrap_or(more));
        DirectBasis(self.order).run(ring, reporter, inputs)
    }
}

/// The conversion of a reduced basis by a method that needs one.
pub(crate) struct Conversion<'t> {
    pub options: &'t Options,
    pub from: &'t Order,
    pub to: &'t Order,
}

impl Task for Conversion<'_> {
    fn run<D: Domain>(
        &self,
        ring: &mut Ring<D>,
        reporter: &mut Reporter,
        basis: Vec<MarkedPolynomial<D>>,
    ) -> Result<MarkedLists<D>> {
        let basis = match self.options.method {
            Method::Fglm => fglm::convert(ring, reporter, &basis, self.to)?,
            Method::Hilbert => hilbert::convert(ring, reporter, &basis, self.to)?,
            // This refuses a method that is no walk.
            _ => {
                let mut walker = Walker::new(ring, reporter, basis, self.from, self.to);
                walk::run(&mut walker, self.options, None)?;
                walker.basis
            }
        };
        Ok(MarkedLists::one(basis, self.to))
    }
}
