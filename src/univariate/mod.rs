//! Polynomials in one variable, over a prime field and over the integers. Coefficients rise, and the last is not zero.

mod digits;
mod factors;
mod integers;
mod residues;
mod substitution;

pub(crate) use digits::Digits;
pub(crate) use integers::IntegerPolynomial;
pub(crate) use residues::Residues;
