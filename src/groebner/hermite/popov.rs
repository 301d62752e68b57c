//! Rows over K[t] in weak Popov form: no two have their leading terms in one column.
//!
//! Mulders and Storjohann, "On lattice reduction for polynomial matrices", J. Symbolic Comput. 35 (2003). Each row has a
//! form, and tags that tell which combination of heads has that form. The forms come first in the order, so the rows
//! without one are a Gröbner basis of the relations.

use crate::algebra::exponents::divides;
use crate::algebra::{Order, Result, Rule};
use crate::control::Control;
use crate::univariate::{FiniteField, Residues};

#[derive(Clone)]
pub(super) struct Row {
    form: Vec<u64>,
    /// For each head so far, its coefficient in K[t].
    tags: Vec<Vec<u64>>,
}

/// A row that has been kept, with the power of t and the inverse of the coefficient of its leading term.
struct Pivot {
    row: Row,
    power: usize,
    inverse: u64,
}

/// A polynomial as its exponents and residues, with the leading term first.
pub(super) type Terms = Vec<(Vec<u32>, u64)>;

pub(super) struct Popov<'p> {
    field: Residues,
    t: usize,
    order: &'p Order,
    control: &'p Control,
    heads: Vec<Vec<u32>>,
    /// The rows that have a form, by the column of its leading term.
    spanning: Vec<Option<Pivot>>,
    /// The others, by the head of their leading term.
    relations: Vec<Option<Pivot>>,
}

fn trim(vector: &mut Vec<u64>) {
    while vector.pop_if(|last| *last == 0).is_some() {}
}

impl Row {
    pub(super) fn untagged(mut form: Vec<u64>) -> Self {
        trim(&mut form);
        Self {
            form,
            tags: Vec::new(),
        }
    }

    fn len(&self) -> usize {
        self.form.len() + self.tags.iter().map(Vec::len).sum::<usize>()
    }

    /// Cancels a term with this power of t and this coefficient by a pivot. `rank` is the number of columns of a form.
    fn cancel(&mut self, power: usize, value: u64, pivot: &Pivot, field: Residues, rank: usize) {
        let factor = field.negated(field.times(value, pivot.inverse));
        let add = |target: &mut Vec<u64>, source: &[u64], shift: usize| {
            if !source.is_empty() {
                target.resize(target.len().max(shift + source.len()), 0);
                field.add_multiple(&mut target[shift..], source, factor);
                trim(target);
            }
        };
        let shift = power - pivot.power;
        add(&mut self.form, &pivot.row.form, shift * rank);
        self.tags
            .resize(self.tags.len().max(pivot.row.tags.len()), Vec::new());
        for (target, source) in self.tags.iter_mut().zip(&pivot.row.tags) {
            add(target, source, shift);
        }
    }
}

impl<'p> Popov<'p> {
    pub(super) fn new(
        field: Residues,
        rank: usize,
        t: usize,
        order: &'p Order,
        control: &'p Control,
    ) -> Self {
        Self {
            field,
            t,
            order,
            control,
            heads: Vec::new(),
            spanning: (0..rank).map(|_| None).collect(),
            relations: Vec::new(),
        }
    }

    fn monomial(&self, head: usize, power: usize) -> Vec<u32> {
        let mut monomial = self.heads[head].clone();
        monomial[self.t] = power as u32;
        monomial
    }

    /// The head and the power of t of the largest term of the tags, among the highest of each head that pass a test.
    fn largest(&self, row: &Row, test: impl Fn(usize, usize) -> bool) -> Option<(usize, usize)> {
        let highest = row
            .tags
            .iter()
            .enumerate()
            .filter_map(|(head, tag)| Some((head, tag.len().checked_sub(1)?)));
        let mut terms = highest.filter(|&(head, power)| test(head, power));
        if *self.order.rule() == Rule::Lex {
            // The heads were added in ascending order.
            return terms.next_back();
        }
        let keyed = terms.map(|(head, power)| (self.monomial(head, power), (head, power)));
        keyed
            .max_by(|a, b| self.order.compare(&a.0, &b.0))
            .map(|(_, term)| term)
    }

    /// Reduces a row and the pivots by one another, until it is zero or has a column of its own.
    pub(super) fn insert(&mut self, mut row: Row) -> Result<()> {
        let rank = self.spanning.len();
        let field = self.field;
        loop {
            self.control
                .spend(200 + 20 * row.tags.len() + row.len() / 2)?;
            let (slot, power, value) = if let Some(last) = row.form.len().checked_sub(1) {
                (&mut self.spanning[last % rank], last / rank, row.form[last])
            } else if let Some((head, power)) = self.largest(&row, |_, _| true) {
                (&mut self.relations[head], power, row.tags[head][power])
            } else {
                return Ok(());
            };
            match slot {
                Some(pivot) if pivot.power <= power => row.cancel(power, value, pivot, field, rank),
                _ => {
                    let inverse = field.reciprocal(value);
                    match slot.replace(Pivot {
                        row,
                        power,
                        inverse,
                    }) {
                        Some(displaced) => row = displaced.row,
                        None => return Ok(()),
                    }
                }
            }
        }
    }

    /// Adds a head that is larger than all before it, with its normal form.
    pub(super) fn add_head(&mut self, head: Vec<u32>, form: Vec<u64>) -> Result<()> {
        let mut row = Row::untagged(form);
        row.tags.resize(self.heads.len(), Vec::new());
        row.tags.push(vec![1]);
        self.heads.push(head);
        self.relations.push(None);
        self.insert(row)?;
        let pivots = self.spanning.iter().chain(&self.relations).flatten();
        self.control
            .hold(pivots.map(|pivot| 8 * pivot.row.len()).sum());
        Ok(())
    }

    /// The heads that are leading terms as they stand.
    pub(super) fn leading_heads(&self) -> impl Iterator<Item = &[u32]> {
        let is_leading =
            |relation: &Option<Pivot>| relation.as_ref().is_some_and(|pivot| pivot.power == 0);
        let all = self.heads.iter().zip(&self.relations);
        all.filter(move |(_, relation)| is_leading(relation))
            .map(|(head, _)| head.as_slice())
    }

    /// The relation of a head, with its tail reduced by the others.
    fn reduced(&self, own: usize, pivot: &Pivot) -> Result<Terms> {
        let mut row = pivot.row.clone();
        let leading = row.tags[own].pop().unwrap_or(1);
        trim(&mut row.tags[own]);
        let is_reducible = |head: usize, power| {
            self.relations[head]
                .as_ref()
                .is_some_and(|other| other.power <= power)
        };
        while let Some((head, power)) = self.largest(&row, is_reducible)
            && let Some(other) = &self.relations[head]
        {
            self.control
                .spend(200 + 20 * row.tags.len() + other.row.len() / 2)?;
            row.cancel(power, row.tags[head][power], other, self.field, 0);
        }
        let mut terms = vec![(self.monomial(own, pivot.power), leading)];
        for (head, tag) in row.tags.iter().enumerate() {
            let nonzero = tag.iter().enumerate().filter(|(_, value)| **value != 0);
            terms.extend(nonzero.map(|(power, &value)| (self.monomial(head, power), value)));
        }
        Ok(terms)
    }

    /// The reduced basis of the ideal of the relations, up to constant factors.
    pub(super) fn reduced_basis(&self) -> Result<Vec<Terms>> {
        let all = self
            .relations
            .iter()
            .enumerate()
            .filter_map(|(head, pivot)| Some((head, pivot.as_ref()?)));
        let all: Vec<_> = all
            .map(|(head, pivot)| (self.monomial(head, pivot.power), head, pivot))
            .collect();
        let is_minimal = |own: &[u32]| {
            !all.iter()
                .any(|(other, ..)| other != own && divides(other, own))
        };
        let minimal = all.iter().filter(|(leading, ..)| is_minimal(leading));
        minimal
            .map(|(_, head, pivot)| self.reduced(*head, pivot))
            .collect()
    }
}
