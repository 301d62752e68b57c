//! Interned monomials: each exponent vector is stored once and named by a number.

use std::cmp::Ordering;

use super::exponents::{degree, divides, lcm};
use super::{Error, Order, Result, Rule};

/// From this many monomials on, a sort first gives each a key.
const KEYED_FROM: usize = 12;

/// The number of a monomial in its [`Monomials`] table.
pub(crate) type Monomial = u32;

/// A monomial's hash is linear in its exponents, so that a product is found without touching them.
#[derive(Clone, Copy)]
struct Key {
    hash: u64,
    degree: u32,
    monomial: Monomial,
}

const VACANT: Key = Key {
    hash: 0,
    degree: 0,
    monomial: Monomial::MAX,
};

/// The table of all monomials met in one computation.
pub(crate) struct Monomials {
    n: usize,
    exponents: Vec<u32>,
    keys: Vec<Key>,
    masks: Vec<u64>,
    slots: Vec<Key>,
    hash_of_variable: Vec<u64>,
    /// Below this degree the hash holds the exponents side by side, so equal keys prove equal monomials.
    hash_is_exact_below: u64,
    /// The mask bits of one variable, by its exponent.
    mask_of_exponent: [u64; 128],
    mask_width: usize,
    /// Is asked before the table takes many more bytes at once.
    make_room: Box<dyn Fn(u64) -> Result<()> + Send + Sync>,
}

impl Monomials {
    pub(crate) fn new(n: usize) -> Self {
        let width = (64 / n.max(1)).clamp(1, 32);
        let mut rng = fastrand::Rng::with_seed(1);
        let packed = width >= 4;
        let hash_of_variable = (0..n)
            .map(|i| {
                if packed {
                    1 << (width * i)
                } else {
                    rng.u64(..)
                }
            })
            .collect();
        let thresholds: Vec<usize> = std::iter::successors(Some(1), |t| Some(t + 1 + t / 5))
            .take(width)
            .collect();
        Self {
            n,
            exponents: Vec::new(),
            keys: Vec::new(),
            masks: Vec::new(),
            slots: vec![VACANT; 256],
            hash_of_variable,
            hash_is_exact_below: if packed { 1 << width } else { 0 },
            mask_of_exponent: std::array::from_fn(|e| {
                (1 << thresholds.iter().filter(|&&t| t <= e).count()) - 1
            }),
            mask_width: width,
            make_room: Box::new(|_| Ok(())),
        }
    }

    pub(crate) fn guarded_by(
        self,
        make_room: impl Fn(u64) -> Result<()> + Send + Sync + 'static,
    ) -> Self {
        Self {
            make_room: Box::new(make_room),
            ..self
        }
    }

    pub(crate) fn variables(&self) -> usize {
        self.n
    }

    pub(crate) fn len(&self) -> usize {
        self.keys.len()
    }

    /// Sets room aside for so many more monomials, if there is any, so that growing leaves no old copies behind.
    pub(crate) fn reserve(&mut self, more: usize) {
        self.exponents.try_reserve(more * self.n).ok();
        self.keys.try_reserve(more).ok();
        self.masks.try_reserve(more).ok();
    }

    /// About the memory that the table takes.
    #[inline]
    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.exponents[..])
            + size_of_val(&self.keys[..])
            + size_of_val(&self.masks[..])
            + size_of_val(&self.slots[..])
    }

    #[inline]
    pub(crate) fn exponents(&self, m: Monomial) -> &[u32] {
        &self.exponents[m as usize * self.n..][..self.n]
    }

    #[inline]
    pub(crate) fn degree(&self, m: Monomial) -> u32 {
        self.keys[m as usize].degree
    }

    /// A divisor's mask is a subset of its multiple's.
    #[inline]
    pub(crate) fn mask(&self, m: Monomial) -> u64 {
        self.masks[m as usize]
    }

    #[inline]
    pub(crate) fn mask_of(&self, exponents: &[u32]) -> u64 {
        let bits = |(i, &e): (usize, &u32)| {
            self.mask_of_exponent[e.min(127) as usize] << (i * self.mask_width % 64)
        };
        exponents
            .iter()
            .enumerate()
            .map(bits)
            .fold(0, |mask, bits| mask | bits)
    }

    #[inline]
    pub(crate) fn divides(&self, a: Monomial, b: Monomial) -> bool {
        self.mask(a) & !self.mask(b) == 0 && divides(self.exponents(a), self.exponents(b))
    }

    #[inline]
    pub(crate) fn compare(&self, order: &Order, a: Monomial, b: Monomial) -> Ordering {
        order.compare(self.exponents(a), self.exponents(b))
    }

    /// Whether [`Self::sort_descending`] finds its keys for this order in the hashes.
    pub(crate) fn sorts_quickly(&self, order: &Order) -> bool {
        *order.rule() == Rule::Grevlex && self.hash_is_exact_below > 0
    }

    /// Sorts items from the largest monomial down.
    pub(crate) fn sort_descending(
        &self,
        order: &Order,
        items: &mut [u32],
        monomial: impl Fn(u32) -> Monomial,
    ) {
        let descending = |&a: &u32, &b: &u32| self.compare(order, monomial(b), monomial(a));
        if items.len() < KEYED_FROM {
            return items.sort_unstable_by(descending);
        }
        let degrees = items.iter().map(|&item| self.degree(monomial(item)));
        let degree = degrees.max().unwrap_or(0);
        // The number of the item goes below its weight.
        let keyed = |weigh: &dyn Fn(Monomial) -> i128| -> Vec<i128> {
            let key = |&item: &u32| -weigh(monomial(item)) << 32 | i128::from(item);
            items.iter().map(key).collect()
        };
        let is_exact = u64::from(degree) < self.hash_is_exact_below.min(1 << 31);
        let mut keys = if self.sorts_quickly(order) && is_exact {
            // The last exponent is the most significant part of an exact hash, and grevlex prefers it low.
            keyed(&|m| {
                let Key { hash, degree, .. } = self.keys[m as usize];
                (i128::from(degree) << 64) - i128::from(hash)
            })
        } else {
            let weight = order.leading_rows_as_weight(degree);
            let term = |(w, &e): (&i128, &u32)| w * i128::from(e);
            keyed(&|m| weight.iter().zip(self.exponents(m)).map(term).sum())
        };
        keys.sort_unstable();
        for (item, &key) in items.iter_mut().zip(&keys) {
            *item = key as u32;
        }
        let mut start = 0;
        for tied in keys.chunk_by(|a, b| a >> 32 == b >> 32) {
            items[start..start + tied.len()].sort_unstable_by(descending);
            start += tied.len();
        }
    }

    pub(crate) fn intern(&mut self, exponents: &[u32]) -> Result<Monomial> {
        let degree = u32::try_from(degree(exponents)).map_err(|_| Error::degree_limit())?;
        let terms = exponents
            .iter()
            .zip(&self.hash_of_variable)
            .map(|(&e, h)| h.wrapping_mul(e.into()));
        self.find(terms.fold(0, u64::wrapping_add), degree, |_, i| {
            exponents[i]
        })
    }

    pub(crate) fn one(&mut self) -> Result<Monomial> {
        self.find(0, 0, |_, _| 0)
    }

    pub(crate) fn variable(&mut self, index: usize) -> Result<Monomial> {
        self.find(self.hash_of_variable[index], 1, |_, i| {
            u32::from(i == index)
        })
    }

    #[inline(always)]
    pub(crate) fn product(&mut self, a: Monomial, b: Monomial) -> Result<Monomial> {
        let x = self.keys[a as usize];
        let y = self.keys[b as usize];
        let n = self.n;
        let degree = x
            .degree
            .checked_add(y.degree)
            .ok_or_else(Error::degree_limit)?;
        self.find(x.hash.wrapping_add(y.hash), degree, |all, i| {
            all[a as usize * n + i] + all[b as usize * n + i]
        })
    }

    /// Multiplies each term by the factor.
    pub(crate) fn multiply(&mut self, factor: Monomial, terms: &mut [Monomial]) -> Result<()> {
        for term in terms {
            *term = self.product(factor, *term)?;
        }
        Ok(())
    }

    /// a/b, where b divides a.
    pub(crate) fn quotient(&mut self, a: Monomial, b: Monomial) -> Result<Monomial> {
        let x = self.keys[a as usize];
        let y = self.keys[b as usize];
        let n = self.n;
        let exponent = |all: &[u32], i| all[a as usize * n + i] - all[b as usize * n + i];
        self.find(x.hash.wrapping_sub(y.hash), x.degree - y.degree, exponent)
    }

    pub(crate) fn lcm(&mut self, a: Monomial, b: Monomial) -> Result<Monomial> {
        self.intern(&lcm(self.exponents(a), self.exponents(b)))
    }

    #[inline(always)]
    fn home(&self, hash: u64) -> usize {
        (hash.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - self.slots.len().trailing_zeros()))
            as usize
    }

    #[inline(always)]
    fn find(
        &mut self,
        hash: u64,
        degree: u32,
        exponent: impl Fn(&[u32], usize) -> u32,
    ) -> Result<Monomial> {
        let mut index = self.home(hash);
        loop {
            let slot = self.slots[index];
            if slot.monomial == VACANT.monomial {
                return self.insert(index, hash, degree, &exponent);
            }
            let same = || {
                self.exponents(slot.monomial)
                    .iter()
                    .enumerate()
                    .all(|(i, &e)| e == exponent(&self.exponents, i))
            };
            if slot.hash == hash
                && slot.degree == degree
                && (u64::from(degree) < self.hash_is_exact_below || same())
            {
                return Ok(slot.monomial);
            }
            index = (index + 1) & (self.slots.len() - 1);
        }
    }

    #[inline(never)]
    fn insert(
        &mut self,
        index: usize,
        hash: u64,
        degree: u32,
        exponent: &impl Fn(&[u32], usize) -> u32,
    ) -> Result<Monomial> {
        if self.keys.len() >= 1 << 30 {
            return Err(Error::Limit(
                "the computation needs more than 2^30 monomials".into(),
            ));
        }
        let key = Key {
            hash,
            degree,
            monomial: self.keys.len() as Monomial,
        };
        for i in 0..self.n {
            let e = exponent(&self.exponents, i);
            self.exponents.push(e);
        }
        self.masks.push(self.mask_of(self.exponents(key.monomial)));
        self.keys.push(key);
        self.slots[index] = key;
        // Beyond the cache, a search costs one miss however full the slots are.
        let room = if self.slots.len() < 1 << 16 { 3 } else { 2 };
        if self.keys.len() * room > self.slots.len() {
            self.grow()?;
        }
        Ok(key.monomial)
    }

    fn grow(&mut self) -> Result<()> {
        let count = self.slots.len();
        if count >= 1 << 18 {
            (self.make_room)(size_of_val(&self.slots[..]) as u64)?;
        }
        // The keys hold all that the slots do, so the old slots can go first.
        self.slots = Vec::new();
        self.slots = vec![VACANT; 2 * count];
        for key in &self.keys {
            let mut index = self.home(key.hash);
            while self.slots[index].monomial != VACANT.monomial {
                index = (index + 1) & (self.slots.len() - 1);
            }
            self.slots[index] = *key;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn monomials_whose_hashes_collide_stay_distinct() {
        let mut table = Monomials::new(16);
        let padded = |head: [u32; 3]| [&head[..], &[0; 13]].concat();
        // With four bits to a variable, x¹⁶z and y¹⁷ share both hash and degree.
        let a = table.intern(&padded([16, 0, 1])).unwrap();
        assert_ne!(table.intern(&padded([0, 17, 0])).unwrap(), a);
        assert_eq!(table.intern(&padded([16, 0, 1])).unwrap(), a);
    }

    #[test]
    fn sorting_by_keys_is_sorting_by_the_order() {
        use crate::algebra::Weight;
        let mut rng = fastrand::Rng::with_seed(1);
        let refined = |entries: [u128; 4]| Order::lex(4).refining(&Weight::new(entries));
        let orders = [
            Order::lex(4),
            Order::grevlex(4),
            Order::elimination(4, &[1, 3]).unwrap(),
            refined([1 << 62, 1 << 62, 3, 0]),
            refined([1 << 100, 1, 1 << 100, 0]),
        ];
        for most in [3, 1000, 1 << 30] {
            let mut table = Monomials::new(4);
            for _ in 0..200 {
                let exponents = [(); 4].map(|()| [0, most - 1, rng.u32(..most)][rng.usize(..3)]);
                table.intern(&exponents).unwrap();
            }
            for order in &orders {
                let mut items = Vec::from_iter(0..table.len() as u32);
                table.sort_descending(order, &mut items, |m| m);
                assert!(items.is_sorted_by(|&a, &b| table.compare(order, a, b).is_gt()));
            }
        }
    }

    #[test]
    fn exponents_never_wrap() {
        let mut table = Monomials::new(1);
        let a = table.intern(&[1 << 31]).unwrap();
        assert_eq!(table.product(a, a), Err(Error::degree_limit()));
    }
}
