//! The usual questions about an ideal, as the library offers them. [`assured`] also tells how sure each answer is.

use super::assured;
use super::membership::cofactors_of_member;
use crate::algebra::{Ideal, Polynomial, Result};
use crate::control::Cancel;
use crate::engine::{Info, Membership};
use crate::options::Arithmetic;

/// The dimension, the degree and the Hilbert series.
pub fn info(ideal: &Ideal, cancel: &Cancel) -> Result<Info> {
    assured::info(ideal, Arithmetic::Auto, cancel)
}

/// Tests membership by the normal form.
pub fn member(ideal: &Ideal, polynomial: &Polynomial, cancel: &Cancel) -> Result<Membership> {
    assured::member(ideal, polynomial, Arithmetic::Auto, cancel)
}

/// One polynomial for each generator, such that the sum of the products is the given one; `None` if that is
/// no member. The sum is multiplied out and checked exactly.
pub fn cofactors(
    ideal: &Ideal,
    polynomial: &Polynomial,
    cancel: &Cancel,
) -> Result<Option<Vec<Polynomial>>> {
    if !member(ideal, polynomial, cancel)?.member {
        return Ok(None);
    }
    cofactors_of_member(ideal, polynomial, cancel).map(Some)
}

/// Whether some power of the polynomial lies in the ideal. [`assured::in_radical`] also tells how sure that is.
pub fn in_radical(ideal: &Ideal, polynomial: &Polynomial, cancel: &Cancel) -> Result<bool> {
    Ok(assured::in_radical(ideal, polynomial, Arithmetic::Auto, cancel)?.0)
}

/// The polynomials of the ideal that are free of the named variables, given by their reduced grevlex basis.
/// [`assured::eliminate`] also tells how sure they are.
pub fn eliminate(ideal: &Ideal, variables: &[&str], cancel: &Cancel) -> Result<Ideal> {
    Ok(assured::eliminate(ideal, variables, Arithmetic::Auto, cancel)?.0)
}

/// The intersection, given by its reduced grevlex basis. Variables are matched by name; those of the first come first.
/// [`assured::intersect`] also tells how sure it is.
pub fn intersect(first: &Ideal, second: &Ideal, cancel: &Cancel) -> Result<Ideal> {
    Ok(assured::intersect(first, second, Arithmetic::Auto, cancel)?.0)
}

/// The polynomials that some power of this one multiplies into the ideal, given by their reduced grevlex basis.
/// [`assured::saturate`] also tells how sure they are.
pub fn saturate(ideal: &Ideal, polynomial: &Polynomial, cancel: &Cancel) -> Result<Ideal> {
    Ok(assured::saturate(ideal, polynomial, Arithmetic::Auto, cancel)?.0)
}
