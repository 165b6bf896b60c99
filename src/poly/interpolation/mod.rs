//! Zippel's sparse interpolation, which gcds and factoring share.
//!
//! Variables are recovered one at a time. The monomials found so far are assumed to be all there
//! are, so each next variable needs only as many bivariate images as the longest coefficient has
//! terms. A result is a candidate, which the caller must verify.
//! Zippel, Probabilistic algorithms for sparse polynomials.

mod evaluation;
mod stage;

use super::Sparse;
use super::sparse::Layout;
use crate::number::{Field, Random, Remainders, max_bits, parallel};
use crate::sorting::Arrange;
pub use evaluation::Bivariate;
use evaluation::Table;
use stage::{Slot, Stage};

/// Coefficients are believed once they leave this many bits of the modulus unused.
const SLACK_BITS: u64 = 12;

/// From images of the inputs in the main variable and one more, and from the values of the slots
/// where that one takes its starting value, finds each slot as a polynomial in it. The slots are
/// the coefficients of the powers of the main variable, rising, of one result after another.
pub type Solver<'a> = Box<dyn Fn(&[Bivariate], &[u64]) -> Option<Vec<Vec<u64>>> + Sync + 'a>;

pub trait Problem: Sync {
    /// A starting value for each variable, and the results there, as polynomials in the main one.
    fn start(&self, field: &Field, variables: usize, random: &mut Random) -> (Vec<u64>, Vec<Vec<u64>>);

    /// The solver for a variable in which the inputs have at most this degree.
    fn solver<'a>(
        &'a self,
        field: &'a Field,
        variable: usize,
        degree: usize,
        random: &mut Random,
    ) -> Option<Solver<'a>>;
}

/// The source of points and primes, which gives new ones after each failure.
pub struct Search {
    pub random: Random,
    prime: usize,
}

impl Search {
    pub fn new() -> Self {
        Self { random: Random::new(0x5eed), prime: 0 }
    }

    pub fn field(&self) -> Field {
        Field::transform_prime(self.prime)
    }

    pub fn skip_prime(&mut self) {
        self.prime += 1;
    }
}

/// The results over the integers. They must divide the first input times its leading coefficient.
pub fn interpolate(
    problem: &impl Problem,
    inputs: &[&Sparse],
    main: usize,
    search: &mut Search,
) -> Option<Vec<Sparse>> {
    let tables: Vec<Table> = inputs.iter().map(|p| Table::new(p)).collect();
    let count = tables.iter().map(|table| table.degrees.len()).max()?;
    let degrees: Vec<usize> = (0..count).map(|v| tables.iter().fold(0, |d, table| table.degree(v).max(d))).collect();
    let mut order: Vec<usize> = (0..count).filter(|&v| v != main && degrees[v] > 0).collect();
    // The last variable alone does not add to the number of images.
    order.arrange_by_key(|&v| degrees[v]);
    let input_bits = inputs.iter().map(|p| max_bits(&p.values)).max()?;
    let most_bits = 2 * (input_bits + degrees.iter().sum::<usize>() as u64) + 128;
    let terms: usize = inputs.iter().map(|p| p.len()).sum();

    let (mut fields, mut rows, mut shape) = (Vec::new(), Vec::<Vec<u64>>::new(), None);
    while (fields.len() as u64) * 49 < most_bits {
        let batch = (0..(fields.len() / 3).max(1)).map(|_| {
            search.skip_prime();
            (search.field(), Random::new(search.random.next_u64()))
        });
        let images = parallel::map(batch, 1000 * terms as u64, |(field, mut random)| {
            let (point, results) = problem.start(&field, count, &mut random);
            let mut slots = Slot::starting(&results);
            let residues: Vec<Vec<u64>> = tables.iter().map(|table| table.residues(&field)).collect();
            for (index, &variable) in order.iter().enumerate() {
                let solver = problem.solver(&field, variable, degrees[variable], &mut random)?;
                let stage = Stage { field: &field, main, order: &order, index, point: &point };
                slots = stage.extend(&slots, &tables, &residues, &solver, &mut random)?;
            }
            Some((field, slots))
        });
        for image in images {
            let (field, mut slots) = image?;
            fields.push(field);
            rows.push(slots.iter_mut().flat_map(|slot| std::mem::take(&mut slot.values)).collect());
            if *shape.get_or_insert_with(|| slots.clone()) != slots {
                return None;
            }
        }
        let remainders = Remainders::new(&fields);
        let values = remainders.combine(rows.clone());
        if max_bits(&values) + SLACK_BITS <= remainders.modulus().bits() {
            let layout = Layout::new(count, 1 + *degrees.iter().max()? as u64);
            let (mut values, mut results) = (values.into_iter(), Vec::new());
            for slot in shape? {
                if slot.power == 0 {
                    results.push(Sparse::with_capacity(layout, 0));
                }
                for monomial in &slot.monomials {
                    let powers = order.iter().zip(monomial).map(|(&v, &e)| (v, e.into()));
                    results.last_mut()?.push_powers(powers.chain([(main, slot.power)]), values.next()?);
                }
            }
            return Some(results.into_iter().map(Sparse::sorted).collect());
        }
    }
    None
}
