//! The monomials of a polynomial. Those of one basis are mostly the same, and are then stored once.

use std::sync::Arc;

use crate::algebra::Order;

/// The distinct monomials of some polynomials, from the largest down.
pub(crate) struct SharedMonomials {
    /// End to end.
    pub exponents: Vec<u32>,
    pub order: Order,
}

impl SharedMonomials {
    pub(crate) fn monomials(&self) -> std::slice::ChunksExact<'_, u32> {
        self.exponents.chunks_exact(self.order.variables())
    }
}

#[derive(Clone)]
pub(crate) enum Support {
    /// The exponents, end to end.
    Own(Vec<u32>),
    /// The index of each monomial in a shared list.
    Shared(Arc<SharedMonomials>, Box<[u32]>),
}

impl Default for Support {
    fn default() -> Self {
        Self::Own(Vec::new())
    }
}

impl Support {
    pub(super) fn len(&self, variables: usize) -> usize {
        match self {
            Self::Own(exponents) => exponents.len() / variables.max(1),
            Self::Shared(_, indices) => indices.len(),
        }
    }

    #[inline]
    pub(super) fn at(&self, index: usize, variables: usize) -> &[u32] {
        let (exponents, index) = match self {
            Self::Own(exponents) => (exponents, index),
            Self::Shared(list, indices) => (&list.exponents, indices[index] as usize),
        };
        &exponents[index * variables..][..variables]
    }

    /// The monomials at these indices.
    pub(super) fn pick(&self, indices: &[usize], variables: usize) -> Self {
        match self {
            Self::Own(_) => {
                let exponents = indices.iter().flat_map(|&index| self.at(index, variables));
                Self::Own(exponents.copied().collect())
            }
            Self::Shared(list, in_list) => {
                let picked = indices.iter().map(|&index| in_list[index]);
                Self::Shared(list.clone(), picked.collect())
            }
        }
    }

    /// Whether the monomials are known to descend in an order, without a look at their exponents.
    pub(super) fn is_known_to_descend(&self, order: &Order) -> bool {
        matches!(self, Self::Shared(list, indices) if list.order == *order && indices.is_sorted())
    }
}
