//! Values for symbols that the assumptions allow.

use super::Point;
use crate::budget;
use crate::expr::{Assumptions, Domain, Expr, Fact, Signs, Span, Symbol};
use crate::number::{Random, Rational};

const DRAWS: usize = 12;
const PRECISION: u32 = 128;

/// A value for each of some symbols.
#[derive(Clone)]
pub struct Witness(pub Vec<(Symbol, Rational)>);

impl Witness {
    /// Up to `count` for `symbols`, and for those that the assumptions tie to them. They look
    /// unrelated and grow. The first is positive and the second negative, as far as that is allowed.
    pub fn draw(symbols: &[Symbol], count: usize, seed: u64) -> impl Iterator<Item = Self> + use<> {
        let facts = Assumptions::about(symbols);
        let tied = facts.iter().flat_map(|fact| fact.formula.symbols());
        let symbols: std::collections::BTreeSet<Symbol> = tied.chain(symbols.iter().cloned()).collect();
        let spans: Vec<(Symbol, Span)> = symbols.into_iter().map(|own| (own.clone(), Span::of_symbol(&own))).collect();
        let mut random = Random::new(seed);
        (0..if spans.is_empty() { 1 } else { count }).filter_map(move |round| {
            budget::tick();
            let mut attempt = |retry: usize| {
                let draw = |(symbol, span): &(Symbol, Span)| {
                    (symbol.clone(), value(symbol, span, round, retry > 0, &mut random))
                };
                Some(Self(spans.iter().map(draw).collect())).filter(|witness| witness.satisfies(&facts))
            };
            (0..DRAWS).find_map(&mut attempt)
        })
    }

    /// Whether the facts are certain to hold here.
    pub fn satisfies(&self, facts: &[Fact]) -> bool {
        let point = self.point(PRECISION);
        facts.iter().all(|fact| Signs::of_ball(&fact.formula.enclose(&point)).is_within(fact.signs))
    }

    pub fn point(&self, precision: u32) -> Point {
        Point::rational(precision, &self.0)
    }

    pub fn put_into(&self, formula: &Expr) -> Expr {
        formula
            .subs_all(&self.0.iter().map(|(symbol, value)| (symbol.into(), value.clone().into())).collect::<Vec<_>>())
    }
}

fn value(symbol: &Symbol, span: &Span, round: usize, has_any_sign: bool, random: &mut Random) -> Rational {
    let size = Rational::ratio(random.range(1, 97 << (round / 4).min(40)), 29);
    let is_negative = if has_any_sign || round % 4 > 1 { random.below(2) == 0 } else { round % 4 == 1 };
    let signed = if is_negative { -&size } else { size.clone() };
    let is_inside =
        span.low.finite().is_none_or(|low| *low < signed) && span.high.finite().is_none_or(|high| signed < *high);
    let value = match (span.low.finite(), span.high.finite()) {
        _ if is_inside => signed,
        (Some(low), Some(high)) => low + (high - low) * Rational::ratio(random.range(1, 28), 29),
        (Some(low), None) => low + size,
        (None, high) => high.map_or(signed, |high| high - size),
    };
    if Assumptions::domain(symbol) == Domain::Integer { (value + Rational::ratio(1, 2)).floor().into() } else { value }
}
