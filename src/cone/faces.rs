//! The extreme rays of a cone, and the number of its faces.
//!
//! The rays come by the double description method (Fukuda and Prodon, "Double description method revisited", 1996).

use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use rustc_hash::FxHashSet;

use super::Cone;
use crate::algebra::{Result, primitive};
use crate::control::Control;

/// A set of small indices, with a bit for each.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Bits(Vec<u64>);

impl Bits {
    fn of(size: usize, has: impl Fn(usize) -> bool) -> Self {
        let mut bits = Self(vec![0; size.div_ceil(64)]);
        (0..size)
            .filter(|&index| has(index))
            .for_each(|index| bits.insert(index));
        bits
    }

    fn insert(&mut self, index: usize) {
        self.0[index / 64] |= 1 << (index % 64);
    }

    fn has(&self, index: usize) -> bool {
        self.0[index / 64] >> (index % 64) & 1 == 1
    }

    fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    fn and(&self, other: &Self) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(a, b)| a & b).collect())
    }

    fn is_within(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).all(|(a, b)| a & !b == 0)
    }
}

#[derive(Clone)]
struct Ray {
    entries: Vec<BigInt>,
    /// The inequalities that it makes tight: first those of the orthant, and then the walls.
    tight: Bits,
}

/// A cone of full dimension by its extreme rays.
pub(crate) struct Rays {
    n: usize,
    walls: usize,
    all: Vec<Ray>,
}

impl Rays {
    /// Begins with the orthant, and cuts it by one wall after another.
    pub(crate) fn of(n: usize, cone: &Cone, control: &Control) -> Result<Self> {
        let walls = cone.walls().len();
        let unit = |index: usize| Ray {
            entries: (0..n).map(|i| u8::from(i == index).into()).collect(),
            tight: Bits::of(n + walls, |i| i < n && i != index),
        };
        let all = (0..n).map(unit).collect();
        let mut rays = Self { n, walls, all };
        for (index, normal) in (n..).zip(cone.walls()) {
            rays.cut(index, normal, control)?;
        }
        Ok(rays)
    }

    /// Whether two rays span a face, given the inequalities that are tight at both. They do if those are tight at no third ray.
    fn are_adjacent(&self, shared: &Bits) -> bool {
        let mut on_face = self.all.iter().filter(|ray| shared.is_within(&ray.tight));
        shared.len() + 2 >= self.n && on_face.nth(2).is_none()
    }

    /// Keeps the rays on the right side of a wall, and adds one where it cuts the face between two.
    fn cut(&mut self, index: usize, normal: &[i64], control: &Control) -> Result<()> {
        let margin = |ray: &Ray| ray.entries.iter().zip(normal).map(|(x, &d)| x * d).sum();
        let margins: Vec<BigInt> = self.all.iter().map(margin).collect();
        let rays = || self.all.iter().zip(&margins);
        let mut kept = Vec::new();
        for (outer, below) in rays().filter(|(_, margin)| margin.is_negative()) {
            for (inner, above) in rays().filter(|(_, margin)| margin.is_positive()) {
                control.spend(50 + self.all.len())?;
                let mut tight = inner.tight.and(&outer.tight);
                if self.are_adjacent(&tight) {
                    control.spend(100 * self.n)?;
                    let pairs = outer.entries.iter().zip(&inner.entries);
                    let mut entries: Vec<_> = pairs.map(|(x, y)| above * x - below * y).collect();
                    primitive(&mut entries);
                    tight.insert(index);
                    kept.push(Ray { entries, tight });
                }
            }
        }
        for (mut ray, margin) in std::mem::take(&mut self.all).into_iter().zip(&margins) {
            if margin.is_zero() {
                ray.tight.insert(index);
            }
            kept.extend((!margin.is_negative()).then_some(ray));
        }
        self.all = kept;
        Ok(())
    }

    /// Each as a primitive vector.
    pub(crate) fn vectors(&self) -> impl Iterator<Item = &[BigInt]> {
        self.all.iter().map(|ray| &ray.entries[..])
    }

    /// The indices of the rays that lie on a wall.
    pub(crate) fn on_wall(&self, wall: usize) -> impl Iterator<Item = usize> {
        (0..self.all.len()).filter(move |&ray| self.all[ray].tight.has(self.n + wall))
    }

    /// For each dimension, the number of faces that lie on none of the barred walls.
    pub(crate) fn count_faces(
        &self,
        is_barred: impl Fn(usize) -> bool,
        control: &Control,
    ) -> Result<Vec<u64>> {
        let on =
            |inequality: usize| Bits::of(self.all.len(), |ray| self.all[ray].tight.has(inequality));
        let sides: Vec<Bits> = (0..self.n + self.walls).map(on).collect();
        let barred: Vec<&Bits> = (0..self.walls)
            .filter(|&wall| is_barred(wall))
            .map(|wall| &sides[self.n + wall])
            .collect();
        let mut counts = vec![0; self.n + 1];
        // A face is the set of its rays. Each side of the cone cuts a subset from it, and the largest proper subsets are its facets.
        let mut faces = FxHashSet::from_iter([Bits::of(self.all.len(), |_| true)]);
        for count in counts.iter_mut().rev() {
            *count = faces.len() as u64;
            let mut lower = FxHashSet::default();
            for face in &faces {
                control.spend(sides.len() * (30 + sides.len()) * face.0.len())?;
                let proper = sides.iter().filter(|side| !face.is_within(side));
                let parts: Vec<Bits> = proper.map(|side| face.and(side)).collect();
                let is_facet = |part: &&Bits| {
                    !parts
                        .iter()
                        .any(|other| part.is_within(other) && *part != other)
                };
                let is_free = |part: &&Bits| !barred.iter().any(|wall| part.is_within(wall));
                lower.extend(parts.iter().filter(is_free).filter(is_facet).cloned());
            }
            faces = lower;
        }
        Ok(counts)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Where the first of four weights is the largest, the cone is that over a cube.
    #[test]
    fn the_cone_over_a_cube_has_its_faces() {
        let control = &Control::default();
        let cone = Cone::new(4, [vec![1, -1, 0, 0], vec![1, 0, -1, 0], vec![1, 0, 0, -1]]);
        let rays = Rays::of(4, &cone, control).unwrap();
        assert!(rays.vectors().all(|ray| ray[0] == 1.into()));
        assert_eq!(rays.on_wall(0).count(), 4);
        assert_eq!(
            rays.count_faces(|_| false, control),
            Ok(vec![1, 8, 12, 6, 1])
        );
        // Without one side and all that lies in it.
        assert_eq!(
            rays.count_faces(|wall| wall == 1, control),
            Ok(vec![0, 4, 8, 5, 1])
        );
    }
}
