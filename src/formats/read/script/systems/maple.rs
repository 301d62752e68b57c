//! The words of Maple.

use crate::formats::read::script::language::{Ending, Language, Role, Rule, Setting};
use crate::formats::read::text::syntax::{Comments, Syntax};

pub(super) const MAPLE: Language = Language {
    name: "Maple",
    example: "Basis([x^2 - y, x*y - 1], plex(x, y));",
    signs: &[
        &["with("],
        &["plex("],
        &["tdeg("],
        &["Groebner:-"],
        &["Groebner["],
        &["Basis("],
        &["gbasis("],
        &["PolynomialIdeal("],
        &["solve(", ":="],
        &["solve({", ";"],
    ],
    comments: Comments {
        line: &["#"],
        block: &[["(*", "*)"]],
    },
    respellings: &[
        [":-", ". "],
        ["->", "->"],
        ["<>", "<>"],
        ["<", "["],
        [">", "]"],
        ["'", " "],
    ],
    ending: Ending::ColonOrLine,
    assignments: &[":="],
    words: &[
        (Role::Saturate, "Saturate"),
        (Role::Ideal, "PolynomialIdeal"),
        (Role::Basis, "Basis gbasis GroebnerBasis Walk FGLM"),
        (Role::LexBasis, "solve fsolve Solve"),
        (
            Role::OtherIdeal,
            "EliminationIdeal eliminate Quotient Radical Intersect",
        ),
        (Role::Solutions, "explicit allsolutions real complex"),
        (Role::Same, "op Generators Matrix"),
        (Role::Tidy, "sort"),
        (
            Role::Harmless,
            "print lprint nops factor IsZeroDimensional HilbertDimension LeadingMonomial \
             NormalForm time",
        ),
        (Role::Skip, "with restart interface kernelopts infolevel"),
        (Role::Stop, "quit done stop"),
        (Role::NEXT_PRIME, "nextprime"),
        (Role::PREVIOUS_PRIME, "prevprime"),
        (Role::Timing, "Usage timelimit"),
    ],
    orders: &[
        (Rule::Lex, "plex"),
        (Rule::Grlex, "grlex"),
        (Rule::Grevlex, "tdeg"),
        (Rule::WeightedGrevlex, "wdeg"),
        (Rule::GrevlexBlocks, "lexdeg"),
        (Rule::Matrix, "matrix"),
        (Rule::Product, "prod"),
    ],
    settings: &[
        (Setting::Order, "order"),
        (Setting::Field, "characteristic"),
        (Setting::Variables, "variables"),
        (Setting::Ignored, "method"),
    ],
    syntax: Syntax {
        applies_by_brackets: true,
        other_bases: false,
        constants: "I Pi",
        ..Syntax::SCRIPT
    },
    last_result: "%",
    ..Language::USUAL
};
