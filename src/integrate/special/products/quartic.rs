//! Square roots of cubics and quartics: the changes of variable that bring four real branch points to hand.

use super::amplitude::{self, count_real};
use super::reduction::{self, Rest};
use super::split;
use super::{Best, Solver};
use crate::differential::{Amplitude, Form, X, looks_positive, values_at};
use crate::expr::{Dual, Expr, Function, Sample};
use crate::poly::field::{Fraction, Poly};

impl Solver<'_> {
    pub(super) fn quartic(&mut self, form: &Form) -> Option<Expr> {
        let Rest { mut integrated, mut form, polynomial, poles } =
            reduction::reduce(self.view, &form.lowered(self.view))?;
        let of_poles = form.with_rational(&form.r - polynomial.to_fraction(X));
        if !poles.is_empty()
            && let Some(logarithms) = self.elementary_if_possible(&of_poles)
        {
            (integrated, form) = (integrated + logarithms, form.with_rational(polynomial.to_fraction(X)));
        }
        Some(if form.r.is_zero() { integrated } else { integrated + self.by_factors(&form)? })
    }

    fn by_factors(&mut self, form: &Form) -> Option<Expr> {
        if let Some(place) = form.powers.iter().position(|power| power.base.degree() > 2) {
            let is_symmetric = self.centred(form).is_some();
            let form = (!is_symmetric).then(|| split::into_real_factors(self.view, form, place))??;
            return self.by_factors(&form);
        }
        let quadratics: Vec<usize> =
            (0..form.powers.len()).filter(|own| form.powers[*own].base.degree() == 2).collect();
        let Some(&place) = quadratics.iter().max_by_key(|own| self.has_real_roots(&form.powers[**own].base)) else {
            return self.legendre(form, &form.coordinate.amplitudes);
        };
        let (q, mut best) = (&form.powers[place].base, Best::default());
        let has_real_roots = self.has_real_roots(q);
        if has_real_roots != Some(true) {
            best.try_way(|| if quadratics.len() == 1 { self.complex_pair(form) } else { self.two_complex_pairs(form) });
        }
        if has_real_roots != Some(false) || best.0.is_none() {
            best.try_way(|| {
                let factors = split::linear_factors(self.view, q);
                self.by_factors(&form.with_factors(place, &factors))
            });
        }
        best.0
    }

    /// For positive parameters; `None` if that depends on their sizes.
    fn has_real_roots(&self, q: &Poly) -> Option<bool> {
        let discriminant = self.view.with_relations(&q.quadratic_discriminant());
        let formula = self.view.plain(&discriminant);
        if formula.is_constant() {
            return Some(values_at(self.view, &discriminant, &[0.0.into()])[0].re > 0.0);
        }
        let is_mixed = formula.any(&mut |part| {
            part.is_sum()
                && part.terms().iter().any(Expr::looks_negative)
                && !part.terms().iter().all(Expr::looks_negative)
        });
        (!is_mixed).then(|| looks_positive(self.view, &discriminant))
    }

    /// With the real points at `t` = 0 and infinity, and the complex ones on the unit circle, the
    /// amplitude is `2*atan(sqrt(t))`, and the weight is even in its cosine.
    fn complex_pair(&mut self, form: &Form) -> Option<Expr> {
        let mut real =
            form.powers.iter().filter(|power| power.base.degree() == 1).map(|power| power.base.to_fraction(X));
        let form = form.moved(&(real.next()? / real.next().unwrap_or(Fraction::ONE)))?;
        let q = form.powers.iter().find(|power| power.base.degree() == 2)?.base.monic();
        let (samples, radius) = (form.samples(self.view), split::square_root(self.view, &q.coefficient(0)));
        let t = Fraction::variable(X) / radius;
        let is_positive = 2 * count_real(&values_at(self.view, &t, &samples), |t| t > 0.0) >= samples.len();
        let form = form.moved(&if is_positive { t } else { -t })?;
        let place = form.powers.iter().position(|power| power.base.degree() == 2)?;
        let middle = self.view.with_relations(&form.powers[place].base.monic().coefficient(1));
        let form = form.with_factors(place, &[Poly::new(vec![Fraction::ONE, middle, Fraction::ONE])]);
        let amplitude = amplitude::by_half_tangent(self.view, &form.coordinate, &form.map)?;
        let t = Fraction::variable(X);
        self.even_quartic(&form.moved(&((Fraction::ONE - &t) / (Fraction::ONE + t)))?, &[amplitude])
    }

    /// Both pairs are symmetric about 0 when the roots of their Jacobian are at 0 and infinity.
    fn two_complex_pairs(&mut self, form: &Form) -> Option<Expr> {
        let [a, b] = form.powers.first_chunk()?.each_ref().map(|power| &power.base);
        let jacobian = a.derivative() * b - a * b.derivative();
        let [above, below] =
            if jacobian.degree() == 2 { split::linear_factors(self.view, &jacobian) } else { [jacobian, Poly::one()] };
        let mut form = form.moved(&(above.to_fraction(X) / below.to_fraction(X)))?;
        for _ in 0..2 {
            let q = &form.powers.first()?.base;
            form = form.with_factors(0, &[Poly::new(vec![q.coefficient(0), Fraction::ZERO, q.coefficient(2)])]);
        }
        self.even_quartic(&form, &[])
    }

    /// The odd part is elementary.
    fn even_quartic(&mut self, form: &Form, amplitudes: &[Amplitude]) -> Option<Expr> {
        let Rest { integrated, form, .. } = reduction::reduce(self.view, &form.lowered(self.view))?;
        let mut terms = vec![integrated];
        for part in form.with_rational(self.view.with_relations(&form.r)).folded(self.view, 2)? {
            terms.push(if part.orders()?.len() == 4 {
                self.legendre(&part, amplitudes)
            } else {
                self.elementary(&part)
            }?);
        }
        Some(Expr::sum(terms))
    }

    /// Of `atanh(u)` and `atanh(1/u)`, it has the one that is real near the real branch points, as `Pi` is.
    fn odd_part(&mut self, form: &Form) -> Option<Expr> {
        let (integral, values) = (self.elementary(form)?, form.samples(self.view));
        let nearest = form.coordinate.samples.iter().zip(values).max_by(|a, b| a.1.re.total_cmp(&b.1.re))?.0;
        let mut sample = Sample::new(vec![(self.view.x.clone(), Dual::constant(*nearest))]);
        Some(integral.replace(&mut |part| {
            let u = part.argument_of(Function::Atanh).filter(|u| sample.at(u).value.norm() > 1.0)?;
            Some(Function::Atanh.of(&u.recip()))
        }))
    }
}
