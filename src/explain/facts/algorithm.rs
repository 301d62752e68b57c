//! Facts about the methods that do not walk. Their polynomials are f1, f2 and so on, in the sequence of their arrival.

use std::sync::Arc;

use super::notation::Notation;
use crate::algebra::{Order, Polynomial};
use crate::formats::write::print::counted;
use crate::formats::write::report::numerator;
use crate::options::{Method, walks};
use crate::trace::{Fate, Tally};

#[derive(Clone, Debug)]
pub(crate) enum AlgorithmFact {
    Begins {
        method: Method,
        count: usize,
        order: Order,
    },
    /// What becomes of a pair whose leading terms have this least common multiple.
    Pair {
        pair: [usize; 2],
        lcm: Vec<u32>,
        fate: Fate,
    },
    /// The remainder that has just joined the list.
    Joins {
        index: usize,
        leading: Vec<u32>,
        terms: usize,
    },
    Tally(Tally),
    /// So many leading terms of this degree were missing. Knowing that saved some of its pairs.
    Missing {
        degree: u64,
        count: usize,
        pairs: usize,
        saved: usize,
    },
    /// The numerators of the Hilbert series that is wanted, and of those before and after this degree.
    Numerators([Vec<(u64, String)>; 3]),
    Reorders {
        order: Order,
        candidates: usize,
        restarts: bool,
    },
    /// One matrix of F4, and the rows of its echelon form that are new and that vanish.
    Matrix {
        degree: u64,
        pairs: usize,
        size: [usize; 2],
        new: usize,
        zero: usize,
        waiting: usize,
    },
    /// FGLM tests whether the normal form of a monomial depends on the earlier ones.
    Tests {
        monomial: Vec<u32>,
        form: Option<(Arc<Polynomial>, Order)>,
        is_dependent: bool,
    },
    Omitted(u64),
    /// What the trace says of its route.
    Note(String),
}

fn begins(method: Method, count: usize, order: &str) -> String {
    let all = counted(count, "polynomial");
    match method {
        Method::Hilbert => format!(
            "The start basis of {all} is homogenised and marked by {order}. Its Hilbert series is the same for every \
             order, so it says what is missing."
        ),
        Method::Dynamic => format!(
            "Linear programs chose the order {order} for the {all}, so as to leave few standard monomials."
        ),
        Method::F4 => format!(
            "F4 begins with {all}, marked by {order}. Each joins the matrix of its own degree."
        ),
        walks!() | Method::Fglm | Method::Hermite | Method::Toric | Method::Auto => {
            format!("The method begins with {all}, marked by {order}.")
        }
        Method::Buchberger => format!(
            "Buchberger's algorithm begins with {all}, marked by {order}. They make {}. In the `S-polynomial` of a pair \
             the leading terms cancel, and its remainder joins the basis unless it is zero.",
            counted(count as u128 * count.saturating_sub(1) as u128 / 2, "pair")
        ),
    }
}

fn name(index: usize) -> String {
    format!("f{}", index.saturating_add(1))
}

fn fate(pair: [usize; 2], lcm: &str, fate: Fate) -> String {
    let [f, g] = pair.map(name);
    match fate {
        Fate::Added => format!("S({f}, {g}) cancels {lcm}, and leaves a remainder."),
        Fate::Zero => format!(
            "S({f}, {g}) cancels {lcm} and then `reduces to zero`, so the work was in vain."
        ),
        Fate::Coprime => format!(
            "The `product criterion` drops ({f}, {g}): their leading terms share no variable, so the S-polynomial would reduce to zero."
        ),
        Fate::Chain(k) => format!(
            "The `chain criterion` drops ({f}, {g}): the leading term of {0} divides their lcm {lcm}, and the pairs of {0} with both stand in for it.",
            name(k)
        ),
        Fate::CriterionM(k) => format!(
            "`Criterion M` drops ({f}, {g}): the lcm of ({}, {g}) properly divides their lcm {lcm}.",
            name(k)
        ),
        Fate::CriterionF(k) => format!(
            "`Criterion F` drops ({f}, {g}): ({}, {g}) has the same lcm {lcm}, and one of the two is enough.",
            name(k)
        ),
        Fate::CriterionB(k) => format!(
            "`Criterion B` drops ({f}, {g}): the leading term of {0} divides their lcm {lcm}, and the pairs of {0} with each have smaller ones.",
            name(k)
        ),
    }
}

fn numerators(notation: Notation, all: &[Vec<(u64, String)>; 3]) -> String {
    const SHOWN: usize = 12;
    let [wanted, before, now] = all.each_ref().map(|terms| {
        let shown = terms
            .iter()
            .take(SHOWN)
            .map(|(power, c)| (*power, c.parse().unwrap_or_default()));
        let more = if terms.len() > SHOWN { " …" } else { "" };
        numerator(shown, &notation.0.variables, notation.0.style) + more
    });
    let verdict = if all[0] == all[2] {
        "\nNow the numerators agree, so the basis is complete."
    } else {
        ""
    };
    format!("`Wanted:` {wanted}\n`Before:` {before}\n`Now:` {now}{verdict}")
}

impl AlgorithmFact {
    pub(super) fn words(&self, notation: Notation) -> String {
        match self {
            Self::Begins {
                method,
                count,
                order,
            } => begins(*method, *count, &notation.order(order)),
            Self::Pair {
                pair,
                lcm,
                fate: own,
            } => fate(*pair, &notation.monomial(lcm), *own),
            Self::Joins {
                index,
                leading,
                terms,
            } => format!(
                "It has {}, and `joins the basis` as {}, with the leading term {}.",
                counted(terms, "term"),
                name(*index),
                notation.monomial(leading)
            ),
            Self::Tally(Tally {
                made,
                dropped,
                reduced,
                zero,
            }) => {
                format!(
                    "Pairs so far: {made} made, {dropped} dropped, {reduced} reduced, {zero} of them to zero."
                )
            }
            Self::Missing {
                degree,
                count,
                pairs,
                saved,
            } => {
                let saving = match saved {
                    0 => String::new(),
                    _ => format!(" Knowing that saves {saved} of {}.", counted(pairs, "pair")),
                };
                format!(
                    "The numerators of the Hilbert series first differ in degree {degree}, by `{count}`, which is the \
                     number of leading terms missing there.{saving}"
                )
            }
            Self::Numerators(all) => numerators(notation, all),
            Self::Reorders {
                order,
                candidates,
                restarts: false,
            } => format!(
                "Of {} for the new leading term, the order {} picks the feasible one with the least Hilbert function. \
                 Earlier leading terms stay.",
                counted(candidates, "candidate"),
                notation.order(order)
            ),
            Self::Reorders { order, .. } => format!(
                "The order {} changes earlier leading terms for a smaller Hilbert function, so all pairs begin again.",
                notation.order(order)
            ),
            Self::Matrix {
                degree,
                pairs,
                size: [rows, columns],
                new,
                zero,
                waiting,
            } => format!(
                "In degree {degree}, {} with their reducers make a matrix of {rows} × {columns}. Its echelon form has {}, \
                 and {zero} vanish. Pairs that still wait: {waiting}.",
                counted(pairs, "pair"),
                counted(new, "new row")
            ),
            Self::Tests {
                monomial,
                form,
                is_dependent,
            } => {
                let name = notation.monomial(monomial);
                let form = form
                    .as_ref()
                    .map(|(form, order)| format!(", {},", notation.polynomial(form, order)));
                let outcome = if *is_dependent {
                    format!(
                        "is a combination of the earlier ones. That `relation joins the basis`, with the leading term {name}"
                    )
                } else {
                    format!(
                        "is independent of the earlier ones, so {name} `joins the new staircase`"
                    )
                };
                format!(
                    "The normal form of {name}{} {outcome}.",
                    form.unwrap_or_default()
                )
            }
            Self::Omitted(count) => format!(
                "Here {} changed nothing in the basis and were not kept.",
                counted(count, "event")
            ),
            Self::Note(text) => text.clone(),
        }
    }
}
