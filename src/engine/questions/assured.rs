//! The questions of the crate's root, with a choice of arithmetic and with how sure each answer is.
//!
//! Over Q, [`Arithmetic::Exact`] proves the answer. In a prime field every answer is exact.
//!
//! ```
//! use gbwalk_tui::{Arithmetic, Assurance, Cancel, Ideal, assured};
//!
//! let ideal = Ideal::parse("variables: x, y\nx^2\ny")?;
//! let x = ideal.parse_polynomial("x")?;
//! let answer = assured::in_radical(&ideal, &x, Arithmetic::Modular, &Cancel::new())?;
//! assert_eq!(answer, (true, Assurance::Confirmed));
//! # Ok::<(), gbwalk_tui::Error>(())
//! ```

use super::elimination;
use super::membership;
use super::membership::{Info, Membership};
use crate::algebra::{Ideal, Polynomial, Result};
use crate::control::{Cancel, Control};
use crate::engine::arithmetic::Setting;
use crate::engine::{WhichOrder, basis_for, saturate_with};
use crate::options::{Arithmetic, Route};
use crate::trace::Assurance;

fn ask<T>(
    ideal: &Ideal,
    arithmetic: Arithmetic,
    cancel: &Cancel,
    question: impl FnOnce(Setting) -> T,
) -> T {
    question(Setting {
        arithmetic,
        ..Setting::new(ideal.field, &Control::new(cancel))
    })
}

/// Like [`info`](crate::info).
pub fn info(ideal: &Ideal, arithmetic: Arithmetic, cancel: &Cancel) -> Result<Info> {
    ask(ideal, arithmetic, cancel, |setting| {
        Info::of(
            &basis_for(ideal, &ideal.grevlex(), setting)?,
            setting.control,
        )
    })
}

/// Like [`member`](crate::member).
pub fn member(
    ideal: &Ideal,
    polynomial: &Polynomial,
    arithmetic: Arithmetic,
    cancel: &Cancel,
) -> Result<Membership> {
    ask(ideal, arithmetic, cancel, |setting| {
        Ok(membership::member_by_race(ideal, polynomial, WhichOrder::Usual, setting, || ())?.0)
    })
}

/// Like [`in_radical`](crate::in_radical).
pub fn in_radical(
    ideal: &Ideal,
    polynomial: &Polynomial,
    arithmetic: Arithmetic,
    cancel: &Cancel,
) -> Result<(bool, Assurance)> {
    ask(ideal, arithmetic, cancel, |setting| {
        membership::in_radical_with(ideal, polynomial, setting)
    })
}

/// Like [`eliminate`](crate::eliminate).
pub fn eliminate(
    ideal: &Ideal,
    variables: &[&str],
    arithmetic: Arithmetic,
    cancel: &Cancel,
) -> Result<(Ideal, Assurance)> {
    ask(ideal, arithmetic, cancel, |setting| {
        let ((eliminated, _), assurance) =
            elimination::eliminate_with(ideal, variables, Route::Auto, setting)?;
        Ok((eliminated, assurance))
    })
}

/// Like [`intersect`](crate::intersect).
pub fn intersect(
    first: &Ideal,
    second: &Ideal,
    arithmetic: Arithmetic,
    cancel: &Cancel,
) -> Result<(Ideal, Assurance)> {
    ask(first, arithmetic, cancel, |setting| {
        elimination::intersect_with(first, second, setting)
    })
}

/// Like [`saturate`](crate::saturate).
pub fn saturate(
    ideal: &Ideal,
    polynomial: &Polynomial,
    arithmetic: Arithmetic,
    cancel: &Cancel,
) -> Result<(Ideal, Assurance)> {
    ask(ideal, arithmetic, cancel, |setting| {
        saturate_with(ideal, polynomial, setting)
    })
}
