//! Remembering a number for each monomial, in a way that can be forgotten at no cost.

use crate::algebra::monomial::Monomial;

#[derive(Clone, Copy, Default)]
struct Slot {
    /// The entry counts only while this is the present generation.
    generation: u32,
    number: u32,
}

/// For each term that has been multiplied by the present factor, the number of the product.
#[derive(Default)]
pub(crate) struct Products {
    entries: Vec<Slot>,
    generation: u32,
}

impl Products {
    /// Forgets all, and makes room for so many monomials.
    pub(crate) fn forget(&mut self, monomials: usize) {
        if self.generation == u32::MAX {
            *self = Self::default();
        }
        self.generation += 1;
        if self.entries.len() < monomials {
            self.entries.resize(monomials, Slot::default());
        }
    }

    #[inline]
    pub(crate) fn get(&self, term: Monomial) -> Option<u32> {
        let entry = self.entries[term as usize];
        (entry.generation == self.generation).then_some(entry.number)
    }

    #[inline]
    pub(crate) fn set(&mut self, term: Monomial, number: u32) {
        self.entries[term as usize] = Slot {
            generation: self.generation,
            number,
        };
    }
}
