//! Hypergeometric functions by simpler ones. Differential operators lead from one to all those whose parameters differ
//! from its own by integers. That one has a closed form, or standard parameters. The numbers are those of the NIST
//! Digital Library of Mathematical Functions.

use super::Function::{self, *};
use super::known::is_pole_of_gamma;
use super::table::excess;
use crate::budget;
use crate::expr::{Domain, Expr, Symbol, polynomial};

/// Of one parameter, from its start.
const LONGEST_WALK: i64 = 12;

pub fn reduced(upper: &[Expr], lower: &[Expr], u: &Expr) -> Option<Expr> {
    match (upper, lower) {
        ([], [b]) => Some(by_bessel(b, u)),
        ([a], [b]) => confluent(a, b, u),
        ([a, b], [c]) => gauss([a, b, c].map(Expr::expand), u),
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
    to.less(from).expand().as_i64().filter(|steps| (-LONGEST_WALK..=LONGEST_WALK).contains(steps))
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

/// `2F1(a, b; c; z)`, where `z` is a multiple of the square of a symbol.
struct Gauss {
    parameters: [Expr; 3],
    value: Expr,
    /// In the value, these stand for the function at the start and for its derivative, if they have no closed form.
    unknowns: Vec<Unknown>,
}

struct Unknown {
    symbol: Symbol,
    /// In `z`.
    slope: Expr,
}

fn gauss([a, b, c]: [Expr; 3], u: &Expr) -> Option<Expr> {
    let call = |[a, b, c]: [Expr; 3]| Expr::hypergeometric(&[a, b], &[c], u);
    // 15.8.1
    if is_pole_of_gamma(&c.less(&a)) || is_pole_of_gamma(&c.less(&b)) {
        return Some(Expr::one().less(u).pow(&c.less(&a).less(&b)) * call([c.less(&a), c.less(&b), c]));
    }
    let ((sign, root), symbol) = (as_square(u), Symbol::dummy("r", Domain::Complex));
    let z = Expr::from(&symbol).powi(2) * sign;
    let goals = [[a.clone(), b.clone(), c.clone()], [b, a, c]];
    let [first, second] = goals.each_ref().map(|goal| starts(goal, sign, &Expr::from(&symbol)));
    let mut starts = first.into_iter().zip(second).flat_map(|pair| <[_; 2]>::from(pair).into_iter().zip(&goals));
    let (mut f, walk) = starts.find_map(|(start, goal)| {
        let start = start?;
        let [da, db, dc] = [0, 1, 2].map(|place| steps(&start.parameters[place], &goal[place]));
        Some((start, [da?, db?, dc?]))
    })?;
    if (0..f.unknowns.len() as i64).any(|order| walk == [order; 3]) {
        return None;
    }
    let [a, b, c] = f.parameters.clone();
    let known = [call(f.parameters.clone()), &a * &b / &c * call([a + 1, b + 1, c + 1])];
    // In this order, no step divides by zero.
    for (place, count) in [(2, walk[2].max(0)), (0, walk[0]), (1, walk[1]), (2, walk[2].min(0))] {
        for _ in 0..count.abs() {
            f.step(place, count.signum(), &z, &symbol)?;
        }
    }
    let meanings = f.unknowns.iter().map(|own| &own.symbol).zip(known).chain([(&symbol, root)]);
    Some(f.value.subs_all(&meanings.map(|(symbol, meaning)| (symbol.into(), meaning)).collect::<Vec<_>>()))
}

/// The simplest come first. Those in closed form are even in the root (15.4.1 to 15.4.6, 19.5.1). The next two obey
/// equations of the first order, and the last that of Gauss.
fn starts(goal: &[Expr; 3], sign: i64, root: &Expr) -> [Option<Gauss>; 9] {
    let (z, gap) = (root.powi(2) * sign, 1 - root.powi(2) * sign);
    let over_root = |kinds: [Function; 2]| kinds[usize::from(sign < 0)].of(root) / root;
    let closed = |parameters: [Expr; 3], value: Expr| Gauss { parameters, value, unknowns: Vec::new() };
    let at_halves = |halves: [i64; 3], value: Expr| Some(closed(halves.map(|own| Expr::ratio(own, 2)), value));
    let symbols = ["f", "g"].map(|name| Symbol::dummy(name, Domain::Complex));
    let [f, g] = symbols.each_ref().map(Expr::from);
    let open = |parameters: [&Expr; 3], slopes: Vec<Expr>| {
        let unknowns = symbols.iter().cloned().zip(slopes).map(|(symbol, slope)| Unknown { symbol, slope }).collect();
        Some(Gauss { parameters: parameters.map(Expr::clone), value: f.clone(), unknowns })
    };
    let [a, b, c] = &goal.each_ref().map(|own| own - excess(own).unwrap_or(0));
    let power = || (gap.pow(&Expr::one().less(&goal[0])) - 1) / ((&goal[0] - 1) * &z);
    [
        at_halves([2, 2, 4], -gap.log() / &z),
        at_halves([1, 2, 3], over_root([Atanh, Atan])),
        at_halves([1, 1, 3], over_root([Asin, Asinh])),
        at_halves([2, 2, 3], over_root([Asin, Asinh]) / gap.sqrt()),
        at_halves([1, 1, 2], EllipticK.of(&z) * 2 / Expr::pi()),
        (!goal[0].is_whole()).then(|| closed([goal[0].clone(), 1.into(), 2.into()], power())),
        open([a, b, &(b + 1)], vec![b * (gap.pow(&a.negate_terms()) - &f) / &z]),
        open([&Expr::one(), b, c], vec![((c - 1) * (1 - &f) + b * &z * &f) / (&z * &gap)]),
        open([a, b, c], vec![g.clone(), (a * b * &f + ((a + b + 1) * &z - c) * &g) / (&z * &gap)]),
    ]
}

impl Gauss {
    /// Raises or lowers one parameter (15.5.3, 15.5.4, 15.5.19, 15.5.21).
    fn step(&mut self, place: usize, direction: i64, z: &Expr, root: &Symbol) -> Option<()> {
        budget::poll();
        let (f, [a, b, c]) = (&self.value, &self.parameters);
        let (own, other) = if place == 0 { (a, b) } else { (b, a) };
        let through_unknowns = self.unknowns.iter().map(|unknown| f.diff(&unknown.symbol) * &unknown.slope);
        let slope = f.diff(root) / z.diff(root) + Expr::sum(through_unknowns);
        let value = match (place, direction) {
            (2, 1) => c * ((1 - z) * slope + (c - a - b) * f) / ((c - a) * (c - b)),
            (2, _) => f + z * slope / (c - 1),
            (_, 1) => f + z * slope / own,
            _ => ((c - own - other * z) * f + z * (1 - z) * slope) / (c - own),
        };
        self.value = polynomial::together(&value).ok()?;
        self.parameters[place] = &self.parameters[place] + direction;
        Some(())
    }
}
