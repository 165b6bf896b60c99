//! Rectangles of text, and the ways to put them together.

use std::fmt;

use unicode_width::UnicodeWidthStr;

use crate::budget;
use crate::render::Charset;

#[derive(Clone)]
pub struct Block {
    /// Each is exactly `width` columns wide.
    rows: Vec<String>,
    width: usize,
    /// The row that lines up with the neighbours.
    baseline: usize,
    /// If it goes on over several lines, the row and the column at which the last one ends.
    /// Nothing may then stand to its right.
    end: Option<(usize, usize)>,
}

#[derive(Clone, Copy)]
pub enum Fence {
    Round,
    Square,
    Bar,
}

impl Fence {
    /// For each side: the sign for one row, then the top, the middle and the bottom of a tall one.
    fn signs(self, charset: Charset) -> [[&'static str; 4]; 2] {
        match self {
            Self::Round => charset
                .pick([["(", "⎛", "⎜", "⎝"], [")", "⎞", "⎟", "⎠"]], [["(", "/", "|", "\\"], [")", "\\", "|", "/"]]),
            Self::Square => charset.pick([["[", "⎡", "⎢", "⎣"], ["]", "⎤", "⎥", "⎦"]], [["["; 4], ["]"; 4]]),
            Self::Bar => [[charset.pick("│", "|"); 4]; 2],
        }
    }
}

fn spaces(count: usize) -> String {
    " ".repeat(count)
}

impl Block {
    pub fn text(text: impl Into<String>) -> Self {
        let text = text.into();
        Self { width: text.width(), rows: vec![text], baseline: 0, end: None }
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn height(&self) -> usize {
        self.rows.len()
    }

    pub fn is_wrapped(&self) -> bool {
        self.end.is_some()
    }

    pub fn within(self, width: usize) -> Option<Self> {
        (self.width <= width).then_some(self)
    }

    /// Side by side, on one baseline.
    pub fn row(blocks: impl IntoIterator<Item = Self>) -> Self {
        let blocks: Vec<_> = blocks.into_iter().collect();
        let baseline = blocks.iter().map(|block| block.baseline).max().unwrap_or(0);
        let below = blocks.iter().map(|block| block.height() - block.baseline).max().unwrap_or(1);
        let mut rows = vec![String::new(); baseline + below];
        for block in &blocks {
            for (index, row) in rows.iter_mut().enumerate() {
                budget::tick();
                match (index + block.baseline).checked_sub(baseline).and_then(|own| block.rows.get(own)) {
                    Some(text) => row.push_str(text),
                    None => row.push_str(&spaces(block.width)),
                }
            }
        }
        let width = blocks.iter().map(Self::width).sum();
        let end = blocks.last().and_then(|last| {
            last.end.map(|(row, column)| (row + baseline - last.baseline, column + width - last.width))
        });
        Self { rows, width, baseline, end }
    }

    pub fn after(self, text: &str) -> Self {
        Self::row([Self::text(text), self])
    }

    /// With `text` where its last line ends.
    pub fn before(self, text: &str) -> Self {
        let Some((row, column)) = self.end else { return Self::row([self, Self::text(text)]) };
        let (end, width) = (column + text.width(), self.width.max(column + text.width()));
        let mut block = self.padded(0, width);
        let line = &mut block.rows[row];
        line.truncate(line.len() - (width - column));
        line.extend([text, &spaces(width - end)]);
        Self { end: Some((row, end)), ..block }
    }

    fn padded(self, left: usize, width: usize) -> Self {
        let (before, after) = (spaces(left), spaces(width - left - self.width));
        Self { rows: self.rows.iter().map(|row| format!("{before}{row}{after}")).collect(), width, ..self }
    }

    pub fn centered(self, width: usize) -> Self {
        let left = (width - self.width).div_ceil(2);
        self.padded(left, width)
    }

    /// One below the other, flush left, on the baseline of the first.
    fn pile(blocks: Vec<Self>) -> Self {
        let width = blocks.iter().map(Self::width).max().unwrap_or(0);
        let baseline = blocks.first().map_or(0, |first| first.baseline);
        let rows = blocks.into_iter().flat_map(|block| block.padded(0, width).rows).inspect(|_| budget::tick());
        Self { rows: rows.collect(), width, baseline, end: None }
    }

    /// Lines of one text. Tall ones are set apart by empty rows.
    pub fn lines(mut lines: Vec<Self>) -> Self {
        if lines.len() == 1 {
            return lines.remove(0);
        }
        if lines.iter().any(|line| line.height() > 1) {
            lines = lines.into_iter().flat_map(|line| [Self::text(""), line]).skip(1).collect();
        }
        let last = lines.last().map(|last| (last.height(), last.end.unwrap_or((last.baseline, last.width))));
        let block = Self::pile(lines);
        Self { end: last.map(|(height, (row, column))| (block.height() - height + row, column)), ..block }
    }

    /// Fills lines of at most `width` columns with the pieces, and puts `gap` between neighbours.
    pub fn flow(pieces: Vec<Self>, gap: &str, width: usize) -> Self {
        let (mut lines, mut line, mut used) = (Vec::new(), Vec::<Self>::new(), 0);
        for piece in pieces {
            if line.last().is_some_and(|last| last.is_wrapped() || used + gap.len() + piece.width > width) {
                lines.push(Self::row(line.drain(..)));
                used = 0;
            } else if !line.is_empty() {
                line.push(Self::text(gap));
                used += gap.len();
            }
            used += piece.width;
            line.push(piece);
        }
        lines.push(Self::row(line));
        Self::lines(lines)
    }

    pub fn fraction(above: Self, below: Self, charset: Charset) -> Self {
        let (width, baseline) = (above.width.max(below.width), above.height());
        // A bar that is longer than those inside shows which is the main one.
        let width = width + if above.height().max(below.height()) > 1 || charset == Charset::Ascii { 2 } else { 0 };
        let bar = Self::text(charset.pick("─", "-").repeat(width));
        Self { baseline, ..Self::pile(vec![above.centered(width), bar, below.centered(width)]) }
    }

    /// With `exponent` above its right corner.
    pub fn raised(self, exponent: Self) -> Self {
        let (left, width, baseline) = (self.width, self.width + exponent.width, self.baseline + exponent.height());
        Self { baseline, ..Self::pile(vec![exponent.padded(left, width), self]) }
    }

    /// With `text` at the end of its top row.
    pub fn with_superscript(self, text: &str) -> Self {
        let baseline = self.baseline;
        Self { baseline, ..Self { baseline: 0, ..self }.before(text) }
    }

    /// A column of signs as tall as this block.
    fn column(&self, [single, top, middle, bottom]: [&str; 4]) -> Self {
        let last = self.height() - 1;
        let sign = |index| match index {
            _ if last == 0 => single,
            0 => top,
            _ if index == last => bottom,
            _ => middle,
        };
        let rows = (0..=last).map(|index| sign(index).to_owned()).collect();
        Self { rows, width: sign(0).width(), baseline: self.baseline, end: None }
    }

    /// As one piece, for something that encloses it.
    fn closed(self) -> Self {
        let baseline = if self.is_wrapped() { self.height() / 2 } else { self.baseline };
        Self { baseline, end: None, ..self }
    }

    pub fn fenced(self, fence: Fence, charset: Charset) -> Self {
        let inner = self.closed();
        let [left, right] = fence.signs(charset).map(|signs| inner.column(signs));
        Self::row([left, inner, right])
    }

    /// Under a radical sign, which adds three columns at most.
    pub fn rooted(self, charset: Charset) -> Self {
        let inner = self.closed();
        let sign = inner.column(charset.pick(["╲╱ ", " │ ", " │ ", "╲│ "], ["\\/ ", " | ", " | ", "\\| "]));
        let roof = match charset {
            Charset::Unicode if inner.height() > 1 => format!(" ┌{}", "─".repeat(inner.width + 1)),
            _ => format!("  {}", "_".repeat(inner.width + 1)),
        };
        Self { baseline: inner.baseline + 1, ..Self::pile(vec![Self::text(roof), Self::row([sign, inner])]) }
    }

    /// After an integral sign, with any limits below and above that.
    pub fn integrated(self, limits: Option<[Self; 2]>, charset: Charset) -> Self {
        let inner = self.closed();
        let stem = inner.column([charset.pick("⎮", "|"); 4]);
        let mut parts = vec![Self::text(charset.pick("⌠", "/")), stem, Self::text(charset.pick("⌡", "/"))];
        let mut baseline = inner.baseline + 1;
        if let Some([lower, upper]) = limits {
            baseline += upper.height();
            parts.insert(0, upper);
            parts.push(lower);
        }
        Self::row([Self { baseline, ..Self::pile(parts) }, Self::text(" "), inner])
    }
}

impl fmt::Display for Block {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.rows.iter().map(|row| row.trim_end()).collect::<Vec<_>>().join("\n"))
    }
}
