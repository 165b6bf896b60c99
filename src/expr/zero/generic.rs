//! Whether a formula that is not zero everywhere may still be zero on a whole range of its symbols,
//! as `abs(a) - a`, `floor(a)` and `sqrt(a)*sqrt(b) - sqrt(a*b)` are.

use crate::budget;
use crate::error::{Error, Result};
use crate::expr::{
    Assumptions, Binder, Depth, Domain, Expr, Function, Kind, Normal, Point, Signs, Singularity, Symbol, Trouble,
    Witness, polynomial,
};
use crate::number::Ball;

const MOST_BRANCHES: u64 = 256;
const MOST_DERIVATIVES: usize = 3;
const TICKS: u64 = 3_000_000;
const PRECISION: u32 = 192;

/// Where a formula is zero, among the points at which it is defined and that the assumptions allow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Zero {
    Nowhere,
    /// On no whole range, so the formula is not zero for generic values.
    Rarely,
    /// Not everywhere, but perhaps on a whole range.
    NotEverywhere,
    /// For generic values. It may differ at a jump, as `sign(x)^2 - 1` does.
    Everywhere,
    Unknown,
}

impl Expr {
    pub fn where_zero(&self) -> Zero {
        if !self.signs().allows(Signs::ZERO) {
            return Zero::Nowhere;
        }
        match self.vanishes() {
            Some(true) => Zero::Everywhere,
            None => Zero::Unknown,
            Some(false) if self.is_constant() => Zero::Nowhere,
            Some(false) if budget::attempt(TICKS, || self.is_rarely_zero(0)) == Some(true) => Zero::Rarely,
            Some(false) => Zero::NotEverywhere,
        }
    }

    /// For whatever divides, pivots or takes a leading term. It is an error if no one answer holds
    /// for generic values.
    pub fn is_generically_zero(&self) -> Result<bool> {
        if let Some(number) = self.as_number() {
            return Ok(number.is_zero());
        }
        let shown = || if self.size() > 40 { "a coefficient".to_owned() } else { self.to_string() };
        match self.where_zero() {
            Zero::Everywhere => Ok(true),
            Zero::Nowhere | Zero::Rarely => Ok(false),
            Zero::NotEverywhere => {
                Err(Error::math(format!("{} may be zero on a whole range: `assume` can say more", shown())))
            }
            Zero::Unknown => Err(Error::math(format!("cannot decide whether {} is zero", shown()))),
        }
    }

    /// An error if this divides by a zero in disguise.
    pub fn require_no_hidden_pole(&self) -> Result<()> {
        let is_met = |own: &Singularity| {
            own.trouble == Trouble::Pole && own.unless_positive.is_none() && own.formula.vanishes() == Some(true)
        };
        let has_pole = |part: &Self| part.singularities().iter().any(is_met);
        if self.any(&mut { has_pole }) { Err(Error::division_by_zero()) } else { Ok(()) }
    }

    fn is_rarely_zero(&self, derivatives: usize) -> bool {
        if !self.signs().allows(Signs::ZERO) {
            return true;
        }
        match self.kind() {
            Kind::Symbol(_) => return true,
            Kind::Product(factors) => return factors.iter().all(|factor| factor.is_rarely_zero(derivatives)),
            Kind::Power(base, _) => return base.is_rarely_zero(derivatives),
            Kind::Call(Function::Abs | Function::Sign | Function::Conjugate, u) => {
                return u[0].is_rarely_zero(derivatives);
            }
            Kind::Piecewise(cases) => return cases.iter().step_by(2).all(|value| value.is_rarely_zero(derivatives)),
            _ => {}
        }
        if self.any(&mut may_alternate) {
            return false;
        }
        // What is zero on a range has zero derivatives there.
        let by_derivative = |x: &Symbol| {
            let slope = self.diff(x);
            !slope.is_undefined() && !slope.is_zero() && slope.is_rarely_zero(derivatives + 1)
        };
        let mut assumptions =
            if Assumptions::are_convex(&self.symbols()) { Assumptions::current() } else { Assumptions::default() };
        assumptions.enter(|| self.is_nonzero_on_every_branch())
            || (derivatives < MOST_DERIVATIVES
                && self.symbols().iter().filter(|x| !Self::from(*x).is_whole()).any(by_derivative))
            || (derivatives == 0 && Normal::settled(Depth::Deep, |normal| normal.fraction(self)).0.is_faithful())
    }

    /// If an analytic formula is zero on a range, it is zero everywhere. With roots and signs in it,
    /// some choice of their branches is; so one point at which none is zero rules that out.
    fn is_nonzero_on_every_branch(&self) -> bool {
        let mut roots: Vec<Root> = Vec::new();
        let analytic = self.with_sample_functions().rewrite(&mut |part| Root::put_for(part, &mut roots));
        let choices = roots.iter().try_fold(1u64, |count, root| count.checked_mul(root.degree));
        let Some(choices) = choices.filter(|count| *count <= MOST_BRANCHES) else {
            return false;
        };
        let is_nonzero_at = |witness: &Witness, mut choice: u64| {
            let point = witness.point(PRECISION);
            for root in &roots {
                root.choose(choice % root.degree, &point);
                choice /= root.degree;
            }
            analytic.enclose(&point).is_nonzero()
        };
        roots.iter().map(|root| &root.power).chain([&analytic]).all(|part| !part.any(&mut may_branch))
            && Witness::draw(&self.symbols(), 3, 1)
                .any(|witness| (0..choices).all(|choice| is_nonzero_at(&witness, choice)))
    }
}

/// Whether the outermost operation may have a cut, a jump or a corner in the way of its symbols. A
/// cut that real values avoid still parts the two sides of a pole, as in `atan(1/a)`.
fn may_branch(part: &Expr) -> bool {
    let has_pole = |inner: &Expr| {
        !inner.is_constant()
            && inner.singularities().iter().any(|own| own.trouble == Trouble::Pole && !own.is_avoided())
    };
    let is_in_the_way = |own: &Singularity| {
        own.trouble != Trouble::Pole
            && !own.formula.is_constant()
            && (!own.is_avoided() || own.formula.any(&mut { has_pole }))
    };
    !part.is_constant() && (!part.is_analytic_operation() || part.singularities().iter().any(is_in_the_way))
}

/// Whether it may be periodic in an integer, as `(-1)^n` is.
fn may_alternate(part: &Expr) -> bool {
    let is_wave = part.as_unary().is_some_and(|call| call.0.is_circular())
        || (!part.exponent().is_constant() && !part.signs().is_positive());
    is_wave && part.symbols().iter().any(|symbol| Expr::from(symbol).is_whole())
}

/// A symbol for any root of this degree of `power`, or for any zero of that polynomial. A sign is a square root of 1.
struct Root {
    symbol: Expr,
    power: Expr,
    degree: u64,
    /// The root or the sign that it stands for.
    original: Expr,
}

impl Root {
    /// `part` by such a symbol, if it is a root, a sign or a modulus.
    fn put_for(part: &Expr, roots: &mut Vec<Self>) -> Option<Expr> {
        let mut symbol = |original: Expr, power: &Expr, degree: u64, domain: Domain| {
            if !roots.iter().any(|root| root.original == original) {
                let symbol = Symbol::dummy("root", domain).into();
                roots.push(Self { symbol, power: power.clone(), degree, original: original.clone() });
            }
            roots.iter().find(|root| root.original == original).map(|root| root.symbol.clone())
        };
        match part.kind() {
            _ if !may_branch(part) => None,
            // The sign of a formula that is zero on a range is no root of 1.
            Kind::Call(function @ (Function::Abs | Function::Sign), u) if u[0].is_real() => {
                let sign = symbol(Function::Sign.of(&u[0]), &Expr::one(), 2, Domain::Real)?;
                if *function == Function::Abs {
                    Some(sign * &u[0])
                } else {
                    (!u[0].any(&mut |own| roots.iter().any(|root| root.symbol == *own) || may_branch(own)))
                        .then_some(sign)
                }
            }
            Kind::Bound(Binder::RootOf, operands) => {
                let degree = polynomial::degree(&operands[0], part.bound_symbol()?).ok()??;
                symbol(part.clone(), &operands[0], degree, Domain::Complex)
            }
            Kind::Power(base, exponent) => {
                let exponent = exponent.as_number()?;
                let original = base.pow(&Expr::from(exponent.denom()).recip());
                Some(symbol(original, base, exponent.denom().to_u64()?, Domain::Complex)?.pow(&exponent.numer().into()))
            }
            _ => None,
        }
    }

    fn choose(&self, branch: u64, point: &Point) {
        if let Some(t) = self.original.bound_symbol() {
            let root = crate::expr::root::enclose_all(&self.power, t, point)
                .and_then(|all| all.into_iter().nth(branch as usize));
            return point.set(self.symbol.clone(), root.unwrap_or_else(Ball::indeterminate));
        }
        let turn = Expr::from(-1).pow(&Expr::ratio(2 * branch as i64, self.degree as i64));
        let value = (self.power.pow(&Expr::ratio(1, self.degree as i64)) * turn).enclose(point);
        point.set(self.symbol.clone(), value);
    }
}
