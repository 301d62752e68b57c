//! Opening an ideal from the chooser and the editor.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};

use super::driver::Driver;
use crate::algebra::Ideal;
use crate::options::{Method, Options};
use crate::tui::Launch;

#[test]
fn starting_without_a_file() {
    let mut driver = Driver::new(None, Launch::default());
    driver
        .sees("The place to start")
        .press("↓ Enter")
        .paste("x^2 + y^2 = 4\nx*y = 1/0")
        .sees("line 5, column 9: this divides by zero");
    driver
        .send(Event::Key(KeyCode::Backspace.into()))
        .press("2 Ctrl-r G")
        .sees("y⁴ − 4y² + 1/4");
    driver
        .press("O")
        .sees("to: lex")
        .press("↓ ↓")
        .paste("# ")
        .press("↓")
        .paste("")
        .press("Esc")
        .sees("lose what you typed")
        .press("y b ↓ ↓ ↓ Enter")
        .sees("nine-cones · Q[x, y, z]");
}

#[test]
fn a_paste_into_the_chooser_opens_the_ideal_or_says_why_not() {
    Driver::new(None, Launch::default())
        .paste("GroebnerBasis[{x^2 + y^2 == 4, x y == 1}, {y, x}]")
        .sees("read as Mathematica")
        .press("G")
        .sees("x⁴ − 4x² + 1");
    Driver::new(None, Launch::default())
        .paste("x - sqrt(y)")
        .sees("`sqrt` is a function");
}

#[test]
fn the_editor_takes_whole_scripts_and_alt_gr() {
    let editor = || {
        let mut driver = Driver::new(None, Launch::default());
        driver.press("↓ Enter");
        driver
    };
    editor()
        .paste("// a circle\nring r = 0, (x, y), lp;\nideal i = x2 + y2 - 1;")
        .sees("Read as Singular: 1 generator");
    let alt_gr = |c| {
        Event::Key(KeyEvent::new(
            KeyCode::Char(c),
            KeyModifiers::CONTROL | KeyModifiers::ALT,
        ))
    };
    editor()
        .paste("x")
        .send(alt_gr('²'))
        .paste(" - 1")
        .sees("1 generator")
        .sees("x² − 1");
}

#[test]
fn the_screen_solves_with_conditions_radicals_parameters_and_a_slice() {
    let solving = |text: &str| {
        let mut driver = Driver::ideal(Ideal::parse(text).unwrap(), Options::new(Method::Standard));
        driver.press("S");
        driver
    };
    solving("x*y = x; x^2*y = 4*x; x != 0").sees("1 solution, real.");
    solving("x^2 + y^2 = 1; y = sqrt(3)*x")
        .sees("2 solutions, all real.")
        .sees("0.866");
    solving("parameters: a\nx/a = 1")
        .sees("x = a")
        .sees("a != 0");
    solving("x^2 + y^3 = 1")
        .press("w Ctrl-u")
        .paste("slice")
        .press("Enter")
        .sees("have dimension 1")
        .sees("3 solutions");
}

#[test]
fn an_ideal_without_a_name_is_called_after_its_file() {
    let mut driver = Driver::new(None, Launch::default());
    let path = driver.folder.path().join("two circles.txt");
    std::fs::write(&path, "x^2 + y^2 - 4; (x - 1)^2 + y^2 - 3").unwrap();
    driver
        .paste(path.to_str().unwrap())
        .sees("two circles · Q[x, y]");
    driver
        .press("c")
        .sees("two circles · Q[x, y] · each method");
}

#[test]
fn the_chooser_begins_the_tour_anew_over_a_tour() {
    let mut driver = Driver::example("four-cones", "standard");
    driver.press("T ] ] ] ] ] ] ] b Enter").sees("Tour 1 of");
}
