//! The smallest form that a search through identities reaches.

mod brackets;
mod cost;
mod exponentials;
mod factorials;
mod inverses;
mod logarithms;
mod powers;
mod radicals;
#[cfg(test)]
mod tests;
mod trig;

use rustc_hash::{FxHashMap, FxHashSet};

use super::constants::from_minimal_polynomial;
use crate::budget;
use crate::expr::compact::{compact, shorten, smallest};
use crate::expr::gamma::is_settled_by_generic_values;
use crate::expr::recognise::recognised;
use crate::expr::reduction::reduced;
use crate::expr::unwind::unwound;
use crate::expr::{Depth, Expr, Function, Kind, Normal, polynomial};
use cost::cost;

pub use trig::{in_sines_and_cosines, with_single_angles};

/// The forms of one formula that are tried further, smallest first. A new best one is tried beyond that.
const MOST_EXPANSIONS: usize = 14;
const MOVE_TICKS: u64 = 150_000;
/// The move on factorials is a search of its own, and gets these as well.
const FACTORIAL_TICKS: u64 = 1_000_000;

/// Each gives a formula that equals its argument wherever both are defined.
const MOVES: &[fn(&Expr) -> Option<Expr>] = &[
    |f| Some(shorten(f)),
    |f| Some(f.expand()),
    |f| polynomial::together(f).ok(),
    |f| normal_form(f, Depth::Shallow),
    |f| normal_form(f, Depth::Deep).filter(|form| form.size() < f.size()),
    reduced,
    brackets::turned,
    radicals::rationalised,
    |f| Some(f.rewrite(&mut radicals::denested)),
    |f| Some(f.rewrite(&mut radicals::without_square_content)),
    powers::split,
    |f| Some(f.rewrite(&mut powers::joined)),
    |f| Some(shorten(&powers::split(f)?).rewrite(&mut powers::joined)),
    |f| Some(f.rewrite(&mut unwound)),
    |f| Some(f.rewrite(&mut inverses::by_another_ratio)),
    inverses::added,
    |f| recognised(f).or_else(|| from_minimal_polynomial(f)),
    |f| Some(f.rewrite(&mut with_absolute_values)),
    logarithms::combined,
    |f| Some(f.rewrite(&mut logarithms::of_perfect_power)),
    |f| Some(shorten(&in_sines_and_cosines(f))),
    |f| trig::by_pythagoras(&with_single_angles(f, 1)?, Function::Sin),
    |f| trig::by_pythagoras(&with_single_angles(f, 1)?, Function::Cos),
    |f| trig::by_pythagoras(&with_single_angles(f, 2)?, Function::Sin),
    |f| trig::by_pythagoras(f, Function::Sin),
    |f| trig::by_pythagoras(f, Function::Cos),
    |f| Some(trig::linearised(f)?.rewrite(&mut exponentials::rotated)),
    |f| Some(f.replace(&mut trig::folded)),
    exponentials::opened,
    |f| Some(exponentials::paired(f)?.replace(&mut trig::folded)),
    |f| Some(f.replace(&mut exponentials::rotated)),
    |f| Some(f.rewrite(&mut exponentials::as_area_function)),
];

/// Equal to `f` wherever both are defined, and no larger than [`with_plain_angles`] of it.
pub fn simplify(f: &Expr) -> Expr {
    if f.has_infinity() {
        return f.clone();
    }
    let f = with_plain_angles(f);
    let found = Search::new(Binomials::Opened).simplest(&f);
    // A binomial jumps at a negative integer top. A way through gammas, which have no value there, hides
    // that from each single move, so the two ends are compared.
    if budget::attempt(FACTORIAL_TICKS, || is_settled_by_generic_values(&(&f - &found))) == Some(true) {
        return found;
    }
    Search::new(Binomials::Kept).simplest(&f)
}

/// `260515 - 82924*pi` is simpler than `atan(tan(260515))`, whatever their sizes. A form with cases is not.
fn with_plain_angles(f: &Expr) -> Expr {
    f.rewrite(&mut |part| {
        let angle = budget::attempt(MOVE_TICKS, || unwound(part))??;
        (!angle.is_undefined() && !angle.has_call(Function::Abs)).then_some(angle)
    })
}

#[derive(Clone, Copy, PartialEq)]
enum Binomials {
    /// They may become gammas, and gammas may become binomials.
    Opened,
    Kept,
}

struct Search {
    binomials: Binomials,
    done: FxHashMap<Expr, Expr>,
}

impl Search {
    fn new(binomials: Binomials) -> Self {
        Self { binomials, done: FxHashMap::default() }
    }

    fn simplest(&mut self, f: &Expr) -> Expr {
        if let Some(known) = self.done.get(f) {
            return known.clone();
        }
        if f.size() <= 1 || f.bound_symbol().is_some() {
            return f.clone();
        }
        let found = search(f, self.with_simplest_operands(f), self.binomials);
        // A move may leave new parts behind, which no search has seen yet.
        let polished = if found == *f { f.clone() } else { self.with_simplest_operands(&found) };
        let is_better = !polished.is_undefined() && polished.size() <= f.size() && cost(&polished) < cost(&found);
        let best = if is_better { polished } else { found };
        self.done.insert(f.clone(), best.clone());
        best
    }

    /// The constant terms of a sum, and the constant factors of a product, count as one operand.
    fn with_simplest_operands(&mut self, f: &Expr) -> Expr {
        // The terms of an expanded polynomial are as small as they can be.
        let is_plain = |part: &Expr| {
            part.symbolic_factors()
                .iter()
                .all(|factor| factor.base().as_symbol().is_some() && factor.exponent().as_number().is_some())
        };
        let mut simplest = |part: &Expr| if is_plain(part) { part.clone() } else { self.simplest(part) };
        let (constants, others): (Vec<Expr>, Vec<Expr>) = f.operands().cloned().partition(Expr::is_constant);
        let join: fn(Vec<Expr>) -> Expr = match f.kind() {
            _ if constants.len() < 2 || others.is_empty() => return f.map_operands(simplest),
            Kind::Sum(_) => Expr::sum,
            Kind::Product(_) => Expr::product,
            _ => return f.map_operands(simplest),
        };
        join(others.iter().chain([&join(constants)]).map(&mut simplest).collect())
    }
}

/// The form of least cost that is no larger than `f`. The way to it may lead through larger ones.
fn search(f: &Expr, equal: Expr, binomials: Binomials) -> Expr {
    let ticks = MOVE_TICKS + 2000 * f.size() as u64;
    let mut seen = FxHashSet::default();
    let mut open = Vec::new();
    let mut best = (cost(f), f.clone());
    let mut found = vec![f.clone(), equal];
    for expansions in 0.. {
        budget::poll();
        let cost_before = best.0;
        for form in found.into_iter().filter(|form| !form.is_undefined() && seen.insert(form.clone())) {
            let own = (cost(&form), form);
            if own.0 < best.0 && own.1.size() <= f.size() {
                best = own.clone();
            }
            open.push(own);
        }
        let is_spent = expansions >= MOST_EXPANSIONS && best.0 == cost_before;
        let is_finished = is_spent || best.1.size() <= 1 || best.1.as_number().is_some();
        let Some(place) = (0..open.len()).min_by_key(|place| open[*place].0).filter(|_| !is_finished) else {
            break;
        };
        let (_, form) = open.remove(place);
        found = MOVES.iter().filter_map(|step| budget::attempt(ticks, || step(&form)).flatten()).collect();
        if binomials == Binomials::Opened {
            found.extend(budget::attempt(FACTORIAL_TICKS + ticks, || factorials::combined(&form)).flatten());
        }
    }
    best.1
}

fn normal_form(f: &Expr, depth: Depth) -> Option<Expr> {
    let (normal, value) = Normal::settled(depth, |normal| normal.fraction(f));
    let value = value?;
    let form = smallest([normal.to_expr(&value), compact(normal.values(), &value)]);
    // The normal form takes `sign(u)^2` for 1, which it is not at the zeros of `u`, and `acot` for odd.
    (!f.has_call(Function::Sign))
        .then(|| form.rewrite(&mut with_absolute_values))
        .filter(|form| !form.has_call(Function::Sign) && (f - form).is_zero_at_jumps() == Some(true))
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
