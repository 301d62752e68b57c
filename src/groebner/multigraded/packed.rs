//! Monomials with one byte for each exponent, and a table that numbers them.

use std::array::from_fn;

/// The exponents of up to N variables. N is a multiple of 8.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Packed<const N: usize>(pub [u8; N]);

impl<const N: usize> Packed<N> {
    /// No exponent is above 255, here or in any product.
    pub(super) fn new(exponents: &[u32]) -> Self {
        Self(from_fn(|i| exponents.get(i).map_or(0, |&e| e as u8)))
    }

    pub(super) fn exponents(&self, variables: usize) -> impl Iterator<Item = u32> {
        self.0[..variables].iter().map(|&e| e.into())
    }

    #[inline(always)]
    pub(super) fn times(&self, other: &Self) -> Self {
        Self(from_fn(|i| self.0[i].wrapping_add(other.0[i])))
    }

    /// The part of this that the other lacks. That is the quotient, if the other divides this.
    #[inline(always)]
    pub(super) fn excess(&self, other: &Self) -> Self {
        Self(from_fn(|i| self.0[i].saturating_sub(other.0[i])))
    }

    #[inline(always)]
    pub(super) fn lcm(&self, other: &Self) -> Self {
        Self(from_fn(|i| self.0[i].max(other.0[i])))
    }

    #[inline(always)]
    pub(super) fn divides(&self, other: &Self) -> bool {
        self.excess(other).0.iter().fold(0, |any, e| any | e) == 0
    }

    pub(super) fn degree(&self) -> u32 {
        self.0.iter().map(|&e| u32::from(e)).sum()
    }

    pub(super) fn weight(&self, weights: &[u32]) -> u64 {
        let products = self
            .0
            .iter()
            .zip(weights)
            .map(|(&e, &w)| u64::from(e) * u64::from(w));
        products.sum()
    }

    #[inline(always)]
    fn words(&self) -> impl Iterator<Item = u64> {
        self.0
            .as_chunks()
            .0
            .iter()
            .map(|&bytes| u64::from_le_bytes(bytes))
    }

    #[inline(always)]
    fn hash(&self) -> u32 {
        const ODD: u64 = 0x9E37_79B9_7F4A_7C15;
        // Rotating by part of a byte keeps small exponents in different words apart.
        let folded = self
            .words()
            .fold(0u64, |sum, word| sum.rotate_left(19).wrapping_add(word));
        let product = u128::from(folded) * u128::from(ODD);
        (((product >> 64) as u64 ^ product as u64).wrapping_mul(ODD) >> 32) as u32
    }
}

#[derive(Clone, Copy)]
struct Slot {
    hash: u32,
    number: u32,
}

const VACANT: Slot = Slot {
    hash: 0,
    number: u32::MAX,
};

/// The monomials of one matrix, numbered from 0 as they are met. It is small enough to stay in the cache.
pub(super) struct Table<const N: usize> {
    pub monomials: Vec<Packed<N>>,
    slots: Vec<Slot>,
}

impl<const N: usize> Table<N> {
    pub(super) fn new() -> Self {
        Self {
            monomials: Vec::with_capacity(128),
            slots: vec![VACANT; 256],
        }
    }

    #[inline(always)]
    pub(super) fn number(&mut self, m: Packed<N>) -> u32 {
        let hash = m.hash();
        let mask = self.slots.len() - 1;
        let mut index = hash as usize & mask;
        loop {
            let slot = self.slots[index];
            if slot.number == VACANT.number {
                break;
            } else if slot.hash == hash {
                let words = self.monomials[slot.number as usize].words().zip(m.words());
                if words.fold(0, |any, (a, b)| any | a ^ b) == 0 {
                    return slot.number;
                }
            }
            index = (index + 1) & mask;
        }
        let number = self.monomials.len() as u32;
        self.slots[index] = Slot { hash, number };
        self.monomials.push(m);
        if 2 * self.monomials.len() > self.slots.len() {
            self.grow();
        }
        number
    }

    #[cold]
    fn grow(&mut self) {
        let larger = vec![VACANT; 4 * self.slots.len()];
        let mask = larger.len() - 1;
        for slot in std::mem::replace(&mut self.slots, larger) {
            if slot.number != VACANT.number {
                let mut index = slot.hash as usize & mask;
                while self.slots[index].number != VACANT.number {
                    index = (index + 1) & mask;
                }
                self.slots[index] = slot;
            }
        }
    }
}
