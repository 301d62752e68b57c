//! Finding a disc for each root of a squarefree polynomial.
//!
//! With the weights Wⱼ of the secular form, the discs of radius n·|Wⱼ| about the nodes hold all n roots, and a disc
//! that meets no other holds just one. This is Gershgorin's theorem. The nodes move until all discs lie far apart.

use num_traits::Zero;
use rayon::prelude::*;

use super::aberth::Nodes;
use super::ball::{Ball, largest_term};
use super::dyadic::Dyadic;
use super::float::Float;
use super::root::Root;
use crate::algebra::Result;
use crate::control::Control;
use crate::univariate::IntegerPolynomial;

/// The bits to which a weight is found.
const WEIGHT_BITS: f64 = 54.0;

/// An angle none of whose multiples are near one another.
const GOLDEN_ANGLE: f64 = 2.399_963_229_728_653;

/// Points on the circles that the Newton polygon of the coefficients' sizes gives.
fn first_nodes(polynomial: &IntegerPolynomial) -> Vec<Dyadic> {
    let mut hull: Vec<(usize, f64)> = Vec::new();
    for (power, value) in polynomial
        .coefficients()
        .iter()
        .enumerate()
        .filter(|(_, value)| !value.is_zero())
    {
        let log_size = Dyadic::from(value.clone()).log_size();
        while let [.., (a, at_a), (b, at_b)] = hull[..]
            && (at_b - at_a) * (power - a) as f64 <= (log_size - at_a) * (b - a) as f64
        {
            hull.pop();
        }
        hull.push((power, log_size));
    }
    let mut nodes = Vec::new();
    for edge in hull.windows(2) {
        let count = edge[1].0 - edge[0].0;
        let log_radius = (edge[0].1 - edge[1].1) / count as f64;
        let turn = GOLDEN_ANGLE * (1 + edge[0].0) as f64;
        let angles = (0..count).map(|k| turn + std::f64::consts::TAU * k as f64 / count as f64);
        nodes.extend(angles.map(|angle| {
            Dyadic::of(Float::polar(log_radius, angle)).in_units(log_radius as i64 - 50)
        }));
    }
    nodes
}

/// What is known at one node.
#[derive(Clone)]
struct Inclusion {
    /// The value of the polynomial, and the precision that it needed.
    value: Ball,
    precision: u64,
    weight: Float,
    /// The sizes of the radius of its disc, and of its distance from the other nodes and from zero.
    log_radius: f64,
    log_gap: f64,
}

impl Inclusion {
    /// `known` is the value there, if the node has not moved.
    fn new(
        polynomial: &IntegerPolynomial,
        nodes: &Nodes,
        i: usize,
        known: Option<Ball>,
        mut precision: u64,
        control: &Control,
    ) -> Result<Self> {
        let node = Ball::point(nodes.exact[i].clone());
        let degree = polynomial.degree();
        let mut product = Dyadic::from(polynomial.coefficients()[degree].clone()).float();
        let mut log_gap = node.centre.float().rough_log_size();
        for (_, difference) in nodes.differences(i) {
            product = product * difference;
            log_gap = log_gap.min(difference.rough_log_size());
        }
        let log_gap = log_gap as f64;
        if product.is_zero() || node.centre.is_zero() {
            // A node on another, or on zero, is moved by its last bits.
            let log_gap = node.centre.exponent as f64 + 12.0;
            return Ok(Self {
                value: node,
                precision,
                weight: Float::ZERO,
                log_radius: f64::INFINITY,
                log_gap,
            });
        }
        // Only the radius below is part of the proof. The rest chooses the precision.
        // A node may be a root, and then its value never has a right digit.
        let negligible = product.log_size() + log_gap - 2.0 * WEIGHT_BITS;
        let enough = largest_term(polynomial, node.centre.log_size()) - negligible + 24.0;
        let mut value = known.map_or_else(|| node.evaluate(polynomial, precision, control), Ok)?;
        while value.accuracy() < WEIGHT_BITS && value.log_radius > negligible {
            precision = (precision * 3 / 2).min(enough as u64).max(precision + 64);
            value = node.evaluate(polynomial, precision, control)?;
        }
        Ok(Self {
            weight: value.centre.float() * product.reciprocal(),
            log_radius: value.log_upper() - product.log_size() + (degree as f64).log2() + 1.0,
            // The next node will be nearer to the root, and its value smaller.
            precision: (precision as f64 + 2.5 * WEIGHT_BITS - value.accuracy().max(0.0)).max(128.0)
                as u64,
            value,
            log_gap,
        })
    }

    /// Whether the disc is so small beside its gap to the others that Newton's method converges in it.
    fn is_isolating(&self, degree: usize) -> bool {
        self.log_radius + (degree as f64).log2() + 5.0 <= self.log_gap
    }
}

/// Moves the nodes until each has a root to itself. Zero is no root.
fn separate(polynomial: &IntegerPolynomial, control: &Control) -> Result<Vec<Root>> {
    let degree = polynomial.degree();
    let mut exact = first_nodes(polynomial);
    let mut known: Vec<(Option<Ball>, u64)> = vec![(None, 128); degree];
    let mut round = 0;
    loop {
        round += 1;
        let nodes = Nodes::new(exact, control)?;
        let inclusion = |(i, (value, precision))| {
            Inclusion::new(polynomial, &nodes, i, value, precision, control)
        };
        let inclusions: Vec<Inclusion> = known
            .into_par_iter()
            .enumerate()
            .map(inclusion)
            .collect::<Result<_>>()?;
        let isolated = inclusions
            .iter()
            .filter(|inclusion| inclusion.is_isolating(degree))
            .count();
        control.announce(format_args!("isolating the roots: {isolated} of {degree}"));
        if isolated == degree {
            let root = |(centre, inclusion): (Dyadic, Inclusion)| {
                Root::new(
                    Ball {
                        centre,
                        log_radius: inclusion.log_radius,
                    },
                    inclusion.log_gap,
                )
            };
            return Ok(nodes
                .exact
                .into_iter()
                .zip(inclusions)
                .filter_map(root)
                .collect());
        }
        // Starting a little aside keeps two nodes from staying on the real line, or on each other.
        let start = |(i, inclusion): (usize, &Inclusion)| {
            let log_size = inclusion.log_radius.min(inclusion.log_gap) - 8.0;
            (!inclusion.is_isolating(degree))
                .then(|| Float::polar(log_size, GOLDEN_ANGLE * (i + round) as f64))
        };
        let starts: Vec<Option<Float>> = inclusions.iter().enumerate().map(start).collect();
        let weights: Vec<Float> = inclusions
            .iter()
            .map(|inclusion| inclusion.weight)
            .collect();
        let offsets = nodes.iterate(&weights, &starts, control)?;
        exact = nodes.exact;
        known = Vec::new();
        for (i, inclusion) in inclusions.into_iter().enumerate() {
            if starts[i].is_some() {
                let moved = exact[i].plus(&Dyadic::of(offsets[i].value));
                // A node gets no more bits than it needs, since its value is paid for by the bit.
                let unit = moved
                    .float()
                    .rough_log_size()
                    .saturating_sub(52)
                    .min(offsets[i].log_gap.saturating_sub(40));
                exact[i] = moved.in_units(unit.max(moved.exponent));
            }
            known.push((
                starts[i].is_none().then_some(inclusion.value),
                inclusion.precision,
            ));
        }
    }
}

/// The real roots of a squarefree polynomial, and of each pair of others the one above the real line.
pub(crate) fn isolate(polynomial: &IntegerPolynomial, control: &Control) -> Result<Vec<Root>> {
    let coefficients = polynomial.coefficients();
    let zeros = usize::from(coefficients[0].is_zero());
    let rest = IntegerPolynomial::new(coefficients[zeros..].to_vec());
    let mut roots = if rest.degree() > 0 {
        separate(&rest, control)?
    } else {
        Vec::new()
    };
    roots.extend((zeros == 1).then(Root::zero));
    Ok(roots)
}
