//! A plot as an SVG document.

use super::{Plot, Point};
use crate::budget;
use crate::render::shortened;

/// Every plot starts so, which tells it from a file that must not be replaced.
const HEADER: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<!-- A plot by hermite. -->\n";
/// Okabe and Ito's colours, which the colour-blind can tell apart.
const COLOURS: [&str; 7] = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
const WIDTH: f64 = 720.0;
/// The edges of the frame.
const LEFT: f64 = 70.0;
const RIGHT: f64 = 680.0;
const TOP: f64 = 36.0;
const BOTTOM: f64 = 416.0;
const LINE_HEIGHT: f64 = 20.0;
const LONGEST_LABEL: usize = 80;

pub fn is_own_svg(start: &[u8]) -> bool {
    start.starts_with(HEADER.as_bytes())
}

fn escaped(text: &str) -> String {
    let is_forbidden = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    text.replace(is_forbidden, " ").replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

fn text((x, y): Point, anchor: &str, content: &str) -> String {
    let content = escaped(&shortened(content, LONGEST_LABEL));
    format!(r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}">{content}</text>"#)
}

fn rule((x1, y1): Point, (x2, y2): Point, colour: &str, width: u8) -> String {
    format!(r#"<line x1="{x1:.1}" y1="{y1:.1}" x2="{x2:.1}" y2="{y2:.1}" stroke="{colour}" stroke-width="{width}"/>"#)
}

impl Plot {
    fn position(&self, (x, y): Point) -> Point {
        (LEFT + (RIGHT - LEFT) * self.horizontal.share(x), BOTTOM - (BOTTOM - TOP) * self.vertical.share(y))
    }

    fn grid(&self) -> Vec<String> {
        let shade = |value: f64| if value == 0.0 { "#777" } else { "#e4e4e4" };
        let mut elements = Vec::new();
        for (value, label) in self.horizontal.ticks(10) {
            let (x, _) = self.position((value, 0.0));
            elements.extend([rule((x, TOP), (x, BOTTOM), shade(value), 1), text((x, BOTTOM + 18.0), "middle", &label)]);
        }
        for (value, label) in self.vertical.ticks(8) {
            let (_, y) = self.position((0.0, value));
            elements.extend([rule((LEFT, y), (RIGHT, y), shade(value), 1), text((LEFT - 8.0, y + 4.0), "end", &label)]);
        }
        let (width, height) = (RIGHT - LEFT, BOTTOM - TOP);
        elements.push(format!(
            r##"<rect x="{LEFT}" y="{TOP}" width="{width}" height="{height}" fill="none" stroke="#444"/>"##
        ));
        elements.push(text((RIGHT, BOTTOM + 36.0), "end", &self.variable));
        elements
    }

    fn polyline(&self, stroke: &[Point], colour: &str) -> String {
        budget::poll();
        let mut points: Vec<_> =
            stroke.iter().map(|point| self.position(*point)).map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
        points.dedup();
        let style = r#"fill="none" stroke-width="2" stroke-linejoin="round""#;
        format!(r#"<polyline {style} stroke="{colour}" points="{}"/>"#, points.join(" "))
    }

    pub fn svg(&self) -> String {
        let legend_row = |index: usize| BOTTOM + 52.0 + LINE_HEIGHT * index as f64;
        let height = legend_row(self.curves.len());
        let size = format!(r#"width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}""#);
        let mut elements = vec![
            format!(r#"<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="13">"#),
            r#"<rect width="100%" height="100%" fill="white"/>"#.to_owned(),
        ];
        elements.extend(self.title.iter().map(|title| text((LEFT.midpoint(RIGHT), TOP - 14.0), "middle", title)));
        elements.extend(self.grid());
        for (index, curve) in self.curves.iter().enumerate() {
            let (colour, y) = (COLOURS[index % COLOURS.len()], legend_row(index));
            elements.extend(curve.strokes.iter().map(|stroke| self.polyline(stroke, colour)));
            elements.push(rule((LEFT, y), (LEFT + 24.0, y), colour, 2));
            elements.push(text((LEFT + 32.0, y + 4.0), "start", &curve.label));
        }
        format!("{HEADER}{}\n</svg>\n", elements.join("\n"))
    }
}
