//! Values in two dimensions.

use super::Value;
use crate::error::Result;
use crate::render::Page;
use crate::render::pretty::{Block, Typesetter};
use crate::render::tree::Tree;

/// A value is shown whole if it has at most this many names and numbers, on this many rows.
const WHOLE_LEAVES: usize = 1000;
const WHOLE_ROWS: usize = 48;
/// Otherwise it is cut to the first of these allowances at which it fits so many rows.
const ABRIDGED_LEAVES: [usize; 3] = [160, 60, 20];
const ABRIDGED_ROWS: usize = 20;

impl Value {
    /// `None` if it cannot fit the page.
    pub fn pretty(&self, page: Page) -> Result<Option<Block>> {
        Ok(self.with_series_computed()?.draw_alone(&Typesetter::new(page.charset, None), page.width))
    }

    /// As [`Self::pretty`], within a screen or so, and whether anything was left out.
    pub fn pretty_abridged(&self, page: Page) -> Result<Option<(Block, bool)>> {
        self.with_series_computed()?;
        let attempt = |leaves| {
            let typesetter = Typesetter::new(page.charset, Some(leaves));
            self.draw_alone(&typesetter, page.width).map(|block| (block, typesetter.has_abridged()))
        };
        let whole = attempt(WHOLE_LEAVES).filter(|(block, is_abridged)| !is_abridged && block.height() <= WHOLE_ROWS);
        let mut abridged = ABRIDGED_LEAVES.into_iter().filter_map(attempt);
        Ok(whole.or_else(|| abridged.find(|(block, _)| block.height() <= ABRIDGED_ROWS)))
    }

    /// A series may fail only when its terms are wanted. That must not pass for a lack of room.
    fn with_series_computed(&self) -> Result<&Self> {
        match self {
            Self::Series(series) => drop(series.shown()?),
            Self::List(list) if self.has_series() => {
                list.iter().try_for_each(|item| item.with_series_computed().map(drop))?;
            }
            _ => {}
        }
        Ok(self)
    }

    /// A lone number or string stays on one line, for the terminal to fold and the user to copy.
    fn draw_alone(&self, typesetter: &Typesetter, width: usize) -> Option<Block> {
        match self {
            Self::Formula(formula) if let Some(n) = formula.as_integer() => Some(Block::text(typesetter.digits(&n))),
            Self::Numeral(numeral) if numeral.powers.is_none() => None,
            Self::Text(text) => typesetter.quotation(text),
            _ => self.draw(typesetter, width),
        }
    }

    fn draw(&self, typesetter: &Typesetter, width: usize) -> Option<Block> {
        match self {
            Self::Formula(formula) => typesetter.formula(formula, width),
            Self::Condition(condition) => typesetter.formula(condition.as_formula(), width),
            Self::Numeral(numeral) => match &numeral.powers {
                Some(powers) => typesetter.powers(powers, width),
                None => typesetter.numeral(&numeral.plain, width),
            },
            Self::Series(series) => typesetter.series(&series.shown().ok()?, width),
            Self::List(list) => {
                let entry = |row: usize, column: usize, room| {
                    list.items()[row].to_list().ok()?.items()[column].draw(typesetter, room)
                };
                let matrix = self.matrix_shape().and_then(|shape| typesetter.matrix(shape, width, entry));
                matrix.or_else(|| {
                    typesetter.list(list.len(), width, |index, room| list.items()[index].draw(typesetter, room))
                })
            }
            Self::Equation(equation) => {
                typesetter.equation(width, |index, room| equation.sides()[index].draw(typesetter, room))
            }
            other => typesetter.word(&other.plain().ok()?, width),
        }
    }

    /// The rows and the columns, if this is two or more equally long lists of formulas.
    pub(super) fn matrix_shape(&self) -> Option<[usize; 2]> {
        let Self::List(rows) = self else { return None };
        let length = |row: Self| match row {
            Self::List(row) if row.iter().all(|entry| entry.as_formula().is_some()) => Some(row.len()),
            _ => None,
        };
        let columns = length(rows.iter().next()?)?;
        let is_matrix = rows.len() > 1 && columns > 0 && rows.iter().all(|row| length(row) == Some(columns));
        is_matrix.then_some([rows.len(), columns])
    }

    pub fn tree(&self) -> Result<Tree> {
        Ok(match self {
            Self::Formula(formula) => Tree::of_formula(formula),
            Self::Condition(condition) => Tree::of_formula(condition.as_formula()),
            Self::List(list) => Tree::new("list", list.iter().map(|item| item.tree()).collect::<Result<_>>()?),
            Self::Equation(equation) => Tree::new("=", vec![equation.left.tree()?, equation.right.tree()?]),
            other => Tree::leaf(other.plain()?),
        })
    }
}
