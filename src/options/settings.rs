//! The settings of the methods, and the label that spells a method with them.

use serde::{Deserialize, Serialize};

use super::choice::{Choice, choice};
use super::{Method, MethodSetting};
use crate::algebra::{Error, Result, invalid};

choice! {
    /// A way to the elimination ideal.
    Route {
        /// Take it from a basis for an elimination order.
        Conversion = "conversion",
        /// Interpolate its generator, if it has just one.
        Interpolation = "interpolation",
        /// Race the two, and take the first to finish.
        #[default]
        Auto = "auto",
    }
}

choice! {
    /// What the perturbation walk does when its goal misses the target cone.
    Fallback {
        /// Lower the degree of the goal and walk on.
        #[default]
        Lower = "lower",
        /// Finish with Buchberger's algorithm.
        Buchberger = "buchberger",
    }
}

choice! {
    /// When the fractal walk goes one level down.
    Recursion {
        /// Only if an initial form has more than two terms.
        #[default]
        Adaptive = "adaptive",
        /// At every wall.
        Blind = "blind",
    }
}

choice! {
    /// Which pairs Buchberger's algorithm drops without reducing them.
    Criteria {
        /// Reduce every pair.
        None = "none",
        /// Buchberger's product and chain criteria.
        Buchberger = "buchberger",
        /// The criteria of Gebauer and Möller.
        #[default]
        GebauerMoeller = "gebauer-moeller",
    }
}

choice! {
    /// Which pair Buchberger's algorithm takes next.
    Selection {
        /// The oldest pair.
        First = "first",
        /// The least lcm in the monomial order.
        Normal = "normal",
        /// The least total degree of the lcm.
        Degree = "degree",
        /// The least degree, had it been homogenised.
        #[default]
        Sugar = "sugar",
    }
}

choice! {
    /// How freely dynamic Buchberger changes its order.
    Variant {
        /// Keep all earlier leading terms.
        #[default]
        Caboara = "caboara",
        /// Change earlier ones too, and restart pairs.
        Unrestricted = "unrestricted",
    }
}

choice! {
    /// How coefficients are computed over the rationals.
    Arithmetic {
        /// Integers while cheap, then modulo primes.
        #[default]
        Auto = "auto",
        /// With integers throughout.
        Exact = "exact",
        /// Modulo many primes, and then reconstructed.
        Modular = "modular",
    }
}

choice! {
    /// How a walk computes each step. Both ways give the same steps.
    Conversion {
        /// Exchange if that is quicker and the ideal is not tiny.
        #[default]
        Auto = "auto",
        /// By S-polynomials and division, as in the textbook.
        Pairs = "pairs",
        /// Swap standard monomials; for finitely many solutions.
        Exchange = "exchange",
    }
}

impl Conversion {
    /// Walks are compared by pairs unless the user says otherwise, since that is the cost they were invented to lower.
    pub(crate) fn for_comparing(self) -> Self {
        match self {
            Self::Auto => Self::Pairs,
            chosen => chosen,
        }
    }
}

/// A method and its settings. Start from [`Options::new`] or `default()` and set the fields you need.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Options {
    /// The method.
    pub method: Method,
    /// For `perturbation`: the degrees of start and goal, each from 1 to n. Both default to max(n − 1, 1).
    pub degrees: Option<(usize, usize)>,
    /// For `perturbation`: what follows a missed goal.
    pub fallback: Fallback,
    /// For `fractal`: when to recurse.
    pub recursion: Recursion,
    /// For `tran`: start from a weight inside the start cone.
    pub perturb_start: bool,
    /// For `alt1`: the degree of the first perturbation, from 1 to n. It defaults to max(n − 1, 1).
    pub first_degree: Option<usize>,
    /// For `buchberger` and `dynamic`: the criteria.
    pub criteria: Criteria,
    /// For `buchberger` and `dynamic`: the selection strategy.
    pub selection: Selection,
    /// For `dynamic`: the variant.
    pub variant: Variant,
    /// For `dynamic`: stop at the order that it chose, and ignore the target.
    pub keep_order: bool,
    /// For `random`: the seed of its choices.
    #[serde(skip_serializing_if = "is_default")]
    pub seed: u64,
    /// For `f4`: work on the generators made homogeneous by one more variable.
    #[serde(skip_serializing_if = "is_default")]
    pub homogenise: bool,
    /// For the walks: how each step is computed.
    #[serde(skip_serializing_if = "is_default")]
    pub conversion: Conversion,
    /// The arithmetic over the rationals.
    pub arithmetic: Arithmetic,
    /// Prove a result that was computed modulo primes. In a prime field, leave nothing to chance.
    pub certify: bool,
}

/// Settings that version 1 of the session format lacks are written only when they are used.
fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

impl Options {
    /// This method with its default settings.
    pub fn new(method: Method) -> Self {
        Self {
            method,
            ..Self::default()
        }
    }

    pub(crate) fn validate(&self, variables: usize) -> Result<()> {
        let degrees = self
            .degrees
            .into_iter()
            .flat_map(<[usize; 2]>::from)
            .chain(self.first_degree);
        match degrees
            .into_iter()
            .find(|degree| !(1..=variables).contains(degree))
        {
            Some(degree) => Err(Error::input(format!(
                "the perturbation degree {degree} is not between 1 and {variables}, the number of variables"
            ))),
            None => Ok(()),
        }
    }

    /// These options with the method and the settings of a [`Self::label`].
    pub(crate) fn labelled(&self, label: &str) -> Result<Self> {
        let mut words = label.split(':');
        let mut options = Self {
            method: words.next().unwrap_or("").parse()?,
            ..self.clone()
        };
        for word in words {
            let settings = options.method.settings();
            if !settings.iter().any(|&setting| options.read(setting, word)) {
                invalid!("{word:?} is no setting of {}", options.method);
            }
        }
        Ok(options)
    }

    /// Changes a setting if a word of a label is a value of it, and tells whether it is.
    fn read(&mut self, setting: MethodSetting, word: &str) -> bool {
        fn set<T>(slot: &mut T, value: Option<T>) -> bool {
            value.map(|value| *slot = value).is_some()
        }
        let degrees = word
            .split_once(',')
            .and_then(|(start, goal)| Some((start.parse().ok()?, goal.parse().ok()?)));
        let flag = |name: &str| (word == name).then_some(true);
        match setting {
            MethodSetting::Degrees => set(&mut self.degrees, degrees.map(Some)),
            MethodSetting::Fallback => set(&mut self.fallback, word.parse().ok()),
            MethodSetting::Recursion => set(&mut self.recursion, word.parse().ok()),
            MethodSetting::PerturbStart => set(&mut self.perturb_start, flag("perturbed")),
            MethodSetting::FirstDegree => set(&mut self.first_degree, word.parse().ok().map(Some)),
            MethodSetting::Criteria => set(&mut self.criteria, word.parse().ok()),
            MethodSetting::Selection => set(&mut self.selection, word.parse().ok()),
            MethodSetting::Variant => set(&mut self.variant, word.parse().ok()),
            MethodSetting::KeepOrder => false,
            MethodSetting::Seed => set(&mut self.seed, word.parse().ok()),
            MethodSetting::Homogenise => set(&mut self.homogenise, flag("homogenised")),
        }
    }

    /// The word for a setting in a label, unless it has its default value.
    fn word(&self, setting: MethodSetting) -> Option<String> {
        fn unusual<T: Default + PartialEq + ToString>(value: T) -> Option<String> {
            (!is_default(&value)).then(|| value.to_string())
        }
        match setting {
            MethodSetting::Degrees => self.degrees.map(|(start, goal)| format!("{start},{goal}")),
            MethodSetting::Fallback => unusual(self.fallback),
            MethodSetting::Recursion => unusual(self.recursion),
            MethodSetting::PerturbStart => self.perturb_start.then(|| "perturbed".into()),
            MethodSetting::FirstDegree => self.first_degree.map(|degree| degree.to_string()),
            MethodSetting::Criteria => unusual(self.criteria),
            MethodSetting::Selection => unusual(self.selection),
            MethodSetting::Variant => unusual(self.variant),
            MethodSetting::KeepOrder => None,
            MethodSetting::Seed => unusual(self.seed),
            MethodSetting::Homogenise => self.homogenise.then(|| "homogenised".into()),
        }
    }

    /// The method, with those of its settings that are not the default.
    pub(crate) fn label(&self) -> String {
        let settings = self.method.settings().iter();
        let words = settings.filter_map(|&setting| self.word(setting));
        words.fold(self.method.to_string(), |label, word| {
            format!("{label}:{word}")
        })
    }
}
