//! The elimination ideal on parallel lines in the space of the kept variables.
//!
//! Let z be the last of those. A line is given by xᵢ + aᵢ·z = cᵢ for each other one, with the *slopes* aᵢ and the
//! *point* c. With these equations the ideal has finitely many solutions, and FGLM finds the minimal polynomial of z.

use std::array::from_fn;

use num_rational::BigRational;
use num_traits::One;
use rayon::prelude::*;

use super::newton::Sample;
use super::projection::{Projection, finite_section};
use crate::algebra::exponents::power;
use crate::algebra::{Field, Order, Polynomial, Result, prime};
use crate::control::Control;
use crate::groebner::{MarkedPolynomial, Reporter, Ring, fglm};
use crate::matrix::{LANES, Lanes, Program};

const LINES_TO_LEARN_ON: usize = 5;

/// The lines of one direction, in a prime field of one word.
pub(super) struct Lines<'l> {
    pub projection: &'l Projection<'l>,
    pub field: Field,
    pub slopes: Vec<u64>,
}

/// What one line tells about all the others, in every field.
pub(super) struct Pattern {
    /// That of the minimal polynomial.
    pub degree: usize,
    learned: Option<LearnedLine>,
}

/// The row operations on one line.
struct LearnedLine {
    program: Program,
    /// The coefficients of the generators, in the sequence in which the program reads them.
    generators: Vec<Vec<BigRational>>,
    /// The exponent of z in each term of the result.
    exponents: Vec<usize>,
}

impl<'l> Lines<'l> {
    pub(super) fn random(
        projection: &'l Projection,
        field: Field,
        rng: &mut fastrand::Rng,
    ) -> Self {
        let mut lines = Self {
            projection,
            field,
            slopes: Vec::new(),
        };
        lines.slopes = lines.random_point(rng);
        lines
    }

    /// None of its coordinates is zero.
    pub(super) fn random_point(&self, rng: &mut fastrand::Rng) -> Vec<u64> {
        let others = &self.projection.kept[1..];
        let p = self.field.characteristic();
        others.iter().map(|_| rng.u64(1..p)).collect()
    }

    fn z(&self) -> usize {
        self.projection.kept[self.slopes.len()]
    }

    fn equations(&self, point: &[u64]) -> Vec<Polynomial> {
        let n = self.projection.variables;
        let p = self.field.characteristic();
        let equation = |(&x, (&slope, &value)): (&usize, (&u64, &u64))| {
            let terms = [
                (BigRational::one(), power(n, x, 1)),
                (Field::balanced(slope, p), power(n, self.z(), 1)),
                (-Field::balanced(value, p), vec![0; n]),
            ];
            Polynomial::sum(n, self.field, terms)
        };
        let coefficients = self.slopes.iter().zip(point);
        let kept = self.projection.kept.iter();
        kept.zip(coefficients).map(equation).collect()
    }

    /// `None` unless there are solutions above the line, and finitely many.
    fn minimal_polynomial(
        &self,
        ring: &mut Ring,
        point: &[u64],
    ) -> Result<Option<MarkedPolynomial>> {
        let grevlex = &Order::grevlex(self.projection.variables);
        let equations = self.equations(point);
        let Some(basis) = finite_section(ring, self.projection.generators, &equations, grevlex)?
        else {
            return Ok(None);
        };
        let reporter = &mut Reporter::silent();
        Ok(fglm::search(ring, reporter, &basis, grevlex, &[self.z()], &[])?.pop())
    }

    fn ring<'c>(&self, control: &'c Control) -> Ring<'c> {
        Ring::new(self.field, self.projection.variables, control)
    }

    /// Learns on a random line. A term may vanish there by accident, so it tries others until the operations carry over.
    ///
    /// The last line is taken untried. If its operations fit no other line, each of those is computed whole.
    pub(super) fn learn(
        &self,
        rng: &mut fastrand::Rng,
        control: &Control,
    ) -> Result<Option<Pattern>> {
        for _ in 1..LINES_TO_LEARN_ON {
            let Some(pattern) = self.learn_on(&self.random_point(rng), control)? else {
                return Ok(None);
            };
            let Some(learned) = &pattern.learned else {
                return Ok(Some(pattern));
            };
            let mut samples = [(); LANES].map(|()| Sample {
                point: self.random_point(rng),
                coefficients: Vec::new(),
            });
            self.apply(
                learned,
                &self.residues(learned),
                &mut samples.each_mut(),
                control,
            )?;
            if samples.iter().any(|sample| !sample.coefficients.is_empty()) {
                return Ok(Some(pattern));
            }
        }
        self.learn_on(&self.random_point(rng), control)
    }

    /// The coefficients of the generators, the same in each lane.
    fn residues(&self, learned: &LearnedLine) -> Vec<Vec<Lanes>> {
        let p = self.field.characteristic();
        let residue = |c| [prime::fraction_residue(c, p).unwrap_or(0) as u32; LANES];
        learned
            .generators
            .iter()
            .map(|generator| generator.iter().map(residue).collect())
            .collect()
    }

    /// Computes on one line, and leaves nothing to chance.
    fn learn_on(&self, point: &[u64], control: &Control) -> Result<Option<Pattern>> {
        let mut ring = self.ring(control);
        if self.field.characteristic() < 1 << 31 {
            ring = ring.learning();
        }
        let Some(found) = self.minimal_polynomial(&mut ring, point)? else {
            return Ok(None);
        };
        let degrees = found
            .terms
            .iter()
            .map(|&m| ring.monomials.degree(m) as usize);
        let exponents = degrees.collect();
        let mut generators = ring.inputs;
        generators.truncate(self.projection.generators.len());
        let result = (found.vector.id, (0..found.len()).collect());
        let learned = ring.reducer.log.is_some().then(|| LearnedLine {
            program: ring.reducer.into_program(vec![result]),
            generators,
            exponents,
        });
        Ok(Some(Pattern {
            degree: found.degree as usize,
            learned,
        }))
    }

    /// The coefficients of the minimal polynomial on one line, from the constant term up. There are none if it is missing.
    fn compute(&self, point: &[u64], control: &Control) -> Result<Vec<u64>> {
        let ring = &mut self.ring(control);
        let Some(found) = self.minimal_polynomial(ring, point)? else {
            return Ok(Vec::new());
        };
        let mut coefficients = vec![0; found.degree as usize + 1];
        for (&m, value) in found.terms.iter().zip(found.vector.values.words()) {
            coefficients[ring.monomials.degree(m) as usize] = value;
        }
        Ok(coefficients)
    }

    /// The learned row operations on a line in each lane. A sample on which they fail stays as it is.
    fn apply(
        &self,
        learned: &LearnedLine,
        generators: &[Vec<Lanes>],
        samples: &mut [&mut Sample],
        control: &Control,
    ) -> Result<()> {
        let p = self.field.characteristic();
        let mut inputs = generators.to_vec();
        for (axis, &slope) in self.slopes.iter().enumerate() {
            let value = |lane: usize| samples[lane % samples.len()].point[axis];
            let constants = from_fn(|lane| ((p - value(lane)) % p) as u32);
            inputs.push(vec![[1; LANES], [slope as u32; LANES], constants]);
        }
        let batch = learned
            .program
            .apply_to(&inputs, [p as u32; LANES], control)?;
        for (lane, sample) in samples.iter_mut().enumerate() {
            if batch.is_lucky[lane] {
                sample.coefficients = vec![0; learned.exponents[0] + 1];
                for (&exponent, values) in learned.exponents.iter().zip(&batch.residues) {
                    sample.coefficients[exponent] = values[lane].into();
                }
            }
        }
        Ok(())
    }

    /// Gives each sample that has no coefficients those of the minimal polynomial on its line, if there is one.
    pub(super) fn fill(
        &self,
        pattern: &Pattern,
        samples: &mut [Sample],
        control: &Control,
    ) -> Result<()> {
        let learned = pattern
            .learned
            .as_ref()
            .map(|learned| (learned, self.residues(learned)));
        let is_open = |sample: &&mut Sample| sample.coefficients.is_empty();
        let mut open: Vec<_> = samples.iter_mut().filter(is_open).collect();
        open.par_chunks_mut(LANES).try_for_each(|samples| {
            control.spend(1000 * pattern.degree)?;
            if let Some((learned, generators)) = &learned {
                self.apply(learned, generators, samples, control)?;
            }
            for sample in samples.iter_mut().filter(|sample| is_open(sample)) {
                sample.coefficients = self.compute(&sample.point, control)?;
            }
            Ok(())
        })
    }
}
