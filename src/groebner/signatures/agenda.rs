//! Which multiples have to be reduced, by the theorem of Gao, Volny and Wang (Math. Comp. 85, 2016).
//!
//! Of the two multiples that make an S-polynomial, that with the higher signature stands for the pair. It is needless
//! if a syzygy has its signature, or if it is *covered*: another multiple has the same signature and a lower leading term.
//! When all are needless, the polynomials are a Gröbner basis.

use std::collections::BTreeMap;

use super::signature::{MonomialIdeal, Packed, Ratio, Signature};
use crate::algebra::Result;
use crate::trace::{Control, FastPath};

/// What the criteria know of a polynomial.
pub(super) struct Element {
    pub leading: Packed,
    pub signature: Signature,
    pub ratio: Ratio,

    /// The factors of its multiples that have been queued. Whatever makes one needless does so to its own multiples.
    factors: MonomialIdeal,
}

impl Element {
    /// The signature of its multiple with this leading term.
    pub(super) fn signature_at(&self, leading: Packed) -> Signature {
        self.signature.times(leading.excess(self.leading))
    }

    /// The leading term of its multiple with this signature.
    pub(super) fn leading_at(&self, signature: Signature) -> Packed {
        self.leading
            .times(signature.monomial().excess(self.signature.monomial()))
    }
}

pub(super) struct Agenda {
    pub elements: Vec<Element>,
    leading_terms: MonomialIdeal,
    /// The indices of the elements, by the degree of their leading terms.
    by_degree: Vec<(u32, usize)>,
    /// For each generator, the monomials of the signatures that belong to it: those of the elements, with their indices, and those of syzygies.
    signatures: Vec<Vec<(Packed, usize)>>,
    syzygies: Vec<MonomialIdeal>,
    /// Multiples, each as its signature and the index of its element.
    queue: BTreeMap<Signature, usize>,
}

impl Agenda {
    pub(super) fn new(generators: usize) -> Self {
        Self {
            elements: Vec::new(),
            leading_terms: MonomialIdeal::default(),
            by_degree: Vec::new(),
            signatures: vec![Vec::new(); generators],
            syzygies: (0..generators).map(|_| MonomialIdeal::default()).collect(),
            queue: BTreeMap::new(),
        }
    }

    fn enqueue(&mut self, index: usize, factor: Packed) {
        let element = &self.elements[index];
        let queued = self
            .queue
            .entry(element.signature.times(factor))
            .or_insert(index);
        if self.elements[*queued].ratio < element.ratio {
            *queued = index;
        }
    }

    /// Queues the pairs of a new element that the earlier ones stand for, and gives the factors of the others.
    ///
    /// With equal ratios both multiples have one signature. Their difference has a lower one, so it is known already.
    fn make_pairs(&mut self, leading: Packed, ratio: Ratio) -> MonomialIdeal {
        let mut factors = MonomialIdeal::default();
        for index in 0..self.elements.len() {
            let other = &mut self.elements[index];
            if other.ratio < ratio {
                factors.insert(other.leading.excess(leading));
            } else if other.ratio > ratio {
                let factor = leading.excess(other.leading);
                if other.factors.insert(factor) {
                    self.enqueue(index, factor);
                }
            }
        }
        factors
    }

    /// How many leads are multiples of others, and how many there are.
    pub(super) fn redundancy(&self) -> (usize, usize) {
        let all = self.elements.len();
        (all - self.leading_terms.generators.len(), all)
    }

    /// Adds a polynomial with its pairs.
    pub(super) fn add(&mut self, signature: Signature, leading: Packed) {
        let new = self.elements.len();
        let ratio = signature.ratio(leading);
        self.leading_terms.insert(leading);
        let factors = self.make_pairs(leading, ratio);
        let queued = factors.generators.clone();
        self.elements.push(Element {
            leading,
            signature,
            ratio,
            factors,
        });
        for factor in queued {
            self.enqueue(new, factor);
        }
        self.signatures[signature.generator].push((signature.monomial(), new));
        let position = self
            .by_degree
            .partition_point(|&(degree, _)| degree <= leading.degree());
        self.by_degree.insert(position, (leading.degree(), new));
    }

    pub(super) fn add_syzygy(&mut self, signature: Signature) {
        self.syzygies[signature.generator].insert(signature.monomial());
    }

    /// Whether a syzygy f·g − g·f has the signature of a factor times f.
    fn is_koszul(&self, f: &Element, factor: Packed) -> bool {
        let most = factor.degree();
        let low = self
            .by_degree
            .iter()
            .take_while(|(degree, _)| *degree <= most);
        low.map(|&(_, index)| &self.elements[index])
            .any(|g| g.leading.divides(factor) && g.ratio < f.ratio)
    }

    /// Whether the multiple with this signature of the element at an index has to be reduced.
    pub(super) fn is_needed(&self, signature: Signature, index: usize) -> bool {
        let monomial = signature.monomial();
        if self.syzygies[signature.generator].contains(monomial) {
            return false;
        }
        let mut dividing = self.signatures[signature.generator]
            .iter()
            .rev()
            .filter(|(own, _)| own.divides(monomial));
        let ratio = self.elements[index].ratio;
        let is_covered = dividing
            .clone()
            .any(|&(_, other)| self.elements[other].ratio > ratio);
        !is_covered
            && !dividing
                .any(|&(own, other)| self.is_koszul(&self.elements[other], monomial.excess(own)))
    }

    /// Takes out the needed multiples of the lowest degree that has any, by ascending signature.
    pub(super) fn next_multiples(&mut self, control: &Control) -> Result<Vec<(Signature, usize)>> {
        while let Some(degree) = self.queue.keys().next().map(|first| first.degree) {
            let mut lowest = Vec::new();
            while let Some(entry) = self.queue.first_entry()
                && entry.key().degree == degree
            {
                lowest.push(entry.remove_entry());
            }
            let work = lowest.len() * self.elements.len();
            control.spend(work / 4)?;
            let if_needed = |&(signature, index): &_| {
                self.is_needed(signature, index)
                    .then_some((signature, index))
            };
            let multiples = control.map(FastPath::ParallelCriteria, work, &lowest, if_needed);
            let multiples: Vec<_> = multiples.into_iter().flatten().collect();
            if !multiples.is_empty() {
                return Ok(multiples);
            }
        }
        Ok(Vec::new())
    }
}
