//! Limits. Each is brought to `x -> oo`, rewritten with `exp` and `log`, and found by Gruntz's
//! algorithm; bounded oscillations ride along as unknowns between -1 and 1.

mod gruntz;
mod oscillation;
mod prepare;
mod truncated;

use super::coefficient::{presentable, tidy};
use super::stall::{Flow, Stall};
use super::{Place, Side, guard};
use crate::error::Error;
use crate::expr::{Domain, Expr, Symbol};
use gruntz::Gruntz;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Limit {
    /// Finite, or `oo` times a direction.
    Value(Expr),
    /// Proved not to exist, with the reason.
    DoesNotExist(String),
    /// Not found, with the reason. It may or may not exist.
    Undecided(String),
}

/// The limit of `f` as the real `x` tends to `point`, from `side` or else from both.
/// At `oo` and `-oo`, `side` is ignored. Parameters count as generic.
pub fn limit(f: &Expr, x: &Symbol, point: &Expr, side: Option<Side>) -> Limit {
    let from = |side| one_sided(f, x, point, side).unwrap_or_else(|stall| Limit::Undecided(Error::from(stall).message));
    if side.is_some() || point.has_infinity() {
        return from(side.unwrap_or(Side::Right));
    }
    match [Side::Left, Side::Right].map(from) {
        [Limit::Value(left), Limit::Value(right)] => match left.equals(&right) {
            Ok(true) => Limit::Value(right),
            Ok(false) => {
                Limit::DoesNotExist(format!("it is {left} from the left side and {right} from the right side"))
            }
            Err(_) => Limit::Undecided(format!(
                "it is {left} from the left side and {right} from the right \
                 side, which may be equal"
            )),
        },
        [absent @ Limit::DoesNotExist(_), _] | [_, absent @ Limit::DoesNotExist(_)] => absent,
        [Limit::Value(_), undecided] | [undecided, _] => undecided,
    }
}

fn one_sided(f: &Expr, x: &Symbol, point: &Expr, side: Side) -> Flow<Limit> {
    let place = Place::new(x, point, side)?;
    if !f.contains(x) {
        return Ok(Limit::Value(f.clone()));
    }
    if f.has_infinity() {
        return Err(Stall::math("the formula holds oo"));
    }
    let large = Symbol::dummy(x.name(), Domain::Positive);
    let signed = Expr::from(&large) * place.direction();
    let moved = f.subs(x, &place.center().map_or(signed.clone(), |center| center + signed.recip())).defined()?;
    let gruntz = Gruntz::new(large);
    let prepared = gruntz.prepare(&moved)?;
    let uniform = gruntz.checked_limit(&prepared).map(|value| if value.has_infinity() { value } else { tidy(value) });
    let found = match uniform {
        Ok(value) if !gruntz.oscillates(&value) => Limit::Value(presentable(&value)),
        other => gruntz.settle_oscillation(&prepared, other)?,
    };
    match &found {
        Limit::Value(value) if !guard::limit_passes(f, &place, value) => {
            Err(Stall::math("the values nearby disagree with the method"))
        }
        _ => Ok(found),
    }
}
