//! Writing the factors of very many monomials, such as `*x^2*y`, from a table.

use std::sync::Arc;

use crate::algebra::{Polynomial, SharedMonomials, Support};

/// The table has the powers below this.
const POWERS: usize = 16;

/// Every entry is padded to this length, since a copy of a known length needs no call and no branch.
const ROOM: usize = 16;

/// The factors of so many variables are put together on the stack.
const GROUP: usize = 16;

#[derive(Clone, Copy, Default)]
struct Factor {
    padded: [u8; ROOM],
    length: u8,
}

/// A shared list of monomials is written out once if they occur so many times on average.
const REPEATS: usize = 4;

pub(super) struct Factors {
    /// For each variable, its powers.
    powers: Vec<[Factor; POWERS]>,
    /// A list whose monomials are all in the table, with the factors of each.
    written: Option<(Arc<SharedMonomials>, Vec<Box<str>>)>,
}

impl Factors {
    /// `None` if a name is too long.
    pub(super) fn new(names: &[String], polynomials: &[&Polynomial]) -> Option<Self> {
        let mut table = vec![[Factor::default(); POWERS]; names.len()];
        for (name, powers) in names.iter().zip(&mut table) {
            for (power, factor) in powers.iter_mut().enumerate().skip(1) {
                let text = match power {
                    1 => format!("*{name}"),
                    _ => format!("*{name}^{power}"),
                };
                let room = factor.padded.get_mut(..text.len())?;
                room.copy_from_slice(text.as_bytes());
                factor.length = text.len() as u8;
            }
        }
        let mut factors = Self {
            powers: table,
            written: None,
        };
        let terms: usize = polynomials.iter().map(|p| p.len()).sum();
        if let (Support::Shared(list, _), _) = polynomials.first()?.stored()
            && REPEATS * list.monomials().len() <= terms
            && Self::has(&list.exponents)
        {
            let text = |monomial| {
                let mut text = String::new();
                factors.push(&mut text, monomial);
                text.into()
            };
            factors.written = Some((list.clone(), list.monomials().map(text).collect()));
        }
        Some(factors)
    }

    fn has(exponents: &[u32]) -> bool {
        (exponents.iter().fold(0, |any, power| any | power) as usize) < POWERS
    }

    /// Writes the factors of the term at an index, and tells whether the table has them.
    #[inline]
    pub(super) fn push_at(&self, out: &mut String, p: &Polynomial, index: usize) -> bool {
        match (&self.written, p.stored().0) {
            (Some((known, texts)), Support::Shared(list, indices)) if Arc::ptr_eq(known, list) => {
                out.push_str(&texts[indices[index] as usize])
            }
            _ if Self::has(p.monomial_at(index)) => self.push(out, p.monomial_at(index)),
            _ => return false,
        }
        true
    }

    /// The table must have the monomial.
    fn push(&self, out: &mut String, monomial: &[u32]) {
        for (exponents, table) in monomial.chunks(GROUP).zip(self.powers.chunks(GROUP)) {
            let mut text = [0; GROUP * ROOM];
            let mut end = 0;
            for (&power, powers) in exponents.iter().zip(table) {
                let factor = &powers[power as usize];
                text[end..end + ROOM].copy_from_slice(&factor.padded);
                end += usize::from(factor.length);
            }
            out.push_str(std::str::from_utf8(&text[..end]).expect("whole names"));
        }
    }
}
