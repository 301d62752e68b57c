//! Predict mode, played with right, equivalent, wrong and malformed answers. The answers were worked by hand.

use super::driver::Driver;
use crate::algebra::Ideal;
use crate::formats::examples::example;
use crate::options::{Choice, Method, Options};
use crate::session::Opened;
use crate::tui::Launch;

impl Driver {
    fn answers(&mut self, text: &str) -> &mut Self {
        self.press("Ctrl-u").paste(text).press("Enter")
    }

    /// Gives an answer that must be right, and goes on.
    #[track_caller]
    fn rightly(&mut self, text: &str) -> &mut Self {
        self.answers(text).sees("Right.").press("Enter")
    }

    fn skips(&mut self, count: usize) -> &mut Self {
        (0..count).fold(self, |driver, _| driver.press("Tab Enter"))
    }
}

/// Its start basis is y² + x − 1, xz − 1, z³ + x² + yz, x³ + z² + y.
fn corner() -> Driver {
    let mut driver = Driver::example("corner", "standard");
    driver.resize(220, 40).press("P");
    driver
}

#[test]
fn a_whole_walk_is_predicted() {
    let mut driver = corner();
    let first = [
        "2",
        "1/3",
        "3,2,2",
        "z^3 + x^2",
        "x^2",
        "z^4",
        "y^2, x*z, x^2 + z^3, z^4",
        "x^2 + z^3 + y*z",
        "no",
    ];
    let second = [
        "1",
        "1/2",
        "2,1,1",
        "y^2 + x",
        "x",
        "y^2*z",
        "y^4",
        "x + y^2, y^2*z, y^4, z^4",
        "x + y^2 - 1",
        "no",
    ];
    let third = [
        "2 and 3",
        "1",
        "1,0,0",
        "z^4 + y*z^2 - y^2 + 1",
        "y^2",
        "x + y^2 - 1",
        "yes",
    ];
    for answer in [&first[..], &second, &third].concat() {
        driver.rightly(answer);
    }
    driver.sees("26 of 26 right at the first try");
    driver.press("Enter").sees("step 4 of 4");
}

#[test]
fn any_equal_form_counts() {
    corner()
        .rightly("4w_x - 6w_z <= 0")
        .rightly("t = 2/6")
        .rightly("(1, 2/3, 2/3)")
        .rightly("x², z³")
        .rightly("5x*x")
        .rightly("r1 = -3z^4")
        .rightly("{r1; 2xz; z^3 + x^2; g1}")
        // This is twice the usual lift, and twice the lighter element xz − 1.
        .rightly("g3 = 2(x^2 + z^3 + yz) + 2xz = 2")
        .rightly("N");
}

#[test]
fn a_wrong_answer_gets_its_reason_then_a_hint_then_the_solution() {
    let mut driver = corner();
    driver
        .answers("4")
        .sees("from 1 to 3, and so never falls to 0");
    driver.answers("1").sees("0 only at t = 1/2").sees("Hint:");
    driver.answers("3").sees("Wrong.").sees("boundary 2");
    driver
        .press("Enter")
        .answers("1/4")
        .sees("At t = 1/4 that margin is still 1/4");
    assert!(!driver.text().contains("Hint:"));
    driver.answers("0.5").sees("already −1/2").rightly("1/3");
    driver.answers("2,1,1").sees("the margin is −1");
    driver
        .answers("3,5,2")
        .sees("the path does not pass there")
        .rightly("6 4 4");
    driver.answers("z^3 + yz").sees("yz weighs 4");
    driver
        .answers("z^3 - x^2")
        .sees("keep their coefficients")
        .rightly("-z^3 - x^2");
    driver
        .answers("z^3")
        .sees("at (1, 0, 0) it weighs 0")
        .rightly("x^2");
    driver.answers("x*z^3").sees("xz³ weighs 9");
    driver
        .answers("y*z^3")
        .sees("no sum of multiples of the forms")
        .rightly("z^4");
    driver
        .answers("y^2, x*z, x^2 + z^3, z^4, x^3")
        .sees("x³ has a term that");
    driver
        .answers("y^2, x*z, z^4")
        .sees("it has 1 more")
        .rightly("y^2, x*z, x^2 + z^3, z^4");
    driver
        .answers("x^2 + z^3")
        .sees("not in the ideal")
        .sees("leaves −yz");
    driver.press("Tab").sees("Skipped.").press("Enter");
    driver
        .answers("yes")
        .sees("Wrong.")
        .sees("lex prefers x to y²");
    driver.press("Esc").sees("0 of 9 right at the first try");
    for missed in [
        "the first boundary",
        "right after 2 wrong answers",
        "skipped",
    ] {
        driver.sees(missed);
    }
}

#[test]
fn a_malformed_answer_costs_nothing() {
    let mut driver = corner();
    let attempts = [
        ("9", "numbered from 1 to 4", "2"),
        ("1/0", "not a number", "1/3"),
        ("3,2", "has 3 entries", "3,2,2"),
        ("x^2 + q", "Unclear.", "x^2 + z^3"),
        ("x^2 + z^3", "Only one term", "x^2"),
        ("z^", "Unclear.", "z^4"),
        ("y^2, q", "Unclear.", "y^2, x*z, x^2 + z^3, z^4"),
        ("x = x", "That is 0", "x^2 + z^3 = -yz"),
        ("perhaps", "neither yes nor no", "no"),
    ];
    for (malformed, complaint, right) in attempts {
        driver.answers(malformed).sees(complaint).rightly(right);
    }
    driver.press("Esc").sees("9 of 9 right at the first try");
}

#[test]
fn a_score_is_saved_with_the_answers_that_counted() {
    let mut driver = corner();
    driver
        .rightly("2")
        .answers("1/4")
        .answers("soon")
        .rightly("1/3")
        .skips(1);
    let path = driver.folder.path().join("score.txt");
    driver
        .press("Esc s")
        .answers(path.to_str().unwrap())
        .sees("Exported");
    let sheet = std::fs::read_to_string(path).unwrap();
    for line in [
        "Predict mode on corner: 1 of 3 right at the first try\n",
        "  x*z - 1\n",
        "step 2: its t: right after 1 wrong answer\n  > 1/4\n  > 1/3\n",
        "step 2: the weight on the wall: skipped\n\nIt was stopped here.\n",
    ] {
        assert!(sheet.contains(line), "{line}{sheet}");
    }
}

#[test]
fn wrong_answers_stay_in_the_score_when_their_question_is_left() {
    let mut driver = corner();
    driver
        .rightly("2")
        .answers("1/4")
        .answers("1/5")
        .press("Esc");
    driver
        .sees("1 of 2 right")
        .sees("left after 2 wrong answers");
}

/// Both y³z and y⁴ lie in the initial ideal and have one weight, but S(xz, x² − y³) is just y³z.
#[test]
fn a_remainder_must_come_from_its_own_pair() {
    let ideal = Ideal::parse("x*y; x*z; y^3 - x^2").unwrap();
    let mut driver = Driver::ideal(ideal, Options::new(Method::Standard));
    driver.resize(220, 40).press("P").skips(5);
    driver
        .answers("y^3*z + 7*y^4")
        .sees("No division of")
        .rightly("-y^3*z");
}

#[test]
fn coefficients_are_compared_in_the_field() {
    let ideal = Ideal::parse("field: 5\nx^2 - 2*y^3 + 1").unwrap();
    let mut driver = Driver::ideal(ideal, Options::new(Method::Standard));
    driver
        .resize(220, 40)
        .press("P")
        .skips(3)
        .answers("x^2 + y^3")
        .sees("keep their coefficients")
        .rightly("x^2 + 3*y^3");
}

#[test]
fn the_flag_asks_about_every_walk_and_says_when_there_is_nothing_to_ask() {
    let launch = |method| Launch {
        options: Options::new(method),
        method_given: true,
        predict: true,
        ..Launch::default()
    };
    let opened = |ideal| Some(Opened::ideal(ideal, Vec::new()));
    for &method in Method::ALL.iter().filter(|method| method.is_walk()) {
        let mut driver = Driver::new(opened(example("four-cones", &[]).unwrap()), launch(method));
        driver.resize(80, 24).sees("question 1 of");
        while !driver.text().contains("Results") {
            driver.skips(1);
        }
        driver.sees("You had 0 of");
    }
    let line = || opened(Ideal::parse("x - y").unwrap());
    Driver::new(line(), launch(Method::F4)).sees("this run has none");
}

#[test]
fn the_picture_beside_a_question_is_not_magnified() {
    let mut driver = Driver::fifty_cones("standard");
    driver.resize(80, 24).press("P").sees("question 1");
    assert!(!driver.text().contains("shows all"), "{}", driver.text());
}
