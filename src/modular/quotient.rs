//! Lifting what the matrix of multiplication by a variable tells at each prime.

use super::Primes;
use super::lift::{ATTEMPTS, primes_disagree};
use super::run::{Image, Inputs};
use super::vectors::{Progress, Vectors, lift_vectors};
use crate::algebra::{Polynomial, Result};
use crate::bigint::Fractions;
use crate::groebner::multiplication::{Layout, Multiplication};
use crate::groebner::{MarkedLists, MarkedPolynomial, Reporter, Ring};
use crate::matrix::LANES;
use crate::trace::Control;

/// What is computed from the matrix at one prime, or `None` if the ideal does not allow it.
pub(crate) type Evaluation<'e> = &'e (dyn Fn(&Multiplication) -> Result<Option<Vectors>> + Sync);

/// The reduced basis of a zero-dimensional ideal other than ⟨1⟩, with the place of one variable.
#[derive(Clone, Copy)]
pub(crate) struct QuotientRing<'q> {
    pub basis: Inputs<'q>,
    pub variable: usize,
}

impl QuotientRing<'_> {
    /// The staircase and the rules of the multiplication, as two lists.
    pub(crate) fn rules(&self, ring: &mut Ring, basis: &[MarkedPolynomial]) -> Result<MarkedLists> {
        let found = ring.multiplication_rules(basis, self.variable)?;
        Ok(MarkedLists {
            lists: vec![found.staircase, found.rules],
            order: self.basis.order.clone(),
        })
    }

    /// The layout for the lists of [`Self::rules`].
    pub(crate) fn layout(&self, lists: &[Vec<Polynomial>]) -> Layout {
        let staircase: Vec<&[u32]> = lists[0].iter().map(Polynomial::lead).collect();
        let rules: Vec<Vec<&[u32]>> = lists[1]
            .iter()
            .map(|rule| rule.monomials().collect())
            .collect();
        Layout::of_exponents(&staircase, &rules, self.variable)
    }

    /// The evaluation at the prime of an image of [`Self::rules`].
    pub(crate) fn evaluate_image(
        &self,
        image: &Image,
        evaluation: Evaluation,
        control: &Control,
    ) -> Result<Option<Vectors>> {
        let lists = &image.supports.lists;
        let coefficients = image.residues.iter().flatten().skip(lists[0].len());
        let layout = self.layout(lists);
        evaluation(&layout.matrix(image.p, coefficients.copied(), &control.cancel)?)
    }

    /// The evaluation over Q, confirmed at a random prime. `None` if it gives nothing there.
    pub(crate) fn lift(
        &self,
        evaluation: Evaluation,
        report: impl Fn(Progress),
        control: &Control,
    ) -> Result<Option<Vec<Fractions>>> {
        let _section = control.parallel_section();
        let task = |ring: &mut Ring, _: &mut Reporter, basis: Vec<_>| self.rules(ring, &basis);
        for _ in 0..ATTEMPTS {
            let p = Primes::new(control).random_for(self.basis.polynomials);
            let (image, recording) =
                self.basis
                    .learn(p, &task, &mut Reporter::silent(), control)?;
            let Some(witness) = self.evaluate_image(&image, evaluation, control)? else {
                return Ok(None);
            };
            control.reach_first_prime();
            let layout = self.layout(&image.supports.lists);
            let size = image.supports.lists[0].len();
            let images_at = |primes| {
                let batch = recording.replay(primes, control)?;
                let in_lane = |lane: usize| {
                    let coefficients = batch.residues[size..].iter().map(|residues| residues[lane]);
                    if batch.is_lucky[lane] {
                        evaluation(&layout.matrix(primes[lane], coefficients, &control.cancel)?)
                    } else {
                        Ok(None)
                    }
                };
                (0..LANES).map(in_lane).collect()
            };
            if let Some(vectors) = lift_vectors((p, &witness), images_at, &report, control)? {
                return Ok(Some(vectors));
            }
        }
        Err(primes_disagree())
    }
}
