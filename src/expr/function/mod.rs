//! The mathematical functions. All that is known of one stands in its row of the table.

mod angles;
mod cases;
mod contiguous;
mod known;
mod row;
mod table;
#[cfg(test)]
mod tests;

use std::borrow::Cow;
use std::cmp::Ordering;
use std::ops::RangeInclusive;

use row::{Derivatives, Row};
pub use row::{Family, Help, Preimages, Symmetry};
pub use table::Function;

use super::{Expr, Kind, Signs, Singularity, first_undefined};
use crate::budget;
use crate::number::Ball;
use crate::number::float::Float;

/// In bits.
const WIDEST_ARGUMENT: i64 = 4;

impl Function {
    fn row(self) -> &'static Row {
        &table::ROWS[self.place()]
    }

    fn upper_parameters(self) -> Option<u8> {
        if let Self::Hypergeometric(count) = self { Some(count) } else { None }
    }

    /// The arguments as the row takes them: after the length of the first list, if there are lists.
    fn for_row<T: Clone>(self, arguments: &[T], length: fn(i64) -> T) -> Cow<'_, [T]> {
        match self.upper_parameters() {
            Some(count) => [&[length(count.into())], arguments].concat().into(),
            None => arguments.into(),
        }
    }

    pub fn all() -> impl Iterator<Item = Self> {
        table::ALL.iter().copied()
    }

    /// Two functions may share a name, as those named `gamma` do, if they differ in arity.
    pub fn named(name: &str, arguments: usize) -> Option<Self> {
        Self::all().find(|function| {
            function.upper_parameters().is_none() && function.has_name(name) && function.arity().contains(&arguments)
        })
    }

    pub fn name(self) -> &'static str {
        self.row().name
    }

    pub fn aliases(self) -> &'static [&'static str] {
        self.row().more.aliases
    }

    pub fn has_name(self, name: &str) -> bool {
        self.name() == name || self.aliases().contains(&name)
    }

    pub fn help(self) -> Option<&'static Help> {
        self.row().help.as_ref()
    }

    pub fn latex(self) -> Option<&'static str> {
        self.row().more.latex
    }

    pub fn arity(self) -> RangeInclusive<usize> {
        match self.row().derivatives {
            Derivatives::Partial(all) => all.len()..=all.len(),
            Derivatives::InLast(_) => usize::from(self.upper_parameters().unwrap_or(0)) + 1..=usize::MAX,
            Derivatives::Along(_) => 1..=1,
            Derivatives::OfCases => 2..=usize::MAX,
        }
    }

    pub(super) fn printing_order(self, other: Self) -> Ordering {
        (self.place(), self.upper_parameters()).cmp(&(other.place(), other.upper_parameters()))
    }

    pub fn of(self, argument: &Expr) -> Expr {
        Expr::call(self, vec![argument.clone()])
    }

    /// Whether it has a complex derivative away from its singularities.
    pub fn is_analytic(self) -> bool {
        matches!(self.row().derivatives, Derivatives::Partial(_) | Derivatives::InLast(_))
    }

    /// The derivative in one argument. It is undefined if the row has none.
    pub fn partial(self, arguments: &[Expr], place: usize) -> Expr {
        let speeds: Vec<Expr> = (0..arguments.len()).map(|own| i64::from(own == place).into()).collect();
        self.speed(arguments, &speeds)
    }

    /// The derivative of a call in a real variable, from those of its arguments.
    pub fn speed(self, arguments: &[Expr], speeds: &[Expr]) -> Expr {
        match self.row().derivatives {
            Derivatives::Partial(all) => {
                let moving = all.iter().zip(speeds).filter(|(_, speed)| !speed.is_zero());
                Expr::sum(moving.map(|(partial, speed)| match partial {
                    Some(partial) => partial(arguments) * speed,
                    None => no_derivative(),
                }))
            }
            Derivatives::InLast(slope) => match speeds.split_last() {
                Some((last, others)) if others.iter().all(Expr::is_zero) => {
                    if last.is_zero() {
                        Expr::zero()
                    } else {
                        slope(&self.for_row(arguments, Expr::from)) * last
                    }
                }
                _ => no_derivative(),
            },
            Derivatives::Along(speed) => speed(&arguments[0], &speeds[0]),
            Derivatives::OfCases => {
                let speed_of = |value: &Expr| arguments.iter().position(|own| own == value).map(|k| speeds[k].clone());
                let cases = self.cases(arguments).unwrap_or_else(|| Expr::undefined("the cases are not known"));
                cases.map_cases(|value| speed_of(value).unwrap_or_else(|| Expr::undefined("the cases are not known")))
            }
        }
    }

    /// At real arguments and off its poles, the value is real just where none of these is negative.
    pub fn real_where(self, arguments: &[Expr]) -> Vec<Expr> {
        (self.row().real_where)(&self.for_row(arguments, Expr::from))
    }

    pub fn singularities(self, arguments: &[Expr]) -> Vec<Singularity> {
        (self.row().singularities)(&self.for_row(arguments, Expr::from))
    }

    /// The value at `u` by simpler functions, if there is such a formula.
    pub fn definition(self, u: &Expr) -> Option<Expr> {
        self.row().more.definition.map(|definition| definition(u))
    }

    /// The same value by simpler functions, or by its own at standard parameters. It may have more poles.
    pub fn reduction(self, arguments: &[Expr]) -> Option<Expr> {
        (self.row().more.reduction)(&self.for_row(arguments, Expr::from)).filter(|form| !form.is_undefined())
    }

    /// The same value by that at a last argument which is greater by `steps`.
    pub fn by_shift(self, arguments: &[Expr], steps: i64) -> Option<Expr> {
        let (difference, (u, orders)) = (self.row().more.difference?, arguments.split_last()?);
        let at = |k: i64| [orders, &[u.distribute() + k]].concat();
        let passed = (steps.min(0)..steps.max(0)).map(|k| {
            budget::tick();
            difference(&at(k)) * -steps.signum()
        });
        Some(Expr::sum(passed) + Expr::call(self, at(steps)))
    }

    /// For real arguments, the same value by analytic functions and `piecewise`.
    pub fn cases(self, arguments: &[Expr]) -> Option<Expr> {
        self.row().more.cases.map(|cases| cases(arguments))
    }

    /// For a negative `u`, the same value by functions that have no cut there.
    pub fn reflection(self, u: &Expr) -> Option<Expr> {
        self.row().more.reflection.map(|reflection| reflection(u))
    }

    /// The real and imaginary part of the value at `re + I*im`.
    pub(super) fn parts(self, re: &Expr, im: &Expr) -> Option<[Expr; 2]> {
        self.row().more.parts.map(|parts| parts(re, im))
    }

    pub fn reciprocal_of(self) -> Option<Self> {
        self.row().more.reciprocal_of
    }

    pub fn preimages(self) -> &'static Preimages {
        &self.row().more.preimages
    }

    pub fn symmetry(self) -> Symmetry {
        self.row().more.symmetry
    }

    /// No real value at a real argument has a greater modulus.
    pub fn bound(self) -> Option<Expr> {
        self.row().more.bound.map(|bound| bound())
    }

    pub fn is_always_real(self) -> bool {
        self.row().more.is_always_real
    }

    /// What [`Self::enclose`] may be given the values of, after those of the arguments.
    pub(super) fn helpers(self, arguments: &[Expr]) -> Vec<Expr> {
        self.row().more.helpers.map_or_else(Vec::new, |helpers| helpers(arguments))
    }

    pub fn enclose(self, arguments: &[Ball]) -> Ball {
        // A series would take a term for each unit of a wide ball, and tell nothing.
        let is_vague = |u: &Ball| u.uncertainty() > WIDEST_ARGUMENT && u.accuracy() < WIDEST_ARGUMENT;
        if self.is_special() && arguments.iter().any(is_vague) {
            return Ball::indeterminate();
        }
        (self.row().certified)(&self.for_row(arguments, |length| Ball::from_rational(&length.into(), 64)))
    }

    pub(super) fn float(self, arguments: &[Float]) -> Float {
        (self.row().float)(&self.for_row(arguments, |length| Float::from(length as f64)))
    }

    pub(super) fn signs(self, arguments: &[Expr]) -> Signs {
        let Some((u, orders)) = arguments.split_last() else {
            return Signs::ANY;
        };
        let last = u.signs();
        let is_met = |demand: &Expr| if demand == u { last } else { demand.signs() }.is_nonnegative();
        let is_real = self.is_always_real()
            || (last.is_real() && orders.iter().all(Expr::is_real) && self.real_where(arguments).iter().all(is_met));
        if is_real { self.real_signs(arguments, last) } else { Signs::ANY }
    }

    /// The signs of the value where it is real, given those of the last argument.
    pub fn real_signs(self, arguments: &[Expr], last: Signs) -> Signs {
        (self.row().more.signs)(&self.for_row(arguments, Expr::from), last)
    }

    pub fn family(self) -> Family {
        self.row().family
    }

    pub fn is_circular(self) -> bool {
        matches!(self.family(), Family::Circular(_))
    }

    pub fn is_hyperbolic(self) -> bool {
        matches!(self.family(), Family::Hyperbolic(_))
    }

    /// One of the twelve inverse circular and hyperbolic functions.
    pub fn is_inverse(self) -> bool {
        self.undone().is_some()
    }

    /// The circular or hyperbolic function that this inverse one undoes.
    pub fn undone(self) -> Option<Self> {
        if let Family::Inverse(direct) = self.family() { Some(direct) } else { None }
    }

    /// `sinh` for `sin`, and `sin` for `sinh`.
    pub fn namesake(self) -> Option<Self> {
        if let Family::Circular(other) | Family::Hyperbolic(other) = self.family() { Some(other) } else { None }
    }

    pub fn is_special(self) -> bool {
        self.family() == Family::Special
    }
}

fn no_derivative() -> Expr {
    Expr::undefined("no formula is known for the derivative with respect to this argument")
}

impl Expr {
    /// `function(arguments)`, whose number the caller has checked against [`Function::arity`].
    pub fn call(function: Function, mut arguments: Vec<Self>) -> Self {
        if let Some(undefined) = first_undefined(&arguments) {
            return undefined;
        }
        let row = &function.row().more;
        if row.symmetry != Symmetry::None && arguments[0].looks_negative() {
            let u = &arguments[0];
            arguments[0] = if u.is_sum() { u.negate_terms() } else { -u };
            if !arguments[0].looks_negative() {
                let mirrored = Self::call(function, arguments);
                return if row.symmetry == Symmetry::Odd { -mirrored } else { mirrored };
            }
            // Opening a bracket changed the first term; the argument is `-u` for good.
            let mirrored = Self::raw(Kind::Call(function, arguments));
            return if row.symmetry == Symmetry::Odd { -mirrored } else { mirrored };
        }
        (row.known)(&function.for_row(&arguments, Expr::from))
            .unwrap_or_else(|| Self::raw(Kind::Call(function, arguments)))
    }

    pub fn hypergeometric(upper: &[Self], lower: &[Self], u: &Self) -> Self {
        match u8::try_from(upper.len()) {
            Ok(count) => Self::call(Function::Hypergeometric(count), [upper, lower, std::slice::from_ref(u)].concat()),
            Err(_) => Self::undefined("a hypergeometric function may have at most 255 upper parameters"),
        }
    }

    /// The upper and the lower parameters, and the argument.
    pub fn as_hypergeometric(&self) -> Option<([&[Self]; 2], &Self)> {
        let Kind::Call(Function::Hypergeometric(count), arguments) = self.kind() else { return None };
        let (u, parameters) = arguments.split_last()?;
        Some((parameters.split_at((*count).into()).into(), u))
    }

    pub fn log(&self) -> Self {
        Function::Log.of(self)
    }

    pub fn abs(&self) -> Self {
        Function::Abs.of(self)
    }

    pub fn sin(&self) -> Self {
        Function::Sin.of(self)
    }

    pub fn cos(&self) -> Self {
        Function::Cos.of(self)
    }

    pub fn atan(&self) -> Self {
        Function::Atan.of(self)
    }
}
