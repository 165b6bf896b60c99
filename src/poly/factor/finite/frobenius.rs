//! Powers of the Frobenius map modulo a polynomial, by Brent and Kung's modular composition.

use crate::number::Integer;
use crate::poly::modular::{self, Poly, Quotient, Residues};

/// The table of powers holds at most about this many residues.
const TABLE_SIZE: usize = 1 << 22;

/// Substitutes one fixed polynomial into others.
pub struct Composition<R: Residues> {
    powers: Vec<Poly<R>>,
    giant: Poly<R>,
}

impl<R: Residues> Composition<R> {
    /// The more `uses`, the more powers are worth keeping.
    pub fn new(quotient: &Quotient<R>, inner: &[R::Value], uses: usize) -> Self {
        let degree = quotient.degree();
        let count = (degree * uses).isqrt().min(degree).min(TABLE_SIZE / degree).max(1);
        let (mut powers, mut giant) = (Vec::with_capacity(count), vec![1.into()]);
        for _ in 0..count {
            let next = quotient.multiply(&giant, inner);
            powers.push(std::mem::replace(&mut giant, next));
        }
        Self { powers, giant }
    }

    pub fn apply(&self, quotient: &Quotient<R>, outer: &[R::Value]) -> Poly<R> {
        outer.chunks(self.powers.len()).rev().fold(Vec::new(), |sum, chunk| {
            let block = quotient.ring.combination(chunk, &self.powers, quotient.degree());
            modular::add(quotient.ring, block, &quotient.multiply(&sum, &self.giant))
        })
    }
}

/// The `p`th power.
pub enum Frobenius<R: Residues> {
    Powering(Integer),
    Composing(Composition<R>),
}

impl<R: Residues> Frobenius<R> {
    /// `image` is `x^p`.
    pub fn new(quotient: &Quotient<R>, image: &[R::Value], uses: usize) -> Self {
        let prime = quotient.ring.modulus();
        if prime.bits() as usize * uses <= 2 * (quotient.degree() * uses).isqrt() {
            return Self::Powering(prime);
        }
        Self::Composing(Composition::new(quotient, image, uses))
    }

    pub fn apply(&self, quotient: &Quotient<R>, a: &[R::Value]) -> Poly<R> {
        match self {
            Self::Powering(prime) => quotient.pow(a, prime),
            Self::Composing(composition) => composition.apply(quotient, a),
        }
    }
}
