//! The rational univariate representation by the last variable (Rouillier, AAECC 9, 1999), at one prime and over Q.

use num_bigint::{BigInt, BigUint};
use num_traits::One;

use super::reconstruction::Vectors;
use crate::algebra::Result;
use crate::algebra::euclid::gcd;
use crate::bigint::Fractions;
use crate::control::Control;
use crate::groebner::quotient::krylov::Shape;
use crate::groebner::quotient::multiplication::Multiplication;
use crate::univariate::{FiniteField, IntegerPolynomial, Residues};

/// The polynomial is reconstructed in this many parts. The denominators of its coefficients grow from the leading term
/// down, so each part is a good guess for the next, and half as many primes suffice.
const PARTS: usize = 12;

/// xᵢ = numerators[i](t)/polynomial′(t) at the roots t of the polynomial, which is squarefree.
pub(crate) struct RationalUnivariate {
    pub polynomial: IntegerPolynomial,
    pub numerators: Vec<IntegerPolynomial>,
}

/// Modulo a prime: the parts of the polynomial, and then the numerators, all descending.
/// `None` unless the ideal is radical and the variable of the matrix separates its solutions.
pub(crate) fn image(matrix: &Multiplication, control: &Control) -> Result<Option<Vectors>> {
    match Shape::find(matrix, matrix.ring.p, control)? {
        Some(shape) => of_shape(shape, matrix.ring, control),
        None => Ok(None),
    }
}

/// [`image`], once the shape has been found.
pub(super) fn of_shape(shape: Shape, ring: Residues, control: &Control) -> Result<Option<Vectors>> {
    if !ring.is_squarefree(&shape.polynomial, control)? {
        return Ok(None);
    }
    let derivative = ring.derivative(&shape.polynomial);
    let Some(mut numerators) = shape.variables_times(&derivative, control)? else {
        return Ok(None);
    };
    numerators
        .iter_mut()
        .for_each(|numerator| numerator.reverse());
    let descending: Vec<u64> = shape.polynomial.into_iter().rev().collect();
    let parts = descending
        .chunks(descending.len().div_ceil(PARTS))
        .map(<[u64]>::to_vec);
    Ok(Some(parts.chain(numerators).collect()))
}

fn from_descending(mut coefficients: Vec<BigInt>) -> IntegerPolynomial {
    coefficients.reverse();
    IntegerPolynomial::new(coefficients)
}

impl RationalUnivariate {
    /// From the vectors of [`image`] over Q, for so many variables.
    pub(crate) fn from_vectors(vectors: Vec<Fractions>, variables: usize) -> Self {
        let mut common = BigUint::one();
        for vector in vectors.iter().rev() {
            common *= &vector.denominator / gcd(&common, &vector.denominator);
        }
        let scaled = |vector: Fractions| {
            let factor = BigInt::from(&common / vector.denominator);
            vector
                .numerators
                .into_iter()
                .map(|value| value * &factor)
                .collect()
        };
        let mut parts: Vec<Vec<BigInt>> = vectors.into_iter().map(scaled).collect();
        let numerators = parts.split_off(parts.len() - variables);
        Self {
            polynomial: from_descending(parts.concat()),
            numerators: numerators.into_iter().map(from_descending).collect(),
        }
    }
}
