//! Symbolic preprocessing: from polynomials and their divisors to a sparse matrix.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::groebner::ring::products::Products;
use crate::groebner::{Divisors, MarkedPolynomial, Ring, Steps};

use crate::algebra::monomial::{Monomial, Monomials};
use crate::algebra::{Order, Result};
use crate::matrix::{Head, Pivots, Row};

/// With more entries than this to a pivot, sorting the pivots is quicker than searching their tails.
const SORTED_FROM: usize = 400;

/// The multiple of a polynomial that has the given lead.
pub(crate) type Multiple<'p> = (Monomial, &'p MarkedPolynomial);

/// The sequence of the columns. In each, the leading term of a pivot comes before its tail.
#[derive(Clone, Copy)]
pub(crate) enum Columns<'o> {
    /// Those with pivots first, by the marked leading terms alone. That is enough for remainders, and never compares two weights.
    Unordered,
    /// Those with pivots first, and the others descending in an order.
    PivotsFirst(&'o Order),
    /// All descending in an order.
    Descending(&'o Order),
}

/// Rows, and a pivot for every monomial that they can reach and that is divisible.
pub(crate) struct Matrix {
    pub pivots: Pivots,
    pub rows: Vec<Row>,
    pub monomials: Vec<Monomial>,
}

/// The monomials that a matrix has met, numbered from 0 in that sequence.
struct Numbering {
    monomials: Vec<Monomial>,
    /// The scratch of the ring: for each monomial that has been met, its number plus 1.
    marks: Vec<u32>,
}

impl Numbering {
    #[inline]
    fn number(&mut self, m: Monomial) -> u32 {
        if m as usize >= self.marks.len() {
            self.marks.resize(2 * m as usize + 1, 0);
        }
        if self.marks[m as usize] == 0 {
            self.monomials.push(m);
            self.marks[m as usize] = self.monomials.len() as u32;
        }
        self.marks[m as usize] - 1
    }

    /// The number of a term's product with the factor for which `products` is kept.
    #[inline]
    fn number_of_product(
        &mut self,
        table: &mut Monomials,
        products: &mut Products,
        factor: Monomial,
        term: Monomial,
    ) -> Result<u32> {
        if let Some(number) = products.get(term) {
            return Ok(number);
        }
        let number = self.number(table.product(factor, term)?);
        products.set(term, number);
        Ok(number)
    }
}

/// A multiple whose terms are still to be found.
struct Pending {
    factor: Monomial,
    poly: MarkedPolynomial,
    /// Its index among the rows, or the number of its leading term.
    index: usize,
}

/// The search for all the monomials that division can reach. Columns hold the numbers of monomials until it ends.
struct Search {
    numbering: Numbering,
    /// For each monomial that has been looked at, its pivot if it has one.
    pivots: Vec<Option<Row>>,
    entries: usize,
    /// About the memory of their coefficients, if those are long integers.
    coefficient_bytes: usize,
}

/// The numbers of the monomials with pivots, each before all those in its tail.
pub(crate) fn pivots_before_their_tails(pivots: &[Option<Row>]) -> Vec<u32> {
    let mut is_open: Vec<bool> = pivots.iter().map(Option::is_some).collect();
    let mut finished = Vec::new();
    let mut stack = Vec::new();
    let mut next = None;
    let mut roots = 0..pivots.len() as u32;
    loop {
        if let Some(number) = next.take()
            && let Some(pivot) = &pivots[number as usize]
        {
            is_open[number as usize] = false;
            stack.push((number, pivot.columns[1..].iter().copied()));
        }
        let is_still_open = |&number: &u32| is_open[number as usize];
        next = match stack.last_mut() {
            Some((_, tail)) => tail.find(is_still_open),
            None => roots.find(is_still_open),
        };
        if next.is_none() {
            let Some((number, _)) = stack.pop() else {
                break;
            };
            finished.push(number);
        }
    }
    finished.reverse();
    finished
}

impl Search {
    /// The rows of some multiples, each with its index. The first `skipped` terms of each are not looked at.
    ///
    /// The polynomials of a basis share most of their monomials, so the multiples by one factor share their products.
    fn expand(
        &mut self,
        ring: &mut Ring,
        mut pending: Vec<Pending>,
        skipped: usize,
    ) -> Result<Vec<(usize, Row)>> {
        let mut rows = Vec::with_capacity(pending.len());
        pending.sort_by_key(|multiple| multiple.factor);
        for group in pending.chunk_by(|a, b| a.factor == b.factor) {
            ring.products.forget(ring.monomials.len());
            for multiple in group {
                rows.push((multiple.index, self.row(ring, multiple, skipped)?));
            }
            ring.control().hold(
                self.coefficient_bytes
                    + 4 * self.entries
                    + 100 * self.pivots.len()
                    + ring.monomials.bytes(),
            );
        }
        Ok(rows)
    }

    fn row(&mut self, ring: &mut Ring, multiple: &Pending, skipped: usize) -> Result<Row> {
        let Pending { factor, poly, .. } = multiple;
        ring.control().spend(100 + 3 * poly.len())?;
        let mut columns: Arc<[u32]> = std::iter::repeat_n(0, poly.len()).collect();
        let slots = Arc::make_mut(&mut columns).iter_mut();
        for (slot, &term) in slots.zip(poly.terms.iter()).skip(skipped) {
            *slot = self.numbering.number_of_product(
                &mut ring.monomials,
                &mut ring.products,
                *factor,
                term,
            )?;
        }
        self.entries += poly.len();
        if ring.reducer.domain.coefficients_grow() {
            let bits = ring.reducer.domain.bits(&poly.vector.values) as usize;
            self.coefficient_bytes += poly.len() * bits / 8;
        }
        let vector = poly.vector.clone();
        Ok(Row { columns, vector })
    }

    /// Finds pivots for the monomials that are new since the last call, and tells whether there were any.
    fn advance(
        &mut self,
        ring: &mut Ring,
        divisors: &Divisors,
        given: &FxHashMap<Monomial, &MarkedPolynomial>,
    ) -> Result<bool> {
        let fresh = &self.numbering.monomials[self.pivots.len()..];
        ring.control()
            .spend(fresh.len() * (20 + divisors.polys().len() / 8))?;
        let mut pending = Vec::new();
        for &m in fresh {
            let divisor = divisors.find(&ring.monomials, m);
            let poly = match (given.get(&m), divisor) {
                (Some(&poly), _) => Some(poly.clone()),
                (None, Some(binomial)) if binomial.len() == 2 && divisors.steps == Steps::Long => {
                    ring.long_step(m, binomial)?
                        .or_else(|| Some(binomial.clone()))
                }
                (None, divisor) => divisor.cloned(),
            };
            if let Some(poly) = poly {
                pending.push(ring.pending(m, poly, self.pivots.len())?);
            }
            self.pivots.push(None);
        }
        let has_any = !pending.is_empty();
        for (number, row) in self.expand(ring, pending, 0)? {
            self.pivots[number] = Some(row);
        }
        Ok(has_any)
    }

    /// The numbers of the monomials in the sequence of the columns.
    fn sequence(&self, table: &Monomials, columns: Columns) -> Vec<u32> {
        let descending = |order: &Order, numbers: &mut [u32]| {
            table.sort_descending(order, numbers, |number| {
                self.numbering.monomials[number as usize]
            });
        };
        let all = 0..self.pivots.len() as u32;
        if let Columns::Descending(order) = columns {
            let mut all: Vec<u32> = all.collect();
            descending(order, &mut all);
            return all;
        }
        let (mut with_pivot, mut standard): (Vec<u32>, Vec<u32>) =
            all.partition(|&number| self.pivots[number as usize].is_some());
        match columns {
            Columns::PivotsFirst(order)
                if table.sorts_quickly(order) || self.entries > SORTED_FROM * with_pivot.len() =>
            {
                descending(order, &mut with_pivot)
            }
            _ => with_pivot = pivots_before_their_tails(&self.pivots),
        }
        if let Columns::PivotsFirst(order) = columns {
            descending(order, &mut standard);
        }
        with_pivot.append(&mut standard);
        with_pivot
    }
}

impl Ring<'_> {
    fn pending(
        &mut self,
        leading: Monomial,
        poly: MarkedPolynomial,
        index: usize,
    ) -> Result<Pending> {
        Ok(Pending {
            factor: self.monomials.quotient(leading, poly.leading())?,
            poly,
            index,
        })
    }

    /// Builds the matrix that reduces `rows`. The `given` multiples are the pivots of their leading terms.
    pub(crate) fn matrix(
        &mut self,
        divisors: &Divisors,
        given: &[Multiple],
        rows: &[Multiple],
        head: Head,
        columns: Columns,
    ) -> Result<Matrix> {
        let with_halves = self.with_halved_powers(divisors, rows)?;
        let divisors = with_halves.as_ref().unwrap_or(divisors);
        let given = given.iter().copied().collect();
        let numbering = Numbering {
            monomials: Vec::new(),
            marks: std::mem::take(&mut self.marks),
        };
        let mut search = Search {
            numbering,
            pivots: Vec::new(),
            entries: 0,
            coefficient_bytes: 0,
        };
        let pending = rows
            .iter()
            .enumerate()
            .map(|(index, &(leading, poly))| self.pending(leading, poly.clone(), index))
            .collect::<Result<_>>()?;
        let mut rows = search.expand(self, pending, usize::from(head == Head::Kept))?;
        rows.sort_unstable_by_key(|(index, _)| *index);
        while search.advance(self, divisors, &given)? {}
        self.lay_out(
            search,
            rows.into_iter().map(|(_, row)| row).collect(),
            columns,
        )
    }

    /// Turns the numbers of monomials into columns.
    fn lay_out(
        &mut self,
        mut search: Search,
        mut rows: Vec<Row>,
        columns: Columns,
    ) -> Result<Matrix> {
        let sequence = search.sequence(&self.monomials, columns);
        // A leading term that is set aside has the number 0, even if no monomial has.
        let mut column_of = vec![0; sequence.len().max(1)];
        for (column, &number) in (0..).zip(&sequence) {
            column_of[number as usize] = column;
        }
        let count = rows.len();
        rows.extend(
            sequence
                .iter()
                .filter_map(|&number| search.pivots[number as usize].take()),
        );
        for row in &mut rows {
            for entry in Arc::make_mut(&mut row.columns) {
                *entry = column_of[*entry as usize];
            }
        }
        let mut pivots = Pivots::with_capacity(sequence.len(), rows.len());
        rows.drain(count..).for_each(|row| pivots.insert(row));
        let Numbering {
            monomials,
            mut marks,
        } = search.numbering;
        for &m in &monomials {
            marks[m as usize] = 0;
        }
        self.marks = marks;
        self.control().cancel.check()?;
        Ok(Matrix {
            pivots,
            rows,
            monomials: sequence
                .iter()
                .map(|&number| monomials[number as usize])
                .collect(),
        })
    }

    /// The polynomial of a row of this matrix.
    pub(crate) fn poly_of(&self, matrix: &Matrix, row: Row) -> MarkedPolynomial {
        let terms = row
            .columns
            .iter()
            .map(|&column| matrix.monomials[column as usize]);
        self.poly(terms.collect(), row.vector)
    }
}
