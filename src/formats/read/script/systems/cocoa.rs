//! The words of CoCoA.

use crate::formats::read::script::language::{Ending, Language, Role, Rule};
use crate::formats::read::text::syntax::Comments;

pub(super) const COCOA: Language = Language {
    name: "CoCoA",
    example: "use R ::= QQ[x, y], lex; I := ideal(x^2 - y, x*y - 1); ReducedGBasis(I);",
    signs: &[
        &["::="],
        &["GBasis("],
        &["ReducedGBasis("],
        &["use QQ[", ":="],
        &["use ZZ/(", ":="],
    ],
    comments: Comments {
        line: &["--", "//"],
        block: &[["/*", "*/"]],
    },
    respellings: &[["::=", " :="]],
    ending: Ending::Nothing,
    assignments: &[":="],
    words: &[
        (Role::Rationals, "QQ"),
        (Role::OtherNumbers, "ZZ"),
        (Role::Use, "use Use"),
        (Role::Ideal, "ideal Ideal"),
        (Role::Basis, "GBasis ReducedGBasis"),
        (Role::Eliminate, "elim Elim"),
        (Role::Saturate, "saturate Saturation"),
        (Role::OtherIdeal, "colon radical intersection homog"),
        (Role::Same, "gens"),
        (
            Role::Harmless,
            "print println PrintLn indent len dim multiplicity LT NF IsZeroDim",
        ),
        (Role::Stop, "quit ciao"),
        (Role::NEXT_PRIME, "NextPrime"),
        (Role::PREVIOUS_PRIME, "PrevPrime"),
        (Role::Timing, "time"),
    ],
    orders: &[
        (Rule::Lex, "lex Lex"),
        (Rule::Grlex, "deglex DegLex"),
        (Rule::Grevlex, "degrevlex DegRevLex"),
    ],
    has_trailing_order: true,
    needs_ring: true,
    last_result: "It",
    ..Language::USUAL
};
