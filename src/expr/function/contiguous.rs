//! Hypergeometric functions that simpler functions express. A few have closed forms, and differential operators
//! lead from those to the others whose parameters differ by integers. The numbers are those of the NIST Digital
//! Library of Mathematical Functions.

use super::Function::{self, *};
use super::known::is_pole_of_gamma;
use crate::budget;
use crate::expr::{Domain, Expr, Symbol, polynomial};

/// Of one parameter, from its value in a closed form.
const LONGEST_WALK: i64 = 12;

pub fn closed_form(upper: &[Expr], lower: &[Expr], u: &Expr) -> Option<Expr> {
    match (upper, lower) {
        ([], [b]) => Some(by_bessel(b, u)),
        ([a], [b]) => confluent(a, b, u),
        ([a, b], [c]) => gauss(a, b, c, u).or_else(|| gauss(b, a, c, u)),
        _ if upper.iter().all(Expr::is_one) && lower.iter().all(|b| *b == 2.into()) && upper.len() > lower.len() => {
            Some(Expr::call(Polylog, vec![(lower.len() as i64).into(), u.clone()]) / u)
        }
        _ => None,
    }
}

/// `u` as `sign*root^2`, with either root.
fn as_square(u: &Expr) -> (i64, Expr) {
    let sign = if u.looks_negative() { -1 } else { 1 };
    let size = u.scale_terms(&sign.into());
    let (squares, rest) = size.split_factors(|factor| factor.exponent().as_integer().is_some_and(|own| own.is_even()));
    let halved = squares.factors().iter().map(|factor| factor.base().pow(&(factor.exponent() / 2)));
    (sign, Expr::product(halved) * rest.sqrt())
}

/// 10.16.9, 10.39.9
fn by_bessel(b: &Expr, u: &Expr) -> Expr {
    let (sign, root) = as_square(u);
    let kind = if sign < 0 { BesselJ } else { BesselI };
    Gamma.of(b) * root.pow(&(1 - b)) * Expr::call(kind, vec![b - 1, root * 2])
}

fn steps(from: &Expr, to: &Expr) -> Option<i64> {
    to.less(from).as_i64().filter(|steps| (-LONGEST_WALK..=LONGEST_WALK).contains(steps))
}

/// By 13.2.39, 13.6.5, 13.3.20 and 13.6.9.
fn confluent(a: &Expr, b: &Expr, u: &Expr) -> Option<Expr> {
    let hypergeometric =
        |upper: &[Expr], lower: &Expr, u: &Expr| Expr::hypergeometric(upper, std::slice::from_ref(lower), u);
    if let Some(gap @ 1..) = steps(a, b) {
        let symbol = Symbol::dummy("w", Domain::Complex);
        let w = Expr::from(&symbol);
        let first = a * (Gamma.of(a) - Expr::call(UpperGamma, vec![a.clone(), w.clone()])) / w.pow(a);
        let last = (1..gap).fold(first, |f, k| ((&f + f.diff(&symbol)) * (a + k) / k).expand());
        Some(last.subs(&symbol, &u.negate_terms()))
    } else if is_pole_of_gamma(&b.less(a)) || steps(&Expr::zero(), a).is_some() {
        Some(u.exp() * hypergeometric(&[b.less(a)], b, &u.negate_terms()))
    } else {
        let is_twice = b.less(&(a * 2)).is_zero();
        is_twice.then(|| (u / 2).exp() * hypergeometric(&[], &(a + Expr::ratio(1, 2)), &(u.powi(2) / 16)))
    }
}

/// `2F1(a, b; c; z)` in closed form, where `z` is `sign*root^2`.
struct Gauss {
    parameters: [Expr; 3],
    value: Expr,
}

fn gauss(a: &Expr, b: &Expr, c: &Expr, u: &Expr) -> Option<Expr> {
    if is_pole_of_gamma(&c.less(a)) {
        let polynomial = Expr::hypergeometric(&[c.less(a), c.less(b)], std::slice::from_ref(c), u);
        return Some(Expr::one().less(u).pow(&c.less(a).less(b)) * polynomial);
    }
    let ((sign, root), symbol) = (as_square(u), Symbol::dummy("r", Domain::Complex));
    let walk = |start: &Gauss| {
        let [da, db, dc] = [(0, a), (1, b), (2, c)].map(|(place, goal)| steps(&start.parameters[place], goal));
        Some([da?, db?, dc?])
    };
    let mut starts = starts(a, sign, &Expr::from(&symbol)).into_iter();
    let (mut f, [da, db, dc]) = starts.find_map(|start| walk(&start).map(|walk| (start, walk)))?;
    // In this order, no step divides by zero.
    for (place, count) in [(2, dc.max(0)), (0, da), (1, db), (2, dc.min(0))] {
        for _ in 0..count.abs() {
            f.step(place, count.signum(), sign, &symbol)?;
        }
    }
    Some(f.value.subs(&symbol, &root))
}

/// 15.4.1 to 15.4.6, 19.5.1. Each is even in the root.
fn starts(a: &Expr, sign: i64, root: &Expr) -> Vec<Gauss> {
    let z = root.powi(2) * sign;
    let over_root = |kinds: [Function; 2]| kinds[usize::from(sign < 0)].of(root) / root;
    let start = |halves: [i64; 3], value: Expr| Gauss { parameters: halves.map(|own| Expr::ratio(own, 2)), value };
    let power = || ((1 - &z).pow(&Expr::one().less(a)) - 1) / ((a - 1) * &z);
    let mut all = vec![
        start([2, 2, 4], -(1 - &z).log() / &z),
        start([1, 2, 3], over_root([Atanh, Atan])),
        start([1, 1, 3], over_root([Asin, Asinh])),
        start([2, 2, 3], over_root([Asin, Asinh]) / (1 - &z).sqrt()),
        start([1, 1, 2], EllipticK.of(&z) * 2 / Expr::pi()),
    ];
    all.extend((!a.is_whole()).then(|| Gauss { parameters: [a.clone(), 1.into(), 2.into()], value: power() }));
    all
}

impl Gauss {
    /// Raises or lowers one parameter (15.5.3, 15.5.4, 15.5.19, 15.5.21).
    fn step(&mut self, place: usize, direction: i64, sign: i64, root: &Symbol) -> Option<()> {
        budget::poll();
        let (f, [a, b, c]) = (&self.value, &self.parameters);
        let (own, other) = if place == 0 { (a, b) } else { (b, a) };
        let z = Expr::from(root).powi(2) * sign;
        let slope = f.diff(root) / (Expr::from(root) * (2 * sign));
        let value = match (place, direction) {
            (2, 1) => c * ((1 - &z) * slope + (c - a - b) * f) / ((c - a) * (c - b)),
            (2, _) => f + z * slope / (c - 1),
            (_, 1) => f + z * slope / own,
            _ => ((c - own - other * &z) * f + &z * (1 - &z) * slope) / (c - own),
        };
        self.value = polynomial::together(&value).ok()?;
        self.parameters[place] = &self.parameters[place] + direction;
        Some(())
    }
}
