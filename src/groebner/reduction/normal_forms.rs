//! Normal forms, lifts and inter-reduction. None needs an order: the marked leading terms say enough.

use super::macaulay::{Columns, Multiple};
use crate::algebra::monomial::Monomial;
use crate::algebra::{Order, Result};
use crate::control::FastPath;
use crate::groebner::quotient::border::Quotient;
use crate::groebner::quotient::multiplication::MOST_STANDARD;
use crate::groebner::{Divisors, MarkedPolynomial, Ring};
use crate::matrix::{Head, Row};

/// The most standard monomials, and the highest degree, with which a lift multiplies in the quotient.
const LARGEST_QUOTIENT: usize = 4096;

fn highest_degree(polys: &[MarkedPolynomial]) -> u32 {
    polys.iter().map(|p| p.degree).max().unwrap_or(0)
}

/// Each polynomial as its own multiple by 1.
fn as_they_are<'p>(polys: impl IntoIterator<Item = &'p MarkedPolynomial>) -> Vec<Multiple<'p>> {
    polys.into_iter().map(|p| (p.leading(), p)).collect()
}

impl Ring<'_> {
    /// Divides polynomials in one matrix, and gives those that are not zero then. Each rule serves for its own leading term alone.
    fn divide(
        &mut self,
        polys: &[MarkedPolynomial],
        divisors: &Divisors,
        rules: &[MarkedPolynomial],
        head: Head,
        columns: Columns,
    ) -> Result<Vec<MarkedPolynomial>> {
        let matrix = self.matrix(
            divisors,
            &as_they_are(rules),
            &as_they_are(polys),
            head,
            columns,
        )?;
        let rows = self.reducer.reduce(&matrix.pivots, &matrix.rows, head)?;
        let left = |(row, p): (Option<Row>, &MarkedPolynomial)| {
            let row = row?;
            let kept = &p.terms[..head.skipped()];
            let rest = row.columns[kept.len()..]
                .iter()
                .map(|&column| &matrix.monomials[column as usize]);
            Some(self.poly(kept.iter().chain(rest).copied().collect(), row.vector))
        };
        Ok(rows.into_iter().zip(polys).filter_map(left).collect())
    }

    /// Whether every polynomial leaves the remainder zero.
    pub(crate) fn all_reduce_to_zero(
        &mut self,
        polys: &[MarkedPolynomial],
        divisors: &[MarkedPolynomial],
    ) -> Result<bool> {
        let divisors = Divisors::new(&self.monomials, divisors);
        let left = self.divide(polys, &divisors, &[], Head::Reduced, Columns::Unordered)?;
        Ok(left.is_empty())
    }

    /// Each polynomial less its normal form. No term of one may survive in its normal form.
    pub(crate) fn lift(
        &mut self,
        polys: &[MarkedPolynomial],
        basis: &[MarkedPolynomial],
    ) -> Result<Vec<MarkedPolynomial>> {
        let divisors = Divisors::new(&self.monomials, basis);
        let degree = highest_degree(polys);
        let excess = degree.saturating_sub(highest_degree(basis));
        if self
            .control()
            .pays(FastPath::LiftInQuotient, excess as usize)
            && degree as usize <= LARGEST_QUOTIENT
            && self.is_zero_dimensional(basis)
            && let Some(staircase) = self.staircase(&divisors, LARGEST_QUOTIENT)?
        {
            self.control()
                .cancel
                .strategy()
                .record(FastPath::LiftInQuotient);
            let rules = self.rules_in_quotient(polys, divisors, staircase)?;
            let none = &Divisors::new(&self.monomials, []);
            return self.divide(polys, none, &rules, Head::Lifted, Columns::Unordered);
        }
        self.lift_by(polys, &divisors)
    }

    /// The normal forms that are not zero, marked by the order of the basis, if that has finitely many standard monomials.
    pub(crate) fn normal_forms_in_quotient(
        &mut self,
        polys: &[MarkedPolynomial],
        basis: &[MarkedPolynomial],
        order: &Order,
    ) -> Result<Option<Vec<MarkedPolynomial>>> {
        let divisors = Divisors::new(&self.monomials, basis);
        let Some(staircase) = self.staircase(&divisors, MOST_STANDARD)? else {
            return Ok(None);
        };
        let rules = self.rules_in_quotient(polys, divisors, staircase)?;
        let none = &Divisors::new(&self.monomials, []);
        self.divide(
            polys,
            none,
            &rules,
            Head::Reduced,
            Columns::PivotsFirst(order),
        )
        .map(Some)
    }

    /// Each monomial of the polynomials that is not standard, less its normal form.
    ///
    /// Far above the staircase, division meets nearly every monomial on its way down. Multiplying up from 1 meets none.
    fn rules_in_quotient(
        &mut self,
        polys: &[MarkedPolynomial],
        divisors: Divisors,
        staircase: Vec<Monomial>,
    ) -> Result<Vec<MarkedPolynomial>> {
        let mut monomials: Vec<_> = polys.iter().flat_map(|p| &p.terms).copied().collect();
        monomials.sort_unstable();
        monomials.dedup();
        monomials.retain(|&m| divisors.find(&self.monomials, m).is_some());
        let mut quotient = Quotient::new(divisors, staircase, self.variables());
        quotient.rewritten(self, &monomials)
    }

    /// [`Self::lift`] by division.
    pub(crate) fn lift_by(
        &mut self,
        polys: &[MarkedPolynomial],
        divisors: &Divisors,
    ) -> Result<Vec<MarkedPolynomial>> {
        self.divide(polys, divisors, &[], Head::Lifted, Columns::Unordered)
    }

    /// Each polynomial with its tail in normal form.
    pub(crate) fn reduce_tails(
        &mut self,
        polys: &[MarkedPolynomial],
        divisors: &Divisors,
    ) -> Result<Vec<MarkedPolynomial>> {
        self.divide(polys, divisors, &[], Head::Kept, Columns::Unordered)
    }

    /// Makes a minimal basis reduced. Its first `settled` polynomials are known not to reduce one another.
    pub(crate) fn interreduce(
        &mut self,
        mut basis: Vec<MarkedPolynomial>,
        settled: usize,
    ) -> Result<Vec<MarkedPolynomial>> {
        let all = Divisors::new(&self.monomials, &basis);
        let indices = self.with_reducible_tails(&basis, settled, &all)?;
        if indices.is_empty() {
            return Ok(basis);
        }
        let polys: Vec<_> = indices.iter().map(|&index| basis[index].clone()).collect();
        for (index, reduced) in indices.into_iter().zip(self.reduce_tails(&polys, &all)?) {
            basis[index] = reduced;
        }
        Ok(basis)
    }

    /// The indices of the polynomials in whose tail some term is divisible by a leading term.
    fn with_reducible_tails(
        &mut self,
        basis: &[MarkedPolynomial],
        settled: usize,
        all: &Divisors,
    ) -> Result<Vec<usize>> {
        // For each monomial that has been met, its mark is 1 if it is standard and 2 if not.
        let mut marks = std::mem::take(&mut self.marks);
        marks.resize(marks.len().max(self.monomials.len()), 0);
        let mut met = Vec::new();
        let table = &self.monomials;
        let unsettled = Divisors::new(table, &basis[settled..]);
        let mut indices = Vec::new();
        for (index, p) in basis.iter().enumerate() {
            self.control().spend(p.len())?;
            // No settled leading term divides a term of a settled tail, so the shorter test gives the whole answer.
            let divisors = if index < settled { &unsettled } else { all };
            let is_divisible = |&m: &Monomial| {
                if marks[m as usize] == 0 {
                    marks[m as usize] = 1 + u32::from(divisors.find(table, m).is_some());
                    met.push(m as usize);
                }
                marks[m as usize] == 2
            };
            if p.tail().iter().any(is_divisible) {
                indices.push(index);
            }
        }
        met.into_iter().for_each(|m| marks[m] = 0);
        self.marks = marks;
        Ok(indices)
    }

    /// The reduced basis from any Gröbner basis.
    pub(crate) fn reduced_basis(
        &mut self,
        basis: Vec<MarkedPolynomial>,
    ) -> Result<Vec<MarkedPolynomial>> {
        self.interreduce(self.minimal_basis(basis), 0)
    }

    /// A Gröbner basis without the polynomials whose leading terms are multiples of others.
    pub(crate) fn minimal_basis(&self, mut basis: Vec<MarkedPolynomial>) -> Vec<MarkedPolynomial> {
        basis.sort_by_key(|p| (self.monomials.degree(p.leading()), p.len()));
        let mut minimal = Divisors::new(&self.monomials, []);
        for p in basis {
            if minimal.find(&self.monomials, p.leading()).is_none() {
                minimal.push(&self.monomials, p);
            }
        }
        minimal.into_polys()
    }
}
