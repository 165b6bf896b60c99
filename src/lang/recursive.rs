//! `rec`: series, and lists of series, that are defined in terms of themselves.

use super::code::Recursive;
use super::failure::{Failure, Outcome};
use super::machine::{Frame, Machine};
use super::{Event, Value};
use crate::series::{Place, Recursion, Series};

impl Machine {
    pub(super) fn define_recursively(&mut self, definitions: &[Recursive], frame: &Frame) -> Outcome {
        let previous = definitions.iter().map(|own| self.eval(&own.previous, frame)).collect::<Outcome<Vec<_>>>()?;
        // The names must not keep their unknowns, however the definitions fail.
        let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| self.solve(definitions, frame)));
        let values = if let Ok(Ok(solutions)) = &outcome { solutions } else { &previous };
        for (definition, value) in definitions.iter().zip(values) {
            self.store(definition.target, value.clone(), frame);
        }
        outcome.unwrap_or_else(|stop| std::panic::resume_unwind(stop)).map(|_| Value::Nothing)
    }

    fn solve(&mut self, definitions: &[Recursive], frame: &Frame) -> Outcome<Vec<Value>> {
        let mut recursion = Recursion::default();
        let mut shapes = Vec::new();
        for Recursive { name, target, initial, .. } in definitions {
            let initial = initial.as_ref().map(|code| self.eval(code, frame)).transpose()?;
            let shape = initial.filter(|value| matches!(value, Value::List(_))).unwrap_or(Value::Small(0));
            let unknown = shape.map_leaves(&mut |_| Ok(recursion.unknown(&name.text).into()))?;
            self.store(*target, unknown, frame);
            shapes.push(shape);
        }
        let mut right_sides = Vec::new();
        for (definition, shape) in definitions.iter().zip(&shapes) {
            let value = self.eval(&definition.value, frame)?;
            frame.locate(definition.value.span, flatten(&value, shape, &mut right_sides))?;
        }
        let span = definitions[0].name.span.to(definitions[definitions.len() - 1].value.span);
        let (solutions, has_chosen) = frame.locate(span, recursion.solve(&right_sides).map_err(Failure::from))?;
        if has_chosen {
            self.emit(Event::Note(
                "the definition leaves a constant term open; this is the solution in which it is 0",
            ))?;
        }
        let mut solutions = solutions.into_iter();
        shapes
            .iter()
            .map(|shape| shape.map_leaves(&mut |_| Ok(solutions.next().map_or(Value::Nothing, Value::from))))
            .collect()
    }
}

/// Appends the series in `value`, which must have the shape of its unknown.
fn flatten(value: &Value, shape: &Value, all: &mut Vec<Series>) -> Outcome<()> {
    match (value, shape) {
        (Value::List(items), Value::List(shapes)) if items.len() == shapes.len() => {
            items.iter().zip(shapes.iter()).try_for_each(|(item, shape)| flatten(&item, &shape, all))
        }
        (Value::List(_), _) | (_, Value::List(_)) => Err(Failure::wrong_type(
            "a list in `rec` takes its shape from a first value, as in rec \
             Y = [1, 0] + integrate(A*Y)",
        )),
        _ => {
            all.push(value.to_series(&Place::standard())?);
            Ok(())
        }
    }
}
