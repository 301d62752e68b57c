//! Sessions: a trace with its ideal, saved as JSON, loaded and verified.

mod api;
pub(crate) mod disk;
mod format;
mod load;
mod record;
mod rerun;
mod result;
mod store;
mod verify;

pub(crate) use load::{Opened, open};
pub(crate) use result::check_result;
pub(crate) use store::{Keep, outline_remark};
pub(crate) use verify::verify;

pub use record::Session;
