//! The rational univariate representation over Q, by sparse FGLM at each prime.
//!
//! If the ideal is radical, some linear form t generates the quotient ring. If it is not, its radical is
//! parametrised, and the multiplicities are those of the roots of t's characteristic polynomial.

use num_bigint::BigInt;
use num_traits::One;

use crate::algebra::exponents::power;
use crate::algebra::{Error, Field, Ideal, Polynomial, Result};
use crate::bigint::Fractions;
use crate::control::Control;
use crate::engine::arithmetic::Setting;
use crate::engine::{Basis, basis_for};
use crate::groebner::quotient::krylov::characteristic_polynomial;
use crate::groebner::quotient::multiplication::Multiplication;
use crate::groebner::{Reporter, Ring, f4};
use crate::modular::representation::{RationalUnivariate, image};
use crate::modular::{Evaluation, Inputs, Primes, QuotientRing};
use crate::trace::Assurance;
use crate::univariate::{Factoring as _, IntegerPolynomial};

/// Coefficients up to this make a linear form that separates the solutions all but surely.
const GENERAL: i64 = 1 << 28;

/// xᵢ = numerators[i](t)/polynomial′(t) at the roots t of the polynomial.
#[derive(Clone)]
pub(super) struct Representation {
    /// The coefficients of t as a linear form.
    pub form: Vec<i64>,
    pub polynomial: IntegerPolynomial,
    pub numerators: Vec<IntegerPolynomial>,
    /// The factors of the polynomial, each with the multiplicity of its solutions.
    pub factors: Vec<(usize, IntegerPolynomial)>,
    pub assurance: Assurance,
}

pub(super) fn linear_form(coefficients: &[i64]) -> Polynomial {
    let n = coefficients.len();
    let values = coefficients.iter().map(|&value| BigInt::from(value).into());
    let variables = (0..n).map(|index| power(n, index, 1));
    Polynomial::sum(n, Field::RATIONALS, values.zip(variables))
}

fn last_variable(n: usize) -> Vec<i64> {
    (1..=n).map(|number| i64::from(number == n)).collect()
}

/// The ideal in which the last variable equals the linear form. Unless it does already, that is a new variable.
pub(super) fn with_form(ideal: &Ideal, form: &[i64]) -> Ideal {
    let n = form.len();
    if form == last_variable(n) {
        return ideal.clone();
    }
    let extended = ideal
        .generators
        .iter()
        .map(|p| p.map_monomials(n + 1, |m| [m, &[0]].concat()));
    let equation = linear_form(&[form, &[-1]].concat());
    Ideal::unnamed(n + 1, ideal.field, extended.chain([equation]).collect())
}

/// Whether, at one prime, the ideal is radical and the form separates its solutions.
fn separates(ideal: &Ideal, form: &[i64], control: &Control) -> Result<bool> {
    control.announce("looking for a linear form that separates the solutions");
    let ideal = with_form(ideal, form);
    let inputs = Inputs::new(ideal.generators(), &ideal.from);
    let p = Primes::new(control).random_for(&inputs.polynomials);
    let quotient = QuotientRing::new(inputs, ideal.variables.len() - 1);
    let task = |ring: &mut Ring, _: &mut Reporter, generators: Vec<_>| {
        let basis = f4::silent_basis(ring, &generators, &ideal.from)?;
        if !ring.is_zero_dimensional(&basis) || basis[0].degree == 0 {
            return Err(Error::Check("a prime was unlucky".into()));
        }
        quotient.rules(ring, &basis)
    };
    match quotient.basis.run(p, &task, control) {
        Ok(rules) => Ok(quotient
            .evaluate_image(&rules, &|matrix| image(matrix, control), control)?
            .is_some()),
        Err(Error::Check(_)) => Ok(false),
        Err(error) => Err(error),
    }
}

/// A separating form with small coefficients, since they lengthen all numbers. `None` if the ideal is not radical.
fn separating_form(ideal: &Ideal, control: &Control) -> Result<Option<Vec<i64>>> {
    let n = ideal.variables.len();
    let mut rng = fastrand::Rng::with_seed(1);
    let mut draw = |bound: i64| {
        // Systems are often symmetric, and then equal coefficients never separate.
        let mut form = Vec::new();
        while form.len() < n {
            let value = rng.i64(-bound..=bound);
            if !form.contains(&value) {
                form.push(value);
            }
        }
        form
    };
    let mut bound = n as i64 + 1;
    for attempt in 1.. {
        let form = draw(bound);
        if separates(ideal, &form, control)? {
            return Ok(Some(form));
        }
        if bound > GENERAL || attempt == 2 && !separates(ideal, &draw(GENERAL), control)? {
            break;
        }
        bound *= 2;
    }
    Ok(None)
}

fn reconstruct(
    basis: &Basis,
    variable: usize,
    evaluation: Evaluation,
    control: &Control,
) -> Result<Option<Vec<Fractions>>> {
    let inputs = Inputs::new(basis.polynomials(), &basis.order);
    let quotient = QuotientRing::new(inputs, variable);
    control.announce("parametrising the solutions");
    quotient.reconstruct(evaluation, control)
}

/// The representation by the last variable of a basis, if the ideal is radical and that variable separates.
fn by_last_variable(
    basis: &Basis,
    form: Vec<i64>,
    control: &Control,
) -> Result<Option<Representation>> {
    let variables = basis.order.variables();
    let Some(vectors) = reconstruct(
        basis,
        variables - 1,
        &|matrix| image(matrix, control),
        control,
    )?
    else {
        return Ok(None);
    };
    let RationalUnivariate {
        polynomial,
        mut numerators,
    } = RationalUnivariate::from_vectors(vectors, variables);
    numerators.truncate(form.len());
    Ok(Some(Representation {
        numerators,
        factors: vec![(1, polynomial.clone())],
        polynomial,
        form,
        assurance: Assurance::Confirmed,
    }))
}

/// `None` if the ideal is not radical, and by rare bad luck. The way through the radical is right in both cases.
fn of_radical(ideal: &Ideal, basis: &Basis, setting: Setting) -> Result<Option<Representation>> {
    let control = setting.control;
    if let Some(found) = by_last_variable(basis, last_variable(ideal.variables.len()), control)? {
        return Ok(Some(found));
    }
    let Some(form) = separating_form(ideal, control)? else {
        return Ok(None);
    };
    let extended = with_form(ideal, &form);
    let basis = basis_for(&extended, &extended.from, setting)?;
    // The form is known to separate, so only an unlucky functional can fail.
    for _ in 0..3 {
        if let Some(found) = by_last_variable(&basis, form.clone(), control)? {
            return Ok(Some(found));
        }
    }
    Ok(None)
}

/// The primitive factors of a variable's characteristic polynomial, by the multiplicity of their roots.
pub(super) fn characteristic_factors(
    basis: &Basis,
    variable: usize,
    control: &Control,
) -> Result<Vec<(usize, IntegerPolynomial)>> {
    // A multiplicity is reconstructed as a vector of its own, before its factor.
    let image = |matrix: &Multiplication| {
        let factors = matrix
            .ring
            .squarefree_factors(&characteristic_polynomial(matrix, control)?, control)?;
        Ok(Some(
            factors
                .into_iter()
                .flat_map(|(times, factor)| [vec![times as u64], factor])
                .collect(),
        ))
    };
    let vectors = reconstruct(basis, variable, &image, control)?.unwrap_or_default();
    let factor = |pair: &[Fractions]| {
        let times =
            usize::try_from(&pair[0].numerators[0] / BigInt::from(pair[0].denominator.clone()))
                .unwrap_or(0);
        (
            times,
            IntegerPolynomial::new(pair[1].numerators.clone()).primitive(),
        )
    };
    Ok(vectors.chunks_exact(2).map(factor).collect())
}

/// Finds, or finds and proves, the factors of a variable's characteristic polynomial.
pub(super) type Factoring = fn(&Basis, usize, &Control) -> Result<Vec<(usize, IntegerPolynomial)>>;

/// For a zero-dimensional ideal from grevlex, with its reduced basis.
pub(super) fn parametrise(
    ideal: &Ideal,
    basis: &Basis,
    factoring: Factoring,
    setting: Setting,
) -> Result<Representation> {
    let control = setting.control;
    if let Some(found) = of_radical(ideal, basis, setting)? {
        return Ok(found);
    }
    // By Seidenberg's lemma, a squarefree polynomial in each variable makes the ideal radical.
    let n = ideal.variables.len();
    let mut generators = Vec::new();
    for variable in 0..n {
        let mut squarefree = IntegerPolynomial::new(vec![BigInt::one()]);
        for (_, factor) in factoring(basis, variable, control)? {
            squarefree = squarefree.times(&factor, control)?;
        }
        generators.push(squarefree.in_variable(variable, n));
    }
    let radical = basis.extended(&generators, setting)?;
    let generated = Ideal::unnamed(n, ideal.field, radical.polynomials().cloned().collect());
    let found = of_radical(&generated, &radical, setting)?;
    let found = found.ok_or_else(|| {
        Error::Check("no linear form was found that separates the solutions".into())
    })?;
    let extended = with_form(ideal, &found.form);
    let factors = factoring(
        &basis_for(&extended, &extended.from, setting)?,
        extended.variables.len() - 1,
        control,
    )?;
    Ok(Representation { factors, ..found })
}
