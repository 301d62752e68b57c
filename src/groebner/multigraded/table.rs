//! A hash table that numbers packed monomials.

use crate::groebner::ring::packed::Packed;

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
