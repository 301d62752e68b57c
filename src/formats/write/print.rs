//! Writing polynomials.

use std::fmt::Write;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{One, Signed};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::factors::Factors;
use crate::algebra::{Coefficients, Polynomial};
use crate::bigint::{decimal, push_decimal};
use crate::formats::alphabet::{SUPERSCRIPTS, is_letter};
use crate::formats::alphabet::{greek_name, is_greek_name, key};
use crate::formats::escape;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Style {
    /// `x^2*y - 3/2*z`
    Plain,
    /// `x²y − 3/2·z`, which the reader also takes.
    Pretty,
    Latex,
}

/// From this length on, the digits of coefficients are worth several threads.
const LONG_BITS: u64 = 2000;

#[derive(Clone, Debug)]
pub(crate) struct Printer {
    pub variables: Vec<String>,
    /// The variables as this style spells them.
    names: Vec<String>,
    pub style: Style,
    /// What stands between two variables.
    times: &'static str,
}

pub(crate) fn superscript(number: impl ToString) -> String {
    number
        .to_string()
        .chars()
        .filter_map(|digit| Some(SUPERSCRIPTS[digit.to_digit(10)? as usize]))
        .collect()
}

fn latex_name(name: &str) -> String {
    let radicand = |root: &str| {
        name.strip_prefix(root)?
            .strip_suffix(')')
            .filter(|digits| digits.bytes().all(|byte| byte.is_ascii_digit()))
    };
    if let Some(radicand) = radicand("sqrt(") {
        return format!("{{\\sqrt{{{radicand}}}}}");
    } else if let Some(radicand) = radicand("cbrt(") {
        return format!("{{\\sqrt[3]{{{radicand}}}}}");
    }
    let key = key(name);
    let (stem, subscript) = key.split_at(key.find(|c| !is_letter(c)).unwrap_or(key.len()));
    let letters = match stem
        .parse::<char>()
        .map(|letter| (letter, greek_name(letter)))
    {
        Ok((_, Some(greek))) => format!("\\{greek} "),
        Ok((letter, None)) if letter.is_ascii() => stem.into(),
        _ if is_greek_name(stem) => format!("\\{stem} "),
        _ => format!("\\textit{{{}}}", escape::latex(stem)),
    };
    let subscript = subscript.trim_start_matches('_').replace('_', ",");
    match subscript.is_ascii() {
        _ if subscript.is_empty() => letters,
        true => format!("{}_{{{subscript}}}", letters.trim_end()),
        false => format!(
            "{}_{{\\textrm{{{}}}}}",
            letters.trim_end(),
            escape::latex(&subscript)
        ),
    }
}

/// Names that would look alike, such as `x_1` and `x1`, are set as they were typed.
fn latex_names(variables: &[String]) -> Vec<String> {
    let usual: Vec<String> = variables.iter().map(|name| latex_name(name)).collect();
    let distinct = |(name, own): (&String, &String)| match usual
        .iter()
        .filter(|other| *other == own)
        .count()
    {
        1 => own.clone(),
        _ => format!("\\textit{{{}}}", escape::latex(name)),
    };
    variables.iter().zip(&usual).map(distinct).collect()
}

impl Printer {
    pub(crate) fn new(variables: &[String], style: Style) -> Self {
        let single = variables.iter().all(|name| name.chars().count() == 1);
        let (names, times) = match style {
            Style::Plain => (variables.to_vec(), "*"),
            Style::Pretty => (variables.to_vec(), if single { "" } else { "·" }),
            Style::Latex => (latex_names(variables), if single { "" } else { "\\," }),
        };
        Self {
            variables: variables.to_vec(),
            names,
            style,
            times,
        }
    }

    /// The word between two orders or two margins. In ASCII an arrow would read as an inequality.
    pub(crate) fn arrow(&self) -> &'static str {
        if self.style == Style::Plain {
            "to"
        } else {
            "→"
        }
    }

    pub(crate) fn name(&self, index: usize) -> &str {
        self.names[index].trim_end()
    }

    fn push_monomial(&self, out: &mut String, monomial: &[u32]) {
        let mut between = "";
        for (name, &power) in self
            .names
            .iter()
            .zip(monomial)
            .filter(|(_, power)| **power > 0)
        {
            out.push_str(std::mem::replace(&mut between, self.times));
            out.push_str(name);
            match (power, self.style) {
                (1, _) => {}

                (_, Style::Plain) => drop(write!(out, "^{power}")),
                (_, Style::Pretty) => out.push_str(&superscript(power)),
                (_, Style::Latex) => drop(write!(out, "^{{{power}}}")),
            }
        }
    }

    pub(crate) fn monomial(&self, monomial: &[u32]) -> String {
        let mut out = String::new();
        self.push_term(&mut out, "1", None, monomial);
        out
    }

    /// The sign of a term, with its spaces.
    pub(crate) fn sign(&self, negative: bool, first: bool) -> &'static str {
        match (negative, first, self.style == Style::Pretty) {
            (false, true, _) => "",
            (false, false, _) => " + ",
            (true, true, pretty) => ["-", "−"][usize::from(pretty)],
            (true, false, pretty) => [" - ", " − "][usize::from(pretty)],
        }
    }

    /// A term without its sign, from the digits of its coefficient.
    pub(crate) fn push_term(
        &self,
        out: &mut String,
        top: &str,
        bottom: Option<&str>,
        monomial: &[u32],
    ) {
        let constant = monomial.iter().all(|&power| power == 0);
        match bottom {
            None if top == "1" && !constant => return self.push_monomial(out, monomial),
            None => out.push_str(top),
            Some(bottom) if self.style == Style::Latex => {
                out.extend(["\\frac{", top, "}{", bottom, "}"])
            }
            Some(bottom) => out.extend([top, "/", bottom]),
        }
        if !constant {
            let apart =
                self.style == Style::Pretty && (bottom.is_some() || top.ends_with([')', '…']));
            out.push_str(if apart { "·" } else { self.times });
            self.push_monomial(out, monomial);
        }
    }

    /// The terms in the sequence in which they stand.
    pub(crate) fn polynomial(&self, p: &Polynomial) -> String {
        self.polynomial_by(p, None)
    }

    /// [`Self::polynomial`], which is quicker with a table of the plain style's factors.
    fn polynomial_by(&self, p: &Polynomial, factors: Option<&Factors>) -> String {
        if p.is_zero() {
            return "0".into();
        }
        let long = if p.bits() > LONG_BITS {
            long_digits(p.coefficients())
        } else {
            FxHashMap::default()
        };
        let push_number = |out: &mut String, number: &BigInt| match number.magnitude() {
            number if number.bits() > LONG_BITS => out.push_str(&long[number]),
            number => push_decimal(out, number),
        };
        let expected = p.len() * (32 + typical_bits(p) as usize / 3);
        let mut out = String::with_capacity(expected.min(1 << 30));
        for (index, coefficient) in p.stored_coefficients().iter().enumerate() {
            let [numerator, denominator] = [coefficient.numer(), coefficient.denom()];
            out.push_str(self.sign(coefficient.is_negative(), index == 0));
            let is_usual =
                |factors: &&Factors| factors.has(p, index) && !numerator.magnitude().is_one();
            if let Some(factors) = factors.filter(is_usual) {
                push_number(&mut out, numerator);
                if !denominator.is_one() {
                    out.push('/');
                    push_number(&mut out, denominator);
                }
                factors.push(&mut out, p, index);
                continue;
            }
            let digits = |number| {
                let mut digits = String::new();
                push_number(&mut digits, number);
                digits
            };
            let bottom = (!denominator.is_one()).then(|| digits(denominator));
            self.push_term(
                &mut out,
                &digits(numerator),
                bottom.as_deref(),
                p.monomial_at(index),
            );
        }
        out
    }

    /// The inequality w·normal ≥ 0 with positive terms on both sides, as in `3w_y >= 2w_x`.
    pub(crate) fn inequality(&self, normal: &[i64]) -> String {
        let relation = match self.style {
            Style::Plain => ">=",
            Style::Pretty => "≥",
            Style::Latex => r"\geq",
        };
        let weight = |name: &str| match self.style {
            Style::Plain => format!("w_{name}"),
            Style::Pretty => format!("ω{name}"),
            Style::Latex => format!(r"\omega_{{{name}}}"),
        };
        let side = |sign: i64| {
            let terms = normal
                .iter()
                .enumerate()
                .filter(|(_, d)| d.signum() == sign);
            let term = |(i, d): (usize, &i64)| {
                format!(
                    "{}{}",
                    if d.abs() == 1 {
                        String::new()
                    } else {
                        d.abs().to_string()
                    },
                    weight(self.name(i))
                )
            };
            Some(terms.map(term).collect::<Vec<_>>().join(" + "))
                .filter(|side| !side.is_empty())
                .unwrap_or_else(|| "0".into())
        };
        format!("{} {relation} {}", side(1), side(-1))
    }

    /// Many polynomials, on all cores if they are large.
    pub(crate) fn all(&self, polynomials: &[&Polynomial]) -> Vec<String> {
        self.each(polynomials).collect()
    }

    /// Like [`Self::all`], but with only a few megabytes of text at a time, unless one polynomial has more.
    pub(crate) fn each<'p>(
        &'p self,
        mut rest: &'p [&'p Polynomial],
    ) -> impl Iterator<Item = String> + 'p {
        const BITS_AT_A_TIME: u64 = 1 << 24;
        let is_large = rest.iter().map(|p| p.len()).sum::<usize>() > 1000
            || rest.iter().any(|p| p.bits() > LONG_BITS);
        let factors = (is_large && self.style == Style::Plain)
            .then(|| Factors::new(&self.names, rest))
            .flatten();
        let next_texts = move || {
            let mut bits = 0;
            let fitting = rest.iter().take_while(|p| {
                bits += p.len() as u64 * (typical_bits(p) + 64);
                bits < BITS_AT_A_TIME
            });
            let count = fitting.count().max(1);
            let part = rest.split_off(..count)?;
            let text = |p: &&Polynomial| self.polynomial_by(p, factors.as_ref());
            Some::<Vec<_>>(if is_large {
                part.par_iter().map(text).collect()
            } else {
                part.iter().map(text).collect()
            })
        };
        std::iter::from_fn(next_texts).flatten()
    }
}

/// The length of a coefficient, judged by two of them.
fn typical_bits(p: &Polynomial) -> u64 {
    let Coefficients::Fractions(fractions) = p.stored_coefficients() else {
        return p.bits();
    };
    let middle = fractions.get(p.len() / 2);
    // One long number among short ones must not stand for them all.
    let last = fractions.last();
    let bits = |c: &BigRational| c.numer().bits() + c.denom().bits();
    middle.map(bits).min(last.map(bits)).unwrap_or(0)
}

/// The digits of each distinct long number. Denominators tend to repeat.
fn long_digits(coefficients: &[BigRational]) -> FxHashMap<&BigUint, String> {
    let parts = coefficients
        .iter()
        .flat_map(|c| [c.numer().magnitude(), c.denom().magnitude()]);
    let mut long: FxHashMap<_, _> = parts
        .filter(|part| part.bits() > LONG_BITS)
        .map(|part| (part, String::new()))
        .collect();
    if !long.is_empty() {
        long.par_iter_mut()
            .for_each(|(number, digits)| *digits = decimal(number));
    }
    long
}

/// A count with its noun: `1 step`, `4 steps`.
pub(crate) fn counted(count: impl std::fmt::Display, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

/// A count to three digits: `987`, `12.3k`, `4.56M`.
pub(crate) fn quantity(count: u64) -> String {
    let mut scaled = count as f64;
    let mut prefixes = ["", "k", "M", "G", "T", "P", "E"].into_iter();
    while scaled >= 999.5 {
        scaled /= 1000.0;
        prefixes.next();
    }
    let decimals = match scaled {
        _ if count < 1000 => 0,
        ..9.995 => 2,
        ..99.95 => 1,
        _ => 0,
    };
    format!("{scaled:.decimals$}{}", prefixes.next().unwrap_or_default())
}

/// A duration to about three digits.
pub(crate) fn duration(seconds: f64) -> String {
    match seconds {
        ..0.0000995 => format!("{:.3} ms", seconds * 1e3),
        ..0.00995 => format!("{:.2} ms", seconds * 1e3),
        ..0.9995 => format!("{:.0} ms", seconds * 1e3),
        ..100.0 => format!("{seconds:.1} s"),
        _ => format!("{seconds:.0} s"),
    }
}
