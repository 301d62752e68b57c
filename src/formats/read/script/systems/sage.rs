//! The words of Sage.

use crate::formats::read::script::language::{Language, Role, Rule, Setting};
use crate::formats::read::text::syntax::{Comments, Syntax};

pub(super) const SAGE: Language = Language {
    name: "Sage",
    example: "R.<x, y> = PolynomialRing(QQ, order='lex'); I = R.ideal(x^2 - y, x*y - 1)",
    signs: &[
        &["PolynomialRing("],
        &["BooleanPolynomialRing("],
        &[".<"],
        &["var('"],
        &["var(\""],
        &[".groebner_basis("],
        &[".ideal("],
        &["QQ['"],
        &["QQ[\""],
        &["sage.all"],
    ],
    comments: Comments {
        line: &["#"],
        block: &[["\"\"\"", "\"\"\""]],
    },
    respellings: &[
        ["%time ", "      "],
        ["%timeit ", "        "],
        ["%%time", "      "],
    ],
    joiner: Some("+"),
    words: &[
        (Role::Rationals, "QQ RationalField Rationals"),
        (Role::PrimeField, "Zmod Integers IntegerModRing"),
        (Role::FiniteField, "GF FiniteField"),
        (Role::Fractions, "fraction_field FractionField Frac"),
        (Role::BooleanRing, "BooleanPolynomialRing"),
        (Role::OtherNumbers, "ZZ RR CC RDF CDF AA QQbar"),
        (Role::Ring, "PolynomialRing"),
        (Role::Symbols, "var"),
        (Role::Saturate, "saturation"),
        (Role::Ideal, "ideal Ideal"),
        (Role::Basis, "groebner_basis"),
        (Role::LexBasis, "transformed_basis solve"),
        (Role::Carry, "change_ring"),
        (Role::Append, "append extend"),
        (Role::Same, "gens list tuple Sequence matrix Matrix"),
        (
            Role::Harmless,
            "print show latex len dimension vector_space_dimension variety reduce \
             inject_variables groebner_fan",
        ),
        (Role::Eliminate, "elimination_ideal"),
        (Role::OtherIdeal, "quotient radical intersection homogenize"),
        (Role::Skip, "import from reset set_verbose"),
        (Role::NEXT_PRIME, "next_prime next_probable_prime"),
        (Role::PREVIOUS_PRIME, "previous_prime"),
        (Role::Timing, "time timeit"),
        (Role::Generator, "gen"),
    ],
    orders: &[
        (Rule::Lex, "lex"),
        (Rule::Grlex, "deglex"),
        (Rule::Grevlex, "degrevlex"),
        (Rule::WeightedGrevlex, "wdegrevlex"),
        (Rule::WeightedLex, "wdeglex"),
        (Rule::Matrix, "M matrix Matrix"),
        (Rule::Product, "TermOrder"),
    ],
    settings: &[
        (Setting::Order, "order"),
        (Setting::Variables, "names"),
        (
            Setting::Ignored,
            "algorithm implementation sparse prot solution_dict",
        ),
    ],
    first_index: 0,
    syntax: Syntax {
        applies_by_brackets: true,
        constants: "I i pi e",
        ..Syntax::SCRIPT
    },
    ..Language::USUAL
};
