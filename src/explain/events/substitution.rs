//! Back-substitution: how the lex basis gives one solution, from the last variable up.

use std::collections::BTreeMap;
use std::sync::Arc;

use num_traits::ToPrimitive;

use crate::algebra::{Ideal, Order, Polynomial};
use crate::explain::calculation::Need::{Essential, Extra, Useful};
use crate::explain::calculation::{Block, Calculation};
use crate::explain::terms::{Emphasis, Row};
use crate::formats::examples::answers;
use crate::formats::write::print::Printer;
use crate::formats::write::solutions::number;
use crate::solutions::{Coordinate, Solution};

/// The digits that are shown.
const DIGITS: usize = 4;

/// A sum that is this small beside its terms is taken for zero. One that is not far above it has too few right digits.
const VANISHED: f64 = 1e-12;
const RELIABLE: f64 = 1e-8;

type Complex = [f64; 2];

fn times([a, b]: Complex, [c, d]: Complex) -> Complex {
    [a * c - b * d, a * d + b * c]
}

fn short(value: f64) -> String {
    let rounded: f64 = format!("{value:.*e}", DIGITS - 1).parse().unwrap_or(value);
    if rounded == 0.0 || (1e-3..1e5).contains(&rounded.abs()) {
        format!("{rounded}")
    } else {
        format!("{rounded:e}")
    }
}

/// A coordinate to a few digits, or exactly if that is short.
pub(crate) fn brief(coordinate: &Coordinate) -> String {
    if let Some(exact) = coordinate
        .exact
        .as_ref()
        .map(ToString::to_string)
        .filter(|text| text.len() <= 19)
    {
        return exact;
    }
    let part = |text: &String| {
        text.parse()
            .ok()
            .filter(|value: &f64| value.is_normal())
            .map_or_else(|| text.clone(), short)
    };
    number(&Coordinate {
        re: part(&coordinate.re),
        im: part(&coordinate.im),
        exact: None,
    })
}

/// The coefficients, by power, of the variable at an index once the later ones have their values. `None` if floats do not suffice.
fn substituted(
    p: &Polynomial,
    index: usize,
    solution: &Solution,
) -> Option<BTreeMap<u32, Complex>> {
    let mut sums: BTreeMap<u32, (Complex, f64)> = BTreeMap::new();
    for (coefficient, monomial) in p.terms().filter(|_| p.degree() <= 30) {
        let mut value = [coefficient.to_f64()?, 0.0];
        for (coordinate, &exponent) in solution.coordinates.iter().zip(monomial).skip(index + 1) {
            value = (0..exponent).fold(value, |value, _| times(value, coordinate.to_f64()));
        }
        let (sum, size) = sums.entry(monomial[index]).or_default();
        *sum = [sum[0] + value[0], sum[1] + value[1]];
        *size += value[0].hypot(value[1]);
    }
    let mut coefficients = BTreeMap::new();
    for (&power, &(sum, size)) in &sums {
        let sum = sum.map(|part| {
            if part.abs() <= VANISHED * size {
                0.0
            } else {
                part
            }
        });
        if !size.is_finite()
            || sum
                .iter()
                .any(|&part| part != 0.0 && part.abs() < RELIABLE * size)
        {
            return None;
        }
        coefficients.extend((sum != [0.0; 2]).then_some((power, sum)));
    }
    (!sums.is_empty() && p.bits() <= 40).then_some(coefficients)
}

fn equation(
    coefficients: &BTreeMap<u32, Complex>,
    index: usize,
    variables: usize,
    printer: &Printer,
) -> String {
    let mut text = String::new();
    for (&power, &[re, im]) in coefficients.iter().rev() {
        let is_negative = im == 0.0 && re < 0.0;
        let factor = if im == 0.0 {
            short(re.abs())
        } else {
            format!(
                "({})",
                number(&Coordinate {
                    re: short(re),
                    im: short(im),
                    exact: None
                })
            )
        };
        let mut monomial = vec![0; variables];
        monomial[index] = power;
        text += printer.sign(is_negative, text.is_empty());
        printer.push_term(&mut text, &factor, None, &monomial);
    }
    text + " = 0"
}

/// The steps to one solution. `lex` is the reduced lex basis, if it is at hand.
pub(crate) fn calculation(
    ideal: &Ideal,
    lex: Option<&[Arc<Polynomial>]>,
    solution: &Solution,
    label: usize,
    printer: &Printer,
) -> Calculation {
    let mut calculation = Calculation::new(format!("Solution {label}, by back-substitution"));
    let n = ideal.variables.len();
    if let Some(colouring) = answers::colouring(ideal, solution) {
        calculation.write(Essential, format!("As a colouring: `{colouring}`."));
    }
    for index in (0..n).rev() {
        let coordinate = &solution.coordinates[index];
        let value = brief(coordinate);
        let is_exact = coordinate
            .exact
            .as_ref()
            .is_some_and(|exact| exact.to_string() == value);
        let result = format!(
            "`{} {} {value}`",
            printer.name(index),
            if is_exact { "=" } else { "≈" }
        );
        let begins_here = |(_, p): &(usize, &Arc<Polynomial>)| {
            p.leading().iter().position(|&e| e > 0) == Some(index)
        };
        let candidates = (1..).zip(lex.unwrap_or_default()).filter(begins_here);
        let mut equations = candidates.map(|(number, p)| {
            let coefficients =
                substituted(p, index, solution).filter(|_| ideal.field.is_rational());
            (number, p, coefficients)
        });
        // An element may vanish altogether at the values so far, and then says nothing.
        let telling = equations.find(|(_, p, coefficients)| match coefficients {
            Some(coefficients) => coefficients.keys().any(|&power| power > 0),
            None => {
                u64::from(p.leading()[index])
                    == p.leading().iter().map(|&e| u64::from(e)).sum::<u64>()
            }
        });
        let Some((number, p, coefficients)) = telling else {
            calculation.write(Essential, format!("{result}."));
            continue;
        };
        calculation.show(
            Useful,
            Block::Polynomials(vec![Row::new(
                format!("g{number}"),
                p.clone(),
                &Order::lex(n),
                Emphasis::Lead,
            )]),
        );
        let is_alone = p
            .monomials()
            .all(|m| m[index + 1..].iter().all(|&e| e == 0));
        let root = if p.leading()[index] == 1 {
            "Its root"
        } else {
            "One root"
        };
        calculation.write(
            Essential,
            match coefficients {
                _ if is_alone => format!(
                    "g{number} holds only {}. {root} is {result}.",
                    printer.name(index)
                ),
                Some(coefficients) => format!(
                    "With the values so far, g{number} is {}. {root} is {result}.",
                    equation(&coefficients, index, n, printer)
                ),
                None => format!("With the values so far, g{number} gives {result}."),
            },
        );
    }
    if solution.multiplicity > 1 {
        calculation.write(
            Essential,
            format!(
                "This solution has the `multiplicity {}`.",
                solution.multiplicity
            ),
        );
    }
    calculation.write(Extra, match lex {
        Some(_) => "The values themselves come from an exact parametrisation, where rounding errors cannot pile up.",
        None if !ideal.algebraic.is_empty() => "With algebraic numbers, the substitution is not worked through here.",
        None => "The lex basis is too large to be worked through here. The values come from an exact parametrisation.",
    });
    calculation
}
