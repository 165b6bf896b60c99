//! Tanh-sinh quadrature, for a singular end. Takahasi and Mori, Double exponential formulas for
//! numerical integration, 1974. Its error is estimated from successive levels, and is not proved.

use crate::analysis::Segment;
use crate::budget;
use crate::expr::{Expr, Symbol};
use crate::number::{Ball, Rational};

const MOST_LEVELS: u32 = 9;
const FARTHEST_NODE: i64 = 9;
/// Bits beyond the tolerance, below which a term ends a sum.
const NEGLIGIBLE: i64 = 12;

/// The integral for `t` from 0 to `width`, to about `2^tolerance`; `None` if the levels do not agree so far.
pub fn from_zero(f: &Expr, t: &Symbol, width: &Rational, tolerance: i64, mut evaluations: u64) -> Option<Ball> {
    let first_precision = 128 + 2 * width.denom().bits() as u32;
    // Nodes crowd at the end, where a singular integrand may cancel many digits.
    let mut term = |s: Rational| {
        let is_sharp = |value: &Ball| value.is_finite() && value.uncertainty() < tolerance - NEGLIGIBLE;
        let at = |times: u32| {
            evaluations = evaluations.checked_sub(u64::from(times * times.isqrt()))?;
            Some(term(f, t, width, &s, first_precision * times))
        };
        [1, 4, 16, 64].into_iter().map_while(at).find(is_sharp)
    };
    let (mut total, mut previous) = (term(Rational::ZERO)?, None::<Ball>);
    for level in 1..=MOST_LEVELS {
        let scale = 1i64 << level;
        for side in [1, -1] {
            let mut nodes = (1..=FARTHEST_NODE * scale).step_by(if level == 1 { 1 } else { 2 });
            loop {
                let k = nodes.next()?;
                let own = term(Rational::ratio(side * k, scale))?;
                total = total + &own;
                if k >= 2 * scale && own.magnitude() < tolerance - NEGLIGIBLE {
                    break;
                }
            }
        }
        let value = &total * Ball::power_of_two(-i64::from(level), 64);
        if level > 3 && previous.is_some_and(|previous| (previous - &value).magnitude() < tolerance) {
            return Some(value.widened(&Ball::power_of_two(tolerance, 64)));
        }
        previous = Some(value);
    }
    None
}

/// The integrand after the change of variable, at `s`.
fn term(f: &Expr, t: &Symbol, width: &Rational, s: &Rational, precision: u32) -> Ball {
    budget::poll();
    let number = |value: &Rational| Ball::from_rational(value, precision);
    let (ratio, pace) = ((Ball::pi(precision) * number(s).sinh()).exp(), Ball::pi(precision) * number(s).cosh());
    let whole = &ratio + number(&Rational::ONE);
    let node = number(width) * ratio / &whole;
    Segment::new(t, node.clone()).enclose(f) * node / whole * pace
}
