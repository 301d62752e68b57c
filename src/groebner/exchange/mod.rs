//! A step of a walk as a basis exchange, for finitely many solutions.
//!
//! Each staircase is a basis of the same quotient ring. So a step can swap a few monomials of it, as the simplex method
//! does, and needs no S-polynomials and no division. This is FGLM (Faugère, Gianni, Lazard and Mora, J. Symbolic
//! Comput. 16, 1993) begun at the present staircase. See also Babson, Onn and Thomas, Adv. Appl. Math. 30, 2003.

mod staircase;
mod start_forms;
mod tableau;

pub(crate) use self::staircase::Staircase;
use self::tableau::Tableau;
use crate::algebra::monomial::Monomial;
use crate::algebra::{Order, Result, WeightClasses};
use crate::groebner::{MarkedPolynomial, Ring};
use crate::matrix::dense::rows::{Fractions, Residues};

/// One monomial has become standard in place of another.
#[derive(Clone, Copy)]
pub(crate) struct Swap {
    pub entering: Monomial,
    pub leaving: Monomial,
}

/// A reduced basis in the form in which it is exchanged. The trait hides the type of its entries.
pub(crate) trait Exchange {
    /// Crosses a wall, beyond which `ties` ranks the monomials that weigh the same on it.
    /// `overtaken` has the leading terms that do not lead their initial forms there.
    fn cross(
        &mut self,
        ring: &mut Ring,
        overtaken: Vec<Monomial>,
        ties: &Order,
        classes: &WeightClasses,
    ) -> Result<()>;

    /// The present reduced basis. A polynomial that has not changed is the same object as before.
    fn basis(&mut self, ring: &mut Ring) -> Result<Vec<MarkedPolynomial>>;

    /// What the textbook's last step would have lifted for a present leading term: its initial form, less the normal
    /// form of that before the step.
    fn lifted(
        &self,
        ring: &mut Ring,
        leading: Monomial,
        classes: &WeightClasses,
    ) -> Result<MarkedPolynomial>;

    fn staircase(&self) -> &Staircase;

    /// The pivots of the last step, in their sequence.
    fn swaps(&self) -> Vec<Swap>;
}

/// Sets out from a reduced basis and its standard monomials.
pub(crate) fn begin(
    ring: &mut Ring,
    basis: &[MarkedPolynomial],
    staircase: Staircase,
) -> Result<Box<dyn Exchange>> {
    Ok(match ring.reducer.domain.prime() {
        Some(p) if p < 1 << 15 => {
            Box::new(Tableau::new(Residues(p as u16), ring, basis, staircase)?)
        }
        Some(p) if p < 1 << 31 => {
            Box::new(Tableau::new(Residues(p as u32), ring, basis, staircase)?)
        }
        Some(p) => Box::new(Tableau::new(Residues(p), ring, basis, staircase)?),
        None => Box::new(Tableau::new(
            Fractions::of(ring.field),
            ring,
            basis,
            staircase,
        )?),
    })
}
