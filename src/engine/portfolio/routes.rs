//! The routes that `auto` races: which is the primary route, and what share each secondary route gets.
//!
//! These are guesses from the look of an ideal. While the secondary routes run too, a wrong one costs only a constant factor.

use num_bigint::BigInt;

use super::race::Share;
use crate::algebra::{Order, Polynomial, Result, Rule, grading};
use crate::control::{Control, Form};
use crate::engine::arithmetic::Setting;
use crate::engine::{Basis, Request};
use crate::groebner::{fglm, hermite};
use crate::options::{Method, Options};

/// FGLM's work grows with the cube of the number of solutions, whatever the size of the basis.
const FGLM_UP_TO: usize = 8192;

const INFINITELY_MANY: &str = "the ideal has infinitely many solutions, so FGLM does not apply";

/// The primary route, with the reason.
pub(crate) struct Primary {
    pub method: Method,
    pub reason: String,
    /// What the secondary routes get beside it.
    pub share: Share,
}

/// A secondary route, with its part of the secondary routes' time relative to the others.
pub(crate) struct Secondary {
    pub method: Method,
    pub homogenise: bool,
    pub weight: f64,
}

impl Secondary {
    const fn new(method: Method, weight: f64) -> Self {
        Self {
            method,
            homogenise: false,
            weight,
        }
    }

    /// The user's options, with this route as the method.
    pub(crate) fn options(&self, given: &Options) -> Options {
        Options {
            method: self.method,
            homogenise: self.homogenise,
            keep_order: false,
            ..given.clone()
        }
    }
}

/// The routes that need no start basis.
pub(crate) const DIRECT: [Secondary; 4] = [
    Secondary::new(Method::F4, 7.0),
    Secondary::new(Method::Buchberger, 2.0),
    Secondary {
        homogenise: true,
        ..Secondary::new(Method::F4, 0.7)
    },
    Secondary::new(Method::Dynamic, 0.3),
];

/// The routes from the start basis.
pub(super) const CONVERSIONS: [Secondary; 7] = [
    Secondary::new(Method::Alt2, 6.0),
    Secondary::new(Method::Hilbert, 2.0),
    Secondary::new(Method::Fglm, 2.0),
    Secondary::new(Method::Hermite, 1.0),
    Secondary::new(Method::Fractal, 0.7),
    Secondary::new(Method::Standard, 0.5),
    Secondary::new(Method::Generic, 0.3),
];

/// The conversions that are worth a start basis of their own, where the primary route computes none.
pub(super) fn main_conversions() -> impl Iterator<Item = &'static Secondary> {
    CONVERSIONS
        .iter()
        .filter(|secondary| secondary.weight > 1.0)
}

/// Whether no two leading terms share a variable, which makes the generators a Gröbner basis.
fn have_coprime_leading_terms(generators: &[Polynomial], order: &Order) -> bool {
    let mut is_taken = vec![false; order.variables()];
    let mut leading_terms = generators.iter().map(|p| p.largest(order));
    leading_terms.all(|leading| {
        let mut own = (0..leading.len()).filter(|&index| leading[index] > 0);
        own.all(|index| !std::mem::replace(&mut is_taken[index], true))
    })
}

/// The primary route, if it is better to do without the start basis.
pub(super) fn direct_primary(request: &Request) -> Option<Primary> {
    let Request { ideal, target, .. } = request;
    if request.lattice.is_some() {
        return Some(Primary {
            method: Method::Toric,
            reason: "the ideal is that of a lattice".into(),
            share: Share::Large,
        });
    }
    let generators = &ideal.generators;
    let (reason, share) = if generators.iter().all(Polynomial::is_homogeneous) {
        // Under a graded order, the other routes find the same polynomials in the same sequence.
        let share = if target.is_graded() {
            Share::Small
        } else {
            Share::Large
        };
        ("the generators are homogeneous", share)
    } else if have_coprime_leading_terms(generators, target) {
        (
            "the generators are a basis as they stand, and need only be reduced",
            Share::Small,
        )
    } else if grading(
        ideal.variables.len(),
        generators.iter().map(Polynomial::monomials),
    )
    .is_some()
    {
        // Binomials stay binomials, so nothing swells.
        let are_binomials = generators.iter().all(|p| p.len() <= 2);
        let share = if are_binomials {
            Share::Small
        } else {
            Share::Large
        };
        ("the generators are homogeneous for some weights", share)
    } else {
        return None;
    };
    Some(Primary {
        method: Method::F4,
        reason: reason.into(),
        share,
    })
}

/// With as many equations as unknowns, the solutions are mostly finite, and a graded basis is the cheapest by far.
pub(crate) fn share_beside_start_basis(generators: &[Polynomial], start: &Order) -> Share {
    if generators.len() == start.variables() && start.is_graded() {
        Share::Small
    } else {
        Share::Large
    }
}

/// The primary route for converting a reduced basis to any order.
pub(crate) fn conversion_primary(basis: &Basis, control: &Control) -> Result<Primary> {
    fglm_or_walk(basis, FGLM_UP_TO, control)
}

/// The same for the target of a request. Where FGLM may take its sparse form, it suits more solutions.
pub(super) fn primary_for(request: &Request, basis: &Basis, control: &Control) -> Result<Primary> {
    let Request { target, form, .. } = request;
    let size = fglm::size_if_sparse(&basis.leading_terms(), target, *form, control)?;
    fglm_or_walk(basis, size.unwrap_or(FGLM_UP_TO), control)
}

fn fglm_or_walk(basis: &Basis, most_for_fglm: usize, control: &Control) -> Result<Primary> {
    let walk = |reason: String| Primary {
        method: Method::Alt2,
        reason,
        share: Share::Large,
    };
    let Some(count) = basis.solutions(control)? else {
        return Ok(walk(INFINITELY_MANY.into()));
    };
    if count > most_for_fglm.into() {
        return Ok(walk(format!("{count} solutions are too many for FGLM")));
    }
    // A walk can only be much quicker if the basis is much smaller than a table of normal forms.
    let terms: usize = basis.polynomials().map(Polynomial::len).sum();
    let is_dense = BigInt::from(terms) * 200 >= &count * &count;
    Ok(Primary {
        method: Method::Fglm,
        reason: format!("the ideal has finitely many solutions, {count} with multiplicity"),
        share: if is_dense { Share::Small } else { Share::Large },
    })
}

/// The primary route for infinitely many solutions, if the target suits another walk better than `alt2`.
pub(super) fn walk_primary(target: &Order) -> Option<Primary> {
    let method = match target.rule() {
        // The degrees rise until the very end. The last goal of `alt2` then often falls short, and Buchberger has to finish.
        Rule::Lex => Method::Tran,
        // Each block stays graded, so the last conversion is no harder than those by which `alt2` avoids it.
        Rule::Eliminate(_) => Method::Standard,
        _ => return None,
    };
    Some(Primary {
        method,
        reason: INFINITELY_MANY.into(),
        share: Share::Large,
    })
}

/// The primary route for a curve in general position, if the basis is that of one and the target is lex.
pub(super) fn curve_primary(basis: &Basis, target: &Order, setting: Setting) -> Option<Primary> {
    let has_word_primes = setting.may_use_primes()
        || !setting.field.is_rational() && setting.field.long_prime().is_none();
    let applies = has_word_primes
        && hermite::obstacle(&basis.leading_terms(), &basis.order, target).is_none();
    // Its polynomials are dense, which does not suit a few terms of high degree.
    let is_dense = basis.polynomials().any(|p| p.len() as u64 > p.degree());
    (applies && is_dense && *target == Order::lex(target.variables())).then(|| Primary {
        method: Method::Hermite,
        reason: "the solutions are a curve, with finitely many for each value of the last variable"
            .into(),
        share: Share::Large,
    })
}

/// The request with grevlex as its start order, unless its own is graded or its generators are plainly a basis for it.
///
/// A recorded run keeps to the start order that it was given.
pub(super) fn from_grevlex(request: &Request) -> Option<Request> {
    let ideal = &request.ideal;
    let start = ideal.from.without_parameters();
    if request.origin.is_some()
        || request.form == Form::Textbook
        || start.is_graded()
        || have_coprime_leading_terms(&ideal.generators, &ideal.from)
    {
        return None;
    }
    let mut request = request.clone();
    request.ideal.from = ideal.on_unknowns(Order::grevlex(ideal.unknowns().len()));
    (request.ideal.from.variables() == ideal.variables.len()).then_some(request)
}
