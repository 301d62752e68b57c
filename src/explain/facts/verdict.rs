//! Facts about a comparison: which run took the least work, and where the dearest took more.

use super::notation::listed;
use crate::engine::questions::compare::WORK_PARTS;
use crate::formats::write::brief::percent;
use crate::formats::write::print::{counted, duration, quantity};

/// A figure explains a difference in work only if it is so many times that of the cheaper runs.
const TELLING_RATIO: f64 = 1.5;

pub(crate) fn is_telling(own: usize, other: usize) -> bool {
    own as f64 >= TELLING_RATIO * other as f64 && own > other
}

/// A run with its total work, and its steps that are not idle.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Effort {
    pub name: String,
    pub work: u64,
    pub conversions: usize,
}

/// In a pair of figures, the first is that of the dearest run and the second that of the cheapest.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum VerdictFact {
    NoneFinished,
    /// The runs that finished gave different bases.
    Differ,
    Agree,
    /// Only this one ran.
    Alone(Effort),
    /// The least and the most work are close.
    AllAlike([u64; 2]),
    Cheapest {
        effort: Effort,
        close: Vec<String>,
    },
    Dearest {
        effort: Effort,
        times: f64,
    },
    /// A limit has ended a run, perhaps within a step.
    Stopped {
        name: String,
        seconds: f64,
        step: Option<usize>,
    },
    /// Of the [`WORK_PARTS`], this one differs most.
    Phase {
        part: usize,
        work: [u64; 2],
    },
    /// These costliest steps, each with its work, have this share of that of all steps. It is at least a half.
    FewSteps {
        steps: Vec<(usize, u64)>,
        share: f64,
    },
    /// It takes so many of the costliest steps to make up half of the work of all.
    Spread {
        needed: usize,
        costliest: usize,
        share: f64,
    },
    /// The longest converted form with its step, and the longest of any cheaper walk with the name of that.
    Forms {
        step: usize,
        terms: usize,
        rival: (String, usize),
    },
    /// Its conversions, and the most of any cheaper walk.
    MoreConversions([usize; 2]),
    /// The ratio of the work, as the product of two: that of the operations, and that of what their integers make each cost.
    Growth {
        operations: f64,
        length: f64,
    },
    /// Primes stood in for Q.
    OnePrime,
}

impl Effort {
    fn words(&self) -> String {
        match self.conversions {
            0 => quantity(self.work),
            count => format!(
                "{} in {}",
                quantity(self.work),
                counted(count, "conversion")
            ),
        }
    }
}

fn phase(part: usize, [own, other]: [u64; 2]) -> String {
    let name = match WORK_PARTS[part] {
        "start" => "in `the start basis`".into(),
        "other" => "`outside the steps of a walk`".into(),
        phase => format!("in `the {phase} phase`"),
    };
    match other {
        0 => format!("It differs most {name}, which takes {}.", quantity(own)),
        _ => format!(
            "It differs most {name}: {} against {}.",
            quantity(own),
            quantity(other)
        ),
    }
}

fn few_steps(steps: &[(usize, u64)], share: f64) -> String {
    let numbers = listed(steps.iter().map(|(step, _)| step + 1));
    format!(
        "`Step{} {numbers}` took {} of the work of its steps: {}.",
        if steps.len() == 1 { "" } else { "s" },
        percent(share),
        listed(steps.iter().map(|&(_, work)| quantity(work)))
    )
}

fn growth(operations: f64, length: f64) -> String {
    let cause = match length > operations {
        true => "`The coefficients grow` more than the terms",
        false => "`The terms grow` more than the coefficients",
    };
    format!(
        "{cause}: it does {operations:.2} times the operations, and the length of the integers makes each {length:.2} times as dear."
    )
}

impl VerdictFact {
    /// Backticks enclose what is stressed.
    pub(crate) fn words(&self) -> String {
        match self {
            Self::NoneFinished => "No method finished.".into(),
            Self::Differ => "`The methods gave different bases.` That is a fault of this program.".into(),
            Self::Agree => "All that finished gave the same basis.".into(),
            Self::Alone(effort) => format!("The work of `{}` was {}.", effort.name, effort.words()),
            Self::AllAlike([least, most]) => format!(
                "All took about as much work, from {} to {}.",
                quantity(*least),
                quantity(*most)
            ),
            Self::Cheapest { effort, close } => format!(
                "`{}` took the least work, {}{}.",
                effort.name,
                effort.words(),
                match &close[..] {
                    [] => String::new(),
                    _ => format!(", with {} close behind", listed(close)),
                }
            ),
            Self::Dearest { effort, times } => format!(
                "`{}` took {times:.decimals$} times as much, {}.",
                effort.name,
                effort.words(),
                decimals = usize::from(*times < 100.0)
            ),
            Self::Stopped { name, seconds, step } => format!(
                "`{name}` was stopped after {}{}. Its figures are those until then.",
                duration(*seconds),
                step.map_or(String::new(), |step| format!(", in `step {}`", step + 1))
            ),
            &Self::Phase { part, work } => phase(part, work),
            Self::FewSteps { steps, share } => few_steps(steps, *share),
            Self::Spread { needed, costliest, share } => format!(
                "The work of its steps is spread: half of it lies in {needed} of them, and {} in the costliest, `step {}`.",
                percent(*share),
                costliest + 1
            ),
            &Self::Forms { step, terms, rival: (_, other) } if is_telling(terms, other) => format!(
                "In step {} it converts an initial form of {terms} terms, against at most {other} in the clearly cheaper walks.",
                step + 1
            ),
            Self::Forms { terms, rival: (name, other), .. } => format!(
                "Its longest converted form, of {}, does not set it apart: {name} has one of {other} and takes less work.",
                counted(terms, "term")
            ),
            Self::MoreConversions([own, other]) => {
                format!("It makes {own} conversions, and the clearly cheaper walks at most {other}.")
            }
            &Self::Growth { operations, length } => growth(operations, length),
            Self::OnePrime => "Work modulo primes is counted at one of them, so it shows the growth of terms and not that of coefficients.".into(),
        }
    }
}
