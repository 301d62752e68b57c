//! From a session to its JSON text.

use std::num::NonZeroUsize;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use serde::Serialize;

use super::format::{
    CHECKSUM_KEY, NAME, StoredBranch, StoredEvent, StoredKind, StoredMove, StoredPlace, VERSION,
    checksum,
};
use super::{Branch, Session};
use crate::algebra::{Error, Order, Polynomial, Result};
use crate::control::Control;
use crate::engine::{Move, MoveKind, recompute};
use crate::formats::write::export::{Language, write_ideal};
use crate::formats::write::order::{write_order, write_weight};
use crate::formats::write::print::{Printer, Style};
use crate::trace::{Event, Kind, PHASE_NAMES, Place};

/// How many of the steps' polynomials are saved. The start basis and the result always are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Keep {
    /// Those whose coefficients are at hand, up to [`BUDGET`].
    Budget,
    /// All, recomputing any that only have an outline.
    Everything,
}

/// The bytes that the steps' polynomials may take.
const BUDGET: usize = 4 << 20;

/// What follows the name of the file in the message that a session was saved.
pub(crate) fn outline_remark(is_outline: bool) -> &'static str {
    if is_outline {
        ", in part as an outline whose polynomials are recomputed on demand"
    } else {
        ""
    }
}

/// Each distinct polynomial, once.
struct Pool {
    printer: Printer,
    lex: Order,
    indices: FxHashMap<String, usize>,
    by_address: FxHashMap<*const Polynomial, usize>,
    bytes: usize,
}

impl Pool {
    fn index(&mut self, p: &Arc<Polynomial>) -> usize {
        self.bytes += 4;
        *self.by_address.entry(Arc::as_ptr(p)).or_insert_with(|| {
            let mut indices = p.ranking(&self.lex);
            indices.sort_by_key(|&index| index != 0);
            let text = self.printer.polynomial(&p.pick(&indices));
            let next = self.indices.len();
            *self.indices.entry(text).or_insert_with_key(|text| {
                self.bytes += text.len();
                next
            })
        })
    }
}

/// What a session's polynomials and events come to in its file.
struct EventWriter<'w> {
    variables: &'w [String],
    keep: Keep,
    pool: Pool,
    /// Whether some event has only its outline.
    is_outline: bool,
}

impl EventWriter<'_> {
    fn stored(&mut self, event: &Event) -> StoredEvent {
        let pool = &mut self.pool;
        let always = matches!(event.kind, Kind::Start { .. } | Kind::Finish { .. });
        let before = pool.bytes;
        let has_room = always || self.keep == Keep::Everything || pool.bytes < BUDGET;
        let kept = event.whole().filter(|_| has_room);
        let polynomials: Option<Vec<usize>> =
            kept.map(|list| list.iter().map(|p| pool.index(p)).collect());
        self.is_outline |= event.size.is_some() && polynomials.is_none();
        pool.bytes = if always { before } else { pool.bytes };
        StoredEvent {
            kind: event.kind.clone(),
            depth: event.depth,
            seconds: (event.seconds * 1e6).round() / 1e6,
            work: event.work.map(|work| work.all),
            long_work: event.work.map(|work| work.long).filter(|&long| long > 0),
            effect: event.effect,
            order: event
                .order
                .as_ref()
                .map(|order| write_order(order, self.variables)),
            size: event.size,
            polynomials,
        }
    }
}

fn stored_place(place: Place, text: Option<&String>) -> StoredPlace {
    let mut stored = StoredPlace {
        text: text.cloned(),
        ..StoredPlace::default()
    };
    match place {
        Place::Step { step, phase } => {
            stored.step = NonZeroUsize::new(step + 1);
            stored.phase = Some(PHASE_NAMES[phase].into());
        }
        Place::Event(index) => stored.event = NonZeroUsize::new(index + 1),
    }
    stored
}

fn unwritable(error: serde_json::Error) -> Error {
    Error::input(error.to_string())
}

/// A JSON list with one item on each line.
fn listed<T: Serialize>(items: impl IntoIterator<Item = T>) -> Result<String> {
    let lines = items.into_iter().map(|item| serde_json::to_string(&item));
    let lines: Vec<String> = lines.collect::<Result<_, _>>().map_err(unwritable)?;
    Ok(format!("[\n    {}\n  ]", lines.join(",\n    ")))
}

impl Session {
    fn stored_move(&self, made: &Move) -> StoredMove {
        let (kind, crossing) = match &made.kind {
            MoveKind::Run => (StoredKind::Run, None),
            MoveKind::Resume => (StoredKind::Resume, None),
            MoveKind::Cross(crossing) => (StoredKind::Cross, Some(crossing)),
        };
        let has_own_target = made.target != self.ideal.to;
        StoredMove {
            kind,
            parent: None,
            after: None,
            first: None,
            on: crossing.map(|crossing| write_weight(&crossing.on)),
            beyond: crossing.map(|crossing| write_weight(&crossing.beyond)),
            steps: made.most_steps.and_then(NonZeroUsize::new),
            target: has_own_target.then(|| write_order(&made.target, &self.ideal.variables)),
            options: (made.options != *self.options()).then(|| made.options.clone()),
        }
    }

    fn stored_tree(&self) -> Vec<StoredMove> {
        let mut moves = Vec::new();
        let mut first = 0;
        for (index, node) in self.nodes.iter().enumerate() {
            moves.push(StoredMove {
                parent: node.fork.map(|fork| fork.parent),
                after: node.fork.map(|fork| fork.after),
                first: Some(first),
                ..self.stored_move(&node.made)
            });
            first += self.events_of(index).len();
        }
        moves
    }

    fn stored_branches(&self) -> Vec<StoredBranch> {
        let stored = |(index, branch): (usize, &Branch)| StoredBranch {
            name: branch.name.clone(),
            tip: branch.tip,
            shown: index == self.shown,
            frame: (branch.frame != Place::START).then(|| stored_place(branch.frame, None)),
            ahead: branch
                .ahead
                .iter()
                .map(|made| self.stored_move(made))
                .collect(),
            notes: branch
                .notes
                .iter()
                .map(|(&place, text)| stored_place(place, Some(text)))
                .collect(),
        };
        self.branches.iter().enumerate().map(stored).collect()
    }

    /// The same session, with the polynomials of every step of every branch.
    fn filled(&self, control: &Control) -> Result<Self> {
        let mut filled = self.clone();
        for branch in 0..self.branches.len() {
            filled.show(branch)?;
            recompute::fill(&self.ideal, &mut filled.trace, control)?;
        }
        filled.show(self.shown)?;
        Ok(filled)
    }

    /// The text of the file, and whether some events have only their outline in it.
    pub(crate) fn to_json(&self, keep: Keep, control: &Control) -> Result<(String, bool)> {
        let session = match keep {
            Keep::Budget => self,
            Keep::Everything => &self.filled(control)?,
        };
        let variables = &self.ideal.variables;
        let mut writer = EventWriter {
            variables,
            keep,
            pool: Pool {
                printer: Printer::new(variables, Style::Plain),
                lex: Order::lex(variables.len()),
                indices: FxHashMap::default(),
                by_address: FxHashMap::default(),
                bytes: 0,
            },
            is_outline: false,
        };
        let events = listed(session.all_events().map(|event| writer.stored(event)))?;
        let mut polynomials: Vec<_> = writer.pool.indices.into_iter().collect();
        polynomials.sort_unstable_by_key(|&(_, index)| index);
        let indented = |text: String| text.trim_end().replace('\n', "\n  ");
        let keys = [
            ("format", format!("\"{NAME}\"")),
            ("version", VERSION.to_string()),
            ("finished", self.trace.finish().is_some().to_string()),
            ("outline", writer.is_outline.to_string()),
            ("ideal", indented(write_ideal(&self.ideal, Language::Json)?)),
            (
                "options",
                serde_json::to_string(self.options()).map_err(unwritable)?,
            ),
            (
                "polynomials",
                listed(polynomials.into_iter().map(|(text, _)| text))?,
            ),
            ("events", events),
            ("moves", listed(self.stored_tree())?),
        ];
        let mut text = String::from("{\n");
        for (key, value) in keys {
            text.extend(["  \"", key, "\": ", &value, ",\n"]);
        }
        // The branches come after the checksum, so that an editor can change their names and notes.
        let branches = serde_json::to_string_pretty(&self.stored_branches()).map_err(unwritable)?;
        text += &format!(
            "  {CHECKSUM_KEY}: \"{}\",\n  \"branches\": {}\n}}\n",
            checksum(&text),
            indented(branches)
        );
        Ok((text, writer.is_outline))
    }
}
