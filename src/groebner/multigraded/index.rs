//! Finding the leading terms that divide a monomial, by intersecting one set of bits for each variable.

use std::ops::ControlFlow;

use crate::groebner::ring::packed::Packed;
use crate::matrix::vectorised;

/// The leading terms that are tested together.
const CHUNK: usize = 512;

/// So many sets are intersected between two tests whether anything is left.
const GROUP: usize = 8;

type Bits = [u64; CHUNK / 64];

vectorised! {
    /// The first chunk in which the wanted sets have common terms, and those terms.
    fn first_common(sets: &[Bits], stride: usize, wanted: &[u16]) -> Option<(usize, Bits)> {
        let mut rest = sets;
        let mut chunk = 0;
        'chunks: while let Some(sets) = rest.split_off(..stride) {
            chunk += 1;
            let mut common = sets[0];
            for group in wanted.as_chunks::<GROUP>().0 {
                for &set in group {
                    let set = &sets[usize::from(set)];
                    (0..common.len()).for_each(|word| common[word] &= set[word]);
                }
                if common.iter().fold(0, |any, word| any | word) == 0 {
                    continue 'chunks;
                }
            }
            return Some((chunk - 1, common));
        }
        None
    }
}

pub(super) struct Index<const N: usize> {
    /// The lcm of the leading terms.
    highest: Packed<N>,
    /// Where the sets of each variable begin within those of a chunk.
    offsets: [u16; N],
    /// The number of sets of a chunk.
    stride: usize,
    /// For each chunk: all its terms, and for each variable and exponent those with no higher power of that variable.
    sets: Vec<Bits>,
}

impl<const N: usize> Index<N> {
    pub(super) fn new(leading_terms: &[Packed<N>]) -> Self {
        let highest = leading_terms
            .iter()
            .fold(Packed::default(), |all, m| all.lcm(m));
        let mut stride = 1;
        let offsets = highest.0.map(|count| {
            stride += usize::from(count);
            (stride - usize::from(count)) as u16
        });
        let mut sets = vec![Bits::default(); leading_terms.len().div_ceil(CHUNK) * stride];
        for (chunk, sets) in leading_terms.chunks(CHUNK).zip(sets.chunks_mut(stride)) {
            for (index, m) in chunk.iter().enumerate() {
                let ranges = (0..N)
                    .map(|i| offsets[i] + u16::from(m.0[i])..offsets[i] + u16::from(highest.0[i]));
                for set in ranges.flatten().chain([0]) {
                    sets[usize::from(set)][index / 64] |= 1 << (index % 64);
                }
            }
        }
        Self {
            highest,
            offsets,
            stride,
            sets,
        }
    }

    /// Visits the indices of the divisors of a monomial in ascending sequence, until the visitor breaks off.
    /// It may leave out those below `from`.
    #[inline]
    pub(super) fn visit<T>(
        &self,
        m: &Packed<N>,
        from: usize,
        mut visitor: impl FnMut(usize) -> ControlFlow<T>,
    ) -> Option<T> {
        // Set 0 holds all terms, and so fills the last group.
        let mut wanted = [0; N];
        let mut count = 0;
        for i in 0..N {
            let is_telling = m.0[i] < self.highest.0[i];
            wanted[count] = u16::from(is_telling) * (self.offsets[i] + u16::from(m.0[i]));
            count += usize::from(is_telling);
        }
        let wanted = &wanted[..count.next_multiple_of(GROUP)];
        let mut chunk = from / CHUNK;
        loop {
            let (skipped, common) =
                first_common(&self.sets[chunk * self.stride..], self.stride, wanted)?;
            chunk += skipped;
            for (word, mut bits) in common.into_iter().enumerate() {
                while bits != 0 {
                    let index = chunk * CHUNK + word * 64 + bits.trailing_zeros() as usize;
                    if let ControlFlow::Break(found) = visitor(index) {
                        return Some(found);
                    }
                    bits &= bits - 1;
                }
            }
            chunk += 1;
        }
    }

    pub(super) fn first_divisor(&self, m: &Packed<N>) -> Option<usize> {
        self.visit(m, 0, ControlFlow::Break)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_form_finds_just_the_divisors() {
        let rng = &mut fastrand::Rng::with_seed(1);
        let mut random = |most: u8| Packed::<16>(std::array::from_fn(|_| rng.u8(..=most) / 2));
        let leading_terms: Vec<_> = (0..1200).map(|_| random(4)).collect();
        let index = Index::new(&leading_terms);
        let mut total = 0;
        for m in (0..300).map(|_| random(7)) {
            let mut found = Vec::new();
            index.visit(&m, 0, |divisor| {
                found.push(divisor);
                ControlFlow::<()>::Continue(())
            });
            let divisors =
                (0..1200).filter(|&i| leading_terms[i].0.iter().zip(m.0).all(|(a, b)| *a <= b));
            assert_eq!(found, divisors.collect::<Vec<_>>());
            total += found.len();
            let wanted = m.0.map(u16::from);
            let portable = first_common::portable(&index.sets, index.stride, &wanted);
            assert!(
                first_common::forms()
                    .all(|form| form(&index.sets, index.stride, &wanted) == portable)
            );
        }
        assert!(total > 0);
    }
}
