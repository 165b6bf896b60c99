//! The smallest form that a search through identities reaches.

mod logarithms;
mod trig;

use rustc_hash::{FxHashMap, FxHashSet};

use super::constants::{denested, from_minimal_polynomial};
use crate::budget;
use crate::expr::compact::{compact, shorten, smallest};
use crate::expr::recognise::recognised;
use crate::expr::{Depth, Expr, Function, Kind, Normal, polynomial};

pub use trig::{in_sines_and_cosines, with_single_angles};

/// The forms of one formula that are tried further, smallest first.
const MOST_EXPANSIONS: usize = 14;
const MOVE_TICKS: u64 = 150_000;

/// Each gives a formula that equals its argument wherever that is defined.
const MOVES: &[fn(&Expr) -> Option<Expr>] = &[
    |f| Some(shorten(f)),
    |f| Some(f.expand()),
    |f| polynomial::together(f).ok(),
    |f| normal_form(f, Depth::Shallow),
    |f| normal_form(f, Depth::Deep).filter(|form| form.size() < f.size()),
    |f| Some(f.rewrite(&mut without_nested_radical)),
    |f| recognised(f).or_else(|| from_minimal_polynomial(f)),
    |f| Some(f.rewrite(&mut gamma_of_fraction)),
    |f| Some(f.rewrite(&mut with_absolute_values)),
    logarithms::combined,
    |f| Some(shorten(&in_sines_and_cosines(f))),
    |f| trig::by_pythagoras(&with_single_angles(f, 1)?, Function::Sin),
    |f| trig::by_pythagoras(&with_single_angles(f, 1)?, Function::Cos),
    |f| trig::by_pythagoras(&with_single_angles(f, 2)?, Function::Sin),
    |f| trig::by_pythagoras(f, Function::Sin),
    |f| trig::by_pythagoras(f, Function::Cos),
    trig::linearised,
    |f| Some(f.replace(&mut trig::folded)),
    trig::from_exponentials,
];

pub fn simplify(f: &Expr) -> Expr {
    if f.has_infinity() { f.clone() } else { Search::default().simplest(f) }
}

#[derive(Default)]
struct Search {
    done: FxHashMap<Expr, Expr>,
}

impl Search {
    fn simplest(&mut self, f: &Expr) -> Expr {
        if let Some(known) = self.done.get(f) {
            return known.clone();
        }
        if f.size() <= 1 || f.bound_symbol().is_some() {
            return f.clone();
        }
        // The terms of an expanded polynomial are as small as they can be.
        let is_plain = |part: &Expr| {
            part.symbolic_factors()
                .iter()
                .all(|factor| factor.base().as_symbol().is_some() && factor.exponent().as_number().is_some())
        };
        let inner = f.map_operands(|part| if is_plain(part) { part.clone() } else { self.simplest(part) });
        let best = search([f.clone(), inner]);
        self.done.insert(f.clone(), best.clone());
        best
    }
}

/// Of two forms of one size, the one with fewer divisions is simpler.
fn cost(f: &Expr) -> (usize, usize) {
    let mut divisions = 0;
    f.visit(&mut |part| divisions += usize::from(part.as_exp().is_none() && part.exponent().looks_negative()));
    (f.size(), divisions)
}

fn search(start: [Expr; 2]) -> Expr {
    let ticks = MOVE_TICKS + 2000 * start[0].size() as u64;
    let mut seen: FxHashSet<Expr> = FxHashSet::default();
    let mut open: Vec<Expr> =
        start.into_iter().filter(|form| !form.is_undefined() && seen.insert(form.clone())).collect();
    let mut best = smallest(open.iter().cloned());
    for _ in 0..MOST_EXPANSIONS {
        let Some(place) = (0..open.len()).min_by_key(|place| cost(&open[*place])).filter(|_| best.size() > 1) else {
            break;
        };
        let form = open.remove(place);
        let found = MOVES.iter().filter_map(|step| budget::attempt(ticks, || step(&form)).flatten());
        for next in found.filter(|next| !next.is_undefined() && seen.insert(next.clone())) {
            if cost(&next) < cost(&best) {
                best = next.clone();
            }
            open.push(next);
        }
    }
    best
}

fn normal_form(f: &Expr, depth: Depth) -> Option<Expr> {
    let (normal, value) = Normal::settled(depth, |normal| normal.fraction(f));
    let value = value?;
    let form = smallest([normal.to_expr(&value), compact(normal.values(), &value)]);
    // The normal form takes `sign(u)^2` for 1, which it is not at the zeros of `u`.
    (!f.has_call(Function::Sign))
        .then(|| form.rewrite(&mut with_absolute_values))
        .filter(|form| !form.has_call(Function::Sign))
}

fn without_nested_radical(part: &Expr) -> Option<Expr> {
    let halves = (part.exponent() * 2).as_i64().filter(|halves| halves % 2 != 0)?;
    Some(denested(part.base())?.powi(halves))
}

/// `gamma(u + 2)` is `u*(u + 1)*gamma(u)`.
fn gamma_of_fraction(part: &Expr) -> Option<Expr> {
    let argument = part.argument_of(Function::Gamma)?;
    let shift =
        argument.terms().iter().find_map(Expr::as_number)?.floor().to_i64().filter(|shift| shift.abs() <= 64)?;
    let u = argument - shift;
    let rising = |from: i64, to: i64| Expr::product((from..to).map(|k| &u + k));
    Some(Function::Gamma.of(&u) * rising(0, shift) / rising(shift, 0))
}

/// `u*sign(u)` is `abs(u)`.
pub fn with_absolute_values(part: &Expr) -> Option<Expr> {
    let Kind::Product(factors) = part.kind() else {
        return None;
    };
    let mut signs = factors.iter().filter_map(|factor| Some((factor, factor.argument_of(Function::Sign)?)));
    if let Some((sign, u)) = signs.clone().find(|(_, u)| factors.contains(&u.abs())) {
        return Some(part.split_factors(|factor| factor != sign && *factor != u.abs()).0 * u);
    }
    let (sign, u) = signs.find(|(_, u)| u.is_real() && factors.iter().any(|factor| factor.base() == *u))?;
    let others = part.split_factors(|factor| factor != sign).0;
    let exponent = factors.iter().find(|factor| factor.base() == u)?.exponent().as_i64()?;
    let joined = if exponent > 0 { others / u * u.abs() } else { others * u / u.abs() };
    Some(with_absolute_values(&joined).unwrap_or(joined))
}
