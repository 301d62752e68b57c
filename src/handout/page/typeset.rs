//! The screen's formulas and sentences, set with real exponents and fractions.

use maud::{Markup, html};

use crate::explain::{Row, Table, Tone, stresses};
use crate::formats::alphabet::SUPERSCRIPTS;
use crate::formats::write::print::Printer;

pub(super) fn class(tone: Tone) -> Option<&'static str> {
    match tone {
        Tone::Plain => None,
        Tone::Strong => Some("lead"),
        Tone::Faint => Some("dim"),
        Tone::Tie => Some("tie"),
        Tone::New => Some("new"),
    }
}

fn toned(tone: Tone, content: Markup) -> Markup {
    match class(tone) {
        Some(class) => html! { span class=(class) { (content) } },
        None => content,
    }
}

/// The bar is drawn, and the slash is there for one who copies it or has it read out.
fn fraction(top: &str, bottom: &str) -> Markup {
    html! { span.over { span { (top) } s { "/" } span { (bottom) } } }
}

fn exponent_digit(c: char) -> Option<usize> {
    SUPERSCRIPTS.iter().position(|&digit| digit == c)
}

/// The start of a text for which a test holds, and the rest.
fn split_while(text: &str, holds: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|c| !holds(c)).unwrap_or(text.len()))
}

/// Any text, with its exponents raised and its fractions of two whole numbers stacked.
pub(super) fn formula(mut text: &str) -> Markup {
    let mut parts = Vec::new();
    // A decimal, or a number such as 1e7, is no side of a fraction.
    let is_in_word = |c: char| c.is_ascii_alphanumeric() || c == '.';
    let is_whole = |word: &str| !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit());
    while let Some(first) = text.chars().next() {
        let (raised, after) = split_while(text, |c| exponent_digit(c).is_some());
        let (word, rest) = split_while(text, is_in_word);
        let (bottom, _) = split_while(rest.strip_prefix('/').unwrap_or(""), is_in_word);
        let bottom = bottom.trim_end_matches('.');
        let (part, length) = if !raised.is_empty() {
            let digits = raised.chars().filter_map(exponent_digit);
            (
                html! { sup { @for digit in digits { (digit) } } },
                text.len() - after.len(),
            )
        } else if is_whole(word) && is_whole(bottom) {
            // The monomial of a fraction stays on its line.
            let after = &rest[1 + bottom.len()..];
            let (monomial, _) =
                split_while(after, |c| after.starts_with('·') && !" ,.;)/".contains(c));
            let part = match monomial.is_empty() {
                true => fraction(word, bottom),
                false => html! { span.whole { (fraction(word, bottom)) (formula(monomial)) } },
            };
            (part, word.len() + 1 + bottom.len() + monomial.len())
        } else {
            let length = word.len().max(first.len_utf8());
            (html! { (text[..length]) }, length)
        };
        parts.push(part);
        text = &text[length..];
    }
    html! { @for part in parts { (part) } }
}

pub(super) fn sentence(text: &str) -> Markup {
    html! { @for (piece, tone) in stresses(text) { (toned(tone, formula(piece))) } }
}

/// A term with its sign, as [`Row::pieces`] gives it.
fn term(text: &str, printer: &Printer) -> Markup {
    let (sign, rest) = split_while(text, |c| " +−".contains(c));
    // A folded number ends with its count of digits, in brackets.
    let folded = rest
        .rfind(" digits)")
        .map_or(0, |index| index + " digits)".len());
    let begins_monomial = |&index: &usize| {
        let mut names = printer.variables.iter();
        index >= folded && names.any(|name| rest[index..].starts_with(name.as_str()))
    };
    let start = rest
        .char_indices()
        .map(|(index, _)| index)
        .find(begins_monomial);
    let (number, monomial) = rest.split_at(start.unwrap_or(rest.len()));
    let whole = html! {
        @match number.trim_end_matches('·').split_once('/') {
            Some((top, bottom)) => (fraction(top, bottom)),
            None => (number),
        }
        @if !monomial.is_empty() { i { (formula(monomial)) } }
    };
    // A line may break before a sign, but not after it or after a fraction.
    let (space, sign) = split_while(sign, |c| c == ' ');
    match number.contains('/') {
        true => html! { (space) span.whole { (sign) (whole) } },
        false => html! { (space) (sign.replace(' ', "\u{A0}")) (whole) },
    }
}

/// As many terms as fit into so many characters, and then how many more there are.
pub(super) fn polynomial(row: &Row, printer: &Printer, width: usize) -> Markup {
    html! {
        @for (text, tone) in row.pieces(printer, width) {
            @if text.starts_with(" …") { span.cut { (text) } } @else { (toned(tone, term(&text, printer))) }
        }
    }
}

/// As in 3ω_y ≥ 2ω_x.
pub(super) fn inequality(normal: &[i64], printer: &Printer) -> Markup {
    html! {
        @for word in printer.inequality(normal).split_inclusive(' ') {
            @match word.split_once('ω') {
                Some((factor, name)) => { (factor) "ω" sub { (name.trim_end()) } " " },
                None => (word),
            }
        }
    }
}

pub(super) fn table(table: &Table) -> Markup {
    let left_out = table.count.saturating_sub(table.rows.len());
    html! {
        table.working {
            tr { @for heading in &table.headings { th { (formula(heading.trim())) } } }
            @for (tone, cells) in &table.rows {
                tr class=[class(*tone)] { @for cell in cells { td { (formula(cell.trim())) } } }
            }
            @if left_out > 0 { tr { td.cut { "and " (left_out) " more" } } }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::write::print::Style;

    #[test]
    fn exponents_are_raised_and_only_true_fractions_are_stacked() {
        let half = fraction("1", "2").into_string();
        for (text, wanted) in [
            ("x¹² < y", "x<sup>12</sup> &lt; y".into()),
            ("t = 1/2.", format!("t = {half}.")),
            (
                "1/2·y², so",
                format!(r#"<span class="whole">{half}·y<sup>2</sup></span>, so"#),
            ),
            ("1/(1 + 2)", "1/(1 + 2)".into()),
            (
                "1.5/2 and 1e7/3 and 3/1e7",
                "1.5/2 and 1e7/3 and 3/1e7".into(),
            ),
        ] {
            assert_eq!(formula(text).into_string(), wanted);
        }
        // The names of these variables also occur in the word "digits".
        let printer = &Printer::new(&["d".into(), "s".into()], Style::Pretty);
        assert_eq!(
            term(" − 1/2·ds²", printer).into_string(),
            format!(r#" <span class="whole">− {half}<i>ds<sup>2</sup></i></span>"#)
        );
        assert_eq!(
            term("12…34 (40 digits)·s", printer).into_string(),
            "12…34 (40 digits)·<i>s</i>"
        );
    }
}
