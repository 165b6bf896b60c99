//! Functions that are known only by their power series at 0, which may diverge. The forms of the special functions
//! at infinity and at their singular points are written with them. The numbers are those of the NIST Digital Library
//! of Mathematical Functions.

use crate::budget;
use crate::expr::{Expr, Function, Kind};
use crate::number::{Integer, bernoulli};
use crate::series::coefficient::tidy;
use crate::series::stall::Stall;
use crate::series::stream::Stream;

pub struct Auxiliary {
    /// No user can write it.
    name: &'static str,
    /// Given the parameters and the index. `None` if it is not known.
    coefficient: fn(&[Expr], i64) -> Option<Expr>,
}

const ALL: [Auxiliary; 9] =
    [RISING, STIRLING, HURWITZ, HANKEL, KUMMER, BESSEL_LOGARITHMIC, GAUSS_LOGARITHMIC, LAMBERT_REST, ZETA_REST];

/// The weights of four successive terms in the whole series, and in its real and imaginary part at `I*v`.
const PARTS: [[i64; 4]; 3] = [[1, 1, 1, 1], [1, 0, -1, 0], [0, 1, 0, -1]];

pub const RISING: Auxiliary = Auxiliary { name: "rising series", coefficient: |a, k| Some(rising(&a[0], k)) };

/// What Stirling's formula leaves of `loggamma(1/v)`.
pub const STIRLING: Auxiliary = Auxiliary {
    name: "Stirling series",
    coefficient: |_, k| Some(if k == 0 { Expr::zero() } else { bernoulli_number(k + 1) / (k * (k + 1)) }),
};

/// `zeta(s, 1/v)/v^s`, without the term in `1/v` (25.11.43).
pub const HURWITZ: Auxiliary = Auxiliary {
    name: "Hurwitz series",
    coefficient: |s, k| {
        Some(if k == 0 { Expr::ratio(1, 2) } else { bernoulli_number(k + 1) * rising(&s[0], k) / factorial(k + 1) })
    },
};

/// 10.17.1
pub const HANKEL: Auxiliary = Auxiliary {
    name: "Hankel series",
    coefficient: |n, k| Some(Expr::product((1..=k).map(|j| (n[0].powi(2) * 4 - (2 * j - 1).pow(2)) / (8 * j)))),
};

/// 13.7.1
pub const KUMMER: Auxiliary = Auxiliary {
    name: "Kummer series",
    coefficient: |a, k| Some(rising(&(1 - &a[0]), k) * rising(&(&a[1] - &a[0]), k) / factorial(k)),
};

/// The sum with the digamma function in 10.8.1 and 10.31.1.
pub const BESSEL_LOGARITHMIC: Auxiliary = Auxiliary {
    name: "logarithmic Bessel series",
    coefficient: |n, k| {
        let (first, second) = (Expr::from(k + 1), &n[0] + k + 1);
        Some((digamma(&first) + digamma(&second)) / (factorial(k) * Function::Gamma.of(&second)))
    },
};

/// The sum with the digamma function in 15.8.10, for the parameters `a + m`, `b + m` and `m + 1`.
pub const GAUSS_LOGARITHMIC: Auxiliary = Auxiliary {
    name: "logarithmic Gauss series",
    coefficient: |all, k| {
        let [a, b, c, d] = [&all[0], &all[1], &all[2], &Expr::one()].map(|own| (rising(own, k), digamma(&(own + k))));
        Some(a.0 * b.0 / (c.0 * d.0) * (a.1 + b.1 - c.1 - d.1))
    },
};

/// The factor of the last term that is kept of 4.13.10. Its parameter tells the two real branches apart.
pub const LAMBERT_REST: Auxiliary =
    Auxiliary { name: "rest of lambertw", coefficient: |_, k| (k == 0).then(|| Expr::ratio(1, 3)) };

/// The terms of `zeta(1/v)` from one on, over that one.
pub const ZETA_REST: Auxiliary = Auxiliary { name: "rest of zeta", coefficient: |_, k| (k == 0).then(Expr::one) };

impl Auxiliary {
    pub fn at(&self, parameters: &[Expr], v: Expr) -> Expr {
        self.part(0, parameters, v)
    }

    /// The real and the imaginary part at `I*v`.
    pub fn parts(&self, parameters: &[Expr], v: &Expr) -> [Expr; 2] {
        [1, 2].map(|part| self.part(part, parameters, v.clone()))
    }

    fn part(&self, part: i64, parameters: &[Expr], v: Expr) -> Expr {
        Expr::abstract_call(self.name, [&[part.into()], parameters, &[v]].concat())
    }
}

/// The series at 0 of an auxiliary function, or of a derivative of one.
pub fn series(formula: &Expr) -> Option<Stream> {
    let Kind::Abstract(head, arguments) = formula.kind() else {
        return None;
    };
    let coefficient = ALL.iter().find(|own| own.name == &*head.name)?.coefficient;
    let (weights, parameters) = (PARTS[arguments[0].as_i64()? as usize], arguments[1..arguments.len() - 1].to_vec());
    let stream = Stream::generated(move |k| {
        Ok(tidy(coefficient(&parameters, k as i64).ok_or(Stall::Truncated)?.defined()? * weights[k % 4]))
    });
    Some((0..*head.orders.last()?).fold(stream, |stream, _| stream.derivative()))
}

/// `a*(a + 1)*...*(a + count - 1)`
pub fn rising(a: &Expr, count: i64) -> Expr {
    budget::spend(count.unsigned_abs());
    Expr::product((0..count).map(|j| a + j))
}

pub fn factorial(n: i64) -> Expr {
    Integer::factorial(n.unsigned_abs()).into()
}

pub fn digamma(u: &Expr) -> Expr {
    Expr::call(Function::Polygamma, vec![Expr::zero(), u.clone()])
}

fn bernoulli_number(n: i64) -> Expr {
    bernoulli(n as usize).into()
}
