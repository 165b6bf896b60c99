//! School methods, explanations, the diagnosis of mistakes, exercises and the rules of the course.

mod catalogue;
pub mod course;
pub mod diagnosis;
pub mod exercise;
pub mod explanation;
pub mod factoring;
pub mod hint;
pub mod written;

pub use catalogue::Language;
