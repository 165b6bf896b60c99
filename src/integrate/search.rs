//! Tries the methods of the strategy in turn, on an integrand and on those that they hand back.

use rustc_hash::FxHashMap;

use super::method::{Effort, Integrator, Method, Problem, Stage, Verdict, Work};
use super::present;
use super::shape::Shape;
use super::strategy::METHODS;
use super::trace::{self, Step};
use crate::budget;
use crate::expr::{Domain, Expr, Symbol};

const MOST_DEPTH: usize = 14;
/// The steps allowed to a method that may lead nowhere.
const HEURISTIC_TICKS: u64 = 1_500_000;
/// In the last stage, where nothing is left to try after it.
const LAST_HEURISTIC_TICKS: u64 = 10_000_000;

pub struct Search {
    stage: Stage,
    /// The search of the stage before, which gets each integrand first.
    earlier: Option<Box<Self>>,
    /// What has been tried, or is being tried.
    seen: FxHashMap<(Expr, Symbol), Option<Expr>>,
    /// The variable of a substitution at each depth.
    variables: Vec<Symbol>,
    under_way: Vec<Effort>,
    /// The first method that ran out of steps on a whole integrand.
    exhausted: Option<&'static str>,
}

type Accept<'a> = &'a dyn Fn(Expr) -> Option<Expr>;

impl Search {
    pub fn up_to(stage: Stage) -> Self {
        let earlier = (stage == Stage::Special).then(|| Box::new(Self::up_to(Stage::Elementary)));
        let (seen, variables, under_way, exhausted) = Default::default();
        Self { stage, earlier, seen, variables, under_way, exhausted }
    }

    /// A tidy integral that has passed the check.
    pub fn answer(&mut self, f: &Expr, x: &Symbol) -> Option<Expr> {
        self.first(f, x, &|raw| present::finish(&raw, f, x))
    }

    /// The name of a method that might have succeeded with more steps.
    pub fn exhausted(&self) -> Option<&'static str> {
        self.earlier.as_ref().and_then(|earlier| earlier.exhausted).or(self.exhausted)
    }

    fn first(&mut self, f: &Expr, x: &Symbol, accept: Accept) -> Option<Expr> {
        if f.is_undefined() || f.has_infinity() || self.under_way.len() >= MOST_DEPTH {
            return None;
        }
        if !f.contains(x) {
            return Some(f * Expr::from(x));
        }
        if let Some(earlier) = &mut self.earlier {
            earlier.under_way.clone_from(&self.under_way);
            if let Some(found) = earlier.first(f, x, accept) {
                return Some(found);
            }
        }
        let (constant, f) = f.split_factors(|factor| !factor.contains(x));
        let key = (f.clone(), x.clone());
        if let Some(known) = self.seen.get(&key) {
            return accept(constant * known.as_ref()?);
        }
        self.seen.insert(key.clone(), None);
        let problem = Problem { shape: Shape::of(&f, x), f, x: x.clone(), depth: self.under_way.len() };
        for method in METHODS {
            let start = trace::mark();
            let verdict = self.run(method, &problem);
            if let Verdict::Found(raw) = &verdict
                && let Some(found) = accept(&constant * raw)
            {
                if trace::mark() == start {
                    trace::note(|| Step::Known { f: problem.f.clone(), integral: raw.clone() });
                }
                trace::scale(start, &constant);
                self.seen.insert(key, Some(raw.clone()));
                return Some(found);
            }
            trace::forget(start);
            match verdict {
                Verdict::Impossible => break,
                Verdict::Exhausted if problem.depth == 0 => self.exhausted = self.exhausted.or(Some(method.name)),
                _ => {}
            }
        }
        None
    }

    fn run(&mut self, method: &Method, problem: &Problem) -> Verdict {
        let Method { stages, class, effort, work, .. } = method;
        let is_spent = matches!(effort, Effort::Rationed(family)
            if self.under_way.iter().filter(|own| *own == effort).count() >= family.ration());
        if !stages.contains(&self.stage) || !class.contains(problem) || is_spent {
            return Verdict::Declined;
        }
        self.under_way.push(*effort);
        let ticks = match self.stage {
            _ if *effort == Effort::Full => u64::MAX,
            // An integrand that has exhausted one method is seldom elementary.
            Stage::Elementary if self.exhausted.is_some() => HEURISTIC_TICKS / 5,
            Stage::Elementary => HEURISTIC_TICKS,
            Stage::Special => LAST_HEURISTIC_TICKS,
        };
        let verdict = budget::attempt(ticks, || match work {
            Work::Seeks(seek) => seek(self, problem).into(),
            Work::Decides(decide) => decide(self, problem),
        });
        self.under_way.truncate(problem.depth);
        verdict.unwrap_or(Verdict::Exhausted)
    }
}

impl Integrator for Search {
    fn stage(&self) -> Stage {
        self.stage
    }

    fn integrate(&mut self, f: &Expr, x: &Symbol) -> Option<Expr> {
        self.first(f, x, &Some)
    }

    fn variable(&mut self) -> Symbol {
        const NAMES: [&str; 3] = ["u", "v", "w"];
        let depth = self.under_way.len();
        while self.variables.len() <= depth {
            let name = NAMES[self.variables.len().saturating_sub(1) % NAMES.len()];
            self.variables.push(Symbol::dummy(name, Domain::Complex));
        }
        self.variables[depth].clone()
    }
}
