//! Signatures under Schreyer's order for grevlex, with exponents of one byte.

use std::array::from_fn;
use std::cmp::Reverse;

pub(super) const MOST_VARIABLES: usize = 16;

/// The highest degree of a signature whose row is reduced. Twice as much still fits seven bits.
pub(super) const MOST_DEGREE: u32 = 63;

/// A monomial that fits one vector register.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Packed([u8; MOST_VARIABLES]);

impl Packed {
    pub(super) fn new(exponents: &[u32]) -> Self {
        Self(from_fn(|i| exponents.get(i).map_or(0, |&e| e as u8)))
    }

    pub(super) fn exponents(self, variables: usize) -> Vec<u32> {
        self.0[..variables].iter().map(|&e| e.into()).collect()
    }

    pub(super) fn degree(self) -> u32 {
        self.0.iter().map(|&e| u32::from(e)).sum()
    }

    pub(super) fn times(self, other: Self) -> Self {
        Self(from_fn(|i| self.0[i] + other.0[i]))
    }

    /// The lcm of the two, divided by the other. If that divides this one, it is their quotient.
    #[inline(always)]
    pub(super) fn excess(self, other: Self) -> Self {
        let mut exponents = self.0;
        for (own, &theirs) in exponents.iter_mut().zip(&other.0) {
            *own = own.saturating_sub(theirs);
        }
        Self(exponents)
    }

    #[inline(always)]
    pub(super) fn divides(self, other: Self) -> bool {
        // Exponents have seven bits, so the eighth is borrowed just where one is too large.
        const EIGHTH_BITS: i128 = i128::from_le_bytes([0x80; MOST_VARIABLES]);
        other.number().wrapping_sub(self.number()) & EIGHTH_BITS == 0
    }

    /// Whether the two have a variable in common.
    #[inline(always)]
    fn meets(self, other: Self) -> bool {
        i128::from_le_bytes(from_fn(|i| self.0[i].min(other.0[i]))) != 0
    }

    /// The exponents as the digits of a number. Within a degree, grevlex prefers the lower number.
    #[inline(always)]
    fn number(self) -> i128 {
        i128::from_le_bytes(self.0)
    }
}

/// A monomial ideal, by its minimal generators.
#[derive(Clone, Default)]
pub(super) struct MonomialIdeal {
    pub generators: Vec<Packed>,
    /// The product of the variables that lie in it. They decide most questions, without a search.
    variables: Packed,
}

impl MonomialIdeal {
    #[inline(always)]
    pub(super) fn contains(&self, m: Packed) -> bool {
        m.meets(self.variables) || self.generators.iter().any(|known| known.divides(m))
    }

    #[inline(always)]
    pub(super) fn insert(&mut self, m: Packed) {
        if self.contains(m) {
            return;
        }
        self.generators.retain(|&known| !m.divides(known));
        self.generators.push(m);
        if m.degree() == 1 {
            self.variables = self.variables.times(m);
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
    pub(super) fn new(monomial: Packed, generator: usize) -> Self {
        Self {
            degree: monomial.degree(),
            number: Reverse(monomial.number()),
            generator,
        }
    }

    pub(super) fn monomial(self) -> Packed {
        Packed(self.number.0.to_le_bytes())
    }

    pub(super) fn times(self, factor: Packed) -> Self {
        Self::new(self.monomial().times(factor), self.generator)
    }

    /// The number is linear in the exponents, so differences compare as the quotients would, negative powers included.
    pub(super) fn ratio(self, leading: Packed) -> Ratio {
        Ratio {
            degree: self.degree - leading.degree(),
            number: Reverse(self.number.0 - leading.number()),
            generator: self.generator,
        }
    }
}
