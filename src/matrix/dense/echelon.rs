//! Linear relations among dense vectors modulo a prime of 16 bits, by Crout's form of Gaussian elimination.
//!
//! The vectors are the rows of a product LU. Both factors are kept by columns in one square, so that every new entry
//! is one dot product and is written once. Several vectors share a pass over the square, which outgrows the cache.

use std::array::from_fn;

use rayon::prelude::*;

use super::product::{GROUP, NARROW_UP_TO, balanced, short_dots, signed_residue};
use super::vectors::add_multiple;
use crate::matrix::{SmallPrime, vectorised};

/// Dot products run over a multiple of this many entries. Where one factor is not known yet, it is zero.
const STEP: usize = 32;

pub(crate) struct DenseEchelon {
    field: SmallPrime,
    /// The room for each column.
    height: usize,
    /// Down to the row of its pivot, a column belongs to U, and below that to L.
    entries: Vec<i16>,
    /// The columns of the pivots by their rows, and then the others.
    columns: Vec<usize>,
    /// The inverse of each pivot.
    inverses: Vec<u32>,
}

vectorised! {
    /// For each vector, the multiples of the rows of U that clear their pivots, and then what is left in the other columns.
    fn eliminate(echelon: &DenseEchelon, vectors: &[Vec<u32>]) -> Vec<Vec<u64>> {
        let field = &echelon.field;
        let rank = echelon.inverses.len();
        let mut rows = vec![vec![0; echelon.columns.len()]; vectors.len()];
        let mut multipliers = vec![vec![0; rank.next_multiple_of(STEP)]; vectors.len()];
        for (first, group) in (0..).step_by(GROUP).zip(echelon.columns.chunks(GROUP)) {
            let known = rank.min(first).next_multiple_of(STEP);
            // The last column fills up the last group.
            let column = |k: usize| group[k.min(group.len() - 1)];
            let entries: [_; GROUP] = from_fn(|k| &echelon.entries[column(k) * echelon.height..]);
            for ((vector, row), multipliers) in vectors.iter().zip(&mut rows).zip(&mut multipliers) {
                let mut taken = short_dots(entries, &multipliers[..known]);
                for (k, &column) in group.iter().enumerate() {
                    let index = first + k;
                    let mut entry = signed_residue(field, i64::from(vector[column]) - taken[k]);
                    if let Some(&inverse) = echelon.inverses.get(index) {
                        entry = field.residue(u64::from(entry * inverse));
                        multipliers[index] = balanced(entry, field.p);
                        for later in k + 1..GROUP {
                            taken[later] +=
                                i64::from(multipliers[index]) * i64::from(entries[later][index]);
                        }
                    }
                    row[index] = entry.into();
                }
            }
        }
        rows
    }
}

vectorised! {
    /// From a combination of the rows of U to the same vector as one of the rows of LU, negated.
    fn substitute_back(echelon: &DenseEchelon, multipliers: &[u64]) -> Vec<u32> {
        let field = &echelon.field;
        let rank = echelon.inverses.len();
        let end = rank.next_multiple_of(STEP);
        let mut factors = vec![0; end];
        let mut negated = vec![0; rank];
        for index in (0..rank).rev() {
            let entries = &echelon.entries[echelon.columns[index] * echelon.height..];
            let start = index / STEP * STEP;
            let [later] = short_dots([&entries[start..]], &factors[start..]);
            negated[index] = signed_residue(field, later - multipliers[index] as i64);
            factors[index] = -balanced(negated[index], field.p);
        }
        negated
    }
}

impl DenseEchelon {
    /// For vectors of a length below 2¹⁵, modulo a prime that is [narrow](NARROW_UP_TO).
    pub(crate) fn new(p: u32, length: usize) -> Self {
        debug_assert!(p <= NARROW_UP_TO && length < 1 << 15);
        let height = length.next_multiple_of(STEP);
        Self {
            field: SmallPrime::new(p),
            height,
            entries: vec![0; height * length],
            columns: (0..length).collect(),
            inverses: Vec::new(),
        }
    }

    pub(crate) fn rank(&self) -> usize {
        self.inverses.len()
    }

    /// Makes the first of some eliminated rows the next row of U, and clears its pivot from the others.
    fn take_pivot(&mut self, rows: &mut [Vec<u64>]) {
        let rank = self.rank();
        let p = self.field.p;

        let (pivot, later) = rows.split_at_mut(1);
        let inverse = self.field.inverse(pivot[0][rank] as u32);
        self.inverses.push(inverse);
        for row in later {
            let multiplier = row[rank] as u32 * inverse % p;
            row[rank] = multiplier.into();
            add_multiple(
                &mut row[rank + 1..],
                &pivot[0][rank + 1..],
                (p - multiplier) % p,
                p,
            );
        }
    }

    /// Takes in vectors, up to the first that depends on the earlier ones. For that it gives the multiples of those
    /// which add up with it to zero.
    pub(crate) fn extend(&mut self, vectors: &[Vec<u32>]) -> Option<Vec<u32>> {
        let before = self.rank();
        let share = vectors.len().div_ceil(rayon::current_num_threads());
        let parts = vectors.par_chunks(share.max(1));
        let mut rows: Vec<_> = parts.flat_map_iter(|part| eliminate(self, part)).collect();
        let mut taken = 0;
        while let Some(row) = rows.get(taken)
            && let Some(index) = (self.rank()..row.len()).find(|&index| row[index] != 0)
        {
            let rank = self.rank();
            self.columns.swap(rank, index);
            rows.iter_mut().for_each(|row| row.swap(rank, index));
            self.take_pivot(&mut rows[taken..]);
            taken += 1;
        }
        for (index, &column) in self.columns.iter().enumerate() {
            let entries = &mut self.entries[column * self.height + before..];
            for (entry, row) in entries.iter_mut().zip(&rows[..taken]) {
                *entry = balanced(row[index] as u32, self.field.p);
            }
        }
        rows.get(taken).map(|row| substitute_back(self, row))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_form_finds_the_combination_that_made_a_vector() {
        const LENGTH: usize = 97;
        let mut rng = fastrand::Rng::with_seed(1);
        for p in [2, 3, 32003, 65521] {
            let mut echelon = DenseEchelon::new(p, LENGTH);
            let mut rows: Vec<Vec<u32>> = Vec::new();
            while rows.len() < LENGTH {
                let mut entry = |_| [0, p / 2, rng.u32(..p)][rng.usize(..3)];
                let more = [(); 5].map(|()| (0..LENGTH).map(&mut entry).collect());
                echelon.extend(&more);
                rows.extend(more);
                rows.truncate(echelon.rank());
                let factors: Vec<u32> = rows.iter().map(|_| rng.u32(..p)).collect();
                let mut vector = vec![0; LENGTH];
                for (row, &factor) in rows.iter().zip(&factors) {
                    for (sum, entry) in vector.iter_mut().zip(row) {
                        *sum = (*sum + (p - factor) % p * entry) % p;
                    }
                }
                let vectors = [vector];
                let portable = eliminate::portable(&echelon, &vectors);
                assert!(eliminate::forms().all(|form| form(&echelon, &vectors) == portable));
                for form in substitute_back::forms().chain([substitute_back::portable as _]) {
                    assert_eq!(form(&echelon, &portable[0]), factors);
                }
                assert_eq!(echelon.extend(&vectors), Some(factors));
            }
        }
    }
}
