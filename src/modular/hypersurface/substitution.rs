//! Substituting a polynomial parametrisation into an equation, by its values on a grid.
//!
//! A polynomial is zero if it vanishes on a grid that has more values for each variable than its degree in that one.

use rayon::prelude::*;

use super::projection::Projection;
use crate::algebra::exponents::power;
use crate::algebra::{Polynomial, Result, prime};
use crate::control::Control;
use crate::univariate::{FiniteField, Residues};

/// The points that are worked on side by side.
const BLOCK: usize = 256;

/// Exponents with their coefficients, ascending in lex.
type Terms = Vec<(Vec<u32>, u64)>;

/// An equation in the kept variables, each of which is a polynomial in the others, in a prime field of one word.
pub(super) struct Substitution {
    field: Residues,
    equation: Terms,
    coordinates: Vec<Terms>,
    /// The number of values for each parameter.
    sides: Vec<usize>,
    points: usize,
}

fn highest_exponent(terms: &Terms, variable: usize) -> usize {
    terms
        .iter()
        .map(|(m, _)| m[variable] as usize)
        .max()
        .unwrap_or(0)
}

/// The values at some points of terms that agree in the variables before this one. `powers` has those of each variable.
fn sum_of(
    terms: &[(Vec<u32>, u64)],
    variable: usize,
    powers: &[Vec<Vec<u64>>],
    field: Residues,
) -> Vec<u64> {
    let mut sums = vec![0; powers[0][0].len()];
    for alike in terms.chunk_by(|a, b| a.0[variable] == b.0[variable]) {
        let (monomial, coefficient) = &alike[0];
        let power = &powers[variable][monomial[variable] as usize];
        if variable + 1 == powers.len() {
            field.add_multiple(&mut sums, power, *coefficient);
            continue;
        }
        let factors = sum_of(alike, variable + 1, powers, field);
        for ((sum, factor), &value) in sums.iter_mut().zip(factors).zip(power) {
            *sum = prime::add(*sum, field.times(factor, value), field.p);
        }
    }
    sums
}

/// The values of a polynomial at some points, given by the values of each variable.
fn evaluate(terms: &Terms, variables: &[Vec<u64>], field: Residues) -> Vec<u64> {
    let powers_of = |(variable, values): (usize, &Vec<u64>)| {
        let next = |power: &Vec<u64>| {
            Some(
                power
                    .iter()
                    .zip(values)
                    .map(|(&a, &b)| field.times(a, b))
                    .collect(),
            )
        };
        let powers = std::iter::successors(Some(vec![1; values.len()]), next);
        powers.take(highest_exponent(terms, variable) + 1).collect()
    };
    let powers: Vec<_> = variables.iter().enumerate().map(powers_of).collect();
    sum_of(terms, 0, &powers, field)
}

/// The terms of a polynomial times a factor, with only the exponents at these indices.
fn terms_of(p: &Polynomial, factor: u64, indices: &[usize], field: Residues) -> Option<Terms> {
    let term = |(c, m): (_, &[u32])| {
        let value = field.times(prime::fraction_residue(c, field.p)?, factor);
        Some((indices.iter().map(|&index| m[index]).collect(), value))
    };
    let mut terms: Terms = p.terms().map(term).collect::<Option<_>>()?;
    terms.sort_unstable();
    Some(terms)
}

impl Substitution {
    /// `None` unless the generators give just the kept variables as polynomials in the others, and the field has room for the grid.
    pub(super) fn new(projection: &Projection, equation: &Polynomial) -> Option<Self> {
        let Projection {
            generators,
            variables: n,
            kept,
            ..
        } = *projection;
        if generators.len() != kept.len() {
            return None;
        }
        let field = Residues {
            p: projection.field.characteristic(),
        };
        let parameters: Vec<usize> = (0..n).filter(|index| !kept.contains(index)).collect();
        let is_in_parameters = |m: &[u32]| kept.iter().all(|&index| m[index] == 0);
        let coordinate = |&x: &usize| {
            generators.iter().find_map(|g| {
                let in_kept = g.filter(|m| !is_in_parameters(m));
                let is_x_alone = in_kept.len() == 1 && in_kept.leading() == power(n, x, 1);
                let coefficient = in_kept.coefficients().first().filter(|_| is_x_alone)?;
                let coefficient =
                    prime::fraction_residue(coefficient, field.p).filter(|&c| c != 0)?;
                let factor = field.negated(field.reciprocal(coefficient));
                terms_of(&g.filter(is_in_parameters), factor, &parameters, field)
            })
        };
        let coordinates: Vec<Terms> = kept.iter().map(coordinate).collect::<Option<_>>()?;
        let side = |parameter: usize| {
            let highest = coordinates
                .iter()
                .map(|terms| highest_exponent(terms, parameter))
                .max()?;
            let degree = equation.degree().checked_mul(highest as u64)?;
            // A block keeps every power of each parameter, which this bounds at about 130 MB.
            (degree < field.p && highest < 1 << 16).then(|| usize::try_from(degree + 1).ok())?
        };
        let sides: Vec<usize> = (0..parameters.len()).map(side).collect::<Option<_>>()?;
        Some(Self {
            equation: terms_of(equation, 1, &Vec::from_iter(0..kept.len()), field)?,
            points: sides
                .iter()
                .try_fold(1usize, |all, &side| all.checked_mul(side))?,
            field,
            coordinates,
            sides,
        })
    }

    /// About the work of [`Self::is_zero`].
    pub(super) fn work(&self) -> usize {
        self.points.saturating_mul(self.equation.len())
    }

    pub(super) fn is_zero(&self, control: &Control) -> Result<bool> {
        let vanishes_on = |block: usize| {
            control.spend(BLOCK * self.equation.len())?;
            let points = block * BLOCK..self.points.min((block + 1) * BLOCK);
            // The digits of a point's number are its coordinates.
            let mut place = 1;
            let mut parameters = Vec::new();
            for &side in &self.sides {
                parameters.push(
                    points
                        .clone()
                        .map(|number| (number / place % side) as u64)
                        .collect(),
                );
                place *= side;
            }
            let coordinate = |terms| evaluate(terms, &parameters, self.field);
            let coordinates: Vec<_> = self.coordinates.iter().map(coordinate).collect();
            let values = evaluate(&self.equation, &coordinates, self.field);
            Ok(values.iter().all(|&value| value == 0))
        };
        let blocks = (0..self.points.div_ceil(BLOCK)).into_par_iter();
        blocks
            .map(vanishes_on)
            .try_reduce(|| true, |a, b| Ok(a && b))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Ideal;

    #[test]
    fn only_an_equation_of_the_surface_vanishes_on_it() {
        let is_zero = |generators: &str, equation: &str| {
            let parse = |variables, text| {
                Ideal::parse(&format!("variables: {variables}\nfield: 101\n{text}")).unwrap()
            };
            let ideal = parse("u, x, y, v, z", generators);
            let projection = Projection {
                generators: &ideal.generators,
                variables: 5,
                kept: &[1, 2, 4],
                field: ideal.field,
            };
            let substitution =
                Substitution::new(&projection, &parse("x, y, z", equation).generators[0])?;
            substitution.is_zero(&Control::default()).ok()
        };
        let umbrella = "2*z - 2*v^2; u*v - x; y - u";
        assert_eq!(is_zero(umbrella, "x^2 - y^2*z"), Some(true));
        assert_eq!(is_zero(umbrella, "x^2 + y^2*z"), Some(false));
        // It vanishes on all the grid but its last line.
        assert_eq!(is_zero(umbrella, "y*(y - 1)*(y - 2)"), Some(false));
        assert_eq!(is_zero(umbrella, "y^101 - y"), None);
        assert_eq!(is_zero("z - v^2; u*v - x; y*v - x", "x^2 - y^2*z"), None);
    }
}
