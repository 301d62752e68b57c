//! Eliminating k variables from k + 1 equations, by interpolating the one equation F that is left.
//!
//! On a line in general position, F is the minimal polynomial of the last variable z. This is the resultant by
//! evaluation and interpolation of Collins (J. ACM 18, 1971), with a Gröbner basis on each line.
//!
//! The result does not rest on the position of the lines. Two facts are checked. F lies in the ideal. And above one
//! line there are finitely many solutions, on which z has a minimal polynomial whose degree d is the total degree of F.
//!
//! Above that line there are as many equations as unknowns, so the projection along it is flat there (Matsumura,
//! "Commutative Ring Theory", 23.1). The powers 1, z, …, zᵈ⁻¹ are independent on the line, and so also near it. In the
//! coordinates of the lines, each member of the elimination ideal but 0 thus has a degree of at least d in z. So F is monic
//! in z, a division by it leaves no member a remainder, and F generates the elimination ideal.

mod lines;
mod membership;
mod newton;
mod projection;
mod substitution;

use self::lines::{Lines, Pattern};
use self::newton::{Dense, Sample, grid};
pub(crate) use self::projection::Projection;
use super::{Check, Primes};
use crate::algebra::{Error, Field, Order, Polynomial, Result, prime};
use crate::control::Control;
use crate::matrix::Lanes;
use crate::univariate::{FiniteField, Residues};

/// The most entries in the array of the coefficients of F.
const MOST_COEFFICIENTS: usize = 1 << 22;

/// How often a special line is moved, and how often all is begun anew with another direction.
const ATTEMPTS: usize = 4;

/// F modulo a prime.
struct Image {
    pattern: Pattern,
    /// The indices of its terms in a [`Dense`] array, descending in grevlex.
    support: Vec<usize>,
    /// It is monic.
    equation: Polynomial,
    residues: Vec<u64>,
}

pub(crate) fn refusal(cause: &str) -> Error {
    Error::NotApplicable(format!(
        "interpolation does not apply: {cause}; use conversion or auto"
    ))
}

/// The coefficients at these indices, divided by the first. `None` if that is zero, or if there are other terms.
fn monic_on(support: &[usize], dense: &Dense, field: Residues) -> Option<Vec<u64>> {
    let values: Vec<u64> = support
        .iter()
        .map(|&index| dense.coefficients[index])
        .collect();
    let leading = *values.first().filter(|&&leading| leading != 0)?;
    let terms = values.iter().filter(|&&value| value != 0).count();
    (terms == dense.support().count()).then(|| field.scaled(&values, field.reciprocal(leading)))
}

/// The polynomial that agrees with the minimal polynomials on a grid of lines. `None` if they differ in degree.
fn interpolate(
    lines: &Lines,
    pattern: &Pattern,
    rng: &mut fastrand::Rng,
    control: &Control,
) -> Result<Option<Dense>> {
    let field = Residues {
        p: lines.field.characteristic(),
    };
    let side = pattern.degree + 1;
    let corner = lines.random_point(rng);
    let sample = |steps: Vec<usize>| {
        let moved = |(&start, step)| prime::add(start, step as u64, field.p);
        Sample {
            point: corner.iter().zip(steps).map(moved).collect(),
            coefficients: Vec::new(),
        }
    };
    let steps = grid(corner.len(), pattern.degree);
    let mut samples: Vec<_> = steps.into_iter().map(sample).collect();
    for _ in 0..ATTEMPTS {
        lines.fill(pattern, &mut samples, control)?;
        let lengths = || samples.iter().map(|sample| sample.coefficients.len());
        if lengths().any(|length| length > side) {
            return Ok(None);
        } else if lengths().all(|length| length == side) {
            let mut dense = Dense::through(&samples, field, control)?;
            for (variable, &slope) in lines.slopes.iter().enumerate() {
                control.spend(side * dense.coefficients.len() / 4)?;
                dense.shear(variable, slope, field, control)?;
            }
            return Ok(Some(dense));
        }
        // A special line moves along the last axis, past all the others.
        for sample in samples.iter_mut().filter(|s| s.coefficients.len() < side) {
            sample.coefficients.clear();
            let last = &mut sample.point[corner.len() - 1];
            *last = prime::add(*last, side as u64, field.p);
        }
    }
    Ok(None)
}

impl Projection<'_> {
    /// Why the method does not apply, as far as that shows without computing.
    pub(crate) fn obstacle(&self) -> Option<&'static str> {
        let is_small = (1..100).contains(&self.field.characteristic());
        if self.generators.len() + self.kept.len() != self.variables + 1 {
            Some(
                "it needs one equation more than there are variables to eliminate, and the minimal polynomial of an algebraic number counts as one",
            )
        } else if self.kept.len() < 2 {
            Some("at least two variables must stay")
        } else if is_small || self.field.long_prime().is_some() {
            Some("it needs Q, or a prime above 100 of at most 64 bits")
        } else {
            None
        }
    }

    /// F in a prime field, checked. `None` if these random lines have not given it.
    fn image(
        &self,
        field: Field,
        rng: &mut fastrand::Rng,
        control: &Control,
    ) -> Result<Option<Image>> {
        let p = field.characteristic();
        let lines = Lines::random(self, field, rng);
        let Some(pattern) = lines.learn(rng, control)? else {
            return Ok(None);
        };
        let degree = pattern.degree;
        let entries = (degree + 1).checked_pow(self.kept.len() as u32);
        if entries.is_none_or(|entries| entries > MOST_COEFFICIENTS) {
            return Err(refusal(&format!(
                "a dense polynomial of degree {degree} in {} variables is too large",
                self.kept.len()
            )));
        } else if p < (ATTEMPTS * (degree + 1)) as u64 {
            return Err(refusal(&format!(
                "the field has too few points for the degree {degree}"
            )));
        }
        control.announce(format_args!("interpolating an equation of degree {degree}"));
        let Some(dense) = interpolate(&lines, &pattern, rng, control)? else {
            return Ok(None);
        };
        let grevlex = Order::grevlex(self.kept.len());
        let mut terms: Vec<_> = dense
            .support()
            .map(|index| (dense.exponents(index), index))
            .collect();
        terms.sort_by(|a, b| grevlex.compare(&b.0, &a.0));
        let (monomials, support): (Vec<_>, Vec<_>) = terms.into_iter().unzip();
        let Some(residues) = monic_on(&support, &dense, Residues { p }) else {
            return Ok(None);
        };
        let coefficients = residues.iter().map(|&value| Field::balanced(value, p));
        let equation =
            Polynomial::from_parts(self.kept.len(), monomials.concat(), coefficients.collect());
        if equation.degree() != degree as u64 {
            return Ok(None);
        }
        let is_member = if self.field.is_rational() {
            membership::on_random_slices(self, &equation, field, rng, control)?
        } else {
            membership::exactly(self, &equation, control)?
        };
        Ok(is_member.then_some(Image {
            pattern,
            support,
            equation,
            residues,
        }))
    }

    /// F over Q, with the support of its image at a random prime. `None` if the primes disagree.
    fn over_q(
        &self,
        image: Image,
        p: u32,
        primes: &mut Primes,
        control: &Control,
    ) -> Result<Option<Polynomial>> {
        let generators: Vec<_> = self.generators.iter().collect();
        let residues_at = |p: u32| {
            if !Primes::suits(p, &generators) {
                return Ok(None);
            }
            let rng = &mut fastrand::Rng::with_seed(p.into());
            let lines = Lines::random(self, Field::of_prime(p), rng);
            let dense = interpolate(&lines, &image.pattern, rng, control)?;
            let field = Residues { p: p.into() };
            let residues = dense.and_then(|dense| monic_on(&image.support, &dense, field));
            Ok(residues.map(|residues| vec![residues]))
        };
        let check = Check {
            p,
            image: &vec![image.residues.clone()],
        };
        let batch_at = |primes: Lanes| check.batch(primes, |lane| residues_at(primes[lane]));
        let vectors = check.reconstruct(primes, batch_at, |_| 0, control)?;
        let Some(vector) = vectors.and_then(|mut vectors| vectors.pop()) else {
            return Ok(None);
        };
        let coefficients = vector.in_lowest_terms(control)?;
        Ok(Some(image.equation.with_coefficients(coefficients)))
    }

    /// The monic generator of the elimination ideal, in the kept variables and with its terms descending in grevlex.
    ///
    /// It is exact in a prime field. Over Q it is confirmed: it is checked at a random prime.
    pub(crate) fn equation(&self, control: &Control) -> Result<Polynomial> {
        if let Some(cause) = self.obstacle() {
            return Err(refusal(cause));
        }
        let _section = control.parallel_section();
        let primes = &mut Primes::new(control);
        let rng = &mut fastrand::Rng::with_seed(control.cancel.strategy().draw_seed());
        for _ in 0..ATTEMPTS {
            let found = if self.field.is_rational() {
                let p = primes.random_for(&Vec::from_iter(self.generators));
                match self.image(Field::of_prime(p), rng, control)? {
                    Some(image) => self.over_q(image, p, primes, control)?,
                    None => None,
                }
            } else {
                self.image(self.field, rng, control)?
                    .map(|image| image.equation)
            };
            if let Some(equation) = found {
                return Ok(equation);
            }
        }
        Err(refusal(
            "the lines that were tried gave no equation that lies in the ideal, so it seems to be no hypersurface with finite fibres",
        ))
    }
}
