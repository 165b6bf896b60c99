//! How a formula is arranged on the page, for every format to share: the order of terms and
//! factors, and what goes below the fraction bar.

use super::{Abstract, Constant, Domain, Expr, Kind, Symbol, Test};
use crate::number::{Integer, Rational};

/// A term as a signed fraction. Numbers are among the factors, and an empty side is 1.
#[derive(Clone)]
pub struct Quotient {
    pub negative: bool,
    pub above: Vec<Factor>,
    pub below: Vec<Factor>,
}

/// `base^exponent`, not simplified further.
#[derive(Clone)]
pub struct Factor {
    pub base: Expr,
    pub exponent: Expr,
}

impl Factor {
    pub fn of(expr: &Expr) -> Self {
        Self { base: expr.base().clone(), exponent: expr.exponent() }
    }

    pub fn is_square_root(&self) -> bool {
        self.exponent == Expr::ratio(1, 2) && !self.base.is(Constant::E)
    }

    fn is_numeric_square_root(&self) -> Option<Integer> {
        self.base.as_integer().filter(|_| self.is_square_root())
    }

    /// Surds, constants, letters, brackets, functions: `2*sqrt(3)*pi*a*x*(x + 1)*exp(x)*sin(x)`.
    fn place(&self) -> (u8, &str) {
        let is_plain = self.exponent.as_number().is_some();
        match self.base.kind() {
            Kind::Number(_) if is_plain => (0, ""),
            Kind::Constant(Constant::E) if self.exponent.is_one() => (1, ""),
            Kind::Constant(Constant::E) | Kind::Number(_) => (5, ""),
            Kind::Constant(_) => (1, ""),
            Kind::Symbol(symbol) => (2, symbol.name()),
            Kind::Sum(_) if self.exponent.as_integer().is_some() => (3, ""),
            Kind::Sum(_) | Kind::Product(_) | Kind::Power(..) => (4, ""),
            _ => (6, ""),
        }
    }
}

pub fn quotient(term: &Expr) -> Quotient {
    let mut number = term.coefficient();
    let (mut above, mut below) = (Vec::new(), Vec::new());
    for factor in term.symbolic_factors().iter().map(Factor::of) {
        // `x/sqrt(3)` reads better than `sqrt(3)*x/3`; a bare number keeps its root above.
        let radicand = factor.is_numeric_square_root().filter(|_| !term.is_symbol_free());
        if let Some(radicand) = radicand.filter(|radicand| number.denom().mod_floor(radicand).is_zero()) {
            number *= Rational::from(radicand);
            below.push(factor);
        } else if factor.exponent.as_number().is_some_and(Rational::is_negative) && !factor.base.is(Constant::E) {
            below.push(Factor { exponent: -factor.exponent, base: factor.base });
        } else {
            above.push(factor);
        }
    }
    for (side, whole) in [(&mut above, number.numer().abs()), (&mut below, number.denom())] {
        side.sort_by(|a, b| a.place().cmp(&b.place()));
        if !whole.is_one() {
            side.insert(0, Factor::of(&whole.into()));
        }
    }
    Quotient { negative: number.is_negative(), above, below }
}

/// The terms of a sum as they are read. A polynomial that stands alone keeps its falling powers;
/// otherwise a short sum avoids a leading minus, as in `sqrt(1 - x^2)`, `b^2 - 4*a*c` and `gamma(n - k + 1)`.
pub fn terms(sum: &Expr, stands_alone: bool) -> Vec<&Expr> {
    let mut terms: Vec<&Expr> = sum.terms().iter().collect();
    if sum.is_symbol_free() {
        terms.sort_by_key(|term| (term.factors().iter().any(|f| f.is(Constant::I)), term.as_number().is_none()));
    }
    let is_linear = || terms.iter().all(|term| matches!(degree(term), Some(0 | 1)));
    if let [first, second, ..] = terms[..]
        && (terms.len() == 2 || (terms.len() == 3 && !stands_alone && is_linear()))
        && first.looks_negative()
        && !second.looks_negative()
        && !(sum.is_symbol_free() && second.has_constant(Constant::I))
        && !(stands_alone && degree(first).zip(degree(second)).is_some_and(|(a, b)| a > b))
    {
        terms.swap(0, 1);
    }
    terms
}

/// The sum that is all of one side of a fraction.
pub fn lone_sum(side: &[Factor]) -> Option<&Expr> {
    match side {
        [only] if only.exponent.is_one() && only.base.is_sum() => Some(&only.base),
        _ => None,
    }
}

/// The terms above a fraction bar. In the root of a quadratic the rational part comes first, whatever
/// its sign: `(-1 + sqrt(5))/2` and `(-b + sqrt(b^2 - 4*a*c))/(2*a)`.
pub fn numerator_terms(sum: &Expr) -> Vec<&Expr> {
    let all = terms(sum, false);
    let is_rational = |term: &&Expr| {
        let is_letter =
            |base: &Expr| matches!(base.kind(), Kind::Symbol(_) | Kind::Constant(Constant::Pi | Constant::E));
        term.symbolic_factors().iter().all(|factor| is_letter(factor.base()) && factor.exponent().as_i64().is_some())
    };
    let (mut rational, irrational): (Vec<&Expr>, Vec<&Expr>) = all.iter().copied().partition(is_rational);
    let ([root], [first, ..]) = (&irrational[..], &rational[..]) else {
        return all;
    };
    let is_root = |factor: &Expr| Factor::of(factor).is_square_root() || factor.is(Constant::I);
    let (surd, beside) = root.split_factors(is_root);
    let is_like_first = beside.symbolic_factors() == first.symbolic_factors();
    // Under another root the sign still counts: `(sqrt(x + 1) - 1)/x` is no such formula.
    let has_square_of_first = || surd.factors().iter().any(|own| own.base().terms().contains(&first.powi(2)));
    let is_discriminant = beside.as_number().is_some()
        && surd.factors().iter().any(|own| own.base().is_sum())
        && (!first.looks_negative() || root.looks_negative() || has_square_of_first());
    if !(is_discriminant || (is_like_first && !surd.is_one() && surd.is_symbol_free())) {
        return all;
    }
    rational.push(root);
    rational
}

fn degree(term: &Expr) -> Option<i64> {
    let mut factors = term.symbolic_factors().iter();
    factors.try_fold(0i64, |total, factor| {
        factor.base().as_symbol()?;
        total.checked_add(factor.exponent().as_i64()?)
    })
}

/// Variables in which to write a derivative of an unknown function: its arguments where those
/// are distinct symbols, else new ones.
pub fn derivative_variables(arguments: &[Expr]) -> Vec<Symbol> {
    let variable = |(k, argument): (usize, &Expr)| match argument.as_symbol() {
        Some(symbol) if arguments.iter().filter(|other| other.contains(symbol)).count() == 1 => symbol.clone(),
        _ => Symbol::dummy(&format!("xi{}", k + 1), Domain::Real),
    };
    arguments.iter().enumerate().map(variable).collect()
}

/// The name of an unknown function with the orders of its derivatives: `f''`, or `f^(1, 2)`.
pub fn function_label(head: &Abstract) -> String {
    let name = &head.name;
    match head.orders[..] {
        [order @ 0..=3] => format!("{name}{}", "'".repeat(order as usize)),
        _ if head.orders.iter().all(|order| *order == 0) => name.to_string(),
        _ => format!("{name}^({})", head.orders.iter().map(u32::to_string).collect::<Vec<_>>().join(", ")),
    }
}

/// The name and the arguments of what is written as a call of formulas.
pub fn call(formula: &Expr) -> Option<(&'static str, &[Expr])> {
    match formula.kind() {
        Kind::Call(function, arguments) => Some((function.name(), arguments)),
        Kind::Bound(binder, arguments) => Some((binder.name(), arguments)),
        Kind::Antiderivative(arguments) => Some(("integrate", arguments)),
        _ => None,
    }
}

/// The values of a piecewise formula with their conditions; the last may need none.
pub fn cases(formula: &Expr) -> Vec<(Expr, Option<Expr>)> {
    let cases = formula.cases().into_iter();
    cases
        .map(|(value, condition)| (value, condition.truth().is_none().then(|| condition.as_formula().clone())))
        .collect()
}

/// The word between the operands of a condition.
pub fn connective(test: Test) -> &'static str {
    match test {
        Test::Compare(signs) => signs.relation(),
        Test::All => "and",
        Test::Any => "or",
    }
}

/// Whether this operand of a condition needs brackets.
pub fn is_alternative(operand: &Expr) -> bool {
    matches!(operand.kind(), Kind::Condition(Test::Any, _))
}
