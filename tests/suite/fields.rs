//! Long primes, and fields with algebraic numbers.

use gbwalk_tui::{Ideal, Method, Options, convert};

use crate::support::{METHODS, answer, program, strings};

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
