//! The four things that are always in view: the weights, the basis, its initial forms and the cone's boundaries.

use std::panic::{AssertUnwindSafe, catch_unwind};

use ratatui::layout::{Position, Rect};

use super::driver::Driver;
use crate::algebra::Ideal;
use crate::explain::Need;
use crate::formats::examples::example;
use crate::options::Options;
use crate::picture::Ink;
use crate::trace::{Kind, Trace};
use crate::tui::Appearance;
use crate::tui::explorer::{Move, View};

/// All frames of the first and the last steps and of the first inner ones, and those between steps.
fn some_frames(trace: &Trace) -> Vec<usize> {
    let steps = trace.steps();
    let inner = steps.iter().filter(|step| step.depth > 0).take(2);
    let chosen = steps.iter().take(3).chain(inner).chain(steps.last());
    let phases = chosen.flat_map(|step| [step.wall].into_iter().chain(step.phases.clone()));
    let between = (0..trace.events().len()).filter(|&place| trace.step_of(place).is_none());
    between
        .clone()
        .take(6)
        .chain(between.rev().take(1))
        .chain(phases)
        .collect()
}

fn assert_shows_all_four(driver: &Driver, trace: &Trace, place: usize) {
    let areas = driver.areas();
    let title = |area: Rect| driver.lines(area)[0].clone();
    let text = driver.text();
    assert!(title(areas.weights).contains("Weights"), "{text}");
    assert!(
        title(areas.basis).contains("Basis") && title(areas.basis).contains("initial forms"),
        "{text}"
    );
    assert!(
        title(areas.boundaries).contains("Cone boundaries"),
        "{text}"
    );
    let weights = driver.panel(areas.weights).concat();
    assert!(
        weights.contains("now    ω ") && weights.contains("τ (") && weights.contains("next wall "),
        "{text}"
    );
    if let Some(step) = trace.step_of(place).map(|step| &trace.steps()[step]) {
        let entries = step.weight.to_string().replace(' ', "");
        assert!(
            entries.len() > 34 || weights.replace(' ', "").contains(&format!("nowω{entries}")),
            "{text}"
        );
    }
    let rows = driver.panel(areas.basis);
    assert!(
        rows.iter().filter(|row| row.starts_with(" g")).count() >= 2,
        "{text}"
    );
    assert!(driver.panel(areas.boundaries)[1].contains('≥'), "{text}");
    if driver.explorer().is_at_finish() {
        let explorer = driver.explorer();
        let squeezed = |text: &str| text.replace([' ', '`', '\u{A0}'], "");
        let caption = squeezed(&driver.panel(areas.caption).concat());
        for (_, sentence) in explorer
            .derived
            .calculation
            .sentences(Need::Useful, &explorer.printer)
        {
            assert!(caption.contains(&squeezed(&sentence)), "{text}");
        }
        assert!(caption.contains("Ssolves"), "{text}");
    }
    // A caption ends with a whole sentence.
    assert!(
        driver
            .panel(areas.caption)
            .concat()
            .trim_end()
            .ends_with('.'),
        "{text}"
    );
}

#[test]
fn the_four_keep_their_places_through_every_phase_of_every_walk() {
    let own = [
        "x^2 + y*z - 2; y^2 + x*z - 3; x*y + z^2 - 5",
        "a + b + c + d - 1; a^2 + b*c - d; b^2 - c*d + 2; c^2 - a*d - 1",
    ];
    let ideals = ["nine-cones", "ex2", "kats6"].map(|name| example(name, &[]).unwrap());
    for ideal in ideals
        .into_iter()
        .chain(own.map(|text| Ideal::parse(text).unwrap()))
    {
        for method in [
            "standard",
            "perturbation",
            "fractal",
            "tran",
            "alt1",
            "alt2",
        ] {
            let mut driver =
                Driver::without_fan(ideal.clone(), Options::default().labelled(method).unwrap());
            let trace = driver.explorer_mut().trace().clone();
            let mut places = [None; 3];
            for place in some_frames(&trace) {
                driver.explorer_mut().request_move(Move::To(place));
                driver.catch_up();
                let place = driver.explorer_mut().cursor;
                for ((width, height), first) in [(80, 24), (120, 36), (200, 50)]
                    .into_iter()
                    .zip(&mut places)
                {
                    driver.resize(width, height);
                    assert_shows_all_four(&driver, &trace, place);
                    let areas = driver.areas();
                    let now = [areas.weights, areas.basis, areas.boundaries, areas.picture];
                    if !driver.explorer().is_at_finish() {
                        assert_eq!(*first.get_or_insert(now), now);
                    }
                }
            }
        }
    }
}

#[test]
fn a_boundary_has_one_letter_and_colour_in_the_list_the_picture_and_the_basis() {
    let appearance = Appearance::default();
    let mut driver = Driver::example("nine-cones", "standard");
    for keys in ["n n", "V"] {
        let areas = driver.press(keys).areas();
        for (letter, ink) in [
            ("A", Ink::Wall),
            ("B", Ink::Series(0)),
            ("C", Ink::Series(1)),
        ] {
            for area in [areas.boundaries, areas.picture, areas.basis] {
                let mut cells = area.positions().map(|cell| &driver.buffer[cell]);
                assert!(
                    cells
                        .any(|cell| cell.symbol() == letter
                            && cell.fg == appearance.text_colour(ink)),
                    "{letter} in\n{}",
                    driver.text()
                );
            }
        }
    }
}

#[test]
fn four_variables_begin_with_the_margins_and_the_slice_says_that_it_is_one() {
    let ideal =
        Ideal::parse("a + b + c + d - 1; a^2 + b*c - d; b^2 - c*d + 2; c^2 - a*d - 1").unwrap();
    let mut driver = Driver::ideal(ideal, Options::default().labelled("standard").unwrap());
    assert_eq!(driver.explorer_mut().view(), View::Margins);
    driver.resize(200, 50).sees("Margins against t");
    driver
        .press("V")
        .sees("A slice of the fan")
        .sees("cones in this slice");
    assert!(!driver.text().contains("in all"));
}

#[test]
fn the_margins_speak_of_a_wall_only_while_one_is_ahead() {
    let ideal = Ideal::parse("a^2 + b*c - 1; b^2 - c*d; c^2 + a - d; d^2 - a*b + 2").unwrap();
    let mut driver = Driver::ideal(ideal, Options::default().labelled("standard").unwrap());
    driver
        .resize(200, 50)
        .sees("The first to reach 0 is the wall.");
    // In the cone of lex the path still ends on boundaries, since the target weight is (1, 0, 0, 0).
    driver
        .press("G")
        .sees("none: this is the target cone")
        .sees("At 0, the path is on that boundary.");
    assert!(!driver.text().contains("is the wall"));
}

#[test]
fn the_polynomials_on_the_wall_come_first_and_long_numbers_keep_their_first_digits() {
    let mut driver = Driver::without_fan(
        example("ex2", &[]).unwrap(),
        Options::default().labelled("standard").unwrap(),
    );
    driver.resize(80, 24).press("n n n n n n n n");
    let explorer = driver.explorer_mut();
    let Kind::Wall { weight, .. } = explorer.event().unwrap().kind.clone() else {
        panic!()
    };
    let (basis, _) = explorer.derived.basis.clone().unwrap();
    let tied = (1..)
        .zip(basis.iter())
        .filter(|(_, g)| g.initial_form(&weight).len() > 1);
    let tied: Vec<String> = tied.map(|(number, _)| format!(" g{number} ")).collect();
    let rows = driver.panel(driver.areas().basis);
    assert!((1..basis.len()).contains(&tied.len()));
    for row in rows.iter().take(tied.len()) {
        let is_tied = tied.iter().any(|name| row.starts_with(name));
        assert!(is_tied, "{}", driver.text());
    }
    let text = driver.resize(120, 36).press("G").text();
    assert!(text.contains("…/") && !text.contains("digits)·"), "{text}");
}

#[test]
fn steering_into_the_target_cone_says_that_the_walk_is_over() {
    // The thesis's four cones lie in a row, so three crossings lead from the first to that of lex.
    let mut driver = Driver::example("four-cones", "standard");
    driver.press("x Enter").sees("■ target");
    assert!(!driver.text().contains("is over"));
    driver
        .press("Enter Enter")
        .sees("here, the target")
        .sees("finished");
    assert!(
        driver
            .text()
            .contains("The walk is over: the leading terms are those of")
    );
}

#[test]
fn every_form_that_is_no_monomial_is_in_sight_if_they_all_fit() {
    let ideal = example("ex2", &[]).unwrap();
    let mut driver = Driver::without_fan(ideal, Options::default().labelled("standard").unwrap());
    driver.resize(80, 24);
    for _ in 0..25 {
        driver.press("→");
        let rows = driver.panel(driver.areas().basis);
        let state = driver.explorer_mut().derived.state.clone().unwrap();
        let tied: Vec<_> = state.rows.iter().filter(|row| row.has_tie()).collect();
        let is_shown = |name: String| rows.iter().any(|row| row.starts_with(&name));
        let shown = tied
            .iter()
            .filter(|row| is_shown(format!(" {} ", row.name)));
        assert_eq!(shown.count(), tied.len().min(rows.len()));
    }
}

#[test]
fn a_low_screen_keeps_a_caption_and_a_narrow_one_takes_any_click() {
    let mut driver = Driver::example("nine-cones", "standard");
    assert!(
        driver
            .resize(80, 20)
            .press("G")
            .text()
            .contains("The walk is over")
    );
    for (width, height) in [(38, 20), (30, 36)] {
        let path = driver.resize(width, height).areas().path;
        for column in path.left()..path.right() {
            driver.click((column, path.y).into());
        }
        driver.sees("Weights");
    }
}

#[test]
fn the_answer_wraps_into_the_room_that_there_is() {
    // The lex basis is Singular's. These are the first and the last term of each polynomial's tail.
    let terms = [
        "− 10z⁶",
        "− 2z + 1",
        "− 501791/4409339·z¹⁰",
        "+ 632839/4409339",
        "− 1003582/4409339·z¹⁰",
        "+ 1265678/4409339",
    ];
    for method in ["perturbation", "fglm"] {
        let mut driver = Driver::fifty_cones(method);
        driver.resize(200, 50).press("G");
        let basis = driver.panel(driver.areas().basis).join("\n");
        assert!(terms.iter().all(|term| basis.contains(term)), "{basis}");
        assert!(!basis.contains('…'), "{basis}");
    }
    // A click on a further line of a polynomial selects that polynomial.
    let mut driver = Driver::fifty_cones("perturbation");
    let area = driver.resize(200, 50).press("G").areas().basis;
    let line = driver
        .lines(area)
        .iter()
        .position(|line| line.contains("+ 632839/"));
    driver
        .click(Position::new(area.x + 20, area.y + line.unwrap() as u16))
        .press("y");
    assert!(
        driver
            .app
            .context
            .clipboard
            .unwrap()
            .starts_with("y - 501791/")
    );
}

#[test]
#[should_panic(expected = "no \"steps through Buchberger's algorithm\" in")]
fn what_only_the_calculation_holds_is_not_seen() {
    let mut driver = Driver::example("nine-cones", "standard");
    let hint = "steps through Buchberger's algorithm";
    driver.resize(80, 24).press("n n → →");
    let found = catch_unwind(AssertUnwindSafe(|| {
        driver.finds_in_calculation(hint);
    }));
    assert!(found.is_ok());
    driver.sees(hint);
}

#[test]
fn huge_weights_are_shown_by_their_ratios_with_the_digits_one_key_away() {
    // The path meets the wall 25·ωy = ωx of x − y²⁵ at a multiple of (25, 1, ·).
    let text = "variables: x y z\nfrom: weights:20000000000000000007,1000000000000000000,3\ny^25 - x + z; z^2 - 1";
    let mut driver = Driver::without_fan(
        Ideal::parse(text).unwrap(),
        Options::new(crate::Method::Tran),
    );
    driver
        .resize(200, 50)
        .press("n")
        .sees("now    ω (1, ÷25, ÷3.3e17)")
        .sees("as ratios");
    driver.sees("w = w > w−2.5e19").sees("+ → −");
    driver.finds_in_calculation("(25000000000000000000, 1000000000000000000, 3)");
}

/// The weights of Tran's walk soon have more digits than any panel has room for.
#[test]
fn no_inequality_has_sides_that_look_equal() {
    let mut inequalities = 0;
    for (width, height) in [(80, 24), (120, 36), (200, 50)] {
        let ideal = Ideal::parse("x^9*y - z*w, y^2 - x*w, z^3 - y*w + 1").unwrap();
        let mut driver = Driver::without_fan(ideal, Options::new(crate::Method::Tran));
        driver.resize(width, height);
        while !driver.explorer().is_at_finish() {
            let text = driver.press("→").text();
            let words: Vec<&str> = text.split([' ', '│', '\n']).collect();
            for sides in words
                .windows(3)
                .filter(|three| ["<", ">"].contains(&three[1]))
            {
                assert!(
                    sides[0].is_empty() || sides[0] != sides[2],
                    "{sides:?} in\n{text}"
                );
                inequalities += 1;
            }
        }
    }
    assert!(inequalities > 100);
}

#[test]
fn the_back_substitution_wraps_its_polynomials() {
    let mut driver = Driver::fifty_cones("standard");
    driver.resize(200, 50).press("S").sees("g3");
    assert!(!driver.text().contains("more terms"), "{}", driver.text());
}
