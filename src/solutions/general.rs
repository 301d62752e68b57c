//! The solutions for general values of the parameters: a triangular system, solved where the degree is 1 or 2.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

use crate::algebra::euclid::clear_denominators;
use crate::algebra::exponents::{degree, divides, excess};
use crate::algebra::{Ideal, Order, Polynomial, Result, primitive};
use crate::control::Control;
use crate::engine::arithmetic::Setting;
use crate::engine::{self, GeneralBasis, Request};
use crate::groebner::quotient::staircase;
use crate::trace::{Assurance, Silence};

/// The work that may go into cancelling common factors: about a second.
const TIDYING_BUDGET: i64 = 1_000_000_000;

/// What is added and subtracted in the formula for a root.
pub(crate) enum Spread {
    None,
    Plain(Polynomial),
    SquareRoot(Polynomial),
}

/// One line of the triangular system.
pub(crate) enum Formula {
    /// The unknown at the index is (numerator ± spread)/denominator.
    Solved {
        index: usize,
        numerator: Polynomial,
        spread: Spread,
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
    setting.divide_exactly(p, &content)
}

/// The polynomial over Q whose square this is, if there is one. It is found term by term.
fn square_root(square: &Polynomial, control: &Control) -> Result<Option<Polynomial>> {
    let square = square.sorted(&Order::lex(square.variables()));
    let first = &square.coefficients()[0];
    let top = BigRational::new(first.numer().abs().sqrt(), first.denom().sqrt());
    let half: Vec<u32> = square.leading().iter().map(|e| e / 2).collect();
    let mut root = Polynomial::term(top.clone(), half.clone());
    loop {
        control.spend(300 * root.len() * root.len())?;
        let rest = &square - root.checked_mul(&root)?;
        let Some((coefficient, m)) = rest.terms().next() else {
            return Ok(Some(root));
        };
        // The next term times twice the first must cancel the leading term of the rest.
        if m >= square.leading() || !divides(&half, m) || degree(m) > square.degree() {
            return Ok(None);
        }
        root = root + Polynomial::term(coefficient / (&top + &top), excess(m, &half));
    }
}

/// For a polynomial whose leading term is a power of one unknown.
fn formula(p: Polynomial, ring: &Ideal, control: &Control) -> Result<Formula> {
    let field = ring.field;
    let index = p.leading().iter().position(|&e| e > 0).unwrap_or(0);
    let coefficient = |exponent| p.coefficient_of(index, exponent);
    let (numerator, spread, denominator) = match p.leading()[index] {
        1 => (coefficient(0).negated(field), Spread::None, coefficient(1)),
        2 if field.characteristic() != 2 => {
            // The equation is written as ax² + 2bx + c, for which it is doubled if that would need fractions.
            let is_halved = !field.is_rational()
                || coefficient(1)
                    .coefficients()
                    .iter()
                    .all(|c| !c.numer().bit(0));
            let scale = BigRational::from_integer(if is_halved { 1 } else { 2 }.into());
            let [a, c] = [2, 0].map(|exponent| coefficient(exponent).scaled(&scale, field));
            let b = coefficient(1).scaled(&(scale / BigInt::from(2)), field);
            let radicand = b.times(&b, field)?.minus(&a.times(&c, field)?, field);
            let spread = if radicand.is_zero() {
                Spread::None
            } else {
                match control
                    .attempt(TIDYING_BUDGET / 10, |control| {
                        square_root(&radicand, control)
                    })?
                    .flatten()
                {
                    Some(root) if field.is_rational() => Spread::Plain(root.sorted(&ring.to)),
                    _ => Spread::SquareRoot(radicand.sorted(&ring.to)),
                }
            };
            (b.negated(field), spread, a)
        }
        _ => return Ok(Formula::Equation(p)),
    };
    Ok(Formula::Solved {
        index,
        numerator,
        spread,
        denominator,
    })
}

/// The ideal from grevlex to lex, in which the parameters that have values are unknowns. `None` if all have values.
fn with_open_parameters(ideal: &Ideal) -> Result<Option<Ideal>> {
    let numbered = (ideal.unknowns().len()..).zip(ideal.parameters());
    let open = numbered.filter(|(index, _)| ideal.fixed_value(*index).is_none());
    let open: Vec<String> = open.map(|(_, name)| name.clone()).collect();
    let n = ideal.unknowns().len();
    let [from, to] = [Order::grevlex(n), Order::lex(n)].map(|order| ideal.on_unknowns(order));
    let ideal = Ideal {
        from,
        to,
        ..ideal.clone()
    };
    (!open.is_empty())
        .then(|| ideal.with_parameters(&open))
        .transpose()
}

/// The basis with common factors cancelled, and with squarefree conditions.
fn tidied(general: &GeneralBasis, unknowns: usize, setting: Setting) -> Result<GeneralBasis> {
    let polynomials = general
        .polynomials
        .iter()
        .map(|p| without_content(p, unknowns, setting));
    Ok(GeneralBasis {
        polynomials: polynomials.collect::<Result<_>>()?,
        conditions: setting.squarefree_factors(&general.conditions)?,
        needed_for_solutions: Vec::new(),
    })
}

/// `None` if all parameters have values, or if general values leave infinitely many solutions.
pub(crate) fn solve_in_parameters(
    ideal: &Ideal,
    setting: Setting,
) -> Result<Option<GeneralSolution>> {
    let control = setting.control;
    let Some(ring) = with_open_parameters(ideal)? else {
        return Ok(None);
    };
    let n = ring.unknowns().len();
    let basis = engine::run(
        &Request::new(&ring, &setting.options()),
        control,
        &mut Silence,
    )?;
    let Some(mut general) = basis.for_general_values() else {
        return Ok(None);
    };
    let leading_terms: Vec<&[u32]> = general
        .polynomials
        .iter()
        .map(|p| &p.leading()[..n])
        .collect();
    let Some(count) = staircase::count(n, &leading_terms, control)? else {
        return Ok(None);
    };
    let assurance = basis
        .assurance
        .and(general.heed_saturation(&ring, setting)?);
    if general.needed_for_solutions.is_empty() {
        let tidy = control.attempt(TIDYING_BUDGET, |control| {
            tidied(&general, n, Setting::exact(ring.field, control))
        })?;
        general = tidy.unwrap_or(general);
    } else {
        general.polynomials.clear();
        general.conditions.clear();
    }
    // With more equations than unknowns, the roots of one need not satisfy the others.
    let is_triangular = general.polynomials.len() == n;
    let line = |p: &Polynomial| match is_triangular {
        true => formula(normalised(p, &ring), &ring, control),
        false => Ok(Formula::Equation(normalised(p, &ring))),
    };
    Ok(Some(GeneralSolution {
        count,
        formulas: general
            .polynomials
            .iter()
            .map(line)
            .collect::<Result<_>>()?,
        conditions: general
            .conditions
            .iter()
            .map(|p| normalised(p, &ring))
            .collect(),
        needed_for_solutions: general.needed_for_solutions,
        assurance,
        ring,
    }))
}
