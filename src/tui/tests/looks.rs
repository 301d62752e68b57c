//! How the screen looks: snapshots, colours, and the picture in motion.

use std::collections::BTreeSet;
use std::time::{Duration, Instant};

use ratatui::style::Color;

use super::driver::Driver;
use crate::formats::examples::example;
use crate::picture::{Ink, Shade};
use crate::session::Opened;
use crate::tui::Appearance;
use crate::tui::Launch;
use crate::tui::appearance::Colours;

fn nine_cones(appearance: Appearance) -> Driver {
    let opened = Opened::ideal(example("nine-cones", &[]).unwrap(), Vec::new());
    Driver::new(
        Some(opened),
        Launch {
            appearance,
            ..Launch::default()
        },
    )
}

/// Without colour, so that the text of a snapshot holds the picture too.
fn patterned(mut driver: Driver) -> Driver {
    driver.app.context.launch.appearance.colours = Colours::None;
    driver.settle();
    driver
}

#[test]
fn the_phases_of_a_step() {
    let mut walk = patterned(Driver::sample("standard"));
    insta::assert_snapshot!("start", walk.text());
    insta::assert_snapshot!("wall", walk.press("n n").text());
    insta::assert_snapshot!(
        "initial_forms_small",
        walk.resize(80, 24).press("n →").text()
    );
    insta::assert_snapshot!("convert_small", walk.press("→").text());
    insta::assert_snapshot!("lift_small", walk.press("→").text());
    insta::assert_snapshot!("division_small", walk.press("i G").text());
    insta::assert_snapshot!("end_small", walk.press("o G").text());
}

#[test]
fn the_other_views_and_methods() {
    let mut walk = patterned(Driver::sample("standard"));
    insta::assert_snapshot!("steering_small", walk.resize(80, 24).press("n n x").text());
    let mut plane = patterned(Driver::example("four-cones", "standard"));
    insta::assert_snapshot!(
        "staircase_small",
        plane.resize(80, 24).press("n n t").text()
    );
    let mut fractal = patterned(Driver::sample("fractal"));
    while !fractal.text().contains("A walk within the step") {
        fractal.press("n");
    }
    insta::assert_snapshot!("inner_walk", fractal.text());
    let mut pairs = patterned(Driver::sample("buchberger"));
    insta::assert_snapshot!("pair_small", pairs.resize(80, 24).press("n").text());
    let mut fglm = patterned(Driver::sample("fglm"));
    insta::assert_snapshot!("fglm_small", fglm.resize(80, 24).press("n").text());
    let mut tour = patterned(Driver::new(None, Launch::default()));
    insta::assert_snapshot!(
        "tour_small",
        tour.resize(80, 24).press("Enter ] ] ] ]").text()
    );
}

#[test]
fn ascii_and_no_colour() {
    let mut driver = nine_cones(Appearance {
        ascii: true,
        colours: Colours::None,
        ..Appearance::default()
    });
    for keys in [
        "n n", "→", "→ →", "V", "V", "c", "Esc m", "Esc I", "Esc W", "Esc T", "] ]",
    ] {
        let text = driver
            .press(keys)
            .text()
            .replace("? help", "")
            .replace("Why here?", "");
        assert!(text.is_ascii() && !text.contains('?'), "{text}");
        assert!(
            driver
                .buffer
                .content
                .iter()
                .all(|cell| cell.fg == Color::Reset && cell.bg == Color::Reset)
        );
    }
    driver.sees("x + y^2 - 1");
}

#[test]
fn each_kind_of_cone_has_its_own_colour_at_every_depth() {
    for colours in [Colours::Sixteen, Colours::Indexed, Colours::True] {
        for shade in [Shade::Dark, Shade::Light] {
            let palette = Some(crate::picture::Palette::of(shade));
            let appearance = Appearance {
                colours,
                palette,
                ..Appearance::default()
            };
            let mut driver = nine_cones(appearance);
            driver.resize(80, 24).press("n n n");
            let shown: Vec<Color> = driver
                .buffer
                .content
                .iter()
                .flat_map(|cell| [cell.fg, cell.bg])
                .collect();
            let inks = [
                Ink::Here,
                Ink::Passed(1),
                Ink::Target,
                Ink::Border,
                Ink::Path,
                Ink::Wall,
            ];
            let wanted = inks.map(|ink| appearance.colour(ink));
            assert_eq!(
                BTreeSet::from(wanted.map(|colour| colour.to_string())).len(),
                inks.len()
            );
            // The legend has each of them once.
            assert!(
                wanted
                    .iter()
                    .all(|colour| shown.iter().filter(|other| *other == colour).count() > 2)
            );
            let is_allowed = |colour: &Color| match colour {
                Color::Rgb(..) => colours == Colours::True,
                Color::Indexed(_) => colours != Colours::Sixteen,
                _ => true,
            };
            assert!(shown.iter().all(is_allowed), "{colours:?}");
        }
    }
}

#[test]
fn no_two_entries_of_a_legend_share_a_colour() {
    let walk = [
        Ink::Here,
        Ink::Passed(1),
        Ink::Target,
        Ink::Path,
        Ink::Faint,
        Ink::Picked,
        Ink::Wall,
    ];
    let strip = [&walk[..3], &[Ink::Other(3), Ink::Faint, Ink::Wall]].concat();
    let series: Vec<Ink> = (0..7).map(Ink::Series).collect();
    let comparison = [&series[..], &[Ink::Target]].concat();
    let boundaries = [&series[..4], &[Ink::Wall, Ink::Path, Ink::Text]].concat();
    for colours in [Colours::Sixteen, Colours::Indexed, Colours::True] {
        for shade in [Shade::Dark, Shade::Light] {
            let appearance = Appearance {
                colours,
                palette: Some(crate::picture::Palette::of(shade)),
                ..Appearance::default()
            };
            for inks in [&walk[..], &strip, &comparison, &boundaries] {
                let distinct: BTreeSet<String> = inks
                    .iter()
                    .map(|&ink| appearance.colour(ink).to_string())
                    .collect();
                assert_eq!(distinct.len(), inks.len(), "{appearance:?} {inks:?}");
            }
        }
    }
}

#[test]
fn the_environment_tells_the_colours() {
    let of = |pairs: &[(&str, &str)]| {
        Appearance::from_environment(|name| {
            pairs
                .iter()
                .find(|(key, _)| *key == name)
                .map(|(_, value)| value.to_string())
        })
    };
    assert_eq!(of(&[("TERM", "linux")]).colours, Colours::Sixteen);
    assert_eq!(of(&[("TERM", "xterm-256color")]).colours, Colours::Indexed);
    assert_eq!(
        of(&[("TERM", "xterm"), ("COLORTERM", "truecolor")]).colours,
        Colours::True
    );
    assert_eq!(
        of(&[("NO_COLOR", "1"), ("COLORTERM", "truecolor")]).colours,
        Colours::None
    );
    assert_eq!(
        of(&[("COLORFGBG", "0;15")])
            .palette
            .map(|palette| palette.shade),
        Some(Shade::Light)
    );
}

#[test]
fn the_point_glides_to_its_wall() {
    let mut driver = Driver::example("four-cones", "standard");
    let column = |driver: &Driver| {
        driver
            .text()
            .lines()
            .find_map(|line| line.chars().position(|c| c == '◉'))
            .unwrap()
    };
    let from = column(driver.press("n n n"));
    let to = column(driver.press("n"));
    // The glide goes by the clock, so a frame that the machine held up is drawn again.
    loop {
        let began = Instant::now() - Duration::from_millis(600);
        driver.explorer_mut().auto = Some(began);
        // Without a tick, auto-run does not move on.
        driver.app.draw(&mut driver.buffer);
        if began.elapsed() < Duration::from_millis(900) {
            break;
        }
    }
    assert!(
        (from + 1..to).contains(&column(&driver)),
        "{}",
        driver.text()
    );
}

#[test]
fn the_goal_is_marked_inside_the_triangle() {
    for (width, height) in [(80, 24), (120, 36), (200, 50), (101, 31)] {
        let mut driver = Driver::example("nine-cones", "standard");
        driver.resize(width, height).press("n n");
        let cells = || driver.buffer.area.positions();
        let goal = cells()
            .find(|&cell| driver.buffer[cell].symbol() == "◆")
            .unwrap();
        // The outline of the corner passes to its left or below it.
        let is_outline = |x, y| ("⠁"..="⣿").contains(&driver.buffer[(x, y)].symbol());
        assert!(is_outline(goal.x - 1, goal.y) || is_outline(goal.x - 1, goal.y + 1));
    }
}

#[test]
fn a_magnified_view_has_an_overview() {
    let mut driver = Driver::example("qnt2", "tran");
    assert!(!driver.text().contains("overview"));
    driver.press("G ← p p").sees("overview").sees("0 shows all");
    assert!(!driver.press("0").text().contains("overview"));
}

/// The wall ahead has its letter beside it in the picture, and a picture that is one colour shows nothing.
#[test]
fn the_picture_holds_the_cone_and_the_wall_ahead() {
    for method in ["perturbation", "tran"] {
        let mut driver = Driver::fifty_cones(method);
        for _ in 0..8 {
            driver.resize(80, 24).press("n");
            let picture = driver.areas().picture;
            let here = Appearance::default().colour(Ink::Here);
            let filled = picture
                .positions()
                .filter(|&cell| driver.buffer[cell].bg == here);
            assert!(
                filled.count() < picture.area() as usize / 2,
                "{}",
                driver.text()
            );
            assert!(
                driver.panel(picture).concat().contains('A'),
                "{}",
                driver.text()
            );
        }
    }
}

#[test]
fn characters_leave_out_the_far_cones_of_a_crowded_fan() {
    let mut driver = Driver::fifty_cones("standard");
    let dotted = |driver: &Driver| {
        let picture = driver.panel(driver.areas().picture).concat();
        let dots = picture.chars().filter(|c| ('⠁'..='⣿').contains(c));
        dots.count() as f64 / picture.chars().count() as f64
    };
    // The triangle fills half of the panel, and with all its cones it would be dotted throughout.
    assert!(
        dotted(driver.resize(100, 30).press("n n")) < 0.3,
        "{}",
        driver.text()
    );
    driver.press("f").sees("■ not drawn");
    assert!(!driver.resize(200, 60).text().contains("far ones"));
}

#[test]
fn each_screen_says_what_it_shows() {
    let mut chooser = Driver::new(None, Launch::default());
    chooser
        .resize(80, 24)
        .sees("for each cone of its fan")
        .sees("start σ");
    let mut driver = Driver::fifty_cones("standard");
    driver
        .resize(80, 24)
        .press("n n t")
        .sees("standard, counted")
        .sees("◆ leading term");
    assert!(driver.press("c").text().starts_with(" ideal · Q[x, y, z]"));
    let list = driver.resize(120, 36).press("Esc m").text();
    let words = [
        "The five walks",
        " alt2 ",
        "Other walks",
        " random ",
        "do not walk",
        " buchberger ",
    ];
    assert!(
        words.map(|word| list.find(word).unwrap()).is_sorted(),
        "{list}"
    );
}
