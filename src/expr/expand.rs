//! Multiplies out products and whole powers of sums, inside functions too.

use super::{Expr, Kernels, Kind};

impl Expr {
    pub fn expand(&self) -> Self {
        if self.has_infinity() || self.is_undefined() {
            return self.clone();
        }
        let kernels = Kernels::of_polynomials([self]);
        let opened: Vec<(Self, Self)> = kernels
            .list()
            .iter()
            .map(|kernel| (kernel.clone(), expand_inside(kernel)))
            .filter(|(a, b)| a != b)
            .collect();
        let expanded = kernels.scaled_to_expr(kernels.polynomial(self));
        if kernels.list().iter().all(|kernel| kernel.as_symbol().is_some()) {
            return expanded;
        }
        // Kernels may open into sums as they meet or change: `sqrt(x + 1)^2`.
        let changed = if opened.is_empty() { expanded } else { expanded.replace(&mut |part| reopen(part)) };
        if changed.terms().iter().any(has_sum_to_open) { changed.expand() } else { changed }
    }
}

fn reopen(part: &Expr) -> Option<Expr> {
    (!matches!(part.kind(), Kind::Sum(_) | Kind::Product(_))).then(|| expand_inside(part))
}

fn expand_inside(kernel: &Expr) -> Expr {
    kernel.map_operands(Expr::expand)
}

fn has_sum_to_open(term: &Expr) -> bool {
    let opens = |factor: &Expr| factor.base().is_sum() && factor.exponent().as_i64().is_some_and(|power| power > 0);
    term.factors().iter().any(opens)
}
