//! Lifting vectors that are computed at each prime anew, with no tape.

use super::Primes;
use super::images::Images;
use crate::algebra::Result;
use crate::algebra::prime::{multiply, residue};
use crate::bigint::Fractions;
use crate::matrix::{Batch, LANES, Lanes};
use crate::trace::Control;

/// Vectors of residues modulo one prime.
pub(crate) type Vectors = Vec<Vec<u64>>;

/// How far a lifting has come.
pub(crate) struct Progress {
    pub primes: usize,
    pub seconds_per_prime: f64,
    /// The bits of the first vector's numerators, once they are known.
    pub first_height: Option<u64>,
}

/// The images at eight primes as a replay would give them. One that is missing or has other lengths is unlucky.
fn interleaved(primes: Lanes, images: Vec<Option<Vectors>>, lengths: &[usize]) -> Batch {
    let mut batch = Batch {
        primes,
        residues: vec![[0; LANES]; lengths.iter().sum()],
        is_lucky: [false; LANES],
    };
    for (lane, image) in images.into_iter().enumerate() {
        let Some(image) =
            image.filter(|image| image.iter().map(Vec::len).eq(lengths.iter().copied()))
        else {
            continue;
        };
        batch.is_lucky[lane] = true;
        for (residues, &value) in batch.residues.iter_mut().zip(image.iter().flatten()) {
            residues[lane] = value as u32;
        }
    }
    batch
}

fn has_image(vector: &Fractions, image: &[u64], p: u64) -> bool {
    let denominator = residue(&vector.denominator.clone().into(), p);
    let mut entries = vector.numerators.iter().zip(image);
    entries.all(|(numerator, &value)| residue(numerator, p) == multiply(value, denominator, p))
}

/// The vectors over Q whose images `images_at` gives, for eight primes at a time.
///
/// They must agree with the `witness`, an image at a prime that is not among those. `None` if they do not.
pub(crate) fn lift_vectors(
    witness: (u32, &Vectors),
    images_at: impl Fn(Lanes) -> Result<Vec<Option<Vectors>>> + Sync,
    report: impl Fn(Progress),
    control: &Control,
) -> Result<Option<Vec<Fractions>>> {
    let (p, expected) = witness;
    let lengths: Vec<usize> = expected.iter().map(Vec::len).collect();
    let mut images = Images::new(lengths.iter().copied());
    let mut primes = Primes::new(control);
    loop {
        images.gather(&mut primes, |batch| {
            Ok(interleaved(batch, images_at(batch)?, &lengths))
        })?;
        if images.contradict_first_prime() {
            return Ok(None);
        }
        report(Progress {
            primes: images.primes(),
            seconds_per_prime: images.seconds_per_prime(),
            first_height: images.height(0),
        });
        if let Some(vectors) = images.reconstruct(control)? {
            let agrees = vectors
                .iter()
                .zip(expected)
                .all(|(vector, image)| has_image(vector, image, p.into()));
            return Ok(agrees.then_some(vectors));
        }
    }
}
