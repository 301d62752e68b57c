//! Opening an ideal or a session in place of all screens.

use std::path::Path;

use super::predicting::Predicting;
use crate::algebra::Result;
use crate::control::Control;
use crate::options::{Arithmetic, Method, Options};
use crate::session::{self, Opened};
use crate::tui::dialogs::confirm;
use crate::tui::explorer::Explorer;
use crate::tui::screen::{Context, Screen, Transfer};

/// The explorer, and over it the questions if they were asked for.
pub(super) fn screens_for(opened: Opened, context: &mut Context) -> Vec<Box<dyn Screen>> {
    let Opened {
        mut session,
        is_session,
        notices,
        source,
        ..
    } = opened;
    context.message = (!notices.is_empty()).then(|| format!("Note: {}.", notices.join("; ")));
    let launch = &context.launch;
    let own_method = Some(session.options().method).filter(|&method| method != Method::Auto);
    if !is_session && *session.options() == Options::new(session.options().method) {
        // The degrees of a perturbation may not suit this ideal.
        let suits = launch
            .options
            .validate(session.ideal.variables.len())
            .is_ok();
        let options = session.options_mut();
        *options = if suits {
            launch.options.clone()
        } else {
            Options::default()
        };
        options.method = own_method.unwrap_or(launch.options.method);
    }
    let mut explorer = Explorer::new(session, launch);
    explorer.replayed = is_session;
    explorer.source = source;
    if explorer.trace().events().is_empty() {
        if is_session || launch.method_given || own_method.is_some() {
            explorer.start();
        } else {
            explorer.start_suitable_walk();
        }
    }
    let questions = launch.predict.then(|| Predicting::new(&explorer));
    let mut screens: Vec<Box<dyn Screen>> = vec![Box::new(explorer)];
    screens.extend(questions.map(|screen| Box::new(screen) as _));
    screens
}

/// It asks first if work would be lost.
pub(super) fn replace(opened: Opened, context: &mut Context) -> Result<()> {
    confirm::before_closing("Open the other ideal", 0, context, |context| {
        context.screens = screens_for(opened, context);
        Ok(())
    })
}

pub(super) fn open_file(path: &Path, context: &mut Context) -> Result<()> {
    // Standard input is the keyboard here.
    let path = if path == Path::new("-") {
        "./-".into()
    } else {
        path.to_path_buf()
    };
    let overrides = context.launch.overrides.clone();
    let read = move |control: &Control| {
        control.announce("Opening");
        let opened = session::open(&path, &overrides)?.named_after(&path);
        if opened.edited {
            session::verify(&opened.session, Arithmetic::Auto, control)?;
        }
        Ok(opened)
    };
    context.transfer(Transfer::Reading, read, |opened, context| {
        replace(opened?, context)
    })
}
