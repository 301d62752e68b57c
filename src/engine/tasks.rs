//! The conversion of a basis, on which other tasks build.

use crate::algebra::{Order, Result};
use crate::groebner::{MarkedLists, MarkedPolynomial, Reporter, Ring, fglm, hilbert};
use crate::trace::{Method, Options};
use crate::walk::{self, Walker};

/// The conversion of a reduced basis by a method that needs one.
pub(crate) struct Conversion<'t> {
    pub options: &'t Options,
    pub from: &'t Order,
    pub to: &'t Order,
}

impl Conversion<'_> {
    pub(crate) fn run(
        &self,
        ring: &mut Ring,
        reporter: &mut Reporter,
        basis: Vec<MarkedPolynomial>,
    ) -> Result<MarkedLists> {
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
