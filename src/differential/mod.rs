//! Differential fields: formulas read as fractions in their kernels, towers of exponentials and
//! primitives, curves, and the rational solutions of linear equations over them.

pub mod algebraic;
mod cartier;
mod coordinate;
mod curve;
pub mod equation;
pub mod field;
mod form;
mod loose;
mod obstruction;
mod reduction;
mod structure;
mod surd;
mod tower;
mod view;

pub use cartier::Certainty;
pub use coordinate::{Amplitude, Base, Coordinate, Term, values_at};
pub use curve::Curve;
pub use form::{Form, Power, inverse};
pub use obstruction::Obstruction;
pub use reduction::Reduced;
pub use surd::{Surd, formal_root, looks_positive};
pub use tower::Tower;
pub use view::{View, X, all_kernels, kernels, split_exponent};
