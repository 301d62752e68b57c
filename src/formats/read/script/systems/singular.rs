//! The words of Singular.

use crate::formats::read::script::language::{Ending, Language, Role, Rule};
use crate::formats::read::text::syntax::{Comments, Syntax};

pub(super) const SINGULAR: Language = Language {
    name: "Singular",
    example: "ring r = 0, (x, y), lp; ideal i = x^2 - y, x*y - 1;",
    comments: Comments {
        line: &["//"],
        block: &[["/*", "*/"]],
    },
    ending: Ending::Brace,
    declarations: &[
        (Role::Ring, "ring"),
        (Role::Ideal, "ideal"),
        (Role::Same, "poly number int bigint intvec def string"),
        (
            Role::Harmless,
            "list matrix intmat module vector map link resolution",
        ),
    ],
    words: &[
        (Role::Rationals, "QQ"),
        (Role::OtherNumbers, "ZZ"),
        (Role::Ideal, "ideal"),
        (
            Role::Basis,
            "std groebner slimgb sba stdfglm stdhilb modStd nfmodStd ffmodStd fglm frwalk grwalk",
        ),
        (
            Role::Walk,
            "gwalk pwalk twalk fwalk awalk1 awalk2 rwalk prwalk frandwalk modWalk modrWalk \
             modfWalk modfrWalk",
        ),
        (Role::Saturate, "sat sat_with_exp"),
        (Role::Eliminate, "eliminate elim elim1"),
        (Role::OtherIdeal, "quotient radical intersect"),
        (Role::Carry, "imap"),
        (Role::Fetch, "fetch"),
        (Role::Use, "setring"),
        (Role::Same, "intvec"),
        (Role::Tidy, "interred simplify"),
        (
            Role::Harmless,
            "print printf size ncols dim vdim degree mult kbase lead reduce NF factorize string \
             write groebnerFan deg jet weightKB",
        ),
        (
            Role::Skip,
            "LIB option proc static example timer rtimer basering pause",
        ),
        (Role::Hint, "hilb"),
        (Role::MinimalPolynomial, "minpoly"),
        (Role::RingProperty, "noether degBound multBound"),
        (Role::Stop, "quit exit $"),
        (Role::Prime { first: 0, step: -1 }, "prime"),
    ],
    orders: &[
        (Rule::Lex, "lp"),
        (Rule::Grlex, "Dp"),
        (Rule::Grevlex, "dp"),
        (Rule::WeightedGrevlex, "wp"),
        (Rule::WeightedLex, "Wp"),
        (Rule::Weights, "a"),
        (Rule::Matrix, "M"),
        (Rule::Components, "c C L"),
    ],
    stretches_last_block: true,
    needs_ring: true,
    has_local_names: true,
    has_tuning_numbers: true,
    syntax: Syntax {
        bare_exponents: true,
        short: true,
        other_bases: false,
        small_integers: true,
        guesses_i: false,
        divides_polynomials: true,
        ..Syntax::PLAIN
    },
    ..Language::USUAL
};
