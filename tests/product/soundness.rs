//! Seeded programs that must print `true`, one test for each way in which an answer could be wrong.

use hermite::{ErrorKind, Session};

use crate::dice::Dice;
use crate::transcripts::assert_none;

const ROUNDS: usize = 40;
const NUMBERS: &[&str] = &["1", "2", "3", "5", "(1/2)", "(7/3)"];
const HELPERS: &str = "near(u, v) = abs(u - v) < 10^-6*(1 + abs(v))";

/// In a template, each capital letter that `choices` lists stands for one of its texts, and `M`
/// and `N` for positive numbers. If `may_decline`, an error of mathematics passes too.
fn check(template: &str, choices: &[(char, &[&str])], may_decline: bool) {
    let run = |session: &mut Session| {
        let (mut dice, mut wrong) = (Dice(template.len() as u64), Vec::new());
        session.run(HELPERS).unwrap();
        for _ in 0..ROUNDS {
            let all = choices.iter().chain(&[('M', NUMBERS), ('N', NUMBERS)]);
            let program =
                all.fold(template.to_owned(), |text, (letter, texts)| text.replace(*letter, dice.pick(texts)));
            match session.run(&format!("clear(a, b, k, n, t, x); {program}")) {
                Ok(outputs) if outputs.last().unwrap().plain() == "true" => {}
                Err(error) if may_decline && error.kind == ErrorKind::Math => {}
                Ok(outputs) => wrong.push(format!("{program} gives {}", outputs.last().unwrap().plain())),
                Err(error) => wrong.push(format!("{program}: {error}")),
            }
        }
        wrong
    };
    assert_none(&Session::with(run).unwrap());
}

fn holds(template: &str, choices: &[(char, &[&str])]) {
    check(template, choices, false);
}

#[test]
fn a_cancelled_part_still_restricts_the_solutions() {
    let undefined_at_minus_n: &[&str] =
        &["1/(x + N)", "log(x)", "sqrt(x)", "acosh(x + 1)", "cot(pi*(x + N)/29)", "1/(1/(x + N))"];
    holds("solve((x + N)*(x - M) + P = P, x) == [M]", &[('P', undefined_at_minus_n)]);
    holds("g(t) = (t - M)*(t + N)/(t + N); solve(g(x)*(x + N) = 0, x) == [M]", &[]);
    holds(
        "solve(P = -M, x) == []",
        &[('P', &["abs(x^2 + N)", "sqrt(x + N)^2", "abs(x)^4", "exp(log(x + N))", "sqrt(x^4)"])],
    );
}

#[test]
fn solve_loses_no_real_solution_to_a_principal_root() {
    let odd: &[&str] = &["3", "5"];
    holds("[s] = solve(F(x)^K = a, x); near(F(subs(s, a = -N))^K, -N)", &[('F', &["log", "sinh"]), ('K', odd)]);
    holds("[s] = solve(sin(M*x^K) = 0, x); near(M*subs(s, k = -2)^K, -2*pi)", &[('K', odd)]);
    holds(
        "[s] = solve(F(x^K) = a, x); near(F(subs(s, a = 1/(N + 1))^K), 1/(N + 1))",
        &[('F', &["exp", "tanh"]), ('K', odd)],
    );
    holds("length(solve([(x - y)*(x + y - 4) = 3, (x + y)*(M*a*x - 2) = 20*M*a - 10], [x, y])) == 3", &[]);
    holds("assume(a > N); solve((x - M)^a = 0, x) == [M]", &[]);
    holds("assume(x != M + 9); length(solve(x^2 = -N, x)) == 2", &[]);
    holds("length(solve(F(M/x) = a, x)) == 1", &[('F', &["atan", "asin", "asinh"])]);
}

#[test]
fn no_assumption_reaches_a_bound_variable() {
    let calls: &[&str] = &[
        "integrate(abs(x - M), x, -N, 9)",
        "integrate(1/x^2, x, -M, N)",
        "limit(sqrt(x^2)/x + M, x, -oo)",
        "sum(abs(x), x, -3, 2)",
        "approx(rootsum(abs(x)^2, x, x^3 + M))",
        "approx(integrate(abs(x)^x, x, -M, -1/4), 6)",
    ];
    holds("free = C; assume(A); C == free", &[('C', calls), ('A', &["x > 0", "x > N", "x < -N", "is_integer(x)"])]);
    holds("integrate(x^x + a*M, x, 0, N) - integrate(t^t + a*M, t, 0, N) == 0", &[]);
    holds("subs(integrate(x^(a*x), x, 0, N), a = x) == integrate(t^(x*t), t, 0, N)", &[]);
}

#[test]
fn assumptions_chain() {
    let consequences: &[&str] = &[
        "a > 0",
        "abs(a) == a",
        "a^2 > b^2",
        "1/a < 1/b",
        "a + b > 2*N",
        "sqrt(a^2) > N",
        "limit(exp((b - a)*x), x, oo) == 0",
    ];
    holds("assume(a > b + M, b >= N); C", &[('C', consequences)]);
    holds("assume(x > M + N); (x - M)*(x - N)*(x^2 - x + 1) > 0 and x^2 - (M + N)*x > 0", &[]);
    holds("assume(is_integer(n), n > 0); n >= 1 and sin(K*pi*n) == 0 and is_integer(K*n)", &[('K', &["1", "2", "7"])]);
}

#[test]
fn a_value_may_be_complex_with_no_i_in_sight() {
    let complex: &[&str] =
        &["log(x)", "asin(x - 1)", "x^x", "x + (-1)^(1/3)", "sqrt(x) + M", "acosh(x)", "x^(1/3)*log(x)"];
    let slope = "h = 10^-12; f = F(U); at(t) = subs(f, x = t); p = -N - 1/7; near(subs(diff(f, x), x = p), (at(p + h) - at(p))/h)";
    holds(slope, &[('F', &["abs", "sign", "re", "im", "arg", "conjugate"]), ('U', complex)]);
    holds(
        "u = subs(U, x = -N - 1/7); near(re(u) + I*im(u), abs(u)*exp(I*arg(u))) and near(u*conjugate(u), abs(u)^2)",
        &[('U', complex)],
    );
}

#[test]
fn limits_and_series_see_complex_values_and_the_sides_of_cuts() {
    let arguments: &[&str] =
        &["-M + I*x", "-M - I*x^3", "x - M - 1 + x^2 - I*x^5", "1/x - I", "I*(M + 1) + x", "M + 1 - I*x"];
    let functions: &[&str] = &["log", "sqrt", "abs", "arg", "asin", "atan", "acosh"];
    let choices = [('F', functions), ('U', arguments)];
    holds(
        r#"f = F(U)/abs(F(U)); near(limit(f, x, 0, side: "left"), subs(f, x = -10^-12)) or abs(subs(U, x = 1/10^9)) > 10^6"#,
        &choices,
    );
    check("f = F(U); s = truncate(series(f, x, 0), 3); near(subs(s, x = 1/10^4), subs(f, x = 1/10^4))", &choices, true);
    holds("limit((abs(x + M*I) - x)*x, x, oo) == M^2/2", &[]);
}

#[test]
fn what_is_zero_in_disguise_or_on_a_range_divides_nothing() {
    let zeros: &[&str] = &[
        "(sin(a)^2 + cos(a)^2 - 1)",
        "(log(6) - log(2) - log(3))",
        "(cosh(a) - sinh(a) - exp(-a))",
        "(sin(2*a) - 2*sin(a)*cos(a))",
    ];
    holds("gcd((x - M + Z)*(x + 9), (x - M)*(x + 10)) == gcd(x - M, x - M)", &[('Z', zeros)]);
    holds("subs(apart(1/((x - M)*(x - M + Z)), x), a = 1) == 1/(x - M)^2", &[('Z', zeros)]);
    holds("sqfree_factors((x - M)*(x - M + Z))[1][2] == 2", &[('Z', zeros)]);
    let zero_at_a_half: &[&str] =
        &["(abs(a) - a)", "floor(a)", "(atan(tan(a)) - a)", "(sqrt(a^4 + a^2) - a*sqrt(a^2 + 1))", "min(a, 0)"];
    let calls: &[&str] = &[
        "limit(sin(R*x + x^2)/(R*x + M*x^2), x, 0)",
        "limit(R^2*x + M, x, oo)",
        "coeff(series(x/(R + M*x), x), 0)",
        "solve(R*x^2 + x = M, x)",
        "divmod(x^2, R*x + M, x)",
        "integrate(cos(R*x), x, 0, M)",
    ];
    check(
        "general = subs(C, a = 1/2); a = 1/2; general == C or string(general)[1] == \"i\"",
        &[('C', calls), ('R', zero_at_a_half)],
        true,
    );
}

#[test]
fn ends_and_poles_are_placed_by_certified_values() {
    let ends: &[&str] = &["Ei(N)", "Si(N)", "erf(10)", "gamma(N + 1/5)", "polylog(2, -N)", "fresnels(N)"];
    holds("integrate(sec(x)^2, x, P, P + 4) == oo", &[('P', ends)]);
    holds(
        "integrate(1/(x - P)^2, x, P - 10^-30, 99) == oo and integrate(1/(x - P)^2, x, P + 10^-30, oo) == 10^30",
        &[('P', ends)],
    );
    holds("integrate((exp(x) + 1)/(exp(x) + x - M - 2)^2, x, 0, 9) == oo", &[]);
}

#[test]
fn an_antiderivative_does_not_jump_with_its_integrand() {
    let integrands: &[&str] = &[
        "floor(x)",
        "x*floor(2*x + 1/3)",
        "floor(N - x)^2",
        "2^floor(x)",
        "sin(floor(x))",
        "floor(exp(x/3))",
        "max(x, M)*x",
        "min(x^2, M)",
        "piecewise([x, x < M], [1/x, x < 6], N)",
        "abs(x - M)*sign(x)",
        "sin(abs(x))",
        "sin(x)*sqrt(1 + cos(x + 1))",
        "floor(x) + abs(x^2 - M)",
        "abs(sin(x))*cos(x + 1)",
    ];
    holds(
        "h = integrate(F, x); near(subs(h, x = 13/2) - subs(h, x = -N - 1/9), integrate(F, x, -N - 1/9, 13/2))",
        &[('F', integrands)],
    );
    holds(
        "h = integrate(F, x); near(subs(h, x = M) - subs(h, x = 0), integrate(F, x, 0, M))",
        &[('F', &["abs(sin(x))", "abs(sin(2*x))*cos(x)^2", "floor(x)", "x*sign(x)"])],
    );
    check("subs(diff(integrate(F(t - x), t, 0, M + 1), x), x = 1/3) != 0", &[('F', &["sign", "floor"])], true);
}

#[test]
fn quadrature_misses_no_narrow_peak() {
    let peaks: &[&str] = &["exp(-10^6*(x - N - 1)^2)*1000/sqrt(pi)", "10^-5/(pi*((x - N - 1)^2 + 10^-10))"];
    // The unknown function keeps the integral from being worked out.
    let program =
        r#"g = abstract("g"); abs(approx(subs(integrate(g(x), x, 0, 10 + 90*M), g(x) = P + exp(-x)), 6) - 2) < 10^-4"#;
    holds(program, &[('P', peaks)]);
}

#[test]
fn substitution_reaches_derivatives() {
    let program =
        r#"f = abstract("f"); g(t) = subs(U, x = t); subs(diff(f(V)*f(x), x, K), f(x) = U) == diff(g(V)*U, x, K)"#;
    holds(program, &[('U', &["sin(M*x)", "(x^3 + a)", "exp(x)/x"]), ('V', &["x", "N*x", "x^2"]), ('K', &["1", "2"])]);
}

#[test]
fn the_name_of_every_function_is_a_symbol_until_it_is_called() {
    let names: &[&str] = &["re", "im", "arg", "conjugate", "piecewise", "gamma", "max", "factorial", "length"];
    holds("diff(S^2*M, S) == 2*M*S and solve(N*S = 1, S) == [1/N] and string(S) == \"S\"", &[('S', names)]);
    holds(
        "f = F + 1 - 1; map(f, [3]) == [F(3)] and (3 |> f) == F(3)",
        &[('F', &["re", "arg", "gamma", "factorial", "ln"])],
    );
}
