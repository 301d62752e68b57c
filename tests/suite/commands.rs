//! The command line: output, exit statuses and limits.

use std::process::{Command, Stdio};

use serde_json::json;

use crate::support::{PROGRAM, answer, example, output, path, program, weight};

#[test]
fn run_prints_the_basis_and_its_steps() {
    let result = answer("run examples/nine-cones.json --method standard", "");
    assert_eq!(
        result["basis"],
        json!([
            "y^3*z^3 + y^3*z^2",
            "y^4 + y^3*z",
            "x*z^2 - y^3*z",
            "x*y + x*z",
            "x^2 - y^3"
        ])
    );
    assert_eq!(
        (
            weight(&result["steps"][1]["weight"]),
            &result["steps"][1]["depth"]
        ),
        ("3,2,2".into(), &json!(0))
    );
    assert_eq!(answer("run -", "0")["basis"], json!([]));
}

#[test]
fn the_result_says_how_sure_it_is_and_which_route_was_taken() {
    let run = |flags: &str| answer(&format!("run - {flags}"), &example("trinks1"));
    let flags = [
        "--arithmetic exact",
        "--arithmetic modular",
        "--arithmetic modular --certify",
        "--field 32003",
    ];
    assert_eq!(
        flags.map(|flags| run(flags)["assurance"].clone()),
        ["exact", "confirmed", "certified", "exact"]
    );
    // Which route finishes first depends on timing, so it is the note that must name the winner.
    for found in [run("--threads 1"), answer("run -", &example("robot-arm"))] {
        let claim = format!("auto takes {}", found["method"].as_str().unwrap());
        assert!(found["notes"].to_string().contains(&claim), "{found}");
    }
}

#[test]
fn bad_input_or_usage_has_status_2() {
    let cases: [(&[&str], &str); 9] = [
        (
            &["run", "nowhere.json"],
            "nowhere.json: cannot read the file",
        ),
        (
            &["run", "examples/ex2.json", "--field", "9"],
            "--field: the characteristic 9 is not prime",
        ),
        (
            &["run", "examples/ex2.json", "--to", "weights:1,2"],
            "--to: there are 2 weights for 3 variables",
        ),
        (
            &[
                "run",
                "examples/ex2.json",
                "-m",
                "perturbation",
                "--degrees",
                "1,4",
            ],
            "not between 1 and 3",
        ),
        (
            &["run", "examples/robot-arm.json", "-m", "fglm"],
            "fglm does not apply",
        ),
        (
            &["eliminate", "examples/ex2.json", "q"],
            "`q` is not one of the variables",
        ),
        (&["verify", "examples/ex2.json"], "not a session"),
        (&["example", "nine-cone"], "did you mean `nine-cones`?"),
        (
            &["examples/ex2.json"],
            "use `gbwalk-tui run examples/ex2.json`",
        ),
    ];
    for (words, cause) in cases {
        let ran = program(words, "");
        assert!(
            ran.status == 2 && ran.err.contains(cause) && ran.out.is_empty(),
            "{words:?}: {}",
            ran.err
        );
    }
}

#[test]
fn a_limit_stops_a_run_with_status_3_and_keeps_its_session() {
    let folder = tempfile::tempdir().unwrap();
    let ideal = output("example cyclic 12", "");
    for (limit, value, cause) in [
        ("--timeout", "0.2", "time limit"),
        ("--memory", "1", "memory limit"),
    ] {
        let target = folder.path().join(cause);
        let ran = program(
            &["run", "-", limit, value, "--save", target.to_str().unwrap()],
            &ideal,
        );
        assert!(ran.status == 3 && ran.err.contains(cause), "{}", ran.err);
        assert!(
            std::fs::read_to_string(target)
                .unwrap()
                .contains("\"finished\": false")
        );
    }
    assert_eq!(
        program(
            &["info", "-", "--timeout", "0.2"],
            output("example mayr-meyer 6", "")
        )
        .status,
        3
    );
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut child = Command::new(PROGRAM)
        .current_dir(path(""))
        .args(["run", "examples/qnt2.json"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let ended = child.wait_with_output().unwrap();
    assert_eq!((ended.status.code(), ended.stderr), (Some(0), Vec::new()));
}

#[test]
fn compare_in_three_formats() {
    let methods = "compare examples/ex2.json -m standard,perturbation:2,2,fglm,buchberger:buchberger:sugar --field 32003";
    let table = answer(methods, "");
    assert_eq!(
        [
            &table["agree"],
            &table["methods"][0]["steps"],
            &table["methods"][1]["steps"]
        ],
        [&json!(true), &json!(11), &json!(46)]
    );
    assert!(table["methods"][3]["pairs"]["dropped"].as_u64() > Some(0));
    assert!(
        output(&format!("{methods} --format csv"), "")
            .lines()
            .nth(2)
            .unwrap()
            .starts_with("\"perturbation:2,2\",46,")
    );
    assert_eq!(output(methods, "").matches("agrees").count(), 4);
    assert!(output("compare examples/robot-arm.json -m fglm", "").contains("does not apply"));
}

#[test]
fn every_example_is_built_in() {
    let files = std::fs::read_dir(path("examples"))
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap());
    for name in files.filter_map(|file| file.strip_suffix(".json").map(String::from)) {
        assert_eq!(
            output(&format!("example {name}"), ""),
            output("export -", &example(&name))
        );
        assert!(output("example", "").contains(&name));
    }
}

#[test]
fn help_completions_and_the_man_page() {
    let help = output("--help", "");
    let (_, commands) = help.split_once("Commands:\n").unwrap();
    let rows = commands
        .lines()
        .take_while(|row| !row.starts_with("  help"));
    for row in rows.filter(|row| !row.starts_with("   ")) {
        let (name, about) = row.trim().split_once(' ').unwrap();
        assert!(
            output(&format!("{name} --help"), "").starts_with(about.trim()),
            "{name}"
        );
    }
    assert!(
        output("--help", "").contains("Examples:")
            && output("completions bash", "").contains("--max-cones")
    );
    let page = output("man", "");
    assert!(page.contains(".TH gbwalk-tui 1") && page.contains("COMMAND eliminate"));
}

#[test]
fn every_command_takes_the_name_of_an_example() {
    for command in ["run", "info", "fan", "export", "figure"] {
        assert_eq!(
            output(&format!("{command} nine-cones"), ""),
            output(&format!("{command} examples/nine-cones.json"), "")
        );
    }
}

/// The certificate needs the lex start basis with integers, which takes many thousand times as long as the result.
/// So doubling the limit finds one between the two on any machine.
#[test]
fn a_certificate_that_runs_out_of_time_leaves_the_confirmed_basis() {
    let within = |seconds: f64| {
        let command =
            format!("run kats7 --to grevlex --from lex -m f4 --certify --timeout {seconds}");
        program(&command.split(' ').collect::<Vec<_>>(), "")
    };
    let limits = (0..12).map(|doublings| 0.25 * f64::from(1 << doublings));
    let ran = limits.map(within).find(|ran| !ran.out.is_empty()).unwrap();
    assert_eq!(
        (ran.status, &ran.out),
        (3, &output("run kats7 --to grevlex", ""))
    );
    assert!(ran.err.contains("confirmed, but not certified"));
}

/// The peak memory in MB of a run that stops at a limit.
#[cfg(target_os = "linux")]
fn peak_until_stopped(words: &str, input: &str) -> u64 {
    use std::io::Write;
    use std::process::{Command, Stdio};

    let mut command = Command::new(crate::support::PROGRAM);
    command.args(words.split(' '));
    let mut child = command
        .stdin(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    child
        .stdin
        .take()
        .unwrap()
        .write_all(input.as_bytes())
        .unwrap();
    let mut peak = 0;
    while child.try_wait().unwrap().is_none() {
        let status =
            std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
        let kilobytes = status.lines().find_map(|line| {
            line.strip_prefix("VmHWM:")?
                .split_whitespace()
                .next()?
                .parse()
                .ok()
        });
        peak = kilobytes.unwrap_or(peak);
        std::thread::sleep(std::time::Duration::from_millis(1));
    }
    assert_eq!(child.wait().unwrap().code(), Some(3));
    peak >> 10
}

#[cfg(target_os = "linux")]
#[test]
fn a_table_that_doubles_keeps_within_a_fifth_of_the_memory_limit() {
    let ideal = "x^60000-y-z; y^3*x-z^5-1; z^40000-x*y";
    let peak = peak_until_stopped("run - -m f4 --field 7 --memory 200", ideal);
    assert!((100..=240).contains(&peak), "{peak} MB");
}

#[cfg(target_os = "linux")]
#[test]
fn a_multiplication_matrix_beyond_the_memory_limit_is_not_made() {
    // The matrix has 2¹³ dense rows of 2¹⁴ entries.
    let squares: Vec<String> = (1..=14).map(|i| format!("x{i}^2 - {i}")).collect();
    for words in ["solve -", "run - -m fglm --field 32003"] {
        let peak = peak_until_stopped(&format!("{words} --memory 100"), &squares.join(";"));
        assert!(peak <= 120, "{words}: {peak} MB");
    }
}

#[cfg(unix)]
#[test]
fn control_characters_in_names_never_reach_the_terminal() {
    let folder = tempfile::tempdir().unwrap();
    let named = |end: &str| format!("{}/a\x1b]0;b\x07\r\u{9b}{end}", folder.path().display());
    let [ideal, session, missing] = [".txt", ".json", "/none.json"].map(named);
    std::fs::write(&ideal, "x^2 - y; y^2 - 1").unwrap();
    let calls: [&[&str]; 10] = [
        &[&ideal],
        &["verify", &ideal],
        &["run", &ideal, "--save", &session],
        &["run", &ideal, "--save", &session],
        &["run", &missing],
        &["run", &ideal, &session],
        &["run", &ideal, "--method", &ideal],
        &["run", &ideal, "--to", &ideal],
        &["member", &ideal, &ideal],
        &["example", &ideal],
    ];
    for words in calls {
        let ran = program(words, "");
        let written = ran.out + &ran.err;
        assert!(!ran.err.is_empty(), "{words:?}");
        let is_harmless = |c: char| c == '\n' || !c.is_control();
        assert!(written.chars().all(is_harmless), "{written:?}");
    }
}
