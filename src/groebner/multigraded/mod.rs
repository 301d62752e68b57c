//! F4 for an ideal that is homogeneous under several gradings at once, as sparse ideals in many variables mostly are.
//!
//! Each matrix then falls into blocks, one for each multidegree (Faugère, Safey El Din and Spaenlehauer, J. Symbolic
//! Comput. 46, 2011, §6). A block has a table of monomials of its own, which is dropped with it, and the blocks are
//! shared among the cores. The degrees ascend, so every polynomial that is found belongs to the reduced basis.

mod block;
mod index;
mod packed;
mod pairs;

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use self::block::{Multiple, Reduced};
use self::index::Index;
use self::packed::Packed;
use super::{MarkedPolynomial, Reporter, Ring};
use crate::algebra::{Order, Result};
use crate::matrix::{Probabilistic, RowReducer};
use crate::trace::{FastPath, Kind};
use crate::univariate::{FiniteField, Residues};

const MOST_VARIABLES: usize = 64;

/// Multidegrees are told apart by a hash modulo this prime. Two that share one only share a block.
const HASH: Residues = Residues { p: (1 << 31) - 1 };

/// Blocks with fewer rows are joined, since each costs some allocations.
const LEAST_ROWS: usize = 4;

/// Weights modulo a prime for which the polynomials are homogeneous. They are random among all such, and there are none
/// unless two are independent.
fn hash_weights(ring: &Ring, polys: &[MarkedPolynomial]) -> Option<Vec<u32>> {
    let n = ring.variables();
    let unit = |index: usize| (0..n).map(|i| u64::from(i == index)).collect();
    let mut gradings: Vec<Vec<u64>> = (0..n).map(unit).collect();
    let residues = |m| {
        ring.monomials
            .exponents(m)
            .iter()
            .map(|&e| u64::from(e) % HASH.p)
            .collect::<Vec<_>>()
    };
    for (p, &term) in polys
        .iter()
        .flat_map(|p| p.tail().iter().map(move |term| (p, term)))
    {
        let difference = HASH.difference(&residues(p.leading()), &residues(term));
        if let Some(index) = gradings
            .iter()
            .position(|weights| HASH.dot(weights, &difference) != 0)
        {
            let lost = gradings.swap_remove(index);
            let inverse = HASH.reciprocal(HASH.dot(&lost, &difference));
            for weights in &mut gradings {
                let factor = HASH.times(HASH.dot(weights, &difference), inverse);
                HASH.add_multiple(weights, &lost, HASH.negated(factor));
            }
        }
        if gradings.len() < 2 {
            return None;
        }
    }
    let mut rng = fastrand::Rng::with_seed(0);
    let mut sum = vec![0; n];
    for weights in &gradings {
        HASH.add_multiple(&mut sum, weights, rng.u64(..HASH.p));
    }
    Some(sum.into_iter().map(|weight| weight as u32).collect())
}

/// The polynomials that have been found, by ascending degree.
struct Basis<const N: usize> {
    polys: Vec<MarkedPolynomial>,
    terms: Vec<Vec<Packed<N>>>,
    leading_terms: Vec<Packed<N>>,
    index: Index<N>,
}

/// What waits for one degree.
#[derive(Default)]
struct Batch {
    pairs: Vec<[usize; 2]>,
    generators: Vec<MarkedPolynomial>,
}

struct Run<'r, const N: usize> {
    order: &'r Order,
    /// Positive weights, by whose degree the rounds go.
    weights: &'r [u32],
    hash_weights: &'r [u32],
    basis: Basis<N>,
    agenda: BTreeMap<u64, Batch>,
    /// The columns of the last round. A few pairs of a high degree make matrices as large.
    columns: usize,
}

impl<const N: usize> Basis<N> {
    /// The shortest polynomial whose leading term divides a monomial.
    fn divisor(&self, m: &Packed<N>) -> Option<usize> {
        let mut best: Option<usize> = None;
        self.index.visit(m, 0, |index| {
            if best.is_none_or(|best| self.terms[index].len() < self.terms[best].len()) {
                best = Some(index);
            }
            ControlFlow::<()>::Continue(())
        });
        best
    }

    fn lcm(&self, [i, j]: [usize; 2]) -> Packed<N> {
        self.leading_terms[i].lcm(&self.leading_terms[j])
    }
}

/// Parts of the multiples that no class spans. The multiples are sorted by class.
fn blocks<'b, 'm, const N: usize>(multiples: &'b [Multiple<'m, N>]) -> Vec<&'b [Multiple<'m, N>]> {
    let mut blocks = Vec::new();
    let mut rest = multiples;
    while let Some(last) = rest.get(LEAST_ROWS - 1).or(rest.last()) {
        let length = rest.partition_point(|multiple| multiple.class <= last.class);
        blocks.extend(rest.split_off(..length));
    }
    blocks
}

impl<const N: usize> Run<'_, N> {
    fn class(&self, m: &Packed<N>) -> u64 {
        m.weight(self.hash_weights) % HASH.p
    }

    /// The halves of the S-polynomials that pass criterion B. The shortest for each leading term is its pivot.
    fn halves(&self, ring: &Ring, pairs: &[[usize; 2]]) -> Vec<Multiple<'_, N>> {
        let basis = &self.basis;
        let halves = |&pair: &[usize; 2]| {
            let lcm = basis.lcm(pair);
            let half = |index: usize| (self.class(&lcm), lcm, basis.terms[index].len(), index);
            (!basis.is_needless(pair, &lcm)).then(|| pair.map(half))
        };
        let halves =
            ring.control()
                .map(FastPath::ParallelCriteria, 200 * pairs.len(), pairs, halves);
        let mut halves: Vec<_> = halves.into_iter().flatten().flatten().collect();
        halves.sort_unstable();
        halves.dedup();
        let mut previous = None;
        let multiple = |(class, leading, _, index): (u64, Packed<N>, usize, usize)| Multiple {
            class,
            leading,
            terms: &basis.terms[index],
            vector: &basis.polys[index].vector,
            is_pivot: previous.replace(leading) != Some(leading),
        };
        halves.into_iter().map(multiple).collect()
    }

    fn reduce_blocks(&self, ring: &mut Ring, multiples: &[Multiple<N>]) -> Result<Vec<Reduced<N>>> {
        let blocks = blocks(multiples);
        let reducer = &mut ring.reducer;
        if reducer.log.is_some() {
            // A log has one sequence.
            return blocks
                .iter()
                .map(|block| self.basis.reduce(block, self.order, reducer))
                .collect();
        }
        let control = reducer.control;
        let reduce = |block: &&[Multiple<N>]| {
            let mut own = RowReducer::new(reducer.domain.clone(), control);
            own.probabilistic = reducer.probabilistic;
            Ok((
                self.basis.reduce(block, self.order, &mut own)?,
                own.probabilistic,
            ))
        };
        let outcomes: Vec<Result<_>> = control.map(
            FastPath::ParallelRows,
            self.columns.max(300 * multiples.len()),
            &blocks,
            reduce,
        );
        let mut all = Vec::new();
        for outcome in outcomes {
            let (mut reduced, probabilistic) = outcome?;
            if probabilistic == Probabilistic::Done {
                reducer.probabilistic = probabilistic;
            }
            for (_, vector) in &mut reduced.found {
                *vector = reducer.vector(vector.values.clone())?;
            }
            all.push(reduced);
        }
        Ok(all)
    }

    /// Queues the pairs of the polynomials from an index on.
    fn add_pairs(&mut self, ring: &Ring, first: usize) -> Result<()> {
        self.basis.index = Index::new(&self.basis.leading_terms);
        let control = ring.control();
        let new = Vec::from_iter(first..self.basis.polys.len());
        let partners = |&new: &usize| {
            control.spend(5000 + 3 * new)?;
            Ok(self.basis.partners(new, self.order.variables()))
        };
        let partners: Vec<Result<_>> =
            control.map(FastPath::ParallelCriteria, 2000 * new.len(), &new, partners);
        for (new, partners) in new.into_iter().zip(partners) {
            for pair in partners?.into_iter().map(|partner| [partner, new]) {
                let degree = self.basis.lcm(pair).weight(self.weights);
                self.agenda.entry(degree).or_default().pairs.push(pair);
            }
        }
        Ok(())
    }

    fn round(
        &mut self,
        ring: &mut Ring,
        reporter: &mut Reporter,
        degree: u64,
        batch: Batch,
    ) -> Result<()> {
        let packed = |p: &MarkedPolynomial| {
            p.terms
                .iter()
                .map(|&m| Packed::new(ring.monomials.exponents(m)))
                .collect()
        };
        let generators: Vec<Vec<Packed<N>>> = batch.generators.iter().map(packed).collect();
        let mut multiples = self.halves(ring, &batch.pairs);
        multiples.extend(
            generators
                .iter()
                .zip(&batch.generators)
                .map(|(terms, p)| Multiple {
                    class: self.class(&terms[0]),
                    leading: terms[0],
                    terms,
                    vector: &p.vector,
                    is_pivot: false,
                }),
        );
        multiples.sort_by_key(|multiple| multiple.class);
        let offered = multiples
            .iter()
            .filter(|multiple| !multiple.is_pivot)
            .count();
        let blocks = self.reduce_blocks(ring, &multiples)?;
        let pivots: usize = blocks.iter().map(|block| block.pivots).sum();
        let columns = blocks.iter().map(|block| block.columns).sum();
        self.columns = columns;
        let first = self.basis.polys.len();
        let mut exponents = Vec::new();
        for (terms, vector) in blocks.into_iter().flat_map(|block| block.found) {
            let intern = |m: &Packed<N>| {
                exponents.splice(.., m.exponents(self.order.variables()));
                ring.monomials.intern(&exponents)
            };
            let interned = terms.iter().map(intern).collect::<Result<_>>()?;
            self.basis.polys.push(ring.poly(interned, vector));
            self.basis.leading_terms.push(terms[0]);
            self.basis.terms.push(terms);
        }
        if self.basis.polys.len() > first {
            self.add_pairs(ring, first)?;
        }
        let found = &self.basis.polys[first..];
        let waiting = self.agenda.values().map(|batch| batch.pairs.len()).sum();
        ring.control().cancel.add_progress(format_args!(
            "degree {degree}, {} polynomials, {waiting} pairs waiting",
            self.basis.polys.len()
        ));
        let kind = Kind::Round {
            degree,
            pairs: batch.pairs.len() + batch.generators.len(),
            rows: pivots + offered,
            columns,
            zero: offered - found.len(),
            waiting,
        };
        reporter.report_polys(ring, kind, found);
        Ok(())
    }
}

fn run<const N: usize>(
    ring: &mut Ring,
    reporter: &mut Reporter,
    generators: &[MarkedPolynomial],
    order: &Order,
    [weights, hash_weights]: [&[u32]; 2],
) -> Result<Option<Vec<MarkedPolynomial>>> {
    let basis = Basis::<N> {
        polys: Vec::new(),
        terms: Vec::new(),
        leading_terms: Vec::new(),
        index: Index::new(&[]),
    };
    let mut run = Run {
        order,
        weights,
        hash_weights,
        basis,
        agenda: BTreeMap::new(),
        columns: 0,
    };
    for p in generators {
        let products = ring.monomials.exponents(p.leading()).iter().zip(weights);
        let degree = products
            .map(|(&e, &w)| u64::from(e) * u64::from(w))
            .fold(0, u64::saturating_add);
        run.agenda
            .entry(degree)
            .or_default()
            .generators
            .push(p.clone());
    }
    let lightest = weights.iter().min().map_or(1, |&weight| u64::from(weight));
    while let Some((degree, batch)) = run.agenda.pop_first() {
        if degree / lightest >= u8::MAX.into() {
            return Ok(None);
        }
        run.round(ring, reporter, degree, batch)?;
    }
    Ok(Some(run.basis.polys))
}

/// The reduced basis of marked generators that are homogeneous for these positive weights.
///
/// `None` if they have no second grading, or if an exponent may outgrow a byte.
pub(super) fn basis(
    ring: &mut Ring,
    reporter: &mut Reporter,
    generators: &[MarkedPolynomial],
    order: &Order,
    weights: &[u32],
) -> Result<Option<Vec<MarkedPolynomial>>> {
    let n = ring.variables();
    if n > MOST_VARIABLES
        || ring.reducer.domain.coefficients_grow()
        || !ring.control().pays(FastPath::Multigraded, n)
    {
        return Ok(None);
    }
    let Some(hash_weights) = hash_weights(ring, generators) else {
        return Ok(None);
    };
    let run = match n {
        ..=16 => run::<16>,
        17..=32 => run::<32>,
        _ => run::<MOST_VARIABLES>,
    };
    let basis = run(ring, reporter, generators, order, [weights, &hash_weights])?;
    Ok(basis.inspect(|_| ring.control().cancel.record(FastPath::Multigraded)))
}
