//! The standard monomials of an exchange, and the rows over them.

use num_traits::Zero;
use rustc_hash::FxHashMap;

use crate::algebra::monomial::Monomial;
use crate::algebra::{Error, Result};
use crate::groebner::{Divisors, MarkedPolynomial, Ring};
use crate::matrix::dense::rows::{ALIGNMENT, DenseField};

/// With more solutions than this, the rows of an exchange would not fit any memory.
const MOST_SOLUTIONS: usize = 1 << 18;

// A word of 32 bits stands for so many slots.
const _: () = assert!(ALIGNMENT == 32);

/// The coefficients of a normal form, one for each slot of the staircase. A form that is zero may have none.
pub(super) type Row<F> = Vec<<F as DenseField>::Entry>;

/// Each standard monomial has a slot.
#[derive(Clone)]
pub(crate) struct Staircase {
    monomials: Vec<Monomial>,
    slots: FxHashMap<Monomial, u32>,
}

impl Staircase {
    /// That of a reduced basis with finitely many solutions.
    pub(crate) fn of(ring: &mut Ring, basis: &[MarkedPolynomial]) -> Result<Self> {
        let divisors = Divisors::new(&ring.monomials, basis);
        let Some(monomials) = ring.staircase(&divisors, MOST_SOLUTIONS)? else {
            return Err(Error::NotApplicable(format!(
                "a basis exchange takes at most {MOST_SOLUTIONS} solutions; use --conversion pairs"
            )));
        };
        let slots = monomials.iter().copied().zip(0..).collect();
        Ok(Self { monomials, slots })
    }

    /// In the sequence of their slots.
    pub(crate) fn monomials(&self) -> &[Monomial] {
        &self.monomials
    }

    /// The length of a row.
    pub(super) fn width(&self) -> usize {
        self.monomials.len().next_multiple_of(ALIGNMENT)
    }

    /// A row with a number for each standard monomial, and 0 in the slots beyond them.
    pub(super) fn numbers(&self, number_of: impl Fn(Monomial) -> u32) -> Vec<u32> {
        let mut row = vec![0; self.width()];
        for (number, &m) in row.iter_mut().zip(&self.monomials) {
            *number = number_of(m);
        }
        row
    }

    #[inline]
    pub(super) fn slot_of(&self, m: Monomial) -> Option<usize> {
        self.slots.get(&m).map(|&slot| slot as usize)
    }

    /// Gives a slot to another monomial, and returns the one that had it.
    pub(super) fn replace(&mut self, slot: usize, entering: Monomial) -> Monomial {
        let leaving = std::mem::replace(&mut self.monomials[slot], entering);
        self.slots.remove(&leaving);
        self.slots.insert(entering, slot as u32);
        leaving
    }
}

/// A bit for each entry of a row that passes a test.
#[inline]
fn bits<E>(row: &[E], test: impl Fn(&E) -> bool) -> impl Iterator<Item = u32> {
    let (chunks, _) = row.as_chunks::<ALIGNMENT>();
    chunks.iter().map(move |entries| {
        // Unlike a search that stops early, these two loops become vector instructions.
        if !entries.iter().fold(false, |any, entry| any | test(entry)) {
            return 0;
        }
        let bit = |k: usize| u32::from(test(&entries[k])) << k;
        (0..ALIGNMENT).map(bit).fold(0, |word, bit| word | bit)
    })
}

/// A bit for each entry that is not zero.
#[inline]
pub(super) fn support<E: Zero>(row: &[E]) -> impl Iterator<Item = u32> {
    bits(row, |entry| !entry.is_zero())
}

/// A bit for each slot that has this number.
#[inline]
pub(super) fn slots_with(numbers: &[u32], number: u32) -> impl Iterator<Item = u32> {
    bits(numbers, move |&other| other == number)
}

/// The slots whose bits are set.
#[inline]
pub(super) fn slots_in(words: impl Iterator<Item = u32>) -> impl Iterator<Item = usize> {
    let mut words = words.enumerate();
    let (mut index, mut word) = (0, 0);
    std::iter::from_fn(
        #[inline(always)]
        move || {
            while word == 0 {
                (index, word) = words.next()?;
            }
            let slot = index * ALIGNMENT + word.trailing_zeros() as usize;
            word &= word - 1;
            Some(slot)
        },
    )
}
