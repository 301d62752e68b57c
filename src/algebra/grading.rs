//! Weights for which polynomials are homogeneous.

use num_bigint::BigInt;

use super::Span;
use super::exponents::degree;

/// With more variables the linear algebra would take longer than many a basis.
const MOST_VARIABLES: usize = 60;

/// Positive weights below 2³² under which each list of monomials has one degree, if a simple search finds some.
pub(crate) fn grading<'m, M: Iterator<Item = &'m [u32]>>(
    n: usize,
    supports: impl Iterator<Item = M>,
) -> Option<Vec<u32>> {
    let mut pairs = Vec::new();
    for mut monomials in supports {
        let first = monomials.next().unwrap_or_default();
        pairs.extend(monomials.map(|m| (first, m)));
    }
    if pairs.iter().all(|(a, b)| degree(a) == degree(b)) {
        return Some(vec![1; n]);
    } else if n > MOST_VARIABLES {
        return None;
    }
    let mut span = Span::default();
    for (first, other) in pairs {
        span.insert(
            other
                .iter()
                .zip(first)
                .map(|(&a, &b)| BigInt::from(a) - b)
                .collect(),
        );
        if span.dimension() == n {
            return None;
        }
    }
    let positive = |entry| u32::try_from(entry).ok().filter(|&entry| entry > 0);
    span.orthogonal(n).entries().iter().map(positive).collect()
}
