//! From the JSON text of a session to the session. It refuses what is malformed; what is untrue is for `verify` to say.

use std::collections::BTreeSet;
use std::sync::Arc;

use rayon::prelude::*;
use serde_json::value::RawValue;

use super::format::{
    CHECKSUM_KEY, FIRST_WITH_MOVES, File, Header, StoredBranch, StoredEvent, StoredKind,
    StoredMove, StoredPlace, VERSION, checksum,
};
use super::tree::{Branch, Fork, Node};
use super::{Session, import};
use crate::algebra::{Error, Ideal, Order, Polynomial, Result, Weight, invalid};
use crate::control::Work;
use crate::engine::{Crossing, Move, MoveKind};
use crate::formats::escape::printable;
use crate::formats::read::spelling::{read_order, read_weight_for};
use crate::formats::read_polynomial;
use crate::options::Options;
use crate::trace::{Event, Kind, PHASE_NAMES, Place, SharedPolynomials, Trace};

fn damaged(text: &str, error: serde_json::Error) -> Error {
    // A cut within a number or a word shows as bad syntax.
    let is_cut = error.is_eof() || error.is_syntax() && !text.trim_end().ends_with('}');
    let fault = if is_cut {
        "the session is cut short"
    } else {
        "the session is damaged"
    };
    Error::input(format!(
        "{fault}: {}",
        printable(&error.to_string().chars().take(400).collect::<String>())
    ))
}

/// A stored polynomial, whose first term is its leading term.
fn marked(text: &str, ideal: &Ideal) -> Result<Arc<Polynomial>> {
    let first_term = [" + ", " - "]
        .iter()
        .fold(text, |text, sign| text.split(sign).next().unwrap_or(text));
    let p = read_polynomial(text, ideal, &mut Vec::new())?;
    let leading = read_polynomial(first_term, ideal, &mut Vec::new())?;
    let mut indices: Vec<usize> = (0..p.len()).collect();
    indices.sort_by_key(|&index| p.monomial_at(index) != leading.leading());
    Ok(p.pick(&indices).into())
}

/// Refuses what would not fit the ring.
fn event(stored: StoredEvent, ideal: &Ideal, pool: &[Arc<Polynomial>]) -> Result<Event> {
    let StoredEvent {
        mut kind,
        depth,
        seconds,
        work,
        long_work,
        effect,
        order,
        size,
        polynomials,
    } = stored;
    let n = ideal.variables.len();
    let order = order
        .map(|order| read_order(&order, &ideal.variables))
        .transpose()?;
    let lookup = |index: usize| {
        pool.get(index)
            .cloned()
            .ok_or_else(|| Error::input(format!("there is no polynomial {index}")))
    };
    let mut polynomials: Option<SharedPolynomials> = polynomials
        .map(|indices| indices.into_iter().map(lookup).collect())
        .transpose()?;
    let is_weight = |weight: &Weight| weight.len() == n && weight.is_admissible();
    let fits = match &mut kind {
        Kind::Leg(leg) => {
            is_weight(&leg.from) && is_weight(&leg.goal) && (1..=n).contains(&leg.degree)
        }
        Kind::Wall { weight, face, .. } => is_weight(weight) && *face <= n,
        Kind::Candidates { candidates, chosen } => {
            *chosen < candidates.len()
                && candidates
                    .iter()
                    .all(|way| is_weight(&way.from) && is_weight(&way.wall))
        }
        Kind::Pair(pair) => {
            pair.lcm.len() == n
                && pair
                    .queue
                    .iter()
                    .chain([&pair.pair])
                    .flatten()
                    .all(|&i| u32::try_from(i).is_ok())
        }
        Kind::Test { monomial, .. } => monomial.len() == n,
        Kind::Method { options, .. } => options.validate(n).is_ok(),
        Kind::Note { text } => {
            *text = printable(text);
            true
        }
        Kind::Degree(degree) => [&degree.wanted, &degree.before, &degree.after]
            .into_iter()
            .flatten()
            .all(|(_, c)| c.parse::<num_bigint::BigInt>().is_ok()),
        Kind::Start { .. } | Kind::Finish { .. } => {
            let sorted = |(list, order): (SharedPolynomials, &Order)| {
                let mut list: Vec<Arc<Polynomial>> = list
                    .iter()
                    .map(|p| {
                        if p.ranking(order).first() == Some(&0) {
                            p.sorted(order).into()
                        } else {
                            p.clone()
                        }
                    })
                    .collect();
                list.retain(|p| !p.is_zero());
                list.sort_by(|a, b| order.compare(a.leading(), b.leading()));
                list.into()
            };
            polynomials = polynomials.zip(order.as_ref()).map(sorted);
            polynomials.is_some() || matches!(kind, Kind::Start { .. })
        }
        _ => true,
    };
    let may_be_zero = usize::from(matches!(kind, Kind::Test { .. }));
    if !fits
        || polynomials
            .iter()
            .any(|list| list.iter().skip(may_be_zero).any(|p| p.is_zero()))
        || !(0.0..1e9).contains(&seconds)
        || long_work > work
        || effect.is_some() && kind != Kind::Reduce
    {
        invalid!("it lacks a part, or has one that does not fit the ring");
    }
    Ok(Event {
        kind,
        depth,
        seconds,
        work: work.map(|all| Work {
            all,
            long: long_work.unwrap_or(0),
        }),
        effect,
        order,
        size,
        polynomials,
    })
}

/// `usual` has the options and the target of a move that names none.
fn stored_move(stored: &StoredMove, usual: &Move, ideal: &Ideal) -> Result<Move> {
    let kind = match (stored.kind, &stored.on, &stored.beyond) {
        (StoredKind::Run, None, None) => MoveKind::Run,
        (StoredKind::Resume, None, None) => MoveKind::Resume,
        (StoredKind::Cross, Some(on), Some(beyond)) => MoveKind::Cross(Crossing {
            on: read_weight_for(on, ideal)?,
            beyond: read_weight_for(beyond, ideal)?,
        }),
        _ => invalid!("the weights `on` and `beyond` belong to a crossing, which needs both"),
    };
    let options = stored.options.as_ref().unwrap_or(&usual.options);
    options.validate(ideal.variables.len())?;
    let target = match &stored.target {
        Some(text) => read_order(text, &ideal.variables)?,
        None => usual.target.clone(),
    };
    Ok(Move {
        kind,
        options: options.clone(),
        target,
        most_steps: stored.steps.map(usize::from),
    })
}

/// Where a move leaves its parent, given the moves before it and the number of all.
fn fork(stored: &StoredMove, earlier: &[Node], count: usize) -> Result<Option<Fork>> {
    let (parent, after) = match (stored.parent, stored.after) {
        (None, None) => return Ok(None),
        (Some(parent), Some(after)) => (parent, after),
        _ => invalid!("it needs both `parent` and `after`, or neither"),
    };
    match earlier.get(parent).map(|node| node.events.len()) {
        None if parent >= count => invalid!("its parent, move {parent}, is missing"),
        None => invalid!(
            "its parent, move {parent}, must stand before it, or the tree could have a cycle"
        ),
        Some(events) if after > events => {
            invalid!("it leaves move {parent} after {after} events, but that has {events}")
        }
        Some(_) => Ok(Some(Fork { parent, after })),
    }
}

/// The moves, each with its part of the events.
fn nodes(moves: &[StoredMove], events: &[Event], usual: &Move, ideal: &Ideal) -> Result<Vec<Node>> {
    let mut nodes = Vec::new();
    let mut begins = 0;
    for (index, stored) in moves.iter().enumerate() {
        let ends = moves
            .get(index + 1)
            .map_or(Some(events.len()), |next| next.first);
        let node = || {
            let own = ends.and_then(|ends| events.get(begins..ends));
            let Some(own) = own.filter(|_| stored.first == Some(begins)) else {
                invalid!(
                    "its `first` and that of the next move must rise from 0, within the {} events",
                    events.len()
                );
            };
            Ok(Node {
                made: stored_move(stored, usual, ideal)?,
                fork: fork(stored, &nodes, moves.len())?,
                events: own.to_vec(),
            })
        };
        let node = node()
            .map_err(|error| error.at(format_args!("the session is damaged at move {index}")))?;
        begins += node.events.len();
        nodes.push(node);
    }
    Ok(nodes)
}

/// A branch that has not ended may yet reach a place. In a finished one, a place beyond the end is the last frame.
fn place(stored: &StoredPlace, trace: &Trace) -> Result<Place> {
    let phase = stored.phase.as_deref().unwrap_or(PHASE_NAMES[0]);
    let Some(phase) = PHASE_NAMES.iter().position(|&name| name == phase) else {
        invalid!(
            "\"{}\" is no phase; they are {}",
            printable(phase),
            PHASE_NAMES.join(", ")
        );
    };
    let place = match (stored.step, stored.event) {
        (Some(step), None) => Place::Step {
            step: step.get() - 1,
            phase,
        },
        (None, Some(event)) if stored.phase.is_none() => trace.place_of(event.get() - 1),
        _ => invalid!("it needs either a `step` and its `phase`, or an `event`"),
    };
    if trace.event_at(place).is_none() && trace.finish().is_some() {
        return Ok(trace.place_of(trace.events().len() - 1));
    }
    Ok(place)
}

impl Session {
    /// Adds a branch to a session whose moves have all been read.
    fn add_stored(&mut self, stored: &StoredBranch, usual: &Move) -> Result<()> {
        if stored.tip >= self.nodes.len() {
            invalid!("its move {} is missing", stored.tip);
        }
        let index = self.branches.len();
        self.branches.push(Branch::new(String::new(), stored.tip));
        self.rename(index, &stored.name)?;
        let trace = self.trace_of(index)?;
        let branch = &mut self.branches[index];
        if let Some(frame) = &stored.frame {
            branch.frame = place(frame, &trace).map_err(|error| error.at("its frame"))?;
        }
        for made in &stored.ahead {
            branch.ahead.push(stored_move(made, usual, &self.ideal)?);
        }
        for (number, note) in (1..).zip(&stored.notes) {
            let place =
                place(note, &trace).map_err(|error| error.at(format_args!("note {number}")))?;
            // Two notes on one frame are joined.
            let text = branch.notes.entry(place).or_default();
            let more = printable(note.text.as_deref().unwrap_or_default());
            *text = format!("{text} {more}").trim().into();
        }
        branch.notes.retain(|_, text| !text.is_empty());
        Ok(())
    }
}

/// A branch for each move that no other leaves, for a file that has lost its list of branches.
fn leaves(moves: &[StoredMove]) -> Vec<StoredBranch> {
    let parents: BTreeSet<usize> = moves.iter().filter_map(|made| made.parent).collect();
    let tips = (0..moves.len()).filter(|tip| !parents.contains(tip));
    let branch = |(number, tip)| StoredBranch {
        name: format!("branch {number}"),
        tip,
        ..StoredBranch::default()
    };
    (1..).zip(tips).map(branch).collect()
}

/// A session of version 4, from its moves and its branches.
fn tree(ideal: Ideal, file: &File, events: &[Event]) -> Result<Session> {
    let Some(moves @ [_, ..]) = file.moves.as_deref() else {
        invalid!("the session is damaged: it has no `moves`");
    };
    let branches = match &file.branches {
        Some(branches) if !branches.is_empty() => branches,
        _ => &leaves(moves),
    };
    let usual = &Move::run(&file.options, &ideal.to);
    let mut session = Session {
        nodes: nodes(moves, events, usual, &ideal)?,
        branches: Vec::new(),
        // No branch is shown yet, so each move has its events.
        shown: usize::MAX,
        trace: Trace::default(),
        ideal,
    };
    for stored in branches {
        let name = printable(&stored.name);
        let added = session.add_stored(stored, usual);
        added.map_err(|error| error.at(format_args!("the branch \"{name}\"")))?;
    }
    session.show(branches.iter().position(|branch| branch.shown).unwrap_or(0))?;
    session.prune();
    Ok(session)
}

/// A session of version 1, 2 or 3, which is one branch.
fn imported(ideal: Ideal, options: &Options, events: Vec<Event>) -> Result<Session> {
    let trace = Trace::of(events)?;
    let moves = import::moves(&ideal, options, &trace);
    Ok(Session::of_path(ideal, moves, trace))
}

/// Whether a checksum, which is a part of the text, is that of the text before its key.
fn fits(stored: &RawValue, text: &str) -> bool {
    let before = &text[..stored.get().as_ptr().addr() - text.as_ptr().addr()];
    let key = before.rfind(CHECKSUM_KEY);
    key.is_some_and(|end| stored.get() == format!("\"{}\"", checksum(&text[..end])))
}

/// The session, and whether it was changed after it was saved, in more than its branches.
pub(super) fn read(text: &str) -> Result<(Session, bool)> {
    let Header { version } = serde_json::from_str(text).map_err(|error| damaged(text, error))?;
    if !(1..=VERSION).contains(&version) {
        let advice = if version > VERSION {
            "; open it with a newer gbwalk-tui"
        } else {
            ""
        };
        invalid!(
            "the session has format version {version}, and this program reads versions 1 to {VERSION}{advice}"
        );
    }
    let mut file: File = serde_json::from_str(text).map_err(|error| damaged(text, error))?;
    let ideal =
        Ideal::parse(file.ideal.get()).map_err(|error| error.at("in the session's ideal"))?;
    file.options.validate(ideal.variables.len())?;
    let pool = file.polynomials.par_iter().enumerate().map(|(i, text)| {
        marked(text, &ideal).map_err(|error| error.at(format_args!("polynomial {i}")))
    });
    let pool = pool.collect::<Result<Vec<_>>>()?;
    let mut events = Vec::new();
    for (number, stored) in (1..).zip(std::mem::take(&mut file.events)) {
        let at_event =
            |error: Error| error.at(format_args!("the session is damaged at event {number}"));
        events.push(event(stored, &ideal, &pool).map_err(at_event)?);
    }
    let session = if version >= FIRST_WITH_MOVES {
        tree(ideal, &file, &events)?
    } else if file.moves.is_none() && file.branches.is_none() {
        imported(ideal, &file.options, events)?
    } else {
        invalid!("the session is damaged: version {version} has no moves and no branches");
    };
    Ok((
        session,
        !file.checksum.is_some_and(|stored| fits(stored, text)),
    ))
}
