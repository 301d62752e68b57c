//! The solutions in a plane: the values of one variable as complex numbers, or the curves of two variables.

use num_traits::ToPrimitive;

use super::render::drawing::{Drawing, Key, Page, Pen, ROW, Sample, Shape, Spot, Symbol, along};
use super::render::labels::Labels;
use super::render::palette::Ink;
use crate::algebra::{Ideal, Polynomial};
use crate::solutions::Solution;

/// The most curves that are drawn.
const MOST_CURVES: usize = 4;

/// The side of the squares in which a curve is looked for, in units of the page.
const MESH: f64 = 0.5;

/// A polynomial in the two coordinates of the plane, in floats.
struct Curve(Vec<(f64, [i32; 2])>);

pub(crate) struct Plot {
    title: String,
    axes: [String; 2],
    /// Each point with whether its solution is real.
    points: Vec<([f64; 2], bool)>,
    chosen: Option<[f64; 2]>,
    curves: Vec<(String, Curve)>,
}

/// The part of the plane that is on the page. Both axes have one scale.
struct Window {
    centre: [f64; 2],
    units_per_one: f64,
    page: Page,
}

impl Window {
    fn around(points: &[[f64; 2]], margin_share: f64, page: Page) -> Self {
        let extreme = |axis: usize, pick: fn(f64, f64) -> f64| {
            points.iter().map(|point| point[axis]).fold(0.0, pick)
        };
        let low = [0, 1].map(|axis| extreme(axis, f64::min));
        let high = [0, 1].map(|axis| extreme(axis, f64::max));
        let longest = (high[0] - low[0]).max(high[1] - low[1]);
        let margin = if longest > 0.0 {
            margin_share * longest
        } else {
            1.0
        };
        let fit = |axis: usize, room: f64| room / (high[axis] - low[axis] + 2.0 * margin);
        Self {
            centre: [0, 1].map(|axis| (low[axis] + high[axis]) / 2.0),
            units_per_one: fit(0, page.width()).min(fit(1, page.height())),
            page,
        }
    }

    fn spot(&self, [x, y]: [f64; 2]) -> Spot {
        [
            self.page.width() / 2.0 + (x - self.centre[0]) * self.units_per_one,
            self.page.height() / 2.0 - (y - self.centre[1]) * self.units_per_one,
        ]
    }

    fn point(&self, [across, down]: Spot) -> [f64; 2] {
        [
            self.centre[0] + (across - self.page.width() / 2.0) / self.units_per_one,
            self.centre[1] - (down - self.page.height() / 2.0) / self.units_per_one,
        ]
    }

    /// A round number that lies about a quarter of the page from the origin.
    fn tick(&self) -> f64 {
        let wanted = self.page.height().min(self.page.width()) / 3.0 / self.units_per_one;
        let power = 10f64.powi(wanted.log10().floor() as i32);
        power
            * [5.0, 2.0]
                .into_iter()
                .find(|factor| factor * power <= wanted)
                .unwrap_or(1.0)
    }
}

impl Curve {
    /// `None` if the polynomial holds neither variable. The other variables have their fixed values.
    fn new(ideal: &Ideal, p: &Polynomial, axes: [usize; 2]) -> Option<Self> {
        let mut terms = Vec::new();
        for (coefficient, monomial) in p.terms() {
            let mut value = coefficient.to_f64()?;
            for index in
                (0..monomial.len()).filter(|index| monomial[*index] > 0 && !axes.contains(index))
            {
                value *= ideal
                    .fixed_value(index)?
                    .to_f64()?
                    .powi(monomial[index] as i32);
            }
            terms.push((value, axes.map(|index| monomial[index] as i32)));
        }
        terms
            .iter()
            .any(|(_, powers)| *powers != [0, 0])
            .then_some(Self(terms))
    }

    fn value(&self, [x, y]: [f64; 2]) -> f64 {
        self.0
            .iter()
            .map(|(factor, [i, j])| factor * x.powi(*i) * y.powi(*j))
            .sum()
    }

    /// Short lines through the squares on whose sides the sign changes.
    fn lines(&self, window: &Window, ink: Ink) -> Vec<Shape> {
        let [columns, rows] =
            [window.page.width(), window.page.height()].map(|length| (length / MESH) as usize);
        let spot = |[column, row]: [usize; 2]| [column as f64 * MESH, row as f64 * MESH];
        let value_row = |row: usize| {
            (0..=columns)
                .map(|column| self.value(window.point(spot([column, row]))))
                .collect()
        };
        let values: Vec<Vec<f64>> = (0..=rows).map(value_row).collect();
        let crossing = |from: [usize; 2], to: [usize; 2]| {
            let [a, b] = [from, to].map(|[column, row]| values[row][column]);
            let share = a / (a - b);
            ((a < 0.0) != (b < 0.0) && share.is_finite())
                .then(|| along([spot(from), spot(to)], share))
        };
        let mut shapes = Vec::new();
        for row in 0..rows {
            for column in 0..columns {
                let corners = [
                    [column, row],
                    [column + 1, row],
                    [column + 1, row + 1],
                    [column, row + 1],
                ];
                let ends: Vec<Spot> = (0..4)
                    .filter_map(|side| crossing(corners[side], corners[(side + 1) % 4]))
                    .collect();
                shapes.extend(
                    ends.chunks_exact(2)
                        .map(|pair| Shape::line([pair[0], pair[1]], Pen::Thin, ink)),
                );
            }
        }
        shapes
    }
}

/// The two variables that no generator fixes, if there are just two.
pub(crate) fn plane_of(ideal: &Ideal) -> Option<[usize; 2]> {
    if !ideal.algebraic.is_empty() {
        return None;
    }
    let all = 0..ideal.variables.len();
    let free =
        all.filter(|&index| ideal.variables.len() == 2 || ideal.fixed_value(index).is_none());
    free.collect::<Vec<_>>().try_into().ok()
}

impl Plot {
    /// The values of the variable at an index.
    pub(crate) fn complex(
        ideal: &Ideal,
        solutions: &[Solution],
        chosen: usize,
        index: usize,
    ) -> Self {
        let value = |solution: &Solution| solution.coordinates[index].to_f64();
        Self {
            title: format!("{} in the complex plane", ideal.variables[index]),
            axes: ["re", "im"].map(String::from),
            points: solutions
                .iter()
                .map(|solution| (value(solution), solution.real))
                .collect(),
            chosen: solutions.get(chosen).map(value),
            curves: Vec::new(),
        }
    }

    /// The curves of the generators, with the real solutions.
    pub(crate) fn curves(
        ideal: &Ideal,
        solutions: &[Solution],
        chosen: usize,
        axes: [usize; 2],
    ) -> Self {
        let point = |solution: &Solution| axes.map(|index| solution.coordinates[index].to_f64()[0]);
        let curves = (1..)
            .zip(ideal.generators())
            .filter_map(|(number, p)| Some((format!("f{number}"), Curve::new(ideal, p, axes)?)));
        Self {
            title: "The curves, and where they meet".into(),
            axes: axes.map(|index| ideal.variables[index].clone()),
            points: solutions
                .iter()
                .filter(|solution| solution.real)
                .map(|solution| (point(solution), true))
                .collect(),
            chosen: solutions
                .get(chosen)
                .filter(|solution| solution.real)
                .map(point),
            curves: curves.take(MOST_CURVES).collect(),
        }
    }

    pub(crate) fn key(&self) -> Key {
        let mut key = Key {
            title: self.title.clone(),
            ..Key::default()
        };
        for (number, (name, _)) in (0..).zip(&self.curves) {
            key.explain(Sample::Line(Ink::Series(number)), format!("{name} = 0"));
        }
        key.explain(Sample::Mark(Symbol::Dot, Ink::Path), "real solution");
        if self.points.iter().any(|(_, is_real)| !is_real) {
            key.explain(Sample::Mark(Symbol::Diamond, Ink::Wall), "not real");
        }
        key.explain(Sample::Mark(Symbol::Ring, Ink::Text), "chosen");
        key
    }

    pub(crate) fn draw(&self, page: Page) -> Drawing {
        let is_drawable = |point: &[f64; 2]| point.iter().all(|part| part.abs() < 1e150);
        let points: Vec<[f64; 2]> = self
            .points
            .iter()
            .map(|(point, _)| *point)
            .filter(is_drawable)
            .collect();
        let window = Window::around(
            &points,
            if self.curves.is_empty() { 0.15 } else { 0.6 },
            page,
        );
        if !window.units_per_one.is_normal() {
            return Drawing {
                page,
                shapes: Vec::new(),
            };
        }
        let origin = window.spot([0.0, 0.0]);
        let ends = [[page.width() - 0.5, origin[1]], [origin[0], 0.5]];
        let mut shapes = vec![
            Shape::line([[0.0, origin[1]], ends[0]], Pen::Thin, Ink::Other(1)),
            Shape::line(
                [[origin[0], page.height() - 0.5], ends[1]],
                Pen::Thin,
                Ink::Other(1),
            ),
        ];
        for (number, (_, curve)) in (0..).zip(&self.curves) {
            shapes.extend(curve.lines(&window, Ink::Series(number)));
        }
        for (point, is_real) in self
            .points
            .iter()
            .rev()
            .filter(|(point, _)| is_drawable(point))
        {
            let (symbol, ink) = if *is_real {
                (Symbol::Dot, Ink::Path)
            } else {
                (Symbol::Diamond, Ink::Wall)
            };
            shapes.push(Shape::mark(window.spot(*point), symbol, ink));
        }
        shapes.extend(
            self.chosen
                .filter(is_drawable)
                .map(|point| Shape::mark(window.spot(point), Symbol::Ring, Ink::Text)),
        );
        let mut labels = Labels::around(page, &shapes);
        labels.beside(ends[0], [-0.2, -1.0], &self.axes[0], Ink::Text);
        labels.beside(ends[1], [1.0, 0.0], &self.axes[1], Ink::Text);
        let tick = window.tick();
        for value in [1.0, -1.0, 2.0, -2.0, 3.0, -3.0].map(|count| count * tick) {
            let text = if (1e-3..1e4).contains(&tick) {
                format!("{}", value as f32)
            } else {
                format!("{value:.0e}")
            };
            let [across, down] = window.spot([value, value]);
            if (2.0..page.width() - 2.0).contains(&across) {
                labels.centre([across, origin[1] + ROW], &text, Ink::Faint);
            }
            if (ROW..page.height() - ROW).contains(&down) {
                labels.centre(
                    [origin[0] - 1.5 - text.len() as f64 / 2.0, down],
                    &text,
                    Ink::Faint,
                );
            }
        }
        shapes.extend(labels.placed);
        Drawing { page, shapes }
    }
}
