//! The curves of genus one with three branch points, of the orders 2, 4, 4 and 2, 3, 6.

use std::rc::Rc;

use super::amplitude::{self, count_real};
use super::reduction::{self, Rest};
use super::split::{cross_ratio, square_root};
use super::{Best, Solver};
use crate::differential::{Amplitude, Base, Coordinate, Form, Power, Term, X, inverse, values_at};
use crate::expr::{Dual, Expr, Function, Sample};
use crate::integrate::reduce::rational;
use crate::poly::field::{Fraction, Poly};
use crate::sorting::Arrange;

fn points_by_order(form: &Form) -> Option<[Poly; 3]> {
    let mut points = form.points()?;
    points.arrange_by_key(Power::order);
    Some(points.first_chunk::<3>()?.each_ref().map(|point| point.base.clone()))
}

impl Solver<'_> {
    /// With the points of order 4 at `c` = 0 and infinity, the other at 1, and `c = cos(psi)^2`, the
    /// weight is a power of `sqrt(cos(psi))`. That is the root of Legendre at `psi/2`, for `m = 2`.
    pub(super) fn lemniscatic(&mut self, form: &Form) -> Option<Expr> {
        let [half, first, second] = points_by_order(form)?;
        let c = cross_ratio([&first, &half, &second]);
        let values = values_at(self.view, &c, &form.samples(self.view));
        let [between, within, beyond] = [|c| c < 0.0, |c| (0.0..1.0).contains(&c), |c| c > 1.0]
            .map(|test: fn(f64) -> bool| count_real(&values, test));
        if between > within.max(beyond) {
            // Between the points of order 4, a fold about their middle makes that the point of order 2.
            return self.folded(&form.moved(&((Fraction::ONE + &c) / (Fraction::ONE - &c)))?, 2);
        }
        let mut form = form.moved(&if beyond > within { c.recip()? } else { c })?;
        form = form.lowered(self.view);
        let rest = reduction::reduce(self.view, &form)?;
        let mut best = Best::default();
        for (amplitude, root) in self.double_amplitudes(&form) {
            best.try_way(|| self.in_half_angle(&rest, &amplitude, &root));
        }
        best.0
    }

    /// The angles `psi`, each with a way to write the powers of its cosine.
    fn double_amplitudes(&mut self, form: &Form) -> Vec<(Amplitude, Cosine)> {
        let (coordinate, s) = (&form.coordinate, Fraction::ONE - &form.map);
        let is_real = |amplitude: &&Amplitude| !amplitude.angle.has_constant(crate::expr::Constant::I);
        if let Some(natural) = coordinate.amplitudes.iter().filter(is_real).find(|own| own.square_sine == s) {
            let cosine = natural.angle.cos();
            let at = |x: &f64| Sample::new(vec![(self.view.x.clone(), Dual::constant(*x))]).at(&cosine).value;
            let values: Vec<_> = coordinate.samples.iter().map(at).collect();
            let turn = if count_real(&values, |z| z > 0.0) == 0 { Expr::pi() } else { Expr::zero() };
            let angle = &natural.angle + turn;
            return vec![(Amplitude { angle: angle.clone(), ..natural.clone() }, Cosine::Of(angle))];
        }
        let by_sine = amplitude::by_sine(self.view, coordinate, &s).map(|own| (own, Cosine::RootOfSquare));
        let by_tangent = amplitude::by_tangent(self.view, coordinate, &s).map(|own| (own, Cosine::RootOfReciprocal));
        by_sine.into_iter().chain(by_tangent).collect()
    }

    fn in_half_angle(&mut self, rest: &Rest, amplitude: &Amplitude, cosine: &Cosine) -> Option<Expr> {
        let Rest { integrated, form, polynomial, poles } = rest;
        let at_zero = form.powers.iter().find(|power| power.base == Poly::identity())?.exponent.as_number()?;
        // The weight times `d(c)` is a local constant times `cos(psi)^(sign/2)*d(psi)`.
        let sign = if *at_zero == crate::number::Rational::ratio(-1, 4) { 1 } else { -1 };
        let arguments = [amplitude.angle.scale_terms(&crate::number::Rational::ratio(1, 2)), Expr::from(2)];
        let function = if sign > 0 { Function::EllipticE } else { Function::EllipticF };
        let mut terms = vec![(polynomial.coefficient(0), Expr::call(function, arguments.to_vec()))];
        let mut elementary = Expr::zero();
        for (a, p) in poles {
            let [constant, slope] = p.coefficients() else {
                return None;
            };
            if constant == slope {
                // In `w = sin(psi)/sqrt(cos(psi))` this pole is one of `1 + c = cos(psi)*sqrt(4 + w^4)`.
                let (residue, w) = (a.leading() / slope, Fraction::variable(X));
                let above = if sign > 0 { Fraction::ONE } else { w.power(2) / Fraction::from(2) };
                if sign < 0 {
                    terms[0].0 += &residue / Fraction::from(2);
                }
                let integrand = residue * above / (w.power(4) + Fraction::from(4));
                let sine = Term::new(Fraction::ONE, amplitude.angle.sin());
                let w = form.coordinate.show(self.view, &(sine * &cosine.power(self, form, -1)));
                elementary = self.view.with_variable(w, |view| rational::integrate(view, &integrand, &[]))?;
                continue;
            }
            let pole = square_root(self.view, &(-constant / slope));
            for root in [pole.clone(), -pole] {
                // The part of `cos(psi)^(sign/2)/(c - root^2)` that has its pole at `cos(psi) = root`.
                let share =
                    a.leading() / (slope * Fraction::from(2)) / if sign > 0 { Fraction::ONE } else { root.clone() };
                let distance = Some(Fraction::ONE - root).filter(|distance| !distance.is_zero())?;
                let n = self.view.constant(&(Fraction::from(2) / &distance));
                terms.push((share / distance, Expr::call(Function::EllipticPi, [&[n], &arguments[..]].concat())));
            }
        }
        terms.extend((!elementary.is_zero()).then_some((Fraction::ONE, elementary)));
        let (common, sum) = reduction::factored_sum(self.view, &terms);
        let constant = form.times_weight(&common).scale(&(form.map.derive([(X, &Fraction::ONE)]) * Fraction::from(2)))
            * &amplitude.speed
            * &cosine.power(self, form, -sign);
        Some(integrated + form.coordinate.show(self.view, &constant) * sum)
    }

    /// With the points of the orders 3, 2 and 6 at `z^3` = 0, 1 and infinity, the weight is that of `sqrt(z^3 - 1)`.
    pub(super) fn equianharmonic(&mut self, form: &Form) -> Option<Expr> {
        let [half, third, sixth] = points_by_order(form)?;
        let Rest { integrated, form, .. } = reduction::reduce(self.view, &form.lowered(self.view))?;
        let cube = cross_ratio([&third, &half, &sixth]);
        let z = form.coordinate.root(self.view, &form.in_coordinate(&cube), 3)?.product;
        let coordinate =
            Coordinate { u: z, bases: Vec::new(), amplitudes: Vec::new(), samples: form.coordinate.samples.clone() };
        let old = inverse(&cube).substitute(X, &Fraction::variable(X).power(3))?;
        Some(integrated + self.quartic(&form.lifted(self.view, Rc::new(coordinate), &old)?)?)
    }
}

/// The cosine of an amplitude, whose square is the variable of a form.
enum Cosine {
    Of(Expr),
    RootOfSquare,
    RootOfReciprocal,
}

impl Cosine {
    fn power(&self, solver: &Solver, form: &Form, halves: i64) -> Term {
        let square = &form.map;
        match self {
            Self::Of(angle) => {
                Term::power_of(Base { formula: angle.cos(), step: 2, value: square.clone() }, &Expr::ratio(halves, 2))
            }
            Self::RootOfSquare => form.coordinate.power(solver.view, square, &Expr::ratio(halves, 4)),
            Self::RootOfReciprocal => {
                form.coordinate.power(solver.view, &(Fraction::ONE / square), &Expr::ratio(-halves, 4))
            }
        }
    }
}
