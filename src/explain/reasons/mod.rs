//! Why a walk is right: each proof in a few lines, with the numbers of the frame.
//!
//! The arguments are those of Collart, Kalkbrener and Mall (J. Symbolic Comput. 24, 1997).

mod end;
mod legs;
mod order;
mod step;

pub(crate) use self::order::compare_terms;
use super::calculation::Calculation;
use super::history::Stage;
use super::moment::Moment;
use crate::algebra::Result;
use crate::control::Control;
use crate::trace::Kind;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Why {
    Forms,
    Order,
    Lifts,
    End,
    InnerStart,
    Goals,
}

impl Why {
    const ALL: [Self; 6] = [
        Self::Forms,
        Self::Lifts,
        Self::End,
        Self::Order,
        Self::InnerStart,
        Self::Goals,
    ];

    fn question(self) -> &'static str {
        match self {
            Self::Forms => "Why are the initial forms a basis of the initial ideal?",
            Self::Order => "Which row of an order decides?",
            Self::Lifts => "Why are the lifts a basis for the new order?",
            Self::End => "Why does the walk end?",
            Self::InnerStart => "Where does the inner walk start, and why there?",
            Self::Goals => "Why do alt1 and alt2 have different goals at one degree?",
        }
    }

    /// The question that a frame raises first.
    pub(crate) fn of(moment: Moment) -> Self {
        match (
            &moment.event().kind,
            moment.state.and_then(|state| state.stage),
        ) {
            (_, Some(Stage::Form)) => Self::Forms,
            (_, Some(Stage::Converted)) => Self::Order,
            (_, Some(Stage::Lifted)) => Self::Lifts,
            (Kind::Leg(_), _) if moment.event().depth > 0 => Self::InnerStart,
            (Kind::Leg(_), _) if legs::other_alternative(moment).is_some() => Self::Goals,
            _ => Self::End,
        }
    }

    /// All questions, with that of the frame first.
    pub(crate) fn all(moment: Moment) -> [Self; 6] {
        let mut all = Self::ALL;
        all.sort_by_key(|&why| why != Self::of(moment));
        all
    }

    /// Nothing where the question does not arise, or the polynomials are not at hand.
    pub(crate) fn answer(self, moment: Moment, control: &Control) -> Result<Option<Calculation>> {
        let Some(state) = moment.whole_state() else {
            return Ok(None);
        };
        let blocks = match self {
            Self::Forms => step::forms(state),
            Self::Order => order::of_frame(moment, state),
            Self::Lifts => step::lifts(state),
            Self::End => Some(end::blocks(moment, state)),
            Self::InnerStart => legs::inner_start(moment, state),
            Self::Goals => legs::goals(moment, control)?,
        };
        Ok(blocks.map(|blocks| Calculation::of(self.question(), blocks)))
    }
}
