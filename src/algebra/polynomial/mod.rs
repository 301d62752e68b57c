//! Polynomials as they enter and leave the engine.

mod coefficients;
mod operators;
mod support;

use num_rational::BigRational;
use num_traits::{One, Zero};

pub(crate) use self::coefficients::Coefficients;
pub(crate) use self::support::{SharedMonomials, Support};
use super::exponents::degree;
use super::{Error, Field, MAX_VARIABLES, Order, Result, Weight, invalid};

/// A polynomial, as a list of terms with distinct monomials. In a basis, the leading term comes first.
///
/// Over a prime field the coefficients are the integers nearest to zero.
///
/// Two polynomials are equal, and hash alike, if they have the same terms in any sequence. The operators `+`, `-`
/// and `*` compute over Q. A function that takes a polynomial with an ideal reduces it to the ideal's field.
///
/// The polynomials of a computed basis share one list of monomials, which lives as long as any of them. Modulo a prime
/// below 2³¹, their coefficients become fractions at the first call of [`Self::terms`]. That changes neither equality nor
/// the hash, so a polynomial is a sound key, though clippy's `mutable_key_type` doubts it.
///
/// ```
/// use gbwalk_tui::Ideal;
///
/// let ring = Ideal::new(&["x", "y"], 0, &["0"])?;
/// let [f, g, h] = ["x + y", "x - y", "y^2 + 1"].map(|text| ring.parse_polynomial(text).unwrap());
/// assert_eq!(&f * &g + &h, ring.parse_polynomial("1 + x^2")?);
/// # Ok::<(), gbwalk_tui::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Polynomial {
    variables: usize,
    support: Support,
    /// Empty in a bare support, which is all that a run modulo a prime knows of a rational polynomial.
    coefficients: Coefficients,
    /// Kept, since events and printing ask for it often.
    bits: u64,
}

impl Polynomial {
    /// The sum of these terms over Q, each a coefficient with the exponents of so many variables.
    ///
    /// ```
    /// use gbwalk_tui::{BigRational, Polynomial};
    ///
    /// let number = |n: i32| BigRational::from_integer(n.into());
    /// // x²y − 3, with its first term given in two parts.
    /// let p = Polynomial::from_terms(2, [(number(2), [2, 1]), (number(-3), [0, 0]), (number(-1), [2, 1])])?;
    /// assert_eq!((p.terms().count(), p.degree()), (2, 3));
    /// # Ok::<(), gbwalk_tui::Error>(())
    /// ```
    pub fn from_terms(
        variables: usize,
        terms: impl IntoIterator<Item = (BigRational, impl AsRef<[u32]>)>,
    ) -> Result<Self> {
        if !(1..=MAX_VARIABLES).contains(&variables) {
            invalid!("the number of variables is not between 1 and {MAX_VARIABLES}");
        }
        let mut checked = Vec::new();
        for (number, (coefficient, exponents)) in (1..).zip(terms) {
            let exponents = exponents.as_ref();
            if exponents.len() != variables {
                invalid!(
                    "term {number} has {} exponents for {variables} variables",
                    exponents.len()
                );
            } else if degree(exponents) > u32::MAX.into() {
                return Err(Error::degree_limit());
            }
            let (numerator, denominator) = coefficient.into_raw();
            let coefficient = Field::RATIONALS.element(numerator, denominator);
            let coefficient = coefficient
                .ok_or_else(|| Error::input(format!("term {number} has the denominator 0")))?;
            checked.push((coefficient, exponents.to_vec()));
        }
        Ok(Self::sum(variables, Field::RATIONALS, checked))
    }

    /// The terms, each as its coefficient and the exponents of the variables.
    pub fn terms(&self) -> impl Iterator<Item = (&BigRational, &[u32])> {
        self.coefficients().iter().zip(self.monomials())
    }

    /// Whether there are no terms.
    pub fn is_zero(&self) -> bool {
        self.len() == 0
    }

    /// The highest total degree of a term, or 0 for the zero polynomial.
    pub fn degree(&self) -> u64 {
        self.monomials().map(degree).max().unwrap_or(0)
    }

    pub(crate) fn from_parts(
        variables: usize,
        exponents: Vec<u32>,
        coefficients: Vec<BigRational>,
    ) -> Self {
        let coefficients = Coefficients::Fractions(coefficients);
        Self::stored_as(variables, Support::Own(exponents), coefficients)
    }

    pub(crate) fn stored_as(
        variables: usize,
        support: Support,
        coefficients: Coefficients,
    ) -> Self {
        debug_assert!([0, support.len(variables)].contains(&coefficients.len()));
        Self {
            variables,
            support,
            bits: coefficients.bits(),
            coefficients,
        }
    }

    pub(crate) fn support(&self) -> &Support {
        &self.support
    }

    /// Unlike [`Self::coefficients`], this makes no fractions.
    pub(crate) fn stored_coefficients(&self) -> &Coefficients {
        &self.coefficients
    }

    /// The sum of terms whose coefficients lie in the field, in descending lex order.
    pub(crate) fn sum(
        variables: usize,
        field: Field,
        terms: impl IntoIterator<Item = (BigRational, Vec<u32>)>,
    ) -> Self {
        let mut terms: Vec<_> = terms.into_iter().collect();
        terms.sort_by(|a, b| b.1.cmp(&a.1));
        terms.dedup_by(|later, kept| {
            let same = later.1 == kept.1;
            if same {
                kept.0 = field.add(&kept.0, &later.0);
            }
            same
        });
        let mut coefficients = Vec::new();
        let mut exponents = Vec::new();
        for (coefficient, monomial) in terms.into_iter().filter(|(c, _)| !c.is_zero()) {
            coefficients.push(coefficient);
            exponents.extend(monomial);
        }
        Self::from_parts(variables, exponents, coefficients)
    }

    pub(crate) fn term(coefficient: BigRational, monomial: Vec<u32>) -> Self {
        Self::sum(monomial.len(), Field::RATIONALS, [(coefficient, monomial)])
    }

    pub(crate) fn monomial(exponents: Vec<u32>) -> Self {
        Self::term(BigRational::one(), exponents)
    }

    pub(crate) fn variables(&self) -> usize {
        self.variables
    }

    pub(crate) fn len(&self) -> usize {
        self.support.len(self.variables)
    }

    pub(crate) fn monomials(&self) -> impl DoubleEndedIterator<Item = &[u32]> + Clone {
        (0..self.len()).map(|index| self.monomial_at(index))
    }

    #[inline]
    pub(crate) fn monomial_at(&self, index: usize) -> &[u32] {
        self.support.at(index, self.variables)
    }

    /// The first monomial; empty for the zero polynomial.
    pub(crate) fn leading(&self) -> &[u32] {
        self.monomials().next().unwrap_or(&[])
    }

    pub(crate) fn coefficients(&self) -> &[BigRational] {
        self.coefficients.fractions()
    }

    pub(crate) fn is_bare(&self) -> bool {
        self.coefficients.len() == 0 && !self.is_zero()
    }

    pub(crate) fn is_constant(&self) -> bool {
        self.monomials().flatten().all(|&e| e == 0)
    }

    pub(crate) fn is_homogeneous(&self) -> bool {
        self.monomials()
            .all(|m| degree(m) == degree(self.leading()))
    }

    pub(crate) fn same_support(&self, other: &Self) -> bool {
        self.monomials().eq(other.monomials())
    }

    pub(crate) fn with_coefficients(&self, coefficients: Vec<BigRational>) -> Self {
        let coefficients = Coefficients::Fractions(coefficients);
        Self::stored_as(self.variables, self.support.clone(), coefficients)
    }

    /// The terms at these indices, in this sequence.
    pub(crate) fn pick(&self, indices: &[usize]) -> Self {
        let support = self.support.pick(indices, self.variables);
        let coefficients = self.coefficients.pick(indices);
        Self::stored_as(self.variables, support, coefficients)
    }

    /// The terms whose monomials pass the test.
    pub(crate) fn filter(&self, keep: impl Fn(&[u32]) -> bool) -> Self {
        self.pick(
            &(0..self.len())
                .filter(|&i| keep(self.monomial_at(i)))
                .collect::<Vec<_>>(),
        )
    }

    /// The indices of the terms, from the largest down.
    pub(crate) fn ranking(&self, order: &Order) -> Vec<usize> {
        let mut indices: Vec<_> = (0..self.len()).collect();
        if !self.support.is_known_to_descend(order) {
            indices.sort_by(|&i, &j| order.compare(self.monomial_at(j), self.monomial_at(i)));
        }
        indices
    }

    pub(crate) fn sorted(&self, order: &Order) -> Self {
        self.pick(&self.ranking(order))
    }

    /// The term that an order picks, wherever it stands.
    pub(crate) fn largest(&self, order: &Order) -> &[u32] {
        let largest = self.monomials().max_by(|a, b| order.compare(a, b));
        largest.unwrap_or_default()
    }

    /// Whether an order picks the term that stands first.
    pub(crate) fn is_led_by(&self, order: &Order) -> bool {
        let mut tail = self.monomials().skip(1);
        tail.all(|m| order.compare(self.leading(), m).is_gt())
    }

    /// The terms of highest weight.
    pub(crate) fn initial_form(&self, weight: &Weight) -> Self {
        let top = self
            .monomials()
            .max_by(|a, b| weight.compare(a, b))
            .unwrap_or(&[]);
        self.filter(|m| weight.compare(m, top).is_eq())
    }

    /// Moves to a ring of `variables` variables. The map must keep the monomials distinct.
    pub(crate) fn map_monomials(&self, variables: usize, map: impl Fn(&[u32]) -> Vec<u32>) -> Self {
        Self::stored_as(
            variables,
            Support::Own(self.monomials().flat_map(map).collect()),
            self.coefficients.clone(),
        )
    }

    /// The coefficient of a power of one variable, as a polynomial in the others.
    pub(crate) fn coefficient_of(&self, index: usize, exponent: u32) -> Self {
        let without_it = |m: &[u32]| [&m[..index], &[0], &m[index + 1..]].concat();
        self.filter(|m| m[index] == exponent)
            .map_monomials(self.variables, without_it)
    }

    pub(crate) fn owned_terms(&self) -> impl Iterator<Item = (BigRational, Vec<u32>)> {
        self.terms().map(|(c, m)| (c.clone(), m.to_vec()))
    }

    pub(crate) fn scaled(&self, factor: &BigRational, field: Field) -> Self {
        self.with_coefficients(
            self.coefficients()
                .iter()
                .map(|c| field.multiply(c, factor))
                .collect(),
        )
    }

    pub(crate) fn negated(&self, field: Field) -> Self {
        self.scaled(&-BigRational::one(), field)
    }

    pub(crate) fn plus(&self, other: &Self, field: Field) -> Self {
        Self::sum(
            self.variables.max(other.variables),
            field,
            self.owned_terms().chain(other.owned_terms()),
        )
    }

    pub(crate) fn minus(&self, other: &Self, field: Field) -> Self {
        self.plus(&other.negated(field), field)
    }

    pub(crate) fn times(&self, other: &Self, field: Field) -> Result<Self> {
        if self.degree() + other.degree() > u64::from(u32::MAX) {
            return Err(Error::degree_limit());
        }
        let mut terms = rustc_hash::FxHashMap::<Vec<u32>, BigRational>::default();
        for (a, x) in self.terms() {
            for (b, y) in other.terms() {
                let product = field.multiply(a, b);
                let monomial = x.iter().zip(y).map(|(x, y)| x + y).collect();
                terms
                    .entry(monomial)
                    .and_modify(|sum| *sum = field.add(sum, &product))
                    .or_insert(product);
            }
        }
        Ok(Self::sum(
            self.variables.max(other.variables),
            field,
            terms.into_iter().map(|(m, c)| (c, m)),
        ))
    }

    /// The derivative by the variable at an index.
    pub(crate) fn derivative(&self, index: usize, field: Field) -> Self {
        let term = |(c, mut m): (BigRational, Vec<u32>)| {
            let factor = BigRational::from_integer(m[index].into());
            m[index] = m[index].checked_sub(1)?;
            Some((field.multiply(&c, &factor), m))
        };
        Self::sum(self.variables, field, self.owned_terms().filter_map(term))
    }

    /// The image in a field, unless that makes a denominator zero.
    pub(crate) fn over(&self, field: Field) -> Option<Self> {
        if self.coefficients.are_short_elements_of(field) {
            return Some(self.clone());
        }
        let image = |c: &BigRational| field.element(c.numer().clone(), c.denom().clone());
        let all = self.with_coefficients(
            self.coefficients()
                .iter()
                .map(image)
                .collect::<Option<_>>()?,
        );
        Some(
            all.pick(
                &(0..all.coefficients.len())
                    .filter(|&i| !all.coefficients()[i].is_zero())
                    .collect::<Vec<_>>(),
            ),
        )
    }

    /// The length in bits of the longest numerator or denominator.
    pub(crate) fn bits(&self) -> u64 {
        self.bits
    }
}
