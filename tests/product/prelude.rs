//! Seeded properties of the prelude's mathematics, and of matching.

use hermite::Session;

use crate::dice::Dice;
use crate::transcripts::assert_none;

const SMALL: &[&str] = &["0", "0", "1", "1", "(-1)", "2", "(-2)", "3"];
const COUNT: &[&str] = &["1", "2", "3", "4", "5", "6", "12", "35", "64"];
const ANGLE: &[&str] = &["x", "y", "2x", "3y", "x + y", "x - 2y", "4x + 1", "x/2"];
const WAVE: &[&str] = &["sin", "cos", "sinh", "cosh"];

/// Each `S`, `N`, `A` and `W` is drawn afresh: a small integer, a positive one, an angle, a sine or its kin.
/// Each `P` is one of `parts`. The program must end with `true`.
fn holds(rounds: usize, template: &str, parts: &[&str]) {
    let run = |session: &mut Session| {
        let (mut dice, mut wrong) = (Dice(template.len() as u64), Vec::new());
        for _ in 0..rounds {
            let mut drawn = |letter| match letter {
                'S' => dice.pick(SMALL).to_owned(),
                'N' => dice.pick(COUNT).to_owned(),
                'A' => dice.pick(ANGLE).to_owned(),
                'W' => dice.pick(WAVE).to_owned(),
                'P' => dice.pick(parts).to_owned(),
                other => other.to_string(),
            };
            let program: String = template.chars().map(&mut drawn).collect();
            match session.run(&program).map(|outputs| outputs.last().unwrap().plain().to_owned()) {
                Ok(last) if last == "true" => {}
                other => wrong.push(format!("{program} gives {other:?}")),
            }
        }
        wrong
    };
    assert_none(&Session::with(run).unwrap());
}

/// A matrix `m` with small eigenvalues, often repeated, and with blocks of any size.
const DISGUISED: &str = "q = [[1, 0, 0, 0], [S, 1, 0, 0], [S, S, 1, 0], [S, S, S, 1]]; q = q*transpose(q)
    m = q*[[S, S, 0, S], [0, S, S, 0], [0, 0, S, S], [0, 0, 0, S]]*q^-1";

#[test]
fn an_inverse_undoes_its_matrix_and_a_null_space_fills_what_the_rank_leaves() {
    let entries = ["0", "1", "a", "a*b", "(1/a)", "sqrt(2)", "I", "cos(b)"];
    holds(30, "m = [[P, P, S], [P, S, P], [S, P, P]]; det(m) == 0 or m*inverse(m) == identity(3)", &entries);
    let program = "m = [[P, S], [S, P], [P, P]]*[[P, S, S, P], [S, P, S, S]]; v = nullspace(m)
        length(v) == 4 - rank(m) and rank(v) == length(v) and all(w -> m*w == [0, 0, 0], v)";
    holds(30, program, &entries);
}

#[test]
fn jordans_form_is_similar_to_its_matrix_and_has_a_block_for_each_eigenvector() {
    let check = "[p, j] = jordan(m); ones = sum(map(k -> j[k][k + 1], 1..3))
        blocks = sum(map([_, vectors] -> length(vectors), eigenvectors(m)))
        m == p*j*p^-1 and ones + blocks == 4 and map(k -> j[k][k], 1..4) == eigenvalues(m)";
    holds(40, &format!("{DISGUISED}; {check}"), &[]);
}

#[test]
fn the_exponential_solves_its_equation_and_a_symbolic_power_is_the_product() {
    let check = "flow = matrix_exp(t*m); power = m^n
        diff(flow, t) == m*flow and subs(flow, t = 0) == m^0 and all(k -> subs(power, n = k) == m^k, 0..4)";
    holds(15, &format!("{DISGUISED}; {check}"), &[]);
    holds(30, &format!("m = [[S, S], [S, S]]; {check} and free_of(flow, I)"), &[]);
}

#[test]
fn the_integer_functions_agree_with_their_definitions() {
    holds(30, "n = N*N + S + 3; divisors(n) == filter(k -> mod(n, k) == 0, 1..n)", &[]);
    holds(30, "n = N*N + S + 3; totient(n) == length(filter(k -> gcd(n, k) == 1, 1..n))", &[]);
    holds(30, "n = N*N*N; moduli = [N, N, N]; crt(map(m -> mod(n, m), moduli), moduli) == mod(n, lcm(moduli))", &[]);
    holds(30, "n = N*S; fibonacci(n + 1) == fibonacci(n) + fibonacci(n - 1)", &[]);
    holds(10, "n = N; sum(map(k -> binomial(n + 1, k)*bernoulli(k), 0..n)) == 0", &[]);
    holds(30, "[a, n, m] = [N*S, N, N]; powmod(a, n, m) == mod(a^n, m)", &[]);
}

#[test]
fn pades_approximant_agrees_with_its_series() {
    let program = "[m, n] = [3 + S, 3 + S]; s = series(P, x); valuation(s - pade(s, m, n)) > m + n";
    holds(20, program, &["exp(x)", "exp(-2x)", "(1 + x)^(1/3)", "1 + log(1 + x)*sqrt(2)"]);
}

#[test]
fn shaping_keeps_the_value_and_reaches_its_shape() {
    let program = "f = W(A)*W(A) + S*P(A); g = trig_expand(f)
        g == f and rewrite(g, u -> match u { sin(_ + _) => 0, cos(2*_) => 0, tan(_ + _) => 0, _ => u }) == g";
    holds(30, program, &["sin", "tan", "cot", "tanh", "sec"]);
    let program = "f = P(A)^(S + 3)*P(A)^2 + P(A)*P(A); g = trig_reduce(f)
        g == f and rewrite(g, u -> match u { _^_ => 0, sin(_)*cos(_)*c? => 0, _ => u }) == g";
    holds(30, program, &["sin", "cos"]);
    holds(30, "f = (P + P + S)^2*(P + S); collect(f, x) == f", &["x", "a*x", "b/x", "sin(x)", "a"]);
}

#[test]
fn logarithms_keep_their_value_where_the_arguments_are_negative() {
    let program = "assume(a > 0); f = S*log(P*P) + S*log(P) + log(P/P)/2
        at(g) = subs(g, a = 3, x = -2, y = -5)
        all(g -> abs(at(g - f)) < 10^-20, [log_expand(f), log_combine(f), log_combine(log_expand(f))])";
    holds(60, program, &["a", "x", "y", "x^2", "y^3", "2", "(-a)", "sqrt(x)", "a^x", "abs(x*y)", "(1/y)"]);
}

#[test]
fn what_a_pattern_binds_makes_up_the_formula() {
    let program = "f = P*P + S*P + P
        f == match f {
            c?*sin(u)^n? + u*k? + rest? => c*sin(u)^n + u*k + rest
            p/q - rest => p/q - rest
            a*b + c => a*b + c
            _ => f
        }";
    holds(100, program, &["x", "sin(x)", "sin(x*y)", "x*y", "(1/y)", "(x + 1)", "exp(-x)", "(-2/3)"]);
}
