//! Converting the basis of a curve by linear algebra over K[t], where t is the smallest variable.
//!
//! If each other variable has a power among the leading terms, the quotient ring is a finitely generated module over
//! K[t]. A *head* is a monomial that is free of t. As in FGLM, heads are taken in ascending target order, and the
//! relations among their normal forms make the new basis. For lex they are the Hermite form of a polynomial matrix.
//!
//! Berthomieu, Neiger and Safey El Din, "Faster change of order algorithm for Gröbner bases under shape and stability
//! assumptions" (ISSAC 2022). Neither assumption is needed here.

mod module;
mod popov;

use std::collections::BTreeMap;

use self::module::Module;
use self::popov::{Popov, Row};
use super::{MarkedPolynomial, Ring};
use crate::algebra::exponents::{divides, power, times_variable};
use crate::algebra::{Error, Order, Result};
use crate::univariate::Residues;

/// The index of the variable that an order puts last.
fn smallest_variable(order: &Order) -> usize {
    let n = order.variables();
    let by_order = |&a: &usize, &b: &usize| order.compare(&power(n, a, 1), &power(n, b, 1));
    (0..n).min_by(by_order).unwrap_or(0)
}

/// Why the method does not apply to a basis with these leading terms, if it does not.
///
/// Under these conditions each other variable satisfies a monic equation over K[t] that its power leads for the target.
/// So the search for heads ends.
pub(crate) fn obstacle(leading_terms: &[&[u32]], from: &Order, to: &Order) -> Option<&'static str> {
    let n = to.variables();
    let is_power_of = |index: usize, m: &[u32]| (0..n).all(|other| other == index || m[other] == 0);
    let t = smallest_variable(to);
    let mut others = (0..n).filter(|&index| index != t);
    if !from.is_graded() && *to != Order::lex(n) {
        Some("it needs a graded start order, or lex as the target")
    } else if !others.all(|index| leading_terms.iter().any(|m| is_power_of(index, m))) {
        Some(
            "each variable but the smallest must have a power among the leading terms, as on a curve in general position",
        )
    } else {
        None
    }
}

fn refusal(cause: &str) -> Error {
    Error::NotApplicable(format!(
        "hermite does not apply: {cause}; use a walk or auto"
    ))
}

/// The relations among the normal forms of all heads that can occur in the new basis.
fn search<'p>(module: &Module, order: &'p Order, ring: &Ring<'p>) -> Result<Popov<'p>> {
    let n = order.variables();
    let mut popov = Popov::new(
        module.field,
        module.heads.len(),
        module.t,
        order,
        ring.control(),
    );
    for form in &module.relations {
        popov.insert(Row::untagged(form.clone()))?;
    }
    let mut forms: Vec<Vec<u64>> = Vec::new();
    // Each head to come, with the index of an earlier one and the variable by which that is multiplied.
    let mut candidates = BTreeMap::from([(vec![0; n], None::<(usize, usize)>)]);
    while let Some(head) = candidates
        .keys()
        .min_by(|a, b| order.compare(a, b))
        .cloned()
    {
        let parent = candidates.remove(&head).flatten();
        if popov.leading_heads().any(|leading| divides(leading, &head)) {
            continue;
        }
        let form = match parent {
            Some((index, variable)) => module.times(variable, &forms[index], ring.control())?,
            None => vec![1],
        };
        for variable in (0..n).filter(|&variable| variable != module.t) {
            candidates
                .entry(times_variable(&head, variable))
                .or_insert(Some((forms.len(), variable)));
        }
        ring.control().announce(format_args!(
            "relating {} monomials over one variable",
            forms.len() + 1
        ));
        popov.add_head(head, form.clone())?;
        forms.push(form);
    }
    Ok(popov)
}

/// Converts a reduced basis for the order `from`.
pub(crate) fn convert(
    ring: &mut Ring,
    basis: &[MarkedPolynomial],
    from: &Order,
    to: &Order,
) -> Result<Vec<MarkedPolynomial>> {
    let leading_terms: Vec<_> = basis
        .iter()
        .map(|p| ring.monomials.exponents(p.leading()))
        .collect();
    if let Some(cause) = obstacle(&leading_terms, from, to) {
        return Err(refusal(cause));
    } else if basis.is_empty() || basis[0].degree == 0 {
        return Ok(basis.to_vec());
    }
    let Some(p) = ring
        .reducer
        .domain
        .prime()
        .filter(|_| ring.reducer.log.is_none())
    else {
        return Err(refusal(
            "it computes modulo primes of at most 64 bits, and not with exact integers",
        ));
    };
    let module = Module::new(ring, Residues { p }, basis, smallest_variable(to))?;
    let module = module.ok_or_else(|| refusal("the degrees are too high for dense polynomials"))?;
    let mut converted = Vec::new();
    for terms in search(&module, to, ring)?.reduced_basis()? {
        let monomials = terms.iter().map(|(m, _)| ring.monomials.intern(m));
        let monomials = monomials.collect::<Result<_>>()?;
        let values = ring
            .reducer
            .one
            .values
            .like(terms.iter().map(|&(_, value)| value).collect());
        let vector = ring.reducer.vector(values)?;
        converted.push(ring.poly(monomials, vector));
    }
    Ok(converted)
}
