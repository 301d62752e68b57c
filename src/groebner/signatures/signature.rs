//! Signatures under Schreyer's order for grevlex, with exponents of one byte.

use std::array::from_fn;
use std::cmp::Reverse;

use crate::groebner::ring::packed::Packed;

pub(super) const MOST_VARIABLES: usize = 16;

/// The highest degree of a signature whose row is reduced. Twice as much still fits seven bits.
pub(super) const MOST_DEGREE: u32 = 63;

/// A monomial that fits one vector register.
pub(super) type Term = Packed<MOST_VARIABLES>;

/// The exponents as the digits of a number. Within a degree, grevlex prefers the lower number.
#[inline(always)]
fn number(m: Term) -> i128 {
    i128::from_le_bytes(m.0)
}

/// Whether two monomials have a variable in common.
#[inline(always)]
fn meet(a: Term, b: Term) -> bool {
    number(Packed(from_fn(|i| a.0[i].min(b.0[i])))) != 0
}

/// A monomial ideal, by its minimal generators.
#[derive(Clone, Default)]
pub(super) struct MonomialIdeal {
    pub generators: Vec<Term>,
    /// The product of the variables that lie in it. They decide most questions, without a search.
    variables: Term,
}

impl MonomialIdeal {
    #[inline(always)]
    pub(super) fn contains(&self, m: Term) -> bool {
        meet(m, self.variables) || self.generators.iter().any(|known| known.divides(&m))
    }

    #[inline(always)]
    pub(super) fn insert(&mut self, m: Term) {
        if self.contains(m) {
            return;
        }
        self.generators.retain(|&known| !m.divides(&known));
        self.generators.push(m);
        if m.degree() == 1 {
            self.variables = self.variables.times(&m);
        }
    }
}

/// The largest multiple of a generator that went into a polynomial, known by its leading monomial.
/// The fields stand in the sequence by which signatures are compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Signature {
    pub degree: u32,
    number: Reverse<i128>,
    pub generator: usize,
}

/// A signature divided by the leading term of its polynomial. Of multiples with one leading term, the lower ratio has the lower signature.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Ratio {
    degree: u32,
    number: Reverse<i128>,
    generator: usize,
}

impl Signature {
    pub(super) fn new(monomial: Term, generator: usize) -> Self {
        Self {
            degree: monomial.degree(),
            number: Reverse(number(monomial)),
            generator,
        }
    }

    pub(super) fn monomial(self) -> Term {
        Packed(self.number.0.to_le_bytes())
    }

    pub(super) fn times(self, factor: Term) -> Self {
        Self::new(self.monomial().times(&factor), self.generator)
    }

    /// The number is linear in the exponents, so differences compare as the quotients would, negative powers included.
    pub(super) fn ratio(self, leading: Term) -> Ratio {
        Ratio {
            degree: self.degree - leading.degree(),
            number: Reverse(self.number.0 - number(leading)),
            generator: self.generator,
        }
    }
}
