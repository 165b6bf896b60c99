//! `+ - * /` on formulas, owned or borrowed, with machine integers on either side.

use std::ops::{Add, Div, Mul, Neg, Sub};

use super::Expr;

fn add(a: &Expr, b: &Expr) -> Expr {
    match (a.as_number(), b.as_number()) {
        (Some(a), Some(b)) => (a + b).into(),
        _ => Expr::sum([a.clone(), b.clone()]),
    }
}

fn sub(a: &Expr, b: &Expr) -> Expr {
    add(a, &-b)
}

fn mul(a: &Expr, b: &Expr) -> Expr {
    match (a.as_number(), b.as_number()) {
        (Some(a), Some(b)) => (a * b).into(),
        _ => Expr::product([a.clone(), b.clone()]),
    }
}

fn div(a: &Expr, b: &Expr) -> Expr {
    mul(a, &b.recip())
}

macro_rules! operator {
    ($name:ident, $method:ident) => {
        operator!($name, $method, Expr, Expr, |a, b| (&a, &b));
        operator!($name, $method, Expr, &Expr, |a, b| (&a, b));
        operator!($name, $method, &Expr, Expr, |a, b| (a, &b));
        operator!($name, $method, &Expr, &Expr, |a, b| (a, b));
        operator!($name, $method, Expr, i64, |a, b| (&a, &b.into()));
        operator!($name, $method, &Expr, i64, |a, b| (a, &b.into()));
        operator!($name, $method, i64, Expr, |a, b| (&a.into(), &b));
        operator!($name, $method, i64, &Expr, |a, b| (&a.into(), b));
    };
    ($name:ident, $method:ident, $left:ty, $right:ty, |$a:ident, $b:ident| ($x:expr, $y:expr)) => {
        impl $name<$right> for $left {
            type Output = Expr;

            fn $method(self, $b: $right) -> Expr {
                let $a = self;
                $method($x, $y)
            }
        }
    };
}

operator!(Add, add);
operator!(Sub, sub);
operator!(Mul, mul);
operator!(Div, div);

impl Neg for &Expr {
    type Output = Expr;

    fn neg(self) -> Expr {
        self * -1
    }
}

impl Neg for Expr {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}
