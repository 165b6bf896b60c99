//! Powers, by the binomial theorem, by a recurrence, by repeated products or by squaring.

use super::require_room;
use crate::budget;
use crate::number::{Accumulator, Integer, gcd_words, max_bits};
use crate::poly::Sparse;
use crate::poly::sparse::{Exponents, Layout};

impl Sparse {
    pub fn pow(&self, exponent: u64) -> Self {
        match (exponent, self.len()) {
            (0, _) => return Self::one(),
            (1, _) | (_, 0) => return self.clone(),
            (2, _) => return self * self,
            _ => {}
        }
        let degrees: Exponents = self.degrees().iter().map(|d| d.saturating_mul(exponent)).collect();
        let layout = Layout::for_degrees(&degrees);
        if self.len() == 1 {
            let power = self.map_powers(layout, |v, e| (v, e * exponent));
            return power.map_values(|value| value.pow(exponent));
        }
        let terms = self.terms_of_power(exponent);
        let norm = self.values.iter().fold(Integer::ZERO, |sum, value| sum + value.abs());
        require_room(terms as u64, (norm.log2() * exponent as f64) as u64);
        if self.len() == 2 {
            return self.binomial_power(exponent, layout);
        }
        if let [variable] = self.variables()[..]
            && self.len() as u64 <= exponent
            && self.valuation(variable) == 0
            && terms == (self.degree(variable) * exponent + 1) as f64
        {
            return Self::from_rising(by_recurrence(self.dense_in(variable).coefficients(), exponent), variable);
        }
        // Squaring pays only where terms collide, so that the square is not much longer.
        let half_terms = self.terms_of_power(exponent / 2);
        if terms > 5.0 * half_terms && max_bits(&self.values) < 1000 {
            return (1..exponent).fold(self.clone(), |power, _| power * self);
        }
        let half = self.pow(exponent / 2);
        if exponent % 2 == 1 { &half * &half * self } else { &half * &half }
    }

    /// A bound: the least of the counts of multisets of terms, of the box and of the simplex.
    fn terms_of_power(&self, exponent: u64) -> f64 {
        let n = exponent as f64;
        let choose = |n: f64, k: usize| (1..=k).fold(1.0, |count, i| count * (n + i as f64) / i as f64);
        let variables = self.variables();
        let sides = variables.iter().map(|&v| {
            let lowest = self.valuation(v);
            let step = self.exponents_of(v).fold(0, |g, e| gcd_words(g, e - lowest));
            ((self.degree(v) - lowest) / step.max(1)) as f64 * n + 1.0
        });
        let totals = || (0..self.len()).map(|i| self.powers(i).map(|(_, e)| e as f64).sum::<f64>());
        let total = totals().fold(0.0, f64::max);
        let dimension = variables.len() - usize::from(totals().all(|t| t == total));
        choose(n, self.len() - 1).min(sides.product()).min(choose(n * total, dimension))
    }

    fn binomial_power(&self, exponent: u64, layout: Layout) -> Self {
        let variables = self.variables();
        let mut power = Self::with_capacity(layout, exponent as usize + 1);
        let mut value = self.values[0].pow(exponent);
        for k in 0..=exponent {
            budget::poll();
            let next = (&value * (&self.values[1] * Integer::from(exponent - k)))
                .div_exact(&(&self.values[0] * Integer::from(k + 1)));
            let mixed = |&v: &usize| (v, self.exponent(0, v) * (exponent - k) + self.exponent(1, v) * k);
            power.push_powers(variables.iter().map(mixed), std::mem::replace(&mut value, next));
        }
        power
    }
}

/// J. C. P. Miller's recurrence, which `f*g' = n*f'*g` gives for `g = f^n`. `f` has a constant term.
fn by_recurrence(f: &[Integer], exponent: u64) -> Vec<Integer> {
    let terms: Vec<(usize, &Integer)> = f.iter().enumerate().skip(1).filter(|(_, c)| !c.is_zero()).collect();
    let (mut power, mut sum) = (vec![f[0].pow(exponent)], Accumulator::default());
    for k in 1..=(f.len() - 1) * exponent as usize {
        budget::tick();
        for &(i, c) in terms.iter().take_while(|(i, _)| *i <= k) {
            let weight = Integer::from((exponent as i64 + 1) * i as i64 - k as i64);
            sum.add_product(&(c * weight), &power[k - i]);
        }
        power.push(sum.take().div_exact(&(&f[0] * Integer::from(k))));
    }
    power
}
