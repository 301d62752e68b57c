//! The initial ideal at any weight, and whether it holds a monomial.
//!
//! Maclagan and Sturmfels, "Introduction to Tropical Geometry", §2.6 and §3.2, who take the terms of least weight.

use num_bigint::BigInt;

use crate::algebra::exponents::degree;
use crate::algebra::{Ideal, Order, Polynomial, Result, Weight, invalid};
use crate::engine::arithmetic::Setting;
use crate::engine::{Basis, basis_for, in_radical_with};
use crate::groebner::{MarkedLists, Task};
use crate::trace::Assurance;

pub(crate) struct InitialIdeal {
    /// Its reduced grevlex basis.
    pub generators: Vec<Polynomial>,
    /// One that it holds, and none of whose divisors it holds. There is none just if the weight is on the tropical variety.
    pub monomial: Option<Vec<u32>>,
}

/// The initial forms of the basis for an order that compares by a non-negative weight first.
fn forms(ideal: &Ideal, weight: &Weight, setting: Setting) -> Result<(Vec<Polynomial>, Assurance)> {
    let basis = basis_for(ideal, &ideal.grevlex().refining(weight), setting)?;
    let forms = basis.polynomials().map(|p| p.initial_form(weight));
    Ok((forms.collect(), basis.assurance))
}

/// Generators of the initial ideal for a weight with negative entries.
///
/// In the homogenised ideal, adding one number to every weight changes no initial form.
fn by_homogenising(
    ideal: &Ideal,
    weight: &Weight,
    setting: Setting,
) -> Result<(Vec<Polynomial>, Assurance)> {
    let n = ideal.variables.len();
    let graded = basis_for(ideal, &Order::grevlex(n), setting)?;
    let homogenise = |p: &Polynomial| {
        p.map_monomials(n + 1, |m| [m, &[(p.degree() - degree(m)) as u32]].concat())
    };
    let homogeneous = Ideal::unnamed(
        n + 1,
        setting.field,
        graded.polynomials().map(homogenise).collect(),
    );
    let shift = weight.largest() + 1;
    let entries = weight.entries().iter().chain([&BigInt::ZERO]);
    let (forms, assurance) = forms(
        &homogeneous,
        &Weight::new(entries.map(|entry| entry + &shift)),
        setting,
    )?;
    let dehomogenise = |p: &Polynomial| p.map_monomials(n, |m| m[..n].to_vec());
    Ok((
        forms.iter().map(dehomogenise).collect(),
        graded.assurance.and(assurance),
    ))
}

/// A least monomial in an ideal that holds a power of the product of its variables.
fn least_monomial(basis: &Basis, free: usize, setting: Setting) -> Result<(Vec<u32>, Assurance)> {
    let order = &basis.order;
    let task: &Task = &|ring, _, basis| {
        let mut holds = |exponents: &[u32]| {
            let m = ring.monomials.intern(exponents)?;
            ring.all_reduce_to_zero(&[ring.monomial(m)], &basis)
        };
        let mut exponents = vec![0; order.variables()];
        while !holds(&exponents)? {
            let higher = exponents[0].saturating_mul(2).max(1);
            exponents[..free].fill(higher);
        }
        for variable in 0..free {
            let mut too_low = 0;
            while too_low < exponents[variable] {
                let enough = exponents[variable];
                exponents[variable] = too_low.midpoint(enough);
                if !holds(&exponents)? {
                    too_low = std::mem::replace(&mut exponents[variable], enough) + 1;
                }
            }
        }
        let m = ring.monomials.intern(&exponents)?;
        Ok(MarkedLists::one(vec![ring.monomial(m)], order))
    };
    let (found, assurance) = setting.compute_silently(basis.polynomials(), order, task)?;
    Ok((found[0].leading().to_vec(), assurance))
}

/// The ideal of the terms of greatest weight. Parameters count as variables, and algebraic numbers weigh nothing.
pub(crate) fn initial_ideal(
    ideal: &Ideal,
    weight: &Weight,
    setting: Setting,
) -> Result<(InitialIdeal, Assurance)> {
    let n = ideal.variables.len();
    let names = ideal.free_variables();
    if weight.len() != names.len() {
        invalid!(
            "the weight {weight} must have one entry for each of the variables {}",
            names.join(", ")
        );
    }
    let mut entries = weight.entries().to_vec();
    entries.resize(n, BigInt::ZERO);
    let weight = &Weight::new(entries);
    let (ideal, setting) = &setting.saturate(ideal)?;
    let (forms, assurance) = match weight.is_admissible() {
        true => forms(ideal, weight, *setting)?,
        false => by_homogenising(ideal, weight, *setting)?,
    };
    let initial = Ideal::unnamed(n, setting.field, forms);
    let basis = basis_for(&initial, &ideal.grevlex(), *setting)?;
    let mut assurance = assurance.and(basis.assurance);
    let plain = basis.polynomials().find(|p| p.len() == 1);
    let mut monomial = plain.map(|p| p.leading().to_vec());
    if monomial.is_none() {
        let product = Polynomial::monomial((0..n).map(|i| (i < names.len()).into()).collect());
        let (has_one, of_test) = in_radical_with(&initial, &product, *setting)?;
        assurance = assurance.and(of_test);
        if has_one {
            let (least, of_search) = least_monomial(&basis, names.len(), *setting)?;
            assurance = assurance.and(of_search);
            monomial = Some(least);
        }
    }
    let generators = basis
        .polynomials()
        .filter(|p| !ideal.is_minimal_polynomial(p));
    let generators = generators.cloned().collect();
    Ok((
        InitialIdeal {
            generators,
            monomial,
        },
        assurance,
    ))
}
