//! Polynomials in one variable, over a finite field and over the integers. Coefficients rise, and the last is not zero.

mod digits;
mod extension;
mod factors;
mod field;
mod integers;
mod irreducible;
mod long_residues;
mod residues;
mod substitution;

pub(crate) use digits::Digits;
pub(crate) use extension::Extension;
pub(crate) use factors::Factoring;
pub(crate) use field::{FiniteField, Over};
pub(crate) use integers::IntegerPolynomial;
pub(crate) use irreducible::conway_polynomial;
pub(crate) use long_residues::LongResidues;
pub(crate) use residues::Residues;
