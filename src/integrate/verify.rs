//! The last guard before an answer is given: its derivative is compared with the integrand at
//! points on both sides of zero. Machine floats clear nearly all; certified ones judge the rest.

use crate::expr::{Assumptions, Binder, Depth, Dual, Expr, Fact, Family, Kind, Normal, Point, Sample, Symbol, scatter};
use crate::number::Rational;
use crate::number::float::chop;

/// Sixty-fourths, which floats hold exactly.
const ABSCISSAE: [i64; 8] = [27, -43, 101, -139, 9, 237, -15, 55];
/// From this point on, some parameters are negative.
const FIRST_WITH_NEGATIVES: usize = 6;
const PRECISION: u32 = 320;

type Values = Vec<(Symbol, Rational)>;

pub fn is_antiderivative(answer: &Expr, f: &Expr, x: &Symbol) -> bool {
    if may_divide_by_zero_on_a_range(answer, f, x) {
        return false;
    }
    let parameters: Vec<Symbol> = f.symbols().into_iter().filter(|symbol| symbol != x).collect();
    let facts = assumptions(&[&parameters[..], std::slice::from_ref(x)].concat());
    let cases = arguments_of_cases(f, x);
    let mut verdicts = Vec::with_capacity(ABSCISSAE.len());
    for values in (0..ABSCISSAE.len()).map(|index| point(index, x, &parameters)) {
        let given = |(symbol, value): &(Symbol, Rational)| {
            (symbol.clone(), if symbol == x { Dual::variable(value.to_f64()) } else { Dual::constant(value.to_f64()) })
        };
        let mut sample = Sample::new(values.iter().map(given).collect());
        if facts.iter().any(|fact| !fact.signs.allows(sample.signs(&fact.formula))) {
            continue;
        }
        let (expected, found) = (chop(sample.at(f).value), sample.at(answer).slope);
        let agrees = (expected - found).norm() <= 1e-8 * expected.norm();
        if expected.is_finite() {
            let is_real = expected.im == 0.0 && cases.iter().all(|u| sample.signs(u).is_real());
            verdicts.push((is_real, agrees, values));
        }
    }
    let is_complex = !verdicts.iter().any(|verdict| verdict.0);
    let doubts: Vec<&Values> =
        verdicts.iter().filter(|verdict| (verdict.0 || is_complex) && !verdict.1).map(|verdict| &verdict.2).collect();
    doubts.is_empty() || {
        let error = without_root_sums(&answer.diff(x)) - f;
        !doubts.iter().any(|values| fails_at(&error, answer, f, values))
    }
}

/// As it may if it divides by `floor(a) - 5`, which samples would hardly show.
fn may_divide_by_zero_on_a_range(answer: &Expr, f: &Expr, x: &Symbol) -> bool {
    let has_cases = |part: &Expr| {
        let is_case = part.is_piecewise() || matches!(part.kind(), Kind::Call(function, _) if !function.is_analytic());
        let is_root_of_power =
            !part.exponent().is_whole() && part.base().factors().iter().any(|own| !own.exponent().is_one());
        (is_case || is_root_of_power) && !part.is_constant() && !part.contains(x)
    };
    let is_new_divisor = |part: &Expr| {
        part.exponent().looks_negative()
            && !part.contains(x)
            && !f.any(&mut |own| own.base() == part.base() && own.exponent().looks_negative())
    };
    f.any(&mut { has_cases })
        && answer.any(&mut |part| {
            is_new_divisor(part)
                && part.base().any(&mut { has_cases })
                && part.base().is_generically_zero() != Ok(false)
        })
}

fn point(index: usize, x: &Symbol, parameters: &[Symbol]) -> Values {
    let value = |(k, symbol): (usize, &Symbol)| {
        let size = (scatter(&format!("{symbol}{index}")) * 1024.0) as i64 | 1;
        let is_negative = index >= FIRST_WITH_NEGATIVES && (k + index).is_multiple_of(2);
        let value = Rational::ratio(if is_negative { -size } else { size }, 1024);
        (symbol.clone(), if Expr::from(symbol).is_whole() { (value * Rational::from(3)).floor().into() } else { value })
    };
    parameters.iter().enumerate().map(value).chain([(x.clone(), Rational::ratio(ABSCISSAE[index], 64))]).collect()
}

fn assumptions(symbols: &[Symbol]) -> Vec<Fact> {
    let own = symbols.iter().map(|symbol| Fact::new(symbol.into(), Expr::from(symbol).signs()));
    own.chain(Assumptions::about(symbols)).collect()
}

/// The arguments of `abs` and its kin. An answer is promised only where they are real.
pub fn arguments_of_cases(f: &Expr, x: &Symbol) -> Vec<Expr> {
    let mut all = Vec::new();
    f.visit(&mut |part| {
        if matches!(part.kind(), Kind::Call(function, _) if function.family() == Family::Piecewise) {
            all.extend(part.operands().filter(|u| u.contains(x) && !u.is_real()).cloned());
        }
    });
    all.dedup();
    all
}

/// Sums of rational functions over roots, worked out.
fn without_root_sums(expr: &Expr) -> Expr {
    expr.replace(&mut |part| {
        matches!(part.kind(), Kind::Bound(Binder::RootSum, _)).then(|| {
            let mut normal = Normal::new(Depth::Shallow);
            normal.fraction(part).map_or_else(|| part.clone(), |value| normal.to_expr(&value))
        })
    })
}

/// Whether the error is certainly not zero, or the answer divides by zero where `f` does not.
fn fails_at(error: &Expr, answer: &Expr, f: &Expr, values: &Values) -> bool {
    let point = Point::rational(PRECISION, values);
    let divides_by_zero = |part: &Expr| {
        part.exponent().as_number().is_some_and(Rational::is_negative) && {
            let base = part.base().enclose(&point);
            base.is_finite() && base.contains_zero()
        }
    };
    error.enclose(&point).is_nonzero() || (f.enclose(&point).is_finite() && answer.any(&mut { divides_by_zero }))
}

/// Whether `f` may be constant in `x`: a quick way to rule out that it is.
pub fn looks_constant(f: &Expr, x: &Symbol) -> bool {
    [0.731, 1.913].into_iter().all(|at| {
        let Dual { value, slope } = Sample::new(vec![(x.clone(), Dual::variable(at))]).at(f);
        slope.is_nan() || slope.norm() <= 1e-7 * value.norm()
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::expr::testing::formula;

    #[test]
    fn answers_that_hold_on_a_part_only_are_rejected() {
        let holds = |answer, f| is_antiderivative(&formula(answer), &formula(f), &Symbol::new("x"));
        assert!(holds("x*abs(x)/2", "abs(x)") && !holds("x^2/2", "abs(x)"));
        assert!(holds("atan(x/sqrt(a^2 - x^2))", "1/sqrt(a^2 - x^2)") && !holds("asin(x/a)", "1/sqrt(a^2 - x^2)"));
        assert!(holds("rootsum(log(x - t)/(3*t^2 + 1), t, t^3 + t + 1)", "1/(x^3 + x + 1)"));
        assert!(!holds("rootsum(log(x - t)/(3*t^2 + 2), t, t^3 + t + 1)", "1/(x^3 + x + 1)"));
    }
}
