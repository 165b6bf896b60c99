//! The subresultant remainder sequence of Collins and Brown.
//! Bronstein, Symbolic Integration I, section 1.5.

use crate::poly::Sparse;

impl Sparse {
    /// The subresultant remainder sequence, from the two inputs, that of higher degree first, to
    /// the last remainder that is not zero.
    pub fn subresultants(&self, other: &Self, variable: usize) -> Vec<Self> {
        let (a, b) = if self.degree(variable) >= other.degree(variable) { (self, other) } else { (other, self) };
        if a.is_zero() || b.is_zero() {
            return [a, b].into_iter().filter(|p| !p.is_zero()).cloned().collect();
        }
        sequence(a, b, variable).0
    }
}

/// The sequence and the resultant of nonzero polynomials, where `a` has at least the degree of `b`.
pub fn sequence(a: &Sparse, b: &Sparse, variable: usize) -> (Vec<Sparse>, Sparse) {
    let quotient = |a: Sparse, b: &Sparse| a.div_exact(b).expect("the subresultant theorem");
    let mut remainders = vec![a.clone(), b.clone()];
    // The leading coefficient of the dividend, and that of its regular subresultant.
    let (mut lead, mut principal) = (Sparse::one(), Sparse::one());
    loop {
        let (a, b) = (&remainders[remainders.len() - 2], &remainders[remainders.len() - 1]);
        let gap = a.degree(variable) - b.degree(variable);
        let next_lead = b.leading_in(variable);
        let next_principal = match gap {
            0 => principal.clone(),
            _ => quotient(next_lead.pow(gap), &principal.pow(gap - 1)),
        };
        if !b.contains(variable) {
            return (remainders, next_principal);
        }
        let remainder = a.pseudo_remainder(b, variable);
        if remainder.is_zero() {
            return (remainders, remainder);
        }
        let divisor = &lead * principal.pow(gap);
        remainders.push(quotient(remainder, &if gap.is_multiple_of(2) { -divisor } else { divisor }));
        (lead, principal) = (next_lead, next_principal);
    }
}
