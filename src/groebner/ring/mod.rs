//! The setting of one computation: its monomials and its coefficients.

pub(crate) mod divisors;
mod input;
pub(crate) mod output;
pub(crate) mod packed;
pub(crate) mod products;
pub(crate) mod reporter;

use std::sync::{Arc, OnceLock};

use num_rational::BigRational;
use rustc_hash::FxHashMap;

use self::products::Products;
use crate::algebra::monomial::{Monomial, Monomials};
use crate::algebra::{Field, Order, Polynomial, Result, grading};
use crate::control::Control;
use crate::matrix::{RowReducer, Vector, domain_of};

/// A marked polynomial, known up to a constant factor. The leading term is first and the tail is in no order,
/// so a change of monomial order costs nothing where the leading term stays.
pub(crate) type MarkedPolynomial = Arc<MarkedTerms>;

pub(crate) struct MarkedTerms {
    pub terms: Vec<Monomial>,
    pub vector: Arc<Vector>,
    pub degree: u32,
    /// How it came from an earlier polynomial with the same leading term, if that is known.
    growth: Option<Growth>,
    /// What the listener was given, so that steps share it.
    pub(super) exported: OnceLock<Arc<Polynomial>>,
    leading_monomial: OnceLock<MarkedPolynomial>,
}

/// With this, a search through all terms of a polynomial can go on from its result for an earlier one.
pub(crate) struct Growth {
    /// The number of the earlier polynomial's vector.
    pub from: usize,
    /// The terms that it lacked.
    pub gained: Vec<Monomial>,
}

impl MarkedTerms {
    pub(crate) fn leading(&self) -> Monomial {
        self.terms[0]
    }

    pub(crate) fn tail(&self) -> &[Monomial] {
        &self.terms[1..]
    }

    pub(crate) fn len(&self) -> usize {
        self.terms.len()
    }

    /// Where a search through the tail can go on: its result so far, and the terms that it has still to look at.
    ///
    /// `known` has earlier results by the numbers of their vectors. Such a result may rest on a term that is gone.
    pub(crate) fn resume_search<T: Copy + Default>(
        &self,
        known: &FxHashMap<usize, T>,
    ) -> (T, &[Monomial]) {
        if let Some(&found) = known.get(&self.vector.id) {
            return (found, &[]);
        }
        let growth = self.growth.as_ref();
        let resumed =
            growth.and_then(|growth| Some((*known.get(&growth.from)?, &growth.gained[..])));
        resumed.unwrap_or((T::default(), self.tail()))
    }

    /// Whether it has the term on which a result of [`Self::resume_search`] rests. Only a polynomial that grew can lack that.
    pub(crate) fn has_kept(&self, term: Monomial) -> bool {
        self.growth.is_none() || self.terms.contains(&term)
    }
}

/// A polynomial ring in which one computation takes place.
pub(crate) struct Ring<'a> {
    pub field: Field,
    /// Whether that is a prime field which stands in for Q, so that its residues are never shown.
    pub stands_in_for_q: bool,
    pub reducer: RowReducer<'a>,
    pub monomials: Monomials,
    /// Scratch with one entry for each monomial, all zero between uses.
    pub marks: Vec<u32>,
    /// Scratch for the products of monomials.
    pub(super) products: Products,
    /// The rational coefficients of the inputs on the log.
    pub inputs: Vec<Vec<BigRational>>,
}

impl<'a> Ring<'a> {
    pub(crate) fn new(field: Field, variables: usize, control: &'a Control) -> Self {
        Self {
            field,
            stands_in_for_q: false,
            reducer: RowReducer::new(domain_of(field), control),
            monomials: table(variables, control),
            marks: Vec::new(),
            products: Products::default(),
            inputs: Vec::new(),
        }
    }

    /// Records all arithmetic from the start. The field then stands in for Q.
    pub(crate) fn learning(self) -> Self {
        Self {
            stands_in_for_q: true,
            reducer: self.reducer.learning(),
            ..self
        }
    }

    pub(crate) fn variables(&self) -> usize {
        self.monomials.variables()
    }

    pub(crate) fn control(&self) -> &'a Control {
        self.reducer.control
    }

    pub(crate) fn poly(&self, terms: Vec<Monomial>, vector: Arc<Vector>) -> MarkedPolynomial {
        let degrees = terms.iter().map(|&m| self.monomials.degree(m));
        let degree = degrees.fold(0, u32::max);
        Self::grown_poly(terms, vector, degree, None)
    }

    /// The same for a caller that knows the degree.
    pub(crate) fn grown_poly(
        terms: Vec<Monomial>,
        vector: Arc<Vector>,
        degree: u32,
        growth: Option<Growth>,
    ) -> MarkedPolynomial {
        Arc::new(MarkedTerms {
            growth,
            terms,
            vector,
            degree,
            exported: OnceLock::new(),
            leading_monomial: OnceLock::new(),
        })
    }

    pub(crate) fn monomial(&self, m: Monomial) -> MarkedPolynomial {
        self.poly(vec![m], self.reducer.one.clone())
    }

    pub(crate) fn leading_monomial(&self, p: &MarkedPolynomial) -> MarkedPolynomial {
        if p.len() == 1 {
            p.clone()
        } else {
            p.leading_monomial
                .get_or_init(|| self.monomial(p.leading()))
                .clone()
        }
    }

    /// The terms at these indices, the first as the leading term.
    pub(crate) fn select(
        &mut self,
        p: &MarkedPolynomial,
        indices: Vec<u32>,
    ) -> Result<MarkedPolynomial> {
        let terms = indices
            .iter()
            .map(|&index| p.terms[index as usize])
            .collect();
        let vector = self.reducer.select(&p.vector, indices)?;
        Ok(self.poly(terms, vector))
    }

    /// The same polynomial with the term at this index as its leading term.
    pub(crate) fn mark_at(
        &mut self,
        p: &MarkedPolynomial,
        index: usize,
    ) -> Result<MarkedPolynomial> {
        if index == 0 {
            return Ok(p.clone());
        }
        let mut indices: Vec<u32> = (0..p.len() as u32).collect();
        indices.swap(0, index);
        self.select(p, indices)
    }

    /// The index of the largest term.
    pub(crate) fn largest(&self, p: &MarkedPolynomial, order: &Order) -> usize {
        (0..p.len())
            .max_by(|&i, &j| self.monomials.compare(order, p.terms[i], p.terms[j]))
            .unwrap_or(0)
    }

    pub(crate) fn mark(
        &mut self,
        polys: &[MarkedPolynomial],
        order: &Order,
    ) -> Result<Vec<MarkedPolynomial>> {
        polys
            .iter()
            .map(|p| self.mark_at(p, self.largest(p, order)))
            .collect()
    }

    /// Whether the order picks the leading terms that are marked.
    pub(crate) fn is_marked_by(&self, polys: &[MarkedPolynomial], order: &Order) -> bool {
        polys.iter().all(|p| {
            p.tail()
                .iter()
                .all(|&m| self.monomials.compare(order, p.leading(), m).is_gt())
        })
    }

    /// Positive weights for which the polynomials are homogeneous, if some are found.
    pub(crate) fn grading<'p>(&'p self, polys: &'p [MarkedPolynomial]) -> Option<Vec<u32>> {
        let support =
            |p: &'p MarkedPolynomial| p.terms.iter().map(|&m| self.monomials.exponents(m));
        grading(self.variables(), polys.iter().map(support))
    }

    pub(crate) fn leading_exponents(&self, polys: &[MarkedPolynomial]) -> Vec<Vec<u32>> {
        polys
            .iter()
            .map(|p| self.monomials.exponents(p.leading()).to_vec())
            .collect()
    }

    /// Runs a task on a fresh table of monomials. It is lent the old table, and the fresh one is returned.
    pub(crate) fn in_other_ring<T>(
        &mut self,
        variables: usize,
        task: impl FnOnce(&mut Self, &Monomials) -> Result<T>,
    ) -> Result<(T, Monomials)> {
        let fresh = table(variables, self.control());
        let own = std::mem::replace(&mut self.monomials, fresh);
        let outcome = task(self, &own);
        let other = std::mem::replace(&mut self.monomials, own);
        Ok((outcome?, other))
    }

    /// Copies a polynomial from another table of monomials into this one, through a map of exponents.
    pub(crate) fn adopt(
        &mut self,
        p: &MarkedPolynomial,
        table: &Monomials,
        map: impl Fn(&[u32]) -> Vec<u32>,
    ) -> Result<MarkedPolynomial> {
        let terms = p
            .terms
            .iter()
            .map(|&m| self.monomials.intern(&map(table.exponents(m))))
            .collect::<Result<_>>()?;
        Ok(self.poly(terms, p.vector.clone()))
    }
}

/// A table that keeps to the limit on memory.
fn table(variables: usize, control: &Control) -> Monomials {
    let cancel = control.cancel.clone();
    Monomials::new(variables).guarded_by(move |bytes| cancel.make_room(bytes))
}
