//! Buchberger's algorithm, one pair at a time. When every S-polynomial reduces to zero, the polynomials are a Gröbner
//! basis (Buchberger 1965). The sugar strategy is that of Giovini, Mora, Niesi, Robbiano and Traverso (ISSAC 1991).

use rustc_hash::FxHashSet;

use super::pairs::{Dropped, Pair, Pairs};
use super::reduction::macaulay::Columns;
use super::ring::reporter::event_about;
use super::{MarkedPolynomial, Reporter, Ring, Steps};
use crate::algebra::exponents::{degree, lcm};
use crate::algebra::{Order, Result};
use crate::control::Form;
use crate::matrix::Head;
use crate::options::{Criteria, Options, Selection};
use crate::trace::{self, Event, Fate, Kind, Tally};

/// How many waiting pairs an event lists.
const QUEUE_SHOWN: usize = 24;

/// The summary of a run counts its pairs, so even the fastest form keeps to single steps below this degree.
const HIGH_DEGREE: u64 = 1000;

/// A run in progress. Its queue is sorted, with the next pair last.
pub(crate) struct Run {
    pub(super) pairs: Pairs,
    pub(super) order: Order,
    criteria: Criteria,
    selection: Selection,
    /// From this degree on, a high power is divided in long steps.
    long_steps_from: u64,
    tally: Tally,
    /// The pairs that the chain criterion has dropped.
    chained: FxHashSet<[usize; 2]>,
}

impl Run {
    /// A run of the method that the user has named.
    pub(crate) fn new(order: &Order, options: &Options, form: Form) -> Self {
        Self {
            criteria: options.criteria,
            selection: options.selection,
            long_steps_from: match form {
                Form::Fastest => HIGH_DEGREE,
                Form::Textbook => u64::MAX,
            },
            ..Self::auxiliary(order)
        }
    }

    /// A run that serves another computation.
    pub(super) fn auxiliary(order: &Order) -> Self {
        Self {
            pairs: Pairs::new(Steps::Single),
            order: order.clone(),
            criteria: Criteria::default(),
            selection: Selection::default(),
            long_steps_from: 0,
            tally: Tally::default(),
            chained: FxHashSet::default(),
        }
    }

    fn report(&self, ring: &Ring, reporter: &mut Reporter, pair: [usize; 2], fate: Fate) {
        reporter.report_with(|verbosity| {
            let [a, b] = pair.map(|i| ring.monomials.exponents(self.pairs.polys[i].leading()));
            let waiting = self.pairs.queue.iter().rev().take(QUEUE_SHOWN);
            let kind = Kind::Pair(trace::Pair {
                pair,
                lcm: lcm(a, b),
                fate,
                tally: self.tally,
                queue: waiting.map(|pair| pair.of).collect(),
            });
            if fate == Fate::Added {
                let newest = self.pairs.polys.len() - 1;
                event_about(ring, kind, &self.pairs.polys[newest..], verbosity)
            } else {
                Event::new(kind)
            }
        });
    }

    /// Sorts the queue by the selection strategy, under the present order.
    pub(super) fn arrange(&mut self, ring: &Ring) {
        let table = &ring.monomials;
        let selection = self.selection;
        let order = &self.order;
        let rank = |pair: &Pair| match selection {
            Selection::Degree => table.degree(pair.lcm).into(),
            Selection::Sugar => pair.sugar,
            Selection::First | Selection::Normal => 0,
        };
        self.pairs.queue.sort_by(|b, a| {
            let age = (a.of[1], a.of[0]).cmp(&(b.of[1], b.of[0]));
            let size = || {
                rank(a)
                    .cmp(&rank(b))
                    .then_with(|| table.compare(order, a.lcm, b.lcm))
            };
            if selection == Selection::First {
                age
            } else {
                size().then(age)
            }
        });
    }

    /// Adds a marked polynomial, which is a generator or the remainder of `parent`.
    /// Gives the pairs that it makes needless, for [`Self::count_dropped`].
    pub(super) fn insert(
        &mut self,
        ring: &mut Ring,
        reporter: &mut Reporter,
        p: MarkedPolynomial,
        parent: Option<Pair>,
    ) -> Result<Vec<Dropped>> {
        let earlier = self.pairs.polys.len();
        let sugar = parent.map_or(0, |pair| pair.sugar);
        ring.control()
            .spend(50 * (earlier + self.pairs.queue.len()))?;
        let dropped = if self.criteria == Criteria::GebauerMoeller {
            self.pairs
                .add_as_in_textbook(&mut ring.monomials, p, sugar)?
        } else {
            self.pairs
                .add_with_all_pairs(&mut ring.monomials, p, sugar)?;
            Vec::new()
        };
        self.tally.made += earlier as u64;
        self.arrange(ring);
        if let Some(parent) = parent {
            self.report(ring, reporter, parent.of, Fate::Added);
        }
        Ok(dropped)
    }

    pub(super) fn count_dropped(
        &mut self,
        ring: &Ring,
        reporter: &mut Reporter,
        dropped: Vec<Dropped>,
    ) {
        for (pair, fate) in dropped {
            self.tally.dropped += 1;
            self.report(ring, reporter, pair, fate);
        }
    }

    /// Begins again from these polynomials. The pairs that still wait count as dropped.
    pub(super) fn restart(
        &mut self,
        ring: &mut Ring,
        reporter: &mut Reporter,
        polys: Vec<MarkedPolynomial>,
    ) -> Result<()> {
        self.tally.dropped += self.pairs.queue.len() as u64;
        let degree = polys.iter().map(|p| p.degree).max().unwrap_or(0);
        let steps = if u64::from(degree) < self.long_steps_from {
            Steps::Single
        } else {
            Steps::Long
        };
        self.pairs = Pairs::new(steps);
        self.chained.clear();
        for p in polys {
            let dropped = self.insert(ring, reporter, p, None)?;
            self.count_dropped(ring, reporter, dropped);
        }
        Ok(())
    }

    /// Buchberger's two criteria.
    fn needless(&self, ring: &Ring, pair: &Pair) -> Option<Fate> {
        let table = &ring.monomials;
        let [i, j] = pair.of;
        let leading = |k: usize| self.pairs.polys[k].leading();
        if u64::from(table.degree(leading(i))) + u64::from(table.degree(leading(j)))
            == u64::from(table.degree(pair.lcm))
        {
            return Some(Fate::Coprime);
        }
        let stands_in = |a: usize, b: usize| {
            let own = lcm(table.exponents(leading(a)), table.exponents(leading(b)));
            // No circle can arise: the other pair has a smaller lcm, or is not dropped itself.
            let is_sound =
                own != table.exponents(pair.lcm) || !self.chained.contains(&[a.min(b), a.max(b)]);
            // Leaning on a pair of more sugar would put off this one's work, against the strategy.
            a != b
                && is_sound
                && (self.selection != Selection::Sugar
                    || self.pairs.sugar([a, b], degree(&own)) <= pair.sugar)
        };
        (0..self.pairs.polys.len())
            .find(|&k| table.divides(leading(k), pair.lcm) && stands_in(i, k) && stands_in(j, k))
            .map(Fate::Chain)
    }

    /// Works through the queue until a pair leaves a remainder.
    pub(super) fn next_remainder(
        &mut self,
        ring: &mut Ring,
        reporter: &mut Reporter,
    ) -> Result<Option<(MarkedPolynomial, Pair)>> {
        while let Some(pair) = self.pairs.queue.pop() {
            ring.control().spend(200)?;
            if self.criteria == Criteria::Buchberger
                && let Some(fate) = self.needless(ring, &pair)
            {
                if fate != Fate::Coprime {
                    self.chained.insert(pair.of);
                }
                self.tally.dropped += 1;
                self.report(ring, reporter, pair.of, fate);
                continue;
            }
            let [first, second] = pair.of.map(|i| (pair.lcm, &self.pairs.polys[i]));
            let matrix = ring.matrix(
                self.pairs.divisors(),
                &[second],
                &[first],
                Head::Reduced,
                Columns::PivotsFirst(&self.order),
            )?;
            self.tally.reduced += 1;
            if let Some(row) =
                ring.reducer
                    .reduce_one(&matrix.pivots, &matrix.rows[0], Head::Reduced)?
            {
                return Ok(Some((ring.poly_of(&matrix, row), pair)));
            }
            self.tally.zero += 1;
            self.report(ring, reporter, pair.of, Fate::Zero);
        }
        Ok(None)
    }

    /// The reduced basis of the ideal of some generators.
    pub(crate) fn basis(
        mut self,
        ring: &mut Ring,
        reporter: &mut Reporter,
        generators: &[MarkedPolynomial],
    ) -> Result<Vec<MarkedPolynomial>> {
        let generators = ring.mark(generators, &self.order)?;
        reporter.report_marked(ring, Kind::Generators, &generators, &self.order);
        self.restart(ring, reporter, generators)?;
        while let Some((remainder, pair)) = self.next_remainder(ring, reporter)? {
            let dropped = self.insert(ring, reporter, remainder, Some(pair))?;
            self.count_dropped(ring, reporter, dropped);
        }
        ring.reduced_basis(self.pairs.into_basis())
    }
}

/// The reduced basis of the ideal of some generators, as no part of a trace.
pub(crate) fn silent_basis(
    ring: &mut Ring,
    generators: &[MarkedPolynomial],
    order: &Order,
) -> Result<Vec<MarkedPolynomial>> {
    Run::auxiliary(order).basis(ring, &mut Reporter::silent(), generators)
}

/// Buchberger's criterion, for polynomials that the order has marked.
pub(crate) fn is_basis(ring: &mut Ring, polys: &[MarkedPolynomial], order: &Order) -> Result<bool> {
    let reporter = &mut Reporter::silent();
    let mut run = Run::auxiliary(order);
    run.restart(ring, reporter, polys.to_vec())?;
    Ok(run.next_remainder(ring, reporter)?.is_none())
}
