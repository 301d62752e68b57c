//! Sessions: the paths that were taken on one ideal, saved as JSON, loaded and verified.

mod api;
mod branches;
pub(crate) mod disk;
mod format;
mod import;
mod load;
mod open;
mod rerun;
mod result;
mod store;
mod tree;
mod verify;

pub(crate) use open::{Opened, open};
pub(crate) use result::check_result;
pub(crate) use store::{Keep, outline_remark};
pub(crate) use verify::{verify, verify_branch};

pub(crate) use tree::Branch;
pub use tree::Session;
