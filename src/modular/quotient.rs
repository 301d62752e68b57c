//! Reconstructing over Q what the matrix of multiplication by a variable tells at each prime.

use super::reconstruction::Vectors;
use super::run::{Inputs, ModularImage};
use super::{Check, Primes, until_lucky};
use crate::algebra::{Polynomial, Result};
use crate::bigint::Fractions;
use crate::control::Control;
use crate::groebner::quotient::multiplication::{Layout, Multiplication};
use crate::groebner::{MarkedLists, MarkedPolynomial, Reporter, Ring};

/// What is computed from the matrix at one prime, or `None` if the ideal does not allow it.
pub(crate) type Evaluation<'e> = &'e (dyn Fn(&Multiplication) -> Result<Option<Vectors>> + Sync);

/// The reduced basis of a zero-dimensional ideal other than ⟨1⟩, with the index of one variable.
pub(crate) struct QuotientRing<'q> {
    pub basis: Inputs<'q>,
    pub variable: usize,
}

impl<'q> QuotientRing<'q> {
    pub(crate) fn new(basis: Inputs<'q>, variable: usize) -> Self {
        Self { basis, variable }
    }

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
        let staircase: Vec<&[u32]> = lists[0].iter().map(Polynomial::leading).collect();
        let rules: Vec<Vec<&[u32]>> = lists[1]
            .iter()
            .map(|rule| rule.monomials().collect())
            .collect();
        Layout::of_exponents(&staircase, &rules, self.variable)
    }

    /// The evaluation at the prime of an image of [`Self::rules`].
    pub(crate) fn evaluate_image(
        &self,
        image: &ModularImage,
        evaluation: Evaluation,
        control: &Control,
    ) -> Result<Option<Vectors>> {
        let lists = &image.supports.lists;
        let coefficients = image.residues.iter().flatten().skip(lists[0].len());
        let layout = self.layout(lists);
        evaluation(&layout.matrix(image.p.into(), coefficients.copied(), &control.cancel)?)
    }

    /// The evaluation over Q, confirmed at a random prime. `None` if it gives nothing there.
    pub(crate) fn reconstruct(
        &self,
        evaluation: Evaluation,
        control: &Control,
    ) -> Result<Option<Vec<Fractions>>> {
        let _section = control.parallel_section();
        let task = |ring: &mut Ring, _: &mut Reporter, basis: Vec<_>| self.rules(ring, &basis);
        until_lucky(|| {
            let p = Primes::new(control).random_for(&self.basis.polynomials);
            let (image, learned) = self
                .basis
                .learn(p, &task, &mut Reporter::silent(), control)?;
            let Some(check_image) = self.evaluate_image(&image, evaluation, control)? else {
                return Ok(Some(None));
            };
            control.reach_first_prime();
            let layout = self.layout(&image.supports.lists);
            let size = image.supports.lists[0].len();
            let check = Check {
                p,
                image: &check_image,
            };
            let batch_at = |primes| {
                let rules = learned.apply(primes, control)?;
                check.batch(primes, |lane| {
                    if !rules.is_lucky[lane] {
                        return Ok(None);
                    }
                    let coefficients = rules.residues[size..]
                        .iter()
                        .map(|residues| residues[lane].into());
                    evaluation(&layout.matrix(
                        primes[lane].into(),
                        coefficients,
                        &control.cancel,
                    )?)
                })
            };
            let vectors = check.reconstruct(&mut Primes::new(control), batch_at, |_| 0, control)?;
            Ok(vectors.map(Some))
        })
    }
}
