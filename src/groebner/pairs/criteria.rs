//! The criteria for the pairs of a new polynomial (Gebauer and Möller, J. Symbolic Comput. 6, 1988). A pair is dropped
//! only if its syzygy is a combination of those of pairs that are kept.

use crate::algebra::exponents::divides;
use crate::algebra::monomial::{Monomial, Monomials};
use crate::trace::Fate;

/// A possible pair of the new polynomial. The fields stand in the sequence by which candidates are sorted.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    /// The degree of its lcm divided by the new leading term.
    degree: u32,
    /// False if its S-polynomial is known to reduce to zero. Of pairs with one lcm, such a one is judged first.
    needs_reducing: bool,
    /// Its index in the lists of [`Candidates`].
    number: u32,
}

/// The pairs of one new leading term with earlier ones. Each is known by its lcm divided by the new leading term.
pub(super) struct Candidates<'t> {
    table: &'t Monomials,
    leading: &'t [u32],
    all: Vec<Candidate>,
    partners: Vec<usize>,
    /// The exponents of each lcm divided by the new leading term, end to end.
    quotients: Vec<u32>,
    /// The variables that have been met as quotients.
    variables: Vec<usize>,
}

impl<'t> Candidates<'t> {
    pub(crate) fn new(table: &'t Monomials, leading: Monomial, expected: usize) -> Self {
        Self {
            table,
            leading: table.exponents(leading),
            all: Vec::with_capacity(expected),
            partners: Vec::with_capacity(expected),
            quotients: Vec::with_capacity(expected * table.variables()),
            variables: Vec::new(),
        }
    }

    /// Adds the pair with the polynomial at the index `partner`, whose leading term is `other`.
    #[inline]
    pub(crate) fn push(&mut self, partner: usize, other: Monomial) {
        let start = self.quotients.len();
        let exponents = self.table.exponents(other).iter().zip(self.leading);
        self.quotients
            .extend(exponents.map(|(x, y)| x.saturating_sub(*y)));
        let degree: u32 = self.quotients[start..].iter().sum();
        let is_coprime = degree == self.table.degree(other);
        self.all.push(Candidate {
            degree,
            needs_reducing: !is_coprime,
            number: self.partners.len() as u32,
        });
        self.partners.push(partner);
    }

    /// Like [`Self::push`], but leaves out a pair that criterion M or F drops for an earlier one whose quotient is a variable.
    ///
    /// `is_zero` says that its S-polynomial is known to reduce to zero.
    #[inline]
    pub(super) fn push_unless_needless(&mut self, partner: usize, other: Monomial, is_zero: bool) {
        let exponents = self.table.exponents(other);
        let is_multiple = self
            .variables
            .iter()
            .any(|&i| exponents[i] > self.leading[i]);
        // If `other` is itself one of those variables, its pair is coprime. It must stay, since it drops the earlier one.
        if is_multiple && self.table.degree(other) > 1 {
            return;
        }
        self.push(partner, other);
        if let Some(last) = self.all.last_mut().filter(|_| is_zero) {
            last.needs_reducing = false;
        }
        if let Some(&last) = self.all.last().filter(|last| last.degree == 1) {
            self.variables
                .extend(self.quotient(last).iter().position(|&e| e > 0));
        }
    }

    fn quotient(&self, candidate: Candidate) -> &[u32] {
        let n = self.leading.len();
        &self.quotients[candidate.number as usize * n..][..n]
    }

    fn partner(&self, candidate: Candidate) -> usize {
        self.partners[candidate.number as usize]
    }

    /// Each partner by ascending degree, with the reason why its pair is needless, if it is.
    ///
    /// A pair is needless if its leading terms are coprime or its S-polynomial is zero, if the lcm of another divides its own properly (criterion M),
    /// or if an earlier one has the same lcm (criterion F).
    pub(super) fn verdicts(&mut self) -> impl Iterator<Item = (usize, Option<Fate>)> {
        self.all.sort_unstable();
        let this = &*self;
        // Those whose lcm no earlier one divides, each with its mask for a quick test of divisibility.
        let mut minimal: Vec<(u64, Candidate)> = Vec::new();
        this.all.iter().map(move |&candidate| {
            let quotient = this.quotient(candidate);
            let mask = this.table.mask_of(quotient);
            let divisor = minimal
                .iter()
                .find(|&&(bits, other)| {
                    bits & !mask == 0 && divides(this.quotient(other), quotient)
                })
                .map(|&(_, other)| other);
            if divisor.is_none() {
                minimal.push((mask, candidate));
            }
            let fate = match divisor {
                _ if !candidate.needs_reducing => Some(Fate::Coprime),
                Some(other) if other.degree == candidate.degree => {
                    Some(Fate::CriterionF(this.partner(other)))
                }
                Some(other) => Some(Fate::CriterionM(this.partner(other))),
                None => None,
            };
            (this.partner(candidate), fate)
        })
    }

    /// Criterion M for those candidates whose quotient is a single variable. They rule out most others, at less cost than sorting.
    fn drop_multiples_of_variables(&mut self) {
        let mut all = std::mem::take(&mut self.all);
        let mut variables = vec![0; self.leading.len()];
        for &candidate in all.iter().filter(|candidate| candidate.degree == 1) {
            for (mask, &e) in variables.iter_mut().zip(self.quotient(candidate)) {
                // An exponent of 1 sets all bits of its variable's mask.
                *mask |= e.wrapping_neg();
            }
        }
        let is_free_of_them = |&candidate: &Candidate| {
            let shared = self
                .quotient(candidate)
                .iter()
                .zip(&variables)
                .fold(0, |any, (e, mask)| any | e & mask);
            shared == 0
        };
        all.retain(|candidate| candidate.degree <= 1 || is_free_of_them(candidate));
        self.all = all;
    }

    /// The partners whose pairs must be reduced.
    pub(crate) fn needed(mut self) -> Vec<usize> {
        // A pair of a higher degree than all that need reducing cannot make one of them needless.
        let open = self.all.iter().filter(|candidate| candidate.needs_reducing);
        let highest = open.map(|candidate| candidate.degree).max();
        self.all
            .retain(|candidate| highest.is_some_and(|highest| candidate.degree <= highest));
        self.drop_multiples_of_variables();
        self.verdicts()
            .filter(|(_, fate)| fate.is_none())
            .map(|(partner, _)| partner)
            .collect()
    }
}
