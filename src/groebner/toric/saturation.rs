//! Choosing few variables by which to saturate the binomials of a lattice basis. Each costs a Gröbner basis.
//!
//! Hemmecke and Malkin, J. Symbolic Comput. 44 (2009), §3.1, spread units along the binomials. Solving binomials for
//! variables of their own, as their project-and-lift does, often needs far fewer.

use super::completion::Binomial;
use crate::algebra::Result;
use crate::control::Control;

/// The indices of the variables of a term that are no units yet.
fn lacking(term: &[u32], is_unit: &[bool]) -> Vec<usize> {
    let indices = 0..term.len();
    indices
        .filter(|&index| term[index] > 0 && !is_unit[index])
        .collect()
}

/// Variables that make all of the binomials' variables units, together with those that are units already.
///
/// Once one term of a binomial is a unit, so is the other, and that covers the rest.
pub(super) fn spreading(binomials: &[&Binomial], mut is_unit: Vec<bool>) -> Vec<usize> {
    let mut chosen = Vec::new();
    loop {
        let terms = binomials
            .iter()
            .map(|binomial| binomial.0.each_ref().map(|term| lacking(term, &is_unit)));
        let open = terms.filter(|[a, b]| a.len() + b.len() > 0);
        let Some(mut nearest) = open.min_by_key(|[a, b]| a.len().min(b.len())) else {
            return chosen;
        };
        nearest.sort_by_key(Vec::len);
        chosen.extend(&nearest[0]);
        for &index in nearest.iter().flatten() {
            is_unit[index] = true;
        }
    }
}

/// Variables with whose inverses each binomial reads xᵈ = m, for a variable x that stands in no other.
///
/// The ring is then a free module over that of the other variables, so no variable divides zero.
fn solving(binomials: &[Binomial], n: usize) -> Option<Vec<usize>> {
    let mut uses = vec![0; n];
    let mut is_unit = vec![false; n];
    let terms = || binomials.iter().flat_map(|binomial| &binomial.0);
    for index in terms().flat_map(|term| lacking(term, &is_unit)) {
        uses[index] += 1;
    }
    for binomial in binomials {
        let beside_own = |term: &Vec<u32>| {
            let mut variables = lacking(term, &is_unit);
            let own = variables.iter().position(|&index| uses[index] == 1)?;
            variables.remove(own);
            Some(variables)
        };
        let fewest = binomial
            .0
            .iter()
            .filter_map(beside_own)
            .min_by_key(Vec::len)?;
        fewest.into_iter().for_each(|index| is_unit[index] = true);
    }
    Some((0..n).filter(|&index| is_unit[index]).collect())
}

/// Generators of the same lattice, in which each entry ±1 that can be a pivot is alone in its column.
///
/// `None` if an exponent would grow too large.
fn echelon(binomials: &[Binomial], n: usize, control: &Control) -> Result<Option<Vec<Binomial>>> {
    let mut rows: Vec<Vec<i64>> = binomials.iter().map(|b| b.vector().collect()).collect();
    let mut done = 0;
    for column in 0..n {
        let Some(found) = (done..rows.len()).find(|&row| rows[row][column].abs() == 1) else {
            continue;
        };
        let pivot = rows.remove(found);
        for row in rows.iter_mut().filter(|row| row[column] != 0) {
            control.spend(2 * n)?;
            let factor = row[column] * pivot[column];
            for (entry, &other) in row.iter_mut().zip(&pivot) {
                let difference = i128::from(*entry) - i128::from(factor) * i128::from(other);
                let Ok(short) = i32::try_from(difference) else {
                    return Ok(None);
                };
                *entry = short.into();
            }
        }
        rows.insert(done, pivot);
        done += 1;
    }
    rows.retain(|row| row.iter().any(|&entry| entry != 0));
    let binomials = rows.iter().map(|row| Binomial::of(row.iter().copied()));
    binomials.collect::<Result<_>>().map(Some)
}

/// Binomials that span the same lattice, and variables by which they saturate to its ideal.
pub(super) fn plan(
    binomials: &[Binomial],
    n: usize,
    control: &Control,
) -> Result<(Vec<Binomial>, Vec<usize>)> {
    let usual = spreading(&Vec::from_iter(binomials), vec![false; n]);
    // The exponents of an echelon form can be far higher, so it has to save much.
    if let Some(solved) = echelon(binomials, n, control)?
        && let Some(few) = solving(&solved, n).filter(|few| 2 * few.len() <= usual.len())
    {
        return Ok((solved, few));
    }
    Ok((binomials.to_vec(), usual))
}
