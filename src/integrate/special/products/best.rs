//! The choice among several right answers.

use crate::budget;
use crate::expr::{Binder, Constant, Expr, Function, Kind};

/// The steps allowed to a second way, once there is an answer.
const ALTERNATIVE_TICKS: u64 = 300_000;
pub const MOST_TICKS_OF_A_WAY: u64 = 6_000_000;

/// Of the answers so far, the one in the most familiar functions, and of those the shortest.
#[derive(Default)]
pub struct Best(pub Option<Expr>);

impl Best {
    pub fn try_way(&mut self, way: impl FnOnce() -> Option<Expr>) {
        let ticks = if self.0.is_some() { ALTERNATIVE_TICKS } else { MOST_TICKS_OF_A_WAY };
        let found = budget::attempt(ticks, way).flatten().filter(|found| !found.is_undefined());
        self.0 = self.0.take().into_iter().chain(found).min_by_key(|answer| (rarity(answer), length(answer)));
    }

    pub fn is_good_enough(&self, size: usize) -> bool {
        self.is_within(Rarity::Hypergeometric)
            && self.0.as_ref().is_some_and(|answer| answer.size() <= size && !answer.has_constant(Constant::I))
    }

    pub fn is_within(&self, most: Rarity) -> bool {
        self.0.as_ref().is_some_and(|answer| rarity(answer) <= most)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rarity {
    Elliptic,
    Hypergeometric,
    Appell,
    /// A sum over roots, or over complex poles of the third kind.
    Unwieldy,
}

fn rarity(answer: &Expr) -> Rarity {
    let is_complex_third_kind = |part: &Expr| match part.kind() {
        Kind::Call(Function::EllipticPi, arguments) => arguments[0].has_constant(Constant::I),
        _ => false,
    };
    match () {
        () if answer.has_binder(Binder::RootSum) || answer.any(&mut { is_complex_third_kind }) => Rarity::Unwieldy,
        () if answer.has_call(Function::AppellF1) => Rarity::Appell,
        () if answer.any(&mut |part| part.as_hypergeometric().is_some()) => Rarity::Hypergeometric,
        () => Rarity::Elliptic,
    }
}

/// A formula with `I` must be much shorter to be preferred.
fn length(answer: &Expr) -> usize {
    answer.size() * if answer.has_constant(Constant::I) { 5 } else { 3 }
}
