//! Sines, cosines and fractional parts of unbounded arguments, as unknowns between -1 and 1.
//!
//! A limit that is the same for all their values holds. Two phases that give two limits are two
//! sequences along which the function tends to different values, so then there is none.

use std::cmp::Ordering;

use super::Limit;
use super::gruntz::Gruntz;
use crate::budget;
use crate::expr::Function::Floor;
use crate::expr::{Constant, Domain, Expr, Kind, Point, Singularity, Symbol, Trouble};
use crate::number::{Ball, Rational};
use crate::series::coefficient::tidy;
use crate::series::stall::{Flow, Stall};

/// The range of the unknowns is cut into at most this many boxes for interval arithmetic.
const BOXES: usize = 4096;
const PRECISION: u32 = 64;

pub enum Oscillator {
    Wave {
        phase: Expr,
        cosine: Symbol,
        sine: Symbol,
    },
    /// `level` is twice the fractional part of `phase`, less 1.
    Saw {
        phase: Expr,
        level: Symbol,
    },
    /// A bounded function of an argument of which nothing is known.
    Bounded {
        value: Expr,
        level: Symbol,
    },
}

impl Oscillator {
    fn unknowns(&self) -> Vec<Symbol> {
        match self {
            Self::Wave { cosine, sine, .. } => vec![cosine.clone(), sine.clone()],
            Self::Saw { level, .. } | Self::Bounded { level, .. } => vec![level.clone()],
        }
    }

    /// The phase, in a unit in which the period is `2*pi`.
    fn angle(&self) -> Option<Expr> {
        match self {
            Self::Wave { phase, .. } => Some(phase.clone()),
            Self::Saw { phase, .. } => Some(phase * Expr::pi() * 2),
            Self::Bounded { .. } => None,
        }
    }

    /// The values of the unknowns at this angle.
    fn at(&self, angle: &Expr) -> Vec<(Expr, Expr)> {
        let turns = angle / (Expr::pi() * 2);
        match self {
            Self::Wave { cosine, sine, .. } => {
                vec![(cosine.into(), angle.cos()), (sine.into(), angle.sin())]
            }
            Self::Saw { level, .. } => vec![(level.into(), (&turns - Floor.of(&turns)) * 2 - 1)],
            Self::Bounded { .. } => Vec::new(),
        }
    }
}

fn unbounded() -> Stall {
    Stall::math("an oscillating part may come near a pole or change its sign")
}

impl Gruntz {
    fn unknowns_in(&self, f: &Expr) -> Vec<Symbol> {
        self.oscillators.borrow().iter().flat_map(Oscillator::unknowns).filter(|unknown| f.contains(unknown)).collect()
    }

    pub(super) fn oscillates(&self, f: &Expr) -> bool {
        !self.unknowns_in(f).is_empty()
    }

    /// The cosine and sine of an unbounded real phase. Phases that stay close share unknowns.
    pub(super) fn waves(&self, phase: &Expr) -> Flow<[Expr; 2]> {
        let wave = |oscillator: &Oscillator| match oscillator {
            Oscillator::Wave { phase, cosine, sine } => Some((phase.clone(), Expr::from(cosine), Expr::from(sine))),
            _ => None,
        };
        let known: Vec<_> = self.oscillators.borrow().iter().filter_map(wave).collect();
        for (other, cosine, sine) in known {
            let gap = (phase - other).expand();
            if matches!(self.checked_infinite_sign(&gap), Ok(None)) {
                return Ok([&cosine * gap.cos() - &sine * gap.sin(), sine * gap.cos() + cosine * gap.sin()]);
            }
        }
        let [cosine, sine] = ["cos", "sin"].map(|name| Symbol::dummy(name, Domain::Real));
        let values = [(&cosine).into(), (&sine).into()];
        self.oscillators.borrow_mut().push(Oscillator::Wave { phase: phase.clone(), cosine, sine });
        Ok(values)
    }

    pub(super) fn fractional_part(&self, u: &Expr) -> Expr {
        let known = self.oscillators.borrow().iter().find_map(|oscillator| match oscillator {
            Oscillator::Saw { phase, level } if phase == u => Some(level.clone()),
            _ => None,
        });
        let level = known.unwrap_or_else(|| {
            let level = Symbol::dummy("saw", Domain::Real);
            self.oscillators.borrow_mut().push(Oscillator::Saw { phase: u.clone(), level: level.clone() });
            level
        });
        (Expr::from(level) + 1) / 2
    }

    /// An unknown for `value`, scaled to lie between -1 and 1.
    pub(super) fn bounded(&self, value: Expr) -> Expr {
        let mut oscillators = self.oscillators.borrow_mut();
        let known = oscillators.iter().find_map(|oscillator| match oscillator {
            Oscillator::Bounded { value: own, level } if *own == value => Some(level.into()),
            _ => None,
        });
        known.unwrap_or_else(|| {
            let level = Symbol::dummy("bounded", Domain::Real);
            oscillators.push(Oscillator::Bounded { value, level: level.clone() });
            level.into()
        })
    }

    /// The sign of a formula in the unknowns, if it keeps away from zero over all their values.
    pub(super) fn uniform_sign(&self, f: &Expr) -> Flow<Ordering> {
        let unknowns = self.unknowns_in(f);
        let pieces = (2..=64usize)
            .take_while(|pieces| pieces.checked_pow(unknowns.len() as u32).is_some_and(|all| all <= BOXES))
            .last()
            .ok_or_else(unbounded)?;
        let radius = Rational::ratio(1, pieces as i64);
        let mut signs = (0..pieces.pow(unknowns.len() as u32)).map(|mut index| {
            budget::poll();
            let point = Point::new(PRECISION);
            for unknown in &unknowns {
                let middle = &radius * Rational::from(2 * (index % pieces) as i64 + 1) - Rational::ONE;
                point.set(unknown.into(), Ball::around(&middle, &radius, PRECISION));
                index /= pieces;
            }
            Some(f.enclose(&point)).filter(|value| value.is_real() && value.is_nonzero())?.real_sign()
        });
        let first = signs.next().flatten().ok_or_else(unbounded)?;
        if signs.all(|sign| sign == Some(first)) { Ok(first) } else { Err(unbounded()) }
    }

    /// Refuses a formula in which the unknowns could lead to a pole or a jump.
    pub(super) fn check_uniformity(&self, f: &Expr) -> Flow<()> {
        if !self.oscillates(f) {
            return Ok(());
        }
        f.operands().try_for_each(|operand| self.check_uniformity(operand))?;
        match f.kind() {
            Kind::Power(base, exponent) if base.is(Constant::E) || exponent.as_i64().is_some_and(|power| power > 0) => {
                Ok(())
            }
            Kind::Power(base, exponent) if exponent.signs().is_positive() && !base.contains(&self.x) => Ok(()),
            Kind::Power(base, _) => self.sign(base).map(drop),
            Kind::Call(function, arguments) if arguments.len() == 1 => {
                // A singularity that this argument avoids, and others do not, may still be neared.
                let any_real = function.singularities(&[Symbol::dummy("u", Domain::Real).into()]);
                let is_smooth = arguments[0].is_real() && any_real.iter().all(Singularity::is_avoided);
                let mut met = f.singularities();
                met.retain(|own| own.trouble != Trouble::Corner && !is_smooth);
                let has = |trouble: Trouble| met.iter().any(|own| own.trouble == trouble);
                match () {
                    () if !f.contains(&self.x) && f.is_real() && !has(Trouble::Pole) => Ok(()),
                    () if has(Trouble::Jump) => Err(unbounded()),
                    () if met.is_empty() && function.is_analytic() => self.infinite_sign(&arguments[0]).map(drop),
                    () => met.iter().try_for_each(|own| self.sign(&self.prepare(&own.formula)?).map(drop)),
                }
            }
            Kind::Call(..) | Kind::Abstract(..) | Kind::Piecewise(_) => Err(unbounded()),
            _ => Ok(()),
        }
    }

    pub(super) fn checked_limit(&self, f: &Expr) -> Flow<Expr> {
        self.check_uniformity(f)?;
        self.limit(f)
    }

    /// The verdict on `f`, when `uniform` is no limit that is free of the unknowns.
    pub(super) fn settle_oscillation(&self, f: &Expr, uniform: Flow<Expr>) -> Flow<Limit> {
        let oscillators = self.oscillators.borrow();
        // What the limit still depends on is all that needs a phase.
        let subject = uniform.as_ref().unwrap_or(f);
        let present: Vec<&Oscillator> =
            oscillators.iter().filter(|own| own.unknowns().iter().any(|unknown| subject.contains(unknown))).collect();
        let undecided = || {
            uniform
                .clone()
                .err()
                .unwrap_or_else(|| Stall::math("it depends on a parameter, or on how several oscillations meet"))
        };
        let speed = |own: &&Oscillator| {
            let angle = own.angle().filter(|angle| !self.oscillates(angle))?;
            Some(tidy(angle / present[0].angle()?)).filter(|speed| speed.as_number().is_some())
        };
        let speeds: Vec<Expr> = present
            .iter()
            .map(speed)
            .collect::<Option<Vec<_>>>()
            .filter(|all| !all.is_empty())
            .ok_or_else(undecided)?;
        let at = |angle: &Expr| {
            subject
                .subs_all(
                    &present.iter().zip(&speeds).flat_map(|(own, speed)| own.at(&(angle * speed))).collect::<Vec<_>>(),
                )
                .defined()
        };
        let angles =
            [(0, 1), (1, 2), (-1, 2), (1, 1), (1, 4), (1, 3), (1, 6)].map(|(p, q)| Expr::pi() * Expr::ratio(p, q));
        let values: Vec<Expr> = angles.iter().filter_map(|angle| self.limit(&at(angle).ok()?).ok()).collect();
        let first = values.first().ok_or_else(undecided)?;
        if let Some(other) = values.iter().find(|other| first.equals(other) == Ok(false)) {
            return Ok(Limit::DoesNotExist(format!(
                "the function oscillates, and tends to {first} along some \
                 points and to {other} along others"
            )));
        }
        let is_constant =
            uniform.is_ok() && at(&Symbol::dummy("angle", Domain::Real).into())?.equals(first) == Ok(true);
        if is_constant { Ok(Limit::Value(first.clone())) } else { Err(undecided()) }
    }
}
