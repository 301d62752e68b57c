//! The solutions in a finite field, by back-substitution in the lex basis.

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive, Zero};

use super::{Coordinate, Solution, Solutions};
use crate::algebra::exponents::power;
use crate::algebra::{Ideal, Order, Polynomial, Result};
use crate::engine::arithmetic::Setting;
use crate::engine::{self, Basis, Origin, Request};
use crate::groebner::{MarkedLists, Task, fglm};
use crate::trace::{Assurance, Silence};
use crate::univariate::{
    Extension, Factoring, FiniteField, IntegerPolynomial, LongResidues, Over, Residues,
};

struct System<'s, F: FiniteField> {
    basis: &'s Basis,
    field: F,
    /// The name of the field's generator, unless that is a prime field. It is then the last variable.
    generator: Option<&'s String>,
    setting: Setting<'s>,
}

/// The factors of a polynomial, each with its multiplicity.
type Factors<F> = Vec<(usize, Over<F>)>;

impl<F: FiniteField> System<'_, F> {
    fn unknowns(&self) -> usize {
        self.basis.order.variables() - usize::from(self.generator.is_some())
    }

    /// A point none of whose unknowns has its value yet.
    fn origin(&self) -> Over<F> {
        let mut point = vec![Default::default(); self.unknowns()];
        point.extend(
            self.generator
                .map(|_| self.field.element(&[0.into(), 1.into()])),
        );
        point
    }

    /// The polynomial in the variable at an index, when the later ones have their values in the point.
    fn substituted(&self, p: &Polynomial, index: usize, point: &[F::Element]) -> Over<F> {
        let field = &self.field;
        let mut coefficients = vec![Default::default(); p.leading()[index] as usize + 1];
        for (coefficient, monomial) in p.terms() {
            let mut value = field.element(std::slice::from_ref(coefficient.numer()));
            let later = point.iter().zip(monomial).skip(index + 1);
            for (base, &exponent) in later.filter(|(_, exponent)| **exponent > 0) {
                value = field.multiply(&value, &field.power(base, &exponent.into()));
            }
            let sum = &mut coefficients[monomial[index] as usize];
            *sum = field.add(sum, &value);
        }
        field.difference(&coefficients, &[])
    }

    /// The gcd of the polynomials of the lex basis that begin with the variable at an index, at a point.
    fn fibre(&self, lex: &Basis, index: usize, point: &[F::Element]) -> Result<Over<F>> {
        let begins_here = |p: &&Polynomial| p.leading().iter().position(|&e| e > 0) == Some(index);
        let mut equations = lex.polynomials().filter(begins_here);
        equations.try_fold(Vec::new(), |common, p| {
            let next = self.substituted(p, index, point);
            self.field.gcd(&common, &next, self.setting.control)
        })
    }

    fn points(&self, lex: &Basis) -> Result<Vec<Over<F>>> {
        let control = self.setting.control;
        let mut points = vec![self.origin()];
        for index in (0..self.unknowns()).rev() {
            let mut longer = Vec::new();
            for mut point in points {
                control.spend(1000)?;
                for root in self
                    .field
                    .roots(&self.fibre(lex, index, &point)?, control)?
                {
                    point[index] = root;
                    longer.push(point.clone());
                }
            }
            points = longer;
        }
        points.sort_unstable();
        Ok(points)
    }

    /// The number of solutions with multiplicity, when a polynomial in each unknown joins the ideal.
    fn count_with(&self, univariate: Vec<Over<F>>) -> Result<usize> {
        let n = self.basis.order.variables();
        let mut generators = Vec::new();
        for (index, coefficients) in univariate.into_iter().enumerate() {
            let mut terms = Vec::new();
            for (exponent, coefficient) in (0..).zip(&coefficients) {
                for (of_generator, digit) in (0..).zip(self.field.digits(coefficient)) {
                    let mut monomial = power(n, index, exponent);
                    monomial[n - 1] += of_generator;
                    terms.push((digit.into(), monomial));
                }
            }
            generators.push(Polynomial::sum(n, self.setting.field, terms));
        }
        let extended = self.basis.extended(&generators, self.setting)?;
        let count = extended.solutions(self.setting.control)?;
        Ok(count.and_then(|count| count.to_usize()).unwrap_or(0) / self.field.degree())
    }

    /// The number of distinct solutions, and the multiplicity of each point.
    fn multiplicities(&self, points: &[Over<F>]) -> Result<(usize, Vec<usize>)> {
        let Self {
            basis,
            field,
            setting,
            ..
        } = self;
        let control = setting.control;
        let lex = Order::lex(basis.order.variables());
        let mut factors = Vec::new();
        for index in 0..self.unknowns() {
            let task: &Task = &|ring, reporter, basis| {
                let eliminant = fglm::search(ring, reporter, &basis, &lex, &[index], &[])?;
                Ok(MarkedLists::one(eliminant, &lex))
            };
            let (eliminant, _) =
                setting.compute_silently(basis.polynomials(), &basis.order, task)?;
            let eliminant = self.substituted(&eliminant[0], index, &[]);
            factors.push(field.squarefree_factors(&eliminant, control)?);
        }
        // By Seidenberg's lemma, the squarefree parts make the ideal radical.
        let product = |factors: Vec<&[F::Element]>| {
            let mut factors = factors.into_iter();
            factors.try_fold(vec![field.one()], |all, factor| {
                field.product(&all, factor, control)
            })
        };
        let squarefree =
            |factors: &Factors<F>| product(factors.iter().map(|(_, factor)| &factor[..]).collect());
        let distinct = self.count_with(factors.iter().map(squarefree).collect::<Result<_>>()?)?;
        // The part of each eliminant that vanishes at a point leaves that point alone, with its multiplicity.
        let local = |(factors, value): (&Factors<F>, &F::Element)| {
            let linear = [field.negate(value), field.one()];
            for (times, factor) in factors {
                if field.gcd(factor, &linear, control)?.len() > 1 {
                    return product(vec![&linear; *times]);
                }
            }
            Ok(linear.to_vec())
        };
        let multiplicity = |point: &Over<F>| {
            let parts: Vec<Over<F>> = factors
                .iter()
                .zip(point)
                .map(local)
                .collect::<Result<_>>()?;
            if parts.iter().all(|part| part.len() == 2) {
                Ok(1)
            } else {
                self.count_with(parts)
            }
        };
        let multiplicities = points.iter().map(multiplicity).collect::<Result<_>>()?;
        Ok((distinct, multiplicities))
    }

    fn coordinate(&self, value: &F::Element) -> Coordinate {
        let digits = self.field.digits(value);
        let name = self.generator.map_or("", String::as_str);
        let term = |(exponent, digit): (usize, &BigInt)| {
            let factor = if digit.is_one() {
                String::new()
            } else {
                format!("{digit}*")
            };
            match exponent {
                0 => digit.to_string(),
                1 => format!("{factor}{name}"),
                _ => format!("{factor}{name}^{exponent}"),
            }
        };
        let terms = digits
            .iter()
            .enumerate()
            .rev()
            .filter(|(_, digit)| !digit.is_zero());
        let terms: Vec<String> = terms.map(term).collect();
        let integer = (digits.len() < 2).then(|| digits.first().cloned().unwrap_or_default());
        Coordinate {
            re: integer
                .as_ref()
                .map_or_else(|| terms.join(" + "), BigInt::to_string),
            im: "0".into(),
            exact: integer.map(Into::into),
        }
    }

    fn solutions(&self, lex: &Basis, count: usize) -> Result<Solutions> {
        let points = self.points(lex)?;
        let last = self.fibre(lex, self.unknowns() - 1, &self.origin())?;
        let control = self.setting.control;
        let (distinct, multiplicities) =
            if last.len() > count && self.field.is_squarefree(&last, control)? {
                (count, vec![1; points.len()])
            } else {
                self.multiplicities(&points)?
            };
        let solution = |(point, multiplicity): (&Over<F>, usize)| Solution {
            real: true,
            multiplicity,
            coordinates: point.iter().map(|value| self.coordinate(value)).collect(),
        };
        Ok(Solutions {
            distinct,
            with_multiplicity: count,
            real: points.len(),
            points: points.iter().zip(multiplicities).map(solution).collect(),
            ..Solutions::unlisted(Some(Vec::new()), Assurance::Exact)
        })
    }
}

/// For an ideal that has `count` solutions with multiplicity, and its reduced grevlex basis.
pub(super) fn solve(
    ideal: &Ideal,
    basis: &Basis,
    count: usize,
    setting: Setting,
) -> Result<Solutions> {
    let plain = Ideal::unnamed(ideal.variables.len(), ideal.field, Vec::new());
    let request = Request {
        origin: Some(Origin::start(basis.clone())),
        ..Request::new(&plain, &setting.options())
    };
    let lex = engine::run(&request, setting.control, &mut Silence)?;
    setting.control.announce("finding the roots in the field");
    let p = ideal.field.modulus();
    match p.to_u64() {
        Some(p) => solve_over(Residues { p }, ideal, [basis, &lex], count, setting),
        None => solve_over(LongResidues { p }, ideal, [basis, &lex], count, setting),
    }
}

/// The same from the lex basis too, with the arithmetic of the ideal's prime field.
fn solve_over<F: FiniteField>(
    base: F,
    ideal: &Ideal,
    [basis, lex]: [&Basis; 2],
    count: usize,
    setting: Setting,
) -> Result<Solutions> {
    let generator = ideal.algebraic_numbers().first();
    let Some(minimal) = ideal.algebraic.first() else {
        let system = System {
            basis,
            field: base,
            generator,
            setting,
        };
        return system.solutions(lex, count);
    };
    let modulus = base.monic(&IntegerPolynomial::of(minimal).image(&base));
    let system = System {
        basis,
        field: Extension { base, modulus },
        generator,
        setting,
    };
    system.solutions(lex, count)
}
