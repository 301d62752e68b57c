//! The Gröbner fan of an ideal, whole or in a plane.

use rayon::prelude::*;

use super::initial::initial_ideal;
use crate::algebra::{Ideal, Order, Result, Weight, WeightClasses};
use crate::cone::slice::{Plane, Point, Polygon};
use crate::control::{Cancel, Control};
use crate::engine::GroebnerCone;
use crate::engine::arithmetic::{Setting, shared};
use crate::engine::questions::any_order::basis_for;
use crate::groebner::{MarkedLists, MarkedPolynomial, Ring};
use crate::trace::{Assurance, Silence};
use crate::walk::fan;

/// The Gröbner fan in the positive orthant.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fan {
    /// The cones of full dimension, from that of the start order outwards.
    pub cones: Vec<GroebnerCone>,
    /// False if there are more cones than were asked for.
    pub complete: bool,
    /// How sure the cones are.
    pub assurance: Assurance,
}

/// Lists the cones of the Gröbner fan, but no more than `most`. Parameters and algebraic numbers count as variables.
///
/// ```
/// use gbwalk_tui::{Cancel, Ideal, fan};
///
/// // Each of the three terms can lead.
/// let ideal = Ideal::new(&["x", "y", "z"], 0, &["x + y + z"])?;
/// let fan = fan(&ideal, 100, &Cancel::new())?;
/// assert!(fan.complete && fan.cones.len() == 3);
/// assert!(fan.cones.iter().all(|cone| cone.facets().len() == 2));
/// # Ok::<(), gbwalk_tui::Error>(())
/// ```
pub fn fan(ideal: &Ideal, most: usize, cancel: &Cancel) -> Result<Fan> {
    enumerate(
        ideal,
        most,
        Setting::new(ideal.field, &Control::new(cancel)),
    )
}

/// The cones in the positive orthant, at most `most` of them, from that of the start order outwards.
pub(crate) fn enumerate(ideal: &Ideal, most: usize, setting: Setting) -> Result<Fan> {
    let start = basis_for(ideal, &ideal.from, setting)?;
    let (found, assurance) = setting.compute(
        start.polynomials(),
        &ideal.from,
        &|ring, _, first| {
            let (mut lists, complete) = fan::enumerate(ring, first, most)?;
            // An empty list more tells that it had to stop.
            lists.extend((!complete).then(Vec::new));
            let order = Order::lex(ring.variables());
            Ok(MarkedLists { lists, order })
        },
        &mut Silence,
    )?;
    let assurance = start.assurance.and(assurance);
    let complete = found.lists.len() <= most;
    let control = setting.control;
    let cones = found
        .lists
        .into_par_iter()
        .take(most)
        .map(shared)
        .map(|basis| GroebnerCone::new(ideal.variables.len(), basis, control));
    Ok(Fan {
        cones: cones.collect::<Result<_>>()?,
        complete,
        assurance,
    })
}

/// A search for the polygons that a fan cuts from a plane.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct TileSearch {
    pub plane: Plane,
    /// The fan is that of the initial ideal for these weights, taken in turn.
    pub outer: Vec<Weight>,
    /// The weight of the plane from which the search spreads.
    pub near: Option<Weight>,
    /// Segments whose cones and their neighbours are found first.
    pub route: Vec<[Point; 2]>,
    pub most: usize,
}

/// Hands `found` the polygons of a search, and tells whether they were all. Only supports matter here,
/// so Q is replaced by a random prime.
pub(crate) fn tile(
    ideal: &Ideal,
    search: &TileSearch,
    control: &Control,
    mut found: impl FnMut(Polygon),
) -> Result<bool> {
    let setting = at_a_prime(ideal, control);
    tile_with_bases(ideal, search, setting, |polygon, _, _| found(polygon))
}

fn at_a_prime<'c>(ideal: &Ideal, control: &'c Control) -> Setting<'c> {
    Setting::new(ideal.field, control).modulo_a_prime(ideal.generators.iter().chain(&ideal.nonzero))
}

/// Hands `found` the ends of each wall in the plane of a search that lies on the tropical variety, and tells whether it has met all walls.
pub(crate) fn tropical_walls(
    ideal: &Ideal,
    search: &TileSearch,
    control: &Control,
    mut found: impl FnMut([Weight; 2]),
) -> Result<bool> {
    let setting = at_a_prime(ideal, control);
    let weight = |point: &Point| search.plane.weight(&point.0);
    let mut candidates: Vec<(Weight, [Weight; 2])> = Vec::new();
    let is_complete = tile_with_bases(ideal, search, setting, |polygon, ring, basis| {
        for (from, to, _) in polygon.edges().filter(|&(_, _, is_wall)| is_wall) {
            let middle = weight(&from.midpoint(to));
            let classes = WeightClasses::at(&middle);
            let has_tie = |p: &MarkedPolynomial| {
                let exponents = |m| ring.monomials.exponents(m);
                let is_tied = classes.class_of(exponents(p.leading()));
                p.tail().iter().any(|&m| is_tied(exponents(m)))
            };
            // Nearly every wall has a monomial among its initial forms.
            if basis.iter().all(has_tie) && candidates.iter().all(|(known, _)| *known != middle) {
                candidates.push((middle, [weight(from), weight(to)]));
            }
        }
    })?;
    let ideal = &ideal.without_algebraic_numbers();
    for (middle, ends) in candidates {
        let (initial, _) = initial_ideal(ideal, &middle, setting)?;
        if initial.monomial.is_none() {
            found(ends);
        }
    }
    Ok(is_complete)
}

fn tile_with_bases(
    ideal: &Ideal,
    search: &TileSearch,
    setting: Setting,
    found: impl FnMut(Polygon, &Ring, &[MarkedPolynomial]),
) -> Result<bool> {
    let (ideal, setting) = setting.saturate(ideal)?;
    let start = setting.direct_basis(&ideal.generators, &ideal.from)?;
    let order = fan::first_order(&search.plane, search.near.as_ref());
    let first = start.of_initial_ideal(&search.outer, &order, setting)?;
    let ring = &mut Ring::new(setting.field, order.variables(), setting.control);
    let first = ring.import(&first, &order)?;
    fan::tile(
        ring,
        first,
        &search.plane,
        &search.route,
        search.most,
        found,
    )
}
