//! Counted work: that it repeats, what it leaves out, and where it is printed.

use serde_json::Value;

use crate::support::{answer, edited, example, file, output, program, session};

/// Its perturbation walk begins and ends with an idle step, and the last has a form of 8 terms.
const IDLE_END: &str = "x^2*y - z + 1, y^2 - x*z, z^2 + x - 2*y";

fn steps(found: &Value) -> &[Value] {
    found["steps"].as_array().unwrap()
}

fn work(step: &Value) -> u64 {
    let phases = ["wall", "convert", "lift", "reduce"];
    phases
        .iter()
        .map(|phase| step["work"][phase].as_u64().unwrap())
        .sum()
}

/// Each row of a CSV table, as its cells under their headings.
fn table(text: &str) -> Vec<Value> {
    let mut lines = text.lines().map(|line| line.split(','));
    let headings = lines.next().unwrap();
    lines
        .map(|cells| headings.clone().zip(cells).collect())
        .collect()
}

/// The ideal is large enough for rows in parallel and for random combinations.
#[test]
fn work_is_the_same_for_any_seed_and_number_of_threads() {
    let ideal = output("example katsura 8", "");
    for options in [
        "-m alt2 --field 32003",
        "-m fglm --field 32003",
        "-m alt2 --arithmetic modular",
    ] {
        let counts = |threads: u8| {
            let found = answer(&format!("run - {options} --threads {threads}"), &ideal);
            let phases: Vec<Value> = steps(&found)
                .iter()
                .map(|step| step["work"].clone())
                .collect();
            (found["work"].as_u64().unwrap(), phases)
        };
        assert!(counts(1).0 > 0);
        assert_eq!(counts(1), counts(3), "{options}");
    }
    let totals = |threads: u8| {
        let found = answer(
            &format!("compare - -m alt2,fglm --field 32003 --threads {threads}"),
            &ideal,
        );
        [0, 1].map(|row| found["methods"][row]["work_by_phase"].clone())
    };
    assert_eq!(totals(1), totals(3));
}

#[test]
fn the_work_of_a_walk_is_the_sum_over_its_steps_inner_ones_included() {
    for method in ["standard", "fractal", "ngwalk", "random"] {
        let options = format!("- -m {method} --field 32003 --conversion pairs");
        let run = answer(&format!("run {options}"), IDLE_END);
        let row = &answer(&format!("compare {options}"), IDLE_END)["methods"][0];
        assert_eq!(
            row["work"],
            steps(&run).iter().map(work).sum::<u64>(),
            "{method}"
        );
        assert!(
            row["peak_memory"].as_u64() > Some(1 << 20)
                && run["peak_memory"].as_u64() > Some(1 << 20)
        );
    }
}

#[test]
fn idle_steps_are_left_out_of_the_new_figures_and_stay_in_the_released_ones() {
    let run = answer("run - -m perturbation", IDLE_END);
    let idle = (1..)
        .zip(steps(&run))
        .filter(|(_, step)| step["changed"] == 0);
    assert_eq!(idle.map(|(number, _)| number).collect::<Vec<u8>>(), [1, 11]);
    let row = &answer("compare - -m perturbation", IDLE_END)["methods"][0];
    let figures = ["steps", "conversions", "longest_form", "longest_converted"];
    assert_eq!(figures.map(|key| row[key].as_u64().unwrap()), [11, 9, 8, 2]);
}

/// By hand: x² − y, y² − x − 1 become x − y² + 1, y⁴ − 2y² − y + 1 at the wall (2, 1).
#[test]
fn each_step_has_a_row_of_csv() {
    let rows = table(&output(
        "run - -m standard --format csv",
        "x^2 - y; y^2 - x - 1",
    ));
    let cells = [
        "step",
        "weight",
        "changed",
        "longest_form",
        "polynomials",
        "terms",
        "degree",
    ];
    assert_eq!(
        cells.map(|key| rows[1][key].as_str().unwrap()),
        ["2", "2 1", "2", "2", "2", "7", "4"]
    );
    let phases = ["wall", "convert", "lift", "reduce"]
        .map(|key| rows[1][key].as_str().unwrap().parse::<u64>().unwrap());
    assert_eq!(rows[1]["work"], phases.iter().sum::<u64>().to_string());
}

#[test]
fn a_stopped_run_prints_its_rows_too() {
    let words = "run - -m standard --conversion pairs --timeout 0.2 --format csv";
    let ran = program(
        &words.split(' ').collect::<Vec<_>>(),
        output("example cyclic 12", ""),
    );
    assert!(
        ran.status == 3 && ran.out.starts_with("step,depth,weight,work,"),
        "{}",
        ran.err
    );
}

#[test]
fn the_csv_of_a_comparison_keeps_its_released_columns_in_their_places() {
    let text = output("compare - -m perturbation --format csv", IDLE_END);
    let released = "method,steps,time,start,wall,initial,convert,lift,reduce,other,form,basis,digits,pairs,dropped,zero,result,";
    assert!(text.starts_with(released));
    let row = &table(&text)[0];
    assert_eq!(
        [&row["form"], &row["longest_converted"], &row["idle"]],
        ["8", "2", "2"]
    );
}

#[test]
fn a_session_keeps_its_counts_and_an_older_one_says_that_it_has_none() {
    let options = "-m tran --arithmetic exact";
    let saved = session(options, &example("corner"));
    let counts = |found: Value| steps(&found).iter().map(work).collect::<Vec<_>>();
    assert_eq!(
        counts(answer("run -", &saved)),
        counts(answer(&format!("run corner {options}"), ""))
    );

    let old = program(
        &["run", "-", "--format", "json"],
        file("tests/formats/v1/standard.json"),
    );
    let found: Value = serde_json::from_str(&old.out).unwrap();
    assert!(old.err.contains("without counts of work"));
    assert!(
        steps(&found)
            .iter()
            .all(|step| step["work"].is_null() && step["changed"].is_u64())
    );

    let forged = edited(&saved, |session| {
        let mut events = session["events"].as_array_mut().unwrap().iter_mut();
        events.find(|event| event["event"] == "reduce").unwrap()["effect"]["changed"] = 0.into();
    });
    assert_eq!(program(&["verify", "-"], forged).status, 1);
}
