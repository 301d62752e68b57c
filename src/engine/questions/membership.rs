//! The questions for which people compute a basis.

use num_bigint::BigInt;
use num_traits::Zero;

use super::any_order::{WhichOrder, ask};
use super::remainder::Divider;
use crate::algebra::exponents::degree;
use crate::algebra::{Error, Ideal, MAX_VARIABLES, Order, Polynomial, Result};
use crate::control::{Cancel, Control};
use crate::engine::Basis;
use crate::engine::arithmetic::Setting;
use crate::groebner::cofactors::Module;
use crate::groebner::quotient::series::Numerator;
use crate::trace::Assurance;

/// What the grevlex basis tells about an ideal.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Info {
    /// The dimension of the set of solutions over the algebraic closure; `None` if there are none.
    pub dimension: Option<usize>,
    /// The degree. In dimension zero it is the number of solutions, counted with multiplicity.
    pub degree: BigInt,
    /// The numerator of the Hilbert series of the grevlex leading terms over (1 − z)ⁿ, as powers with coefficients.
    pub numerator: Vec<(u64, BigInt)>,
    /// Whether homogeneous polynomials generate the ideal.
    pub homogeneous: bool,
    /// The highest total degree in the reduced grevlex basis.
    pub basis_degree: u64,
    /// How sure these are.
    pub assurance: Assurance,
}

/// Whether a polynomial lies in an ideal.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Membership {
    /// True if the normal form is zero.
    pub member: bool,
    /// The remainder on division by the reduced basis for the start order.
    pub normal_form: Polynomial,
    /// How sure these are.
    pub assurance: Assurance,
}

impl Info {
    /// For another order than grevlex, only the dimension, and the degree in dimension zero, are the ideal's own.
    pub(crate) fn of(basis: &Basis, control: &Control) -> Result<Self> {
        // Over the field with its algebraic numbers, their minimal polynomials are zero.
        let n = basis.order.without_algebraic().variables();
        let polynomials = || basis.polynomials().filter(|p| !p.is_free_of_first(n));
        let series = Numerator::of(
            polynomials().map(|p| p.leading()[..n].to_vec()).collect(),
            control,
        )?;
        let degree_of = |m: &[u32]| degree(&m[..n]);
        let (codimension, size) = series.at_one().unzip();
        Ok(Self {
            dimension: codimension.map(|codimension| n - codimension),
            degree: size.unwrap_or_else(BigInt::zero),
            numerator: series.0.into_iter().collect(),
            homogeneous: polynomials().all(|p| {
                p.monomials()
                    .all(|m| degree_of(m) == degree_of(p.leading()))
            }),
            basis_degree: polynomials()
                .flat_map(Polynomial::monomials)
                .map(degree_of)
                .max()
                .unwrap_or(0),
            assurance: basis.assurance,
        })
    }
}

/// What the basis that is found first tells, with its order.
///
/// If only grevlex will do, `meanwhile` is told what another basis says that is found before it.
pub(crate) fn info_by_race(
    ideal: &Ideal,
    which: WhichOrder,
    setting: Setting,
    meanwhile: fn(&Info),
) -> Result<(Info, Order)> {
    let grevlex = ideal.grevlex();
    let free = ideal.free_variables().len();
    let answer =
        |basis: Basis, setting: Setting| Ok((Info::of(&basis, setting.control)?, basis.order));
    ask(ideal, &grevlex, setting, answer, move |basis, setting| {
        if basis.order.without_algebraic().variables() != free {
            return Ok(None);
        }
        let (info, order) = answer(basis, setting)?;
        if which == WhichOrder::Usual {
            meanwhile(&info);
        }
        Ok((which == WhichOrder::Any).then_some((info, order)))
    })
}

/// Membership by the basis that is found first, and the order of the normal form.
///
/// If only the start order will do, `meanwhile` is called when another basis shows the polynomial to be no member.
pub(crate) fn member_by_race(
    ideal: &Ideal,
    polynomial: &Polynomial,
    which: WhichOrder,
    setting: Setting,
    meanwhile: fn(),
) -> Result<(Membership, Order)> {
    let f = ideal.admit(polynomial)?;
    let answer = move |basis: Basis, setting: Setting| {
        let divider = Divider {
            basis: &basis,
            setting,
        };
        let (normal_form, assurance) = divider.normal_form(&f)?;
        let membership = Membership {
            member: normal_form.is_zero(),
            normal_form,
            assurance: basis.assurance.and(assurance),
        };
        Ok((membership, basis.order))
    };
    let start = ideal.from.clone();
    ask(
        ideal,
        &ideal.from,
        setting,
        answer.clone(),
        move |basis, setting| {
            let (membership, order) = answer(basis, setting)?;
            // The normal form of a member is zero for every order.
            if membership.member {
                return Ok(Some((membership, start.clone())));
            } else if which == WhichOrder::Usual {
                meanwhile();
            }
            Ok((which == WhichOrder::Any).then_some((membership, order)))
        },
    )
}

/// One polynomial for each generator, such that the sum of the products is the member.
pub(crate) fn cofactors_of_member(
    ideal: &Ideal,
    polynomial: &Polynomial,
    cancel: &Cancel,
) -> Result<Vec<Polynomial>> {
    let control = &Control::new(cancel);
    let f = ideal.admit(polynomial)?;
    let field = ideal.field;
    if !ideal.nonzero.is_empty() {
        return Err(Error::NotApplicable(
            "cofactors need an ideal without conditions; ask with the generators that `saturate` prints".into(),
        ));
    } else if let Some(index) = ideal.generators.iter().position(|g| *g == f) {
        let unit = |i| {
            if i == index {
                Polynomial::monomial(vec![0; ideal.variables.len()])
            } else {
                Polynomial::default()
            }
        };
        return Ok((0..ideal.generators.len()).map(unit).collect());
    }
    if ideal.generators.len() > MAX_VARIABLES {
        return Err(Error::Limit(format!(
            "cofactors are found for at most {MAX_VARIABLES} generators"
        )));
    }
    control.announce("computing cofactors");
    let module = Module::new(&ideal.from, field, ideal.generators.len());
    let (result, _) = Setting::new(field, control).compute_silently(
        &module.inputs(&f, ideal.generators()),
        &module.order,
        &|ring, _, inputs| module.divide(ring, &inputs),
    )?;
    let cofactors = module.read(&result[0]).1;
    let mut rest = f;
    for (cofactor, generator) in cofactors.iter().zip(ideal.generators()) {
        for index in 0..generator.len() {
            cancel.check()?;
            rest = rest.minus(&cofactor.times(&generator.pick(&[index]), field)?, field);
        }
    }
    if rest.is_zero() {
        Ok(cofactors)
    } else {
        Err(Error::Check("the cofactors do not multiply out".into()))
    }
}

/// The polynomial times this power of a new first variable.
pub(super) fn with_new_variable(p: &Polynomial, n: usize, power: u32) -> Polynomial {
    p.map_monomials(n + 1, |m| [&[power], m].concat())
}

/// Whether 1 lies in I + ⟨1 − t·f⟩, which is the trick of Rabinowitsch.
pub(crate) fn in_radical_with(
    ideal: &Ideal,
    polynomial: &Polynomial,
    setting: Setting,
) -> Result<(bool, Assurance)> {
    let (ideal, setting) = setting.saturate(ideal)?;
    let n = ideal.variables.len();
    let check_image = Polynomial::monomial(vec![0; n + 1]).minus(
        &with_new_variable(&ideal.admit(polynomial)?, n, 1),
        ideal.field,
    );
    let generators: Vec<_> = ideal
        .generators
        .iter()
        .map(|g| with_new_variable(g, n, 0))
        .chain([check_image])
        .collect();
    let extended = Ideal::unnamed(n + 1, ideal.field, generators);
    let has_one = |basis: Basis| {
        (
            basis.polynomials().any(Polynomial::is_constant),
            basis.assurance,
        )
    };
    ask(
        &extended,
        &extended.from,
        setting,
        |basis, _| Ok(has_one(basis)),
        move |basis, _| Ok(Some(has_one(basis))),
    )
}
