//! The matrix of multiplication by one variable in the quotient by a zero-dimensional ideal.
//!
//! Most products of the variable and a standard monomial are standard again, so only a few rows are dense.

use std::hash::Hash;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::algebra::exponents::times_variable;
use crate::algebra::monomial::Monomial;
use crate::algebra::{Error, Result};
use crate::control::{Cancel, FastPath};
use crate::groebner::{Divisors, MarkedPolynomial, Ring};
use crate::matrix::DenseMatrix;
use crate::univariate::Residues;

/// The most standard monomials for which the matrix is made.
pub(crate) const MOST_STANDARD: usize = 30_000;

/// What makes up the matrix.
pub(crate) struct Rules {
    /// The standard monomials, 1 first.
    pub staircase: Vec<MarkedPolynomial>,
    /// Each variable, and each product of the one variable with a standard monomial, that is not standard, less its normal form.
    pub rules: Vec<MarkedPolynomial>,
}

impl Rules {
    pub(crate) fn standard(&self) -> Vec<Monomial> {
        self.staircase.iter().map(|p| p.leading()).collect()
    }

    /// The coefficients of the rules modulo a prime of one word, end to end.
    pub(crate) fn residues(&self) -> impl Iterator<Item = u64> {
        self.rules
            .iter()
            .flat_map(|rule| rule.vector.values.words())
    }
}

impl Ring<'_> {
    /// For the variable at an index, from the reduced basis of a zero-dimensional ideal other than ⟨1⟩.
    pub(crate) fn multiplication_rules(
        &mut self,
        basis: &[MarkedPolynomial],
        index: usize,
    ) -> Result<Rules> {
        let divisors = Divisors::new(&self.monomials, basis);
        let too_large = || Error::Limit(format!("there are more than {MOST_STANDARD} solutions"));
        let staircase = self
            .staircase(&divisors, MOST_STANDARD)?
            .ok_or_else(too_large)?;
        let mut products = staircase.clone();
        let variable = self.monomials.variable(index)?;
        self.monomials.multiply(variable, &mut products)?;
        for other in (0..self.variables()).filter(|&other| other != index) {
            products.push(self.monomials.variable(other)?);
        }
        let mut rules = Vec::new();
        let mut unknown = Vec::new();
        for m in products {
            match divisors.find(&self.monomials, m) {
                Some(p) if p.leading() == m => rules.push(p.clone()),
                Some(_) => unknown.push(self.monomial(m)),
                None => {}
            }
        }
        rules.extend(self.lift_by(&unknown, &divisors)?);
        Ok(Rules {
            staircase: staircase.into_iter().map(|m| self.monomial(m)).collect(),
            rules,
        })
    }
}

/// The normal form of a monomial.
#[derive(Clone, Copy)]
enum NormalForm {
    /// The standard monomial at this index.
    Standard(usize),
    /// The row of this rule.
    Rule(usize),
}

/// Where the coefficients of the rules go. It is the same at every lucky prime.
pub(crate) struct Layout {
    /// Of the variable times each standard monomial, and then of each variable.
    forms: Vec<NormalForm>,
    size: usize,
    /// The indices in the staircase of each rule's tail.
    columns: Vec<Vec<u32>>,
}

impl Layout {
    /// From the monomials of the [`Rules`], in any form. `products` has the one variable times each standard monomial,
    /// and then each variable.
    pub(crate) fn new<M: Hash + Eq + Sync>(
        staircase: &[M],
        products: &[M],
        rules: &[&[M]],
    ) -> Self {
        let standard: FxHashMap<&M, u32> = staircase.iter().zip(0..).collect();
        let leading_terms: FxHashMap<&M, usize> =
            rules.iter().map(|terms| &terms[0]).zip(0..).collect();
        let form = |m: &M| match standard.get(m) {
            Some(&index) => NormalForm::Standard(index as usize),
            None => NormalForm::Rule(leading_terms[m]),
        };
        Self {
            forms: products.iter().map(form).collect(),
            size: staircase.len(),
            columns: rules
                .par_iter()
                .map(|terms| terms[1..].iter().map(|m| standard[m]).collect())
                .collect(),
        }
    }

    /// From the exponents of the [`Rules`] for the variable at an index.
    pub(crate) fn of_exponents<'m>(
        staircase: &[&'m [u32]],
        rules: &[Vec<&'m [u32]>],
        index: usize,
    ) -> Self {
        let one = staircase[0];
        let variables = (0..one.len()).map(|variable| times_variable(one, variable));
        let products: Vec<_> = staircase
            .iter()
            .map(|m| times_variable(m, index))
            .chain(variables)
            .collect();
        let products: Vec<&[u32]> = products.iter().map(Vec::as_slice).collect();
        let rules: Vec<_> = rules.iter().map(Vec::as_slice).collect();
        Self::new(staircase, &products, &rules)
    }

    /// The matrix modulo a prime of one word, from the coefficients of the monic rules, end to end.
    pub(crate) fn matrix(
        &self,
        p: u64,
        mut coefficients: impl Iterator<Item = u64>,
        cancel: &Cancel,
    ) -> Result<Multiplication<'_>> {
        let ring = Residues { p };
        let entries: usize = self.columns.iter().map(Vec::len).sum();
        let cells_to_an_entry = self.columns.len() * self.size / entries.max(1);
        let pays = |cost| {
            cancel
                .strategy()
                .pays(FastPath::SparseRows, cost * cells_to_an_entry)
        };
        let rows = if DenseMatrix::cost_of_entry(p).is_some_and(pays) {
            cancel.strategy().record(FastPath::SparseRows);
            let row = |columns: &Vec<u32>| {
                let tail = coefficients.by_ref().take(1 + columns.len()).skip(1);
                tail.map(|value| ring.negated(value)).collect()
            };
            Rows::Sparse(self.columns.iter().map(row).collect())
        } else {
            let mut dense = DenseMatrix::with_room(p, self.columns.len(), self.size, cancel)?;
            let mut row = vec![0; self.size];
            for columns in &self.columns {
                cancel.check()?;
                row.fill(0);
                let _leading = coefficients.next();
                for (&column, value) in columns.iter().zip(&mut coefficients) {
                    row[column as usize] = ring.negated(value);
                }
                dense.push(&row);
            }
            Rows::Dense(dense)
        };
        Ok(Multiplication {
            layout: self,
            rows,
            ring,
        })
    }
}

/// The normal forms that the rules give.
enum Rows {
    Dense(DenseMatrix),
    /// Only the entries in the columns of the [`Layout`].
    Sparse(Vec<Vec<u64>>),
}

/// The matrix at one prime. It acts on functionals on the quotient, each given by its values on the staircase.
pub(crate) struct Multiplication<'l> {
    layout: &'l Layout,
    rows: Rows,
    pub ring: Residues,
}

impl Multiplication<'_> {
    /// The dimension of the quotient.
    pub(crate) fn size(&self) -> usize {
        self.layout.size
    }

    pub(crate) fn variables(&self) -> usize {
        self.layout.forms.len() - self.size()
    }

    /// The number of products in [`Self::apply`].
    pub(crate) fn cost(&self) -> usize {
        let entries = match &self.rows {
            Rows::Dense(_) => self.layout.columns.len() * self.size(),
            Rows::Sparse(rows) => 10 * rows.iter().map(Vec::len).sum::<usize>(),
        };
        entries + 8 * self.size()
    }

    /// The same matrix as it acts on normal forms, if the prime has at most 16 bits.
    pub(crate) fn on_forms(&self, cancel: &Cancel) -> Result<Option<FormMultiplication<'_>>> {
        let Rows::Dense(dense) = &self.rows else {
            return Ok(None);
        };
        let transposed = dense.transposed(self.size(), cancel)?;
        Ok(transposed.map(|dense| FormMultiplication {
            layout: self.layout,
            dense,
            p: self.ring.p as u32,
        }))
    }

    /// The values of a functional on the variable times each standard monomial, and then on each variable.
    pub(crate) fn apply(&self, values: &[u64]) -> Vec<u64> {
        let products = match &self.rows {
            Rows::Dense(dense) => dense.times(values),
            Rows::Sparse(rows) => {
                let mut picked = Vec::new();
                let product = |(row, columns): (&Vec<u64>, &Vec<u32>)| {
                    picked.clear();
                    picked.extend(columns.iter().map(|&column| values[column as usize]));
                    self.ring.dot(row, &picked)
                };
                rows.iter().zip(&self.layout.columns).map(product).collect()
            }
        };
        let value = |form: &NormalForm| match *form {
            NormalForm::Standard(index) => values[index],
            NormalForm::Rule(rule) => products[rule],
        };
        self.layout.forms.iter().map(value).collect()
    }
}

/// The matrix at one prime, as it acts on normal forms.
pub(crate) struct FormMultiplication<'l> {
    layout: &'l Layout,
    /// It has a column for each rule.
    dense: DenseMatrix,
    pub p: u32,
}

impl FormMultiplication<'_> {
    pub(crate) fn size(&self) -> usize {
        self.layout.size
    }

    /// Whether the rules have a quarter of the standard monomials, on average.
    pub(crate) fn is_dense(&self) -> bool {
        let columns = &self.layout.columns;
        4 * columns.iter().map(Vec::len).sum::<usize>() >= columns.len() * self.size()
    }

    /// The normal form of the variable times a normal form.
    pub(crate) fn apply(&self, coefficients: &[u32]) -> Vec<u32> {
        let mut standard = vec![0; self.layout.size];
        let mut of_rules = vec![0; self.layout.columns.len()];
        for (form, &coefficient) in self.layout.forms.iter().zip(coefficients) {
            match *form {
                NormalForm::Standard(index) => standard[index] = coefficient,
                NormalForm::Rule(rule) => of_rules[rule] = coefficient.into(),
            }
        }
        for (sum, part) in standard.iter_mut().zip(self.dense.times(&of_rules)) {
            *sum += part as u32;
            *sum -= if *sum >= self.p { self.p } else { 0 };
        }
        standard
    }
}
