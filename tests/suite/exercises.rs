//! Exercises, and worksheets with their keys.

use std::collections::BTreeSet;

use crate::support::{answer, output, program, strings};

/// A Markdown document without its markup.
fn plain(command: &str, input: &str) -> String {
    let text = output(command, input).replace(['*', '\\'], "");
    text.replace('\u{A0}', " ").replace('−', "-")
}

#[test]
fn a_seed_and_a_level_fix_the_exercise_and_a_class_gets_different_ones() {
    for (level, variables, class) in [(1, 2, 12), (2, 2, 8), (3, 3, 3)] {
        let exercise = |seed| output(&format!("exercise --seed {seed} --level {level}"), "");
        let ideals: Vec<String> = (1..=class).map(exercise).collect();
        assert_eq!(ideals[1], exercise(2));
        let mut bases = BTreeSet::new();
        for ideal in &ideals {
            let result = answer("run - -m standard", ideal);
            assert_eq!(result["variables"].as_array().unwrap().len(), variables);
            assert!(result["basis"].as_array().unwrap().len() <= 4);
            bases.insert(result["basis"].to_string());
        }
        assert_eq!(bases.len(), class);
    }
    assert_eq!(program(&["exercise", "--level", "4"], "").status, 2);
}

/// A seed that was handed to a class must keep its ideal. These are those of the third release.
#[test]
fn an_exercise_is_the_same_in_every_release() {
    let released = [
        (1, 0, "x*y - 3*y; -y^4 + x^2"),
        (1, 1, "x^3*y - x*y; -x*y^2 + 1"),
        (1, 2026, "y^2 + x; x^2*y + x^2"),
        (1, u64::MAX, "x*y^2 - x^2; x^2*y + x*y^2"),
        (2, 1, "-x^4 + y + 1; x*y + 1"),
        (2, 7, "-x*y^2 + 1; -y^4 + x^2*y"),
        (2, 2026, "-x*y^2 + x + 1; x^2*y + y"),
        (3, 0, "x^2*y^2 - 2*y^2 - x; x*y + y; z^3 + y*z"),
        (3, 7, "x*y*z^2 + y^2; z^2 - x + 1; x*y + 1"),
    ];
    for (level, seed, generators) in released {
        let ideal = answer(&format!("exercise --seed {seed} --level {level}"), "");
        assert_eq!(strings(&ideal["generators"]).join("; "), generators);
    }
}

#[test]
fn the_key_has_the_answers_and_the_sheet_has_blanks() {
    // By hand: the basis is y³ − x², xy² − 1, x³ − y. The walls are 3y = 2x, and then 5y = x.
    let ideal = "x*y^2 - 1; y^3 - x^2";
    let sheet = plain("export - --format worksheet-markdown", ideal);
    let key = plain("export - --format answers-markdown", ideal);
    for solution in [
        "t = 1/3",
        "is a multiple of (3, 2)",
        "t = 7/8",
        "(5, 1)",
        "y⁷ - 1",
        "Yes:",
    ] {
        assert!(key.contains(solution), "{solution}\n{key}");
    }
    let numbered = |text: &str| text.lines().filter(|line| line.starts_with('(')).count();
    assert_eq!([numbered(&sheet), numbered(&key)], [14, 14]);
    // The key numbers steps and polynomials as the screen does.
    assert!(
        key.contains("## Step 3") && key.contains("| g3 | y⁵ - x | was g4 |"),
        "{key}"
    );
    assert!(sheet.contains("_____") && sheet.contains("your reduced basis of step 2"));
    // No weight on a wall, no new leading term and no new polynomial stands on the sheet.
    for answer in ["1/3", "7/8", "(3, 2)", "(5, 1)", "x² - y³", "y⁵", "y⁷", "≥"] {
        assert!(!sheet.contains(answer), "{answer}\n{sheet}");
    }
    let later = plain("export - --format worksheet-markdown --steps 3", ideal);
    assert!(
        later.contains("y⁵ - x") && !later.contains("Step 2"),
        "{later}"
    );
}

#[test]
fn the_steps_of_a_handout_can_be_chosen() {
    let flags = "export qnt2 -m standard --format handout-markdown --steps";
    let text = plain(&format!("{flags} 2,5-6,15-"), "");
    let steps = text.split("\n## Step ").skip(1);
    let numbers: Vec<&str> = steps.map(|step| step.split(':').next().unwrap()).collect();
    assert_eq!(numbers, ["2", "5", "6", "15", "16"]);
    assert!(text.contains("16 steps, these are shown: 2, 5 to 6, 15 to 16."));
    for (list, cause) in [
        ("17", "no step 17"),
        ("0", "count from 1"),
        ("3-2", "no range"),
        ("1,", "no step"),
    ] {
        let words: Vec<&str> = flags.split(' ').chain([list]).collect();
        let ran = program(&words, "");
        assert!(ran.status == 2 && ran.err.contains(cause), "{}", ran.err);
    }
}

#[test]
fn the_latex_of_a_worksheet_is_a_whole_document_in_ascii() {
    for format in ["worksheet-latex", "answers-latex"] {
        let text = output(&format!("exercise --level 2 --format {format}"), "");
        assert!(
            text.starts_with("\\documentclass") && text.trim_end().ends_with("\\end{document}")
        );
        assert!(
            text.is_ascii() && !text.contains("? =") && text.matches('$').count().is_multiple_of(2)
        );
    }
}

#[test]
fn a_walk_without_a_question_gets_no_worksheet() {
    let ran = program(&["export", "-", "--format", "worksheet-latex"], "x - 1");
    assert_eq!(ran.status, 2);
    assert!(ran.err.contains("exercise"), "{}", ran.err);
}
