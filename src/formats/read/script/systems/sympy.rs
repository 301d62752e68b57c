//! The words of SymPy.

use crate::formats::read::script::language::{Language, Role, Rule, Setting};
use crate::formats::read::text::syntax::{Comments, Syntax};

pub(super) const SYMPY: Language = Language {
    name: "SymPy",
    example: "x, y = symbols('x y'); groebner([x**2 - y, x*y - 1], x, y, order='lex')",
    signs: &[
        &["sympy"],
        &["symbols("],
        &["Symbol("],
        &["groebner("],
        &["GroebnerBasis("],
        &["solve("],
        &["nonlinsolve("],
        &["solve_poly_system("],
    ],
    comments: Comments {
        line: &["#"],
        block: &[["\"\"\"", "\"\"\""]],
    },
    respellings: &[
        ["%time ", "      "],
        ["%timeit ", "        "],
        ["%%time", "      "],
        ["sympy.", "      "],
        ["sp.", "   "],
        ["sym.", "    "],
        ["smp.", "    "],
        ["S.Half", "(1/2) "],
    ],
    joiner: Some("+"),
    words: &[
        (Role::Rationals, "QQ ZZ"),
        (Role::PrimeField, "GF FF"),
        (Role::Ring, "ring"),
        (Role::Symbols, "symbols Symbol var"),
        (Role::Basis, "groebner GroebnerBasis fglm"),
        (
            Role::LexBasis,
            "solve nonlinsolve solve_poly_system solve_triangulated",
        ),
        (Role::Append, "append extend"),
        (Role::Same, "list tuple Matrix sympify parse_expr"),
        (Role::Harmless, "print pprint display latex len"),
        (Role::Skip, "import from init_printing"),
        (Role::NEXT_PRIME, "nextprime"),
        (Role::PREVIOUS_PRIME, "prevprime"),
    ],
    orders: &[
        (Rule::Lex, "lex"),
        (Rule::Grlex, "grlex"),
        (Rule::Grevlex, "grevlex"),
    ],
    settings: &[
        (Setting::Order, "order"),
        (Setting::Field, "modulus domain"),
        (Setting::Variables, "gens"),
        (
            Setting::Ignored,
            "method dict set polys field symmetric extension",
        ),
    ],
    default_order: Rule::Lex,
    sorts_symbols: true,
    first_index: 0,
    syntax: Syntax {
        constants: "I E pi",
        ..Syntax::SCRIPT
    },
    ..Language::USUAL
};
