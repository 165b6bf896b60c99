//! Formulas given by cases. The operands are values and conditions in turn; the first condition
//! that holds gives the value, and where none does there is no value.

use super::{Condition, Expr, Kind, Signs};

impl Expr {
    pub fn piecewise(cases: impl IntoIterator<Item = (Self, Condition)>) -> Self {
        let mut kept: Vec<(Self, Condition)> = Vec::new();
        for (value, condition) in cases {
            match condition.truth() {
                Some(false) => {}
                _ if condition.as_formula().is_undefined() => return condition.as_formula().clone(),
                _ if kept.iter().any(|earlier| earlier.1 == condition) => {}
                None if kept.iter().all(|earlier| earlier.1 != condition.negated()) => kept.push((value, condition)),
                _ => {
                    while kept.last().is_some_and(|last| last.0 == value) {
                        kept.pop();
                    }
                    kept.push((value, Condition::always()));
                    break;
                }
            }
        }
        match &kept[..] {
            [] => Self::undefined("no case of this piecewise formula holds"),
            [(value, condition)] if condition.truth().is_some() => value.clone(),
            _ if let Some((undefined, _)) = kept.iter().find(|case| case.0.is_undefined()) => undefined.clone(),
            _ => {
                let operands = kept.iter().flat_map(|(value, condition)| [value, condition.as_formula()]);
                Self::raw(Kind::Piecewise(operands.cloned().collect()))
            }
        }
    }

    pub(super) fn piecewise_of_operands(operands: &[Self]) -> Self {
        Self::piecewise(operands.chunks(2).map(|case| (case[0].clone(), Condition::of_operand(&case[1]))))
    }

    pub fn is_piecewise(&self) -> bool {
        matches!(self.kind(), Kind::Piecewise(_))
    }

    /// The values with their conditions. Any other formula is its own only case.
    pub fn cases(&self) -> Vec<(Self, Condition)> {
        match self.kind() {
            Kind::Piecewise(operands) => {
                operands.chunks(2).map(|case| (case[0].clone(), Condition::of_operand(&case[1]))).collect()
            }
            _ => vec![(self.clone(), Condition::always())],
        }
    }

    pub fn map_cases(&self, mut change: impl FnMut(&Self) -> Self) -> Self {
        Self::piecewise(self.cases().into_iter().map(|(value, condition)| (change(&value), condition)))
    }

    /// Without the cases that `decide` rules out. It says whether a difference has one of some signs, if it can.
    pub fn decide_cases(&self, decide: &mut dyn FnMut(&Self, Signs) -> Option<bool>) -> Self {
        let mut is_settled = false;
        Self::piecewise(self.cases().into_iter().map_while(|(value, condition)| {
            let truth = (!is_settled).then(|| condition.truth_by(decide))?;
            is_settled = truth == Some(true);
            Some((value, truth.map_or(condition, Condition::decided)))
        }))
    }
}
