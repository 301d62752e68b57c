//! The basis for general values of the parameters, by Kalkbrener's theorem on specialisation.

use std::sync::Arc;

use crate::algebra::exponents::divides;
use crate::algebra::{Order, Polynomial};
use crate::engine::Basis;

/// A Gröbner basis over the field of rational functions in the parameters.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GeneralBasis {
    /// Polynomials in the variables and the parameters. It is minimal, but need not be reduced.
    pub polynomials: Vec<Polynomial>,
    /// Polynomials in the parameters. Values at which none vanishes make this a Gröbner basis of the ideal with those values.
    pub conditions: Vec<Polynomial>,
    /// The elements of the ideal's basis that hold parameters alone. Unless all vanish, there is no solution.
    pub needed_for_solutions: Vec<Polynomial>,
}

impl Polynomial {
    /// Whether its leading term holds some variable, but none of the first so many.
    pub(crate) fn is_free_of_first(&self, count: usize) -> bool {
        self.leading()
            .iter()
            .position(|&e| e > 0)
            .is_some_and(|first| first >= count)
    }

    /// Runs of terms that agree in the first `variables` variables: that monomial, and its coefficient in the others.
    pub(crate) fn collected(&self, variables: usize) -> Vec<(Vec<u32>, Self)> {
        let indices: Vec<usize> = (0..self.len()).collect();
        let head = |index: usize| &self.monomial_at(index)[..variables];
        let without_head = |m: &[u32]| [&vec![0; variables], &m[variables..]].concat();
        let runs = indices.chunk_by(|&a, &b| head(a) == head(b));
        runs.map(|run| {
            (
                head(run[0]).to_vec(),
                self.pick(run).map_monomials(self.variables(), without_head),
            )
        })
        .collect()
    }
}

/// The variables that divide a polynomial, and what is left of it unless that is constant.
fn without_monomial_factors(p: &Polynomial) -> Vec<Polynomial> {
    let n = p.variables();
    let least: Vec<u32> = (0..n)
        .map(|index| p.monomials().map(|m| m[index]).min().unwrap_or(0))
        .collect();
    let variable =
        |index: usize| Polynomial::monomial((0..n).map(|i| u32::from(i == index)).collect());
    let mut factors: Vec<Polynomial> = (0..n)
        .filter(|&index| least[index] > 0)
        .map(variable)
        .collect();
    factors.extend((p.len() > 1).then(|| {
        p.map_monomials(n, |m| {
            m.iter().zip(&least).map(|(e, low)| e - low).collect()
        })
    }));
    factors
}

impl Basis {
    /// The basis for general values of the parameters. `None` if the order of this one has none.
    ///
    /// For an ideal with [`nonzero`](crate::Ideal::nonzero) polynomials, values are given after the saturation. Its
    /// conditions need not exclude the values at which such a polynomial vanishes.
    ///
    /// ```
    /// use gbwalk_tui::{Ideal, Options, convert};
    ///
    /// let ideal = Ideal::parse("variables: x\nparameters: a\n(a - 2)*x = 1")?;
    /// let general = convert(&ideal, &Options::default())?.for_general_values().unwrap();
    /// assert_eq!(ideal.format(&general.conditions[0]), "a - 2");
    /// # Ok::<(), gbwalk_tui::Error>(())
    /// ```
    pub fn for_general_values(&self) -> Option<GeneralBasis> {
        GeneralBasis::of(&self.polynomials, &self.order)
    }
}

impl GeneralBasis {
    /// From a reduced basis by ascending leading terms. `None` if the order has no parameters.
    pub(crate) fn of(basis: &[Arc<Polynomial>], order: &Order) -> Option<Self> {
        let n = order.without_parameters().variables();
        let free = order.without_algebraic().variables();
        if n == free {
            return None;
        }
        let mut general = Self {
            polynomials: Vec::new(),
            conditions: Vec::new(),
            needed_for_solutions: Vec::new(),
        };
        // Leading terms rise, so a divisor comes before its multiples.
        for p in basis
            .iter()
            .map(Arc::as_ref)
            .filter(|p| !p.is_free_of_first(free))
        {
            if p.leading()[..n].iter().all(|&e| e == 0) {
                general.needed_for_solutions.push(p.clone());
            }
            if general
                .polynomials
                .iter()
                .any(|kept| divides(&kept.leading()[..n], &p.leading()[..n]))
            {
                continue;
            }
            general.polynomials.push(p.clone());
            let (_, leading_coefficient) = &p.collected(n)[0];
            for factor in without_monomial_factors(leading_coefficient) {
                if !general.conditions.contains(&factor) {
                    general.conditions.push(factor);
                }
            }
        }
        Some(general)
    }
}
