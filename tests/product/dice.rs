//! Seeded choices for the tests.

/// Knuth's linear congruential generator, by its high bits.
pub struct Dice(pub u64);

impl Dice {
    pub fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        choices[(self.0 >> 33) as usize % choices.len()]
    }
}
