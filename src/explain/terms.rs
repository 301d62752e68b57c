//! A polynomial within a width, with a tone for each term.

use std::cmp::Ordering;
use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::{One, Signed};
use unicode_width::UnicodeWidthStr;

use crate::algebra::{Order, Polynomial, Weight};
use crate::formats::write::brief::{folded, shortened};
use crate::formats::write::print::{Printer, counted};

/// Stands for a coefficient that is known only modulo a prime.
const UNKNOWN: &str = "□";

/// How much a piece of text stands out, and why.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Tone {
    #[default]
    Plain,
    Strong,
    Faint,
    /// It ties with a leading term, or is the wall on which it does.
    Tie,
    /// The phase has just made it.
    New,
}

/// Which terms stand out.
#[derive(Clone, Debug)]
pub(crate) enum Emphasis {
    /// None, and the first term is no leading term.
    Unmarked,
    Lead,
    /// Those that tie with the leading term under this weight.
    Ties(Weight),
    /// Those whose monomials the earlier polynomial lacks.
    NewSince(Arc<Polynomial>),
    /// All recede.
    Faint,
}

/// A polynomial in a list.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub label: String,
    pub polynomial: Arc<Polynomial>,
    /// The terms after the leading term are written in this order, from the largest down.
    pub order: Order,
    pub emphasis: Emphasis,
    /// `*` if it takes part, and `+` if it is new.
    pub mark: char,
    /// What the phase did to it.
    pub note: String,
}

/// How a long coefficient is written.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Digits {
    /// Both its ends and its length.
    Folded,
    /// So many of its first digits.
    Leading(usize),
}

impl Digits {
    fn of(self, number: &BigUint) -> String {
        match self {
            Self::Folded => folded(number),
            Self::Leading(count) => shortened(number, count),
        }
    }
}

/// A term, or a remark on those that are left out.
pub(crate) type Piece = (String, Tone);

/// The terms that fit, broken into lines. `rest` is the remark that follows so many of them.
/// It also tells whether a term was too wide for any line.
fn laid_out(
    terms: impl Iterator<Item = Piece>,
    [width, most_lines]: [usize; 2],
    rest: impl Fn(usize) -> String,
) -> (Vec<Vec<Piece>>, bool) {
    let mut placed = Vec::new();
    let mut fitting = 1;
    let mut line = 0;
    let mut used = 0;
    let mut is_too_wide = false;
    for (text, tone) in terms {
        is_too_wide = text.width() > width;
        if used + text.width() > width && !placed.is_empty() {
            if is_too_wide || line + 1 == most_lines {
                break;
            }
            line += 1;
            used = 0;
        }
        used += text.width();
        placed.push((line, (text, tone)));
        if line + 1 < most_lines || used + rest(placed.len()).width() <= width {
            fitting = placed.len();
        }
    }
    placed.truncate(fitting);
    let lines = placed.chunk_by(|a, b| a.0 == b.0);
    let pieces = |line: &[(usize, Piece)]| line.iter().map(|(_, piece)| piece.clone()).collect();
    (lines.map(pieces).collect(), is_too_wide)
}

impl Row {
    pub(crate) fn new(
        label: impl Into<String>,
        polynomial: Arc<Polynomial>,
        order: &Order,
        emphasis: Emphasis,
    ) -> Self {
        Self {
            label: label.into(),
            polynomial,
            order: order.clone(),
            emphasis,
            mark: ' ',
            note: String::new(),
        }
    }

    pub(crate) fn is_marked(&self) -> bool {
        !matches!(self.emphasis, Emphasis::Unmarked)
    }

    /// The indices of at most this many terms, in the sequence in which they are written.
    pub(crate) fn first_terms(&self, most: usize) -> Vec<usize> {
        let p = &self.polynomial;
        let fixed = usize::from(self.is_marked()).min(p.len());
        let descending = |&i: &usize, &j: &usize| {
            let [a, b] = [j, i].map(|index| p.monomial_at(index));
            let by_weight = match &self.emphasis {
                Emphasis::Ties(weight) => weight.compare(a, b),
                _ => Ordering::Equal,
            };
            by_weight.then_with(|| self.order.compare(a, b))
        };
        let mut tail: Vec<usize> = (fixed..p.len()).collect();
        if tail.len() > most {
            tail.select_nth_unstable_by(most, descending);
            tail.truncate(most);
        }
        tail.sort_by(descending);
        (0..fixed).chain(tail).take(most).collect()
    }

    /// The polynomial with its terms in that sequence.
    pub(crate) fn in_full(&self) -> Polynomial {
        self.polynomial.pick(&self.first_terms(usize::MAX))
    }

    fn tone(&self, index: usize) -> Tone {
        let monomial = self.polynomial.monomial_at(index);
        match &self.emphasis {
            Emphasis::Unmarked => Tone::Plain,
            Emphasis::Faint => Tone::Faint,
            Emphasis::NewSince(earlier) if !earlier.monomials().any(|old| old == monomial) => {
                Tone::New
            }
            _ if index == 0 => Tone::Strong,
            Emphasis::Ties(weight)
                if weight.compare(monomial, self.polynomial.leading()).is_eq() =>
            {
                Tone::Tie
            }
            Emphasis::Ties(_) | Emphasis::Lead | Emphasis::NewSince(_) => Tone::Plain,
        }
    }

    /// A term with its sign.
    fn term(&self, printer: &Printer, index: usize, is_first: bool, digits: Digits) -> String {
        let monomial = self.polynomial.monomial_at(index);
        let coefficient = self.polynomial.coefficients().get(index);
        let is_negative = coefficient.is_some_and(Signed::is_negative);
        let mut text = String::from(printer.sign(is_negative, is_first));
        let Some(coefficient) = coefficient else {
            let is_leading = index == 0 && self.is_marked();
            printer.push_term(
                &mut text,
                if is_leading { "1" } else { UNKNOWN },
                None,
                monomial,
            );
            return text;
        };
        let top = coefficient.numer().magnitude();
        let bottom = Some(coefficient.denom().magnitude()).filter(|bottom| !bottom.is_one());
        let bottom = bottom.map(|bottom| digits.of(bottom));
        printer.push_term(&mut text, &digits.of(top), bottom.as_deref(), monomial);
        text
    }

    /// The largest terms that fit into so many lines, and then how many more there are.
    pub(crate) fn lines(
        &self,
        printer: &Printer,
        width: usize,
        most_lines: usize,
    ) -> Vec<Vec<Piece>> {
        let count = self.polynomial.len();
        if count == 0 {
            return vec![vec![("0".into(), Tone::Plain)]];
        }
        let indices = self.first_terms(most_lines * (width / 4 + 1));
        let rest = |shown: usize| match count - shown {
            0 => String::new(),
            left if width < 30 => format!(" …({left})"),
            left if width < 50 => format!(" … {left} more"),
            left => format!(" … {}", counted(left, "more term")),
        };
        let mut lines = Vec::new();
        let mut shown = 0;
        // Long coefficients give way to the monomials.
        for digits in [Digits::Folded, Digits::Leading(4), Digits::Leading(2)] {
            let term = |(k, &index)| (self.term(printer, index, k == 0, digits), self.tone(index));
            let terms = indices.iter().enumerate().map(term);
            let is_too_wide;
            (lines, is_too_wide) = laid_out(terms, [width, most_lines], rest);
            shown = lines.iter().map(Vec::len).sum();
            let is_stuck = is_too_wide && (shown == 1 || lines.len() < most_lines);
            if shown >= count.min(3) && !is_stuck {
                break;
            }
        }
        let remark = (rest(shown), Tone::Faint);
        let last = lines.len() - 1;
        let used: usize = lines[last].iter().map(|(text, _)| text.width()).sum();
        if shown < count && used + remark.0.width() > width && lines.len() < most_lines {
            lines.push(vec![remark]);
        } else if shown < count {
            lines[last].push(remark);
        }
        lines
    }

    /// The same in one line.
    pub(crate) fn pieces(&self, printer: &Printer, width: usize) -> Vec<Piece> {
        self.lines(printer, width, 1).concat()
    }

    /// The pieces as one text.
    pub(crate) fn text(&self, printer: &Printer, width: usize) -> String {
        self.pieces(printer, width)
            .into_iter()
            .map(|(text, _)| text)
            .collect()
    }
}
