//! One whole run of a computation at one prime, and its row operations applied at others.

use num_bigint::BigInt;

use super::reconstruction::Vectors;
use crate::algebra::euclid::clear_denominators;
use crate::algebra::{Field, Order, Polynomial, Result};
use crate::control::{Control, Work};
use crate::groebner::{ExportedLists, Reporter, Ring, Task};
use crate::matrix::{Batch, Lanes, Probabilistic, Program, Scalar};

/// Polynomials over Q, with the order that marks them.
pub(crate) struct Inputs<'i> {
    pub polynomials: Vec<&'i Polynomial>,
    pub order: &'i Order,
}

/// A result modulo one prime.
pub(crate) struct ModularImage {
    pub p: u32,
    /// The polynomials without their coefficients.
    pub supports: ExportedLists,
    /// The coefficients of each polynomial.
    pub residues: Vectors,
}

/// A polynomial of a result, as the number of its vector and the indices of its terms in that.
type LoggedResult = (usize, Vec<usize>);

/// The log of a run, with the integer coefficients of its inputs.
pub(crate) struct Learned {
    program: Program,
    inputs: Vec<Vec<BigInt>>,
}

impl ModularImage {
    pub(crate) fn polynomials(&self) -> impl Iterator<Item = &Polynomial> {
        self.supports.lists.iter().flatten()
    }

    pub(crate) fn has_supports_of(&self, other: &Self) -> bool {
        let counts = |image: &Self| {
            image
                .supports
                .lists
                .iter()
                .map(Vec::len)
                .collect::<Vec<_>>()
        };
        let mut pairs = self.polynomials().zip(other.polynomials());
        counts(self) == counts(other) && pairs.all(|(a, b)| a.same_support(b))
    }
}

impl Learned {
    /// The coefficients of the result at eight other primes.
    pub(crate) fn apply(&self, primes: Lanes, control: &Control) -> Result<Batch> {
        self.program.apply(&self.inputs, primes, control)
    }
}

impl<'i> Inputs<'i> {
    pub(crate) fn new(
        polynomials: impl IntoIterator<Item = &'i Polynomial>,
        order: &'i Order,
    ) -> Self {
        let polynomials = polynomials.into_iter().collect();
        Self { polynomials, order }
    }

    fn ring<'c>(&self, p: u32, control: &'c Control) -> Ring<'c> {
        let mut ring = Ring::new(Field::of_prime(p), self.order.variables(), control);
        // Its chance of error is far below that of an unlucky prime.
        ring.reducer.probabilistic = Probabilistic::Allowed;
        ring
    }

    fn run_in(
        &self,
        ring: &mut Ring,
        reporter: &mut Reporter,
        task: &Task,
    ) -> Result<(ModularImage, Vec<LoggedResult>)> {
        let inputs = ring.import(self.polynomials.iter().copied(), self.order)?;
        // The count begins with the task.
        Work::take();
        let (supports, sources) = task(ring, reporter, inputs)?.export_supports(ring)?;
        let residues = sources.iter().map(|(p, indices)| {
            indices
                .iter()
                .map(|&i| u32::slice(&p.vector.values)[i].into())
                .collect()
        });
        let image = ModularImage {
            p: ring.reducer.domain.prime().unwrap_or(0) as u32,
            supports,
            residues: residues.collect(),
        };
        Ok((
            image,
            sources
                .into_iter()
                .map(|(p, indices)| (p.vector.id, indices))
                .collect(),
        ))
    }

    pub(crate) fn run(&self, p: u32, task: &Task, control: &Control) -> Result<ModularImage> {
        let (image, _) = self.run_in(&mut self.ring(p, control), &mut Reporter::silent(), task)?;
        Ok(image)
    }

    /// Runs for the sake of the events, which have supports only.
    pub(super) fn follow(
        &self,
        p: u32,
        task: &Task,
        reporter: &mut Reporter,
        control: &Control,
    ) -> Result<ExportedLists> {
        let mut ring = self.ring(p, control);
        ring.stands_in_for_q = true;
        Ok(self.run_in(&mut ring, reporter, task)?.0.supports)
    }

    /// Runs, and learns the row operations.
    pub(crate) fn learn(
        &self,
        p: u32,
        task: &Task,
        reporter: &mut Reporter,
        control: &Control,
    ) -> Result<(ModularImage, Learned)> {
        let mut ring = self.ring(p, control).learning();
        let (image, results) = self.run_in(&mut ring, reporter, task)?;
        let inputs = ring
            .inputs
            .iter()
            .map(|input| clear_denominators(input))
            .collect();
        let program = ring.reducer.into_program(results);
        Ok((image, Learned { program, inputs }))
    }
}
