//! The generic walk (Fukuda, Jensen, Lauritzen and Thomas, J. Symbolic Comput. 42, 2007). It follows a symbolically
//! perturbed segment, and so crosses only facets and needs no weights.

use std::cmp::Ordering;

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use super::step;
use super::walker::{Walker, leading_and_other};
use crate::algebra::{Order, Result};
use crate::cone::{Cone, difference};
use crate::groebner::{MarkedPolynomial, Reporter, Ring};

/// A normal u that the start order makes positive and the target negative, with A·u and B·u.
#[derive(Clone)]
struct Facet {
    normal: Vec<i64>,
    start: Vec<BigInt>,
    target: Vec<BigInt>,
}

impl Facet {
    /// `Less` if the path meets this facet first: (B·u)(A·v)ᵀ against (B·v)(A·u)ᵀ, row by row.
    fn compare(&self, other: &Self) -> Ordering {
        let rows = self.target.iter().zip(&other.target);
        let mut entries = rows.flat_map(|(bu, bv)| {
            self.start
                .iter()
                .zip(&other.start)
                .map(move |(au, av)| (bu * av).cmp(&(bv * au)))
        });
        if self.normal == other.normal {
            Ordering::Equal
        } else {
            entries
                .find(|entry| entry.is_ne())
                .unwrap_or(Ordering::Equal)
        }
    }

    fn first_of(ring: &Ring, p: &MarkedPolynomial, start: &Order, target: &Order) -> Option<Self> {
        let leading = ring.monomials.exponents(p.leading());
        let overtaking = p
            .tail()
            .iter()
            .map(|&m| ring.monomials.exponents(m))
            .filter(|m| target.compare(leading, m).is_lt());
        let facets = overtaking.map(|m| {
            let normal = difference(leading, m);
            let [start, target] = [start, target]
                .map(|order| order.rows().iter().map(|row| row.dot(&normal)).collect());
            Self {
                normal,
                start,
                target,
            }
        });
        facets.min_by(Self::compare)
    }
}

pub(super) fn walk(walker: &mut Walker) -> Result<()> {
    let start = walker.order.clone();
    let target = walker.target.clone();
    walker.begin(&walker.straight());
    let mut known = FxHashMap::<usize, Option<Facet>>::default();
    loop {
        let mut facets = Vec::new();
        for p in &walker.basis {
            walker.ring.control().spend(100 * p.len())?;
            facets.push(
                known
                    .remove(&p.vector.id)
                    .unwrap_or_else(|| Facet::first_of(walker.ring, p, &start, &target)),
            );
        }
        let Some(normal) = facets
            .iter()
            .flatten()
            .min_by(|a, b| a.compare(b))
            .map(|facet| facet.normal.clone())
        else {
            return Ok(());
        };
        let affected: Vec<bool> = facets
            .iter()
            .map(|facet| facet.as_ref().is_some_and(|facet| facet.normal == normal))
            .collect();
        known = walker
            .basis
            .iter()
            .map(|p| p.vector.id)
            .zip(facets)
            .collect();
        let forms = walker.forms(&affected, |table, a, b| {
            difference(table.exponents(a), table.exponents(b)) == normal
        })?;
        if walker.reporter.has_listener() {
            // The method needs no weight, but whoever watches is shown an exact point of the facet.
            let table = &walker.ring.monomials;
            let normals = leading_and_other(&walker.basis)
                .map(|[a, b]| difference(table.exponents(a), table.exponents(b)));
            let (weight, _) =
                Cone::new(table.variables(), normals).crossing(&normal, walker.ring.control())?;
            walker.report_wall(&weight, None, &target, leading_and_other(&forms));
        }
        let convert = |ring: &mut Ring, _: &mut Reporter| step::convert(ring, &forms, &target);
        walker.basis =
            step::by_pairs(walker.ring, walker.reporter, &walker.basis, &forms, convert)?.reduced;
    }
}
