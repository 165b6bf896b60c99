//! Where one function of the unknown takes a given value.

use super::candidates::{Candidate, Search, Zeros, doubtful, provided};
use crate::algebra::constants::neat;
use crate::analysis::domain::is_never_real;
use crate::expr::{Expr, Function, Kind, Preimages, Signs};

pub fn may_be_positive(level: &Expr) -> bool {
    level.possible_signs().allows(Signs::POSITIVE)
}

pub fn at_level(search: &mut Search, kernel: &Expr, level: &Expr) -> Zeros {
    let level = &if level.vanishes() == Some(true) { Expr::zero() } else { level.clone() };
    let (argument, values) = match kernel.kind() {
        Kind::Symbol(_) => return Some(vec![Candidate { value: level.clone(), needs: Vec::new(), is_sure: true }]),
        Kind::Power(base, exponent) => match (base.contains(&search.x), exponent.contains(&search.x)) {
            (true, _) if level.is_zero() => (base.clone(), vec![Expr::zero()]),
            (false, _) if !may_be_positive(base) => return None,
            // A level that is zero on a range has solutions there which no other formula gives.
            (true, _)
                if (exponent.as_number().is_none() || !may_be_positive(level))
                    && level.is_generically_zero().is_err() =>
            {
                return None;
            }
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
    let defined = values.into_iter().filter(|value| !value.is_undefined() && !is_never_real(value));
    let found = search.all(defined.map(|value| &argument - neat(&value)));
    match kernel.kind() {
        Kind::Power(_, exponent) if exponent.as_number().is_some_and(|power| power.is_positive()) => {
            provided(found, level, Signs::NONNEGATIVE)
        }
        Kind::Power(..) if !level.is_zero() => provided(found, level, Signs::POSITIVE),
        Kind::Call(Function::Abs, _) => provided(found, level, Signs::NONNEGATIVE),
        Kind::Call(function, _) if !function.is_inverse() && !function.is_special() => found,
        _ => doubtful(found),
    }
}

/// All the real arguments at which `function` may have the value `level`.
fn arguments_at(search: &mut Search, function: Function, kernel: &Expr, level: &Expr) -> Option<Vec<Expr>> {
    let argument: Vec<Expr> = kernel.operands().cloned().collect();
    let is_out_of_bounds =
        function.bound().is_some_and(|bound| (bound.powi(2) - level.powi(2)).generic_signs().is_negative());
    if is_out_of_bounds || !function.real_signs(&argument, Signs::REAL).allows(level.possible_signs()) {
        return Some(Vec::new());
    }
    if let Some(other) = function.reciprocal_of() {
        return if level.is_zero() {
            Some(Vec::new())
        } else {
            arguments_at(search, other, kernel, &neat(&level.recip()))
        };
    }
    match function.preimages() {
        Preimages::Among(all) => {
            let k = if function.is_circular() { search.integer(&[kernel, level]) } else { Expr::zero() };
            Some(all(level, &k))
        }
        Preimages::Unique if let Some(known) = level.argument_of(function) => Some(vec![known.clone()]),
        Preimages::Unique if function.of(&Expr::zero()) == *level => Some(vec![Expr::zero()]),
        _ => {
            let keeps_off_zero = !function.real_signs(&argument, Signs::NONZERO_REAL).allows(Signs::ZERO);
            (level.is_zero() && keeps_off_zero).then(|| vec![Expr::zero()])
        }
    }
}
