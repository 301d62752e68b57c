//! Normal forms under the basis with which an exchange began, as dense rows over its staircase.

use rustc_hash::FxHashMap;

use super::Row;
use crate::algebra::monomial::Monomial;
use crate::algebra::{Error, Result};
use crate::groebner::Ring;
use crate::matrix::dense::rows::DenseField;
use num_traits::Zero;

/// A variable times a standard monomial.
#[derive(Clone, Copy)]
enum Product {
    Standard(usize),
    Border(Monomial),
}

pub(super) struct StartForms<F: DenseField> {
    pub variables: Vec<Monomial>,
    staircase: Vec<Monomial>,
    pub slot_of: FxHashMap<Monomial, usize>,
    /// The normal forms that are known, of monomials outside the staircase. Those of the leading terms always are.
    known: FxHashMap<Monomial, Row<F>>,
    /// For each variable that has been needed, its product with each standard monomial.
    products: Vec<Vec<Product>>,
}

impl<F: DenseField> StartForms<F> {
    pub(super) fn new(
        ring: &mut Ring,
        staircase: Vec<Monomial>,
        slot_of: FxHashMap<Monomial, usize>,
        corners: FxHashMap<Monomial, Row<F>>,
    ) -> Result<Self> {
        let n = ring.variables();
        Ok(Self {
            variables: (0..n)
                .map(|index| ring.monomials.variable(index))
                .collect::<Result<_>>()?,
            staircase,
            slot_of,
            known: corners,
            products: vec![Vec::new(); n],
        })
    }

    /// The monomial divided by each of its variables, with the index of that, from the last variable on.
    pub(super) fn divisors(&self, ring: &mut Ring, m: Monomial) -> Result<Vec<(usize, Monomial)>> {
        let mut all = Vec::with_capacity(self.variables.len());
        for (index, &variable) in self.variables.iter().enumerate().rev() {
            if ring.monomials.exponents(m)[index] > 0 {
                all.push((index, ring.monomials.quotient(m, variable)?));
            }
        }
        ring.control().spend(40 * all.len())?;
        Ok(all)
    }

    fn list_products(&mut self, ring: &mut Ring, index: usize) -> Result<()> {
        if !self.products[index].is_empty() {
            return Ok(());
        }
        ring.control().spend(30 * self.staircase.len())?;
        for &standard in &self.staircase {
            let m = ring.monomials.product(self.variables[index], standard)?;
            let slot = self.slot_of.get(&m).copied();
            self.products[index].push(slot.map_or(Product::Border(m), Product::Standard));
        }
        Ok(())
    }

    /// Finds the normal form of m from that of a divisor, or else gives the monomials that have to come first.
    fn try_to_find(&mut self, ring: &mut Ring, field: &F, m: Monomial) -> Result<Vec<Monomial>> {
        // Under grevlex, the products of the last variable are the likeliest to be known.
        let mut outside = self.divisors(ring, m)?.into_iter();
        let Some((index, divisor)) = outside.find(|(_, d)| !self.slot_of.contains_key(d)) else {
            return Err(Error::Check(
                "a corner of the staircase has no polynomial".into(),
            ));
        };
        self.list_products(ring, index)?;
        let Some(form) = self.known.get(&divisor) else {
            return Ok(vec![divisor]);
        };
        ring.control().spend(2 * form.len())?;
        let terms = || {
            form.iter()
                .zip(&self.products[index])
                .filter(|(c, _)| !c.is_zero())
        };
        let lacking = terms().filter_map(|(_, product)| match product {
            Product::Border(m) if !self.known.contains_key(m) => Some(*m),
            _ => None,
        });
        let lacking: Vec<Monomial> = lacking.collect();
        if !lacking.is_empty() {
            return Ok(lacking);
        }
        let mut row = vec![F::Entry::zero(); form.len()];
        for (coefficient, product) in terms() {
            match product {
                Product::Standard(slot) => row[*slot] = field.sum(&row[*slot], coefficient),
                Product::Border(m) => {
                    field.add_multiple(&mut row, &self.known[m], coefficient, ring.control())?
                }
            }
        }
        self.known.insert(m, row);
        Ok(Vec::new())
    }

    /// The normal form of a monomial outside the staircase. Chains of divisors are too long for recursion.
    pub(super) fn of(&mut self, ring: &mut Ring, field: &F, m: Monomial) -> Result<&Row<F>> {
        let mut wanted = vec![m];
        while let Some(&next) = wanted.last() {
            if self.known.contains_key(&next) {
                wanted.pop();
            } else {
                wanted.extend(self.try_to_find(ring, field, next)?);
            }
        }
        Ok(&self.known[&m])
    }

    /// Frees a normal form that the walk has left behind. Those next to the staircase serve all others, and stay.
    pub(super) fn forget(&mut self, ring: &mut Ring, m: Monomial) -> Result<()> {
        if self.known.contains_key(&m) {
            let mut divisors = self.divisors(ring, m)?.into_iter();
            if !divisors.any(|(_, divisor)| self.slot_of.contains_key(&divisor)) {
                self.known.remove(&m);
            }
        }
        Ok(())
    }
}
