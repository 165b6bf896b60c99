//! Quadratic Hensel lifting on a tree of factors.
//! Von zur Gathen and Gerhard, Modern Computer Algebra, section 15.5.
//!
//! Corrections are found modulo the gain in precision alone, so most steps stay within a word.

use std::cmp::Reverse;

use crate::number::{Field, Integer, parallel};
use crate::poly::Dense;
use crate::poly::modular::{self, BigModulus, Quotient, Residues, WORD_BITS};
use crate::sorting::Arrange;

/// Monic factors whose product is `f` over its leading coefficient, modulo a power of a prime.
pub struct Lifting<'a> {
    pub f: &'a Dense,
    prime: Integer,
    /// The exponents to which the factors and their Bézout coefficients are known.
    exponent: u64,
    inverse_exponent: u64,
    pub modulus: Integer,
    root: Node,
}

struct Node {
    product: Dense,
    /// Two halves, each with its inverse modulo the other.
    halves: Vec<(Node, Dense)>,
}

/// A rise in precision from `known` to `known * gain`.
struct Step {
    known: Integer,
    gain: Integer,
}

impl<'a> Lifting<'a> {
    pub fn new(f: &'a Dense, field: &Field, factors: Vec<Vec<u64>>) -> Self {
        let node = |image: Vec<u64>, halves| (Node { product: modular::lift(field, &image), halves }, image);
        let mut nodes: Vec<_> = factors.into_iter().map(|image| node(image, Vec::new())).collect();
        // As in Huffman's code, the two of least degree join first.
        let root = loop {
            nodes.arrange_by_key(|(_, image)| Reverse(image.len()));
            let (left, g) = nodes.pop().expect("a factor");
            let Some((right, h)) = nodes.pop() else {
                break left;
            };
            let inverses = modular::bezout(field, &g, &h).expect("coprime factors");
            let halves = [left, right].into_iter().zip(inverses.map(|s| modular::lift(field, &s)));
            nodes.push(node(modular::multiply(field, &g, &h), halves.collect()));
        };
        Self { f, prime: field.modulus(), exponent: 1, inverse_exponent: 1, modulus: field.modulus(), root }
    }

    /// Lifts until the modulus is at least `2^bits`.
    pub fn reach(&mut self, bits: u64) {
        self.reach_exponent((bits as f64 / self.prime.log2()) as u64 + 1);
    }

    fn reach_exponent(&mut self, exponent: u64) {
        if exponent <= self.exponent {
            return;
        }
        self.reach_exponent(exponent.div_ceil(2));
        let step = |from, to: u64| Step { known: self.prime.pow(from), gain: self.prime.pow(to - from) };
        let inverses = (self.inverse_exponent < self.exponent).then(|| step(self.inverse_exponent, self.exponent));
        let factors = step(self.exponent, exponent);
        self.inverse_exponent = self.exponent;
        (self.exponent, self.modulus) = (exponent, &factors.known * &factors.gain);
        let ring = BigModulus(self.modulus.clone());
        self.root.product = Dense::new(modular::monic(&ring, modular::reduce(&ring, self.f)));
        self.root.lift(inverses.as_ref(), &factors);
    }

    pub fn factors(&self) -> Vec<&Dense> {
        let (mut leaves, mut pending) = (Vec::new(), vec![&self.root]);
        while let Some(node) = pending.pop() {
            if node.halves.is_empty() {
                leaves.push(&node.product);
            }
            pending.extend(node.halves.iter().map(|(half, _)| half));
        }
        leaves
    }

    /// The divisor of `rest` that is the product of these factors, and its cofactor, if the
    /// precision shows one. `rest` divides `f`.
    pub fn divisor(&self, rest: &Dense, factors: &[&Dense]) -> Option<(Dense, Dense)> {
        let (ring, lead) = (BigModulus(self.modulus.clone()), rest.leading_coefficient());
        let constant = factors.iter().fold(lead.clone(), |c, g| ring.times(&c, &g.coefficients()[0]));
        (lead * &rest.coefficients()[0]).checked_div_exact(&constant.mod_symmetric(&self.modulus))?;
        let product = modular::product(&ring, &factors.iter().map(|g| g.coefficients()).collect::<Vec<_>>());
        let candidate = Dense::new(product.iter().map(|c| (c * lead).mod_symmetric(&self.modulus)).collect());
        let candidate = candidate.into_primitive();
        rest.div_exact(&candidate).map(|cofactor| (candidate, cofactor))
    }
}

impl Node {
    /// Brings the halves up to the precision that `product` already has.
    fn lift(&mut self, inverses: Option<&Step>, factors: &Step) {
        let [(g, s), (h, t)] = &mut self.halves[..] else {
            return;
        };
        if let Some(step) = inverses {
            let error = Dense::one() - &*s * &g.product - &*t * &h.product;
            let [dt, ds] = step.corrections(&error, [(&g.product, t), (&h.product, s)]);
            (*s, *t) = (&*s + ds, &*t + dt);
        }
        let error = &self.product - &g.product * &h.product;
        let [dg, dh] = factors.corrections(&error, [(&g.product, t), (&h.product, s)]);
        (g.product, h.product) = (&g.product + dg, &h.product + dh);
        let branches = self.halves.iter().filter(|(half, _)| !half.halves.is_empty());
        let cost = branches.map(|(half, _)| factors.cost(half.product.degree())).sum::<u64>() * 3;
        parallel::map(&mut self.halves, cost, |(half, _)| half.lift(inverses, factors));
    }
}

impl Step {
    /// The rough nanoseconds for the corrections of factors of this total degree.
    fn cost(&self, degree: usize) -> u64 {
        degree as u64 * if self.gain.bits() <= WORD_BITS { 150 } else { 4000 + 30 * self.gain.bits() }
    }

    /// For each factor, with the inverse of the other, its share of an error that `known` divides.
    fn corrections(&self, error: &Dense, factors: [(&Dense, &Dense); 2]) -> [Dense; 2] {
        match self.gain.to_u64().filter(|_| self.gain.bits() <= WORD_BITS) {
            Some(word) => self.corrections_in(&Field::new(word), error, factors),
            None => self.corrections_in(&BigModulus(self.gain.clone()), error, factors),
        }
    }

    fn corrections_in<R: Residues>(&self, ring: &R, error: &Dense, factors: [(&Dense, &Dense); 2]) -> [Dense; 2] {
        let error = error.coefficients().iter().map(|c| ring.residue(&c.div_exact(&self.known)));
        let error = modular::trimmed(error.collect());
        let shares = parallel::map(factors, self.cost(error.len()), |(factor, inverse)| {
            let quotient = Quotient::for_few_uses(ring, modular::reduce(ring, factor));
            let share = quotient.multiply(&quotient.reduce(error.clone()), &modular::reduce(ring, inverse));
            Dense::new(share.iter().map(|c| ring.lift(c) * &self.known).collect())
        });
        shares.try_into().expect("two shares")
    }
}
