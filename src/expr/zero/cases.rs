//! Identities between formulas with cases: on each case, and at the points where they jump.

use crate::expr::{Assumptions, Expr, Fact, Function, Kind, Signs, Symbol, Trouble, polynomial};

/// Cases are split, and jumps visited, to this depth.
const DEEPEST: usize = 6;

impl Expr {
    /// Whether the formula is proved zero on both sides of each comparison in it.
    pub(super) fn is_zero_by_cases(&self) -> bool {
        let opened = self.rewrite(&mut |part| match part.kind() {
            Kind::Call(function, all) if !function.is_analytic() && all.iter().all(Self::is_real) => {
                function.cases(all)
            }
            _ => None,
        });
        opened.any(&mut Self::is_piecewise) && opened.is_zero_on_each_side(DEEPEST)
    }

    fn is_zero_on_each_side(&self, depth: usize) -> bool {
        let mut innermost = None;
        self.visit(&mut |part| innermost = innermost.take().or_else(|| part.comparison()));
        let Some((difference, _)) = innermost else {
            return self.vanishes() == Some(true);
        };
        let on_side = |side: Signs| {
            let fact = Fact::new(difference.clone(), side);
            Assumptions::supposing(&[fact], || self.refresh().is_zero_on_each_side(depth - 1)).unwrap_or(true)
        };
        depth > 0
            && difference.is_real()
            && difference.is_generically_zero() == Ok(false)
            && [Signs::NEGATIVE, Signs::POSITIVE].into_iter().all(on_side)
    }

    /// For a formula that is zero for generic values, whether it is also zero at its jumps.
    pub fn is_zero_at_jumps(&self) -> Option<bool> {
        self.is_zero_at_jumps_within(DEEPEST)
    }

    fn is_zero_at_jumps_within(&self, depth: usize) -> Option<bool> {
        let mut jumps: Vec<Self> = Vec::new();
        // No proof uses a property of `floor`, so each holds at its jumps too.
        self.visit(&mut |part| {
            let own = part.singularities().into_iter().filter(|own| own.trouble == Trouble::Jump && !own.is_avoided());
            jumps.extend(own.filter(|_| part.argument_of(Function::Floor).is_none()).map(|own| own.formula));
        });
        jumps.sort();
        jumps.dedup();
        let mut verdict = Some(true);
        for jump in &jumps {
            match self.is_zero_where(jump, depth.checked_sub(1)?) {
                Some(false) => return Some(false),
                own => verdict = verdict.and(own),
            }
        }
        verdict
    }

    /// Whether this is zero, or undefined, wherever `jump` is zero.
    fn is_zero_where(&self, jump: &Self, depth: usize) -> Option<bool> {
        let is_zero = |restricted: Self| match restricted {
            _ if restricted.is_undefined() => Some(true),
            _ if restricted == *self => None,
            _ if !restricted.vanishes()? => Some(false),
            _ => restricted.is_zero_at_jumps_within(depth),
        };
        let at = |x: &Symbol, root: &Self| {
            let facts = Assumptions::about(std::slice::from_ref(x));
            let there: Vec<Fact> = facts.iter().map(|fact| fact.map(|formula| formula.subs(x, root))).collect();
            let is_reached = root.is_real() && (root.is_whole() || !Self::from(x).is_whole());
            Assumptions::supposing(&there, || is_zero(self.subs(x, root)).filter(|verdict| *verdict || is_reached))
                .unwrap_or(Some(true))
        };
        let mut verdict = Some(true);
        for (factor, _) in polynomial::factor(jump).ok()?.factors.iter().filter(|factor| factor.1 > 0) {
            let linear = factor.symbols().into_iter().find_map(|x| match &polynomial::dense(factor, &x).ok()?[..] {
                [b, a] if a.is_constant() => Some((x, -b / a)),
                _ => None,
            });
            let own = match linear {
                _ if !factor.possible_signs().allows(Signs::ZERO) => Some(true),
                Some((x, root)) => at(&x, &root),
                None => {
                    let zeros = [factor.clone(), factor.negate_terms(), jump.clone()].map(|part| (part, Self::zero()));
                    let proved = is_zero(self.subs_all(&zeros)).filter(|verdict| *verdict);
                    let simple = [0, 1, -1].map(Self::from);
                    let refutes = |x: &Symbol| simple.iter().any(|root| at(x, root) == Some(false));
                    proved.or_else(|| factor.symbols().iter().any(refutes).then_some(false))
                }
            };
            if own == Some(false) {
                return own;
            }
            verdict = verdict.and(own);
        }
        verdict
    }
}
