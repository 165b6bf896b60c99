use super::*;
use crate::expr::testing::{formula, pick};
use crate::expr::{Symbol, Witness};
use crate::number::Random;

fn random_formula(random: &mut Random, depth: u32) -> Expr {
    let Some(depth) = depth.checked_sub(1) else {
        return pick(random, &["a", "a", "b", "a - b", "a + 1", "2 - a", "a^2", "1", "-2", "1/3", "pi"]);
    };
    let [u, v] = [(); 2].map(|()| random_formula(random, depth));
    let functions: Vec<Function> = Function::all().filter(|function| !function.is_special()).collect();
    match random.below(8) {
        0 | 1 => u + v,
        2 => u * v,
        3 => u - v,
        4 => u.pow(&pick(random, &["2", "3", "-1", "1/2", "-1/3", "b"])),
        5 => u.exp(),
        _ => {
            let function = functions[random.below(functions.len() as u64) as usize];
            Expr::call(function, [u, v][..*function.arity().start()].to_vec())
        }
    }
}

fn random_facts(random: &mut Random) -> Vec<Fact> {
    let relations = [Signs::POSITIVE, Signs::NEGATIVE, Signs::NONNEGATIVE, Signs::NONZERO];
    let count = random.below(4);
    let mut fact = |_| {
        Fact::new(
            pick(random, &["a", "b", "a - b", "a - 1", "a + 2*b - 3", "a^2 - 2", "a*b"]),
            relations[random.below(4) as usize],
        )
    };
    (0..count).map(&mut fact).collect()
}

#[test]
fn every_value_has_one_of_the_signs_that_are_said_to_be_possible() {
    let (mut random, mut decided) = (Random::new(1), 0);
    for round in 0..1500 {
        let (f, facts) = (random_formula(&mut random, 1 + round % 3), random_facts(&mut random));
        Assumptions::supposing(&facts, || {
            let signs = f.refresh().possible_signs();
            decided += usize::from(!f.is_constant() && signs.is_single());
            for witness in Witness::draw(&["a", "b"].map(Symbol::new), 6, round.into()) {
                let found = Signs::of_ball(&f.enclose(&witness.point(128)));
                assert!(signs.allows(found) || f.is_undefined(), "{f} under {facts:?} at {:?}", witness.0);
            }
        });
    }
    assert!(decided > 150, "only {decided} were decided");
}

#[test]
fn a_formula_that_is_rarely_zero_is_not_zero_at_generic_points() {
    let (mut random, mut rare) = (Random::new(2), 0);
    for round in 0..500 {
        // Two formulas that agree for large positive values, and so perhaps on a range only.
        let f = random_formula(&mut random, 2);
        let large = [Fact::new(formula("a - b - 1"), Signs::POSITIVE), Fact::new(formula("b - 3"), Signs::POSITIVE)];
        let other = if round % 2 == 0 {
            Assumptions::supposing(&large, || f.refresh()).unwrap()
        } else {
            random_formula(&mut random, 1)
        };
        let difference = f - other;
        if difference.is_undefined() || difference.is_constant() || difference.is_generically_zero() != Ok(false) {
            continue;
        }
        rare += 1;
        for (a, b) in [(937, 401), (-937, 401), (53, -71), (-53, -271)] {
            let witness =
                Witness(vec![(Symbol::new("a"), Rational::ratio(a, 101)), (Symbol::new("b"), Rational::ratio(b, 103))]);
            let value = difference.enclose(&witness.point(1024));
            assert!(value.is_nonzero() || !value.is_finite(), "{difference} at {a}/101, {b}/103");
        }
    }
    assert!(rare > 80, "only {rare} were rarely zero");
}
