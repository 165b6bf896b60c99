//! Zassenhaus's recombination: try every subset of a few modular factors, smallest first.

use super::hensel::Lifting;
use crate::poly::Dense;
use crate::sorting::Arrange;

pub fn recombine(mut lifting: Lifting) -> Vec<Dense> {
    let mut rest = lifting.f.clone();
    lifting.reach(rest.divisor_bits(rest.degree() / 2) + 1);
    let modular = lifting.factors();
    let mut subsets: Vec<u32> = (1..1 << modular.len()).collect();
    subsets.arrange_by_key(|subset| subset.count_ones());
    let (mut factors, mut used) = (Vec::new(), 0);
    for subset in subsets {
        let members = (0..modular.len()).filter(|i| subset >> i & 1 == 1).map(|i| modular[i]);
        if subset & used == 0
            && 2 * members.clone().map(Dense::degree).sum::<usize>() <= rest.degree()
            && let Some((factor, cofactor)) = lifting.divisor(&rest, &members.collect::<Vec<_>>())
        {
            factors.push(factor);
            (rest, used) = (cofactor, used | subset);
        }
    }
    factors.push(rest);
    factors
}
