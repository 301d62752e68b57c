//! Questions on a step of a walk, for a student who predicts each phase before seeing it.
//!
//! The screen asks them one at a time, and a worksheet prints them with blanks.

mod conversion;
mod marking;
pub(crate) mod score;
mod wording;

use std::sync::Arc;

use num_rational::BigRational;

use self::conversion::Pair;
pub(crate) use self::marking::Mark;
use super::events::phases::lift_example;
use super::rows::{Change, Name};
use super::state::State;
use super::terms::{Emphasis, Row};
use crate::algebra::{Ideal, Order, Polynomial, Result, Weight};
use crate::cone::boundaries::{Boundary, Meeting};
use crate::control::Control;
use crate::engine::recompute::whole_detail;
use crate::trace::{Kind, Reason, StepIndex, Trace};

/// A question is asked only on polynomials that can be worked by hand: so many, of so many terms and bits.
const MOST_POLYNOMIALS: usize = 8;
const MOST_TERMS: usize = 8;
const MOST_BITS: u64 = 24;

/// No question is asked on a step with longer weights, or with a larger basis.
const MOST_WEIGHT_BITS: u64 = 12;
const LARGEST_BASIS: usize = 50;

/// The most boundaries among which a student chooses.
const MOST_CANDIDATES: usize = 6;

#[derive(Clone, Debug)]
pub(crate) enum Question {
    /// Which boundary is met first? They stand in the sequence of their polynomials, which gives nothing away.
    Wall(Vec<(Name, Boundary)>),
    /// At what t is this boundary met?
    Time(Boundary),
    /// Which weight lies at this t?
    Weight(BigRational),
    /// Which terms of this polynomial stay in its initial form?
    Form(Row),
    /// Which term leads this polynomial beyond the wall?
    Lead(Row),
    /// What is the remainder of this S-polynomial?
    Remainder(Box<Pair>),
    /// Which reduced basis does this Gröbner basis of the initial ideal give?
    Convert(Vec<Row>),
    /// What is the lift of this converted form?
    Lift { form: Row, lifted: Row },
    /// Is this reduced basis that of the target order?
    Finished(Vec<Row>),
}

/// The questions on one step, with what they all take as given.
#[derive(Clone, Debug)]
pub(crate) struct Quiz {
    /// The number of the step, from 0.
    pub number: usize,
    pub step: StepIndex,
    /// The reduced basis before the step.
    pub basis: Vec<Row>,
    /// The list after each phase, if they are all small enough to work by hand.
    pub phases: Option<[Vec<Row>; 4]>,
    /// The weight at t = 1.
    pub goal: Weight,
    pub target: Order,
    pub questions: Vec<Question>,
}

fn is_small(p: &Polynomial) -> bool {
    p.len() <= MOST_TERMS && p.bits() <= MOST_BITS
}

fn are_small(rows: &[Row]) -> bool {
    rows.len() <= MOST_POLYNOMIALS && rows.iter().all(|row| is_small(&row.polynomial))
}

/// Some rows with only their leading terms marked.
fn plain(rows: impl Iterator<Item = Option<Row>>) -> Vec<Row> {
    let plain = |row: Row| Row {
        emphasis: Emphasis::Lead,
        ..row
    };
    rows.flatten().map(plain).collect()
}

/// The polynomials of a state, each with the name that it had in the step before.
fn polynomials(state: &State) -> Vec<Row> {
    plain(state.rows.iter().map(|row| {
        let note = row.earlier.and(row.remark()).unwrap_or_default();
        Some(Row {
            note,
            ..row.polynomial.clone()?
        })
    }))
}

fn forms(state: &State) -> Vec<Row> {
    let staying = state
        .rows
        .iter()
        .filter(|row| row.change != Some(Change::Gone));
    plain(staying.map(|row| row.form.clone()))
}

/// Where the way to the goal meets the wall. Nothing unless a descending margin decides that.
fn wall_questions(state: &State) -> Option<[Question; 3]> {
    let (_, first) = state.boundaries.lettered().next()?;
    let Meeting::At(t) = &first.meeting else {
        return None;
    };
    let listed = state.boundaries.lettered().take(MOST_CANDIDATES);
    let mut candidates: Vec<(Name, Boundary)> = listed
        .filter_map(|(_, boundary)| Some((state.source(boundary)?, boundary.clone())))
        .collect();
    candidates.sort_by_key(|(name, boundary)| (name.0, boundary.normal.clone()));
    (first.is_ahead && first.margins[0] > first.margins[1]).then(|| {
        [
            Question::Wall(candidates),
            Question::Time(first.clone()),
            Question::Weight(t.clone()),
        ]
    })
}

fn lift_question(state: &State, order: &Order) -> Option<Question> {
    let row = &state.rows[lift_example(state)?.0];
    let [form, lifted] = [&row.form, &row.polynomial].map(|part| {
        let p = &part.as_ref()?.polynomial;
        is_small(p).then(|| Row::new("", Arc::clone(p), order, Emphasis::Unmarked))
    });
    Some(Question::Lift {
        form: form?,
        lifted: lifted?,
    })
}

impl Quiz {
    /// The quizzes of some steps. Each is worked out only when it is asked for.
    pub(crate) fn of_steps(
        ideal: &Ideal,
        trace: &Trace,
        numbers: impl Iterator<Item = usize>,
        control: &Control,
    ) -> impl Iterator<Item = Result<Self>> {
        numbers.filter_map(|number| Self::of(ideal, trace, number, control).transpose())
    }

    /// Nothing for a step that is unfinished, keeps its cone, lies in an inner walk, or is too large for any question.
    fn of(ideal: &Ideal, trace: &Trace, number: usize, control: &Control) -> Result<Option<Self>> {
        let step = &trace.steps()[number];
        let Ok(events) = <[usize; 4]>::try_from(&step.phases[..]) else {
            return Ok(None);
        };
        let weights = [&step.previous, &step.weight, &trace.leg(step).goal];
        let is_too_large = weights
            .iter()
            .any(|weight| weight.largest().bits() > MOST_WEIGHT_BITS)
            || trace.events()[step.basis]
                .size
                .is_none_or(|size| size.count > LARGEST_BASIS);
        if step.depth > 0 || is_too_large || trace.is_idle(step) {
            return Ok(None);
        }
        let detail = whole_detail(ideal, trace, number, control)?;
        let before = State::computed(ideal, trace, step.wall, Some(&detail), control)?;
        let state = |index| State::new(ideal, trace, index, Some(&detail), None);
        let (Some(before), [Some(tied), Some(converted), Some(lifted), Some(after)]) =
            (before, events.map(state))
        else {
            return Ok(None);
        };
        let basis = polynomials(&before);
        let lists = [
            forms(&tied),
            forms(&converted),
            polynomials(&lifted),
            polynomials(&after),
        ];
        let is_straight = matches!(
            trace.events()[step.wall].kind,
            Kind::Wall { t: Some(_), .. }
        ) && trace.leg(step).reason != Reason::Steered
            && before
                .course
                .exit()
                .is_some_and(|exit| exit.wall == step.wall);
        let mut questions = Vec::new();
        questions.extend(
            wall_questions(&before)
                .filter(|_| is_straight)
                .into_iter()
                .flatten(),
        );
        let changing = basis
            .iter()
            .filter(|row| is_small(&row.polynomial) && !row.polynomial.is_led_by(&step.new));
        // A polynomial with a lighter term makes the better question.
        let is_own_form = |p: &Polynomial| p.initial_form(&step.weight).len() == p.len();
        if let Some(row) = changing.min_by_key(|row| is_own_form(&row.polynomial)) {
            questions.extend([Question::Form(row.clone()), Question::Lead(row.clone())]);
        }
        let is_whole = lists.iter().chain([&basis]).all(|list| are_small(list));
        if is_whole
            && let Some((pairs, list)) = conversion::by_hand(&lists[0], &step.new, ideal.field)?
        {
            questions.extend(pairs.into_iter().map(Box::new).map(Question::Remainder));
            questions.push(Question::Convert(list));
        }
        if are_small(&basis) {
            questions.extend(lift_question(&lifted, &step.new));
        }
        if are_small(&lists[3]) {
            questions.push(Question::Finished(lists[3].clone()));
        }
        Ok((!questions.is_empty()).then(|| Self {
            number,
            step: step.clone(),
            basis,
            phases: is_whole.then_some(lists),
            goal: before.course.goal,
            target: before.course.target,
            questions,
        }))
    }

    /// The reduced basis of the initial ideal beyond the wall, where the conversion is asked for.
    fn converted(&self) -> &[Row] {
        self.phases.as_ref().map_or(&[], |lists| &lists[1])
    }

    /// The first polynomial whose leading term the target order does not pick, with the term that it does.
    fn objection<'r>(&self, basis: &'r [Row]) -> Option<(&'r Row, &'r [u32])> {
        let row = basis
            .iter()
            .find(|row| !row.polynomial.is_led_by(&self.target))?;
        Some((row, row.polynomial.largest(&self.target)))
    }

    /// Whether the walk is finished, if that is the question.
    pub(crate) fn ends_walk(&self, question: &Question) -> bool {
        matches!(question, Question::Finished(basis) if self.objection(basis).is_none())
    }
}
