//! What solving gives.

use num_rational::BigRational;

use crate::algebra::Polynomial;
use crate::trace::Assurance;

/// The solutions of a system over the algebraic closure of its field.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Solutions {
    /// The dimension of the set of solutions; `None` if there are none. Unless it is 0, the counts are 0 and none is listed.
    pub dimension: Option<usize>,
    /// The indices of as many variables as the dimension. Fixing them at general values leaves finitely many solutions.
    pub free: Vec<usize>,
    /// The number of solutions.
    pub distinct: usize,
    /// The sum of their multiplicities.
    pub with_multiplicity: usize,
    /// How many are real or, over a prime field, lie in that field.
    pub real: usize,
    /// The real ones first, by ascending coordinates. Over a prime field, those in the field.
    pub points: Vec<Solution>,
    /// Over Q, all the solutions exactly.
    pub parametrisation: Option<Parametrisation>,
    /// How sure the algebra is. Given the algebra, the digits are proved.
    pub assurance: Assurance,
}

/// One solution.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Solution {
    /// Whether all coordinates are real or, over a prime field, lie in that field.
    pub real: bool,
    /// Its multiplicity.
    pub multiplicity: usize,
    /// One for each variable.
    pub coordinates: Vec<Coordinate>,
}

/// The value of one variable, in decimals that are correctly rounded, such as `-0.7071` or `1.500e-80`.
///
/// One part of a coordinate that is not real is also given as `0` if it is below 10⁻³⁰⁰ of the other's last digit.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Coordinate {
    /// The real part.
    pub re: String,
    /// The imaginary part.
    pub im: String,
    /// The value, if it was found to be rational. In a large system, a fraction of over 25 digits may be missed.
    pub exact: Option<BigRational>,
}

/// A rational univariate representation: the solutions are xᵢ = gᵢ(t)/f′(t) at the roots t of a squarefree f.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Parametrisation {
    /// The value of t at a solution, as a linear form in the variables of the ideal.
    pub form: Polynomial,
    /// f, in one variable.
    pub polynomial: Polynomial,
    /// Each gᵢ, in one variable.
    pub numerators: Vec<Polynomial>,
}

impl Solutions {
    /// For an ideal with no solution, or with infinitely many.
    pub(super) fn unlisted(free: Option<Vec<usize>>, assurance: Assurance) -> Self {
        Self {
            dimension: free.as_ref().map(Vec::len),
            free: free.unwrap_or_default(),
            distinct: 0,
            with_multiplicity: 0,
            real: 0,
            points: Vec::new(),
            parametrisation: None,
            assurance,
        }
    }
}

impl Coordinate {
    /// The real and the imaginary part in floats.
    pub fn to_f64(&self) -> [f64; 2] {
        [&self.re, &self.im].map(|part| part.parse().unwrap_or(f64::NAN))
    }
}
