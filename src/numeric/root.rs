//! One root in a disc of its own, which Newton's method shrinks.

use num_bigint::BigInt;
use num_traits::Signed;

use super::ball::{Ball, Part, largest_term, log_of_sum};
use super::dyadic::Dyadic;
use crate::algebra::{Error, Result};
use crate::control::Control;
use crate::univariate::IntegerPolynomial;

/// More steps than Newton's method can need from an isolating disc.
const MOST_STEPS: usize = 200;

#[derive(Clone, Debug)]
pub(crate) struct Root {
    pub ball: Ball,
    pub is_real: bool,
    /// A larger disc that holds no other root.
    isolating: Ball,
    /// The bits that cancel when the polynomial's derivative is evaluated here, once they are known.
    loss: Option<u64>,
}

impl Root {
    pub(super) fn zero() -> Self {
        let ball = Ball::point(Dyadic::default());
        Self {
            isolating: ball.clone(),
            ball,
            is_real: true,
            loss: Some(0),
        }
    }

    /// The root in a disc that is tiny beside its distance `log_gap` from the others. `None` below the real line.
    ///
    /// If the disc meets the real line, it lies so near its mirror image that both hold the same root, which is thus real.
    pub(super) fn new(mut ball: Ball, log_gap: f64) -> Option<Self> {
        ball.centre = ball.centre.in_units(
            ball.centre
                .exponent
                .min(ball.log_radius.max(log_gap - 64.0) as i64 - 2),
        );
        ball.log_radius = ball.log_radius.max(log_gap - 64.0);
        let is_real = ball.may_be_zero(Part::Imaginary);
        if ball.centre.im.is_negative() && !is_real {
            return None;
        }
        let isolating = Ball {
            centre: ball.centre.clone(),
            log_radius: log_gap - 1.0,
        };
        if is_real {
            ball.centre.im = BigInt::ZERO;
        }
        Some(Self {
            ball,
            is_real,
            isolating,
            loss: None,
        })
    }

    /// The bits that cancel when a polynomial of this size is evaluated here.
    pub(crate) fn loss(
        &mut self,
        polynomial: &IntegerPolynomial,
        derivative: &IntegerPolynomial,
        control: &Control,
    ) -> Result<u64> {
        let centre = Ball::point(self.ball.centre.clone());
        let log_size = centre.centre.log_size();
        let mut precision = 128 + polynomial.degree() as u64;
        loop {
            if let Some(loss) = self.loss {
                return Ok(loss);
            }
            let slope = centre.evaluate(derivative, precision, control)?;
            let loss = largest_term(polynomial, log_size) - log_size - slope.log_lower()
                + 3.0 * (polynomial.degree() as f64).log2();
            self.loss = slope.excludes_zero().then(|| loss as u64 + 8);
            precision *= 2;
        }
    }

    /// Shrinks the disc until its numbers share so many leading bits.
    pub(crate) fn refine(
        &mut self,
        polynomial: &IntegerPolynomial,
        derivative: &IntegerPolynomial,
        bits: u64,
        control: &Control,
    ) -> Result<()> {
        if self.ball.log_radius == f64::NEG_INFINITY || self.ball.accuracy() >= bits as f64 {
            return Ok(());
        }
        let loss = self.loss(polynomial, derivative, control)?;
        let log_size = self.ball.centre.log_size();
        let log_degree = (polynomial.degree() as f64).log2();
        let wanted = bits as f64 + log_degree + 8.0;
        let mut centre = self.ball.centre.clone();
        let mut accuracy = self.ball.accuracy();
        for _ in 0..MOST_STEPS {
            // The precisions are guesses. The proof is the test below, on balls.
            let next = (2.0 * accuracy + 16.0).min(wanted + 8.0);
            let point = Ball::point(centre);
            let value = point.evaluate(polynomial, loss + next as u64, control)?;
            let slope = point.evaluate(
                derivative,
                loss + (next - accuracy).max(0.0) as u64 + 16,
                control,
            )?;
            // Some root lies within n·|f/f′| of any point.
            let log_radius = value.log_upper() - slope.log_lower() + log_degree;
            let reach = log_of_sum(
                point.centre.minus(&self.isolating.centre).log_size(),
                log_radius,
            );
            if log_radius <= log_size - bits as f64 - 1.0 && reach < self.isolating.log_radius {
                self.ball = Ball {
                    log_radius,
                    ..point
                };
                return Ok(());
            }
            let Some(step) = value.over(&slope, next as u64) else {
                break;
            };
            // The error is about the square of the step over the distance to the other roots.
            let error = 2.0 * step.log_upper() - self.isolating.log_radius + log_degree;
            accuracy = (log_size - error).clamp(accuracy.min(next), next);
            centre = point
                .centre
                .minus(&step.centre)
                .in_units((log_size - next) as i64);
        }
        Err(Error::Check(
            "Newton's method did not converge at an isolated root".into(),
        ))
    }
}
