//! Every sentence of the explanations and the course, in English and in French.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    English,
    French,
}

impl Language {
    /// The language of a code such as `fr`, or of a locale such as `fr_BE.UTF-8`.
    pub fn of_code(code: &str) -> Option<Self> {
        match code.split(['_', '-', '.', '@']).next()? {
            "en" => Some(Self::English),
            "fr" => Some(Self::French),
            _ => None,
        }
    }
}
