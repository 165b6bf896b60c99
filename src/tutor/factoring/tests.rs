use super::*;
use crate::number::Random;
use crate::tutor::written::read;

const SAY: Language = Language::English;

fn solved(text: &str, rules: Rules) -> Route {
    route(&read(text, SAY).unwrap(), rules).unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// Each row is a problem, its methods, and its last line.
fn check(rules: Rules, rows: &[[&str; 3]]) {
    let wrong: Vec<String> = rows
        .iter()
        .filter_map(|[text, methods, last]| {
            let route = solved(text, rules);
            let found = route.steps.iter().map(|step| step.method.code()).collect::<Vec<_>>().join(" ");
            let found = (found, route.result().to_string().replace('*', ""));
            (found != (methods.to_string(), last.to_string())).then(|| format!("{text}: {found:?}"))
        })
        .collect();
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n"));
}

#[test]
fn each_method_covers_its_cases() {
    check(
        Rules::school(SAY),
        &[
            ["mq + mp", "common-factor", "m(q + p)"],
            ["-6t^3 - 9t", "common-factor", "-3t(2t^2 + 3)"],
            ["5(y - 4) + y(4 - y)", "common-factor", "(y - 4)(5 - y)"],
            ["(3x + 6)(x - 1) + (x + 2)", "common-factor", "(x + 2)(3x - 2)"],
            ["25 - (x + 2)^2", "identity", "(3 - x)(x + 7)"],
            ["(x + 5)^2 - (x + 1)^2", "identity common-factor", "8(x + 3)"],
            ["6x - x^2 - 9", "identity", "-(x - 3)^2"],
            ["x^2/3 - 3", "identity", "(x - 3)(x + 3)/3"],
            ["27a^3 + 54a^2b + 36ab^2 + 8b^3", "identity", "(3a + 2b)^3"],
            ["a^2 + 4b^2 + 9 - 4ab + 6a - 12b", "identity", "(a - 2b + 3)^2"],
            ["sin(x)^2 - exp(2x)", "identity", "(sin(x) - exp(x))(sin(x) + exp(x))"],
            ["t^5 - 32", "quotient", "(t - 2)(t^4 + 2t^3 + 4t^2 + 8t + 16)"],
            ["12 - x - x^2", "trinomial", "-(x - 3)(x + 4)"],
            ["x^2 + (a - b)x - ab", "trinomial", "(x + a)(x - b)"],
            ["(x^2 + x)^2 - 8(x^2 + x) + 12", "trinomial trinomial trinomial", "(x - 2)(x + 3)(x - 1)(x + 2)"],
            ["x^2 - 9 + (x - 3)(x + 8)", "grouping", "(x - 3)(2x + 11)"],
            ["x^2 + 2x + 7x + 14", "grouping", "(x + 2)(x + 7)"],
            ["ax + ay + az + bx + by + bz + cx + cy + cz", "grouping", "(x + y + z)(a + b + c)"],
            ["x^4 + 64", "artifice", "(x^2 - 4x + 8)(x^2 + 4x + 8)"],
            ["x^3 + 3x + 4", "artifice", "(x + 1)(x^2 - x + 4)"],
            ["x^3 - 9x^2 + 23x - 15", "roots trinomial", "(x - 1)(x - 5)(x - 3)"],
            ["x^5 + x + 1", "artifice", "(x^2 + x + 1)(x^3 - x^2 + 1)"],
            ["2x^3 + 3x^2 + 4x - 3", "roots", "(2x - 1)(x^2 + 2x + 3)"],
            ["x(x + 7) + 10", "expand trinomial", "(x + 2)(x + 5)"],
            ["x^4 + 3x^3 + 10x^2 + 13x + 15", "algorithm", "(x^2 + x + 5)(x^2 + 2x + 3)"],
            ["(x^2 - 1)/(x^2 + 3x + 2)", "identity trinomial", "(x - 1)/(x + 2)"],
            ["x^2 + 3", "", "x^2 + 3"],
        ],
    );
}

#[test]
fn over_the_reals_the_methods_go_on_into_radicals() {
    check(
        Rules { numbers: Numbers::Real, ..Rules::school(SAY) },
        &[
            ["x^2 - 6x + 2", "trinomial", "(x - 3 - sqrt(7))(x - 3 + sqrt(7))"],
            ["u^4 + v^4", "artifice", "(u^2 - sqrt(2)uv + v^2)(u^2 + sqrt(2)uv + v^2)"],
            ["x^4 - 25", "identity identity", "(x - sqrt(5))(x + sqrt(5))(x^2 + 5)"],
            ["4x^2 + 4x - 3", "trinomial", "(2x - 1)(2x + 3)"],
            ["x^3 - 2", "identity", "(x - 2^(1/3))(x^2 + 2^(1/3)x + 2^(2/3))"],
        ],
    );
    let route = solved("x^4 + x^3 + x^2 + x + 1", Rules { numbers: Numbers::Real, ..Rules::school(SAY) });
    assert!(route.uses(Method::Algorithm) && Term::from(route.result().clone()).brackets().count() == 2);
}

#[test]
fn a_teacher_chooses_and_orders_the_methods() {
    let with = |methods| Rules { methods, ..Rules::school(SAY) };
    let identity_first = with(&[Method::Identity, Method::CommonFactor]);
    check(identity_first, &[["9x^2 - 9", "identity common-factor common-factor", "9(x - 1)(x + 1)"]]);
    check(with(&[Method::Roots]), &[["x^3 - x^2 - 4x + 4", "roots roots", "(x - 1)(x - 2)(x + 2)"]]);
    check(with(&[Method::CommonFactor]), &[["x^3 - x", "common-factor algorithm", "x(x - 1)(x + 1)"]]);
}

#[test]
fn alternatives_differ_and_agree_in_the_end() {
    for (text, count) in [("9m^2 - 9n^2", 2), ("x^2 + 7x + 12", 3), ("x^2 - 1", 1), ("x^2 + 1", 1)] {
        let routes = alternatives(&read(text, SAY).unwrap(), Rules::school(SAY)).unwrap();
        assert_eq!(routes.len(), count, "{text}");
        assert!(routes.iter().all(|route| route.result().has_value(&route.start.value())));
    }
}

#[test]
fn random_products_end_in_their_true_factors() {
    let mut random = Random::new(7);
    for _ in 0..300 {
        let mut factor = || {
            let mut term =
                || format!("({}){}", random.range(-4, 4), ["", "x", "x", "y", "x^2"][random.below(5) as usize]);
            format!("({} + {} + {})", term(), term(), term())
        };
        let typed = read(&(factor() + &factor()), SAY).unwrap();
        let shared = read(&format!("{0}{1} - {0}^2", factor(), factor()), SAY).unwrap();
        for start in [Sum::from(&typed.value().expand()), shared] {
            let last = Term::from(solved(&start.to_string(), Rules::school(SAY)).result().clone());
            assert!(start.has_value(&last.value()), "{start}");
            assert!(last.brackets().all(|(bracket, _)| flaw(&bracket.sum).is_none()), "{start} ends in {last}");
        }
    }
}
