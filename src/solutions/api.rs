//! The way from an ideal to its solutions.

use num_traits::ToPrimitive;

use super::coordinates::{Evaluator, look};
use super::parametrise::{Representation, characteristic_factors, linear_form, parametrise};
use super::{Parametrisation, Solutions, conjugates, finite_field, proof};
use crate::algebra::{Error, Ideal, Result, invalid};
use crate::control::{Cancel, Control};
use crate::engine::arithmetic::Setting;
use crate::engine::{basis_for, basis_to_solve_by};
use crate::groebner::quotient::multiplication::MOST_STANDARD;
use crate::groebner::quotient::staircase::independent_variables;
use crate::numeric::isolate;
use crate::options::Arithmetic;
use crate::trace::Assurance;

pub(crate) const MOST_DIGITS: usize = 100_000;

/// A system with up to this many solutions is proved unasked, if that takes no more than this work.
const PROVED_UP_TO: usize = 30;
const PROOF_BUDGET: i64 = 10_000_000;

/// What [`solve`] is to give. Start from `default()` and set the fields you need.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SolveOptions {
    /// List only the real solutions. All are counted.
    pub real_only: bool,
    /// The significant digits, from 1 to 100000; 16 by default. Solutions that would look alike get more.
    pub digits: usize,
    /// Prove over Q what was found modulo primes.
    pub certify: bool,
}

impl Default for SolveOptions {
    fn default() -> Self {
        Self {
            real_only: false,
            digits: 16,
            certify: false,
        }
    }
}

/// Solves the system that sets the generators to zero.
///
/// ```
/// use gbwalk_tui::{Cancel, Ideal, SolveOptions, solve};
///
/// let ideal = Ideal::parse("x^2 + y^2 = 4; x = y")?;
/// let solutions = solve(&ideal, &SolveOptions::default(), &Cancel::new())?;
/// assert_eq!((solutions.distinct, solutions.real), (2, 2));
/// assert_eq!(solutions.points[1].coordinates[0].re, "1.414213562373095");
/// # Ok::<(), gbwalk_tui::Error>(())
/// ```
pub fn solve(ideal: &Ideal, options: &SolveOptions, cancel: &Cancel) -> Result<Solutions> {
    let arithmetic = if options.certify {
        Arithmetic::Exact
    } else {
        Arithmetic::Auto
    };
    solve_with(
        ideal,
        options,
        Setting {
            arithmetic,
            ..Setting::new(ideal.field, &Control::new(cancel))
        },
    )
}

/// With exact arithmetic the result is proved, though primes still find it.
pub(crate) fn solve_with(
    ideal: &Ideal,
    options: &SolveOptions,
    setting: Setting,
) -> Result<Solutions> {
    if !(1..=MOST_DIGITS).contains(&options.digits) {
        invalid!("the number of digits is not between 1 and {MOST_DIGITS}");
    }
    let control = setting.control;
    let must_prove = setting.arithmetic == Arithmetic::Exact;
    let n = ideal.variables.len();
    let given = ideal;
    let plain = |ideal: Ideal| Ideal::unnamed(n, ideal.field, ideal.generators.to_vec());
    let (ideal, setting) = setting.saturate(given)?;
    let ideal = &plain(ideal);
    let finding = if must_prove {
        Setting::new(ideal.field, control)
    } else {
        setting
    };
    let mut basis = basis_to_solve_by(ideal, finding)?;
    let mut count = basis.solutions(control)?;
    if count.is_none() && !given.parameters().is_empty() {
        // Under this order the parameters are the first to be free.
        basis = basis_for(ideal, &given.from, setting)?;
        count = basis.solutions(control)?;
    } else if must_prove
        && basis.assurance != Assurance::Exact
        && count.as_ref().is_none_or(|count| count.bits() == 0)
    {
        basis = basis_to_solve_by(ideal, setting)?;
        count = basis.solutions(control)?;
    }
    let Some(count) = count.filter(|count| count.bits() > 0) else {
        return Ok(Solutions::unlisted(
            independent_variables(n, &basis.leading_terms(), control)?,
            basis.assurance,
        ));
    };
    // The basis also counts the solutions for the other roots of each minimal polynomial. Over Q those are found too.
    let conjugates = given.field_degree();
    let count = count / conjugates;
    let most = MOST_STANDARD
        / if ideal.field.is_rational() {
            conjugates
        } else {
            1
        };
    let too_many = || {
        Error::Limit(format!(
            "there are {count} solutions with multiplicity, and at most {most} are found over {}",
            given.field_name()
        ))
    };
    let count = count
        .to_usize()
        .filter(|&count| count <= most)
        .ok_or_else(too_many)?;
    if !ideal.field.is_rational() {
        return finite_field::solve(given, &basis, count, setting);
    }
    let mut found = parametrise(ideal, &basis, characteristic_factors, finding)?;
    if must_prove {
        found = proof::prove(ideal, &found, control)?;
    } else if count * conjugates <= PROVED_UP_TO {
        let proved = control.attempt(PROOF_BUDGET, |control| {
            let exactly = Setting::exact(ideal.field, control);
            proof::prove(&plain(exactly.saturate(given)?.0), &found, control)
        })?;
        found = proved.unwrap_or(found);
    }
    if given.algebraic.is_empty() {
        return list(&found, options, n, control);
    }
    let everything = SolveOptions {
        real_only: false,
        ..options.clone()
    };
    let all = list(&found, &everything, given.free_variables().len(), control)?;
    conjugates::for_one_value(given, all, options.real_only)
}

/// `free` is the number of variables before the algebraic numbers.
fn list(
    found: &Representation,
    options: &SolveOptions,
    free: usize,
    control: &Control,
) -> Result<Solutions> {
    let mut roots = isolate(&found.polynomial, control)?;
    let real = roots.iter().filter(|root| root.is_real).count();
    roots.retain(|root| root.is_real || !options.real_only);
    let mut points = Evaluator::new(found, free, control).solutions(roots, options.digits)?;
    points.sort_by_cached_key(|point| (!point.real, look(point)));
    let parametrisation = Parametrisation {
        form: linear_form(&found.form),
        polynomial: found.polynomial.in_variable(0, 1),
        numerators: found
            .numerators
            .iter()
            .map(|numerator| numerator.in_variable(0, 1))
            .collect(),
    };
    Ok(Solutions {
        distinct: found.polynomial.degree(),
        with_multiplicity: found
            .factors
            .iter()
            .map(|(times, factor)| times * factor.degree())
            .sum(),
        real,
        points,
        parametrisation: Some(parametrisation),
        ..Solutions::unlisted(Some(Vec::new()), found.assurance)
    })
}
