//! The screen, driven by keys.

mod claims;
mod driver;
mod keys;
mod looks;
mod opening;
mod panels;
mod predicting;
mod random_keys;
mod teaching;
