//! The idea of each walk as a page: a picture, a table with one chosen row, and the facts about that row.

mod corner;
mod fractal;
mod legs;
mod need;
mod side_by_side;

use super::calculation::Need::Essential;
use super::calculation::{Block, Calculation, Table};
use super::facts::notation::Notation;
use super::facts::{Fact, IdeaFact};
use super::moment::Moment;
use super::state::State;
use super::terms::Tone;
use crate::algebra::Ideal;
use crate::engine::questions::compare::MethodRun;
use crate::options::{Arithmetic, Method, Options, non_walks};
use crate::picture::render::drawing::{Key, Sample};
use crate::picture::{Camera, Chart, Ink, Sketch, Subject, fan};
use crate::trace::{Costs, Measure, StepIndex, Trace};

/// The highest degree of perturbation that is tried.
const MOST_DEGREE: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Idea {
    /// Why one walks at all.
    Need,
    Perturbation,
    Fractal,
    Tran,
    Alternatives,
    SideBySide,
}

pub(crate) struct Picture {
    /// Nothing where there is no fan to draw.
    pub subject: Option<Subject>,
    pub camera: Camera,
    pub key: Key,
}

#[derive(Default)]
pub(crate) struct Page {
    pub pictures: Vec<Picture>,
    pub table: Table,
    /// The row that the pictures and the facts are about.
    pub chosen: usize,
    pub calculation: Calculation,
    /// The run of that row, and the event at which it is best opened.
    pub opens: Option<(usize, usize)>,
}

/// The runs of an idea that have ended, in the sequence of [`Idea::runs`].
#[derive(Clone, Copy)]
pub(crate) struct Evidence<'e> {
    pub ideal: &'e Ideal,
    pub entries: &'e [&'e MethodRun],
    pub notation: Notation<'e>,
}

impl Idea {
    pub(crate) const ALL: [Self; 6] = [
        Self::Need,
        Self::Perturbation,
        Self::Fractal,
        Self::Tran,
        Self::Alternatives,
        Self::SideBySide,
    ];

    /// The idea that a user of this method is likely to ask about.
    pub(crate) fn of(method: Method) -> Self {
        match method {
            Method::Perturbation => Self::Perturbation,
            Method::Fractal => Self::Fractal,
            Method::Tran => Self::Tran,
            Method::Alt1 | Method::Alt2 => Self::Alternatives,
            Method::Standard | Method::Ngwalk | Method::Generic | Method::Random | non_walks!() => {
                Self::Need
            }
        }
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Need => "Why walk",
            Self::Perturbation => "Perturbation",
            Self::Fractal => "Fractal",
            Self::Tran => "Tran",
            Self::Alternatives => "Alternatives",
            Self::SideBySide => "Side by side",
        }
    }

    /// What a row of its table stands for.
    pub(crate) fn row_name(self) -> &'static str {
        match self {
            Self::Need => "route",
            Self::Perturbation => "degree",
            Self::Fractal | Self::SideBySide => "step",
            Self::Tran | Self::Alternatives => "leg",
        }
    }

    /// The runs from which its page is made. `pair` holds the methods to be shown side by side.
    pub(crate) fn runs(self, variables: usize, pair: &[Options; 2]) -> Vec<Options> {
        let exact = |method| Options {
            arithmetic: Arithmetic::Exact,
            ..Options::new(method)
        };
        let perturbed = |degree| match degree {
            1 => Options::new(Method::Standard),
            _ => Options {
                degrees: Some((degree, degree)),
                ..Options::new(Method::Perturbation)
            },
        };
        let mut runs = match self {
            Self::Need => vec![exact(Method::Alt2), exact(Method::Buchberger)],
            Self::Perturbation => (1..=variables.min(MOST_DEGREE)).map(perturbed).collect(),
            Self::Fractal => vec![Options::new(Method::Fractal)],
            Self::Tran => vec![Options::new(Method::Tran)],
            Self::Alternatives => [Method::Alt1, Method::Alt2, Method::Tran]
                .map(Options::new)
                .into(),
            Self::SideBySide => pair.to_vec(),
        };
        for options in &mut runs {
            options.conversion = options.conversion.for_comparing();
        }
        runs
    }

    /// Without a chosen row, the page takes the one that shows its idea best.
    pub(crate) fn page(self, evidence: Evidence, chosen: Option<usize>) -> Page {
        let mut page = match self {
            Self::Need => need::page(evidence, chosen),
            Self::Perturbation => corner::page(evidence, chosen),
            Self::Fractal => fractal::page(evidence, chosen),
            Self::Tran => legs::tran(evidence, chosen),
            Self::Alternatives => legs::alternatives(evidence, chosen),
            Self::SideBySide => side_by_side::page(evidence, chosen),
        };
        for entry in evidence.entries.iter().filter(|_| self != Self::Need) {
            page.note_stop(entry);
        }
        page
    }
}

impl Page {
    /// A page with its table. The chosen row is one of the table, if that has any.
    fn new(title: &str, headings: &[&str], rows: Vec<Vec<String>>, chosen: usize) -> Self {
        Self {
            chosen: chosen.min(rows.len().saturating_sub(1)),
            table: Table {
                headings: headings.iter().map(|&heading| heading.into()).collect(),
                count: rows.len(),
                rows: rows.into_iter().map(|cells| (Tone::Plain, cells)).collect(),
            },
            calculation: Calculation::new(title),
            ..Self::default()
        }
    }

    /// Says so if a run has ended early.
    fn note_stop(&mut self, entry: &MethodRun) {
        if let Err(error) = &entry.outcome {
            let label = entry.options.label();
            let reason = error.to_string();
            self.calculation
                .say(Essential, IdeaFact::Stopped { label, reason });
        }
    }

    /// Says so if a run has reached its end without a step.
    fn note_lack_of_steps(&mut self, entry: &MethodRun) {
        if entry.outcome.is_ok() && entry.trace.steps().is_empty() {
            self.calculation
                .say(Essential, IdeaFact::NoSteps(entry.options.method));
        }
    }
}

impl Picture {
    fn new(ideal: &Ideal, sketch: Sketch, chart: Option<Chart>, camera: Camera) -> Self {
        let subject = Subject::new(ideal, sketch, chart);
        Self {
            key: subject.as_ref().map(fan::key).unwrap_or_default(),
            subject,
            camera,
        }
    }

    /// Makes the legend that of the paths which are compared.
    fn name_paths(&mut self, names: Vec<String>) {
        self.key.legend.clear();
        for (series, name) in (0..).zip(names) {
            self.key.explain(Sample::Line(Ink::Series(series)), name);
        }
    }
}

impl Evidence<'_> {
    /// The facts that the explorer gives for an event between two steps.
    fn facts_at(self, entry: &MethodRun, index: usize) -> impl Iterator<Item = Fact> {
        let state = State::new(self.ideal, &entry.trace, index, None, None);
        let moment = Moment {
            ideal: self.ideal,
            trace: &entry.trace,
            costs: &Costs::of(&entry.trace),
            notation: self.notation,
            options: &entry.options,
            index,
            state: state.as_ref(),
        };
        let blocks = moment.calculation().blocks.into_iter();
        blocks.filter_map(|(_, block)| match block {
            Block::Fact(fact) => Some(fact),
            _ => None,
        })
    }
}

/// The terms of the longest initial form that a step converts. An idle step converts none.
fn longest_form(trace: &Trace, step: &StepIndex) -> usize {
    Measure::LongestForm.of(trace, step).unwrap_or(0.0) as usize
}
