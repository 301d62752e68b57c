//! Any computation on polynomials over Q, by way of prime fields.
//!
//! It runs once at one prime, which learns its row operations. Those are then applied at many other primes, with no
//! symbolic work. This is Traverso's tracing: "Gröbner trace algorithms", ISSAC 1988. Rows that reduced to zero are not
//! learned, so a whole second run at a random prime confirms the result.

use rayon::prelude::*;

use super::run::{Inputs, ModularImage};
use super::{Check, Primes, until_lucky};
use crate::algebra::{Error, Order, Polynomial, Result};
use crate::control::{Control, Work};
use crate::groebner::{ExportedLists, Reporter, Task};
use crate::matrix::{Batch, Lanes};
use crate::trace::{Event, Kind, Listener, SharedPolynomials};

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
    image: &ModularImage,
    batch_at: impl Fn(Lanes) -> Result<Batch> + Sync,
    primes: &mut Primes,
    control: &Control,
) -> Result<Option<ExportedLists>> {
    let check = Check {
        p: image.p,
        image: &image.residues,
    };
    let Some(vectors) = check.reconstruct(primes, batch_at, |_| 0, control)? else {
        return Ok(None);
    };
    let rationals = vectors
        .into_par_iter()
        .map(|vector| vector.in_lowest_terms(control));
    let rationals: Vec<_> = rationals.collect::<Result<_>>()?;
    let mut rationals = rationals.into_iter();
    let mut filled = |list: &Vec<Polynomial>| {
        list.iter()
            .zip(&mut rationals)
            .map(|(p, coefficients)| p.with_coefficients(coefficients))
            .collect()
    };
    Ok(Some(ExportedLists {
        lists: image.supports.lists.iter().map(&mut filled).collect(),
        order: image.supports.order.clone(),
    }))
}

impl Inputs<'_> {
    /// The result of a task over Q. The listener receives the run at one prime, with supports only.
    /// Only the work of that run is counted.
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
                || Work::uncounted(|| self.run(random, task, control)),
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
                    let batch_at = |primes| learned.apply(primes, control);
                    Work::uncounted(|| with_coefficients(&image, batch_at, primes, control))?
                }
                _ => None,
            };
            if result.is_none() {
                listener.receive(Event::new(Kind::Retry));
            }
            Ok(result)
        })
    }

    /// Lets the listener follow a task at one prime, and takes the basis for the order at which that ends from `exact`.
    ///
    /// So an unlucky prime cannot spoil the result. It shows if the two differ in their terms, and another is then taken.
    pub(crate) fn follow_at_one_prime(
        &self,
        task: &Task,
        exact: impl Fn(&Order) -> Result<SharedPolynomials>,
        primes: &mut Primes,
        listener: &mut dyn Listener,
        control: &Control,
    ) -> Result<(SharedPolynomials, Order)> {
        until_lucky(|| {
            let p = primes.next_for(&self.polynomials);
            let ExportedLists { lists, order } =
                self.follow(p, task, &mut Reporter::new(listener), control)?;
            let basis = Work::uncounted(|| exact(&order))?;
            let outline = |p: &Polynomial| (p.leading().to_vec(), p.len());
            if lists[0]
                .iter()
                .map(outline)
                .eq(basis.iter().map(|p| outline(p)))
            {
                return Ok(Some((basis, order)));
            }
            listener.receive(Event::new(Kind::Retry));
            Ok(None)
        })
    }

    /// The result over Q of a task that has no row operations to learn, and so runs whole at every prime.
    pub(crate) fn repeat_over_q(&self, task: &Task, control: &Control) -> Result<ExportedLists> {
        let _section = control.parallel_section();
        let primes = &mut Primes::new(control);
        until_lucky(|| {
            let image = self.run(primes.random_for(&self.polynomials), task, control)?;
            control.reach_first_prime();
            let residues_at = |&p: &u32| match self.run(p, task, control) {
                Ok(other) => Ok(other.has_supports_of(&image).then_some(other.residues)),
                Err(Error::Input(_) | Error::NotApplicable(_)) => Ok(None),
                Err(error) => Err(error),
            };
            let check = Check {
                p: image.p,
                image: &image.residues,
            };
            let batch_at = |primes: Lanes| check.batch(primes, |lane| residues_at(&primes[lane]));
            Work::uncounted(|| with_coefficients(&image, batch_at, primes, control))
        })
    }
}
