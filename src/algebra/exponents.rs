//! Monomials as plain vectors of exponents.

pub(crate) fn divides(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(x, y)| x <= y)
}

pub(crate) fn lcm(a: &[u32], b: &[u32]) -> Vec<u32> {
    a.iter().zip(b).map(|(&x, &y)| x.max(y)).collect()
}

/// The part of a that b lacks: lcm(a, b)/b.
pub(crate) fn excess(a: &[u32], b: &[u32]) -> Vec<u32> {
    a.iter()
        .zip(b)
        .map(|(&x, &y)| x.saturating_sub(y))
        .collect()
}

#[inline]
pub(crate) fn degree(a: &[u32]) -> u64 {
    a.iter().map(|&e| u64::from(e)).sum()
}

/// The exponents of a power of one among so many variables.
pub(crate) fn power(variables: usize, index: usize, exponent: u32) -> Vec<u32> {
    let mut exponents = vec![0; variables];
    exponents[index] = exponent;
    exponents
}

pub(crate) fn times_variable(m: &[u32], index: usize) -> Vec<u32> {
    let mut product = m.to_vec();
    product[index] += 1;
    product
}
