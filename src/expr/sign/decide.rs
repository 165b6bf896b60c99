//! The sign of a formula by all the means there are, for callers that can wait.

use std::cmp::Ordering;

use super::{Signs, Span, univariate};
use crate::budget;
use crate::expr::{Expr, Kind, Point, polynomial};

const PRECISIONS: [u32; 3] = [128, 1024, 8192];
const REWRITING_TICKS: u64 = 2_000_000;

impl Expr {
    /// As [`Self::signs`], but slower and with fewer that cannot occur.
    pub fn possible_signs(&self) -> Signs {
        let quick = self.signs();
        if quick.is_single() || self.is_undefined() {
            return quick;
        }
        if self.is_constant() {
            return self.signs_of_constant(quick);
        }
        let rewritten = |rewrite: &dyn Fn() -> Option<Self>| {
            budget::attempt(REWRITING_TICKS, || Some(rewrite()?.signs_by_ranges())).flatten().unwrap_or(Signs::ANY)
        };
        let ways: [&dyn Fn() -> Signs; 4] = [
            &|| self.signs_by_ranges(),
            &|| rewritten(&|| Some(self.expand()).filter(|form| form != self)),
            &|| rewritten(&|| Some(polynomial::factor(self).ok()?.to_expr()).filter(|form| form != self)),
            &|| if self.equals(&Self::zero()) == Ok(true) { Signs::ZERO } else { Signs::ANY },
        ];
        ways.iter().fold(quick, |signs, way| if signs.is_single() { signs } else { signs & way() })
    }

    /// The sign, if it is the same for all values of the symbols and can be proved.
    pub fn decide_sign(&self) -> Option<Ordering> {
        self.possible_signs().as_ordering()
    }

    /// The signs for generic values of the symbols, for which `a^2` is positive. An integer is never generic.
    pub fn generic_signs(&self) -> Signs {
        let signs = self.possible_signs();
        let is_decisive = signs.allows(Signs::ZERO) && !signs.is_single() && !Signs::NONZERO_REAL.is_within(signs);
        let is_rare = || {
            !self.symbols().iter().any(|symbol| Self::from(symbol).is_whole())
                && self.is_generically_zero() == Ok(false)
        };
        if is_decisive && is_rare() { signs & Signs::NONZERO } else { signs }
    }

    fn signs_of_constant(&self, quick: Signs) -> Signs {
        if self.vanishes() == Some(true) {
            return Signs::ZERO;
        }
        let mut signs = quick;
        for (round, bits) in PRECISIONS.into_iter().enumerate() {
            // The last precision is only for telling a value from zero.
            if !signs.is_single() && (round + 1 < PRECISIONS.len() || signs.allows(Signs::ZERO)) {
                signs = signs & Signs::of_ball(&self.enclose(&Point::new(bits)));
            }
        }
        match signs {
            // An imaginary part may cancel exactly.
            signs if signs.allows(Signs::NONREAL) && !signs.is_single() && self.im().is_zero() => signs & Signs::REAL,
            signs => signs,
        }
    }

    /// Factor by factor, from the real roots of rational functions and from interval arithmetic.
    fn signs_by_ranges(&self) -> Signs {
        let quick = self.signs();
        if quick.is_single() {
            return quick;
        }
        let by_parts = match self.kind() {
            Kind::Product(factors) => factors.iter().map(Self::signs_by_ranges).fold(Signs::POSITIVE, Signs::times),
            Kind::Power(base, exponent) => super::power_signs(base.signs_by_ranges(), exponent),
            Kind::Call(function, u) if u.len() == 1 && u[0].is_real() => {
                let is_real = self.real_where().iter().all(|demand| demand.signs_by_ranges().is_nonnegative());
                if is_real { function.real_signs(u, u[0].signs_by_ranges()) } else { Signs::ANY }
            }
            Kind::Sum(terms) => terms.iter().map(Self::signs_by_ranges).fold(Signs::ZERO, Signs::plus),
            _ => Signs::ANY,
        };
        let signs = quick & by_parts & univariate::signs(self);
        if signs.is_single() || !self.is_real_throughout() {
            signs
        } else {
            signs & self.span(&Span::of_symbol).signs()
        }
    }
}
