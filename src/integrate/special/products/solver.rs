//! Sends a form, or the forms that it folds into, to the method that its branch points call for.

use super::best::{Best, MOST_TICKS_OF_A_WAY, Rarity};
use crate::budget;
use crate::differential::{Certainty, Form, Obstruction, View, X};
use crate::expr::Expr;
use crate::integrate::reduce::{algebraic, rational};
use crate::number::gcd_words;
use crate::poly::field::{Fraction, Poly};

pub struct Solver<'a> {
    pub view: &'a mut View,
    pub aim: Aim,
    /// An answer of this size is not worth a second way.
    pub enough: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Aim {
    /// Elliptic integrals wherever there are any.
    Familiar,
    /// In an angle, those of cube roots are many times longer than the hypergeometric function.
    WithoutCubeRoots,
    /// Series about 0, against the lowest powers.
    AboutZero,
}

impl Solver<'_> {
    pub fn sum(&mut self, forms: &[Form]) -> Option<Expr> {
        Some(Expr::sum(forms.iter().map(|form| self.integrate(form)).collect::<Option<Vec<_>>>()?))
    }

    fn integrate(&mut self, form: &Form) -> Option<Expr> {
        if form.r.is_zero() {
            return Some(Expr::zero());
        }
        if let Some(integral) = self.elementary_if_possible(form) {
            return Some(integral);
        }
        let (mut best, orders) = (Best::default(), form.orders().unwrap_or_default());
        let (is_quartic, fold) = (orders == [2; 4], fold_of(form));
        // A fold keeps the four branch points of an even quartic, and brings 0 and infinity among them.
        let is_even_quartic = is_quartic && fold == Some(2) && form.families().iter().any(|own| own.1.degree() == 4);
        if !is_even_quartic {
            best.try_way(|| self.elliptic(form, &orders));
        }
        if best.is_within(Rarity::Elliptic) {
            return best.0;
        }
        match fold {
            Some(k) => best.try_way(|| self.folded(form, k)),
            None => best.try_way(|| self.folded(&self.centred(form)?, 2)),
        }
        // Splitting the bases of a form that folds would only make its answer longer.
        let is_folded_well =
            fold.is_some() && (form.points().is_none() || self.aim == Aim::AboutZero) && best.is_within(Rarity::Appell);
        if !best.is_within(Rarity::Elliptic) && !is_folded_well && !best.is_good_enough(self.enough) {
            best.try_way(|| self.hypergeometric(form));
        }
        best.0
    }

    pub fn elementary_if_possible(&mut self, form: &Form) -> Option<Expr> {
        let is_possible = form.orders().is_some() && obstruction(self.view, form).is_none();
        is_possible.then(|| budget::attempt(MOST_TICKS_OF_A_WAY, || self.elementary(form)))??
    }

    pub fn elementary(&mut self, form: &Form) -> Option<Expr> {
        let v = form.coordinate.spell(self.view, &form.map);
        self.view.with_variable(v, |view| {
            if form.powers.is_empty() {
                return Some(rational::integrate(view, &form.r, &[])? * form.show(view, &Fraction::ONE));
            }
            let (curve, r) = form.on_curve(view)?;
            algebraic::on_curve(view, &r, &curve)
        })
    }

    fn elliptic(&mut self, form: &Form, orders: &[i64]) -> Option<Expr> {
        match orders {
            _ if self.aim == Aim::AboutZero => None,
            [2, 2, 2, 2] => self.quartic(form),
            [2, 4, 4] => self.lemniscatic(form),
            [2, 3, 6] if self.aim == Aim::Familiar => self.equianharmonic(form),
            _ => None,
        }
    }

    pub fn folded(&mut self, form: &Form, k: usize) -> Option<Expr> {
        let forms = form.folded(self.view, k)?;
        self.sum(&forms)
    }

    /// With the centre of two like branch points at 0, if that makes the weight even.
    pub fn centred(&self, form: &Form) -> Option<Form> {
        let base = match &form.powers[..] {
            // Two roots of order 6 make two elliptic curves, and an answer many times longer than 2F1.
            [a, b] if form.map == Fraction::variable(X) && a.exponent_is_like(b) && a.order() != Some(6) => {
                &a.base * &b.base
            }
            powers => {
                powers.iter().map(|power| power.base.clone()).max_by_key(Poly::degree).filter(|p| p.degree() > 1)?
            }
        };
        let axis = (1..base.degree()).fold(base, |p, _| p.derivative()).monic().to_fraction(X);
        if axis == Fraction::variable(X) {
            return None;
        }
        form.moved(&axis).filter(|centred| centred.symmetry() > 0 && centred.symmetry().is_multiple_of(2))
    }
}

/// The least `k` such that the form is a sum of simpler ones in `v^k`.
pub fn fold_of(form: &Form) -> Option<usize> {
    let (branches, poles) = (form.symmetry() as u64, form.symmetry_of_poles() as u64);
    let common = gcd_words(branches, poles);
    let symmetry = if common > 1 { common } else { branches };
    (2..=symmetry).find(|k| symmetry.is_multiple_of(*k)).map(|k| k as usize)
}

pub fn obstruction(view: &View, form: &Form) -> Option<Obstruction> {
    let is_rational_curve = form.orders().is_some_and(|orders| orders.len() <= 2);
    let form = (!is_rational_curve).then(|| form.lowered(view))?;
    Obstruction::of(&form.reduce()?, &form.powers, Certainty::Likely)
}
