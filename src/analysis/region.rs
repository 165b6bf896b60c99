//! What follows for a formula on a part of the line where each of its parts keeps one sign: between
//! two breaks, on a short segment, or near a limit.

use crate::budget;
use crate::expr::{Constant, Expr, Function, Kind, Signs, Trouble};

pub trait Region {
    /// The signs here of a formula that is real here.
    fn signs(&mut self, f: &Expr) -> Signs;

    /// Whether `f` is real, if that needs no look at its operands.
    fn is_plainly_real(&mut self, f: &Expr) -> Option<bool> {
        f.is_real().then_some(true)
    }

    /// `floor(u)`, if it is the same all over.
    fn floor(&mut self, _u: &Expr) -> Option<Expr> {
        None
    }

    /// Whether `f` is known to be real here.
    fn is_real(&mut self, f: &Expr) -> bool {
        budget::tick();
        if let Some(verdict) = self.is_plainly_real(f) {
            return verdict;
        }
        match f.kind() {
            Kind::Call(function, _) if function.is_always_real() => true,
            Kind::Sum(_) | Kind::Product(_) | Kind::Power(..) | Kind::Call(..) | Kind::Abstract(..) => {
                f.operands().all(|operand| self.is_real(operand))
                    && f.real_where().iter().all(|demand| self.signs(demand).is_nonnegative())
            }
            Kind::Piecewise(_) => self.case_of(f).is_some_and(|value| self.is_real(&value)),
            _ => false,
        }
    }

    /// For an operation with cases, such as `abs`, the one case that holds here.
    fn case_of(&mut self, part: &Expr) -> Option<Expr> {
        let cases = match part.kind() {
            Kind::Piecewise(_) => part.clone(),
            Kind::Call(function, all) if !function.is_analytic() && all.iter().all(|u| self.is_real(u)) => {
                if *function == Function::Floor {
                    return self.floor(&all[0]);
                }
                function.cases(all)?
            }
            _ => return None,
        };
        let mut is_open = false;
        let chosen = cases.decide_cases(&mut |difference, wanted| {
            let truth = self.is_real(difference).then(|| self.signs(difference).decides(wanted)).flatten();
            is_open |= truth.is_none();
            truth
        });
        (!is_open || !chosen.is_piecewise()).then_some(chosen)
    }

    /// A formula that equals `f` here, and as far as can be has no cases and lies on no cut.
    fn analytic_form(&mut self, f: &Expr) -> Expr {
        if f.is_constant() {
            return f.clone();
        }
        if f.is_piecewise() {
            let conditions =
                |part: &Expr| if part.comparison().is_some() { self.analytic_form(part) } else { part.clone() };
            let f = f.map_operands(conditions);
            return self.case_of(&f).map_or(f, |value| self.analytic_form(&value));
        }
        let f = f.map_operands(|operand| self.analytic_form(operand));
        let other = match f.kind() {
            _ if f.is_constant() => None,
            Kind::Call(function, all) if !function.is_analytic() => self.case_of(&f).or_else(|| {
                (has_complex_constant(&all[0]) && self.has_only_explicit_i(&all[0]))
                    .then(|| by_mirror(*function, &all[0]))?
            }),
            _ => self.off_its_cut(&f),
        };
        other.filter(|other| *other != f).map_or(f, |other| self.analytic_form(&other))
    }

    /// For an operation on its cut, the same value by operations that are not.
    fn off_its_cut(&mut self, part: &Expr) -> Option<Expr> {
        let mut cuts = part.singularities().into_iter().filter(|own| own.trouble == Trouble::Cut);
        cuts.find(|cut| {
            !cut.formula.is_constant() && self.is_real(&cut.formula) && self.signs(&cut.formula).is_negative()
        })?;
        match part.kind() {
            Kind::Power(base, exponent) => Some(base.negate_terms().pow(exponent) * Expr::from(-1).pow(exponent)),
            _ => part.as_unary().and_then(|(function, u)| function.reflection(u).or_else(|| function.definition(u))),
        }
    }

    /// Whether only its constants keep `f` from being real here, so that [`mirrored`] conjugates it.
    fn has_only_explicit_i(&mut self, f: &Expr) -> bool {
        f.is_constant()
            || if has_complex_constant(f) {
                f.operands().all(|own| self.has_only_explicit_i(own))
            } else {
                self.is_real(f)
            }
    }
}

pub(super) fn has_complex_constant(f: &Expr) -> bool {
    if f.is_constant() {
        !f.is_real()
    } else {
        f.operands().any(|own| own.comparison().is_none() && has_complex_constant(own))
    }
}

/// `f` with its constants conjugated.
pub(super) fn mirrored(f: &Expr) -> Expr {
    f.replace(&mut |part| (part.is_constant() && !matches!(part.kind(), Kind::Condition(..))).then(|| part.conjugate()))
}

/// A function of `u` and its conjugate, by analytic ones.
fn by_mirror(function: Function, u: &Expr) -> Option<Expr> {
    let (image, i) = (mirrored(u), Expr::from(Constant::I));
    let modulus = || (u * &image).sqrt();
    Some(match function {
        Function::Abs => modulus(),
        Function::Sign => u / modulus(),
        Function::Re => (u + image) / 2,
        Function::Im => (u - image) / (i * 2),
        Function::Arg => (u.log() - image.log()) / (i * 2),
        Function::Conjugate => image,
        _ => return None,
    })
}
