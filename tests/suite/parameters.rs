//! The basis for general values of the parameters, held against direct computations with values put in.

use gbwalk_tui::{Ideal, Method, Options, Polynomial, convert};
use proptest::prelude::*;
use serde_json::json;

use crate::support::{answer, output, polynomial, program, seeded, strings};
use crate::textbook::Textbook;

fn with_value(polynomials: &[String], value: i32) -> Ideal {
    let put_in = |p: &String| p.replace('z', &format!("({value})"));
    let generators: Vec<String> = polynomials.iter().map(put_in).collect();
    Ideal::parse(&json!({"variables": ["x", "y"], "generators": generators}).to_string()).unwrap()
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn values_off_the_conditions_give_a_basis(
        generators in prop::collection::vec(polynomial(3, 3, 3), 1..=3),
        method in prop::sample::select(vec![Method::Auto, Method::Standard, Method::Generic, Method::Fractal]),
    ) {
        let file = json!({"variables": ["x", "y"], "parameters": ["z"], "generators": generators});
        let ideal = Ideal::parse(&file.to_string()).unwrap();
        let basis = convert(&ideal, &Options::new(method)).unwrap();
        let general = basis.for_general_values().unwrap();
        let texts = |list: &[Polynomial]| list.iter().map(|p| ideal.format(p)).collect::<Vec<_>>();
        let textbook = Textbook {
            rows: vec![vec![1, 0], vec![0, 1]],
            characteristic: 0,
        };
        for value in -2..=2 {
            let vanishes = |p: &String| {
                with_value(std::slice::from_ref(p), value)
                    .generators()
                    .iter()
                    .all(Polynomial::is_zero)
            };
            if texts(&general.conditions).iter().any(vanishes) {
                continue;
            }
            let want = textbook.reduced_basis(with_value(&generators, value).generators());
            let got = with_value(&texts(&general.polynomials), value);
            prop_assert_eq!(&textbook.reduced_basis(got.generators()), &want);
            // As many leads, and the same ones: so it was a Gröbner basis before it was reduced.
            let leads: Vec<_> = got
                .generators()
                .iter()
                .map(|p| p.terms().map(|term| term.1).max())
                .collect();
            let direct = convert(&with_value(&generators, value), &Options::default()).unwrap();
            let direct_leads: Vec<_> = direct
                .polynomials()
                .map(|p| p.terms().map(|term| term.1).max())
                .collect();
            prop_assert_eq!(leads, direct_leads);
        }
    }
}

/// By Cramer's rule the determinant a² − 1 decides. At a = 1 the lines are one, and at a = −1 parallel.
#[test]
fn values_on_the_conditions_are_solved_anew() {
    let lines = "ring r = (0,a),(x,y),lp; ideal i = a*x + y - 1, x + a*y - 1;";
    assert_eq!(strings(&answer("run -", lines)["conditions"]), ["a^2 - 1"]);
    assert_eq!(answer("solve - --where a=1", lines)["dimension"], 1);
    assert_eq!(answer("solve - --where a=-1", lines)["dimension"], -1);
    let crossing = answer("solve - --where a=2", lines);
    assert_eq!(
        strings(&crossing["solutions"][0]["exact"])[..2],
        ["1/3", "1/3"]
    );
}

#[test]
fn the_flag_names_parameters_as_the_file_does() {
    let by_flag = answer("run - --parameters a,b", "a*x = b");
    let by_file = answer(
        "run -",
        r#"{"parameters": ["a", "b"], "generators": ["a*x - b"]}"#,
    );
    for found in [by_flag, by_file] {
        assert_eq!(strings(&found["collected"]), ["a*x - b"]);
        assert_eq!(strings(&found["conditions"]), ["a"]);
    }
}

#[test]
fn the_parameters_are_the_first_to_be_free() {
    let found = answer("solve - --parameters a,b", "x - a^2; y - a^3*b^2");
    assert_eq!(strings(&found["free"]), ["a", "b"]);
}

#[test]
fn a_quadratic_is_solved_by_the_school_formula() {
    let general = &answer("solve -", "parameters: a, b, c\na*x^2 + b*x + c")["general"];
    assert_eq!(general["formulas"][0], "x = (-b ± sqrt(b^2 - 4*a*c))/(2*a)");
    assert_eq!(strings(&general["conditions"]), ["a"]);
    let fixed = &answer(
        "solve - --where a=1",
        "parameters: a, b, c\na*x^2 + 2*b*x + c",
    )["general"];
    assert_eq!(fixed["formulas"][1], "x = -b ± sqrt(b^2 - c)");
}

#[test]
fn the_conditions_of_a_solution_are_squarefree_and_coprime() {
    let text = "parameters: a\n(a - 1)^2*y = 1\n(a^2 - 1)*x = 1";
    let general = &answer("solve -", text)["general"];
    let mut conditions = strings(&general["conditions"]);
    conditions.sort();
    assert_eq!(conditions, ["a + 1", "a - 1"]);
    assert_eq!(general["formulas"][0], "y = 1/(a^2 - 2*a + 1)");
}

#[test]
fn the_conditions_exclude_values_at_which_a_denominator_or_a_condition_vanishes() {
    for (system, excluded) in [
        ("x = a; x != 0", "a"),
        ("x/a = 1", "a"),
        ("x^2 = a; a != 1", "a - 1"),
        ("x^2 = a^2; x != 1", "a^2 - 1"),
    ] {
        let text = format!("parameters: a\n{system}");
        assert_eq!(
            strings(&answer("run -", &text)["conditions"]),
            [excluded],
            "{system}"
        );
        assert_eq!(
            strings(&answer("solve -", &text)["general"]["conditions"]),
            [excluded],
            "{system}"
        );
    }
    let general = &answer("solve -", "parameters: a, b\nx^2 = (a + 2*b)^2")["general"];
    assert_eq!(general["formulas"][0], "x = ±(a + 2*b)");
}

#[test]
fn exports_keep_parameters_as_parameters() {
    let text = "parameters: m, n\nm*u - v^2\nu*v - n";
    for format in ["singular", "macaulay2", "sage"] {
        let again = answer(
            "run -",
            &output(&format!("export - --format {format}"), text),
        );
        assert_eq!(strings(&again["parameters"]), ["m", "n"], "{format}");
        assert_eq!(again["basis"], answer("run -", text)["basis"], "{format}");
    }
    assert!(
        program(&["run", "-"], "variables: x\nk*x - 1")
            .err
            .contains("--parameters")
    );
}
