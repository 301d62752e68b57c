//! F4 (Faugère, JPAA 139, 1999) is Buchberger's algorithm with all the pairs of one degree reduced in one matrix. The
//! rows of its echelon form that have new leading terms join the basis.

use super::pairs::{Pair, Pairs};
use super::reduction::macaulay::Columns;
use super::{MarkedPolynomial, Reporter, Ring, Steps, multigraded};
use crate::algebra::monomial::{Monomial, Monomials};
use crate::algebra::{Order, Result};
use crate::control::Form;
use crate::matrix::Head;
use crate::trace::Kind;

/// The pairs and the generators of one degree.
struct Batch {
    degree: u64,
    pairs: Vec<Pair>,
    generators: Vec<MarkedPolynomial>,
}

/// What one matrix gave.
pub(super) struct Round {
    /// The new polynomials, by descending leading term.
    pub found: Vec<MarkedPolynomial>,
    /// The rows that were to be reduced, and those of them that were.
    pub offered: usize,
    pub tried: usize,
    pub pivots: usize,
    pub columns: usize,
}

/// Reduces the S-polynomials of some pairs and some generators, or as many as give `enough` new polynomials.
pub(super) fn round(
    ring: &mut Ring,
    pairs: &Pairs,
    selected: &[Pair],
    generators: &[MarkedPolynomial],
    order: &Order,
    enough: usize,
) -> Result<Round> {
    // An S-polynomial is the difference of two multiples with one leading term. The shortest for each leading term is its pivot.
    let mut halves: Vec<_> = selected
        .iter()
        .flat_map(|pair| pair.of.map(|i| (pair.lcm, pairs.polys[i].len(), i)))
        .collect();
    halves.sort_unstable();
    halves.dedup();
    let mut given = Vec::new();
    let mut rows = Vec::new();
    for same_leading in halves.chunk_by(|a, b| a.0 == b.0) {
        let mut multiples = same_leading
            .iter()
            .map(|&(lcm, _, i)| (lcm, &pairs.polys[i]));
        given.extend(multiples.next());
        rows.extend(multiples);
    }
    rows.extend(generators.iter().map(|p| (p.leading(), p)));
    rows.sort_by(|a, b| ring.monomials.compare(order, a.0, b.0));
    let mut matrix = ring.matrix(
        pairs.divisors(),
        &given,
        &rows,
        Head::Reduced,
        Columns::PivotsFirst(order),
    )?;
    let pivots = matrix.pivots.len();
    let echelon = ring
        .reducer
        .echelon(&mut matrix.pivots, &matrix.rows, enough)?;
    let found = echelon
        .rows
        .into_iter()
        .map(|row| ring.poly_of(&matrix, row))
        .collect();
    Ok(Round {
        found,
        offered: rows.len(),
        tried: echelon.tried,
        pivots,
        columns: matrix.monomials.len(),
    })
}

/// Up to this many generators that are no monomials join the basis at once, as is typical at a facet.
/// More wait for their degree, so that they are reduced first.
const FEW: usize = 4;

/// F4 tells of its progress once it has met this many monomials.
const PROGRESS_FROM: usize = 10_000;

/// The pairs and generators that F4 has still to reduce.
struct Agenda<'g> {
    pairs: Pairs,
    generators: Vec<MarkedPolynomial>,
    degrees: Degrees<'g>,
}

/// How F4 measures the degree of a pair.
#[derive(Clone, Copy)]
pub(crate) enum Degrees<'g> {
    /// That of its lcm. Under a graded order this is the best guide, since it profits from a fall in degree.
    Total,
    Sugar,
    /// That of its lcm under weights for which the ideal is homogeneous. No polynomial is then found in vain.
    Weighted(&'g [u32]),
}

impl Degrees<'_> {
    pub(crate) fn usual_for(order: &Order) -> Self {
        if order.is_graded() {
            Self::Total
        } else {
            Self::Sugar
        }
    }

    fn of(self, table: &Monomials, leading: Monomial, sugar: u64) -> u64 {
        match self {
            Self::Total => table.degree(leading).into(),
            Self::Sugar => sugar,
            Self::Weighted(weights) => table
                .exponents(leading)
                .iter()
                .zip(weights)
                .map(|(&e, &w)| u64::from(e) * u64::from(w))
                .sum(),
        }
    }
}

impl Agenda<'_> {
    /// Takes into the basis those generators that need no round of their own.
    fn admit_easy_generators(&mut self, table: &mut Monomials) -> Result<()> {
        for monomial in self.generators.extract_if(.., |p| p.len() == 1) {
            self.pairs.append(table, monomial, 0);
        }
        if self.generators.len() <= FEW {
            for p in self.generators.drain(..) {
                self.pairs.add(table, p, 0)?;
            }
        }
        Ok(())
    }

    /// Takes out all of the lowest degree.
    fn next_batch(&mut self, table: &Monomials) -> Option<Batch> {
        let degree_of = |pair: &Pair| self.degrees.of(table, pair.lcm, pair.sugar);
        let degree_of_generator =
            |p: &MarkedPolynomial| self.degrees.of(table, p.leading(), p.degree.into());
        let of_pairs = self.pairs.queue.iter().map(degree_of);
        let degree = of_pairs
            .chain(self.generators.iter().map(degree_of_generator))
            .min()?;
        let pairs = self
            .pairs
            .queue
            .extract_if(.., |pair| degree_of(pair) == degree);
        let generators = self
            .generators
            .extract_if(.., |p| degree_of_generator(p) == degree);
        Some(Batch {
            degree,
            pairs: pairs.collect(),
            generators: generators.collect(),
        })
    }
}

/// The reduced basis of the ideal of some generators.
pub(crate) fn basis(
    ring: &mut Ring,
    reporter: &mut Reporter,
    generators: &[MarkedPolynomial],
    order: &Order,
    degrees: Degrees,
    form: Form,
) -> Result<Vec<MarkedPolynomial>> {
    let generators = ring.mark(generators, order)?;
    reporter.report_marked(ring, Kind::Generators, &generators, order);
    if let Degrees::Weighted(weights) = degrees
        && let Some(basis) = multigraded::basis(ring, reporter, &generators, order, weights)?
    {
        return Ok(basis);
    }
    let mut agenda = Agenda {
        pairs: Pairs::new(Steps::of(form)),
        generators,
        degrees,
    };
    // The textbook admits every generator in the round of its degree.
    if form == Form::Fastest {
        agenda.admit_easy_generators(&mut ring.monomials)?;
    }
    while let Some(batch) = agenda.next_batch(&ring.monomials) {
        if ring.monomials.len() >= PROGRESS_FROM {
            ring.control().cancel.progress().update(format_args!(
                "degree {}, {} polynomials, {} pairs waiting",
                batch.degree,
                agenda.pairs.active.len(),
                agenda.pairs.queue.len() + batch.pairs.len()
            ));
        }
        let round = round(
            ring,
            &agenda.pairs,
            &batch.pairs,
            &batch.generators,
            order,
            usize::MAX,
        )?;
        // A weighted degree is no sugar, and needs none.
        let sugar = if matches!(degrees, Degrees::Weighted(_)) {
            0
        } else {
            batch.degree
        };
        for p in &round.found {
            ring.control().spend(30 * agenda.pairs.active.len())?;
            agenda.pairs.add(&mut ring.monomials, p.clone(), sugar)?;
        }
        let kind = Kind::Round {
            degree: batch.degree,
            pairs: batch.pairs.len() + batch.generators.len(),
            rows: round.pivots + round.offered,
            columns: round.columns,
            zero: round.tried - round.found.len(),
            waiting: agenda.pairs.queue.len(),
        };
        reporter.report_polys(ring, kind, &round.found);
        let has_found_one = round.found.last().is_some_and(|p| p.degree == 0);
        if has_found_one {
            break;
        }
    }
    ring.reduced_basis(agenda.pairs.into_basis())
}

/// [`basis`], as no part of a trace.
pub(crate) fn silent_basis(
    ring: &mut Ring,
    generators: &[MarkedPolynomial],
    order: &Order,
) -> Result<Vec<MarkedPolynomial>> {
    let degrees = Degrees::usual_for(order);
    let reporter = &mut Reporter::silent();
    basis(ring, reporter, generators, order, degrees, Form::Fastest)
}
