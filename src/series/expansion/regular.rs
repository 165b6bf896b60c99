//! A special function at a point where it is analytic in the arguments that vary.

use std::cell::RefCell;

use super::{Expander, Scale, taylor};
use crate::expr::{Domain, Expr, Function, Kind, Signs, Singularity, Symbol, Trouble};
use crate::series::coefficient::tidy;
use crate::series::stall::{Flow, Stall};
use crate::series::stream::Stream;

/// A call in which symbols stand for the arguments that vary.
pub struct Varied {
    pub function: Function,
    pub arguments: Vec<Expr>,
    /// Each of those symbols, and the value that it tends to.
    pub centers: Vec<(Expr, Expr)>,
}

impl Varied {
    /// `center` gives the value that an argument tends to, if it varies.
    pub fn new(
        function: Function,
        arguments: &[Expr],
        center: &mut dyn FnMut(&Expr) -> Flow<Option<Expr>>,
    ) -> Flow<Self> {
        let (mut arguments, mut centers) = (arguments.to_vec(), Vec::new());
        for argument in &mut arguments {
            if let Some(center) = center(argument)? {
                *argument = Expr::from(&Symbol::dummy("u", Domain::Complex));
                centers.push((argument.clone(), center));
            }
        }
        Ok(Self { function, arguments, centers })
    }

    /// Those that the centers are not excused from.
    fn singularities(&self) -> impl Iterator<Item = Singularity> {
        let varies = |f: &Expr| f.any(&mut |part| self.centers.iter().any(|own| own.0 == *part));
        let is_positive = |f: &Expr| f.subs_all(&self.centers).possible_signs().is_positive();
        self.function.singularities(&self.arguments).into_iter().filter(move |own| {
            let excuse = own.unless_positive.as_ref();
            (varies(&own.formula) || excuse.is_some_and(varies)) && !excuse.is_some_and(is_positive)
        })
    }

    /// Whether the formula of a cut may have one of these signs at the centers.
    pub fn may_meet_a_cut(&self, signs: Signs) -> bool {
        let is_met = |cut: Singularity| cut.formula.subs_all(&self.centers).possible_signs().allows(signs);
        self.singularities().filter(|own| own.trouble == Trouble::Cut).any(is_met)
    }

    /// Whether a pole, a corner or the end of a cut lies at the centers.
    pub fn is_singular(&self, is_zero: &dyn Fn(&Expr) -> Flow<bool>) -> Flow<bool> {
        for own in self.singularities() {
            if is_zero(&tidy(own.formula.subs_all(&self.centers).defined()?))? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub fn unknown(&self) -> Stall {
        Stall::math(format!("no expansion is known for this use of `{}`", self.function.name()))
    }

    /// For a call with one symbol, the call at another value of it.
    pub fn at(&self, u: &Expr) -> Expr {
        Expr::call(
            self.function,
            self.arguments.iter().map(|own| own.subs_all(&[(self.centers[0].0.clone(), u.clone())])).collect(),
        )
    }

    /// The Taylor series of a call with one symbol. It ends where a derivative has no formula or no value.
    pub fn series(&self) -> Flow<Stream> {
        let (center, symbol) = (self.centers[0].1.clone(), Symbol::dummy("u", Domain::Complex));
        let call = self.at(&Expr::from(&symbol));
        let slope = call.diff(&symbol);
        let is_special = |part: &Expr| matches!(part.kind(), Kind::Call(own, _) if own.is_special());
        // The series of a derivative in special functions would call for ever more series.
        if !slope.is_undefined() && (self.function == Function::Polylog || !slope.any(&mut { is_special })) {
            return taylor(|u| self.at(u), &center);
        }
        let value = tidy(self.at(&center).defined()?);
        let derivatives = RefCell::new(vec![call]);
        Ok(Stream::generated(move |k| {
            let mut all = derivatives.borrow_mut();
            while all.len() <= k {
                let next = all[all.len() - 1].diff(&symbol) / all.len() as i64;
                all.push(tidy(next));
            }
            let coefficient = if k == 0 { value.clone() } else { all[k].subs(&symbol, &center) };
            if coefficient.is_undefined() { Err(Stall::Truncated) } else { Ok(tidy(coefficient)) }
        }))
    }
}

impl<S: Scale> Expander<'_, S> {
    /// The value that an argument tends to, and the rest of its series.
    pub(super) fn approach_of(&mut self, function: Function, argument: &Expr) -> Flow<(Expr, S::Series)> {
        let series = self.expand(argument)?;
        let finite = self.scale.split(&series)?.filter(|(center, _)| !self.scale.is_logarithmic(center));
        let name = function.name();
        finite.ok_or_else(|| {
            Stall::math(format!("no series in powers is known for `{name}` as its argument is unbounded"))
        })
    }

    /// Several arguments vary. If they are multiples of one, there is a series, and else its first term.
    pub(super) fn in_several_arguments(&mut self, function: Function, arguments: &[Expr]) -> Flow<S::Series> {
        let mut varying = Vec::new();
        let call = Varied::new(function, arguments, &mut |argument| {
            let Some((center, small)) =
                self.varies(argument).then(|| self.approach_of(function, argument)).transpose()?
            else {
                return Ok(None);
            };
            varying.push((argument.clone(), small));
            Ok(Some(center))
        })?;
        let is_complex = varying
            .iter()
            .zip(&call.centers)
            .any(|(own, (_, at))| !self.scale.is_real(at) || self.may_be_complex(&own.1));
        if call.is_singular(&|f| self.scale.is_zero(f))? || (is_complex && call.may_meet_a_cut(Signs::NEGATIVE)) {
            return Err(call.unknown());
        }
        let ratios: Vec<Expr> = varying.iter().map(|own| tidy(&own.0 / &varying[0].0)).collect();
        if ratios.iter().any(|ratio| self.varies(ratio)) {
            let value = Expr::call(function, call.arguments.iter().map(|own| own.subs_all(&call.centers)).collect());
            let error = Stream::truncated(vec![Expr::zero()]);
            return varying.iter().try_fold(self.scale.constant(value.defined()?), |sum, (_, small)| {
                self.scale.add(&sum, &self.scale.compose(&error, small)?)
            });
        }
        let multiples: Vec<_> =
            call.centers.iter().zip(ratios).map(|(own, ratio)| (own.0.clone(), ratio * &call.centers[0].0)).collect();
        let arguments = call.arguments.iter().map(|own| own.subs_all(&multiples)).collect();
        self.scale.compose(&Varied { arguments, ..call }.series()?, &varying[0].1)
    }
}
