//! Newton's interpolation in several variables, one variable after the other (Brown, J. ACM 18, 1971).
//!
//! The polynomial has a total degree of at most d. So its first slice needs a grid of degree d, the second one of
//! degree d − 1, and so on.

use crate::algebra::{Result, prime};
use crate::control::Control;
use crate::univariate::{FiniteField, Residues};

/// What is left of a polynomial when all variables but the last have values.
pub(super) struct Sample {
    pub point: Vec<u64>,
    /// From the constant term up, with d + 1 entries.
    pub coefficients: Vec<u64>,
}

/// A polynomial as the array of all its coefficients. The digits of an index, in the base `side`, are the exponents.
pub(super) struct Dense {
    pub coefficients: Vec<u64>,
    side: usize,
    variables: usize,
}

/// The vectors of so many natural numbers whose sum is at most the degree, in ascending lex order.
pub(super) fn grid(length: usize, degree: usize) -> Vec<Vec<usize>> {
    let mut points = vec![Vec::new()];
    for _ in 0..length {
        let longer = |point: Vec<usize>| {
            let left = degree - point.iter().sum::<usize>();
            (0..=left).map(move |next| [&point[..], &[next]].concat())
        };
        points = points.into_iter().flat_map(longer).collect();
    }
    points
}

/// Makes a polynomial agree with samples that share their first `level` coordinates.
///
/// It is right already but for terms of a degree below the number of slices.
fn correct(
    known: &mut [u64],
    samples: &[Sample],
    level: usize,
    field: Residues,
    control: &Control,
) -> Result<()> {
    let side = samples[0].coefficients.len();
    if known.len() == side {
        known.copy_from_slice(&samples[0].coefficients);
        return Ok(());
    }
    let size = known.len() / side;
    // It vanishes on the slices so far.
    let mut newton = vec![1];
    for slice in samples.chunk_by(|a, b| a.point[level] == b.point[level]) {
        control.spend(known.len())?;
        let x = slice[0].point[level];
        let mut predicted = vec![0; size];
        let mut newton_at_x = 0;
        let mut power = 1;
        for (exponent, coefficient) in known.chunks(size).enumerate() {
            field.add_multiple(&mut predicted, coefficient, power);
            let term = newton.get(exponent).map_or(0, |&c| field.times(c, power));
            newton_at_x = prime::add(newton_at_x, term, field.p);
            power = field.times(power, x);
        }
        let mut error = predicted.clone();
        correct(&mut error, slice, level + 1, field, control)?;
        field.add_multiple(&mut error, &predicted, field.p - 1);
        let factors = field.scaled(&newton, field.reciprocal(newton_at_x));
        for (coefficient, factor) in known.chunks_mut(size).zip(factors) {
            field.add_multiple(coefficient, &error, factor);
        }
        newton = field.product(&[field.negated(x), 1], &newton, control)?;
    }
    Ok(())
}

impl Dense {
    /// The polynomial with these samples. They stand in the sequence of the [`grid`], and where two points of that
    /// first differ, so do theirs.
    pub(super) fn through(samples: &[Sample], field: Residues, control: &Control) -> Result<Self> {
        let side = samples[0].coefficients.len();
        let variables = samples[0].point.len() + 1;
        let mut coefficients = vec![0; side.pow(variables as u32)];
        correct(&mut coefficients, samples, 0, field, control)?;
        Ok(Self {
            coefficients,
            side,
            variables,
        })
    }

    /// Replaces a variable x by x + a·z, where z is the last, with Horner's rule.
    pub(super) fn shear(
        &mut self,
        variable: usize,
        a: u64,
        field: Residues,
        control: &Control,
    ) -> Result<()> {
        let size = self.side.pow((self.variables - 1 - variable) as u32);
        for block in self.coefficients.chunks_mut(size * self.side) {
            let Some(last) = block.iter().rposition(|&value| value != 0) else {
                continue;
            };
            let degree = last / size;
            for done in 0..degree {
                control.cancel.check()?;
                for exponent in (done..degree).rev() {
                    let (lower, higher) = block[exponent * size..].split_at_mut(size);
                    field.add_multiple(&mut lower[1..], higher, a);
                }
            }
        }
        Ok(())
    }

    /// The indices of the terms that are there.
    pub(super) fn support(&self) -> impl Iterator<Item = usize> {
        (0..self.coefficients.len()).filter(|&index| self.coefficients[index] != 0)
    }

    pub(super) fn exponents(&self, index: usize) -> Vec<u32> {
        let digit = |place| (index / self.side.pow(place) % self.side) as u32;
        (0..self.variables as u32).rev().map(digit).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_polynomial_is_found_from_its_samples_and_sheared() {
        // xy + y² + 3z + 5 modulo 101, where each slice has values of its own for y.
        let field = Residues { p: 101 };
        let sample = |indices: Vec<usize>| {
            let x = 2 + indices[0] as u64;
            let y = 7 * x + indices[1] as u64;
            Sample {
                point: vec![x, y],
                coefficients: vec![(x * y + y * y + 5) % 101, 3, 0],
            }
        };
        let samples: Vec<_> = grid(2, 2).into_iter().map(sample).collect();
        assert_eq!(samples.len(), 6);
        let mut found = Dense::through(&samples, field, &Control::default()).unwrap();
        found.shear(1, 2, field, &Control::default()).unwrap();
        let term = |index| (found.coefficients[index], found.exponents(index));
        // x(y + 2z) + (y + 2z)² + 3z + 5
        let wanted = [
            (5, [0, 0, 0]),
            (3, [0, 0, 1]),
            (4, [0, 0, 2]),
            (4, [0, 1, 1]),
            (1, [0, 2, 0]),
            (2, [1, 0, 1]),
            (1, [1, 1, 0]),
        ];
        let wanted = wanted.map(|(value, exponents)| (value, exponents.to_vec()));
        assert_eq!(found.support().map(term).collect::<Vec<_>>(), wanted);
    }
}
