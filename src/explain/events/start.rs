//! The first frame: what the picture shows, and what the method is going to do.

use super::end::arrival;
use crate::algebra::Order;
use crate::explain::calculation::Calculation;
use crate::explain::calculation::Need::{Essential, Extra};
use crate::explain::facts::{Fact, LegFact, OutcomeFact};
use crate::explain::moment::Moment;
use crate::options::Method;

/// What sets a method apart.
fn plan(moment: Moment, start: &Order) -> Option<Fact> {
    let usual = start.variables().max(2) - 1;
    let method = moment.method();
    let degrees = match method {
        Method::Fglm => return Some("`FGLM` does not walk. It looks for linear relations among the normal forms of monomials.".into()),
        Method::Hilbert => return Some("The `Hilbert-driven` algorithm does not walk. It computes anew, and knows when each degree is complete.".into()),
        Method::Hermite => return Some("This method does not walk. It looks for relations among normal forms, with polynomials in the smallest variable as coefficients.".into()),
        Method::Perturbation => moment.options.degrees.unwrap_or((usual, usual)).into(),
        Method::Alt1 => [1, moment.options.first_degree.unwrap_or(usual)],
        Method::Standard | Method::Fractal | Method::Tran | Method::Alt2 | Method::Ngwalk | Method::Generic | Method::Random => [1, 1],
        Method::Buchberger | Method::F4 | Method::Dynamic | Method::Toric | Method::Auto => return None,
    };
    let ends = [start, moment.target()].map(Order::weight);
    (!moment.trace.is_steered_at(0)).then(|| {
        LegFact::Plan {
            method,
            ends,
            degrees,
        }
        .into()
    })
}

/// What the first view shows for so many variables.
fn picture(variables: usize) -> &'static str {
    match variables {
        1 => "With one variable all weights agree, so there is just one cone.",
        2 => {
            "A weight is a point of the square, and only its direction from the lower left corner matters."
        }
        3 => {
            "Only ratios matter, so a weight is a point of the triangle. At a corner, all weight is on one variable."
        }
        _ => {
            "With four or more variables the weights do not fit on a page. So the picture shows how the margin of each boundary changes along the path."
        }
    }
}

pub(crate) fn calculation(moment: Moment, order: &Order) -> Calculation {
    let mut calculation = Calculation::new("The start");
    let count = moment.event().size.unwrap_or_default().count;
    calculation.say(
        Essential,
        OutcomeFact::Begins {
            order: order.clone(),
            count,
            target: moment.target().clone(),
        },
    );
    if let Some(plan) = plan(moment, order) {
        calculation.say(Essential, plan);
    }
    if moment.method().is_walk() {
        arrival(moment, &mut calculation);
        calculation.say(
            Extra,
            "A `weight` gives each variable a size, and the heaviest term leads.",
        );
        calculation.say(Extra, picture(order.variables()));
        calculation.say(Extra, "Weights with the same leading terms and basis fill a `cone`. On a `wall` between cones, a leading term ties with another term. All the cones together are the `Gröbner fan`.");
    }
    calculation.hint("→ goes on. New here? T starts a tour, and W explains the words.");
    calculation
}
