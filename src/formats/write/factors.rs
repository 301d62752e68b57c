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

fn are_in_table(exponents: &[u32]) -> bool {
    (exponents.iter().fold(0, |any, power| any | power) as usize) < POWERS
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
        if let Some(Support::Shared(list, _)) = polynomials.first().map(|p| p.support())
            && REPEATS * list.monomials().len() <= terms
            && are_in_table(&list.exponents)
        {
            let text = |monomial| {
                let mut text = String::new();
                factors.push_powers(&mut text, monomial);
                text.into()
            };
            factors.written = Some((list.clone(), list.monomials().map(text).collect()));
        }
        Some(factors)
    }

    /// The factors of the term at an index, if they have been written out.
    #[inline]
    fn text(&self, p: &Polynomial, index: usize) -> Option<&str> {
        let (known, texts) = self.written.as_ref()?;
        match p.support() {
            Support::Shared(list, indices) if Arc::ptr_eq(known, list) => {
                Some(&texts[indices[index] as usize])
            }
            _ => None,
        }
    }

    /// Whether the table has the monomial of the term at an index.
    #[inline]
    pub(super) fn has(&self, p: &Polynomial, index: usize) -> bool {
        self.text(p, index).is_some() || are_in_table(p.monomial_at(index))
    }

    /// The table must have that monomial.
    #[inline]
    pub(super) fn push(&self, out: &mut String, p: &Polynomial, index: usize) {
        match self.text(p, index) {
            Some(text) => out.push_str(text),
            None => self.push_powers(out, p.monomial_at(index)),
        }
    }

    fn push_powers(&self, out: &mut String, monomial: &[u32]) {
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
