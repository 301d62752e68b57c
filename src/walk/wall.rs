//! Finding the first wall on the segment from a weight to a goal.
//!
//! Floats with error bounds sift the pairs of terms; only close calls are decided with big integers.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use rustc_hash::FxHashMap;

use crate::algebra::euclid::fraction;
use crate::algebra::monomial::{Monomial, Monomials};
use crate::algebra::{ROUNDING, Result, Weight};
use crate::groebner::{MarkedPolynomial, Ring};

/// A leading term and another term whose weights meet on the segment.
#[derive(Clone, Copy, Debug)]
pub(super) struct Wall {
    pub leading: Monomial,
    pub term: Monomial,
    /// Bounds on (1 − t)/t, which is larger for an earlier wall. Both are exactly 0 at the goal.
    nearness: [f64; 2],
    pub at_goal: bool,
}

impl Wall {
    /// How much more the leading term weighs than the other.
    fn gap(&self, table: &Monomials, weight: &Weight) -> BigInt {
        weight.gap(table.exponents(self.leading), table.exponents(self.term))
    }

    /// The share t of the way from a weight to a goal at which it meets this wall.
    pub(super) fn share(&self, table: &Monomials, from: &Weight, goal: &Weight) -> BigRational {
        let now = self.gap(table, from);
        let whole = &now - self.gap(table, goal);
        fraction(now, whole)
    }

    /// The weight there. From the start of a leg it has fewer digits to cancel than from the wall before.
    pub(super) fn point(&self, table: &Monomials, from: &Weight, goal: &Weight) -> Weight {
        from.blend(&-self.gap(table, goal), goal, &self.gap(table, from))
    }
}

/// Where the segment first makes another term of one polynomial weigh as much as its leading term.
#[derive(Clone, Copy, Default)]
struct FirstWall {
    wall: Option<Wall>,
    /// Whether some term may weigh as much as the leading term all along the segment.
    tied: bool,
}

/// The first wall of several polynomials, and the indices of those that have it.
#[derive(Default)]
struct Earliest {
    wall: Option<Wall>,
    polynomials: Vec<usize>,
}

/// Floats hold all whole numbers below this exactly.
const EXACT_BELOW: f64 = (1u64 << 53) as f64;

/// Whether a term is clearly lighter than the leading term at the point of this nearness, given their weights at both ends.
#[inline]
fn is_lighter(leading: [f64; 2], term: [f64; 2], nearness: f64) -> bool {
    // The bound on the error holds only for sums without cancellation.
    debug_assert!(nearness >= 0.0);
    let [leading, term] = [leading, term].map(|[now, then]| then + nearness * now);
    leading.is_finite() && term * (1.0 + 4.0 * ROUNDING) < leading
}

pub(super) struct Segment {
    pub from: Weight,
    pub goal: Weight,
    /// By the number of a polynomial's vector. Walls are measured from `from`, so they hold for the whole leg.
    known: FxHashMap<usize, FirstWall>,
    /// The rough weights of monomials at both ends, in slots chosen by their numbers.
    weighed: Vec<(Monomial, [f64; 2])>,
}

impl Segment {
    pub(super) fn new(from: &Weight, goal: &Weight) -> Self {
        Self {
            from: from.clone(),
            goal: goal.clone(),
            known: FxHashMap::default(),
            weighed: Vec::new(),
        }
    }

    /// `Less` if wall a comes before wall b.
    fn compare(&self, table: &Monomials, a: &Wall, b: &Wall) -> Ordering {
        if a.at_goal || b.at_goal {
            return a.at_goal.cmp(&b.at_goal);
        } else if a.nearness[0] > b.nearness[1] {
            return Ordering::Less;
        } else if b.nearness[0] > a.nearness[1] {
            return Ordering::Greater;
        }
        let [u, v] = [a, b].map(|wall| {
            let pairs = table
                .exponents(wall.leading)
                .iter()
                .zip(table.exponents(wall.term));
            pairs.map(|(&x, &y)| i64::from(x) - i64::from(y))
        });
        if u.clone().eq(v.clone()) {
            return Ordering::Equal;
        }
        let product = |at_goal: &Wall, at_start: &Wall| {
            let gap = |weight: &Weight, wall: &Wall| {
                weight.word_gap(table.exponents(wall.leading), table.exponents(wall.term))
            };
            gap(&self.goal, at_goal)?.checked_mul(gap(&self.from, at_start)?)
        };
        if let (Some(first), Some(second)) = (product(a, b), product(b, a)) {
            return first.cmp(&second);
        }
        let [u, v] = [u, v].map(Vec::from_iter);
        (self.goal.dot(&u) * self.from.dot(&v)).cmp(&(self.goal.dot(&v) * self.from.dot(&u)))
    }

    #[inline]
    fn weigh(&mut self, table: &Monomials, m: Monomial) -> [f64; 2] {
        let index = m as usize & (self.weighed.len() - 1);
        let slot = &mut self.weighed[index];
        if slot.0 != m {
            *slot = (
                m,
                [
                    self.from.rough(table.exponents(m)),
                    self.goal.rough(table.exponents(m)),
                ],
            );
        }
        slot.1
    }

    /// The first wall that a leading term makes with some more terms, or the one that has been found.
    fn first_wall_of(
        &mut self,
        table: &Monomials,
        mut found: FirstWall,
        leading: Monomial,
        terms: &[Monomial],
    ) -> FirstWall {
        let top = self.weigh(table, leading);
        for &term in terms {
            let weights = self.weigh(table, term);
            let nearness = found.wall.map_or(0.0, |wall| wall.nearness[0]);
            // One wall at the goal is as good as another.
            let is_behind = found.wall.is_some()
                && top[1] == weights[1]
                && top[1] < EXACT_BELOW
                && weights[0] * (1.0 + 4.0 * ROUNDING) < top[0];
            // A term that is clearly lighter than the leading term beyond the best wall so far cannot come first.
            if !is_behind && !is_lighter(top, weights, nearness) {
                self.consider(table, &mut found, leading, term);
            }
        }
        found
    }

    /// Keeps the wall between a leading term and one more term, if it comes before the one found so far.
    fn consider(
        &self,
        table: &Monomials,
        found: &mut FirstWall,
        leading: Monomial,
        term: Monomial,
    ) {
        let a = table.exponents(leading);
        let b = table.exponents(term);
        let (then, then_error) = self.goal.rough_gap(a, b);
        if then > then_error {
            return;
        }
        let wall = match if then < -then_error {
            Ordering::Less
        } else {
            self.goal.compare(a, b)
        } {
            Ordering::Greater => return,
            Ordering::Equal if self.from.compare(a, b).is_eq() => return found.tied = true,
            Ordering::Equal => Wall {
                leading,
                term,
                nearness: [0.0; 2],
                at_goal: true,
            },
            Ordering::Less => {
                let (now, error) = self.from.rough_gap(a, b);
                let nearness = [
                    (-then - then_error) / (now + error),
                    (-then + then_error) / (now - error).max(0.0),
                ];
                // Quotients that left the range of floats prove nothing. A close call at the goal can make the lower one negative.
                let sound = nearness[0].is_normal() && nearness[0] > 0.0 && !nearness[1].is_nan();
                Wall {
                    leading,
                    term,
                    nearness: if sound {
                        nearness
                    } else {
                        [0.0, f64::INFINITY]
                    },
                    at_goal: false,
                }
            }
        };
        if found
            .wall
            .is_none_or(|first| self.compare(table, &wall, &first).is_lt())
        {
            found.wall = Some(wall);
        }
    }

    /// The first wall, and for each polynomial whether its initial form there has more than one term.
    pub(super) fn first_wall(
        &mut self,
        ring: &Ring,
        basis: &[MarkedPolynomial],
    ) -> Result<Option<(Wall, Vec<bool>)>> {
        let table = &ring.monomials;
        let terms: usize = basis.iter().map(|p| p.len()).sum();
        let slots = table.len().min(2 * terms).next_power_of_two();
        if slots > self.weighed.len() {
            self.weighed = vec![(Monomial::MAX, [0.0; 2]); slots];
        }
        let mut first_walls = Vec::with_capacity(basis.len());
        let mut earliest = Earliest::default();
        // A wall whose term is gone is no wall, but none of the other terms comes before it.
        let mut bounded = Vec::new();
        for (index, p) in basis.iter().enumerate() {
            let (known, terms) = p.resume_search(&self.known);
            ring.control().spend(10 + 5 * terms.len())?;
            let found = self.first_wall_of(table, known, p.leading(), terms);
            match found.wall {
                Some(bound) if !p.has_kept(bound.term) => bounded.push((index, bound)),
                wall => self.keep_if_earliest(table, &mut earliest, index, wall),
            }
            first_walls.push(found);
        }
        for (index, bound) in bounded {
            let is_later = |first| self.compare(table, &bound, &first).is_gt();
            if !earliest.wall.is_some_and(is_later) {
                let p = &basis[index];
                ring.control().spend(5 * p.len())?;
                let found = self.first_wall_of(table, FirstWall::default(), p.leading(), p.tail());
                self.keep_if_earliest(table, &mut earliest, index, found.wall);
                first_walls[index] = found;
            }
        }
        self.known.clear();
        self.known.extend(
            basis
                .iter()
                .map(|p| p.vector.id)
                .zip(first_walls.iter().copied()),
        );
        let mut affected: Vec<bool> = first_walls.iter().map(|found| found.tied).collect();
        for index in earliest.polynomials {
            affected[index] = true;
        }
        Ok(earliest.wall.map(|wall| (wall, affected)))
    }

    /// Takes in the first wall of the polynomial at an index.
    fn keep_if_earliest(
        &self,
        table: &Monomials,
        earliest: &mut Earliest,
        index: usize,
        wall: Option<Wall>,
    ) {
        let Some(wall) = wall else {
            return;
        };
        let against = |first| self.compare(table, &wall, &first);
        match earliest.wall.map_or(Ordering::Less, against) {
            Ordering::Greater => return,
            Ordering::Equal => {}
            Ordering::Less => {
                earliest.wall = Some(wall);
                earliest.polynomials.clear();
            }
        }
        earliest.polynomials.push(index);
    }
}
