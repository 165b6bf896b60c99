//! Takes out of an antiderivative the jumps that its integrand's cases bring, above all those of a `floor`. With `n` for the
//! floor, the jumps at the steps up to `n` are summed, in closed form where they are polynomial or geometric.

use super::continuity::without_jumps;
use crate::algebra::constants::neat;
use crate::analysis::solve::solve;
use crate::analysis::{Breaks, Interval, Region};
use crate::budget;
use crate::expr::{Assumptions, Domain, Expr, Fact, Function, Signs, Span, Symbol, Trouble, polynomial};
use crate::integrate::present;
use crate::integrate::shape::slope;

const TICKS: u64 = 3_000_000;
const HIGHEST_DEGREE: u64 = 40;

/// The floors in `f` that move with `x`.
fn floors(f: &Expr, x: &Symbol) -> Vec<Expr> {
    let mut all = Vec::new();
    f.visit(&mut |part| {
        let is_new = part.argument_of(Function::Floor).is_some() && part.contains(x) && !all.contains(part);
        all.extend(is_new.then(|| part.clone()));
    });
    all
}

/// The same integral of `f` with fewer jumps, and the parts with which it may still jump.
pub fn continuous(answer: &Expr, f: &Expr, x: &Symbol) -> (Expr, Vec<Expr>) {
    let (smooth, mut left) = without_steps(answer, floors(f, x), x);
    let divides =
        smooth.any(&mut |part| part.contains(x) && part.as_exp().is_none() && part.exponent().looks_negative());
    let mut signs = Vec::new();
    smooth.visit(&mut |part| {
        let may_jump =
            part.argument_of(Function::Sign).is_some() || (divides && part.argument_of(Function::Abs).is_some());
        signs.extend((may_jump && part.contains(x) && !signs.contains(part)).then(|| part.clone()));
    });
    if signs.is_empty() || smooth.is_piecewise() {
        return (smooth, left);
    }
    if let Some(mended) = budget::attempt(TICKS, || without_jumps(&smooth, f, x)).flatten() {
        return (mended, left);
    }
    if let [sign] = &signs[..]
        && let Some(floor) = half_turns(sign, x).filter(|_| floors(&smooth, x).is_empty())
        && let (mended, still) =
            without_steps(&smooth.subs_all(&[(sign.clone(), Expr::from(-1).pow(&floor))]), vec![floor], x)
        && still.is_empty()
    {
        return (mended, left);
    }
    left.extend(signs);
    (smooth, left)
}

/// The floor `n` for which the sign of a sine or a cosine is `(-1)^n`.
fn half_turns(sign: &Expr, x: &Symbol) -> Option<Expr> {
    let wave = sign.argument_of(Function::Sign)?;
    let angle =
        wave.argument_of(Function::Sin).cloned().or_else(|| Some(wave.argument_of(Function::Cos)? + Expr::pi() / 2))?;
    slope(&angle, x).filter(Expr::is_real).map(|_| Function::Floor.of(&(angle / Expr::pi()).expand()))
}

fn without_steps(answer: &Expr, floors: Vec<Expr>, x: &Symbol) -> (Expr, Vec<Expr>) {
    let (mut smooth, mut left) = (answer.clone(), Vec::new());
    for floor in floors.into_iter().filter(|floor| answer.any(&mut |part| part == floor)) {
        match budget::attempt(TICKS, || total_of_jumps(answer, &floor, x)).flatten() {
            Some(total) if total.is_zero() => {}
            Some(total) => smooth = present::smallest([(&smooth - &total).expand(), smooth - total]),
            None => left.push(floor),
        }
    }
    (smooth, left)
}

fn total_of_jumps(answer: &Expr, floor: &Expr, x: &Symbol) -> Option<Expr> {
    let u = floor.argument_of(Function::Floor)?;
    let j = Symbol::dummy("j", Domain::Integer);
    let at_level = |level: Expr| answer.subs_all(&[(floor.clone(), level)]);
    let rise = (at_level((&j).into()) - at_level(Expr::from(&j) - 1)).expand();
    let [step] = &solve(&(u - Expr::from(&j)).into(), x).ok()?.list[..] else {
        return None;
    };
    // The steps must come one after the other, and no other floor may step with them.
    let line = Interval::whole_line(x);
    let pieces = line.cut_at(&Breaks::of(&[u], &line)?.points);
    let [domain] = &pieces.iter().filter(|piece| { *piece }.is_real(u)).collect::<Vec<_>>()[..] else {
        return None;
    };
    if !floors(&rise, x).is_empty() || step.value.symbols().iter().any(|symbol| *symbol != j && !u.contains(symbol)) {
        return None;
    }
    let jump = Some(rise.subs(x, &step.value).expand()).filter(|jump| !jump.is_undefined())?;
    let (closed, open): (Vec<_>, Vec<_>) =
        jump.terms().iter().map(|term| (summed(term, &j), term)).partition(|own| own.0.is_some());
    let closed = present::shorten(&neat(&Expr::sum(closed.into_iter().filter_map(|own| own.0)))).subs(&j, floor);
    let open = Expr::sum(open.into_iter().map(|own| own.1.clone()));
    if open.is_zero() {
        return Some(closed);
    }
    let start = Function::Floor.of(&u.subs(x, &domain.inner_point()));
    let moves_both_ways = (floor - &start).possible_signs().allows(Signs::NEGATIVE);
    let below = if moves_both_ways { Expr::sum_over(&open, &j, &(floor + 1), &start) } else { Expr::zero() };
    let has_pole = |part: &Expr| {
        part.singularities()
            .iter()
            .any(|own| own.trouble == Trouble::Pole && own.formula.contains(&j) && !own.is_avoided())
    };
    let least = u
        .span(&Span::of_symbol)
        .low
        .finite()
        .map(|low| Fact::new(Expr::from(&j) - Expr::from(low.floor()), Signs::POSITIVE));
    let is_defined = Assumptions::supposing(least.as_slice(), || !open.any(&mut { has_pole }))?;
    Some(closed + Expr::sum_over(&open, &j, &(start + 1), floor) - below)
        .filter(|total| is_defined && !total.is_undefined())
}

/// An `s` with `s(j) - s(j - 1) = term`, if that is a power of `j` times a geometric term.
fn summed(term: &Expr, j: &Symbol) -> Option<Expr> {
    let shifted = |f: &Expr| f.subs(j, &(Expr::from(j) - 1));
    let (geometric, rest) = term.split_factors(|factor| factor.exponent().contains(j));
    let first = Some(geometric.subs(j, &Expr::zero())).filter(|first| !first.is_undefined())?;
    let (geometric, mut rest) = (geometric / &first, rest * first);
    let ratio =
        Some(present::shorten(&(shifted(&geometric) / &geometric).expand())).filter(|ratio| !ratio.contains(j))?;
    let is_polynomial = (1 - &ratio).is_generically_zero().ok()?;
    let degree = Some(polynomial::degree(&rest, j).ok()?.unwrap_or(0)).filter(|degree| *degree <= HIGHEST_DEGREE)?;
    // Each step takes away the highest power that is left.
    let mut total = Expr::zero();
    for power in (0..=degree as i64).rev() {
        let leading = polynomial::coefficient(&rest, j, power as u64).ok()? * Expr::from(j).powi(power);
        let part = if is_polynomial { leading * Expr::from(j) / (power + 1) } else { leading / (1 - &ratio) };
        rest = (rest - &part + shifted(&part) * &ratio).expand();
        total = total + part;
    }
    Some(total * geometric)
}
