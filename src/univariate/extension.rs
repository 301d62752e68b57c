//! A finite field as the polynomials over a smaller one, modulo an irreducible polynomial.

use num_bigint::BigInt;

use super::field::{FiniteField, Over, trimmed};
use crate::control::Control;

pub(crate) struct Extension<F: FiniteField> {
    pub base: F,
    /// It is monic.
    pub modulus: Over<F>,
}

impl<F: FiniteField> Extension<F> {
    /// An element times the generator, plus a constant. It keeps its leading zeros.
    fn shifted(&self, a: &[F::Element], constant: F::Element) -> Over<F> {
        let mut shifted = [&[constant], a].concat();
        shifted.resize(self.modulus.len(), Default::default());
        let top = shifted.pop().unwrap_or_default();
        self.base
            .add_multiple(&mut shifted, &self.modulus, self.base.negate(&top));
        shifted
    }
}

impl<F: FiniteField> FiniteField for Extension<F> {
    type Element = Over<F>;

    fn characteristic(&self) -> BigInt {
        self.base.characteristic()
    }

    fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    fn element(&self, digits: &[BigInt]) -> Over<F> {
        let coefficients = digits.chunks(1).rev().map(|digit| self.base.element(digit));
        trimmed(coefficients.fold(Vec::new(), |sum, next| self.shifted(&sum, next)))
    }

    fn digits(&self, a: &Over<F>) -> Vec<BigInt> {
        a.iter().flat_map(|c| self.base.digits(c)).collect()
    }

    fn add(&self, a: &Over<F>, b: &Over<F>) -> Over<F> {
        self.base.difference(a, &self.negate(b))
    }

    fn negate(&self, a: &Over<F>) -> Over<F> {
        self.base.difference(&[], a)
    }

    fn multiply(&self, a: &Over<F>, b: &Over<F>) -> Over<F> {
        self.scaled(std::slice::from_ref(a), b.clone()).remove(0)
    }

    fn invert(&self, a: &Over<F>) -> Over<F> {
        let inverse = self
            .base
            .inverse_modulo(a, &self.modulus, &Control::default());
        inverse.ok().flatten().unwrap_or_default()
    }

    /// Multiplying by the factor is linear over the smaller field, so its matrix is made once for the whole row.
    fn add_multiple(&self, target: &mut [Over<F>], source: &[Over<F>], factor: Over<F>) {
        let zero = F::Element::default();
        let next = |row: &Over<F>| Some(self.shifted(row, zero.clone()));
        let rows: Vec<_> = std::iter::successors(Some(factor), next)
            .take(self.degree())
            .collect();
        for (sum, value) in target.iter_mut().zip(source) {
            if value.is_empty() {
                continue;
            }
            sum.resize(self.degree(), zero.clone());
            for (row, digit) in rows.iter().zip(value).filter(|(_, digit)| **digit != zero) {
                self.base.add_multiple(sum, row, digit.clone());
            }
            *sum = trimmed(std::mem::take(sum));
        }
    }
}
