//! The algebraic case of the decision procedure, for a simple radical of any degree; and its kin
//! with other exponents, or in a function of an angle.
//!
//! Forms whose weights have no rational quotient are moved apart by the automorphisms of the
//! field that they generate. So a sum of them has an elementary integral only if each has one.

use super::Proof;
use crate::differential::{Certainty, Form, Obstruction, View, X};
use crate::expr::{Expr, Symbol};
use crate::integrate::reading::{Constants, Reading, readings};
use crate::integrate::trace::{self, Step};
use crate::poly::field::Fraction;

pub fn refute(f: &Expr, x: &Symbol) -> Option<Proof> {
    let Reading { view, forms, .. } = readings(f, x, Constants::Exact).next()?;
    let forms: Vec<Form> = forms.iter().map(|form| form.lowered(&view)).collect();
    let may_be_whole = forms.iter().flat_map(|form| &form.powers).any(|power| {
        let exponent = view.plain(&power.exponent);
        exponent.symbols().iter().any(|symbol| Expr::from(symbol).is_whole())
    });
    if may_be_whole || !view.normal.is_faithful() {
        return None;
    }
    let is_alone = |form: &&Form| forms.iter().filter(|other| other.has_branches_of(form)).count() == 1;
    forms.iter().filter(is_alone).find_map(|form| obstruction(&view, form))?;
    Some(Proof { integrand: f.clone() })
}

fn obstruction(view: &View, form: &Form) -> Option<Obstruction> {
    let reduced = form.reduce()?;
    let reason = Obstruction::of(&reduced, &form.powers, Certainty::Proved)?;
    let show = |g: &Fraction| form.show(view, g) * form.coordinate.u.diff(&view.x);
    let integrated = reduced.integrated();
    if !integrated.is_zero() {
        let integrated = || form.show(view, &(&integrated * reduced.s.to_fraction(X)));
        trace::note(|| Step::Hermite {
            fraction: show(&form.r),
            integrated: integrated(),
            rest: show(&reduced.rest()),
        });
    }
    trace::note(|| Step::Obstructed { rest: show(&reduced.rest()), reason: reason.clone() });
    Some(reason)
}
