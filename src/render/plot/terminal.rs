//! A plot in characters: braille has 2 by 4 dots in each, and ASCII one mark.

use super::{Plot, Point};
use crate::budget;
use crate::render::{Charset, Drawing, Figure, Ink, Page, shortened};

const ROWS: usize = 15;
const WIDTHS: [usize; 2] = [30, 100];
const COLUMNS_PER_TICK: usize = 9;
const ASCII_MARKS: [char; 6] = ['*', 'o', '#', 'x', '@', '%'];
/// The bit of each dot of a braille character, by row and column.
const DOTS: [[u8; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Cell {
    Empty,
    Dots {
        pattern: u8,
        curve: usize,
    },
    /// Tells the curves apart where there is no colour.
    Tag {
        curve: usize,
    },
}

struct Canvas<'a> {
    plot: &'a Plot,
    columns: usize,
    rows: usize,
    cells: Vec<Vec<Cell>>,
}

/// Which of `count` places a share from 0 to 1 falls on.
fn place(share: f64, count: usize) -> usize {
    ((share * count as f64) as usize).min(count - 1)
}

fn tag(curve: usize) -> char {
    char::from_digit(curve as u32 + 1, 36).unwrap_or('?')
}

fn ascii_mark(curve: usize) -> char {
    ASCII_MARKS[curve % ASCII_MARKS.len()]
}

impl Canvas<'_> {
    /// The column and the row, in dots.
    fn dot(&self, (x, y): Point) -> (usize, usize) {
        (
            place(self.plot.horizontal.share(x), 2 * self.columns),
            place(1.0 - self.plot.vertical.share(y), 4 * self.rows),
        )
    }

    fn line(&mut self, from: Point, to: Point, curve: usize) {
        budget::tick();
        let (from, to) = (self.dot(from), self.dot(to));
        let steps = from.0.abs_diff(to.0).max(from.1.abs_diff(to.1)).max(1);
        for step in 0..=steps {
            let between = |a: usize, b: usize| (a * (steps - step) + b * step + steps / 2) / steps;
            let (column, row) = (between(from.0, to.0), between(from.1, to.1));
            let cell = &mut self.cells[row / 4][column / 2];
            let others = if let Cell::Dots { pattern, .. } = *cell { pattern } else { 0 };
            *cell = Cell::Dots { pattern: others | DOTS[row % 4][column % 2], curve };
        }
    }

    /// Puts the curve's number on its rightmost part that has only that curve around it.
    fn add_tag(&mut self, curve: usize) {
        let is_own = |cell: &Cell| matches!(cell, Cell::Dots { curve: own, .. } if *own == curve);
        let strangers = |(row, column): (usize, usize)| {
            let rows = &self.cells[row.saturating_sub(1)..self.rows.min(row + 2)];
            let around = rows.iter().flat_map(|cells| &cells[column.saturating_sub(1)..self.columns.min(column + 2)]);
            around.filter(|cell| **cell != Cell::Empty && !is_own(cell)).count()
        };
        let cells = (0..self.columns).rev().flat_map(|column| (0..self.rows).map(move |row| (row, column)));
        let own = cells.filter(|(row, column)| is_own(&self.cells[*row][*column]));
        if let Some((row, column)) = own.min_by_key(|cell| strangers(*cell)) {
            self.cells[row][column] = Cell::Tag { curve };
        }
    }

    fn sign(&self, row: usize, column: usize, charset: Charset) -> (Ink, char) {
        let Plot { horizontal, vertical, .. } = self.plot;
        match self.cells[row][column] {
            Cell::Tag { curve } => (Ink::Curve(curve), tag(curve)),
            Cell::Dots { pattern, curve } => {
                let braille = char::from_u32(0x2800 + u32::from(pattern)).unwrap_or(' ');
                (Ink::Curve(curve), charset.pick(braille, ascii_mark(curve)))
            }
            Cell::Empty => {
                let origin = self.dot((0.0, 0.0));
                match (vertical.holds_zero() && row == origin.1 / 4, horizontal.holds_zero() && column == origin.0 / 2)
                {
                    (true, true) => (Ink::Frame, charset.pick('┼', '+')),
                    (true, false) => (Ink::Frame, charset.pick('─', '-')),
                    (false, true) => (Ink::Frame, charset.pick('│', '|')),
                    (false, false) => (Ink::Text, ' '),
                }
            }
        }
    }
}

impl Plot {
    fn canvas(&self, columns: usize, rows: usize, charset: Charset) -> Canvas<'_> {
        let mut canvas = Canvas { plot: self, columns, rows, cells: vec![vec![Cell::Empty; columns]; rows] };
        // The first curve is drawn last, so that it keeps its colour where others meet it.
        for (index, curve) in self.curves.iter().enumerate().rev() {
            for pair in curve.strokes.iter().flat_map(|stroke| stroke.windows(2)) {
                canvas.line(pair[0], pair[1], index);
            }
        }
        if self.curves.len() > 1 && charset == Charset::Unicode {
            (0..self.curves.len()).for_each(|curve| canvas.add_tag(curve));
        }
        canvas
    }

    fn draw_horizontal_axis(&self, drawing: &mut Drawing, margin: usize, columns: usize, charset: Charset) {
        let mut axis = vec![charset.pick("─", "-"); columns];
        let mut labels = String::new();
        for (value, label) in self.horizontal.ticks((columns / COLUMNS_PER_TICK).max(4)) {
            let column = place(self.horizontal.share(value), columns);
            let start = (margin + 2 + column).saturating_sub(label.len() / 2);
            if start > labels.len() && start + label.len() <= margin + columns + 4 {
                axis[column] = charset.pick("┬", "+");
                labels = format!("{labels:start$}{label}");
            }
        }
        drawing.start_line();
        drawing.write(Ink::Frame, &format!("{:margin$} {}{}", "", charset.pick('└', '+'), axis.concat()));
        drawing.write(Ink::Text, &format!(" {}", self.variable_label()));
        drawing.start_line();
        drawing.write(Ink::Text, &labels);
    }

    fn variable_label(&self) -> String {
        shortened(&self.variable, WIDTHS[0] / 3)
    }

    fn draw_legend(&self, drawing: &mut Drawing, indent: usize, width: usize, charset: Charset) {
        let mut used = width;
        for (index, curve) in self.curves.iter().enumerate() {
            let key = match charset {
                Charset::Ascii => ascii_mark(index).to_string().repeat(3),
                Charset::Unicode if self.curves.len() > 1 => format!("⠒{}⠒", tag(index)),
                Charset::Unicode => "⠒⠒⠒".to_owned(),
            };
            let label = shortened(&curve.label, width.saturating_sub(indent + 4));
            let length = 4 + label.chars().count();
            let gap = if used + 3 + length <= width { 3 } else { indent };
            if used + 3 + length > width {
                drawing.start_line();
                used = 0;
            }
            drawing.write(Ink::Text, &" ".repeat(gap));
            drawing.write(Ink::Curve(index), &key);
            drawing.write(Ink::Text, &format!(" {label}"));
            used += gap + length;
        }
    }
}

impl Figure for Plot {
    fn draw(&self, Page { width, charset }: Page) -> Drawing {
        let [width, rows] = self.size.unwrap_or([width.clamp(WIDTHS[0], WIDTHS[1]) - 1, ROWS]);
        let ticks = self.vertical.ticks((rows / 2).max(3));
        let margin = ticks.iter().map(|(_, label)| label.len()).max().unwrap_or(0);
        let columns = width.saturating_sub(margin + 3 + self.variable_label().chars().count()).max(COLUMNS_PER_TICK);
        let canvas = self.canvas(columns, rows, charset);
        let mut drawing = Drawing::default();
        if let Some(title) = &self.title {
            drawing.start_line();
            drawing.write(Ink::Text, &format!("{:^width$}", shortened(&title.replace(char::is_control, " "), width)));
        }
        for row in 0..rows {
            budget::poll();
            let tick = ticks.iter().find(|(value, _)| canvas.dot((0.0, *value)).1 / 4 == row);
            drawing.start_line();
            drawing.write(Ink::Text, &format!("{:>margin$} ", tick.map_or("", |(_, label)| label)));
            drawing.write(Ink::Frame, if tick.is_some() { charset.pick("┤", "+") } else { charset.pick("│", "|") });
            for column in 0..columns {
                let (ink, sign) = canvas.sign(row, column, charset);
                drawing.write(ink, sign.encode_utf8(&mut [0; 4]));
            }
        }
        self.draw_horizontal_axis(&mut drawing, margin, columns, charset);
        self.draw_legend(&mut drawing, margin + 2, width, charset);
        drawing
    }
}
