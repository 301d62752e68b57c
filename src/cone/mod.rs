//! Cones of weights: inequalities, facets, exact linear programs and plane slices.

pub(crate) mod boundaries;
mod faces;
mod facets;
pub(crate) mod lattice;
mod simplex;
pub(crate) mod slice;

pub(crate) use faces::Rays;
pub(crate) use facets::{Cone, difference, face_dimension};
