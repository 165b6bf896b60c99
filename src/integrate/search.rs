//! The order in which the methods are tried. Each reduces its class of integrands to simpler ones,
//! and calls the search again.

use rustc_hash::FxHashMap;

use super::shape::Shape;
use super::{
    algebraic, check, parts, piecewise, prepare, rational, risch, special, substitute, tidy, trig,
};
use crate::budget;
use crate::expr::{Domain, Expr, Symbol};

const MOST_DEPTH: usize = 14;
/// The steps allowed to a method that may lead nowhere.
const HEURISTIC_TICKS: u64 = 6_000_000;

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
}

fn methods(problem: &Problem, functions: Functions) -> Vec<(Method, Effort)> {
    use Effort::{Bounded, Full};
    let shape = problem.shape;
    let is_tower = shape.is_within(Shape::EXP_LOG) && shape != Shape::RATIONAL;
    let is_special = functions == Functions::Special;
    let all: [(bool, Method, Effort); 27] = [
        (true, prepare::basic, Full),
        (shape.has(Shape::PIECEWISE), piecewise::method, Full),
        (shape.has(Shape::INVERSE), prepare::undo_inverses, Full),
        (
            !is_tower || !shape.has(Shape::EXPONENTIAL | Shape::LOGARITHM),
            prepare::by_terms,
            Full,
        ),
        (true, substitute::inner, Full),
        (shape.is_within(Shape::RADICAL), substitute::power, Full),
        (shape == Shape::RATIONAL, rational::method, Full),
        (shape == Shape::RADICAL, algebraic::method, Full),
        (shape.has(Shape::POWER), substitute::shift, Bounded),
        (
            shape.has(Shape::TRIG | Shape::EXPONENTIAL),
            trig::waves,
            Full,
        ),
        (shape.has(Shape::TRIG), trig::method, Full),
        (is_tower, risch::method, Full),
        (is_special, special::method, Bounded),
        (is_tower, prepare::by_terms, Bounded),
        (shape.has(Shape::PRIMITIVE), parts::primitive, Bounded),
        (shape.has(Shape::TRIG), parts::polynomial, Bounded),
        (true, substitute::power, Bounded),
        (
            shape.has(Shape::EXPONENTIAL | Shape::HYPERBOLIC),
            substitute::exponential,
            Bounded,
        ),
        (shape.has(Shape::RADICAL), substitute::radical, Bounded),
        (shape.has(Shape::LOGARITHM), substitute::logarithm, Bounded),
        (shape.has(Shape::INVERSE), substitute::inverse, Bounded),
        (shape.has(Shape::TRIG), trig::by_substitution, Bounded),
        (!is_tower, risch::method, Bounded),
        (is_special, substitute::shift, Bounded),
        (true, prepare::multiply_out, Bounded),
        (
            is_special && shape.has(Shape::TRIG),
            prepare::to_exponentials,
            Bounded,
        ),
        (shape.has(Shape::RADICAL), substitute::euler, Bounded),
    ];
    all.into_iter()
        .filter(|row| row.0)
        .map(|row| (row.1, row.2))
        .collect()
}

pub struct Search {
    pub functions: Functions,
    /// What has been tried, or is being tried.
    seen: FxHashMap<(Expr, Symbol), Option<Expr>>,
    /// The variable of a substitution at each depth.
    variables: Vec<Symbol>,
    depth: usize,
    /// Set by the decision procedure, to spare the other methods a hopeless integrand.
    pub is_hopeless: bool,
}

impl Search {
    pub fn new(functions: Functions) -> Self {
        Self {
            functions,
            seen: FxHashMap::default(),
            variables: Vec::new(),
            depth: 0,
            is_hopeless: false,
        }
    }

    /// A tidy integral that has passed the check.
    pub fn answer(&mut self, f: &Expr, x: &Symbol) -> Option<Expr> {
        self.first(f, x, &|raw| finish(&raw, f, x))
    }

    /// An integral as a method leaves it.
    pub fn integrate(&mut self, f: &Expr, x: &Symbol) -> Option<Expr> {
        let key = (f.clone(), x.clone());
        if let Some(known) = self.seen.get(&key) {
            return known.clone();
        }
        if self.depth >= MOST_DEPTH {
            return None;
        }
        let found = self.first(f, x, &Some);
        self.seen.insert(key, found.clone());
        found
    }

    fn first(
        &mut self,
        f: &Expr,
        x: &Symbol,
        accept: &dyn Fn(Expr) -> Option<Expr>,
    ) -> Option<Expr> {
        if f.is_undefined() || f.has_infinity() {
            return None;
        }
        if !f.contains(x) {
            return Some(f * Expr::from(x));
        }
        let (constant, f) = f.split_factors(|factor| !factor.contains(x));
        if self
            .seen
            .insert((f.clone(), x.clone()), None)
            .is_some_and(|known| known.is_none())
        {
            return None;
        }
        let (problem, depth) = (
            Problem {
                shape: Shape::of(&f, x),
                f,
                x: x.clone(),
            },
            self.depth,
        );
        for (method, effort) in methods(&problem, self.functions) {
            self.depth = depth + 1;
            let ticks = if effort == Effort::Full {
                u64::MAX
            } else {
                HEURISTIC_TICKS
            };
            let raw = budget::attempt(ticks, || method(self, &problem))
                .flatten()
                .filter(|raw| !raw.is_undefined());
            self.depth = depth;
            if let Some(raw) = raw
                && let Some(found) = accept(&constant * &raw)
            {
                self.seen.insert((problem.f, problem.x), Some(raw));
                return Some(found);
            }
            if std::mem::take(&mut self.is_hopeless) {
                break;
            }
        }
        None
    }

    /// A new variable for a substitution. It is complex, so that no rule assumes a branch.
    pub fn variable(&mut self) -> Symbol {
        const NAMES: [&str; 3] = ["u", "v", "w"];
        while self.variables.len() <= self.depth {
            self.variables.push(Symbol::dummy(
                NAMES[self.variables.len().saturating_sub(1) % NAMES.len()],
                Domain::Complex,
            ));
        }
        self.variables[self.depth].clone()
    }
}

/// Tidies an integral of `f`, and lets it pass only if its derivative agrees.
pub fn finish(raw: &Expr, f: &Expr, x: &Symbol) -> Option<Expr> {
    let tidied = budget::attempt(HEURISTIC_TICKS * 4, || tidy::tidy(raw, f, x));
    let passed = tidied
        .iter()
        .chain([raw])
        .position(|answer| !answer.is_undefined() && check::is_antiderivative(answer, f, x));
    #[cfg(test)]
    assert_eq!(
        passed,
        Some(0),
        "{raw}, tidied to {tidied:?}, is no integral of {f}"
    );
    tidied.into_iter().chain([raw.clone()]).nth(passed?)
}
