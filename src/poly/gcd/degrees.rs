//! Upper bounds on the degrees of a gcd, from images in one variable at a random point.

use crate::budget;
use crate::number::{Field, Random};
use crate::poly::sparse::Exponents;
use crate::poly::{Sparse, modular};

/// `degrees` are those of `a` and `b`, in lists of one length.
pub fn bounds(a: &Sparse, b: &Sparse, degrees: [&[u64]; 2], field: &Field, random: &mut Random) -> Exponents {
    // The powers of all coordinates, and the coefficients of all images, lie end to end.
    let (mut starts, mut powers) = (Exponents::new(), Vec::new());
    for (m, n) in degrees[0].iter().zip(degrees[1]) {
        starts.push(powers.len() as u64);
        powers.extend(field.powers(1 + random.below(field.value() - 1)).take(*m.max(n) as usize + 1));
    }
    // Each variable is scaled by its coordinate rather than left alone, so one value serves all.
    let images = [a, b].map(|p| {
        let (mut sums, mut total) = (vec![0; powers.len()], 0);
        for (i, value) in p.values.iter().enumerate() {
            budget::tick();
            let places = p.powers(i).map(|(v, e)| (starts[v] + e) as usize);
            let term = places.clone().fold(field.reduce(value), |term, k| field.mul(term, powers[k]));
            places.for_each(|k| sums[k] = field.add(sums[k], term));
            total = field.add(total, term);
        }
        (sums, total)
    });
    let bound = |v: usize| {
        let least = degrees[0][v].min(degrees[1][v]);
        if least == 0 {
            return 0;
        }
        let [a, b] = [0, 1].map(|side| {
            let (sums, total) = &images[side];
            let mut image = sums[starts[v] as usize..][..=degrees[side][v] as usize].to_vec();
            image[0] = image.iter().fold(*total, |rest, &c| field.sub(rest, c));
            image
        });
        if a.last() == Some(&0) || b.last() == Some(&0) {
            return least;
        }
        modular::gcd(field, a, b).len() as u64 - 1
    };
    (0..starts.len()).map(bound).collect()
}
