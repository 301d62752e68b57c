//! What is asked of a computation: the method and its settings.

mod choice;
mod method;
mod settings;

pub(crate) use choice::Choice;
pub use method::Method;
pub(crate) use method::{MethodSetting, non_walks, walks};
pub(crate) use settings::Route;
pub use settings::{
    Arithmetic, Conversion, Criteria, Fallback, Options, Recursion, Selection, Variant,
};
