//! The screen, driven by keys.

mod branches;
mod browsing;
mod claims;
mod cost;
mod driver;
mod keys;
mod looks;
mod opening;
mod panels;
mod predicting;
mod random_keys;
mod teaching;
