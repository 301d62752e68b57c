//! The screen, driven by keys.

mod claims;
mod driver;
mod keys;
mod looks;
mod panels;
mod predicting;
mod teaching;
