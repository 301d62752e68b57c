//! The state polytope of a homogeneous ideal, whose normal fan is the Gröbner fan.
//!
//! The vertex of a cone is the sum of the exponents of all monomials in its initial ideal, up to the highest degree in
//! any reduced basis (Sturmfels, "Gröbner Bases and Convex Polytopes", theorem 2.5).

use rayon::prelude::*;

use crate::algebra::Result;
use crate::algebra::exponents::{divides, excess};
use crate::control::Control;
use crate::engine::GroebnerCone;

/// The most numbers in the table of all monomials, and a bound on them that leaves room for their sums.
const MOST_ENTRIES: u64 = 1 << 22;
const LARGEST: i128 = 1 << 90;

/// The sums of the exponents of some monomials, one for each variable, and then their number.
type Sums = Vec<i128>;

struct Grading<'g> {
    degrees: &'g [u32],
    /// For each degree, the sums over all monomials of at most that degree.
    all: Vec<Sums>,
}

fn degree(degrees: &[u32], m: &[u32]) -> u64 {
    let pairs = degrees.iter().zip(m);
    pairs.map(|(&d, &e)| u64::from(d) * u64::from(e)).sum()
}

impl<'g> Grading<'g> {
    /// `None` if the numbers would be too many or too large.
    fn new(degrees: &'g [u32], highest: u64) -> Option<Self> {
        let n = degrees.len();
        if highest.saturating_mul(n as u64) > MOST_ENTRIES {
            return None;
        }
        let only_one = [vec![0; n], vec![1]].concat();
        let mut all = vec![only_one; highest as usize + 1];
        // The monomials with a variable are its products with those of a lower degree.
        for (variable, &own) in degrees.iter().enumerate() {
            for d in own as usize..all.len() {
                let mut multiples = all[d - own as usize].clone();
                multiples[variable] += multiples[n];
                for (sum, more) in all[d].iter_mut().zip(multiples) {
                    *sum = Some(*sum + more).filter(|&sum| sum < LARGEST)?;
                }
            }
        }
        Some(Self { degrees, all })
    }

    /// Of the monomials up to a degree in the ideal of some generators. Each counts for the first generator that divides it.
    fn within(&self, generators: &[Vec<u32>], highest: u64, control: &Control) -> Result<Sums> {
        let n = self.degrees.len();
        let mut sums = vec![0; n + 1];
        for (index, generator) in generators.iter().enumerate() {
            control.spend(100 + 5 * n * index)?;
            let left = highest - degree(self.degrees, generator);
            let earlier = generators[..index]
                .iter()
                .map(|other| excess(other, generator));
            let mut quotient: Vec<_> = earlier
                .filter(|m| degree(self.degrees, m) <= left)
                .collect();
            quotient.sort_by_key(|m| degree(self.degrees, m));
            let mut minimal: Vec<Vec<u32>> = Vec::new();
            for m in quotient {
                if !minimal.iter().any(|known| divides(known, &m)) {
                    minimal.push(m);
                }
            }
            let taken = self.within(&minimal, left, control)?;
            let factors = |k: usize| self.all[left as usize][k] - taken[k];
            for (k, &exponent) in generator.iter().enumerate() {
                sums[k] += factors(k) + i128::from(exponent) * factors(n);
            }
            sums[n] += factors(n);
        }
        Ok(sums)
    }
}

/// The vertex of each cone, for an ideal that is homogeneous for these degrees. `None` if the degrees are too high.
pub(super) fn vertices(
    cones: &[GroebnerCone],
    degrees: &[u32],
    control: &Control,
) -> Result<Option<Vec<Vec<i128>>>> {
    let polynomials = cones.iter().flat_map(GroebnerCone::basis);
    let highest = polynomials
        .map(|p| degree(degrees, p.leading()))
        .max()
        .unwrap_or(0);
    let Some(grading) = Grading::new(degrees, highest) else {
        return Ok(None);
    };
    let vertex = |cone: &GroebnerCone| {
        let mut leading_terms: Vec<_> = cone.basis().map(|p| p.leading().to_vec()).collect();
        leading_terms.sort_by_key(|m| degree(degrees, m));
        let mut sums = grading.within(&leading_terms, highest, control)?;
        sums.pop();
        Ok(sums)
    };
    cones
        .par_iter()
        .map(vertex)
        .collect::<Result<_>>()
        .map(Some)
}
