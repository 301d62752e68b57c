//! The words of Mathematica.

use crate::formats::read::script::language::{Language, Role, Rule, Setting};
use crate::formats::read::text::syntax::{Comments, Syntax};

pub(super) const MATHEMATICA: Language = Language {
    name: "Mathematica",
    example: "GroebnerBasis[{x^2 - y, x y - 1}, {x, y}]",
    signs: &[
        &["GroebnerBasis["],
        &["Solve["],
        &["NSolve["],
        &["Reduce["],
        &["Eliminate["],
        &["&&"],
    ],
    comments: Comments {
        line: &[],
        block: &[["(*", "*)"]],
    },
    respellings: &[
        ["\\[Rule]", "     ->"],
        ["\\[Equal]", "      =="],
        ["→", " ->"],
        ["First@", "      "],
        ["AbsoluteTiming@", "               "],
        ["Timing@", "       "],
    ],
    assignments: &[":=", "="],
    arrow: "->",
    conjunction: Some("&&"),
    has_brace_matrices: true,
    eliminates_second_list: true,
    delays: true,
    postfixes: "N Timing AbsoluteTiming Expand Factor Simplify FullSimplify TableForm MatrixForm \
                Column InputForm TraditionalForm",
    words: &[
        (Role::Rationals, "Rationals RationalFunctions"),
        (Role::Solutions, "Reals Complexes"),
        (
            Role::OtherNumbers,
            "Integers Primes Algebraics Booleans PositiveIntegers NonNegativeIntegers PositiveReals NonNegativeReals",
        ),
        (Role::OtherIdeal, "Eliminate"),
        (Role::Basis, "GroebnerBasis"),
        (Role::LexBasis, "Solve NSolve Reduce"),
        (Role::Append, "AppendTo"),
        (Role::Same, "Flatten"),
        (
            Role::Harmless,
            "Print Length Factor TableForm Column PolynomialReduce",
        ),
        (Role::Skip, "Clear ClearAll Remove Needs"),
        (Role::NEXT_PRIME, "NextPrime"),
        (
            Role::Timing,
            "Timing AbsoluteTiming RepeatedTiming TimeConstrained",
        ),
    ],
    orders: &[
        (Rule::Lex, "Lexicographic"),
        (Rule::Grlex, "DegreeLexicographic"),
        (Rule::Grevlex, "DegreeReverseLexicographic EliminationOrder"),
    ],
    settings: &[
        (Setting::Order, "MonomialOrder"),
        (Setting::Field, "Modulus CoefficientDomain"),
        (Setting::Ignored, "Method WorkingPrecision"),
    ],
    syntax: Syntax {
        other_bases: false,
        constants: "I Pi E",
        ..Syntax::SCRIPT
    },
    last_result: "%",
    ..Language::USUAL
};
