//! Power series that are defined in terms of themselves and each other.

use super::stall::Flow;
use super::stream::System;
use super::{Place, Series};
use crate::error::{Error, Result};

/// Hands out unknowns, then takes a definition for each.
#[derive(Default)]
pub struct Recursion(System);

impl Recursion {
    /// A power series in `z`, whose coefficients can be read after [`Self::solve`].
    pub fn unknown(&mut self, name: &str) -> Series {
        Series::new(&Place::standard(), self.0.unknown(name))
    }

    /// The solutions, and whether a constant term had to be chosen, as 0.
    pub fn solve(self, definitions: &[Series]) -> Result<(Vec<Series>, bool)> {
        let place = Place::standard();
        if let Some(other) = definitions.iter().find(|definition| definition.place != place) {
            return Err(Error::math(format!("`rec` defines series in z, not at {}", other.place)));
        }
        let streams = definitions.iter().map(Series::power_stream).collect::<Flow<_>>()?;
        let solutions = self.0.solve(streams);
        let has_chosen = self.0.start_from_zero()?;
        let wrap =
            |(stream, definition): (_, &Series)| Series { display: definition.display, ..Series::new(&place, stream) };
        Ok((solutions.into_iter().zip(definitions).map(wrap).collect(), has_chosen))
    }
}
