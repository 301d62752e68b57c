//! The generic walk (Fukuda, Jensen, Lauritzen and Thomas, J. Symbolic Comput. 42, 2007). It follows a symbolically
//! perturbed segment, and so crosses only facets and needs no weights.

use std::cmp::Ordering;
use std::ops::Sub;

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;

use super::perturb::Rows;
use super::walker::{Walker, leading_and_other};
use crate::algebra::monomial::{Monomial, Monomials};
use crate::algebra::{Order, Result, Weight, WeightClasses};
use crate::cone::{Cone, difference};
use crate::control::Work;
use crate::groebner::MarkedPolynomial;
use crate::trace::{Event, Kind};

/// With entries of up to so many bits in the orders, the weight of any monomial fits a word.
const SHORT_BITS: u64 = 30;

/// Up to so many terms in the basis, a linear program finds a point of the facet that is small enough to be read.
/// It also serves orders with long entries, whose perturbed weights would be longer still.
const READABLE_TERMS: usize = 100;

/// A leading term, and another term that the target order prefers. Their difference u is the normal of a facet.
#[derive(Clone, Copy)]
struct Facet {
    terms: [Monomial; 2],
    /// The first row of the target order that tells them apart.
    row: usize,
}

/// The weight of a monomial under one row of an order.
trait Number: Clone + Ord + Sub<Output = Self> {
    fn of(row: &Weight, exponents: &[u32]) -> Self;
    /// Compares a·b with c·d.
    fn compare_products(first: [Self; 2], second: [Self; 2]) -> Ordering;
}

impl Number for BigInt {
    fn of(row: &Weight, exponents: &[u32]) -> Self {
        row.dot(exponents)
    }

    fn compare_products([a, b]: [Self; 2], [c, d]: [Self; 2]) -> Ordering {
        (a * b).cmp(&(c * d))
    }
}

impl Number for i64 {
    fn of(row: &Weight, exponents: &[u32]) -> Self {
        let product = |(entry, &e): (&BigInt, &u32)| entry.to_i64().unwrap_or(0) * i64::from(e);
        row.entries().iter().zip(exponents).map(product).sum()
    }

    #[inline]
    fn compare_products(first: [Self; 2], second: [Self; 2]) -> Ordering {
        let product = |[a, b]: [Self; 2]| i128::from(a) * i128::from(b);
        product(first).cmp(&product(second))
    }
}

/// The matrices A of the start order and B of the target, with their products with the monomials of the ring.
struct Path<N> {
    start: Order,
    target: Order,
    /// For each monomial m in turn: B·m, and then A·m.
    images: Vec<N>,
}

impl<N: Number> Path<N> {
    fn width(&self) -> usize {
        self.target.rows().len() + self.start.rows().len()
    }

    /// Takes in the monomials that are new to the table.
    fn meet(&mut self, table: &Monomials) {
        for m in self.images.len() / self.width()..table.len() {
            let rows = self.target.rows().iter().chain(self.start.rows());
            self.images
                .extend(rows.map(|row| N::of(row, table.exponents(m as Monomial))));
        }
    }

    #[inline]
    fn image(&self, m: Monomial) -> &[N] {
        &self.images[m as usize * self.width()..][..self.width()]
    }

    /// The facet that a term gives with its leading term, if the target order prefers it.
    #[inline]
    fn facet(&self, leading: Monomial, term: Monomial) -> Option<Facet> {
        let [a, b] = [self.image(leading), self.image(term)];
        let row = a.iter().zip(b).position(|(x, y)| x != y)?;
        (a[row] < b[row]).then_some(Facet {
            terms: [leading, term],
            row,
        })
    }

    /// `Less` if the path meets u before v: (B·u)(A·v)ᵀ against (B·v)(A·u)ᵀ, row by row.
    ///
    /// The first row that is not zero decides, since it can tie only if the two are parallel.
    #[inline]
    fn compare(&self, u: Facet, v: Facet) -> Ordering {
        if u.row != v.row {
            return u.row.cmp(&v.row);
        }
        let entry = |facet: Facet, k: usize| {
            self.image(facet.terms[0])[k].clone() - self.image(facet.terms[1])[k].clone()
        };
        let column = |k| {
            N::compare_products(
                [entry(u, u.row), entry(v, k)],
                [entry(v, u.row), entry(u, k)],
            )
        };
        let mut columns = (self.target.rows().len()..self.width()).map(column);
        columns
            .find(|column| column.is_ne())
            .unwrap_or(Ordering::Equal)
    }

    /// The first facet that the terms of a polynomial give, and the number of terms that it took to find it.
    /// `known` has the first facets of the polynomials of the step before, by the numbers of their vectors.
    fn first_of(
        &self,
        p: &MarkedPolynomial,
        known: &FxHashMap<usize, Option<Facet>>,
    ) -> (Option<Facet>, usize) {
        let (earlier, terms) = match p.resume_search(known) {
            (Some(facet), _) if !p.has_kept(facet.terms[1]) => (None, p.tail()),
            resumed => resumed,
        };
        let facets = terms
            .iter()
            .filter_map(|&term| self.facet(p.leading(), term));
        let first = facets.chain(earlier).min_by(|&u, &v| self.compare(u, v));
        (first, terms.len())
    }
}

fn has_short_entries(order: &Order) -> bool {
    order
        .rows()
        .iter()
        .all(|row| row.largest().bits() <= SHORT_BITS)
}

/// Numbers that can stand in for the symbols of the perturbation, while the basis stays within a degree.
struct Ends {
    degree: u64,
    from: Weight,
    goal: Weight,
}

impl Ends {
    /// For two inequalities of such a basis, the entries of (B·u)(A·v)ᵀ − (B·v)(A·u)ᵀ are the digits of one number
    /// in this base. So the sign of that number is the sign of the first entry that is not zero.
    fn new(start: &Order, target: &Order, degree: u64) -> Self {
        let n = start.variables();
        let [from, to] = [start, target].map(|order| Rows::of(order, n));
        let base: BigInt = from.largest() * to.largest() * BigInt::from(degree).pow(2) * 8 + 2;
        Self {
            degree,
            from: from.perturb(&base),
            goal: to.perturb(&base.pow(n as u32)),
        }
    }
}

/// An exact point inside the facet. The method needs none, but whoever watches is shown one.
fn point_on(
    walker: &Walker,
    start: &Order,
    ends: &mut Option<Ends>,
    normal: &[i64],
) -> Result<Weight> {
    let table = &walker.ring.monomials;
    let terms: usize = walker.basis.iter().map(|p| p.len()).sum();
    if terms <= READABLE_TERMS || !has_short_entries(start) || !has_short_entries(&walker.target) {
        let normals = leading_and_other(&walker.basis)
            .map(|[a, b]| difference(table.exponents(a), table.exponents(b)));
        let cone = Cone::new(table.variables(), normals);
        return Ok(cone.crossing(normal, walker.ring.control())?.0);
    }
    let degree = u64::from(walker.degree()).next_power_of_two();
    ends.take_if(|ends| ends.degree < degree);
    let Ends { from, goal, .. } =
        ends.get_or_insert_with(|| Ends::new(start, &walker.target, degree));
    Ok(from.blend(&-goal.dot(normal), goal, &from.dot(normal)))
}

fn follow<N: Number>(walker: &mut Walker, mut path: Path<N>) -> Result<()> {
    let mut known = FxHashMap::<usize, Option<Facet>>::default();
    let mut ends = None;
    loop {
        let table = &walker.ring.monomials;
        path.meet(table);
        let mut facets = Vec::new();
        for p in &walker.basis {
            let (facet, terms) = path.first_of(p, &known);
            walker.ring.control().spend(30 + 8 * terms)?;
            facets.push(facet);
        }
        let Some(&first) = facets
            .iter()
            .flatten()
            .min_by(|&&u, &&v| path.compare(u, v))
        else {
            return Ok(());
        };
        let normal = difference(
            table.exponents(first.terms[0]),
            table.exponents(first.terms[1]),
        );
        let is_first =
            |facet: &Option<Facet>| facet.is_some_and(|facet| path.compare(facet, first).is_eq());
        let affected: Vec<bool> = facets.iter().map(is_first).collect();
        known = walker
            .basis
            .iter()
            .map(|p| p.vector.id)
            .zip(facets)
            .collect();
        let classes = WeightClasses::on_facet(&normal);
        let forms = walker.forms(&affected, &classes)?;
        if walker.reporter.has_listener() {
            let weight = Work::uncounted(|| point_on(walker, &path.start, &mut ends, &normal))?;
            let order = path.target.refining(&weight);
            let face = normal.len() - 1;
            walker.reporter.report_with(|_| {
                Event::new(Kind::Wall {
                    weight,
                    t: None,
                    face,
                })
                .under(&order)
            });
        }
        walker
            .reporter
            .report_polys(walker.ring, Kind::InitialForms, &forms);
        walker.change_basis(&forms, None, &path.target, &classes)?;
    }
}

pub(super) fn walk(walker: &mut Walker) -> Result<()> {
    let start = walker.order.clone();
    let target = walker.target.clone();
    walker.begin(&walker.straight());
    if has_short_entries(&start) && has_short_entries(&target) {
        follow::<i64>(
            walker,
            Path {
                start,
                target,
                images: Vec::new(),
            },
        )
    } else {
        follow::<BigInt>(
            walker,
            Path {
                start,
                target,
                images: Vec::new(),
            },
        )
    }
}
