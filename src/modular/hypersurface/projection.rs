//! What is to be eliminated.

use crate::algebra::{Field, Polynomial};

/// An ideal, and the variables on which it is projected.
pub(crate) struct Projection<'p> {
    pub generators: &'p [Polynomial],
    pub variables: usize,
    /// Their indices, ascending.
    pub kept: &'p [usize],
    pub field: Field,
}
