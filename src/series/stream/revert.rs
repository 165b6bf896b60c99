//! The inverse for composition, by Newton's iteration in doubling blocks.

use super::{Rule, Stream};
use crate::expr::Expr;
use crate::series::coefficient::tidy;
use crate::series::stall::Flow;

/// Below this order, reading ahead would save nothing.
const FEWEST_AHEAD: usize = 16;

impl Stream {
    /// The constant term must be zero, and the linear one must not.
    pub fn revert(&self) -> Self {
        Self::new(Rule::Reversion(self.clone()), None)
    }

    pub(super) fn extend_reversion(&self, function: &Self, count: usize) -> Flow<()> {
        self.fill(1, |_| Expr::zero())?;
        function.force(count)?;
        self.fill(count.min(2), |_| tidy(function.at(1).recip()))?;
        // A caller who takes one coefficient at a time must not pay a whole step for each.
        let ahead = 2 * self.count() - 1;
        let reads_ahead =
            count > FEWEST_AHEAD && count < ahead && self.count() < count && function.force(ahead).is_ok();
        self.newton(function, if reads_ahead { ahead } else { count })
    }

    /// `r - (f(r) - z)*r'` has almost twice as many right coefficients as `r`.
    fn newton(&self, function: &Self, count: usize) -> Flow<()> {
        if self.count() >= count {
            return Ok(());
        }
        self.newton(function, count / 2 + 1)?;
        let rough = Self::polynomial(self.known().to_vec());
        let right = self.count();
        let correction = function.compose(&rough).tail(right).multiply(&rough.derivative());
        correction.force(count - right)?;
        self.fill(count, |k| tidy(-correction.at(k - right)))
    }
}
