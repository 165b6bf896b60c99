//! The rules of the course: an attempt at an exercise, a pupil's progress, its files, and the duel.

mod attempt;
mod duel;
mod progress;
mod store;

pub use attempt::Attempt;
pub use duel::{Challenge, ROUNDS, Score, TIME_ALLOWED, challenge, is_fit_for_a_duel};
pub use progress::{Progress, RIGHT_IN_A_ROW};
pub use store::{Notice, Store};
