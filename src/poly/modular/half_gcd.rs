//! The half-gcd: the top halves of two polynomials decide the first half of Euclid's quotients.
//! Von zur Gathen and Gerhard, Modern Computer Algebra, section 11.1.

use std::mem::{swap, take};

use super::{Poly, Residues, add, divide, multiply, subtract};

/// Takes a pair of remainders to a later pair.
pub struct Matrix<R: Residues>(pub [[Poly<R>; 2]; 2]);

impl<R: Residues> Matrix<R> {
    pub fn identity() -> Self {
        Self([[vec![1.into()], vec![]], [vec![], vec![1.into()]]])
    }

    pub fn apply(&self, ring: &R, a: &[R::Value], b: &[R::Value]) -> (Poly<R>, Poly<R>) {
        let row = |[s, t]: &[Poly<R>; 2]| add(ring, multiply(ring, s, a), &multiply(ring, t, b));
        (row(&self.0[0]), row(&self.0[1]))
    }

    pub fn after(&self, ring: &R, first: &Self) -> Self {
        let [(a, c), (b, d)] = [0, 1].map(|j| self.apply(ring, &first.0[0][j], &first.0[1][j]));
        Self([[a, b], [c, d]])
    }

    /// Makes one division, and records it.
    pub fn step(&mut self, ring: &R, a: &mut Poly<R>, b: &mut Poly<R>) {
        let quotient;
        (quotient, *a) = divide(ring, take(a), b);
        swap(a, b);
        let [upper, lower] = &mut self.0;
        for (above, below) in upper.iter_mut().zip(lower) {
            *above = subtract(ring, take(above), &multiply(ring, &quotient, below));
            swap(above, below);
        }
    }
}

/// The matrix that leads to the first remainder of less than half the degree of `a`, the longer.
pub fn half_gcd<R: Residues>(ring: &R, a: &[R::Value], b: &[R::Value]) -> Matrix<R> {
    let half = a.len() / 2;
    let mut matrix = Matrix::identity();
    if b.len() <= half {
        return matrix;
    }
    if a.len() < R::HALF_GCD_LENGTH / 12 {
        let (mut a, mut b) = (a.to_vec(), b.to_vec());
        while b.len() > half {
            matrix.step(ring, &mut a, &mut b);
        }
        return matrix;
    }
    matrix = half_gcd(ring, &a[half..], &b[half..]);
    let (mut a, mut b) = matrix.apply(ring, a, b);
    if b.len() > half {
        matrix.step(ring, &mut a, &mut b);
    }
    if b.len() <= half {
        return matrix;
    }
    let cut = 2 * half + 1 - a.len();
    half_gcd(ring, &a[cut..], &b[cut..]).after(ring, &matrix)
}
