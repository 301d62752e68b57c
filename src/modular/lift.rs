//! Any computation on polynomials, lifted from prime fields to Q.

use rayon::prelude::*;

use super::Primes;
use super::images::Images;
use super::run::{Image, Inputs, Recording};
use crate::algebra::{Error, Result};
use crate::groebner::{ExportedLists, Reporter, Task};
use crate::trace::{Control, Event, Kind, Listener};

/// How often two primes may disagree before the input is declared hostile.
pub(super) const ATTEMPTS: usize = 40;

pub(super) fn primes_disagree() -> Error {
    Error::Limit(format!(
        "{ATTEMPTS} pairs of primes in a row disagreed; use exact arithmetic"
    ))
}

/// A computation over Q.
pub(crate) struct Lifting<'l> {
    pub inputs: Inputs<'l>,
    pub task: &'l Task<'l>,
    pub control: &'l Control,
}

/// A run with the tape on.
struct Learned {
    image: Image,
    recording: Recording,
}

impl Lifting<'_> {
    fn learn(&self, p: u32, listener: &mut dyn Listener) -> Result<Learned> {
        let (image, recording) =
            self.inputs
                .learn(p, self.task, &mut Reporter::new(listener), self.control)?;
        Ok(Learned { image, recording })
    }

    /// The run with the tape on, and beside it an independent one at the prime `witness`.
    fn run_twice(
        &self,
        taped: u32,
        witness: u32,
        listener: &mut dyn Listener,
    ) -> (Result<Learned>, Result<Image>) {
        let run_witness = || self.inputs.run(witness, self.task, self.control);
        if rayon::current_num_threads() == 1 {
            return (self.learn(taped, listener), run_witness());
        }
        // A thread of its own, so that a long run does not take a place in the pool from short tasks.
        std::thread::scope(|scope| {
            let second = scope.spawn(run_witness);
            let learned = self.learn(taped, listener);
            (
                learned,
                second
                    .join()
                    .unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            )
        })
    }

    /// Replays until the coefficients can be reconstructed. `None` if the replays contradict the tape.
    fn reconstruct(&self, learned: Learned, primes: &mut Primes) -> Result<Option<ExportedLists>> {
        let control = self.control;
        let mut images = Images::new(learned.image.residues.iter().map(Vec::len));
        let vectors = loop {
            images.gather(primes, |batch| learned.recording.replay(batch, control))?;
            if images.contradict_first_prime() {
                return Ok(None);
            }
            control.cancel.announce(format_args!(
                "lifting to Q: {} primes so far",
                images.primes()
            ));
            if let Some(vectors) = images.reconstruct(control)? {
                break vectors;
            }
        };
        drop(images);
        let rationals = vectors
            .into_par_iter()
            .map(|vector| vector.in_lowest_terms(control));
        let rationals: Vec<_> = rationals.collect::<Result<_>>()?;
        let mut result = learned.image.supports;
        for (polynomial, coefficients) in result.lists.iter_mut().flatten().zip(rationals) {
            *polynomial = polynomial.with_coefficients(coefficients);
        }
        Ok(Some(result))
    }

    /// The result over Q. The listener receives the run at one prime, with supports only.
    ///
    /// The result agrees with a whole, separate run at a random prime that took no part in its reconstruction.
    pub(crate) fn lift(
        &self,
        primes: &mut Primes,
        listener: &mut dyn Listener,
    ) -> Result<ExportedLists> {
        let _section = self.control.parallel_section();
        for _ in 0..ATTEMPTS {
            let taped = primes.next_for(self.inputs.polynomials);
            let witness = primes.random_for(self.inputs.polynomials);
            let runs = self.run_twice(taped, witness, listener);
            self.control.spend(0)?;
            match runs {
                (Err(error), Err(_)) => return Err(error),
                (Ok(learned), Ok(witness)) if learned.image.has_supports_of(&witness) => {
                    self.control.reach_first_prime();
                    let result = self.reconstruct(learned, primes)?;
                    if let Some(result) = result.filter(|result| witness.confirms(result)) {
                        return Ok(result);
                    }
                }
                _ => {}
            }
            listener.receive(Event::new(Kind::Retry));
        }
        Err(primes_disagree())
    }
}
