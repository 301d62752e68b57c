//! The quick ways to a basis: `auto`'s race, long steps, sparse FGLM, random combinations of rows, curves and lattices.

use gbwalk_tui::{Ideal, Method, Options, convert};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::support::{
    NAMES, answer, basis, example, file, output, polynomial, program, seeded, session, strings,
    usual_basis,
};
use crate::textbook::Textbook;

/// The grevlex basis of this is out of reach, and the generators are a lex basis as they stand.
fn substitutions() -> String {
    let powers = ["t^40 + t^3 + 1", "t^41 - t^7", "t^43 + 2*t^11", "t^47 - t"];
    let equations = ["a", "b", "c", "d"].iter().zip(powers);
    let generators: Vec<_> = equations
        .map(|(name, p)| format!("{name} - ({p})"))
        .collect();
    json!({"variables": ["a", "b", "c", "d", "t"], "generators": generators}).to_string()
}

#[test]
fn auto_does_without_a_start_basis_that_it_does_not_need() {
    for options in ["--threads 1", "--threads 2 --field 32003"] {
        let found = answer(&format!("run - {options}"), &substitutions());
        assert_eq!(found["method"], "f4");
        assert_eq!(
            strings(&found["basis"]),
            [
                "d - t^47 + t",
                "c - t^43 - 2*t^11",
                "b - t^41 + t^7",
                "a - t^40 - t^3 - 1"
            ]
        );
    }
}

#[test]
fn a_race_is_saved_as_the_run_of_its_winner() {
    for options in ["--field 32003", "--field 32003 --threads 1", "--field 0"] {
        let saved = session(options, &example("cyclic6"));
        assert!(saved.contains("auto takes"));
        assert_eq!(answer("verify -", &saved)["right"], true);
    }
}

#[test]
fn a_time_limit_stops_all_routes() {
    let ran = program(
        &["run", "benches/ideals/kats12.json", "--timeout", "0.3"],
        "",
    );
    assert_eq!((ran.status, ran.out.as_str()), (3, ""));
}

/// Modulo x − 2y each x is 2y, and 2 has the order 5 modulo 31. Modulo x² + x + 1, the cube of x is 1.
#[test]
fn high_powers_are_reduced_at_once() {
    for method in ["f4", "buchberger", "auto"] {
        let command = format!("run - -m {method} --field 31");
        assert_eq!(
            output(&command, "x - 2*y; x^1000000000 - 3"),
            "y^1000000000 - 3\nx - 2*y\n"
        );
        assert_eq!(
            output(&command, "variables: y, x\nx^2 + x + 1; y - x^1000000000"),
            "x^2 + x + 1\ny - x\n"
        );
    }
}

/// The normal form of tᵇ is the way to pay b with the least t, then the least a, and so on.
#[test]
fn the_basis_of_a_knapsack_pays_each_amount_as_a_search_does() {
    let coins = [1, 23, 24, 67, 112];
    let text = "variables: t, a, b, c, d\na - t^23; b - t^24; c - t^67; d - t^112";
    let ideal = Ideal::parse(text).unwrap();
    let mut best = vec![[0u32; 5]];
    for amount in 1..=8000usize {
        let ways = (0..5).filter(|&coin| coins[coin] <= amount).map(|coin| {
            let mut way = best[amount - coins[coin]];
            way[coin] += 1;
            way
        });
        best.push(ways.min().unwrap());
    }
    let mut rules = Vec::new();
    for line in output("run -", text).lines() {
        let binomial = ideal.parse_polynomial(line).unwrap();
        let mut ways: Vec<Vec<u32>> = binomial.terms().map(|term| term.1.to_vec()).collect();
        ways.sort();
        let amount: usize = ways[1]
            .iter()
            .zip(coins)
            .map(|(&e, coin)| e as usize * coin)
            .sum();
        assert_eq!(ways[0], best[amount], "{line}");
        rules.push(ways.remove(1));
    }
    // One more coin on a best way is a best way again, unless a lead divides it.
    for (amount, coin) in (0..7800).flat_map(|amount| (0..5).map(move |coin| (amount, coin))) {
        let mut way = best[amount];
        way[coin] += 1;
        let is_reducible = rules
            .iter()
            .any(|lead| lead.iter().zip(way).all(|(&a, b)| a <= b));
        assert_eq!(is_reducible, way != best[amount + coins[coin]]);
    }
}

#[test]
fn sparse_fglm_agrees_with_a_walk() {
    for field in ["0", "32003", "2147483647"] {
        let by = |method| {
            answer(
                &format!("run - -m {method} --field {field}"),
                &example("kats7"),
            )
        };
        let sparse = by("fglm");
        assert!(sparse["notes"].to_string().contains("sparse"));
        assert_eq!(sparse["basis"], by("alt2")["basis"]);
    }
}

/// The ideal is symmetric, so its last variable does not determine the others.
#[test]
fn dense_fglm_agrees_with_a_walk() {
    for field in [2, 3, 7, 32003, 65521] {
        let by = |method| {
            output(
                &format!("run - -m {method} --field {field}"),
                &example("noon5"),
            )
        };
        assert!(by("fglm") == by("alt2"), "{field}");
    }
}

#[test]
fn thinned_matrices_are_declared_and_certify_does_without_them() {
    let ideal = file("benches/ideals/kats10.json");
    let mut assurances = Vec::new();
    for field in [3, 32003, 32771, 2_147_483_647] {
        let command = format!("run - -m f4 --to grevlex --field {field}");
        let usual = answer(&command, &ideal);
        let certified = answer(&format!("{command} --certify"), &ideal);
        assert_eq!(usual["basis"], certified["basis"]);
        assert_eq!(certified["assurance"], "exact");
        assurances.push(usual["assurance"].clone());
    }
    assert_eq!(assurances[1..], ["probable"; 3]);
}

#[test]
fn the_random_walk_follows_its_seed_and_takes_the_shortest_forms() {
    let choices = |seed: u64| {
        let saved = session(
            &format!("-m random --seed {seed} --field 101"),
            &example("issac97"),
        );
        assert_eq!(answer("verify -", &saved)["right"], true);
        let saved: Value = serde_json::from_str(&saved).unwrap();
        let mut all = Vec::new();
        for event in saved["events"].as_array().unwrap() {
            let Some(candidates) = event["candidates"].as_array() else {
                continue;
            };
            let longest = |candidate: &Value| candidate["longest"].as_u64();
            let chosen = &candidates[event["chosen"].as_u64().unwrap() as usize];
            assert_eq!(longest(chosen), candidates.iter().filter_map(longest).min());
            all.push(candidates.clone());
        }
        all
    };
    assert_eq!(choices(5), choices(5));
    assert_ne!(choices(5), choices(6));
}

proptest! {
    #![proptest_config(seeded(300))]

    /// `auto` finds a grevlex basis by signatures, unless the generators are homogeneous or a basis already.
    #[test]
    fn signatures_agree_with_buchberger(
        generators in prop::collection::vec(polynomial(4, 5, 3), 2..=5),
        field in prop::sample::select(vec![2u64, 3, 32003, 2_147_483_647, 9_223_372_036_854_775_783]),
    ) {
        let file =
            json!({"variables": NAMES, "field": field, "generators": generators, "to": "grevlex"});
        let ideal = Ideal::parse(&file.to_string()).unwrap();
        prop_assert_eq!(
            usual_basis(&ideal),
            basis(&ideal, &Options::new(Method::Buchberger))
        );
    }
}

#[test]
fn signatures_agree_with_f4_on_large_matrices() {
    for name in ["kats9", "noon6", "virasoro", "cyclic7"] {
        for field in [0, 32003, 4_294_967_311u64] {
            let by = |method| {
                output(
                    &format!(
                        "run benches/ideals/{name}.json --to grevlex --field {field} -m {method}"
                    ),
                    "",
                )
            };
            assert!(by("auto") == by("f4"), "{name} {field}");
        }
    }
}

/// Holds a method against the textbook algorithm, under the order of these rows.
fn assert_as_in_textbook(text: &str, method: Method, rows: &[&[i64]]) {
    let ideal = Ideal::parse(text).unwrap();
    let textbook = Textbook {
        rows: rows.iter().map(|row| row.to_vec()).collect(),
        characteristic: ideal.field().characteristic(),
    };
    let found = convert(&ideal, &Options::new(method)).unwrap();
    let found: Vec<_> = found.polynomials().map(|p| textbook.terms(p)).collect();
    assert!(
        found == textbook.reduced_basis(ideal.generators()),
        "{method} on {text}"
    );
}

const LEX: [&[i64]; 3] = [&[1, 0, 0], &[0, 1, 0], &[0, 0, 1]];
const ELIMINATING_THE_FIRST: [&[i64]; 3] = [&[1, 0, 0], &[0, 1, 1], &[0, 0, -1]];

/// Each round of the cipher gives the next variable, so the rules of the grevlex basis have few terms.
#[test]
fn a_sparse_matrix_of_multiplication_gives_the_lex_basis() {
    for field in ["0", "2147483647", "0xFFFFFFFF00000001"] {
        let rounds = "y - z^4 - 3; x - y^4 - z; x^4 + y - 7";
        let text = format!("variables: x, y, z\nfield: {field}\n{rounds}");
        let paths = strings(&answer("run - -m fglm --arithmetic modular", &text)["fast_paths"]);
        assert!(paths.contains(&"sparse-rows".into()), "{paths:?}");
        assert_as_in_textbook(&text, Method::Fglm, &LEX);
    }
}

/// A large basis is written from tables of its monomials, and modulo a small prime without fractions.
#[test]
fn a_large_basis_reads_back_as_the_polynomials_that_it_is() {
    let cyclic: Value = serde_json::from_str(&example("cyclic6")).unwrap();
    let fields = ["0", "7", "32003", "2147483647", "0xFFFFFFFF00000001"];
    for (field, to) in fields
        .iter()
        .flat_map(|field| [(field, "grevlex"), (field, "grlex")])
    {
        let text = json!({
            "variables": cyclic["variables"],
            "generators": cyclic["generators"],
            "field": field,
            "to": to,
        });
        let ideal = Ideal::parse(&text.to_string()).unwrap();
        let found = convert(&ideal, &Options::new(Method::F4)).unwrap();
        let printed = output("run - -m f4", &text.to_string());
        let read = printed
            .lines()
            .map(|line| ideal.parse_polynomial(line).unwrap());
        assert!(read.eq(found.polynomials().cloned()), "{field} {to}");
    }
}

/// Permutations of Reimer's variables fix the last, so its powers have few terms. Other normal forms are dense.
#[test]
fn fglm_sees_dense_normal_forms_behind_a_symmetry() {
    let found = answer(
        "run - -m fglm --field 32003",
        &file("benches/ideals/reimer7.json"),
    );
    assert!(strings(&found["fast_paths"]).contains(&"dense-fglm".into()));
}

#[test]
fn auto_walks_a_surface_to_lex_without_a_fallback() {
    let text = "variables: x, y, z\n(x - y^2)*(x*z - 1); (x - y^2)*(y - z^2)";
    assert_eq!(answer("run - --field 32003", text)["method"], "tran");
    assert_as_in_textbook(text, Method::Auto, &LEX);
}

/// Floats cannot tell on which side of a wall such a goal lies.
#[test]
fn walls_are_crossed_where_long_weights_nearly_tie() {
    const LONG: i64 = 1_000_000_000_000_000;
    let rng = &mut fastrand::Rng::with_seed(24);
    let mut weights = vec![[[LONG + 1, LONG, 100 * LONG], [LONG, LONG + 1, 1]]];
    let mut entry = || [1, LONG, LONG, 100 * LONG][rng.usize(..4)] + rng.i64(0..3);
    weights.extend((0..40).map(|_| [(); 2].map(|()| [(); 3].map(|()| entry()))));
    for [[a, b, c], goal] in weights {
        let [d, e, f] = goal;
        let orders = format!("from: weights:{a},{b},{c}:grevlex\nto: weights:{d},{e},{f}:lex");
        for system in [
            "x*z - y*z; x^2 - y^2 + x*y",
            "x^2*y - y*z^2 + x*y*z; x*z - y^2 + z",
        ] {
            let text = format!("variables: x, y, z\nfield: 32003\n{orders}\n{system}");
            for method in [
                Method::Standard,
                Method::Ngwalk,
                Method::Fractal,
                Method::Alt2,
            ] {
                assert_as_in_textbook(&text, method, &[&goal, LEX[0], LEX[1], LEX[2]]);
            }
        }
    }
}

#[test]
fn hermite_forms_give_the_basis_of_curves_and_of_points() {
    let systems = [
        "x^2 + 3*y*z - 2*z + 1; y^2 + x*z - 5*x + y",
        // The last two variables do not separate its points.
        "x^2 - z^2 - 1; y^2 - z - 2",
        // A curve with a point beside it, and one that is double.
        "(x^2 - z)*(z - 1); (x^2 - z)*(x - 2); (x^2 - z)*(y - 3); (y^2 - x)*(z - 1); (y^2 - x)*(x - 2); (y^2 - x)*(y - 3)",
        "(x - y - z)^2; y^2 - x*z - 1",
        "x^2 + y*z - 1; y^2 + x - z; z^2 - x*y + 2",
        "x^2 - y; y^2 - z; x^4 - z + 1",
    ];
    for field in ["0", "2", "32003", "2147483647", "0xFFFFFFFF00000001"] {
        for system in systems {
            let text = format!("variables: x, y, z\nfield: {field}\n{system}");
            assert_as_in_textbook(&text, Method::Hermite, &LEX);
            assert_as_in_textbook(
                &format!("{text}\nto: eliminate:x"),
                Method::Hermite,
                &ELIMINATING_THE_FIRST,
            );
        }
    }
}

#[test]
fn a_route_whose_condition_fails_says_so_and_auto_takes_another() {
    for (method, system) in [
        ("hermite", "x*y - z"),
        ("hermite", "x*z - 1; y^2 - z"),
        ("toric", "x*y - x*z"),
        ("toric", "x - 2*y^2"),
    ] {
        let text = format!("variables: x, y, z\n{system}");
        let ran = program(&["run", "-", "-m", method], &text);
        assert!(
            ran.status == 2 && ran.err.contains("does not apply"),
            "{method} on {system}: {}",
            ran.err
        );
        assert_as_in_textbook(&text, Method::Auto, &LEX);
    }
}

#[test]
fn integer_vectors_give_the_basis_of_a_toric_ideal() {
    let rng = &mut fastrand::Rng::with_seed(24);
    for field in [0, 2, 32003].repeat(12) {
        let [a, b] = [(); 2].map(|()| rng.u8(..14));
        for system in [
            format!("y - x^{a}; z - x^{b}"),
            format!("x - y^{a}*z^{b}"),
            format!("x - y^{a}; z - y^{b}"),
        ] {
            let text = format!("variables: x, y, z\nfield: {field}\n{system}");
            assert_as_in_textbook(&text, Method::Toric, &LEX);
            assert_as_in_textbook(
                &format!("{text}\nto: eliminate:x"),
                Method::Toric,
                &ELIMINATING_THE_FIRST,
            );
        }
    }
}

#[test]
fn the_ideal_of_a_lattice_is_the_saturation_by_a_new_variable() {
    let rng = &mut fastrand::Rng::with_seed(24);
    for _ in 0..40 {
        let mut term = || {
            ["a", "b", "c", "d"]
                .map(|name| format!("{name}^{}", rng.u8(..3)))
                .join("*")
        };
        let system = format!("{} - {}; {} - {}", term(), term(), term(), term());
        let saturated =
            Ideal::parse(&format!("variables: a, b, c, d\n{system}; a*b*c*d != 0")).unwrap();
        let by_hand = format!("variables: t, a, b, c, d\nto: lex\n{system}; t*a*b*c*d - 1");
        let mut wanted = basis(
            &Ideal::parse(&by_hand).unwrap(),
            &Options::new(Method::Buchberger),
        );
        wanted.retain(|p| !p.contains('t'));
        assert_eq!(usual_basis(&saturated), wanted, "{system}");
    }
}

#[test]
fn the_tables_of_three_by_three_by_three_have_the_basis_that_4ti2_counts() {
    let cells: Vec<[u8; 3]> = (0..27)
        .map(|cell| [cell / 9, cell / 3 % 3, cell % 3])
        .collect();
    let generator = |[i, j, k]: &[u8; 3]| format!("x{i}{j}{k} - a{i}{j}*b{i}{k}*c{j}{k}");
    let text = cells.iter().map(generator).collect::<Vec<_>>().join("\n");
    let margins = cells[..9]
        .iter()
        .flat_map(|[_, i, j]| ["a", "b", "c"].map(|name| format!("{name}{i}{j}")));
    let found = answer(
        &format!("eliminate - {}", margins.collect::<Vec<_>>().join(",")),
        &text,
    );
    assert_eq!(strings(&found["generators"]).len(), 110);
}

#[test]
fn hermite_and_toric_runs_are_saved_and_verified() {
    for (method, text) in [
        ("hermite", "x^2 + 3*y*z - z + 1; y^2 + x*z - 5*x"),
        ("toric", "x - t^3; y - t^5"),
        ("toric", "1 3\n3 4 5"),
    ] {
        let saved = session(&format!("-m {method}"), text);
        assert!(saved.contains("\"version\": 4"));
        assert_eq!(answer("verify -", &saved)["right"], true);
    }
}

#[test]
fn a_hard_start_order_does_not_hold_auto_up() {
    let text = output("example katsura 8", "");
    let found = |from: &str| answer(&format!("run - --field 32003 --from {from}"), &text);
    assert_eq!(found("lex")["basis"], found("grevlex")["basis"]);
    assert_eq!(found("lex")["method"], "fglm");
}

/// The rules are those of the manual. On ideals this small the primary route ends within its head start.
#[test]
fn auto_takes_the_primary_route_that_suits_the_look_of_the_ideal() {
    let cases = [
        (
            "lex",
            "a - t^3; b - t^4; c - t^5",
            "toric: the ideal is that of a lattice",
        ),
        (
            "lex",
            "x^2 - y*z + z^2; x*y - z^2",
            "f4: the generators are homogeneous.",
        ),
        (
            "lex",
            "x - y^2 - 1; y^3 - y - 1",
            "f4: the generators are a basis as they stand",
        ),
        (
            "lex",
            "x^2 - y^3 + z; x*y^3 - x*z + x^3",
            "f4: the generators are homogeneous for some weights",
        ),
        (
            "lex",
            "y^2 - x - 1; x^3 - y - 1",
            "fglm: the ideal has finitely many solutions, 6",
        ),
        (
            "lex",
            "y^300 - x; x^190 - 2",
            "alt2: 57000 solutions are too many",
        ),
        (
            "lex",
            "x^2 + y*z + z - 1; y^2 + x*z + x - 2",
            "hermite: the solutions are a curve",
        ),
        (
            "eliminate:u,v",
            "x - u*v - 1; y - u^2 - v; z - v^2 + u",
            "standard: the ideal has infinitely many",
        ),
    ];
    for (target, text, route) in cases {
        let notes = &answer(&format!("run - --field 32003 --to {target}"), text)["notes"];
        assert!(
            notes.to_string().contains(&format!("auto takes {route}")),
            "{text}: {notes}"
        );
    }
}

/// A double solution has no univariate representation, but its lex basis is still in shape position.
#[test]
fn sparse_fglm_over_q_takes_multiple_solutions() {
    let text = "variables: x, y\nx - y^7 - y; x^2*(x^4 + y + 3)";
    let found = answer("run - -m fglm --arithmetic modular", text);
    assert!(
        found["notes"].to_string().contains("sparse"),
        "{}",
        found["notes"]
    );
    assert_eq!(found["basis"], answer("run - -m buchberger", text)["basis"]);
}

#[test]
fn hermite_keeps_to_its_primes_when_all_is_kept() {
    let saved = crate::support::session("-m hermite --keep-all", "x^2 - y; y^2 - z*x");
    assert_eq!(answer("verify -", &saved)["right"], true);
}

#[test]
fn sparse_fglm_leads_beyond_the_reach_of_the_dense_form() {
    let ideal =
        "field: 32003\nfrom: weights:3,1\nx^60 + x^5*y^70 + 3*x + 1\ny^140 + x^9*y^4 - 2*x^2 + y";
    assert_eq!(answer("run -", ideal)["method"], "fglm");
}

#[test]
fn a_steep_row_does_not_go_through_its_grevlex_basis() {
    for method in ["toric", "auto"] {
        let basis = output(&format!("run - -m {method}"), "1 3\n700000 699999 1");
        assert_eq!(basis, "x2 - x3^699999\nx1 - x3^700000\n");
    }
}

/// The toric ideal of r × c tables has the 2 × 2 minors as its lex basis (Sturmfels 1996, proposition 5.4).
#[test]
fn tables_of_many_cells_give_their_minors() {
    for (r, c) in [(2, 50), (9, 9)] {
        let sums = (0..r + c).flat_map(|sum| {
            (0..r * c).map(move |cell| u8::from(sum == cell / c || sum == r + cell % c).to_string())
        });
        let matrix = format!("{} {}\n{}", r + c, r * c, Vec::from_iter(sums).join(" "));
        let basis = output("run - -m toric", &matrix);
        assert_eq!(basis.lines().count(), r * (r - 1) * c * (c - 1) / 4);
        assert!(basis.lines().all(|p| p.matches('*').count() == 2));
    }
}
