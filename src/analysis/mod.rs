//! Where a formula is defined, real, zero and smooth: on an interval, and under the assumptions.
//! Each answer is certain, or says by its type that it is not known.

mod breaks;
mod domain;
mod interval;
mod isolate;
mod quadrature;
mod region;
mod segment;
pub mod solve;
mod zeros;

#[cfg(test)]
mod tests;

pub use breaks::{Breaks, by_cases};
pub use interval::Interval;
pub use isolate::{Isolated, isolate};
pub use quadrature::{Goal, Quadrature, quadrature};
pub use region::Region;
pub use segment::Segment;
