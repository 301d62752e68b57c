//! One frame as it was read from the screen, with arithmetic that shares nothing with the program's.

use std::cmp::Reverse;

use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::reading::{Screen, Written};
use crate::algebra::{Order, Polynomial, Weight};
use crate::explain::Stage;
use crate::textbook::{Terms, Textbook};
use crate::tui::explorer::Explorer;

pub(super) struct Witness<'w> {
    pub explorer: &'w Explorer,
    pub screen: &'w Screen,
    /// The phase whose rows are shown.
    pub stage: Option<Stage>,
    /// The screens of the earlier phases of this step.
    pub earlier: &'w [Screen],
    /// Those of the ideal, or in an inner walk the initial forms that it converts.
    pub generators: &'w [Polynomial],
}

pub(super) fn entries(weight: &Weight) -> Vec<i64> {
    weight
        .entries()
        .iter()
        .map(|entry| entry.to_i64().unwrap())
        .collect()
}

pub(super) fn dot<T: Copy + Into<i64>>(weight: &[i64], vector: &[T]) -> i128 {
    weight
        .iter()
        .zip(vector)
        .map(|(&w, &x)| i128::from(w) * i128::from(x.into()))
        .sum()
}

pub(super) fn minus(a: &[u32], b: &[u32]) -> Vec<i64> {
    a.iter()
        .zip(b)
        .map(|(&x, &y)| i64::from(x) - i64::from(y))
        .collect()
}

pub(super) fn divides(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(x, y)| x <= y)
}

pub(super) fn is_multiple(a: &[BigRational], b: &[i64]) -> bool {
    let times = |i: usize, j: usize| &a[i] * BigRational::from_integer(b[j].into());
    (0..a.len()).all(|i| (0..a.len()).all(|j| times(i, j) == times(j, i)))
}

/// The term of a polynomial that an order picks.
pub(super) fn largest(p: &Polynomial, order: &Order) -> Vec<u32> {
    let rows: Vec<Vec<i64>> = order.rows().iter().map(entries).collect();
    let key = |m: &&[u32]| rows.iter().map(|row| dot(row, m)).collect::<Vec<_>>();
    p.monomials().max_by_key(key).unwrap().to_vec()
}

pub(super) fn leading(terms: &Terms) -> &Vec<u32> {
    &terms.last_key_value().unwrap().0.1
}

impl Written {
    pub(super) fn has(&self, monomial: &[u32]) -> bool {
        self.polynomial.monomials().any(|own| own == monomial)
    }

    /// The first exponent less each other.
    pub(super) fn normals(&self) -> impl Iterator<Item = Vec<i64>> {
        let others = self.polynomial.monomials().filter(|m| **m != self.first);
        others.map(|m| minus(&self.first, m))
    }

    /// How many terms weigh as much as the first.
    pub(super) fn tied(&self, weight: &[i64]) -> usize {
        1 + self
            .normals()
            .filter(|normal| dot(weight, normal) == 0)
            .count()
    }

    /// The weights of its terms, from the heaviest down.
    pub(super) fn weights(&self, weight: &[i64]) -> Vec<i128> {
        let mut all: Vec<i128> = self
            .polynomial
            .monomials()
            .map(|m| dot(weight, m))
            .collect();
        all.sort_by_key(|&value| Reverse(value));
        all
    }
}

pub(super) fn lengths(list: &[&Written]) -> impl Iterator<Item = usize> {
    list.iter().map(|written| written.polynomial.len())
}

impl Witness<'_> {
    pub(super) fn textbook(&self, order: &Order) -> Textbook {
        Textbook {
            rows: order.rows().iter().map(entries).collect(),
            characteristic: self.explorer.ideal().field.characteristic(),
        }
    }

    pub(super) fn basis(&self) -> Vec<&Written> {
        self.screen.list('g')
    }

    pub(super) fn target(&self) -> &Order {
        let explorer = self.explorer;
        explorer
            .trace()
            .target_at(explorer.cursor)
            .unwrap_or(&explorer.ideal().to)
    }

    /// The order beyond the wall of the present step.
    pub(super) fn new_order(&self) -> &Order {
        &self.explorer.step().unwrap().new
    }

    pub(super) fn is_led_by(&self, order: &Order) -> bool {
        self.basis()
            .iter()
            .all(|g| largest(&g.polynomial, order) == g.first)
    }

    /// Checks that a list is the reduced basis of some generators, with each leading term first.
    #[track_caller]
    pub(super) fn assert_reduced_basis(
        &self,
        list: &[&Written],
        generators: &[Polynomial],
        order: &Order,
    ) {
        let textbook = self.textbook(order);
        let mut shown: Vec<Terms> = list.iter().map(|g| textbook.terms(&g.polynomial)).collect();
        assert!(
            list.iter()
                .zip(&shown)
                .all(|(g, terms)| g.first == *leading(terms))
        );
        shown.sort_by_key(|terms| terms.last_key_value().unwrap().0.clone());
        assert_eq!(shown, textbook.reduced_basis(generators));
    }

    /// The remainder of a polynomial on division by a list.
    pub(super) fn remainder(&self, p: &Polynomial, list: &[&Written], order: &Order) -> Terms {
        let textbook = self.textbook(order);
        let divisors: Vec<Terms> = list.iter().map(|g| textbook.terms(&g.polynomial)).collect();
        textbook.remainder(textbook.terms(p), &divisors)
    }

    /// The least t > 0 at which a margin of the basis falls to zero, or 0 if one is about to turn negative.
    pub(super) fn first_zero(&self, basis: &[&Written]) -> Option<BigRational> {
        let [from, goal] = &self.screen.ends;
        let zero = |normal: Vec<i64>| {
            let [first, last] = [from, goal].map(|weight| dot(weight, &normal));
            (last <= 0 && first > last)
                .then(|| BigRational::new(first.into(), (first - last).into()))
        };
        basis
            .iter()
            .flat_map(|g| g.normals())
            .filter_map(zero)
            .min()
    }

    pub(super) fn point_at(&self, t: &BigRational) -> Vec<BigRational> {
        let [from, goal] = &self.screen.ends;
        let mix = |(&a, &b): (&i64, &i64)| {
            t * BigRational::from_integer((b - a).into()) + BigRational::from_integer(a.into())
        };
        from.iter().zip(goal).map(mix).collect()
    }
}

fn determinant(rows: &[Vec<i64>]) -> i64 {
    let Some((first, rest)) = rows.split_first() else {
        return 1;
    };
    first
        .iter()
        .zip(cofactors(rest, first.len()))
        .map(|(a, b)| a * b)
        .sum()
}

/// A vector that is orthogonal to n − 1 others.
fn cofactors(rows: &[Vec<i64>], n: usize) -> Vec<i64> {
    let minor = |column: usize| {
        let without = |row: &Vec<i64>| [&row[..column], &row[column + 1..]].concat();
        determinant(&rows.iter().map(without).collect::<Vec<_>>())
    };
    (0..n)
        .map(|column| {
            if column % 2 == 0 {
                minor(column)
            } else {
                -minor(column)
            }
        })
        .collect()
}

/// The extreme rays of the cone that some inequalities cut from the orthant, by trying each n − 1 of them.
pub(super) fn extreme_rays(normals: &[Vec<i64>], n: usize) -> Vec<Vec<i64>> {
    let units = (0..n).map(|i| (0..n).map(|j| i64::from(i == j)).collect());
    let all: Vec<Vec<i64>> = normals.iter().cloned().chain(units).collect();
    let mut rays = Vec::new();
    for subset in (0u32..1 << all.len()).filter(|subset| subset.count_ones() as usize + 1 == n) {
        let chosen: Vec<Vec<i64>> = (0..all.len())
            .filter(|k| subset >> k & 1 == 1)
            .map(|k| all[k].clone())
            .collect();
        let ray = cofactors(&chosen, n);
        let divisor = ray
            .iter()
            .fold(0, |divisor, &x| num_integer::gcd(divisor, x))
            * ray.iter().sum::<i64>().signum();
        if divisor != 0 {
            rays.push(ray.iter().map(|x| x / divisor).collect::<Vec<i64>>());
        }
    }
    rays.retain(|ray| all.iter().all(|normal| dot(ray, normal) >= 0));
    rays.sort();
    rays.dedup();
    rays
}
