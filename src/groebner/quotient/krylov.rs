//! What the powers of one variable t tell about a quotient ring (Faugère and Mou, "Sparse FGLM algorithms", 2017). If
//! the minimal polynomial of t has the dimension of the ring as its degree, each variable is a polynomial in t.

use num_rational::BigRational;

use super::multiplication::Multiplication;
use crate::algebra::exponents::power;
use crate::algebra::{Field, Polynomial, Result};
use crate::control::Control;
use crate::univariate::{FiniteField, Residues};

/// A quotient ring that t generates, so that each variable is a polynomial in t.
pub(crate) struct Shape {
    ring: Residues,
    /// The minimal polynomial of t, which has the dimension of the quotient as its degree.
    pub polynomial: Vec<u64>,
    /// The values of one functional on the powers of t, and on each variable times them.
    of_powers: Vec<u64>,
    of_variables: Vec<Vec<u64>>,
}

impl Shape {
    /// By Wiedemann's method, from a random functional. `None` if t does not generate the quotient, or if the
    /// functional is unlucky, which is rare unless the prime is small.
    pub(crate) fn find(
        matrix: &Multiplication,
        seed: u64,
        control: &Control,
    ) -> Result<Option<Self>> {
        let ring = matrix.ring;
        let size = matrix.size();
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut values: Vec<u64> = (0..size).map(|_| rng.u64(..ring.p)).collect();
        let cancel = &control.cancel;
        let mut of_powers = Vec::with_capacity(2 * size);
        let mut of_variables = vec![Vec::new(); matrix.variables()];
        for count in 1..=2 * size {
            control.spend(matrix.cost() / 10)?;
            of_powers.push(values[0]);
            values = matrix.apply(&values);
            for (sequence, value) in of_variables.iter_mut().zip(values.drain(size..)) {
                sequence.push(value);
            }
            // A recurrence that has held for long shows early that the degree is too low.
            // That is checked at 64, 96, 128, 192 and so on.
            let is_checked = (64..=size).contains(&count) && count >> count.trailing_zeros() <= 3;
            if is_checked && 2 * ring.minimal_polynomial(&of_powers, cancel)?.len() + 40 < count {
                return Ok(None);
            }
        }
        let polynomial = ring.minimal_polynomial(&of_powers, cancel)?;
        Ok((polynomial.len() == size + 1).then_some(Self {
            ring,
            polynomial,
            of_powers,
            of_variables,
        }))
    }

    /// The N for which the sum of sequence[k]/T^(k+1) is N(T)/f(T), where f is the minimal polynomial.
    fn numerator(&self, sequence: &[u64]) -> Vec<u64> {
        let coefficient = |power: usize| self.ring.dot(&self.polynomial[power..], sequence);
        (1..self.polynomial.len()).map(coefficient).collect()
    }

    /// Each variable times a polynomial in t, as a polynomial in t with as many coefficients as the quotient's dimension.
    pub(crate) fn variables_times(
        &self,
        factor: &[u64],
        control: &Control,
    ) -> Result<Option<Vec<Vec<u64>>>> {
        let ring = self.ring;
        let size = self.polynomial.len() - 1;
        // A variable is the numerator of its sequence over that of the powers.
        let of_powers = self.numerator(&self.of_powers);
        let Some(inverse) = ring.inverse_modulo(&of_powers, &self.polynomial, control)? else {
            return Ok(None);
        };
        let product = ring.product(factor, &inverse, control)?;
        let [_, multiplier] = ring.divide(product, &self.polynomial, control)?;
        let mut variables = Vec::new();
        for sequence in &self.of_variables {
            control.spend(size * size / 4)?;
            // Multiplying a numerator by T shifts its sequence.
            let shifted: Vec<u64> = (0..size)
                .map(|start| ring.dot(&multiplier, &sequence[start..]))
                .collect();
            variables.push(self.numerator(&shifted));
        }
        Ok(Some(variables))
    }

    /// The [`lex_coefficients`], if t is the last variable.
    pub(crate) fn lex_coefficients(&self, control: &Control) -> Result<Option<Vec<Vec<u64>>>> {
        let Some(variables) = self.variables_times(&[self.ring.p - 1], control)? else {
            return Ok(None);
        };
        Ok(Some(lex_coefficients(&self.polynomial, variables)))
    }
}

/// The coefficients of a lex basis from f and the negated polynomial in t of each variable, of which t is the last.
/// They fall, and include zeros.
pub(crate) fn lex_coefficients(polynomial: &[u64], negated: Vec<Vec<u64>>) -> Vec<Vec<u64>> {
    let mut all = vec![polynomial.iter().rev().copied().collect()];
    for tail in negated.into_iter().rev().skip(1) {
        all.push([1].into_iter().chain(tail.into_iter().rev()).collect());
    }
    all
}

/// The polynomial with this number in [`lex_coefficients`], for a quotient of this dimension.
pub(crate) fn lex_polynomial(
    number: usize,
    variables: usize,
    size: usize,
    coefficients: impl IntoIterator<Item = BigRational>,
) -> Polynomial {
    let leading = power(
        variables,
        variables - 1 - number,
        if number == 0 { size as u32 } else { 1 },
    );
    let tail = (0..size as u32)
        .rev()
        .map(|exponent| power(variables, variables - 1, exponent));
    let monomials = [leading].into_iter().chain(tail);
    Polynomial::sum(
        variables,
        Field::RATIONALS,
        coefficients.into_iter().zip(monomials),
    )
}

/// The characteristic polynomial, as the product of the minimal polynomials on a chain of invariant subspaces.
pub(crate) fn characteristic_polynomial(
    matrix: &Multiplication,
    control: &Control,
) -> Result<Vec<u64>> {
    let ring = matrix.ring;
    let size = matrix.size();
    if let Some(shape) = Shape::find(matrix, ring.p, control)? {
        return Ok(shape.polynomial);
    }
    control.cancel.make_room(12 * (size * size) as u64)?;
    // Rows in echelon form, each with its pivot. After `size` entries, a row tells which powers of t have made it.
    let mut echelon: Vec<(usize, Vec<u64>)> = Vec::new();
    let mut characteristic = vec![1];
    let mut has_pivot = vec![false; size];
    while let Some(free) = has_pivot.iter().position(|&has| !has) {
        let chain_start = echelon.len();
        let mut vector = vec![0; size];
        vector[free] = 1;
        for power in 0.. {
            control.spend(size * echelon.len() / 2)?;
            let mut row = vector.clone();
            row.resize(size + power, 0);
            row.push(1);
            for (pivot, known) in &echelon {
                let factor = ring.negated(row[*pivot]);
                if factor != 0 {
                    ring.add_multiple(&mut row, known, factor);
                }
            }
            let Some(pivot) = row[..size].iter().position(|&value| value != 0) else {
                characteristic = ring.product(&characteristic, &row[size..], control)?;
                break;
            };
            has_pivot[pivot] = true;
            echelon.push((pivot, ring.scaled(&row, ring.reciprocal(row[pivot]))));
            vector = matrix.apply(&vector);
            vector.truncate(size);
        }
        for (_, row) in &mut echelon[chain_start..] {
            row.truncate(size);
        }
    }
    Ok(characteristic)
}
