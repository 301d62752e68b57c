//! The words of Macaulay2.

use crate::formats::read::script::language::{Language, Role, Rule, Setting};
use crate::formats::read::text::syntax::{Comments, Syntax};

pub(super) const MACAULAY2: Language = Language {
    name: "Macaulay2",
    example: "R = QQ[x, y, MonomialOrder => Lex]; I = ideal(x^2 - y, x*y - 1)",
    signs: &[
        &["QQ["],
        &["ZZ["],
        &["RR["],
        &["CC["],
        &["ZZ/", "["],
        &["ZZ /", "["],
        &["GF", "[", "ideal"],
        &["QQ", "[", "ideal"],
        &["needsPackage"],
    ],
    comments: Comments {
        line: &["--"],
        block: &[["-*", "*-"], ["///", "///"]],
    },
    assignments: &[":=", "="],
    arrow: "=>",
    joiner: Some("|"),
    words: &[
        (Role::Rationals, "QQ"),
        (Role::FiniteField, "GF"),
        (Role::Fractions, "frac"),
        (Role::OtherNumbers, "ZZ RR CC"),
        (Role::Saturate, "saturate"),
        (Role::Ideal, "ideal"),
        (Role::Basis, "gb groebnerBasis groebnerWalk fglm"),
        (Role::Eliminate, "eliminate"),
        (Role::OtherIdeal, "quotient radical intersect homogenize"),
        (Role::Carry, "sub substitute newRing"),
        (Role::Use, "use"),
        (Role::Tidy, "trim mingens"),
        (
            Role::Same,
            "gens generators matrix flatten entries transpose toList",
        ),
        (
            Role::Harmless,
            "print toString netList describe dim codim degree numgens leadTerm betti res isPrime \
             primaryDecomposition decompose hilbertPolynomial hilbertSeries gfan",
        ),
        (
            Role::Skip,
            "restart clearAll needsPackage loadPackage installPackage setRandomSeed oo",
        ),
        (Role::Stop, "end exit quit"),
        (Role::Prime { first: 0, step: 1 }, "nextPrime"),
        (Role::Timing, "time elapsedTime timing elapsedTiming"),
    ],
    orders: &[
        (Rule::Lex, "Lex LexSmall LexTiny"),
        (Rule::Grlex, "GLex"),
        (Rule::Grevlex, "GRevLex GRevLexSmall GRevLexTiny"),
        (Rule::Weights, "Weights"),
        (Rule::Eliminate, "Eliminate"),
        (Rule::GrevlexBlocks, "ProductOrder"),
        (Rule::Components, "Position MonomialSize"),
    ],
    settings: &[
        (Setting::Order, "MonomialOrder"),
        (Setting::Weights, "Weights"),
        (Setting::Degrees, "Degrees"),
        (
            Setting::Ignored,
            "MonomialSize Strategy Algorithm ChangeMatrix Syzygies",
        ),
    ],
    needs_ring: true,
    has_short_strings: true,
    first_index: 0,
    syntax: Syntax {
        stars: false,
        constants: "ii pi",
        ..Syntax::SCRIPT
    },
    last_result: "oo",
    default_order: Rule::OfRing,
    ..Language::USUAL
};
