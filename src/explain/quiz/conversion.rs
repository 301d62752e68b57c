//! The conversion of a step as one does it by hand: Buchberger's algorithm on the initial forms.

use std::sync::Arc;

use crate::algebra::exponents::{degree, divides, excess, lcm};
use crate::algebra::{Field, Order, Polynomial, Result};
use crate::control::Control;
use crate::explain::terms::{Emphasis, Row};
use crate::groebner::reduction::division::{Division, s_polynomial};

/// A conversion is asked for only if so few S-polynomials leave a remainder. The student is told that the others leave none.
const MOST_REMAINDERS: usize = 2;

/// The work of one division. One that is worth doing by hand takes far less.
const DIVISION_WORK: i64 = 20_000;

/// The most polynomials that are met while the divisors are tried in every sequence.
const MOST_MET: usize = 500;

/// An S-polynomial that leaves a remainder.
#[derive(Clone, Debug)]
pub(crate) struct Pair {
    /// The forms and the earlier remainders, each monic and led as it is beyond the wall.
    pub list: Vec<Row>,
    /// Where its two polynomials stand in that list.
    pub members: [usize; 2],
    pub s_polynomial: Row,
    /// Made monic.
    pub remainder: Row,
}

impl Pair {
    /// As in `S(g2, g3)`.
    pub(super) fn name(&self) -> String {
        let [first, second] = self.members.map(|index| &self.list[index].label);
        format!("S({first}, {second})")
    }

    /// Each remainder that some sequence of divisors gives. Nothing if there are too many ways to try.
    pub(super) fn all_remainders(&self, field: Field) -> Result<Option<Vec<Polynomial>>> {
        let mut met = vec![(*self.s_polynomial.polynomial).clone()];
        let mut remainders = Vec::new();
        for index in 0..MOST_MET {
            let Some(p) = met.get(index).cloned() else {
                return Ok(Some(remainders));
            };
            let mut is_reduced = true;
            for (coefficient, term) in p.terms() {
                let divisors = self.list.iter().map(|row| &row.polynomial);
                for divisor in divisors.filter(|divisor| divides(divisor.leading(), term)) {
                    let factor =
                        Polynomial::term(coefficient.clone(), excess(term, divisor.leading()));
                    let next = p.minus(&divisor.times(&factor, field)?, field);
                    met.extend((!met.contains(&next)).then_some(next));
                    is_reduced = false;
                }
            }
            remainders.extend(is_reduced.then_some(p));
        }
        Ok(None)
    }

    /// The least common multiple of the two leading terms.
    pub(super) fn top(&self) -> Vec<u32> {
        top(&self.list, self.members)
    }
}

fn top(list: &[Row], [i, j]: [usize; 2]) -> Vec<u32> {
    lcm(list[i].polynomial.leading(), list[j].polynomial.leading())
}

/// The remainder on division by monic rows, unless that is too much work.
pub(super) fn remainder(
    p: &Polynomial,
    rows: &[Row],
    order: &Order,
    field: Field,
) -> Result<Option<Polynomial>> {
    let divisors = rows.iter().map(|row| row.polynomial.clone()).collect();
    let divide = |control: &Control| Division::new(p, divisors, order, field, control);
    let division = Control::default().attempt(DIVISION_WORK, divide)?;
    Ok(division.map(|division| division.gathered(None, usize::MAX)))
}

fn monic(label: &str, p: &Polynomial, order: &Order, field: Field) -> Row {
    let p = p.sorted(order);
    let p = p.scaled(&p.coefficients()[0].recip(), field);
    Row::new(label, Arc::new(p), order, Emphasis::Lead)
}

/// The pairs that leave a remainder, by ascending least common multiple, and the list that they make a Gröbner basis.
/// Nothing if they are too many.
pub(super) fn by_hand(
    forms: &[Row],
    order: &Order,
    field: Field,
) -> Result<Option<(Vec<Pair>, Vec<Row>)>> {
    let led = |row: &Row| monic(&row.label, &row.polynomial, order, field);
    let mut list: Vec<Row> = forms.iter().map(led).collect();
    let with = |j: usize| (0..j).map(move |i| [i, j]);
    let mut waiting: Vec<[usize; 2]> = (0..list.len()).flat_map(with).collect();
    let mut pairs = Vec::new();
    loop {
        waiting.sort_by(|&a, &b| {
            order
                .compare(&top(&list, b), &top(&list, a))
                .then(b.cmp(&a))
        });
        let Some(members) = waiting.pop() else {
            return Ok(Some((pairs, list)));
        };
        let [f, g] = members.map(|index| &list[index].polynomial);
        let are_coprime = degree(&top(&list, members)) == degree(f.leading()) + degree(g.leading());
        if are_coprime {
            continue;
        }
        let difference = s_polynomial(f, g, field)?;
        match remainder(&difference, &list, order, field)? {
            Some(left) if left.is_zero() => {}
            Some(left) if pairs.len() < MOST_REMAINDERS => {
                let remainder = monic(&format!("r{}", pairs.len() + 1), &left, order, field);
                pairs.push(Pair {
                    list: list.clone(),
                    members,
                    s_polynomial: Row::new("", Arc::new(difference), order, Emphasis::Unmarked),
                    remainder: remainder.clone(),
                });
                waiting.extend(with(list.len()));
                list.push(remainder);
            }
            _ => return Ok(None),
        }
    }
}
