//! The lex basis over Q of an ideal whose last variable determines the others, by sparse FGLM.
//!
//! The numbers of the rational univariate representation are far shorter than those of the lex basis. So that is found
//! first, and gives the lex basis at each of the many further primes by one inversion.

use std::sync::OnceLock;

use rayon::prelude::*;

use super::reconstruction::Vectors;
use super::representation::{self, RationalUnivariate};
use super::{Check, Inputs, Primes, QuotientRing, until_lucky};
use crate::algebra::{Polynomial, Result};
use crate::bigint::Fractions;
use crate::control::{Control, Work};
use crate::groebner::quotient::krylov::{Shape, lex_coefficients, lex_polynomial};
use crate::groebner::quotient::multiplication::Multiplication;
use crate::matrix::Lanes;
use crate::univariate::{Digits, FiniteField, Residues};

/// The coefficients of the lex basis modulo a prime, unless that is unlucky. `digits` holds the numerators and then the polynomial.
fn lex_image(digits: &[Digits], size: usize, p: u32, control: &Control) -> Result<Option<Vectors>> {
    control.spend(size * size)?;
    let ring = Residues { p: p.into() };
    let mut numerators: Vec<Vec<u64>> = digits.iter().map(|digits| digits.modulo(ring)).collect();
    let Some(polynomial) = numerators.pop().filter(|last| last.len() > size) else {
        return Ok(None);
    };
    let monic = ring.monic(&polynomial);
    let negated = ring.scaled(&ring.derivative(&polynomial), ring.p - 1);
    let Some(inverse) = ring.inverse_modulo(&negated, &monic, control)? else {
        return Ok(None);
    };
    let variables = ring.products_modulo(&inverse, &numerators, &monic, &control.cancel)?;
    Ok(Some(lex_coefficients(&monic, variables)))
}

fn from_representation(found: &RationalUnivariate, control: &Control) -> Result<Vec<Fractions>> {
    let _section = control.parallel_section();
    let size = found.polynomial.degree();
    let digits: Vec<Digits> = found
        .numerators
        .iter()
        .chain([&found.polynomial])
        .map(Digits::new)
        .collect();
    let image_at = |p: u32| lex_image(&digits, size, p, control);
    // The denominators of the hᵢ are about the discriminant of f, whose length is the degree times the height.
    let expected = |height: u64| size * height as usize / 30;
    until_lucky(|| {
        let primes = &mut Primes::new(control);
        let p = primes.random_for(&[]);
        let Some(image) = &image_at(p)? else {
            return Ok(None);
        };
        let check = Check { p, image };
        let batch_at = |primes: Lanes| check.batch(primes, |lane| image_at(primes[lane]));
        check.reconstruct(primes, batch_at, expected, control)
    })
}

/// The coefficients of the lex basis, if it is in shape position. Only the work at the first prime is counted.
fn reconstructed(basis: Inputs, control: &Control) -> Result<Option<Vec<Fractions>>> {
    let n = basis.order.variables();
    let quotient = QuotientRing::new(basis, n - 1);
    // Only a radical ideal has the representation; another is reconstructed directly. The first prime tells which this is.
    let is_radical = OnceLock::new();
    let first_work = OnceLock::new();
    let image = |matrix: &Multiplication| {
        let (shape, work) = Work::apart(|| Shape::find(matrix, matrix.ring.p, control));
        first_work.get_or_init(|| work);
        let Some(shape) = shape? else {
            return Ok(None);
        };
        if is_radical.get().is_none() {
            let is_squarefree = matrix.ring.is_squarefree(&shape.polynomial, control)?;
            is_radical.get_or_init(|| is_squarefree);
        }
        if is_radical.get() == Some(&true) {
            representation::of_shape(shape, matrix.ring, control)
        } else {
            shape.lex_coefficients(control)
        }
    };
    let coefficients = Work::uncounted(|| match quotient.reconstruct(&image, control)? {
        Some(vectors) if is_radical.get() == Some(&true) => {
            from_representation(&RationalUnivariate::from_vectors(vectors, n), control).map(Some)
        }
        other => Ok(other),
    });
    first_work.get().copied().unwrap_or_default().count();
    coefficients
}

/// From any reduced basis with `size` standard monomials. `None` if the lex basis has another shape, and by rare bad luck.
pub(crate) fn lex_basis(
    basis: Inputs,
    size: usize,
    control: &Control,
) -> Result<Option<Vec<Polynomial>>> {
    let n = basis.order.variables();
    let Some(vectors) = reconstructed(basis, control)? else {
        return Ok(None);
    };
    control.announce("cancelling fractions");
    let polynomial = |(number, vector): (usize, Fractions)| {
        Ok(lex_polynomial(
            number,
            n,
            size,
            vector.in_lowest_terms(control)?,
        ))
    };
    let polynomials = vectors.into_par_iter().enumerate().map(polynomial);
    Work::uncounted(|| polynomials.collect::<Result<_>>().map(Some))
}
