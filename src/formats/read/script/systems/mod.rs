//! The tables of the systems, and telling which system a text was written for.

mod cocoa;
mod macaulay2;
mod magma;
mod maple;
mod mathematica;
mod oscar;
mod sage;
mod singular;
mod sympy;

use super::language::Language;
use super::shape::first_word;
use crate::formats::read::text::lexer::is_word_part;
use crate::formats::read::text::syntax::{Comments, string_length};

/// Those with the most telling signs come first.
const LANGUAGES: [&Language; 9] = [
    &cocoa::COCOA,
    &singular::SINGULAR,
    &magma::MAGMA,
    &oscar::OSCAR,
    &sage::SAGE,
    &mathematica::MATHEMATICA,
    &maple::MAPLE,
    &sympy::SYMPY,
    &macaulay2::MACAULAY2,
];

/// The comments of all of them.
const COMMENTS: Comments = Comments {
    line: &["#", "//", "--"],
    block: &[
        ["/*", "*/"],
        ["(*", "*)"],
        ["-*", "*-"],
        ["\"\"\"", "\"\"\""],
    ],
};

/// The code alone, with empty strings and without spaces before brackets.
fn bare(text: &str) -> String {
    let text = COMMENTS.removed(text).replace('\u{A0}', " ");
    let mut bare = String::with_capacity(text.len());
    let mut end = 0;
    for (at, c) in text.char_indices() {
        if at >= end {
            if matches!(c, '(' | '[' | '<') {
                bare.truncate(bare.trim_end_matches(' ').len());
            }
            bare.push(c);
            end = at + string_length(&text, at).unwrap_or(0);
        }
    }
    bare
}

/// Whether a piece occurs, and not as the end of a longer word.
fn holds(code: &str, piece: &str) -> bool {
    let is_word = piece.starts_with(is_word_part);
    code.match_indices(piece)
        .any(|(at, _)| !is_word || !code[..at].ends_with(is_word_part))
}

/// Whether some statement declares a name with a type, as in `ring r = …`.
fn declares(code: &str, language: &Language) -> bool {
    let is_declaration = |statement: &str| {
        let (word, rest) = first_word(statement);
        let (name, rest) = first_word(rest);
        let has_value =
            rest.starts_with('=') || word == "ring" && rest.is_empty() && holds(code, "ideal");
        language.declaration(word).is_some() && word != "def" && !name.is_empty() && has_value
    };
    !language.declarations.is_empty() && code.split(['\n', '\r', ';']).any(is_declaration)
}

pub(in crate::formats::read) fn recognise(text: &str) -> Option<&'static Language> {
    let code = bare(text);
    let has_sign = |language: &Language| {
        language
            .signs
            .iter()
            .any(|pieces| pieces.iter().all(|piece| holds(&code, piece)))
    };
    LANGUAGES
        .into_iter()
        .find(|language| declares(&code, language) || has_sign(language))
}

/// Systems whose scripts are not read, each with words that only it has.
const UNREAD: [(&str, &[&str]); 3] = [
    ("REDUCE", &["load_package", "torder(", "load groebner"]),
    (
        "Maxima",
        &["load(grobner)", "poly_reduced_grobner(", "poly_grobner("],
    ),
    ("Risa/Asir", &["nd_gr(", "nd_f4(", "nd_gr_trace("]),
];

/// The name of the system, if the text is a script for one that is not read.
pub(in crate::formats::read) fn unread_system(text: &str) -> Option<&'static str> {
    let code = bare(text);
    let found = UNREAD
        .iter()
        .find(|(_, signs)| signs.iter().any(|sign| holds(&code, sign)));
    found.map(|(name, _)| *name)
}
