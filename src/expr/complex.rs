//! Real and imaginary parts, conjugates and angles. A formula may be complex with no `I` in sight,
//! so what cannot be taken apart stays inside `re`, `im` or `conjugate`.

use super::compact::smallest;
use super::recognise::recognised;
use super::{Constant, Expr, Function, Kind, Signs, Trouble};
use crate::budget;

/// Higher powers are taken apart by their modulus and angle.
const MOST_MULTIPLIED: i64 = 64;

type Parts = [Expr; 2];

fn times([a, b]: &Parts, [c, d]: &Parts) -> Parts {
    [a * c - b * d, a * d + b * c]
}

fn are_explicit(parts: &Parts) -> bool {
    !parts.iter().any(|part| part.has_call(Function::Re) || part.has_call(Function::Im) || part.is_undefined())
}

fn reciprocal([a, b]: Parts) -> Parts {
    let norm = a.powi(2) + b.powi(2);
    let norm = if norm.is_constant() { norm.expand() } else { norm };
    [a / &norm, -b / norm]
}

fn polar(modulus: &Expr, angle: &Expr) -> Parts {
    [modulus * angle.cos(), modulus * angle.sin()]
}

impl Expr {
    pub fn re(&self) -> Self {
        let [re, _] = self.parts();
        re
    }

    pub fn im(&self) -> Self {
        let [_, im] = self.parts();
        im
    }

    /// The real and the imaginary part.
    pub fn parts(&self) -> Parts {
        budget::tick();
        if self.is_undefined() {
            return [self.clone(), self.clone()];
        }
        if self.is_real() {
            return [self.clone(), Self::zero()];
        }
        let parts = self.opened_parts().unwrap_or_else(|| self.unopened_parts());
        if self.is_constant() { parts.map(|part| smallest([part.expand(), part])) } else { parts }
    }

    /// As [`Self::parts`], if they need neither `re` nor `im`.
    pub fn explicit_parts(&self) -> Option<Parts> {
        Some(self.parts()).filter(are_explicit)
    }

    fn unopened_parts(&self) -> Parts {
        [Function::Re, Function::Im].map(|part| Self::raw(Kind::Call(part, vec![self.clone()])))
    }

    fn opened_parts(&self) -> Option<Parts> {
        Some(match self.kind() {
            Kind::Constant(Constant::I) => [Self::zero(), Self::one()],
            Kind::Sum(terms) => {
                let (re, im): (Vec<_>, Vec<_>) = terms.iter().map(|term| term.parts().into()).unzip();
                [Self::sum(re), Self::sum(im)]
            }
            Kind::Product(factors) if self.has_infinity() => {
                let direction = Self::product(factors.iter().filter(|own| !own.is(Constant::Infinity)).cloned());
                Some(direction)
                    .filter(|own| own != self)?
                    .parts()
                    .map(|part| if part.is_zero() { part } else { part * Self::infinity() })
            }
            Kind::Product(factors) => {
                // Two or more factors that cannot be taken apart stay together.
                let (open, mut closed): (Vec<_>, Vec<_>) =
                    factors.iter().map(|own| (own, own.parts())).partition(|own| are_explicit(&own.1));
                let rest = match closed.len() {
                    0 => [Self::one(), Self::zero()],
                    1 => closed.swap_remove(0).1,
                    _ => Self::product(closed.into_iter().map(|own| own.0.clone())).unopened_parts(),
                };
                open.iter().fold(rest, |product, factor| times(&product, &factor.1))
            }
            Kind::Power(base, exponent) => return parts_of_power(base, exponent),
            Kind::Call(Function::Conjugate, u) => [u[0].re(), -u[0].im()],
            Kind::Call(Function::Sign, u) if u[0].is_constant() => (&u[0] / u[0].abs()).parts(),
            Kind::Call(Function::Log, u) if u[0].is_real() => [u[0].abs().log(), Function::Arg.of(&u[0])],
            Kind::Call(function, u) if u.len() == 1 => match function.reciprocal_of() {
                Some(other) => reciprocal(other.of(&u[0]).explicit_parts()?),
                None => u[0].explicit_parts().and_then(|[re, im]| function.parts(&re, &im))?,
            },
            Kind::Piecewise(_) => [self.map_cases(Self::re), self.map_cases(Self::im)],
            _ => return None,
        })
    }

    pub fn conjugate(&self) -> Self {
        budget::tick();
        let is_off_its_cuts = || {
            let mut cuts = self.singularities().into_iter().filter(|own| own.trouble == Trouble::Cut);
            cuts.all(|cut| !cut.formula.signs().allows(Signs::NEGATIVE))
        };
        match self.kind() {
            _ if self.is_undefined() || self.is_real() => self.clone(),
            Kind::Constant(Constant::I) => -self,
            Kind::Call(Function::Conjugate, u) => u[0].clone(),
            Kind::Piecewise(_) => self.map_cases(Self::conjugate),
            Kind::Sum(_) | Kind::Product(_) => self.map_operands(Self::conjugate),
            // Schwarz's reflection principle: each of these is real on a part of the real line.
            Kind::Power(..) if is_off_its_cuts() => self.map_operands(Self::conjugate),
            Kind::Call(function, _) if function.is_analytic() && is_off_its_cuts() => {
                self.map_operands(Self::conjugate)
            }
            _ if self.is_constant()
                && let Some([re, im]) = self.explicit_parts() =>
            {
                re - Self::i() * im
            }
            _ => Self::raw(Kind::Call(Function::Conjugate, vec![self.clone()])),
        }
    }

    /// A simpler form of `arg(self)`.
    pub(super) fn known_angle(&self) -> Option<Self> {
        match self.signs() {
            signs if signs.is_nonnegative() => return Some(Self::zero()),
            Signs::NEGATIVE => return Some(Self::pi()),
            _ => {}
        }
        let (scale, direction) = self.split_factors(|factor| factor.signs().is_positive());
        if !scale.is_one() {
            return Some(Function::Arg.of(&direction));
        }
        if let Some([_, turn]) = self.as_exp().filter(Self::is_constant).and_then(|exponent| exponent.explicit_parts())
        {
            let whole_turns = Function::Floor.of(&((Self::pi() - &turn) / (Self::pi() * 2)).expand());
            return Some(turn + whole_turns * Self::pi() * 2);
        }
        let [re, im] = self.explicit_parts()?;
        let angle = match (re.signs(), im.signs()) {
            (Signs::POSITIVE, _) => (im / re).atan(),
            (Signs::NEGATIVE, side) if side.is_nonnegative() => (im / re).atan() + Self::pi(),
            (Signs::NEGATIVE, Signs::NEGATIVE) => (im / re).atan() - Self::pi(),
            (_, Signs::POSITIVE) => Self::pi() / 2 - (re / im).atan(),
            (_, Signs::NEGATIVE) => -Self::pi() / 2 - (re / im).atan(),
            _ => return None,
        };
        Some(recognised(&angle).unwrap_or(angle))
    }
}

fn parts_of_power(base: &Expr, exponent: &Expr) -> Option<Parts> {
    if let Some(power) = exponent.as_i64().filter(|power| (-MOST_MULTIPLIED..=MOST_MULTIPLIED).contains(power)) {
        let step = if power < 0 { reciprocal(base.explicit_parts()?) } else { base.explicit_parts()? };
        let multiply = |product: Parts, _| times(&product, &step).map(|part| part.expand());
        return Some((1..power.abs()).fold(step.clone(), multiply));
    }
    let angle = Some(Function::Arg.of(base)).filter(|angle| !angle.has_call(Function::Arg))?;
    let ([re, im], modulus) = (exponent.explicit_parts()?, base.abs());
    let turn = if im.is_zero() { im.clone() } else { &im * modulus.log() };
    Some(polar(&(modulus.pow(&re) * (-im * &angle).exp()), &(re * angle + turn)))
}
