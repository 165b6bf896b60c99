//! Compares the value of a definite integral with quadrature, with numbers for the parameters.

use crate::analysis::{Interval, Quadrature, quadrature};
use crate::budget;
use crate::expr::{Expr, Witness};

const BITS: u32 = 20;
const TICKS: u64 = 500_000;
const WITNESSES: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Unchecked,
    Agrees,
    /// Only an estimate differs.
    Doubted,
    Refuted,
}

pub fn compare(f: &Expr, interval: &Interval, value: &Expr) -> Verdict {
    let mut parameters =
        Expr::sum([f, &interval.low, &interval.high].iter().flat_map(|own| own.symbols()).map(Expr::from)).symbols();
    parameters.retain(|symbol| *symbol != interval.x);
    let at = |witness: Witness| {
        let exact = Some(value.enclose(&witness.point(128))).filter(|exact| exact.is_finite())?;
        let [f, low, high] = [f, &interval.low, &interval.high].map(|formula| witness.put_into(formula));
        let numeric = budget::attempt(TICKS, || quadrature(&f, &interval.x, [&low, &high], BITS))??;
        let gap = numeric.ball() - &exact;
        Some(match numeric {
            _ if gap.contains_zero() => Verdict::Agrees,
            Quadrature::Certified(_) => Verdict::Refuted,
            Quadrature::Estimated(ball) if gap.magnitude() < ball.uncertainty() + 10 => Verdict::Agrees,
            Quadrature::Estimated(_) => Verdict::Doubted,
        })
    };
    Witness::draw(&parameters, WITNESSES, 1).filter_map(at).max().unwrap_or(Verdict::Unchecked)
}
