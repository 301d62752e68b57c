//! The two inner loops of arithmetic on vectors modulo a prime below 2³¹.

use crate::matrix::vectorised;

const LOW: u64 = 0xFFFF_FFFF;

/// The residue of a number below 2p. AVX2 chooses by a sign in one instruction, but has no minimum of words.
#[inline(always)]
fn lowered(number: u64, p: u64) -> u64 {
    let less = number.wrapping_sub(p);
    if (less as i64) < 0 { number } else { less }
}

vectorised! {
    /// Adds a multiple of the source to the target, by Shoup's multiplication.
    pub(crate) fn add_multiple(target: &mut [u64], source: &[u64], factor: u32, p: u32) {
        let factor = u64::from(factor);
        let p = u64::from(p);
        let ratio = ((factor << 32) / p) & LOW;
        let length = target.len().min(source.len());
        for k in 0..length {
            let value = source[k] & LOW;
            let quotient = (value * ratio) >> 32;
            let product = (value * factor).wrapping_sub(quotient * p);
            target[k] = lowered(target[k].wrapping_add(lowered(product, p)), p);
        }
    }
}

vectorised! {
    /// The sum of the products. The high halves are summed apart, so nothing is lost when the whole wraps.
    pub(crate) fn dot(a: &[u64], b: &[u64]) -> u128 {
        let mut wrapped = 0u64;
        let mut high = 0u64;
        for k in 0..a.len().min(b.len()) {
            let product = (a[k] & LOW) * (b[k] & LOW);
            wrapped = wrapped.wrapping_add(product);
            high = high.wrapping_add(product >> 32);
        }
        (u128::from(high) << 32) + u128::from(wrapped.wrapping_sub(high << 32))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_form_agrees_with_wide_arithmetic() {
        let mut rng = fastrand::Rng::with_seed(1);
        for p in [2u64, 32003, 2_147_483_647] {
            let [a, b] = [(); 2].map(|()| {
                (0..77)
                    .map(|_| p - 1 - rng.u64(..p.min(50)))
                    .collect::<Vec<_>>()
            });
            let products = a.iter().zip(&b).map(|(&x, &y)| u128::from(x * y));
            let sum: u128 = products.sum();
            assert!(
                dot::forms()
                    .chain([dot::portable as _])
                    .all(|form| form(&a, &b) == sum)
            );
            let want: Vec<u64> = a
                .iter()
                .zip(&b)
                .map(|(x, y)| (x + (p - 1) * y) % p)
                .collect();
            for form in add_multiple::forms().chain([add_multiple::portable as _]) {
                let mut target = a.clone();
                form(&mut target, &b, p as u32 - 1, p as u32);
                assert_eq!(target, want);
            }
        }
    }
}
