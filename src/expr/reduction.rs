//! Special functions written by simpler ones, or by their own kind at standard parameters, so that the
//! relations between them become those of arithmetic.

use super::{Expr, Function, Kind};

/// A reduction may lead to a call that has one of its own.
const MOST_PASSES: usize = 8;

/// Equal to `f` wherever both are defined. `None` if nothing in it reduces, or if that does not come to an end.
pub fn reduced(f: &Expr) -> Option<Expr> {
    let mut form = f.clone();
    for _ in 0..MOST_PASSES {
        let next = form.rewrite(&mut step);
        if next == form {
            return (form != *f && !form.is_undefined()).then_some(form);
        }
        form = next;
    }
    None
}

fn step(part: &Expr) -> Option<Expr> {
    match part.kind() {
        Kind::Call(Function::Log, w) => {
            w[0].argument_of(Function::LambertW).filter(|u| u.signs().is_positive()).map(|u| u.log() - &w[0])
        }
        Kind::Call(function, arguments) => function.reduction(arguments),
        _ => exponential_of_lambert(&part.as_exp()?),
    }
}

/// `exp(w)` is `u/w`, where `w` is a branch of `lambertw(u)`.
fn exponential_of_lambert(exponent: &Expr) -> Option<Expr> {
    exponent.terms().iter().find_map(|term| {
        let [w] = term.symbolic_factors() else { return None };
        let Kind::Call(Function::LambertW | Function::LambertBranch, arguments) = w.kind() else { return None };
        Some((&arguments[0] / w).powi(term.coefficient().to_i64()?) * exponent.less(term).exp())
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::expr::testing::pick;
    use crate::expr::{Point, Symbol};
    use crate::number::{Random, Rational};

    #[test]
    fn reductions_keep_the_value_on_and_off_the_cuts() {
        use Function::*;
        let (mut random, x, mut changed) = (Random::new(1), Symbol::new("x"), 0);
        let point = Point::rational(160, &[(x, Rational::ratio(-7, 5)), (Symbol::new("n"), Rational::ratio(3, 7))]);
        for round in 0..240 {
            let [a, b, c] = [(); 3].map(|()| pick(&mut random, &["0", "1/2", "1/3", "n"]) + random.range(-1, 3));
            let u = pick(&mut random, &["x", "-x/4", "x^2", "-x^2/5", "I*x/3", "(1 - I)*x/4", "5/2", "-2/3"]);
            let with_order = [BesselJ, BesselY, BesselI, BesselK, Expint, UpperGamma, HurwitzZeta, Polygamma];
            let f = match round % 6 {
                0 => Expr::hypergeometric(&[], &[a], &u),
                1 => Expr::hypergeometric(&[a], &[b], &u),
                2 | 3 => Expr::hypergeometric(&[a, b], &[c], &u),
                _ => Expr::call(with_order[random.below(8) as usize], vec![a, u]),
            };
            if let Some(form) = reduced(&f).filter(|_| f.enclose(&point).is_finite()) {
                let gap = (&form - &f).enclose(&point);
                assert!(gap.contains_zero() && gap.magnitude() < -20, "{f} is not {form}");
                changed += 1;
            }
        }
        assert!(changed > 80, "only {changed} were reduced");
    }
}
