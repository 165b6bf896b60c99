//! A finite set that holds all the real zeros of a formula in an interval.

use std::cmp::Ordering;
use std::f64::consts::PI;

use super::breaks::Interval;
use crate::expr::{Constant, Expr, Function, Kind, Point, Signs, Symbol};
use crate::integrate::check::Sample;
use crate::integrate::shape::{Shape, slope};
use crate::integrate::trig::{Angle, Chart};
use crate::integrate::view::{View, X};
use crate::number::{Ball, Rational};
use crate::poly::field::{Fraction, Poly, Roots};

const MOST_PERIODS: f64 = 200.0;
const MOST_BOXES: usize = 2000;

pub fn zeros(g: &Expr, x: &Symbol, interval: &Interval) -> Option<Vec<Expr>> {
    let all =
        |parts: &[Expr]| Some(parts.iter().map(|part| zeros(part, x, interval)).collect::<Option<Vec<_>>>()?.concat());
    match g.kind() {
        _ if !g.contains(x) || !g.signs().allows(Signs::ZERO) => Some(Vec::new()),
        Kind::Product(factors) => all(factors),
        Kind::Power(base, _) => zeros(base, x, interval),
        Kind::Call(Function::Abs | Function::Sign, arguments) => all(arguments),
        _ => solved(g, x, interval).or_else(|| is_nowhere_zero(g, x, interval).then(Vec::new)),
    }
}

fn solved(g: &Expr, x: &Symbol, interval: &Interval) -> Option<Vec<Expr>> {
    if Shape::of(g, x).has(Shape::PIECEWISE) {
        let mut step = None;
        g.visit(&mut |part| {
            step = part
                .as_unary()
                .filter(|call| matches!(call.0, Function::Abs | Function::Sign) && part.contains(x))
                .map(|call| (part.clone(), call.0, call.1.clone()))
                .or(step.take())
        });
        let (call, function, u) = step?;
        let on_side = |sign: i64| {
            zeros(
                &g.subs_all(&[(call.clone(), if function == Function::Abs { &u * sign } else { sign.into() })]),
                x,
                interval,
            )
        };
        return Some([zeros(&u, x, interval)?, on_side(1)?, on_side(-1)?].concat());
    }
    if let Some(angle) = Angle::of(g, x).filter(|angle| angle.sign > 0 && angle.covers(g)) {
        return periodic(g, &angle, interval);
    }
    let g = crate::integrate::substitute::by_definitions(g, x, Function::is_hyperbolic);
    let (view, value) = View::of(&g, x)?;
    let above = numerator_norm(&view, &value);
    let factors = crate::expr::Normal::factors(&above)
        .1
        .into_iter()
        .map(|factor| factor.0)
        .filter(|factor| !view.is_constant(factor));
    let of_factor = |factor: Fraction| {
        let mut varying = view.varying().iter().filter(|variable| factor.contains(**variable));
        let variable = *varying.next().filter(|_| varying.next().is_none())?;
        let range = if variable == X { interval } else { &Interval::whole_line() };
        let levels = real_roots(&view, &Poly::from_fraction(&factor, variable)?, range)?;
        Some(
            levels
                .iter()
                .map(|level| at_level(&view.value(variable), level, x, interval))
                .collect::<Option<Vec<_>>>()?
                .concat(),
        )
    };
    Some(factors.map(of_factor).collect::<Option<Vec<_>>>()?.concat())
}

/// A multiple of the numerator without the radicals that depend on `x`. Where conjugates vanish
/// on whole intervals, the radicands stand in: the formula is then smooth or undefined between their zeros.
fn numerator_norm(view: &View, value: &Fraction) -> Fraction {
    let mut above = value.numerator().into_owned();
    for radical in view.radicals.iter().rev().filter(|radical| value.roots().binds(radical.variable)) {
        let relation = (Fraction::variable(radical.variable).power(radical.degree as u64) - &radical.radicand)
            .numerator()
            .into_owned();
        if above.contains(radical.variable) {
            above = Some(above.resultant(&relation, radical.variable))
                .filter(|norm| !norm.is_zero())
                .unwrap_or_else(|| radical.radicand.numerator().into_owned());
        }
    }
    value.alongside(above)
}

/// Where `kernel` takes the value `level`.
fn at_level(kernel: &Expr, level: &Expr, x: &Symbol, interval: &Interval) -> Option<Vec<Expr>> {
    match kernel.kind() {
        Kind::Symbol(_) => Some(vec![level.clone()]),
        Kind::Power(base, exponent) if !base.contains(x) && base.signs().is_positive() && exponent.is_real() => {
            match level.decide_sign()? {
                Ordering::Greater => zeros(&(exponent - level.log() / base.log()), x, interval),
                _ => Some(Vec::new()),
            }
        }
        Kind::Power(base, _) if level.is_zero() => zeros(base, x, interval),
        Kind::Call(Function::Log, arguments) => zeros(&(&arguments[0] - level.exp()), x, interval),
        Kind::Call(function, arguments) if function.is_inverse() => {
            let value = Some(function.undone()?.of(level)).filter(|value| !value.is_undefined());
            value.map_or(Some(Vec::new()), |value| zeros(&(&arguments[0] - value), x, interval))
        }
        _ => None,
    }
}

fn periodic(g: &Expr, angle: &Angle, interval: &Interval) -> Option<Vec<Expr>> {
    let x = &angle.x;
    let (speed, start) = (slope(&angle.theta, x).filter(Expr::is_real)?, angle.theta.subs(x, &Expr::zero()));
    let in_chart = |chart: Chart| {
        let charted = chart.read(angle, g).filter(|charted| {
            charted.is_free_of_root(&charted.value) && charted.view.varying().len() == charted.view.radicals.len() + 1
        })?;
        let roots = real_roots(
            &charted.view,
            &Poly::from_fraction(&numerator_norm(&charted.view, &charted.value), X)?,
            &Interval::whole_line(),
        )?;
        let mut angles = Vec::new();
        for root in roots {
            let is_reached = || (1 - root.powi(2)).decide_sign().map(Ordering::is_ge);
            match chart {
                Chart::Cos if is_reached()? => angles.extend([Function::Acos.of(&root), -Function::Acos.of(&root)]),
                Chart::Sin if is_reached()? => {
                    angles.extend([Function::Asin.of(&root), Expr::pi() - Function::Asin.of(&root)])
                }
                Chart::Tan => angles.extend([root.atan(), root.atan() + Expr::pi()]),
                Chart::Half => angles.push(2 * root.atan()),
                _ => {}
            }
        }
        // The tangents miss the angles at which they are infinite.
        let missed: &[i64] = match chart {
            Chart::Tan => &[1, 3],
            Chart::Half => &[2],
            _ => &[],
        };
        let may_vanish = |theta: &Expr| !g.subs(x, &((theta - &start) / &speed)).enclose(&Point::new(64)).is_nonzero();
        angles.extend(missed.iter().map(|quarters| Expr::pi() * Expr::ratio(*quarters, 2)).filter(may_vanish));
        Some(angles)
    };
    let angles = Chart::ALL.into_iter().find_map(in_chart)?;
    if angles.is_empty() {
        return Some(angles);
    }
    let (low, high) = interval.bounds().filter(|_| angle.theta.symbols().len() == 1)?;
    let [slope, offset] = [&speed, &start].map(|constant| Sample::default().at(constant).value.re);
    let [first, last] = [low, high].map(|end| (slope * end + offset) / (2.0 * PI));
    let turns =
        ((last - first).abs() <= MOST_PERIODS).then(|| first.min(last) as i64 - 2..=first.max(last) as i64 + 2)?;
    Some(
        turns
            .flat_map(|turn| angles.iter().map(move |theta| theta + Expr::pi() * (2 * turn)))
            .map(|theta| ((theta - &start) / &speed).expand())
            .collect(),
    )
}

/// The real roots of `p`, or at least those in `interval`, in radicals.
fn real_roots(view: &View, p: &Poly, interval: &Interval) -> Option<Vec<Expr>> {
    let p = if view.polynomial(p, X).has_constant(Constant::I) { p.norm() } else { p.clone() };
    let of_factor = |p: &Poly| {
        let (degree, constant) = (p.degree(), view.compact(&p.coefficient(0)));
        if degree == 1 {
            return constant.is_real().then(|| vec![-constant]);
        }
        let centre = -p.coefficient(degree - 1) / Fraction::from(degree as i64);
        let shifted = p.compose(&Poly::new(vec![centre.clone(), Fraction::ONE]));
        let step = shifted.terms().fold(0, |step, (power, _)| crate::number::gcd_words(step, power as u64)) as usize;
        if step == 1 || degree > 2 * step {
            return if has_no_root(p, interval) { Some(Vec::new()) } else { isolated_roots(p) };
        }
        let lower = Poly::new(shifted.coefficients().iter().step_by(step).cloned().collect());
        let mut roots = Vec::new();
        for power in real_roots(view, &lower, &Interval::whole_line())? {
            let (signs, exponent) = (power.signs(), Expr::ratio(1, step as i64));
            match (
                step % 2,
                power
                    .decide_sign()
                    .or(signs.is_nonpositive().then_some(Ordering::Less))
                    .or(signs.is_nonnegative().then_some(Ordering::Greater))?,
            ) {
                (0, Ordering::Less) => {}
                (0, _) => roots.extend([power.pow(&exponent), -power.pow(&exponent)]),
                (_, Ordering::Less) => roots.push(-(-power).pow(&exponent)),
                _ => roots.push(power.pow(&exponent)),
            }
        }
        Some(roots.into_iter().map(|root| root + view.compact(&centre)).collect())
    };
    Some(p.factor(&Roots::NONE).iter().map(|(factor, _)| of_factor(factor)).collect::<Option<Vec<_>>>()?.concat())
}

/// The real roots of a polynomial over Q.
fn isolated_roots(p: &Poly) -> Option<Vec<Expr>> {
    let t = Symbol::new("t");
    let term =
        |(power, c): (usize, &Fraction)| Some(Expr::from(c.as_number()?.clone()) * Expr::from(&t).powi(power as i64));
    let whole = Expr::sum(p.terms().map(term).collect::<Option<Vec<_>>>()?);
    Some((1..=p.degree() as i64).map(|k| Expr::root_of(&whole, &t, &k.into())).take_while(Expr::is_real).collect())
}

/// By Sturm's theorem, for an irreducible polynomial over Q.
fn has_no_root(p: &Poly, interval: &Interval) -> bool {
    if p.terms().any(|term| term.1.as_number().is_none()) {
        return false;
    }
    let mut chain = vec![p.clone(), p.derivative()];
    while let [.., before, last] = &chain[..]
        && last.degree() > 0
    {
        chain.push(-&(before % last));
    }
    let changes = |end: &Expr| {
        let sign = |p: &Poly| match end.has_infinity() {
            true => Some(p.leading().as_number()?.signum() * end.coefficient().signum().pow(p.degree() as u32)),
            false => Expr::sum(
                p.terms().filter_map(|(power, c)| Some(Expr::from(c.as_number()?.clone()) * end.powi(power as i64))),
            )
            .decide_sign()
            .map(|sign| sign as i32),
        };
        let signs: Vec<i32> = chain
            .iter()
            .map(sign)
            .collect::<Option<Vec<_>>>()
            .filter(|signs| signs[0] != 0)?
            .into_iter()
            .filter(|sign| *sign != 0)
            .collect();
        Some(signs.windows(2).filter(|pair| pair[0] != pair[1]).count())
    };
    let is_clear = |interval: &Interval| changes(&interval.low).is_some_and(|low| changes(&interval.high) == Some(low));
    is_clear(&Interval::whole_line()) || is_clear(interval)
}

/// By enclosures on ever smaller boxes.
fn is_nowhere_zero(g: &Expr, x: &Symbol, interval: &Interval) -> bool {
    const GRID: f64 = 1_048_576.0;
    let Some((low, high)) = interval.bounds().filter(|(low, high)| low.abs().max(high.abs()) < 1e6) else {
        return false;
    };
    let on_grid = |value: f64| Rational::ratio(value as i64, GRID as i64);
    let mut boxes = vec![(on_grid((low + high) / 2.0 * GRID), on_grid((high - low) / 2.0 * GRID + 3.0))];
    for _ in 0..MOST_BOXES {
        let Some((middle, radius)) = boxes.pop() else {
            return true;
        };
        let point = Point::new(64);
        point.set(x.into(), Ball::around(&middle, &radius, 64));
        if !g.enclose(&point).is_nonzero() {
            let half = radius * Rational::ratio(1, 2);
            if half.to_f64() < 1e-9 {
                return false;
            }
            boxes.extend([(&middle - &half, half.clone()), (middle + &half, half)]);
        }
    }
    false
}
