//! The elliptic integrals where their parameter or their characteristic is 0, by integrating the series of the integrand.

use super::auxiliary::{factorial, rising};
use crate::expr::Expr;
use crate::expr::Function::{self, *};
use crate::series::coefficient::tidy;

/// The coefficient of the `k`th power of the argument at `place`, which is not the amplitude.
pub fn coefficient(function: Function, arguments: &[Expr], place: usize, k: i64) -> Expr {
    let binomial = |halves: i64| rising(&Expr::ratio(halves, 2), k) / factorial(k);
    let phi = if function == CompletePi { Expr::pi() / 2 } else { arguments[arguments.len() - 2].clone() };
    match function {
        EllipticF => binomial(1) * of_sines(&phi, k),
        EllipticE => binomial(-1) * of_sines(&phi, k),
        _ if place == 0 => over_the_root(&phi, &arguments[arguments.len() - 1], k),
        _ => binomial(1) * over_the_pole(&arguments[0], &phi, k),
    }
}

/// The integral of `sin(t)^(2*k)` from 0 to `phi`.
fn of_sines(phi: &Expr, k: i64) -> Expr {
    let by_parts = |lower: Expr, j: i64| tidy((lower * (2 * j - 1) - phi.sin().powi(2 * j - 1) * phi.cos()) / (2 * j));
    (1..=k).fold(phi.clone(), by_parts)
}

/// That of `sin(t)^(2*k)/(1 - n*sin(t)^2)`.
fn over_the_pole(n: &Expr, phi: &Expr, k: i64) -> Expr {
    let first = Expr::call(EllipticPi, vec![n.clone(), phi.clone(), Expr::zero()]);
    (0..k).fold(first, |lower, j| tidy((lower - of_sines(phi, j)) / n))
}

/// That of `sin(t)^(2*k)/sqrt(1 - m*sin(t)^2)`, by differentiating `sin(t)^(2*k - 3)*cos(t)` times the root.
fn over_the_root(phi: &Expr, m: &Expr, k: i64) -> Expr {
    if m.is_zero() {
        return of_sines(phi, k);
    }
    let [first, second] = [EllipticF, EllipticE].map(|kind| Expr::call(kind, vec![phi.clone(), m.clone()]));
    let edge = phi.cos() * (1 - m * phi.sin().powi(2)).sqrt();
    let step = |[low, high]: [Expr; 2], j: i64| {
        let next = (1 + m) * &high * (2 * j - 2) - low * (2 * j - 3) + phi.sin().powi(2 * j - 3) * &edge;
        [high, tidy(next / (m * (2 * j - 1)))]
    };
    let [wanted, _] = (2..=k + 1).fold([first.clone(), (first - second) / m], step);
    wanted
}
