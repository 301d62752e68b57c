//! What the keys do.

use crossterm::event::{MouseButton, MouseEventKind};
use ratatui::layout::Position;

use super::driver::{Driver, key};
use crate::algebra::Ideal;
use crate::formats::examples::example;
use crate::formats::write::print::{Printer, Style};
use crate::options::{Arithmetic, Options};
use crate::picture::Ink;
use crate::session::Opened;
use crate::tui::Launch;
use crate::tui::app::App;
use crate::tui::{Appearance, screens, text};

#[test]
fn each_key_has_one_meaning_on_each_screen() {
    for opening in ["g", "c", "S", "M", "P", "b", "O", "T"] {
        let mut driver = Driver::example("nine-cones", "standard");
        driver.press(opening);
        let list = screens::commands(&mut driver.app.context).list;
        let mut keys: Vec<_> = list
            .iter()
            .flat_map(|it| it.keys.split_whitespace())
            .collect();
        keys.sort_unstable();
        let repeated = keys.windows(2).find(|pair| pair[0] == pair[1]);
        assert_eq!(repeated, None, "after {opening}");
    }
}

/// The keys are those of the table of the last release. Each is pressed where it has something to do.
#[test]
fn each_released_key_still_does_something() {
    let keys = "→ Space l ← h n p g Home G End + = - A i m R y Y s E e b S c d I O x w Tab BackTab \
                V t f z T M P W : ?";
    let after = [
        ("i", "o Backspace"),
        ("m ↓ Enter", "u"),
        ("Tab", "↓ j PageDown Enter Esc"),
        ("Tab ↓", "↑ k PageUp"),
        ("x", "r"),
        ("z z", "Z H J K L F 0"),
        ("T Enter", "]"),
        ("T Enter ]", "["),
    ];
    for (before, keys) in [("f f", keys)].into_iter().chain(after) {
        for name in keys.split_whitespace() {
            let mut driver = Driver::example("four-cones", "standard");
            driver.press("n n → →").press(before);
            let frame = driver.buffer.clone();
            assert!(driver.press(name).buffer != frame, "{name} after {before}");
        }
    }
}

#[test]
fn stepping_back_shows_what_stepping_forward_did() {
    let mut driver = Driver::sample("fractal");
    let mut screens = vec![driver.text()];
    while !driver.text().contains("Finished") {
        screens.push(driver.press("→").text());
    }
    assert!(
        screens
            .iter()
            .any(|screen| screen.contains("depth 1") && screen.contains("[wall]"))
    );
    screens.pop();
    screens
        .into_iter()
        .rev()
        .for_each(|screen| assert_eq!(driver.press("←").text(), screen));
}

#[test]
fn keys_that_come_before_the_walk_wait_for_it() {
    let launch = Launch {
        ..Launch::default()
    };
    let mut app = App::new(
        Some(Opened::ideal(
            example("nine-cones", &[]).unwrap(),
            Vec::new(),
        )),
        launch,
    );
    ["n", "n", "→"]
        .into_iter()
        .for_each(|name| app.handle(key(name)));
    let mut driver = Driver {
        app,
        ..Driver::new(None, Launch::default())
    };
    driver
        .settle()
        .sees("standard walk")
        .sees("step 2 of 4")
        .sees("[initial forms]");
}

#[test]
fn auto_run_reaches_the_end_and_the_method_changes_in_place() {
    let mut driver = Driver::example("nine-cones", "standard");
    driver
        .press("+ + + + + + + + a")
        .sees("4 steps · finished")
        .press("g")
        .sees("start · paused");
    driver
        .press("m ↓ → Enter")
        .sees("perturbation walk (3,2)")
        .press("G")
        .sees("Finished")
        .press("u")
        .sees("standard walk");
    driver.press("?").sees("previous phase").press("Esc q");
    assert!(driver.app.is_done());
}

#[test]
fn steering_branches_saves_and_asks_before_quitting() {
    let mut driver = Driver::example("nine-cones", "standard");
    // The start cone's facets are 3z ≥ 2x, y ≥ z and x ≥ z. Beyond the second lies the thesis's seventh basis.
    driver
        .press("x ↓ Enter")
        .sees("facet by facet")
        .sees("kept as a branch")
        .sees("xz + xy")
        .sees("x²y + xy²");
    driver
        .press("w")
        .paste("0,1,3")
        .press("Enter")
        .sees("Finished")
        .sees("x³y − x³");
    Driver::example("nine-cones", "standard")
        .press("x Enter m")
        .sees("← here →");
    driver
        .press("m ↓ ↓ ↓ Enter G")
        .sees("Tran's walk")
        .sees("y³z³ + y³z²");
    driver
        .press("q")
        .sees("Quit without saving, and lose your steering?")
        .press("n");
    assert!(!driver.app.is_done());
    let mut replay = Driver::new(Some(driver.saves()), Launch::default());
    replay
        .sees("finished")
        .press("g n")
        .sees("You chose this wall")
        .press("G")
        .sees("y³z³ + y³z²");
    driver
        .press("u")
        .sees("standard walk")
        .press("n n n")
        .sees("(2, 1, 1)")
        .press("u q");
    assert!(driver.app.is_done());
}

#[test]
fn a_wall_is_crossed_by_two_clicks() {
    let mut driver = Driver::example("four-cones", "standard");
    let pink = Appearance::default().colour(Ink::Wall);
    let mut cells = driver.press("n n").buffer.area.positions();
    let wall = cells
        .find(|&cell| cell.y > 8 && driver.buffer[cell].fg == pink)
        .unwrap();
    driver
        .click(wall)
        .sees("Click it again")
        .click(wall)
        .sees("facet by facet")
        .sees("Basis, reduced")
        .press("Esc p n")
        .sees("now    ω (1, 4)")
        .sees("ω lies on A");
}

#[test]
fn the_list_of_commands_is_searched_and_runs_one() {
    let mut driver = Driver::example("nine-cones", "standard");
    driver
        .press(":")
        .sees("next phase")
        .press("c o m p")
        .sees("c           compare methods");
    assert!(!driver.text().contains("next phase"));
    driver
        .press("Enter")
        .sees("Comparison")
        .press("Esc :")
        .paste("qqq")
        .sees("No command");
    driver
        .press("Enter Ctrl-u G Enter")
        .sees("4 steps · finished");
}

#[test]
fn a_notice_leaves_the_key_bar_and_the_panels_in_place() {
    let mut driver = Driver::example("nine-cones", "standard");
    let before = driver.resize(80, 24).text();
    let after = driver.press("u").sees("There is no other branch").text();
    assert_eq!(
        before
            .lines()
            .zip(after.lines())
            .filter(|(a, b)| a != b)
            .count(),
        1
    );
    assert!(after.ends_with("s save  : commands  ? help  q quit"));
}

#[test]
fn the_basis_is_copied_and_written_in_any_format() {
    // The lex basis of x² − y and xy − 1, by substitution.
    let ideal = Ideal::parse("variables: x y\nx^2 - y; x*y - 1").unwrap();
    let mut driver = Driver::ideal(ideal, Options::new(crate::Method::Standard));
    driver.press("y").sees("not yet the target's");
    driver
        .press("G y")
        .sees("2 polynomials of the basis for lex");
    assert_eq!(
        driver.app.context.clipboard.take().unwrap(),
        "y^3 - 1,\nx - y^2"
    );
    assert_eq!(
        driver
            .press("Tab ↓ y")
            .app
            .context
            .clipboard
            .take()
            .unwrap(),
        "x - y^2"
    );
    let latex = driver
        .press("Y ↓ ↓")
        .sees("basis.tex")
        .press("Ctrl-y")
        .app
        .context
        .clipboard
        .take();
    assert!(latex.unwrap().contains("y^{3} - 1"));
    for (keys, name) in [("Y", "a.txt"), ("Y ↓", "a.json"), ("Y ↓ ↓ ↓", "a.sing")] {
        let path = driver.folder.path().join(name);
        driver
            .press(keys)
            .press("Ctrl-u")
            .paste(path.to_str().unwrap())
            .press("Enter")
            .sees("Exported");
        let written = Ideal::parse(&std::fs::read_to_string(path).unwrap()).unwrap();
        let lines: Vec<String> = written
            .generators()
            .iter()
            .map(|p| written.format(&p.sorted(&written.to)))
            .collect();
        assert_eq!(lines, ["y^3 - 1", "x - y^2"]);
    }
}

#[test]
fn the_timeline_can_be_clicked_and_dragged() {
    for (width, height) in [(80, 24), (120, 36)] {
        let mut driver = Driver::example("nine-cones", "standard");
        driver.resize(width, height);
        let path = driver.areas().path;
        let is_step = |cell: &Position| driver.buffer[*cell].symbol() == "○";
        let steps: Vec<Position> = path.positions().filter(is_step).collect();
        assert_eq!(steps.len(), 4);
        driver.click(steps[2]).sees("step 3 of 4").sees("(2, 1, 1)");
        let drag = MouseEventKind::Drag(MouseButton::Left);
        driver.point(drag, steps[1]).sees("step 2 of 4");
        driver.press("↓").sees("step 3 of 4");
    }
}

#[test]
fn auto_run_begins_at_a_pace_for_reading() {
    let mut driver = Driver::example("nine-cones", "standard");
    driver.press("n n");
    let words = driver
        .panel(driver.areas().caption)
        .concat()
        .split_whitespace()
        .count();
    // Adults read about four words a second.
    let seconds = driver.explorer_mut().delay().as_secs_f64();
    assert!(
        words > 20 && seconds > words as f64 / 4.0,
        "{words} words in {seconds} s"
    );
}

#[test]
fn stepping_into_a_conversion_and_a_pair() {
    let mut driver = Driver::example("nine-cones", "standard");
    driver
        .press("n n → → i")
        .sees("step 2 › convert")
        .sees("Buchberger's algorithm begins with 5 polynomials");
    driver
        .press("n i")
        .sees("The division of S(")
        .press("G")
        .sees("joins the basis")
        .press("o G")
        .sees("xz⁴")
        .press("o")
        .sees("[convert]");
}

#[test]
fn the_questions_on_screen() {
    let mut driver = Driver::example("membership", "standard");
    driver
        .press("d")
        .paste("x + q")
        .press("Enter")
        .sees("`q` is not one of the variables");
    driver
        .press("Ctrl-u")
        .paste("2*x^2*y^3*z + x^2*y*z^4")
        .press("Enter G")
        .sees("so the polynomial is in the ideal");
    driver
        .press("Esc I")
        .sees("infinitely many")
        .sees("Dubé bound");
}

#[test]
fn residues_are_never_shown_as_rationals() {
    let mut options = Options::default().labelled("tran").unwrap();
    let exact = Driver::ideal(example("trinks1", &[]).unwrap(), options.clone())
        .resize(200, 50)
        .press("n n n n → → → →")
        .text();
    options.arithmetic = Arithmetic::Modular;
    let mut driver = Driver::ideal(example("trinks1", &[]).unwrap(), options);
    driver.resize(200, 50);
    ["n", "n", "n", "n", "→", "→", "→", "→"]
        .into_iter()
        .for_each(|name| driver.app.handle(key(name)));
    driver.frame();
    driver.sees(" + □t").sees("not yet known over Q");
    let lists = |screen: &str| {
        screen
            .lines()
            .skip_while(|line| !line.contains("Basis, lifted"))
            .take(8)
            .map(|line| line.rsplit('│').nth(1).unwrap_or_default())
            .collect::<String>()
    };
    assert!(lists(&exact).contains('/'), "{exact}");
    assert_eq!(lists(&driver.settle().text()), lists(&exact));
    assert_eq!(
        lists(
            &Driver::new(Some(driver.saves()), Launch::default())
                .resize(200, 50)
                .press("g n n n n → → → →")
                .text()
        ),
        lists(&exact)
    );
}

#[test]
fn long_runs_keep_a_summary_and_recompute_the_rest() {
    let ideal = example("cyclic6", &[])
        .unwrap()
        .over(crate::Field::new(32003).unwrap())
        .unwrap();
    let mut driver = Driver::ideal(ideal, Options::default().labelled("buchberger").unwrap());
    let explorer = driver.explorer_mut();
    let omitted = explorer
        .trace()
        .events()
        .iter()
        .position(|event| matches!(event.kind, crate::trace::Kind::Omitted { .. }))
        .unwrap();
    explorer.go(omitted);
    driver
        .settle()
        .sees("were not kept")
        .press("i")
        .sees("recomputed")
        .sees("Next in the queue");
}

#[test]
fn the_comparison_opens_a_trace() {
    let mut driver = Driver::example("nine-cones", "standard");
    assert_eq!(driver.press("c").text().matches("agrees").count(), 6);
    driver
        .sees("standard: work, by step")
        .press("t")
        .sees("standard: terms in the new basis, by step")
        .press("↓ ↓ ↓ Enter")
        .sees("Tran's walk")
        .press("Esc")
        .sees("Comparison");
}

#[test]
fn a_failed_save_offers_another_path_and_an_old_file_is_asked_about() {
    let mut driver = Driver::example("four-cones", "standard");
    let old = driver.folder.path().join("old.svg");
    std::fs::write(&old, "precious").unwrap();
    driver
        .press("s Ctrl-u")
        .paste(old.join("walk.json").to_str().unwrap())
        .press("Enter")
        .sees("Nothing is lost")
        .press("Esc");
    driver
        .press("e Ctrl-u")
        .paste(old.to_str().unwrap())
        .press("Enter")
        .sees("Replace it?")
        .press("n");
    assert_eq!(std::fs::read_to_string(&old).unwrap(), "precious");
    driver
        .press("e Ctrl-u")
        .paste(old.to_str().unwrap())
        .press("Enter y")
        .sees("Exported");
    assert!(std::fs::read_to_string(&old).unwrap().starts_with("<svg"));
}

#[test]
fn an_unfolded_polynomial_can_be_pasted_back() {
    for (names, generator) in [
        (["x", "e"], "(3^200/7*x - 2*e^12 + 5^90)^3"),
        (["x1", "e2"], "(x1/3 - 2*e2 - 7^99)^4"),
    ] {
        let ideal = Ideal::new(&names, 0, &[generator]).unwrap();
        for (style, width) in [(Style::Pretty, 30), (Style::Pretty, 79), (Style::Plain, 41)] {
            let lines = text::wrap_polynomial(
                &Printer::new(&ideal.variables, style).polynomial(&ideal.generators[0]),
                width,
            );
            assert!(lines.iter().all(|line| line.chars().count() <= width + 1));
            assert_eq!(
                Ideal::parse(&format!(
                    "variables: {}\n{}",
                    names.join(" "),
                    lines.join("\n")
                ))
                .unwrap(),
                ideal
            );
        }
    }
}

#[test]
fn the_list_of_commands_zooms_and_stops() {
    let mut driver = Driver::example("nine-cones", "standard");
    driver
        .press(":")
        .paste("zoom in")
        .press("Enter")
        .sees("0 shows all");
    driver
        .press(":")
        .paste("faster")
        .press("Enter")
        .sees("Auto-run will go at");
    // Auto-run keeps the screen busy, so these keys do not wait for it to settle.
    for name in "a : s t o p Enter".split(' ') {
        driver.app.handle(key(name));
    }
    assert!(driver.explorer().auto.is_none());
    driver.settle().sees("Stopped.");
}
