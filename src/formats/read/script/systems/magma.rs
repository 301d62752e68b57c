//! The words of Magma.

use crate::formats::read::script::language::{Ending, Language, Role, Rule};
use crate::formats::read::text::syntax::Comments;

pub(super) const MAGMA: Language = Language {
    name: "Magma",
    example: "P<x, y> := PolynomialRing(Rationals(), 2); I := ideal<P | x^2 - y, x*y - 1>;",
    signs: &[
        &["ideal<", "|"],
        &[":=", "PolynomialRing("],
        &[":=", "PolynomialAlgebra("],
        &[":=", "BooleanPolynomialRing("],
    ],
    comments: Comments {
        line: &["//"],
        block: &[["/*", "*/"]],
    },
    respellings: &[["->", "->"], ["<", "("], [">", ")"], ["|", ","]],
    ending: Ending::Nothing,
    assignments: &[":="],
    arrow: ":=",
    words: &[
        (Role::Rationals, "RationalField Rationals"),
        (Role::FiniteField, "GF FiniteField GaloisField"),
        (Role::Fractions, "FieldOfFractions"),
        (Role::FunctionField, "FunctionField RationalFunctionField"),
        (Role::BooleanRing, "BooleanPolynomialRing"),
        (Role::Ring, "PolynomialRing PolynomialAlgebra"),
        (Role::Saturate, "Saturation"),
        (Role::Ideal, "ideal Ideal"),
        (Role::Basis, "GroebnerBasis Groebner"),
        (
            Role::OtherIdeal,
            "EliminationIdeal ColonIdeal IdealQuotient Radical",
        ),
        (Role::Fetch, "ChangeOrder"),
        (Role::Same, "Basis"),
        (
            Role::Harmless,
            "print printf Dimension Variety VarietySequence NormalForm IsZeroDimensional",
        ),
        (Role::Skip, "SetVerbose SetNthreads SetSeed clear"),
        (Role::Stop, "quit exit"),
        (Role::NEXT_PRIME, "NextPrime"),
        (Role::PREVIOUS_PRIME, "PreviousPrime"),
        (Role::Timing, "time"),
    ],
    orders: &[
        (Rule::Lex, "lex"),
        (Rule::Grlex, "glex"),
        (Rule::Grevlex, "grevlex"),
        (Rule::WeightedGrevlex, "grevlexw"),
        (Rule::GrevlexBlocks, "elim"),
        (Rule::Matrix, "weight"),
    ],
    default_order: Rule::Lex,
    needs_ring: true,
    ..Language::USUAL
};
