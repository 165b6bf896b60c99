//! Factorials, gammas and binomials. All become gammas, as few as may be; what is left of the quotient
//! then goes back into them, or into binomials.

use rustc_hash::FxHashMap;

use crate::budget;
use crate::expr::Function::{Binomial, Gamma};
use crate::expr::compact::{shorten, smallest};
use crate::expr::gamma::{
    LONGEST_SHIFT, has_gamma_or_binomial, is_settled_by_generic_values, shift_between, shift_factors,
    with_fewer_gammas, with_lowest_gammas, without_binomials,
};
use crate::expr::{Expr, polynomial};
use crate::number::Rational;
use crate::sorting::Arrange;

/// Gammas that are further apart may be shorter as they are than as a product.
const SHORT_SHIFT: i64 = 3;
/// How far a gamma is moved to take in the factors beside it.
const FARTHEST_MOVE: u64 = 8;
const MOST_BINOMIALS: usize = 3;

pub fn combined(f: &Expr) -> Option<Expr> {
    has_gamma_or_binomial(f).then(|| smallest([as_one_term(f)].into_iter().chain(by_like_terms(f))))
}

/// Adds up those terms whose quotients have no gamma.
fn by_like_terms(f: &Expr) -> Option<Expr> {
    let mut groups: Vec<Vec<Expr>> = Vec::new();
    for term in Some(f).filter(|f| f.term_count() > 2)?.terms() {
        budget::poll();
        let is_like = |group: &&mut Vec<Expr>| {
            !has_gamma_or_binomial(&with_lowest_gammas(&without_binomials(&(term / &group[0])), LONGEST_SHIFT))
        };
        match groups.iter_mut().find(is_like) {
            Some(group) => group.push(term.clone()),
            None => groups.push(vec![term.clone()]),
        }
    }
    (groups.len() > 1).then(|| Expr::sum(groups.into_iter().map(|group| as_one_term(&Expr::sum(group)))))
}

fn as_one_term(f: &Expr) -> Expr {
    let opened = without_binomials(f);
    let mut lowest = [SHORT_SHIFT, LONGEST_SHIFT].map(|reach| with_lowest_gammas(&opened, reach)).to_vec();
    lowest.dedup();
    let reduced = std::iter::successors(lowest.pop(), with_fewer_gammas);
    let products = lowest.into_iter().chain(reduced).filter_map(|form| Some(polynomial::factor(&form).ok()?.to_expr()));
    let forms = products.flat_map(|product| with_binomials(&product, MOST_BINOMIALS));
    let mut forms: Vec<Expr> = forms.map(|form| shorten(&with_factors_taken_in(form))).collect();
    forms.retain(|form| !form.is_undefined());
    forms.arrange_by_key(Expr::size);
    forms.into_iter().find(|form| is_settled_by_generic_values(&(f - form))).unwrap_or_else(|| f.clone())
}

/// The arguments of the gammas among the factors, with their exponents.
fn gammas(product: &Expr) -> Vec<(Expr, i64)> {
    let read = |factor: &Expr| Some((factor.base().argument_of(Gamma)?.clone(), factor.exponent().as_i64()?));
    product.factors().iter().filter_map(read).collect()
}

/// `gamma(u)/gamma(u + steps)`, with its factors spelt as factoring spells them.
fn fall(u: &Expr, steps: i64) -> Expr {
    Expr::product(shift_factors(u, steps).map(|(factor, exponent)| {
        let content = factor.terms().iter().fold(Rational::ZERO, |all, term| all.gcd(&term.coefficient()));
        let content = if factor.looks_negative() { -content } else { content };
        if content.is_zero() {
            return factor.powi(-exponent);
        }
        (factor.scale_terms(&content.recip()) * Expr::from(content)).powi(-exponent)
    }))
}

/// The number of factors with symbols that are neither gammas nor binomials.
fn loose_factors(product: &Expr) -> u64 {
    let loose = product.factors().iter().filter(|factor| !factor.is_constant() && !has_gamma_or_binomial(factor));
    loose.map(|factor| factor.exponent().as_i64().map_or(1, i64::unsigned_abs)).fold(0, u64::saturating_add)
}

/// No move at all comes first, so that a tie moves nothing.
fn moves(product: &Expr) -> impl Iterator<Item = i64> + use<> {
    let farthest = loose_factors(product).clamp(1, FARTHEST_MOVE) as i64;
    [0].into_iter().chain((1..=farthest).flat_map(|steps| [steps, -steps]))
}

/// `(n + 1)*gamma(n + 1)` is `gamma(n + 2)`. A lower gamma has more poles, so a step down must take in a factor.
fn with_factors_taken_in(mut product: Expr) -> Expr {
    loop {
        budget::poll();
        let mut ways = Vec::new();
        for (u, exponent) in gammas(&product) {
            for steps in moves(&product) {
                let form = &product * (Gamma.of(&(&u + steps)) * fall(&u, steps) / Gamma.of(&u)).powi(exponent);
                let has_more_poles = steps < 0 && !u.is_constant();
                ways.push(((loose_factors(&form), has_more_poles, form.size()), form));
            }
        }
        match ways.into_iter().filter(|way| !way.1.is_undefined()).min_by_key(|way| way.0) {
            Some((rank, form)) if rank < (loose_factors(&product), false, product.size()) => product = form,
            _ => return product,
        }
    }
}

/// `product`, and the ways to put up to `count` binomials for three of its gammas each.
fn with_binomials(product: &Expr, count: usize) -> Vec<Expr> {
    let mut forms = vec![product.clone()];
    let all = if count == 0 { Vec::new() } else { gammas(product) };
    for (top, exponent) in &all {
        let opposite = || all.iter().filter(|own| own.1.signum() != exponent.signum());
        for (bottom, multiplicity) in opposite() {
            for (rest, _) in opposite().filter(|own| own.0 != *bottom || multiplicity.unsigned_abs() > 1) {
                let form = with_binomial(product, [top, bottom, rest], exponent.signum());
                forms.extend(form.iter().flat_map(|form| with_binomials(form, count - 1)));
            }
        }
    }
    forms
}

/// `product` has `gamma(top)/(gamma(bottom)*gamma(rest))` to the power `sign`. This puts the binomial
/// for them that takes in the most.
fn with_binomial(product: &Expr, [top, bottom, rest]: [&Expr; 3], sign: i64) -> Option<Expr> {
    let gap = shift_between(&(bottom + rest - 1), top).filter(|gap| (-LONGEST_SHIFT..=LONGEST_SHIFT).contains(gap))?;
    if bottom.is_constant() || rest.is_constant() {
        return None;
    }
    let others = product / (Gamma.of(top) / (Gamma.of(bottom) * Gamma.of(rest))).powi(sign);
    let falls = |u: &Expr| moves(product).map(|steps| (steps, fall(u, steps).powi(-sign))).collect::<Vec<_>>();
    let (bottom_falls, rest_falls) = (falls(bottom), falls(rest));
    let mut with_top_moved: FxHashMap<i64, Expr> = FxHashMap::default();
    let mut ways = Vec::new();
    for (bottom_steps, bottom_fall) in &bottom_falls {
        for (rest_steps, rest_fall) in &rest_falls {
            let top_steps = gap + bottom_steps + rest_steps;
            let moved = with_top_moved.entry(top_steps).or_insert_with(|| &others * fall(top, top_steps).powi(sign));
            let beside = Expr::product([moved.clone(), bottom_fall.clone(), rest_fall.clone()]);
            let binomial = Expr::call(Binomial, vec![top + (top_steps - 1), bottom + (bottom_steps - 1)]);
            ways.push(beside * binomial.powi(sign));
        }
    }
    ways.into_iter().filter(|form| !form.is_undefined()).min_by_key(|form| (loose_factors(form), form.size()))
}
