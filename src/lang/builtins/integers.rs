//! The number theory that needs speed.

use super::{Builtin, Call};
use crate::lang::Value;
use crate::lang::failure::{Failure, Outcome};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("is_prime(n)", 1..=1, is_prime)
        .about(
            "Whether the integer n is prime. Above 2^81, `true` rests on the Baillie-PSW test, to which no \
             exception is known, and a note says so.",
        )
        .example("filter(is_prime, 1..20)", "[2, 3, 5, 7, 11, 13, 17, 19]"),
    Builtin::new("powmod(a, n, m)", 3..=3, power_modulo)
        .about("a^n modulo m, from 0 to m - 1. A negative n gives a power of the inverse.")
        .example("[powmod(2, 10^30, 101), powmod(3, -1, 7)]", "[1, 5]"),
];

/// The bits up to which the test is a proof.
const PROVED_BITS: u64 = 81;

fn is_prime(call: &mut Call) -> Outcome {
    let n = call.integer(0)?;
    let is_prime = n.is_prime();
    if is_prime && n.bits() > PROVED_BITS {
        call.note(
            "a prime this large is not proved so: it passes the Baillie-PSW test, to which no exception is known",
        )?;
    }
    Ok(is_prime.into())
}

fn power_modulo(call: &mut Call) -> Outcome {
    let (base, exponent, modulus) = (call.integer(0)?, call.integer(1)?, call.integer(2)?);
    if !modulus.is_positive() {
        return Err(call.arguments[2].is_not("a positive modulus").in_argument(2));
    }
    let base = if exponent.is_negative() { base.inverse_modulo(&modulus) } else { Some(base.mod_floor(&modulus)) };
    let no_inverse = || {
        let [base, modulus] = [0, 2].map(|index| call.arguments[index].describe());
        Failure::math(format!("{base} has no inverse modulo {modulus}: they share a factor")).in_argument(0)
    };
    Ok(Value::from(base.ok_or_else(no_inverse)?.pow_modulo(&exponent.abs(), &modulus)))
}
