//! Normal forms with their true scale, and cofactors in terms of the generators.
//!
//! Both work in a free module, written with extra variables. The polynomial f becomes f·e, and each thing
//! to be traced gets a tag that no leading term divides, so the tags record every multiple that is subtracted.

use super::buchberger::Run;
use super::{Divisors, MarkedLists, MarkedPolynomial, Reporter, Ring};
use crate::algebra::{Field, Order, Polynomial, Result, Weight};

/// The layout of the variables: the ring's own, then e, then the dividend's tag, then one tag for each generator.
pub(crate) struct Module {
    n: usize,
    tags: usize,
    field: Field,
    pub order: Order,
}

impl Module {
    pub(crate) fn new(order: &Order, field: Field, tags: usize) -> Self {
        let n = order.variables();
        let all = order.variables() + 2 + tags;
        let padded = |row: &Weight| {
            Weight::new(
                row.entries()
                    .iter()
                    .cloned()
                    .chain(vec![0.into(); 2 + tags]),
            )
        };
        let first = [n + 1, n].map(|index| Weight::unit(all, index, 1));
        let rows = first
            .into_iter()
            .chain(order.rows().iter().map(padded))
            .chain((n + 2..all).map(|i| Weight::unit(all, i, 1)));
        Self {
            n,
            tags,
            field,
            order: Order::from_rows(rows.collect()),
        }
    }

    fn unit(&self, monomial: &[u32], index: usize) -> Vec<u32> {
        monomial
            .iter()
            .copied()
            .chain((0..2 + self.tags).map(|k| u32::from(k == index)))
            .collect()
    }

    /// f·e, plus the tag at this index if there is one.
    fn embed(&self, f: &Polynomial, tag: Option<usize>) -> Polynomial {
        let body = f.map_monomials(self.order.variables(), |m| self.unit(m, 0));
        tag.map_or_else(
            || body.clone(),
            |tag| {
                body.plus(
                    &Polynomial::monomial(self.unit(&vec![0; self.n], tag)),
                    self.field,
                )
            },
        )
    }

    /// The inputs of [`Self::divide`]: the dividend, then the divisors, each tagged if there are tags.
    pub(crate) fn inputs<'p>(
        &self,
        dividend: &Polynomial,
        divisors: impl IntoIterator<Item = &'p Polynomial>,
    ) -> Vec<Polynomial> {
        let divisors = divisors
            .into_iter()
            .enumerate()
            .map(|(i, g)| self.embed(g, (self.tags > 0).then_some(2 + i)));
        [self.embed(dividend, Some(1))]
            .into_iter()
            .chain(divisors)
            .collect()
    }

    /// Reduces the first input by the others. With tags they are completed to a basis first; without, they are one.
    pub(crate) fn divide(
        &self,
        ring: &mut Ring,
        inputs: &[MarkedPolynomial],
    ) -> Result<MarkedLists> {
        let is_syzygy =
            |ring: &Ring, p: &MarkedPolynomial| ring.monomials.exponents(p.leading())[self.n] == 0;
        let basis: Vec<_> = inputs[1..]
            .iter()
            .filter(|p| !is_syzygy(ring, p))
            .cloned()
            .collect();
        if self.tags == 0 {
            let result =
                ring.reduce_tails(&inputs[..1], &Divisors::new(&ring.monomials, &basis))?;
            return Ok(MarkedLists::one(result, &self.order));
        }
        let reporter = &mut Reporter::silent();
        let mut run = Run::auxiliary(&self.order);
        let mut next_try = 0;
        run.restart(ring, reporter, basis)?;
        loop {
            // The sooner the dividend goes to zero, the shorter its cofactors are.
            if run.pairs.polys.len() >= next_try || run.pairs.queue.is_empty() {
                let result = ring.reduce_tails(&inputs[..1], run.pairs.divisors())?;
                if run.pairs.queue.is_empty()
                    || result[0]
                        .terms
                        .iter()
                        .all(|&m| ring.monomials.exponents(m)[self.n] == 0)
                {
                    return Ok(MarkedLists::one(result, &self.order));
                }
                next_try = run.pairs.polys.len() * 9 / 8 + 1;
            }
            if let Some((remainder, pair)) = run
                .next_remainder(ring, reporter)?
                .filter(|(remainder, _)| !is_syzygy(ring, remainder))
            {
                run.insert(ring, reporter, remainder, Some(pair))?;
            }
        }
    }

    /// Reads the monic result of [`Self::divide`] as the normal form and the cofactors.
    pub(crate) fn read(&self, result: &Polynomial) -> (Polynomial, Vec<Polynomial>) {
        let part = |index: usize| {
            result
                .filter(|m| m[self.n + index] > 0)
                .map_monomials(self.n, |m| m[..self.n].to_vec())
        };
        (
            part(0),
            (0..self.tags)
                .map(|i| part(2 + i).negated(self.field))
                .collect(),
        )
    }
}
