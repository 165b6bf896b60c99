use super::*;
use crate::expr::testing::{formula, pick};
use crate::expr::{Expr, Point, Signs, Span, Symbol};
use crate::number::{Random, Rational};

fn x() -> Symbol {
    Symbol::new("x")
}

fn value_at(f: &Expr, place: &Rational) -> crate::number::Ball {
    f.enclose(&Point::rational(128, &[(x(), place.clone())]))
}

#[test]
fn isolation_finds_each_change_of_sign_and_no_other_zero() {
    let (mut random, mut isolated) = (Random::new(1), 0);
    let terms = ["x", "x^2", "exp(x)", "sin(3*x)", "atan(x)", "cos(x)", "erf(x)", "log(x^2 + 1)", "x^3/9"];
    for _ in 0..60 {
        let g = pick(&mut random, &terms) * random.range(1, 3) - pick(&mut random, &terms)
            + Expr::ratio(random.range(-9, 9), 4);
        let Some(zeros) = isolate(&g, &x(), &Span::between((-4).into(), 4.into())) else { continue };
        isolated += 1;
        let ends = |zero: &Isolated| match zero {
            Isolated::Between(low, high) => {
                assert_ne!(value_at(&g, low).real_sign(), value_at(&g, high).real_sign(), "{g}");
                [low.to_f64(), high.to_f64()]
            }
            Isolated::Exactly(point) => {
                assert_eq!(g.subs(&x(), point).vanishes(), Some(true), "{g}");
                [point.enclose(&Point::new(64)).to_f64(); 2]
            }
        };
        let ends: Vec<[f64; 2]> = zeros.iter().map(ends).collect();
        let place = |step: i64| Rational::ratio(2 * step + 1, 50);
        for step in (-100..99)
            .filter(|step| value_at(&g, &place(*step)).real_sign() != value_at(&g, &place(step + 1)).real_sign())
        {
            assert!(
                ends.iter().any(|[low, high]| *low <= place(step + 1).to_f64() && place(step).to_f64() <= *high),
                "{g}"
            );
        }
    }
    assert!(isolated > 50, "only {isolated} were isolated");
}

#[test]
fn a_formula_is_analytic_between_its_breaks() {
    let (mut random, mut placed) = (Random::new(2), 0);
    let (interval, _) = Interval::between(&x(), &formula("-Ei(1)"), &formula("2*pi")).unwrap();
    for _ in 0..120 {
        let inner = pick(
            &mut random,
            &["x", "x^2 - 2", "sin(2*x)", "exp(x) - 3", "1/(x - 1)", "x^2/4", "abs(x - 2) - 1", "cos(x) + sin(x)"],
        );
        let outer = pick(
            &mut random,
            &["1/u", "log(u)", "sqrt(u)", "tan(u)", "asin(u)", "floor(u)", "sign(u)", "max(u, 1/2)", "acoth(u)"],
        );
        let f = outer.subs(&Symbol::new("u"), &inner);
        for (piece, form) in by_cases(&f, &interval).into_iter().filter(|own| !own.1.is_undefined()) {
            let Some(breaks) = Breaks::of(&[&form], &piece).filter(|breaks| breaks.are_all(&piece)) else { continue };
            placed += 1;
            for between in piece.cut_at(&breaks.points) {
                let [low, high] =
                    [&between.low, &between.high].map(|end| end.span(&|_| Span::LINE).low.finite().cloned().unwrap());
                let place = |step: i64| &low + (&high - &low) * Rational::ratio(step, 64);
                assert!((value_at(&f, &place(21)) - value_at(&form, &place(21))).contains_zero(), "{f} is not {form}");
                for step in 8..56 {
                    let mut segment = Segment::between(&x(), &place(step), &place(step + 1), 128);
                    let form = segment.analytic_form(&form);
                    assert!(segment.is_analytic(&form), "{f} after {}", between.low);
                }
            }
        }
    }
    assert!(placed > 120, "only {placed} were placed");
}

#[test]
fn certified_quadrature_holds_the_true_value() {
    let mut random = Random::new(3);
    // Each with the ends between which its derivative is integrated.
    let antiderivatives = [
        ("erf(1000*(x - c))", "-1", "40"),
        ("atan(10^6*(x - c))", "0", "9"),
        ("erf(x - 100*c)", "0", "oo"),
        ("sqrt(x)*cos(c*x)", "0", "2"),
        ("x*log(x)*exp(c*x)", "0", "2"),
        ("asin(x/c)", "0", "c"),
        ("abs(cos(x) - c*x)", "-1", "2"),
        ("max(x^2, c*x)", "-2", "9"),
        ("atan(x^3/c)", "-oo", "oo"),
        ("sqrt(x - 9) + log(x - 10)", "0", "c"),
        ("exp(I*c*x^2)", "3", "0"),
    ];
    for (text, a, b) in antiderivatives.into_iter().flat_map(|row| [row; 2]) {
        let c = Expr::ratio(random.range(4, 24), 3);
        let [antiderivative, a, b] = [text, a, b].map(|text| formula(text).subs(&Symbol::new("c"), &c));
        let far = |end: &Expr| end.subs_all(&[(Expr::infinity(), Expr::from(10).powi(40))]);
        let at = |end: &Expr| if end.is_zero() { Expr::from(10).powi(-80) } else { far(end) };
        let exact = (antiderivative.subs(&x(), &at(&b)) - antiderivative.subs(&x(), &at(&a))).enclose(&Point::new(256));
        let Some(Quadrature::Certified(found)) =
            quadrature(&antiderivative.diff(&x()), &x(), [&a, &b], Goal::at_any_fair_cost(40))
        else {
            panic!("{antiderivative} is not certified");
        };
        assert!((&found - exact).contains_zero() && found.accuracy() > 30, "{antiderivative}");
    }
}

#[test]
fn quadrature_gives_no_value_to_a_divergent_integral() {
    for (f, a, b) in
        [("1/x", "0", "1"), ("1/(x - cos(x))^2", "0", "1"), ("1/sqrt(x)", "1", "oo"), ("sin(x)", "0", "oo")]
    {
        let goal = Goal { bits: 20, evaluations: 5000 };
        assert!(quadrature(&formula(f), &x(), [&formula(a), &formula(b)], goal).is_none(), "{f}");
    }
}

#[test]
fn a_region_knows_what_is_real_in_it() {
    let (interval, _) = Interval::between(&x(), &Expr::one(), &Expr::e()).unwrap();
    assert!((&interval).is_real(&formula("asin(log(x))")) && !(&interval).is_real(&formula("sqrt(log(log(x)))")));
    assert_eq!((&interval).signs(&formula("log(log(x))")), Signs::NEGATIVE);
}
