//! The events that methods report. Their serde form is the session format: see `docs/sessions.md`.

use std::sync::Arc;

use num_rational::BigRational;
use serde::{Deserialize, Serialize};

use crate::algebra::{Order, Polynomial, Weight};
use crate::control::Work;
use crate::options::Options;

/// Polynomials that steps share for as long as they do not change.
pub(crate) type SharedPolynomials = Arc<[Arc<Polynomial>]>;

#[derive(Clone, Debug)]
pub(crate) struct Event {
    pub kind: Kind,
    /// 0 for the outer walk, and one more for each walk on initial forms.
    pub depth: usize,
    /// The time since the previous event.
    pub seconds: f64,
    /// The work since the previous event that has any. Sessions of format versions 1 to 3 have none.
    pub work: Option<Work>,
    /// On the last phase of a step: what the step has done.
    pub effect: Option<Effect>,
    /// The order that holds from here on, if it changes.
    pub order: Option<Order>,
    pub size: Option<Size>,
    /// Absent in an outline.
    pub polynomials: Option<SharedPolynomials>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "event", rename_all = "kebab-case", deny_unknown_fields)]
pub(crate) enum Kind {
    /// A reduced basis from which conversion starts. `modular` tells that primes stood in for Q.
    Start {
        modular: bool,
    },
    /// A method takes over, with the event's order as its target.
    Method {
        options: Options,
        modular: bool,
        /// Whether it is a walk whose steps are basis exchanges.
        #[serde(default, skip_serializing_if = "std::ops::Not::not")]
        exchange: bool,
    },
    /// The polynomials from which a method that does not walk sets out.
    Generators,
    Leg(Leg),
    /// The random walk weighs some ways on. The first is the straight one.
    Candidates {
        candidates: Vec<Candidate>,
        chosen: usize,
    },
    /// The first phase of a step, with the order beyond the wall.
    Wall {
        #[serde(with = "text")]
        weight: Weight,
        /// The share of the way from the previous weight to the goal.
        #[serde(with = "text::optional", default)]
        t: Option<BigRational>,
        /// The dimension of the face of the cone on which the weight lies.
        face: usize,
    },
    InitialForms,
    Convert,
    Lift,
    Reduce,
    /// A choice of route.
    Note {
        text: String,
    },
    /// The method's own rule hands the rest to Buchberger's algorithm.
    Fallback,
    Pair(Pair),
    /// Dynamic Buchberger has chosen the event's order.
    Reorder {
        candidates: usize,
        restarted: bool,
    },
    /// One matrix of F4, with the polynomials that it gave.
    Round {
        degree: u64,
        pairs: usize,
        rows: usize,
        columns: usize,
        zero: usize,
        waiting: usize,
    },
    Degree(Degree),
    /// FGLM tests a monomial. The polynomials are its normal form and, if it is dependent, the relation.
    Test {
        monomial: Vec<u32>,
        dependent: bool,
    },
    /// Stands for the minor events numbered from `first`, which can be recomputed.
    Omitted {
        first: u64,
        count: u64,
        tally: Option<Tally>,
    },
    /// The reduced basis for the event's order.
    Finish {
        assurance: Assurance,
    },
    /// The prime proved unlucky, or integers too costly: forget the last [`Kind::Method`] and all since.
    #[serde(skip)]
    Retry,
    /// A route that needs no start basis has won: forget all events.
    #[serde(skip)]
    Restart,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Leg {
    #[serde(with = "text")]
    pub from: Weight,
    #[serde(with = "text")]
    pub goal: Weight,
    /// The degree to which the goal is perturbed; 1 for the target's own weight.
    pub degree: usize,
    pub reason: Reason,
    /// Whether the leg ends before a wall at the goal itself.
    pub stop_short: bool,
}

impl Leg {
    /// The same leg, ending before a wall at the goal itself.
    pub(crate) fn stopping_short(self) -> Self {
        Self {
            stop_short: true,
            ..self
        }
    }

    /// Whether its goal was chosen by a rule: it is neither the target's own weight nor the user's.
    pub(crate) fn needs_explaining(&self) -> bool {
        match self.reason {
            Reason::Start => self.degree > 1,
            Reason::Resumed | Reason::Steered | Reason::Detour => false,
            _ => true,
        }
    }
}

/// A weight in the present cone, from which the random walk might head for its goal.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Candidate {
    #[serde(with = "text")]
    pub from: Weight,
    /// Where it would meet the next wall.
    #[serde(with = "text")]
    pub wall: Weight,
    /// The terms of the longest initial form there.
    pub longest: usize,
}

/// Why a leg began.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Reason {
    /// The method's first leg.
    Start,
    /// The previous leg stopped short, unfinished.
    StoppedShort,
    /// The previous goal lay outside the target cone.
    Missed,
    /// The previous goal was too coarse for the degrees that the basis has reached.
    Outgrown,
    /// A convert phase is done by a walk.
    Recursion,
    /// A stopped walk goes on.
    Resumed,
    /// The user chose a facet.
    Steered,
    /// The random walk has moved within its cone.
    Detour,
}

/// What became of a critical pair. Polynomials are numbered from 0, in the sequence of their arrival.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Pair {
    pub pair: [usize; 2],
    pub lcm: Vec<u32>,
    pub fate: Fate,
    pub tally: Tally,
    /// The first few pairs that still wait.
    pub queue: Vec<[usize; 2]>,
}

/// A criterion names the third polynomial that makes the pair needless.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Fate {
    Added,
    Zero,
    Coprime,
    Chain(usize),
    CriterionM(usize),
    CriterionF(usize),
    CriterionB(usize),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Tally {
    pub made: u64,
    pub dropped: u64,
    pub reduced: u64,
    /// Those of the reduced pairs that gave zero.
    pub zero: u64,
}

/// One degree of the Hilbert-driven algorithm. A numerator lists powers of z with their coefficients.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Degree {
    pub degree: u64,
    pub wanted: Vec<(u64, String)>,
    pub before: Vec<(u64, String)>,
    pub after: Vec<(u64, String)>,
    pub missing: usize,
    pub pairs: usize,
    /// The pairs that were never reduced.
    pub saved: usize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Size {
    pub count: usize,
    pub terms: usize,
    /// The most terms in one polynomial.
    pub longest: usize,
    /// The longest coefficient; unknown when a rational one is computed modulo a prime.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub bits: Option<u64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Effect {
    /// How many leading terms of the basis before the step are none after it. A step with none is *idle*.
    pub changed: usize,
    /// The highest total degree in the basis after it.
    pub degree: u64,
}

/// How sure a result is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Assurance {
    /// Computed in the field itself.
    Exact,
    /// Reconstructed from primes, and confirmed by a whole run at a random prime that had no part in that.
    Confirmed,
    /// Reconstructed from primes, and then proved over the rationals.
    Certified,
    /// Computed in a prime field, from random combinations of the rows of large matrices. The chance of error is below 2⁻⁶⁴.
    Probable,
}

impl Assurance {
    /// That of an answer which rests on two computations.
    pub(crate) fn and(self, other: Self) -> Self {
        if self == Self::Exact || other == Self::Confirmed {
            other
        } else {
            self
        }
    }

    pub(crate) fn phrase(self) -> &'static str {
        match self {
            Self::Exact => "computed exactly",
            Self::Confirmed => "confirmed at random primes",
            Self::Probable => "right but for a chance below 2^-64",
            Self::Certified => "certified over Q",
        }
    }
}

impl Size {
    pub(crate) fn of_lengths(lengths: impl Iterator<Item = usize>) -> Self {
        lengths.fold(Self::default(), |size, length| Self {
            count: size.count + 1,
            terms: size.terms + length,
            longest: size.longest.max(length),
            bits: None,
        })
    }

    pub(crate) fn of(polynomials: &[Arc<Polynomial>]) -> Self {
        let bits = polynomials
            .iter()
            .try_fold(0, |bits, p| (!p.is_bare()).then(|| p.bits().max(bits)));
        Self {
            bits,
            ..Self::of_lengths(polynomials.iter().map(|p| p.len()))
        }
    }
}

impl Kind {
    /// The index of a step's phase after the wall: 0 for the initial forms, up to 3 for the reduced basis.
    pub(crate) fn phase(&self) -> Option<usize> {
        PHASES.iter().position(|phase| phase == self)
    }

    /// Whether it tells of a choice. The work that led to that is counted with what follows.
    pub(crate) fn is_choice(&self) -> bool {
        matches!(
            self,
            Self::Method { .. } | Self::Leg(_) | Self::Candidates { .. } | Self::Note { .. }
        )
    }

    /// Whether a run may have millions of such events, none of which changes the basis.
    pub(crate) fn is_minor(&self) -> bool {
        match self {
            Self::Pair(pair) => pair.fate != Fate::Added,
            Self::Test { dependent, .. } => !dependent,
            _ => false,
        }
    }
}

pub(crate) const PHASES: [Kind; 4] = [Kind::InitialForms, Kind::Convert, Kind::Lift, Kind::Reduce];

impl Event {
    pub(crate) fn new(kind: Kind) -> Self {
        Self {
            kind,
            depth: 0,
            seconds: 0.0,
            work: None,
            effect: None,
            order: None,
            size: None,
            polynomials: None,
        }
    }

    pub(crate) fn under(self, order: &Order) -> Self {
        Self {
            order: Some(order.clone()),
            ..self
        }
    }

    pub(crate) fn with_polynomials(self, polynomials: SharedPolynomials) -> Self {
        Self {
            size: Some(Size::of(&polynomials)),
            polynomials: Some(polynomials),
            ..self
        }
    }

    /// Whether a step begins with it.
    pub(crate) fn is_wall(&self) -> bool {
        matches!(self.kind, Kind::Wall { .. })
    }

    /// How many polynomials it adds to those that a method without steps has gathered.
    pub(crate) fn added(&self) -> usize {
        match self.kind {
            Kind::Generators | Kind::Reorder { .. } => 0,
            _ => self.size.map_or(0, |size| size.count),
        }
    }

    /// The polynomials, if their coefficients are known.
    pub(crate) fn whole(&self) -> Option<&SharedPolynomials> {
        self.polynomials
            .as_ref()
            .filter(|all| !all.iter().any(|p| p.is_bare()))
    }
}

/// Big numbers as JSON strings.
mod text {
    use num_bigint::BigInt;
    use serde::de::Error;
    use serde::{Deserialize, Deserializer, Serializer};

    use crate::algebra::Weight;

    pub(super) fn serialize<S: Serializer>(
        weight: &Weight,
        serializer: S,
    ) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(weight.entries().iter().map(BigInt::to_string))
    }

    pub(super) fn deserialize<'de, D: Deserializer<'de>>(
        deserializer: D,
    ) -> Result<Weight, D::Error> {
        let entries = Vec::<String>::deserialize(deserializer)?
            .into_iter()
            .map(|entry| entry.parse::<BigInt>());
        let entries: Result<Vec<_>, _> = entries.collect();
        entries
            .map(Weight::new)
            .map_err(|_| D::Error::custom("an entry of a weight is not an integer"))
    }

    pub(super) mod optional {
        use num_rational::BigRational;
        use serde::Serialize;

        use super::{Deserialize, Deserializer, Error, Serializer};

        pub(crate) fn serialize<S: Serializer>(
            t: &Option<BigRational>,
            serializer: S,
        ) -> Result<S::Ok, S::Error> {
            t.as_ref().map(BigRational::to_string).serialize(serializer)
        }

        pub(crate) fn deserialize<'de, D: Deserializer<'de>>(
            deserializer: D,
        ) -> Result<Option<BigRational>, D::Error> {
            let t = Option::<String>::deserialize(deserializer)?
                .map(|t| t.parse())
                .transpose();
            t.map_err(|_| D::Error::custom("t is not a fraction"))
        }
    }
}
