//! Saturation, by the trick of Rabinowitsch: 1 − t·f joins the ideal, and t is eliminated.
//!
//! Cox, Little and O'Shea, "Ideals, Varieties, and Algorithms", chapter 4, §4.

use num_traits::One;

use super::routes::eliminated;
use crate::algebra::exponents::power;
use crate::algebra::{Error, Field, Ideal, Order, Polynomial, Result};
use crate::engine::arithmetic::Setting;
use crate::engine::{GeneralBasis, Request, run};
use crate::groebner::toric::Lattice;
use crate::options::Arithmetic;
use crate::trace::{Assurance, Silence};

/// With more conditions than this, several share one new variable.
const MOST_NEW_VARIABLES: usize = 8;

/// A few products that vanish where the conditions do.
fn grouped(conditions: &[Polynomial], n: usize) -> Result<Vec<Polynomial>> {
    let (terms, sums): (Vec<_>, Vec<_>) = conditions
        .iter()
        .partition(|p| p.len() == 1 && p.coefficients()[0].numer().magnitude().is_one());
    let occurs = |index: usize| terms.iter().any(|term| term.leading()[index] > 0);
    let variables = Polynomial::monomial((0..n).map(|index| occurs(index).into()).collect());
    let mut groups = Vec::from_iter((!variables.is_constant()).then_some(variables));
    for group in sums.chunks(sums.len().div_ceil(MOST_NEW_VARIABLES).max(1)) {
        let one = Polynomial::monomial(vec![0; n]);
        groups.push(
            group
                .iter()
                .try_fold(one, |all, p| all.times(p, Field::RATIONALS))?,
        );
    }
    Ok(groups)
}

/// The generators together with t·f − 1 for each group f of conditions, and the number of new variables t. Those come first.
pub(super) fn with_new_variables(ideal: &Ideal, field: Field) -> Result<(Vec<Polynomial>, usize)> {
    let n = ideal.variables.len();
    let groups = grouped(&ideal.nonzero, n)?;
    let new = groups.len();
    let lifted = |p: &Polynomial, front: &[u32]| p.map_monomials(new + n, |m| [front, m].concat());
    let one = Polynomial::monomial(vec![0; new + n]);
    let mut generators: Vec<_> = ideal
        .generators
        .iter()
        .map(|g| lifted(g, &vec![0; new]))
        .collect();
    for (index, product) in groups.iter().enumerate() {
        let generator = (lifted(product, &power(new, index, 1)) - &one).over(field);
        generators.push(generator.ok_or_else(|| {
            Error::input("a condition has a denominator divisible by the characteristic")
        })?);
    }
    Ok((generators, new))
}

/// The reduced grevlex basis of the saturation of any ideal by its conditions.
fn by_new_variables(ideal: &Ideal, setting: Setting) -> Result<(Vec<Polynomial>, Assurance)> {
    let (generators, new) = with_new_variables(ideal, setting.field)?;
    let setting = Setting {
        arithmetic: setting.arithmetic,
        ..Setting::new(setting.field, setting.control)
    };
    eliminated(
        setting,
        &generators,
        new + ideal.variables.len(),
        &Vec::from_iter(0..new),
    )
}

impl GeneralBasis {
    /// Adds the conditions under which saturating an ideal and giving its parameters values may be done in either sequence.
    ///
    /// They are those of Kalkbrener's theorem for the basis that eliminates the new variables.
    pub(crate) fn heed_saturation(&mut self, ideal: &Ideal, setting: Setting) -> Result<Assurance> {
        if ideal.nonzero.is_empty() || !self.needed_for_solutions.is_empty() {
            return Ok(Assurance::Exact);
        }
        let (generators, new) = with_new_variables(ideal, setting.field)?;
        let unknowns = new + ideal.unknowns().len();
        let extended = Ideal {
            from: ideal.on_unknowns(Order::grevlex(unknowns)),
            to: ideal.on_unknowns(Order::elimination(unknowns, &Vec::from_iter(0..new))?),
            ..Ideal::unnamed(new + ideal.variables.len(), setting.field, generators)
        };
        let basis = run(
            &Request::new(&extended, &setting.options()),
            setting.control,
            &mut Silence,
        )?;
        for condition in basis
            .for_general_values()
            .into_iter()
            .flat_map(|general| general.conditions)
        {
            let condition = condition.map_monomials(ideal.variables.len(), |m| m[new..].to_vec());
            if !self.conditions.contains(&condition) {
                self.conditions.push(condition);
            }
        }
        Ok(basis.assurance)
    }
}

/// The saturation by the ideal's conditions, given by its reduced grevlex basis.
pub(crate) fn saturation(ideal: &Ideal, setting: Setting) -> Result<(Ideal, Assurance)> {
    let control = setting.control;
    control.announce("saturating");
    let n = ideal.variables.len();
    let (basis, assurance) = match Lattice::of(n, &ideal.generators, &ideal.nonzero, setting.field)
    {
        Some(lattice) => (
            lattice.basis(&Order::grevlex(n), setting.field, control)?,
            Assurance::Exact,
        ),
        None => by_new_variables(ideal, setting)?,
    };
    let saturated = Ideal {
        nonzero: Vec::new(),
        ..ideal.generated_by(basis)?
    };
    Ok((saturated, assurance))
}

impl Setting<'_> {
    /// The ideal that is meant, without conditions, and the setting in which to go on.
    ///
    /// If primes found the saturation, they are used from there on, so that no result claims to be exact.
    pub(crate) fn saturate(self, ideal: &Ideal) -> Result<(Ideal, Self)> {
        if ideal.nonzero.is_empty() {
            return Ok((ideal.clone(), self));
        }
        let (saturated, assurance) = saturation(ideal, self)?;
        let arithmetic = match assurance {
            Assurance::Confirmed => Arithmetic::Modular,
            _ => self.arithmetic,
        };
        Ok((saturated, Self { arithmetic, ..self }))
    }
}

/// The saturation by a polynomial, and by the ideal's own conditions.
pub(crate) fn saturate_with(
    ideal: &Ideal,
    polynomial: &Polynomial,
    setting: Setting,
) -> Result<(Ideal, Assurance)> {
    let mut ideal = ideal.clone();
    ideal.nonzero.push(ideal.admit(polynomial)?);
    if !ideal.name.is_empty() {
        ideal.name += " saturated";
    }
    ideal.description.clear();
    saturation(&ideal, setting)
}
