//! A Fresnel integral times a wave of its own phase.

use super::transform::Carrier;
use crate::expr::{Constant, Expr, Function};
use crate::integrate::method::Problem;
use crate::integrate::shape::{Shape, slope};

pub fn against_wave(problem: &Problem) -> Option<Expr> {
    let Problem { f, x, shape, .. } = problem;
    let (call, rest) = f.split_factors(|factor| Shape::of(factor, x).has(Shape::SPECIAL));
    let (function, z) = call.as_unary().filter(|own| matches!(own.0, Function::FresnelS | Function::FresnelC))?;
    let (carrier, weight) = Carrier::of(&Problem { f: rest, x: x.clone(), shape: *shape, depth: 0 })?;
    let phase = Expr::pi() * z.powi(2) / 2;
    let (sign, offset) = [(1, Expr::one()), (-1, Expr::from(-1)), (1, Expr::i()), (-1, -Expr::i())]
        .into_iter()
        .filter(|(_, unit)| unit.has_constant(Constant::I) != matches!(&carrier, Carrier::Wave(wave) if wave.sign > 0))
        .map(|(sign, unit)| (sign, (carrier.phase() - unit * &phase).expand()))
        .find(|(_, offset)| !offset.contains(x) && weight.is_one())?;
    let (even, odd) = match &carrier {
        Carrier::Wave(wave) if wave.sign > 0 => carrier.shifted(&offset, &phase),
        Carrier::Wave(_) => return None,
        Carrier::Exponential(..) => (offset.exp(), offset.exp() * Expr::i()),
    };
    let series = |unit: Expr| {
        Expr::hypergeometric(&[Expr::one(), Expr::one()], &[Expr::ratio(3, 2), 2.into()], &(unit * &phase))
    };
    // Half the integral of `C*sin - S*cos`, whose series is that of two error functions.
    let twist = Expr::i() * z.powi(2) * (series(-Expr::i()) - series(Expr::i())) / 8;
    let (square, mixed) = (call.powi(2) / 2, Function::FresnelS.of(z) * Function::FresnelC.of(z) / 2);
    let [of_cosine, of_sine] =
        if function == Function::FresnelC { [square, mixed + twist] } else { [mixed - twist, square] };
    Some((even * of_cosine + odd * sign * of_sine) / slope(z, x)?)
}
