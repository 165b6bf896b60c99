//! A formula on a segment of the line, or on a box of the plane, by ball arithmetic.

use super::Region;
use crate::expr::{Expr, Function, Point, Signs, Symbol, Trouble};
use crate::number::{Ball, Rational};

/// All the values of `x` in a ball at once.
pub struct Segment {
    x: Symbol,
    point: Point,
}

impl Segment {
    pub fn new(x: &Symbol, values: Ball) -> Self {
        let point = Point::new(values.precision());
        point.set(x.into(), values);
        Self { x: x.clone(), point }
    }

    pub fn between(x: &Symbol, low: &Rational, high: &Rational, precision: u32) -> Self {
        Self::new(x, Ball::between(low, high, precision))
    }

    pub fn enclose(&self, f: &Expr) -> Ball {
        f.enclose(&self.point)
    }

    /// Whether `f` is certain to be analytic all over.
    pub fn is_analytic(&self, f: &Expr) -> bool {
        let is_clear = |own: &crate::expr::Singularity| {
            let value = self.enclose(&own.formula);
            let is_waived = |waiver: &Expr| self.enclose(waiver).real_sign().is_some_and(std::cmp::Ordering::is_gt);
            !own.formula.contains(&self.x)
                || if own.trouble == Trouble::Cut { value.avoids_negative_axis() } else { value.is_nonzero() }
                || own.unless_positive.as_ref().is_some_and(is_waived)
        };
        let is_troubled = |part: &Expr| {
            part.contains(&self.x) && !(part.is_analytic_operation() && part.singularities().iter().all(is_clear))
        };
        self.enclose(f).is_finite() && !f.any(&mut { is_troubled })
    }
}

impl Region for Segment {
    fn signs(&mut self, f: &Expr) -> Signs {
        Signs::of_ball(&self.enclose(f))
    }

    fn is_plainly_real(&mut self, f: &Expr) -> Option<bool> {
        Some(self.enclose(f).is_real())
    }

    fn floor(&mut self, u: &Expr) -> Option<Expr> {
        let [low, high] = self.enclose(u).real_ends();
        let [low, high] = [low?, high?].map(|end| Function::Floor.of(&end.into()));
        (low == high).then_some(low)
    }
}
