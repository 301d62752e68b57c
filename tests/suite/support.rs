//! Running the program, and making ideals.

use std::path::{Path, PathBuf};

use assert_cmd::Command;
use gbwalk_tui::{Ideal, Method, Options, convert};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use serde_json::{Value, json};

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_gbwalk-tui");

pub const METHODS: [&str; 14] = [
    "standard",
    "perturbation",
    "fractal",
    "tran",
    "alt1",
    "alt2",
    "ngwalk",
    "generic",
    "random",
    "buchberger",
    "hilbert",
    "f4",
    "dynamic",
    "auto",
];

pub const WALKS: &[&str] = METHODS.split_at(9).0;

pub fn path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(relative)
}

pub fn file(relative: &str) -> String {
    std::fs::read_to_string(path(relative)).unwrap()
}

pub fn example(name: &str) -> String {
    file(&format!("examples/{name}.json"))
}

pub struct Ran {
    pub status: i32,
    pub out: String,
    pub err: String,
}

pub fn program(words: &[&str], input: impl AsRef<[u8]>) -> Ran {
    let output = Command::new(PROGRAM)
        .current_dir(path(""))
        .args(words)
        .write_stdin(input.as_ref())
        .output()
        .unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Ran {
        status: output.status.code().unwrap(),
        out: text(output.stdout),
        err: text(output.stderr),
    }
}

/// The output of a command that must succeed, given as words with spaces between them.
pub fn output(command: &str, input: &str) -> String {
    let ran = program(&command.split(' ').collect::<Vec<_>>(), input);
    assert_eq!(ran.status, 0, "{command}: {}", ran.err);
    ran.out
}

pub fn answer(command: &str, input: &str) -> Value {
    serde_json::from_str(&output(&format!("{command} --format json"), input)).unwrap()
}

/// The text of the session that `run` saves with these options.
pub fn session(options: &str, ideal: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let target = folder.path().join("session.json");
    let ran = program(
        &[
            &["run", "-", "--save", target.to_str().unwrap()],
            &options.split(' ').collect::<Vec<_>>()[..],
        ]
        .concat(),
        ideal,
    );
    assert_eq!(ran.status, 0, "{options}: {}", ran.err);
    std::fs::read_to_string(target).unwrap()
}

/// A JSON text after a change to its value.
pub fn edited(text: &str, edit: impl FnOnce(&mut Value)) -> String {
    let mut value = serde_json::from_str(text).unwrap();
    edit(&mut value);
    value.to_string()
}

pub fn strings(list: &Value) -> Vec<String> {
    list.as_array()
        .unwrap()
        .iter()
        .map(|item| item.as_str().map_or_else(|| item.to_string(), String::from))
        .collect()
}

/// A weight as `3,2,2`.
pub fn weight(list: &Value) -> String {
    strings(list).join(",")
}

pub fn basis(ideal: &Ideal, options: &Options) -> Vec<String> {
    convert(ideal, options)
        .unwrap()
        .polynomials()
        .map(|p| ideal.format(p))
        .collect()
}

pub fn usual_basis(ideal: &Ideal) -> Vec<String> {
    basis(ideal, &Options::new(Method::Auto))
}

/// The same cases in every run.
pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(2003),
        failure_persistence: None,
        max_shrink_iters: 200,
        ..Config::default()
    }
}

pub const NAMES: [&str; 4] = ["x", "y", "z", "w"];

pub fn polynomial(
    n: usize,
    most_terms: usize,
    most_degree: usize,
) -> impl Strategy<Value = String> {
    let term = (
        prop_oneof![-9..0, 1..9],
        prop::collection::vec(0..n, 0..=most_degree),
    );
    let written = |(c, variables): (i32, Vec<usize>)| {
        variables
            .iter()
            .fold(format!("({c})"), |term, &i| format!("{term}*{}", NAMES[i]))
    };
    prop::collection::vec(term.prop_map(written), 1..=most_terms)
        .prop_map(|terms| terms.join(" + "))
}

/// A matrix whose rows define an order, and the order as an ideal file gives it.
pub fn order(n: usize) -> impl Strategy<Value = (Vec<Vec<i64>>, Value)> {
    let unit =
        move |i: usize, sign: i64| (0..n).map(|j| sign * i64::from(i == j)).collect::<Vec<_>>();
    let lex: Vec<_> = (0..n).map(|i| unit(i, 1)).collect();
    let reverse: Vec<_> = (1..n).rev().map(|i| unit(i, -1)).collect();
    let grevlex = [vec![vec![1; n]], reverse.clone()].concat();
    let rest = (0..n).map(|i| i64::from(i > 0)).collect();
    let named = vec![
        (lex.clone(), json!("lex")),
        (grevlex.clone(), json!("grevlex")),
        ([vec![vec![1; n]], lex.clone()].concat(), json!("grlex")),
        (
            [vec![unit(0, 1), rest], reverse].concat(),
            json!({"eliminate": ["x"]}),
        ),
    ];
    let weighted = prop::collection::vec(prop_oneof![0..4i64, 0..1_000_000_000_000i64], n);
    let matrix = (
        prop::collection::vec(1..5i64, n),
        prop::collection::vec(-4..5i64, n),
    );
    prop_oneof![
        2 => prop::sample::select(named),
        1 => weighted.prop_map(move |w| ([vec![w.clone()], grevlex.clone()].concat(), json!({"weights": w, "then": "grevlex"}))),
        1 => matrix.prop_map(move |(a, b)| [vec![a, b], lex.clone()].concat()).prop_map(|rows| (rows.clone(), json!({"matrix": rows}))),
    ]
}

/// An ideal file with random generators, field and orders, and the matrix of its target order.
pub fn ideal(
    variables: std::ops::RangeInclusive<usize>,
    terms: usize,
    degree: usize,
) -> impl Strategy<Value = (String, Vec<Vec<i64>>)> {
    let fields = prop::sample::select(vec![
        0u64,
        0,
        0,
        2,
        3,
        32003,
        2_147_483_647,
        9_223_372_036_854_775_783,
    ]);
    variables.prop_flat_map(move |n| {
        (prop::collection::vec(polynomial(n, terms, degree), 2..=3), fields.clone(), order(n), order(n)).prop_map(move |(generators, field, from, to)| {
            (json!({"variables": NAMES[..n], "field": field, "generators": generators, "from": from.1, "to": to.1}).to_string(), to.0)
        })
    })
}
