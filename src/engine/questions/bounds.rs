//! The known bounds on degrees, which are too large to print. They are shown as formulas and numbers of digits.

use num_bigint::BigInt;
use serde::Serialize;

use crate::algebra::{Ideal, Polynomial};

#[derive(Debug, PartialEq, Serialize)]
pub(crate) struct Bound {
    pub name: &'static str,
    /// What is bounded.
    pub of: &'static str,
    pub formula: String,
    /// The value if it is short, else its number of digits, else nothing.
    pub size: Option<String>,
}

/// ⌊factor · (top/bottom)^(2^k)⌋, or its length.
fn tower(factor: u8, top: u128, bottom: u8, k: usize) -> String {
    let digits =
        f64::from(factor).log10() + (top as f64 / f64::from(bottom)).log10() * 2f64.powi(k as i32);
    match digits {
        _ if top == bottom.into() => factor.to_string(),
        ..24.0 => {
            (BigInt::from(top).pow(1 << k) * factor / BigInt::from(bottom).pow(1 << k)).to_string()
        }
        ..1e12 => format!("a number of {} digits", digits.floor() + 1.0),
        _ => format!("a number of about 10^{:.0} digits", digits.log10()),
    }
}

pub(crate) fn bounds(ideal: &Ideal) -> Vec<Bound> {
    // The degrees of the generators do not bound those of their saturation in this way.
    if !ideal.nonzero.is_empty() {
        return Vec::new();
    }
    let d = u128::from(
        ideal
            .generators
            .iter()
            .map(Polynomial::degree)
            .max()
            .unwrap_or(0)
            .max(1),
    );
    let n = ideal.variables.len();
    let s = ideal
        .generators
        .iter()
        .filter(|g| !g.is_zero())
        .count()
        .max(1) as u128;
    let ackermann = |of, first: usize| Bound {
        name: "Ackermann",
        of,
        formula: format!("A({first}, {})", 2 * d - 1),
        size: None,
    };
    vec![
        Bound {
            name: "Dubé",
            of: "the degree of a basis for any order",
            formula: format!("2*({d}^2/2 + {d})^(2^{})", n - 1),
            size: Some(tower(2, d * d + 2 * d, 2, n - 1)),
        },
        Bound {
            name: "Hermann",
            of: "the degree of the cofactors of f, beyond deg f",
            formula: format!("({s}*{d})^(2^{n})"),
            size: Some(tower(1, s * d, 1, n)),
        },
        ackermann(
            "the polynomials that Buchberger adds under a graded order",
            n + 2,
        ),
        ackermann(
            "the polynomials that Buchberger adds under any order",
            2 * n + 1,
        ),
    ]
}
