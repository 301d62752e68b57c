//! The ways in: the tour, the glossary, the chooser, and what each walk says of itself.

use super::driver::Driver;
use crate::algebra::Ideal;
use crate::formats::examples::{EXAMPLES, GROUPS};
use crate::trace::{Method, Options};
use crate::tui::app::Launch;
use crate::tui::tour::LESSONS;

#[test]
fn every_lesson_finds_its_place_and_its_numbers() {
    let mut driver = Driver::new(None, Launch::default());
    for (number, lesson) in LESSONS.iter().enumerate() {
        driver.press("Enter").sees(&format!(
            "Tour {} of {}: {}",
            number + 1,
            LESSONS.len(),
            lesson.title
        ));
        let first_line = driver.text().lines().nth(1).unwrap().to_string();
        assert!(
            first_line.matches(char::is_alphabetic).count() > 60,
            "{}",
            driver.text()
        );
        assert!(
            driver
                .app
                .explorer()
                .is_none_or(|explorer| explorer.cursor > 0)
        );
    }
    driver
        .press("[ [")
        .sees("side by side")
        .press("] ] Enter")
        .sees("Examples and sessions");
}

#[test]
fn moving_the_point_changes_the_leads_and_the_basis() {
    let mut driver = Driver::example("four-cones", "standard");
    let lead = |driver: &Driver| {
        driver
            .text()
            .lines()
            .find(|line| line.contains("leads") && line.contains(" = "))
            .unwrap()
            .to_string()
    };
    assert!(lead(driver.press("T")).contains("y³"));
    // At (17, 3, 4), twice the weight of x is more than three times that of y.
    assert!(lead(driver.press("← ← ← ← ← ← ← ← ← ←")).contains("x² − y³"));
    driver.press("Enter").sees("inside a cone").sees("y³ − x²");
    // At (6, 14, 4), x³ and xz³ both weigh 18.
    driver.press("→").sees("on a wall");
    driver.press("Esc").sees("four-cones");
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
        .press("↓ ↓ ↓ ↓ ↓ ↓ ↓ ↓ ↓ ↓ ↓ Enter")
        .sees("wang6")
        .sees("fractal walk");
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
