//! The words of a question: what is given, what is asked, the hint and the solution.

use num_rational::BigRational;
use num_traits::One;

use super::{Question, Quiz};
use crate::algebra::exponents::divides;
use crate::algebra::{Order, Polynomial, Weight};
use crate::cone::boundaries::Boundary;
use crate::explain::calculation::{Block, Table};
use crate::explain::events::wall::when;
use crate::explain::facts::notation::{Notation, integer, unbroken, weight};
use crate::explain::rows::Name;
use crate::explain::terms::{Row, Tone};
use crate::formats::write::brief::fraction;

/// Wide enough that a number which a student must type is never rounded.
const WHOLE: usize = 400;

impl Question {
    /// A few words, for a list of what was missed.
    pub(crate) fn topic(&self) -> &'static str {
        match self {
            Self::Wall(_) => "the first boundary",
            Self::Time(..) => "its t",
            Self::Weight(_) => "the weight on the wall",
            Self::Form(_) => "an initial form",
            Self::Lead(_) => "the new leading term",
            Self::Remainder(_) => "an S-polynomial",
            Self::Convert(_) => "the converted forms",
            Self::Lift { .. } => "a lift",
            Self::Finished(_) => "whether it is finished",
        }
    }

    /// How to type an answer.
    pub(crate) fn format(&self) -> &'static str {
        match self {
            Self::Wall(_) => "Type its number. If several come at once, any will do.",
            Self::Time(..) => "Type a fraction, such as 2/7.",
            Self::Weight(_) => "Type its entries, with commas between them.",
            Self::Form(_) | Self::Remainder(_) | Self::Lift { .. } => {
                "Type a polynomial, with ^ for powers."
            }
            Self::Convert(_) => "Type its polynomials or their names, with commas between them.",
            Self::Lead(_) => "Type one term, with ^ for powers.",
            Self::Finished(_) => "Type yes or no.",
        }
    }
}

fn candidates_table(candidates: &[(Name, Boundary)], notation: Notation) -> Block {
    let row = |(number, (name, boundary)): (usize, &(Name, Boundary))| {
        let inequality = notation.inequality(&boundary.normal);
        (
            Tone::Plain,
            vec![number.to_string(), inequality, name.to_string()],
        )
    };
    Block::Table(Table {
        headings: ["no.", "boundary", "from"].map(String::from).into(),
        rows: (1..).zip(candidates).map(row).collect(),
        count: candidates.len(),
    })
}

/// As in `x² weighs 6, yz weighs 4`.
fn weighed(p: &Polynomial, at: &Weight, notation: Notation) -> String {
    let part = |m: &[u32]| format!("{} weighs {}", notation.monomial(m), integer(&at.dot(m)));
    let parts: Vec<String> = p.monomials().map(part).collect();
    parts.join(", ")
}

/// As in `from 3 to −1`.
pub(super) fn margins(boundary: &Boundary) -> String {
    let [first, last] = boundary.margins.each_ref().map(integer);
    format!("from {first} to {last}")
}

impl Quiz {
    /// The rows of the order beyond the wall that it takes to break the ties of a polynomial.
    pub(super) fn tie_breakers(&self, p: &Polynomial) -> Vec<Weight> {
        let winner = p.largest(&self.step.new);
        let mut tied: Vec<&[u32]> = p.monomials().collect();
        let mut rows = self.step.new.independent_rows(p.variables());
        rows.retain(|row| {
            let is_needed = tied.len() > 1;
            tied.retain(|m| row.compare(m, winner).is_eq());
            is_needed
        });
        rows.into_iter().skip(1).collect()
    }

    /// How the order beyond the wall breaks the ties at ω.
    pub(crate) fn rule_for_ties(&self, notation: Notation) -> String {
        let new = &self.step.new;
        let rows = |order: &Order| order.independent_rows(new.variables());
        if rows(new) == rows(&self.target.refining(&self.step.weight)) {
            return format!("{} breaks the ties at ω", notation.order(&self.target));
        }
        let later: Vec<String> = rows(new).iter().skip(1).map(weight).collect();
        format!(
            "a tie at ω goes to the term that is heavier at {}",
            later.join(", and then at ")
        )
    }

    fn way(&self) -> String {
        let [from, goal] = [&self.step.previous, &self.goal].map(weight);
        format!("The path runs from ω₀ = {from} at t = 0 to the goal {goal} at t = 1.")
    }

    pub(crate) fn at_wall(&self) -> String {
        format!("The wall is at ω = {}.", weight(&self.step.weight))
    }

    fn heading_of_forms(&self, rows: &[Row]) -> Block {
        let joined = match rows.len() > self.basis.len() {
            true => " and the remainders so far",
            false => "",
        };
        Block::Text(format!(
            "The initial forms{joined}, each with the term that leads beyond the wall first:"
        ))
    }

    /// What must be in view to answer. It may give away the answers to earlier questions.
    pub(crate) fn givens(&self, question: &Question, notation: Notation) -> Vec<Block> {
        let list = |rows: &[Row]| Block::Polynomials(rows.to_vec());
        match question {
            Question::Wall(candidates) => {
                vec![
                    Block::Text(self.way()),
                    candidates_table(candidates, notation),
                ]
            }
            Question::Time(boundary) => {
                let inequality = notation.inequality(&boundary.normal);
                vec![Block::Text(format!(
                    "{} It first meets {inequality}.",
                    self.way()
                ))]
            }
            Question::Weight(t) => {
                let t = unbroken(format!("t = {}", fraction(t, WHOLE)));
                vec![Block::Text(format!(
                    "{} It meets the wall at {t}.",
                    self.way()
                ))]
            }
            Question::Form(row) | Question::Lead(row) => {
                vec![Block::Text(self.at_wall()), list(std::slice::from_ref(row))]
            }
            Question::Remainder(pair) => vec![self.heading_of_forms(&pair.list), list(&pair.list)],
            Question::Convert(rows) => vec![self.heading_of_forms(rows), list(rows)],
            Question::Lift { .. } => vec![
                Block::Text(format!("{} The old basis is:", self.at_wall())),
                list(&self.basis),
            ],
            Question::Finished(basis) => vec![
                Block::Text("The new basis, with each leading term first:".into()),
                list(basis),
            ],
        }
    }

    /// The conversion as one does it by hand, if it is among the questions.
    pub(crate) fn worked_conversion(&self, notation: Notation) -> Vec<Block> {
        let is_part = |question: &&Question| {
            matches!(question, Question::Remainder(_) | Question::Convert(_))
        };
        let mut blocks = Vec::new();
        for question in self.questions.iter().filter(is_part) {
            if blocks.is_empty() {
                blocks = self.givens(question, notation);
            }
            if matches!(question, Question::Convert(_)) {
                blocks.push(Block::Text("Now every S-polynomial leaves the remainder 0, so it remains to reduce the list.".into()));
            }
            blocks.push(Block::Text(self.solution(question, notation)));
        }
        blocks
    }

    /// The question itself, which gives nothing away.
    pub(crate) fn prompt(&self, question: &Question, notation: Notation) -> String {
        match question {
            Question::Wall(_) => "`Which boundary does the path meet first?`".into(),
            Question::Time(..) => "`At what t does it meet that boundary?`".into(),
            Question::Weight(_) => {
                "`Which weight ω is that?` Any positive multiple will do.".into()
            }
            Question::Form(row) => {
                format!(
                    "`Which terms of {} stay in its initial form at ω?`",
                    row.label
                )
            }
            Question::Lead(row) => {
                let rows: Vec<String> = self
                    .tie_breakers(&row.polynomial)
                    .iter()
                    .map(weight)
                    .collect();
                format!(
                    "Beyond the wall, a tie at ω goes to the term that is heavier at {}. `Which term leads {} there?`",
                    rows.join(", and then at "),
                    row.label
                )
            }
            Question::Remainder(pair) => format!(
                "`What is the remainder of the S-polynomial {}` on division by these? Any multiple will do.",
                pair.name()
            ),
            Question::Convert(_) => "Every S-polynomial of these leaves the remainder 0. `Which reduced basis do they give?`".into(),
            Question::Lift { form, .. } => format!(
                "One of the converted forms is {}. `What is its lift?`",
                notation.whole(form)
            ),
            Question::Finished(_) => format!(
                "The target is {}. `Is the walk finished?`",
                notation.order(&self.target)
            ),
        }
    }

    pub(crate) fn hint(&self, question: &Question, notation: Notation) -> String {
        match question {
            Question::Wall(candidates) => {
                let each = (1..)
                    .zip(candidates)
                    .map(|(number, (_, boundary))| format!("no. {number} {}", margins(boundary)));
                format!(
                    "A margin is the left side less the right. They go: {}.",
                    each.collect::<Vec<_>>().join("; ")
                )
            }
            Question::Time(boundary) => {
                format!(
                    "The margin falls evenly {}. When is it 0?",
                    margins(boundary)
                )
            }
            Question::Weight(t) => format!(
                "Add {} of ω₀ to {t} of the goal, and clear the denominators.",
                BigRational::one() - t
            ),
            Question::Form(row) => {
                format!(
                    "At ω, {}.",
                    weighed(&row.polynomial, &self.step.weight, notation)
                )
            }
            Question::Lead(row) => {
                let form = row.polynomial.initial_form(&self.step.weight);
                let tied: Vec<String> = form.monomials().map(|m| notation.monomial(m)).collect();
                format!(
                    "These tie at ω: {}. Weigh them at the next weight.",
                    tied.join(", ")
                )
            }
            Question::Remainder(pair) => format!(
                "Multiply each of the two so that {} leads it, and subtract. Then divide while a leading term fits.",
                notation.monomial(&pair.top())
            ),
            Question::Convert(_) => "Drop each polynomial whose leading term is a multiple of another's. Then divide the other terms by those that are left.".into(),
            Question::Lift { form, .. } => {
                let fits = |row: &&Row| {
                    form.polynomial
                        .monomials()
                        .any(|m| divides(row.polynomial.leading(), m))
                };
                let first = self.basis.iter().find(fits).map_or("", |row| &row.label);
                format!(
                    "Divide it by the old basis, beginning with {first}. Then take the remainder from the form."
                )
            }
            Question::Finished(_) => format!(
                "It is finished if {} picks the first term of every polynomial.",
                notation.order(&self.target)
            ),
        }
    }

    /// The answer, with its reason.
    pub(crate) fn solution(&self, question: &Question, notation: Notation) -> String {
        let wall = &self.step.weight;
        match question {
            Question::Wall(candidates) => {
                let first = (1..)
                    .zip(candidates)
                    .filter(|(_, (_, boundary))| boundary.is_ahead);
                let each = first.map(|(number, (_, boundary))| {
                    format!(
                        "`boundary {number}`, whose margin falls {}",
                        margins(boundary)
                    )
                });
                let each: Vec<String> = each.collect();
                format!("First comes {}.", each.join(", and with it "))
            }
            Question::Time(boundary) => format!(
                "Its margin falls {}, so it is 0 at `t = {}`.",
                margins(boundary),
                when(&boundary.meeting, WHOLE)
            ),
            Question::Weight(t) => format!(
                "{}·{} + {t}·{} is a multiple of `{}`.",
                BigRational::one() - t,
                weight(&self.step.previous),
                weight(&self.goal),
                weight(wall)
            ),
            Question::Form(row) => {
                let form = Row {
                    polynomial: row.polynomial.initial_form(wall).into(),
                    ..row.clone()
                };
                format!(
                    "At ω, {}. So the form is `{}`.",
                    weighed(&row.polynomial, wall, notation),
                    notation.whole(&form)
                )
            }
            Question::Lead(row) => format!(
                "Of the terms that tie at ω, `{}` wins.",
                notation.monomial(row.polynomial.largest(&self.step.new))
            ),
            Question::Remainder(pair) => format!(
                "{} is {}. Its remainder, made monic, is `{} = {}`.",
                pair.name(),
                notation.whole(&pair.s_polynomial),
                pair.remainder.label,
                notation.whole(&pair.remainder)
            ),
            Question::Convert(_) => {
                let named = |row: &Row| format!("{} = `{}`", row.label, notation.whole(row));
                let all: Vec<String> = self.converted().iter().map(named).collect();
                format!("The converted forms are {}.", all.join(", "))
            }
            Question::Lift { form, lifted } if form.polynomial.len() == lifted.polynomial.len() => {
                format!(
                    "The remainder is 0, so `{}` is its own lift.",
                    notation.whole(form)
                )
            }
            Question::Lift { lifted, .. } => format!(
                "The form less its remainder is `{}`. Any polynomial of the ideal with the same initial form will do.",
                notation.whole(lifted)
            ),
            Question::Finished(basis) => {
                let target = notation.order(&self.target);
                match self.objection(basis) {
                    None => format!("`Yes:` {target} picks the first term of every polynomial."),
                    Some((row, term)) => format!(
                        "`No:` in {}, {target} prefers {} to {}.",
                        row.label,
                        notation.monomial(term),
                        notation.monomial(row.polynomial.leading())
                    ),
                }
            }
        }
    }
}
