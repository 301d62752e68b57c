//! Proving a representation over Q.
//!
//! Putting it into the generators shows that its points are solutions. An exact count shows that there are no more.

use num_bigint::BigInt;
use num_traits::One;

use super::parametrise::{Representation, characteristic_factors, linear_form, parametrise};
use crate::algebra::euclid::signed_gcd;
use crate::algebra::{Coefficients, Field, Ideal, Polynomial, Result};
use crate::control::Control;
use crate::engine::arithmetic::Setting;
use crate::engine::{Basis, basis_for};
use crate::groebner::quotient::krylov::characteristic_polynomial;
use crate::matrix::{Domain, SmallPrime};
use crate::modular::certify::{bezout_number, demand};
use crate::modular::{Inputs, Primes, QuotientRing};
use crate::trace::{Assurance, Silence};
use crate::univariate::{FiniteField, IntegerPolynomial, Residues};

/// Bounds the bits of the coefficients of a characteristic polynomial, when the matrix is scaled to integers.
fn characteristic_bits(rules: &[Polynomial], size: usize) -> u64 {
    let mut denominator = BigInt::one();
    for coefficient in rules.iter().flat_map(Polynomial::coefficients) {
        denominator *= coefficient.denom() / signed_gcd(&denominator, coefficient.denom());
    }
    let entry = denominator.bits() + rules.iter().map(Polynomial::bits).max().unwrap_or(0);
    // No eigenvalue is above the sum of a row.
    size as u64 * (entry + u64::from(size.ilog2()) + 2)
}

/// [`characteristic_factors`] of an exact basis, checked modulo more primes than a wrong coefficient could agree at.
fn proved_factors(
    basis: &Basis,
    variable: usize,
    control: &Control,
) -> Result<Vec<(usize, IntegerPolynomial)>> {
    let factors = characteristic_factors(basis, variable, control)?;
    let mut claimed = IntegerPolynomial::new(vec![BigInt::one()]);
    for (times, factor) in &factors {
        claimed = claimed.times(&factor.power(*times as u64, control)?, control)?;
    }
    let inputs = Inputs::new(basis.polynomials(), &basis.order);
    let quotient = QuotientRing::new(inputs, variable);
    let setting = Setting::exact(Field::RATIONALS, control);
    let (exact, _) = setting.compute(
        basis.polynomials(),
        &basis.order,
        &|ring, _, basis| quotient.rules(ring, &basis),
        &mut Silence,
    )?;
    let layout = quotient.layout(&exact.lists);
    let coefficients: Vec<_> = exact.lists[1]
        .iter()
        .flat_map(Polynomial::coefficients)
        .cloned()
        .collect();
    let coefficients = Coefficients::Fractions(coefficients);
    let mut bits_left =
        characteristic_bits(&exact.lists[1], exact.lists[0].len()) + claimed.bits() + 2;
    let mut primes = Primes::new(control);
    while bits_left > 0 {
        let p = primes.next();
        let image = claimed.modulo(p.into());
        let Some(residues) = SmallPrime::new(p)
            .import(&coefficients)
            .filter(|_| image.len() > claimed.degree())
        else {
            continue;
        };
        let matrix = layout.matrix(p.into(), residues.words(), &control.cancel)?;
        let characteristic = characteristic_polynomial(&matrix, control)?;
        demand(
            Residues { p: p.into() }.monic(&image) == characteristic,
            "a characteristic polynomial is wrong",
        )?;
        bits_left = bits_left.saturating_sub(p.ilog2().into());
    }
    Ok(factors)
}

/// Proves that the roots of the polynomial give as many different solutions.
fn check_points(ideal: &Ideal, found: &Representation, control: &Control) -> Result<()> {
    control.announce("certifying: the points are solutions");
    let modulus = found.polynomial.clone().primitive();
    let mut primes = Primes::new(control);
    let mut is_squarefree = false;
    for _ in 0..3 {
        let ring = Residues {
            p: primes.next().into(),
        };
        let image = modulus.modulo(ring.p);
        is_squarefree = is_squarefree
            || image.len() > modulus.degree() && ring.is_squarefree(&image, control)?;
    }
    demand(is_squarefree, "the polynomial has a multiple root")?;
    let derivative = found.polynomial.derivative();
    for generator in ideal.generators() {
        demand(
            modulus.divides_value(generator, &found.numerators, &derivative, control)?,
            "a generator does not vanish",
        )?;
    }
    // Points at which the form has different values are different.
    let t = IntegerPolynomial::new(vec![0.into(), 1.into()]).times(&derivative, control)?;
    let numerators = [&found.numerators[..], &[t]].concat();
    let equation = linear_form(&[&found.form[..], &[-1]].concat());
    demand(
        modulus.divides_value(&equation, &numerators, &derivative, control)?,
        "the form is not t",
    )
}

/// The representation, proved. With multiple solutions it is found again from exact bases.
pub(super) fn prove(
    ideal: &Ideal,
    found: &Representation,
    control: &Control,
) -> Result<Representation> {
    let setting = Setting::exact(ideal.field, control);
    let count = Some(BigInt::from(found.polynomial.degree()));
    // As many different solutions as the quotient has dimensions are all of them, and each is simple.
    let mut proved = Representation {
        factors: vec![(1, found.polynomial.clone())],
        ..found.clone()
    };
    if bezout_number(&ideal.generators, ideal.variables.len(), control)? != count {
        control.announce("certifying: computing an exact basis");
        let basis = basis_for(ideal, &ideal.from, setting)?;
        let solutions = basis.solutions(control)?;
        demand(
            solutions.as_ref().is_some_and(|count| count.bits() > 0),
            "there are no solutions, or infinitely many",
        )?;
        if solutions != count {
            // Otherwise the proved characteristic polynomial accounts for every dimension.
            proved = parametrise(ideal, &basis, proved_factors, setting)?;
            let mut product = IntegerPolynomial::new(vec![BigInt::one()]);
            for (_, factor) in &proved.factors {
                product = product.times(factor, control)?;
            }
            demand(
                product.primitive() == proved.polynomial.clone().primitive(),
                "the multiplicities are of other points",
            )?;
        }
    }
    check_points(ideal, &proved, control)?;
    Ok(Representation {
        assurance: Assurance::Certified,
        ..proved
    })
}
