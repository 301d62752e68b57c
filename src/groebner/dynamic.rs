//! Dynamic Buchberger chooses its order on the way, to keep the Hilbert function of the leading terms small. Pairs stay
//! valid while earlier leading terms stay (Caboara, ISSAC 1993), and are made anew if not (Gritzmann and Sturmfels
//! 1993).

use super::buchberger::Run;
use super::quotient::series::Numerator;
use super::{MarkedPolynomial, Reporter, Ring};
use crate::algebra::{Order, Result, Weight};
use crate::cone::{Cone, difference};
use crate::control::Form;
use crate::options::{Options, Variant};
use crate::trace::Kind;

fn order_of(weight: &Weight) -> Order {
    Order::grevlex(weight.len()).refining(weight)
}

/// The inequalities under which the term at this index leads.
fn demands(ring: &Ring, p: &MarkedPolynomial, index: usize) -> Vec<Vec<i64>> {
    let table = &ring.monomials;
    let leading = p.terms[index];
    p.terms
        .iter()
        .filter(|&&m| m != leading)
        .map(|&m| difference(table.exponents(leading), table.exponents(m)))
        .collect()
}

fn series(ring: &Ring, polys: &[MarkedPolynomial], order: &Order) -> Result<Numerator> {
    let leading_terms = polys.iter().map(|p| {
        ring.monomials
            .exponents(p.terms[ring.largest(p, order)])
            .to_vec()
    });
    Numerator::of(leading_terms.collect(), ring.control())
}

/// Caboara's choice: the best lead of the new polynomial that leaves the earlier leading terms as they are.
/// Also gives the number of terms that were weighed.
fn restricted(
    ring: &Ring,
    earlier: &[MarkedPolynomial],
    cone: &Cone,
    new: &MarkedPolynomial,
    order: &Order,
) -> Result<(Order, usize)> {
    let table = &ring.monomials;
    let control = ring.control();
    let leading_terms = ring.leading_exponents(earlier);
    let mut ranked = Vec::new();
    for (index, &m) in new.terms.iter().enumerate() {
        if !new
            .terms
            .iter()
            .any(|&other| other != m && table.divides(m, other))
        {
            // The series of the earlier leading terms is common to all candidates, so only the change is computed.
            let mut change = Numerator::default();
            change.extend(
                leading_terms.iter().map(Vec::as_slice),
                table.exponents(m),
                control,
            )?;
            ranked.push((change, index));
        }
    }
    let present = ring.largest(new, order);
    ranked.sort_by(|a, b| {
        a.0.compare(&b.0)
            .then((b.1 == present).cmp(&(a.1 == present)))
    });
    for &(_, index) in ranked.iter().take_while(|(_, index)| *index != present) {
        if let Some(weight) = cone
            .with(demands(ring, new, index))
            .interior_point(control)?
        {
            return Ok((order_of(&weight), ranked.len()));
        }
    }
    Ok((order.clone(), ranked.len()))
}

/// An order just beyond one facet of the cone, if that makes the Hilbert function smaller still.
fn unrestricted(
    ring: &Ring,
    polys: &[MarkedPolynomial],
    cone: &Cone,
    order: &Order,
) -> Result<Option<Order>> {
    let mut least = series(ring, polys, order)?;
    let mut best = None;
    for wall in cone.walls() {
        let (on, beyond) = cone.crossing(wall, ring.control())?;
        let across = order_of(&beyond).refining(&on);
        let candidate = series(ring, polys, &across)?;
        if candidate.compare(&least).is_lt() {
            least = candidate;
            best = Some(across);
        }
    }
    Ok(best)
}

/// Marks the new polynomial, and keeps `cone` that of all the leading terms. Tells whether earlier leading terms changed.
fn choose(
    ring: &mut Ring,
    polys: &mut Vec<MarkedPolynomial>,
    new: &MarkedPolynomial,
    cone: &mut Cone,
    order: &mut Order,
    variant: Variant,
) -> Result<(usize, bool)> {
    let (chosen, candidates) = restricted(ring, polys, cone, new, order)?;
    *order = chosen;
    polys.push(ring.mark_at(new, ring.largest(new, order))?);
    *cone = cone
        .with(demands(ring, &polys[polys.len() - 1], 0))
        .reduced(ring.control())?;
    let better = if variant == Variant::Unrestricted {
        unrestricted(ring, polys, cone, order)?
    } else {
        None
    };
    let Some(better) = better else {
        return Ok((candidates, false));
    };
    *polys = ring.mark(polys, &better)?;
    *cone = Cone::new(
        ring.variables(),
        polys.iter().flat_map(|p| demands(ring, p, 0)),
    )
    .reduced(ring.control())?;
    *order = cone
        .interior_point(ring.control())?
        .map_or(better, |weight| order_of(&weight));
    Ok((candidates, true))
}

/// A reduced basis of the ideal of some generators, with the order that was chosen for it.
pub(crate) fn basis(
    ring: &mut Ring,
    reporter: &mut Reporter,
    generators: &[MarkedPolynomial],
    options: &Options,
    form: Form,
) -> Result<(Vec<MarkedPolynomial>, Order)> {
    let n = ring.variables();
    let mut order = Order::grevlex(n);
    let mut cone = Cone::new(n, []);
    let mut polys = Vec::new();
    for generator in generators {
        choose(
            ring,
            &mut polys,
            generator,
            &mut cone,
            &mut order,
            options.variant,
        )?;
    }
    reporter.report_marked(ring, Kind::Generators, &polys, &order);
    let mut run = Run::new(&order, options, form);
    run.restart(ring, reporter, polys.clone())?;
    while let Some((remainder, pair)) = run.next_remainder(ring, reporter)? {
        let (candidates, restarted) = choose(
            ring,
            &mut polys,
            &remainder,
            &mut cone,
            &mut order,
            options.variant,
        )?;
        let changed = std::mem::replace(&mut run.order, order.clone()) != order;
        let reorder = Kind::Reorder {
            candidates,
            restarted,
        };
        let dropped = run.insert(ring, reporter, polys[polys.len() - 1].clone(), Some(pair))?;
        if restarted {
            // The dropped pairs were judged by the earlier leading terms, so they are told first.
            run.count_dropped(ring, reporter, dropped);
            reporter.report_marked(ring, reorder, &polys, &order);
            run.restart(ring, reporter, polys.clone())?;
        } else {
            if changed {
                reporter.report_marked(ring, reorder, &polys, &order);
            }
            run.count_dropped(ring, reporter, dropped);
        }
    }
    Ok((ring.reduced_basis(run.pairs.into_basis())?, order))
}
