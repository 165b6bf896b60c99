//! The product of short polynomials: list every pair of terms, and sort.

use smallvec::SmallVec;

use crate::number::Integer;
use crate::poly::Sparse;
use crate::poly::sparse::Monomial;

/// The operands share a layout that holds the product.
pub fn product<M: Monomial>(a: &Sparse, b: &Sparse) -> Sparse {
    let mut pairs = SmallVec::<[(M, u32, u32); 32]>::with_capacity(a.len() * b.len());
    for (x, i) in a.all_packed().map(M::load).zip(0..) {
        pairs.extend(b.all_packed().zip(0..).map(|(y, j)| (x.times(&M::load(y)), i, j)));
    }
    pairs.sort_unstable_by(|x, y| y.0.cmp(&x.0));
    let mut product = Sparse::with_capacity(a.layout, pairs.len());
    for like in pairs.chunk_by(|x, y| x.0 == y.0) {
        let values = like.iter().map(|&(_, i, j)| &a.values[i as usize] * &b.values[j as usize]);
        product.push(&like[0].0, values.reduce(|x, y| x + y).unwrap_or(Integer::ZERO));
    }
    product
}
