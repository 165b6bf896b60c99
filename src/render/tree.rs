//! The tree of a formula, with the operations that its printed form shows.

use super::{Charset, Drawing, Figure, Ink, Page};
use crate::budget::{self, Size};
use crate::expr::layout::{self, Factor};
use crate::expr::{Constant, Expr, Kind};
use crate::reclaim;

pub struct Tree {
    label: String,
    branches: Vec<Tree>,
}

impl Drop for Tree {
    fn drop(&mut self) {
        if !self.branches.is_empty() {
            reclaim::release(std::mem::take(&mut self.branches));
        }
    }
}

impl Tree {
    pub fn new(label: impl Into<String>, branches: Vec<Self>) -> Self {
        budget::tick();
        Self { label: label.into(), branches }
    }

    pub fn leaf(label: impl ToString) -> Self {
        Self::new(label.to_string(), Vec::new())
    }

    pub fn of_formula(formula: &Expr) -> Self {
        let all = |parts: &[Expr]| parts.iter().map(Self::of_formula).collect();
        match formula.kind() {
            Kind::Sum(_) => Self::new("+", layout::terms(formula, true).into_iter().map(Self::of_formula).collect()),
            Kind::Product(_) | Kind::Power(..) => Self::of_term(formula),
            _ if let Some((lists, u)) = formula.as_hypergeometric() => {
                let [upper, lower] = lists.map(|list| Self::new("list", all(list)));
                Self::new("hypergeometric", vec![upper, lower, Self::of_formula(u)])
            }
            _ if let Some((name, arguments)) = layout::call(formula) => Self::new(name, all(arguments)),
            Kind::Piecewise(_) => {
                let case = |(value, condition): (Expr, Option<Expr>)| match condition {
                    Some(condition) => Self::new("case", all(&[value, condition])),
                    None => Self::of_formula(&value),
                };
                Self::new("piecewise", layout::cases(formula).into_iter().map(case).collect())
            }
            Kind::Condition(test, operands) => Self::new(layout::connective(*test), all(operands)),
            Kind::Abstract(head, arguments) => Self::new(layout::function_label(head), all(arguments)),
            _ => Self::leaf(formula),
        }
    }

    fn of_term(term: &Expr) -> Self {
        let quotient = layout::quotient(term);
        let mut tree = Self::of_factors(&quotient.above);
        if !quotient.below.is_empty() {
            tree = Self::new("/", vec![tree, Self::of_factors(&quotient.below)]);
        }
        if quotient.negative { Self::new("-", vec![tree]) } else { tree }
    }

    fn of_factors(factors: &[Factor]) -> Self {
        match factors {
            [] => Self::leaf(1),
            [Factor { base, exponent }] if exponent.is_one() => Self::of_formula(base),
            [only] if only.base.is(Constant::E) => Self::new("exp", vec![Self::of_formula(&only.exponent)]),
            [only] if only.is_square_root() => Self::new("sqrt", vec![Self::of_formula(&only.base)]),
            [Factor { base, exponent }] => Self::new("^", vec![Self::of_formula(base), Self::of_formula(exponent)]),
            _ => Self::new("*", factors.chunks(1).map(Self::of_factors).collect()),
        }
    }

    fn draw_below(&self, margin: &mut String, charset: Charset, drawing: &mut Drawing, written: &mut u64) {
        budget::tick();
        *written += (margin.len() + self.label.len()) as u64;
        budget::require(Size::TextLength, *written);
        drawing.write(Ink::Text, &self.label);
        for (index, branch) in self.branches.iter().enumerate() {
            let [fork, trunk] = match index + 1 == self.branches.len() {
                true => charset.pick(["└─ ", "   "], ["`- ", "   "]),
                false => charset.pick(["├─ ", "│  "], ["|- ", "|  "]),
            };
            drawing.start_line();
            drawing.write(Ink::Frame, &format!("{margin}{fork}"));
            margin.push_str(trunk);
            branch.draw_below(margin, charset, drawing, written);
            margin.truncate(margin.len() - trunk.len());
        }
    }
}

impl Figure for Tree {
    fn draw(&self, page: Page) -> Drawing {
        let mut drawing = Drawing::default();
        drawing.start_line();
        self.draw_below(&mut String::new(), page.charset, &mut drawing, &mut 0);
        drawing
    }
}
