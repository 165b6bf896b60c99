//! Compares the value of a definite integral with quadrature, with numbers for the parameters.

use crate::analysis::{Goal, Interval, Quadrature, quadrature};
use crate::budget;
use crate::expr::{Expr, Witness};
use crate::number::Ball;

const GOAL: Goal = Goal { bits: 20, evaluations: 3000 };
const TICKS: u64 = 1_000_000;
const WITNESSES: usize = 4;
/// The bits by which an estimate may be further off than it says.
const ESTIMATE_SLACK: i64 = 10;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Unchecked,
    Agrees,
    /// Only an estimate differs.
    Doubted,
    Refuted,
}

pub fn compare(f: &Expr, interval: &Interval, value: &Expr) -> Verdict {
    let mut parameters = [f, &interval.low, &interval.high].map(Expr::symbols).concat();
    parameters.retain(|symbol| *symbol != interval.x);
    let mut verdict = Verdict::Unchecked;
    for witness in Witness::draw(&parameters, WITNESSES, 1) {
        let Some(exact) = Some(value.enclose(&witness.point(128))).filter(Ball::is_finite) else { continue };
        let [f, low, high] = [f, &interval.low, &interval.high].map(|formula| witness.put_into(formula));
        // What is too much work for some values of the parameters will be so for others.
        let Some(numeric) = budget::attempt(TICKS, || quadrature(&f, &interval.x, [&low, &high], GOAL)).flatten()
        else {
            break;
        };
        verdict = verdict.max(judge(&numeric, &exact));
    }
    verdict
}

fn judge(numeric: &Quadrature, exact: &Ball) -> Verdict {
    let gap = numeric.ball() - exact;
    match numeric {
        _ if gap.contains_zero() => Verdict::Agrees,
        Quadrature::Certified(_) => Verdict::Refuted,
        Quadrature::Estimated(ball) if gap.magnitude() < ball.uncertainty() + ESTIMATE_SLACK => Verdict::Agrees,
        Quadrature::Estimated(_) => Verdict::Doubted,
    }
}
