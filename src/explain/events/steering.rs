//! Steering: the boundary that the user has picked, and what lies beyond it.

use std::sync::Arc;

use super::end::arrival;
use crate::algebra::Polynomial;
use crate::cone::boundaries::{Boundary, Role};
use crate::engine::Basis;
use crate::explain::calculation::Need::{Essential, Extra, Useful};
use crate::explain::calculation::{Block, Calculation};
use crate::explain::facts::ConeFact;
use crate::explain::moment::Moment;
use crate::explain::terms::{Emphasis, Row};
use crate::trace::SharedPolynomials;

fn has_leading(basis: &SharedPolynomials, p: &Polynomial) -> bool {
    basis.iter().any(|other| other.leading() == p.leading())
}

/// The leading terms of one basis that another lacks.
fn leads_beyond(basis: &SharedPolynomials, other: &SharedPolynomials) -> Vec<Vec<u32>> {
    let lacking = basis.iter().filter(|p| !has_leading(other, p));
    lacking.map(|p| p.leading().to_vec()).collect()
}

fn listing(beyond: &Basis, here: &SharedPolynomials) -> Block {
    let row = |(i, p): (usize, &Arc<Polynomial>)| {
        let emphasis = if has_leading(here, p) {
            Emphasis::Lead
        } else {
            Emphasis::NewSince(Arc::default())
        };
        Row::new(format!("h{}", i + 1), p.clone(), &beyond.order, emphasis)
    };
    Block::Polynomials(
        beyond
            .polynomials
            .iter()
            .enumerate()
            .take(40)
            .map(row)
            .collect(),
    )
}

/// `beyond` is the reduced basis on the other side, once it has been computed.
pub(crate) fn calculation(
    moment: Moment,
    boundary: &Boundary,
    beyond: Option<&Basis>,
) -> Calculation {
    let mut calculation = Calculation::new("The chosen boundary");
    if moment.state.is_some_and(|state| state.is_finished) {
        arrival(moment, &mut calculation);
    }
    let variable = boundary
        .normal
        .iter()
        .position(|&entry| entry != 0)
        .unwrap_or(0);
    let fact = match moment.inequality(boundary) {
        None => ConeFact::Border(variable),
        Some(of) if boundary.role == Role::Redundant => ConeFact::IsRedundant(of),
        Some(of) => ConeFact::Holds(of),
    };
    calculation.say(Essential, fact);
    let here = moment.state.and_then(|state| state.basis.as_ref());
    if let (Some(letter), Some(here), Some(beyond)) = (boundary.letter, here, beyond) {
        let there = &beyond.polynomials;
        let fact = ConeFact::Beyond {
            letter,
            count: there.len(),
            gained: leads_beyond(there, here),
            lost: leads_beyond(here, there),
        };
        calculation.say(Useful, fact);
        calculation.show(Extra, listing(beyond, here));
    }
    if let Some((letter, forms)) = boundary.letter.zip(boundary.forms) {
        calculation.say(Useful, ConeFact::FormsOn { letter, forms });
    }
    calculation.hint("↑ and ↓ choose another boundary, and Enter crosses it.");
    calculation
}
