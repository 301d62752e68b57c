//! Finite fields, and Euclid's algorithm for their polynomials.

use num_bigint::BigInt;

use crate::algebra::{Result, prime};
use crate::control::Control;

pub(super) fn trimmed<E: Default + PartialEq>(mut a: Vec<E>) -> Vec<E> {
    while a.last() == Some(&E::default()) {
        a.pop();
    }
    a
}

/// A polynomial over a field, as the vector of its coefficients.
pub(crate) type Over<F> = Vec<<F as FiniteField>::Element>;

/// A finite field. It gives the arithmetic of its elements, and gets that of its polynomials.
///
/// Whatever takes quadratic time polls a [`Control`] at each row of its work.
pub(crate) trait FiniteField {
    /// Its default is zero.
    type Element: Clone + Default + Ord;

    fn characteristic(&self) -> BigInt;

    /// The degree over the prime field.
    fn degree(&self) -> usize {
        1
    }

    /// The element with these coefficients of the powers of the field's generator. There is at least one.
    fn element(&self, digits: &[BigInt]) -> Self::Element;

    /// The reverse of [`Self::element`], from 0 to p − 1.
    fn digits(&self, a: &Self::Element) -> Vec<BigInt>;

    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    fn negate(&self, a: &Self::Element) -> Self::Element;

    fn multiply(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// For an element other than zero.
    fn invert(&self, a: &Self::Element) -> Self::Element;

    fn size(&self) -> BigInt {
        self.characteristic().pow(self.degree() as u32)
    }

    fn one(&self) -> Self::Element {
        self.element(&[1.into()])
    }

    fn power(&self, a: &Self::Element, exponent: &BigInt) -> Self::Element {
        let mut result = self.one();
        for bit in (0..exponent.bits()).rev() {
            result = self.multiply(&result, &result);
            if exponent.bit(bit) {
                result = self.multiply(&result, a);
            }
        }
        result
    }

    fn random(&self, rng: &mut fastrand::Rng) -> Self::Element {
        let p = self.characteristic();
        let digits = (0..self.degree()).map(|_| prime::random_below(&p, || rng.u32(..)));
        self.element(&digits.collect::<Vec<_>>())
    }

    /// Adds a multiple of the source to the target, as far as both go.
    fn add_multiple(
        &self,
        target: &mut [Self::Element],
        source: &[Self::Element],
        factor: Self::Element,
    ) {
        for (sum, value) in target.iter_mut().zip(source) {
            *sum = self.add(sum, &self.multiply(value, &factor));
        }
    }

    fn scaled(&self, a: &[Self::Element], factor: Self::Element) -> Over<Self> {
        let mut result = vec![Default::default(); a.len()];
        self.add_multiple(&mut result, a, factor);
        result
    }

    fn monic(&self, a: &[Self::Element]) -> Over<Self> {
        a.last()
            .map_or_else(Vec::new, |leading| self.scaled(a, self.invert(leading)))
    }

    fn difference(&self, a: &[Self::Element], b: &[Self::Element]) -> Over<Self> {
        let mut result = a.to_vec();
        result.resize(a.len().max(b.len()), Default::default());
        self.add_multiple(&mut result, b, self.negate(&self.one()));
        trimmed(result)
    }

    fn product(
        &self,
        a: &[Self::Element],
        b: &[Self::Element],
        control: &Control,
    ) -> Result<Over<Self>> {
        let zero = Self::Element::default();
        let mut result = vec![zero.clone(); a.len() + b.len()];
        for (power, factor) in a.iter().enumerate().filter(|(_, factor)| **factor != zero) {
            control.cancel.check()?;
            self.add_multiple(&mut result[power..], b, factor.clone());
        }
        Ok(trimmed(result))
    }

    fn derivative(&self, a: &[Self::Element]) -> Over<Self> {
        let term =
            |(power, value): (usize, _)| self.multiply(value, &self.element(&[power.into()]));
        trimmed(a.iter().enumerate().skip(1).map(term).collect())
    }

    /// The quotient and the remainder. The divisor is not zero.
    fn divide(
        &self,
        mut a: Over<Self>,
        b: &[Self::Element],
        control: &Control,
    ) -> Result<[Over<Self>; 2]> {
        let degree = b.len() - 1;
        let inverse = self.invert(&b[degree]);
        let mut quotient = vec![Default::default(); a.len().saturating_sub(degree)];
        for power in (0..quotient.len()).rev() {
            control.cancel.check()?;
            if a[power + degree] != Default::default() {
                quotient[power] = self.multiply(&a[power + degree], &inverse);
                self.add_multiple(&mut a[power..], b, self.negate(&quotient[power]));
            }
        }
        Ok([quotient, trimmed(a)])
    }

    /// A function that gives remainders on division by f, for a caller that needs many.
    fn remainders_by(
        &self,
        f: &[Self::Element],
        control: &Control,
    ) -> Result<impl Fn(Over<Self>) -> Result<Over<Self>>> {
        Ok(|a| self.divide(a, f, control).map(|[_, remainder]| remainder))
    }

    /// The monic gcd.
    fn gcd(
        &self,
        a: &[Self::Element],
        b: &[Self::Element],
        control: &Control,
    ) -> Result<Over<Self>> {
        let mut larger = a.to_vec();
        let mut smaller = b.to_vec();
        while !smaller.is_empty() {
            let [_, remainder] = self.divide(larger, &smaller, control)?;
            larger = std::mem::replace(&mut smaller, remainder);
        }
        Ok(self.monic(&larger))
    }

    fn is_squarefree(&self, f: &[Self::Element], control: &Control) -> Result<bool> {
        Ok(self.gcd(f, &self.derivative(f), control)?.len() == 1)
    }

    /// The inverse of a modulo f, if there is one.
    fn inverse_modulo(
        &self,
        a: &[Self::Element],
        f: &[Self::Element],
        control: &Control,
    ) -> Result<Option<Over<Self>>> {
        // Each remainder is its cofactor times a, modulo f.
        let mut larger = f.to_vec();
        let mut smaller = trimmed(a.to_vec());
        let mut cofactors = [Vec::new(), vec![self.one()]];
        while smaller.len() > 1 {
            let [quotient, remainder] = self.divide(larger, &smaller, control)?;
            larger = std::mem::replace(&mut smaller, remainder);
            let taken = self.product(&quotient, &cofactors[1], control)?;
            cofactors[0] = self.difference(&cofactors[0], &taken);
            cofactors.swap(0, 1);
        }
        Ok(smaller
            .first()
            .map(|gcd| self.scaled(&cofactors[1], self.invert(gcd))))
    }
}
