//! Each method: its name, its stages, its class of integrands, the effort that it may spend, and its work.

use super::class;
use crate::integrate::decide::{risch, trager};
use crate::integrate::method::Class::{self, Any, Has, Just, Where, Within};
use crate::integrate::method::Effort::{self, Bounded, Full, Rationed};
use crate::integrate::method::Family::{Angles, Exponentials, Guesses, Logarithms, Parts, Shifts};
use crate::integrate::method::Work::{self, Decides, Seeks};
use crate::integrate::method::{Method, Stage, Verdict};
use crate::integrate::reduce::{algebraic, parallel, parts, piecewise, prepare, rational, substitute as by, trig};
use crate::integrate::shape::Shape as S;
use crate::integrate::special::{self, ladder, lambert, logarithms, products, series};

const FIRST: &[Stage] = &[Stage::Elementary];
const LAST: &[Stage] = &[Stage::Special];
const BOTH: &[Stage] = &[Stage::Elementary, Stage::Special];

pub const BASIC: Method = method("the basic integrals", BOTH, Any, Full, Seeks(prepare::basic));
pub const CASES: Method = method("cases", BOTH, Has(S::PIECEWISE), Full, Seeks(piecewise::method));
pub const UNDO_INVERSES: Method =
    method("undoing inverses", BOTH, Has(S::INVERSE), Full, Seeks(prepare::undo_inverses));
pub const TERMS: Method = method("term by term", BOTH, Where(class::has_plain_terms), Full, Seeks(prepare::by_terms));
pub const SUBSTITUTION: Method = method("substitution", BOTH, Any, Full, Seeks(by::inner));
pub const LADDER: Method = method("a step along a family", BOTH, Has(S::SPECIAL), Full, Seeks(ladder::method));
pub const ENDLESS_TEST: Method =
    method("the test of functions", FIRST, Has(S::ENDLESS), Full, Decides(|_, _| Verdict::Impossible));
pub const LAMBERT: Method = method("Lambert's W as variable", LAST, Has(S::ENDLESS), Full, Seeks(lambert::method));
pub const ALGEBRAIC_POWER: Method = method("a power as variable", BOTH, Within(S::RADICAL), Full, Seeks(by::power));
pub const PARTIAL_FRACTIONS: Method =
    method("partial fractions", BOTH, Just(S::RATIONAL), Full, Seeks(rational::method));
pub const CURVE: Method = method("reduction on a curve", FIRST, Just(S::RADICAL), Full, Seeks(algebraic::method));
pub const BRANCH_TEST: Method =
    method("the test of branch points", FIRST, Where(class::has_branch_points), Bounded, Decides(products::screen));
pub const PHASE: Method = method("a shift of phase", LAST, Has(S::TRIG), Rationed(Shifts), Seeks(trig::by_phase));
pub const PRODUCTS: Method =
    method("elliptic and hypergeometric forms", LAST, Where(class::may_be_a_product), Full, Seeks(products::method));
pub const POWER_SHIFT: Method = method("a shift", BOTH, Has(S::POWER), Rationed(Shifts), Seeks(by::shift));
pub const IMAGINARY_ANGLE: Method =
    method("Euler's formula", LAST, Where(class::has_imaginary_angle), Bounded, Seeks(prepare::to_exponentials));
pub const FEWER_RADICALS: Method =
    method("fewer radicals", BOTH, Where(class::has_radical_beside_wave), Bounded, Seeks(prepare::fewer_radicals));
pub const RADICAL_SHIFT: Method =
    method("a shift", LAST, Where(class::has_radical_beside_wave), Rationed(Shifts), Seeks(by::shift));
pub const WAVES: Method = method("products as sums", BOTH, Has(S::TRIG.or(S::EXPONENTIAL)), Full, Seeks(trig::waves));
pub const BIOCHE: Method = method("Bioche's rules", BOTH, Has(S::TRIG), Full, Seeks(trig::method));
pub const SERIES_OVER_ARGUMENT: Method =
    method("a series over its argument", LAST, Has(S::SPECIAL), Bounded, Seeks(series::over_argument));
pub const CLOSED_FORMS: Method = method("special functions", LAST, Any, Bounded, Seeks(special::method));
pub const RISCH: Method = method("Risch's algorithm", BOTH, Where(class::is_tower), Full, Decides(risch::method));
pub const DEEP_RISCH_TEST: Method =
    method("Risch's test", FIRST, Where(class::is_deep_and_decidable), Bounded, Decides(risch::screen));
pub const TOWER_TERMS: Method = method("term by term", BOTH, Where(class::is_tower), Bounded, Seeks(prepare::by_terms));
pub const PARTS_WITH_SERIES: Method =
    method("parts with a series", LAST, Has(S::INVERSE), Bounded, Seeks(series::by_parts));
pub const EARLY_POWER: Method = method("a power as variable", LAST, Any, Bounded, Seeks(by::power));
pub const EARLY_SERIES: Method = method("a series term by term", LAST, Has(S::ENDLESS), Bounded, Seeks(series::method));
pub const CANCELLING_PARTS: Method =
    method("parts that cancel", LAST, Has(S::ENDLESS), Rationed(Parts), Seeks(parts::cancelling));
pub const EARLY_ANGLE: Method =
    method("an angle as variable", LAST, Has(S::INVERSE), Rationed(Angles), Seeks(by::inverse));
pub const PRIMITIVE_PARTS: Method = method("parts", BOTH, Has(S::PRIMITIVE), Rationed(Parts), Seeks(parts::primitive));
pub const UNKNOWN_PARTS: Method = method("parts", BOTH, Has(S::OTHER), Rationed(Parts), Seeks(parts::unknown_function));
pub const ANGLE_RISCH_TEST: Method =
    method("Risch's test", FIRST, Where(class::is_shallow_with_angle), Bounded, Decides(risch::screen));
pub const POLYNOMIAL_PARTS: Method = method("parts", BOTH, Has(S::TRIG), Rationed(Parts), Seeks(parts::polynomial));
pub const COMPLEX_RISCH: Method =
    method("Risch's algorithm", FIRST, Where(class::is_decidable), Bounded, Decides(risch::method));
pub const POWER: Method = method("a power as variable", FIRST, Any, Bounded, Seeks(by::power));
pub const EXPONENTIAL: Method =
    method("u = exp(x)", BOTH, Has(S::EXPONENTIAL.or(S::HYPERBOLIC)), Rationed(Exponentials), Seeks(by::exponential));
pub const ROOT: Method = method("a root as variable", BOTH, Has(S::RADICAL), Bounded, Seeks(by::radical));
pub const LOGARITHM: Method = method("u = log(x)", BOTH, Has(S::LOGARITHM), Rationed(Logarithms), Seeks(by::logarithm));
pub const ANGLE: Method = method("an angle as variable", FIRST, Has(S::INVERSE), Rationed(Angles), Seeks(by::inverse));
pub const SINE_OR_TANGENT: Method =
    method("a sine or tangent as variable", BOTH, Has(S::TRIG), Rationed(Angles), Seeks(trig::by_substitution));
pub const RADICAL_RISCH: Method = method("Risch's algorithm", FIRST, Has(S::RADICAL), Bounded, Decides(risch::method));
pub const QUOTIENT: Method =
    method("a quotient as variable", LAST, Has(S::LOGARITHM), Rationed(Guesses), Seeks(by::quotient_in_logarithm));
pub const RECIPROCAL: Method =
    method("a reciprocal as variable", LAST, Any, Rationed(Guesses), Seeks(by::quotient_in_argument));
pub const PAIRS_OF_POLES: Method = method("pairs of poles", LAST, Has(S::INVERSE), Bounded, Seeks(logarithms::of_one));
pub const SERIES: Method = method("a series term by term", LAST, Has(S::SPECIAL), Bounded, Seeks(series::method));
pub const HALF_ANGLE: Method =
    method("the half angle", BOTH, Where(class::has_angle_under_root), Bounded, Seeks(trig::by_half_angle));
pub const QUOTIENT_OF_WAVES: Method =
    method("a quotient as waves", LAST, Has(S::TRIG), Bounded, Seeks(trig::without_denominator));
pub const INNER_POWER: Method =
    method("an inner power as variable", LAST, Has(S::INVERSE), Rationed(Guesses), Seeks(by::inner_power));
pub const SHIFT: Method = method("a shift", LAST, Any, Rationed(Shifts), Seeks(by::shift));
pub const PLAIN_FACTORS: Method =
    method("plain factors", BOTH, Has(S::POWER.or(S::TRIG)), Bounded, Seeks(prepare::plain_factors));
pub const MULTIPLY_OUT: Method = method("multiplying out", BOTH, Any, Bounded, Seeks(prepare::multiply_out));
pub const EULER_FORMULA: Method =
    method("Euler's formula", LAST, Has(S::TRIG), Bounded, Seeks(prepare::to_exponentials));
pub const EULER_SUBSTITUTION: Method =
    method("Euler's substitution", BOTH, Has(S::RADICAL), Rationed(Guesses), Seeks(by::euler));
pub const NESTED_ROOT: Method =
    method("a nested root as variable", FIRST, Just(S::RADICAL), Rationed(Guesses), Seeks(by::nested));
pub const TRAGER: Method =
    method("Trager's algorithm", FIRST, Where(class::is_whole_and_algebraic), Bounded, Decides(trager::method));
pub const PARALLEL_RISCH: Method =
    method("the parallel Risch method", FIRST, Where(class::suits_a_guess), Rationed(Guesses), Seeks(parallel::method));

const fn method(name: &'static str, stages: &'static [Stage], class: Class, effort: Effort, work: Work) -> Method {
    Method { name, stages, class, effort, work }
}
