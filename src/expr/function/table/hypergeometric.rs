//! The generalized hypergeometric function, and Appell's first function of two variables.

use super::*;
use crate::budget::{self, Size};
use crate::number::hypergeometric::{appell_f1, pfq};
use crate::sorting::Arrange;

/// Its functions are given the number of upper parameters first, then all the parameters, then the argument.
pub const PFQ: Row = Row {
    name: "hypergeometric",
    help: None,
    family: Family::Special,
    derivatives: InLast(|all| {
        let Pfq { upper, lower, u } = Pfq::read(all);
        let [above, below] = [upper, lower].map(|own| own.iter().map(|a| a + 1).collect::<Vec<_>>());
        let [numerator, denominator] = [upper, lower].map(|own| Expr::product(own.iter().cloned()));
        numerator / denominator * Expr::hypergeometric(&above, &below, u)
    }),
    real_where: |all| Vec::from_iter(Some(Pfq::read(all)).filter(Pfq::has_cut).map(|own| 1 - own.u)),
    singularities: |all| Pfq::read(all).singularities(),
    certified: |all| {
        let (upper, lower, z) = lists(all, all[0].to_f64() as usize);
        Ball::hypergeometric(upper, lower, z)
    },
    float: |all| {
        let (upper, lower, z) = lists(all, all[0].re as usize);
        pfq(upper, lower, z).unwrap_or_else(|| float::by_balls(all, PFQ.certified))
    },
    more: More {
        known: |all| Pfq::read(all).known(),
        reduction: |all| {
            let Pfq { upper, lower, u } = Pfq::read(all);
            contiguous::reduced(upper, lower, u)
        },
        ..NO_MORE
    },
};

pub const APPELL_F1: Row = Row {
    name: "appell_f1",
    help: help(
        "appell_f1(a, b1, b2, c, u, v)",
        "Appell's hypergeometric function of two variables, with a cut from 1 to oo in each.",
        ["appell_f1(a, b, 0, c, x, y)", "hypergeometric([a, b], [c], x)"],
    ),
    family: Family::Special,
    derivatives: Partial(&[None, None, None, None, Some(|a| appell_slope(a, 1)), Some(|a| appell_slope(a, 2))]),
    real_where: |a| appell_sides(a).map(|(_, u)| 1 - u).collect(),
    singularities: |a| {
        let at_one = appell_sides(a).flat_map(|(b, u)| branch_point(u, &(&a[3] - &a[0] - b)));
        at_one.chain(poles_of_lower(&a[3])).collect()
    },
    certified: Ball::appell_f1,
    float: |a| appell_f1(a).unwrap_or_else(|| float::by_balls(a, Ball::appell_f1)),
    more: More { latex: Some("F_1"), known: known_appell, ..NO_MORE },
};

fn lists<T>(all: &[T], upper: usize) -> (&[T], &[T], &T) {
    let last = all.len() - 1;
    (&all[1..=upper], &all[upper + 1..last], &all[last])
}

struct Pfq<'a> {
    upper: &'a [Expr],
    lower: &'a [Expr],
    u: &'a Expr,
}

/// `n`, for the integer `-n` that is not positive.
fn negated_count(parameter: &Expr) -> Option<u64> {
    parameter.as_integer().filter(|whole| !whole.is_positive()).map(|whole| whole.abs().to_u64().unwrap_or(u64::MAX))
}

/// `excess` is the exponent of the solution that is singular at 1.
fn branch_point(u: &Expr, excess: &Expr) -> [Singularity; 2] {
    [pole(&(1 - u)).unless_positive(&excess.distribute()), cut(&(1 - u))]
}

fn poles_of_lower(c: &Expr) -> Vec<Singularity> {
    if c.as_number().is_some() { Vec::new() } else { vec![poles_of_gamma(c)] }
}

impl<'a> Pfq<'a> {
    fn read(all: &'a [Expr]) -> Self {
        let (upper, lower, u) = lists(all, all[0].as_i64().unwrap_or_default() as usize);
        Self { upper, lower, u }
    }

    fn excess(&self) -> Expr {
        (Expr::sum(self.lower.iter().cloned()) - Expr::sum(self.upper.iter().cloned())).distribute()
    }

    fn degree(&self) -> Option<u64> {
        self.upper.iter().filter_map(negated_count).min()
    }

    fn has_cut(&self) -> bool {
        // By Euler's transformation, this is a polynomial times a whole power of `1 - u`.
        let is_rational = || {
            matches!(self.lower, [c] if self.upper.iter().any(|a| negated_count(&(c - a).distribute()).is_some()))
                && self.excess().as_integer().is_some()
        };
        self.upper.len() == self.lower.len() + 1 && self.degree().is_none() && !is_rational()
    }

    fn singularities(&self) -> Vec<Singularity> {
        let mut all: Vec<_> = self.lower.iter().flat_map(poles_of_lower).collect();
        if self.upper.len() == self.lower.len() + 1 && self.degree().is_none() {
            all.extend(branch_point(self.u, &self.excess()).into_iter().take(1 + usize::from(self.has_cut())));
        }
        all
    }

    fn known(&self) -> Option<Expr> {
        let Self { upper, lower, u } = *self;
        let degree = self.degree();
        if lower.iter().filter_map(negated_count).any(|last| degree.is_none_or(|degree| degree > last)) {
            return Some(known::pole());
        } else if upper.iter().chain(lower).chain([u]).any(Expr::has_infinity) {
            return Some(known::at_infinity());
        } else if u.is_zero() {
            return Some(Expr::one());
        } else if let Some(degree) = degree {
            return Some(self.polynomial(degree));
        }
        let (mut above, mut below) = (upper.to_vec(), lower.to_vec());
        above.retain(|a| below.iter().position(|b| a == b).map(|place| below.remove(place)).is_none());
        [&mut above, &mut below].into_iter().for_each(|own| own.arrange_by(Expr::cmp));
        match (upper, lower) {
            _ if above != upper || below != lower => Some(Expr::hypergeometric(&above, &below, u)),
            ([], []) => Some(u.exp()),
            ([a], []) => Some((1 - u).pow(&a.negate_terms())),
            _ if upper.len() > lower.len() + 1 => {
                Some(Expr::undefined("this series diverges: it has too many upper parameters, and none that ends it"))
            }
            _ if u.is_one() && upper.len() > lower.len() => self.at_one(),
            _ => None,
        }
    }

    fn polynomial(&self, degree: u64) -> Expr {
        budget::require(Size::SeriesOrder, degree);
        let terms = (0..degree as i64).scan(Expr::one(), |term, n| {
            budget::tick();
            let [above, below] = [self.upper, self.lower].map(|own| Expr::product(own.iter().map(|a| a + n)));
            *term = &*term * above / (below * (n + 1));
            Some(&*term * self.u.powi(n + 1))
        });
        Expr::sum(terms) + 1
    }

    fn at_one(&self) -> Option<Expr> {
        let excess = self.excess();
        let signs = excess.signs();
        match (self.upper, self.lower) {
            _ if signs.is_nonpositive() && self.upper.iter().all(Expr::is_constant) => Some(known::pole()),
            ([a, b], [c]) if signs.is_positive() => Some(gauss_sum(a, b, c)),
            _ => None,
        }
    }
}

/// The sum of the series of `2F1(a, b; c; 1)`, where that converges.
fn gauss_sum(a: &Expr, b: &Expr, c: &Expr) -> Expr {
    let [top, first, second, excess] = [c.clone(), c - a, c - b, c - a - b].map(|own| Gamma.of(&own.distribute()));
    if first.is_undefined() || second.is_undefined() { Expr::zero() } else { top * excess / (first * second) }
}

/// The exponent and the argument of each variable in which it is no polynomial.
fn appell_sides(all: &[Expr]) -> impl Iterator<Item = (&Expr, &Expr)> {
    let is_polynomial = negated_count(&all[0]).is_some();
    [(&all[1], &all[4]), (&all[2], &all[5])]
        .into_iter()
        .filter(move |(b, _)| !is_polynomial && negated_count(b).is_none())
}

/// In the variable whose exponent is at `place`.
fn appell_slope(all: &[Expr], place: usize) -> Expr {
    let raised = all.iter().enumerate().map(|(k, own)| own + i64::from([0, place, 3].contains(&k)));
    &all[0] * &all[place] / &all[3] * Expr::call(AppellF1, raised.collect())
}

fn known_appell(all: &[Expr]) -> Option<Expr> {
    let [a, b1, b2, c, u, v] = all else { return None };
    let gauss =
        |b: &Expr, c: &Expr, u: &Expr| Expr::hypergeometric(&[a.clone(), b.clone()], std::slice::from_ref(c), u);
    // With one variable at 1, each term is a sum of Gauss's.
    let at_one = |b: &Expr, other: &Expr, v: &Expr| match (c - a - b).distribute().signs() {
        signs if signs.is_positive() && negated_count(&(c - b)).is_none() => {
            Some(gauss_sum(a, b, c) * gauss(other, &(c - b).distribute(), v))
        }
        signs if signs.is_nonpositive() && negated_count(b).is_none() && a.is_constant() && b.is_constant() => {
            Some(known::pole())
        }
        _ => None,
    };
    match () {
        () if all.iter().any(Expr::has_infinity) => Some(known::at_infinity()),
        () if b2.is_zero() || v.is_zero() => Some(gauss(b1, c, u)),
        () if b1.is_zero() || u.is_zero() => Some(gauss(b2, c, v)),
        () if u == v => Some(gauss(&(b1 + b2), c, u)),
        () if a.is_zero() => Some(Expr::one()),
        () if negated_count(a).is_some() => {
            negated_count(c).filter(|last| negated_count(a) > Some(*last)).map(|_| known::pole())
        }
        () if negated_count(c).is_some() => appell_sides(all).next().map(|_| known::pole()),
        () if a == c => Some((1 - u).pow(&b1.negate_terms()) * (1 - v).pow(&b2.negate_terms())),
        () if u.is_one() => at_one(b1, b2, v),
        () if v.is_one() => at_one(b2, b1, u),
        () => None,
    }
}
