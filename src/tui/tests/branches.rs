//! A session as a notebook: its branches and its notes.

use std::path::Path;

use super::driver::Driver;
use crate::algebra::Weight;
use crate::control::Cancel;
use crate::engine::Limits;
use crate::engine::questions::compare::{Contender, measure};
use crate::formats::Overrides;
use crate::formats::read::path::read_path;
use crate::options::{Method, Options};
use crate::session;
use crate::trace::Trace;
use crate::tui::{Launch, recovery};

fn opened(path: &Path) -> Driver {
    let opened = session::open(path, &Overrides::default()).unwrap();
    Driver::new(Some(opened), Launch::default())
}

fn lecture() -> Driver {
    opened(&Path::new(env!("CARGO_MANIFEST_DIR")).join("sessions/corner-lecture.json"))
}

/// Two steps of the standard walk, a facet by hand, and then Tran's walk.
fn steered() -> Driver {
    let mut driver = opened(Path::new("corner"));
    driver.press("n n n x ↓ Enter Esc m ↓ ↓ ↓ Enter G");
    driver
}

#[test]
fn branches_are_listed_named_compared_saved_and_deleted() {
    let mut driver = steered();
    driver
        .sees("corner [by hand]")
        .press("B")
        .sees("└ by hand")
        .sees("step 2");
    driver.sees("2 steps of standard towards lex, then 1 chosen facet, then tran");
    driver
        .press("r")
        .paste("main")
        .press("Enter")
        .sees("another branch is called");
    driver
        .press("Ctrl-u")
        .paste("detour")
        .press("Enter")
        .sees("└ detour");
    driver
        .press("Esc c")
        .sees("detour")
        .sees("All that finished gave the same basis");
    driver.press("Esc g n n →").sees("step 2 of");

    let mut again = Driver::new(Some(driver.saves()), Launch::default());
    again
        .sees("corner [detour]")
        .sees("step 2 of")
        .sees("[initial forms]");
    again
        .press("B ↑ Enter")
        .sees("corner [main]")
        .sees("step 3 of 4");
    // The branch that stays keeps the steps that the two shared.
    again
        .press("B x")
        .sees("Delete the branch \"main\"?")
        .press("y x");
    again
        .sees("The only branch cannot be deleted")
        .press("Esc q")
        .sees("lose the changes to your branches");
    let alone = again.press("n").saves().session;
    assert_eq!(alone.branches().len(), 1);
    assert_eq!(
        alone.trace.events().len(),
        driver.explorer().trace().events().len()
    );
}

#[test]
fn the_copied_command_repeats_the_path() {
    let mut driver = steered();
    driver
        .press("B y")
        .sees("Sent to the clipboard: gbwalk-tui run corner -m tran");
    let command = driver.app.context.clipboard.take().unwrap();
    let vias: Vec<String> = command.split(" --via ").skip(1).map(String::from).collect();
    let ideal = driver.explorer().ideal();
    let options = Options::new(Method::Tran);
    let path = Contender::own("", read_path(&vias, &options, ideal).unwrap(), &options);
    let repeated = measure(ideal, &path, Limits::NONE, 0, &Cancel::new());
    let weights = |trace: &Trace| -> Vec<Weight> {
        trace
            .steps()
            .iter()
            .map(|step| step.weight.clone())
            .collect()
    };
    assert_eq!(weights(&repeated.trace), weights(driver.explorer().trace()));

    let mut typed = Driver::fifty_cones("alt1:2");
    typed.press(":").paste("copy path").press("Enter");
    typed.sees("… | gbwalk-tui run - -m alt1 --via alt1:2@lex");
    let command = typed.app.context.clipboard.unwrap();
    assert!(
        command.starts_with("printf %s '{")
            && command.ends_with("| gbwalk-tui run - -m alt1 --via alt1:2@lex"),
        "{command}"
    );
}

#[test]
fn one_key_goes_through_the_notes_of_all_branches() {
    let mut driver = lecture();
    driver
        .resize(80, 24)
        .sees("¶ Two paths lead to the same lex basis.");
    assert_eq!(driver.lines(driver.areas().path)[0].matches('¶').count(), 2);
    driver
        .press("N")
        .sees("step 2 of 4")
        .sees("¶ On a single wall");
    driver
        .press("N")
        .sees("This conversion is almost the whole problem.")
        .sees("An initial form is");
    driver
        .press("N")
        .sees("[round the corner]")
        .sees("¶ This branch shares three steps");
    driver
        .press("N N")
        .sees("¶ One more step")
        .sees("The walk is over");
    driver.press("N").sees("[straight]").sees("¶ Two paths");
}

#[test]
fn notes_and_branches_count_as_unsaved_work_and_are_recovered() {
    let mut driver = Driver::example("nine-cones", "standard");
    driver.press("N").sees("This session has no notes");
    // Another method is had again by two keys, so quitting would not ask.
    driver.press("m ↓ Enter u");
    assert!(driver.explorer().unsaved_session().is_none());
    driver
        .press("n n → C")
        .paste("`x` ties with y")
        .press("Enter")
        .sees("¶ `x` ties with y");
    driver
        .press("q")
        .sees("Quit without saving, and lose your notes?")
        .sees("s save first")
        .press("n");
    driver.app.context.launch.recovery = Some(driver.folder.path().into());
    let [path] = &recovery::keep_unsaved(&mut driver.app.context)[..] else {
        panic!("one file holds all")
    };
    let mut again = opened(path);
    again
        .sees("¶ `x` ties with y")
        .press("u")
        .sees("[perturbation]");
    again
        .press("u C Ctrl-u Enter N")
        .sees("This session has no notes");
}

#[test]
fn the_other_branches_are_drawn_until_that_is_turned_off() {
    let mut driver = lecture();
    let picture = |driver: &Driver| driver.panel(driver.areas().picture)[..20].to_vec();
    let with = picture(driver.sees("other branches"));
    driver.press(":").paste("faintly").press("Enter");
    assert!(!driver.text().contains("other branches") && picture(&driver) != with);
}
