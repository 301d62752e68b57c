//! Traversing the Gröbner fan (Fukuda, Jensen and Thomas, Math. Comp. 76, 2007). Its cones are connected through their
//! facets, so crossing every facet finds them all.

use std::collections::VecDeque;

use num_bigint::BigInt;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::step;
use super::walker::leading_and_other;
use crate::algebra::monomial::Monomial;
use crate::algebra::{Order, Result, Weight};
use crate::cone::slice::{Plane, Point, Polygon};
use crate::cone::{Cone, difference};
use crate::groebner::{MarkedPolynomial, Ring};

fn cone_of(ring: &Ring, basis: &[MarkedPolynomial]) -> Cone {
    let exponents = |m| ring.monomials.exponents(m);
    Cone::new(
        ring.variables(),
        leading_and_other(basis).map(|[a, b]| difference(exponents(a), exponents(b))),
    )
}

/// A way out of a cone: a weight on its boundary, and the order of ties beyond it.
type Exit = (Weight, Order);

/// What a visit to a cone found.
struct Visit {
    exits: Vec<Exit>,
    /// Whether its neighbours come before all others.
    urgent: bool,
}

/// The cones that have been met, and the facets that have been crossed.
struct Visited {
    /// The leading terms name a cone.
    cones: FxHashSet<Vec<Monomial>>,
    /// A point inside a facet lies in just two cones, so it need be crossed only once.
    crossed: FxHashSet<Vec<BigInt>>,
}

impl Visited {
    fn new(first: &[MarkedPolynomial]) -> Self {
        let mut visited = Self {
            cones: FxHashSet::default(),
            crossed: FxHashSet::default(),
        };
        visited.insert(first);
        visited
    }

    fn insert(&mut self, basis: &[MarkedPolynomial]) -> bool {
        let mut leading_terms: Vec<Monomial> = basis.iter().map(|p| p.leading()).collect();
        leading_terms.sort_unstable();
        self.cones.insert(leading_terms)
    }

    /// The basis beyond an exit, unless that has been met.
    fn new_cone_beyond(
        &mut self,
        ring: &mut Ring,
        basis: &[MarkedPolynomial],
        (weight, ties): &Exit,
    ) -> Result<Option<Vec<MarkedPolynomial>>> {
        if !self.crossed.insert(weight.entries().to_vec()) {
            return Ok(None);
        }
        let next = step::across(ring, basis, weight, ties)?;
        Ok(self.insert(&next).then_some(next))
    }
}

/// Visits each reduced basis that exits lead to, the urgent ones first. Tells whether `most` were enough for all.
fn traverse(
    ring: &mut Ring,
    first: Vec<MarkedPolynomial>,
    most: usize,
    mut visit: impl FnMut(&Ring, &[MarkedPolynomial]) -> Result<Visit>,
) -> Result<bool> {
    let mut visited = Visited::new(&first);
    let mut queue = VecDeque::from([(visit(ring, &first)?.exits, first)]);
    while let Some((exits, basis)) = queue.pop_front() {
        for exit in &exits {
            let Some(next) = visited.new_cone_beyond(ring, &basis, exit)? else {
                continue;
            };
            if visited.cones.len() > most {
                return Ok(false);
            }
            let Visit { exits, urgent } = visit(ring, &next)?;
            if urgent {
                queue.push_front((exits, next));
            } else {
                queue.push_back((exits, next));
            }
        }
    }
    Ok(true)
}

/// The cones whose facets are found at one time, on all cores.
const CONES_AT_ONCE: usize = 256;

/// A way out through each facet of the cone of a basis.
fn facet_exits(ring: &Ring, basis: &[MarkedPolynomial], lex: &Order) -> Result<Vec<Exit>> {
    let cone = cone_of(ring, basis).reduced(ring.control())?;
    let exit = |wall: &Vec<i64>| {
        let (on, beyond) = cone.crossing(wall, ring.control())?;
        Ok((on, lex.refining(&beyond)))
    };
    cone.walls().iter().map(exit).collect()
}

/// The marked bases of the cones of the positive orthant, breadth first, and whether `most` were enough for all.
pub(crate) fn enumerate(
    ring: &mut Ring,
    first: Vec<MarkedPolynomial>,
    most: usize,
) -> Result<(Vec<Vec<MarkedPolynomial>>, bool)> {
    let lex = Order::lex(ring.variables());
    let mut visited = Visited::new(&first);
    let mut bases = vec![first];
    let mut done = 0;
    while done < bases.len() {
        ring.control()
            .announce(format_args!("{} cones found", bases.len()));
        let batch = &bases[done..bases.len().min(done + CONES_AT_ONCE)];
        let exits: Vec<Vec<Exit>> = batch
            .par_iter()
            .map(|basis| facet_exits(ring, basis, &lex))
            .collect::<Result<_>>()?;
        for exits in exits {
            for exit in &exits {
                let next = visited.new_cone_beyond(ring, &bases[done], exit)?;
                if next.is_some() && bases.len() >= most {
                    return Ok((bases, false));
                }
                bases.extend(next);
            }
            done += 1;
        }
    }
    Ok((bases, true))
}

/// Hands each polygon that the fan cuts from a plane to `found` with its basis, first those at the segments of a route.
/// The basis must be that of [`first_order`].
pub(crate) fn tile(
    ring: &mut Ring,
    basis: Vec<MarkedPolynomial>,
    plane: &Plane,
    route: &[[Point; 2]],
    most: usize,
    mut found: impl FnMut(Polygon, &Ring, &[MarkedPolynomial]),
) -> Result<bool> {
    let lex = Order::lex(ring.variables());
    let visit = |ring: &Ring, basis: &[MarkedPolynomial]| {
        let polygon = plane.section(&cone_of(ring, basis), ring.control())?;
        let exits = polygon
            .edges()
            .filter(|&(_, _, wall)| wall)
            .map(|(from, to, _)| {
                let [a, b, _] = from.left_of(to);
                let on = plane.weight(&from.midpoint(to).0);
                let outward = plane.weight(&[-a, -b, BigInt::ZERO]);
                let ties = lex.refining(&nudged(&on, &outward));
                (on, ties)
            });
        let exits = exits.collect();
        let urgent = route.iter().any(|segment| polygon.meets(segment));
        found(polygon, ring, basis);
        Ok(Visit { exits, urgent })
    };
    traverse(ring, basis, most, visit)
}

/// A non-negative weight that breaks the ties of `weight` as `direction` does.
fn nudged(weight: &Weight, direction: &Weight) -> Weight {
    weight.blend(&(direction.largest() + 1), direction, &1.into())
}

/// An order whose cone meets the plane in more than a line, close to a weight of the plane.
pub(crate) fn first_order(plane: &Plane, near: Option<&Weight>) -> Order {
    let corners = plane.region().0.iter().rev();
    let weights: Vec<Weight> = corners.map(|(corner, _)| plane.weight(&corner.0)).collect();
    let lex = Order::lex(plane.variables());
    let rows = weights
        .iter()
        .filter(|weight| weight.is_admissible())
        .chain(near);
    rows.fold(lex, |order, weight| order.refining(weight))
}
