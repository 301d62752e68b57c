//! Proving over Q that a reconstructed basis is the right one.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::One;
use rayon::prelude::*;

use super::Primes;
use crate::algebra::euclid::clear_denominators;
use crate::algebra::{self, Field, Order, Polynomial, Result, Weight, exponents};
use crate::control::Control;
use crate::groebner::quotient::multiplication::MOST_STANDARD;
use crate::groebner::quotient::series::Numerator;
use crate::groebner::{Ring, buchberger, f4};
use crate::univariate::IntegerPolynomial;

/// One step of a proof.
pub(crate) fn demand(holds: bool, fault: &str) -> Result<()> {
    algebra::demand(holds, &format!("certification failed: {fault}"))
}

/// The number of solutions with multiplicity, if it is the product of the degrees because none lies at infinity.
///
/// Forms that have no common zero modulo one prime have none over Q, so this is a proof.
pub(crate) fn bezout_number(
    generators: &[Polynomial],
    variables: usize,
    control: &Control,
) -> Result<Option<BigInt>> {
    if generators.len() != variables || generators.iter().any(Polynomial::is_constant) {
        return Ok(None);
    }
    let top_form = |p: &Polynomial| p.initial_form(&Weight::new(vec![1; variables]));
    let forms: Vec<Polynomial> = generators.iter().map(top_form).collect();
    let p = Primes::new(control).random_for(&forms.iter().collect::<Vec<_>>());
    let order = Order::grevlex(variables);
    let ring = &mut Ring::new(Field::of_prime(p), variables, control);
    let forms = ring.import(&forms, &order)?;
    let basis = f4::silent_basis(ring, &forms, &order)?;
    let degrees = generators.iter().map(|p| BigInt::from(p.degree()));
    Ok(ring.is_zero_dimensional(&basis).then(|| degrees.product()))
}

/// For a lex basis f(t), xᵢ − hᵢ(t) in the last variable t: f, and the variables over a common denominator.
fn as_parametrisation(
    basis: &[Arc<Polynomial>],
    n: usize,
) -> Option<(IntegerPolynomial, Vec<IntegerPolynomial>, BigInt)> {
    let last = n - 1;
    let degree = basis.first()?.leading()[last] as usize;
    let is_power = |m: &[u32]| m[..last].iter().all(|&e| e == 0);
    let is_shaped = |(number, p): (usize, &Arc<Polynomial>)| {
        let has_leading = if number == 0 {
            is_power(p.leading())
        } else {
            p.leading()[last - number] == 1 && exponents::degree(p.leading()) == 1
        };
        has_leading
            && p.coefficients()[0].is_one()
            && p.monomials()
                .skip(1)
                .all(|m| is_power(m) && (m[last] as usize) < degree)
    };
    if basis.len() != n
        || !(2..=MOST_STANDARD).contains(&degree)
        || !basis.iter().enumerate().all(is_shaped)
    {
        return None;
    }
    let dense = |p: &Polynomial, values: &[BigInt]| {
        let mut coefficients = vec![BigInt::ZERO; degree + 1];
        for (m, value) in p.monomials().zip(values).filter(|(m, _)| is_power(m)) {
            coefficients[m[last] as usize] = value.clone();
        }
        IntegerPolynomial::new(coefficients)
    };
    let modulus = dense(&basis[0], &clear_denominators(basis[0].coefficients()));
    let others: Vec<_> = basis[1..]
        .iter()
        .flat_map(|p| p.coefficients())
        .cloned()
        .collect();
    let mut values = clear_denominators(&others);
    let denominator = values.first().cloned().unwrap_or_else(|| 1.into());
    let mut variables = Vec::new();
    for p in basis[1..].iter().rev() {
        let own = values.split_off(values.len() - p.len());
        variables.push(dense(p, &own).scaled(&(-1).into()));
    }
    variables.push(IntegerPolynomial::new(vec![
        BigInt::ZERO,
        denominator.clone(),
    ]));
    Some((modulus, variables, denominator))
}

/// Proves a basis in shape position by putting it into the generators, and tells whether that was possible.
///
/// The ideal then lies in that of the basis, and the two are equal if they have as many solutions.
fn certify_by_substitution(
    generators: &[Polynomial],
    basis: &[Arc<Polynomial>],
    n: usize,
    control: &Control,
) -> Result<bool> {
    // The numbers grow with the square of the degree of a generator.
    const MOST_DEGREE: u64 = 4;
    if generators.iter().any(|p| p.degree() > MOST_DEGREE) {
        return Ok(false);
    }
    let Some((modulus, variables, denominator)) = as_parametrisation(basis, n) else {
        return Ok(false);
    };
    if bezout_number(generators, n, control)? != Some(modulus.degree().into()) {
        return Ok(false);
    }
    control.announce("certifying: the generators vanish on the basis");
    let denominator = IntegerPolynomial::new(vec![denominator]);
    let verdicts = generators
        .par_iter()
        .map(|p| modulus.divides_value(p, &variables, &denominator, control));
    Ok(!verdicts.collect::<Result<Vec<bool>>>()?.contains(&false))
}

/// Proves with integers alone that `basis` is a Gröbner basis for `order` of the ideal of the generators.
/// `easy` is an order for which a basis is cheap to compute.
pub(crate) fn certify(
    generators: &[Polynomial],
    easy: &Order,
    basis: &[Arc<Polynomial>],
    order: &Order,
    control: &Control,
) -> Result<()> {
    if certify_by_substitution(generators, basis, order.variables(), control)? {
        return Ok(());
    }
    let ring = &mut Ring::new(Field::RATIONALS, order.variables(), control);
    control.announce("certifying: computing an exact basis");
    let generators = ring.import(generators, easy)?;
    let claimed = ring.import(basis.iter().map(Arc::as_ref), order)?;
    let exact = buchberger::silent_basis(ring, &generators, easy)?;

    control.announce("certifying: the basis lies in the ideal");
    demand(
        ring.all_reduce_to_zero(&claimed, &exact)?,
        "a polynomial of the basis is not in the ideal",
    )?;
    let reduced = ring.reduced_basis(claimed.clone())?;
    demand(
        reduced.len() == claimed.len()
            && reduced
                .iter()
                .all(|p| claimed.iter().any(|q| Arc::ptr_eq(p, q))),
        "the basis is not reduced",
    )?;

    control.announce("certifying: the ideal lies in that of the basis");
    if ring.is_zero_dimensional(&exact) {
        // The leading terms lie in the initial ideal, so they generate it if they leave as many standard monomials.
        let [ours, theirs] = [&claimed, &exact].map(|basis| {
            Numerator::of(ring.leading_exponents(basis), control).map(|series| series.at_one())
        });
        return demand(
            ours? == theirs?,
            "the basis has too many standard monomials",
        );
    }
    demand(
        ring.all_reduce_to_zero(&generators, &claimed)?,
        "a generator does not reduce to zero",
    )?;
    demand(
        buchberger::is_basis(ring, &claimed, order)?,
        "an S-polynomial does not reduce to zero",
    )
}
