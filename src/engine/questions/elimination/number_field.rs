//! Whether the algebraic numbers of an ideal make a field of the full degree, and whether its conditions are zero there.

use num_bigint::BigInt;

use super::routes::eliminated;
use crate::algebra::exponents::power;
use crate::algebra::{Error, Field, Ideal, Polynomial, Radical, Result, invalid};
use crate::control::Control;
use crate::engine::arithmetic::Setting;
use crate::groebner::{MarkedLists, Task};
use crate::univariate::{Factoring, FiniteField, IntegerPolynomial, LongResidues};

/// The highest degree of an extension of Q other than by radicals, and of a finite field.
const MOST_DEGREE: usize = 32;
const MOST_FINITE_DEGREE: usize = 256;

/// The work that the test may take: a few seconds.
const MOST_WORK: i64 = 3_000_000_000;

/// The minimal polynomial of an element that generates the whole ring, if a few sums of the numbers give one.
fn primitive_polynomial(ideal: &Ideal, control: &Control) -> Result<Option<Polynomial>> {
    if let [only] = &ideal.algebraic[..] {
        return Ok(Some(only.clone()));
    }
    let first = ideal.free_variables().len();
    let k = ideal.algebraic.len();
    let moved = |p: &Polynomial| p.map_monomials(k + 1, |m| [&m[first..], &[0]].concat());
    let setting = Setting::exact(Field::RATIONALS, control);
    for base in 2..8 {
        let term = |index: usize| {
            (
                BigInt::from(base).pow(index as u32).into(),
                power(k + 1, index, 1),
            )
        };
        let mut generators: Vec<_> = ideal.algebraic.iter().map(moved).collect();
        generators.push(
            Polynomial::sum(k + 1, Field::RATIONALS, (0..k).map(term))
                - Polynomial::monomial(power(k + 1, k, 1)),
        );
        let (mut found, _) = eliminated(setting, &generators, k + 1, &Vec::from_iter(0..k))?;
        if found[0].degree() as usize == ideal.field_degree() {
            return Ok(found.pop());
        }
    }
    Ok(None)
}

fn is_field(ideal: &Ideal, control: &Control) -> Result<bool> {
    if ideal.field.is_rational() {
        return primitive_polynomial(ideal, control)?.map_or(Ok(false), |f| {
            IntegerPolynomial::of(&f).is_irreducible(control)
        });
    }
    let field = LongResidues {
        p: ideal.field.modulus(),
    };
    let image = IntegerPolynomial::of(&ideal.algebraic[0]).image(&field);
    Ok(field.is_squarefree(&image, control)?
        && field
            .irreducible_factors(&field.monic(&image), control)?
            .len()
            == 1)
}

/// Refuses algebraic numbers whose polynomials are reducible, each over the field of the others.
pub(crate) fn check_algebraic(ideal: &Ideal) -> Result<()> {
    let is_rational = ideal.field.is_rational();
    let radicals: Option<Vec<Radical>> = ideal.algebraic.iter().map(Radical::of).collect();
    let most = if is_rational {
        MOST_DEGREE
    } else {
        MOST_FINITE_DEGREE
    };
    let verdict = match radicals {
        Some(radicals) if is_rational || radicals.is_empty() => {
            Some((0..radicals.len()).all(|i| radicals[i].in_terms_of(&radicals[..i]).is_none()))
        }
        _ if !is_rational && ideal.algebraic.len() > 1 => {
            invalid!("a finite field takes just one algebraic number")
        }
        _ if ideal.field_degree() > most => {
            invalid!("the algebraic numbers have a degree above {most}")
        }
        _ => Control::default().attempt(MOST_WORK, |control| is_field(ideal, control))?,
    };
    let names = ideal.algebraic_numbers().join(", ");
    match verdict {
        Some(true) => Ok(()),
        Some(false) if ideal.algebraic.len() == 1 => invalid!(
            "the polynomial of {names} is reducible over {}; give one of its factors",
            ideal.field
        ),
        Some(false) => invalid!(
            "the polynomial of one of {names} is reducible over the field of the others; write that number in terms of them"
        ),
        None => Err(Error::input(format!(
            "it would take too long to tell whether {names} make a field"
        ))),
    }
}

/// Refuses a denominator or a condition that is zero in the field with its algebraic numbers.
pub(crate) fn check_conditions(ideal: &Ideal) -> Result<()> {
    let is_zero = |p: &Polynomial, control: &Control| {
        let setting = Setting::exact(ideal.field, control);
        let task: &Task = &|ring, _, inputs| {
            let (minimal, condition) = inputs.split_at(ideal.algebraic.len());
            let left = if ring.all_reduce_to_zero(condition, minimal)? {
                &[]
            } else {
                condition
            };
            Ok(MarkedLists::one(left.to_vec(), &ideal.from))
        };
        let (left, _) =
            setting.compute_silently(ideal.algebraic.iter().chain([p]), &ideal.from, task)?;
        Ok(left.is_empty())
    };
    let first_zero = |control: &Control| {
        for (number, p) in (1..).zip(&ideal.nonzero) {
            if is_zero(p, control)? {
                invalid!(
                    "denominator or condition {number} is zero in {}",
                    ideal.field_name()
                );
            }
        }
        Ok(())
    };
    Control::default().attempt(MOST_WORK, first_zero).map(drop)
}
