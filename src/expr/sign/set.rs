//! Sets of signs, and their arithmetic.

use std::cmp::Ordering;
use std::ops::{BitAnd, BitOr, Neg};

use crate::number::Ball;

/// The set of the kinds of value that a formula may take where it is defined.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Signs(u8);

impl Signs {
    pub const NONE: Self = Self(0);
    pub const NEGATIVE: Self = Self(1);
    pub const ZERO: Self = Self(2);
    pub const POSITIVE: Self = Self(4);
    pub const NONPOSITIVE: Self = Self(3);
    pub const NONNEGATIVE: Self = Self(6);
    pub const NONZERO_REAL: Self = Self(5);
    pub const REAL: Self = Self(7);
    pub const NONREAL: Self = Self(8);
    pub const NONZERO: Self = Self(13);
    pub const ANY: Self = Self(15);

    pub fn is_within(self, other: Self) -> bool {
        self.0 & !other.0 == 0
    }

    pub fn allows(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    pub fn is_positive(self) -> bool {
        self == Self::POSITIVE
    }

    pub fn is_negative(self) -> bool {
        self == Self::NEGATIVE
    }

    pub fn is_nonnegative(self) -> bool {
        self.is_within(Self::NONNEGATIVE)
    }

    pub fn is_nonpositive(self) -> bool {
        self.is_within(Self::NONPOSITIVE)
    }

    pub fn is_real(self) -> bool {
        self.is_within(Self::REAL)
    }

    pub fn is_single(self) -> bool {
        self.0.is_power_of_two()
    }

    pub fn as_ordering(self) -> Option<Ordering> {
        [Ordering::Less, Ordering::Equal, Ordering::Greater].into_iter().find(|order| self == (*order).into())
    }

    pub fn of_ball(ball: &Ball) -> Self {
        let on_the_axis = ball.real_sign().map_or(Self::REAL, Self::from).when(!ball.im().is_nonzero());
        on_the_axis | Self::NONREAL.when(!ball.is_real())
    }

    /// Whether these are the signs of `<`, `<=`, `>` or `>=`, which compare real numbers only.
    pub fn is_order(self) -> bool {
        self != Self::ZERO && self.is_real()
    }

    /// The signs of the contrary comparison.
    pub fn opposite(self) -> Self {
        Self(!self.0) & if self.is_order() { Self::REAL } else { Self::ANY }
    }

    /// Whether a value with these signs passes the comparison that has the signs `wanted`.
    pub fn decides(self, wanted: Self) -> Option<bool> {
        if self.is_within(wanted) { Some(true) } else { self.is_within(wanted.opposite()).then_some(false) }
    }

    /// The operator of the comparison that has these signs.
    pub fn relation(self) -> &'static str {
        match self {
            Self::ZERO => "=",
            Self::POSITIVE => ">",
            Self::NEGATIVE => "<",
            Self::NONNEGATIVE => ">=",
            Self::NONPOSITIVE => "<=",
            _ => "!=",
        }
    }

    pub fn when(self, condition: bool) -> Self {
        if condition { self } else { Self::NONE }
    }

    pub(super) fn plus(self, other: Self) -> Self {
        if (self & other).allows(Self::NONREAL) {
            return Self::ANY;
        }
        let (a, b) = (self & Self::REAL, other & Self::REAL);
        let real =
            if Self::NONZERO_REAL.is_within(a | b) { Self::REAL } else { ((a | b) & Self::NONZERO_REAL) | (a & b) };
        real.when(a != Self::NONE && b != Self::NONE) | ((self | other) & Self::NONREAL)
    }

    pub(super) fn times(self, other: Self) -> Self {
        let nonzero = other & Self::NONZERO;
        ((self | other) & Self::ZERO)
            | nonzero.when(self.allows(Self::POSITIVE))
            | (-nonzero).when(self.allows(Self::NEGATIVE))
            | Self::NONREAL.when(self.allows(Self::NONREAL) && nonzero != Self::NONE)
            | Self::NONZERO.when((self & other).allows(Self::NONREAL))
    }
}

impl From<Ordering> for Signs {
    fn from(against_zero: Ordering) -> Self {
        match against_zero {
            Ordering::Less => Self::NEGATIVE,
            Ordering::Equal => Self::ZERO,
            Ordering::Greater => Self::POSITIVE,
        }
    }
}

impl BitOr for Signs {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitAnd for Signs {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Neg for Signs {
    type Output = Self;

    fn neg(self) -> Self {
        let kept = self & (Self::ZERO | Self::NONREAL);
        kept | Self::POSITIVE.when(self.allows(Self::NEGATIVE)) | Self::NEGATIVE.when(self.allows(Self::POSITIVE))
    }
}
