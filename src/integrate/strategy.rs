//! The methods, in the order in which they are tried.

use super::decide::{risch, trager};
use super::method::Class::{self, Any, Has, Just, Where, Within};
use super::method::Effort::{self, Bounded, Full, Rationed};
use super::method::Family::{Angles, Exponentials, Guesses, Logarithms, Parts, Shifts};
use super::method::Work::{self, Decides, Seeks};
use super::method::{Method, Problem, Stage, Verdict};
use super::reduce::{algebraic, parallel, parts, piecewise, prepare, rational, substitute as by, trig};
use super::shape::Shape as S;
use super::special::{self, ladder, lambert, logarithms, products, series};
use crate::expr::{Constant, Expr};

const FIRST: &[Stage] = &[Stage::Elementary];
const LAST: &[Stage] = &[Stage::Special];
const BOTH: &[Stage] = &[Stage::Elementary, Stage::Special];

pub static METHODS: &[Method] = &[
    method("the basic integrals", BOTH, Any, Full, Seeks(prepare::basic)),
    method("cases", BOTH, Has(S::PIECEWISE), Full, Seeks(piecewise::method)),
    method("undoing inverses", BOTH, Has(S::INVERSE), Full, Seeks(prepare::undo_inverses)),
    method("term by term", BOTH, Where(has_plain_terms), Full, Seeks(prepare::by_terms)),
    method("substitution", BOTH, Any, Full, Seeks(by::inner)),
    method("a step along a family", BOTH, Has(S::SPECIAL), Full, Seeks(ladder::method)),
    method("the test of functions", FIRST, Has(S::ENDLESS), Full, Decides(|_, _| Verdict::Impossible)),
    method("Lambert's W as variable", LAST, Has(S::ENDLESS), Full, Seeks(lambert::method)),
    method("a power as variable", BOTH, Within(S::RADICAL), Full, Seeks(by::power)),
    method("partial fractions", BOTH, Just(S::RATIONAL), Full, Seeks(rational::method)),
    method("reduction on a curve", FIRST, Just(S::RADICAL), Full, Seeks(algebraic::method)),
    method("the test of branch points", FIRST, Where(has_branch_points), Bounded, Decides(products::screen)),
    method("a shift of phase", LAST, Has(S::TRIG), Rationed(Shifts), Seeks(trig::by_phase)),
    method("elliptic and hypergeometric forms", LAST, Where(may_be_a_product), Full, Seeks(products::method)),
    method("a shift", BOTH, Has(S::POWER), Rationed(Shifts), Seeks(by::shift)),
    method("Euler's formula", LAST, Where(has_imaginary_angle), Bounded, Seeks(prepare::to_exponentials)),
    method("fewer radicals", BOTH, Where(has_radical_beside_wave), Bounded, Seeks(prepare::fewer_radicals)),
    method("a shift", LAST, Where(has_radical_beside_wave), Rationed(Shifts), Seeks(by::shift)),
    method("products as sums", BOTH, Has(S::TRIG.or(S::EXPONENTIAL)), Full, Seeks(trig::waves)),
    method("Bioche's rules", BOTH, Has(S::TRIG), Full, Seeks(trig::method)),
    method("special functions", LAST, Any, Bounded, Seeks(special::method)),
    method("Risch's algorithm", BOTH, Where(is_tower), Full, Decides(risch::method)),
    method("Risch's test", FIRST, Where(is_deep_and_decidable), Bounded, Decides(risch::screen)),
    method("term by term", BOTH, Where(is_tower), Bounded, Seeks(prepare::by_terms)),
    method("parts with a series", LAST, Has(S::INVERSE), Bounded, Seeks(series::by_parts)),
    method("a power as variable", LAST, Any, Bounded, Seeks(by::power)),
    method("a series term by term", LAST, Has(S::ENDLESS), Bounded, Seeks(series::method)),
    method("parts that cancel", LAST, Has(S::ENDLESS), Rationed(Parts), Seeks(parts::cancelling)),
    method("an angle as variable", LAST, Has(S::INVERSE), Rationed(Angles), Seeks(by::inverse)),
    method("parts", BOTH, Has(S::PRIMITIVE), Rationed(Parts), Seeks(parts::primitive)),
    method("parts", BOTH, Has(S::OTHER), Rationed(Parts), Seeks(parts::unknown_function)),
    method("Risch's test", FIRST, Where(is_shallow_with_angle), Bounded, Decides(risch::screen)),
    method("parts", BOTH, Has(S::TRIG), Rationed(Parts), Seeks(parts::polynomial)),
    method("Risch's algorithm", FIRST, Where(is_decidable), Bounded, Decides(risch::method)),
    method("a power as variable", FIRST, Any, Bounded, Seeks(by::power)),
    method("u = exp(x)", BOTH, Has(S::EXPONENTIAL.or(S::HYPERBOLIC)), Rationed(Exponentials), Seeks(by::exponential)),
    method("a root as variable", BOTH, Has(S::RADICAL), Bounded, Seeks(by::radical)),
    method("u = log(x)", BOTH, Has(S::LOGARITHM), Rationed(Logarithms), Seeks(by::logarithm)),
    method("an angle as variable", FIRST, Has(S::INVERSE), Rationed(Angles), Seeks(by::inverse)),
    method("a sine or tangent as variable", BOTH, Has(S::TRIG), Rationed(Angles), Seeks(trig::by_substitution)),
    method("Risch's algorithm", FIRST, Has(S::RADICAL), Bounded, Decides(risch::method)),
    method("a quotient as variable", LAST, Has(S::LOGARITHM), Rationed(Guesses), Seeks(by::quotient_in_logarithm)),
    method("a reciprocal as variable", LAST, Any, Rationed(Guesses), Seeks(by::quotient_in_argument)),
    method("pairs of poles", LAST, Has(S::INVERSE), Bounded, Seeks(logarithms::of_one)),
    method("a series term by term", LAST, Has(S::SPECIAL), Bounded, Seeks(series::method)),
    method("the half angle", BOTH, Where(has_angle_under_root), Bounded, Seeks(trig::by_half_angle)),
    method("a quotient as waves", LAST, Has(S::TRIG), Bounded, Seeks(trig::without_denominator)),
    method("an inner power as variable", LAST, Has(S::INVERSE), Rationed(Guesses), Seeks(by::inner_power)),
    method("a shift", LAST, Any, Rationed(Shifts), Seeks(by::shift)),
    method("plain factors", BOTH, Has(S::POWER.or(S::TRIG)), Bounded, Seeks(prepare::plain_factors)),
    method("multiplying out", BOTH, Any, Bounded, Seeks(prepare::multiply_out)),
    method("Euler's formula", LAST, Has(S::TRIG), Bounded, Seeks(prepare::to_exponentials)),
    method("Euler's substitution", BOTH, Has(S::RADICAL), Rationed(Guesses), Seeks(by::euler)),
    method("a nested root as variable", FIRST, Just(S::RADICAL), Rationed(Guesses), Seeks(by::nested)),
    method("Trager's algorithm", FIRST, Where(is_whole_and_algebraic), Bounded, Decides(trager::method)),
    method("the parallel Risch method", FIRST, Where(suits_a_guess), Rationed(Guesses), Seeks(parallel::method)),
];

const fn method(name: &'static str, stages: &'static [Stage], class: Class, effort: Effort, work: Work) -> Method {
    Method { name, stages, class, effort, work }
}

/// Risch's algorithm takes these whole, and nothing needs to be rewritten for it.
fn is_tower(problem: &Problem) -> bool {
    problem.shape.is_within(S::EXP_LOG) && problem.shape != S::RATIONAL
}

/// Towers are left to Risch's algorithm.
fn has_branch_points(problem: &Problem) -> bool {
    problem.shape.has(S::RADICAL | S::POWER) && !is_tower(problem) && may_be_a_product(problem)
}

fn may_be_a_product(problem: &Problem) -> bool {
    !problem.shape.has(S::SPECIAL | S::PIECEWISE | S::OTHER)
}

/// The terms of a tower often have no integral alone.
fn has_plain_terms(problem: &Problem) -> bool {
    !is_tower(problem) || problem.shape == S::POWER
}

/// These become towers in complex exponentials, which make long answers.
fn is_decidable(problem: &Problem) -> bool {
    !is_tower(problem) && !problem.shape.has(S::RADICAL)
}

fn is_deep_and_decidable(problem: &Problem) -> bool {
    is_decidable(problem) && !is_shallow(problem)
}

fn has_imaginary_angle(Problem { f, x, shape, .. }: &Problem) -> bool {
    let is_imaginary = |u: &Expr| u.terms().iter().any(|term| term.contains(x) && term.has_constant(Constant::I));
    shape.has(S::TRIG) && f.any(&mut |part| S::of_head(part, x).has(S::TRIG) && part.operands().any(is_imaginary))
}

fn has_radical_beside_wave(Problem { f, x, shape, .. }: &Problem) -> bool {
    let is_radical = |factor: &Expr| S::of(factor, x) == S::RADICAL;
    shape.has(S::TRIG | S::EXPONENTIAL) && !shape.has(S::PRIMITIVE) && f.factors().iter().any(is_radical)
}

fn has_angle_under_root(problem: &Problem) -> bool {
    problem.shape.has(S::TRIG) && problem.shape.has(S::RADICAL)
}

fn is_shallow_with_angle(problem: &Problem) -> bool {
    is_decidable(problem) && is_shallow(problem) && problem.shape.has(S::TRIG)
}

fn is_whole_and_algebraic(problem: &Problem) -> bool {
    problem.depth == 0 && problem.shape == S::RADICAL
}

fn suits_a_guess(problem: &Problem) -> bool {
    is_shallow(problem) && !problem.shape.has(S::SPECIAL)
}

fn is_shallow(problem: &Problem) -> bool {
    problem.depth < 2
}
