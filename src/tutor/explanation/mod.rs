//! Explanations: numbered passages, each with a method, a sentence and its working.

mod division;
mod factoring;
mod integration;

use std::fmt::{self, Display, Formatter};

pub use division::{of_division, of_gcd, of_squarefree};
pub use factoring::of_route;
pub use integration::of_integral;

use super::written::Sum;
use crate::expr::Expr;

pub const WIDTH: usize = 78;

pub struct Explanation {
    pub problem: String,
    pub passages: Vec<Passage>,
    pub closing: Vec<String>,
}

pub struct Passage {
    /// The name of the method, for programs.
    pub code: &'static str,
    title: String,
    sentence: String,
    working: Vec<String>,
    pub outcome: Outcome,
}

/// What a passage arrives at.
pub enum Outcome {
    Written(Sum),
    Formula(Expr),
}

impl Passage {
    fn new(code: &'static str, title: String, sentence: String, outcome: &Expr) -> Self {
        Self { code, title, sentence, working: vec![outcome.to_string()], outcome: Outcome::Formula(outcome.clone()) }
    }

    fn showing(self, working: impl IntoIterator<Item = String>) -> Self {
        Self { working: working.into_iter().collect(), ..self }
    }
}

impl Explanation {
    /// The text, with each piece put through `notation` before its lines are broken.
    pub fn text(&self, notation: fn(&str) -> String) -> String {
        let mut lines = vec![notation(&self.problem)];
        for (number, passage) in (1..).zip(&self.passages) {
            let label = format!("{number}. ");
            let prose = wrapped(&notation(&format!("{}. {}", passage.title, passage.sentence)), &label);
            lines.push(prose);
            lines.extend(passage.working.iter().map(|line| format!("{}  {}", " ".repeat(label.len()), notation(line))));
        }
        lines.extend(self.closing.iter().map(|sentence| wrapped(&notation(sentence), "")));
        lines.join("\n")
    }
}

impl Display for Outcome {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Written(sum) => sum.fmt(f),
            Self::Formula(formula) => formula.fmt(f),
        }
    }
}

/// Lines of prose that hang from `label`. A formula is broken only if it is longer than a line.
pub fn wrapped(text: &str, label: &str) -> String {
    let indent = label.chars().count();
    let is_joint = |word: &str| ["+", "-", "=", "±"].contains(&word);
    let words: Vec<&str> = text.split(' ').collect();
    let holds = |left: &&str, right: &&str| {
        is_joint(left) || is_joint(right) || *left == "«" || right.starts_with([':', ';', '?', '!', '»'])
    };
    let pieces = words.chunk_by(holds).flat_map(|run| match run.join(" ") {
        whole if indent + whole.chars().count() <= WIDTH => vec![whole],
        _ => run.iter().map(ToString::to_string).collect(),
    });
    let (mut out, mut column) = (label.to_owned(), indent);
    for piece in pieces {
        let length = piece.chars().count();
        if column > indent {
            let fits = column + 1 + length <= WIDTH;
            out += &if fits { " ".to_owned() } else { format!("\n{}", " ".repeat(indent)) };
            column = if fits { column + 1 } else { indent };
        }
        out += &piece;
        column += length;
    }
    out
}
