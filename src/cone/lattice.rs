//! The integer vectors that a matrix sends to zero.
//!
//! Cohen, "A Course in Computational Algebraic Number Theory", §2.4.3.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use crate::algebra::Result;
use crate::control::Control;

pub(super) fn dot(a: &[BigInt], b: &[BigInt]) -> BigInt {
    a.iter().zip(b).map(|(x, y)| x * y).sum()
}

/// The entries of a vector that are not zero, with their indices. The vectors of a kernel mostly have few.
fn sparse(vector: &[BigInt]) -> Vec<(usize, BigInt)> {
    let entries = vector.iter().enumerate().filter(|(_, x)| !x.is_zero());
    entries.map(|(index, x)| (index, x.clone())).collect()
}

fn sparse_dot(a: &[(usize, BigInt)], b: &[BigInt]) -> BigInt {
    let shared = a.iter().filter(|(index, _)| !b[*index].is_zero());
    shared.map(|(index, x)| x * &b[*index]).sum()
}

/// Subtracts a multiple of one vector from another.
fn subtract(target: &mut [BigInt], source: &[(usize, BigInt)], factor: &BigInt) {
    for (index, x) in source {
        target[*index] -= x * factor;
    }
}

/// Shortens the vectors of a basis by one another, while that helps.
fn shorten(basis: &mut [Vec<BigInt>], control: &Control) -> Result<()> {
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for source in 0..basis.len() {
            let entries = sparse(&basis[source]);
            let norm = sparse_dot(&entries, &basis[source]);
            let cost = 20 * entries.len() * (1 + norm.bits() as usize / 32);
            for target in (0..basis.len()).filter(|&target| target != source) {
                control.spend(cost)?;
                let twice: BigInt = sparse_dot(&entries, &basis[target]) * 2;
                if twice.magnitude() > norm.magnitude() {
                    let nearest = (twice + &norm).div_floor(&(&norm * 2));
                    subtract(&mut basis[target], &entries, &nearest);
                    has_changed = true;
                }
            }
        }
    }
    Ok(())
}

/// A basis of short vectors for the kernel of a matrix with n columns.
pub(crate) fn kernel(
    rows: &[Vec<BigInt>],
    n: usize,
    control: &Control,
) -> Result<Vec<Vec<BigInt>>> {
    let unit = |index: usize| (0..n).map(|i| u8::from(i == index).into()).collect();
    let mut basis: Vec<Vec<BigInt>> = (0..n).map(unit).collect();
    for row in rows {
        let row = sparse(row);
        control.spend(20 * n * row.len())?;
        let mut values: Vec<BigInt> = basis
            .iter()
            .map(|vector| sparse_dot(&row, vector))
            .collect();
        // Euclid's algorithm on the values leaves one vector off the row's kernel.
        while let Some(least) = (0..basis.len())
            .filter(|&i| !values[i].is_zero())
            .min_by_key(|&i| values[i].abs())
        {
            let others: Vec<usize> = (0..basis.len())
                .filter(|&i| i != least && !values[i].is_zero())
                .collect();
            let entries = sparse(&basis[least]);
            for &other in &others {
                control.spend(40 * entries.len() * (1 + values[other].bits() as usize / 64))?;
                let (quotient, remainder) = values[other].div_rem(&values[least]);
                subtract(&mut basis[other], &entries, &quotient);
                values[other] = remainder;
            }
            if others.is_empty() {
                basis.remove(least);
                break;
            }
        }
        shorten(&mut basis, control)?;
    }
    Ok(basis)
}
