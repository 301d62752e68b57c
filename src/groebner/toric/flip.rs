//! The flip: converting initial forms that are monomials but for one binomial xᵃ − c·xᵇ, as on each facet of a toric ideal.
//!
//! Every S-polynomial is then a monomial, so no coefficient is ever computed (Huber and Thomas, "Computing Gröbner fans
//! of toric ideals", Experiment. Math. 9, 2000).

use super::tree::{Cursor, Tree};
use crate::algebra::exponents::{divides, lcm};
use crate::algebra::{Error, Result};
use crate::control::Control;
use crate::groebner::{MarkedPolynomial, Ring};

/// The one form that is no monomial, if it is a binomial.
pub(crate) fn only_binomial(forms: &[MarkedPolynomial]) -> Option<&MarkedPolynomial> {
    let mut others = forms.iter().filter(|form| form.len() > 1);
    let binomial = others.next().filter(|form| form.len() == 2)?;
    others.next().is_none().then_some(binomial)
}

/// A multiple of xᵇ, with xᵇ replaced by xᵃ for as long as it divides.
fn rewritten(m: &[u32], a: &[u32], b: &[u32]) -> Result<Vec<u32>> {
    let falling = (0..m.len()).filter(|&i| b[i] > a[i]);
    let times = falling.map(|i| (m[i] - b[i]) / (b[i] - a[i])).min();
    let times = i128::from(times.unwrap_or(0)) + 1;
    let exponent = |i: usize| i128::from(m[i]) + times * (i128::from(a[i]) - i128::from(b[i]));
    let exponents = (0..m.len()).map(|i| u32::try_from(exponent(i)));
    exponents
        .collect::<Result<_, _>>()
        .map_err(|_| Error::degree_limit())
}

/// Whether a term of the tree divides a monomial, other than the one with this number.
fn has_divisor(tree: &Tree, m: &[u32], own: Option<usize>, control: &Control) -> Result<bool> {
    let mut cursor = Cursor::default();
    let found = tree
        .divisors(m, &mut cursor)
        .any(|number| Some(number) != own);
    control.spend(10 * m.len() + 3 * cursor.visited)?;
    Ok(found)
}

/// The reduced basis of the forms for an order under which the other term of their binomial leads.
pub(crate) fn convert(
    ring: &mut Ring,
    forms: &[MarkedPolynomial],
    binomial: &MarkedPolynomial,
) -> Result<Vec<MarkedPolynomial>> {
    let control = ring.control();
    let [a, b] = [0, 1].map(|term| ring.monomials.exponents(binomial.terms[term]).to_vec());
    let old: Vec<&MarkedPolynomial> = forms.iter().filter(|form| form.len() == 1).collect();
    let mut monomials = Tree::new(a.len());
    for form in &old {
        control.spend(20 * a.len())?;
        monomials.push(ring.monomials.exponents(form.leading()), 0);
    }
    let mut count = old.len();
    let mut number = 0;
    while number < count {
        let m = monomials.term(number);
        number += 1;
        // Buchberger's first criterion.
        if m.iter().zip(&b).all(|(&x, &y)| x == 0 || y == 0) {
            continue;
        }
        let remainder = rewritten(&lcm(m, &b), &a, &b)?;
        if !has_divisor(&monomials, &remainder, None, control)? {
            monomials.push(&remainder, 0);
            count += 1;
        }
    }
    let mut basis = vec![ring.mark_at(binomial, 1)?];
    for number in 0..count {
        let m = monomials.term(number);
        if divides(&b, m) || count > old.len() && has_divisor(&monomials, m, Some(number), control)?
        {
            continue;
        }
        basis.push(match old.get(number) {
            Some(&form) => form.clone(),
            None => {
                let m = ring.monomials.intern(m)?;
                ring.monomial(m)
            }
        });
    }
    Ok(basis)
}
