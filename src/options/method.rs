//! The methods, and what kind each is.

use super::choice::{Choice, choice};

choice! {
    /// A way to reach the reduced basis for the target order.
    Method {
        /// Walk straight to the target's weight.
        Standard = "standard",
        /// Walk between perturbed weights.
        Perturbation = "perturbation",
        /// Convert the initial forms by a deeper walk.
        Fractal = "fractal",
        /// Stop short, then aim inside the target cone.
        Tran = "tran",
        /// Stop short, then try perturbations of descending degree.
        Alt1 = "alt1",
        /// Stop short, then try perturbations of ascending degree.
        Alt2 = "alt2",
        /// Walk straight, with inner legs for the last conversion.
        Ngwalk = "ngwalk",
        /// Cross one facet at a time, without weights.
        Generic = "generic",
        /// Leave the straight path where its initial forms are long.
        Random = "random",
        /// Reduce S-polynomials one by one in the target order.
        Buchberger = "buchberger",
        /// Let the Hilbert series say when a degree is done.
        Hilbert = "hilbert",
        /// Find linear relations among normal forms.
        Fglm = "fglm",
        /// Reduce many S-polynomials at once in a matrix.
        F4 = "f4",
        /// Run Buchberger while choosing the order, then walk.
        Dynamic = "dynamic",
        /// Find relations over one variable, for a curve.
        Hermite = "hermite",
        /// Compute on integer vectors, for a toric ideal.
        Toric = "toric",
        /// Race several routes, and take the first to finish.
        #[default]
        Auto = "auto",
    }
}

/// The pattern of all walks. With [`non_walks`] it stands in for a wildcard, so that the compiler lists what a new method needs.
macro_rules! walks {
    () => {
        Method::Standard
            | Method::Perturbation
            | Method::Fractal
            | Method::Tran
            | Method::Alt1
            | Method::Alt2
            | Method::Ngwalk
            | Method::Generic
            | Method::Random
    };
}

/// The pattern of all other methods.
macro_rules! non_walks {
    () => {
        Method::Buchberger
            | Method::Hilbert
            | Method::Fglm
            | Method::F4
            | Method::Dynamic
            | Method::Hermite
            | Method::Toric
            | Method::Auto
    };
}

pub(crate) use {non_walks, walks};

impl Method {
    /// The Gröbner, perturbation, fractal, Tran and alternative walks.
    pub(crate) const MAIN_WALKS: [Self; 6] = [
        Self::Standard,
        Self::Perturbation,
        Self::Fractal,
        Self::Tran,
        Self::Alt1,
        Self::Alt2,
    ];

    /// Its name in a heading.
    pub(crate) fn title(self) -> String {
        match self {
            Self::Tran => "Tran's walk".into(),
            Self::Ngwalk | Self::Toric | Self::Auto => self.to_string(),
            Self::Buchberger => "Buchberger".into(),
            Self::Hilbert => "Hilbert-driven".into(),
            Self::Hermite => "Hermite form".into(),
            Self::Fglm | Self::F4 => self.name().to_uppercase(),
            Self::Dynamic => "dynamic Buchberger".into(),
            Self::Standard
            | Self::Perturbation
            | Self::Fractal
            | Self::Alt1
            | Self::Alt2
            | Self::Generic
            | Self::Random => format!("{self} walk"),
        }
    }

    pub(crate) fn is_walk(self) -> bool {
        match self {
            walks!() => true,
            non_walks!() => false,
        }
    }

    /// Whether the method converts a basis, rather than working from the generators.
    pub(crate) fn needs_start_basis(self) -> bool {
        match self {
            walks!() | Self::Hilbert | Self::Fglm | Self::Hermite | Self::Auto => true,
            Self::Buchberger | Self::F4 | Self::Dynamic | Self::Toric => false,
        }
    }

    /// The settings that belong to this method, in the sequence in which they are shown.
    pub(crate) fn settings(self) -> &'static [MethodSetting] {
        use MethodSetting::*;
        match self {
            Self::Perturbation => &[Degrees, Fallback],
            Self::Fractal => &[Recursion],
            Self::Tran => &[PerturbStart],
            Self::Alt1 => &[FirstDegree],
            Self::Random => &[Seed],
            Self::Buchberger => &[Criteria, Selection],
            Self::Dynamic => &[Variant, Criteria, Selection, KeepOrder],
            Self::F4 => &[Homogenise],
            Self::Standard
            | Self::Alt2
            | Self::Ngwalk
            | Self::Generic
            | Self::Hilbert
            | Self::Fglm
            | Self::Hermite
            | Self::Toric
            | Self::Auto => &[],
        }
    }
}

/// A field of [`Options`](crate::Options) that only some methods read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum MethodSetting {
    Degrees,
    Fallback,
    Recursion,
    PerturbStart,
    FirstDegree,
    Criteria,
    Selection,
    Variant,
    KeepOrder,
    Seed,
    Homogenise,
}
