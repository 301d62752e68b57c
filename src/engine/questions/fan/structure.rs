//! The fan as a polyhedral complex: its rays, which cones meet, and the number of its faces.

use num_bigint::BigInt;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::cones::Fan;
use super::state_polytope;
use crate::algebra::{Order, Polynomial, Result};
use crate::cone::Rays;
use crate::control::Control;
use crate::engine::GroebnerCone;

/// The work that each part may take for any fan, and for each of its cones. A cone in n variables can have 2ⁿ rays.
const LEAST_WORK: i64 = 300_000_000;
const WORK_PER_CONE: i64 = 1_000_000;

/// The rays, and how the cones share them.
pub(crate) struct Incidence {
    /// Primitive vectors, ascending.
    pub rays: Vec<Vec<BigInt>>,
    /// For each cone, the indices of its rays.
    pub rays_of: Vec<Vec<usize>>,
    /// For each cone and each of its facets, the cone beyond, if that was found.
    pub neighbours: Vec<Vec<Option<usize>>>,
}

/// A part is `None` if it would take far more work than the cones did.
pub(crate) struct Structure {
    pub incidence: Option<Incidence>,
    /// The number of faces of each dimension. Of an incomplete fan these are lower bounds.
    pub f_vector: Option<Vec<u64>>,
    /// Positive weights for which the ideal is homogeneous, if some are found.
    pub grading: Option<Vec<u32>>,
    /// For each cone its vertex of the state polytope, if there is a grading.
    pub vertices: Option<Vec<Vec<i128>>>,
}

impl Incidence {
    fn of(cones: &[GroebnerCone], own_rays: &[Rays]) -> Self {
        let distinct: FxHashSet<&[BigInt]> = own_rays.iter().flat_map(Rays::vectors).collect();
        let mut rays = Vec::from_iter(distinct);
        rays.sort_unstable();
        let index_of: FxHashMap<&[BigInt], usize> = rays.iter().copied().zip(0..).collect();
        let unknown = |cone: &GroebnerCone| vec![None; cone.facets().len()];
        let mut neighbours: Vec<_> = cones.iter().map(unknown).collect();
        let mut rays_of = Vec::new();
        // A facet is known by its rays. It waits here for its second cone.
        let mut open = FxHashMap::<Vec<usize>, (usize, usize)>::default();
        for (cone, own) in own_rays.iter().enumerate() {
            let mut indices: Vec<usize> = own.vectors().map(|ray| index_of[ray]).collect();
            for facet in 0..neighbours[cone].len() {
                let mut key: Vec<usize> = own.on_wall(facet).map(|ray| indices[ray]).collect();
                key.sort_unstable();
                if let Some((other, its_facet)) = open.remove(&key) {
                    neighbours[cone][facet] = Some(other);
                    neighbours[other][its_facet] = Some(cone);
                } else {
                    open.insert(key, (cone, facet));
                }
            }
            indices.sort_unstable();
            rays_of.push(indices);
        }
        Self {
            rays: rays.into_iter().map(<[_]>::to_vec).collect(),
            rays_of,
            neighbours,
        }
    }
}

/// Each face counts for the one cone that a small move from it towards the start order enters.
///
/// So a cone has the faces that lie on none of its facets beyond which the start order is.
fn f_vector(
    cones: &[GroebnerCone],
    rays: &[Rays],
    start: &Order,
    control: &Control,
) -> Result<Vec<u64>> {
    let own = |(cone, rays): (&GroebnerCone, &Rays)| {
        rays.count_faces(|facet| start.is_beyond(&cone.facets()[facet]), control)
    };
    let counts: Vec<Vec<u64>> = cones.par_iter().zip(rays).map(own).collect::<Result<_>>()?;
    let total = |dimension: usize| counts.iter().map(|own| own[dimension]).sum();
    Ok((0..=start.variables()).map(total).collect())
}

impl Structure {
    pub(crate) fn of(fan: &Fan, start: &Order, control: &Control) -> Result<Self> {
        let n = start.variables();
        let cones = &fan.cones;
        let budget = LEAST_WORK + WORK_PER_CONE * cones.len() as i64;
        control.announce("finding the rays and the faces");
        let rays = control.attempt(budget, |control| {
            let own = |cone: &GroebnerCone| Rays::of(n, &cone.facets, control);
            cones.par_iter().map(own).collect::<Result<Vec<_>>>()
        })?;
        let incidence = rays.as_ref().map(|rays| Incidence::of(cones, rays));
        let mut counts = None;
        if let Some(rays) = &rays {
            counts = control.attempt(budget, |control| f_vector(cones, rays, start, control))?;
        }
        // In an incomplete fan, a ray may count for a cone that was not found.
        if let Some((counts, incidence)) = counts.as_mut().zip(incidence.as_ref()) {
            counts[1] = counts[1].max(incidence.rays.len() as u64);
        }
        let first_basis = cones.iter().take(1).flat_map(GroebnerCone::basis);
        let grading = crate::algebra::grading(n, first_basis.map(Polynomial::monomials));
        let mut vertices = None;
        if let Some(degrees) = &grading {
            control.announce("finding the state polytope");
            let find = |control: &Control| state_polytope::vertices(cones, degrees, control);
            vertices = control.attempt(budget, find)?.flatten();
        }
        Ok(Self {
            incidence,
            f_vector: counts,
            grading,
            vertices,
        })
    }
}

impl Fan {
    /// The union of the reduced bases, each polynomial once up to a constant factor.
    ///
    /// Two of them with the same terms are proportional, since otherwise a difference would hold only standard monomials.
    pub(crate) fn universal_basis(&self) -> Vec<&Polynomial> {
        let mut supports = FxHashSet::default();
        let mut all = Vec::from_iter(self.cones.iter().flat_map(GroebnerCone::basis));
        all.retain(|&p| {
            let mut support: Vec<&[u32]> = p.monomials().collect();
            support.sort_unstable();
            supports.insert(support)
        });
        all.sort_by_key(|p| (p.degree(), p.len()));
        all
    }
}
