//! Loops over slices of residues.

use super::Field;
use super::lanes::{ACCUMULATED, Lanes, vectorised};

vectorised! {
    /// `target += c * source`, over the length of `source`, whose words need only be below 2^50.
    pub fn add_scaled(target: &mut [u64], source: &[u64], c: u64);
    /// `target *= c`, where the words of `target` need only be below 2^50.
    pub fn scale(target: &mut [u64], c: u64);
    /// `target = c * target + source`, where `source` may hold negated residues as signed words.
    pub fn scale_and_add(target: &mut [u64], c: u64, source: &[u64]);
    /// `target *= source`, place by place.
    pub fn mul_pointwise(target: &mut [u64], source: &[u64]);
    /// Adds to `target` the products of the pairs, place by place. All slices have one length,
    /// a multiple of 16.
    pub fn add_pointwise_products(target: &mut [u64], pairs: &[[&[u64]; 2]]);
    pub fn square_pointwise(target: &mut [u64]);
    /// `target = target * points + c`, place by place.
    pub fn horner_step(target: &mut [u64], points: &[u64], c: u64);
    /// `target = c[0] * target + c[1] * first + c[2] * second`, for slices of one length.
    pub fn combine_three(target: &mut [u64], first: &[u64], second: &[u64], c: [u64; 3]);
    /// `target = target * u - source * v`, place by place, for slices of one length.
    pub fn cross(target: &mut [u64], u: &[u64], source: &[u64], v: &[u64]);
    /// `target += a * b`, as polynomials. `target` must hold the product.
    pub fn add_product(target: &mut [u64], a: &[u64], b: &[u64]);
    /// The sum of products, over the length of `a`.
    pub fn dot(a: &[u64], b: &[u64]) -> u64;
}

impl Field {
    /// The product of two nonempty polynomials, in quadratic time.
    pub fn schoolbook(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let mut product = vec![0; a.len() + b.len() - 1];
        self.add_product(&mut product, a, b);
        product
    }
}

/// Replaces each vector `x` of `target` by a value made from it and from `y` of `source`.
macro_rules! update {
    ($lanes:ident, |$x:ident in $target:ident, $y:ident in $source:ident| $value:expr) => {{
        let mut targets = $target[..$source.len()].chunks_exact_mut(L::WIDTH);
        let sources = $source.chunks_exact(L::WIDTH);
        let last = sources.remainder();
        for (target, source) in (&mut targets).zip(sources) {
            let ($x, $y) = ($lanes.load(target), $lanes.load(source));
            $lanes.store(target, $value);
        }
        if !last.is_empty() {
            let target = targets.into_remainder();
            let ($x, $y) = ($lanes.load(target), $lanes.load(last));
            $lanes.store(target, $value);
        }
    }};
}

#[inline(always)]
fn add_scaled<L: Lanes>(lanes: L, target: &mut [u64], source: &[u64], c: u64) {
    let c = lanes.factor(lanes.splat(c));
    update!(lanes, |x in target, y in source| lanes.add(x, lanes.mul(y, c)));
}

#[inline(always)]
fn scale<L: Lanes>(lanes: L, target: &mut [u64], c: u64) {
    let c = lanes.factor(lanes.splat(c));
    for chunk in target.chunks_mut(L::WIDTH) {
        lanes.store(chunk, lanes.mul(lanes.load(chunk), c));
    }
}

#[inline(always)]
fn scale_and_add<L: Lanes>(lanes: L, target: &mut [u64], c: u64, source: &[u64]) {
    let (c, zero) = (lanes.factor(lanes.splat(c)), lanes.splat(0));
    update!(lanes, |x in target, y in source| lanes.add(lanes.mul(x, c), lanes.sub(y, zero)));
}

#[inline(always)]
fn mul_pointwise<L: Lanes>(lanes: L, target: &mut [u64], source: &[u64]) {
    update!(lanes, |x in target, y in source| lanes.mul(x, lanes.factor(y)));
}

#[inline(always)]
fn add_pointwise_products<L: Lanes>(lanes: L, target: &mut [u64], pairs: &[[&[u64]; 2]]) {
    // Few pairs at a time keep their rows in the first cache.
    for pairs in pairs.chunks(32) {
        for (index, chunk) in target.chunks_exact_mut(2 * L::WIDTH).enumerate() {
            let mut sums = [[lanes.splat(0); 2]; 2];
            for [a, b] in pairs {
                let (a, b) = (&a[index * chunk.len()..][..chunk.len()], &b[index * chunk.len()..][..chunk.len()]);
                for (sum, (x, y)) in sums.iter_mut().zip(a.chunks_exact(L::WIDTH).zip(b.chunks_exact(L::WIDTH))) {
                    *sum = lanes.accumulate(*sum, lanes.load(x), lanes.load(y));
                }
            }
            for (sum, half) in sums.into_iter().zip(chunk.chunks_exact_mut(L::WIDTH)) {
                lanes.store(half, lanes.add(lanes.load(half), lanes.settle(sum)));
            }
        }
    }
}

#[inline(always)]
fn square_pointwise<L: Lanes>(lanes: L, target: &mut [u64]) {
    for chunk in target.chunks_mut(L::WIDTH) {
        let x = lanes.load(chunk);
        lanes.store(chunk, lanes.mul(x, lanes.factor(x)));
    }
}

#[inline(always)]
fn horner_step<L: Lanes>(lanes: L, target: &mut [u64], points: &[u64], c: u64) {
    let c = lanes.splat(c);
    update!(lanes, |x in target, y in points| lanes.add(lanes.mul(x, lanes.factor(y)), c));
}

#[inline(always)]
fn combine_three<L: Lanes>(lanes: L, target: &mut [u64], first: &[u64], second: &[u64], c: [u64; 3]) {
    let c0 = lanes.factor(lanes.splat(c[0]));
    let c1 = lanes.factor(lanes.splat(c[1]));
    let c2 = lanes.factor(lanes.splat(c[2]));
    let mut seconds = second.chunks(L::WIDTH);
    update!(lanes, |x in target, y in first| {
        let z = lanes.load(seconds.next().unwrap_or_default());
        lanes.add(lanes.add(lanes.mul(x, c0), lanes.mul(y, c1)), lanes.mul(z, c2))
    });
}

#[inline(always)]
fn cross<L: Lanes>(lanes: L, target: &mut [u64], u: &[u64], source: &[u64], v: &[u64]) {
    let mut weights = u.chunks(L::WIDTH).zip(v.chunks(L::WIDTH));
    update!(lanes, |x in target, y in source| {
        let (u, v) = weights.next().unwrap_or_default();
        lanes.sub(lanes.mul(x, lanes.factor(lanes.load(u))), lanes.mul(y, lanes.factor(lanes.load(v))))
    });
}

#[inline(always)]
fn dot<L: Lanes>(lanes: L, a: &[u64], b: &[u64]) -> u64 {
    let mut sum = lanes.splat(0);
    for (x, y) in a.chunks(L::WIDTH).zip(b.chunks(L::WIDTH)) {
        sum = lanes.add(sum, lanes.mul(lanes.load(x), lanes.factor(lanes.load(y))));
    }
    for _ in 0..L::WIDTH.ilog2() {
        let (even, odd) = lanes.unzip(sum, lanes.splat(0));
        sum = lanes.add(even, odd);
    }
    let mut total = [0];
    lanes.store(&mut total, sum);
    total[0]
}

/// Each vector of the product stays in a register while the terms that reach it go by.
#[inline(always)]
fn add_product<L: Lanes>(lanes: L, target: &mut [u64], a: &[u64], b: &[u64]) {
    if a.is_empty() || b.is_empty() {
        return;
    }
    let margin = L::WIDTH - 1;
    let mut padded = smallvec::SmallVec::<[u64; 64]>::from_elem(0, a.len() + 2 * margin);
    let padded = padded.as_mut_slice();
    padded[margin..][..a.len()].copy_from_slice(a);
    let product = &mut target[..a.len() + b.len() - 1];
    for (index, chunk) in product.chunks_mut(L::WIDTH).enumerate() {
        let start = index * L::WIDTH;
        let (mut first, end) = ((start + 1).saturating_sub(a.len()), b.len().min(start + L::WIDTH));
        while first < end {
            let mut sum = [lanes.splat(0); 2];
            for (j, &c) in (first..).zip(&b[first..end.min(first + ACCUMULATED)]) {
                let window = lanes.load(&padded[start + margin - j..][..L::WIDTH]);
                sum = lanes.accumulate(sum, window, lanes.splat(c));
            }
            lanes.store(chunk, lanes.add(lanes.load(chunk), lanes.settle(sum)));
            first += ACCUMULATED;
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::number::{Field, Random};

    #[test]
    fn every_backend_agrees_with_scalar_arithmetic() {
        let mut random = Random::new(4);
        let fields = [Field::new(2), Field::new(65_537), Field::transform_prime(0)];
        for field in fields.into_iter().flat_map(Field::on_every_backend) {
            let p = field.value();
            for length in 1..40 {
                let mut residue = |_| [0, p - 1, random.below(p), random.below(p)][random.below(4) as usize];
                let [a, b]: [Vec<u64>; 2] = [(); 2].map(|()| (0..length).map(&mut residue).collect());
                let c = residue(0);
                let check = |kernel: &dyn Fn(&mut [u64]), plain: &dyn Fn(u128, u128) -> u128| {
                    let mut result = a.clone();
                    kernel(&mut result);
                    let pairs = a.iter().zip(&b);
                    assert!(pairs.map(|(&x, &y)| (plain(x.into(), y.into()) % u128::from(p)) as u64).eq(result));
                };
                check(&|t| field.add_scaled(t, &b, c), &|x, y| x + y * u128::from(c));
                check(&|t| field.scale(t, c), &|x, _| x * u128::from(c));
                check(&|t| field.scale_and_add(t, c, &b), &|x, y| x * u128::from(c) + y);
                check(&|t| field.mul_pointwise(t, &b), &|x, y| x * y);
                if length % 16 == 0 {
                    check(&|t| field.add_pointwise_products(t, &[[&a[..], &b]; 50]), &|x, y| x + 50 * x * y);
                }
                check(&|t| field.square_pointwise(t), &|x, _| x * x);
                check(&|t| field.horner_step(t, &b, c), &|x, y| x * y + u128::from(c));
                check(&|t| field.combine_three(t, &b, &a, [c, 1, c]), &|x, y| 2 * x * u128::from(c) + y);
                check(&|t| field.cross(t, &a, &b, &b), &|x, y| x * x + y * (u128::from(p) - y));
                let reversed: Vec<u64> = b.iter().rev().copied().collect();
                let dot = a.iter().zip(&b).fold(0, |sum, (&x, &y)| field.add(sum, field.mul(x, y)));
                assert_eq!(field.dot(&a, &b), dot);
                assert_eq!(field.schoolbook(&a, &reversed)[length - 1], dot);
            }
        }
    }
}
