//! The Hilbert-driven algorithm (Traverso, J. Symbolic Comput. 22, 1996). A homogeneous ideal has one Hilbert series
//! under every order, so the start basis tells how many leading terms each degree still lacks.

use num_traits::ToPrimitive;

use super::pairs::{Pair, Pairs};
use super::quotient::series::Numerator;
use super::ring::reporter::event_about;
use super::{MarkedPolynomial, Reporter, Ring, Steps, f4, homogeneous};

use crate::algebra::{Error, Order, Result};
use crate::control::Form;
use crate::trace::{Degree, Kind};

/// Converts a reduced basis to the reduced basis for the order `to`.
pub(crate) fn convert(
    ring: &mut Ring,
    reporter: &mut Reporter,
    basis: &[MarkedPolynomial],
    to: &Order,
    form: Form,
) -> Result<Vec<MarkedPolynomial>> {
    let n = ring.variables();
    let mut basis = basis.to_vec();
    // Only a basis whose leading terms have top degree stays a basis when homogenised.
    if basis
        .iter()
        .any(|p| ring.monomials.degree(p.leading()) < p.degree)
    {
        let text = "The start order is not graded, so the Hilbert series is taken from a grevlex basis, found by F4.";
        basis = f4::silent_basis(ring, &basis, &Order::grevlex(n))?;
        reporter.note(text);
    }
    let wanted = Numerator::of(ring.leading_exponents(&basis), ring.control())?;
    homogeneous::basis(
        ring,
        reporter,
        &basis,
        to,
        |ring, reporter, generators, order| {
            let generators = ring.mark(generators, order)?;
            reporter.report_marked(ring, Kind::Generators, &generators, order);
            complete(ring, reporter, generators, order, &wanted, form)
        },
    )
}

/// What the pairs and generators of one degree gave.
struct Completed {
    found: Vec<MarkedPolynomial>,
    /// The rows that there were to reduce, and those of them that were reduced.
    offered: usize,
    tried: usize,
}

/// Reduces generators and pairs of one degree, until the `missing` polynomials have joined the basis.
///
/// The fastest form begins with as few pairs as could suffice, those of the least lcm, and doubles its share whenever
/// they do not. Towards lex those hold only the last variables, so their matrix is a tiny part of the whole.
fn complete_degree(
    ring: &mut Ring,
    pairs: &mut Pairs,
    mut batch: Vec<Pair>,
    mut generators: &[MarkedPolynomial],
    order: &Order,
    missing: usize,
    form: Form,
) -> Result<Completed> {
    let mut share = usize::MAX;
    if form == Form::Fastest {
        batch.sort_by(|a, b| ring.monomials.compare(order, a.lcm, b.lcm));
        share = 1;
    }
    let mut rest = &batch[..];
    let mut completed = Completed {
        found: Vec::new(),
        offered: 0,
        tried: 0,
    };
    while completed.found.len() < missing {
        if rest.is_empty() && generators.is_empty() {
            return Err(Error::Check(
                "the start basis is not a Gröbner basis: its Hilbert series is wrong".into(),
            ));
        }
        let lacking = missing - completed.found.len();
        let selected;
        (selected, rest) = rest.split_at(lacking.saturating_mul(share).min(rest.len()));
        let round = f4::round(ring, pairs, selected, generators, order, lacking)?;
        for p in &round.found {
            pairs.add(&mut ring.monomials, p.clone(), p.degree.into())?;
        }
        completed.found.extend(round.found);
        completed.offered += round.offered;
        completed.tried += round.tried;
        generators = &[];
        share = share.saturating_mul(2);
    }
    completed.offered += rest.len();
    Ok(completed)
}

/// A basis whose leading terms have the wanted series. Each homogeneous generator waits for its degree, like a pair.
fn complete(
    ring: &mut Ring,
    reporter: &mut Reporter,
    mut waiting: Vec<MarkedPolynomial>,
    order: &Order,
    wanted: &Numerator,
    form: Form,
) -> Result<Vec<MarkedPolynomial>> {
    let mut pairs = Pairs::new(Steps::of(form));
    let mut present = Numerator::of(Vec::new(), ring.control())?;
    while let Some((&degree, missing)) = present.minus(wanted).0.first_key_value() {
        let before = present.listed();
        let missing = missing.to_usize().unwrap_or(usize::MAX);
        ring.control().announce(format_args!(
            "finding {missing} leading terms of degree {degree}"
        ));
        let degree_of = |pair: &Pair| u64::from(ring.monomials.degree(pair.lcm));
        let passed_over = pairs
            .queue
            .extract_if(.., |pair| degree_of(pair) < degree)
            .count();
        let batch = pairs.queue.extract_if(.., |pair| degree_of(pair) == degree);
        let batch: Vec<_> = batch.collect();
        let generators: Vec<_> = waiting
            .extract_if(.., |p| u64::from(p.degree) == degree)
            .collect();
        let known = pairs.active.len();
        let round = complete_degree(ring, &mut pairs, batch, &generators, order, missing, form)?;
        let leading_term = |&i: &usize| ring.monomials.exponents(pairs.polys[i].leading());
        for new in known..pairs.active.len() {
            let earlier = pairs.active[..new].iter().map(leading_term);
            present.extend(earlier, leading_term(&pairs.active[new]), ring.control())?;
        }
        let left_at_the_end = if present == *wanted {
            pairs.queue.len()
        } else {
            0
        };
        let considered = round.offered + passed_over + left_at_the_end;
        reporter.report_with(|verbosity| {
            let kind = Kind::Degree(Degree {
                degree,
                wanted: wanted.listed(),
                before,
                after: present.listed(),
                missing,
                pairs: considered,
                saved: considered - round.tried,
            });
            event_about(ring, kind, &round.found, verbosity)
        });
    }
    Ok(pairs.into_basis())
}
