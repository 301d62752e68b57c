//! Gröbner bases by walks and other conversions, exactly, over Q and prime fields.
//!
//! Read an [`Ideal`], choose a [`Method`], and [`convert`]:
//!
//! ```
//! use gbwalk_tui::{Ideal, Options, convert};
//!
//! let ideal = Ideal::parse(r#"{"variables": ["x", "y"], "generators": ["x^2 - y", "x*y - 1"]}"#)?;
//! let basis = convert(&ideal, &Options::default())?;
//! let lines: Vec<_> = basis.polynomials().map(|p| ideal.format(p)).collect();
//! assert_eq!(lines, ["y^3 - 1", "x - y^2"]);
//! # Ok::<(), gbwalk_tui::Error>(())
//! ```
//!
//! [`convert_observed`] reports each step and can be cancelled. [`info`], [`member`], [`cofactors`],
//! [`in_radical`], [`eliminate`] and [`intersect`] answer the usual questions about an ideal, and
//! [`assured`] has them with a choice of arithmetic.
//! [`solve`] gives the solutions as numbers, [`fan()`] lists the cones of the Gröbner fan, and a [`Session`] records a run.
//!
//! A [`Cancel`] also holds the seed and the limits of a computation. Parallel work runs in the current rayon pool.
//! Beside that, [`Method::Auto`] starts a thread for each route that it races, and over Q one thread repeats a run at
//! a second prime. In a pool of one thread they all take turns.
//!
//! The default feature `cli` is the program. With `default-features = false` the library builds without its dependencies.

#![deny(unsafe_code)]
#![warn(missing_docs)]
// The lower layers keep what only the program uses.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

// The unit tests share the textbook algorithm of the suite, which knows this crate by its name.
#[cfg(test)]
extern crate self as gbwalk_tui;

mod algebra;
mod bigint;
#[cfg(feature = "cli")]
mod cli;
mod cone;
mod control;
mod engine;
#[cfg(feature = "cli")]
mod explain;
mod formats;
#[cfg(fuzzing)]
#[doc(hidden)]
pub mod fuzzing;
mod groebner;
#[cfg(feature = "cli")]
mod handout;
mod matrix;
mod modular;
mod numeric;
mod options;
#[cfg(feature = "cli")]
mod picture;
mod session;
mod solutions;
#[cfg(test)]
#[path = "../tests/suite/textbook.rs"]
#[allow(dead_code)]
mod textbook;
mod trace;
#[cfg(feature = "cli")]
mod tui;
mod univariate;
mod walk;

pub use algebra::{Error, Field, Ideal, Order, Polynomial, Weight};
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::main as command_line;
pub use control::Cancel;
pub use engine::{
    Basis, Fan, GeneralBasis, GroebnerCone, Info, Membership, Observer, Step, StepDetail, assured,
    cofactors, convert, convert_observed, eliminate, fan, in_radical, info, intersect, member,
    saturate,
};
pub use num_bigint::BigInt;
pub use num_rational::BigRational;
pub use options::{
    Arithmetic, Conversion, Criteria, Fallback, Method, Options, Recursion, Selection, Variant,
};
pub use session::Session;
pub use solutions::{Coordinate, Parametrisation, Solution, Solutions, SolveOptions, solve};
pub use trace::Assurance;
