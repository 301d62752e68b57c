//! Finding what costs in a walk.

use super::driver::Driver;
use crate::formats::write::print::quantity;
use crate::trace::Measure;

fn step_number(driver: &Driver) -> Option<usize> {
    let explorer = driver.explorer();
    explorer
        .trace()
        .step_of(explorer.cursor)
        .map(|step| step + 1)
}

fn values(driver: &Driver, measure: Measure) -> Vec<u64> {
    let trace = driver.explorer().trace();
    let value = |step| measure.of(trace, step).unwrap_or(0.0) as u64;
    trace.steps().iter().map(value).collect()
}

/// The number of the first step that has the most, among steps 2 to 10. The others are idle.
fn greatest(driver: &Driver, measure: Measure) -> usize {
    let values = values(driver, measure);
    (2..=10)
        .rev()
        .max_by_key(|number| values[number - 1])
        .unwrap()
}

#[test]
fn quantities_have_three_digits() {
    let written = [999, 1000, 12_345, 999_499, 999_500, u64::MAX].map(quantity);
    assert_eq!(written, ["999", "1.00k", "12.3k", "999k", "1.00M", "18.4E"]);
}

#[test]
fn keys_go_to_a_step_by_its_number_and_to_the_costliest_conversion() {
    let mut driver = Driver::fifty_cones("perturbation");
    driver
        .press("# 1 2 Enter")
        .sees("Type a number from 1 to 11.");
    driver
        .press("Backspace 1 Enter")
        .sees("step 11 of 11")
        .sees("idle");
    driver.press("!");
    assert_eq!(step_number(&driver), Some(greatest(&driver, Measure::Work)));
    driver
        .press("G")
        .finds_in_calculation("Its longest initial form has 2 terms");
}

#[test]
fn the_table_sorts_by_any_column_and_the_timeline_follows() {
    let mut driver = Driver::fifty_cones("perturbation");
    driver.resize(120, 40).press("%").sees("By the work,");
    for measure in &Measure::ALL[1..] {
        driver
            .press("→")
            .sees(&format!("By the {},", measure.noun()));
    }
    driver
        .press("← ← Enter")
        .sees("terms: the terms in the new basis");
    assert_eq!(
        step_number(&driver),
        Some(greatest(&driver, Measure::Terms))
    );
    driver.press("% G Enter");
    assert_eq!(step_number(&driver), Some(11));
}

/// By hand: at (2, 1), y² − x − 1 has the form y² − x and becomes x − y² + 1. The new y⁴ lifts to four terms.
#[test]
fn a_step_is_split_by_polynomial() {
    let ideal = crate::Ideal::parse("x^2 - y; y^2 - x - 1").unwrap();
    let mut driver = Driver::ideal(ideal, crate::Options::new(crate::Method::Standard));
    driver.press("D").sees("Go to a step first");
    driver.press("# 2 Enter D");
    let convert = values(&driver, Measure::Phase(1))[1];
    driver.sees(&format!("convert {}", quantity(convert)));
    let text = driver.text();
    let row = |cells: &str| {
        let squeezed = |line: &str| line.split_whitespace().collect::<Vec<_>>().join(" ");
        assert!(
            text.lines().any(|line| squeezed(line).contains(cells)),
            "{cells}\n{text}"
        );
    };
    row("g1 y² 3 2 2 3 3 ");
    row("g2 x² 2 1 - - - - -");
    row("g3 y⁴ - - 1 4 4 ");
}

#[test]
fn auto_run_stops_where_it_is_told_to() {
    let until = |driver: &mut Driver, words: &str| {
        driver
            .press("g + + + + + + + + U")
            .paste(words)
            .press("Enter");
    };
    let mut driver = Driver::fifty_cones("perturbation");
    let costliest = greatest(&driver, Measure::Work);
    let work = values(&driver, Measure::Work)[costliest - 1];
    until(&mut driver, &(work - 1).to_string());
    assert_eq!(
        step_number(driver.sees("stopped at a costly step")),
        Some(costliest)
    );
    assert!(driver.press("a").explorer().is_at_finish());

    driver.press("# 3 Enter C x Enter");
    until(&mut driver, "leg, note");
    assert_eq!(step_number(driver.sees("stopped at a note")), Some(3));
    until(&mut driver, "soon");
    driver.sees("\"soon\" is not note, leg");

    let mut driver = Driver::fifty_cones("alt2");
    until(&mut driver, "leg");
    let explorer = driver.sees("stopped at a new leg").explorer();
    assert_eq!(
        Some(explorer.cursor),
        explorer.trace().legs().nth(1).map(|(index, _)| index)
    );
}

#[test]
fn a_session_without_counts_says_so() {
    let mut driver = Driver::sample("standard");
    driver.resize(120, 40).sees("since no work was counted");
    driver
        .press("G")
        .finds_in_calculation("saved without counts of work");
    driver
        .press("%")
        .sees("This session has no counts of work.");
}

/// By hand: y² takes the place of x, and then y³ that of xy.
#[test]
fn stepping_into_an_exchange_shows_its_pivots() {
    let ideal = crate::Ideal::parse("x^2 - y; y^2 - x - 1").unwrap();
    let mut driver = Driver::ideal(ideal, crate::Options::new(crate::Method::Standard));
    driver.resize(120, 40).sees("standard walk, by pairs");
    driver
        .press("m BackTab ← Enter →")
        .sees("standard walk, by exchange");
    driver
        .press("# 2 Enter → →")
        .finds_in_calculation("Swapping standard monomials");
    driver
        .press("i")
        .sees("pivot 1 of 2")
        .sees("The normal form of y² holds x,");
    driver.press("→").sees("The normal form of y³ holds xy,");
    driver.press("o").sees("[convert]");
}
