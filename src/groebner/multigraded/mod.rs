//! F4 for an ideal that is homogeneous under several gradings at once, as sparse ideals in many variables mostly are.
//!
//! Each matrix then falls into blocks, one for each multidegree (Faugère, Safey El Din and Spaenlehauer, J. Symbolic
//! Comput. 46, 2011, §6). A block has a table of monomials of its own, which is dropped with it, and the blocks are
//! shared among the cores. The degrees ascend, so every polynomial that is found belongs to the reduced basis.

mod basis;
mod block;
mod division;
mod index;
mod pairs;
mod table;

use std::collections::BTreeMap;

use self::basis::{Basis, Classed, Source};
use self::block::Reduced;
use self::index::Index;
use super::{MarkedPolynomial, Reporter, Ring};
use crate::algebra::{Order, Result};
use crate::control::FastPath;
use crate::groebner::ring::packed::Packed;
use crate::matrix::{Probabilistic, RowReducer};
use crate::trace::Kind;
use crate::univariate::{FiniteField, Residues};

const MOST_VARIABLES: usize = 64;

/// Multidegrees are told apart by a hash modulo this prime. Two that share one only share a block.
const HASH: Residues = Residues { p: (1 << 31) - 1 };

/// Blocks with fewer rows are joined, since each costs some allocations.
const LEAST_ROWS: usize = 2;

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
    /// The columns and the rows to be reduced of the last round. A few pairs of a high degree make matrices as large.
    columns: usize,
    offered: usize,
}

/// Parts of the sources that no class spans. The sources are sorted by class.
fn blocks<const N: usize>(sources: &[Classed<N>]) -> Vec<&[Classed<N>]> {
    let mut blocks = Vec::new();
    let mut rest = sources;
    while let Some(last) = rest.get(LEAST_ROWS - 1).or(rest.last()) {
        let length = rest.partition_point(|(class, _)| *class <= last.0);
        blocks.extend(rest.split_off(..length));
    }
    blocks
}

impl<const N: usize> Run<'_, N> {
    fn class(&self, m: &Packed<N>) -> u64 {
        m.weight(self.hash_weights) % HASH.p
    }

    /// A bound on the total degree of the monomials of a weighted degree.
    fn total_degree(&self, degree: u64) -> u64 {
        let lightest = self.weights.iter().min().copied().unwrap_or(1);
        degree / u64::from(lightest)
    }

    /// The generators of a batch, and those of its pairs that pass criterion B, by class.
    fn sources(&self, ring: &Ring, batch: &Batch) -> Vec<Classed<N>> {
        let Batch { pairs, generators } = batch;
        let class_if_needed = |&pair: &[usize; 2]| {
            let lcm = self.basis.lcm(pair);
            (!self.basis.is_needless(pair, &lcm)).then(|| self.class(&lcm))
        };
        let classes = ring.control().map(
            FastPath::ParallelCriteria,
            200 * pairs.len(),
            pairs,
            class_if_needed,
        );
        let needed = |(class, &pair): (Option<u64>, _)| Some((class?, Source::Pair(pair)));
        let mut sources: Vec<_> = classes.into_iter().zip(pairs).filter_map(needed).collect();
        for p in generators {
            let packed = |&m| Packed::new(ring.monomials.exponents(m));
            let terms: Vec<_> = p.terms.iter().map(packed).collect();
            let vector = p.vector.clone();
            sources.push((self.class(&terms[0]), Source::Generator { terms, vector }));
        }
        sources.sort_by_key(|(class, _)| *class);
        sources
    }

    fn reduce_block(
        &self,
        block: &[Classed<N>],
        degree: u64,
        reducer: &mut RowReducer,
    ) -> Result<Reduced<N>> {
        let multiples = &self.basis.multiples(block);
        let columns_to_a_row = self.columns / self.offered.max(1);
        let degree = self.total_degree(degree) as u32;
        let control = reducer.control;
        if control.pays(FastPath::HeapDivision, columns_to_a_row)
            && let Some(reduced) = self.basis.divide(multiples, degree, self.order, reducer)?
        {
            return Ok(reduced);
        }
        self.basis.reduce(multiples, self.order, reducer)
    }

    fn reduce_blocks(
        &self,
        ring: &mut Ring,
        sources: &[Classed<N>],
        degree: u64,
    ) -> Result<Vec<Reduced<N>>> {
        let blocks = blocks(sources);
        let reducer = &mut ring.reducer;
        if reducer.log.is_some() {
            // A log has one sequence.
            return blocks
                .iter()
                .map(|block| self.reduce_block(block, degree, reducer))
                .collect();
        }
        let control = reducer.control;
        let reduce = |block: &&[Classed<N>]| {
            let mut own = RowReducer::new(reducer.domain.clone(), control);
            own.probabilistic = reducer.probabilistic;
            Ok((
                self.reduce_block(block, degree, &mut own)?,
                own.probabilistic,
            ))
        };
        let outcomes: Vec<Result<_>> = control.map(
            FastPath::ParallelRows,
            self.columns.max(600 * sources.len()),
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
        let new = Vec::from_iter(first..self.basis.terms.len());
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
        let sources = self.sources(ring, &batch);
        let blocks = self.reduce_blocks(ring, &sources, degree)?;
        let pivots: usize = blocks.iter().map(|block| block.pivots).sum();
        self.columns = blocks.iter().map(|block| block.columns).sum();
        self.offered = blocks.iter().map(|block| block.offered).sum();
        let first = self.basis.terms.len();
        for (terms, vector) in blocks.into_iter().flat_map(|block| block.found) {
            self.basis.vectors.push(vector);
            self.basis.leading_terms.push(terms[0]);
            self.basis.terms.push(terms);
        }
        let found = self.basis.terms.len() - first;
        if found > 0 {
            self.add_pairs(ring, first)?;
        }
        let waiting = self.agenda.values().map(|batch| batch.pairs.len()).sum();
        ring.control().cancel.progress().update(format_args!(
            "degree {degree}, {} polynomials, {waiting} pairs waiting",
            self.basis.terms.len()
        ));
        let kind = Kind::Round {
            degree,
            pairs: batch.pairs.len() + batch.generators.len(),
            rows: pivots + self.offered,
            columns: self.columns,
            zero: self.offered - found,
            waiting,
        };
        reporter.report_size(ring, kind, &self.basis.vectors[first..]);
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
    let mut run = Run::<N> {
        order,
        weights,
        hash_weights,
        basis: Basis::new(),
        agenda: BTreeMap::new(),
        columns: 0,
        offered: 0,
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
    while let Some((degree, batch)) = run.agenda.pop_first() {
        if run.total_degree(degree) >= u8::MAX.into() {
            return Ok(None);
        }
        run.round(ring, reporter, degree, batch)?;
    }
    // The table of the ring is filled only now, when the memory of the blocks is free again.
    run.basis.polys(ring).map(Some)
}

/// The reduced basis of marked generators that are homogeneous for these positive weights.
///
/// `None` if they have no second grading, or if an exponent may outgrow a byte. Its rounds are reported without their
/// polynomials, so a recorded run does not take it.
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
    Ok(basis.inspect(|_| {
        ring.control()
            .cancel
            .strategy()
            .record(FastPath::Multigraded)
    }))
}
