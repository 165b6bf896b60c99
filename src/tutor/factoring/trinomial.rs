//! Trinomials of the second degree in some unknown: by sum and product, by the discriminant, and
//! by completing the square.

use super::truth::TrueFactors;
use super::{Ladder, Method, Move, Numbers, Rules, bracket, with_brackets_alike};
use crate::algebra::over_one_denominator;
use crate::expr::{Expr, Symbol, polynomial};
use crate::number::Rational;
use crate::tutor::written::{Base, Sum, Term};

/// `a*u^2 + b*u + c`, with real roots and a positive `a`.
struct Trinomial {
    ladder: Ladder,
    discriminant: Expr,
    /// The square root of the discriminant.
    spread: Expr,
}

pub(super) fn moves(sum: &Sum, rules: Rules) -> Vec<Move> {
    let (alike, _) = with_brackets_alike(sum, rules);
    let Some(trinomial) = Trinomial::of(&alike, rules) else {
        return written_in_a_letter(sum).and_then(|letter| in_letter(sum, &letter, rules)).into_iter().collect();
    };
    let [a, b, _] = trinomial.coefficients();
    let (by_discriminant, by_square) = (trinomial.by_discriminant(rules), trinomial.by_completing_the_square(rules));
    let moves = match trinomial.by_sum_and_product(rules) {
        Some(by_pair) if a.is_one() => vec![by_pair, by_discriminant, by_square],
        Some(by_pair) => vec![by_discriminant, by_pair, by_square],
        None if a.is_one() && (b / 2).as_integer().is_some() => vec![by_square, by_discriminant],
        None => vec![by_discriminant, by_square],
    };
    let ordered = trinomial.ladder.polynomial(&trinomial.ladder.coefficients);
    moves.into_iter().map(|own| own.after([ordered.clone()])).collect()
}

/// The discriminant, if the sum is a trinomial with rational coefficients.
pub(super) fn discriminant(sum: &Sum) -> Option<Rational> {
    let ladder = Ladder::finest(sum, Numbers::Rational)?;
    let [a, b, c] = <[Rational; 3]>::try_from(ladder.rational_coefficients()?).ok()?;
    (!b.is_zero()).then(|| &b * &b - a * c * Rational::from(4))
}

impl Trinomial {
    fn of(sum: &Sum, rules: Rules) -> Option<Self> {
        let ladder = Ladder::of(sum, rules.numbers)?;
        let [a, b, c] = &ladder.coefficients[..] else {
            return None;
        };
        let has_fractions = !a.is_one() && !sum.content().is_integer();
        let discriminant = (b * b - a * c * 4).expand();
        let sign = discriminant.decide_sign()?;
        if a.decide_sign()?.is_lt() || has_fractions || sign.is_lt() || (sign.is_eq() && rules.allow(Method::Identity))
        {
            return None;
        }
        let spread = match rules.numbers {
            Numbers::Rational => Term::from(&discriminant).root(2)?.value(),
            Numbers::Real => discriminant.sqrt(),
        };
        Some(Self { ladder, discriminant, spread })
    }

    fn coefficients(&self) -> [&Expr; 3] {
        [0, 1, 2].map(|place| &self.ladder.coefficients[place])
    }

    fn roots(&self) -> [Expr; 2] {
        let [a, b, _] = self.coefficients();
        [1, -1].map(|sign| ((&self.spread * sign - b) / (a * 2)).expand())
    }

    fn with_roots(&self) -> Term {
        let factors = self.roots().map(|root| self.ladder.minus(&root));
        Term::from(self.coefficients()[0]).times(&Term::product(factors))
    }

    /// With the first coefficient shared out so as to clear the fractions, where it can.
    fn result(&self) -> Term {
        let a = self.coefficients()[0];
        match self.roots().each_ref().map(Expr::as_number) {
            [Some(first), Some(second)] if !a.is_one() => {
                let rest = a / Expr::from(first.denom() * second.denom());
                Term::from(&rest).times(&self.ladder.whole_factor(first)).times(&self.ladder.whole_factor(second))
            }
            _ => self.with_roots(),
        }
    }

    fn by_sum_and_product(&self, rules: Rules) -> Option<Move> {
        let ([a, b, c], say) = (self.coefficients(), rules.say);
        [a, b, &self.spread].iter().all(|part| part.as_number().is_some()).then_some(())?;
        let [m, n] = self.roots().map(|root| -root * a);
        let (product, unknown) = (a * c, self.ladder.variable());
        let clue = say.sum_and_product_clue(b, &product);
        let sentence = format!("{} {}", say.trinomial_in(&unknown), say.sum_and_product(&m, &n, b, &product));
        if a.is_one() {
            return Some(Move::new(Method::Trinomial, sentence, clue, self.result()));
        }
        let zero = Expr::zero();
        let halves = [[a, &m, &zero], [&zero, &n, c]].map(|half| self.ladder.polynomial(&half.map(Expr::clone)));
        let split = Sum::new(halves.iter().flat_map(|half| half.terms.clone()));
        let grouped = Sum::new(halves.iter().map(|half| {
            let factor = super::greatest_common_factor(half).abs();
            let factor = if half.terms[0].is_negative() { -&factor } else { factor };
            factor.times(&bracket(half.terms.iter().map(|term| term.over(&factor))))
        }));
        let sentence = format!("{sentence} {}", say.split_the_middle());
        Some(Move::new(Method::Trinomial, sentence, clue, self.result()).after([split, grouped]))
    }

    fn by_discriminant(&self, rules: Rules) -> Move {
        let ([a, b, c], say) = (self.coefficients(), rules.say);
        let [first, second] = self.roots().each_ref().map(over_one_denominator);
        let seen = say.trinomial_with(&self.ladder.variable(), a, b, c);
        let sentence = format!("{seen} {}", say.discriminant_gives(&self.discriminant, &first, &second));
        let clue = format!("{seen} {}", say.discriminant_clue());
        Move::new(Method::Trinomial, sentence, clue, self.result()).after([self.with_roots().into()])
    }

    fn by_completing_the_square(&self, rules: Rules) -> Move {
        let ([a, b, _], say) = (self.coefficients(), rules.say);
        let square = self.ladder.minus(&-(b / (a * 2))).pow(2);
        let excess = (&self.discriminant / (a * a * 4)).expand();
        let rest = Term::from(&excess).times(&self.ladder.partner.pow(2));
        let completed = Term::from(a).times(&bracket([square.clone(), -&rest]));
        let sentence = say.complete_the_square(&square, &rest);
        let working = [completed.into(), self.with_roots().into()];
        Move::new(Method::Trinomial, sentence, say.complete_the_square_clue(), self.result()).after(working)
    }
}

/// The letter in which three terms have the degrees 2, 1 and 0, as in `x^2 + (a + b)*x + a*b`.
fn written_in_a_letter(sum: &Sum) -> Option<Symbol> {
    sum.bases().into_iter().filter(|_| sum.terms.len() == 3).find_map(|base| {
        let Base::Atom(atom) = base else {
            return None;
        };
        let letter = atom.as_symbol()?;
        let has = |exponent| sum.terms.iter().any(|term| term.exponent_of(base) == exponent);
        let is_hidden = sum.terms.iter().flat_map(Term::brackets).any(|(inner, _)| inner.sum.value().contains(letter));
        ((0..3).all(has) && !is_hidden).then(|| letter.clone())
    })
}

/// Any sum of degree 2 in one letter, with the other letters in the coefficients.
pub(super) fn in_some_letter(sum: &Sum, rules: Rules) -> Option<Move> {
    sum.value().symbols().iter().find_map(|letter| in_letter(sum, letter, rules))
}

fn in_letter(sum: &Sum, letter: &Symbol, rules: Rules) -> Option<Move> {
    let (value, say) = (sum.value(), rules.say);
    let coefficient = |p: &Expr, power| polynomial::coefficient(p, letter, power).ok();
    if value.symbols().len() < 2 || polynomial::degree(&value, letter).ok()? != Some(2) {
        return None;
    }
    let truth = TrueFactors::of(&value);
    let [(first, 1), (second, 1)] = &truth.factors[..] else {
        return None;
    };
    let root = |factor: &Expr| {
        let slope = coefficient(factor, 1).filter(|slope| !slope.is_zero())?;
        Some((coefficient(factor, 0)?.negate_terms() / slope).distribute())
    };
    let (first, second) = (root(first)?, root(second)?);
    let [a, b, c] = [coefficient(&value, 2)?, coefficient(&value, 1)?, coefficient(&value, 0)?];
    let unknown = Term::from(&Expr::from(letter));
    let ordered = [(&a, 2), (&b, 1), (&c, 0)].map(|(part, power)| Term::from(part).times(&unknown.pow(power)));
    let (found, clue) = if a.is_one() {
        (say.sum_and_product(&first.negate_terms(), &second.negate_terms(), &b, &c), say.sum_and_product_clue(&b, &c))
    } else {
        let discriminant = TrueFactors::of(&(&b * &b - &a * &c * 4)).to_term();
        (say.discriminant_gives(&discriminant, &first, &second), say.discriminant_clue())
    };
    let seen = say.trinomial_with(letter, &a, &b, &c);
    let own = Move::new(Method::Trinomial, format!("{seen} {found}"), format!("{seen} {clue}"), truth.to_term());
    Some(own.after((sum.terms.len() > 3).then(|| Sum::new(ordered))))
}
