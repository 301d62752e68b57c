//! The ways in: the tour, the glossary, the chooser, and what each walk says of itself.

use super::driver::Driver;
use crate::algebra::Ideal;
use crate::formats::examples::{EXAMPLES, GROUPS};
use crate::options::{Method, Options};
use crate::tui::Launch;
use crate::tui::screens::tour::{self, LESSONS};

/// For each lesson: what its text says is on the screen, the keys of its task, and what they bring.
const TASKS: [(&str, &str, &str); 22] = [
    ("g1 holds only z", "↓", "Solution 2"),
    ("directly for lex", "↓ ↓", "▶Buchberger"),
    ("The terms at (1, 1, 1)", "← ← ←", "1·11 = 11 leads"),
    ("inside a cone", "← ← ←", "x + y² − 1"),
    ("3ωz ≥ 2ωx", "x ↓", "y² must outweigh x"),
    ("1/3", "V", "Margins"),
    ("Only that of g3", "A", "= 6"),
    ("[convert]", "i", "Buchberger"),
    ("remainder is −yz", "i", "Lifting"),
    ("so it was reduced", "←", "[lift]"),
    ("The walk is over", "p", "(2, 1, 1)"),
    ("[reduce]", "P", "Step 3 · question 1 of 10"),
    ("of 5 terms, at its last step", "i", "[initial forms]"),
    ("it converts has 3 terms", "↑", "At degree 2 the path"),
    ("4·(1, 0, 0) + (0, 1, 0)", "↓", "+ (0, 0, 1)"),
    ("goes no deeper", "↓ ↓", "goes one level deeper"),
    ("The 48 is 2d² + (n + 1)d", "A", "total degree below 48"),
    ("is still the wrong cone", "↓", "so this is the target cone"),
    ("is still the wrong cone", "↓ ↓", "▶tran"),
    ("has taken 1 of 4 steps", "→ →", "has taken 3 of 4 steps"),
    ("Margins against t", "V", "slice"),
    ("took the least work", "↓", "▶━━ perturbation"),
];

#[test]
fn every_lesson_fits_a_small_screen_and_its_task_can_be_done() {
    let mut driver = Driver::new(None, Launch::default());
    driver.resize(80, 24);
    assert_eq!(LESSONS.len(), TASKS.len());
    for (number, (lesson, (before, keys, after))) in LESSONS.iter().zip(TASKS).enumerate() {
        driver.app.run(|context| tour::show_lesson(number, context));
        let text = driver.settle().text();
        let banner: Vec<&str> = text.lines().take(5).map(str::trim).collect();
        let whole = format!(
            "{} {} {}",
            lesson.title,
            lesson.text.replace('`', ""),
            lesson.task
        );
        assert!(banner.join(" ").contains(&whole), "{text}");
        driver.sees(before).press(keys).sees(after);
        let shown = driver.app.context.shown();
        driver.app.context.screens.truncate(shown + 1);
    }
}

#[test]
fn the_tour_goes_on_by_enter_and_any_lesson_opens_from_its_list() {
    let mut driver = Driver::new(None, Launch::default());
    driver
        .press("Enter")
        .sees("Tour 1 of")
        .press("Enter Enter [")
        .sees("Tour 2 of");
    driver
        .press("T")
        .sees("Four variables and more")
        .press("G ↑ Enter")
        .sees("Tour 21 of");
    driver.press("] Enter").sees("Examples and sessions");
}

#[test]
fn a_point_on_a_wall_is_called_so() {
    let mut driver = Driver::example("four-cones", "standard");
    // At (12, 6, 6), x and y² both weigh 12.
    driver.press("T ] ] ]").sees("inside a cone");
    driver
        .press("↓ ← ← ←")
        .sees("The reduced basis at (2, 1, 1)")
        .sees("on a wall");
    driver.press("Esc").sees("four-cones");
}

#[test]
fn the_ideas_open_at_the_present_walk_and_lead_back_to_it() {
    let mut driver = Driver::example("corner", "fractal");
    driver.press("n n M").sees("[Fractal]").sees("▶2");
    driver
        .press("↓")
        .sees("Inner fan, step 3")
        .press("i")
        .sees("step 3 of 5");
    driver
        .press("Esc Tab Tab Tab")
        .sees("[Side by side]")
        .sees("fractal has taken 1 of 4");
    driver
        .press("m ↓ Enter")
        .sees("fractal has taken")
        .sees("tran has taken");
}

#[test]
fn a_goal_that_tran_does_not_need_is_still_worked_out() {
    // The basis has total degree 2 in 2 variables, so the base is 2·4 + 3·2.
    let ideal = Ideal::parse("x^2 - y; y^2 - 1").unwrap();
    let mut driver = Driver::ideal(ideal, Options::new(Method::Tran));
    driver.press("M").sees("not needed").sees("(14, 1)");
}

#[test]
fn a_run_that_is_stopped_is_said_to_be() {
    // No machine finds its basis within the limit.
    let ideal = crate::formats::examples::example("cyclic", &["11".into()]).unwrap();
    let limits = crate::engine::Limits {
        time: Some(std::time::Duration::from_millis(1)),
        ..Default::default()
    };
    let opened = crate::session::Opened::ideal(ideal, Vec::new());
    let mut driver = Driver::new(
        Some(opened),
        Launch {
            limits,
            ..Launch::default()
        },
    );
    driver.press("M");
    for _ in 0..6 {
        driver.press("Tab ↓").sees("did not reach its end");
    }
}

#[test]
fn the_glossary_begins_with_the_words_on_screen() {
    let mut driver = Driver::example("nine-cones", "standard");
    let first_word = |driver: &Driver| {
        let text = driver.text();
        text.lines()
            .skip_while(|line| !line.contains("On this screen"))
            .nth(1)
            .unwrap()
            .to_string()
    };
    assert!(first_word(driver.press("n n → W")).contains("initial form"));
    assert!(first_word(driver.press("Esc → → → W")).contains("reduced"));
}

#[test]
fn the_chooser_has_every_example_and_follows_its_advice() {
    let mut grouped: Vec<&str> = GROUPS
        .iter()
        .flat_map(|(_, names)| names.iter().copied())
        .collect();
    let mut all: Vec<&str> = EXAMPLES.iter().map(|(name, _)| *name).collect();
    grouped.sort();
    all.sort();
    assert_eq!(grouped, all);
    let mut driver = Driver::new(None, Launch::default());
    driver
        .press("↓ ↓ ↓")
        .sees("9 cones in all")
        .sees("x²y + xz²");
    (0..8).for_each(|_| driver.app.handle(super::driver::key("↓")));
    driver.press("Enter").sees("wang6").sees("fractal walk");
    driver
        .press("b ↓ ↓ ↓ Enter")
        .sees("nine-cones")
        .sees("standard walk");
}

#[test]
fn each_walk_names_its_own_remedy() {
    for (method, remedy) in [
        ("perturbation", "aims beside the target"),
        ("fractal", "a walk of their own"),
        ("tran", "Tran's walk plays safe"),
        ("alt1", "lowers the degree"),
        ("alt2", "raises the degree"),
    ] {
        let mut driver = Driver::example("ex2", method);
        while !driver.text().contains("Remedy") {
            driver.app.handle(super::driver::key("n"));
            driver.frame();
        }
        driver.sees(remedy);
    }
}

#[test]
fn steering_tells_what_lies_beyond() {
    // Beyond y ≥ z lies the seventh basis of the thesis's example 1.5.10.
    let mut driver = Driver::example("nine-cones", "standard");
    driver
        .resize(80, 24)
        .press("x ↓")
        .sees("the leading term xy must outweigh xz. On B the two tie")
        .press("A")
        .sees("xz + xy")
        .sees("x²y + xy²");
    driver
        .press("Esc r ↓ ↓ ↓")
        .sees("cannot be crossed")
        .press("Enter")
        .sees("No cone lies beyond");
}

#[test]
fn a_lift_is_stepped_into_where_it_does_something() {
    let mut driver = Driver::example("nine-cones", "standard");
    driver
        .press("n n n → → → i")
        .sees("Lifting g6")
        .press("G")
        .sees("lifted g6  y³z³ + xz³");
}

#[test]
fn a_key_writes_the_handout_and_another_the_picture() {
    let mut driver = Driver::example("nine-cones", "standard");
    for (keys, name, beginning) in [
        ("E", "walk.tex", &b"\\documentclass"[..]),
        ("E", "walk.html", b"<!DOCTYPE html>"),
        ("E", "walk.md", b"# nine-cones"),
        ("V e", "strip.png", b"\x89PNG"),
    ] {
        let path = driver.folder.path().join(name);
        driver
            .press(keys)
            .press("Ctrl-u")
            .paste(path.to_str().unwrap())
            .press("Enter")
            .sees("Exported");
        assert!(std::fs::read(path).unwrap().starts_with(beginning));
    }
}

#[test]
fn the_end_of_a_walk_leads_on_to_the_solutions() {
    let ideal = Ideal::parse("x^2 + y^2 = 25; x*y = 12").unwrap();
    let mut driver = Driver::ideal(ideal, Options::new(Method::Standard));
    driver.press("G S").sees("4 solutions");
    for coordinate in ["-4", "-3"] {
        assert!(driver.text().replace('−', "-").contains(coordinate));
    }
}

#[test]
fn the_random_walk_shows_what_it_weighed() {
    let mut driver = Driver::example("issac97", "random");
    for _ in 0..200 {
        if driver.text().contains("Looking for a better wall") {
            break;
        }
        driver.press("→");
    }
    driver
        .sees("Straight on")
        .press("Enter")
        .sees("longest form");
}

/// The second and third steps of the thesis's example 3.3.2.
#[test]
fn a_polynomial_is_followed_under_its_changing_names() {
    let mut driver = Driver::example("nine-cones", "standard");
    driver.resize(200, 50).press("n n → → Tab ↓ ↓ ↓ ↓ * Esc");
    // The conversion adds y³z as the sixth row. By ascending leading term it is then the third, after xy and x².
    driver.sees("You follow g6. It comes as g6 in step 2");
    driver.press("n").sees("You follow g3.").sees("was g6");
    driver.press("A").sees("another leading term").press("Esc");
    // At the next wall xz² overtakes y³z, and in lex that comes after y³z³ and y⁴.
    driver.press("G").sees("You follow g3.");
    driver.press("g").sees("a polynomial that is not here");
    assert!(!driver.press("*").text().contains("You follow"));
    // The fourth row of the start basis is xz³ + x³.
    driver
        .press("Tab ↓ ↓ ↓ *")
        .sees("You follow g4. It is g4 in step 1, and goes in step 2.");
}

/// By hand: the basis is y³ − x², xy² − 1, x³ − y, and the first wall is at (3, 2).
#[test]
fn the_reasons_are_one_key_from_the_frame_and_its_own_comes_first() {
    let ideal = Ideal::parse("x*y^2 - 1; y^3 - x^2").unwrap();
    let mut driver = Driver::ideal(ideal, Options::new(Method::Standard));
    driver.resize(120, 90).press("n n → → → Q");
    let text = driver.text();
    let place = |words: &str| {
        text.find(words)
            .unwrap_or_else(|| panic!("{words}\n{text}"))
    };
    assert!(place("Why are the lifts") < place("Why are the initial forms"));
    driver.sees("y³ weighs 6").sees("Why does the walk end?");
    driver
        .sees("Its row 2 decides: x² beats y³.")
        .press("Esc <");
    driver
        .paste("x*y, x + y")
        .press("Enter")
        .sees("not one term");
    // At (3, 2) these weigh 5 and 6, and at (1, 0) they weigh 1 and 0.
    driver.press("Ctrl-u").paste("x*y, 2y^3").press("Enter");
    driver.sees("Its row 1 decides: y³ beats xy.");
    driver.sees("The target is lex. Its row 1 decides: xy beats y³.");
}
