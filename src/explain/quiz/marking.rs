//! Marking an answer by the algebra, so that any equal form counts. A wrong one gets its reason in its own numbers.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::conversion::{self, Pair};
use super::wording::margins;
use super::{Question, Quiz};
use crate::algebra::exponents::divides;
use crate::algebra::{Error, Field, Ideal, Order, Polynomial, Result, Weight, invalid};
use crate::cone::boundaries::{Boundary, Meeting};
use crate::explain::facts::notation::{Notation, integer, weight};
use crate::explain::rows::Name;
use crate::explain::terms::Row;
use crate::formats::read_polynomial;
use crate::formats::write::brief::fraction;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Mark {
    Right,
    Wrong(String),
}

impl Mark {
    fn unless(reason: Option<String>) -> Self {
        reason.map_or(Self::Right, Self::Wrong)
    }
}

/// What follows the last `=`, so that `t = 1/3` reads as `1/3`.
fn value(text: &str) -> &str {
    text.rsplit('=').next().unwrap_or(text).trim()
}

/// A fraction, a decimal, or a calculation with them.
fn read_number(text: &str) -> Result<BigRational> {
    let ring = Ideal::unnamed(1, Field::default(), Vec::new());
    match read_polynomial(text, &ring, &mut Vec::new()) {
        Ok(p) if p.is_zero() => Ok(BigRational::zero()),
        Ok(p) if p.is_constant() => Ok(p.coefficients()[0].clone()),
        _ => Err(Error::input("That is not a number.")),
    }
}

/// A weight, whose entries may be fractions.
fn read_point(text: &str, variables: usize) -> Result<Weight> {
    let bare = text
        .trim_start_matches(['(', '['])
        .trim_end_matches([')', ']']);
    let parts: Vec<&str> = match bare.contains(',') {
        true => bare.split(',').collect(),
        false => bare.split_whitespace().collect(),
    };
    if parts.len() != variables {
        invalid!("A weight has {variables} entries.");
    }
    let entries: Vec<BigRational> = parts.into_iter().map(read_number).collect::<Result<_>>()?;
    let common: BigInt = entries.iter().map(BigRational::denom).product();
    let whole = entries.iter().map(|entry| (entry * &common).to_integer());
    let point = Weight::new(whole);
    match point.is_admissible() {
        true => Ok(point.primitive()),
        false => Err(Error::input(
            "A weight has a positive entry, and no negative one.",
        )),
    }
}

/// The text without a name in front, as in `g3 = …`. Any other `=` makes an equation.
fn unnamed<'t>(text: &'t str, ideal: &Ideal) -> &'t str {
    let is_name = |name: &str| {
        let is_word =
            name.starts_with(char::is_alphabetic) && name.chars().all(char::is_alphanumeric);
        is_word && read_polynomial(name, ideal, &mut Vec::new()).is_err()
    };
    let named = text
        .split_once('=')
        .filter(|(name, _)| is_name(name.trim()));
    named.map_or(text, |(_, rest)| rest)
}

/// A polynomial that is not 0. Commas may stand between its terms.
fn read_terms(text: &str, ideal: &Ideal) -> Result<Polynomial> {
    let mut sum = Polynomial::sum(ideal.variables.len(), ideal.field, []);
    for part in unnamed(text, ideal).split(',') {
        sum = sum.plus(&read_polynomial(part, ideal, &mut Vec::new())?, ideal.field);
    }
    match sum.is_zero() {
        true => Err(Error::input("That is 0, which has no terms.")),
        false => Ok(sum),
    }
}

fn coefficient<'p>(p: &'p Polynomial, monomial: &[u32]) -> Option<&'p BigRational> {
    p.terms().find(|(_, m)| *m == monomial).map(|(c, _)| c)
}

/// Whether one polynomial is a constant times the other.
fn are_proportional(a: &Polynomial, b: &Polynomial, field: Field) -> bool {
    coefficient(a, b.leading()).is_some_and(|own| {
        let scaled = a.scaled(&b.coefficients()[0], field);
        scaled.minus(&b.scaled(own, field), field).is_zero()
    })
}

/// Whether an equation or inequality in the weights ωx, wx, w_x or just x has this normal, up to a factor.
fn has_normal(text: &str, normal: &[i64], ideal: &Ideal) -> bool {
    let n = normal.len();
    let ring = Ideal::from_parts(ideal.variables.clone(), Field::default(), Vec::new());
    let term = |i: usize| {
        let variable = (0..n).map(|j| u32::from(i == j)).collect();
        (BigRational::from_integer(normal[i].into()), variable)
    };
    let wanted = Polynomial::sum(n, ring.field, (0..n).map(term));
    let equation = text
        .replace(">=", "=")
        .replace("<=", "=")
        .replace(['≥', '≤', '>', '<'], "=");
    let is_wanted = |prefix: &&str| {
        let typed = read_polynomial(&equation.replace(prefix, ""), &ring, &mut Vec::new());
        typed.is_ok_and(|typed| are_proportional(&typed, &wanted, ring.field))
    };
    equation.contains('=') && ["ω_", "ω", "w_", "w"].iter().any(is_wanted)
}

/// A boundary by its number, by its polynomial, or by its inequality.
fn read_candidate<'c>(
    text: &str,
    candidates: &'c [(Name, Boundary)],
    ideal: &Ideal,
) -> Result<&'c Boundary> {
    let is_meant = |(number, (name, boundary)): &(usize, &(Name, Boundary))| {
        text == number.to_string()
            || text == name.to_string()
            || has_normal(text, &boundary.normal, ideal)
    };
    let meant: Vec<_> = (1..).zip(candidates).filter(is_meant).collect();
    match meant[..] {
        [(_, (_, boundary))] => Ok(boundary),
        _ => Err(Error::input(format!(
            "That does not pick out one boundary. They are numbered from 1 to {}.",
            candidates.len()
        ))),
    }
}

fn remainder(answer: &Polynomial, rows: &[Row], order: &Order, field: Field) -> Result<Polynomial> {
    let remainder = conversion::remainder(answer, rows, order, field)?;
    remainder.ok_or_else(|| Error::input("That is too long to check."))
}

fn mark_wall(boundary: &Boundary) -> Mark {
    let margins = margins(boundary);
    Mark::unless(match &boundary.meeting {
        _ if boundary.is_ahead => None,
        Meeting::At(t) => Some(format!(
            "Its margin goes {margins}, and is 0 only at t = {}. Another is 0 sooner.",
            fraction(t, 20)
        )),
        Meeting::Always => Some(
            "Its margin is 0 all the way, so the path runs along it and does not cross it.".into(),
        ),
        Meeting::Never => Some(format!(
            "Its margin goes {margins}, and so never falls to 0."
        )),
    })
}

fn mark_time(boundary: &Boundary, t: &BigRational) -> Mark {
    let [first, last] = &boundary.margins;
    let margin = t * (last - first) + first;
    let word = if margin.is_positive() {
        "still"
    } else {
        "already"
    };
    let [t, shown] = [t, &margin].map(|number| fraction(number, 20).replace('-', "−"));
    Mark::unless((!margin.is_zero()).then(|| format!("At t = {t} that margin is {word} {shown}.")))
}

impl Quiz {
    fn mark_weight(&self, point: &Weight) -> Mark {
        let boundary = self.questions.iter().find_map(|question| match question {
            Question::Time(boundary) => Some(boundary),
            _ => None,
        });
        let margin = boundary.map_or_else(BigInt::zero, |boundary| point.dot(&boundary.normal));
        let typed = weight(point);
        Mark::unless(match margin.is_zero() {
            _ if *point == self.step.weight.primitive() => None,
            true => Some(format!(
                "At {typed} the margin is 0, but the path does not pass there."
            )),
            false => Some(format!(
                "At {typed} the margin is {}, and on the wall it is 0.",
                integer(&margin)
            )),
        })
    }

    /// Why a term does not belong to the initial form of a row.
    fn not_in_form(&self, row: &Row, term: &[u32], notation: Notation) -> Option<String> {
        let [own, top] = [term, row.polynomial.leading()].map(|m| self.step.weight.dot(m));
        let name = notation.monomial(term);
        match coefficient(&row.polynomial, term) {
            None => Some(format!("{name} is no term of {}.", row.label)),
            Some(_) => (own < top).then(|| {
                format!(
                    "At ω, {name} weighs {}, and another term weighs more.",
                    integer(&own)
                )
            }),
        }
    }

    fn mark_form(&self, row: &Row, text: &str, ideal: &Ideal, notation: Notation) -> Result<Mark> {
        let answer = &read_terms(text, ideal)?;
        let form = row.polynomial.initial_form(&self.step.weight);
        let stray = answer
            .monomials()
            .find_map(|term| self.not_in_form(row, term, notation));
        let is_bare_list = text.contains(',') && answer.coefficients().iter().all(One::is_one);
        Ok(Mark::unless(stray.or_else(|| {
            if answer.len() < form.len() {
                let top = integer(&self.step.weight.dot(form.leading()));
                Some(format!(
                    "What you kept weighs {top} at ω, and so does a term that you left out."
                ))
            } else {
                let is_right = is_bare_list || are_proportional(answer, &form, ideal.field);
                (!is_right).then(|| {
                    format!(
                        "Those are the terms, but they keep their coefficients from {}.",
                        row.label
                    )
                })
            }
        })))
    }

    fn mark_leading(&self, row: &Row, answer: &Polynomial, notation: Notation) -> Result<Mark> {
        if answer.len() > 1 {
            invalid!("Only one term leads.");
        }
        let term = answer.leading();
        let winner = row.polynomial.largest(&self.step.new);
        let mut rows = self.tie_breakers(&row.polynomial).into_iter();
        let deciding = rows.find(|row| row.compare(term, winner).is_ne());
        Ok(Mark::unless(self.not_in_form(row, term, notation).or_else(
            || {
                deciding.map(|at| {
                    format!(
                        "{} ties at ω, but at {} it weighs {}, and another of the tied terms {}.",
                        notation.monomial(term),
                        weight(&at),
                        integer(&at.dot(term)),
                        integer(&at.dot(winner))
                    )
                })
            },
        )))
    }

    /// Why a polynomial cannot come from the initial forms.
    fn not_from_forms(
        &self,
        answer: &Polynomial,
        field: Field,
        notation: Notation,
    ) -> Result<Option<String>> {
        let left = remainder(answer, self.converted(), &self.step.new, field)?;
        let typed = notation.polynomial(&answer.clone().into(), &self.step.new);
        Ok((!left.is_zero()).then(|| format!("{typed} is no sum of multiples of the forms.")))
    }

    /// A remainder depends on the sequence of the divisors, so any sequence counts.
    fn mark_remainder(
        &self,
        pair: &Pair,
        answer: &Polynomial,
        field: Field,
        notation: Notation,
    ) -> Result<Mark> {
        let remainders = pair.all_remainders(field)?;
        let is_answer = |left: &Polynomial| match left.is_zero() {
            true => answer.is_zero(),
            false => are_proportional(answer, left, field),
        };
        if remainders.iter().flatten().any(is_answer) {
            return Ok(Mark::Right);
        } else if answer.is_zero() {
            return Ok(Mark::Wrong(
                "Some term is left that no leading term divides.".into(),
            ));
        }
        let wall = &self.step.weight;
        let top = wall.dot(&pair.top());
        let fault = |term: &[u32]| {
            let name = notation.monomial(term);
            let mut rows = pair.list.iter();
            match rows.find(|row| divides(row.polynomial.leading(), term)) {
                _ if wall.dot(term) != top => Some(format!(
                    "At ω, {name} weighs {}. Each term of {} weighs {}, and division keeps that so.",
                    integer(&wall.dot(term)),
                    pair.name(),
                    integer(&top)
                )),
                Some(row) => Some(format!(
                    "The leading term of {} still divides {name}.",
                    row.label
                )),
                None => None,
            }
        };
        let unreached = remainders.map(|_| format!("No division of {} leaves that.", pair.name()));
        let reason = answer.monomials().find_map(fault);
        let reason = reason.or(self.not_from_forms(answer, field, notation)?);
        Ok(Mark::unless(reason.or(unreached)))
    }

    /// The answer may name polynomials of the list that was given.
    fn mark_converted(
        &self,
        list: &[Row],
        text: &str,
        ideal: &Ideal,
        notation: Notation,
    ) -> Result<Mark> {
        let bare = text
            .trim_start_matches(['{', '['])
            .trim_end_matches(['}', ']']);
        let parts = bare
            .split([',', ';'])
            .filter(|part| !part.trim().is_empty());
        let read = |part: &str| match list.iter().find(|row| row.label == part.trim()) {
            Some(row) if !ideal.variables.contains(&row.label) => Ok((*row.polynomial).clone()),
            _ => read_terms(part, ideal),
        };
        let answers: Vec<Polynomial> = parts.map(read).collect::<Result<_>>()?;
        let is =
            |answer: &Polynomial, row: &Row| are_proportional(answer, &row.polynomial, ideal.field);
        let wanted = self.converted();
        if let Some(stray) = answers
            .iter()
            .find(|answer| !wanted.iter().any(|row| is(answer, row)))
        {
            let typed = notation.polynomial(&stray.clone().into(), &self.step.new);
            let reducible = format!("{typed} has a term that the leading term of another divides.");
            let reason = self.not_from_forms(stray, ideal.field, notation)?;
            return Ok(Mark::Wrong(reason.unwrap_or(reducible)));
        }
        let missing = wanted
            .iter()
            .filter(|row| !answers.iter().any(|answer| is(answer, row)));
        Ok(Mark::unless(match missing.count() {
            0 => None,
            count => Some(format!(
                "All of these belong to it, but it has {count} more."
            )),
        }))
    }

    /// A lift is any polynomial of the ideal that has the form as its initial form.
    fn mark_lift(
        &self,
        form: &Row,
        answer: &Polynomial,
        field: Field,
        notation: Notation,
    ) -> Result<Mark> {
        let own = answer
            .sorted(&self.step.new)
            .initial_form(&self.step.weight);
        if !are_proportional(&own, &form.polynomial, field) {
            let own = notation.polynomial(&own.into(), &self.step.new);
            return Ok(Mark::Wrong(format!(
                "Its initial form at ω is {own}. A lift adds only lighter terms to the converted form."
            )));
        }
        let remainder = remainder(answer, &self.basis, &self.step.old, field)?;
        Ok(Mark::unless((!remainder.is_zero()).then(|| {
            let remainder = notation.polynomial(&remainder.into(), &self.step.old);
            format!("It is not in the ideal: division by the old basis leaves {remainder}.")
        })))
    }

    /// An error means that the text is no answer to this kind of question.
    pub(crate) fn mark(
        &self,
        question: &Question,
        text: &str,
        ideal: &Ideal,
        notation: Notation,
    ) -> Result<Mark> {
        let field = ideal.field;
        match question {
            Question::Wall(candidates) => {
                // Boundaries that are met together may be named together.
                let list = text.replace(" and ", ",");
                let read =
                    |part: &str| read_candidate(part.trim(), candidates, ideal).map(mark_wall);
                let marks: Vec<Mark> = list.split(',').map(read).collect::<Result<_>>()?;
                Ok(marks
                    .into_iter()
                    .find(|mark| *mark != Mark::Right)
                    .unwrap_or(Mark::Right))
            }
            Question::Time(boundary) => Ok(mark_time(boundary, &read_number(value(text))?)),
            Question::Weight(_) => {
                Ok(self.mark_weight(&read_point(value(text), ideal.variables.len())?))
            }
            Question::Form(row) => self.mark_form(row, text, ideal, notation),
            Question::Lead(row) => self.mark_leading(row, &read_terms(text, ideal)?, notation),
            Question::Remainder(pair) => {
                let answer = read_polynomial(value(text), ideal, &mut Vec::new())?;
                self.mark_remainder(pair, &answer, field, notation)
            }
            Question::Convert(list) => self.mark_converted(list, text, ideal, notation),
            Question::Lift { form, .. } => {
                self.mark_lift(form, &read_terms(text, ideal)?, field, notation)
            }
            Question::Finished(_) => {
                let says_yes = match text.to_lowercase().trim_end_matches(['.', '!']) {
                    "y" | "yes" => true,
                    "n" | "no" => false,
                    _ => invalid!("That is neither yes nor no."),
                };
                let is_wrong = says_yes != self.ends_walk(question);
                Ok(Mark::unless(
                    is_wrong.then(|| self.solution(question, notation)),
                ))
            }
        }
    }
}
