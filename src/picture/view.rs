//! Which part of the plane is shown. Everything is moved to the view and clipped exactly before it
//! becomes a float, so any magnification stays sharp.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::chart::Chart;
use super::render::drawing::{Page, ROW, Spot};
use super::sketch::Sketch;
use crate::algebra::Weight;
use crate::cone::Cone;
use crate::cone::slice::{Edge, HalfPlane, Plane, Point, Polygon};
use crate::control::Control;

/// The units of the page that a cone needs across, for its two sides to be told apart.
const LEAST_WIDTH: f64 = 2.0;

const MOST_ZOOM: f64 = 20_000.0;

/// How many other weights are kept in a view around one.
const NEIGHBOURS: usize = 3;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct View {
    pub(super) centre: Point,
    /// The magnification is 2 to this power.
    pub zoom: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Camera {
    Whole,
    /// As close to the present step as it takes to tell it from its neighbours, but with the present cone in view.
    Follow,
    /// On the first of these weights, with the nearest of the others.
    Around(Vec<Weight>),
    Fixed(View),
}

fn rational(x: f64) -> BigRational {
    BigRational::new(((x * 65536.0).round() as i64).into(), 65536.into())
}

fn float(top: BigInt, bottom: BigInt) -> f64 {
    BigRational::new_raw(top, bottom).to_f64().unwrap_or(0.0)
}

fn log2(number: &BigInt) -> f64 {
    let dropped = number.bits().saturating_sub(53);
    dropped as f64 + (number >> dropped).to_f64().unwrap_or(1.0).log2()
}

/// Of the absolute value. It is −∞ for zero.
fn log2_of(value: &BigRational) -> f64 {
    log2(&value.numer().abs()) - log2(value.denom())
}

/// The binary logarithm of the distance, if the points differ.
fn log_distance(a: &Point, b: &Point) -> Option<f64> {
    let [ax, ay, ah] = &a.0;
    let [bx, by, bh] = &b.0;
    let square = (ax * bh - bx * ah).pow(2) + (ay * bh - by * ah).pow(2);
    (!square.is_zero()).then(|| log2(&square) / 2.0 - log2(&(ah * bh)))
}

/// How a plane fits on a page.
#[derive(Clone, Debug)]
pub(crate) struct Framing {
    pub(super) page: Page,
    pub(super) whole: View,
    /// The length in the plane of one unit of the page, when all is shown.
    unit: f64,
}

impl Framing {
    /// Leaves a margin for the names of the corners.
    pub(crate) fn new(plane: &Plane, page: Page) -> Self {
        Self::with_margin(plane, page, [1.5, ROW])
    }

    pub(super) fn with_margin(plane: &Plane, page: Page, margin: Spot) -> Self {
        let [[left, right], [bottom, top]] = [0, 1].map(|axis| {
            extent(corners(plane.region()), axis).map(|end| end.to_f64().unwrap_or(0.0))
        });
        let across = (right - left) / (page.width() - 2.0 * margin[0]).max(1.0);
        let down = (top - bottom) / (page.height() - 2.0 * margin[1]).max(1.0);
        let centre = Point::of(
            &rational((left + right) / 2.0),
            &rational((bottom + top) / 2.0),
        );
        Self {
            page,
            whole: View { centre, zoom: 0.0 },
            unit: across.max(down).max(1e-4),
        }
    }

    /// The length in the plane of one unit of the page.
    fn scale(&self, zoom: f64) -> BigRational {
        let finer = self.unit * 1024.0 * (-zoom.fract()).exp2();
        rational(finer) / (BigInt::one() << (zoom as u32 + 10))
    }

    pub(crate) fn view(&self, camera: &Camera, sketch: &Sketch, chart: &Chart) -> View {
        match camera {
            Camera::Whole => self.whole.clone(),
            Camera::Follow => self.close_up(sketch, chart).unwrap_or(self.whole.clone()),
            Camera::Around(weights) => self.around(weights, chart).unwrap_or(self.whole.clone()),
            Camera::Fixed(view) => view.clone(),
        }
    }

    /// A view in which the steps near the present one are apart, unless they are so already.
    ///
    /// Magnifications and centres come from a coarse grid, so that a run of steps shares one view.
    fn close_up(&self, sketch: &Sketch, chart: &Chart) -> Option<View> {
        let here = chart.point(sketch.here.as_ref()?)?;
        let points: Vec<Point> = sketch
            .nearby
            .iter()
            .filter_map(|weight| chart.point(weight))
            .collect();
        let logs = points
            .windows(2)
            .filter_map(|pair| log_distance(&pair[0], &pair[1]));
        let logs: Vec<f64> = logs.collect();
        if logs.is_empty() {
            return None;
        }
        let typical = logs.iter().sum::<f64>() / logs.len() as f64;
        // A short walk has few cones, which are best seen together.
        let is_short = sketch.passed.len() + sketch.coming.len() < 8;
        let wanted_units = if is_short { 2.0 } else { 5.0 };
        let short_by = (wanted_units * self.unit).log2() - typical;
        if short_by < 0.0 {
            return None;
        }
        // Once it magnifies at all, it leaves room for the cones to be seen.
        let wanted = (short_by + if is_short { 2.0 } else { 1.0 }).ceil();
        let cone = outline(sketch, chart);
        let exit = sketch.exit.as_ref().and_then(|exit| chart.point(exit));
        let way: Vec<Point> = [here.clone()].into_iter().chain(exit).collect();
        let whole_up_to = self.zoom_to_hold(&cone);
        let wide_from = self.zoom_to_widen(&cone);
        // A sliver cannot be seen whole. Then the view holds its two sides, from here to the wall ahead.
        let (held, most) = match wide_from - whole_up_to {
            ..=0.0 => (&cone, whole_up_to),
            ..=2.0 => (&way, wide_from),
            _ => (&way, MOST_ZOOM),
        };
        let zoom = wanted.min(most).min(self.zoom_to_hold(&way));
        let spacing = self.scale(zoom) * rational(self.page.width().min(self.page.height()) / 2.5);
        if zoom < 1.0 || spacing.is_zero() {
            return None;
        }
        let snapped = here
            .coordinates()
            .map(|value| (value / &spacing).round() * &spacing);
        let centre = [0, 1].map(|axis| {
            let reach = self.scale(zoom) * rational(self.reach()[axis]);
            let [low, high] = extent(held.iter().chain([&here]), axis);
            snapped[axis].clone().min(low + &reach).max(high - reach)
        });
        Some(self.within_region(centre, zoom, chart))
    }

    /// The units from the middle of the page to its margin, across and down.
    fn reach(&self) -> Spot {
        [
            self.page.width() / 2.0 - 3.0,
            self.page.height() / 2.0 - 2.0 * ROW,
        ]
        .map(|units| units.max(0.0))
    }

    /// The greatest zoom at which these points are all on the page.
    fn zoom_to_hold(&self, points: &[Point]) -> f64 {
        let along = |axis: usize| {
            let [low, high] = extent(points, axis);
            (2.0 * self.reach()[axis] * self.unit).log2() - log2_of(&(high - low))
        };
        along(0).min(along(1)).floor().clamp(0.0, MOST_ZOOM)
    }

    /// The least zoom at which a polygon is [`LEAST_WIDTH`] wide, on average along its length.
    fn zoom_to_widen(&self, corners: &[Point]) -> f64 {
        let sides = || corners.iter().zip(corners.iter().cycle().skip(1));
        let cross = |(a, b): (&Point, &Point)| {
            let [[ax, ay], [bx, by]] = [a, b].map(Point::coordinates);
            ax * by - ay * bx
        };
        let twice_area: BigRational = sides().map(cross).sum();
        let length = sides()
            .filter_map(|(a, b)| log_distance(a, b))
            .fold(f64::NEG_INFINITY, f64::max);
        let width = log2_of(&twice_area) - 1.0 - length;
        ((LEAST_WIDTH * self.unit).log2() - width).ceil()
    }

    /// A magnified view of the first weight, with as many of its nearest neighbours as such a view holds.
    fn around(&self, weights: &[Weight], chart: &Chart) -> Option<View> {
        let first = chart.point(weights.first()?)?;
        let points = weights.iter().filter_map(|weight| chart.point(weight));
        let mut others: Vec<(f64, Point)> = points
            .filter_map(|point| Some((log_distance(&first, &point)?, point)))
            .collect();
        others.sort_by(|a, b| a.0.total_cmp(&b.0));
        let room = 0.9 * self.page.width().min(self.page.height()) * self.unit;
        let view = |(distance, other): &(f64, Point)| {
            let zoom = (room.log2() - distance).floor().min(MOST_ZOOM);
            let centre = first.midpoint(other).coordinates();
            (zoom >= 1.0).then(|| self.within_region(centre, zoom, chart))
        };
        others.iter().take(NEIGHBOURS).rev().find_map(view)
    }

    /// The view with this centre. Near the rim it keeps to the region, but for a margin.
    fn within_region(&self, centre: [BigRational; 2], zoom: f64, chart: &Chart) -> View {
        let [x, y] = [0, 1].map(|axis| {
            let reach = self.scale(zoom) * rational(self.reach()[axis]);
            let [low, high] = extent(corners(chart.plane.region()), axis);
            centre[axis].clone().max(low + &reach).min(high - reach)
        });
        View {
            centre: Point::of(&x, &y),
            zoom,
        }
    }

    /// The view moved by some units of the page, and magnified by some powers of two.
    pub(crate) fn moved(&self, view: &View, [right, down]: Spot, closer: f64) -> View {
        let scale = self.scale(view.zoom);
        let [x, y] = view.centre.coordinates();
        View {
            centre: Point::of(
                &(x + &scale * rational(right)),
                &(y - scale * rational(down)),
            ),
            zoom: (view.zoom + closer).clamp(0.0, MOST_ZOOM),
        }
    }

    /// The point of the plane that a view shows at a spot.
    pub(crate) fn point_at(&self, view: &View, [x, y]: Spot) -> Point {
        let offset = [x - self.page.width() / 2.0, y - self.page.height() / 2.0];
        self.moved(view, offset, 0.0).centre
    }

    /// The view, centred on the present weight of the walk.
    pub(crate) fn centred(view: &View, sketch: &Sketch, chart: &Chart) -> View {
        let weight = sketch.here.as_ref().unwrap_or(&sketch.target);
        View {
            centre: chart.plane.project(weight),
            zoom: view.zoom,
        }
    }

    /// One of the `frames` that are left on a smooth way from one view to another.
    pub(crate) fn between(&self, from: &View, to: &View, frames: u8) -> View {
        if frames <= 1 {
            return to.clone();
        }
        let part = 1.0 / f64::from(frames);
        let zoom = from.zoom + part * (to.zoom - from.zoom);
        // The centre of the closer view drifts evenly across the page, and so stays in sight.
        let (anchor, [right, down]) = if to.zoom >= from.zoom {
            let offset = Projection::new(self, from).offset(&to.centre);
            (&to.centre, offset.map(|value| -value * (1.0 - part)))
        } else {
            let now = Projection::new(self, from).offset(&from.centre);
            let end = Projection::new(self, to).offset(&from.centre);
            let drift = [0, 1].map(|i| -(now[i] + part * (end[i] - now[i])));
            (&from.centre, drift)
        };
        self.moved(
            &View {
                centre: anchor.clone(),
                zoom,
            },
            [right, down],
            0.0,
        )
    }
}

fn corners(polygon: &Polygon) -> impl Iterator<Item = &Point> {
    polygon.0.iter().map(|(corner, _)| corner)
}

/// The corners of the present cone. There are none until its walls are known.
fn outline(sketch: &Sketch, chart: &Chart) -> Vec<Point> {
    let normals = sketch
        .boundaries
        .iter()
        .map(|boundary| boundary.normal.clone());
    let cone = Cone::new(chart.plane.variables(), normals);
    let is_known = chart.is_section() && !sketch.boundaries.is_empty();
    let section = is_known.then(|| chart.plane.section(&cone, &Control::default()).ok());
    section
        .flatten()
        .iter()
        .flat_map(corners)
        .cloned()
        .collect()
}

/// The least and the greatest coordinate of some points along an axis.
fn extent<'p>(points: impl IntoIterator<Item = &'p Point>, axis: usize) -> [BigRational; 2] {
    let values: Vec<_> = points
        .into_iter()
        .map(|point| point.coordinates()[axis].clone())
        .collect();
    [values.iter().min(), values.iter().max()].map(|end| end.cloned().unwrap_or_default())
}

/// Maps the plane to a page.
pub(super) struct Projection {
    page: Page,
    centre: Point,
    scale: BigRational,
    /// The four sides of the page.
    bounds: [HalfPlane; 4],
}

impl Projection {
    pub(super) fn new(framing: &Framing, view: &View) -> Self {
        let page = framing.page;
        let scale = framing.scale(view.zoom);
        let [x, y] = view.centre.coordinates();
        let wide = &scale * rational(page.width() / 2.0);
        let high = &scale * rational(page.height() / 2.0);
        let corners = [
            Point::of(&(&x - &wide), &(&y - &high)),
            Point::of(&(&x + &wide), &(&y - &high)),
            Point::of(&(&x + &wide), &(&y + &high)),
            Point::of(&(&x - &wide), &(&y + &high)),
        ];
        Self {
            page,
            centre: view.centre.clone(),
            scale,
            bounds: [0, 1, 2, 3].map(|i| corners[i].left_of(&corners[(i + 1) % 4])),
        }
    }

    /// From the middle of the page to a point. One that is far outside is brought nearer on its ray.
    fn offset(&self, point: &Point) -> Spot {
        let [x, y, h] = &point.0;
        let [centre_x, centre_y, centre_h] = &self.centre.0;
        let right = (x * centre_h - centre_x * h) * self.scale.denom();
        let down = (centre_y * h - y * centre_h) * self.scale.denom();
        let bottom = (h * centre_h * self.scale.numer()).max((right.abs() + down.abs()) >> 16);
        [float(right, bottom.clone()), float(down, bottom)]
    }

    pub(super) fn spot(&self, point: &Point) -> Spot {
        let [right, down] = self.offset(point);
        [
            self.page.width() / 2.0 + right,
            self.page.height() / 2.0 + down,
        ]
    }

    /// The spot of a point that is on the page.
    pub(super) fn seen(&self, point: &Point) -> Option<Spot> {
        let is_inside = self
            .bounds
            .iter()
            .all(|half| !point.side(half).is_negative());
        is_inside.then(|| self.spot(point))
    }

    pub(super) fn area(&self, polygon: &Polygon) -> Vec<Spot> {
        let mut polygon = polygon.clone();
        for half in &self.bounds {
            polygon.clip(half, Edge::Border);
        }
        polygon
            .0
            .iter()
            .map(|(point, _)| self.spot(point))
            .collect()
    }

    /// The part of a segment that is on the page, in the same direction.
    pub(super) fn segment(&self, from: &Point, to: &Point) -> Option<[Spot; 2]> {
        let ends = self
            .bounds
            .iter()
            .try_fold([from.clone(), to.clone()], |ends, half| {
                Point::clip_segment(ends, half)
            })?;
        Some(ends.each_ref().map(|end| self.spot(end)))
    }
}
