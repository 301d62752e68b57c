//! The words of OSCAR and other packages for Julia.

use crate::formats::read::script::language::{Language, Role, Rule, Setting};
use crate::formats::read::text::syntax::{Comments, Slashes, Syntax};

pub(super) const OSCAR: Language = Language {
    name: "OSCAR",
    example: "R, (x, y) = polynomial_ring(QQ, [:x, :y]); I = ideal(R, [x^2 - y, x*y - 1])",
    signs: &[
        &["polynomial_ring("],
        &["using "],
        &["QQ[:"],
        &["graded_polynomial_ring("],
        &["PolynomialRing(", "=>"],
        &["groebner_walk("],
        &["@polyvar"],
        &["@var "],
        &[") = PolynomialRing("],
        &[") = QQ["],
    ],
    comments: Comments {
        line: &["#"],
        block: &[["#=", "=#"]],
    },
    respellings: &[["$", " "]],
    words: &[
        (Role::Rationals, "QQ"),
        (Role::PrimeField, "fpField"),
        (Role::FiniteField, "GF finite_field"),
        (Role::Fractions, "fraction_field"),
        (Role::FunctionField, "rational_function_field"),
        (Role::OtherNumbers, "ZZ"),
        (
            Role::Ring,
            "polynomial_ring PolynomialRing graded_polynomial_ring",
        ),
        (Role::Symbols, "@polyvar @var @variables"),
        (Role::Saturate, "saturation"),
        (Role::Ideal, "ideal Ideal System"),
        (Role::Basis, "groebner fglm"),
        (
            Role::DefaultBasis,
            "groebner_basis standard_basis groebner_basis_f4",
        ),
        (Role::Eliminate, "eliminate"),
        (Role::OtherIdeal, "quotient radical intersect"),
        (Role::LexBasis, "groebner_walk solve symbolic_solve"),
        (Role::Append, "push! append!"),
        (Role::Same, "gens collect matrix"),
        (
            Role::Harmless,
            "print println display length dim degree normal_form leading_ideal @show groebner_fan",
        ),
        (Role::Skip, "using import set_verbosity_level end"),
        (Role::NEXT_PRIME, "next_prime nextprime"),
        (Role::Timing, "@time @timev @btime @elapsed"),
        (Role::Carry, "grade"),
    ],
    orders: &[
        (Rule::Lex, "lex Lex"),
        (Rule::Grlex, "deglex DegLex"),
        (Rule::Grevlex, "degrevlex DegRevLex"),
        (Rule::OfRing, "default_ordering"),
        (Rule::WeightedGrevlex, "wdegrevlex"),
        (Rule::WeightedLex, "wdeglex"),
        (Rule::Weights, "weight_ordering"),
        (Rule::Matrix, "matrix_ordering"),
    ],
    settings: &[
        (
            Setting::Order,
            "ordering internal_ordering destination_ordering",
        ),
        (Setting::Degrees, "weights"),
        (Setting::Start, "start_ordering"),
        (
            Setting::Ignored,
            "algorithm complete_reduction cached info_level nr_thrds max_nr_pairs initial_hts la_option \
             loglevel seed certify threaded",
        ),
    ],
    has_target_first: true,
    has_rows: true,
    syntax: Syntax {
        slashes: Slashes::Fraction,
        tight_products: true,
        constants: "im pi",
        ..Syntax::SCRIPT
    },
    last_result: "ans",
    default_order: Rule::OfRing,
    ..Language::USUAL
};
