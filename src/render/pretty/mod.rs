//! The two-dimensional format.
//!
//! Each part is given the columns that it may use, and breaks its own lines. A part that cannot
//! fit is `None`, and the caller shows plain text instead.

mod block;
mod formula;

use std::cell::Cell;

pub use block::Block;
use block::Fence;

use super::{Charset, with_separators};
use crate::budget;
use crate::number::Integer;

/// The digits that weigh as much as one name.
const DIGITS_PER_LEAF: usize = 4;
/// Past the allowance, short sequences and the ends of long ones are drawn for this many more leaves.
const RESERVE: usize = 100;
/// A shorter number is never abridged. A longer one keeps the digits at each end.
const LONG_NUMBER: usize = 60;
const END_DIGITS: u64 = 16;
/// A number is not broken into narrower lines.
const NARROWEST_LINE: usize = 16;

pub struct Typesetter {
    charset: Charset,
    /// How many names and numbers may be drawn before the rest is left out.
    allowance: usize,
    drawn: Cell<usize>,
    has_abridged: Cell<bool>,
}

impl Typesetter {
    pub fn new(charset: Charset, allowance: Option<usize>) -> Self {
        Self {
            charset,
            allowance: allowance.unwrap_or(usize::MAX),
            drawn: Cell::new(0),
            has_abridged: Cell::new(false),
        }
    }

    pub fn has_abridged(&self) -> bool {
        self.has_abridged.get()
    }

    pub fn word(&self, text: &str, width: usize) -> Option<Block> {
        budget::tick();
        self.drawn.update(|drawn| drawn + 1 + text.len() / DIGITS_PER_LEAF);
        Block::text(text).within(width)
    }

    /// A string as it is, without the escapes that would let it read back. `None` if it is too long.
    pub fn quotation(&self, text: &str) -> Option<Block> {
        let lines = || format!("\"{text}\"").split('\n').map(Block::text).collect();
        (text.len() / DIGITS_PER_LEAF <= self.allowance).then(|| Block::lines(lines()))
    }

    /// The mark for what is left out.
    fn omission(&self, what: &str) -> String {
        self.has_abridged.set(true);
        self.charset.pick(format!("⟨{what}⟩"), format!("<{what}>"))
    }

    /// The digits of `n`, or its ends and their number.
    pub fn digits(&self, n: &Integer) -> String {
        let estimate = (n.bits() as f64 * std::f64::consts::LOG10_2) as u64;
        let left = self.allowance.saturating_sub(self.drawn.get());
        if estimate as usize <= left.saturating_mul(DIGITS_PER_LEAF).max(LONG_NUMBER) {
            return n.to_string();
        }
        let ten = Integer::from(10);
        let dropped = estimate + 1 - END_DIGITS;
        let first = n.abs().div_floor(&ten.pow(dropped)).to_string();
        let last = n.abs().mod_floor(&ten.pow(END_DIGITS)).to_string();
        let hidden = self.omission(&format!("{} more digits", with_separators(dropped - END_DIGITS)));
        format!("{}{first}{hidden}{last:0>width$}", if n.is_negative() { "-" } else { "" }, width = END_DIGITS as usize)
    }

    /// Digits, on as many lines as they need, each but the last with a `\` at its end.
    pub fn numeral(&self, digits: &str, width: usize) -> Option<Block> {
        if let Some(block) = self.word(digits, width) {
            return Some(block);
        }
        if width < NARROWEST_LINE {
            return None;
        }
        let characters: Vec<_> = digits.chars().collect();
        let count = characters.len().div_ceil(width - 1);
        let lines = characters.chunks(width - 1).enumerate().map(|(index, line)| {
            budget::tick();
            Block::text(line.iter().chain((index + 1 < count).then_some(&'\\')).collect::<String>())
        });
        Some(Block::lines(lines.collect()))
    }

    /// Draws `count` pieces. Once the allowance is spent, those in the middle give way to one mark,
    /// which `joint` precedes.
    fn pieces(
        &self,
        count: usize,
        [joint, noun]: [&str; 2],
        mut draw: impl FnMut(usize) -> Option<Block>,
    ) -> Option<Vec<Block>> {
        let mut pieces = Vec::new();
        let mut index = 0;
        while index < count {
            let excess = self.drawn.get().saturating_sub(self.allowance);
            let (hidden, fewest) = if excess > RESERVE { (count - index, 1) } else { (count - index - 1, 4) };
            if excess > 0 && index > 0 && hidden >= fewest {
                let plural = if hidden == 1 { "" } else { "s" };
                let mark = self.omission(&format!("{} more {noun}{plural}", with_separators(hidden as u64)));
                pieces.push(Block::text(format!("{joint}{mark}")));
                index += hidden;
            } else {
                pieces.push(draw(index)?);
                index += 1;
            }
        }
        Some(pieces)
    }

    /// Items with commas between them.
    fn separated(&self, count: usize, width: usize, item: impl Fn(usize, usize) -> Option<Block>) -> Option<Block> {
        let room = width.checked_sub(usize::from(count > 1))?;
        let mut pieces = self.pieces(count, ["", "item"], |index| item(index, room))?;
        let last = pieces.pop();
        Block::flow(pieces.into_iter().map(|piece| piece.before(",")).chain(last).collect(), " ", width).within(width)
    }

    /// `item` is given an index and a width.
    pub fn list(&self, count: usize, width: usize, item: impl Fn(usize, usize) -> Option<Block>) -> Option<Block> {
        let items = self.separated(count, width.checked_sub(2)?, item)?;
        // Tall brackets around lines of text would look like a matrix.
        Some(if items.is_wrapped() { items.before("]").after("[") } else { items.fenced(Fence::Square, self.charset) })
    }

    /// `None` unless it fits whole. `entry` is given a row, a column and a width.
    pub fn matrix(
        &self,
        [rows, columns]: [usize; 2],
        width: usize,
        entry: impl Fn(usize, usize, usize) -> Option<Block>,
    ) -> Option<Block> {
        let before = self.drawn.get();
        let drawn = |row, column| {
            entry(row, column, width).filter(|cell| !cell.is_wrapped() && self.drawn.get() <= self.allowance)
        };
        let cells: Option<Vec<Vec<Block>>> =
            (0..rows).map(|row| (0..columns).map(|column| drawn(row, column)).collect()).collect();
        let grid = cells.and_then(|cells| {
            let widest = |column: usize| cells.iter().map(|row| row[column].width()).max().unwrap_or(0);
            let widths: Vec<_> = (0..columns).map(widest).collect();
            let line =
                |row: Vec<Block>| Block::row(row.into_iter().zip(&widths).map(|(cell, own)| cell.centered(own + 2)));
            let fits = widths.iter().sum::<usize>() + 2 * columns + 2 <= width;
            fits.then(|| Block::lines(cells.into_iter().map(line).collect()).fenced(Fence::Square, self.charset))
        });
        if grid.is_none() {
            self.drawn.set(before);
        }
        grid
    }

    pub fn equation(&self, width: usize, side: impl Fn(usize, usize) -> Option<Block>) -> Option<Block> {
        let room = width.checked_sub(2)?;
        Some(Block::flow(vec![side(0, room)?, side(1, room)?.after("= ")], " ", width))
    }
}
