//! A session is a tree of moves, each with its events. A branch is a way from the root to one of them.

use std::collections::{BTreeMap, BTreeSet};

use crate::algebra::{Ideal, Result};
use crate::engine::Move;
use crate::options::Options;
use crate::trace::{Event, Place, Trace};

/// Where a move leaves its parent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Fork {
    /// The index of the parent, which is below that of the move.
    pub parent: usize,
    /// So many of the parent's own events come before the move.
    pub after: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Node {
    pub made: Move,
    /// Without one, the move begins at the generators.
    pub fork: Option<Fork>,
    /// Those of the last move of the shown branch are not here, but in the session's trace.
    pub events: Vec<Event>,
}

#[derive(Clone, Debug)]
pub(crate) struct Branch {
    pub(super) name: String,
    /// The index of its last move.
    pub(super) tip: usize,
    /// The moves that were asked for and have not begun.
    pub(super) ahead: Vec<Move>,
    /// The frame at which it was left or saved.
    pub frame: Place,
    pub notes: BTreeMap<Place, String>,
}

impl Branch {
    /// The name of the first branch, until the user changes it.
    pub(crate) const FIRST: &str = "main";

    pub(super) fn new(name: String, tip: usize) -> Self {
        Self {
            name,
            tip,
            ahead: Vec::new(),
            frame: Place::START,
            notes: BTreeMap::new(),
        }
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }
}

/// The record of a run, as `gbwalk-tui run --save` writes it and the screen replays it.
///
/// A session from the screen may have several branches. All are kept and verified. [`Self::basis`] and [`Self::steps`]
/// tell of the one that was shown when it was saved.
///
/// ```
/// use gbwalk_tui::{Arithmetic, Assurance, Cancel, Ideal, Method, Options, Session};
///
/// let ideal = Ideal::new(&["x", "y"], 0, &["x^2 - y", "x*y - 1"])?;
/// let cancel = Cancel::new();
/// let session = Session::record(&ideal, &Options::new(Method::Standard), &cancel)?;
///
/// let folder = tempfile::tempdir()?;
/// let path = folder.path().join("walk.json");
/// session.save(&path)?;
///
/// let loaded = Session::load(&path)?;
/// assert_eq!(loaded.verify(Arithmetic::Auto, &cancel)?, Assurance::Exact);
/// assert_eq!(loaded.steps().next().unwrap().weight.to_string(), "(1, 1)");
/// assert_eq!(loaded.basis().unwrap().polynomials().len(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Session {
    pub(crate) ideal: Ideal,
    /// The events of the shown branch, from the root on. A run appends to it.
    pub(crate) trace: Trace,
    pub(super) nodes: Vec<Node>,
    /// There is at least one.
    pub(super) branches: Vec<Branch>,
    /// It is past the last branch only while a file is being read.
    pub(super) shown: usize,
}

impl Session {
    /// A run of a method to the ideal's target, which has not begun.
    pub(crate) fn new(ideal: Ideal, options: &Options) -> Self {
        let first = Move::run(options, &ideal.to);
        Self::of_path(ideal, vec![(0, first)], Trace::default())
    }

    /// A session of one branch, from its trace and its moves. Each comes with the index of its first event.
    pub(crate) fn of_path(ideal: Ideal, moves: Vec<(usize, Move)>, trace: Trace) -> Self {
        let mut nodes: Vec<Node> = Vec::new();
        let mut parent_begins = 0;
        for (begins, made) in moves {
            let fork = nodes.len().checked_sub(1).map(|parent| {
                nodes[parent].events = trace.events()[parent_begins..begins].to_vec();
                let after = begins - parent_begins;
                Fork { parent, after }
            });
            let events = Vec::new();
            nodes.push(Node { made, fork, events });
            parent_begins = begins;
        }
        Self {
            branches: vec![Branch::new(Branch::FIRST.into(), nodes.len() - 1)],
            ideal,
            trace,
            nodes,
            shown: 0,
        }
    }

    pub(crate) fn branches(&self) -> &[Branch] {
        &self.branches
    }

    /// The index of the branch whose events the trace has.
    pub(crate) fn shown(&self) -> usize {
        self.shown
    }

    pub(crate) fn branch(&self) -> &Branch {
        &self.branches[self.shown]
    }

    pub(crate) fn branch_mut(&mut self) -> &mut Branch {
        &mut self.branches[self.shown]
    }

    /// The note of the shown branch on an event.
    pub(crate) fn note_at(&self, event: usize) -> Option<&str> {
        let note = self.branch().notes.get(&self.trace.place_of(event));
        note.map(String::as_str)
    }

    /// The events of the shown branch that have a note, in their sequence.
    pub(crate) fn noted_events(&self) -> impl Iterator<Item = usize> + use<> {
        let places = self.branch().notes.keys();
        let events: BTreeSet<usize> = places
            .filter_map(|&place| self.trace.event_at(place))
            .collect();
        events.into_iter()
    }

    /// The forks on the way to a move, from the root on.
    pub(super) fn forks_to(&self, node: usize) -> Vec<Fork> {
        let upwards =
            std::iter::successors(self.nodes[node].fork, |fork| self.nodes[fork.parent].fork);
        let mut forks: Vec<Fork> = upwards.collect();
        forks.reverse();
        forks
    }

    /// The index in the trace of the first event of the shown branch's last move.
    pub(super) fn tip_begins(&self) -> usize {
        let forks = self.forks_to(self.branch().tip);
        let before: usize = forks.iter().map(|fork| fork.after).sum();
        before.min(self.trace.events().len())
    }

    pub(super) fn events_of(&self, node: usize) -> &[Event] {
        if self
            .branches
            .get(self.shown)
            .is_some_and(|shown| shown.tip == node)
        {
            &self.trace.events()[self.tip_begins()..]
        } else {
            &self.nodes[node].events
        }
    }

    /// The moves of a branch, each with as many of its events as the branch shares.
    pub(crate) fn moves(&self, branch: usize) -> Vec<(&Move, &[Event])> {
        let tip = self.branches[branch].tip;
        let forks = self.forks_to(tip).into_iter();
        let lengths = forks.map(|fork| (fork.parent, fork.after));
        let with_events = |(node, length): (usize, usize)| {
            let events = self.events_of(node);
            (&self.nodes[node].made, &events[..length.min(events.len())])
        };
        lengths
            .chain([(tip, usize::MAX)])
            .map(with_events)
            .collect()
    }

    /// The events of a branch, from the root on.
    pub(crate) fn events(&self, branch: usize) -> impl Iterator<Item = &Event> {
        self.moves(branch)
            .into_iter()
            .flat_map(|(_, events)| events)
    }

    /// The events of the moves that do not lie wholly on the shown branch.
    pub(crate) fn events_of_other_branches(&self) -> impl Iterator<Item = &Event> {
        let forks = self.forks_to(self.branch().tip);
        let is_left_out = move |&parent: &usize| {
            let after = self.nodes[parent].events.len();
            !forks.contains(&Fork { parent, after })
        };
        let others = (0..self.nodes.len()).filter(is_left_out);
        others.flat_map(|node| &self.nodes[node].events)
    }

    /// The events of all branches. Those that are shared come once.
    pub(crate) fn all_events(&self) -> impl Iterator<Item = &Event> {
        (0..self.nodes.len()).flat_map(|node| self.events_of(node))
    }

    /// The trace of a branch. An error names the first event that cannot follow those before it.
    pub(super) fn trace_of(&self, branch: usize) -> Result<Trace> {
        Trace::of(self.events(branch).cloned())
    }

    fn root(&self) -> usize {
        let tip = self.branch().tip;
        self.forks_to(tip).first().map_or(tip, |fork| fork.parent)
    }

    /// The options with which the shown branch begins, as the user gave them. The trace tells what ran.
    pub(crate) fn options(&self) -> &Options {
        &self.nodes[self.root()].made.options
    }

    /// The options in charge at an event, or about to be.
    pub(crate) fn options_at(&self, index: usize) -> &Options {
        let in_charge = self.trace.method_in_charge(index);
        in_charge.map_or(self.options(), |(_, options, _)| options)
    }

    /// The options of the shown branch's last move. They may be changed until it begins, or to those that it ran with.
    pub(crate) fn options_mut(&mut self) -> &mut Options {
        let tip = self.branch().tip;
        &mut self.nodes[tip].made.options
    }

    /// Copies the trace into its moves, so that another can take its place. It may have gained polynomials too.
    pub(super) fn put_trace_back(&mut self) {
        let tip = self.branch().tip;
        let mut rest = self.trace.events();
        for Fork { parent, after } in self.forks_to(tip) {
            let own;
            (own, rest) = rest.split_at(after.min(rest.len()));
            for (slot, event) in self.nodes[parent].events.iter_mut().zip(own) {
                slot.clone_from(event);
            }
        }
        self.nodes[tip].events = rest.to_vec();
    }

    /// Makes the trace that of another branch.
    pub(crate) fn show(&mut self, branch: usize) -> Result<()> {
        let trace = self.trace_of(branch)?;
        if self.shown < self.branches.len() {
            self.put_trace_back();
        }
        self.trace = trace;
        self.shown = branch;
        let tip = self.branch().tip;
        self.nodes[tip].events = Vec::new();
        Ok(())
    }

    /// Drops the moves and the events that no branch reaches.
    pub(super) fn prune(&mut self) {
        let mut needed = vec![None; self.nodes.len()];
        for branch in &self.branches {
            needed[branch.tip] = Some(usize::MAX);
        }
        for node in (0..self.nodes.len()).rev() {
            if let Some(fork) = self.nodes[node].fork.filter(|_| needed[node].is_some()) {
                needed[fork.parent] = needed[fork.parent].max(Some(fork.after));
            }
        }
        let mut new_indices = Vec::new();
        for (mut node, needed) in std::mem::take(&mut self.nodes).into_iter().zip(needed) {
            new_indices.push(self.nodes.len());
            let Some(length) = needed else { continue };
            node.events.truncate(length);
            if let Some(fork) = &mut node.fork {
                fork.parent = new_indices[fork.parent];
            }
            self.nodes.push(node);
        }
        for branch in &mut self.branches {
            branch.tip = new_indices[branch.tip];
        }
    }
}
