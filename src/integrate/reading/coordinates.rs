//! The coordinates in which an integrand may be read.

use super::{Reader, cancelled, over_first_term};
use crate::differential::{Amplitude, Base, Term, View, X, all_kernels};
use crate::expr::{Expr, Kind, Symbol};
use crate::integrate::angle::{Angle, Chart};
use crate::integrate::present;
use crate::integrate::shape::Shape;
use crate::number::Rational;
use crate::poly::field::Fraction;

impl Reader {
    /// In the product of powers of which the quotients of the terms of each sum are whole powers.
    pub(super) fn in_monomial(f: &Expr, x: &Symbol) -> Option<Self> {
        let (mut quotients, u) = (Vec::new(), Fraction::variable(X));
        collect_quotients(f, x, &mut quotients);
        let is_whole = |own: &Expr| own.base().as_symbol() == Some(x) && own.exponent().as_integer().is_some();
        if quotients.iter().all(is_whole) {
            return Some(Self::new(View::new(x), vec![(x.into(), u)], Expr::one(), Fraction::ONE));
        }
        let rate = |own: &Expr| present::shorten(&(own.diff(x) / own));
        let first = quotients.iter().min_by_key(|own| (own.exponent().looks_negative(), own.size()))?;
        let multiple = |own: &Expr| present::shorten(&(rate(own) / rate(first))).as_number().cloned();
        let multiples: Vec<Rational> = quotients.iter().map(multiple).collect::<Option<_>>()?;
        let step = multiples.iter().fold(Rational::ZERO, |step, own| step.gcd(own));
        let value = Expr::product(first.factors().iter().map(|own| own.base().pow(&own.exponent().scale_terms(&step))));
        let (mut view, mut leaves) = (View::in_terms_of(value.clone(), x), vec![(value.clone(), u.clone())]);
        for (quotient, multiple) in quotients.iter().zip(multiples) {
            let power = (multiple / &step).to_i64()?;
            let constant = Some(cancelled(&(quotient / value.powi(power)))).filter(|own| !own.contains(x))?;
            leaves.push((quotient.clone(), view.normal.fraction(&constant)? * u.pow(power)?));
        }
        Some(Self::new(view, leaves, rate(&value), u.recip()?))
    }

    pub(super) fn in_chart(angle: &Angle, chart: Chart, f: &Expr) -> Option<Self> {
        let (mut view, [sine, cosine, speed]) = chart.view(angle, f)?;
        let mut leaves = Vec::new();
        for call in all_kernels(f, &angle.x).into_iter().filter(|own| Shape::of_head(own, &angle.x) == angle.family()) {
            leaves.push((call.clone(), view.normal.fraction(&call)?));
        }
        let mut reader = Self::new(view, leaves, present::shorten(&angle.theta.diff(&angle.x)), speed);
        reader.amplitudes = reader.natural_amplitudes(angle, &sine, &cosine);
        if let Some(root) = reader.view.radicals.first() {
            let formula = reader.view.value(root.variable);
            reader.bases.push(Base { formula, step: 2, value: root.radicand.clone() });
        }
        Some(reader)
    }

    /// The multiples of the angle, turned by eighths of a circle, the squares of whose sines are fractions.
    fn natural_amplitudes(&self, angle: &Angle, sine: &Fraction, cosine: &Fraction) -> Vec<Amplitude> {
        let (Some(root), two) = (self.view.radicals.first(), Fraction::from(2)) else {
            return Vec::new();
        };
        let Some((turn, has_root)) = self.speed.recip().and_then(|turn| self.apart_from_root(&turn)) else {
            return Vec::new();
        };
        let product = if has_root { self.view.value(root.variable) } else { Expr::one() };
        let unit = if angle.sign > 0 { Expr::one() } else { Expr::i() };
        let (mut amplitudes, mut sine, mut cosine) = (Vec::new(), sine.clone(), cosine.clone());
        for doubled in [1, 2, 4] {
            // The cosine of twice the amplitude, for each number of eighths.
            let turned = [(0, cosine.clone()), (-2, -&cosine), (-1, sine.clone()), (1, -&sine)];
            for (eighths, wave) in turned.into_iter().take(if angle.sign > 0 { 4 } else { 1 }) {
                let multiple = Rational::ratio(doubled, 2);
                amplitudes.extend((!wave.contains(root.variable)).then(|| Amplitude {
                    angle: (&angle.theta * &unit).distribute().scale_terms(&multiple)
                        + Expr::pi() * Expr::ratio(eighths, 4),
                    square_sine: (Fraction::ONE - wave) / &two,
                    speed: Term::new(&turn / Fraction::from(multiple), &product / &unit),
                }));
            }
            (sine, cosine) = (&two * &sine * &cosine, &two * cosine.power(2) - Fraction::ONE);
        }
        amplitudes
    }
}

/// For each innermost sum outside functions and exponents, the quotients of its terms.
fn collect_quotients(f: &Expr, x: &Symbol, found: &mut Vec<Expr>) {
    match f.kind() {
        _ if !f.contains(x) => {}
        Kind::Sum(_) => {
            for term in over_first_term(f, x).1 {
                let (sums, monomial) = term.split_factors(|factor| factor.base().is_sum() || !factor.contains(x));
                collect_quotients(&sums, x, found);
                found.extend((!monomial.is_one()).then_some(monomial));
            }
        }
        Kind::Product(factors) => factors.iter().for_each(|factor| collect_quotients(factor, x, found)),
        Kind::Power(base, _) => collect_quotients(base, x, found),
        _ => {}
    }
}
