//! Where one function of the unknown takes a given value.

use std::cmp::Ordering;

use super::candidates::{Candidate, Search, Zeros, doubtful, provided};
use crate::algebra::constants::neat;
use crate::expr::Function::{self, *};
use crate::expr::recognise::recognised;
use crate::expr::{Expr, Kind, Signs};

pub fn may_be_positive(level: &Expr) -> bool {
    level.decide_sign().is_none_or(Ordering::is_gt) && !level.signs().is_nonpositive()
}

fn is_negative(value: &Expr) -> bool {
    value.decide_sign() == Some(Ordering::Less)
}

pub fn at_level(search: &mut Search, kernel: &Expr, level: &Expr) -> Zeros {
    let (argument, values) = match kernel.kind() {
        Kind::Symbol(_) => return Some(vec![Candidate { value: level.clone(), needs: Vec::new(), is_sure: true }]),
        Kind::Power(base, exponent) => match (base.contains(&search.x), exponent.contains(&search.x)) {
            (true, _) if level.is_zero() => (base.clone(), vec![Expr::zero()]),
            (false, _) if !may_be_positive(base) => return None,
            _ if !may_be_positive(level) => return Some(Vec::new()),
            (true, false) => (base.clone(), vec![level.pow(&exponent.recip())]),
            (false, _) => (exponent.clone(), vec![level.log() / base.log()]),
            (true, true) => (exponent * base.log(), vec![level.log()]),
        },
        Kind::Call(function, arguments) if arguments.len() == 1 => {
            (arguments[0].clone(), arguments_at(search, *function, kernel, level)?)
        }
        _ => return None,
    };
    let defined = values.into_iter().filter(|value| !value.is_undefined());
    let found = search.all(defined.map(|value| &argument - neat(&value)));
    match kernel.kind() {
        Kind::Power(_, exponent) if exponent.as_number().is_some_and(|power| power.is_positive()) => {
            provided(found, level, Signs::NONNEGATIVE)
        }
        Kind::Power(..) if !level.is_zero() => provided(found, level, Signs::POSITIVE),
        Kind::Call(Abs, _) => provided(found, level, Signs::NONNEGATIVE),
        Kind::Call(function, _) if !function.is_inverse() => found,
        _ => doubtful(found),
    }
}

/// All the real arguments at which `function` may have the value `level`.
fn arguments_at(search: &mut Search, function: Function, kernel: &Expr, level: &Expr) -> Option<Vec<Expr>> {
    let inverse = |function: Function| {
        let angle = function.of(level);
        recognised(&angle).unwrap_or(angle)
    };
    let mut turn = || Expr::pi() * search.integer(&[kernel, level]);
    Some(match function {
        Abs if is_negative(level) => Vec::new(),
        Abs => vec![-level, level.clone()],
        Log => vec![level.exp()],
        Sin | Cos if is_negative(&(1 - level.powi(2))) => Vec::new(),
        Sin if level.is_zero() => vec![turn()],
        Cos | Cot if level.is_zero() => vec![Expr::pi() / 2 + turn()],
        Sin => vec![inverse(Asin) + turn() * 2, Expr::pi() - inverse(Asin) + turn() * 2],
        Cos => vec![-inverse(Acos) + turn() * 2, inverse(Acos) + turn() * 2],
        Tan => vec![inverse(Atan) + turn()],
        Sec | Csc | Coth | Sech | Csch if level.is_zero() => Vec::new(),
        Cot | Sec | Csc | Coth | Sech | Csch => {
            let pairs = [(Cot, Tan), (Sec, Cos), (Csc, Sin), (Coth, Tanh), (Sech, Cosh), (Csch, Sinh)];
            arguments_at(search, pairs.iter().find(|pair| pair.0 == function)?.1, kernel, &neat(&level.recip()))?
        }
        Sinh => vec![inverse(Asinh)],
        Cosh if is_negative(&(level - 1)) => Vec::new(),
        Cosh => vec![-inverse(Acosh), inverse(Acosh)],
        Tanh if !may_be_positive(&(1 - level.powi(2))) => Vec::new(),
        Tanh => vec![inverse(Atanh)],
        Sign | Erf | Erfi | Shi | Si if level.is_zero() => vec![Expr::zero()],
        _ => vec![function.undone()?.of(level)],
    })
}
