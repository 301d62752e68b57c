//! Square roots, cube roots and the imaginary unit. Each new one takes a spare variable.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::{Parser, constant};
use crate::algebra::{Polynomial, Radical};
use crate::formats::read::text::functions;
use crate::formats::read::text::lexer::Token;
use crate::formats::read::text::source::{Parsed, fault, refuse};

/// Each algebraic number multiplies the work by its degree.
pub(in crate::formats::read) const MOST_ALGEBRAIC: usize = 8;

/// The longest radicand, in bits.
const MOST_BITS: u64 = 180;

/// A positive number as mᵏ·d, where no small kth power divides d.
fn without_powers(mut radicand: BigInt, k: u32) -> [BigInt; 2] {
    let mut factor = BigInt::one();
    for base in 2..1000u32 {
        while (&radicand % base.pow(k)).is_zero() {
            radicand /= base.pow(k);
            factor *= base;
        }
    }
    [factor, radicand]
}

impl Parser<'_, '_> {
    /// One term for a radical: a product of known ones, or else a new one.
    fn radical(&mut self, radical: Radical, at: usize) -> Parsed<Polynomial> {
        let reader = &mut *self.reader;
        let known: Vec<Radical> = reader
            .radicals
            .iter()
            .map(|(_, known)| known.clone())
            .collect();
        reader
            .budget
            .spend(20_000 + (2000 << (2 * known.len())), 0, at)?;
        let mut monomial = vec![0; reader.width()];
        if let Some((factor, exponents)) = radical.in_terms_of(&known) {
            for ((index, _), exponent) in reader.radicals.iter().zip(exponents) {
                monomial[*index] = exponent;
            }
            return Ok(Polynomial::term(factor, monomial));
        } else if !reader.field.is_rational() {
            refuse!(
                at,
                "a finite field has no one root to take; name it with the key `algebraic`, or write its value"
            );
        } else if known.len() >= MOST_ALGEBRAIC {
            refuse!(
                at,
                "there are more than {MOST_ALGEBRAIC} independent radicals"
            );
        }
        let index = reader.spare_variable("the ideal's field does not hold this number", at)?;
        reader.radicals.push((index, radical));
        monomial[index] = 1;
        Ok(Polynomial::monomial(monomial))
    }

    /// The square or cube root of a constant.
    pub(super) fn root(&mut self, of: &Polynomial, index: u32, at: usize) -> Parsed<Polynomial> {
        let Some(value) = constant(of) else {
            return fault(
                at,
                functions::refusal(if index == 2 { "sqrt" } else { "cbrt" }),
            );
        };
        let whole = value.numer().abs() * value.denom().pow(index - 1);
        if value.is_zero() {
            return Ok(of.clone());
        } else if value.is_negative() && index == 3 {
            refuse!(
                at,
                "the systems differ on the cube root of a negative number; write -cbrt(2) for the real one"
            );
        } else if whole.bits() > MOST_BITS {
            refuse!(
                at,
                "this radicand is too long; name its root with the key `algebraic`"
            );
        }
        let [factor, radicand] = without_powers(whole, index);
        let mut root = self.radical(Radical { index, radicand }, at)?;
        if value.is_negative() {
            root = root * self.radical(Radical::imaginary_unit(), at)?;
        }
        self.divisor(value.denom(), at)?;
        let factor = BigRational::new(factor, value.denom().clone());
        Ok(root * Polynomial::term(factor, vec![0; self.reader.width()]))
    }

    /// The imaginary unit, if that is what a word means which is no variable.
    pub(super) fn imaginary_unit(&mut self, word: Token) -> Parsed<Option<Polynomial>> {
        let reader = &mut *self.reader;
        let is_guessed =
            reader.syntax.guesses_i && matches!(word.text, "i" | "I") && reader.field.is_rational();
        if reader.names.whole(word.text).is_some()
            || !is_guessed && !reader.syntax.is_imaginary_unit(word.text)
        {
            return Ok(None);
        } else if is_guessed {
            reader.notice(format!("`{}` is read as the imaginary unit", word.text));
        }
        self.radical(Radical::imaginary_unit(), word.at).map(Some)
    }
}
