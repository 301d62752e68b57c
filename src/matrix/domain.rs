//! The coefficients of a computation: how they are stored, and what each field must offer.

use rand::rngs::StdRng;

use super::row::{Job, Pivots, Remainder, Row};
use super::scalars::Scalars;
use crate::algebra::{Coefficients, Error, Result};
use crate::control::Control;

/// A field whose rows are known up to a factor: as residues that begin with 1, or as coprime integers.
///
/// It is asked once for each block of rows, so the inner loops are compiled for one field each.
pub(crate) trait Domain: Send + Sync {
    /// Whether coefficients grow, so that one pair at a time is cheaper than a matrix of them.
    fn coefficients_grow(&self) -> bool {
        false
    }

    /// How many rows are best reduced together.
    fn block(&self, _learning: bool) -> usize {
        1
    }

    /// The characteristic, if it is a prime of one word.
    fn prime(&self) -> Option<u64> {
        None
    }

    fn one(&self) -> Scalars;

    /// Proportional scalars, some perhaps zero; `None` if a denominator vanishes.
    fn import(&self, coefficients: &Coefficients) -> Option<Scalars>;

    /// The coefficients of the monic polynomial.
    fn export(&self, values: &Scalars) -> Coefficients;

    /// The bits of the longest scalar.
    fn bits(&self, values: &Scalars) -> u64;

    fn normalise(&self, values: &mut Scalars, control: &Control) -> Result<()>;

    /// Negates scalars that are not zero.
    fn negate(&self, values: &mut Scalars);

    /// The remainders of at most [`Self::block`] rows.
    fn remainders(&self, job: Job, rows: &[Row]) -> Result<Vec<Remainder>>;

    /// For each of some random linear forms that vanish on the pivots, its values on the rows.
    fn random_forms(&self, _: &Pivots, _: &[Row], _: StdRng, _: &Control) -> Result<Vec<Scalars>> {
        Err(Error::Check("this field has no random linear forms".into()))
    }

    /// The remainders of a block of random combinations of the rows, if this field has a kernel for that.
    fn random_remainders(&self, _: Job, _: &[Row], _: StdRng) -> Result<Option<Vec<Remainder>>> {
        Ok(None)
    }
}
