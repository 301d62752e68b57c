//! Perturbed weights: e^(d−1)·r₁ + … + e·r_(d−1) + r_d for the rows r of an order.

use num_bigint::BigInt;
use num_traits::One;

use super::walker::{Walker, leading_and_other};
use crate::algebra::{Order, Result, Weight};

/// The first rows of an order's square matrix.
pub(crate) struct Rows(Vec<Weight>);

impl Rows {
    pub(crate) fn of(order: &Order, degree: usize) -> Self {
        Self(order.independent_rows(degree))
    }

    pub(crate) fn all(&self) -> &[Weight] {
        &self.0
    }

    /// The sum of the largest entries of all rows but the first.
    pub(crate) fn later_entries(&self) -> BigInt {
        self.0.iter().skip(1).map(Weight::largest).sum()
    }

    /// The base e that suits polynomials up to this total degree.
    pub(crate) fn base(&self, total_degree: u32) -> BigInt {
        self.later_entries() * total_degree + 1
    }

    /// Tran's base, from Kalkbrener's bound on the degrees in a neighbouring cone.
    pub(crate) fn tran_base(&self, total_degree: u32) -> BigInt {
        let variables = self.0[0].len();
        let degree = BigInt::from(total_degree);
        self.largest() * (2 * &degree * &degree + (variables + 1) * degree)
    }

    pub(crate) fn largest(&self) -> BigInt {
        self.0
            .iter()
            .map(Weight::largest)
            .max()
            .unwrap_or_else(BigInt::one)
    }

    /// The entries of the perturbed weight, before they lose their common factor.
    pub(crate) fn combination(&self, base: &BigInt) -> Vec<BigInt> {
        let entry = |i: usize| {
            self.0
                .iter()
                .fold(BigInt::ZERO, |sum, row| sum * base + &row.entries()[i])
        };
        (0..self.0[0].len()).map(entry).collect()
    }

    pub(crate) fn perturb(&self, base: &BigInt) -> Weight {
        Weight::direction(self.combination(base))
    }
}

impl Walker<'_, '_, '_> {
    /// The perturbation of the target for the present basis. It may miss the target cone.
    pub(super) fn perturbed_goal(&self, degree: usize) -> Weight {
        let rows = Rows::of(&self.target, degree);
        rows.perturb(&rows.base(self.degree()))
    }

    /// Like [`Self::perturbed_goal`], with a smaller base from degree 4 on.
    pub(super) fn small_goal(&self, degree: usize) -> Weight {
        let rows = Rows::of(&self.target, degree);
        let base = rows.base(self.degree());
        let small =
            (3 < degree && BigInt::from(degree) < base).then(|| rows.perturb(&(&base / degree)));
        small
            .filter(Weight::is_admissible)
            .unwrap_or_else(|| rows.perturb(&base))
    }

    /// A perturbation of the present order that lies in the present cone.
    pub(super) fn perturbed_start(&self, degree: usize) -> Result<Weight> {
        let rows = Rows::of(&self.order, degree);
        let table = &self.ring.monomials;
        let base = rows.base(self.degree());
        let start = rows.perturb(&base);
        self.ring
            .control()
            .spend(self.basis.iter().map(|p| 10 * p.len()).sum())?;
        let mut pairs = leading_and_other(&self.basis);
        let inside = pairs.all(|[leading, term]| {
            start
                .compare(table.exponents(leading), table.exponents(term))
                .is_ge()
        });
        // A row with entries of both signs can separate two terms by twice the degree.
        Ok(if inside {
            start
        } else {
            rows.perturb(&(base * 2))
        })
    }
}
