use std::rc::Rc;

use super::Stream;
use crate::budget;
use crate::expr::{Expr, Symbol};
use crate::number::{Integer, Random, Rational};

/// An infinite stream of one of several textures, which starts with `head`.
fn random_stream(random: &mut Random, head: &[i64]) -> Stream {
    let (seed, texture, head) = (random.next_u64(), random.below(5), head.to_vec());
    Stream::generated(move |index| {
        let mut random = Random::new(seed ^ index as u64);
        let numerator = Integer::from(random.range(-9, 9));
        Ok(match texture {
            _ if index < head.len() => head[index].into(),
            0 => numerator.into(),
            1 => Rational::new(numerator, random.range(1, 12).into()).into(),
            2 => Rational::new(numerator, Integer::factorial(index as u64)).into(),
            3 if index % 2 == 1 => Rational::new(numerator, Integer::from(index)).into(),
            4 if index % 19 == 3 => numerator.into(),
            _ => Expr::zero(),
        })
    })
}

fn first(stream: &Stream, count: usize) -> Vec<Expr> {
    stream.force(count).unwrap();
    (0..count).map(|index| stream.at(index)).collect()
}

fn one_by_one(stream: &Stream, count: usize) -> Vec<Expr> {
    (0..count).map(|index| stream.get(index).unwrap()).collect()
}

fn schoolbook(a: &[Expr], b: &[Expr]) -> Vec<Expr> {
    (0..a.len()).map(|n| Expr::sum((0..=n).map(|k| &a[k] * &b[n - k])).expand()).collect()
}

fn z() -> Stream {
    Stream::polynomial(vec![Expr::zero(), Expr::one()])
}

#[test]
fn relaxed_and_whole_products_agree_with_the_schoolbook() {
    let mut random = Random::new(1);
    for round in 0..16 {
        let a = random_stream(&mut random, &[0; 3][..round % 4]);
        let b = if round % 5 == 0 { a.clone() } else { random_stream(&mut random, &[]) };
        let b = if round % 3 == 1 { Stream::polynomial(first(&b, 5 * round)) } else { b };
        let expected = schoolbook(&first(&a, 140), &first(&b, 140));
        assert_eq!(first(&a.multiply(&b), 140), expected);
        assert_eq!(one_by_one(&b.multiply(&a), 140), expected);
    }
}

#[test]
fn a_product_may_turn_symbolic_at_any_order() {
    let mut random = Random::new(2);
    let late = Stream::constant(Symbol::new("a").into()).spread(1, 37);
    let (a, b) = (random_stream(&mut random, &[1]).add(&late), random_stream(&mut random, &[2]));
    assert_eq!(one_by_one(&a.multiply(&b), 45), schoolbook(&first(&a, 45), &first(&b, 45)));
    assert_eq!(first(&b.divide(&a).multiply(&a), 45), first(&b, 45));
}

#[test]
fn the_ring_laws_hold() {
    let mut random = Random::new(3);
    for _ in 0..10 {
        let [a, b, c] = [&[][..], &[], &[3]].map(|head| random_stream(&mut random, head));
        let same = |left: Stream, right: Stream| assert_eq!(first(&left, 70), one_by_one(&right, 70));
        same(a.multiply(&b).multiply(&c), a.multiply(&b.multiply(&c)));
        same(a.multiply(&b.add(&c)), b.multiply(&a).add(&c.multiply(&a)));
        same(a.multiply(&b).derivative(), a.derivative().multiply(&b).add(&a.multiply(&b.derivative())));
        same(a.divide(&c).multiply(&c), a.clone());
    }
}

#[test]
fn reversion_undoes_composition() {
    let mut random = Random::new(4);
    for slope in [1, -1, 2, 3, -5] {
        let f = random_stream(&mut random, &[0, slope]);
        assert_eq!(first(&f.compose(&f.revert()), 35), first(&z(), 35));
        assert_eq!(one_by_one(&f.revert().compose(&f), 35), first(&z(), 35));
    }
}

#[test]
fn exp_undoes_log() {
    let mut random = Random::new(5);
    for _ in 0..6 {
        let f = random_stream(&mut random, &[0]);
        let round_trip = Stream::exponential().compose(&Stream::logarithm().compose(&f));
        assert_eq!(first(&round_trip, 50)[1..], first(&f, 50)[1..]);
    }
}

#[test]
fn both_methods_of_composition_and_of_powers_agree() {
    let mut random = Random::new(6);
    let third = Expr::ratio(-1, 3);
    let sine = Stream::oscillator(-1, Expr::zero(), Expr::one());
    let quotient = sine.divide(&Stream::exponential().spread(2, 0)).spread(1, 2);
    for outer in [sine, quotient, Stream::riccati(1, 1, Expr::one()), Stream::binomial(&third)] {
        let (inner, opaque) = (random_stream(&mut random, &[0]), outer.map(|_, c| Ok(c)));
        assert_eq!(first(&outer.compose(&inner), 40), first(&opaque.compose(&inner), 40));
    }
    let base = Stream::polynomial(first(&random_stream(&mut random, &[1, 2, -3]), 9));
    let dense = base.add(&Stream::generated(|_| Ok(Expr::zero())));
    assert_eq!(first(&base.power(&third), 60), first(&dense.power(&third), 60));
}

/// A stream with every kind of cache in it.
fn tangle(seed: u64) -> Stream {
    let mut random = Random::new(seed);
    let [a, b] = [&[0, 1][..], &[1]].map(|head| random_stream(&mut random, head));
    let recursive = Stream::fixed_point(|own| b.add(&own.multiply(own).multiply(&a)));
    recursive.divide(&b).multiply(&a.revert()).add(&b.compose(&a))
}

#[test]
fn neither_the_order_of_access_nor_interruption_changes_a_coefficient() {
    let mut random = Random::new(7);
    for seed in 0..3 {
        let (expected, stream) = (first(&tangle(seed), 70), tangle(seed));
        for round in 0..60 {
            let index = random.below(10 + round) as usize;
            if let Some(value) = budget::attempt(random.below(20_000), || stream.get(index).unwrap()) {
                assert_eq!(value, expected[index]);
            }
        }
        assert_eq!(first(&stream, 70), expected);
    }
}

#[test]
fn a_recursive_stream_is_freed_with_its_last_holder() {
    let witness = Rc::new(());
    let held = witness.clone();
    let source = Stream::generated(move |index| Ok(Expr::from((index * Rc::strong_count(&held)) as i64)));
    let stream = Stream::fixed_point(|own| source.add(&Stream::exponential().compose(own).spread(1, 1)));
    stream.force(20).unwrap();
    assert_eq!(Rc::strong_count(&witness), 2);
    drop((stream, source));
    assert_eq!(Rc::strong_count(&witness), 1);
}

#[test]
fn a_long_chain_is_freed_without_recursion() {
    let root = Stream::exponential();
    drop((0..300_000).fold(root.clone(), |stream, _| stream.integral()));
    assert_eq!(Rc::strong_count(&root.0), 1);
}
