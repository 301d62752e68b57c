//! The wall phase: why the path leaves its cone here, and not earlier.

use crate::cone::boundaries::{Boundary, Meeting, soonest};
use crate::explain::calculation::Need::{Essential, Extra, Useful};
use crate::explain::calculation::{Block, Calculation, Table};
use crate::explain::facts::notation::integer;
use crate::explain::facts::{ConeFact, Inequality};
use crate::explain::moment::Moment;
use crate::explain::state::State;
use crate::explain::terms::Tone;
use crate::formats::write::brief::fraction;
use crate::trace::{Kind, Reason, StepIndex};

/// When a margin is zero, as a word or as a number of about this width.
pub(crate) fn when(meeting: &Meeting, width: usize) -> String {
    match meeting {
        Meeting::At(t) => fraction(t, width),
        Meeting::Always => "always".into(),
        Meeting::Never => "never".into(),
    }
}

fn table(moment: Moment, boundaries: &[&Boundary]) -> Block {
    let row = |boundary: &&Boundary| {
        let Inequality {
            letter,
            name,
            terms,
        } = moment.inequality(boundary)?;
        let [leading, other] = [terms.leading, terms.other].map(|m| moment.notation.monomial(&m));
        let [first, last] = boundary.margins.each_ref().map(integer);
        let label = letter.map_or("edge".into(), |letter| letter.to_string());
        let (pointer, tone) = if boundary.is_ahead {
            ("▶", Tone::Tie)
        } else {
            (" ", Tone::Plain)
        };
        let terms = format!("{pointer}{label}: {name} {leading} over {other}");
        Some((tone, vec![terms, first, last, when(&boundary.meeting, 26)]))
    };
    let rows: Vec<_> = boundaries.iter().filter_map(row).collect();
    Block::Table(Table {
        headings: [" margin of", "before", "at goal", "0 at t"]
            .map(String::from)
            .into(),
        count: rows.len(),
        rows,
    })
}

/// The inequality that explains the wall. Where the path ends on a border, that need not be a facet.
pub(super) fn cause(state: &State) -> Option<Boundary> {
    let ahead = |boundary: &Boundary| boundary.is_ahead && boundary.terms.is_some();
    let listed = state.boundaries.list.first().cloned().filter(ahead);
    listed.or_else(|| {
        soonest(state.basis.as_ref()?, &state.course)
            .into_iter()
            .find(ahead)
    })
}

/// How the path came to the wall, and what changes beyond it.
fn reasons(
    moment: Moment,
    step: &StepIndex,
    state: &State,
    is_straight: bool,
    calculation: &mut Calculation,
) {
    let cause = cause(state).filter(|_| {
        state
            .course
            .exit()
            .is_some_and(|exit| exit.wall == step.wall)
    });
    let ends = [step.previous.clone(), state.course.goal.clone()];
    if is_straight {
        calculation.say(Extra, "The basis holds while each leading term outweighs each other term of its polynomial, by a `margin`.");
        calculation.say(Extra, ConeFact::Segment(ends.clone()));
        let unlettered = cause.iter().filter(|cause| cause.letter.is_none());
        let lettered = state.boundaries.lettered().map(|(_, boundary)| boundary);
        let listed: Vec<&Boundary> = unlettered.chain(lettered).collect();
        if !listed.is_empty() {
            calculation.show(Extra, table(moment, &listed));
        }
    }
    let Some((cause, of)) = cause
        .as_ref()
        .and_then(|cause| Some((cause, moment.inequality(cause)?)))
    else {
        calculation.say(
            Essential,
            "A walk may convert once at its start, to break ties there as the way ahead does.",
        );
        return calculation.say(Essential, ConeFact::KeepsLeadingTerms);
    };
    let name = of.name;
    match &cause.meeting {
        _ if !is_straight => calculation.say(Essential, ConeFact::Ties(of)),
        Meeting::At(t) if step.weight != step.previous => {
            let margins = cause.margins.clone();
            calculation.say(
                Essential,
                ConeFact::MarginFalls {
                    of,
                    first: state.letters_ahead(),
                    margins,
                    t: t.clone(),
                },
            );
            calculation.say(
                Extra,
                ConeFact::Arrival {
                    ends,
                    t: t.clone(),
                    wall: step.weight.clone(),
                },
            );
        }
        _ => calculation.say(Essential, ConeFact::StartsOnWall(of)),
    }
    let form = state.rows[name.0]
        .form
        .iter()
        .flat_map(|form| form.polynomial.monomials());
    match form
        .max_by(|a, b| step.new.compare(a, b))
        .filter(|_| cause.is_crossed)
    {
        Some(term) => calculation.say(
            Essential,
            ConeFact::Overtakes {
                name,
                term: term.to_vec(),
            },
        ),
        None => calculation.say(Essential, ConeFact::KeepsLeadingTerms),
    }
}

pub(crate) fn calculation(moment: Moment, step: &StepIndex) -> Calculation {
    let mut calculation = Calculation::new("Why here?");
    let Kind::Wall { t, face, .. } = &moment.event().kind else {
        return calculation;
    };
    let is_steered = moment.trace.leg(step).reason == Reason::Steered;
    if is_steered {
        calculation.say(Essential, "You chose this wall.");
    } else if t.is_none() {
        calculation.say(
            Useful,
            "The generic walk finds the next wall without weights, and ω is a point on it.",
        );
    }
    if let Some(state) = moment.whole_state() {
        reasons(
            moment,
            step,
            state,
            t.is_some() && !is_steered,
            &mut calculation,
        );
        let mut lettered = state.boundaries.lettered();
        if let Some((letter, _)) =
            lettered.find(|(_, boundary)| boundary.meeting == Meeting::Always)
        {
            calculation.say(Extra, ConeFact::RunsAlong(letter));
        }
    }
    match step.weight.len().saturating_sub(*face) {
        0 => {}
        1 => calculation.say(Extra, ConeFact::Face { codimension: 1 }),
        codimension => calculation.say(Useful, ConeFact::Face { codimension }),
    }
    calculation
}
