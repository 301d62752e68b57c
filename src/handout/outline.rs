//! What goes into a handout: for each step its figure, its calculation and its polynomials.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::document::{Document, Part};
use super::replay::{OUT_OF_REACH, Replay, margins};
use super::steps::{self, StepList};
use crate::algebra::{Ideal, Result, Weight, invalid};
use crate::control::Control;
use crate::explain::reasons::Why;
use crate::explain::{self, BasisRow, Block, Calculation, Emphasis, Fact, Row, Stage, State};
use crate::formats::write::print::Printer;
use crate::formats::write::{brief, report};
use crate::picture::Slide;
use crate::picture::figure::title;
use crate::session::Session;
use crate::trace::Kind;

/// Unless the user lists the steps, only the first so many are worked out, and the notable ones.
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
    replay: Replay<'a>,
    said: FxHashSet<&'static str>,
    answered: Vec<Why>,
    parts: Vec<Part>,
}

impl HandoutWriter<'_> {
    fn say(&mut self, text: impl Into<String>) {
        self.parts.push(Part::Block(Block::Text(text.into())));
    }

    fn add(&mut self, calculation: Calculation) {
        for (_, block) in calculation.blocks {
            let is_wanted = match &block {
                Block::Hint(_) => false,
                // A general remark need be made only once.
                Block::Fact(Fact::Remark(text)) => self.said.insert(text),
                _ => true,
            };
            self.parts.extend(is_wanted.then_some(Part::Block(block)));
        }
    }

    /// Gives the reason for a frame, the first time that its question comes up.
    fn reason(&mut self, index: usize, state: &State) -> Result<()> {
        let moment = self.replay.moment(index, Some(state));
        let why = Why::of(moment);
        if !self.answered.contains(&why)
            && let Some(answer) = why.answer(moment, self.replay.control)?
        {
            self.answered.push(why);
            self.say(format!("`{}`", answer.title));
            self.add(answer);
        }
        Ok(())
    }

    /// The fan for two or three variables. For more it is the margins in a step, and else the strip.
    fn figure(&mut self, index: usize, title: &str, state: &State) -> Result<()> {
        let slide = match self.replay.fan(index, state, Slide::PAGE)? {
            Some((drawing, key)) => Slide::new(title, drawing, &key),
            None if state.stage.is_some() => margins(state).slide(title),
            None => self.replay.strip(index).slide(title),
        };
        self.parts.push(Part::Figure(slide));
        Ok(())
    }

    fn phase(&mut self, index: usize, number: usize) -> Result<()> {
        let trace = &self.replay.session.trace;
        let step = &trace.steps()[number];
        let stage = Stage::of(&trace.events()[index].kind);
        let Some(state) = self.replay.state(index)? else {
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
        self.add(self.replay.moment(index, Some(&state)).calculation());
        if state.basis.is_none() && stage == Stage::Basis {
            self.say(OUT_OF_REACH);
        }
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
        if stage != Stage::Basis && !trace.is_idle(step) {
            self.reason(index, &state)?;
        }
        Ok(())
    }

    /// An event that is no phase of a step.
    fn landmark(&mut self, index: usize) -> Result<()> {
        let Session { ideal, trace, .. } = self.replay.session;
        let event = &trace.events()[index];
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
        let state = self.replay.state(index)?;
        self.add(self.replay.moment(index, state.as_ref()).calculation());
        match state {
            Some(state) if event.polynomials.is_some() => {
                let rows = state.rows.iter().filter_map(|row| row.polynomial.clone());
                self.parts
                    .push(Part::Block(Block::Polynomials(rows.collect())));
                self.figure(index, heading, &state)?;
                self.reason(index, &state)?;
            }
            Some(state) if event.depth > 0 => self.reason(index, &state)?,
            _ => {}
        }
        if matches!(event.kind, Kind::Finish { .. }) && ideal.variables.len() <= 3 {
            let costs = self.replay.strip(index).slide("The cost of each step");
            self.parts.push(Part::Figure(costs));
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
            "a handout or a page shows a walk, and this run of {method} took no steps; choose a walk as the \
             method"
        );
    }
    Ok(match session.branches() {
        [_] => title(ideal, trace, method),
        _ => format!("{}: {}", ideal.title(), session.branch().name()),
    })
}

pub(super) fn generators(ideal: &Ideal) -> [Block; 2] {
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
    [Block::Text(text), Block::Polynomials(rows)]
}

pub(super) fn document(
    session: &Session,
    list: Option<&StepList>,
    printer: &Printer,
    control: &Control,
) -> Result<Document> {
    let Session { ideal, trace, .. } = session;
    let title = heading(session)?;
    let chosen = steps::chosen(session, list, MOST_STEPS);
    let count = chosen.iter().filter(|&&is_chosen| is_chosen).count();
    let mut author = HandoutWriter {
        replay: Replay::new(session, printer, count, control),
        said: FxHashSet::default(),
        answered: Vec::new(),
        parts: generators(ideal).map(Part::Block).into(),
    };
    steps::remark(&chosen)
        .into_iter()
        .for_each(|remark| author.say(remark));
    for index in 0..trace.events().len() {
        if steps::shows(trace, &chosen, index) {
            match trace.step_of(index) {
                Some(number) if trace.steps()[number].phases.len() < 4 => {}
                Some(number) => author.phase(index, number)?,
                None => author.landmark(index)?,
            }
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
