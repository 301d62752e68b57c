//! Any computation on polynomials, lifted from prime fields to Q.

use std::time::Instant;

use rayon::prelude::*;

use super::Primes;
use super::images::Images;
use super::run::{Image, Inputs, Recording};
use crate::algebra::{Error, Result};
use crate::groebner::{ExportedLists, Reporter, Task};
use crate::trace::{Control, Event, Kind, Listener};

/// How often two primes may disagree before the input is declared hostile.
pub(super) const ATTEMPTS: usize = 40;

/// A trial of another tape may take this many times as long as the first run took,
/// and trials get one part in this many of the time of the replays.
const TRIAL_LENGTH: f64 = 2.0;
const REPLAYS_PER_TRIAL: f64 = 10.0;

pub(super) fn primes_disagree() -> Error {
    Error::Limit(format!(
        "{ATTEMPTS} pairs of primes in a row disagreed; use exact arithmetic"
    ))
}

/// Another way to the same result.
pub(crate) struct Alternative<'t> {
    pub name: String,
    pub task: Box<Task<'t>>,
}

/// A computation over Q.
pub(crate) struct Lifting<'l> {
    pub inputs: Inputs<'l>,
    pub task: &'l Task<'l>,
    /// They are tried when many primes are needed, and the shortest tape is replayed.
    pub alternatives: &'l [Alternative<'l>],
    pub control: &'l Control,
}

/// A run with the tape on.
struct Learned {
    image: Image,
    recording: Recording,
    seconds: f64,
}

impl Lifting<'_> {
    fn learn(&self, p: u32, listener: &mut dyn Listener) -> Result<Learned> {
        let clock = Instant::now();
        let (image, recording) =
            self.inputs
                .learn(p, self.task, &mut Reporter::new(listener), self.control)?;
        Ok(Learned {
            image,
            recording,
            seconds: clock.elapsed().as_secs_f64(),
        })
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

    /// The tape of an alternative, if that is found within the seconds and is clearly shorter.
    fn shorter_tape(
        &self,
        learned: &Learned,
        alternative: &Alternative,
        seconds: f64,
    ) -> Result<Option<Recording>> {
        let p = learned.image.p;
        let trial = self.control.attempt((seconds * 1e9) as i64, |control| {
            self.inputs
                .learn(p, &alternative.task, &mut Reporter::silent(), control)
        });
        self.control.spend(0)?;
        let Ok(Some((image, recording))) = trial else {
            return Ok(None);
        };
        let is_same =
            image.has_supports_of(&learned.image) && image.residues == learned.image.residues;
        let is_shorter = 5 * recording.cost() < 4 * learned.recording.cost();
        Ok((is_same && is_shorter).then_some(recording))
    }

    /// Replays until the coefficients can be reconstructed. `None` if the replays contradict the tape.
    fn reconstruct(
        &self,
        mut learned: Learned,
        primes: &mut Primes,
        listener: &mut dyn Listener,
    ) -> Result<Option<ExportedLists>> {
        let control = self.control;
        let mut images = Images::new(learned.image.residues.iter().map(Vec::len));
        let mut untried = self.alternatives.iter();
        let trial_seconds = TRIAL_LENGTH * learned.seconds;
        let mut replay_seconds = 0.0;
        // A budget counts work, so a trial may take longer than it was given.
        let mut longest_trial = trial_seconds;
        let vectors = loop {
            let clock = Instant::now();
            images.gather(primes, |batch| learned.recording.replay(batch, control))?;
            replay_seconds += clock.elapsed().as_secs_f64();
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
            if replay_seconds > REPLAYS_PER_TRIAL * longest_trial
                && let Some(alternative) = untried.next()
            {
                replay_seconds = 0.0;
                let clock = Instant::now();
                let shorter = self.shorter_tape(&learned, alternative, trial_seconds)?;
                longest_trial = longest_trial.max(clock.elapsed().as_secs_f64());
                if let Some(recording) = shorter {
                    let ratio = learned.recording.cost() as f64 / recording.cost() as f64;
                    let text = format!(
                        "After {} primes, {} took over: its tape is {ratio:.1} times shorter.",
                        images.primes(),
                        alternative.name
                    );
                    listener.receive(Event::new(Kind::Note { text }));
                    learned.recording = recording;
                }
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
                    let result = self.reconstruct(learned, primes, listener)?;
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
