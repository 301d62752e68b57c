//! Any computation on polynomials over Q, by way of prime fields.
//!
//! It runs once at one prime, which learns its row operations. Those are then applied at many other primes, with no
//! symbolic work. This is Traverso's tracing: "Gröbner trace algorithms", ISSAC 1988. Rows that reduced to zero are not
//! learned, so a whole second run at a random prime confirms the result.

use rayon::prelude::*;

use super::run::{Inputs, Learned, ModularImage};
use super::{Check, Primes, until_lucky};
use crate::algebra::Result;
use crate::groebner::{ExportedLists, Reporter, Task};
use crate::trace::{Control, Event, Kind, Listener};

/// Runs two computations side by side, if there is a second core.
fn both<A, B: Send>(first: impl FnOnce() -> A, second: impl FnOnce() -> B + Send) -> (A, B) {
    if rayon::current_num_threads() == 1 {
        return (first(), second());
    }
    // A thread of its own, so that a long run does not keep a thread of the pool from short tasks.
    std::thread::scope(|scope| {
        let thread = scope.spawn(second);
        let result = first();
        let joined = thread.join();
        (
            result,
            joined.unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        )
    })
}

/// Gives the supports of an image their coefficients over Q. `None` if the primes disagree.
fn with_coefficients(
    image: ModularImage,
    learned: &Learned,
    primes: &mut Primes,
    control: &Control,
) -> Result<Option<ExportedLists>> {
    let check = Check {
        p: image.p,
        image: &image.residues,
    };
    let batch_at = |primes| learned.apply(primes, control);
    let Some(vectors) = check.reconstruct(primes, batch_at, |_| 0, control)? else {
        return Ok(None);
    };
    let rationals = vectors
        .into_par_iter()
        .map(|vector| vector.in_lowest_terms(control));
    let rationals: Vec<_> = rationals.collect::<Result<_>>()?;
    let mut result = image.supports;
    for (polynomial, coefficients) in result.lists.iter_mut().flatten().zip(rationals) {
        *polynomial = polynomial.with_coefficients(coefficients);
    }
    Ok(Some(result))
}

impl Inputs<'_> {
    /// The result of a task over Q. The listener receives the run at one prime, with supports only.
    pub(crate) fn run_over_q(
        &self,
        task: &Task,
        primes: &mut Primes,
        listener: &mut dyn Listener,
        control: &Control,
    ) -> Result<ExportedLists> {
        let _section = control.parallel_section();
        until_lucky(|| {
            let first = primes.next_for(&self.polynomials);
            let random = primes.random_for(&self.polynomials);
            let runs = both(
                || self.learn(first, task, &mut Reporter::new(listener), control),
                || self.run(random, task, control),
            );
            control.spend(0)?;
            let result = match runs {
                (Err(error), Err(_)) => return Err(error),
                (Ok((first_image, learned)), Ok(image)) if first_image.has_supports_of(&image) => {
                    control.reach_first_prime();
                    let image = ModularImage {
                        supports: first_image.supports,
                        ..image
                    };
                    with_coefficients(image, &learned, primes, control)?
                }
                _ => None,
            };
            if result.is_none() {
                listener.receive(Event::new(Kind::Retry));
            }
            Ok(result)
        })
    }
}
