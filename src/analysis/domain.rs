//! What it takes for the parts of a formula to be defined, and to be real.

use crate::expr::{Expr, Fact, Signs, Symbol, Trouble};

#[derive(Clone, PartialEq)]
pub struct Demand {
    pub fact: Fact,
    /// It is waived where this is positive.
    pub unless_positive: Option<Expr>,
}

impl From<Fact> for Demand {
    fn from(fact: Fact) -> Self {
        Self { fact, unless_positive: None }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Values {
    Real,
    Complex,
}

/// For the parts of `f` that have `x`, the inner ones first, so that each makes sense once those
/// before it hold.
pub fn demands(f: &Expr, x: &Symbol, values: Values) -> Vec<Demand> {
    let mut all = Vec::new();
    collect(f, x, values, &mut all);
    all
}

fn collect(part: &Expr, x: &Symbol, values: Values, all: &mut Vec<Demand>) {
    crate::budget::tick();
    if !part.contains(x) {
        return;
    }
    let mut own: Vec<Demand> = Vec::new();
    if part.is_piecewise() {
        // A case that is not taken asks for nothing.
        own.push(Fact::new(part.clone(), if values == Values::Real { Signs::REAL } else { Signs::ANY }).into());
    } else if part.bound_symbol().is_none() {
        part.operands().for_each(|operand| collect(operand, x, values, all));
    }
    if values == Values::Real {
        own.extend(part.real_where().into_iter().map(|formula| Fact::new(formula, Signs::NONNEGATIVE).into()));
    }
    for pole in part.singularities().into_iter().filter(|own| own.trouble == Trouble::Pole && !own.is_avoided()) {
        match own.iter_mut().find(|known| known.fact.formula == pole.formula && pole.unless_positive.is_none()) {
            Some(known) => known.fact.signs = known.fact.signs & Signs::NONZERO,
            None => own
                .push(Demand { fact: Fact::new(pole.formula, Signs::NONZERO), unless_positive: pole.unless_positive }),
        }
    }
    own.retain(|demand| !all.contains(demand));
    all.append(&mut own);
}

/// The formulas at whose zeros a part of `f` has a corner, a jump or the end of a root's cut.
pub fn edges(f: &Expr, x: &Symbol) -> Vec<Expr> {
    let mut all = Vec::new();
    f.visit(&mut |part| {
        if !part.is_analytic_operation() || part.base() != part {
            let own = part.singularities().into_iter().filter(|own| own.trouble != Trouble::Pole);
            all.extend(own.map(|own| own.formula).filter(|formula| formula.contains(x)));
        }
    });
    all
}

/// Whether `value` is seen not to be real, by its signs or by a term that is outside its real domain.
pub fn is_never_real(value: &Expr) -> bool {
    let is_outside = |term: &Expr| match term.split_factors(Expr::is_real) {
        (real, only) if only.operands().all(Expr::is_real) && only.exponent().as_number().is_some() => {
            only.real_where().iter().any(|demand| demand.generic_signs().is_negative())
                && real.is_generically_zero() == Ok(false)
        }
        _ => false,
    };
    let mut doubtful = value.terms().iter().filter(|term| !term.is_real());
    match (doubtful.next(), doubtful.next()) {
        (None, _) => false,
        (Some(only), None) if is_outside(only) => true,
        _ if value.is_constant() => value.possible_signs() == Signs::NONREAL,
        _ => value.explicit_parts().is_some_and(|[_, im]| im.is_generically_zero() == Ok(false)),
    }
}
