//! The plane in which weights are drawn.

use num_traits::{Signed, Zero};

use super::sketch::Sketch;
use crate::algebra::{Error, Result, Weight, invalid};
use crate::cone::slice::{Plane, Point};
use crate::formats::read::spelling::read_weight;
use crate::trace::Leg;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Chart {
    pub plane: Plane,
    /// A sentence on which plane this is, where there is a choice.
    pub caption: Option<String>,
    /// Whether weights off the plane are projected onto it, rather than left out.
    projecting: bool,
}

const SLICE: &str = "Each area is the cut through one cone; cones off the slice are not seen. A \
                     corner names the variables that have weight there.";

/// The first plane that three of these weights span.
fn spanned(weights: &[Weight], units: &Weight) -> Option<Plane> {
    let second = weights
        .iter()
        .find(|weight| weight.primitive() != weights[0].primitive())?;
    weights
        .iter()
        .find_map(|third| Plane::through([&weights[0], second, third], units))
}

fn even(n: usize) -> Weight {
    Weight::new(vec![1; n])
}

fn units(n: usize) -> impl Iterator<Item = Weight> {
    (0..n.min(4)).map(move |i| Weight::unit(n, i, 1))
}

impl Chart {
    fn whole(plane: Plane) -> Self {
        Self {
            plane,
            caption: None,
            projecting: false,
        }
    }

    /// The quadrant, the triangle, or a slice through the present leg. One variable has no plane.
    pub(crate) fn automatic(sketch: &Sketch) -> Option<Self> {
        let n = sketch.start.len();
        let mut tracks = sketch.tracks.iter().rev();
        let (mut weights, held): (Vec<Weight>, &str) = match (n, tracks.next()) {
            (..2, _) => return None,
            (2, _) => return Some(Self::whole(Plane::quadrant())),
            (3, _) => return spanned(&units(3).collect::<Vec<_>>(), &even(3)).map(Self::whole),
            (_, Some(track)) if track.straight => {
                let end = track.goal.as_ref().or(track.crossings.last());
                (
                    end.into_iter().chain([&track.from]).cloned().collect(),
                    "this leg of the path",
                )
            }
            (_, Some(track)) => {
                let latest = track.crossings.iter().rev().chain([&track.from]);
                (latest.take(3).cloned().collect(), "the last move")
            }
            (_, None) => (Vec::new(), "the start and the target"),
        };
        // Measured against the weight from which the leg sets out, the leg spans the picture.
        let scale = weights.get(1).cloned().unwrap_or_else(|| even(n));
        // Distinct entries keep the slice out of the walls on which two variables weigh the same.
        let uneven = Weight::new((1..=n).rev().map(|i| i * i));
        weights.extend(tracks.map(|track| track.from.clone()).take(3));
        weights.extend([sketch.target.clone(), sketch.start.clone(), uneven]);
        weights.extend(units(n));
        Some(Self {
            plane: spanned(&weights, &scale)?,
            caption: Some(format!("A flat slice that holds {held}. {SLICE}")),
            projecting: false,
        })
    }

    /// The slice that holds a leg and one more weight. Nothing for a whole fan, or if they lie on one line.
    pub(crate) fn beside(leg: &Leg, weight: &Weight) -> Option<Self> {
        let plane = Plane::through([weight, &leg.from, &leg.goal], &leg.from);
        Some(Self {
            plane: plane.filter(|_| weight.len() > 3)?,
            caption: Some(format!(
                "A flat slice that holds the perturbed path and the corner. {SLICE}"
            )),
            projecting: false,
        })
    }

    /// A chart for several paths. They part where they crowd into a corner, so that is spread out.
    pub(crate) fn for_comparison(sketch: &Sketch) -> Option<Self> {
        let n = sketch.start.len();
        if n < 3 {
            return Self::automatic(sketch);
        }
        let all = sketch.tracks.iter().flat_map(|track| &track.crossings);
        let mut inner: Vec<&Weight> = all
            .filter(|weight| weight.entries().iter().all(Signed::is_positive))
            .collect();
        inner.sort_by_cached_key(|weight| {
            weight.largest() / weight.entries().iter().min().cloned().unwrap_or(1.into())
        });
        let middle = inner
            .get(inner.len() / 2)
            .map_or(even(n), |&weight| weight.clone());
        if n == 3 {
            let caption = "The triangle is stretched, to spread out where the paths part.";
            let plane = spanned(&units(3).collect::<Vec<_>>(), &middle)?;
            return Some(Self {
                plane,
                caption: Some(caption.into()),
                projecting: false,
            });
        }
        let ends = [sketch.target.clone(), sketch.start.clone(), middle.clone()];
        let weights: Vec<Weight> = ends.into_iter().chain(units(n)).collect();
        let caption = "The paths are projected onto a plane through the start and the target.";
        Some(Self {
            plane: spanned(&weights, &middle)?,
            caption: Some(caption.into()),
            projecting: true,
        })
    }

    /// Whether all that is drawn lies in the plane.
    pub(crate) fn is_section(&self) -> bool {
        !self.projecting
    }

    /// The slice through three weights, written with `/` between them.
    pub(crate) fn typed(text: &str, n: usize) -> Result<Self> {
        let weights: Vec<Weight> = text.split('/').map(read_weight).collect::<Result<_>>()?;
        let [a, b, c] = &weights[..] else {
            invalid!("a slice is three weights with `/` between them");
        };
        if let Some(bad) = weights
            .iter()
            .find(|weight| weight.len() != n || !weight.is_admissible())
        {
            invalid!("{bad} is no weight: it needs {n} entries, none negative and not all zero");
        }
        let plane = Plane::through([a, b, c], &even(n))
            .ok_or_else(|| Error::input("the three weights lie on one line"))?;
        Ok(Self {
            plane,
            caption: Some(format!("A flat slice through {a}, {b} and {c}. {SLICE}")),
            projecting: false,
        })
    }

    pub(crate) fn point(&self, weight: &Weight) -> Option<Point> {
        if self.projecting {
            Some(self.plane.project(weight))
        } else {
            self.plane.locate(weight)
        }
    }

    /// The corners of the region, each named by the variables that have weight there.
    pub(super) fn corners(&self, variables: &[String]) -> Vec<(Point, String)> {
        let named = self.plane.region().0.iter().filter_map(|(corner, _)| {
            let weight = self.plane.weight(&corner.0);
            let support: Vec<&str> = variables
                .iter()
                .zip(weight.entries())
                .filter(|(_, w)| !w.is_zero())
                .map(|(name, _)| name.as_str())
                .collect();
            let name = match support[..] {
                [] => return None,
                [_, _] if self.plane.is_quadrant() => return None,
                [first, _, _, .., last] => format!("{first}…{last}"),
                _ => support.join("+"),
            };
            Some((corner.clone(), name))
        });
        named.collect()
    }
}
