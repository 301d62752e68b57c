//! Normal forms under the basis with which an exchange began, as dense rows over its staircase.

use num_traits::Zero;
use rustc_hash::FxHashMap;

use super::staircase::{Row, Staircase, slots_in, support};
use crate::algebra::monomial::Monomial;
use crate::algebra::{Error, Result};
use crate::groebner::Ring;
use crate::matrix::dense::rows::DenseField;

/// A variable times a standard monomial.
#[derive(Clone, Copy)]
enum Product {
    Standard(u32),
    Border(Monomial),
}

pub(super) struct StartForms<F: DenseField> {
    pub variables: Vec<Monomial>,
    pub staircase: Staircase,
    /// The normal forms that are known, of monomials outside the staircase. Those of the leading terms always are.
    known: FxHashMap<Monomial, Row<F>>,
    /// For each variable and each slot, their product once it has been needed.
    products: Vec<Vec<Option<Product>>>,
}

impl<F: DenseField> StartForms<F> {
    pub(super) fn new(
        ring: &mut Ring,
        staircase: Staircase,
        corners: FxHashMap<Monomial, Row<F>>,
    ) -> Result<Self> {
        let n = ring.variables();
        Ok(Self {
            variables: (0..n)
                .map(|index| ring.monomials.variable(index))
                .collect::<Result<_>>()?,
            staircase,
            known: corners,
            products: vec![Vec::new(); n],
        })
    }

    /// The first quotient of a monomial by one of its variables that passes a test, with the index of that variable.
    ///
    /// The last variable is tried first, since under grevlex its products are the likeliest to be known.
    pub(super) fn find_divisor(
        &self,
        ring: &mut Ring,
        m: Monomial,
        test: impl Fn(Monomial) -> bool,
    ) -> Result<Option<(usize, Monomial)>> {
        ring.control().spend(10 * self.variables.len())?;
        for (index, &variable) in self.variables.iter().enumerate().rev() {
            if ring.monomials.exponents(m)[index] > 0 {
                let divisor = ring.monomials.quotient(m, variable)?;
                if test(divisor) {
                    return Ok(Some((index, divisor)));
                }
            }
        }
        Ok(None)
    }

    /// The terms of a known normal form times a variable: the slot of each, with its product.
    fn products(
        &mut self,
        ring: &mut Ring,
        of: Monomial,
        variable: usize,
    ) -> Result<Vec<(usize, Product)>> {
        let monomials = self.staircase.monomials();
        let products = &mut self.products[variable];
        products.resize(monomials.len(), None);
        let mut terms = Vec::new();
        for slot in slots_in(support(&self.known[&of])) {
            let product = match products[slot] {
                Some(product) => product,
                None => {
                    let m = ring
                        .monomials
                        .product(self.variables[variable], monomials[slot])?;
                    let standard = |slot| Product::Standard(slot as u32);
                    let slot_of_product = self.staircase.slot_of(m);
                    *products[slot].insert(slot_of_product.map_or(Product::Border(m), standard))
                }
            };
            terms.push((slot, product));
        }
        ring.control()
            .spend(monomials.len() / 8 + 10 * terms.len())?;
        Ok(terms)
    }

    /// Finds the normal form of m from that of a divisor, or else gives the monomials that have to come first.
    fn try_to_find(&mut self, ring: &mut Ring, field: &F, m: Monomial) -> Result<Vec<Monomial>> {
        let is_outside = |divisor| self.staircase.slot_of(divisor).is_none();
        let Some((variable, divisor)) = self.find_divisor(ring, m, is_outside)? else {
            return Err(Error::Check(
                "a corner of the staircase has no polynomial".into(),
            ));
        };
        if !self.known.contains_key(&divisor) {
            return Ok(vec![divisor]);
        }
        let terms = self.products(ring, divisor, variable)?;
        let lacking = terms.iter().filter_map(|(_, product)| match product {
            Product::Border(m) if !self.known.contains_key(m) => Some(*m),
            _ => None,
        });
        let lacking: Vec<Monomial> = lacking.collect();
        if !lacking.is_empty() {
            return Ok(lacking);
        }
        let form = &self.known[&divisor];
        let mut row = vec![F::Entry::zero(); form.len()];
        for (slot, product) in terms {
            match product {
                Product::Standard(to) => {
                    row[to as usize] = field.sum(&row[to as usize], &form[slot])
                }
                Product::Border(m) => {
                    field.add_multiple(&mut row, &self.known[&m], &form[slot], ring.control())?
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
        let is_standard = |divisor| self.staircase.slot_of(divisor).is_some();
        if self.known.contains_key(&m) && self.find_divisor(ring, m, is_standard)?.is_none() {
            self.known.remove(&m);
        }
        Ok(())
    }
}
