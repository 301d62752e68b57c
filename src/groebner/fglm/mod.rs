//! FGLM (Faugère, Gianni, Lazard and Mora, J. Symbolic Comput. 16, 1993). Monomials are tested in ascending order, and
//! the first whose normal form depends on those before it gives a polynomial of the new basis.
//!
//! [`convert`] chooses the form: `sparse` for a lex basis in shape position, `dense` for other lex bases modulo a prime
//! of 16 bits, and otherwise the textbook's, which works in every field.

mod dense;
mod relations;
mod sparse;

use std::sync::Arc;

use rustc_hash::FxHashSet;

use self::relations::Search;
use super::quotient::border::Quotient;
use super::quotient::multiplication::MOST_STANDARD;
use super::quotient::staircase;
use super::ring::reporter::event_about;
use super::{Divisors, MarkedPolynomial, Reporter, Ring};
use crate::algebra::monomial::Monomial;
use crate::algebra::{Error, Order, Result};
use crate::control::{Control, FastPath, Form};
use crate::matrix::Row;
use crate::trace::{Event, Kind, Verbosity};

/// The most standard monomials that FGLM takes on.
const MAX_DEGREE: usize = 1 << 20;

fn report(
    ring: &Ring,
    reporter: &mut Reporter,
    quotient: &Quotient,
    m: Monomial,
    form: &Row,
    relation: Option<&MarkedPolynomial>,
) {
    reporter.report_with(|verbosity| {
        let kind = Kind::Test {
            monomial: ring.monomials.exponents(m).to_vec(),
            dependent: relation.is_some(),
        };
        if verbosity < Verbosity::Polynomials {
            return Event::new(kind);
        }
        // The scale goes in as a leading term, so that the monic polynomial has the true normal form as its tail.
        let mut polys = vec![quotient.poly(ring, m, form)];
        polys.extend(relation.cloned());
        let event = event_about(ring, kind, &polys, verbosity);
        let Some(shown) = &event.polynomials else {
            return event;
        };
        let form = Arc::new(shown[0].pick(&(1..shown[0].len()).collect::<Vec<_>>()));
        Event {
            polynomials: Some([form].into_iter().chain(shown.get(1).cloned()).collect()),
            ..event
        }
    });
}

pub(crate) const SPARSE_NOTE: &str =
    "The last variable determines the others, so FGLM needs only its sparse matrix.";

/// The number of standard monomials, if the forms of FGLM that multiply by the last variable are worth trying.
///
/// This is the one rule for every field.
pub(crate) fn size_if_sparse(
    leading_terms: &[&[u32]],
    order: &Order,
    form: Form,
    control: &Control,
) -> Result<Option<usize>> {
    let n = order.variables();
    if form == Form::Textbook || *order != Order::lex(n) {
        return Ok(None);
    }
    let size = staircase::count(n, leading_terms, control)?.and_then(|count| count.try_into().ok());
    let pays = |&size: &usize| {
        (1..=MOST_STANDARD).contains(&size) && control.pays(FastPath::SparseFglm, size)
    };
    Ok(size.filter(pays))
}

/// The reduced basis for `order`, from any reduced basis of a zero-dimensional ideal.
pub(crate) fn convert(
    ring: &mut Ring,
    reporter: &mut Reporter,
    basis: &[MarkedPolynomial],
    order: &Order,
    form: Form,
) -> Result<Vec<MarkedPolynomial>> {
    let n = ring.variables();
    let leading_terms: Vec<_> = basis
        .iter()
        .map(|p| ring.monomials.exponents(p.leading()))
        .collect();
    let mut known = Vec::new();
    if ring.reducer.log.is_none()
        && let Some(p) = ring.reducer.domain.prime()
        && size_if_sparse(&leading_terms, order, form, ring.control())?.is_some()
    {
        let rules = ring.multiplication_rules(basis, n - 1)?;
        let layout = sparse::layout(ring, &rules)?;
        let cancel = &ring.control().cancel;
        let matrix = layout.matrix(p, rules.residues(), cancel)?;
        if let Some(found) = sparse::convert(ring, &matrix)? {
            ring.control()
                .cancel
                .strategy()
                .record(FastPath::SparseFglm);
            reporter.note(SPARSE_NOTE);
            return Ok(found);
        }
        if let Some(matrix) = matrix.on_forms(cancel)?
            && dense::suits(&matrix, ring.control())?
            && ring.control().takes(FastPath::DenseFglm, matrix.size())
        {
            return dense::convert(ring, basis, rules.standard(), &matrix);
        }
        known = rules.rules;
    }
    search(ring, reporter, basis, order, &Vec::from_iter(0..n), &known)
}

/// From any reduced basis of a zero-dimensional ideal, those elements of the reduced basis for `order`
/// that hold only the variables at the indices `kept`. The order must eliminate the others.
///
/// `known` has monomials of the border, each less its normal form.
pub(crate) fn search(
    ring: &mut Ring,
    reporter: &mut Reporter,
    basis: &[MarkedPolynomial],
    order: &Order,
    kept: &[usize],
    known: &[MarkedPolynomial],
) -> Result<Vec<MarkedPolynomial>> {
    let refusal = |cause: &str| {
        Error::NotApplicable(format!(
            "fglm does not apply: {cause}; use hilbert, a walk or auto"
        ))
    };
    if !ring.is_zero_dimensional(basis) {
        return Err(refusal(
            "the ideal is not zero-dimensional, so its normal forms span no finite space",
        ));
    }
    let divisors = Divisors::new(&ring.monomials, basis);
    let too_large = || {
        refusal(&format!(
            "the ideal has more than {MAX_DEGREE} standard monomials"
        ))
    };
    let staircase = ring
        .staircase(&divisors, MAX_DEGREE)?
        .ok_or_else(too_large)?;
    let Some(&one) = staircase.first() else {
        return Ok(basis.to_vec());
    };
    let mut quotient = Quotient::new(divisors, staircase, ring.variables());
    quotient.learn(known);
    let mut search = Search::new(ring, quotient, order, kept)?;
    let mut relations = Divisors::new(&ring.monomials, []);
    let mut met = FxHashSet::default();
    // The next to be tested is last.
    let mut candidates = vec![one];
    while let Some(m) = candidates.pop() {
        if relations.find(&ring.monomials, m).is_some() {
            continue;
        }
        let size = search.quotient.staircase.len();
        ring.control().announce(format_args!(
            "testing monomials: {} of {size} are standard",
            search.standard.len()
        ));
        let (form, relation) = search.test(ring, m)?;
        report(
            ring,
            reporter,
            &search.quotient,
            m,
            &form,
            relation.as_ref(),
        );
        if let Some(relation) = relation {
            relations.push(&ring.monomials, relation);
            continue;
        }
        for &(_, variable) in &search.variables {
            let next = ring.monomials.product(m, variable)?;
            if met.insert(next) {
                let index = candidates
                    .partition_point(|&other| ring.monomials.compare(order, other, next).is_gt());
                candidates.insert(index, next);
            }
        }
    }
    Ok(relations.into_polys())
}
