//! The cone of a marked basis, and its facets.

use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};
use rustc_hash::FxHashSet;

use super::simplex::separate;
use crate::algebra::{Error, Polynomial, Result, Weight};
use crate::control::Control;

/// The primitive vector in the direction a − b.
pub(crate) fn difference(a: &[u32], b: &[u32]) -> Vec<i64> {
    let mut normal: Vec<i64> = a
        .iter()
        .zip(b)
        .map(|(&x, &y)| i64::from(x) - i64::from(y))
        .collect();
    let common = normal.iter().fold(
        0,
        |common: i64, x| if common == 1 { 1 } else { common.gcd(x) },
    );
    if common > 1 {
        normal.iter_mut().for_each(|x| *x /= common);
    }
    normal
}

/// w·normal ≥ 0, because the leading term of a polynomial must outweigh one of its other terms.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Inequality {
    pub normal: Vec<i64>,
    pub polynomial: usize,
    pub term: usize,
}

/// The distinct inequalities of a marked basis, each with the first two terms that cause it.
pub(crate) fn inequalities(basis: &[Arc<Polynomial>]) -> Vec<Inequality> {
    let mut met = FxHashSet::default();
    let mut all = Vec::new();
    for (polynomial, p) in basis.iter().enumerate() {
        for (term, m) in p.monomials().enumerate().skip(1) {
            let normal = difference(p.leading(), m);
            if met.insert(normal.clone()) {
                all.push(Inequality {
                    normal,
                    polynomial,
                    term,
                });
            }
        }
    }
    all
}

/// The dimension of the face of a cone on which a weight lies, from the normals that it makes tight.
pub(crate) fn face_dimension(weight: &Weight, tight: impl IntoIterator<Item = Vec<i64>>) -> usize {
    // The face's span, which begins as that of the variables with weight, and loses a dimension to each new normal.
    let indices = (0..weight.len()).filter(|&i| !weight.entries()[i].is_zero());
    let mut span: Vec<Weight> = indices.map(|i| Weight::unit(weight.len(), i, 1)).collect();
    for normal in tight {
        if span.len() == 1 {
            break;
        } else if let Some(index) = span
            .iter()
            .position(|direction| !direction.dot(&normal).is_zero())
        {
            let lost = span.remove(index);
            for direction in span[index..]
                .iter_mut()
                .filter(|direction| !direction.dot(&normal).is_zero())
            {
                *direction = direction.blend(&lost.dot(&normal), &lost, &-direction.dot(&normal));
            }
        }
    }
    span.len()
}

fn unit(n: usize, index: usize) -> Vec<i64> {
    (0..n).map(|i| i64::from(i == index)).collect()
}

/// The non-negative weights w with w·normal ≥ 0 for each of some normals.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Cone {
    n: usize,
    normals: Vec<Vec<i64>>,
}

impl Cone {
    /// Leaves out each normal that is at least another in every entry, since w ≥ 0 makes it redundant.
    pub(crate) fn new(n: usize, normals: impl IntoIterator<Item = Vec<i64>>) -> Self {
        let mut candidates: Vec<_> = normals
            .into_iter()
            .filter(|normal| normal.iter().any(|&x| x < 0))
            .collect();
        candidates.sort_by_cached_key(|normal| normal.iter().sum::<i64>());
        let mut normals = Vec::<Vec<i64>>::new();
        let mut signs = Vec::<u64>::new();
        for normal in candidates {
            let bits =
                |(i, &x): (usize, &i64)| (u64::from(x >= 0) | u64::from(x > 0) << 1) << (2 * i);
            let sign = normal.iter().enumerate().take(32).map(bits).sum::<u64>();
            let below = |(other, kept): (&u64, &Vec<i64>)| {
                other & !sign == 0 && kept.iter().zip(&normal).all(|(a, b)| a <= b)
            };
            if !signs.iter().zip(&normals).any(below) {
                normals.push(normal);
                signs.push(sign);
            }
        }
        Self { n, normals }
    }

    pub(crate) fn of(n: usize, basis: &[Arc<Polynomial>]) -> Self {
        Self::new(
            n,
            basis
                .iter()
                .flat_map(|p| p.monomials().skip(1).map(|m| difference(p.leading(), m))),
        )
    }

    pub(crate) fn with(&self, more: Vec<Vec<i64>>) -> Self {
        Self::new(self.n, self.normals.iter().cloned().chain(more))
    }

    /// The normals other than those of the orthant. After [`Self::reduced`], each is that of a facet.
    pub(crate) fn walls(&self) -> &[Vec<i64>] {
        &self.normals
    }

    fn units(&self) -> Vec<Vec<i64>> {
        (0..self.n).map(|i| unit(self.n, i)).collect()
    }

    /// The same full-dimensional cone, with one normal for each facet inside the orthant.
    pub(crate) fn reduced(&self, control: &Control) -> Result<Self> {
        let units = self.units();
        let mut kept: Vec<&[i64]> = units.iter().map(Vec::as_slice).collect();
        let mut candidates: Vec<&[i64]> = self.normals.iter().map(Vec::as_slice).collect();
        // Short normals tend to be facets. Sifting against them first keeps every program small.
        candidates.sort_by_cached_key(|normal| normal.iter().map(|&x| x.abs() + x).sum::<i64>());
        for normal in candidates {
            if separate(&kept, normal, control)?.is_some() {
                kept.push(normal);
            }
        }
        for index in (self.n..kept.len()).rev() {
            let normal = kept.swap_remove(index);
            if separate(&kept, normal, control)?.is_some() {
                kept.push(normal);
            }
        }
        let mut normals: Vec<_> = kept[self.n..]
            .iter()
            .map(|normal| normal.to_vec())
            .collect();
        normals.sort();
        Ok(Self { n: self.n, normals })
    }

    /// The variables whose weight is zero on a whole facet.
    pub(crate) fn borders(&self, control: &Control) -> Result<Vec<usize>> {
        let units = self.units();
        let mut borders = Vec::new();
        for (i, unit) in units.iter().enumerate() {
            let others: Vec<&[i64]> = units
                .iter()
                .chain(&self.normals)
                .filter(|&v| v != unit)
                .map(Vec::as_slice)
                .collect();
            borders.extend(separate(&others, unit, control)?.map(|_| i));
        }
        Ok(borders)
    }

    /// A weight that makes `wall` tight, if one is given, and every other inequality strict.
    fn strict_point(&self, wall: Option<&[i64]>, control: &Control) -> Result<Option<Weight>> {
        // One more coordinate is the margin by which the strict inequalities hold.
        let units = self.units();
        let strict = units
            .iter()
            .chain(&self.normals)
            .filter(|normal| Some(normal.as_slice()) != wall);
        let mut rows: Vec<Vec<i64>> = strict.map(|normal| [normal, &[-1][..]].concat()).collect();
        rows.extend(wall.into_iter().flat_map(|wall| {
            [1, -1].map(|sign| wall.iter().map(|x| sign * x).chain([0]).collect())
        }));
        let target = [vec![0; self.n], vec![-1]].concat();
        let point = separate(
            &rows.iter().map(Vec::as_slice).collect::<Vec<_>>(),
            &target,
            control,
        )?;
        Ok(point.map(|point| Weight::direction(point[..self.n].to_vec())))
    }

    /// A positive weight inside the cone, if that is full-dimensional.
    pub(crate) fn interior_point(&self, control: &Control) -> Result<Option<Weight>> {
        self.strict_point(None, control)
    }

    /// A positive weight inside a facet, and a positive weight straight beyond it.
    pub(crate) fn crossing(&self, wall: &[i64], control: &Control) -> Result<(Weight, Weight)> {
        let on = self
            .strict_point(Some(wall), control)?
            .ok_or_else(|| Error::input("this inequality is no facet"))?;
        let needed = on
            .entries()
            .iter()
            .zip(wall)
            .filter(|(w, _)| w.is_positive())
            .map(|(w, &d)| BigInt::from(d) / w + 1);
        let beyond = on.blend(
            &needed.max().unwrap_or_default(),
            &Weight::new(wall.iter().copied()),
            &BigInt::from(-1),
        );
        Ok((on, beyond))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The extreme rays by brute force: cross products of two normals that satisfy all the rest.
    fn rays(normals: &[Vec<i64>]) -> Vec<[i128; 3]> {
        let cross = |a: &[i64], b: &[i64]| {
            [(1, 2), (2, 0), (0, 1)].map(|(i, j)| {
                i128::from(a[i]) * i128::from(b[j]) - i128::from(a[j]) * i128::from(b[i])
            })
        };
        let all = normals
            .iter()
            .flat_map(|a| normals.iter().map(|b| cross(a, b)));
        let primitive = |ray: [i128; 3]| ray.map(|x| x / ray[0].gcd(&ray[1]).gcd(&ray[2]));
        let mut rays: Vec<_> = all
            .filter(|ray| *ray != [0; 3] && normals.iter().all(|normal| dot(ray, normal) >= 0))
            .map(primitive)
            .collect();
        rays.sort();
        rays.dedup();
        rays
    }

    fn dot(ray: &[i128; 3], normal: &[i64]) -> i128 {
        ray.iter()
            .zip(normal)
            .map(|(x, &y)| x * i128::from(y))
            .sum()
    }

    #[test]
    fn facets_are_the_normals_that_two_extreme_rays_make_tight() {
        let mut rng = fastrand::Rng::with_seed(4);
        let control = Control::default();
        for round in 0..600 {
            let range = [4, 30, 1 << 31][round % 3];
            let inside = Weight::new([(); 3].map(|()| rng.i64(1..9)));
            let mut exponent = || [(); 3].map(|()| rng.u32(..range));
            let mut normals: Vec<_> = (0..12)
                .map(|_| difference(&exponent(), &exponent()))
                .collect();
            normals.retain(|normal| inside.dot(normal).is_positive());
            let cone = Cone::new(3, normals.clone()).reduced(&control).unwrap();
            let rays = rays(&[normals.clone(), cone.units()].concat());
            let is_facet =
                |normal: &Vec<i64>| rays.iter().filter(|ray| dot(ray, normal) == 0).count() == 2;
            normals.retain(|normal| is_facet(normal) && normal.iter().any(|&x| x < 0));
            normals.sort();
            normals.dedup();
            assert_eq!(cone.walls(), normals);
            assert_eq!(
                cone.borders(&control).unwrap(),
                (0..3)
                    .filter(|&i| is_facet(&unit(3, i)))
                    .collect::<Vec<_>>()
            );
            for wall in cone.walls() {
                let (on, beyond) = cone.crossing(wall, &control).unwrap();
                assert!(
                    normals
                        .iter()
                        .all(|normal| on.dot(normal).is_positive() == (normal != wall))
                );
                assert!(
                    on.dot(wall).is_zero()
                        && beyond.dot(wall).is_negative()
                        && beyond.is_admissible()
                );
            }
        }
    }
}
