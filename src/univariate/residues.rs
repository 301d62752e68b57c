//! Polynomials modulo a prime below 2⁶⁴.

use num_bigint::BigInt;

use super::FiniteField;
use crate::algebra::{Result, prime};
use crate::control::Cancel;
use crate::matrix::dense::vectors;

/// The ring of polynomials modulo this prime. A polynomial is the vector of its coefficients.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Residues {
    pub p: u64,
}

impl FiniteField for Residues {
    type Element = u64;

    fn characteristic(&self) -> BigInt {
        self.p.into()
    }

    fn element(&self, digits: &[BigInt]) -> u64 {
        prime::residue(&digits[0], self.p)
    }

    fn digits(&self, &a: &u64) -> Vec<BigInt> {
        vec![a.into()]
    }

    fn add(&self, &a: &u64, &b: &u64) -> u64 {
        prime::add(a, b, self.p)
    }

    fn negate(&self, &a: &u64) -> u64 {
        self.negated(a)
    }

    fn multiply(&self, &a: &u64, &b: &u64) -> u64 {
        self.times(a, b)
    }

    fn invert(&self, &a: &u64) -> u64 {
        self.reciprocal(a)
    }

    fn add_multiple(&self, target: &mut [u64], source: &[u64], factor: u64) {
        if self.has_kernels() {
            return vectors::add_multiple(target, source, factor as u32, self.p as u32);
        }
        prime::add_multiple(target, source, factor, self.p);
    }
}

impl Residues {
    fn has_kernels(self) -> bool {
        self.p < 1 << 31
    }

    pub(crate) fn times(self, a: u64, b: u64) -> u64 {
        prime::multiply(a, b, self.p)
    }

    pub(crate) fn negated(self, a: u64) -> u64 {
        if a == 0 { 0 } else { self.p - a }
    }

    pub(crate) fn reciprocal(self, a: u64) -> u64 {
        prime::inverse(a, self.p)
    }

    /// The sum of the products, as far as both go.
    pub(crate) fn dot(self, a: &[u64], b: &[u64]) -> u64 {
        if self.has_kernels() {
            (vectors::dot(a, b) % u128::from(self.p)) as u64
        } else {
            prime::dot(a, b, self.p)
        }
    }

    /// The products of a with each of the others modulo a monic f, with their leading zeros. All have a lower degree than f.
    pub(crate) fn products_modulo(
        self,
        a: &[u64],
        others: &[Vec<u64>],
        f: &[u64],
        cancel: &Cancel,
    ) -> Result<Vec<Vec<u64>>> {
        let degree = f.len() - 1;
        let coefficient = |power: usize| a.get(power).copied().unwrap_or(0);
        // The top coefficient of each a·tᵏ modulo f. They are the series of a/f, and are kept with the newest first.
        let mut tops = vec![0; degree];
        let descending: Vec<u64> = f[..degree].iter().rev().copied().collect();
        for index in (0..degree).rev() {
            let known = self.dot(&descending, &tops[index + 1..]);
            tops[index] = prime::add(coefficient(index), self.negated(known), self.p);
        }
        tops.reverse();
        // For one power of t after another, its coefficient in each a·tᵏ. Multiplying by t shifts it, and takes off the top times f.
        let mut row = vec![0; 2 * degree];
        let mut products = vec![Vec::with_capacity(degree); others.len()];
        for power in 0..degree {
            cancel.check()?;
            let row = &mut row[degree - power..][..degree];
            row[0] = coefficient(power);
            self.add_multiple(&mut row[1..], &tops, self.negated(f[power]));
            for (product, other) in products.iter_mut().zip(others) {
                product.push(self.dot(row, other));
            }
        }
        Ok(products)
    }

    /// The monic polynomial of the shortest linear recurrence of a sequence, by Berlekamp and Massey.
    pub(crate) fn minimal_polynomial(self, sequence: &[u64], cancel: &Cancel) -> Result<Vec<u64>> {
        let reversed: Vec<u64> = sequence.iter().rev().copied().collect();
        // The present recurrence and the one before its last lengthening, with the newest term first.
        let mut recurrence = vec![1];
        let mut earlier = vec![1];
        let mut earlier_inverse = 1;
        let mut shift = 0;
        for index in 0..sequence.len() {
            cancel.check()?;
            shift += 1;
            let discrepancy = self.dot(&recurrence, &reversed[sequence.len() - 1 - index..]);
            if discrepancy == 0 {
                continue;
            }
            let factor = self.negated(self.times(discrepancy, earlier_inverse));
            let length = recurrence.len() - 1;
            if 2 * length > index {
                self.add_multiple(&mut recurrence[shift..], &earlier, factor);
                continue;
            }
            let before = recurrence.clone();
            recurrence.resize(index + 2 - length, 0);
            self.add_multiple(&mut recurrence[shift..], &earlier, factor);
            earlier = before;
            earlier_inverse = self.reciprocal(discrepancy);
            shift = 0;
        }
        recurrence.reverse();
        Ok(recurrence)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fibonacci_numbers_have_their_recurrence() {
        for p in [7, 32003, (1 << 61) - 1] {
            let ring = Residues { p };
            let cancel = &Cancel::default();
            let golden = ring
                .minimal_polynomial(&[0, 1, 1, 2, 3, 5, 8 % p, 13 % p], cancel)
                .unwrap();
            assert_eq!(golden, [p - 1, p - 1, 1]);
            // t(t − 1) = 1 modulo t² − t − 1.
            let inverse_of_t = |f: &[u64]| {
                ring.inverse_modulo(&[0, 1], f, &Default::default())
                    .unwrap()
            };
            assert_eq!(inverse_of_t(&golden), Some(vec![p - 1, 1]));
            assert_eq!(inverse_of_t(&[0, 1, 1]), None);
        }
    }
}
