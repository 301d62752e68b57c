//! `solve` finds again the points from which an ideal was built.

use std::collections::BTreeMap;

use gbwalk_tui::{Assurance, Cancel, Ideal, Solutions, SolveOptions, solve};
use proptest::prelude::*;
use serde_json::json;

use crate::support::{answer, example, output, program, seeded, strings};

/// Points (a/4, b/4), each with the powers of x − a/4 and y − b/4 that make its ideal.
type Points = BTreeMap<[i64; 2], [usize; 2]>;

fn points() -> impl Strategy<Value = Points> {
    let power = || prop_oneof![3 => Just(1usize), 1 => 2..4usize];
    prop::collection::btree_map([-3..4i64, -3..4i64], [power(), power()], 1..5)
}

fn ideal_of_point(&[a, b]: &[i64; 2], [i, j]: &[usize; 2]) -> [String; 2] {
    [format!("(x - ({a})/4)^{i}"), format!("(y - ({b})/4)^{j}")]
}

/// Ideals with no common solution: their product is their intersection.
fn product(field: u64, factors: impl Iterator<Item = [String; 2]>) -> Ideal {
    let mut generators = vec!["1".to_string()];
    for factor in factors {
        let pairs = generators
            .iter()
            .flat_map(|g| factor.iter().map(move |other| format!("{g}*({other})")));
        generators = pairs.collect();
    }
    let file = json!({"variables": ["x", "y"], "field": field, "generators": generators});
    Ideal::parse(&file.to_string()).unwrap()
}

fn solved(ideal: &Ideal, certify: bool) -> Solutions {
    let mut options = SolveOptions::default();
    options.certify = certify;
    solve(ideal, &options, &Cancel::new()).unwrap()
}

/// Each solution as its real and imaginary parts, with its multiplicity.
fn listed(solutions: &Solutions) -> Vec<(Vec<[f64; 2]>, usize)> {
    let points = solutions.points.iter();
    points
        .map(|point| {
            let coordinates = point.coordinates.iter().map(|value| value.to_f64());
            (coordinates.collect(), point.multiplicity)
        })
        .collect()
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn chosen_points_are_found_again(real in points(), height in 1..9i64, power in 1..3usize, certify: bool) {
        // Beside them stands the pair (1 ± height·i, 2).
        let pair = [format!("((x - 1)^2 + {height}^2)^{power}"), "y - 2".into()];
        let factors = real
            .iter()
            .map(|(point, powers)| ideal_of_point(point, powers));
        let found = solved(&product(0, factors.chain([pair])), certify);
        let mut want: Vec<_> = real
            .iter()
            .map(|(point, [i, j])| (point.map(|a| [a as f64 / 4.0, 0.0]).to_vec(), i * j))
            .collect();
        want.extend([-height, height].map(|im| (vec![[1.0, im as f64], [2.0, 0.0]], power)));
        prop_assert_eq!(listed(&found), want);
        prop_assert_eq!((found.real, found.distinct), (real.len(), real.len() + 2));
        prop_assert!(!certify || found.assurance == Assurance::Certified);
        for point in found.points.iter().filter(|point| point.real) {
            prop_assert!(point.coordinates.iter().all(|value| value.exact.is_some()));
        }
    }

    #[test]
    fn chosen_points_are_found_again_in_a_prime_field(chosen in points(), p in prop::sample::select(vec![7i64, 11, 32003])) {
        // Each of these primes is 3 modulo 4, so −1 is no square.
        let beyond = ["x^2 + 1".to_string(), "y".into()];
        let factors = chosen
            .iter()
            .map(|(point, powers)| ideal_of_point(point, powers));
        let found = solved(&product(p as u64, factors.chain([beyond])), false);
        let mut got = Vec::new();
        for (coordinates, multiplicity) in listed(&found) {
            let times_four =
                |place: usize| (4 * coordinates[place][0] as i64 + 3).rem_euclid(p) - 3;
            got.push(([times_four(0), times_four(1)], multiplicity));
        }
        got.sort();
        let want: Vec<_> = chosen
            .iter()
            .map(|(point, [i, j])| (*point, i * j))
            .collect();
        prop_assert_eq!(got, want);
        prop_assert_eq!(found.distinct, chosen.len() + 2);
    }
}

#[test]
fn digits_are_those_of_the_integer_square_root() {
    let found = answer("solve - --real --digits 2000", "x^2 = 2");
    let scaled = gbwalk_tui::BigInt::from(10).pow(2 * 2000) * 2u32;
    let rounded: gbwalk_tui::BigInt = (scaled.sqrt() + 5) / 10;
    assert_eq!(
        strings(&found["solutions"][1]["re"])[0].replace('.', ""),
        rounded.to_string()
    );
}

#[test]
fn real_is_told_from_nearly_real() {
    for (sign, real) in [("+", 0), ("-", 2)] {
        let found = answer("solve -", &format!("(x - 1)^2 {sign} 10^-160; y - x"));
        assert_eq!(
            (&found["distinct"], &found["real"]),
            (&json!(2), &json!(real))
        );
        assert_ne!(found["solutions"][0], found["solutions"][1]);
    }
}

#[test]
fn none_and_infinitely_many_are_said() {
    let none = answer("solve -", "x*y = 1; x = 0");
    assert_eq!(
        (&none["dimension"], &none["solutions"]),
        (&json!(-1), &json!([]))
    );
    let circle = "x^2 + y^2 = 25";
    let many = answer("solve -", circle);
    assert_eq!(
        (&many["dimension"], &many["free"]),
        (&json!(1), &json!(["y"]))
    );
    assert!(output("solve -", circle).contains("--where y="));
    let fixed = answer("solve - --where y=3", circle);
    assert_eq!(strings(&fixed["solutions"][0]["exact"]), ["-4", "3"]);
}

/// The counts are those that msolve gives.
#[test]
fn benchmark_systems_have_their_known_counts() {
    for (name, distinct, real) in [("kats7", 64, 32), ("noon5", 233, 11), ("cyclic6", 156, 24)] {
        let found = answer("solve - --real", &example(name));
        assert_eq!(
            (&found["distinct"], &found["real"]),
            (&json!(distinct), &json!(real)),
            "{name}"
        );
    }
}

#[test]
fn high_degrees_and_multiplicities_are_no_burden() {
    let few = answer("solve - --certify", "x^100000 = 1; x^2 = 1");
    assert_eq!(
        (&few["distinct"], &few["assurance"]),
        (&json!(2), &json!("certified"))
    );
    let halves = answer("solve - --certify", "2^1000*x^1000 = 1; 4*x^2 = 1");
    assert_eq!(strings(&halves["solutions"][0]["exact"]), ["-1/2"]);
    let one = answer("solve -", "x; y^2000");
    assert_eq!(one["solutions"][0]["multiplicity"], 2000);
}

#[test]
fn a_decimal_comma_is_not_taken_for_two_equations() {
    let ran = program(&["solve", "-", "--where", "x=1,5"], "x^2 = 9/4; y = x");
    assert_eq!(ran.status, 2);
    assert!(ran.err.contains("`5` holds no variable"), "{}", ran.err);
}

#[test]
fn a_digit_beside_a_tie_is_decided() {
    let first_coordinates = |system: &str, part: &str| {
        let found = answer("solve - --digits 1", &format!("variables: x, y\n{system}"));
        let solutions = found["solutions"].as_array().unwrap().iter();
        let shown = solutions.map(|solution| solution[part][0].as_str().unwrap().to_string());
        shown
            .collect::<std::collections::BTreeSet<_>>()
            .into_iter()
            .collect::<Vec<_>>()
    };
    // At the two real solutions, x is a little below and a little above 0.15.
    let found = answer(
        "solve - --digits 1 --real",
        "variables: x, y\ny^40 - 2; x - 15/100 - y/10^400",
    );
    assert_eq!(
        [0, 1].map(|k| found["solutions"][k]["re"][0].clone()),
        ["0.1", "0.2"]
    );
    // The real part of 0.25 ± i lies on the tie, and gets the digit that says so.
    assert_eq!(first_coordinates("(x - 1/4)^2 + 1; y", "re"), ["0.25"]);
}

#[test]
fn multiple_solutions_of_a_larger_system_are_counted() {
    // Singular gave the vdim of the ideal, and of it with the squarefree parts of its eliminants.
    let quadrics = "x0^2+x1*x2+x1; x1^2+x2*x3+2*x2; x2^2+x3*x4+3*x3; x3^2+x4*x5+4*x4; x4^2+x5*x0+5*x5; x5^2+x0^2+x0*x1";
    for (field, distinct) in [(0, 63), (2, 47), (7, 61)] {
        let found = answer(&format!("solve - --field {field}"), quadrics);
        assert_eq!(
            [&found["distinct"], &found["with_multiplicity"]],
            [distinct, 64]
        );
    }
}

#[test]
fn multiple_solutions_are_certified() {
    // Singular counts 30 solutions, and 7 for the radical.
    let system = "(x^2-x+2y)^2*(x^2+y+2)^2; (x^2+2x+2y+2)*(-x+y+1)^3";
    let found = answer("solve - --certify", system);
    assert_eq!([&found["distinct"], &found["with_multiplicity"]], [7, 30]);
    assert_eq!(found["assurance"], "certified");
}

#[test]
fn a_slice_has_as_many_points_as_the_degree_and_follows_its_seed() {
    let twisted_cubic = "y = x^2; z = x^3";
    let sliced = |seed: u32| answer(&format!("solve - --slice --seed {seed}"), twisted_cubic);
    assert_eq!(sliced(1)["with_multiplicity"], 3);
    assert_eq!(sliced(1), sliced(1));
    assert_ne!(sliced(1)["slice"], sliced(2)["slice"]);
    let cut = format!(
        "{twisted_cubic}; {}",
        sliced(1)["slice"][0].as_str().unwrap()
    );
    assert_eq!(answer("solve -", &cut)["solutions"], sliced(1)["solutions"]);
}

/// Each of these takes minutes, so only polling can end it.
#[test]
fn long_searches_for_roots_heed_the_time_limit() {
    for field in ["2^255 - 19", "2^521 - 1"] {
        let ideal = format!("field: {field}\nx^20000 - x - 1");
        assert_eq!(
            program(&["solve", "-", "--timeout", "0.5"], ideal).status,
            3
        );
    }
}

#[test]
fn the_limit_on_solutions_leaves_out_their_conjugates() {
    let told = program(&["solve", "-"], "field: GF(4)\nx^40000 + a").err;
    assert!(told.contains("there are 40000 solutions"), "{told}");
    let found = answer("solve -", "field: GF(2^20)\nx^1501 + a*x^1500");
    assert_eq!(found["with_multiplicity"], 1501);
}
