//! The basis exchange, held against the textbook's step.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::support::{WALKS, answer, edited, output, program, session, strings};

/// Dense; sparse with a multiple root; with a last variable that does not separate the solutions; binomial; and empty.
const IDEALS: [&str; 5] = [
    "x^2*y - z + 1, y^2 - x*z, z^2 + x - 2*y",
    "x^3 - y*z + x^2, y^3 + x*z^2, z^3 - x*y",
    "x^2 + y^2 - z, x*y + z^2 - 1, z^3 - z",
    "x^2 - y, y^3 - z, z^2 - x*y",
    "x*y - 1, x, z",
];

/// Each event of a saved walk as its kind, its depth, its weight and the set of its polynomials.
fn events(saved: &str) -> Vec<(String, BTreeSet<String>)> {
    let saved: Value = serde_json::from_str(saved).unwrap();
    let pool = strings(&saved["polynomials"]);
    let described = |event: &Value| {
        let indices = event["polynomials"].as_array().into_iter().flatten();
        let polynomials = indices.map(|index| pool[index.as_u64().unwrap() as usize].clone());
        let outline = json!([
            event["event"],
            event["depth"],
            event["weight"],
            event["effect"]
        ]);
        (outline.to_string(), polynomials.collect())
    };
    saved["events"]
        .as_array()
        .unwrap()
        .iter()
        .map(described)
        .collect()
}

#[test]
fn both_conversions_give_the_same_polynomials_in_every_phase_and_field() {
    let long = "170141183460469231731687303715884105727";
    let fields = [
        "0",
        "2",
        "32003",
        "65521",
        "2147483647",
        "18446744073709551557",
        long,
    ];
    for (number, method) in WALKS.iter().enumerate() {
        for (ideal, field) in IDEALS.into_iter().zip(fields.iter().cycle().skip(number)) {
            let options = format!("-m {method} --field {field} --arithmetic exact --keep-all");
            let [exchange, pairs] = ["exchange", "pairs"]
                .map(|how| session(&format!("{options} --conversion {how}"), ideal));
            assert_eq!(events(&exchange), events(&pairs), "{options} on {ideal}");
            assert!(exchange.contains("\"exchange\":true") && !pairs.contains("\"exchange\":true"));
            assert_eq!(answer("verify -", &exchange)["right"], true);
        }
    }
}

/// Worked by hand: y² takes the place of x, and then y³ that of xy.
#[test]
fn the_phases_of_an_exchange_are_those_found_by_hand() {
    let saved = session("-m standard --conversion exchange", "x^2 - y; y^2 - x - 1");
    let all = events(&saved);
    let second = |kind: &str| {
        let (_, polynomials) = all
            .iter()
            .filter(|(outline, _)| outline.contains(kind))
            .nth(1)
            .unwrap();
        polynomials.iter().map(String::as_str).collect::<Vec<_>>()
    };
    assert_eq!(second("convert"), ["x - y^2", "y^4"]);
    assert_eq!(second("lift"), ["x - y^2 + 1", "y^4 - 2*x - y - 1"]);
    assert_eq!(second("reduce"), ["x - y^2 + 1", "y^4 - 2*y^2 - y + 1"]);
}

#[test]
fn auto_exchanges_only_where_that_pays_and_says_which_ran() {
    let katsura = output("example katsura 6", "");
    let binomials = "x^7 - y; y^9 - x*y";
    let stays_sparse = "x^40 + 3*y^20 + 1; y^40 + x^10 + 2";
    let fills_in = "x^5 + y^2*z^2 + 1; y^5 + x^2*z^2 + 2; z^5 + x^2*y^2 + x + y + z";
    for (options, ideal, conversion) in [
        (
            "-m standard --field 32003",
            katsura.as_str(),
            json!("exchange"),
        ),
        ("-m alt2", &katsura, json!("exchange")),
        ("-m alt2 --arithmetic exact", &katsura, json!("pairs")),
        ("-m standard", IDEALS[0], json!("pairs")),
        ("-m standard", binomials, json!("pairs")),
        ("-m standard", "x^30 - y*z - 1; y^2 - x", json!("pairs")),
        ("-m fglm", &katsura, Value::Null),
        ("-m standard --field 101", stays_sparse, json!("pairs")),
        ("-m standard --field 101", fills_in, json!("exchange")),
    ] {
        assert_eq!(
            answer(&format!("run - {options}"), ideal)["conversion"],
            conversion,
            "{options}"
        );
    }
    let told = program(&["run", "-", "-m", "standard"], &katsura).err;
    assert!(
        told.contains("steps by exchange") && told.contains("modulo one random prime"),
        "{told}"
    );
    let curve = program(
        &["run", "-", "-m", "tran", "--conversion", "exchange"],
        "x*y - 1",
    );
    assert!(curve.status == 2 && curve.err.contains("finitely many solutions"));
}

#[test]
fn over_q_the_result_and_each_kept_step_are_exact() {
    let options = "-m standard --conversion exchange --arithmetic modular";
    for ideal in &IDEALS[..3] {
        let found = answer(&format!("run - {options} --certify"), ideal);
        let exact = answer("run - -m buchberger --arithmetic exact", ideal);
        assert_eq!(
            [&found["basis"], &found["assurance"]],
            [&exact["basis"], &json!("certified")]
        );
        let mut kept = events(&session(&format!("{options} --keep-all"), ideal));
        kept.retain(|(outline, _)| !outline.contains("note"));
        assert_eq!(
            kept,
            events(&session(
                "-m standard --conversion pairs --arithmetic exact",
                ideal
            ))
        );
    }
}

/// Its bases are large enough for the point on each facet to come from perturbed weights.
#[test]
fn each_weight_of_a_long_generic_walk_lies_inside_its_facet() {
    let saved = session("-m generic --field 32003", &output("example katsura 5", ""));
    assert_eq!(answer("verify -", &saved)["right"], true);
    let moved = edited(&saved, |session| {
        let mut events = session["events"].as_array_mut().unwrap().iter_mut();
        events.find(|event| event["event"] == "wall").unwrap()["weight"][0] = json!("1");
    });
    assert_eq!(program(&["verify", "-"], moved).status, 1);
}

#[test]
fn a_path_that_goes_on_to_another_target_chooses_its_conversion_anew() {
    let saved = session(
        "-m standard --field 32003 --conversion pairs",
        &output("example katsura 6", ""),
    );
    let ran =
        |options: &str| answer(&format!("run - --continue{options}"), &saved)["conversion"].clone();
    assert_eq!([ran(""), ran(" --to grlex")], ["pairs", "exchange"]);
}
