//! The solutions in a prime field, by back-substitution in the lex basis.

use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::{Coordinate, Solution, Solutions};
use crate::algebra::exponents::power;
use crate::algebra::{Field, Ideal, Order, Polynomial, Result, prime};
use crate::engine::arithmetic::Setting;
use crate::engine::{self, Basis, Origin, Request};
use crate::groebner::{MarkedLists, fglm};
use crate::trace::{Assurance, Silence};
use crate::univariate::Residues;

struct System<'s> {
    basis: &'s Basis,
    ring: Residues,
    setting: Setting<'s>,
}

impl System<'_> {
    /// The polynomial in the variable at an index, when the later ones have their values in the point.
    fn substituted(&self, p: &Polynomial, index: usize, point: &[u64]) -> Vec<u64> {
        let modulus = self.ring.p;
        let mut coefficients = vec![0; p.leading()[index] as usize + 1];
        for (coefficient, monomial) in p.terms() {
            let mut value = prime::residue(coefficient.numer(), modulus);
            for (&base, &exponent) in point.iter().zip(monomial).skip(index + 1) {
                value = self
                    .ring
                    .times(value, prime::power(base, exponent.into(), modulus));
            }
            let sum = &mut coefficients[monomial[index] as usize];
            *sum = (*sum + value) % modulus;
        }
        self.ring.difference(&coefficients, &[])
    }

    fn points(&self, lex: &Basis) -> Result<Vec<Vec<u64>>> {
        let n = self.basis.order.variables();
        let mut points = vec![vec![0; n]];
        for index in (0..n).rev() {
            let begins_here =
                |p: &&Polynomial| p.leading().iter().position(|&e| e > 0) == Some(index);
            let mut longer = Vec::new();
            for mut point in points {
                let equations = lex
                    .polynomials()
                    .filter(begins_here)
                    .map(|p| self.substituted(p, index, &point));
                let common = equations.fold(Vec::new(), |common, equation| {
                    self.ring.gcd(&common, &equation)
                });
                self.setting.control.spend(1000)?;
                for root in self.ring.roots(&common, self.setting.control)? {
                    point[index] = root;
                    longer.push(point.clone());
                }
            }
            points = longer;
        }
        Ok(points)
    }

    /// The number of solutions with multiplicity, when a polynomial in each variable joins the ideal.
    fn count_with(&self, univariate: impl Iterator<Item = Vec<u64>>) -> Result<usize> {
        let n = self.basis.order.variables();
        let field = self.setting.field;
        let mut generators = Vec::new();
        for (index, coefficients) in univariate.enumerate() {
            let values = coefficients
                .into_iter()
                .map(|value| Field::balanced(value, self.ring.p));
            let powers = (0..).map(|exponent| power(n, index, exponent));
            generators.push(Polynomial::sum(n, field, values.zip(powers)));
        }
        let extended = self.basis.extended(&generators, self.setting)?;
        let count = extended.solutions(self.setting.control)?;
        Ok(count.and_then(|count| count.to_usize()).unwrap_or(0))
    }

    /// The number of distinct solutions, and the multiplicity of each point.
    fn multiplicities(&self, points: &[Vec<u64>]) -> Result<(usize, Vec<usize>)> {
        let ring = self.ring;
        let lex = Order::lex(self.basis.order.variables());
        let mut factors = Vec::new();
        for index in 0..self.basis.order.variables() {
            let (eliminant, _) = self.setting.compute_silently(
                self.basis.polynomials(),
                &self.basis.order,
                &|ring, reporter, basis| {
                    let eliminant = fglm::search(ring, reporter, &basis, &lex, &[index], &[])?;
                    Ok(MarkedLists::one(eliminant, &lex))
                },
            )?;
            factors.push(ring.squarefree_factors(&self.substituted(&eliminant[0], index, &[])));
        }
        // By Seidenberg's lemma, the squarefree parts make the ideal radical.
        let squarefree = |factors: &Vec<(usize, Vec<u64>)>| {
            factors
                .iter()
                .fold(vec![1], |all, (_, factor)| ring.product(&all, factor))
        };
        let distinct = self.count_with(factors.iter().map(squarefree))?;
        // The part of each eliminant that vanishes at a point leaves that point alone, with its multiplicity.
        let local = |(factors, &value): (&Vec<(usize, Vec<u64>)>, &u64)| {
            let linear = [ring.negated(value), 1];
            let vanishing = factors
                .iter()
                .find(|(_, factor)| ring.gcd(factor, &linear).len() > 1);
            (0..vanishing.map_or(1, |(times, _)| *times))
                .fold(vec![1], |power, _| ring.product(&power, &linear))
        };
        let multiplicity = |point: &Vec<u64>| {
            let parts: Vec<Vec<u64>> = factors.iter().zip(point).map(local).collect();
            if parts.iter().all(|part| part.len() == 2) {
                Ok(1)
            } else {
                self.count_with(parts.into_iter())
            }
        };
        Ok((
            distinct,
            points.iter().map(multiplicity).collect::<Result<_>>()?,
        ))
    }
}

/// For an ideal from grevlex to lex that has `count` solutions with multiplicity, and its reduced basis.
pub(super) fn solve(
    ideal: &Ideal,
    basis: &Basis,
    count: usize,
    setting: Setting,
) -> Result<Solutions> {
    let system = System {
        basis,
        ring: Residues {
            p: ideal.field.characteristic(),
        },
        setting,
    };
    let request = Request {
        origin: Some(Origin::start(basis.clone())),
        ..Request::new(ideal, &setting.options())
    };
    let lex = engine::run(&request, setting.control, &mut Silence)?;
    setting.control.announce("finding the roots in the field");
    let mut points = system.points(&lex)?;
    points.sort_unstable();
    let last = system.substituted(&lex.polynomials[0], ideal.variables.len() - 1, &[]);
    let (distinct, multiplicities) = if last.len() > count && system.ring.is_squarefree(&last) {
        (count, vec![1; points.len()])
    } else {
        system.multiplicities(&points)?
    };
    let coordinate = |&value: &u64| Coordinate {
        re: value.to_string(),
        im: "0".into(),
        exact: Some(BigRational::from_integer(value.into())),
    };
    let solution = |(point, multiplicity): (&Vec<u64>, usize)| Solution {
        real: true,
        multiplicity,
        coordinates: point.iter().map(coordinate).collect(),
    };
    Ok(Solutions {
        distinct,
        with_multiplicity: count,
        real: points.len(),
        points: points.iter().zip(multiplicities).map(solution).collect(),
        ..Solutions::unlisted(Some(Vec::new()), Assurance::Exact)
    })
}
