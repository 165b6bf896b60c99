//! Zippel's gcd: univariate gcds, scaled to a known leading coefficient, are interpolated.

use crate::number::{Field, Random};
use crate::poly::Sparse;
use crate::poly::interpolation::{self, Bivariate, Problem, Solver};
use crate::poly::modular::{self, Residues, Vandermonde};

/// A candidate for the part of the gcd that is primitive in `main`, with degrees at most `bounds`.
pub fn candidate(
    a: &Sparse,
    b: &Sparse,
    main: usize,
    bounds: &[u64],
    search: &mut interpolation::Search,
) -> Option<Sparse> {
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let lead = a.leading_in(main).gcd(&b.leading_in(main));
    let degrees = b.degrees();
    let rest: Vec<u64> = degrees.iter().zip(bounds).map(|(d, bound)| d - bound).collect();
    let volume = |sides: &[u64]| sides.iter().map(|&side| (side as f64 + 1.0).ln()).sum::<f64>();
    let seeks_cofactor = volume(&rest) + 1.0 < volume(bounds);
    let sought = if seeks_cofactor { &rest[..] } else { bounds };
    let problem = Images {
        gcd_length: bounds[main] as usize + 1,
        seeks_cofactor,
        lengths: (0..degrees.len()).map(|v| (sought[v] + lead.degree(v)).min(degrees[v]) as usize + 1).collect(),
        main,
    };
    let found = interpolation::interpolate(&problem, &[a, b, &lead], main, search)?.pop()?;
    let found = found.primitive_in(main);
    Some(if seeks_cofactor { b.div_exact(&found)?.primitive_in(main) } else { found })
}

struct Images {
    gcd_length: usize,
    /// Whether to interpolate the cofactor of the second input, as it is smaller than the gcd.
    seeks_cofactor: bool,
    /// One more than the degree of the result in each variable.
    lengths: Vec<usize>,
    main: usize,
}

impl Problem for Images {
    fn start(&self, field: &Field, variables: usize, random: &mut Random) -> (Vec<u64>, Vec<Vec<u64>>) {
        let point = (0..variables).map(|_| random.below(field.value())).collect();
        (point, vec![vec![1; self.lengths[self.main]]])
    }

    fn solver<'a>(
        &'a self,
        field: &'a Field,
        variable: usize,
        degree: usize,
        random: &mut Random,
    ) -> Option<Solver<'a>> {
        let count = self.lengths[variable];
        let nodes: Vec<u64> = (0..count).map(|_| random.below(field.value())).collect();
        let basis = Vandermonde::new(field, &nodes)?.lagrange_basis();
        let mut powers = vec![vec![1; count]];
        for k in 0..degree {
            powers.push(powers[k].clone());
            field.mul_pointwise(&mut powers[k + 1], &nodes);
        }
        Some(Box::new(move |inputs: &[Bivariate], _: &[u64]| {
            let values: Vec<Vec<Vec<u64>>> = inputs.iter().map(|input| input.evaluate(field, &powers)).collect();
            let mut slots = vec![Vec::with_capacity(count); self.lengths[self.main]];
            for node in 0..count {
                let [a, b, lead] = [0, 1, 2].map(|i| values[i].iter().map(|row| row[node]).collect());
                let image = self.image(field, a, b, lead)?;
                slots.iter_mut().zip(image).for_each(|(slot, value)| slot.push(value));
            }
            Some(slots.iter().map(|slot| field.combination(slot, &basis, count)).collect())
        }))
    }
}

impl Images {
    fn image(&self, field: &Field, a: Vec<u64>, b: Vec<u64>, lead: Vec<u64>) -> Option<Vec<u64>> {
        if a.last() == Some(&0) || b.last() == Some(&0) {
            return None;
        }
        let kept = self.seeks_cofactor.then(|| b.clone());
        let mut gcd = Some(modular::gcd(field, a, b)).filter(|gcd| gcd.len() == self.gcd_length)?;
        if let Some(b) = kept {
            return Some(modular::divide(field, b, &gcd).0);
        }
        field.scale(&mut gcd, lead[0]);
        Some(gcd)
    }
}
