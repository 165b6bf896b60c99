//! Factoring over the integers.

mod bivariate;
mod cyclotomic;
mod finite;
mod hensel;
mod lattice;
mod multivariate;
mod sieve;
#[cfg(test)]
mod tests;
mod traces;
mod univariate;
mod van_hoeij;
mod zassenhaus;

use super::Sparse;
use super::memo::{self, Memo};
use super::sparse::Layout;
use crate::number::Integer;
use crate::sorting::Arrange;

/// A polynomial as `unit` times powers of primitive factors with positive leading coefficients.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factors {
    pub unit: Integer,
    pub factors: Vec<(Sparse, u64)>,
}

impl Factors {
    /// Orders the factors by their terms, so that no random choice shows in the result.
    fn sorted(unit: Integer, mut factors: Vec<(Sparse, u64)>) -> Self {
        fn terms(p: &Sparse) -> impl Iterator<Item = (Vec<(usize, u64)>, &Integer)> {
            (0..p.len()).map(|i| (p.powers(i).collect(), p.coefficient(i)))
        }
        factors.arrange_by(|(a, _), (b, _)| a.powers(0).cmp(b.powers(0)).then_with(|| terms(a).cmp(terms(b))));
        Self { unit, factors }
    }
}

impl Sparse {
    /// The irreducible factors over the integers. The content stays whole, in the unit.
    pub fn factor(&self) -> Factors {
        thread_local! { static KNOWN: Memo<Sparse, Factors> = Memo::default(); }
        if memo::is_small(self) {
            memo::recalled(&KNOWN, self.clone(), || self.factor_afresh())
        } else {
            self.factor_afresh()
        }
    }

    fn factor_afresh(&self) -> Factors {
        let Factors { unit, factors } = self.squarefree_pieces();
        let split = |(piece, multiplicity)| irreducibles(piece).into_iter().map(move |factor| (factor, multiplicity));
        Factors::sorted(unit, factors.into_iter().flat_map(split).collect())
    }
}

/// Chooses the algorithm, for a squarefree primitive polynomial with a positive leading
/// coefficient, which is a variable or has none as a factor.
fn irreducibles(f: Sparse) -> Vec<Sparse> {
    let (variables, degrees) = (f.variables(), f.degrees());
    if let [variable] = variables[..] {
        return match &f.values[..] {
            _ if degrees[variable] == 1 => vec![f],
            [lead, last] if lead.is_one() && last.bits() == 1 => {
                cyclotomic::factors(degrees[variable], last.is_one(), variable)
            }
            _ => {
                let factors = univariate::factor(f.dense_in(variable));
                factors.into_iter().map(|factor| Sparse::from_dense(factor, variable)).collect()
            }
        };
    }
    let Some(&main) = variables.iter().min_by_key(|&&v| (degrees[v] > 1, f.leading_terms(v), degrees[v])) else {
        return Vec::new();
    };
    let content = f.content_in(main);
    if !content.is_one() {
        let primitive = f.div_exact(&content).expect("the content");
        [content, primitive].into_iter().flat_map(irreducibles).collect()
    } else if degrees[main] == 1 {
        vec![f]
    } else if total_degrees(&f).all(|total| Some(total) == total_degrees(&f).next()) {
        let last = variables[variables.len() - 1];
        irreducibles(f.evaluate(last, &Integer::ONE)).iter().map(|g| homogenised(g, last)).collect()
    } else {
        multivariate::factor(f, main)
    }
}

fn total_degrees(f: &Sparse) -> impl Iterator<Item = u128> {
    (0..f.len()).map(|i| f.powers(i).map(|(_, e)| u128::from(e)).sum())
}

/// Fills each term up to the total degree with a variable that comes after all others.
fn homogenised(f: &Sparse, last: usize) -> Sparse {
    let degree = total_degrees(f).max().unwrap_or(0);
    let layout = Layout::new(last + 1, u64::try_from(degree).unwrap_or(u64::MAX));
    let mut form = Sparse::with_capacity(layout, f.len());
    for (i, total) in total_degrees(f).enumerate() {
        form.push_powers(f.powers(i).chain([(last, (degree - total) as u64)]), f.coefficient(i).clone());
    }
    form
}
