//! Buchberger's algorithm on integer vectors. The vector v stands for the binomial x^v₊ − x^v₋.
//!
//! An S-polynomial is a difference of vectors, and so is a step of a division. Either cancels the common factor of the two
//! terms, which stays within the ideal of the lattice.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::algebra::exponents::{divides, lcm};
use crate::algebra::{Error, Order, Result};
use crate::trace::Control;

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

/// Bits for the lengths of the exponents, so that a divisor's bits are among its multiple's.
fn mask(exponents: &[u32]) -> u64 {
    let width = (64 / exponents.len() as u32).clamp(1, 32);
    let bits = |e: u32| (1u64 << (32 - e.leading_zeros()).min(width)) - 1;
    exponents
        .iter()
        .fold(0, |mask, &e| mask.rotate_left(width) | bits(e))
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
    /// Those whose leading term no later one divides: their indices, masks and exponents.
    active: Vec<usize>,
    masks: Vec<u64>,
    exponents: Vec<u32>,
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
            masks: Vec::new(),
            exponents: Vec::new(),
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
        let lacking = !mask(m);
        let mut candidates = self.masks.iter().zip(self.exponents.chunks_exact(m.len()));
        let position =
            candidates.position(|(mask, leading)| mask & lacking == 0 && divides(leading, m));
        self.control
            .spend(10 * m.len() + position.unwrap_or(self.masks.len()))?;
        Ok(position.map(|position| &self.all[self.active[position]]))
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

    fn leading(&self, position: usize) -> &[u32] {
        let n = self.weights.len();
        &self.exponents[position * n..][..n]
    }

    /// The position of the active leading term that divides an lcm with the new one, and makes the least lcm itself.
    fn least_divisor(&self, own: &[u32], multiple: &[u32]) -> Result<Option<usize>> {
        self.control.spend(self.masks.len())?;
        let lacking = !mask(multiple);
        let fitting = self
            .masks
            .iter()
            .enumerate()
            .filter(|(_, bits)| *bits & lacking == 0);
        let divisors = fitting
            .map(|(position, _)| position)
            .filter(|&position| divides(self.leading(position), multiple));
        Ok(divisors.min_by_key(|&position| self.degree_of_lcm(own, self.leading(position))))
    }

    /// The binomials whose pairs with a new one must be reduced. By Gebauer and Möller, one pair for each minimal lcm will do.
    fn partners(&self, Binomial([own, tail]): &Binomial) -> Result<Vec<usize>> {
        let [own_support, tail_support] = [own, tail].map(|m| support(m));
        let needs_reducing = |position: &usize| {
            let [other, other_tail] = self.supports[self.active[*position]];
            let are_coprime = own.len() <= 64 && other & own_support == 0;
            // If the tails share a variable, the S-polynomial is a multiple of a binomial of a lower degree, which is done.
            let cancels = self.given == Given::GradedGenerators && other_tail & tail_support != 0;
            !are_coprime && !cancels
        };
        let mut partners = Vec::new();
        // Each minimal lcm so far, by its powers that are above those of the new leading term.
        let mut minimal: Vec<Vec<(usize, u32)>> = Vec::new();
        for position in (0..self.active.len()).filter(needs_reducing) {
            let other = self.leading(position);
            if let Some(found) = minimal
                .iter()
                .position(|powers| powers.iter().all(|&(i, e)| other[i] >= e))
            {
                // What rules one pair out is likely to rule out the next.
                minimal.swap(found, found / 2);
                continue;
            }
            let least = self
                .least_divisor(own, &lcm(own, other))?
                .unwrap_or(position);
            partners.extend(needs_reducing(&least).then_some(self.active[least]));
            let powers = self.leading(least).iter().copied().enumerate();
            minimal.push(powers.filter(|&(i, e)| e > own[i]).collect());
        }
        Ok(partners)
    }

    /// Retires the binomials whose leading terms this one divides.
    fn supersede(&mut self, own: &[u32]) {
        let n = own.len();
        let bits = mask(own);
        for position in (0..self.active.len()).rev() {
            let range = position * n..(position + 1) * n;
            if bits & !self.masks[position] == 0 && divides(own, &self.exponents[range.clone()]) {
                self.active.remove(position);
                self.masks.remove(position);
                self.exponents.drain(range);
            }
        }
    }

    fn add(&mut self, binomial: Binomial) -> Result<()> {
        let [own, tail] = &binomial.0;
        let new = self.all.len();
        self.control.spend(4 * self.active.len())?;
        for partner in self.partners(&binomial)? {
            let degree = self.degree_of_lcm(own, &self.all[partner].0[0]);
            self.queue
                .push(Reverse((degree, Work::Pair([partner as u32, new as u32]))));
        }
        self.supports.push([support(own), support(tail)]);
        // Where the degrees ascend, nothing is superseded.
        if self.given != Given::GradedGenerators {
            self.supersede(own);
        }
        self.active.push(new);
        self.masks.push(mask(own));
        self.exponents.extend(own);
        self.control
            .hold(new * (100 + 12 * own.len()) + 32 * self.queue.len());
        self.all.push(binomial);
        Ok(())
    }

    /// The reduced basis of an ideal that holds the binomials, and lies within the ideal of their lattice.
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
        let mut basis: Vec<Binomial> = self
            .active
            .iter()
            .map(|&index| self.all[index].clone())
            .collect();
        basis
            .iter_mut()
            .try_for_each(|binomial| self.reduce_tail(binomial))?;
        Ok(basis)
    }
}
