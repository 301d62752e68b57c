//! Growing the tree of a session: going on after a stop, and making, naming and deleting branches.

use super::Session;
use super::tree::{Branch, Fork, Node};
use crate::algebra::{Error, Ideal, Order, Result, invalid};
use crate::engine::{Move, MoveKind, Origin, Request, outer_steps};
use crate::formats::escape::printable;
use crate::formats::write::brief::fit;
use crate::formats::write::path::write_waypoint;
use crate::trace::Kind;

/// The characters of a branch's name, which has to fit into tables.
const LONGEST_NAME: usize = 60;

/// So many branches keep their polynomials, however large. Older ones keep those of their small steps.
const RECENT_BRANCHES: usize = 6;
const SMALL_STEP_TERMS: usize = 200;

impl Session {
    /// Adds a move after the first events of the trace, and cuts the trace there. Gives the index of the move.
    fn attach(&mut self, kept: usize, made: Move) -> usize {
        self.put_trace_back();
        let whole_tip = Fork {
            parent: self.branch().tip,
            after: usize::MAX,
        };
        let mut left = kept;
        let mut fork = None;
        for Fork { parent, after } in self
            .forks_to(whole_tip.parent)
            .into_iter()
            .chain([whole_tip])
        {
            if left > 0 && after > 0 {
                let after = after.min(left);
                fork = Some(Fork { parent, after });
                left -= after;
            }
        }
        let events = Vec::new();
        self.nodes.push(Node { made, fork, events });
        if kept < self.trace.events().len() {
            self.trace.truncate(kept);
        }
        self.nodes.len() - 1
    }

    /// Lets the shown branch go on by a move after its first events. The rest is dropped.
    fn extend(&mut self, kept: usize, made: Move) {
        self.branch_mut().tip = self.attach(kept, made);
        self.prune();
    }

    /// Takes another way after the first events of the shown branch, by one move or more.
    ///
    /// If events follow there, they stay in their branch, and the way is a new one. Tells whether it is.
    pub(crate) fn turn(&mut self, kept: usize, mut moves: Vec<Move>) -> bool {
        let first = moves.remove(0);
        let name = first_name(&first, kept, &self.ideal);
        let is_new = kept < self.trace.events().len();
        if is_new {
            let tip = self.attach(kept, first);
            self.branches
                .push(Branch::new(self.unused_name(&name), tip));
            self.shown = self.branches.len() - 1;
            self.outline_old_branches();
        } else {
            self.extend(kept, first);
        }
        self.branch_mut().ahead = moves;
        is_new
    }

    /// Takes another way from the generators on, under a name.
    pub(crate) fn branch_off(&mut self, name: &str, moves: Vec<Move>) {
        let name = self.unused_name(name);
        self.turn(0, moves);
        self.branch_mut().name = name;
    }

    /// Lets the shown branch go on from its last basis. A step that was cut off is dropped, unless it has a note.
    pub(crate) fn go_on(&mut self, mut moves: Vec<Move>) {
        let kept = Origin::at(&self.trace, usize::MAX).map_or(0, |(_, kept)| kept);
        if self.noted_events().any(|index| index >= kept) {
            self.turn(kept, moves);
            return;
        }
        self.extend(kept, moves.remove(0));
        if self.trace.event_at(self.branch().frame).is_none() {
            self.branch_mut().frame = self.trace.place_of(kept.saturating_sub(1));
        }
        self.branch_mut().ahead = moves;
    }

    /// Whether the user has put more into it than one run.
    pub(crate) fn has_notes_or_branches(&self) -> bool {
        self.branches.len() > 1 || !self.branch().notes.is_empty()
    }

    /// Bounds the memory of a session with many runs on a large ideal. An outline's polynomials come back on demand.
    fn outline_old_branches(&mut self) {
        let Some(old) = self.branches.len().checked_sub(RECENT_BRANCHES + 1) else {
            return;
        };
        for event in &mut self.nodes[self.branches[old].tip].events {
            let is_large = event.size.is_some_and(|size| size.terms > SMALL_STEP_TERMS);
            if is_large && event.kind.phase().is_some() {
                event.polynomials = None;
            }
        }
    }

    /// What has to run next on the shown branch, if anything. The trace is made ready for the events of that.
    pub(crate) fn next_request(&mut self) -> Option<Request> {
        let tip = self.branch().tip;
        let made = &self.nodes[tip].made;
        let own = self.events_of(tip);
        let last_basis = Origin::at(&self.trace, usize::MAX).map_or(0, |(_, kept)| kept);
        let begins = self.tip_begins();
        let method = self.trace.method_at(usize::MAX);
        if made.is_done_by(own) {
            self.branch().ahead.first()?;
            let next = self.branch_mut().ahead.remove(0);
            self.extend(self.trace.events().len(), next);
        } else if let Some((_, ran, _)) =
            method.filter(|&(index, ..)| (begins..last_basis).contains(&index))
        {
            self.extend(last_basis, made.resumed(own, ran));
        } else {
            // The move has reached no basis of its own, so it begins again. A start basis stays.
            self.trace.truncate(last_basis.max(begins));
        }
        let made = &self.nodes[self.branch().tip].made;
        Some(made.request(&self.ideal, &self.trace, self.trace.events().len()))
    }

    /// Whether the shown branch has moves that were asked for and have not begun.
    pub(crate) fn has_moves_ahead(&self) -> bool {
        !self.branch().ahead.is_empty()
    }

    /// Whether [`Self::next_request`] has anything to run.
    pub(crate) fn has_work_left(&self) -> bool {
        let tip = self.branch().tip;
        self.has_moves_ahead() || !self.nodes[tip].made.is_done_by(self.events_of(tip))
    }

    /// The move with which the shown branch ends, or is to end.
    pub(crate) fn last_move(&self) -> &Move {
        let branch = self.branch();
        branch.ahead.last().unwrap_or(&self.nodes[branch.tip].made)
    }

    /// Asks for one more run, if the shown branch would otherwise end short of the ideal's target.
    pub(crate) fn head_for_target(&mut self) {
        let rest = rest_of_the_way(self.last_move(), &self.ideal.to);
        self.branch_mut().ahead.extend(rest);
    }

    /// A session of the first events of the shown branch alone, which goes on by a move.
    pub(crate) fn instead(&self, kept: usize, made: Move) -> Self {
        let mut other = self.clone();
        other.branches = vec![Branch::new(Branch::FIRST.into(), self.branch().tip)];
        other.shown = 0;
        other.extend(kept, made);
        other
    }

    /// The earlier branch that shares most steps with a branch, and how many those are. It is the first of several.
    pub(crate) fn left_branch(&self, branch: usize) -> Option<(usize, usize)> {
        let way = |branch: usize| {
            let tip = self.branches[branch].tip;
            let mut forks = self.forks_to(tip);
            forks.push(Fork {
                parent: tip,
                after: usize::MAX,
            });
            forks
        };
        let own = way(branch);
        let shared_events = |other: usize| -> usize {
            let pairs = own.iter().zip(way(other));
            let common = pairs.take_while(|(a, b)| a.parent == b.parent);
            let length =
                |(a, b): (&Fork, Fork)| a.after.min(b.after).min(self.events_of(a.parent).len());
            common.map(length).sum()
        };
        let (other, shared) = (0..branch)
            .rev()
            .map(|other| (other, shared_events(other)))
            .max_by_key(|&(_, shared)| shared)?;
        (shared > 0).then(|| {
            (
                other,
                self.events(branch)
                    .take(shared)
                    .filter(|event| event.is_wall())
                    .count(),
            )
        })
    }

    /// The moves that repeat a branch without its stops, and those that it has yet to make.
    pub(crate) fn moves_made(&self, branch: usize) -> Vec<Move> {
        let moves = self.moves(branch);
        let mut path: Vec<Move> = Vec::new();
        for (number, &(made, events)) in moves.iter().enumerate() {
            let mut made = made.clone();
            // Where auto chose, the choice is repeated.
            let ran = events.iter().find_map(|event| match &event.kind {
                Kind::Method { options, .. } => Some(options),
                _ => None,
            });
            made.options = ran.unwrap_or(&made.options).clone();
            let is_left_early = number + 1 < moves.len() && !made.is_done_by(events);
            match outer_steps(events) {
                _ if !is_left_early => {}
                0 if ran.is_none() || made.options.method.is_walk() => continue,
                // Only dynamic Buchberger reaches a basis without a step.
                0 => made.options.keep_order = true,
                steps => made.most_steps = Some(steps),
            }
            match path.last_mut().filter(|_| made.kind == MoveKind::Resume) {
                Some(stopped) => {
                    let before = stopped.most_steps.unwrap_or(0);
                    stopped.most_steps = made.most_steps.map(|steps| before + steps);
                    stopped.options.keep_order = false;
                }
                None => path.push(made),
            }
        }
        path.extend_from_slice(&self.branches[branch].ahead);
        path
    }

    /// The moves that repeat a branch, and then go on to the ideal's target.
    pub(crate) fn path(&self, branch: usize) -> Vec<Move> {
        let mut path = self.moves_made(branch);
        let rest = path
            .last()
            .and_then(|last| rest_of_the_way(last, &self.ideal.to));
        path.extend(rest);
        path
    }

    /// The index of the branch with a name.
    pub(crate) fn find(&self, name: &str) -> Result<usize> {
        let names = || self.branches.iter().map(Branch::name);
        names().position(|own| own == name.trim()).ok_or_else(|| {
            let all: Vec<String> = names().map(|own| format!("\"{own}\"")).collect();
            Error::input(format!(
                "there is no branch \"{}\"; the session has {}",
                printable(name),
                fit(&all.join(", "), 300)
            ))
        })
    }

    fn unused_name(&self, wanted: &str) -> String {
        let wanted = fit(wanted, LONGEST_NAME - 10);
        let numbered = (2..).map(|number| format!("{wanted} {number}"));
        let mut names = [wanted.clone()].into_iter().chain(numbered);
        names
            .find(|name| self.find(name).is_err())
            .unwrap_or_default()
    }

    pub(crate) fn rename(&mut self, branch: usize, name: &str) -> Result<()> {
        let name = printable(name).trim().to_string();
        if name.is_empty() || name.chars().count() > LONGEST_NAME {
            invalid!("the name of a branch has from 1 to {LONGEST_NAME} characters");
        } else if self.find(&name).is_ok_and(|other| other != branch) {
            invalid!("another branch is called \"{name}\"");
        }
        self.branches[branch].name = name;
        Ok(())
    }

    pub(crate) fn may_delete(&self) -> Result<()> {
        if self.branches.len() == 1 {
            invalid!("The only branch cannot be deleted.");
        }
        Ok(())
    }

    /// Deletes a branch with its notes. The steps that another branch shares stay.
    pub(crate) fn delete(&mut self, branch: usize) -> Result<()> {
        self.may_delete()?;
        if branch == self.shown {
            self.show(branch.checked_sub(1).unwrap_or(1))?;
        }
        self.branches.remove(branch);
        self.shown -= usize::from(self.shown > branch);
        self.prune();
        Ok(())
    }
}

/// The run that leads from the end of a move to a target, unless the move ends there.
fn rest_of_the_way(last: &Move, target: &Order) -> Option<Move> {
    (!last.arrives_at(target)).then(|| Move::run(&last.options, target))
}

/// What a branch is called until the user names it, by the move with which it leaves another after some events.
fn first_name(first: &Move, kept: usize, ideal: &Ideal) -> String {
    match first.kind {
        MoveKind::Cross(_) => "by hand".into(),
        _ if first.target != ideal.to => format!("via {}", write_waypoint(&first.target, ideal)),
        _ if kept > 1 => format!("then {}", first.options.label()),
        _ => first.options.label(),
    }
}
