//! The formats other than the plain one, which formulas print by themselves.

pub mod latex;
pub mod numeral;
pub mod working;
