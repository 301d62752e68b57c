//! What a sentence claims, as a value, and the words for it.
//!
//! A fact names polynomials by their rows in the [`State`](super::State) of its frame. The tests hold each
//! kind against an independent calculation and against the screen, and a new kind does not compile without one.

mod algorithm;
mod cone;
mod cost;
mod idea;
mod leg;
pub(crate) mod notation;
mod outcome;
mod reason;
mod step;
pub(crate) mod verdict;

pub(crate) use self::algorithm::AlgorithmFact;
pub(crate) use self::cone::{ConeFact, Inequality};
pub(crate) use self::cost::CostFact;
pub(crate) use self::idea::IdeaFact;
pub(crate) use self::leg::{BaseRule, LegFact};
use self::notation::Notation;
pub(crate) use self::outcome::OutcomeFact;
pub(crate) use self::reason::{Aim, ReasonFact};
pub(crate) use self::step::StepFact;
use crate::formats::write::print::Printer;

#[derive(Clone, Debug)]
pub(crate) enum Fact {
    /// A definition or a theorem, which says nothing of this ideal.
    Remark(&'static str),
    Cone(ConeFact),
    Step(StepFact),
    Cost(CostFact),
    Leg(LegFact),
    Outcome(OutcomeFact),
    Algorithm(AlgorithmFact),
    Idea(IdeaFact),
    Reason(ReasonFact),
}

impl Fact {
    /// Backticks enclose what is stressed.
    pub(crate) fn words(&self, printer: &Printer) -> String {
        let notation = Notation(printer);
        match self {
            Self::Remark(text) => text.to_string(),
            Self::Cone(fact) => fact.words(notation),
            Self::Step(fact) => fact.words(notation),
            Self::Cost(fact) => fact.words(),
            Self::Leg(fact) => fact.words(notation),
            Self::Outcome(fact) => fact.words(notation),
            Self::Algorithm(fact) => fact.words(notation),
            Self::Idea(fact) => fact.words(notation),
            Self::Reason(fact) => fact.words(notation),
        }
    }
}

macro_rules! conversions {
    ($($variant:ident($kind:ty)),*) => {$(
        impl From<$kind> for Fact {
            fn from(fact: $kind) -> Self {
                Self::$variant(fact)
            }
        }
    )*};
}

conversions!(
    Remark(&'static str),
    Cone(ConeFact),
    Step(StepFact),
    Cost(CostFact),
    Leg(LegFact),
    Outcome(OutcomeFact),
    Algorithm(AlgorithmFact),
    Idea(IdeaFact),
    Reason(ReasonFact)
);
