//! Multi-modular reconstruction: vectors over Q from their images modulo many primes.
//!
//! Primes are added until Chinese remaindering and rational reconstruction give a stable result. That is then held
//! against the image at one more random prime, which took no part in it. See Arnold, "Modular algorithms for computing
//! Gröbner bases", J. Symbolic Comput. 35 (2003).

use rayon::prelude::*;

use super::Primes;
use super::images::ModularImages;
use crate::algebra::prime::{multiply, residue};
use crate::algebra::{Error, Result};
use crate::bigint::Fractions;
use crate::control::Control;
use crate::matrix::{Batch, LANES, Lanes};

/// How often primes may disagree before the input is declared hostile.
const ATTEMPTS: usize = 40;

/// Vectors of residues modulo one prime.
pub(crate) type Vectors = Vec<Vec<u64>>;

/// Repeats an attempt for as long as it gives `None`, which says that a prime was unlucky.
pub(crate) fn until_lucky<T>(mut attempt: impl FnMut() -> Result<Option<T>>) -> Result<T> {
    for _ in 0..ATTEMPTS {
        if let Some(result) = attempt()? {
            return Ok(result);
        }
    }
    Err(Error::Limit(format!(
        "{ATTEMPTS} pairs of primes in a row disagreed; use exact arithmetic"
    )))
}

/// The image at a random prime, with which the result must agree.
pub(crate) struct Check<'c> {
    pub p: u32,
    pub image: &'c Vectors,
}

impl Check<'_> {
    /// The images at eight primes side by side. One that is missing or has other lengths is unlucky.
    pub(crate) fn batch(
        &self,
        primes: Lanes,
        image_at: impl Fn(usize) -> Result<Option<Vectors>>,
    ) -> Result<Batch> {
        let lengths = || self.image.iter().map(Vec::len);
        let mut batch = Batch {
            primes,
            residues: vec![[0; LANES]; lengths().sum()],
            is_lucky: [false; LANES],
        };
        for lane in 0..LANES {
            let image = image_at(lane)?.filter(|image| image.iter().map(Vec::len).eq(lengths()));
            batch.is_lucky[lane] = image.is_some();
            for (residues, &value) in batch
                .residues
                .iter_mut()
                .zip(image.iter().flatten().flatten())
            {
                residues[lane] = value as u32;
            }
        }
        Ok(batch)
    }

    fn confirms(&self, vectors: &[Fractions]) -> bool {
        let p = self.p.into();
        vectors.par_iter().zip(self.image).all(|(vector, image)| {
            let denominator = residue(&vector.denominator.clone().into(), p);
            let mut entries = vector.numerators.iter().zip(image);
            denominator != 0
                && entries.all(|(top, &value)| residue(top, p) == multiply(value, denominator, p))
        })
    }

    /// The vectors over Q whose images `batch_at` gives. `None` if the primes disagree.
    ///
    /// `primes_expected` guesses from the bits of the first vector how many primes it will take, or gives 0.
    pub(crate) fn reconstruct(
        &self,
        primes: &mut Primes,
        batch_at: impl Fn(Lanes) -> Result<Batch> + Sync,
        primes_expected: impl Fn(u64) -> usize,
        control: &Control,
    ) -> Result<Option<Vec<Fractions>>> {
        let mut images = ModularImages::new(self.image.iter().map(Vec::len));
        loop {
            images.gather(primes, &batch_at)?;
            if images.contradict_first_prime() {
                return Ok(None);
            }
            images.tell_progress(&primes_expected, control);
            if let Some(vectors) = images.reconstruct(control)? {
                return Ok(self.confirms(&vectors).then_some(vectors));
            }
        }
    }
}
