//! The fan apart from the walk: choosing its cones and walls, and its cheapest path.

use super::driver::Driver;
use crate::algebra::Ideal;
use crate::options::{Method, Options};

/// Each of the three terms leads in one cone, and all three walls are on the tropical variety.
fn plane() -> Driver {
    let ideal = Ideal::parse("to: weights:1,2,3\nx + y + z").unwrap();
    Driver::ideal(ideal, Options::new(Method::Standard))
}

#[test]
fn a_cone_or_a_wall_is_chosen_without_walking() {
    let mut driver = plane();
    driver
        .press("X")
        .sees("g1  x + y + z")
        .press("t")
        .sees("tropical: 3 walls");
    driver
        .press("↓")
        .sees("It holds no monomial, so A is on the tropical variety.");
    driver.press("w 1 , 5 , 1 Enter").sees("g1  y + x + z");
    driver.press("↓ Enter").sees("▶ the cone itself");
    assert!(!driver.text().contains("g1  y + x + z"));
    driver.press("Esc");
    assert_eq!(driver.explorer().session.branches().len(), 1);
}

#[test]
fn a_typed_weight_at_a_corner_shows_its_initial_ideal() {
    plane()
        .press("X w 1 , 1 , 1 Enter")
        .sees("The initial ideal at (1, 1, 1)")
        .sees("this weight is on the tropical variety");
}

#[test]
fn the_walls_keep_the_letters_that_the_explorer_gave_them() {
    let ideal = Ideal::parse("x^2 - y*z + z; y^2 - x*z; x*y - z^3").unwrap();
    let mut driver = Driver::ideal(ideal, Options::new(Method::Standard));
    let explorer = driver.explorer();
    let walls = explorer
        .derived
        .state
        .as_ref()
        .unwrap()
        .boundaries
        .lettered();
    let rows: Vec<String> = walls
        .map(|(letter, wall)| {
            format!(
                "wall {letter}  {}",
                explorer.printer.inequality(&wall.direction().unwrap())
            )
        })
        .collect();
    assert!(rows.len() > 1);
    driver.press("X");
    for row in &rows {
        driver.sees(row);
    }
}

#[test]
fn a_wall_with_a_monomial_is_not_marked() {
    let mut driver = Driver::ideal(
        Ideal::parse("x^2 - y; y^2 - x").unwrap(),
        Options::new(Method::Standard),
    );
    driver
        .press("X t ↓")
        .sees("tropical: 0 walls")
        .sees("so A is not on the tropical variety");
}

#[test]
fn a_click_in_the_picture_opens_the_cone_there() {
    let mut driver = plane();
    let picture = driver.areas().picture;
    // The corner of z is at the top.
    let cell = (
        picture.x + picture.width / 2,
        picture.y + picture.height / 4,
    );
    driver.click(cell.into()).sees("g1  z + y + x");
}

#[test]
fn the_cheapest_path_becomes_a_branch_and_a_row() {
    let mut driver = Driver::example("nine-cones", "standard");
    driver.press(": c h e a p e s t Enter").sees("[cheapest]");
    assert!(driver.explorer().trace().finish().is_some());
    driver
        .sees("facet by facet")
        .press("G")
        .sees("facet by facet");
    driver.press("Q").sees("steered facet by facet");
    let mut driver = Driver::example("nine-cones", "standard");
    driver.press("c");
    let before = driver.text().matches("cheapest").count();
    assert!(driver.press("c").text().matches("cheapest").count() > before);
}
