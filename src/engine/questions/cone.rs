//! A cone of the fan, as the library hands it out.

use crate::algebra::{Polynomial, Result, Weight};
use crate::cone::Cone;
use crate::control::Control;
use crate::trace::SharedPolynomials;

/// The Gröbner cone of a reduced basis: the non-negative weights under which no term outweighs its leading term.
#[derive(Clone, Debug)]
pub struct GroebnerCone {
    pub(super) facets: Cone,
    borders: Vec<usize>,
    weight: Weight,
    basis: SharedPolynomials,
}

impl GroebnerCone {
    pub(crate) fn new(
        variables: usize,
        basis: SharedPolynomials,
        control: &Control,
    ) -> Result<Self> {
        let facets = Cone::of(variables, &basis).reduced(control)?;
        let inside = facets.interior_point(control)?;
        Ok(Self {
            borders: facets.borders(control)?,
            weight: inside.unwrap_or_else(|| Weight::new(vec![1; variables])),
            facets,
            basis,
        })
    }

    /// The normals v of the facets that it shares with other cones. Its weights w have w·v ≥ 0.
    pub fn facets(&self) -> &[Vec<i64>] {
        self.facets.walls()
    }

    /// The indices of the variables whose weight is zero on one of its other facets.
    pub fn borders(&self) -> &[usize] {
        &self.borders
    }

    /// A weight in its interior.
    pub fn weight(&self) -> &Weight {
        &self.weight
    }

    /// The reduced basis, each polynomial with its leading term first.
    pub fn basis(&self) -> impl ExactSizeIterator<Item = &Polynomial> {
        self.basis.iter().map(|p| &**p)
    }
}
