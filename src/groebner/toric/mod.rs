//! The ideal of a lattice, such as a toric ideal, computed on integer vectors. The result is the same in every field.
//!
//! Sturmfels, "Gröbner Bases and Convex Polytopes", chapter 12; Hemmecke and Malkin, "Computing generating sets of
//! lattice ideals and Markov bases of lattices", J. Symbolic Comput. 44 (2009), §3.

mod completion;
pub(crate) mod corner;
pub(crate) mod flip;
mod saturation;
mod tree;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};

use self::completion::{Binomial, Completion, Given};
use crate::algebra::exponents::degree;
use crate::algebra::{Error, Field, Order, Polynomial, Result, Weight, grading};
use crate::cone::lattice::kernel;
use crate::control::Control;

/// A lattice in Zⁿ, by binomials that span it.
#[derive(Clone, Debug)]
pub(crate) struct Lattice {
    variables: usize,
    binomials: Vec<Binomial>,
    /// Whether they generate its ideal as they are.
    are_generators: bool,
    /// Positive weights for which they are homogeneous, if some are known.
    weights: Option<Vec<u32>>,
}

/// Weights for the polynomials xᵢ − mᵢ, if each xᵢ stands nowhere else. `Some(None)` if some mᵢ is 1.
fn weights_of_parametrisation(n: usize, polynomials: &[&Polynomial]) -> Option<Option<Vec<u32>>> {
    let mut uses = vec![0; n];
    for m in polynomials.iter().flat_map(|p| p.monomials()) {
        uses.iter_mut()
            .zip(m)
            .for_each(|(count, &e)| *count += u64::from(e));
    }
    let mut weights = vec![1; n];
    for p in polynomials {
        let alone = |term: usize| {
            let m = p.monomial_at(term);
            let index = m
                .iter()
                .position(|&e| e > 0)
                .filter(|&index| degree(m) == 1 && uses[index] == 1)?;
            Some((index, degree(p.monomial_at(1 - term)) as u32))
        };
        let (index, weight) = alone(0).or(alone(1))?;
        weights[index] = weight;
    }
    Some(Some(weights).filter(|weights| !weights.contains(&0)))
}

impl Lattice {
    fn new(variables: usize, binomials: Vec<Binomial>) -> Self {
        let supports = binomials
            .iter()
            .map(|binomial| binomial.0.iter().map(Vec::as_slice));
        Self {
            weights: grading(variables, supports),
            are_generators: false,
            variables,
            binomials,
        }
    }

    /// The lattice whose ideal is the saturation of the generators by the conditions, if that is plain to see.
    ///
    /// The generators must be differences of two monomials. Either every variable in them is a factor of a monomial
    /// among the conditions, or they give some variables as monomials in the others.
    pub(crate) fn of(
        n: usize,
        generators: &[Polynomial],
        conditions: &[Polynomial],
        field: Field,
    ) -> Option<Self> {
        let generators: Vec<&Polynomial> = generators.iter().filter(|p| !p.is_zero()).collect();
        let is_difference = |p: &&Polynomial| matches!(p.coefficients(), [a, b] if field.add(a, b).is_zero() && !field.multiply(a, a).is_zero());
        let is_monomial =
            |p: &Polynomial| p.len() == 1 && p.over(field).is_some_and(|p| p.len() == 1);
        if generators.is_empty()
            || !generators.iter().all(is_difference)
            || !conditions.iter().all(is_monomial)
        {
            return None;
        }
        let binomial = |p: &&Polynomial| {
            let exponents = p.monomial_at(0).iter().zip(p.monomial_at(1));
            Binomial::of(exponents.map(|(&a, &b)| i64::from(a) - i64::from(b))).ok()
        };
        let binomials = generators.iter().map(binomial).collect::<Option<_>>()?;
        if let Some(weights) = weights_of_parametrisation(n, &generators) {
            return Some(Self {
                variables: n,
                binomials,
                are_generators: true,
                weights,
            });
        }
        let is_nonzero = |index: usize| conditions.iter().any(|p| p.leading()[index] > 0);
        let mut monomials = generators.iter().flat_map(|p| p.monomials());
        monomials
            .all(|m| (0..n).all(|index| m[index] == 0 || is_nonzero(index)))
            .then(|| Self::new(n, binomials))
    }

    /// The same lattice, by polynomials that are known to generate its ideal.
    pub(crate) fn generated_by(self, generators: &[Polynomial]) -> Self {
        let binomial = |p: &Polynomial| Binomial([0, 1].map(|term| p.monomial_at(term).to_vec()));
        Self {
            binomials: generators.iter().map(binomial).collect(),
            are_generators: true,
            ..self
        }
    }

    /// The vectors that are zero at the unwanted indices, without those entries. Their ideal is the elimination ideal.
    pub(crate) fn without(&self, unwanted: &[usize], control: &Control) -> Result<Self> {
        let vectors: Vec<Vec<BigInt>> = self
            .binomials
            .iter()
            .map(|b| b.vector().map(BigInt::from).collect())
            .collect();
        let column = |index: &usize| {
            vectors
                .iter()
                .map(|vector| vector[*index].clone())
                .collect::<Vec<_>>()
        };
        let kept: Vec<usize> = (0..self.variables)
            .filter(|index| !unwanted.contains(index))
            .collect();
        let columns: Vec<_> = kept.iter().map(column).collect();
        let mut binomials = Vec::new();
        for combination in kernel(
            &unwanted.iter().map(column).collect::<Vec<_>>(),
            vectors.len(),
            control,
        )? {
            control.spend(10 * kept.len() * vectors.len())?;
            let entry = |column: &Vec<BigInt>| {
                column
                    .iter()
                    .zip(&combination)
                    .filter(|(_, factor)| !factor.is_zero())
                    .map(|(a, b)| a * b)
                    .sum::<BigInt>()
                    .to_i32()
            };
            let entries: Vec<i32> = columns
                .iter()
                .map(entry)
                .collect::<Option<_>>()
                .ok_or_else(Error::degree_limit)?;
            binomials.push(Binomial::of(entries.into_iter().map(i64::from))?);
        }
        let mut lattice = Self::new(kept.len(), binomials);
        if let Some(weights) = &self.weights {
            lattice.weights = Some(kept.iter().map(|&index| weights[index]).collect());
        }
        Ok(lattice)
    }

    /// Binomials that generate the ideal.
    fn generators(&self, control: &Control) -> Result<Vec<Binomial>> {
        let n = self.variables;
        if self.are_generators {
            return Ok(self.binomials.clone());
        }
        let Some(weights) = &self.weights else {
            // One more variable makes them homogeneous.
            let longer = |b: &Binomial| Binomial::of(b.vector().chain([-b.vector().sum::<i64>()]));
            let homogeneous = Self::new(
                n + 1,
                self.binomials.iter().map(longer).collect::<Result<_>>()?,
            );
            let shorter = |b: &Binomial| Binomial::of(b.vector().take(n));
            return homogeneous
                .generators(control)?
                .iter()
                .map(shorter)
                .collect();
        };
        let (mut binomials, variables) = saturation::plan(&self.binomials, n, control)?;
        for variable in variables {
            control.announce(format_args!(
                "saturating {} binomials by one variable",
                binomials.len()
            ));
            // If this variable divides a leading term, it divides the tail too, and so is cancelled.
            let others = (0..n).rev().filter(|&index| index != variable);
            let reverse = [variable]
                .into_iter()
                .chain(others)
                .map(|index| Weight::unit(n, index, -1));
            let order = Order::from_rows(
                [Weight::new(weights.clone())]
                    .into_iter()
                    .chain(reverse)
                    .collect(),
            );
            binomials = Completion::new(&order, weights, Given::Some, control).run(&binomials)?;
        }
        Ok(binomials)
    }

    /// The reduced basis of the ideal.
    fn completed(&self, order: &Order, control: &Control) -> Result<Vec<Binomial>> {
        let generators = self.generators(control)?;
        let ones = vec![1; self.variables];
        let completion = match &self.weights {
            Some(weights) => Completion::new(order, weights, Given::GradedGenerators, control),
            None => Completion::new(order, &ones, Given::Some, control),
        };
        control.announce("completing the binomials");
        completion.run(&generators)
    }

    /// The same as polynomials, by ascending leading term.
    pub(crate) fn basis(
        &self,
        order: &Order,
        field: Field,
        control: &Control,
    ) -> Result<Vec<Polynomial>> {
        let mut basis = self.completed(order, control)?;
        basis.sort_by(|a, b| order.compare(&a.0[0], &b.0[0]));
        Ok(self.polynomials(basis, field))
    }

    /// Generators of the ideal, which may cost far less than its grevlex basis.
    pub(crate) fn some_generators(
        &self,
        field: Field,
        control: &Control,
    ) -> Result<Vec<Polynomial>> {
        Ok(self.polynomials(self.generators(control)?, field))
    }

    fn polynomials(&self, binomials: Vec<Binomial>, field: Field) -> Vec<Polynomial> {
        let one = BigRational::one();
        let coefficients = vec![one.clone(), field.multiply(&one, &-&one)];
        let polynomial = |binomial: Binomial| {
            Polynomial::from_parts(self.variables, binomial.0.concat(), coefficients.clone())
        };
        binomials.into_iter().map(polynomial).collect()
    }
}
