//! The images of some vectors modulo many primes, and the rationals behind them.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::sync::Arc;
use std::time::Instant;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed};
use rayon::prelude::*;

use super::Primes;
use super::crt::{Crt, LEAF, Leaf};
use crate::algebra::Result;
use crate::algebra::euclid::{MARGIN, gcd, reconstruct};
use crate::bigint::{Fractions, product, residues};
use crate::control::Control;
use crate::matrix::{Batch, LANES, Lanes, SmallPrime};

/// What a random combination of a vector's entries tells about all of them.
#[derive(Clone)]
struct Scale {
    /// The common denominator, perhaps short of a small factor.
    denominator: BigUint,
    /// The length of the numerators over it.
    bits: u64,
}

pub(super) struct ModularImages {
    batches: Vec<Batch>,
    /// The batch and the lane of each image at a lucky prime, and that prime.
    indices: Vec<(usize, usize)>,
    fields: Vec<SmallPrime>,
    /// The full leaves of those primes.
    leaves: Vec<Arc<Leaf>>,
    /// The entries of each vector, among the residues of a batch.
    spans: Vec<Range<usize>>,
    scales: Vec<Option<Scale>>,
    /// The seconds of one batch, and of the last attempt at reconstruction.
    batch_seconds: f64,
    attempt_seconds: f64,
}

impl ModularImages {
    pub(super) fn new(lengths: impl Iterator<Item = usize>) -> Self {
        let mut spans: Vec<Range<usize>> = Vec::new();
        for length in lengths {
            let start = spans.last().map_or(0, |span| span.end);
            spans.push(start..start + length);
        }
        Self {
            batches: Vec::new(),
            indices: Vec::new(),
            fields: Vec::new(),
            leaves: Vec::new(),
            scales: vec![None; spans.len()],
            spans,
            batch_seconds: 0.0,
            attempt_seconds: 0.0,
        }
    }

    fn primes(&self) -> usize {
        self.fields.len()
    }

    pub(super) fn tell_progress(&self, primes_expected: impl Fn(u64) -> usize, control: &Control) {
        let primes = self.primes();
        let first = self.scales.first().and_then(Option::as_ref);
        let all = first.map_or(0, |scale| primes_expected(scale.bits));
        let seconds = all.saturating_sub(primes) as f64 * self.batch_seconds / LANES as f64;
        let text = if all > primes {
            format!("{primes} of roughly {all} primes, about {seconds:.0} s to go")
        } else {
            format!("{primes} primes so far")
        };
        control.announce(format_args!("reconstructing over Q: {text}"));
    }

    /// How many of the primes the numerators of a vector need.
    fn primes_needed(&self, scale: &Scale) -> usize {
        let mut missing = (scale.bits + MARGIN + 40) as f64;
        let needed = self.fields.iter().take_while(|field| {
            let is_needed = missing > 0.0;
            missing -= f64::from(field.p).log2();
            is_needed
        });
        let count = needed.count().max(1);
        // Rounding up lets vectors share their tables.
        let rounded = count.next_multiple_of(1 << count.ilog2().saturating_sub(4));
        rounded.min(self.primes())
    }

    /// Whether so many primes failed that the fault must lie with the one that set the supports.
    pub(super) fn contradict_first_prime(&self) -> bool {
        2 * self.primes() < self.batches.len() * LANES
    }

    /// Takes in some more images. `images_at` makes them for eight primes.
    pub(super) fn gather(
        &mut self,
        primes: &mut Primes,
        images_at: impl Fn(Lanes) -> Result<Batch> + Sync,
    ) -> Result<()> {
        // Too many primes waste time, and too few waste attempts at reconstruction.
        let so_far = self.batches.len();
        let worth_an_attempt = (4.0 * self.attempt_seconds / self.batch_seconds.max(1e-9)) as usize;
        let count = worth_an_attempt.clamp(so_far / 10, so_far / 2);
        let count = count.max(1).next_multiple_of(rayon::current_num_threads());
        let clock = Instant::now();
        let batches: Vec<Lanes> = (0..count)
            .map(|_| std::array::from_fn(|_| primes.next()))
            .collect();
        let batches: Vec<Batch> = batches
            .into_par_iter()
            .map(&images_at)
            .collect::<Result<_>>()?;
        self.batch_seconds = clock.elapsed().as_secs_f64() / count as f64;
        for batch in batches {
            for lane in (0..LANES).filter(|&lane| batch.is_lucky[lane]) {
                self.indices.push((self.batches.len(), lane));
                self.fields.push(SmallPrime::new(batch.primes[lane]));
            }
            self.batches.push(batch);
        }
        while (self.leaves.len() + 1) * LEAF <= self.primes() {
            let start = self.leaves.len() * LEAF;
            self.leaves.push(self.leaf(start..start + LEAF));
        }
        Ok(())
    }

    fn leaf(&self, primes: Range<usize>) -> Arc<Leaf> {
        let primes: Vec<u32> = self.fields[primes].iter().map(|field| field.p).collect();
        Arc::new(Leaf::new(&primes))
    }

    /// For the first `count` primes.
    fn crt(&self, count: usize) -> Crt {
        let mut leaves = self.leaves[..count / LEAF].to_vec();
        if !count.is_multiple_of(LEAF) {
            leaves.push(self.leaf(count - count % LEAF..count));
        }
        Crt::new(&leaves)
    }

    /// What the images must be multiplied by, so that the `crt` gives their number times the denominator.
    fn factors(&self, crt: &Crt, denominator: &BigUint) -> Vec<u32> {
        let mut factors = residues(denominator, &crt.primes);
        for ((factor, field), &inverse) in factors.iter_mut().zip(&self.fields).zip(&crt.inverses) {
            *factor = field.residue(u64::from(*factor) * u64::from(inverse));
        }
        factors
    }

    /// The short fraction whose images, given for a batch and a lane, are these times the factors.
    fn recover(
        &self,
        crt: &Crt,
        factors: &[u32],
        image: impl Fn(usize, usize) -> u32,
    ) -> Option<(BigInt, BigUint)> {
        let primes = factors.iter().zip(&self.fields).zip(&self.indices);
        let scaled = primes.map(|((&factor, field), &(batch, lane))| {
            field.residue(u64::from(image(batch, lane)) * u64::from(factor))
        });
        let number = crt.combine(&scaled.collect::<Vec<_>>());
        if number.bits() + MARGIN < crt.modulus().bits() {
            return Some((number, BigUint::one()));
        }
        let (numerator, denominator) = reconstruct(number.magnitude(), crt.modulus())?;
        Some((numerator * number.signum(), denominator))
    }

    /// The images of a random combination of a vector's entries.
    fn combination(&self, vector: usize) -> Vec<Lanes> {
        let mut rng = fastrand::Rng::with_seed(self.primes() as u64);
        let span = &self.spans[vector];
        let weights: Vec<u16> = span.clone().map(|_| rng.u16(1..)).collect();
        let combine = |batch: &Batch| {
            let mut sums = [0u128; LANES];
            for (residues, &weight) in batch.residues[span.clone()].iter().zip(&weights) {
                for (sum, &residue) in sums.iter_mut().zip(residues) {
                    *sum += u128::from(u64::from(residue) * u64::from(weight));
                }
            }
            std::array::from_fn(|lane| (sums[lane] % u128::from(batch.primes[lane])) as u32)
        };
        self.batches.iter().map(combine).collect()
    }

    /// Finds the scale of a vector. Its denominator is likely to be much like `guess`, whose factors are given.
    fn probe(&self, crt: &Crt, vector: usize, guess: &BigUint, factors: &[u32]) -> Option<Scale> {
        let combination = self.combination(vector);
        let image = |batch: usize, lane: usize| combination[batch][lane];
        if let Some((numerator, rest)) = self.recover(crt, factors, image) {
            let needless = gcd(numerator.magnitude(), guess);
            let bits = (numerator.bits() + 1).saturating_sub(needless.bits());
            return Some(Scale {
                denominator: product(&(guess / needless), &rest),
                bits,
            });
        }
        // A short guess can do little harm, and is not worth a second attempt.
        if 8 * guess.bits() < crt.modulus().bits() {
            return None;
        }
        let (numerator, denominator) = self.recover(crt, &crt.inverses, image)?;
        Some(Scale {
            denominator,
            bits: numerator.bits(),
        })
    }

    /// Probes the vectors that are still open, and tells whether none is left.
    fn suffice(&mut self, control: &Control) -> Result<bool> {
        let crt = self.crt(self.primes());
        let mut group_size = 1;
        while let Some(first) = self.scales.iter().position(Option::is_none) {
            let before = self.scales[..first].iter().flatten().last();
            let guess = before.map_or_else(BigUint::one, |scale| scale.denominator.clone());
            let factors = self.factors(&crt, &guess);
            let open = (first..self.scales.len()).filter(|&vector| self.scales[vector].is_none());
            let group: Vec<usize> = open.take(group_size).collect();
            let probe = |&vector: &usize| {
                control
                    .cancel
                    .check()
                    .map(|()| self.probe(&crt, vector, &guess, &factors))
            };
            let scales: Vec<_> = group.par_iter().map(probe).collect::<Result<_>>()?;
            if scales[0].is_none() {
                return Ok(false);
            }
            group_size = if scales.iter().all(Option::is_some) {
                2 * group_size
            } else {
                1
            };
            for (vector, scale) in group.into_iter().zip(scales) {
                self.scales[vector] = scale;
            }
        }
        Ok(true)
    }

    /// The entries of one vector, unless its probe has misled.
    fn vector(
        &self,
        crt: &Crt,
        span: &Range<usize>,
        scale: &Scale,
        control: &Control,
    ) -> Option<Fractions> {
        let factors = self.factors(crt, &scale.denominator);
        let entry = |index: usize| {
            control.cancel.check().ok()?;
            self.recover(crt, &factors, |batch, lane| {
                self.batches[batch].residues[index][lane]
            })
        };
        let entries: Vec<(BigInt, BigUint)> = span
            .clone()
            .into_par_iter()
            .map(entry)
            .collect::<Option<_>>()?;
        let mut missing = BigUint::one();
        for (_, rest) in entries.iter().filter(|(_, rest)| !rest.is_one()) {
            missing *= rest / gcd(&missing, rest);
        }
        let numerators = entries.into_iter().map(|(numerator, rest)| {
            if rest == missing {
                numerator
            } else {
                numerator * BigInt::from(&missing / rest)
            }
        });
        Some(Fractions {
            numerators: numerators.collect(),
            denominator: &scale.denominator * missing,
        })
    }

    /// The vectors over Q, unless that needs more primes.
    pub(super) fn reconstruct(&mut self, control: &Control) -> Result<Option<Vec<Fractions>>> {
        let clock = Instant::now();
        let suffice = self.suffice(control)?;
        self.attempt_seconds = clock.elapsed().as_secs_f64();
        if !suffice {
            return Ok(None);
        }
        control.announce(format_args!(
            "reconstructing rationals from {} primes",
            self.primes()
        ));
        // Over the common denominator, an entry needs only the primes that its numerator fills.
        let scales: Vec<&Scale> = self.scales.iter().flatten().collect();
        let needed: Vec<usize> = scales
            .iter()
            .map(|scale| self.primes_needed(scale))
            .collect();
        let counts: BTreeSet<usize> = needed.iter().copied().collect();
        let crts: BTreeMap<usize, Crt> = counts
            .into_par_iter()
            .map(|count| (count, self.crt(count)))
            .collect();
        let vectors = self.spans.par_iter().zip(scales).zip(needed);
        let vectors: Vec<_> = vectors
            .map(|((span, scale), count)| self.vector(&crts[&count], span, scale, control))
            .collect();
        control.cancel.check()?;
        for (scale, vector) in self.scales.iter_mut().zip(&vectors) {
            scale.take_if(|_| vector.is_none());
        }
        Ok(vectors.into_iter().collect())
    }
}
