//! Random formulas of each class: the result is no larger, and has the same certified values.

use super::{simplify, with_plain_angles};
use crate::expr::testing::{formula, may_be_zero};
use crate::expr::{Assumptions, Expr, Fact, Point, Signs, Symbol, Witness};
use crate::number::{Random, Rational};

const PRECISION: u32 = 128;

/// Each capital letter but `I` in a shape is a hole, which takes one of its fillings.
struct Class<'a> {
    shapes: &'a [&'a str],
    holes: &'a [(char, &'a [&'a str])],
}

impl Class<'_> {
    /// Equal holes in one text get equal fillings.
    fn fill(&self, random: &mut Random, choices: &[&str]) -> String {
        let text = choices[random.below(choices.len() as u64) as usize];
        let present = self.holes.iter().filter(|hole| text.contains(hole.0));
        present.fold(text.to_owned(), |text, (hole, fillings)| {
            text.replace(*hole, &format!("({})", self.fill(random, fillings)))
        })
    }

    /// Checks `count` formulas, and that at least a third of them change.
    fn check(&self, seed: u64, count: usize) {
        let mut random = Random::new(seed);
        let (mut changed, mut compared) = (0, 0);
        for _ in 0..count {
            let f = formula(&self.fill(&mut random, self.shapes));
            if f.is_undefined() || f.require_no_hidden_pole().is_err() {
                continue;
            }
            let simple = simplify(&f);
            assert!(simple.size() <= with_plain_angles(&f).size(), "{f} grows to {simple}");
            changed += usize::from(simple != f);
            for witness in witnesses(&f, &mut random) {
                let [before, after] = [&f, &simple].map(|own| witness.put_into(own).enclose(&Point::new(PRECISION)));
                assert!((&before - &after).contains_zero(), "{f} is not {simple} at {:?}", witness.0);
                compared += usize::from(before.is_finite() && after.is_finite());
            }
        }
        assert!(3 * changed >= count && 2 * compared >= count, "{changed} changed, {compared} compared");
    }
}

/// Values of both signs that the assumptions allow: generic ones, and small integers.
fn witnesses(f: &Expr, random: &mut Random) -> Vec<Witness> {
    let symbols = f.symbols();
    let mut all: Vec<Witness> = Witness::draw(&symbols, 4, random.next_u64()).collect();
    for _ in 0..if symbols.is_empty() { 0 } else { 24 } {
        all.push(Witness(symbols.iter().map(|x| (x.clone(), Rational::from(random.range(-4, 4)))).collect()));
    }
    all.retain(|witness| witness.satisfies(&Assumptions::about(&symbols)));
    all
}

fn where_positive(formulas: &[&str], work: impl FnOnce()) {
    let facts: Vec<Fact> = formulas.iter().map(|text| Fact::new(formula(text), Signs::POSITIVE)).collect();
    Assumptions::supposing(&facts, work).expect("the facts agree");
}

fn where_whole(name: &str, work: impl FnOnce()) {
    Assumptions::default().enter(|| {
        Assumptions::assume_integer(&Symbol::new(name)).unwrap();
        work();
    });
}

const SURDS: &[&str] = &["1", "2", "-3", "1/2", "sqrt(2)", "-sqrt(3)", "2*sqrt(5)", "-sqrt(6)", "sqrt(7)", "I"];

#[test]
fn squares_of_sums_of_surds_are_denested() {
    let mut random = Random::new(1);
    let sums = Class { shapes: &["A + B", "A + B + C"], holes: &[('A', SURDS), ('B', SURDS), ('C', SURDS)] };
    for _ in 0..40 {
        let sum = formula(&sums.fill(&mut random, sums.shapes));
        let root = sum.powi(2).expand().sqrt();
        let simple = simplify(&root);
        assert!(simple.equals(&root).unwrap() && simple.size() <= root.size(), "{root} is not {simple}");
        let is_flat = !simple.any(&mut |part| part.base().is_sum() && !part.is_sum());
        assert!(is_flat || sum.size().min(sum.negate_terms().size()) > root.size(), "{root} stays as {simple}");
    }
}

#[test]
fn radicals_stay_equal_and_no_larger() {
    let parts: &[&str] = &["x", "-x", "1", "-2", "sqrt(x)", "-sqrt(x - 1)", "sqrt(x^2 + 1)", "sqrt(2)", "sqrt(y)"];
    let class = Class {
        shapes: &[
            "sqrt(U^2 + 2*U*V + V^2)",
            "sqrt(U^2 - 2*U*V + V^2) + U",
            "(U^2 - V^2)/(U + V)",
            "sqrt(U + V)*sqrt(U - V)",
            "sqrt(U^2 - V^2)/sqrt(U + V)",
            "(A + B)/(A - C)",
            "(A^3 + 3*A^2*B + 3*A*B^2 + B^3)^(1/3)",
        ],
        holes: &[('A', SURDS), ('B', SURDS), ('C', SURDS), ('U', parts), ('V', parts)],
    };
    class.check(2, 60);
    where_positive(&["x - 1", "y"], || class.check(3, 40));
}

#[test]
fn factorials_and_binomials_stay_equal_and_no_larger() {
    let shifts: &[&str] = &["0", "0", "1", "1", "-1", "2"];
    let class = Class {
        shapes: &[
            "gamma(U + A)/gamma(U + B)",
            "1/gamma(U + A) - (U + C)/gamma(U + B)",
            "gamma(U + A)*gamma(B - U)*sin(pi*U)",
            "gamma(U + A)*gamma(U + B + 1/2)/gamma(2*U + C)",
            "binomial(N + A, K + B)/binomial(N, K)",
            "binomial(N, K + A) + binomial(N + B, K + C)",
            "binomial(N, K) - binomial(N + A, N - K + B)",
            "binomial(N + A, K)*gamma(K + B)*gamma(N - K + C)",
            "(N + A)*binomial(N, K)/(K + B)",
            "binomial(2*n + A, n + B) - 2*binomial(2*n + A - 1, n + C)",
        ],
        holes: &[
            ('A', shifts),
            ('B', shifts),
            ('C', shifts),
            ('U', &["n", "-n", "2*n", "n/2", "n + k", "1/3"]),
            ('N', &["n", "n", "2*n", "n + k", "-n"]),
            ('K', &["k", "k", "n", "n - k"]),
        ],
    };
    class.check(4, 70);
    where_whole("n", || class.check(5, 25));
    where_positive(&["n"], || class.check(6, 25));
}

#[test]
fn what_jumps_keeps_its_value_at_the_jump() {
    for text in [
        "binomial(2*n, n) - 2*binomial(2*n - 1, n)",
        "exp(binomial(2*n, n))/exp(2*binomial(2*n - 1, n))",
        "binomial(n, n)*(sin(n)^2 + cos(n)^2)",
        "binomial(n, 2*n)/binomial(n, -n)",
        "acot(n) + acot(-n)",
        "acoth(n) + acoth(-n)",
    ] {
        let (f, n) = (formula(text), Symbol::new("n"));
        let simple = simplify(&f);
        for at in (-3..=3).map(Expr::from) {
            let difference = f.subs(&n, &at) - simple.subs(&n, &at);
            assert!(difference.is_undefined() || may_be_zero(&difference), "{f} is not {simple} at {at}");
        }
    }
}

#[test]
fn powers_stay_equal_and_no_larger() {
    let bases: &[&str] = &["2", "4", "6", "2/3", "-1", "-2", "x", "-x", "2*x", "x^2", "x*y", "y", "x - 1", "1 - x^2"];
    let exponents: &[&str] = &["n", "n", "-n", "2*n", "n + 1", "n/2", "n^2 + n"];
    let class = Class {
        shapes: &["A^M*B^N", "(A*B)^M/A^N", "(A^M)^N/B^M", "A^(M + 1) - A^M*B", "(A^(2*M) - 1)/(A^M + 1)", "A^N*B^N"],
        holes: &[('A', bases), ('B', bases), ('M', exponents), ('N', exponents)],
    };
    class.check(7, 80);
    where_whole("n", || class.check(8, 60));
    where_positive(&["x - 1"], || class.check(9, 40));
}

#[test]
fn inverse_functions_stay_equal() {
    let slopes: &[&str] = &["2", "-3", "1/2", "1/7", "-4/3", "sqrt(2)"];
    let class = Class {
        shapes: &[
            "asin(W)",
            "acos(W)",
            "asec(1/W)",
            "acsc(1/W)",
            "atan(T)",
            "acot(T)",
            "log(exp(I*U))",
            "atan(A) + 2*atan(B) - acot(C)",
            "asin(1/(A^2 + 1)) - 3*acos(3/5)",
            "atan(U) + atan(1/U)",
            "acot(U) + acot(-U)",
            "asin(U/sqrt(U^2 + 1)) + atan(U/sqrt(1 - U^2)) + acos(sqrt(1 - U^2))",
        ],
        holes: &[
            ('A', slopes),
            ('B', slopes),
            ('C', slopes),
            ('U', &["x", "x", "x + 4", "2*x - 7", "pi*x/2", "3", "-5", "260515", "sqrt(10)"]),
            ('W', &["sin(U)", "cos(U)", "-cos(U)"]),
            ('T', &["tan(U)", "cot(U)", "-1/tan(U)"]),
        ],
    };
    class.check(10, 40);
    where_positive(&["x", "1 - x"], || class.check(11, 50));
    where_positive(&["x + 2", "1 - x"], || class.check(12, 40));
}

#[test]
fn exponentials_and_waves_stay_equal_and_no_larger() {
    let signs: &[&str] = &["1", "-1"];
    let class = Class {
        shapes: &[
            "(exp(2*U) + A)/(exp(2*U) + B)",
            "exp(V + U) + A*exp(V - U)",
            "exp(U) + A*cosh(U) + V",
            "cos(U) + A*I*sin(U)",
            "(exp(U) + A*exp(-U))*exp(V)",
            "log(A*U + sqrt(U^2 + B))",
        ],
        holes: &[
            ('A', signs),
            ('B', signs),
            ('U', &["x", "x/2", "I*x", "-2*I*x", "1", "x^2"]),
            ('V', &["0", "x", "I*y"]),
        ],
    };
    class.check(13, 50);
}
