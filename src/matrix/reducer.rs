//! Remainders over any domain, in parallel, and logged if the run is learned.

use std::sync::Arc;

use num_bigint::BigInt;

use super::learning::log::{Operation, OperationLog};
use super::row::{Head, Job, Pivots, Remainder, Row, Vector};
use super::{Domain, Program, Scalar, Scalars};
use crate::algebra::Result;
use crate::control::{Control, FastPath};

/// Makes every coefficient vector of a computation.
pub(crate) struct RowReducer<'a> {
    pub domain: Arc<dyn Domain>,
    pub control: &'a Control,
    pub log: Option<OperationLog>,
    /// The coefficients of every monomial.
    pub one: Arc<Vector>,
    pub probabilistic: Probabilistic,
    made: usize,
}

/// Whether probabilistic linear algebra may be used: random combinations of rows, or random linear forms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Probabilistic {
    Forbidden,
    Allowed,
    /// It is allowed, and has been done, so the result rests on chance.
    Done,
}

impl<'a> RowReducer<'a> {
    pub(crate) fn new(domain: Arc<dyn Domain>, control: &'a Control) -> Self {
        let one = Arc::new(Vector {
            id: 0,
            values: domain.one(),
        });
        Self {
            domain,
            control,
            log: None,
            one,
            probabilistic: Probabilistic::Forbidden,
            made: 1,
        }
    }

    /// Starts a log. This must come before any vector is made.
    pub(crate) fn learning(self) -> Self {
        Self {
            log: Some(OperationLog::new()),
            ..self
        }
    }

    /// What the log holds of these results: see [`Program::new`].
    pub(crate) fn into_program(self, results: Vec<(usize, Vec<usize>)>) -> Program {
        Program::new(self.log.unwrap_or_else(OperationLog::new), results)
    }

    /// How many rows are reduced together.
    pub(crate) fn block(&self) -> usize {
        self.domain.block(self.log.is_some())
    }

    /// A new vector. Its operation must be on the log already.
    pub(crate) fn vector(&mut self, mut values: Scalars) -> Result<Arc<Vector>> {
        self.control.spend(300 + 4 * values.len())?;
        self.domain.normalise(&mut values, self.control)?;
        self.made += 1;
        debug_assert!(
            self.log
                .as_ref()
                .is_none_or(|log| log.operations.len() == self.made)
        );
        Ok(Arc::new(Vector {
            id: self.made - 1,
            values,
        }))
    }

    /// The coefficients of the next input polynomial.
    pub(crate) fn input(&mut self, values: Scalars) -> Result<Arc<Vector>> {
        if let Some(log) = &mut self.log {
            log.operations.push(Operation::Input {
                number: log.inputs,
                length: values.len(),
            });
            log.inputs += 1;
        }
        self.vector(values)
    }

    /// The entries at these indices, normalised.
    pub(crate) fn select(&mut self, source: &Vector, indices: Vec<u32>) -> Result<Arc<Vector>> {
        if indices.len() == 1 {
            return Ok(self.one.clone());
        }
        let values = source.values.pick(indices.iter().map(|&i| i as usize));
        if let Some(log) = &mut self.log {
            log.operations.push(Operation::Select {
                source: source.id,
                indices,
            });
        }
        self.vector(values)
    }

    fn remainders(
        &self,
        pivots: &Pivots,
        rows: &[Row],
        ranks: &[u32],
        head: Head,
    ) -> Result<Vec<Remainder>> {
        let control = self.control;
        let learning = self.log.is_some();
        let job = Job {
            pivots,
            skipped: head.skipped(),
            ranks,
            learning,
            control,
        };
        let reduce = |&start: &usize| {
            let block = &rows[start..rows.len().min(start + self.block())];
            control.spend(pivots.width())?;
            self.domain.remainders(job.part(start, block.len()), block)
        };
        if rows.len() <= self.block() {
            return reduce(&0);
        }
        let starts: Vec<usize> = (0..rows.len()).step_by(self.block()).collect();
        let mut lefts = Vec::with_capacity(rows.len());
        for block in control.map(FastPath::ParallelRows, pivots.entries, &starts, reduce) {
            lefts.extend(block?);
        }
        Ok(lefts)
    }

    fn assemble(
        &mut self,
        pivots: &Pivots,
        row: &Row,
        head: Head,
        mut left: Remainder,
    ) -> Result<Option<Row>> {
        let kept = if head == Head::Lifted {
            row.columns.len()
        } else {
            head.skipped()
        };
        if kept + left.columns.len() == 0 {
            return Ok(None);
        }
        let columns: Arc<[u32]> = row.columns[..kept]
            .iter()
            .chain(&left.columns)
            .copied()
            .collect();
        if head == Head::Lifted {
            self.domain.negate(&mut left.values);
        }
        left.values.prepend(&row.vector.values, kept);
        if let Some(scale) = &left.scale {
            for value in &mut BigInt::slice_mut(&mut left.values)[..kept] {
                *value *= scale;
            }
        }
        if let Some(log) = &mut self.log {
            log.record(pivots, row, head, &left, &columns);
        }
        Ok(Some(Row {
            columns,
            vector: self.vector(left.values)?,
        }))
    }

    /// Each row reduced by the pivots and normalised, or `None` where nothing is left.
    pub(crate) fn reduce(
        &mut self,
        pivots: &Pivots,
        rows: &[Row],
        head: Head,
    ) -> Result<Vec<Option<Row>>> {
        self.reduce_ranked(pivots, rows, &[], head)
    }

    /// [`Self::reduce`] in a finite field, where each row uses only the pivots below its rank. The ranks rise.
    pub(crate) fn reduce_ranked(
        &mut self,
        pivots: &Pivots,
        rows: &[Row],
        ranks: &[u32],
        head: Head,
    ) -> Result<Vec<Option<Row>>> {
        let remainders = self.remainders(pivots, rows, ranks, head)?;
        rows.iter()
            .zip(remainders)
            .map(|(row, left)| self.assemble(pivots, row, head, left))
            .collect()
    }

    pub(crate) fn reduce_one(
        &mut self,
        pivots: &Pivots,
        row: &Row,
        head: Head,
    ) -> Result<Option<Row>> {
        Ok(self
            .reduce(pivots, std::slice::from_ref(row), head)?
            .pop()
            .flatten())
    }
}
