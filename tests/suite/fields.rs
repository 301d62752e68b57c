//! Long primes, and fields with algebraic numbers.

use gbwalk_tui::{Ideal, Method, Options, convert};

use crate::support::{METHODS, answer, output, program, session, strings, usual_basis};

const CURVES: &str = "variables: x, y, z\nx^2 + 3*y*z - 2\ny^2 - 5*x*z + 1\n7*z - x - y\n";

/// The lex basis of `CURVES` over Q, by Singular.
const CURVES_BY_LEX: [&str; 3] = [
    "z^4-61/602*z^2+9/4816",
    "y-301/3*z^3+59/12*z",
    "x+301/3*z^3-143/12*z",
];

#[test]
fn every_method_gives_the_rational_basis_modulo_a_long_prime() {
    for prime in [
        "0xFFFFFFFF00000001",
        "2^64 - 59",
        "2^127 - 1",
        "2^255 - 19",
        "2^607 - 1",
    ] {
        let text = format!("{CURVES}field: {prime}");
        let ideal = Ideal::parse(&text).unwrap();
        let read = |text: &str| ideal.parse_polynomial(text).unwrap();
        for method in METHODS.into_iter().chain(["fglm"]) {
            let found = strings(&answer(&format!("run - -m {method}"), &text)["basis"]);
            let found: Vec<_> = found.iter().map(|p| read(p)).collect();
            assert_eq!(found, CURVES_BY_LEX.map(read), "{method} modulo {prime}");
        }
    }
}

#[test]
fn a_long_prime_keeps_the_leading_terms_of_a_dense_system() {
    let leading_terms = |field: &str| {
        let text = program(
            &["export", "-", "--field", field],
            program(&["example", "katsura", "7"], "").out,
        )
        .out;
        let basis = convert(&Ideal::parse(&text).unwrap(), &Options::new(Method::Auto)).unwrap();
        let leading = basis
            .polynomials()
            .map(|p| p.terms().next().unwrap().1.to_vec());
        leading.collect::<Vec<_>>()
    };
    for prime in ["0xFFFFFFFF00000001", "2^255 - 19"] {
        assert_eq!(leading_terms(prime), leading_terms("32003"));
    }
}

#[test]
fn roots_are_found_modulo_a_long_prime() {
    // The square root of −1 that RFC 8032 uses.
    let root = "19681161376707505956807079304988542015446066515923890162744021073123829784752";
    let found = answer("solve -", "field: 2^255 - 19\n(x^2 + 1)^2");
    assert_eq!(found["solutions"][0]["exact"][0], root);
    assert_eq!(found["solutions"][0]["multiplicity"], 2);
    assert_eq!(found["real"], 2);
    let prime = "57896044618658097711785492504343953926634992332820282019728792003956564819949";
    assert_eq!(found["field"], prime);
}

#[test]
fn a_long_characteristic_must_be_a_prime_of_at_most_1024_bits() {
    for (field, cause) in [
        ("2^128 + 1", "not prime"),
        ("2^1279 - 1", "more than 1024 bits"),
    ] {
        let error = Ideal::parse(&format!("field: {field}\nx")).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
}

fn assert_basis(command: &str, text: &str, expected: &[&str]) {
    let ideal = Ideal::parse(text).unwrap();
    let read = |text: &str| ideal.parse_polynomial(text).unwrap();
    let found = strings(&answer(command, text)["basis"]);
    let found: Vec<_> = found.iter().map(|p| read(p)).collect();
    let expected: Vec<_> = expected.iter().map(|p| read(p)).collect();
    assert_eq!(found, expected, "{command} on {text}");
}

#[test]
fn every_method_gives_the_basis_of_singular_over_an_extension() {
    let cubic =
        r#"{"algebraic": {"a": "a^3 - a - 1"}, "generators": ["x^2 + a*y - 1", "x*y - a^2"]}"#;
    for method in METHODS.into_iter().chain(["fglm"]) {
        let command = format!("run - -m {method}");
        assert_basis(
            &command,
            cubic,
            &["y^3+(-a^2+1)*y^2+(a+1)", "x+(a^2-1)*y^2+(a^2-a-1)*y"],
        );
        assert_basis(
            &command,
            "field: GF(8)\nx^2 + a*y + 1\nx*y + a^2",
            &["y^3+(a^2+1)*y^2+(a+1)", "x+(a^2+1)*y^2+(a^2+a+1)*y"],
        );
    }
}

#[test]
fn a_square_root_is_read_in_every_spelling() {
    let expected = ["y^3+(-1/3*a)*y^2+(1/36*a)", "x+6*y^2+(-2*a)*y"];
    for text in [
        "x^2 + sqrt(3)*y = 1; sqrt(12)*x*y = 1",
        "x^2 + √3 y = 1; 2*3^(1/2)*x*y = 1",
        "$x^2 + \\sqrt{3} y = 1, \\quad xy = \\frac{1}{2\\sqrt{3}}$",
        "GroebnerBasis[{x^2 + Sqrt[3] y - 1, x y - Sqrt[1/12]}, {x, y}]",
    ] {
        let named = expected.map(|p| p.replace('a', "sqrt(3)"));
        assert_basis("run -", text, &named.each_ref().map(String::as_str));
    }
    assert_basis(
        "run -",
        "ring r = (0,a),(x,y),lp; minpoly = a2-3; ideal i = x2+a*y-1, 2a*x*y-1;",
        &expected,
    );
}

#[test]
fn radicals_that_depend_on_others_add_nothing_to_the_field() {
    let ideal =
        Ideal::parse("x = sqrt(2)*sqrt(6) - 2*sqrt(3) + sqrt(-4)^2 + cbrt(4) - cbrt(2)^2").unwrap();
    assert_eq!(
        ideal.algebraic_numbers(),
        ["sqrt(2)", "sqrt(6)", "i", "cbrt(4)"]
    );
    assert_eq!(usual_basis(&ideal).last().unwrap(), "x + 4");
}

#[test]
fn each_solution_is_listed_once_for_the_positive_root_and_plus_i() {
    let found = answer("solve - --digits 7", "x = 1 + sqrt(2); y^2 = x");
    assert_eq!((&found["distinct"], &found["real"]), (&2.into(), &2.into()));
    assert_eq!(
        strings(&found["solutions"][1]["re"]),
        ["2.414214", "1.553774"]
    );
    let found = answer(
        "solve - --digits 3",
        "variables: x, y\n(x - 2*i)^2*(x - 1)\ny = i*i",
    );
    assert_eq!(
        (&found["with_multiplicity"], &found["real"]),
        (&3.into(), &1.into())
    );
    assert_eq!(found["solutions"][1]["im"][0], "2.00");
    assert_eq!(
        answer("info -", "x^2 = sqrt(2); y^3 = sqrt(3)")["solutions"],
        "6"
    );
}

#[test]
fn solutions_are_found_in_a_field_of_prime_power_order() {
    // In GF(4), a² = a + 1 and a³ = 1.
    let found = answer(
        "solve -",
        "L.<g> = GF(4)\nR.<x,y> = L[]\nR.ideal((x^3 - 1)*(x - g), y - x^2)",
    );
    let points = found["solutions"].as_array().unwrap().iter();
    let points: Vec<_> = points
        .map(|point| {
            (
                strings(&point["re"]).join(", "),
                point["multiplicity"].as_u64().unwrap(),
            )
        })
        .collect();
    assert_eq!(
        points,
        [
            ("g, g + 1".into(), 2),
            ("1, 1".into(), 1),
            ("g + 1, g".into(), 1)
        ]
    );
    assert_eq!(answer("solve -", "field: GF(9)\nx^2 = a")["real"], 0);
}

#[test]
fn numbers_that_make_no_field_are_refused() {
    for (text, cause) in [
        ("algebraic: a^4 + 4\nx - a", "reducible over Q"),
        ("algebraic: a^2 - 4\nx - a", "reducible over Q"),
        (
            "algebraic: a^2 + a + 1, b^2 + 3\nx - a",
            "field of the others",
        ),
        ("algebraic: a^2 - 2, b^2 - 8\nx - a", "field of the others"),
        (
            "field: 7\nalgebraic: a^2 - 2\nx - a",
            "reducible over GF(7)",
        ),
        ("field: 7\nx - sqrt(3)", "finite field"),
        ("R.<x> = Zmod(4)[]\nR.ideal(x)", "not prime"),
    ] {
        let error = Ideal::parse(text).unwrap_err().to_string();
        assert!(error.contains(cause), "{text}: {error}");
    }
}

#[test]
fn algebraic_numbers_survive_exports_elimination_and_sessions() {
    let text = "x^2 + y^2 = 1; y = sqrt(3)*x; z = x/y";
    let basis = answer("run -", text)["basis"].clone();
    for format in ["json", "text"] {
        assert_eq!(
            answer(
                "run -",
                &output(&format!("export - --format {format}"), text)
            )["basis"],
            basis
        );
    }
    let rest = output("eliminate - x,y", text);
    assert_eq!(
        strings(&answer("run -", &rest)["basis"]),
        ["z - 1/3*sqrt(3)"]
    );
    output("verify -", &session("-m standard", text));
}

#[test]
fn rings_of_other_kinds_come_down_to_generators() {
    for (text, basis) in [
        // The twisted cubic.
        (
            "2 4\n1 1 1 1\n0 1 2 3",
            &["x2*x4 - x3^2", "x1*x4 - x2*x3", "x1*x3 - x2^2"][..],
        ),
        (
            "B.<u,v> = BooleanPolynomialRing()\nB.ideal(u*v + 1)",
            &["v + 1", "u + 1"],
        ),
        (
            "use S ::= QQ[u,v], lex; J := ideal(u^2 - v, v - 4); GBasis(J);",
            &["v - 4", "u^2 - 4"],
        ),
        (
            "using\u{A0}Symbolics\n@variables u\u{A0}v\nsymbolic_solve([u^2 ~ v, v ~ 4], [u, v])",
            &["v - 4", "u^2 - 4"],
        ),
    ] {
        assert_basis("run -", text, basis);
    }
}
