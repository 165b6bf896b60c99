//! The decision procedures, which alone can prove that there is no elementary integral.

mod monomial;
pub mod risch;

use crate::expr::Expr;

/// That a function has no elementary integral. Only a decision procedure can make one.
pub struct Proof {
    integrand: Expr,
}

impl Proof {
    pub fn integrand(&self) -> &Expr {
        &self.integrand
    }
}

pub enum Decision {
    Elementary,
    Impossible(Proof),
    Unknown,
}
