//! What goes into a handout: for each step its figure, its calculation and its polynomials.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::document::{Document, Part};
use crate::algebra::{Ideal, Result, Weight, invalid};
use crate::control::Control;
use crate::engine::recompute::whole_detail;
use crate::explain::{self, BasisRow, Block, Emphasis, Fact, Moment, Notation, Row, Stage, State};
use crate::formats::write::print::{Printer, counted};
use crate::formats::write::{brief, report};
use crate::picture::figure::title;
use crate::picture::{Camera, FAN_BUDGET, Margins, Sketch, Slide, Strip, Subject, Tiles};
use crate::session::Session;
use crate::trace::{Costs, Detail, Kind};

/// A longer walk has only this many steps worked out, and its costliest and its last.
const MOST_STEPS: usize = 50;

const SHORT_LIST: usize = 9;

/// The title of the list that follows each phase.
const LIST_TITLES: [&str; 5] = [
    "Basis, with the weights of its terms at ω",
    "Initial forms at ω",
    "Converted forms",
    "Lifted polynomials",
    "Reduced basis",
];

/// The part of a row that a phase has made, with its weights or with what has changed.
fn listed_row(row: &BasisRow, stage: Stage, weight: &Weight) -> Option<Row> {
    let part = match stage {
        Stage::Form | Stage::Converted => &row.form,
        _ => &row.polynomial,
    };
    let weights = (stage <= Stage::Form).then(|| row.weights(weight, 30));
    let note: Vec<String> = weights.into_iter().chain(row.remark()).collect();
    Some(Row {
        note: note.join("; "),
        ..part.clone()?
    })
}

struct HandoutWriter<'a> {
    session: &'a Session,
    printer: &'a Printer,
    costs: Costs,
    control: &'a Control,
    /// The cones of the outer fan, once they have been found.
    outer_tiles: Option<Tiles>,
    said: FxHashSet<&'static str>,
    parts: Vec<Part>,
}

impl HandoutWriter<'_> {
    fn say(&mut self, text: impl Into<String>) {
        self.parts.push(Part::Block(Block::Text(text.into())));
    }

    fn state(&self, index: usize, detail: Option<&Detail>) -> Result<Option<State>> {
        let Session { ideal, trace, .. } = self.session;
        State::computed(ideal, trace, index, detail, self.control)
    }

    fn calculation(&mut self, index: usize, state: Option<&State>) {
        let Session { ideal, trace, .. } = self.session;
        let in_charge = trace.method_at(index).or(trace.method_at(index + 1));
        let options = in_charge.map_or(self.session.options(), |(_, options, _)| options);
        let moment = Moment {
            ideal,
            trace,
            costs: &self.costs,
            notation: Notation(self.printer),
            options,
            index,
            state,
        };
        for (_, block) in moment.calculation().blocks {
            let is_wanted = match &block {
                Block::Hint(_) => false,
                // A general remark need be made only once.
                Block::Fact(Fact::Remark(text)) => self.said.insert(text),
                _ => true,
            };
            self.parts.extend(is_wanted.then_some(Part::Block(block)));
        }
    }

    fn strip(&self, index: usize, title: &str) -> Slide {
        Strip {
            trace: &self.session.trace,
            costs: &self.costs,
            index,
        }
        .slide(title)
    }

    /// The fan for two or three variables. For more it is the margins in a step, and else the strip.
    fn figure(&mut self, index: usize, title: &str, state: &State) -> Result<()> {
        let Session { ideal, trace, .. } = self.session;
        let mut sketch = Sketch::at(ideal, trace, index);
        if let Some(basis) = &state.basis {
            sketch.add_cone(basis, &state.boundaries, state.is_finished);
        }
        let Some(subject) =
            Subject::new(ideal, sketch, None).filter(|_| ideal.variables.len() <= 3)
        else {
            let margins = Margins {
                boundaries: &state.boundaries,
                course: &state.course,
                picked: None,
                progress: 1.0,
            };
            self.parts.push(Part::Figure(match state.stage {
                Some(_) => margins.slide(title),
                None => self.strip(index, title),
            }));
            return Ok(());
        };
        let is_outer = subject.sketch.parent.is_none();
        let tiles = match self.outer_tiles.as_ref().filter(|_| is_outer) {
            Some(tiles) => tiles.clone(),
            None => Tiles::find(ideal, &subject.search(FAN_BUDGET), self.control)?,
        };
        self.parts.push(Part::Figure(subject.slide(
            title,
            &tiles,
            &Camera::Follow,
            self.control,
        )?));
        if is_outer {
            self.outer_tiles = Some(tiles);
        }
        Ok(())
    }

    fn phase(&mut self, index: usize, number: usize, stage: Stage, detail: &Detail) -> Result<()> {
        let step = &self.session.trace.steps()[number];
        let Some(state) = self.state(index, Some(detail))? else {
            return Ok(());
        };
        let name = format!("Step {}", number + 1);
        let has_inner_walk = stage == Stage::Converted && index > step.phases[0] + 1;
        if stage == Stage::Basis {
            let within = step
                .parent
                .map(|parent| format!(", within step {}", parent + 1))
                .unwrap_or_default();
            self.parts.push(Part::Section(format!(
                "{name}{within}: at ω = {}",
                explain::weight(&step.weight)
            )));
            self.figure(index, &name, &state)?;
        } else if has_inner_walk {
            self.parts.push(Part::Section(format!("{name}, continued")));
        }
        self.parts.push(Part::Subsection(
            stage.phase()[..1].to_uppercase() + &stage.phase()[1..],
        ));
        self.calculation(index, Some(&state));
        let mut title = String::from(LIST_TITLES[stage as usize]);
        // Between the two bases, a long list shows only the polynomials that take part.
        let is_abridged =
            state.rows.len() > SHORT_LIST && !matches!(stage, Stage::Basis | Stage::Reduced);
        if is_abridged {
            title += ", those that take part";
        }
        let listed = state
            .rows
            .iter()
            .filter(|row| !is_abridged || state.touches(row.name));
        let rows: Vec<Row> = listed
            .filter_map(|row| listed_row(row, stage, &step.weight))
            .collect();
        if !rows.is_empty() {
            self.say(format!("`{title}:`"));
            self.parts.push(Part::Block(Block::Polynomials(rows)));
        }
        Ok(())
    }

    /// An event that is no phase of a step.
    fn landmark(&mut self, index: usize) -> Result<()> {
        let event = &self.session.trace.events()[index];
        let heading = match &event.kind {
            Kind::Start { .. } => "The start",
            Kind::Finish { .. } => "The result",
            Kind::Leg(leg) if leg.needs_explaining() && event.depth > 0 => "A leg of an inner walk",
            Kind::Leg(leg) if leg.needs_explaining() => "A new leg",
            Kind::Candidates { .. } => "Looking for a better wall",
            Kind::Fallback => "A fallback",
            _ => return Ok(()),
        };
        self.parts.push(Part::Section(heading.into()));
        let state = self.state(index, None)?;
        self.calculation(index, state.as_ref());
        if let Some(state) = state.filter(|_| event.polynomials.is_some()) {
            let rows = state.rows.iter().filter_map(|row| row.polynomial.clone());
            self.parts
                .push(Part::Block(Block::Polynomials(rows.collect())));
            self.figure(index, heading, &state)?;
        }
        if matches!(event.kind, Kind::Finish { .. }) && self.session.ideal.variables.len() <= 3 {
            self.parts
                .push(Part::Figure(self.strip(index, "The cost of each step")));
        }
        Ok(())
    }
}

/// The title of a handout. It is an error if the session holds no walk.
pub(super) fn heading(session: &Session) -> Result<String> {
    let Session { ideal, trace, .. } = session;
    let method = trace
        .method_at(usize::MAX)
        .map_or(session.options().method, |(_, options, _)| options.method);
    if trace.steps().is_empty() && !method.is_walk() {
        invalid!(
            "a handout shows a walk, and this run of {method} took no steps; choose a walk as the \
             method"
        );
    }
    Ok(match session.branches() {
        [_] => title(ideal, method),
        _ => format!("{}: {}", ideal.title(), session.branch().name()),
    })
}

pub(super) fn generators(ideal: &Ideal) -> [Part; 2] {
    let conditions: Vec<String> = ideal
        .nonzero
        .iter()
        .map(|p| brief::fit(&ideal.format(p), 60))
        .collect();
    let relation = match conditions.is_empty() {
        true => "has these generators".into(),
        false => format!(
            "is that of these generators, saturated by {}",
            conditions.join(" and ")
        ),
    };
    let text = format!(
        "The ideal in {} {relation}. Long polynomials and numbers are abridged.",
        report::ring(ideal)
    );
    let generator = |(i, p)| Row::new(format!("f{i}"), p, &ideal.from, Emphasis::Unmarked);
    let generators = ideal.generators.iter().cloned().map(Arc::new);
    let rows = (1..).zip(generators).map(generator).collect();
    [Block::Text(text), Block::Polynomials(rows)].map(Part::Block)
}

pub(super) fn document(
    session: &Session,
    printer: &Printer,
    control: &Control,
) -> Result<Document> {
    let Session { ideal, trace, .. } = session;
    let steps = trace.steps();
    let title = heading(session)?;
    let costs = Costs::of(trace);
    let costliest = costs.costliest();
    let mut author = HandoutWriter {
        session,
        printer,
        costs,
        control,
        outer_tiles: None,
        said: FxHashSet::default(),
        parts: Vec::new(),
    };
    author.parts.extend(generators(ideal));
    if steps.len() > MOST_STEPS + 2 {
        let count = counted(steps.len(), "step");
        author.say(format!(
            "Of its {count}, the first {MOST_STEPS} are worked out here, with the costliest, \
             the last and any that has a note."
        ));
    }
    let noted: FxHashSet<usize> = session
        .noted_events()
        .filter_map(|index| trace.step_of(index))
        .collect();
    let is_worked = |number: usize| {
        let is_chosen =
            steps.len() <= MOST_STEPS + 2 || number < MOST_STEPS || noted.contains(&number);
        (is_chosen || Some(number) == costliest || number + 1 == steps.len())
            && steps[number].phases.len() == 4
    };
    // The steps that are under way, outermost first.
    let mut open: Vec<Detail> = Vec::new();
    for (index, event) in trace.events().iter().enumerate() {
        match trace.step_of(index) {
            Some(number) if is_worked(number) => {
                control.announce(format_args!(
                    "writing step {} of {}",
                    number + 1,
                    steps.len()
                ));
                let stage = Stage::of(&event.kind);
                let detail = if stage == Stage::Basis {
                    None
                } else {
                    open.pop()
                };
                let detail =
                    detail.map_or_else(|| whole_detail(ideal, trace, number, control), Ok)?;
                author.phase(index, number, stage, &detail)?;
                open.extend((stage != Stage::Reduced).then_some(detail));
            }
            Some(_) => {}
            None if event.depth == 0
                || steps.partition_point(|step| step.wall < index) < MOST_STEPS =>
            {
                author.landmark(index)?
            }
            None => {}
        }
        author
            .parts
            .extend(session.note_at(index).map(|note| Part::Note(note.into())));
    }
    if trace.finish().is_none() {
        author.say("The session ends here, before the target.");
    }
    Ok(Document {
        title,
        parts: author.parts,
    })
}
