//! The frames of each branch, each with as much detail as the size of the page allows.

use maud::html;
use rustc_hash::FxHashMap;
use serde::Serialize;

use super::panels::{Panels, Room};
use super::picture::{self, PAGE};
use super::pieces::{Id, Pieces};
use crate::algebra::{Ideal, Result};
use crate::control::Control;
use crate::explain::reasons::Why;
use crate::explain::{Calculation, Need, Stage, State};
use crate::formats::escape::printable;
use crate::formats::write::brief::{self, percent};
use crate::formats::write::print::Printer;
use crate::formats::write::report;
use crate::handout::outline::generators;
use crate::handout::replay::{Replay, margins};
use crate::handout::steps::{self, StepList};
use crate::session::Session;
use crate::trace::Kind;

/// The bytes that the frames aim at. Beyond the second number, only notable steps are added.
const BYTES: usize = 8_000_000;
const MOST_BYTES: usize = 9_000_000;

/// What a frame and its share of the timeline take, apart from their pieces.
const FRAME_BYTES: usize = 140;

/// Unless the user lists the steps, a branch shows the first so many, and the notable ones.
const MOST_STEPS: usize = 1500;

/// With fewer bytes than this, a step has one picture, and its frames have just their captions.
const FULL_STEP: usize = 50_000;

/// A page of more steps draws the margins in place of the fan, which takes more bytes.
const MOST_FANS: usize = 300;

/// The room of the generators and of the result, which are what the reader came for.
const WIDEST: Room = Room {
    rows: 80,
    width: 600,
};

/// The timeline of a longer walk has no room for words.
const LABELLED_STEPS: usize = 12;

/// The phases as an address names them.
pub(super) const PHASES: [&str; 5] = ["wall", "forms", "convert", "lift", "reduce"];

/// The panels of a frame, by the names under which the script asks for them.
pub(super) const PANELS: [&str; 8] = [
    "picture",
    "weights",
    "basis",
    "boundaries",
    "caption",
    "note",
    "calculation",
    "reason",
];

/// The script declares the same fields.
#[derive(Serialize)]
struct Frame {
    /// The number of its step, or 0.
    step: usize,
    /// Its phase, or outside a step the word for its place.
    phase: &'static str,
    /// How many walks lie about this one.
    depth: usize,
    panels: [Id; PANELS.len()],
}

#[derive(Serialize)]
pub(super) struct Branch {
    /// What is converted, and how.
    heading: Id,
    timeline: Id,
    steps: usize,
    frames: Vec<Frame>,
}

/// Numbers the polynomials so that each keeps its number from step to step.
#[derive(Default)]
struct Lines {
    /// For each walk, outer or inner, by the leading terms of its present basis.
    of_basis: FxHashMap<Option<usize>, FxHashMap<Vec<u32>, usize>>,
    /// For each walk, by the rows of the step that is under way.
    of_rows: FxHashMap<Option<usize>, Vec<usize>>,
    count: usize,
}

impl Lines {
    fn of(&mut self, state: &State, parent: Option<usize>) -> &[usize] {
        let known = self.of_basis.entry(parent).or_default();
        let lines = self.of_rows.entry(parent).or_default();
        let begins = state.stage <= Some(Stage::Basis);
        if begins {
            lines.clear();
        }
        let leading = |row: usize| Some(state.rows[row].polynomial.as_ref()?.polynomial.leading());
        for row in lines.len()..state.rows.len() {
            self.count += 1;
            let earlier = leading(row)
                .and_then(|term| known.get(term))
                .filter(|_| begins);
            lines.push(earlier.copied().unwrap_or(self.count));
        }
        if matches!(state.stage, None | Some(Stage::Reduced)) {
            let rows = 0..state.rows.len();
            *known = rows
                .filter_map(|row| Some((leading(row)?.to_vec(), lines[row])))
                .collect();
        }
        lines
    }
}

pub(super) struct Frames<'f> {
    pub pieces: Pieces,
    printer: &'f Printer,
    list: Option<&'f StepList>,
    control: &'f Control,
    /// How many steps all branches show, and how many of those are still to come.
    steps: usize,
    steps_left: usize,
    frames: usize,
}

fn place(kind: &Kind, is_last: bool) -> Option<&'static str> {
    match kind {
        Kind::Start { .. } => Some("start"),
        Kind::Finish { .. } => Some(if is_last { "result" } else { "waypoint" }),
        Kind::Leg(leg) => leg.needs_explaining().then_some("new leg"),
        Kind::Candidates { .. } => Some("looking around"),
        Kind::Fallback => Some("fallback"),
        Kind::Note { .. } => Some("route"),
        _ => None,
    }
}

impl<'f> Frames<'f> {
    pub(super) fn new(
        branches: &[Session],
        printer: &'f Printer,
        list: Option<&'f StepList>,
        control: &'f Control,
    ) -> Self {
        let chosen = branches
            .iter()
            .flat_map(|branch| steps::chosen(branch, list, MOST_STEPS));
        let steps = chosen.filter(|&is_chosen| is_chosen).count();
        Self {
            pieces: Pieces::default(),
            printer,
            list,
            control,
            steps,
            steps_left: steps,
            frames: 0,
        }
    }

    fn bytes(&self) -> usize {
        self.pieces.bytes + FRAME_BYTES * self.frames
    }

    /// The bytes that the next step may take.
    fn allowance(&self) -> usize {
        BYTES.saturating_sub(self.bytes()) / self.steps_left.max(1)
    }

    /// A character of a polynomial takes about seven bytes, and a row that changes is written three times.
    fn room(allowance: usize) -> Room {
        let width = (allowance / 200).clamp(44, 100);
        let rows = (allowance / (40 * width)).clamp(4, 80);
        Room { rows, width }
    }

    fn picture(
        &mut self,
        replay: &mut Replay,
        index: usize,
        state: &State,
        has_fan: bool,
    ) -> Result<Id> {
        let fan = has_fan
            .then(|| replay.fan(index, state, PAGE))
            .transpose()?;
        let (drawing, key) = fan
            .flatten()
            .unwrap_or_else(|| (margins(state).draw(PAGE), margins(state).key()));
        Ok(picture::panel(&drawing, &key, &mut self.pieces))
    }

    /// All panels but the picture.
    fn panels(
        &mut self,
        replay: &Replay,
        index: usize,
        state: &State,
        lines: &[usize],
        allowance: usize,
    ) -> Result<[Id; 7]> {
        let moment = replay.moment(index, Some(state));
        let calculation = moment.calculation();
        let is_full = allowance >= FULL_STEP;
        let mut reasons = Vec::new();
        // One reason runs another walk, so only its own frame has it.
        let is_wanted = |&why: &Why| is_full && (why != Why::Goals || why == Why::of(moment));
        for why in Why::all(moment).into_iter().filter(is_wanted) {
            reasons.extend(why.answer(moment, self.control)?);
        }
        let room = match replay.session.trace.events()[index].kind {
            Kind::Finish { .. } => WIDEST,
            _ => Self::room(allowance),
        };
        let mut panels = Panels {
            pieces: &mut self.pieces,
            printer: self.printer,
            room,
        };
        let caption = panels.calculation(&calculation, Need::Useful, state.stage.is_none());
        let mut whole = Vec::new();
        if is_full {
            whole.push(panels.calculation(&calculation, Need::Extra, true));
            let conversion = replay.conversion(index)?;
            whole.extend(conversion.map(|all| panels.calculation(&all, Need::Extra, true)));
        }
        let reasons = reasons
            .iter()
            .map(|reason| panels.calculation(reason, Need::Extra, true))
            .collect();
        let note =
            html! { @if let Some(note) = replay.session.note_at(index) { (printable(note)) } };
        Ok([
            panels.weights(state),
            panels.basis(state, lines),
            panels.boundaries(state),
            caption,
            panels.pieces.add(note),
            panels.pieces.join(whole),
            panels.pieces.join(reasons),
        ])
    }

    /// The generators, which no frame shows.
    pub(super) fn ideal(&mut self, ideal: &Ideal) -> Id {
        let mut panels = Panels {
            pieces: &mut self.pieces,
            printer: self.printer,
            room: WIDEST,
        };
        let calculation = Calculation::of("The ideal", generators(ideal).into());
        panels.calculation(&calculation, Need::Extra, true)
    }

    /// A bar for each step that is shown, as high as it is costly.
    fn timeline(&mut self, replay: &Replay, shown: &[bool]) -> Id {
        let trace = &replay.session.trace;
        let steps = || {
            (1..)
                .zip(trace.steps())
                .filter(|(number, _)| shown[number - 1])
        };
        let has_labels = steps().count() <= LABELLED_STEPS;
        let cost = |number: usize| match trace.is_idle(&trace.steps()[number - 1]) {
            true => "idle".into(),
            false => percent(replay.costs.share(number - 1)),
        };
        self.pieces.add(html! {
            @for (number, step) in steps() {
                a class=[(step.depth > 0).then_some("inner")] data-step=(number) title={ "step " (number) ": " (cost(number)) } {
                    b style={ "--cost:" ((100.0 * replay.costs.height(number - 1)).round()) "%" } {}
                    @if has_labels { span { (brief::weight(&step.weight, 18)) " " small { (cost(number)) } } }
                }
            }
        })
    }

    fn heading(&mut self, session: &Session, shown: &[bool]) -> Id {
        let Session { ideal, trace, .. } = session;
        let last = trace.method_at(usize::MAX);
        let target = last.map_or(&ideal.to, |(.., target)| target);
        let [from, to] = [&ideal.from, target].map(|order| brief::order(order, self.printer));
        let ring = report::ring(ideal);
        self.pieces.add(html! {
            (ring) " · " (from) " → " (to)
            @if let Some(remark) = steps::remark(shown) { " · " span.cut { (remark) } }
            @if trace.finish().is_none() { " · " span.cut { "The session ends before the target." } }
        })
    }

    /// The frames of the branch that a session shows.
    pub(super) fn of(&mut self, session: &Session) -> Result<Branch> {
        let trace = &session.trace;
        let mut shown = steps::chosen(session, self.list, MOST_STEPS);
        let notable = steps::notable(session);
        let mut replay = Replay::new(session, self.printer, self.steps, self.control);
        let mut lines = Lines::default();
        let mut frames = Vec::new();
        // The allowance and the picture of each step that has begun.
        let mut begun: FxHashMap<usize, (usize, Id)> = FxHashMap::default();
        for (index, event) in trace.events().iter().enumerate() {
            let step = trace.step_of(index);
            if let Some(number) =
                step.filter(|&number| shown[number] && trace.steps()[number].wall == index)
            {
                shown[number] = self.bytes() < MOST_BYTES || notable.contains(&number);
            }
            if !steps::shows(trace, &shown, index) {
                lines.of_basis.clear();
                continue;
            }
            let phase = step
                .map(|_| PHASES[Stage::of(&event.kind) as usize])
                .or(place(&event.kind, index + 1 == trace.events().len()));
            let Some(phase) = phase else { continue };
            let Some(state) = replay.state(index)? else {
                continue;
            };
            let earlier = step.and_then(|number| begun.get(&number)).copied();
            let allowance = earlier.map_or(self.allowance(), |(allowance, _)| allowance);
            let picture = match earlier.filter(|_| allowance < FULL_STEP) {
                Some((_, picture)) => picture,
                None => self.picture(&mut replay, index, &state, self.steps <= MOST_FANS)?,
            };
            if let Some(number) = step.filter(|_| earlier.is_none()) {
                begun.insert(number, (allowance, picture));
                self.steps_left = self.steps_left.saturating_sub(1);
            }
            let parent = trace.position(index).and_then(|position| position.parent);
            let mut panels = [picture; 8];
            panels[1..].copy_from_slice(&self.panels(
                &replay,
                index,
                &state,
                lines.of(&state, parent),
                allowance,
            )?);
            self.frames += 1;
            frames.push(Frame {
                step: step.map_or(0, |number| number + 1),
                phase,
                depth: event.depth,
                panels,
            });
        }
        if frames.is_empty() {
            let words =
                |panel| html! { @if panel == "caption" { "This branch has not reached a basis." } };
            let panels = PANELS.map(|panel| self.pieces.add(words(panel)));
            frames.push(Frame {
                step: 0,
                phase: "start",
                depth: 0,
                panels,
            });
        }
        Ok(Branch {
            heading: self.heading(session, &shown),
            timeline: self.timeline(&replay, &shown),
            steps: shown.len(),
            frames,
        })
    }
}
