//! The linear algebra of FGLM: which normal forms depend on the earlier ones.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::quotient::Quotient;
use super::{Divisors, MarkedPolynomial, Ring};
use crate::algebra::monomial::Monomial;
use crate::algebra::{Order, Result};
use crate::matrix::{Head, Pivots, Row};
use crate::trace::FastPath;

/// The most monomials that are reduced ahead of their test.
const MOST_AHEAD: usize = 64;

/// A monomial with its normal form, and with that form tagged and reduced by the echelon form of an earlier time.
struct Prepared {
    monomial: Monomial,
    form: Row,
    row: Row,
}

/// The search for linear relations. Each normal form enters an echelon form with a tag, in a column of its
/// own, so that a row with only tags left is a relation.
pub(super) struct Search {
    pub quotient: Quotient,
    /// The places and the monomials of the variables, from the smallest up.
    pub variables: Vec<(usize, Monomial)>,
    /// The monomials that were found independent, and their normal forms.
    pub standard: Vec<Monomial>,
    forms: FxHashMap<Monomial, Row>,
    echelon: Pivots,
    first_tag: u32,
    /// Under lex, a standard monomial is followed by its product with the last variable. Such chains are
    /// prepared together, so that they share their passes over the echelon form.
    has_chains: bool,
    ahead: VecDeque<Prepared>,
}

impl Search {
    pub(super) fn new(
        ring: &mut Ring,
        quotient: Quotient,
        order: &Order,
        kept: &[usize],
    ) -> Result<Self> {
        let size = quotient.staircase.len();
        let first_tag = quotient.base + size as u32;
        let mut variables: Vec<_> = kept
            .iter()
            .map(|&place| Ok((place, ring.monomials.variable(place)?)))
            .collect::<Result<_>>()?;
        variables.sort_by(|a, b| ring.monomials.compare(order, a.1, b.1));
        Ok(Self {
            has_chains: *order == Order::lex(ring.variables())
                && !ring.reducer.domain.coefficients_grow()
                && size > 2 * MOST_AHEAD,
            echelon: Pivots::new(first_tag as usize + size + 1),
            standard: Vec::new(),
            forms: FxHashMap::default(),
            ahead: VecDeque::new(),
            quotient,
            variables,
            first_tag,
        })
    }

    fn normal_form(&mut self, ring: &mut Ring, m: Monomial) -> Result<Row> {
        // The smallest variable has the most use, so its products are the likeliest to be known.
        let factor = self
            .variables
            .iter()
            .find(|&&(place, _)| ring.monomials.exponents(m)[place] > 0);
        let Some(&(place, variable)) = factor else {
            return self.quotient.one(ring);
        };
        let parent = ring.monomials.quotient(m, variable)?;
        self.quotient.multiply(ring, place, &self.forms[&parent])
    }

    /// Prepares m, and the monomials that will follow it if they all prove independent.
    fn prepare(&mut self, ring: &mut Ring, m: Monomial, relations: &Divisors) -> Result<()> {
        let mut chain = vec![(m, self.normal_form(ring, m)?)];
        let (place, last) = self.variables[0];
        // A chain that has been long is likely to go on.
        let length = if self.has_chains {
            MOST_AHEAD.min(ring.monomials.exponents(m)[place] as usize + MOST_AHEAD / 2)
        } else {
            1
        };
        let room = self.quotient.staircase.len() + 1 - self.standard.len();
        while let Some((monomial, form)) = chain.last().filter(|_| chain.len() < length.min(room)) {
            let next = ring.monomials.product(*monomial, last)?;
            if relations.find(&ring.monomials, next).is_some() {
                break;
            }
            chain.push((next, self.quotient.multiply(ring, place, form)?));
        }
        let tagged = |(tag, (_, form)): (u32, &(Monomial, Row))| Row {
            columns: std::iter::once(tag)
                .chain(form.columns[1..].iter().copied())
                .collect(),
            vector: form.vector.clone(),
        };
        let mut rows: Vec<Row> = (self.first_tag + self.standard.len() as u32..)
            .zip(&chain)
            .map(tagged)
            .collect();
        if ring.control().takes(FastPath::BatchedFglm, rows.len()) {
            // The tag is never reduced away.
            rows = ring
                .reducer
                .reduce(&self.echelon, &rows, Head::Reduced)?
                .into_iter()
                .flatten()
                .collect();
        }
        self.ahead = chain
            .into_iter()
            .zip(rows)
            .map(|((monomial, form), row)| Prepared {
                monomial,
                form,
                row,
            })
            .collect();
        Ok(())
    }

    /// The normal form of m, and the relation with that lead if it depends on the standard monomials so far.
    pub(super) fn test(
        &mut self,
        ring: &mut Ring,
        m: Monomial,
        relations: &Divisors,
    ) -> Result<(Row, Option<MarkedPolynomial>)> {
        let Prepared { form, row, .. } = loop {
            match self.ahead.pop_front() {
                Some(prepared) if prepared.monomial == m => break prepared,
                _ => self.prepare(ring, m, relations)?,
            }
        };
        let row = ring
            .reducer
            .reduce_one(&self.echelon, &row, Head::Reduced)?
            .unwrap_or(row);
        if row.columns[0] < self.first_tag {
            self.echelon.insert(row);
            self.standard.push(m);
            self.forms.insert(m, form.clone());
            return Ok((form, None));
        }
        let term = |&tag: &u32| {
            self.standard
                .get((tag - self.first_tag) as usize)
                .copied()
                .unwrap_or(m)
        };
        let rising = ring.poly(row.columns.iter().map(term).collect(), row.vector);
        let relation = ring.select(&rising, (0..rising.len() as u32).rev().collect())?;
        Ok((form, Some(relation)))
    }
}
