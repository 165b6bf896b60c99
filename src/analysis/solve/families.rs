//! Solutions that come in arithmetic progressions: checking them by classes, and joining them.

use super::candidates::Candidate;
use super::check::Checker;
use super::{Solution, distinct};
use crate::algebra::constants::neat;
use crate::error::Result;
use crate::expr::recognise::recognised;
use crate::expr::{Expr, Symbol, polynomial};
use crate::sorting::Arrange;

/// A family is cut into classes until each class has one verdict.
const MOST_CLASSES: i64 = 24;

pub fn checked(mut candidates: Vec<Candidate>, checker: &Checker) -> Result<Vec<Solution>> {
    candidates.arrange_by_key(|candidate| !candidate.is_sure);
    let mut list = Vec::new();
    for candidate in distinct(candidates, |candidate| &candidate.value) {
        let Some(whole) = checker.solves(&candidate)? else {
            continue;
        };
        match checker.integers.iter().find(|k| whole.depends_on(k)) {
            Some(k) => list.extend(by_classes(&candidate, k, checker)?.unwrap_or_else(|| vec![whole])),
            None => list.push(whole),
        }
    }
    Ok(match &checker.integers[..] {
        [k, ..] => joined(list, k),
        [] => list,
    })
}

fn by_classes(family: &Candidate, k: &Symbol, checker: &Checker) -> Result<Option<Vec<Solution>>> {
    for count in 2..=MOST_CLASSES {
        let class = |rest: i64| {
            let member = |formula: &Expr| formula.subs(k, &(Expr::from(k) * count + rest)).expand();
            let needs = family.needs.iter().map(|need| need.map(member)).collect();
            checker.solves(&Candidate { value: member(&family.value), needs, is_sure: family.is_sure }).transpose()
        };
        if class(0).transpose()?.is_some_and(|first| first.depends_on(k)) {
            continue;
        }
        let classes: Vec<Solution> = (0..count).filter_map(class).collect::<Result<_>>()?;
        if !classes.iter().any(|class| class.depends_on(k)) {
            let is_whole = classes.len() == count as usize && classes.iter().all(|class| class.conditions.is_empty());
            return Ok(Some(if is_whole {
                vec![Solution { value: family.value.clone(), conditions: Vec::new() }]
            } else {
                classes
            }));
        }
    }
    Ok(None)
}

/// `start + step*k` for all integers `k`; one number if `step` is zero.
#[derive(Clone)]
struct Progression {
    start: Expr,
    step: Expr,
}

impl Progression {
    fn of(solution: &Solution, k: &Symbol) -> Option<Self> {
        match &polynomial::dense(Some(&solution.value).filter(|_| solution.conditions.is_empty())?, k).ok()?[..] {
            [] => Some(Self { start: Expr::zero(), step: Expr::zero() }),
            [start] => Some(Self { start: start.clone(), step: Expr::zero() }),
            [start, step] => {
                Some(Self { start: start.clone(), step: if step.looks_negative() { -step } else { step.clone() } })
            }
            _ => None,
        }
    }

    fn holds(&self, other: &Self) -> bool {
        let is_whole = |length: Expr| {
            let steps = (length / &self.step).expand();
            recognised(&steps).unwrap_or(steps).as_integer().is_some()
        };
        !self.step.is_zero() && is_whole(other.step.clone()) && is_whole(&other.start - &self.start)
    }

    /// With the start as near to zero as whole steps bring it.
    fn to_expr(&self, k: &Symbol) -> Expr {
        let steps = (&self.start / &self.step).expand();
        let excess = steps
            .as_number()
            .map_or(Expr::zero(), |steps| (steps - crate::number::Rational::ratio(1, 2)).ceil().into());
        let start = if self.step.is_zero() { self.start.clone() } else { neat(&(&self.start - excess * &self.step)) };
        start + &self.step * Expr::from(k)
    }
}

/// Joins progressions that interleave evenly, and drops those that lie within others.
fn joined(list: Vec<Solution>, k: &Symbol) -> Vec<Solution> {
    let (even, others): (Vec<_>, Vec<_>) =
        list.into_iter().partition(|solution| Progression::of(solution, k).is_some());
    let mut all: Vec<Progression> = even.iter().filter_map(|solution| Progression::of(solution, k)).collect();
    let finer = |own: &Progression, all: &[Progression]| {
        (2..=all.len() as i64).filter(|_| !own.step.is_zero()).find_map(|count| {
            let step = &own.step / count;
            let is_covered = |j| {
                all.iter()
                    .any(|other| other.holds(&Progression { start: &own.start + &step * j, step: own.step.clone() }))
            };
            (1..count).all(is_covered).then(|| Progression { start: own.start.clone(), step })
        })
    };
    let mut place = 0;
    while place < all.len() {
        let own = all[place].clone();
        if (0..all.len()).any(|other| other != place && all[other].holds(&own)) {
            all.remove(place);
        } else if let Some(finer) = finer(&own, &all) {
            all[place] = finer;
            place = 0;
        } else {
            place += 1;
        }
    }
    all.iter().map(|own| Solution { value: own.to_expr(k), conditions: Vec::new() }).chain(others).collect()
}
