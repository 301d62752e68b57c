//! A walk as one web page that loads nothing else.
//!
//! The page computes nothing. Every frame is written here, from the values that the screen shows, and `page.js` chooses one.

mod frames;
mod panels;
mod picture;
mod pieces;
mod typeset;

use maud::{DOCTYPE, Markup, PreEscaped, html};
use serde_json::json;

use self::frames::{Frames, PANELS, PHASES};
use super::outline::heading;
use super::steps::StepList;
use crate::algebra::Result;
use crate::control::Control;
use crate::explain::Stage;
use crate::formats::escape::printable;
use crate::formats::write::print::{Printer, Style};
use crate::session::Session;

/// Should a user's text ever be taken for markup, it could still load nothing.
const POLICY: &str =
    "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:";

/// The buttons under the timeline: the command of the script, its sign, and what it does.
const BUTTONS: [[&str; 3]; 7] = [
    ["first", "⇤", "The start"],
    ["previous-step", "«", "Previous step"],
    ["previous", "‹", "Previous phase"],
    ["auto", "auto", "Auto-run on and off"],
    ["next", "›", "Next phase"],
    ["next-step", "»", "Next step"],
    ["last", "⇥", "The result"],
];

const KEYS: [[&str; 2]; 12] = [
    ["→ Space l / ← h", "next and previous phase"],
    ["n / p", "next and previous step"],
    ["g Home / G End", "the start and the result"],
    ["a, + −", "auto-run, faster and slower"],
    ["Q", "why the walk is right, in the numbers of this frame"],
    ["A", "its whole calculation"],
    ["I", "the generators of the ideal"],
    ["N", "the next note"],
    ["B", "the next branch"],
    ["f", "the picture alone, on and off"],
    [
        "Tab, Enter",
        "choose a button. The name of a polynomial is one: it follows that polynomial through the walk.",
    ],
    ["?", "this list"],
];

fn header(session: &Session, title: &str) -> Markup {
    html! {
        header {
            h1 { (title) }
            span #heading {}
            span.tools {
                @if session.branches().len() > 1 {
                    select #branch aria-label="Branch" {
                        @for branch in session.branches() { option { (printable(branch.name())) } }
                    }
                }
                button data-do="ideal" { "The ideal" }
                button data-do="theme" aria-label="Light or dark" title="Light or dark" { "◐" }
                button data-do="help" aria-label="Keys" title="Keys" { "?" }
            }
        }
    }
}

fn frame() -> Markup {
    html! {
        main {
            section #words {
                nav #phases aria-label="Phases" {
                    @for (name, stage) in PHASES.iter().zip(Stage::ALL) { button data-phase=(name) { (stage.phase()) } }
                    span.tools {
                        button data-do="reason" { "Why?" }
                        button data-do="calculation" { "In full" }
                    }
                }
                div #said aria-live="polite" { p #note {} div #caption {} }
            }
            section #picture {}
            div #state { section #weights {} section #basis {} section #boundaries {} }
        }
    }
}

fn footer() -> Markup {
    html! {
        footer {
            nav #timeline aria-label="The steps, each as high as it is costly" {}
            div #controls {
                @for [command, sign, about] in BUTTONS { button data-do=(command) aria-label=(about) title=(about) { (sign) } }
                output #place {}
            }
        }
        dialog #more { form method="dialog" { button aria-label="Close" { "×" } } div #text {} }
        template #keys {
            h2 { "Keys" }
            table { @for [keys, about] in KEYS { tr { th { kbd { (keys) } } td { (about) } } } }
            p.dim { "The address names the frame, so a link to it opens that frame. Written by gbwalk-tui." }
        }
    }
}

pub(super) fn write(
    session: &Session,
    list: Option<&StepList>,
    control: &Control,
) -> Result<String> {
    let shown = |number| {
        let mut branch = session.clone();
        branch.show(number).map(|()| branch)
    };
    let branches: Vec<Session> = (0..session.branches().len())
        .map(shown)
        .collect::<Result<_>>()?;
    // A run without steps is refused, unless another branch has some.
    let walk = branches
        .iter()
        .find(|branch| !branch.trace.steps().is_empty());
    let title = heading(walk.unwrap_or(session))?;
    let title = printable(if branches.len() == 1 {
        &title
    } else {
        session.ideal.title()
    });
    let printer = &Printer::new(&session.ideal.variables, Style::Pretty);
    let mut frames = Frames::new(&branches, printer, list, control);
    let branches: Vec<_> = branches
        .iter()
        .map(|branch| frames.of(branch))
        .collect::<Result<_>>()?;
    let ideal = frames.ideal(&session.ideal);
    let walk = json!({ "shown": session.shown(), "ideal": ideal, "panels": PANELS, "branches": branches, "pieces": frames.pieces.all });
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content=(POLICY);
                title { (title) }
                link rel="icon" href="data:,";
                style { (PreEscaped(picture::colours())) (PreEscaped(include_str!("page.css"))) }
            }
            body {
                (header(session, &title))
                noscript { "This page needs JavaScript to show a frame." }
                (frame())
                (footer())
                script #walk type="application/json" { (PreEscaped(pieces::json(&walk))) }
                script type="module" { (PreEscaped(include_str!("page.js"))) }
            }
        }
    };
    Ok(page.into_string() + "\n")
}
