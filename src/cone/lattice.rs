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

/// Subtracts a multiple of one vector from another.
fn subtract(vectors: &mut [Vec<BigInt>], target: usize, source: usize, factor: &BigInt) {
    for column in 0..vectors[target].len() {
        let product = &vectors[source][column] * factor;
        vectors[target][column] -= product;
    }
}

/// Shortens the vectors of a basis by one another, while that helps.
fn shorten(basis: &mut [Vec<BigInt>], control: &Control) -> Result<()> {
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for source in 0..basis.len() {
            let norm = dot(&basis[source], &basis[source]);
            for target in (0..basis.len()).filter(|&target| target != source) {
                control.spend(40 * basis[source].len() * (1 + norm.bits() as usize / 64))?;
                let twice: BigInt = dot(&basis[source], &basis[target]) * 2;
                if twice.abs() > norm {
                    subtract(
                        basis,
                        target,
                        source,
                        &(twice + &norm).div_floor(&(&norm * 2)),
                    );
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
        control.spend(40 * n * n)?;
        let mut values: Vec<BigInt> = basis.iter().map(|vector| dot(vector, row)).collect();
        // Euclid's algorithm on the values leaves one vector off the row's kernel.
        while let Some(least) = (0..basis.len())
            .filter(|&i| !values[i].is_zero())
            .min_by_key(|&i| values[i].abs())
        {
            let others: Vec<usize> = (0..basis.len())
                .filter(|&i| i != least && !values[i].is_zero())
                .collect();
            for &other in &others {
                control.spend(40 * n * (1 + values[other].bits() as usize / 64))?;
                let (quotient, remainder) = values[other].div_rem(&values[least]);
                subtract(&mut basis, other, least, &quotient);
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
