//! The sizes that are bounded, and their bounds.

use std::cell::Cell;

use crate::error::{Error, ErrorKind, Result};

/// A quantity that is bounded. Work that would pass the bound is refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Size {
    /// The depth of a formula, a list or a piece of source.
    Nesting,
    /// The calls in progress.
    Recursion,
    /// Calls that each take the place of the one before, and so need no space.
    TailCalls,
    /// The bits in an integer.
    IntegerBits,
    /// The terms in a sum.
    Terms,
    /// The degree of a polynomial that an algorithm must hold densely.
    DenseDegree,
    /// The items in a list.
    ListLength,
    /// The order of a term of a series.
    SeriesOrder,
    /// The digits asked of `approx`.
    Digits,
    /// The bytes in a string, a printed value or a file.
    TextLength,
    /// The megabytes that the process holds.
    Memory,
}

struct Row {
    size: Size,
    name: &'static str,
    default: u64,
    /// The code is not built for more.
    ceiling: u64,
    complaint: &'static str,
    unit: &'static str,
}

const fn row(size: Size, name: &'static str, [default, ceiling]: [u64; 2], words: [&'static str; 2]) -> Row {
    Row { size, name, default, ceiling, complaint: words[0], unit: words[1] }
}

const MILLION: u64 = 1_000_000;
const BILLION: u64 = 1_000_000_000;

/// In the order of [`Size`].
const TABLE: [Row; 11] = [
    row(Size::Nesting, "nesting", [2_000, 20_000], ["the nesting is too deep", " levels"]),
    row(Size::Recursion, "recursion", [100_000, MILLION], ["the recursion is too deep", " calls"]),
    row(Size::TailCalls, "tail-calls", [20 * MILLION, MILLION * BILLION], ["the recursion is too deep", " tail calls"]),
    row(Size::IntegerBits, "integer-bits", [1 << 27, 1 << 32], ["the number is too large", " bits"]),
    row(Size::Terms, "terms", [10 * MILLION, BILLION], ["the result is too large", " terms"]),
    row(Size::DenseDegree, "degree", [10 * MILLION, BILLION], ["the degree is too large", ""]),
    row(Size::ListLength, "list-length", [10 * MILLION, BILLION], ["the list is too large", " items"]),
    row(Size::SeriesOrder, "series-order", [MILLION, 100 * MILLION], ["the order of the series is too large", ""]),
    row(Size::Digits, "digits", [MILLION, 100 * MILLION], ["the precision is too large", " digits"]),
    row(Size::TextLength, "text-length", [200 * MILLION, 4 * BILLION], ["the text is too large", " bytes"]),
    row(Size::Memory, "memory", [1_200, BILLION], ["the work is too large for the memory", " MB"]),
];

thread_local! {
    static IN_FORCE: Cell<[u64; TABLE.len()]> = const { Cell::new(Limits::DEFAULT.0) };
}

impl Size {
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        TABLE.iter().map(|row| row.size)
    }

    pub(crate) fn name(self) -> &'static str {
        TABLE[self as usize].name
    }

    #[inline(always)]
    pub(crate) fn limit(self) -> u64 {
        IN_FORCE.with(|limits| limits.as_array_of_cells()[self as usize].get())
    }

    #[cold]
    pub(crate) fn refusal(self) -> Error {
        let Row { name, complaint, unit, .. } = TABLE[self as usize];
        Error::new(ErrorKind::Limit, format!("{complaint}: the limit `{name}` is {}{unit}", self.limit()))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Limits([u64; TABLE.len()]);

impl Limits {
    const DEFAULT: Self = {
        let (mut limits, mut index) = ([0; TABLE.len()], 0);
        while index < TABLE.len() {
            limits[TABLE[index].size as usize] = TABLE[index].default;
            index += 1;
        }
        Self(limits)
    };

    pub fn get(&self, size: Size) -> u64 {
        self.0[size as usize]
    }

    /// Returns the limit that was set: the nearest to `amount` that the code is built for.
    pub fn set(&mut self, size: Size, amount: u64) -> u64 {
        self.0[size as usize] = amount.clamp(1, TABLE[size as usize].ceiling);
        self.get(size)
    }

    /// Reads `name=amount`.
    pub fn parse_setting(text: &str) -> Result<(Size, u64)> {
        let (name, amount) = text.split_once('=').or_else(|| text.split_once(' ')).unwrap_or((text, ""));
        let Some(row) = TABLE.iter().find(|row| row.name == name.trim()) else {
            let names = TABLE.map(|row| row.name).join(", ");
            return Err(Error::new(ErrorKind::Name, format!("no limit is named `{name}`: the names are {names}")));
        };
        match amount.trim().replace(['_', ','], "").parse() {
            Ok(amount) if (1..=row.ceiling).contains(&amount) => Ok((row.size, amount)),
            _ => Err(Error::wrong_type(format!(
                "the limit `{0}` is a whole number from 1 to {1}, as in {0}={2}",
                row.name, row.ceiling, row.default
            ))),
        }
    }

    /// Puts these limits in force on this thread, and returns those that were.
    pub(super) fn install(self) -> Self {
        Self(IN_FORCE.replace(self.0))
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::DEFAULT
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_manual_states_each_limit() {
        let manual = include_str!("../../docs/limits.md").replace(',', "");
        for (index, Row { size, name, default, ceiling, .. }) in TABLE.into_iter().enumerate() {
            assert_eq!(size as usize, index);
            assert!(manual.contains(&format!("| `{name}` | {default} | {ceiling} |")), "{name}");
        }
    }
}
