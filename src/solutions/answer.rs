//! All that `solve` tells of a system, on the command line and on the screen.

use super::general::{GeneralSolution, solve_in_parameters};
use super::slice::slice;
use super::{Solutions, SolveOptions, solve_with};
use crate::algebra::{Ideal, Polynomial, Result};
use crate::engine::arithmetic::Setting;

pub(crate) struct Answer {
    pub solutions: Solutions,
    /// The hyperplanes on which they lie, if they are only some of infinitely many.
    pub slice: Vec<Polynomial>,
    /// In terms of the parameters, if those are why there are infinitely many.
    pub general: Option<GeneralSolution>,
}

impl Answer {
    /// With a seed, infinitely many solutions are cut by a random slice.
    pub(crate) fn find(
        ideal: &Ideal,
        options: &SolveOptions,
        seed: Option<u64>,
        setting: Setting,
    ) -> Result<Self> {
        let mut answer = Self {
            solutions: solve_with(ideal, options, setting)?,
            slice: Vec::new(),
            general: None,
        };
        let mut assurance = answer.solutions.assurance;
        match (answer.solutions.dimension, seed) {
            (None | Some(0), _) => return Ok(answer),
            (Some(dimension), Some(seed)) => {
                (answer.solutions, answer.slice) = slice(ideal, dimension, seed, options, setting)?;
            }
            (Some(_), None) => answer.general = solve_in_parameters(ideal, setting)?,
        }
        if let Some(general) = &answer.general {
            assurance = assurance.and(general.assurance);
        }
        answer.solutions.assurance = answer.solutions.assurance.and(assurance);
        Ok(answer)
    }
}
