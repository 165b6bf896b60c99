//! Van Hoeij's recombination: the true factors are the short vectors of a knapsack lattice.
//! Hart, van Hoeij and Novocin, Practical polynomial factoring in polynomial time.
//!
//! The lattice always contains the 0-1 vector of each true factor. So modular factors whose
//! coordinates agree throughout the basis belong together, and a group that divides is irreducible.

use rustc_hash::FxHashMap;

use super::hensel::Lifting;
use super::lattice::Lattice;
use super::traces::{Column, Traces};
use super::{sieve, univariate};
use crate::number::{Integer, max_bits};
use crate::poly::Dense;
use crate::sorting::Arrange;

/// A column of data is a fixed-point number with this many bits of fraction.
const FRACTION_BITS: u64 = 16;
/// Each reduction takes in at most this many new bits, which floats can absorb.
const STEP_BITS: u64 = 30;
/// A column with fewer bits to spare costs more than it tells.
const USEFUL_BITS: u64 = 14;

/// From so many modular factors, the sieve repays its cost.
const SIEVED_FACTORS: usize = 40;

pub fn recombine(mut lifting: Lifting) -> Vec<Dense> {
    let mut rest = lifting.f.clone();
    let mut unused: Vec<usize> = (0..lifting.factors().len()).collect();
    if unused.len() < SIEVED_FACTORS {
        return by_lattice(&mut lifting, &rest, &unused);
    }
    lifting.reach(Traces::least_bits(&rest) as u64 + 2 * sieve::SPARE_BITS);
    let found = sieve::sieve(&lifting, &mut rest, &mut unused);
    let mut factors: Vec<Dense> = found.into_iter().flat_map(univariate::factor).collect();
    match unused.len() {
        0 => {}
        1 => factors.push(rest),
        _ => factors.extend(by_lattice(&mut lifting, &rest, &unused)),
    }
    factors
}

/// The irreducible factors of `f`, which is the product of the modular factors with these indices.
fn by_lattice(lifting: &mut Lifting, f: &Dense, indices: &[usize]) -> Vec<Dense> {
    let count = indices.len();
    let enough = f.divisor_bits(f.degree() / 2) + 1;
    // Enough for the lattice in most cases, and for the smaller of two factors of like size.
    let likely = (max_bits(f.coefficients()) + f.leading_coefficient().bits()) / 2 + 8;
    let bits = likely.max(Traces::least_bits(f) as u64 + count as u64 + 3 * USEFUL_BITS);
    let mut bits = if 3 * lifting.modulus.bits() > 2 * bits { lifting.modulus.bits() - 1 } else { bits };
    let mut knapsack =
        Knapsack { lattice: Lattice::identity(count, FRACTION_BITS), count, bound: count as f64, step: STEP_BITS };
    loop {
        lifting.reach(bits);
        let all = lifting.factors();
        let modular: Vec<&Dense> = indices.iter().map(|&i| all[i]).collect();
        let mut traces = Traces::new(f, &modular, &lifting.modulus);
        let mut tried = None;
        loop {
            let column = traces.next(USEFUL_BITS as f64 + 1.0);
            let is_informative = column.as_ref().is_some_and(|column| knapsack.feed(column, &lifting.modulus));
            let groups = knapsack.groups().filter(|groups| groups.len() == 1 || !is_informative);
            if let Some(groups) = groups.filter(|groups| tried != Some(groups.len())) {
                if let Some(factors) = assemble(lifting, f, &modular, &groups) {
                    return factors;
                }
                if bits < enough && groups.len() < count {
                    break;
                }
                tried = Some(groups.len());
            }
            if column.is_none() {
                break;
            }
        }
        bits *= 2;
    }
}

/// The factors, if every group is one. The largest is left over, so it needs no precision.
fn assemble(lifting: &Lifting, f: &Dense, modular: &[&Dense], groups: &[Vec<usize>]) -> Option<Vec<Dense>> {
    let mut groups: Vec<Vec<&Dense>> = groups.iter().map(|group| group.iter().map(|&i| modular[i]).collect()).collect();
    groups.arrange_by_key(|group| group.iter().map(|g| g.degree()).sum::<usize>());
    let (mut factors, mut rest, mut left_over) = (Vec::new(), f.clone(), false);
    for (index, group) in groups.iter().enumerate() {
        if index + 1 == groups.len() && !left_over {
            break;
        }
        match lifting.divisor(&rest, group) {
            Some((factor, cofactor)) => {
                factors.push(factor);
                rest = cofactor;
            }
            None if left_over => return None,
            None => left_over = true,
        }
    }
    factors.push(rest);
    Some(factors)
}

struct Knapsack {
    /// Each row has a coordinate for each modular factor, then one for each column of data.
    lattice: Lattice,
    count: usize,
    /// On the squared length of the vector of a true factor.
    bound: f64,
    step: u64,
}

impl Knapsack {
    /// Takes in a column, some bits at a time. Returns whether it told anything new.
    fn feed(&mut self, column: &Column, modulus: &Integer) -> bool {
        let last = column.spare_bits as u64 - 1;
        let fractions: Vec<Integer> =
            column.values.iter().map(|v| (v << (last + FRACTION_BITS)).div_floor(modulus)).collect();
        // The bits of each fraction down to `to`, of which the lowest `width`.
        let digits = |to: u64, width: u64| -> Vec<i64> {
            let window = |x: &Integer| (x >> (last - to)).mod_floor(&(Integer::ONE << width));
            fractions.iter().filter_map(|x| window(x).to_i64()).collect()
        };
        // How far the entry of one true factor may be from zero, with `used` bits taken in.
        let slack = |used: u64| (used as f64 - column.spare_bits).exp2();
        let rounding = self.count as f64 / (FRACTION_BITS as f64).exp2();
        let (mut used, mut error) = (0, 0.0);
        while used < last {
            let headroom = if used == 0 { 0 } else { self.lattice.last_column_bits().saturating_sub(FRACTION_BITS) };
            let gain = self.step.saturating_sub(headroom).max(1).min(last - used);
            let mut next = self.lattice.clone();
            let fits = if used == 0 {
                next.add_column(&digits(gain, gain + FRACTION_BITS), gain + FRACTION_BITS);
                true
            } else {
                next.refine_column(&digits(used + gain, gain), gain)
            };
            let new_error = slack(used + gain) + rounding;
            if fits
                && next.last_column_is_within(
                    1.0 + slack(used + gain) * (FRACTION_BITS as f64).exp2(),
                    usize::from(used == 0),
                )
            {
                break;
            }
            if fits && next.reduce(self.bound + new_error * new_error) {
                (self.lattice, used, error) = (next, used + gain, new_error);
            } else if self.step > USEFUL_BITS {
                self.step -= 4;
            } else {
                break;
            }
        }
        self.bound += error * error;
        used > 0
    }

    /// The modular factors grouped by their coordinates, if there are no more groups than rows.
    fn groups(&self) -> Option<Vec<Vec<usize>>> {
        let mut places: FxHashMap<Vec<i64>, usize> = FxHashMap::default();
        let mut groups: Vec<Vec<usize>> = Vec::new();
        for factor in 0..self.count {
            let coordinates = self.lattice.rows().iter().map(|row| row[factor]).collect();
            let place = *places.entry(coordinates).or_insert(groups.len());
            groups.resize(groups.len().max(place + 1), Vec::new());
            groups[place].push(factor);
        }
        (groups.len() <= self.lattice.rows().len()).then_some(groups)
    }
}
