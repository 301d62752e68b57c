//! A perturbed weight, worked out from the rows of its order.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use crate::algebra::Weight;
use crate::explain::facts::BaseRule;
use crate::walk::perturb::Rows;

/// Beyond this degree the base is not searched for.
const MOST_DEGREE: usize = 40;

/// The base e with which these rows give the weight.
///
/// The weight is a combination of the rows, and e is the ratio of its last two coefficients.
pub(crate) fn base(rows: &Rows, perturbed: &Weight) -> Option<BigInt> {
    let degree = rows.all().len();
    if !(2..=MOST_DEGREE).contains(&degree) {
        return None;
    }
    let equation = |i: usize| {
        let columns = rows.all().iter().chain([perturbed]);
        columns
            .map(|column| BigRational::from(column.entries()[i].clone()))
            .collect::<Vec<_>>()
    };
    let mut system: Vec<Vec<BigRational>> = (0..perturbed.len()).map(equation).collect();
    for column in 0..degree {
        let found = (column..system.len()).find(|&row| !system[row][column].is_zero())?;
        system.swap(column, found);
        let pivot = system[column].clone();
        for (row, equation) in system.iter_mut().enumerate() {
            if row != column && !equation[column].is_zero() {
                let factor = &equation[column] / &pivot[column];
                equation
                    .iter_mut()
                    .zip(&pivot)
                    .for_each(|(x, y)| *x -= &factor * y);
            }
        }
    }
    let coefficient = |k: usize| &system[k][degree] / &system[k][k];
    let last = Some(coefficient(degree - 1)).filter(|last| !last.is_zero())?;
    let base = (coefficient(degree - 2) / last).to_integer();
    (rows.perturb(&base) == *perturbed).then_some(base)
}

/// The rule that gives a base, when the basis has this total degree.
pub(crate) fn rule(rows: &Rows, base: &BigInt, total_degree: u32) -> Option<BaseRule> {
    let usual = rows.base(total_degree);
    if *base == usual {
        Some(BaseRule::Usual)
    } else if *base == rows.tran_base(total_degree) {
        Some(BaseRule::Tran)
    } else if *base == &usual / rows.all().len() {
        Some(BaseRule::Small)
    } else {
        (*base > usual).then_some(BaseRule::Raised)
    }
}
