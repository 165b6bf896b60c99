//! Yun's squarefree decomposition, one variable at a time.

use std::collections::BTreeMap;

use super::{Factors, Sparse};

impl Sparse {
    /// Coprime squarefree factors, one for each multiplicity, rising.
    pub fn squarefree(&self) -> Factors {
        let Factors { unit, factors } = self.squarefree_pieces();
        let mut products = BTreeMap::new();
        for (factor, multiplicity) in factors {
            *products.entry(multiplicity).or_insert_with(Self::one) *= factor;
        }
        Factors { unit, factors: products.into_iter().map(|(k, factor)| (factor, k)).collect() }
    }

    /// Coprime squarefree factors, which may share a multiplicity. Variables stand alone.
    pub(super) fn squarefree_pieces(&self) -> Factors {
        let (unit, mut rest) = self.clone().into_primitive();
        let lowest = rest.valuations();
        let powers = lowest.iter().enumerate().filter(|(_, k)| **k > 0);
        let mut factors: Vec<_> = powers.map(|(v, &k)| (Self::variable(v), k)).collect();
        if !factors.is_empty() {
            rest = rest.div_exact(&Self::term(1.into(), &lowest)).expect("a common term");
        }
        while let Some((variable, degree)) = rest.layout.unpack(&rest.envelope()).min_by_key(|&(_, d)| d) {
            let content = rest.content_in(variable);
            if !content.is_one() {
                rest = rest.div_exact(&content).expect("the content");
            }
            if degree == 1 {
                factors.push((rest, 1));
            } else {
                yun(&rest, variable, &mut factors);
            }
            rest = content;
        }
        Factors { unit, factors }
    }
}

/// `f` is primitive in the variable, and has a positive leading coefficient.
fn yun(f: &Sparse, variable: usize, factors: &mut Vec<(Sparse, u64)>) {
    let (repeated, mut radical, mut weighted) = f.gcd_cofactors(&f.derivative(variable));
    if repeated.is_one() {
        return factors.push((radical, 1));
    }
    let mut multiplicity = 0;
    while !radical.is_constant() {
        multiplicity += 1;
        let factor;
        (factor, radical, weighted) = radical.gcd_cofactors(&(weighted - radical.derivative(variable)));
        if !factor.is_constant() {
            factors.push((factor, multiplicity));
        }
    }
}
