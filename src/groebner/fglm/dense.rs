//! FGLM to lex on dense vectors, modulo a prime of 16 bits.
//!
//! Under lex the monomials come in *chains* m, mt, mt², …, where t is the last variable and the *head* m is free of it.
//! Along a chain one matrix gives all normal forms.

use std::collections::{BTreeMap, BTreeSet};

use crate::algebra::Result;
use crate::algebra::exponents::times_variable;
use crate::algebra::monomial::Monomial;
use crate::control::{Control, Work};
use crate::groebner::quotient::border::Quotient;
use crate::groebner::quotient::multiplication::FormMultiplication;
use crate::groebner::{Divisors, MarkedPolynomial, Ring};
use crate::matrix::{DenseEchelon, Row, Scalars};

/// The most monomials that are tested together.
const BATCH: usize = 16;

/// Dense vectors pay if this power of t has a quarter of the standard monomials in its normal form. It has fewer under
/// a symmetry that fixes t, so the rows of the matrix are asked too.
const TELLING_POWER: usize = 48;

pub(crate) fn suits(matrix: &FormMultiplication, control: &Control) -> Result<bool> {
    if matrix.is_dense() {
        return Ok(true);
    }
    let size = matrix.size();
    let mut form = vec![0; size];
    form[0] = 1;
    for _ in 0..TELLING_POWER {
        control.spend(size)?;
        form = matrix.apply(&form);
    }
    Ok(4 * form.iter().filter(|&&value| value != 0).count() >= size)
}

struct Search<'m> {
    matrix: &'m FormMultiplication<'m>,
    echelon: DenseEchelon,
    /// The monomials that were found independent, ascending.
    standard: Vec<Monomial>,
    relations: Divisors,
    /// The powers of t at which chains have ended. Others are likely to end there too.
    ends: BTreeSet<usize>,
}

impl Search<'_> {
    /// Adds the polynomial with this leading term and these coefficients of the standard monomials.
    fn relate(&mut self, ring: &mut Ring, leading: Monomial, coefficients: Vec<u32>) -> Result<()> {
        let tail = self.standard.iter().copied().zip(coefficients).rev();
        let all = std::iter::once((leading, 1)).chain(tail);
        let (terms, values) = all.filter(|&(_, value)| value != 0).unzip();
        let vector = ring.reducer.vector(Scalars::Small(values))?;
        self.relations
            .push(&ring.monomials, ring.poly(terms, vector));
        Ok(())
    }

    /// Tests the monomials of a chain, from its head and the normal form of that, up to the first that is not standard.
    fn follow(&mut self, ring: &mut Ring, head: Monomial, form: Vec<u32>) -> Result<()> {
        let size = form.len();
        let start = self.standard.len();
        let last = ring.monomials.variable(ring.variables() - 1)?;
        let mut chain = vec![head];
        let mut forms = vec![form];
        loop {
            ring.control()
                .spend(size * (self.standard.len() + 100) / 30)?;
            let power = chain.len() - 1;
            let next = ring.monomials.product(chain[power], last)?;
            let is_last = self.relations.find(&ring.monomials, next).is_some();
            let form = forms[forms.len() - 1].clone();
            if is_last || forms.len() == BATCH || self.ends.contains(&power) {
                let relation = self.echelon.extend(&std::mem::take(&mut forms));
                let length = self.echelon.rank() - start;
                self.standard
                    .splice(start.., chain[..length].iter().copied());
                ring.control().announce(format_args!(
                    "testing monomials: {} of {size} are standard",
                    self.standard.len()
                ));
                if let Some(coefficients) = relation {
                    self.ends.insert(length);
                    return self.relate(ring, chain[length], coefficients);
                } else if is_last {
                    return Ok(());
                }
            }
            chain.push(next);
            forms.push(self.matrix.apply(&form));
        }
    }
}

/// A normal form with all its zeros.
fn spread(quotient: &Quotient, form: &Row) -> Vec<u32> {
    let mut dense = vec![0; quotient.staircase.len()];
    let entries = form.columns.iter().zip(form.values());
    // The first entry is the scale, which is 1 in a field.
    for (&column, &value) in entries.skip(1) {
        dense[(column - quotient.base) as usize] = value;
    }
    dense
}

/// The reduced lex basis, from a reduced basis with its staircase and the matrix of the last variable.
pub(crate) fn convert(
    ring: &mut Ring,
    basis: &[MarkedPolynomial],
    staircase: Vec<Monomial>,
    matrix: &FormMultiplication,
) -> Result<Vec<MarkedPolynomial>> {
    let n = ring.variables();
    let size = staircase.len();
    let control = ring.control();
    control.cancel.make_room(2 * (size * size) as u64)?;
    let _section = control.parallel_section();
    let mut quotient = Quotient::new(Divisors::new(&ring.monomials, basis), staircase, n);
    let mut search = Search {
        matrix,
        echelon: DenseEchelon::new(matrix.p, size),
        standard: Vec::new(),
        relations: Divisors::new(&ring.monomials, []),
        ends: BTreeSet::new(),
    };
    // The exponents of each head to come, with the normal form of a divisor and the index of the variable that it lacks.
    let mut heads = BTreeMap::from([(vec![0; n], (quotient.one(ring)?, None))]);
    while let Some((exponents, (mut form, lacking))) = heads.pop_first() {
        let head = ring.monomials.intern(&exponents)?;
        if search.relations.find(&ring.monomials, head).is_some() {
            continue;
        }
        if let Some(index) = lacking {
            form = quotient.multiply(ring, index, &form)?;
        }
        Work::in_pool(|| search.follow(ring, head, spread(&quotient, &form)))?;
        // Each head is made once, by its last variable, whose products are the likeliest to be known.
        let first = exponents.iter().rposition(|&e| e > 0).unwrap_or(0);
        for index in first..n - 1 {
            heads.insert(
                times_variable(&exponents, index),
                (form.clone(), Some(index)),
            );
        }
    }
    Ok(search.relations.into_polys())
}
