//! Exact values of the functions that are given by cases.

use super::Function;
use crate::expr::{Condition, Constant, Expr, Kind, Point, Signs};
use crate::number::{Ball, Integer, Rational};
use crate::sorting::Arrange;

pub fn abs(u: &Expr) -> Option<Expr> {
    let signs = u.signs();
    if signs.is_nonnegative() {
        return Some(u.clone());
    }
    if signs.is_nonpositive() {
        return Some(u.negate_terms());
    }
    let shows_its_parts = !signs.is_real() && (u.is_constant() || u.has_constant(Constant::I));
    match u.kind() {
        Kind::Constant(Constant::I) => Some(Expr::one()),
        Kind::Power(base, exponent) if exponent.is_real() => Some(base.abs().pow(exponent)),
        Kind::Power(base, exponent) if base.signs().is_positive() && shows_its_parts => {
            Some(base.pow(&exponent.explicit_parts()?[0]))
        }
        Kind::Product(_) => pull_out_known(u, Function::Abs),
        Kind::Sum(_) if shows_its_parts => {
            let [re, im] = u.explicit_parts().filter(|[_, im]| !im.is_zero() && !im.has_call(Function::Arg))?;
            let square = re.powi(2) + im.powi(2);
            let square = if u.is_constant() { square.expand() } else { square };
            (square.size() <= u.size() + 8).then(|| square.sqrt())
        }
        _ => None,
    }
}

pub fn sign(u: &Expr) -> Option<Expr> {
    match (u.signs(), u.kind()) {
        (Signs::POSITIVE, _) => Some(Expr::one()),
        (Signs::NEGATIVE, _) => Some(Expr::from(-1)),
        (Signs::ZERO, _) => Some(Expr::zero()),
        (_, Kind::Constant(Constant::I) | Kind::Call(Function::Sign, _)) => Some(u.clone()),
        (_, Kind::Product(_)) => pull_out_known(u, Function::Sign),
        _ => None,
    }
}

/// Takes out of a multiplicative function the factors at which it simplifies away.
fn pull_out_known(product: &Expr, function: Function) -> Option<Expr> {
    let (known, rest) = product.split_factors(|factor| !function.of(factor).has_call(function));
    let values = known.factors().iter().map(|factor| function.of(factor));
    (!known.is_one()).then(|| Expr::product(values) * function.of(&rest))
}

pub fn floor(u: &Expr) -> Option<Expr> {
    if let Some(number) = u.as_number() {
        return Some(number.floor().into());
    }
    if u.is_whole() || u.argument_of(Function::Floor).is_some() || u.abs().is(Constant::Infinity) {
        return Some(u.clone());
    }
    let is_whole_symbol = |term: &Expr| term.is_whole() && !term.is_constant() && !term.has_call(Function::Floor);
    if u.terms().iter().any(is_whole_symbol) {
        let (whole, rest): (Vec<_>, Vec<_>) = u.terms().iter().cloned().partition(is_whole_symbol);
        return Some(Expr::sum(whole) + Function::Floor.of(&Expr::sum(rest)));
    }
    if !u.is_constant() {
        return None;
    }
    [96, 1024]
        .into_iter()
        .find_map(|precision| whole_number(&u.enclose(&Point::new(precision)).floor()))
        .map(Expr::from)
}

/// The integer in a ball that is known to hold one, peeled off in pieces that a float can carry.
fn whole_number(ball: &Ball) -> Option<Integer> {
    let mut found = Integer::ZERO;
    for _ in 0..32 {
        let rest = ball - &Ball::from_rational(&found.clone().into(), ball.precision());
        let estimate = rest.to_f64();
        if !rest.is_real() || !estimate.is_finite() {
            return None;
        }
        if estimate.abs() < 0.5 {
            let half = Ball::from_rational(&Rational::ratio(1, 2), ball.precision());
            return (&half - &rest.abs()).real_sign()?.is_gt().then_some(found);
        }
        let shift = (estimate.abs().log2() as i32 - 50).max(0);
        found += Integer::from((estimate / 2f64.powi(shift)).round() as i64) << shift as u64;
    }
    None
}

/// `max` or `min` of the arguments that no other is known to outdo. `side` is the sign of the
/// winner less a loser.
pub fn extreme(function: Function, all: &[Expr], side: Signs) -> Option<Expr> {
    let outdoes = |a: &Expr, b: &Expr| Condition::compare(a, b, side | Signs::ZERO).truth() == Some(true);
    let mut kept: Vec<Expr> = Vec::new();
    for argument in all {
        if argument.signs() == Signs::NONREAL {
            return Some(Expr::undefined("only real numbers have an order"));
        }
        let flat = match argument.kind() {
            Kind::Call(inner, arguments) if *inner == function => arguments,
            _ => std::slice::from_ref(argument),
        };
        for next in flat {
            if !kept.iter().any(|known| outdoes(known, next)) {
                kept.retain(|known| !outdoes(next, known));
                kept.push(next.clone());
            }
        }
    }
    kept.arrange_by(|a, b| a.is_constant().cmp(&b.is_constant()).then_with(|| a.cmp(b)));
    Some(if kept.len() == 1 { kept.swap_remove(0) } else { Expr::raw(Kind::Call(function, kept)) })
}

pub fn signs_of_extreme(all: &[Expr], side: Signs) -> Signs {
    let possible = |signs: Signs| all.iter().map(move |argument| argument.signs().allows(signs));
    side.when(possible(side).any(|is| is))
        | Signs::ZERO.when(possible(Signs::ZERO | -side).all(|is| is))
        | (-side).when(possible(-side).all(|is| is))
}

pub fn extreme_by_cases(all: &[Expr], side: Signs) -> Expr {
    Expr::piecewise(all.iter().enumerate().map(|(place, own)| {
        let wins = all[place + 1..].iter().map(|later| Condition::compare(own, later, side | Signs::ZERO));
        (own.clone(), Condition::all(wins))
    }))
}
