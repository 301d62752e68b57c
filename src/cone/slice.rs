//! Exact plane sections of weight space, and the polygons that cones cut from them.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::Cone;
use super::lattice::dot;
use crate::algebra::euclid::fraction;
use crate::algebra::{Result, Weight, primitive};
use crate::control::Control;

/// The point (x/h, y/h) of the plane, as [x, y, h] with h > 0 and no common factor.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Point(pub [BigInt; 3]);

/// The half-plane ax + by + c ≥ 0.
pub(crate) type HalfPlane = [BigInt; 3];

fn combine(a: &BigInt, u: &[BigInt], b: &BigInt, v: &[BigInt]) -> Vec<BigInt> {
    u.iter().zip(v).map(|(x, y)| a * x + b * y).collect()
}

fn shifted(weight: &Weight, shifts: impl Iterator<Item = u64>) -> Weight {
    Weight::new(
        weight
            .entries()
            .iter()
            .zip(shifts)
            .map(|(entry, shift)| entry << shift),
    )
}

impl Point {
    pub(crate) fn new(mut coordinates: [BigInt; 3]) -> Self {
        primitive(&mut coordinates);
        Self(coordinates)
    }

    pub(crate) fn of(x: &BigRational, y: &BigRational) -> Self {
        Self::new([
            x.numer() * y.denom(),
            y.numer() * x.denom(),
            x.denom() * y.denom(),
        ])
    }

    pub(crate) fn coordinates(&self) -> [BigRational; 2] {
        [0, 1].map(|i| fraction(self.0[i].clone(), self.0[2].clone()))
    }

    fn mix(&self, a: &BigInt, other: &Self, b: &BigInt) -> Self {
        Self::new([0, 1, 2].map(|i| a * &self.0[i] + b * &other.0[i]))
    }

    pub(crate) fn midpoint(&self, other: &Self) -> Self {
        self.mix(&other.0[2], other, &self.0[2])
    }

    /// The half-plane to the left of the line from this point to the other.
    pub(crate) fn left_of(&self, other: &Self) -> HalfPlane {
        [(1, 2), (2, 0), (0, 1)].map(|(i, j)| &self.0[i] * &other.0[j] - &self.0[j] * &other.0[i])
    }

    pub(crate) fn side(&self, half: &HalfPlane) -> BigInt {
        dot(half, &self.0)
    }

    /// The part of a segment that lies in a half-plane, in the same direction.
    pub(crate) fn clip_segment([from, to]: [Self; 2], half: &HalfPlane) -> Option<[Self; 2]> {
        let here = from.side(half);
        let there = to.side(half);
        let cut = || from.mix(&there.abs(), &to, &here.abs());
        match (here.is_negative(), there.is_negative()) {
            (true, true) => None,
            (true, false) => Some([cut(), to]),
            (false, true) => Some([from.clone(), cut()]),
            (false, false) => Some([from, to]),
        }
    }
}

/// What an edge of a polygon lies on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Edge {
    Wall,
    Border,
}

/// A convex polygon, counterclockwise. Each vertex says whether the edge that leaves it is a wall of a cone.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Polygon(pub Vec<(Point, bool)>);

impl Polygon {
    fn square(low: i64, high: i64) -> Self {
        let corner = |(x, y): (i64, i64)| (Point::new([x.into(), y.into(), BigInt::one()]), false);
        Self(
            [(low, low), (high, low), (high, high), (low, high)]
                .map(corner)
                .into(),
        )
    }

    pub(crate) fn edges(&self) -> impl Iterator<Item = (&Point, &Point, bool)> {
        self.0
            .iter()
            .zip(self.0.iter().cycle().skip(1))
            .map(|((from, wall), (to, _))| (from, to, *wall))
    }

    pub(crate) fn meets(&self, segment: &[Point; 2]) -> bool {
        let mut sides = self.edges().map(|(from, to, _)| from.left_of(to));
        sides
            .try_fold(segment.clone(), |rest, half| {
                Point::clip_segment(rest, &half)
            })
            .is_some()
    }

    /// Keeps the part in the half-plane.
    pub(crate) fn clip(&mut self, half: &HalfPlane, new_edge: Edge) {
        let wall = new_edge == Edge::Wall;
        let sides: Vec<BigInt> = self.0.iter().map(|(point, _)| point.side(half)).collect();
        if !sides.iter().any(Signed::is_negative) {
            return;
        }
        let mut kept: Vec<(Point, bool)> = Vec::new();
        for (i, (from, to, was_wall)) in self.edges().enumerate() {
            let here = &sides[i];
            let there = &sides[(i + 1) % sides.len()];
            if !here.is_negative() {
                kept.push((
                    from.clone(),
                    if here.is_zero() && there.is_negative() {
                        wall
                    } else {
                        was_wall
                    },
                ));
            }
            if (here * there).is_negative() {
                kept.push((
                    from.mix(&there.abs(), to, &here.abs()),
                    if here.is_positive() { wall } else { was_wall },
                ));
            }
        }
        kept.dedup_by(|a, b| a.0 == b.0);
        if kept.len() > 1 && kept[0].0 == kept[kept.len() - 1].0 {
            kept.pop();
        }
        self.0 = kept;
    }
}

/// A plane of weights: the point (x, y) is the weight x·X + y·Y + H.
///
/// For two variables it is the quadrant itself. For more, it is a section of the simplex of weights
/// with sum 1, in true shape up to a rounding of the two scales. Each variable's weight may be measured
/// in a unit of its own. That keeps lines straight, and spreads out a corner into which a walk has crowded.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Plane {
    axes: [Weight; 3],
    /// The axes in those units, and the power of two that takes each entry there.
    measured: [Weight; 3],
    shifts: Vec<u64>,
    region: Polygon,
}

impl Plane {
    pub(crate) fn quadrant() -> Self {
        let axes = [[1, 0], [0, 1], [0, 0]].map(Weight::new);
        Self {
            measured: axes.clone(),
            axes,
            shifts: vec![0; 2],
            region: Polygon::square(0, 1),
        }
    }

    /// The plane through three admissible weights, unless they lie on a line.
    /// The first is the origin, the second lies to its right and the third above.
    /// The entries of `units`, rounded to powers of two, are the units of measure.
    pub(crate) fn through(weights: [&Weight; 3], units: &Weight) -> Option<Self> {
        let top = units.largest().bits();
        let shifts: Vec<u64> = units
            .entries()
            .iter()
            .map(|unit| top - unit.bits())
            .collect();
        let [a, b, c] = &weights.map(|weight| shifted(weight, shifts.iter().copied()));
        let sum = |w: &Weight| w.entries().iter().sum::<BigInt>();
        let [mut u, towards_c] =
            [b, c].map(|w| combine(&sum(a), w.entries(), &-sum(w), a.entries()));
        primitive(&mut u);
        let mut v = combine(&dot(&u, &u), &towards_c, &-dot(&u, &towards_c), &u);
        primitive(&mut v);
        let lengths = [&u, &v].map(|axis| (dot(axis, axis) << 16u8).sqrt());
        if lengths.iter().any(Zero::is_zero) {
            return None;
        }
        let scale = BigInt::one() << lengths.iter().map(BigInt::bits).max()?;
        let stretch =
            |axis: &[BigInt], factor: BigInt| Weight::new(axis.iter().map(|x| x * &factor));
        let [x, y] = [(&u, &lengths[0]), (&v, &lengths[1])]
            .map(|(axis, length)| stretch(axis, (&scale << 8) * sum(a) / length));
        let measured = [x, y, stretch(a.entries(), scale)];
        let axes = measured
            .each_ref()
            .map(|axis| shifted(axis, shifts.iter().map(|shift| top - shift)));
        let mut plane = Self {
            axes,
            measured,
            shifts,
            region: Polygon::square(-2, 2),
        };
        for i in 0..a.len() {
            let half = plane.axes.each_ref().map(|axis| axis.entries()[i].clone());
            plane.region.clip(&half, Edge::Border);
        }
        Some(plane)
    }

    pub(crate) fn variables(&self) -> usize {
        self.axes[0].len()
    }

    pub(crate) fn is_quadrant(&self) -> bool {
        self.variables() == 2
    }

    /// The part of the plane where no weight is negative.
    pub(crate) fn region(&self) -> &Polygon {
        &self.region
    }

    /// The weight of a point, or for h = 0 the change of weight along a direction.
    pub(crate) fn weight(&self, point: &[BigInt; 3]) -> Weight {
        let entry = |i: usize| {
            self.axes
                .iter()
                .zip(point)
                .map(|(axis, factor)| &axis.entries()[i] * factor)
                .sum()
        };
        Weight::direction((0..self.axes[0].len()).map(entry).collect())
    }

    /// The point nearest to an admissible weight.
    pub(crate) fn project(&self, weight: &Weight) -> Point {
        let weight = shifted(weight, self.shifts.iter().copied());
        let [x, y, h] = self.measured.each_ref().map(Weight::entries);
        let w = weight.entries();
        let total: BigInt = w.iter().sum();
        if self.is_quadrant() {
            return Point::new([w[0].clone(), w[1].clone(), total]);
        }
        let offset = combine(&h.iter().sum(), w, &-&total, h);
        let xx = dot(x, x);
        let yy = dot(y, y);
        Point::new([
            dot(&offset, x) * &yy,
            dot(&offset, y) * &xx,
            total * xx * yy,
        ])
    }

    /// The point of an admissible weight, if that lies in the plane.
    pub(crate) fn locate(&self, weight: &Weight) -> Option<Point> {
        Some(self.project(weight)).filter(|point| self.weight(&point.0) == weight.primitive())
    }

    pub(crate) fn section(&self, cone: &Cone, control: &Control) -> Result<Polygon> {
        let mut polygon = self.region.clone();
        for normal in cone.walls() {
            control.spend(2000)?;
            polygon.clip(
                &self.axes.each_ref().map(|axis| axis.dot(normal)),
                Edge::Wall,
            );
        }
        Ok(polygon)
    }
}
