//! Numbers rounded to some significant decimal digits.

use std::cmp::Reverse;
use std::fmt;

use num_bigint::BigUint;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use crate::bigint::decimal;

/// ±d.ddd·10^exponent.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Decimal {
    is_negative: bool,
    digits: String,
    exponent: i64,
    /// Whether nothing was rounded away, so that zeros may be added or left out.
    is_exact: bool,
}

impl Decimal {
    /// The nearest number of so many digits to one that is known exactly.
    pub(crate) fn of(number: &BigRational, digits: usize) -> Self {
        if number.is_zero() {
            return Self {
                is_negative: false,
                digits: "0".into(),
                exponent: 0,
                is_exact: true,
            };
        }
        let [top, bottom] = [number.numer(), number.denom()].map(|part| part.magnitude());
        let bits = top.bits() as f64 - bottom.bits() as f64;
        // This is too low, by three at most.
        let mut exponent = ((bits - 1.0) * 2f64.log10()).floor() as i64 - 1;
        loop {
            let shift = digits as i64 - 1 - exponent;
            let power = |exponent: i64| BigUint::from(10u8).pow(exponent.max(0) as u32);
            let divisor = bottom * power(-shift);
            let (quotient, remainder) = (top * power(shift)).div_rem(&divisor);
            let rounded = decimal(&(quotient + u8::from(&remainder * 2u8 >= divisor)));
            if rounded.len() <= digits {
                return Self {
                    is_negative: number.is_negative(),
                    digits: rounded,
                    exponent,
                    is_exact: remainder.is_zero(),
                };
            }
            exponent += 1;
        }
    }

    /// The same for a number that is only near this one, so that its last zeros count.
    pub(crate) fn near(number: &BigRational, digits: usize) -> Self {
        Self {
            is_exact: false,
            ..Self::of(number, digits)
        }
    }
}

/// With an exponent where that is shorter, or where zeros would stand for unknown digits.
impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shortened = self.digits.trim_end_matches('0');
        let digits = if self.is_exact && !shortened.is_empty() {
            shortened
        } else {
            &self.digits
        };
        let with_point = |index: usize| match digits.split_at(index) {
            (whole, "") => whole.to_string(),
            (whole, fraction) => format!("{whole}.{fraction}"),
        };
        let scientific = format!("{}e{}", with_point(1), self.exponent);
        let plain = match usize::try_from(self.exponent + 1) {
            Err(_) | Ok(0) => Some(format!(
                "0.{}{digits}",
                "0".repeat((-1 - self.exponent) as usize)
            )),
            Ok(whole) if whole <= digits.len() => Some(with_point(whole)),
            Ok(whole) => self
                .is_exact
                .then(|| format!("{digits}{}", "0".repeat(whole - digits.len()))),
        };
        // A short round number reads better in full.
        let plain = plain.filter(|plain| plain.len() <= scientific.len().max(6));
        write!(
            f,
            "{}{}",
            if self.is_negative { "-" } else { "" },
            plain.unwrap_or(scientific)
        )
    }
}

/// The value of a text that a [`Decimal`] has written, in a form that compares as numbers do.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum DecimalValue {
    Negative(Reverse<(i64, String)>),
    Zero,
    /// The exponent, and the digits without the zeros at their ends.
    Positive((i64, String)),
}

impl DecimalValue {
    pub(crate) fn of(text: &str) -> Self {
        let (mantissa, exponent) = text
            .trim_start_matches('-')
            .split_once('e')
            .unwrap_or((text.trim_start_matches('-'), "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let all = format!("{whole}{fraction}");
        let digits = all.trim_start_matches('0');
        let exponent =
            exponent.parse::<i64>().unwrap_or(0) + digits.len() as i64 - fraction.len() as i64;
        let magnitude = (exponent, digits.trim_end_matches('0').to_string());
        match digits {
            "" => Self::Zero,
            _ if text.starts_with('-') => Self::Negative(Reverse(magnitude)),
            _ => Self::Positive(magnitude),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_rounded_and_spelled() {
        let cases = [
            ("0", "0"),
            ("-1/2", "-0.5"),
            ("2/3", "0.6667"),
            ("99999/10000", "10.00"),
            ("1200", "1200"),
            ("123456", "1.235e5"),
            ("3/200000000", "1.5e-8"),
            ("1/300", "0.003333"),
            ("1/3000", "3.333e-4"),
            ("70000000", "7e7"),
        ];
        for (number, want) in cases {
            assert_eq!(Decimal::of(&number.parse().unwrap(), 4).to_string(), want);
        }
    }
}
