//! Comparisons and their `and`, `or` and `not`. One that the assumptions do not decide is a value,
//! which `piecewise`, `assume` and `subs` take, and `if` refuses.

use super::code::{Binary, Code, Op};
use super::failure::Outcome;
use super::machine::{Frame, Machine};
use super::{Value, compare};
use crate::expr::Condition;
use crate::syntax::tree::Relation;

/// What `==` and `!=` speak of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Equality {
    Identity,
    /// The values at a point, as in `piecewise`.
    Pointwise,
}

impl Machine {
    /// A truth value or a condition.
    pub(super) fn condition(&mut self, code: &Code, equality: Equality, frame: &Frame) -> Outcome {
        match &code.op {
            Op::Compare(relation, operands) => {
                match (self.eval(&operands[0], frame)?, self.eval(&operands[1], frame)?) {
                    (Value::Small(a), Value::Small(b)) => Ok(compare::admits(*relation, a.cmp(&b)).into()),
                    (a, b) => frame
                        .locate(operands[0].span.to(operands[1].span), compare::compared(*relation, &a, &b, equality)),
                }
            }
            Op::Ordered(parts) => self.chain_of_comparisons(&parts.0, &parts.1, equality, frame),
            Op::Binary(Binary::Equation, sides) if equality == Equality::Pointwise => {
                self.chain_of_comparisons(&sides[..], &[Relation::Equal], equality, frame)
            }
            Op::Not(operand) => match self.condition(operand, equality, frame)? {
                Value::Condition(open) => Value::condition(open.negated()),
                decided => Ok((!decided.to_boolean()?).into()),
            },
            Op::And(operands) | Op::Or(operands) => {
                let decisive = matches!(code.op, Op::Or(_));
                joined(decisive, operands.iter().map(|operand| self.condition(operand, equality, frame)))
            }
            _ => match self.eval(code, frame)? {
                value @ (Value::Boolean(_) | Value::Condition(_)) => Ok(value),
                other => frame.locate(code.span, other.to_boolean().map(Value::from)),
            },
        }
    }

    fn chain_of_comparisons(
        &mut self,
        operands: &[Code],
        relations: &[Relation],
        equality: Equality,
        frame: &Frame,
    ) -> Outcome {
        let mut left = self.eval(&operands[0], frame)?;
        let compared = |(pair, relation): (&[Code], &Relation)| {
            let right = self.eval(&pair[1], frame)?;
            let outcome = compare::compared(*relation, &left, &right, equality);
            left = right;
            frame.locate(pair[0].span.to(pair[1].span), outcome)
        };
        joined(false, operands.windows(2).zip(relations).map(compared))
    }
}

/// The `or` of the parts if `decisive` is true, and else their `and`. It stops at the first that decides.
#[inline]
fn joined(decisive: bool, parts: impl Iterator<Item = Outcome>) -> Outcome {
    let mut open = Vec::new();
    for part in parts {
        match part? {
            Value::Condition(condition) => open.push(condition),
            Value::Boolean(truth) if truth == decisive => return Ok(decisive.into()),
            _ => {}
        }
    }
    match (open.is_empty(), decisive) {
        (true, _) => Ok((!decisive).into()),
        (_, true) => Value::condition(Condition::any(open)),
        (_, false) => Value::condition(Condition::all(open)),
    }
}
