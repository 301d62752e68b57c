//! The numbers in the working, recomputed from the text of handouts with arithmetic of this file's own.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::support::{output, program};

type Vector = Vec<BigRational>;

/// A Markdown handout without its markup and its figures.
fn handout(example: &str, method: &str) -> String {
    let text = output(
        &format!("export examples/{example}.json --format handout-markdown -m {method}"),
        "",
    );
    let words = text.split("\n[figure-1]:").next().unwrap();
    words
        .replace("**", "")
        .replace('\\', "")
        .replace('\u{A0}', " ")
        .replace('−', "-")
}

fn number(text: &str) -> BigRational {
    text.trim()
        .parse()
        .unwrap_or_else(|_| panic!("{text:?} is no number"))
}

fn between<'t>(text: &'t str, before: &str, after: &str) -> &'t str {
    let (_, rest) = text
        .split_once(before)
        .unwrap_or_else(|| panic!("no {before:?} in {text}"));
    rest.split(after).next().unwrap()
}

/// The first vector in brackets after some words.
fn vector(text: &str, before: &str) -> Vector {
    between(between(text, before, "\n"), "(", ")")
        .split(',')
        .map(number)
        .collect()
}

fn superscript(text: &str) -> Option<u32> {
    let digits = text
        .chars()
        .map_while(|c| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|digit| digit == c));
    digits
        .map(|digit| digit as u32)
        .reduce(|number, digit| 10 * number + digit)
}

/// The weight of a monomial in variables of one letter.
fn weigh(monomial: &str, variables: &str, weight: &Vector) -> BigRational {
    let power = |letter: char| {
        monomial
            .split_once(letter)
            .map_or(0, |(_, rest)| superscript(rest).unwrap_or(1))
    };
    variables
        .chars()
        .zip(weight)
        .map(|(letter, w)| w * BigInt::from(power(letter)))
        .sum()
}

fn is_multiple(a: &Vector, b: &Vector) -> bool {
    (0..a.len()).all(|i| (0..a.len()).all(|j| &a[i] * &b[j] == &a[j] * &b[i]))
}

/// The rows of the first table in a text.
fn table(text: &str) -> Vec<Vec<&str>> {
    let lines = text
        .lines()
        .skip_while(|line| !line.starts_with("|:--"))
        .skip(1);
    let rows = lines.take_while(|line| line.starts_with('|') && !line.starts_with("| and "));
    rows.map(|line| line.trim_matches('|').split('|').map(str::trim).collect())
        .collect()
}

fn check_wall(step: &str, variables: &str) {
    let wall = vector(step, ": at");
    let here = vector(step, "before the step, at");
    let goal = vector(step, "at the goal");
    let mut times = Vec::new();
    for row in table(step) {
        let (lead, term) = row[0]
            .splitn(3, ' ')
            .last()
            .unwrap()
            .split_once(" over ")
            .unwrap();
        let [now, then] = [&here, &goal]
            .map(|weight| weigh(lead, variables, weight) - weigh(term, variables, weight));
        assert_eq!(
            [number(row[1]), number(row[2])],
            [now.clone(), then.clone()]
        );
        match row[3] {
            "never" => assert!(then.is_positive()),
            "0" => assert!(now.is_zero() && !then.is_positive()),
            "always" => assert!(now.is_zero() && then.is_zero()),
            t => {
                assert_eq!(number(t), &now / (&now - then));
                times.push(number(t));
            }
        }
    }
    if !step.contains("falls from") {
        return assert_eq!(wall, here);
    }
    // The caption speaks of the marked row, whose t is the least, and which leads to the wall.
    let marked = table(step)[0][0];
    let caption = step
        .lines()
        .find(|line| line.contains("falls from"))
        .unwrap();
    let terms = between(caption, "the margin of ", " falls");
    assert!(
        marked.starts_with('▶') && marked.ends_with(&format!(" {terms}")),
        "{step}"
    );
    let t = number(
        between(caption, "it is 0 at ", ".")
            .rsplit('=')
            .next()
            .unwrap(),
    );
    assert_eq!(times.iter().min(), Some(&t));
    let point: Vector = here
        .iter()
        .zip(&goal)
        .map(|(a, b)| (BigRational::one() - &t) * a + &t * b)
        .collect();
    assert!(is_multiple(&point, &wall), "{step}");
    if step.contains("which times") {
        let factor = number(between(step, "which times ", " is"));
        assert_eq!(point.iter().map(|x| x * &factor).collect::<Vector>(), wall);
    }
}

fn check_forms(step: &str, variables: &str) {
    let wall = vector(step, ": at");
    let rows = table(step.split_once("### Initial forms").unwrap().1);
    let top = weigh(rows[0][0], variables, &wall);
    for row in rows {
        let weight = weigh(row[0], variables, &wall);
        assert_eq!(number(row[1].rsplit('=').next().unwrap()), weight);
        assert_eq!(row[2], if weight == top { "kept" } else { "left out" });
    }
}

#[test]
fn margins_times_and_weights_are_right() {
    let walks = [
        ("nine-cones", "standard", "xyz", 4),
        ("ex2", "standard", "zyx", 11),
        ("ex2", "perturbation:2,2", "zyx", 46),
        ("qnt2", "standard", "xyz", 16),
    ];
    for (example, method, variables, count) in walks {
        let text = handout(example, &method.replace(":", " --degrees "));
        let steps: Vec<&str> = text.split("\n## Step ").skip(1).collect();
        assert_eq!(steps.len(), count);
        for step in steps {
            check_wall(step, variables);
            check_forms(step, variables);
        }
    }
}

#[test]
fn a_polynomial_keeps_its_name_through_a_step() {
    // The second step of the thesis's example 3.3.2.
    let text = handout("nine-cones", "standard");
    let step = between(&text, "\n## Step 2", "\n## ");
    assert!(step.contains("t = 1/(1 + 2) = 1/3"));
    let stages: Vec<&str> = step
        .lines()
        .filter_map(|line| line.strip_prefix("| g2 | "))
        .collect();
    let stages: Vec<&str> = stages
        .iter()
        .map(|rest| rest.split(" |").next().unwrap())
        .collect();
    assert_eq!(
        stages,
        ["y³ - x²", "y³ - x²", "x² - y³", "x² - y³", "x² - y³"]
    );
}

#[test]
fn perturbed_goals_are_worked_out_as_in_the_thesis() {
    let tran = handout("qnt2", "tran");
    assert!(tran.contains("(1322500, 1150, 1) = 1150²·(1, 0, 0) + 1150·(0, 1, 0) + (0, 0, 1)"));
    assert!(tran.contains("The 1150 is 2d² + (n + 1)d, for n = 3") && tran.contains("d = 23."));
    let alt2 = handout("qnt2", "alt2");
    assert!(
        alt2.contains("(24, 1, 0) = 24·(1, 0, 0) + (0, 1, 0)")
            && alt2.contains("The 24 is 23·1 + 1")
    );
    let small = handout("cyclic6", "alt1");
    assert!(
        small.contains("(2401, 343, 49, 7, 1, 0) = 7⁴·")
            && small.contains("The 7 is 37 divided by the 5 rows")
    );
}

#[test]
fn the_end_says_what_was_gained() {
    assert!(handout("kats6", "alt2").contains("g1 holds only x5, with degree 32"));
    assert!(
        handout("enneper", "alt2").contains(
            "g1 is free of u and v. It is all that the system says about x, y and z alone"
        )
    );
    let unit = output("export - --format handout-markdown", "x*y - 1; x");
    assert!(unit.contains("no solution"));
}

#[test]
fn the_latex_is_a_whole_document_that_pdflatex_can_read() {
    let ideal = r#"{"name": "a_b & 5% $x$", "variables": ["x_1", "α"], "generators": ["x_1^2 - 3^90*α", "α^3 - x_1/7"]}"#;
    let latex = output("export - --format handout-latex -m alt2", ideal);
    assert!(latex.starts_with(r"\documentclass") && latex.ends_with("\\end{document}\n"));
    assert!(latex.contains(r"a\_b \& 5\% \$x\$") && latex.contains(r"\begin{tikzpicture}"));
    assert!(latex.chars().all(|c| c < '\u{100}'));
    let unescaped = latex.replace(r"\$", "");
    assert!(
        unescaped
            .lines()
            .all(|line| line.matches('$').count() % 2 == 0)
    );
    assert_eq!(latex.matches('{').count(), latex.matches('}').count());
    let refusal = program(
        &["export", "-", "--format", "handout-latex", "-m", "f4"],
        ideal,
    );
    assert!(refusal.err.contains("f4 took no steps"));
}

#[test]
fn sentences_hold_in_the_odd_cases_too() {
    let written = |flags: &str, ideal: &str| {
        output(
            &format!("export - --format handout-markdown {flags}"),
            ideal,
        )
        .replace('\u{A0}', " ")
    };
    // The form xz³ + x³ is led by x³ beyond the wall, which x² divides. No new lead divides xz³.
    assert!(
        handout("nine-cones", "standard")
            .contains("g4 goes: past the wall x³ leads its form, and x² of g2 divides that")
    );
    assert!(written("-m perturbation", "x^2+y^2-4; x*y-1").contains("perturbs nothing"));
    assert!(!written("--field 7", "x^2+1; x").contains("complex"));
    assert!(!handout("cyclic6", "ngwalk").contains("second alternative"));
}
