//! The growing basis, with packed monomials, and the multiples of it that its pairs give.

use std::ops::ControlFlow;
use std::sync::Arc;

use super::index::Index;
use crate::algebra::Result;
use crate::groebner::ring::packed::Packed;
use crate::groebner::{MarkedPolynomial, Ring};
use crate::matrix::Vector;

/// The polynomials that have been found, by ascending degree.
pub(super) struct Basis<const N: usize> {
    pub vectors: Vec<Arc<Vector>>,
    pub terms: Vec<Vec<Packed<N>>>,
    pub leading_terms: Vec<Packed<N>>,
    pub index: Index<N>,
}

/// What gives a row to be reduced.
pub(super) enum Source<const N: usize> {
    Pair([usize; 2]),
    Generator {
        terms: Vec<Packed<N>>,
        vector: Arc<Vector>,
    },
}

/// A source, with the hash of its degree under all gradings.
pub(super) type Classed<const N: usize> = (u64, Source<N>);

/// The multiple of a polynomial that has a given leading term.
pub(super) struct Multiple<'m, const N: usize> {
    pub leading: Packed<N>,
    pub terms: &'m [Packed<N>],
    pub vector: &'m Arc<Vector>,
    /// Whether it is the pivot of its leading term, and not a row to be reduced.
    pub is_pivot: bool,
}

impl<const N: usize> Basis<N> {
    pub(super) fn new() -> Self {
        Self {
            vectors: Vec::new(),
            terms: Vec::new(),
            leading_terms: Vec::new(),
            index: Index::new(&[]),
        }
    }

    /// The shortest polynomial whose leading term divides a monomial.
    pub(super) fn divisor(&self, m: &Packed<N>) -> Option<usize> {
        let mut best: Option<usize> = None;
        self.index.visit(m, 0, |index| {
            if best.is_none_or(|best| self.terms[index].len() < self.terms[best].len()) {
                best = Some(index);
            }
            ControlFlow::<()>::Continue(())
        });
        best
    }

    pub(super) fn lcm(&self, [i, j]: [usize; 2]) -> Packed<N> {
        self.leading_terms[i].lcm(&self.leading_terms[j])
    }

    /// The halves of some S-polynomials, and some generators. The shortest half for each leading term is its pivot.
    pub(super) fn multiples<'m>(&'m self, sources: &'m [Classed<N>]) -> Vec<Multiple<'m, N>> {
        let mut halves = Vec::with_capacity(2 * sources.len());
        let mut multiples = Vec::with_capacity(2 * sources.len());
        for (_, source) in sources {
            match source {
                Source::Pair(pair) => {
                    let lcm = self.lcm(*pair);
                    halves.extend(pair.map(|index| (lcm, self.terms[index].len(), index)));
                }
                Source::Generator { terms, vector } => multiples.push(Multiple {
                    leading: terms[0],
                    terms,
                    vector,
                    is_pivot: false,
                }),
            }
        }
        halves.sort_unstable();
        halves.dedup();
        let mut previous = None;
        multiples.extend(halves.into_iter().map(|(leading, _, index)| Multiple {
            leading,
            terms: &self.terms[index],
            vector: &self.vectors[index],
            is_pivot: previous.replace(leading) != Some(leading),
        }));
        multiples
    }

    /// The polynomials, with their monomials in the table of a ring.
    pub(super) fn polys(&self, ring: &mut Ring) -> Result<Vec<MarkedPolynomial>> {
        let terms = self.terms.iter().map(Vec::len).sum();
        ring.monomials.reserve(terms);
        let n = ring.variables();
        let mut exponents = Vec::new();
        let mut polys = Vec::new();
        for (terms, vector) in self.terms.iter().zip(&self.vectors) {
            ring.control().spend(50 * terms.len())?;
            let intern = |m: &Packed<N>| {
                exponents.splice(.., m.exponents(n));
                ring.monomials.intern(&exponents)
            };
            let interned = terms.iter().map(intern).collect::<Result<_>>()?;
            polys.push(ring.poly(interned, vector.clone()));
        }
        Ok(polys)
    }
}
