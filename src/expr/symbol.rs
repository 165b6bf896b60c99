//! Symbols: the user's names, and the dummies that algorithms make.

use std::cell::Cell;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

/// What a symbol ranges over, before any assumption.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Domain {
    Real,
    Positive,
    Integer,
    Complex,
}

/// Ordered as polynomials are printed: unknowns before parameters, so `x^2 + a*x + b`.
#[derive(Clone, Debug)]
pub struct Symbol {
    rank: u8,
    /// 0 for the user's symbols, which alone are told apart by their names.
    serial: u32,
    name: Rc<str>,
    domain: Domain,
    bit: u8,
}

/// The serial of a bound variable is this plus its level.
const FIRST_BOUND: u32 = 1 << 31;
const LETTERS: u8 = 52;
const SHARED_BITS: u32 = 10;
/// The mark of all bound symbols, and of no others.
pub(super) const BOUND: u64 = 1 << LETTERS;

impl Symbol {
    /// The user's symbol of this name, which stands for a real number.
    pub fn new(name: &str) -> Self {
        let rank = match name {
            "x" | "y" | "z" => 1,
            "t" | "u" | "v" | "w" => 2,
            _ => 3,
        };
        let bit = match *name.as_bytes() {
            [letter @ b'a'..=b'z'] => letter - b'a',
            [letter @ b'A'..=b'Z'] => letter - b'A' + 26,
            _ => shared_bit(name.bytes().map(u32::from).fold(0, u32::wrapping_add)),
        };
        Self { rank, serial: 0, name: name.into(), domain: Domain::Real, bit }
    }

    /// A symbol that differs from every other, whatever its name.
    pub fn dummy(name: &str, domain: Domain) -> Self {
        thread_local! {
            static LAST: Cell<u32> = const { Cell::new(0) };
        }
        let serial = LAST.get() % (FIRST_BOUND - 1) + 1;
        LAST.set(serial);
        Self { rank: 0, serial, name: name.into(), domain, bit: shared_bit(serial) }
    }

    /// The variable of a binder. No free symbol equals it, so none is captured.
    pub(super) fn bound(name: &str, level: u32, domain: Domain) -> Self {
        Self { rank: 2, serial: FIRST_BOUND + level, name: name.into(), domain, bit: LETTERS }
    }

    /// `None` unless it is bound.
    pub(super) fn level(&self) -> Option<u32> {
        self.serial.checked_sub(FIRST_BOUND)
    }

    fn identity(&self) -> (u8, u32, &str, Domain) {
        (self.rank, self.serial, if self.serial == 0 { &self.name } else { "" }, self.domain)
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn domain(&self) -> Domain {
        self.domain
    }

    /// The mark that a formula carries if this symbol occurs in it.
    pub(super) fn bit(&self) -> u64 {
        1 << self.bit
    }

    pub(super) fn owns_its_bit(&self) -> bool {
        self.bit < LETTERS
    }
}

impl PartialEq for Symbol {
    fn eq(&self, other: &Self) -> bool {
        self.bit == other.bit && (self.owns_its_bit() || self.identity() == other.identity())
    }
}

impl Eq for Symbol {}

impl Ord for Symbol {
    fn cmp(&self, other: &Self) -> Ordering {
        self.identity().cmp(&other.identity())
    }
}

impl PartialOrd for Symbol {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Symbol {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.identity().hash(state);
    }
}

fn shared_bit(seed: u32) -> u8 {
    LETTERS + 1 + (seed % SHARED_BITS) as u8
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)
    }
}
