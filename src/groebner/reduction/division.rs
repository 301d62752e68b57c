//! Long division as it is written on a blackboard, one line at a time. It shares no code with the matrices.

use std::sync::Arc;

use super::reducers::Reducers;
use crate::algebra::exponents::{degree, divides, excess, lcm};
use crate::algebra::{Field, Order, Polynomial, Result};
use crate::control::Control;

/// One line: what is left of the dividend, and what is done with its leading term.
#[derive(Clone, Debug)]
pub(crate) struct Line {
    pub left: Polynomial,
    /// The divisor and the term by which it is multiplied; `None` if the term goes to the remainder.
    pub step: Option<(usize, Polynomial)>,
}

#[derive(Clone, Debug)]
pub(crate) struct Division {
    pub divisors: Vec<Arc<Polynomial>>,
    pub lines: Vec<Line>,
    /// False if the lines outgrew their budget before the end.
    pub complete: bool,
    variables: usize,
    field: Field,
}

/// The most terms that the lines of a division hold in all.
const MAX_TERMS: usize = 300_000;

/// The S-polynomial of two monic polynomials whose leading terms come first.
pub(crate) fn s_polynomial(f: &Polynomial, g: &Polynomial, field: Field) -> Result<Polynomial> {
    let top = lcm(f.leading(), g.leading());
    let multiple =
        |p: &Polynomial| p.times(&Polynomial::monomial(excess(&top, p.leading())), field);
    Ok(multiple(f)?.minus(&multiple(g)?, field))
}

impl Division {
    /// A division that has no lines yet, by monic polynomials whose leading terms come first.
    pub(crate) fn by(divisors: Vec<Arc<Polynomial>>, order: &Order, field: Field) -> Self {
        Self {
            divisors,
            lines: Vec::new(),
            complete: false,
            variables: order.variables(),
            field,
        }
    }

    /// A division with its lines.
    pub(crate) fn new(
        dividend: &Polynomial,
        divisors: Vec<Arc<Polynomial>>,
        order: &Order,
        field: Field,
        control: &Control,
    ) -> Result<Self> {
        let mut lines = Vec::new();
        let blank = Self::by(divisors, order, field);
        let complete = blank.divide(dividend, order, control, |line| lines.push(line))?;
        Ok(Self {
            lines,
            complete,
            ..blank
        })
    }

    /// Gives each line away as it is found, and tells whether they have reached the end within their budget.
    ///
    /// It chooses among the divisors as Buchberger's algorithm does, so the remainder of an S-polynomial is the one that the run found.
    pub(crate) fn divide(
        &self,
        dividend: &Polynomial,
        order: &Order,
        control: &Control,
        mut give: impl FnMut(Line),
    ) -> Result<bool> {
        let Self {
            divisors, field, ..
        } = self;
        let field = *field;
        let mut reducers = Reducers::default();
        for (index, p) in divisors.iter().enumerate() {
            let ecart = p.degree() - degree(p.leading());
            reducers.supersede(ecart, |i| divides(p.leading(), divisors[i].leading()));
            reducers.insert(index, ecart);
        }
        let mut left = dividend.sorted(order);
        let mut terms = 0;
        while !left.is_zero() && terms < MAX_TERMS {
            control.spend(left.len())?;
            let fitting = reducers
                .indices()
                .find(|&i| divides(divisors[i].leading(), left.leading()));
            let step = fitting.map(|i| {
                (
                    i,
                    Polynomial::term(
                        left.coefficients()[0].clone(),
                        excess(left.leading(), divisors[i].leading()),
                    ),
                )
            });
            let taken = match &step {
                Some((i, factor)) => divisors[*i].times(factor, field)?,
                None => left.pick(&[0]),
            };
            let next = left.minus(&taken, field).sorted(order);
            terms += left.len() * (1 + left.bits() as usize / 512);
            give(Line {
                left: std::mem::replace(&mut left, next),
                step,
            });
        }
        Ok(left.is_zero())
    }

    /// The quotient of a divisor, or with `None` the remainder, after this many lines.
    pub(crate) fn gathered(&self, divisor: Option<usize>, lines: usize) -> Polynomial {
        let fitting = self
            .lines
            .iter()
            .take(lines)
            .filter(|line| line.step.as_ref().map(|step| step.0) == divisor);
        let terms = fitting.flat_map(|line| {
            line.step
                .as_ref()
                .map_or(&line.left, |step| &step.1)
                .owned_terms()
                .take(1)
        });
        Polynomial::sum(self.variables, self.field, terms)
    }
}
