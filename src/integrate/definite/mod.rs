//! Definite integrals: an antiderivative, and its limits at the ends and on both sides of every
//! point where it or the integrand may not be smooth.

mod guard;
mod poles;

use rustc_hash::FxHashMap;

use super::shape::Shape;
use super::{Options, Outcome, present, verify};
use crate::analysis::{Breaks, Interval, Region, by_cases};
use crate::budget;
use crate::expr::{Assumptions, Binder, Condition, Constant, Domain, Expr, Fact, Signs, Symbol, Trouble, polynomial};
use crate::series::{Limit, Side, limit};
use guard::Verdict;

const NORMAL_FORM_TICKS: u64 = 2_000_000;

pub enum Definite {
    /// Finite, `oo` or `-oo`.
    Value(Expr),
    /// With the reason.
    Diverges(String),
    /// With the reason.
    Unevaluated(String),
}

/// The ends may hold `x`, and what is assumed of it says nothing of the integrand.
pub fn definite(f: &Expr, x: &Symbol, a: &Expr, b: &Expr) -> Definite {
    if a == b {
        return Definite::Value(Expr::zero());
    }
    let is_taken = a.contains(x) || b.contains(x);
    let own = if is_taken { Symbol::dummy(x.name(), Domain::Real) } else { x.clone() };
    Assumptions::binding(&own, Domain::Real, || {
        let Some((interval, is_turned)) = Interval::between(&own, a, b) else {
            return Definite::Unevaluated("its ends are not known to be real".into());
        };
        let with = |options| over(&f.subs(x, &(&own).into()), &interval, options);
        // Absolute values make an antiderivative neater, and wrong where the integrand is complex.
        let outcome = with(Options { real: true })
            .and_then(|found| found.map_or_else(|| with(Options { real: false }), |found| Ok(Some(found))));
        let doubt = "the antiderivative has a jump that could not be placed, or that depends on the parameters";
        match outcome.unwrap_or_else(Some).unwrap_or_else(|| unevaluated(doubt)) {
            Definite::Value(value) if is_turned => Definite::Value(value.negate_terms()),
            outcome => outcome,
        }
    })
}

/// A step that fails ends the whole.
type Step<T> = Result<T, Definite>;

fn unevaluated(reason: &str) -> Definite {
    Definite::Unevaluated(reason.into())
}

/// `None` if the value does not pass its guard.
fn over(f: &Expr, interval: &Interval, options: Options) -> Step<Option<Definite>> {
    let mut changes = Changes { options, ..Changes::default() };
    for (piece, formula) in by_cases(f, interval) {
        changes.add(&formula, &piece).map_err(|failure| match failure {
            Definite::Unevaluated(_) => poles::divergence(f, interval).unwrap_or(failure),
            failure => failure,
        })?;
    }
    if !changes.infinite.is_empty() {
        return Ok(Some(changes.infinite_sum(interval)));
    }
    let value = with_special_integers(neat(&Expr::sum(changes.finite)), &changes.divisors, f, interval)?;
    let verdict = guard::compare(f, interval, &value);
    let claim = || format!("{value} is the integral of {f} from {} to {}", interval.low, interval.high);
    let passes = match changes.may_have_missed_a_jump {
        true => verdict == Verdict::Agrees,
        false => crate::guard::passes(verdict == Verdict::Refuted, claim) && verdict != Verdict::Doubted,
    };
    Ok(passes.then_some(Definite::Value(value)))
}

/// The values of antiderivatives at the ends of the pieces on which they are smooth, with their signs.
#[derive(Default)]
struct Changes {
    options: Options,
    finite: Vec<Expr>,
    /// Each with its place.
    infinite: Vec<(Expr, Expr)>,
    /// What the antiderivatives take not to be zero.
    divisors: Vec<Expr>,
    may_have_missed_a_jump: bool,
    antiderivatives: FxHashMap<Expr, Expr>,
}

impl Changes {
    fn antiderivative(&mut self, f: &Expr, x: &Symbol) -> Step<Expr> {
        if f.is_undefined() {
            return Err(Definite::Diverges("the integrand has no value on a part of the interval".into()));
        }
        if !self.antiderivatives.contains_key(f) {
            let Outcome::Found(found) = super::integrate(f, x, self.options) else {
                return Err(unevaluated("no antiderivative was found"));
            };
            if Shape::of(&found, x).has(Shape::ENDLESS) && found.has_binder(Binder::RootOf) {
                return Err(unevaluated("its antiderivative has special functions of unnamed roots"));
            }
            found.visit(&mut |part| {
                let poles = part.singularities().into_iter().filter(|own| own.trouble == Trouble::Pole);
                self.divisors.extend(poles.map(|own| own.formula).filter(|formula| !formula.contains(x)));
            });
            self.antiderivatives.insert(f.clone(), found);
        }
        Ok(self.antiderivatives[f].clone())
    }

    fn add(&mut self, f: &Expr, interval: &Interval) -> Step<()> {
        let x = &interval.x;
        let antiderivative = self.antiderivative(f, x)?;
        let breaks = Breaks::of(&[f, &antiderivative], interval)
            .ok_or_else(|| unevaluated("its singularities could not all be placed"))?;
        self.may_have_missed_a_jump |= !breaks.are_all(interval);
        // An antiderivative is promised only where these are real.
        let promised = [verify::arguments_of_cases(f, x), vec![f.clone()]].concat();
        for piece in interval.cut_at(&breaks.points) {
            self.may_have_missed_a_jump |= !promised.iter().all(|part| (&piece).is_real(part));
            for (point, side, sign) in [(&piece.low, Side::Right, -1), (&piece.high, Side::Left, 1)] {
                let is_regular = !point.has_infinity() && !breaks.points.contains(point);
                let direct = is_regular.then(|| antiderivative.subs(x, point)).filter(|value| !value.is_undefined());
                match direct
                    .map_or_else(|| limit(&antiderivative, x, point, interval.is_ordered.then_some(side)), Limit::Value)
                {
                    Limit::Value(value) if value.has_infinity() => self.infinite.push((value * sign, point.clone())),
                    Limit::Value(value) => self.finite.push(value * sign),
                    Limit::DoesNotExist(_) if interval.is_ordered => {
                        return Err(Definite::Diverges(format!("it does not settle as {x} tends to {point}")));
                    }
                    Limit::Undecided(_)
                        if interval.is_ordered
                            && let Some(value) = at_pole(f, x, point, side) =>
                    {
                        self.infinite.push((value, point.clone()));
                    }
                    Limit::DoesNotExist(reason) | Limit::Undecided(reason) => {
                        return Err(unevaluated(&format!(
                            "the limit of the antiderivative at {point} was not found: {reason}"
                        )));
                    }
                }
            }
        }
        Ok(())
    }

    fn infinite_sum(mut self, interval: &Interval) -> Definite {
        let is_real = |value: &Expr| value.abs().is(Constant::Infinity) && value.symbolic_factors().len() == 1;
        match self.infinite.iter().find(|(value, _)| !is_real(value) || *value != self.infinite[0].0) {
            _ if !interval.is_ordered => unevaluated("the order of its ends is not known"),
            Some((value, point)) if !value.is_constant() => {
                unevaluated(&format!("whether it is infinite at {point} depends on the parameters"))
            }
            Some((_, point)) => Definite::Diverges(format!("its parts near {} = {point} have no sum", interval.x)),
            None => Definite::Value(self.infinite.swap_remove(0).0),
        }
    }
}

/// No value of an integer is too rare to count, so each one that makes a divisor zero is a case.
fn with_special_integers(generic: Expr, divisors: &[Expr], f: &Expr, interval: &Interval) -> Step<Expr> {
    let is_counted =
        |own: &&Expr| !own.is_constant() && own.symbols().iter().all(|symbol| Expr::from(symbol).is_whole());
    let factors = divisors.iter().filter(is_counted).filter_map(|divisor| polynomial::factor(divisor).ok());
    let mut factors: Vec<Expr> = factors.flat_map(|found| found.factors).map(|factor| factor.0).collect();
    factors.sort();
    factors.dedup();
    let mut cases = Vec::new();
    for factor in factors.iter().filter(|factor| !factor.is_constant() && factor.possible_signs().allows(Signs::ZERO)) {
        let depends = || unevaluated(&format!("it depends on whether {factor} is zero"));
        let linear = factor.symbols().into_iter().find_map(|n| match &polynomial::dense(factor, &n).ok()?[..] {
            [b, a] if a.as_number().is_some() => Some((n, (-b / a).distribute())),
            _ => None,
        });
        let (n, root) = linear.ok_or_else(depends)?;
        let at = |formula: &Expr| formula.subs(&n, &root);
        let there: Vec<Fact> = Assumptions::about(std::slice::from_ref(&n)).iter().map(|fact| fact.map(at)).collect();
        match Assumptions::supposing(&there, || definite(&at(f), &interval.x, &at(&interval.low), &at(&interval.high)))
        {
            None => {}
            Some(Definite::Value(value)) if at(&generic).equals(&value) == Ok(true) => {}
            Some(Definite::Value(value)) => cases.push((value, Condition::compare(&n.into(), &root, Signs::ZERO))),
            Some(_) => return Err(depends()),
        }
    }
    Ok(Expr::piecewise(cases.into_iter().chain([(generic, Condition::always())])))
}

/// The integral, `oo` or `-oo`, on one side of a point where `f` grows as fast as a simple pole or faster.
fn at_pole(f: &Expr, x: &Symbol, point: &Expr, side: Side) -> Option<Expr> {
    let distance = (Expr::from(x) - Some(point).filter(|point| !point.has_infinity())?)
        * if matches!(side, Side::Right) { 1 } else { -1 };
    let Limit::Value(residue) = limit(&(f * distance), x, point, Some(side)) else {
        return None;
    };
    residue.decide_sign().filter(|sign| sign.is_ne()).map(|sign| Expr::infinity() * sign as i64)
}

fn neat(value: &Expr) -> Expr {
    let expanded = value.expand();
    let normal = budget::attempt(NORMAL_FORM_TICKS, || {
        let mut normal = crate::expr::Normal::new(crate::expr::Depth::Shallow);
        normal.fraction(&expanded).map(|fraction| normal.to_expr(&fraction))
    });
    let best = present::smallest([expanded.clone(), value.clone()].into_iter().chain(normal.flatten()));
    present::prefer_sum(best, present::shorten(&expanded))
}
