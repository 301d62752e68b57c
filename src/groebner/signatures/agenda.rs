//! Which multiples have to be reduced, by the theorem of Gao, Volny and Wang (Math. Comp. 85, 2016).
//!
//! Of the two multiples that make an S-polynomial, that with the higher signature stands for the pair. It is needless
//! if a syzygy has its signature, or if it is *covered*: another multiple has the same signature and a lower leading term.
//! When all are needless, the polynomials are a Gröbner basis.

use std::collections::BTreeMap;

use super::signature::{MonomialIdeal, Ratio, Signature, Term};
use crate::algebra::Result;
use crate::control::{Control, FastPath};

/// What the criteria know of a polynomial.
pub(super) struct Element {
    pub leading: Term,
    pub signature: Signature,
    pub ratio: Ratio,
    /// The factors of its multiples that have been queued. Whatever makes one needless does so to its own multiples.
    factors: MonomialIdeal,
}

impl Element {
    /// The signature of its multiple with this leading term.
    pub(super) fn signature_at(&self, leading: Term) -> Signature {
        self.signature.times(leading.excess(&self.leading))
    }

    /// The leading term of its multiple with this signature.
    pub(super) fn leading_at(&self, signature: Signature) -> Term {
        self.leading
            .times(&signature.monomial().excess(&self.signature.monomial()))
    }
}

pub(super) struct Agenda {
    pub elements: Vec<Element>,
    leading_terms: MonomialIdeal,
    /// How many elements have their pairs in the queue.
    paired: usize,
    /// The elements as their degrees, leading terms and indices, by ascending degree.
    by_degree: Vec<(u32, Term, usize)>,
    /// For each generator, the monomials of the signatures that belong to it: those of the elements, with their indices, and those of syzygies.
    signatures: Vec<Vec<(Term, usize)>>,
    syzygies: Vec<MonomialIdeal>,
    /// Multiples, each as its signature and the index of its element.
    queue: BTreeMap<Signature, usize>,
}

impl Agenda {
    pub(super) fn new(generators: usize) -> Self {
        Self {
            elements: Vec::new(),
            leading_terms: MonomialIdeal::default(),
            paired: 0,
            by_degree: Vec::new(),
            signatures: vec![Vec::new(); generators],
            syzygies: (0..generators).map(|_| MonomialIdeal::default()).collect(),
            queue: BTreeMap::new(),
        }
    }

    fn enqueue(&mut self, index: usize, factor: Term) {
        let element = &self.elements[index];
        let queued = self
            .queue
            .entry(element.signature.times(factor))
            .or_insert(index);
        if self.elements[*queued].ratio < element.ratio {
            *queued = index;
        }
    }

    /// Queues the pairs of the elements that have been added since the last call.
    ///
    /// With equal ratios both multiples have one signature. Their difference has a lower one, so it is known already.
    fn make_pairs(&mut self, control: &Control) -> Result<()> {
        let count = self.elements.len();
        let first = std::mem::replace(&mut self.paired, count);
        let by_ratio = |elements: &[Element]| {
            let mut sorted: Vec<_> = elements.iter().map(|g| (g.ratio, g.leading)).collect();
            sorted.sort_by_key(|&(ratio, _)| ratio);
            sorted.into_iter().unzip::<_, _, Vec<_>, Vec<_>>()
        };
        let [new, all] = [&self.elements[first..], &self.elements].map(by_ratio);
        let grow = |&index: &usize| {
            let own = &self.elements[index];
            let (ratios, leading_terms) = if index < first { &new } else { &all };
            let lower = &leading_terms[..ratios.partition_point(|&ratio| ratio < own.ratio)];
            control.spend(50 + 3 * lower.len())?;
            let mut factors = own.factors.clone();
            for other in lower {
                factors.insert(other.excess(&own.leading));
            }
            Ok(factors)
        };
        let work = 2 * count * (count - first);
        let indices = Vec::from_iter(0..count);
        let grown: Vec<Result<_>> = control.map(FastPath::ParallelCriteria, work, &indices, grow);
        for (index, factors) in grown.into_iter().enumerate() {
            let factors = factors?;
            for &factor in &factors.generators {
                if !self.elements[index].factors.generators.contains(&factor) {
                    self.enqueue(index, factor);
                }
            }
            self.elements[index].factors = factors;
        }
        Ok(())
    }

    /// How many leads are multiples of others, and how many there are.
    pub(super) fn redundancy(&self) -> (usize, usize) {
        let all = self.elements.len();
        (all - self.leading_terms.generators.len(), all)
    }

    pub(super) fn add(&mut self, signature: Signature, leading: Term) {
        self.leading_terms.insert(leading);
        let degree = leading.degree();
        let position = self
            .by_degree
            .partition_point(|&(other, ..)| other <= degree);
        self.by_degree
            .insert(position, (degree, leading, self.elements.len()));
        self.signatures[signature.generator].push((signature.monomial(), self.elements.len()));
        self.elements.push(Element {
            leading,
            signature,
            ratio: signature.ratio(leading),
            factors: MonomialIdeal::default(),
        });
    }

    pub(super) fn add_syzygy(&mut self, signature: Signature) {
        self.syzygies[signature.generator].insert(signature.monomial());
    }

    /// Whether a syzygy f·g − g·f has the signature of a factor times f.
    fn is_koszul(&self, f: &Element, factor: Term) -> bool {
        let most = factor.degree();
        let mut low = self
            .by_degree
            .iter()
            .take_while(|(degree, ..)| *degree <= most);
        low.any(|&(_, leading, g)| leading.divides(&factor) && self.elements[g].ratio < f.ratio)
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
            .filter(|(own, _)| own.divides(&monomial));
        let ratio = self.elements[index].ratio;
        let is_covered = dividing
            .clone()
            .any(|&(_, other)| self.elements[other].ratio > ratio);
        !is_covered
            && !dividing
                .any(|&(own, other)| self.is_koszul(&self.elements[other], monomial.excess(&own)))
    }

    /// Takes out the needed multiples of the lowest degree that has any, by ascending signature.
    pub(super) fn next_multiples(&mut self, control: &Control) -> Result<Vec<(Signature, usize)>> {
        self.make_pairs(control)?;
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
