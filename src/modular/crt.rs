//! Chinese remaindering on a product tree (von zur Gathen and Gerhard, "Modern Computer Algebra", 10.3).

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};

use crate::algebra::prime;
use crate::bigint::{product, residues};
use crate::matrix::vectorised;

/// The most primes in a leaf. Sums of so many products of a residue and a digit fit a word.
pub(super) const LEAF: usize = 128;
const DIGIT_BYTES: usize = 3;

/// A few primes, which are combined by one product of a matrix and a vector.
pub(super) struct Leaf {
    primes: Vec<u32>,
    product: BigUint,
    /// For each prime, the digits of the product of the others.
    cofactors: Vec<u32>,
    width: usize,
}

vectorised! {
    /// Adds to the sums each row of a matrix times its factor.
    fn add_rows(sums: &mut [u64], rows: &[u32], factors: &[u32]) {
        for (index, &factor) in factors.iter().enumerate() {
            let row = &rows[index * sums.len()..][..sums.len()];
            for k in 0..sums.len() {
                sums[k] = sums[k].wrapping_add(u64::from(factor) * u64::from(row[k]));
            }
        }
    }
}

impl Leaf {
    pub(super) fn new(primes: &[u32]) -> Self {
        let product: BigUint = primes.iter().copied().product();
        let width = (product.bits() as usize)
            .div_ceil(8 * DIGIT_BYTES)
            .next_multiple_of(8);
        let mut cofactors = Vec::with_capacity(width * primes.len());
        for &p in primes {
            let mut bytes: Vec<u8> = (&product / p)
                .iter_u64_digits()
                .flat_map(u64::to_le_bytes)
                .collect();
            bytes.resize(width * DIGIT_BYTES, 0);
            let digits = bytes.chunks_exact(DIGIT_BYTES);
            cofactors
                .extend(digits.map(|digit| u32::from_le_bytes([digit[0], digit[1], digit[2], 0])));
        }
        Self {
            primes: primes.to_vec(),
            product,
            cofactors,
            width,
        }
    }

    fn combine(&self, factors: &[u32]) -> BigUint {
        let mut sums = vec![0; self.width];
        add_rows(&mut sums, &self.cofactors, factors);
        let mut words = Vec::with_capacity(self.width);
        let mut carry = 0u128;
        // Four digits fill three words.
        for group in sums.chunks_exact(4) {
            carry += u128::from(group[0]) + (u128::from(group[1]) << 24);
            for (next, shift) in [(group[2], 16), (group[3], 8), (0, 0)] {
                words.push(carry as u32);
                carry = (carry >> 32) + (u128::from(next) << shift);
            }
        }
        words.extend([carry as u32, (carry >> 32) as u32]);
        BigUint::new(words)
    }
}

enum Node {
    Leaf(Arc<Leaf>),
    Pair {
        halves: Box<[Node; 2]>,
        product: BigUint,
        primes_in_first: usize,
    },
}

impl Node {
    fn new(leaves: &[Arc<Leaf>]) -> Self {
        if let [leaf] = leaves {
            return Self::Leaf(leaf.clone());
        }
        let (first, second) = leaves.split_at(leaves.len() / 2);
        let halves = Box::new([Self::new(first), Self::new(second)]);
        Self::Pair {
            product: product(halves[0].product(), halves[1].product()),
            primes_in_first: first.iter().map(|leaf| leaf.primes.len()).sum(),
            halves,
        }
    }

    fn product(&self) -> &BigUint {
        match self {
            Self::Leaf(leaf) => &leaf.product,
            Self::Pair { product, .. } => product,
        }
    }

    /// The sum over the primes of a factor times the product of the other primes.
    fn combine(&self, factors: &[u32]) -> BigUint {
        match self {
            Self::Leaf(leaf) => leaf.combine(factors),
            Self::Pair {
                halves,
                primes_in_first,
                ..
            } => {
                let [first, second] = &**halves;
                let (low, high) = factors.split_at(*primes_in_first);
                product(&first.combine(low), second.product())
                    + product(&second.combine(high), first.product())
            }
        }
    }
}

/// Everything that depends on the primes alone.
pub(super) struct Crt {
    root: Node,
    pub primes: Vec<u32>,
    /// For each prime p, the inverse modulo p of the product of the others.
    pub inverses: Vec<u32>,
}

impl Crt {
    pub(super) fn new(leaves: &[Arc<Leaf>]) -> Self {
        let root = Node::new(leaves);
        let primes: Vec<u32> = leaves
            .iter()
            .flat_map(|leaf| &leaf.primes)
            .copied()
            .collect();
        // Modulo one prime, all terms of this sum vanish but the product of the others.
        let sum = root.combine(&vec![1; primes.len()]);
        let others = residues(&sum, &primes).into_iter().zip(&primes);
        let inverses = others
            .map(|(rest, &p)| prime::inverse(rest.into(), p.into()) as u32)
            .collect();
        Self {
            root,
            primes,
            inverses,
        }
    }

    pub(super) fn modulus(&self) -> &BigUint {
        self.root.product()
    }

    /// The number whose residues, each multiplied by its entry of `inverses`, are these. It is at most about half the modulus in size.
    pub(super) fn combine(&self, factors: &[u32]) -> BigInt {
        // The sum is the modulus times that of these fractions, so floats give the quotient.
        let fractions = factors
            .iter()
            .zip(&self.primes)
            .map(|(&factor, &p)| f64::from(factor) / f64::from(p));
        let quotient = fractions.sum::<f64>().round() as u64;
        BigInt::from(self.root.combine(factors)) - BigInt::from(self.modulus() * quotient)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_is_found_from_its_residues() {
        let candidates = (0..1u32 << 31).rev();
        let primes: Vec<u32> = candidates
            .filter(|&p| prime::is_prime(p.into()))
            .take(3 * LEAF + 5)
            .collect();
        let leaves: Vec<_> = primes
            .chunks(LEAF)
            .map(|primes| Arc::new(Leaf::new(primes)))
            .collect();
        let crt = Crt::new(&leaves);
        for number in [BigInt::from(3).pow(7000), BigInt::from(-1)] {
            let factor = |(&p, &inverse): (&u32, &u32)| {
                prime::residue(&(&number * inverse), p.into()) as u32
            };
            let factors: Vec<u32> = primes.iter().zip(&crt.inverses).map(factor).collect();
            assert!(crt.combine(&factors) == number);
        }
        let leaf = &leaves[0];
        let sums_by = |form: fn(&mut [u64], &[u32], &[u32])| {
            let mut sums = vec![0; leaf.width];
            form(&mut sums, &leaf.cofactors, &leaf.primes);
            sums
        };
        assert!(add_rows::forms().all(|form| sums_by(form) == sums_by(add_rows::portable)));
    }
}
