//! The choices that change how a result is found, and not the result: the seed, and when a fast path is taken.

use std::sync::Arc;
use std::sync::atomic::{AtomicU32, AtomicU64, Ordering::Relaxed};

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

/// The form of its algorithm that a run's own method takes. Both give the same basis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Fastest,
    /// For a run whose events are kept: they must be those of the textbook, in every release.
    Textbook,
}

/// A way to compute that pays only on large inputs. It never changes a basis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum FastPath {
    /// The grevlex basis comes by a signature algorithm.
    Signatures,
    /// F4 splits its matrices by the gradings of the ideal.
    Multigraded,
    /// A block of such a matrix that has few rows is not built. Its rows are divided one by one.
    HeapDivision,
    /// Random linear combinations of the rows of a matrix are reduced, in place of all its rows.
    RandomCombinations,
    /// Random linear forms tell which rows of a matrix are independent.
    RandomForms,
    /// Rows are reduced side by side in lanes of 16 bits.
    Blocks16,
    /// Rows are reduced side by side in lanes of 32 bits.
    Blocks32,
    /// FGLM finds a lex basis in shape position from the matrix of the last variable alone.
    SparseFglm,
    /// The rows of that matrix are kept without their zeros.
    SparseRows,
    /// FGLM keeps its normal forms as dense vectors.
    DenseFglm,
    /// A lift takes its normal forms from multiplications in the quotient ring, and not from a division.
    LiftInQuotient,
    /// A walk exchanges monomials of the staircase, and computes no S-polynomials.
    Exchange,
    /// Long initial forms are converted by the Hilbert-driven algorithm.
    HilbertAtCorner,
    /// Initial forms that are monomials but for one binomial are converted on their exponents alone.
    Flip,
    /// Initial forms that generate the ideal of a lattice are converted as integer vectors.
    LatticeAtCorner,
    ParallelRows,
    ParallelCriteria,
    ParallelExport,
}

/// Each fast path with its name, and with the size from which it was measured to pay.
const TABLE: [(FastPath, &str, usize); 18] = [
    (FastPath::Signatures, "signatures", 0),
    // The variables.
    (FastPath::Multigraded, "multigraded", 6),
    // The columns to a row in the round before.
    (FastPath::HeapDivision, "heap-division", 300),
    // The entries of the pivots, in a matrix with enough rows.
    (FastPath::RandomCombinations, "random-combinations", 150_000),
    (FastPath::RandomForms, "random-forms", 150_000),
    // The entries of the pivots beyond four to a column.
    (FastPath::Blocks16, "blocks-16", 1),
    (FastPath::Blocks32, "blocks-32", 1),
    // The solutions, with multiplicity.
    (FastPath::SparseFglm, "sparse-fglm", 40),
    // The time of a dense product, in sixths of that of a sparse one.
    (FastPath::SparseRows, "sparse-rows", 6),
    (FastPath::DenseFglm, "dense-fglm", 0),
    // By how much the degree of the forms exceeds that of the basis.
    (FastPath::LiftInQuotient, "lift-in-quotient", 4),
    // The solutions. With fewer, a walk can be followed by hand and is over at once either way.
    (FastPath::Exchange, "exchange", 20),
    // The terms of the longest form.
    (FastPath::HilbertAtCorner, "hilbert-at-corner", 60),
    // The forms.
    (FastPath::Flip, "flip", 8),
    (FastPath::LatticeAtCorner, "lattice-at-corner", 3),
    // The entries of the pivots.
    (FastPath::ParallelRows, "parallel-rows", 30_000),
    // The comparisons of signatures.
    (FastPath::ParallelCriteria, "parallel-criteria", 100_000),
    // The terms of the result.
    (FastPath::ParallelExport, "parallel-export", 20_000),
];

impl FastPath {
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        TABLE.into_iter().map(|(path, ..)| path)
    }

    pub(crate) fn name(self) -> &'static str {
        TABLE[self as usize].1
    }
}

#[derive(Debug)]
pub(crate) struct Strategy {
    pub seed: u64,
    /// For each fast path, the size from which it is taken.
    thresholds: [usize; TABLE.len()],
    /// How many seeds have been drawn. Each part counts its own, so that the timing of another changes nothing.
    draws: AtomicU64,
    /// A bit for each fast path that the whole computation or one of its parts has taken.
    taken: Arc<AtomicU32>,
}

impl Default for Strategy {
    /// The seed is drawn from the system, so that no input can foresee the primes.
    fn default() -> Self {
        Self::seeded(rand::random())
    }
}

impl Strategy {
    pub(crate) fn seeded(seed: u64) -> Self {
        Self {
            seed,
            thresholds: TABLE.map(|(.., threshold)| threshold),
            draws: AtomicU64::new(0),
            taken: Arc::default(),
        }
    }

    /// The strategy of a part of the computation, which has a seed of its own.
    pub(super) fn part(&self) -> Self {
        Self {
            thresholds: self.thresholds,
            taken: self.taken.clone(),
            ..Self::seeded(self.draw_seed())
        }
    }

    /// Takes a fast path wherever it applies, however small the input.
    #[cfg(test)]
    pub(crate) fn forcing(mut self, path: FastPath) -> Self {
        self.thresholds[path as usize] = 0;
        self
    }

    #[inline]
    pub(crate) fn pays(&self, path: FastPath, size: usize) -> bool {
        size >= self.thresholds[path as usize]
    }

    #[inline]
    pub(crate) fn record(&self, path: FastPath) {
        let bit = 1 << path as u32;
        // Reading first keeps the threads from fighting over the word.
        if self.taken.load(Relaxed) & bit == 0 {
            self.taken.fetch_or(bit, Relaxed);
        }
    }

    /// The fast paths that have been taken, in any route of a race.
    pub(crate) fn taken(&self) -> Vec<FastPath> {
        let taken = self.taken.load(Relaxed);
        FastPath::all()
            .filter(|&path| taken >> path as u32 & 1 == 1)
            .collect()
    }

    /// The next of a sequence of seeds that follows from that of the strategy.
    pub(crate) fn draw_seed(&self) -> u64 {
        let number = self.draws.fetch_add(1, Relaxed);
        self.generator([0, 0, number]).random()
    }

    /// A generator that depends only on the seed and the key, and so not on the timing of threads.
    pub(crate) fn generator(&self, key: [u64; 3]) -> StdRng {
        let mut bytes = [0; 32];
        let words = [self.seed].into_iter().chain(key);
        for (part, word) in bytes.chunks_exact_mut(8).zip(words) {
            part.copy_from_slice(&word.to_le_bytes());
        }
        StdRng::from_seed(bytes)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_is_in_the_sequence_of_the_paths() {
        assert!(FastPath::all().map(|path| path as usize).eq(0..TABLE.len()));
    }
}
