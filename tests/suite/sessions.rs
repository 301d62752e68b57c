//! Saving, loading, verifying and continuing sessions.

use proptest::prelude::*;
use serde_json::{Value, json};

use crate::support::{
    METHODS, answer, edited, example, file, ideal, output, path, program, seeded, session, strings,
};

fn files_in(folder: &str) -> Vec<(String, String)> {
    let paths = std::fs::read_dir(path(folder))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let json = paths.filter(|path| {
        path.extension()
            .is_some_and(|extension| extension == "json")
    });
    json.map(|path| {
        (
            path.file_stem().unwrap().to_str().unwrap().into(),
            std::fs::read_to_string(path).unwrap(),
        )
    })
    .collect()
}

fn fits(schema: &str, text: &str) -> Result<(), String> {
    let [mut own, ideal]: [Value; 2] = [schema, "ideal"]
        .map(|name| serde_json::from_str(&file(&format!("docs/{name}.schema.json"))).unwrap());
    if schema == "session" {
        own["$defs"]["ideal"] = ideal;
    }
    jsonschema::validate(&own, &serde_json::from_str(text).unwrap())
        .map_err(|error| format!("{error} at {}", error.instance_path()))
}

fn nth<'v>(session: &'v mut Value, kind: &str, n: usize) -> &'v mut Value {
    session["events"]
        .as_array_mut()
        .unwrap()
        .iter_mut()
        .filter(|event| event["event"] == kind)
        .nth(n)
        .unwrap()
}

fn frozen_samples() -> Vec<(String, String)> {
    ["v1", "v2", "v3", "v4"]
        .map(|version| files_in(&format!("tests/formats/{version}")))
        .concat()
}

/// These files never change: each was written by the release that brought its format version.
#[test]
fn frozen_samples_open_whole() {
    assert_eq!(
        output("run tests/formats/v1/ideal.json", ""),
        "y^2 - 2\nx - 3*y\n"
    );
    let with_parameters = answer("run tests/formats/v2/ideal.json", "");
    assert_eq!(strings(&with_parameters["parameters"]), ["a", "b"]);
    assert_eq!(strings(&with_parameters["collected"]), ["a*x - b"]);
    assert_eq!(
        output("run tests/formats/v3/ideal.json", ""),
        "y - a\nx - a\n"
    );
    let mut samples = frozen_samples();
    samples.retain(|(name, _)| name != "ideal");
    assert_eq!(samples.len(), 19);
    for (name, text) in samples {
        let value: Value = serde_json::from_str(&text).unwrap();
        let verdict = answer("verify -", &text);
        assert_eq!(
            (&verdict["right"], &verdict["events"]),
            (&json!(true), &json!(strings(&value["events"]).len())),
            "{name}"
        );
        // An older session is saved as a tree, and loses nothing by that.
        let saved = session("-q", &text);
        assert_eq!(fits("session", &saved), Ok(()), "{name}");
        assert_eq!(answer("verify -", &saved)["right"], true, "{name}");
        assert_eq!(
            output("run -", &text),
            output("run - -m f4", &value["ideal"].to_string()),
            "{name}"
        );
    }
}

#[test]
fn shipped_files_fit_the_schemas() {
    for (name, text) in files_in("examples")
        .into_iter()
        .chain(files_in("benches/ideals"))
    {
        assert_eq!(
            fits("ideal", &text).and(fits("ideal", &output("export -", &text))),
            Ok(()),
            "{name}"
        );
    }
    for (name, text) in files_in("sessions").into_iter().chain(frozen_samples()) {
        assert_eq!(
            fits(if name == "ideal" { "ideal" } else { "session" }, &text),
            Ok(()),
            "{name}"
        );
    }
    files_in("sessions")
        .iter()
        .for_each(|(_, text)| assert!(output("verify -", text).starts_with("Right")));
    assert!(fits("ideal", r#"{"generators": ["x"], "feild": 7}"#).is_err());
    assert!(
        fits(
            "session",
            &file("tests/formats/v1/standard.json").replace("\"wall\"", "\"wal\"")
        )
        .is_err()
    );
}

#[test]
fn each_polynomial_is_stored_once() {
    let stored = strings(
        &serde_json::from_str::<Value>(&session("-m fractal", &example("trinks1"))).unwrap()["polynomials"],
    );
    assert_eq!(
        stored
            .iter()
            .collect::<std::collections::BTreeSet<_>>()
            .len(),
        stored.len()
    );
}

#[test]
fn verify_names_the_first_wrong_step() {
    let good = session("-m standard", &example("nine-cones"));
    let cases = [
        (
            good.replace("\"y^3*z - x*z^2\"", "\"y^3*z - 2*x*z^2\""),
            "step 2 at (3, 2, 2) is wrong",
        ),
        (
            edited(&good, |s| {
                nth(s, "wall", 2)["weight"] = json!(["3", "1", "1"])
            }),
            "step 3 at (3, 1, 1) is wrong: the weight is not in the cone",
        ),
        (
            edited(&good, |s| nth(s, "wall", 1)["t"] = json!("1/4")),
            "step 2 at (3, 2, 2) is wrong: the weight is not the point at t",
        ),
        (
            edited(&good, |s| {
                drop(
                    nth(s, "reduce", 3)["polynomials"]
                        .as_array_mut()
                        .unwrap()
                        .pop(),
                )
            }),
            "step 4 at (1, 0, 0) is wrong",
        ),
        (
            edited(&good, |s| {
                nth(s, "finish", 0)["polynomials"] = nth(s, "start", 0)["polynomials"].clone()
            }),
            "the result is wrong",
        ),
        (
            edited(&good, |s| nth(s, "wall", 1)["face"] = json!(2)),
            "step 2 at (3, 2, 2) is wrong: the face",
        ),
        (
            edited(&good, |s| {
                drop(s["events"].as_array_mut().unwrap().drain(8..23))
            }),
            "the result is wrong: the steps do not lead to it",
        ),
        (
            edited(&good, |s| s["ideal"]["generators"][0] = json!("x^2 - y^4")),
            "the start basis is wrong",
        ),
    ];
    for (text, verdict) in cases {
        for words in [
            &["verify", "-"][..],
            &["verify", "-", "--arithmetic", "modular"],
            &["run", "-"],
        ] {
            let ran = program(words, &text);
            assert!(
                ran.status == 1 && ran.err.contains(verdict) && ran.out.is_empty(),
                "{verdict}: {}",
                ran.err
            );
        }
    }
    assert!(output("verify -", &edited(&good, |_| ())).starts_with("Right: 4 steps"));
}

fn is_refuted(text: &str) -> bool {
    matches!(program(&["verify", "-"], text).status, 1 | 2)
}

fn remove(session: &mut Value, unwanted: impl Fn(&Value) -> bool) {
    session["events"]
        .as_array_mut()
        .unwrap()
        .retain(|event| !unwanted(event));
}

#[test]
fn verify_runs_the_methods_again() {
    let walk = session("-m standard", &example("nine-cones"));
    let pairs = session(
        "-m buchberger --criteria buchberger",
        &example("nine-cones"),
    );
    let tests = session("-m fglm", &example("fglm-example"));
    let chain = |s: &mut Value| {
        let events = s["events"].as_array_mut().unwrap();
        let event = events
            .iter_mut()
            .find(|event| event["fate"]["chain"].is_u64())
            .unwrap();
        event["fate"]["chain"] = event["pair"][0].clone();
    };
    let cases = [
        walk.replace("\"standard\"", "\"tran\""),
        edited(&walk, |s| s["options"]["method"] = json!("tran")),
        edited(&walk, |s| s["ideal"]["to"] = json!("grlex")),
        edited(&walk, |s| nth(s, "lift", 1)["size"]["terms"] = json!(99)),
        edited(&walk, |s| nth(s, "leg", 0)["degree"] = json!(2)),
        edited(&pairs, |s| remove(s, |event| event["event"] == "pair")),
        edited(&pairs, chain),
        edited(&tests, |s| nth(s, "test", 1)["dependent"] = json!(true)),
        edited(&tests, |s| {
            remove(s, |event| event["monomial"] == json!([0, 2]))
        }),
    ];
    for (number, text) in cases.iter().enumerate() {
        assert_eq!(program(&["verify", "-"], text).status, 1, "case {number}");
    }
}

/// The places of the numbers, texts and truth values in a value, as JSON pointers.
fn leaves(value: &Value, at: String) -> Vec<String> {
    match value {
        Value::Array(items) => items
            .iter()
            .enumerate()
            .flat_map(|(i, item)| leaves(item, format!("{at}/{i}")))
            .collect(),
        Value::Object(items) => items
            .iter()
            .flat_map(|(key, item)| leaves(item, format!("{at}/{key}")))
            .collect(),
        _ => vec![at],
    }
}

/// Another value that could stand in the same place.
fn altered(value: &Value) -> Value {
    let cycles = [
        ["start", "missed"],
        ["added", "zero"],
        ["exact", "confirmed"],
        ["lex", "grlex"],
        ["convert", "lift"],
        ["standard", "tran"],
        ["auto", "modular"],
    ];
    match value {
        Value::Bool(flag) => json!(!flag),
        Value::Number(number) => json!(number.as_u64().unwrap() + 1),
        Value::String(text) if text.parse::<u64>().is_ok() => {
            json!((text.parse::<u64>().unwrap() + 1).to_string())
        }
        Value::String(text) => match cycles.iter().find(|pair| pair.contains(&text.as_str())) {
            Some([first, second]) => json!(if first == text { second } else { first }),
            None if text.contains(':') => json!(text.replacen(':', ":1", 1)),
            None if text.contains('/') => json!(format!("{text}1")),
            None => json!("lex"),
        },
        _ => json!("1/7"),
    }
}

/// What the kernels of a release counted, in the events of F4 and of the Hilbert-driven method.
const COUNTERS: [&str; 7] = [
    "/work",
    "/long_work",
    "/rows",
    "/columns",
    "/zero",
    "/pairs",
    "/saved",
];

#[test]
fn a_session_verifies_whatever_its_kernels_counted() {
    let cases = [
        ("f4", "round", ["rows", "columns"], "degree"),
        ("hilbert", "degree", ["pairs", "saved"], "missing"),
    ];
    for (method, kind, counters, fact) in cases {
        let good = session(&format!("-m {method}"), &example("fglm-example"));
        let with = |key: &str| {
            edited(&good, |session| {
                let value = &mut nth(session, kind, 0)[key];
                *value = altered(value);
            })
        };
        assert!(
            counters.iter().all(|key| !is_refuted(&with(key))),
            "{method}"
        );
        assert!(is_refuted(&with(fact)), "{method}");
    }
}

#[test]
fn no_field_of_an_event_can_change_unnoticed() {
    let mut random = fastrand::Rng::with_seed(2003);
    for method in METHODS {
        let good: Value =
            serde_json::from_str(&session(&format!("-m {method}"), &example("fglm-example")))
                .unwrap();
        assert!(!is_refuted(&good.to_string()), "{method}");
        let mut places = leaves(&good["events"], "/events".into());
        places.retain(|place| !place.ends_with("/seconds") && !place.ends_with("/text"));
        places.retain(|place| !COUNTERS.iter().any(|name| place.ends_with(name)));
        let is_of_note = |place: &str| {
            let event = place.split('/').take(3).collect::<Vec<_>>().join("/");
            good.pointer(&event).unwrap()["event"] == "note"
        };
        places.retain(|place| !is_of_note(place));
        random.shuffle(&mut places);
        for place in places.iter().take(40) {
            let mut changed = good.clone();
            let value = changed.pointer_mut(place).unwrap();
            *value = altered(value);
            assert!(
                is_refuted(&changed.to_string()),
                "{method}: {place} as {:?}",
                changed.pointer(place)
            );
        }
    }
}

#[test]
fn run_does_not_trust_a_stored_result() {
    let good = session("-m f4", "x^2 - 3*y\nx*y - 1");
    for (old, new, cause) in [
        ("y^3 - 1/3", "y^3 - 2/3", "result in the session is wrong"),
        (
            "\"assurance\":\"exact",
            "\"assurance\":\"certified",
            "does not fit the arithmetic",
        ),
    ] {
        let body = good
            .rsplit_once("\"checksum\"")
            .unwrap()
            .0
            .replace(old, new);
        // FNV-1a, as docs/sessions.md describes the checksum.
        let bytes = body.bytes().filter(|byte| !byte.is_ascii_whitespace());
        let sum = bytes.fold(0xcbf29ce484222325u64, |sum, byte| {
            (sum ^ u64::from(byte)).wrapping_mul(0x100000001b3)
        });
        let ran = program(
            &["run", "-"],
            format!("{body}\"checksum\": \"{sum:016x}\"\n}}\n"),
        );
        assert!(
            ran.status == 1 && ran.out.is_empty() && ran.err.contains(cause),
            "{}",
            ran.err
        );
    }
    assert_eq!(answer("run -", &good)["unchecked"], false);
}

#[test]
fn a_damaged_or_newer_session_is_refused() {
    let good = session("-m fractal --recursion blind", &example("four-cones"));
    let cases = [
        (good[..good.len() / 2].to_string(), "cut short"),
        (
            good.replace("\"version\": 4", "\"version\": 5"),
            "open it with a newer gbwalk-tui",
        ),
        (
            edited(&good, |s| nth(s, "lift", 0)["polynomials"][0] = json!(9999)),
            "there is no polynomial 9999",
        ),
        (
            edited(&good, |s| nth(s, "wall", 0)["weight"] = json!(["1"])),
            "does not fit the ring",
        ),
        (
            edited(&good, |s| nth(s, "convert", 0)["depth"] = json!(7)),
            "cannot follow the events before it",
        ),
        (
            edited(&good, |s| s["polynomials"][0] = json!("x + q")),
            "polynomial 0",
        ),
    ];
    for (text, cause) in cases {
        let ran = program(&["verify", "-"], &text);
        assert!(
            ran.status == 2 && ran.err.contains(cause),
            "{cause}: {}",
            ran.err
        );
    }
}

#[test]
fn a_walk_goes_on_from_wherever_it_stopped() {
    let ideal = example("trinks1");
    let want = output("run -", &ideal);
    for method in [
        "standard",
        "perturbation",
        "fractal",
        "tran",
        "alt1",
        "alt2",
        "ngwalk",
        "generic",
        "hilbert",
        "dynamic",
    ] {
        for arithmetic in ["exact", "modular"] {
            let whole = session(&format!("-m {method} --arithmetic {arithmetic}"), &ideal);
            let count = strings(&serde_json::from_str::<Value>(&whole).unwrap()["events"]).len();
            let steps = answer("run -", &whole)["steps"].clone();
            for kept in [0, 2, count / 3, count * 2 / 3, count - 1] {
                let continued = session(
                    "-q",
                    &edited(&whole, |s| {
                        s["events"].as_array_mut().unwrap().truncate(kept)
                    }),
                );
                assert_eq!(
                    output("run -", &continued),
                    want,
                    "{method} from event {kept}"
                );
                assert_eq!(answer("verify -", &continued)["finished"], true);
                let weights = |steps: &Value| {
                    steps
                        .as_array()
                        .unwrap()
                        .iter()
                        .map(|step| step["weight"].clone())
                        .collect::<Vec<_>>()
                };
                if !["generic", "fractal", "dynamic"].contains(&method) {
                    assert_eq!(
                        weights(&answer("run -", &continued)["steps"]),
                        weights(&steps),
                        "{method} from event {kept}"
                    );
                }
            }
        }
    }
}

#[test]
fn an_outline_is_small_and_keep_all_fills_it() {
    let options = "-m fractal --arithmetic modular";
    let [outline, whole] = [options.into(), format!("{options} --keep-all")]
        .map(|options: String| session(&options, &example("wang6")));
    assert!(
        outline.contains("\"outline\": true")
            && whole.contains("\"outline\": false")
            && 4 * outline.len() < whole.len()
    );
    for text in [outline, whole] {
        assert!(output("verify - --arithmetic modular", &text).starts_with("Right"));
    }
}

#[test]
fn a_save_replaces_nothing_unasked_and_a_failed_one_loses_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let target = folder.path().join("walk.json");
    let save = |more: &[&str]| {
        program(
            &[
                &[
                    "run",
                    "examples/nine-cones.json",
                    "--save",
                    target.to_str().unwrap(),
                ],
                more,
            ]
            .concat(),
            "",
        )
    };
    std::fs::write(&target, "precious").unwrap();
    assert!(save(&[]).status == 2 && save(&[]).err.contains("--force"));
    #[cfg(unix)]
    {
        // A limit on the size of files cuts the write short, as a full disk would.
        let script = "trap '' XFSZ; ulimit -f 1; exec \"$0\" run examples/nine-cones.json -m standard --force --save \"$1\"";
        let cut = std::process::Command::new("sh")
            .current_dir(path(""))
            .args(["-c", script, crate::support::PROGRAM])
            .arg(&target)
            .output()
            .unwrap();
        assert_eq!(
            (
                cut.status.code(),
                String::from_utf8(cut.stdout).unwrap().lines().count()
            ),
            (Some(2), 5)
        );
    }
    assert_eq!(
        (
            std::fs::read_to_string(&target).unwrap().as_str(),
            std::fs::read_dir(folder.path()).unwrap().count()
        ),
        ("precious", 1)
    );
    assert_eq!(
        (
            save(&["--force"]).status,
            program(&["verify", target.to_str().unwrap()], "").status
        ),
        (0, 0)
    );
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_saved_session_loads_whole_and_verifies((text, _) in ideal(1..=3, 3, 3), method in prop::sample::select([&METHODS[..], &["dynamic --variant unrestricted"; 4]].concat()), arithmetic in "auto|modular") {
        let saved = session(&format!("-m {method} --arithmetic {arithmetic}"), &text);
        prop_assert_eq!(fits("session", &saved), Ok(()));
        prop_assert_eq!(&session("-q", &saved), &saved);
        prop_assert_eq!(&answer("verify -", &saved)["right"], true);
        prop_assert_eq!(output("run -", &saved), output("run -", &text));
    }
}

#[test]
fn a_continued_run_remembers_that_its_start_basis_came_from_primes() {
    let whole = session("-m tran --arithmetic modular", &example("nine-cones"));
    let start_only = edited(&whole, |s| {
        s["events"].as_array_mut().unwrap().truncate(1);
        s["options"]["arithmetic"] = json!("exact");
    });
    assert_eq!(answer("run -", &start_only)["assurance"], "confirmed");
}

#[test]
fn a_session_is_cut_short_wherever_the_cut_falls() {
    let whole = file("tests/formats/v1/standard.json");
    let start = whole.find("{\"event\":\"leg\"").unwrap();
    for end in start..start + 260 {
        let ran = program(&["verify", "-"], &whole[..end]);
        assert!(
            ran.status == 2 && ran.err.contains("cut short"),
            "{}",
            ran.err
        );
    }
}
