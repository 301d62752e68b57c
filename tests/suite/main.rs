//! Tests of the library and of the program from outside. They are one binary, so that they link once.

mod calculation;
mod commands;
mod conditions;
mod cost;
mod elimination;
mod exchange;
mod exercises;
mod exports;
mod fan;
mod fields;
mod input;
mod known;
mod layers;
mod library;
mod page;
mod parameters;
mod pasted;
mod paths;
mod properties;
#[cfg(unix)]
mod pty;
mod questions;
mod routes;
mod scripts;
mod sessions;
mod solving;
mod support;
#[cfg(unix)]
mod terminal;
mod textbook;
mod thesis;
