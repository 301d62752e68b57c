//! What the command line and the environment ask of the screen.

use std::path::PathBuf;

use super::appearance::Appearance;
use crate::algebra::Ideal;
use crate::engine::Limits;
use crate::formats::Overrides;
use crate::formats::write::print::Printer;
use crate::options::Options;

#[derive(Default)]
pub(crate) struct Launch {
    pub options: Options,
    /// If not, the size of each ideal chooses a walk.
    pub method_given: bool,
    pub overrides: Overrides,
    pub limits: Limits,
    pub appearance: Appearance,
    /// Whether to begin with the tour.
    pub tour: bool,
    /// Whether each ideal opens in predict mode.
    pub predict: bool,
    /// The path that the save prompt offers first.
    pub save: Option<PathBuf>,
    /// Where sessions are kept.
    pub folder: PathBuf,
    /// Where unsaved work goes if the program has to end.
    pub recovery: Option<PathBuf>,
}

impl Launch {
    pub(super) fn printer(&self, ideal: &Ideal) -> Printer {
        Printer::new(&ideal.variables, self.appearance.style())
    }
}
