//! Writing polynomials, orders, ideals and reports.

pub(crate) mod brief;
pub(crate) mod comparison;
pub(crate) mod export;
mod factors;
pub(crate) mod fan;
pub(crate) mod order;
pub(crate) mod parameters;
pub(crate) mod path;
pub(crate) mod print;
pub(crate) mod report;
mod scripts;
pub(crate) mod solutions;
pub(crate) mod steps;
