//! Paths of one's own: `--via`, `--continue`, branches, notes, and comparing them.

use serde_json::{Value, json};

use crate::support::{answer, edited, example, file, output, program, session, strings};

const LECTURE: &str = "tests/formats/v4/notes.json";
const PATH: &str = "tests/formats/v4/path.json";

/// The weights of the steps, as in `3,2,2`.
fn weights(found: &Value) -> Vec<String> {
    let steps = found["steps"].as_array().unwrap().iter();
    steps
        .map(|step| strings(&step["weight"]).join(","))
        .collect()
}

#[track_caller]
fn refuses(command: &str, input: &str, status: i32, cause: &str) {
    let ran = program(&command.split(' ').collect::<Vec<_>>(), input);
    assert!(
        ran.status == status && ran.err.contains(cause),
        "{command}: {} {}",
        ran.status,
        ran.err
    );
}

#[test]
fn a_path_is_its_legs_one_after_another() {
    for options in [
        "-m standard",
        "-m tran --field 32003",
        "-m fractal --arithmetic modular",
    ] {
        let orders = ["grevlex", "weights:1,2,3:lex", "grlex", "lex"];
        let leg = |ends: &[&str]| {
            weights(&answer(
                &format!("run corner {options} --from {} --to {}", ends[0], ends[1]),
                "",
            ))
        };
        let whole = answer(&format!("run corner {options} --via 1,2,3 --via grlex"), "");
        assert_eq!(
            weights(&whole),
            orders.windows(2).flat_map(leg).collect::<Vec<_>>()
        );
        assert_eq!(
            whole["basis"],
            answer(
                &format!("run corner {}", options.replace("-m standard", "-m f4")),
                ""
            )["basis"]
        );
        let saved = session(
            &format!("{options} --via 1,2,3 --via grlex"),
            &example("corner"),
        );
        assert_eq!(answer("verify -", &saved)["right"], true);
    }
}

/// The standard walk of the dissertation meets (1, 1, 1), (3, 2, 2), (2, 1, 1) and (1, 0, 0).
#[test]
fn a_walk_is_left_after_some_steps_and_a_facet_is_crossed() {
    for arithmetic in ["exact", "modular"] {
        let path =
            format!("-m f4 --arithmetic {arithmetic} --via standard@lex@2 --via facet:2,1,1/3,1,1");
        let found = answer(&format!("run nine-cones {path}"), "");
        assert_eq!(weights(&found), ["1,1,1", "3,2,2", "2,1,1"]);
        assert_eq!(found["basis"], answer("run nine-cones", "")["basis"]);
        assert_eq!(
            answer("verify -", &session(&path, &example("nine-cones")))["right"],
            true
        );
    }
}

#[test]
fn a_bad_path_is_refused_with_its_place_and_cause() {
    for (options, cause) in [
        (
            "--via 1,2",
            "--via 1,2: there are 2 weights for 3 variables",
        ),
        ("--via -1,2,3", "--via -1,2,3: the weight of x is negative"),
        ("--via 0,0,0", "a weight needs a positive entry"),
        ("--via lex@0", "a whole number above 0"),
        ("--via f4@lex@2", "f4 takes no steps"),
        (
            "--via facet:1,1,1",
            "a weight on the facet and one beyond it",
        ),
        (
            "--via facet:9,1,1/1,1,1",
            "(9, 1, 1) is on no facet of the cone",
        ),
        ("--continue", "--continue needs a session"),
        ("--branch main", "--branch needs a session"),
    ] {
        refuses(&format!("run nine-cones {options}"), "", 2, cause);
    }
    let unknown =
        "there is no branch \"third\"; the session has \"straight\", \"round the corner\"";
    refuses(&format!("run {LECTURE} --branch third"), "", 2, unknown);
    refuses(
        &format!("run {LECTURE} --continue --field 7"),
        "",
        2,
        "but not the field",
    );
    refuses(
        &format!("compare nine-cones --with {LECTURE}"),
        "",
        2,
        "of another ideal: its generators differ",
    );
}

#[test]
fn a_session_goes_on_to_another_target_and_keeps_its_other_branches() {
    let stored = weights(&answer(&format!("run {LECTURE}"), ""));
    let further = session("--continue --to grlex", &file(LECTURE));
    let found = answer("run -", &further);
    assert!(weights(&found).len() > stored.len() && weights(&found).starts_with(&stored));
    assert_eq!(
        found["basis"],
        answer("run corner --to grlex -m f4", "")["basis"]
    );
    assert_eq!(answer("verify -", &further)["branches"], 2);
    // Another method is one more branch.
    let more = session("-m fglm", &file(LECTURE));
    assert_eq!(answer("verify -", &more)["branches"], 3);
    assert_eq!(weights(&answer("run - --branch straight", &more)), stored);
    assert!(more.contains("almost the whole problem"));
}

#[test]
fn a_path_that_was_stopped_still_takes_its_later_legs() {
    let whole = session("-m standard --via 1,2,3 --via 5,1,9", &example("corner"));
    let stopped = edited(&whole, |session| {
        let later =
            json!([{"move": "run", "target": session["moves"][1]["target"]}, {"move": "run"}]);
        session["branches"][0] = json!({"name": "main", "move": 0, "ahead": later});
        session["moves"].as_array_mut().unwrap().truncate(1);
        session["events"].as_array_mut().unwrap().truncate(10);
    });
    assert_eq!(
        weights(&answer("run -", &stopped)),
        weights(&answer("run -", &whole))
    );
    let resumed: Value = serde_json::from_str(&session("-q", &stopped)).unwrap();
    assert_eq!(resumed["moves"][1]["move"], "resume");
}

#[test]
fn the_advice_after_a_stop_keeps_the_further_work() {
    let folder = tempfile::tempdir().unwrap();
    let target = folder.path().join("my walk.json");
    let name = target.to_str().unwrap();
    let words = [
        "run",
        "-",
        "--timeout",
        "0.1",
        "--via",
        "grlex",
        "--save",
        name,
    ];
    let ran = program(&words, output("example cyclic 12", ""));
    let advice = format!("`gbwalk-tui run '{name}' --save '{name}' --force` goes on");
    assert!(ran.status == 3 && ran.err.contains(&advice), "{}", ran.err);
    let saved: Value = serde_json::from_str(&std::fs::read_to_string(&target).unwrap()).unwrap();
    assert_eq!(saved["branches"][0]["ahead"], json!([{"move": "run"}]));
}

#[test]
fn a_forged_move_fails_verify() {
    let path = file(PATH);
    let resumed = file("tests/formats/v4/resumed.json");
    let lecture = file(LECTURE);
    let forgeries = [
        (&path, "/moves/0/steps", json!(1)),
        (&path, "/moves/0/move", json!("resume")),
        (&path, "/moves/1/on", json!("3,2,2")),
        (&path, "/moves/1/beyond", json!("1,1,1")),
        (&path, "/moves/2/target", json!("weights:1,2,4:lex")),
        (&path, "/moves/2/move", json!("resume")),
        (&resumed, "/moves/1/move", json!("run")),
        (&lecture, "/moves/1/after", json!(13)),
        (&lecture, "/moves/1/options/method", json!("alt2")),
    ];
    for (text, place, value) in forgeries {
        let forged = edited(text, |session| *session.pointer_mut(place).unwrap() = value);
        let ran = program(&["verify", "-"], &forged);
        assert!(
            ran.status == 1 && ran.err.contains("is wrong"),
            "{place}: {}",
            ran.err
        );
    }
    // The fault is in a branch that is not the one shown.
    let forged = edited(&lecture, |session| session["moves"][1]["after"] = json!(13));
    refuses("verify -", &forged, 1, "in the branch \"round the corner\"");
    assert!(output("verify - --branch straight", &forged).starts_with("Right: 4 steps"));
}

#[test]
fn a_damaged_tree_is_refused_with_its_place_and_cause() {
    for (place, value, cause) in [
        (
            "/moves/1/parent",
            json!(7),
            "at move 1: its parent, move 7, is missing",
        ),
        (
            "/moves/1/parent",
            json!(1),
            "at move 1: its parent, move 1, must stand before it, or the tree could have a cycle",
        ),
        (
            "/moves/1/after",
            json!(99),
            "after 99 events, but that has 24",
        ),
        (
            "/moves/1/after",
            json!(10),
            "cannot follow the events before it",
        ),
        ("/moves/1/first", json!(999), "at move 0: its `first`"),
        (
            "/branches/1/move",
            json!(2),
            "\"round the corner\": its move 2 is missing",
        ),
        (
            "/branches/1/name",
            json!("straight"),
            "another branch is called \"straight\"",
        ),
        (
            "/branches/0/notes/1/phase",
            json!("lifting"),
            "note 2: \"lifting\" is no phase",
        ),
    ] {
        let damaged = edited(&file(LECTURE), |session| {
            *session.pointer_mut(place).unwrap() = value
        });
        refuses("run -", &damaged, 2, cause);
    }
}

/// A session that counts as changed is verified before it is used, and so only such a one is refused here.
#[test]
fn names_and_notes_lie_outside_the_checksum() {
    let whole = file(LECTURE);
    let (body, branches) = whole.split_once("\"checksum\"").unwrap();
    let body = body.replacen("\"face\":3", "\"face\":2", 1);
    let bytes = body.bytes().filter(|byte| !byte.is_ascii_whitespace());
    let sum = bytes.fold(0xcbf29ce484222325u64, |sum, byte| {
        (sum ^ u64::from(byte)).wrapping_mul(0x100000001b3)
    });
    let (_, branches) = branches.split_once(',').unwrap();
    let branches = branches
        .replace("round the corner", "checksum")
        .replace("binomial", "pair of terms");
    let signed = format!("{body}\"checksum\": \"{sum:016x}\",{branches}");
    let ran = program(&["run", "-", "-q", "--branch", "checksum"], &signed);
    assert_eq!((ran.status, ran.err.as_str()), (0, ""));
    refuses("verify -", &signed, 1, "the face has another dimension");
    refuses(
        "run -",
        &signed.replacen("\"face\":2", "\"face\":1", 1),
        1,
        "changed after it was saved",
    );
}

#[test]
fn names_and_notes_stay_text() {
    let session = edited(&file(LECTURE), |session| {
        session["branches"][0]["name"] = json!("=1+$x_{`");
        session["branches"][0]["notes"][1]["text"] = json!("\\input{a} $x^2$ <b>*50%*\n# \u{1b}");
    });
    let latex = output("export - --format handout-latex", &session);
    assert!(
        latex.contains(r"\textbackslash{}input\{a\} \$x\textasciicircum{}2\$ $<$b$>$*50\%* \# "),
        "{latex}"
    );
    let markdown = output("export - --format handout-markdown", &session);
    assert!(markdown.contains(r"> **Note.** \\input{a} \$x\^2\$ \<b>\*50%\* \# "));
    assert!(!markdown.contains('\u{1b}') && !markdown.contains("shares three steps"));
    assert!(
        output("compare corner -m tran --with - --format csv", &session).contains("\n'=1+$x_{`,4,")
    );
    assert!(
        output("compare corner -m tran --with - --format latex", &session)
            .contains(r"{}=1+\$x\_\{\textasciigrave{} & ")
    );
}

#[test]
fn compare_takes_each_branch_again() {
    let found = answer(
        &format!("compare corner -m tran --with {LECTURE} --field 7"),
        "",
    );
    let rows = found["methods"].as_array().unwrap();
    let names: Vec<_> = rows.iter().map(|row| &row["method"]).collect();
    assert_eq!(names, ["tran", "straight", "round the corner"]);
    // The notes of the session tell of these forms.
    assert_eq!([&rows[1]["longest_form"], &rows[2]["longest_form"]], [5, 3]);
    assert_eq!(
        (&rows[2]["steps"], &found["agree"]),
        (&json!(5), &json!(true))
    );
    let one = answer(
        &format!("compare corner -m tran --with {LECTURE} --branch straight"),
        "",
    );
    assert_eq!(one["methods"].as_array().unwrap().len(), 2);
}

#[test]
fn an_ideal_that_fails_costs_only_its_own_rows() {
    let words = "compare four-cones missing - nine-cones -m standard,perturbation:3,3 --timeout 3 --field 32003 --format csv";
    let ran = program(
        &words.split(' ').collect::<Vec<_>>(),
        "x - y; y^2 - z; z^2 - 1",
    );
    let ends = |line: &str| {
        let (ideal, rest) = line.split_once(',').unwrap();
        format!("{ideal} {}", rest.split(',').rev().nth(12).unwrap())
    };
    // The ideal four-cones has too few variables for that perturbation.
    let rows = [
        "ideal result",
        "four-cones failed",
        "missing failed",
        "ideal agrees",
        "ideal agrees",
        "nine-cones agrees",
        "nine-cones agrees",
    ];
    assert_eq!(ran.out.lines().map(ends).collect::<Vec<_>>(), rows);
    assert!(
        ran.status == 2
            && ran.err.contains("four-cones: the perturbation degree 3")
            && ran.err.contains("missing: cannot read"),
        "{}",
        ran.err
    );
}

#[test]
fn a_hundred_branches_share_their_steps() {
    let many = edited(&file(LECTURE), |session| {
        let own = session["events"].as_array().unwrap()[24..].to_vec();
        for number in 2..100 {
            let mut made = session["moves"][1].clone();
            made["first"] = json!(strings(&session["events"]).len());
            session["moves"].as_array_mut().unwrap().push(made);
            session["events"]
                .as_array_mut()
                .unwrap()
                .extend(own.clone());
            let branch = json!({"name": format!("copy {number}"), "move": number});
            session["branches"].as_array_mut().unwrap().push(branch);
        }
    });
    let verdict = answer("verify -", &session("-q", &many));
    assert_eq!([&verdict["branches"], &verdict["steps"]], [100, 4 + 99 * 2]);
}

#[test]
fn a_place_beyond_the_end_of_a_branch_is_its_last_frame() {
    let moved = edited(&file(LECTURE), |session| {
        session["branches"][0]["frame"] = json!({"step": 9});
        session["branches"][0]["notes"][1] = json!({"step": 5, "text": "far out"});
    });
    let saved: Value = serde_json::from_str(&session("-q", &moved)).unwrap();
    let notes = saved["branches"][0]["notes"].as_array().unwrap();
    assert!(
        notes.last().unwrap()["text"]
            .as_str()
            .unwrap()
            .contains("far out")
    );
}

#[test]
fn a_note_on_a_step_that_was_cut_off_stays_when_another_method_goes_on() {
    let stopped = edited(&session("-m standard", &example("corner")), |session| {
        let events = session["events"].as_array_mut().unwrap();
        let last_forms = events
            .iter()
            .rposition(|event| event["event"] == "initial-forms");
        events.truncate(last_forms.unwrap() + 1);
        let place = json!({"step": 4, "phase": "forms", "text": "the costly wall"});
        session["branches"][0]["notes"] = json!([place]);
    });
    let saved = session("--continue -m fglm", &stopped);
    assert_eq!(answer("verify -", &saved)["right"], true);
    let saved: Value = serde_json::from_str(&saved).unwrap();
    assert_eq!(saved["branches"][0]["notes"][0]["step"], 4);
    assert_eq!(saved["branches"][1]["name"], "then fglm");
}

#[test]
fn no_run_drops_the_notes_of_its_own_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("lecture.json");
    let name = path.to_str().unwrap();
    let described = edited(&file(LECTURE), |session| {
        session["ideal"]["description"] = json!("Mine.")
    });
    std::fs::write(&path, &described).unwrap();
    let run = |more: [&str; 2]| {
        program(
            &[&["run", name, "--save", name, "--force"][..], &more].concat(),
            "",
        )
    };
    let retargeted = run(["--to", "grlex"]);
    assert!(retargeted.status == 2 && retargeted.err.contains("would lose its branches and notes"));
    assert_eq!(run(["-m", "tran"]).status, 0);
    let [before, after] = [described, std::fs::read_to_string(&path).unwrap()]
        .map(|text| serde_json::from_str::<Value>(&text).unwrap()["branches"].clone());
    let [old, new] = [&before, &after].map(|branches| branches[0]["notes"].as_array().unwrap());
    assert!(old.len() == 3 && old.iter().all(|note| new.contains(note)));
    assert_eq!(after[2]["name"], "tran");
}

#[test]
fn a_waypoint_does_what_it_says_or_is_refused() {
    refuses(
        "run corner --via facet:5,4,4/5,4,4",
        "",
        2,
        "does not leave the cone",
    );
    refuses("run corner --via lex@x", "", 2, "the number of steps");
    let found = answer(
        "run corner --via dynamic@grlex --keep-order -m standard",
        "",
    );
    assert_eq!(found["order"], "lex");
}

#[test]
fn rows_of_one_name_are_told_apart_by_their_files() {
    let found = answer(
        &format!("compare {LECTURE} -m tran --with {LECTURE} --with {LECTURE}"),
        "",
    );
    assert_eq!(found["methods"][1]["method"], "straight");
    assert_eq!(
        found["methods"][3]["method"],
        format!("straight in {LECTURE}")
    );
}
