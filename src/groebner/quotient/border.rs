//! Multiplication in the quotient by a zero-dimensional ideal.

use rustc_hash::FxHashMap;

use crate::algebra::Result;
use crate::algebra::monomial::Monomial;
use crate::groebner::{Divisors, MarkedPolynomial, Ring};
use crate::matrix::{Head, Pivots, Row};

/// The quotient ring as a vector space, with as much of its multiplication as has been needed.
///
/// Columns are laid out as border, then staircase. A normal form is a row whose first entry is a scale
/// and whose rest lies on the staircase.
pub(crate) struct Quotient {
    divisors: Divisors,
    pub staircase: Vec<Monomial>,
    /// The first column of the staircase. Border columns are handed out downwards from it.
    pub base: u32,
    columns: FxHashMap<Monomial, u32>,
    /// For each variable and standard monomial, the column of their product, once it has been asked for.
    products: Vec<Vec<Option<u32>>>,
    border: Pivots,
}

impl Quotient {
    pub(crate) fn new(divisors: Divisors, staircase: Vec<Monomial>, n: usize) -> Self {
        let size = staircase.len();
        let base = (n * staircase.len()) as u32;
        let columns = staircase.iter().copied().zip(base..).collect();
        Self {
            divisors,
            staircase,
            base,
            columns,
            products: vec![Vec::new(); n],
            border: Pivots::new((n + 1) * size),
        }
    }

    /// Learns the products of a variable with the standard monomials in these columns.
    fn extend(
        &mut self,
        ring: &mut Ring,
        index: usize,
        columns: impl Iterator<Item = u32>,
    ) -> Result<()> {
        let variable = ring.monomials.variable(index)?;
        let mut products = Vec::new();
        for k in columns.map(|column| (column - self.base) as usize) {
            products.push((k, ring.monomials.product(variable, self.staircase[k])?));
        }
        let unknown = products
            .iter()
            .filter(|(_, m)| !self.columns.contains_key(m));
        let unknown: Vec<_> = unknown.map(|&(_, m)| ring.monomial(m)).collect();
        if !unknown.is_empty() {
            self.learn(&ring.lift_by(&unknown, &self.divisors)?);
        }
        for (k, m) in products {
            self.products[index][k] = Some(self.columns[&m]);
        }
        Ok(())
    }

    /// Takes in new monomials of the border, each less its normal form.
    pub(crate) fn learn(&mut self, rules: &[MarkedPolynomial]) {
        for p in rules {
            self.columns
                .insert(p.leading(), self.base - 1 - self.border.len() as u32);
            self.border.insert(Row {
                columns: p.terms.iter().map(|m| self.columns[m]).collect(),
                vector: p.vector.clone(),
            });
        }
    }

    /// The normal form of 1.
    pub(crate) fn one(&self, ring: &mut Ring) -> Result<Row> {
        let vector = ring.reducer.select(&ring.reducer.one.clone(), vec![0, 0])?;
        Ok(Row {
            columns: [0, self.base].into(),
            vector,
        })
    }

    /// The normal form of a variable times a normal form.
    pub(crate) fn multiply(&mut self, ring: &mut Ring, index: usize, form: &Row) -> Result<Row> {
        let size = self.staircase.len();
        let base = self.base;
        let tail = &form.columns[1..];
        self.products[index].resize(size, None);
        let unknown: Vec<u32> = tail
            .iter()
            .copied()
            .filter(|&column| self.products[index][(column - base) as usize].is_none())
            .collect();
        self.extend(ring, index, unknown.into_iter())?;
        let shifted = tail
            .iter()
            .map(|&column| self.products[index][(column - base) as usize].unwrap_or(0));
        let row = Row {
            columns: std::iter::once(0).chain(shifted).collect(),
            vector: form.vector.clone(),
        };
        Ok(ring
            .reducer
            .reduce_one(&self.border, &row, Head::Kept)?
            .unwrap_or(row))
    }

    /// The polynomial whose leading term is m and whose other terms are those of a normal form.
    pub(crate) fn poly(&self, ring: &Ring, m: Monomial, form: &Row) -> MarkedPolynomial {
        let tail = form.columns[1..]
            .iter()
            .map(|&column| self.staircase[(column - self.base) as usize]);
        ring.poly(
            std::iter::once(m).chain(tail).collect(),
            form.vector.clone(),
        )
    }

    /// Each of these monomials less its normal form, found by multiplying up from 1 a variable at a time.
    pub(crate) fn rewritten(
        &mut self,
        ring: &mut Ring,
        monomials: &[Monomial],
    ) -> Result<Vec<MarkedPolynomial>> {
        let unit = Row {
            columns: [self.base].into(),
            vector: ring.reducer.one.clone(),
        };
        let negated = ring
            .reducer
            .reduce_one(&self.border, &unit, Head::Lifted)?
            .unwrap_or(unit);
        let mut forms = FxHashMap::from_iter([(ring.monomials.one()?, negated)]);
        for &m in monomials {
            let mut chain = Vec::new();
            let mut known = m;
            while let Some(index) = ring
                .monomials
                .exponents(known)
                .iter()
                .rposition(|&e| e > 0)
                .filter(|_| !forms.contains_key(&known))
            {
                ring.control().spend(100)?;
                chain.push((known, index));
                let variable = ring.monomials.variable(index)?;
                known = ring.monomials.quotient(known, variable)?;
            }
            for (next, index) in chain.into_iter().rev() {
                let form =
                    self.multiply(ring, index, &forms[&std::mem::replace(&mut known, next)])?;
                forms.insert(next, form);
            }
        }
        Ok(monomials
            .iter()
            .map(|&m| self.poly(ring, m, &forms[&m]))
            .collect())
    }
}
