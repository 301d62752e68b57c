//! The supply of primes.

use crate::algebra::Polynomial;
use crate::algebra::prime::{is_prime, residue};
use crate::control::Control;

/// Primes of 31 bits, which follow from the seed and not from the input.
pub(crate) struct Primes {
    rng: fastrand::Rng,
    /// Given out first, from the back, so that tests can force unlucky primes.
    forced: Vec<u32>,
    /// The primes at which a log is applied run down from a random point.
    cursor: u32,
}

impl Primes {
    pub(crate) fn new(control: &Control) -> Self {
        let mut rng = fastrand::Rng::with_seed(control.cancel.strategy().draw_seed());
        Self {
            cursor: rng.u32(7 << 28..1 << 31) | 1,
            forced: Vec::new(),
            rng,
        }
    }

    #[cfg(test)]
    pub(crate) fn forcing(primes: &[u32]) -> Self {
        Self {
            forced: primes.iter().rev().copied().collect(),
            ..Self::new(&Control::default())
        }
    }

    /// A prime that has not been given out before.
    pub(crate) fn next(&mut self) -> u32 {
        self.forced.pop().unwrap_or_else(|| {
            self.cursor = (3..self.cursor - 1)
                .rev()
                .step_by(2)
                .find(|&p| is_prime(p.into()))
                .unwrap_or(3);
            self.cursor
        })
    }

    /// The next prime that [suits](Self::suits) the inputs.
    pub(super) fn next_for(&mut self, inputs: &[&Polynomial]) -> u32 {
        std::iter::repeat_with(|| self.next())
            .find(|&p| Self::suits(p, inputs))
            .unwrap_or(3)
    }

    /// Such a prime drawn at random, from a range apart from that of [`Self::next`].
    pub(crate) fn random_for(&mut self, inputs: &[&Polynomial]) -> u32 {
        let draws = std::iter::repeat_with(|| self.rng.u32(1 << 30..6 << 28) | 1);
        draws
            .into_iter()
            .find(|&p| is_prime(p.into()) && Self::suits(p, inputs))
            .unwrap_or(3)
    }

    /// Whether a prime divides no numerator and no denominator of the inputs.
    pub(super) fn suits(p: u32, inputs: &[&Polynomial]) -> bool {
        let mut parts = inputs
            .iter()
            .flat_map(|input| input.coefficients())
            .flat_map(|c| [c.numer(), c.denom()]);
        parts.all(|part| residue(part, p.into()) != 0)
    }
}
