//! The wall phase: why the path leaves its cone here, and not earlier.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::margins::{Margin, margins};
use super::moment::{Moment, fraction, integer, name, unbroken, weight};
use super::terms::Tone;
use super::working::Need::{Essential, Extra, Useful};
use super::working::{Block, Table, Working};
use crate::algebra::Weight;

use crate::trace::{Kind, Reason, StepIndex};

fn table(moment: Moment, margins: &[Margin], count: usize) -> Block {
    let row = |(k, margin): (usize, &Margin)| {
        let ties_at = match margin.t() {
            Some(t) => fraction(&t),
            None if margin.is_constant_tie() => "always".into(),
            None if margin.here.is_zero() => "0, rises".into(),
            None => "never".into(),
        };
        let pointer = if k == 0 && margin.makes_wall() {
            "▶"
        } else if margin.makes_wall() {
            "*"
        } else {
            " "
        };
        let [lead, term] = [margin.lead, margin.term].map(|m| moment.monomial(m));
        let terms = format!("{pointer}{} {lead} over {term}", name(margin.polynomial));
        let tone = match margin.t() {
            _ if margin.makes_wall() => Tone::Tie,
            Some(_) => Tone::Plain,
            None => Tone::Faint,
        };
        (
            tone,
            vec![
                terms,
                integer(&margin.here),
                integer(&margin.at_goal),
                ties_at,
            ],
        )
    };
    Block::Table(Table {
        headings: [" margin of", "before", "at goal", "0 at t"]
            .map(String::from)
            .into(),
        rows: margins.iter().enumerate().map(row).collect(),
        count,
    })
}

/// How the weight on the wall follows from t.
fn arrival(step: &StepIndex, goal: &Weight, t: &BigRational) -> String {
    let rest = BigRational::one() - t;
    let mix = |(now, then): (&BigInt, &BigInt)| &rest * now + t * then;
    let point: Vec<BigRational> = step
        .previous
        .entries()
        .iter()
        .zip(goal.entries())
        .map(mix)
        .collect();
    let mut pairs = step.weight.entries().iter().zip(&point);
    let factor = pairs
        .find(|(_, x)| !x.is_zero())
        .map(|(w, x)| x.recip() * w);
    let factor = factor.unwrap_or_else(BigRational::one);
    let wall = weight(&step.weight);
    let sum = format!(
        "{}·{} + {}·{}",
        fraction(&rest),
        weight(&step.previous),
        fraction(t),
        weight(goal)
    );
    let entries: Vec<String> = point.iter().map(fraction).collect();
    let point = format!("({})", entries.join(", "));
    match () {
        () if t.denom().bits() > 20 => {
            format!("The wall is at (1 − t)·before + t·goal, which scales to `{wall}`.")
        }
        () if factor.is_one() => format!("The wall is at {sum} = `{wall}`."),
        () if point.len() > 34 => format!(
            "The wall is at {sum}, which times {} is `{wall}`.",
            fraction(&factor)
        ),
        () => format!(
            "The wall is at {sum} = {}, which times {} is `{wall}`.",
            unbroken(point),
            fraction(&factor)
        ),
    }
}

/// The wall within a leg.
fn on_the_way(
    moment: Moment,
    step: &StepIndex,
    t: &BigRational,
    margins: &[Margin],
    working: &mut Working,
) {
    let goal = &moment.trace.leg(step).goal;
    let least = match margins.first().filter(|margin| margin.makes_wall()) {
        Some(Margin {
            lead,
            term,
            here,
            at_goal,
            ..
        }) => {
            let [lead, term] = [lead, term].map(|m| moment.monomial(m));
            let [here, loss] = [here, &-at_goal].map(integer);
            let least = unbroken(format!("t = {here}/({here} + {loss}) = `{}`", fraction(t)));
            let along = match margins.iter().filter(|margin| margin.makes_wall()).count() {
                1 => "",
                _ => " So do the other marked terms.",
            };
            format!("{term} catches up with {lead} first, at the least {least}.{along}")
        }
        None => format!("The first margin reaches 0 at t = `{}`.", fraction(t)),
    };
    working.say(Essential, least);
    if t.is_one() {
        working.say(
            Essential,
            format!("So the wall is at the goal `{}` itself.", weight(goal)),
        );
    } else {
        working.say(Essential, arrival(step, goal, t));
    }
    working.say(
        Useful,
        "Before that no term overtakes a lead, so the basis stays as it is.",
    );
}

/// The conversion with which a leg may begin, before it has moved.
fn at_the_start(moment: Moment, step: &StepIndex, margins: &[Margin]) -> String {
    let at = weight(&step.weight);
    match margins.first().filter(|margin| margin.overtakes) {
        Some(margin) => {
            let [lead, term] = [margin.lead, margin.term].map(|m| moment.monomial(m));
            format!(
                "The start `{at}` is on a wall itself: {lead} and {term} tie there, and the way \
                 ahead favours {term}. So the walk converts at t = 0."
            )
        }
        None => format!(
            "The walk always converts once at its start `{at}`, to break ties there as the way \
             ahead does. Here that changes no leading term."
        ),
    }
}

/// Whether the wall is a single facet, which is what keeps initial forms short.
fn face(moment: Moment, step: &StepIndex, face: usize, working: &mut Working) {
    let forms = moment.size(step, 0);
    match step.weight.len().saturating_sub(face) {
        0 => {}
        1 => working.say(
            Extra,
            "Just one wall lies here, a facet of the cone, so few terms tie.",
        ),
        _ if forms.longest > 2 => working.say(
            Useful,
            format!(
                "Several walls meet here, so many terms tie: up to {} in one polynomial.",
                forms.longest
            ),
        ),
        _ => working.say(Extra, "Several walls meet at this point."),
    }
}

pub(super) fn working(moment: Moment, step: &StepIndex) -> Working {
    let mut working = Working::new("Why here?");
    let Kind::Wall {
        t, face: dimension, ..
    } = &moment.event().kind
    else {
        return working;
    };
    let leg = moment.trace.leg(step);
    let margins = moment
        .detail
        .map(|detail| margins(&detail.basis, step, &leg.goal));
    let margins = margins.unwrap_or_default();
    let tie = margins
        .first()
        .filter(|margin| margin.is_tight)
        .map(|margin| {
            let [lead, term] = [margin.lead, margin.term].map(|m| moment.monomial(m));
            format!(
                " There {term} catches up with {lead} in {}.",
                name(margin.polynomial)
            )
        });
    let at = weight(&step.weight);
    match t {
        _ if leg.reason == Reason::Steered => working.say(
            Essential,
            format!(
                "You chose this wall, and `{at}` lies on it.{}",
                tie.unwrap_or_default()
            ),
        ),
        None => working.say(
            Essential,
            format!(
                "The generic walk needs no weights: it compares the walls themselves to find the \
                 next. That one holds `{at}`.{}",
                tie.unwrap_or_default()
            ),
        ),
        Some(t) => {
            let basis = moment.trace.events()[step.basis].size.unwrap_or_default();
            let count = basis.terms.saturating_sub(basis.count);
            let [from, goal] = [&step.previous, &leg.goal].map(weight);
            working.say(
                Useful,
                "The basis holds while each lead outweighs each term of its tail, by a `margin`.",
            );
            working.say(
                Essential,
                format!("t is 0 before the step, at {from}, and 1 at the goal {goal}."),
            );
            if !margins.is_empty() {
                working.show(Essential, table(moment, &margins, count));
            }
            if step.weight == step.previous {
                working.say(Essential, at_the_start(moment, step, &margins));
            } else {
                on_the_way(moment, step, t, &margins, &mut working);
            }
            if margins.iter().any(Margin::is_constant_tie) {
                working.say(
                    Useful,
                    "Where a margin is always 0, the path runs along a wall, and the order breaks \
                     the tie.",
                );
            }
        }
    }
    face(moment, step, *dimension, &mut working);
    working
}
