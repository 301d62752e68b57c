//! Buchberger's algorithm on integer vectors. The vector v stands for the binomial x^v₊ − x^v₋.
//!
//! An S-polynomial is a difference of vectors, and so is a step of a division. Either cancels the common factor of the two
//! terms, which stays within the ideal of the lattice.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::tree::{Cursor, Tree, mask};
use crate::algebra::exponents::{divides, lcm};
use crate::algebra::{Error, Order, Result};
use crate::control::Control;

/// A binomial whose terms share no variable, with its leading term first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Binomial(pub [Vec<u32>; 2]);

impl Binomial {
    /// With the positive part first.
    pub(crate) fn of(vector: impl Iterator<Item = i64> + Clone) -> Result<Self> {
        let part = |sign: i64| {
            let exponents = vector
                .clone()
                .map(|entry| u32::try_from((sign * entry).max(0)));
            exponents
                .collect::<Result<_, _>>()
                .map_err(|_| Error::degree_limit())
        };
        Ok(Self([part(1)?, part(-1)?]))
    }

    pub(crate) fn vector(&self) -> impl Iterator<Item = i64> + Clone {
        let [first, second] = &self.0;
        first
            .iter()
            .zip(second)
            .map(|(&a, &b)| i64::from(a) - i64::from(b))
    }

    /// Replaces the leading term of another binomial by its tail in one term, as often as that divides it.
    fn divide(&mut self, term: usize, by: &Self) -> Result<()> {
        let [leading, tail] = &by.0;
        let powers = self.0[term].iter().zip(leading).filter(|(_, e)| **e > 0);
        let times = u64::from(powers.map(|(own, e)| own / e).min().unwrap_or(1));
        for i in 0..leading.len() {
            let new = u64::from(self.0[term][i]) - times * u64::from(leading[i])
                + times * u64::from(tail[i]);
            let common = new.min(self.0[1 - term][i].into());
            self.0[term][i] = (new - common)
                .try_into()
                .map_err(|_| Error::degree_limit())?;
            self.0[1 - term][i] -= common as u32;
        }
        Ok(())
    }
}

/// A bit for each of the first 64 variables that a term holds.
fn support(m: &[u32]) -> u64 {
    m.iter()
        .take(64)
        .fold(0, |bits, &e| bits << 1 | u64::from(e > 0))
}

/// What is known of the binomials that are given.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Given {
    Some,
    /// They generate the ideal of their lattice, and are homogeneous for the weights.
    GradedGenerators,
}

/// What waits for its degree.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Work {
    Given(usize),
    Pair([u32; 2]),
}

pub(super) struct Completion<'c> {
    order: &'c Order,
    weights: &'c [u32],
    given: Given,
    control: &'c Control,
    all: Vec<Binomial>,
    /// Of the two terms of each.
    supports: Vec<[u64; 2]>,
    leading_terms: Tree,
    /// For each, the mask of its leading term for as long as no later one divides that.
    active: Vec<Option<u64>>,
    queue: BinaryHeap<Reverse<(u128, Work)>>,
}

impl<'c> Completion<'c> {
    pub(super) fn new(
        order: &'c Order,
        weights: &'c [u32],
        given: Given,
        control: &'c Control,
    ) -> Self {
        Self {
            order,
            weights,
            given,
            control,
            all: Vec::new(),
            supports: Vec::new(),
            active: Vec::new(),
            leading_terms: Tree::new(weights.len()),
            queue: BinaryHeap::new(),
        }
    }

    fn degree_of_lcm(&self, a: &[u32], b: &[u32]) -> u128 {
        let exponents = a.iter().zip(b).map(|(&x, &y)| u64::from(x.max(y)));
        exponents
            .zip(self.weights)
            .map(|(e, &w)| u128::from(e * u64::from(w)))
            .sum()
    }

    fn divisor(&self, m: &[u32]) -> Result<Option<&Binomial>> {
        let mut cursor = Cursor::default();
        let is_active = |&index: &usize| self.active[index].is_some();
        let index = self.leading_terms.divisors(m, &mut cursor).find(is_active);
        self.control.spend(10 * m.len() + 3 * cursor.visited)?;
        Ok(index.map(|index| &self.all[index]))
    }

    fn reduce_tail(&self, binomial: &mut Binomial) -> Result<()> {
        while let Some(divisor) = self.divisor(&binomial.0[1])? {
            binomial.divide(1, divisor)?;
        }
        Ok(())
    }

    /// The remainder, unless it is zero.
    fn reduce(&self, mut binomial: Binomial) -> Result<Option<Binomial>> {
        loop {
            match self.order.compare(&binomial.0[0], &binomial.0[1]) {
                sign if sign.is_eq() => return Ok(None),
                sign if sign.is_lt() => binomial.0.reverse(),
                _ => {}
            }
            match self.divisor(&binomial.0[0])? {
                Some(divisor) => binomial.divide(0, divisor)?,
                None => break,
            }
        }
        self.reduce_tail(&mut binomial)?;
        Ok(Some(binomial))
    }

    /// The index of the active leading term that divides an lcm with the new one, and makes the least lcm itself.
    fn least_divisor(&self, own: &[u32], multiple: &[u32]) -> Result<Option<usize>> {
        let mut cursor = Cursor::default();
        let divisors = self.leading_terms.divisors(multiple, &mut cursor);
        let least = divisors
            .filter(|&index| self.active[index].is_some())
            .min_by_key(|&index| {
                (
                    self.degree_of_lcm(own, self.leading_terms.term(index)),
                    index,
                )
            });
        self.control.spend(3 * cursor.visited)?;
        Ok(least)
    }

    /// The binomials whose pairs with a new one must be reduced. By Gebauer and Möller, one pair for each minimal lcm will do.
    fn partners(&self, Binomial([own, tail]): &Binomial) -> Result<Vec<usize>> {
        let [own_support, tail_support] = [own, tail].map(|m| support(m));
        // If the tails share a variable, the S-polynomial is a multiple of a binomial of a lower degree, which is done.
        let barred_tails = if self.given == Given::GradedGenerators {
            tail_support
        } else {
            0
        };
        let further: Vec<usize> = (64..own.len()).filter(|&i| own[i] > 0).collect();
        let needs_reducing = |index: usize| {
            let [other, other_tail] = self.supports[index];
            let is_shared = |&i: &usize| self.leading_terms.term(index)[i] > 0;
            let share_a_variable = other & own_support != 0 || further.iter().any(is_shared);
            share_a_variable && other_tail & barred_tails == 0
        };
        let mut partners = Vec::new();
        // Each minimal lcm so far, by its powers that are above those of the new leading term.
        let mut minimal: Vec<Vec<(usize, u32)>> = Vec::new();
        let mut cursor = Cursor::default();
        let is_open = |minimal: &mut [Vec<(usize, u32)>], other: &[u32]| {
            let rules_out = |powers: &Vec<(usize, u32)>| powers.iter().all(|&(i, e)| other[i] >= e);
            // What rules one pair out is likely to rule out the next.
            let found = minimal.iter().position(rules_out);
            found
                .inspect(|&found| minimal.swap(found, found / 2))
                .is_none()
        };
        let tree = &self.leading_terms;
        let is_candidate = |index: usize| self.active[index].is_some() && needs_reducing(index);
        while let Some(index) = tree.next(&mut cursor, [0, barred_tails], is_candidate, |gcd, _| {
            is_open(&mut minimal, gcd)
        }) {
            let multiple = lcm(own, tree.term(index));
            let least = self.least_divisor(own, &multiple)?.unwrap_or(index);
            partners.extend(needs_reducing(least).then_some(least));
            let powers = tree.term(least).iter().copied().enumerate();
            minimal.push(powers.filter(|&(i, e)| e > own[i]).collect());
        }
        self.control.spend(10 * cursor.visited)?;
        Ok(partners)
    }

    /// Retires the binomials whose leading terms this one divides.
    fn supersede(&mut self, own: &[u32]) {
        let bits = mask(own);
        for (index, active) in self.active.iter_mut().enumerate() {
            active.take_if(|other| {
                bits & !*other == 0 && divides(own, self.leading_terms.term(index))
            });
        }
    }

    fn add(&mut self, binomial: Binomial) -> Result<()> {
        let [own, tail] = &binomial.0;
        let new = self.all.len();
        for partner in self.partners(&binomial)? {
            let degree = self.degree_of_lcm(own, &self.all[partner].0[0]);
            self.queue
                .push(Reverse((degree, Work::Pair([partner as u32, new as u32]))));
        }
        self.supports.push([support(own), support(tail)]);
        // Where the degrees ascend, nothing is superseded.
        if self.given != Given::GradedGenerators {
            self.control.spend(new)?;
            self.supersede(own);
        }
        self.active.push(Some(mask(own)));
        self.leading_terms.push(own, support(tail));
        self.control
            .hold(new * (100 + 12 * own.len()) + 32 * self.queue.len());
        self.all.push(binomial);
        Ok(())
    }

    /// Generators of an ideal that holds the binomials, and lies within the ideal of their lattice.
    ///
    /// If they generate the latter, this is its reduced basis.
    pub(super) fn run(mut self, binomials: &[Binomial]) -> Result<Vec<Binomial>> {
        for (index, binomial) in binomials.iter().enumerate() {
            self.queue.push(Reverse((
                self.degree_of_lcm(&binomial.0[0], &binomial.0[0]),
                Work::Given(index),
            )));
        }
        while let Some(Reverse((_, work))) = self.queue.pop() {
            let binomial = match work {
                Work::Given(index) => binomials[index].clone(),
                Work::Pair(pair) => {
                    let [first, second] = pair.map(|index| self.all[index as usize].vector());
                    Binomial::of(first.zip(second).map(|(a, b)| a - b))?
                }
            };
            if let Some(remainder) = self.reduce(binomial)? {
                self.add(remainder)?;
            }
        }
        let active = self
            .all
            .iter()
            .zip(&self.active)
            .filter(|(_, active)| active.is_some());
        let mut basis: Vec<Binomial> = active.map(|(binomial, _)| binomial.clone()).collect();
        basis
            .iter_mut()
            .try_for_each(|binomial| self.reduce_tail(binomial))?;
        Ok(basis)
    }
}
