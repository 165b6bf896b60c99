//! Makes exercises: random numbers go into a pattern, and the result is kept only if the solver
//! really takes the wanted method on it.

use super::Language;
use super::factoring::{Method, Route, Rules, factor_count, route};
use super::written::{Power, Sum, Term, read};
use crate::budget;
use crate::error::{Error, ErrorKind, Result};
use crate::number::Random;

/// Each level up to this one has its own patterns; past it only the numbers grow.
pub const GRADES: u32 = 4;
pub const HIGHEST_LEVEL: u32 = 9;
/// The methods up to grouping, which are all that the first grade of mixed practice takes.
const EASY_METHODS: usize = 5;
const MOST_DRAWS: usize = 5_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Topic {
    /// The first step takes this method, and no step takes one that is taught later.
    Method(Method),
    /// By level: one method on an easy case, one on a hard case, two methods, or more.
    Mixed,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// It may hold brackets that the language would simplify away.
    Written,
    /// It stays as it is when it becomes a formula.
    Canonical,
}

/// The patterns of each level, in school notation. One that starts with `=` is multiplied out.
/// Capitals are drawn at random: A to D of either sign, P and Q positive, K and L above 1;
/// S and T small and of either sign, U and V 2 or 3, M and N from 1 to 3.
fn patterns(method: Method) -> [&'static [&'static str]; GRADES as usize] {
    match method {
        Method::CommonFactor => [
            &["=K(Px + A)", "=Kx(x + A)", "=x^M(Px + A)"],
            &["=Kx^My(Px + Ay)", "=Kxy(Px + Ay + 1)", "=Kx^M(x^2 + Ax + B)"],
            &["(x + A)(Px + B) + C(x + A)", "(Kx + A)(x + B) + (Kx + A)(Px + C)", "(x + A)(Px + B) - (x + A)"],
            &["(x - P)(Kx + A) + (P - x)(x + B)", "K(P - x)^2 + A(x - P)(x + B)", "Kx(x - y) + Ay(y - x)"],
        ],
        Method::Identity => [
            &["=(x - P)(x + P)", "=(x + A)^2", "=(Kx - 1)(Kx + 1)"],
            &["=(Kx - Py)(Kx + Py)", "=(Kx + A)^2", "=(Ux^M + Ay)^2"],
            &["=(Ux)^3 + S^3", "=x^3 + (Sy)^3", "=(x + S)^3", "(Kx + A)^2 - P^2"],
            &["(Kx + A)^2 - (x + B)^2", "=(Ux + Sy)^3", "=(x + Sy + T)^2", "=(Ux)^4 - (Sy)^4", "K^2(x + y)^2 - (Py)^2"],
        ],
        Method::Quotient => [
            &["=x^5 + S^5", "=x^5 + (Sy)^5", "=(xy)^5 + S^5"],
            &["=(Ux)^5 + S^5", "=x^7 + S^7", "=(Ux)^5 + y^5"],
            &["=(Ux)^5 + (Sy)^5", "=x^7 + (Sy)^7", "=x^10 + U^5"],
            &["=(Ux^2)^5 + (Sy)^5", "=(2x)^7 + (Sy)^7", "=(Uxy)^5 + S^5", "=x^10 + (Uy^2)^5"],
        ],
        Method::Trinomial => [
            &["=(x + P)(x + Q)", "=(x - P)(x - Q)"],
            &["=(x + P)(x - Q)", "=(x + Ay)(x + By)"],
            &["=(Ux + A)(x + B)", "=(Ux + A)(Vx + B)"],
            &["=(x^2 + A)(Ux^2 + B)", "=(x^2 - S^2)(x^2 + A)", "=(x^3 + S^3)(x^3 + B)", "=(Uxy + A)(xy + B)"],
        ],
        Method::Grouping => [
            &["=(x + A)(y + B)", "=(x + A)(x^2 + P)"],
            &["=(Kx + A)(Ly + B)", "=(Ux + A)(x^2 - S^2)", "=(x + Ay)(Kx + B)"],
            &["=(x + S)^2 - (Uy)^2", "=(x + Sy)^2 - P^2", "=(x + Sy)(x - Sy + A)"],
            &["=(Ux)^2 - (y + A)^2", "=(x + A)(x^3 + S^3)", "=(x + S)(x^2 - Sx + S^2 + Ay)", "=(x + A)(x^2 + Sy + B)"],
        ],
        Method::Artifice => [
            &["=(x^2 + P)^2 - (Sx)^2"],
            &["=(x^2 + Sy^2)^2 - (Txy)^2", "=x^4 + 4(Sy)^4", "=(Ux^2 + A)^2 - (Sx)^2"],
            &["=(x + S)(x^2 - Sx + A)", "=(x + S)(x^2 + Ax - SA)"],
            &["=(x + A)^2 - (y + B)^2", "=(x^2 + Sx + T)^2", "=(Ux^2 + Sy^2)^2 - (Txy)^2", "=(x + S)^3 + T^3"],
        ],
        Method::Roots => [
            &["=(x + S)(x + T)(x + A)"],
            &["=(x + S)(x^2 + Ax + B)", "=(x + A)(x + B)(x + C)"],
            &["=(Ux + S)(x + A)(x + B)", "=(x + S)(x + T)(x^2 - (S + T)x + A)"],
            &["=(Ux + S)(x^2 + Ax + B)", "=(x + S)(x + T)(Ux + A)(x + B)"],
        ],
        Method::Expand | Method::Algorithm => [
            &["x(x + A + B) + AB", "(x + A)(x - A) + A^2 - P^2"],
            &["(x + C)(x + A + B - C) + AB - C(A + B - C)", "(x + A)^2 + (B - A)x + A(B - A)"],
            &["(Ux + A)(x + S) - (x + B)(x + T)", "(x + A)^2 + (x + S)(x + B)"],
            &[
                "x(x^2 + Ax + B) + AB",
                "x(y + B) + A(y + S) + A(B - S)",
                "x(x - Ay) + y(Ax - P^2y)",
                "(x + S)(x + A) + Tx^3",
            ],
        ],
    }
}

/// The exercise with its solution. The same arguments always give the same one.
pub fn exercise(topic: Topic, level: u32, seed: u64, form: Form, say: Language) -> Result<Route> {
    let mut random = Random::new(Random::new(seed).next_u64() ^ u64::from(level));
    for _ in 0..MOST_DRAWS {
        budget::poll();
        let drawn = draw(topic, level, &mut random)?;
        let problem = if form == Form::Canonical { Sum::from(&drawn.value()) } else { drawn };
        if problem.terms.len() > 1 && !problem.has_like_terms() {
            let solution = route(&problem, Rules::school(say))?;
            if suits(&solution, topic, level) {
                return Ok(solution);
            }
        }
    }
    Err(Error::new(ErrorKind::Limit, "no exercise of this kind was found"))
}

fn draw(topic: Topic, level: u32, random: &mut Random) -> Result<Sum> {
    let grade = level.min(GRADES);
    let (method, row) = match topic {
        Topic::Method(method) => (method, grade),
        Topic::Mixed if grade == 1 => (*pick(&Method::SCHOOL[..EASY_METHODS], random), 1),
        Topic::Mixed => (*pick(&Method::SCHOOL, random), random.range(2, 4) as u32),
    };
    let pattern = *pick(patterns(method)[row as usize - 1], random);
    let multiplier = if topic == Topic::Mixed && grade > 2 { *pick(&["", "U", "x", "Ux"], random) } else { "" };
    Ok(match pattern.strip_prefix('=') {
        Some(product) => Sum::from(&filled(&format!("{multiplier}({product})"), level, random)?.value().expand()),
        None => with_numbers_added(&filled(pattern, level, random)?),
    })
}

fn pick<'a, T>(choices: &'a [T], random: &mut Random) -> &'a T {
    &choices[random.below(choices.len() as u64) as usize]
}

fn filled(pattern: &str, level: u32, random: &mut Random) -> Result<Sum> {
    let (large, small) = (4 + i64::from(level), 3 + i64::from(level) / 4);
    let [x, y] = if pattern.contains('y') { *pick(&[['x', 'y'], ['a', 'b']], random) } else { ['x', 'y'] };
    let mut text = pattern.replace('x', &x.to_string()).replace('y', &y.to_string());
    for capital in "ABCDPQKLSTUVMN".chars() {
        let sign = if "ABCDST".contains(capital) { *pick(&[1, -1], random) } else { 1 };
        let size = match capital {
            'A'..='D' => random.range(1, large),
            'P' | 'Q' => random.range(1, large + 3),
            'K' | 'L' => random.range(2, large),
            'S' | 'T' => random.range(1, small),
            'U' | 'V' => random.range(2, 3),
            _ => random.range(1, 3),
        };
        text = text.replace(capital, &format!("({})", sign * size));
    }
    read(&text, Language::English)
}

/// Works out the arithmetic that a pattern leaves, as in `x + 2 + 3`.
fn with_numbers_added(sum: &Sum) -> Sum {
    let factor = |power: &Power| match power.bracket() {
        Some(bracket) => Term::from(with_numbers_added(&bracket.sum)).pow(power.exponent),
        None => power.clone().into(),
    };
    Sum::new(sum.terms.iter().map(|term| Term::product(term.powers.iter().map(factor)).scaled(&term.coefficient)))
        .collected()
}

fn suits(solution: &Route, topic: Topic, level: u32) -> bool {
    let used: Vec<Method> = Method::SCHOOL.into_iter().filter(|method| solution.uses(*method)).collect();
    let has_factors = factor_count(&solution.start) > 1 || used == [Method::CommonFactor];
    if solution.uses(Method::Algorithm) || !has_factors || solution.result().terms.len() != 1 {
        return false;
    }
    match topic {
        Topic::Method(method) => solution.steps[0].method == method && used.last() == Some(&method),
        Topic::Mixed if level <= 2 => used.len() == 1 && (level == 2 || solution.steps.len() == 1),
        Topic::Mixed if level == 3 => used.len() == 2,
        Topic::Mixed => used.len() > 2,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tutor::diagnosis::{Verdict, diagnose};
    use crate::tutor::written::school_notation;

    const SAY: Language = Language::English;

    #[test]
    fn a_thousand_exercises_take_their_method_and_no_right_line_is_called_a_mistake() {
        let mut distinct = std::collections::HashSet::new();
        for seed in 0..1_000 {
            let (method, level) = (Method::SCHOOL[seed % 8], (seed / 8 % 4) as u32 + 1);
            let form = if seed / 32 % 2 == 0 { Form::Written } else { Form::Canonical };
            let text = exercise(Topic::Method(method), level, seed as u64, form, SAY).unwrap().start.to_string();
            let solution = route(&read(&text, SAY).unwrap(), Rules::school(SAY)).unwrap();
            assert_eq!(solution.steps[0].method, method, "{text}");
            assert!(!solution.uses(Method::Algorithm), "{text}");
            let mut before = &solution.start;
            for line in solution.lines() {
                let verdict = diagnose(before, &school_notation(&line.to_string()), SAY).unwrap().verdict;
                assert!(!matches!(verdict, Verdict::Mistaken(_)), "{before} to {line}: {}", verdict.code());
                assert!(!std::ptr::eq(line, solution.result()) || matches!(verdict, Verdict::Done(_)), "{line}");
                before = line;
            }
            distinct.insert(text);
        }
        assert!(distinct.len() > 800, "only {} differ", distinct.len());
    }

    #[test]
    fn mixed_grades_take_one_one_two_and_more_methods() {
        for seed in 0..40 {
            let level = seed % 4 + 1;
            let solution = exercise(Topic::Mixed, level, seed.into(), Form::Written, SAY).unwrap();
            let used = Method::SCHOOL.into_iter().filter(|method| solution.uses(*method)).count();
            assert_eq!(used.min(3), [1, 1, 2, 3][level as usize - 1], "{}", solution.start);
        }
    }

    #[test]
    fn the_highest_level_has_exercises_for_every_method() {
        for method in Method::SCHOOL {
            assert!(exercise(Topic::Method(method), HIGHEST_LEVEL, 1, Form::Canonical, SAY).unwrap().uses(method));
        }
    }
}
