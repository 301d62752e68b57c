//! Monomial orders.

use std::cmp::Ordering;
use std::sync::Arc;

use num_traits::{Signed, Zero};

use super::exponents::degree;
use super::weight::are_plainly_independent;
use super::{Error, Result, Span, Weight, invalid};

/// A monomial order on a fixed number of variables, the first of which is the largest in lex.
///
/// Two monomials are compared by their weights under each row of a matrix in turn.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Order {
    rule: Rule,
    rows: Arc<[Weight]>,
}

/// How an order was given, so that it can be written back the same way.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Rule {
    Lex,
    Grlex,
    Grevlex,
    /// The first row, with ties broken by another order.
    Weights(Arc<Order>),
    Matrix,
    Eliminate(Vec<usize>),
    /// An order on the first variables, with ties broken by grevlex on the others, which are parameters.
    AboveParameters(Arc<Order>),
    /// The same, where the others are algebraic numbers. They lie below any parameters.
    AboveAlgebraic(Arc<Order>),
}

fn grevlex_rows(n: usize, block: &[usize]) -> Vec<Weight> {
    let degree = Weight::new((0..n).map(|i| i64::from(block.binary_search(&i).is_ok())));
    let reverse = block.iter().skip(1).rev().map(|&i| Weight::unit(n, i, -1));
    (!block.is_empty())
        .then_some(degree)
        .into_iter()
        .chain(reverse)
        .collect()
}

impl Order {
    /// The lexicographic order.
    pub fn lex(variables: usize) -> Self {
        Self {
            rule: Rule::Lex,
            rows: (0..variables)
                .map(|i| Weight::unit(variables, i, 1))
                .collect(),
        }
    }

    /// Total degree, with ties broken by lex.
    pub fn grlex(variables: usize) -> Self {
        let ties = (1..variables).map(|i| Weight::unit(variables, i - 1, 1));
        Self {
            rule: Rule::Grlex,
            rows: std::iter::once(Weight::new(vec![1; variables]))
                .chain(ties)
                .collect(),
        }
    }

    /// The graded reverse lexicographic order.
    pub fn grevlex(variables: usize) -> Self {
        Self {
            rule: Rule::Grevlex,
            rows: grevlex_rows(variables, &(0..variables).collect::<Vec<_>>()).into(),
        }
    }

    /// Non-negative weights, with ties broken by another order.
    pub fn weighted(weights: Weight, then: &Self) -> Result<Self> {
        let n = then.variables();
        if weights.len() != n {
            invalid!("there are {} weights for {n} variables", weights.len());
        }
        if let Some(i) = weights.entries().iter().position(Signed::is_negative) {
            invalid!("weight {} is negative, so this is no monomial order", i + 1);
        }
        Ok(then.refining(&weights))
    }

    /// The order of a matrix of full column rank, in which the first non-zero entry of each column is positive.
    pub fn matrix(variables: usize, rows: Vec<Weight>) -> Result<Self> {
        let n = variables;
        if let Some(i) = rows.iter().position(|row| row.len() != n) {
            let found = rows[i].len();
            invalid!(
                "row {} of the matrix has {found} entries for {n} variables",
                i + 1
            );
        }
        for column in 0..n {
            if rows
                .iter()
                .map(|row| &row.entries()[column])
                .find(|x| !x.is_zero())
                .is_some_and(Signed::is_negative)
            {
                let cause = format!(
                    "the first non-zero entry of column {} is negative",
                    column + 1
                );
                invalid!("the matrix is no monomial order: {cause}");
            }
        }
        let order = Self::from_rows(rows);
        match order.independent_rows(n).len() {
            rank if rank == n && n > 0 => Ok(order),
            rank => Err(Error::input(format!(
                "the matrix is no monomial order: its rank is {rank}, not {n}"
            ))),
        }
    }

    /// Grevlex on the variables at these indices, then grevlex on the rest.
    pub fn elimination(variables: usize, eliminated: &[usize]) -> Result<Self> {
        if let Some(i) = eliminated.iter().find(|&&i| i >= variables) {
            invalid!("there is no variable at index {i} among {variables}");
        }
        let (gone, kept): (Vec<_>, Vec<_>) = (0..variables).partition(|i| eliminated.contains(i));
        let rows = [
            grevlex_rows(variables, &gone),
            grevlex_rows(variables, &kept),
        ]
        .concat();
        Ok(Self {
            rule: Rule::Eliminate(gone),
            rows: rows.into(),
        })
    }

    /// This order on the first variables, above so many parameters.
    pub(crate) fn above_parameters(self, count: usize) -> Self {
        self.above(count, Rule::AboveParameters)
    }

    /// This order on the first variables, above so many algebraic numbers.
    pub(crate) fn above_algebraic(self, count: usize) -> Self {
        self.above(count, Rule::AboveAlgebraic)
    }

    fn above(self, count: usize, rule: fn(Arc<Self>) -> Rule) -> Self {
        if count == 0 {
            return self;
        }
        let n = self.variables() + count;
        let padded =
            |row: &Weight| Weight::new(row.entries().iter().cloned().chain(vec![0.into(); count]));
        let below = grevlex_rows(n, &(n - count..n).collect::<Vec<_>>());
        Self {
            rows: self.rows.iter().map(padded).chain(below).collect(),
            rule: rule(self.into()),
        }
    }

    /// The order on those variables that are neither parameters nor algebraic numbers.
    pub(crate) fn without_parameters(&self) -> &Self {
        let order = self.without_algebraic();
        match &order.rule {
            Rule::AboveParameters(above) => above,
            _ => order,
        }
    }

    /// The order on those variables that are no algebraic numbers.
    pub(crate) fn without_algebraic(&self) -> &Self {
        match &self.rule {
            Rule::AboveAlgebraic(above) => above,
            _ => self,
        }
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.rows.first().map_or(0, Weight::len)
    }

    /// Rows that the caller knows to define an order.
    pub(crate) fn from_rows(rows: Vec<Weight>) -> Self {
        Self {
            rule: Rule::Matrix,
            rows: rows.into(),
        }
    }

    /// The order that compares by `weight` first and leaves ties to this one.
    pub(crate) fn refining(&self, weight: &Weight) -> Self {
        if self.rows.first() == Some(weight) {
            return self.clone();
        }
        let rows = std::iter::once(weight)
            .chain(self.rows.iter())
            .cloned()
            .collect();
        Self {
            rule: Rule::Weights(Arc::new(self.clone())),
            rows,
        }
    }

    /// Whether the order lies on the far side of the inequality w·normal ≥ 0.
    pub(crate) fn is_beyond(&self, normal: &[i64]) -> bool {
        let mut margins = self.rows.iter().map(|row| row.dot(normal));
        margins
            .find(|margin| !margin.is_zero())
            .is_some_and(|margin| margin.is_negative())
    }

    pub(crate) fn rule(&self) -> &Rule {
        &self.rule
    }

    pub(crate) fn rows(&self) -> &[Weight] {
        &self.rows
    }

    /// The first rows of this order's square matrix: a row in the span of earlier ones never breaks a tie.
    pub(crate) fn independent_rows(&self, count: usize) -> Vec<Weight> {
        if let Some(first) = self
            .rows
            .get(..count)
            .filter(|first| are_plainly_independent(first))
        {
            return first.to_vec();
        }
        let mut span = Span::default();
        self.rows
            .iter()
            .filter(|row| span.insert(row.entries().to_vec()))
            .take(count)
            .cloned()
            .collect()
    }

    /// The weight that this order refines.
    pub(crate) fn weight(&self) -> Weight {
        self.rows
            .iter()
            .find(|row| row.is_admissible())
            .map_or_else(|| Weight::new([1]), Weight::primitive)
    }

    /// Whether a higher total degree always wins.
    pub(crate) fn is_graded(&self) -> bool {
        self.weight()
            .entries()
            .windows(2)
            .all(|pair| pair[0] == pair[1])
    }

    /// One weight that orders the monomials up to a degree as the first rows do. It keeps them below 2⁹⁵.
    pub(crate) fn leading_rows_as_weight(&self, degree: u32) -> Vec<i128> {
        let mut weight = vec![0; self.variables()];
        let mut room = 1 << 95;
        for row in self.rows.iter().map_while(Weight::words) {
            let entries = || row.iter().map(|&(_, w)| i128::from(w)).chain([0]);
            let spread = entries().max().unwrap_or(0) - entries().min().unwrap_or(0);
            let base = spread * i128::from(degree) + 1;
            room /= base;
            if room == 0 {
                break;
            }
            weight.iter_mut().for_each(|w| *w *= base);
            row.iter().for_each(|&(i, w)| weight[i] += i128::from(w));
        }
        weight
    }

    #[inline]
    pub(crate) fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        match self.rule {
            Rule::Lex => a.cmp(b),
            Rule::Grevlex => degree(a)
                .cmp(&degree(b))
                .then_with(|| b.iter().rev().cmp(a.iter().rev())),
            // A table holds each monomial once, so this finds most equal ones without reading them.
            _ if std::ptr::eq(a, b) => Ordering::Equal,
            _ => self
                .rows
                .iter()
                .map(|row| row.compare(a, b))
                .find(|sign| sign.is_ne())
                .unwrap_or(Ordering::Equal),
        }
    }
}
