//! One step across a wall: initial forms, convert, lift, reduce. On the wall the initial forms are a basis of the
//! initial ideal, and any basis of that lifts to one of the ideal (Collart, Kalkbrener and Mall 1997).

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::algebra::{Order, Result, Weight, WeightClasses};
use crate::control::{FastPath, Form};
use crate::groebner::toric::{corner, flip};
use crate::groebner::{MarkedPolynomial, Reporter, Ring, f4, hilbert};
use crate::trace::Kind;

/// The terms that tie with the leading term.
pub(crate) fn initial_form(
    ring: &mut Ring,
    p: &MarkedPolynomial,
    classes: &WeightClasses,
) -> Result<MarkedPolynomial> {
    ring.control().spend(10 * p.len())?;
    let table = &ring.monomials;
    let is_tied = classes.class_of(table.exponents(p.leading()));
    let others = (1..)
        .zip(p.tail())
        .filter(move |&(_, &m)| is_tied(table.exponents(m)))
        .map(|(index, _)| index);
    let indices: Vec<u32> = std::iter::once(0).chain(others).collect();
    match indices {
        indices if indices.len() == p.len() => Ok(p.clone()),
        indices if indices.len() == 1 => Ok(ring.leading_monomial(p)),
        indices => ring.select(p, indices),
    }
}

/// The usual convert phase. Initial forms are homogeneous for the wall's weight, so only the ties of
/// the new order matter. Their S-pairs are reduced a degree at a time.
///
/// At a corner of the fan the forms are long, and this is nearly the whole problem. There the Hilbert series, which
/// their old leading terms give, spares the pairs that would reduce to zero.
pub(crate) fn convert(
    ring: &mut Ring,
    forms: &[MarkedPolynomial],
    ties: &Order,
) -> Result<Vec<MarkedPolynomial>> {
    if ring.is_marked_by(forms, ties) {
        return Ok(forms.to_vec());
    }
    if let Some(binomial) = flip::only_binomial(forms)
        && ring.control().takes(FastPath::Flip, forms.len())
    {
        return flip::convert(ring, forms, binomial);
    }
    if ring.control().pays(FastPath::LatticeAtCorner, forms.len())
        && let Some(lattice) = corner::lattice_of(ring, forms)
    {
        ring.control()
            .cancel
            .strategy()
            .record(FastPath::LatticeAtCorner);
        return corner::convert(ring, &lattice, &forms[0], ties);
    }
    let longest = forms.iter().map(|form| form.len()).max().unwrap_or(0);
    let leads_in_degree =
        |form: &MarkedPolynomial| ring.monomials.degree(form.leading()) == form.degree;
    if forms.iter().all(leads_in_degree) && ring.control().takes(FastPath::HilbertAtCorner, longest)
    {
        return hilbert::convert(ring, &mut Reporter::silent(), forms, ties, Form::Fastest);
    }
    f4::silent_basis(ring, forms, ties)
}

/// What the phases of a step give, after the initial forms.
pub(crate) struct Phases {
    pub converted: Vec<MarkedPolynomial>,
    pub lifted: Vec<MarkedPolynomial>,
    pub reduced: Vec<MarkedPolynomial>,
}

/// The textbook's step. It converts, lifts and reduces, from a reduced basis and its initial forms.
pub(crate) fn by_pairs(
    ring: &mut Ring,
    reporter: &mut Reporter,
    basis: &[MarkedPolynomial],
    forms: &[MarkedPolynomial],
    convert: impl FnOnce(&mut Ring, &mut Reporter) -> Result<Vec<MarkedPolynomial>>,
) -> Result<Phases> {
    let cancel = &ring.control().cancel;
    let is_watched = reporter.has_listener();
    let announce = |verb: &str, count: usize, noun: &str| {
        if is_watched {
            cancel
                .progress()
                .announce(format_args!("{verb} {count} {noun}"));
        }
    };
    announce("converting", forms.len(), "initial forms");
    let converted = convert(ring, reporter)?;
    reporter.report_polys(ring, Kind::Convert, &converted);

    // A form that came through unchanged lifts to the polynomial from which it was taken.
    let origins: FxHashMap<_, _> = forms.iter().map(Arc::as_ptr).zip(basis).collect();
    let mut lifted = Vec::with_capacity(converted.len());
    let mut fresh = Vec::new();
    for form in &converted {
        match origins.get(&Arc::as_ptr(form)) {
            Some(&origin) => lifted.push(origin.clone()),
            None => fresh.push(form.clone()),
        }
    }
    let unchanged = lifted.len();
    // If the ideal is homogeneous for the weight, it is its own initial ideal.
    let is_homogeneous = forms
        .iter()
        .zip(basis)
        .all(|(form, p)| form.len() == p.len());
    if is_homogeneous {
        lifted.extend(fresh);
    } else if !fresh.is_empty() {
        announce("lifting", fresh.len(), "converted forms");
        lifted.extend(ring.lift(&fresh, basis)?);
    }
    reporter.report_polys(ring, Kind::Lift, &lifted);

    announce("reducing", lifted.len(), "polynomials");
    let reduced = if unchanged == lifted.len() {
        lifted.clone()
    } else {
        ring.interreduce(lifted.clone(), unchanged)?
    };
    reporter.report_reduced(ring, basis, &reduced);
    Ok(Phases {
        converted,
        lifted,
        reduced,
    })
}

/// The initial forms for a weight in the cone of the basis.
pub(crate) fn initial_forms(
    ring: &mut Ring,
    basis: &[MarkedPolynomial],
    weight: &Weight,
) -> Result<Vec<MarkedPolynomial>> {
    let classes = WeightClasses::at(weight);
    basis
        .iter()
        .map(|p| initial_form(ring, p, &classes))
        .collect()
}

/// The reduced basis for the order (weight, ties), from one whose cone holds the weight.
pub(crate) fn across(
    ring: &mut Ring,
    basis: &[MarkedPolynomial],
    weight: &Weight,
    ties: &Order,
) -> Result<Vec<MarkedPolynomial>> {
    let forms = initial_forms(ring, basis, weight)?;
    let phases = by_pairs(ring, &mut Reporter::silent(), basis, &forms, |ring, _| {
        convert(ring, &forms, ties)
    })?;
    Ok(phases.reduced)
}
