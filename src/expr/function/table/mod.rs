//! The table of functions: a file for each family, and a row for each function.

mod airy;
mod bessel;
mod circular;
mod elliptic;
mod gamma;
mod hyperbolic;
mod hypergeometric;
mod inverse;
mod lambert;
mod logarithm;
mod parts;
mod piecewise;
mod special;
mod zeta;

use self::Function::*;
use super::row::Derivatives::{Along, InLast, OfCases, Partial};
use super::row::Preimages::{Among, Unique};
use super::row::Symmetry::{Even, Odd};
use super::row::*;
use super::{angles, cases, contiguous, known};
use crate::expr::compact::smallest;
use crate::expr::gamma::LONGEST_SHIFT;
use crate::expr::recognise::recognised;
use crate::expr::singularity::{corner, cut, jump, pole};
use crate::expr::{Condition, Expr, Signs, Singularity};
use crate::number::float::{self, Float, I};
use crate::number::{Ball, Rational};

macro_rules! functions {
    ($($function:ident = $row:path,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Function {
            $($function,)*
            /// With so many upper parameters. The lower ones and the argument follow them.
            Hypergeometric(u8),
        }

        pub(super) const ALL: &[Function] = &[$(Function::$function,)* Hypergeometric(2)];
        pub(super) static ROWS: [Row; ALL.len()] = [$($row,)* hypergeometric::PFQ];

        impl Function {
            /// That of its row.
            pub(super) fn place(self) -> usize {
                enum Place {
                    $($function,)*
                }
                match self {
                    $($function => Place::$function as usize,)*
                    Hypergeometric(_) => ALL.len() - 1,
                }
            }
        }
    };
}

// In the order in which they are printed in a product.
functions! {
    Abs = piecewise::ABS,
    Sign = piecewise::SIGN,
    Floor = piecewise::FLOOR,
    Max = piecewise::MAX,
    Min = piecewise::MIN,
    Re = parts::RE,
    Im = parts::IM,
    Conjugate = parts::CONJUGATE,
    Arg = parts::ARG,
    Log = logarithm::LOG,
    Sin = circular::SIN,
    Cos = circular::COS,
    Tan = circular::TAN,
    Cot = circular::COT,
    Sec = circular::SEC,
    Csc = circular::CSC,
    Sinh = hyperbolic::SINH,
    Cosh = hyperbolic::COSH,
    Tanh = hyperbolic::TANH,
    Coth = hyperbolic::COTH,
    Sech = hyperbolic::SECH,
    Csch = hyperbolic::CSCH,
    Asin = inverse::ASIN,
    Acos = inverse::ACOS,
    Atan = inverse::ATAN,
    Acot = inverse::ACOT,
    Asec = inverse::ASEC,
    Acsc = inverse::ACSC,
    Asinh = inverse::ASINH,
    Acosh = inverse::ACOSH,
    Atanh = inverse::ATANH,
    Acoth = inverse::ACOTH,
    Asech = inverse::ASECH,
    Acsch = inverse::ACSCH,
    Erf = special::ERF,
    Erfc = special::ERFC,
    Erfi = special::ERFI,
    Ei = special::EI,
    Li = special::LI,
    Si = special::SI,
    Ci = special::CI,
    Shi = special::SHI,
    Chi = special::CHI,
    FresnelS = special::FRESNEL_S,
    FresnelC = special::FRESNEL_C,
    Expint = gamma::EXPINT,
    Gamma = gamma::GAMMA,
    Binomial = gamma::BINOMIAL,
    Beta = gamma::BETA,
    UpperGamma = gamma::UPPER_GAMMA,
    LogGamma = gamma::LOG_GAMMA,
    Polygamma = zeta::POLYGAMMA,
    Harmonic = zeta::HARMONIC,
    Zeta = zeta::RIEMANN,
    HurwitzZeta = zeta::HURWITZ,
    Polylog = special::POLYLOG,
    LambertW = lambert::PRINCIPAL,
    LambertBranch = lambert::BRANCH,
    BesselJ = bessel::J,
    BesselY = bessel::Y,
    BesselI = bessel::MODIFIED_I,
    BesselK = bessel::MODIFIED_K,
    AiryAi = airy::AI,
    AiryBi = airy::BI,
    AiryAiPrime = airy::AI_PRIME,
    AiryBiPrime = airy::BI_PRIME,
    EllipticK = elliptic::COMPLETE_K,
    CompleteE = elliptic::COMPLETE_E,
    CompletePi = elliptic::COMPLETE_PI,
    EllipticF = elliptic::F,
    EllipticE = elliptic::E,
    EllipticPi = elliptic::PI,
    AppellF1 = hypergeometric::APPELL_F1,
}

fn i() -> Expr {
    Expr::i()
}

fn half_pi() -> Expr {
    Expr::pi() / 2
}

/// `log(-1)`
fn half_turn() -> Expr {
    Expr::pi() * i()
}

fn or_indeterminate(value: Option<Ball>) -> Ball {
    value.unwrap_or_else(Ball::indeterminate)
}

fn or_unknown(value: Option<Float>) -> Float {
    value.unwrap_or(float::UNKNOWN)
}

/// The singularities of `log`.
fn logarithmic(u: &[Expr]) -> Vec<Singularity> {
    vec![pole(&u[0]), cut(&u[0])]
}

/// The derivative of another row, at `u`.
fn slope(function: Function, u: &Expr) -> Expr {
    function.partial(std::slice::from_ref(u), 0)
}

fn speed_of_angle(u: &Expr, speed: &Expr) -> Expr {
    if u.is_real() { Expr::zero() } else { (speed / u).im() }
}

/// `function(level)`, as a simple number if it is one.
fn plainly(function: Function, level: &Expr) -> Expr {
    let value = function.of(level);
    recognised(&value).unwrap_or(value)
}

/// The values for negative, zero and positive `u`.
fn by_sign(u: &Expr, [negative, zero, positive]: [Expr; 3]) -> Expr {
    let has = |signs| Condition::compare(u, &Expr::zero(), signs);
    Expr::piecewise([(negative, has(Signs::NEGATIVE)), (positive, has(Signs::POSITIVE)), (zero, Condition::always())])
}

fn is_counting_number(order: &Expr) -> bool {
    order.as_integer().is_some_and(|whole| whole.is_positive())
}

/// Those of `gamma(u)`.
fn poles_of_gamma(u: &Expr) -> Singularity {
    pole(&(Expr::pi() * u).sin()).unless_positive(u)
}

/// The greatest integer that is not above the numeric term of `u`, if it is small.
fn whole_part(u: &Expr) -> Option<i64> {
    let number = u.distribute().terms().iter().find_map(|term| term.as_number().map(Rational::floor));
    number.map_or(Some(0), |whole| whole.to_i64()).filter(|whole| (-LONGEST_SHIFT..=LONGEST_SHIFT).contains(whole))
}

/// How far `u` lies beyond its kin that is in `(0, 1]`, or whose numeric term is in `[0, 1)`.
pub(super) fn excess(u: &Expr) -> Option<i64> {
    Some(whole_part(u)? - i64::from(u.as_integer().is_some())).filter(|steps| *steps != 0)
}

/// By the value at that kin of the last argument.
fn unshifted(function: Function, arguments: &[Expr]) -> Option<Expr> {
    function.by_shift(arguments, -excess(arguments.last()?)?)
}
