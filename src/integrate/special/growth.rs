//! A weight that grows as a power of the argument of a function.

use crate::expr::{Domain, Expr, Symbol, polynomial};
use crate::integrate::present;
use crate::integrate::reduce::substitute::constant_value;
use crate::integrate::shape::{is_polynomial, slope};

/// `weight*d(x) = power*d(z)/z`, where `power` is `z^order` times a factor that is constant on intervals.
pub struct Growth {
    pub power: Expr,
    pub order: Expr,
}

impl Growth {
    pub fn of(weight: &Expr, z: &Expr, x: &Symbol) -> Option<Self> {
        let unit = present::shorten(&(z / z.diff(x)));
        let power = weight * &unit;
        let rate = Expr::sum(power.factors().iter().map(|factor| factor.diff(x) / factor));
        let order = constant_value(&(rate * unit), x).filter(|order| !order.contains(x))?;
        Some(Self { power, order: present::smallest([order.expand(), order]) })
    }

    /// One growth, or those of a polynomial in powers of a linear `z`.
    pub fn terms(weight: &Expr, z: &Expr, x: &Symbol) -> Option<Vec<Self>> {
        Self::of(weight, z, x).map(|growth| vec![growth]).or_else(|| {
            let (slope, t) = (slope(z, x).filter(|_| is_polynomial(weight, x))?, Symbol::dummy("t", Domain::Complex));
            let in_z = weight.subs(x, &((Expr::from(&t) - z.subs(x, &Expr::zero())) / &slope)) / &slope;
            let term = |(power, coefficient): (u64, Expr)| {
                let order = Expr::from(i64::try_from(power).ok()? + 1);
                Some(Self { power: present::shorten(&coefficient) * z.pow(&order), order })
            };
            polynomial::coefficients(&in_z, &t).ok()?.into_iter().map(term).collect()
        })
    }
}
