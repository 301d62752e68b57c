//! The linear algebra of FGLM: which normal forms depend on the earlier ones.

use rustc_hash::FxHashMap;

use crate::algebra::monomial::Monomial;
use crate::algebra::{Order, Result};
use crate::groebner::quotient::border::Quotient;
use crate::groebner::{MarkedPolynomial, Ring};
use crate::matrix::{Head, Pivots, Row};

/// The search for linear relations. Each normal form enters an echelon form with a tag, in a column of its
/// own, so that a row with only tags left is a relation.
pub(crate) struct Search {
    pub quotient: Quotient,
    /// The indices and the monomials of the variables, from the smallest up.
    pub variables: Vec<(usize, Monomial)>,
    /// The monomials that were found independent, and their normal forms.
    pub standard: Vec<Monomial>,
    forms: FxHashMap<Monomial, Row>,
    echelon: Pivots,
    first_tag: u32,
}

impl Search {
    pub(crate) fn new(
        ring: &mut Ring,
        quotient: Quotient,
        order: &Order,
        kept: &[usize],
    ) -> Result<Self> {
        let size = quotient.staircase.len();
        let first_tag = quotient.base + size as u32;
        let mut variables: Vec<_> = kept
            .iter()
            .map(|&index| Ok((index, ring.monomials.variable(index)?)))
            .collect::<Result<_>>()?;
        variables.sort_by(|a, b| ring.monomials.compare(order, a.1, b.1));
        Ok(Self {
            echelon: Pivots::new(first_tag as usize + size + 1),
            standard: Vec::new(),
            forms: FxHashMap::default(),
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
            .find(|&&(index, _)| ring.monomials.exponents(m)[index] > 0);
        let Some(&(index, variable)) = factor else {
            return self.quotient.one(ring);
        };
        let parent = ring.monomials.quotient(m, variable)?;
        self.quotient.multiply(ring, index, &self.forms[&parent])
    }

    /// The normal form of m, and the relation with that lead if it depends on the standard monomials so far.
    pub(crate) fn test(
        &mut self,
        ring: &mut Ring,
        m: Monomial,
    ) -> Result<(Row, Option<MarkedPolynomial>)> {
        let form = self.normal_form(ring, m)?;
        let tag = self.first_tag + self.standard.len() as u32;
        let row = Row {
            columns: [&[tag], &form.columns[1..]].concat().into(),
            vector: form.vector.clone(),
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
        let ascending = ring.poly(row.columns.iter().map(term).collect(), row.vector);
        let relation = ring.select(&ascending, (0..ascending.len() as u32).rev().collect())?;
        Ok((form, Some(relation)))
    }
}
