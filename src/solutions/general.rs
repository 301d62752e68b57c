//! The solutions for general values of the parameters: a triangular system, solved where the degree is 1 or 2.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

use crate::algebra::euclid::clear_denominators;
use crate::algebra::{Ideal, Order, Polynomial, Result, primitive};
use crate::engine::arithmetic::Setting;
use crate::engine::{self, Request};
use crate::groebner::quotient::staircase;
use crate::trace::{Assurance, Silence};

/// The work that may go into cancelling common factors: about a second.
const TIDYING_BUDGET: i64 = 1_000_000_000;

/// One line of the triangular system.
pub(crate) enum Formula {
    /// The unknown at the index is (numerator ± √radicand)/denominator, or has no radical.
    Solved {
        index: usize,
        numerator: Polynomial,
        radicand: Option<Polynomial>,
        denominator: Polynomial,
    },
    /// A polynomial that vanishes.
    Equation(Polynomial),
}

pub(crate) struct GeneralSolution {
    /// The ring of the polynomials. A parameter that has been given a value is an unknown there.
    pub ring: Ideal,
    /// The number of solutions with multiplicity.
    pub count: BigInt,
    /// Each uses only the parameters and the unknowns of those before it.
    pub formulas: Vec<Formula>,
    /// The formulas hold where none of these vanishes.
    pub conditions: Vec<Polynomial>,
    /// If general values give no solution: there can be one only where these vanish.
    pub needed_for_solutions: Vec<Polynomial>,
    pub assurance: Assurance,
}

/// Over Q, the multiple with coprime integers of which the first is positive. Otherwise the monic one.
fn normalised(p: &Polynomial, ring: &Ideal) -> Polynomial {
    let p = p.sorted(&ring.to);
    if !ring.field.is_rational() {
        return p.scaled(&p.coefficients()[0].recip(), ring.field);
    }
    let mut integers = clear_denominators(p.coefficients());
    primitive(&mut integers);
    let sign = integers[0].signum();
    p.with_coefficients(integers.into_iter().map(|c| (c * &sign).into()).collect())
}

/// The polynomial without the common factor of its coefficients, which are polynomials in the parameters.
fn without_content(p: &Polynomial, unknowns: usize, setting: Setting) -> Result<Polynomial> {
    let mut coefficients = p
        .collected(unknowns)
        .into_iter()
        .map(|(_, coefficient)| coefficient);
    let leading = coefficients.next().unwrap_or_default();
    let content = coefficients.try_fold(leading, |content, next| setting.gcd(&content, &next))?;
    setting.quotient(p, &content)
}

fn formula(p: Polynomial, ring: &Ideal) -> Result<Formula> {
    let field = ring.field;
    let leading = &p.leading()[..ring.unknowns().len()];
    let index = leading.iter().position(|&e| e > 0).unwrap_or(0);
    let is_power = leading[index + 1..].iter().all(|&e| e == 0);
    let coefficient = |exponent: u32| {
        let without_it = |m: &[u32]| [&m[..index], &[0], &m[index + 1..]].concat();
        p.filter(|m| m[index] == exponent)
            .map_monomials(p.variables(), without_it)
    };
    let times = |p: &Polynomial, factor: BigRational| p.scaled(&factor, field);
    let (numerator, radicand, denominator) = match leading[index] {
        1 if is_power => (coefficient(0).negated(field), None, coefficient(1)),
        2 if is_power && field.characteristic() != 2 => {
            // The roots of ax² + 2bx + c are (−b ± √(b² − ac))/a.
            let is_even = coefficient(1)
                .coefficients()
                .iter()
                .all(|c| !c.numer().bit(0));
            let scale = BigRational::from_integer(if is_even { 1 } else { 2 }.into());
            let [a, c] = [2, 0].map(|exponent| times(&coefficient(exponent), scale.clone()));
            let b = times(&coefficient(1), scale / BigInt::from(2));
            let radicand = b.times(&b, field)?.minus(&a.times(&c, field)?, field);
            (b.negated(field), Some(radicand.sorted(&ring.to)), a)
        }
        _ => return Ok(Formula::Equation(p)),
    };
    Ok(Formula::Solved {
        index,
        numerator,
        radicand,
        denominator,
    })
}

/// `None` if all parameters have values, or if general values leave infinitely many solutions.
pub(crate) fn solve_in_parameters(
    ideal: &Ideal,
    setting: Setting,
) -> Result<Option<GeneralSolution>> {
    let numbered = (ideal.unknowns().len()..).zip(ideal.parameters());
    let open = numbered.filter(|(index, _)| ideal.fixed_value(*index).is_none());
    let open: Vec<String> = open.map(|(_, name)| name.clone()).collect();
    if open.is_empty() {
        return Ok(None);
    }
    let n = ideal.unknowns().len();
    let [from, to] = [Order::grevlex(n), Order::lex(n)].map(|order| ideal.on_unknowns(order));
    let ring = Ideal {
        from,
        to,
        ..ideal.clone()
    }
    .with_parameters(&open)?;
    let n = ring.unknowns().len();
    let basis = engine::run(
        &Request::new(&ring, &setting.options()),
        setting.control,
        &mut Silence,
    )?;
    let Some(general) = basis.for_general_values() else {
        return Ok(None);
    };
    let leading_terms: Vec<&[u32]> = general
        .polynomials
        .iter()
        .map(|p| &p.leading()[..n])
        .collect();
    let Some(count) = staircase::count(n, &leading_terms, setting.control)? else {
        return Ok(None);
    };
    let has_solutions = general.needed_for_solutions.is_empty();
    let untidy = match has_solutions {
        true => (general.polynomials, general.conditions),
        false => Default::default(),
    };
    let tidy = setting.control.attempt(TIDYING_BUDGET, |control| {
        let exactly = Setting::exact(ring.field, control);
        let polynomials = untidy.0.iter().map(|p| without_content(p, n, exactly));
        Ok((
            polynomials.collect::<Result<_>>()?,
            exactly.squarefree_factors(&untidy.1)?,
        ))
    })?;
    let (polynomials, conditions) = tidy.unwrap_or(untidy);
    let formulas = polynomials
        .iter()
        .map(|p| formula(normalised(p, &ring), &ring));
    Ok(Some(GeneralSolution {
        count,
        formulas: formulas.collect::<Result<_>>()?,
        conditions: conditions.iter().map(|p| normalised(p, &ring)).collect(),
        needed_for_solutions: general.needed_for_solutions,
        assurance: basis.assurance,
        ring,
    }))
}
