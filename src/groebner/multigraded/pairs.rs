//! The criteria of Gebauer and Möller for a basis in which no leading term divides another.

use std::ops::ControlFlow;

use super::basis::Basis;
use crate::groebner::ring::packed::Packed;

impl<const N: usize> Basis<N> {
    /// The earlier polynomials whose pairs with the one at an index pass the product criterion and criteria M and F.
    ///
    /// There is one for each minimal generator of the quotient of the earlier leading terms by the new one.
    pub(super) fn partners(&self, new: usize, variables: usize) -> Vec<usize> {
        let leading = &self.leading_terms[new];
        let mut minimal = Vec::new();
        // A variable among those generators rules out most others. Those that are left divide this bound.
        let mut bound = Packed([u8::MAX; N]);
        for variable in 0..variables {
            let mut product = *leading;
            product.0[variable] = product.0[variable].saturating_add(1);
            if let Some(partner) = self
                .index
                .first_divisor(&product)
                .filter(|&partner| partner < new)
            {
                minimal.push(partner);
                bound.0[variable] = leading.0[variable];
            }
        }
        let is_coprime = |partner: usize| {
            self.leading_terms[partner].excess(leading) == self.leading_terms[partner]
        };
        let mut others = Vec::new();
        self.index.visit(&bound, 0, |partner| {
            if partner >= new {
                return ControlFlow::Break(());
            }
            let degree = self.leading_terms[partner].excess(leading).degree();
            others.push((degree, !is_coprime(partner), partner as u32));
            ControlFlow::Continue(())
        });
        others.sort_unstable();
        let mut quotients: Vec<Packed<N>> = Vec::new();
        for (.., partner) in others {
            let quotient = self.leading_terms[partner as usize].excess(leading);
            if !quotients.iter().any(|known| known.divides(&quotient)) {
                quotients.push(quotient);
                minimal.push(partner as usize);
            }
        }
        let are_monomials = |partner: usize| self.terms[partner].len() + self.terms[new].len() == 2;
        minimal.retain(|&partner| !is_coprime(partner) && !are_monomials(partner));
        minimal
    }

    /// Criterion B: a later leading term divides the lcm of the pair, and makes a smaller lcm with each of its two.
    pub(super) fn is_needless(&self, pair: [usize; 2], lcm: &Packed<N>) -> bool {
        let witness = self.index.visit(lcm, pair[1], |third| {
            let is_smaller =
                |&own: &usize| self.leading_terms[own].lcm(&self.leading_terms[third]) != *lcm;
            match third > pair[1] && pair.iter().all(is_smaller) {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            }
        });
        witness.is_some()
    }
}
