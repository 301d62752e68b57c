//! Farkas' alternative, decided exactly by the revised simplex method without fractions (Edmonds 1967).

use num_bigint::BigInt;
use num_traits::{CheckedAdd, CheckedMul, CheckedSub, Signed};

use crate::algebra::Result;
use crate::control::Control;

trait Integer:
    Clone + Ord + Signed + CheckedAdd + CheckedSub + CheckedMul + From<i64> + Into<BigInt>
{
}

impl Integer for i64 {}
impl Integer for i128 {}
impl Integer for BigInt {}

/// A vector y with y·g ≥ 0 for every generator and y·target < 0.
/// There is none exactly if the target is a non-negative combination of the generators.
pub(super) fn separate(
    generators: &[&[i64]],
    target: &[i64],
    control: &Control,
) -> Result<Option<Vec<BigInt>>> {
    // Each attempt gives up when its integers overflow; the last cannot.
    for solve in [solve::<i64>, solve::<i128>, solve::<BigInt>] {
        if let Some(outcome) = solve(generators, target, control) {
            return outcome;
        }
    }
    Ok(None)
}

fn dot<T: Integer>(row: &[T], vector: &[i64]) -> Option<T> {
    let mut terms = row.iter().zip(vector).filter(|(_, x)| **x != 0);
    terms.try_fold(T::zero(), |sum, (y, &x)| {
        sum.checked_add(&y.checked_mul(&x.into())?)
    })
}

/// Phase one of the simplex method, with an artificial variable for each coordinate.
///
/// A row holds the value of its basic variable and then a row of the inverse basis, all times the determinant.
/// Ties in the ratio test are broken along that row, which rules out cycling.
fn solve<T: Integer>(
    generators: &[&[i64]],
    target: &[i64],
    control: &Control,
) -> Option<Result<Option<Vec<BigInt>>>> {
    let n = target.len();
    let sign = |i: usize| if target[i] < 0 { -1 } else { 1 };
    let start = |i: usize| {
        (0..=n).map(move |k| {
            if k == 0 {
                target[i].abs()
            } else {
                sign(i) * i64::from(k == i + 1)
            }
        })
    };
    let mut rows: Vec<Vec<T>> = (0..n).map(|i| start(i).map(T::from).collect()).collect();
    let mut artificial = vec![true; n];
    let mut determinant = T::one();
    loop {
        if let Err(stop) = control.spend(n * (n + generators.len())) {
            return Some(Err(stop));
        }
        let mut cost = vec![T::zero(); n + 1];
        for (row, _) in rows
            .iter()
            .zip(&artificial)
            .filter(|(_, artificial)| **artificial)
        {
            for (sum, entry) in cost.iter_mut().zip(row) {
                *sum = sum.checked_add(entry)?;
            }
        }
        if cost[0].is_zero() {
            return Some(Ok(None));
        }
        let mut gain = T::zero();
        let mut entering = None;
        for generator in generators {
            let price = dot(&cost[1..], generator)?;
            if price > gain {
                gain = price;
                entering = Some(generator);
            }
        }
        let Some(entering) = entering else {
            return Some(Ok(Some(
                cost.into_iter().skip(1).map(|y| -y.into()).collect(),
            )));
        };
        let column: Vec<T> = rows
            .iter()
            .map(|row| dot(&row[1..], entering))
            .collect::<Option<_>>()?;
        let mut candidates = (0..n).filter(|&i| column[i].is_positive());
        let mut leaving = candidates.next()?;
        for i in candidates {
            for (entry, best) in rows[i].iter().zip(&rows[leaving]) {
                let comparison = entry
                    .checked_mul(&column[leaving])?
                    .cmp(&best.checked_mul(&column[i])?);
                if comparison.is_ne() {
                    leaving = if comparison.is_lt() { i } else { leaving };
                    break;
                }
            }
        }
        let pivot = rows[leaving].clone();
        for (i, row) in rows.iter_mut().enumerate().filter(|(i, _)| *i != leaving) {
            for (entry, above) in row.iter_mut().zip(&pivot) {
                *entry = entry
                    .checked_mul(&column[leaving])?
                    .checked_sub(&above.checked_mul(&column[i])?)?
                    / determinant.clone();
            }
        }
        artificial[leaving] = false;
        determinant = column[leaving].clone();
    }
}
