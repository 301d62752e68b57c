//! An ideal with the trace of a run on it.

use crate::algebra::Ideal;
use crate::options::Options;
use crate::trace::Trace;

/// The record of a run, as `gbwalk-tui run --save` writes it and the screen replays it.
///
/// ```
/// use gbwalk_tui::{Arithmetic, Assurance, Cancel, Ideal, Method, Options, Session};
///
/// let ideal = Ideal::new(&["x", "y"], 0, &["x^2 - y", "x*y - 1"])?;
/// let cancel = Cancel::new();
/// let session = Session::record(&ideal, &Options::new(Method::Standard), &cancel)?;
///
/// let folder = tempfile::tempdir()?;
/// let path = folder.path().join("walk.json");
/// session.save(&path)?;
///
/// let loaded = Session::load(&path)?;
/// assert_eq!(loaded.verify(Arithmetic::Auto, &cancel)?, Assurance::Exact);
/// assert_eq!(loaded.steps().next().unwrap().weight.to_string(), "(1, 1)");
/// assert_eq!(loaded.basis().unwrap().polynomials().len(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Session {
    pub(crate) ideal: Ideal,
    /// As the user gave them. The trace tells what ran.
    pub(crate) options: Options,
    pub(crate) trace: Trace,
}

impl Session {
    pub(crate) fn new(ideal: Ideal, options: Options) -> Self {
        Self {
            ideal,
            options,
            trace: Trace::default(),
        }
    }
}
