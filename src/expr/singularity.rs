//! Where one operation of a formula is undefined, not real or not smooth. Its operands have
//! singularities of their own, which `analysis` gathers.

use super::{Expr, Kind, Signs};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trouble {
    /// There is no value where the formula is zero.
    Pole,
    /// A branch cut lies where the formula is real and negative, and ends where it is zero.
    Cut,
    /// The value may jump where the formula is zero.
    Jump,
    /// Where the formula is zero, the value is continuous and its derivative may not be.
    Corner,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Singularity {
    pub trouble: Trouble,
    pub formula: Expr,
    /// There is no trouble where this is positive.
    pub unless_positive: Option<Expr>,
}

impl Singularity {
    fn new(trouble: Trouble, formula: &Expr) -> Self {
        Self { trouble, formula: formula.clone(), unless_positive: None }
    }

    pub(super) fn unless_positive(self, formula: &Expr) -> Self {
        Self { unless_positive: Some(formula.clone()), ..self }
    }

    /// Whether the signs of its formulas show that it is never met.
    pub fn is_avoided(&self) -> bool {
        let met = if self.trouble == Trouble::Cut { Signs::NONPOSITIVE } else { Signs::ZERO };
        !self.formula.signs().allows(met) || self.unless_positive.as_ref().is_some_and(|own| own.signs().is_positive())
    }
}

pub(super) fn pole(formula: &Expr) -> Singularity {
    Singularity::new(Trouble::Pole, formula)
}

pub(super) fn cut(formula: &Expr) -> Singularity {
    Singularity::new(Trouble::Cut, formula)
}

pub(super) fn jump(formula: &Expr) -> Singularity {
    Singularity::new(Trouble::Jump, formula)
}

pub(super) fn corner(formula: &Expr) -> Singularity {
    Singularity::new(Trouble::Corner, formula)
}

impl Expr {
    /// Those of the outermost operation. A binder or an unknown function lists none, though it may
    /// have some.
    pub fn singularities(&self) -> Vec<Singularity> {
        match self.kind() {
            Kind::Power(base, exponent) => {
                let pole = match exponent.as_number() {
                    Some(number) => number.is_negative().then(|| pole(base)),
                    None => Some(pole(base).unless_positive(exponent)),
                };
                pole.into_iter().chain((!exponent.is_whole()).then(|| cut(base))).collect()
            }
            Kind::Call(function, arguments) => function.singularities(arguments),
            Kind::Condition(..) => self.comparison().map(|(difference, _)| jump(&difference)).into_iter().collect(),
            _ => Vec::new(),
        }
    }

    /// Whether the outermost operation is analytic away from its singularities, which are all listed.
    pub fn is_analytic_operation(&self) -> bool {
        match self.kind() {
            Kind::Call(function, _) => function.is_analytic(),
            Kind::Number(_)
            | Kind::Constant(_)
            | Kind::Symbol(_)
            | Kind::Sum(_)
            | Kind::Product(_)
            | Kind::Power(..) => true,
            _ => false,
        }
    }

    /// Given real operands, the outermost operation is real where none of these is negative.
    pub fn real_where(&self) -> Vec<Self> {
        match self.kind() {
            Kind::Power(base, exponent) if !exponent.is_whole() => vec![base.clone()],
            Kind::Call(function, arguments) => function.real_where(arguments),
            _ => Vec::new(),
        }
    }
}
