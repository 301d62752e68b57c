//! The tokens of a polynomial.

use super::source::{Parsed, quoted, refuse};
use crate::formats::alphabet::{SUPERSCRIPTS, is_letter};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// Digits, perhaps with a decimal point and an exponent of ten.
    Number,
    /// Letters, digits and underscores, perhaps with an index in brackets.
    Word,
    Superscript,
    Plus,
    Minus,
    Times,
    Divide,
    Power,
    Root,
    Equals,
    Unequal,
    Comma,
    /// With the bracket that will close it.
    Open(char),
    Close(char),
    End,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token<'t> {
    pub kind: Kind,
    pub text: &'t str,
    pub at: usize,
}

pub(crate) fn is_word_part(c: char) -> bool {
    is_letter(c) || matches!(c, '0'..='9' | '_' | '₀'..='₉')
}

fn run(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|c| !belongs(c)).unwrap_or(text.len())
}

fn digits(text: &str) -> usize {
    text.bytes()
        .position(|byte| !byte.is_ascii_digit())
        .unwrap_or(text.len())
}

/// The base and the digits of a number such as `0x1F`, `0o17` or `0b101`, if the text begins with one.
///
/// Its tokens are those of a product such as `0x2`, and the syntax decides between the two.
pub(crate) fn in_other_base(text: &str) -> Option<(u32, &str)> {
    let radix = match text.get(..2)? {
        "0x" | "0X" => 16,
        "0o" => 8,
        "0b" => 2,
        _ => return None,
    };
    let digits = &text[2..][..run(&text[2..], is_word_part)];
    let is_number = !digits.is_empty() && digits.chars().all(|c| c.is_digit(radix));
    is_number.then_some((radix, digits))
}

/// Whether some coefficient stands right before a letter, as in `3x1`, and is no prefix of another base.
pub(crate) fn has_bare_coefficient(text: &str) -> bool {
    let mut from = 0;
    while let Ok(own) = token(text, from)
        && own.kind != Kind::End
    {
        from = own.at + own.text.len();
        if own.kind == Kind::Number
            && text[from..].starts_with(is_letter)
            && in_other_base(&text[own.at..]).is_none()
        {
            return true;
        }
    }
    false
}

fn number(text: &str) -> usize {
    let mut end = digits(text);
    if text[end..].starts_with('.') {
        end += 1 + digits(&text[end + 1..]);
    }
    if let Some(rest) = text[end..].strip_prefix(['e', 'E']) {
        let unsigned = rest.strip_prefix(['+', '-', '−']).unwrap_or(rest);
        if digits(unsigned) > 0 {
            return text.len() - unsigned.len() + digits(unsigned);
        }
    }
    end
}

/// The length of an index such as `[1]`, `(1,2)` or `{12}` at the start of the text.
fn index(text: &str) -> Option<usize> {
    let close = [('[', ']'), ('(', ')'), ('{', '}')]
        .into_iter()
        .find(|&(open, _)| text.starts_with(open))?
        .1;
    let inside = run(&text[1..], |c| c.is_ascii_digit() || c == ',');
    let numbers = text[1..1 + inside]
        .split(',')
        .all(|number| !number.is_empty());
    (numbers && text[1 + inside..].starts_with(close)).then_some(inside + 2)
}

pub(crate) fn word(text: &str) -> usize {
    let mut end = run(text, is_word_part);
    while let Some(length) = index(&text[end..]) {
        end += length;
    }
    end
}

fn begins_name(text: &str) -> bool {
    text.trim_start_matches('_').starts_with(is_letter)
}

pub(crate) fn is_name(text: &str) -> bool {
    begins_name(text) && word(text) == text.len()
}

/// A word without its indices in brackets.
pub(crate) fn stem(word: &str) -> &str {
    &word[..run(word, is_word_part)]
}

/// The words of any text, each with its indices.
pub(crate) fn words(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let rest = &text[text.find(|c| is_letter(c) || c == '_')?..];
        let (found, after) = rest.split_at(word(rest));
        text = after;
        Some(found)
    })
}

/// The token at or after an offset.
pub(crate) fn token(text: &str, from: usize) -> Parsed<Token<'_>> {
    let rest = text[from..].trim_start_matches(|c: char| {
        c.is_whitespace() || matches!(c, '\u{200B}' | '\u{2060}' | '\u{FEFF}')
    });
    let at = text.len() - rest.len();
    let Some(c) = rest.chars().next() else {
        return Ok(Token {
            kind: Kind::End,
            text: "",
            at,
        });
    };
    let is_superscript = |c: char| c == '⁻' || SUPERSCRIPTS.contains(&c);
    let one = c.len_utf8();
    let (kind, length) = match c {
        '0'..='9' => (Kind::Number, number(rest)),
        '.' if digits(&rest[1..]) > 0 => (Kind::Number, number(rest)),
        '+' => (Kind::Plus, one),
        '-' | '−' | '–' | '‐' | '‑' => (Kind::Minus, one),
        '*' if rest.starts_with("**") => (Kind::Power, 2),
        '*' | '·' | '⋅' | '×' | '∗' | '∙' => (Kind::Times, one),
        '/' if rest.starts_with("//") => (Kind::Divide, 2),
        '/' | '÷' | '⁄' | '∕' => (Kind::Divide, one),
        '^' | 'ˆ' => (Kind::Power, one),
        '=' => (Kind::Equals, if rest.starts_with("==") { 2 } else { 1 }),
        '~' => (Kind::Equals, one),
        '≠' => (Kind::Unequal, one),
        '!' | '<' if rest.starts_with("!=") || rest.starts_with("<>") => (Kind::Unequal, 2),
        '(' => (Kind::Open(')'), one),
        '[' => (Kind::Open(']'), one),
        '{' => (Kind::Open('}'), one),
        ')' | ']' | '}' => (Kind::Close(c), one),
        c if is_superscript(c) => (Kind::Superscript, run(rest, is_superscript)),
        _ if begins_name(rest) => (Kind::Word, word(rest)),
        ',' => (Kind::Comma, one),
        ';' => {
            refuse!(
                at,
                "`;` cannot stand inside a polynomial; give each generator on its own"
            );
        }
        '√' => (Kind::Root, one),
        '…' => {
            refuse!(
                at,
                "this polynomial was copied folded; open it with Enter and copy that"
            );
        }
        _ => {
            refuse!(
                at,
                "{} (U+{:04X}) cannot stand in a polynomial",
                quoted(&rest[..one]),
                c as u32
            );
        }
    };
    Ok(Token {
        kind,
        text: &rest[..length],
        at,
    })
}
