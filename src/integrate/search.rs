//! The order in which the methods are tried. Each reduces its class of integrands to simpler ones,
//! and calls the search again.

use rustc_hash::FxHashMap;

use super::shape::Shape;
use super::substitute::LocalConstants;
use super::trace::{self, Step};
use super::{
    algebraic, check, definite, parallel, parts, piecewise, prepare, rational, risch, special, substitute, tidy, trig,
};
use crate::budget;
use crate::expr::{Domain, Expr, Function, Symbol};

const MOST_DEPTH: usize = 14;
/// The steps allowed to a method that may lead nowhere.
const HEURISTIC_TICKS: u64 = 1_500_000;
const TIDYING_TICKS: u64 = 20_000_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Functions {
    Elementary,
    Special,
}

/// An integrand without constant factors.
pub struct Problem {
    pub f: Expr,
    pub x: Symbol,
    pub shape: Shape,
}

type Method = fn(&mut Search, &Problem) -> Option<Expr>;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Effort {
    /// The method is complete for its class, and runs as long as it needs.
    Full,
    Bounded,
    /// The methods of a family could undo each other for ever, so few may be under way at once.
    Rationed(Family),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Family {
    Parts,
    Angles,
    Exponentials,
    Logarithms,
    Shifts,
    Guesses,
}

impl Family {
    fn ration(self) -> usize {
        match self {
            Self::Parts => 8,
            Self::Shifts => 2,
            Self::Angles | Self::Exponentials | Self::Logarithms | Self::Guesses => 1,
        }
    }
}

fn methods(shape: Shape, functions: Functions, depth: usize) -> Vec<(Method, Effort)> {
    use Effort::{Bounded, Full, Rationed};
    use Family::*;
    let is_tower = shape.is_within(Shape::EXP_LOG) && shape != Shape::RATIONAL;
    let is_special = functions == Functions::Special;
    let is_decidable = !is_tower && !shape.has(Shape::RADICAL) && !is_special;
    let all: &[(bool, Method, Effort)] = &[
        (true, prepare::basic, Full),
        (shape.has(Shape::PIECEWISE), piecewise::method, Full),
        (shape.has(Shape::INVERSE), prepare::undo_inverses, Full),
        (!is_tower || shape == Shape::POWER, prepare::by_terms, Full),
        (true, substitute::inner, Full),
        (shape.is_within(Shape::RADICAL), substitute::power, Full),
        (shape == Shape::RATIONAL, rational::method, Full),
        (shape == Shape::RADICAL, algebraic::method, Full),
        (shape.has(Shape::POWER), substitute::shift, Rationed(Shifts)),
        (shape.has(Shape::TRIG | Shape::EXPONENTIAL), trig::waves, Full),
        (shape.has(Shape::TRIG), trig::method, Full),
        (is_special, special::method, Bounded),
        (is_tower, risch::method, Full),
        (is_decidable && depth > 1, risch::screen, Bounded),
        (is_tower, prepare::by_terms, Bounded),
        (is_special, substitute::power, Bounded),
        (is_special && shape.has(Shape::INVERSE), substitute::inverse, Rationed(Angles)),
        (shape.has(Shape::PRIMITIVE), parts::primitive, Rationed(Parts)),
        (shape.has(Shape::OTHER), parts::unknown_function, Rationed(Parts)),
        (shape.has(Shape::TRIG), parts::polynomial, Rationed(Parts)),
        (is_decidable, risch::method, Bounded),
        (!is_special, substitute::power, Bounded),
        (shape.has(Shape::EXPONENTIAL | Shape::HYPERBOLIC), substitute::exponential, Rationed(Exponentials)),
        (shape.has(Shape::RADICAL), substitute::radical, Bounded),
        (shape.has(Shape::LOGARITHM), substitute::logarithm, Rationed(Logarithms)),
        (!is_special && shape.has(Shape::INVERSE), substitute::inverse, Rationed(Angles)),
        (shape.has(Shape::TRIG), trig::by_substitution, Rationed(Angles)),
        (shape.has(Shape::RADICAL) && !is_special, risch::method, Bounded),
        (is_special && shape.has(Shape::LOGARITHM), substitute::quotient_in_logarithm, Rationed(Guesses)),
        (is_special, substitute::shift, Rationed(Shifts)),
        (shape.has(Shape::POWER | Shape::TRIG), prepare::plain_factors, Bounded),
        (true, prepare::multiply_out, Bounded),
        (is_special && shape.has(Shape::TRIG), prepare::to_exponentials, Bounded),
        (shape.has(Shape::RADICAL), substitute::euler, Rationed(Guesses)),
        (shape == Shape::RADICAL && !is_special, substitute::nested, Rationed(Guesses)),
        (!is_special && depth < 2, parallel::method, Rationed(Guesses)),
    ];
    all.iter().filter(|row| row.0).map(|row| (row.1, row.2)).collect()
}

pub struct Search {
    /// Special functions are a last resort: this search gets each integrand first.
    elementary: Option<Box<Self>>,
    /// What has been tried, or is being tried.
    seen: FxHashMap<(Expr, Symbol), Option<Expr>>,
    /// The variable of a substitution at each depth.
    variables: Vec<Symbol>,
    under_way: Vec<Effort>,
    /// Set by the decision procedure, to spare the other methods a hopeless integrand.
    pub is_hopeless: bool,
}

type Accept<'a> = &'a dyn Fn(Expr) -> Option<Expr>;

impl Search {
    pub fn new(functions: Functions) -> Self {
        let elementary = (functions == Functions::Special).then(|| Box::new(Self::new(Functions::Elementary)));
        Self {
            elementary,
            seen: FxHashMap::default(),
            variables: Vec::new(),
            under_way: Vec::new(),
            is_hopeless: false,
        }
    }

    pub fn functions(&self) -> Functions {
        if self.elementary.is_some() { Functions::Special } else { Functions::Elementary }
    }

    /// A tidy integral that has passed the check.
    pub fn answer(&mut self, f: &Expr, x: &Symbol) -> Option<Expr> {
        self.first(f, x, &|raw| finish(&raw, f, x))
    }

    /// An integral as a method leaves it.
    pub fn integrate(&mut self, f: &Expr, x: &Symbol) -> Option<Expr> {
        self.first(f, x, &Some)
    }

    /// The integral of `to`, which equals the integrand of `problem`.
    pub fn rewritten(&mut self, problem: &Problem, to: &Expr, constants: &LocalConstants) -> Option<Expr> {
        trace::note(|| Step::Rewrite { from: problem.f.clone(), to: constants.restore(to) });
        Some(constants.restore(&self.integrate(to, &problem.x)?))
    }

    fn first(&mut self, f: &Expr, x: &Symbol, accept: Accept) -> Option<Expr> {
        if f.is_undefined() || f.has_infinity() || self.under_way.len() >= MOST_DEPTH {
            return None;
        }
        if !f.contains(x) {
            return Some(f * Expr::from(x));
        }
        if let Some(elementary) = &mut self.elementary {
            elementary.under_way.clone_from(&self.under_way);
            if let Some(found) = elementary.first(f, x, accept) {
                return Some(found);
            }
        }
        let (constant, f) = f.split_factors(|factor| !factor.contains(x));
        let key = (f.clone(), x.clone());
        if let Some(known) = self.seen.get(&key) {
            return accept(constant * known.as_ref()?);
        }
        self.seen.insert(key.clone(), None);
        let (problem, depth) = (Problem { shape: Shape::of(&f, x), f, x: x.clone() }, self.under_way.len());
        for (method, effort) in methods(problem.shape, self.functions(), depth) {
            if let Effort::Rationed(family) = effort
                && self.under_way.iter().filter(|own| **own == effort).count() >= family.ration()
            {
                continue;
            }
            self.under_way.push(effort);
            let start = trace::mark();
            let ticks = if effort == Effort::Full { u64::MAX } else { HEURISTIC_TICKS };
            let raw = budget::attempt(ticks, || method(self, &problem)).flatten().filter(|raw| !raw.is_undefined());
            self.under_way.truncate(depth);
            if let Some(raw) = raw
                && let Some(found) = accept(&constant * &raw)
            {
                if trace::mark() == start {
                    trace::note(|| Step::Known { f: problem.f.clone(), integral: raw.clone() });
                }
                trace::scale(start, &constant);
                self.seen.insert(key, Some(raw));
                return Some(found);
            }
            trace::forget(start);
            if std::mem::take(&mut self.is_hopeless) {
                break;
            }
        }
        None
    }

    /// A new variable for a substitution. It is complex, so that no rule assumes a branch.
    pub fn variable(&mut self) -> Symbol {
        const NAMES: [&str; 3] = ["u", "v", "w"];
        let depth = self.under_way.len();
        while self.variables.len() <= depth {
            self.variables
                .push(Symbol::dummy(NAMES[self.variables.len().saturating_sub(1) % NAMES.len()], Domain::Complex));
        }
        self.variables[depth].clone()
    }
}

/// Tidies an integral of `f`, and lets it pass only if its derivative agrees.
pub fn finish(raw: &Expr, f: &Expr, x: &Symbol) -> Option<Expr> {
    let tidied = budget::attempt(TIDYING_TICKS, || {
        let tidied = tidy::tidy(raw, f, x);
        // The steps of floors must be taken out first, which is done at the very end.
        let continuous = || (!f.has_call(Function::Floor)).then(|| definite::without_jumps(&tidied, f, x))?;
        let continuous = budget::attempt(HEURISTIC_TICKS, continuous).flatten().filter(|own| *own != tidied);
        piecewise::with_absolute_values(&continuous.map_or(tidied, |continuous| tidy::tidy(&continuous, f, x)), x)
    });
    let passed =
        tidied.iter().chain([raw]).position(|answer| !answer.is_undefined() && check::is_antiderivative(answer, f, x));
    #[cfg(test)]
    assert_eq!(passed, Some(0), "{raw}, tidied to {tidied:?}, is no integral of {f}");
    tidied.into_iter().chain([raw.clone()]).nth(passed?)
}
