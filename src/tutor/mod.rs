//! School methods, explanations, the diagnosis of mistakes, exercises and the rules of the course.

mod catalogue;

pub use catalogue::Language;
