//! The wall phase: why the path leaves its cone here, and not earlier.

use crate::cone::boundaries::{Boundary, Meeting, soonest};
use crate::explain::facts::notation::integer;
use crate::explain::facts::{ConeFact, Inequality};
use crate::explain::moment::Moment;
use crate::explain::state::State;
use crate::explain::terms::Tone;
use crate::explain::working::Need::{Essential, Extra, Useful};
use crate::explain::working::{Block, Table, Working};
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
        let [lead, other] = [terms.lead, terms.other].map(|m| moment.notation.monomial(&m));
        let [first, last] = boundary.margins.each_ref().map(integer);
        let label = letter.map_or("edge".into(), |letter| letter.to_string());
        let (pointer, tone) = if boundary.is_ahead {
            ("▶", Tone::Tie)
        } else {
            (" ", Tone::Plain)
        };
        let terms = format!("{pointer}{label}: {name} {lead} over {other}");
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
    working: &mut Working,
) {
    let cause = cause(state).filter(|_| {
        state
            .course
            .exit()
            .is_some_and(|exit| exit.wall == step.wall)
    });
    let ends = [step.previous.clone(), state.course.goal.clone()];
    if is_straight {
        working.say(Extra, "The basis holds while each leading term outweighs each other term of its polynomial, by a `margin`.");
        working.say(Extra, ConeFact::Segment(ends.clone()));
        let unlettered = cause.iter().filter(|cause| cause.letter.is_none());
        let lettered = state.boundaries.lettered().map(|(_, boundary)| boundary);
        let listed: Vec<&Boundary> = unlettered.chain(lettered).collect();
        if !listed.is_empty() {
            working.show(Extra, table(moment, &listed));
        }
    }
    let Some((cause, of)) = cause
        .as_ref()
        .and_then(|cause| Some((cause, moment.inequality(cause)?)))
    else {
        working.say(
            Essential,
            "A walk may convert once at its start, to break ties there as the way ahead does.",
        );
        return working.say(Essential, ConeFact::KeepsLeadingTerms);
    };
    let name = of.name;
    match &cause.meeting {
        _ if !is_straight => working.say(Essential, ConeFact::Ties(of)),
        Meeting::At(t) if step.weight != step.previous => {
            let margins = cause.margins.clone();
            working.say(
                Essential,
                ConeFact::MarginFalls {
                    of,
                    first: state.letters_ahead(),
                    margins,
                    t: t.clone(),
                },
            );
            working.say(
                Extra,
                ConeFact::Arrival {
                    ends,
                    t: t.clone(),
                    wall: step.weight.clone(),
                },
            );
        }
        _ => working.say(Essential, ConeFact::StartsOnWall(of)),
    }
    let form = state.rows[name.0]
        .form
        .iter()
        .flat_map(|form| form.polynomial.monomials());
    match form
        .max_by(|a, b| step.new.compare(a, b))
        .filter(|_| cause.is_crossed)
    {
        Some(term) => working.say(
            Essential,
            ConeFact::Overtakes {
                name,
                term: term.to_vec(),
            },
        ),
        None => working.say(Essential, ConeFact::KeepsLeadingTerms),
    }
}

pub(crate) fn working(moment: Moment, step: &StepIndex) -> Working {
    let mut working = Working::new("Why here?");
    let Kind::Wall { t, face, .. } = &moment.event().kind else {
        return working;
    };
    let is_steered = moment.trace.leg(step).reason == Reason::Steered;
    if is_steered {
        working.say(Essential, "You chose this wall.");
    } else if t.is_none() {
        working.say(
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
            &mut working,
        );
        let mut lettered = state.boundaries.lettered();
        if let Some((letter, _)) =
            lettered.find(|(_, boundary)| boundary.meeting == Meeting::Always)
        {
            working.say(Extra, ConeFact::RunsAlong(letter));
        }
    }
    match step.weight.len().saturating_sub(*face) {
        0 => {}
        1 => working.say(Extra, ConeFact::Face { codimension: 1 }),
        codimension => working.say(Useful, ConeFact::Face { codimension }),
    }
    working
}
