//! Sessions from a program.

use std::path::Path;

use super::disk::{self, Existing};
use super::{Keep, Opened, Session, open, verify};
use crate::algebra::{Error, Ideal, Result};
use crate::control::{Cancel, Control};
use crate::engine::{self, Basis, Request, Step};
use crate::formats::Overrides;
use crate::options::{Arithmetic, Options};
use crate::trace::{Assurance, Recorder};

impl Session {
    /// Runs a method, and keeps its trace.
    pub fn record(ideal: &Ideal, options: &Options, cancel: &Cancel) -> Result<Self> {
        let mut session = Self::new(ideal.clone(), options);
        let mut recorder = Recorder::new(Recorder::MEMORY, |event| drop(session.trace.push(event)));
        engine::run(
            &Request::new(ideal, options),
            &Control::new(cancel),
            &mut recorder,
        )?;
        Ok(session)
    }

    /// Reads the file of a session. What it claims is unchecked until [`Self::verify`].
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        open(path.as_ref(), &Overrides::default())?.into_session()
    }

    /// Like [`Self::load`], from the text of the file.
    pub fn parse(text: &str) -> Result<Self> {
        Opened::of(text, &Overrides::default())?.into_session()
    }

    /// Writes the file, in place of any that is there. A failure leaves the old one whole.
    pub fn save(&self, path: impl AsRef<Path>) -> std::io::Result<()> {
        let text = self.to_text().map_err(std::io::Error::other)?;
        disk::write(path.as_ref(), text, Existing::Replace)
    }

    /// The text of the file.
    pub fn to_text(&self) -> Result<String> {
        let (text, _) = self.to_json(Keep::Budget, &Control::default())?;
        Ok(text)
    }

    /// Checks every event, and tells how sure that check is. A wrong event gives [`Error::Check`].
    pub fn verify(&self, arithmetic: Arithmetic, cancel: &Cancel) -> Result<Assurance> {
        let is_exact = verify(self, arithmetic, &Control::new(cancel))?;
        Ok(if is_exact {
            Assurance::Exact
        } else {
            Assurance::Confirmed
        })
    }

    /// The ideal on which the run was made.
    pub fn ideal(&self) -> &Ideal {
        &self.ideal
    }

    /// The result as it was recorded, if the run has ended.
    pub fn basis(&self) -> Option<Basis> {
        Basis::recorded(&self.trace)
    }

    /// The finished steps in the sequence of their beginning, with their polynomials where those were kept.
    pub fn steps(&self) -> impl Iterator<Item = Step> {
        self.trace.steps().iter().filter_map(|step| {
            let [forms, _, _, reduced] = step.phases[..] else {
                return None;
            };
            let events = self.trace.events();
            Some(Step::new(
                step.weight.clone(),
                events[forms].whole(),
                &events[reduced],
            ))
        })
    }
}

impl Opened {
    fn into_session(self) -> Result<Session> {
        if self.is_session {
            Ok(self.session)
        } else {
            Err(Error::input("this is an ideal, not a session"))
        }
    }
}
