//! The order in which the methods are tried. An integrand meets those of the elementary stage, then
//! those of the special one.

mod class;
mod methods;

use super::method::Method;
use methods::*;

#[rustfmt::skip]
pub static METHODS: &[Method] = &[
    // What holds for any integrand.
    BASIC, CASES, UNDO_INVERSES, TERMS, SUBSTITUTION,
    // Functions that have a method of their own.
    LADDER, ENDLESS_TEST, LAMBERT,
    // Fractions, and fractions times powers.
    ALGEBRAIC_POWER, PARTIAL_FRACTIONS, CURVE, BRANCH_TEST, PHASE, PRODUCTS, POWER_SHIFT,
    // Waves and exponentials.
    IMAGINARY_ANGLE, FEWER_RADICALS, RADICAL_SHIFT, WAVES, BIOCHE, SERIES_OVER_ARGUMENT, CLOSED_FORMS,
    // Towers.
    RISCH, DEEP_RISCH_TEST, TOWER_TERMS,
    // Parts, and what serves better than parts.
    PARTS_WITH_SERIES, EARLY_POWER, EARLY_SERIES, CANCELLING_PARTS, EARLY_ANGLE, PRIMITIVE_PARTS, UNKNOWN_PARTS,
    ANGLE_RISCH_TEST, POLYNOMIAL_PARTS, COMPLEX_RISCH,
    // Changes of variable.
    POWER, EXPONENTIAL, ROOT, LOGARITHM, ANGLE, SINE_OR_TANGENT, RADICAL_RISCH, QUOTIENT, RECIPROCAL,
    // Long formulas, and rewritings that may lead anywhere.
    PAIRS_OF_POLES, SERIES, HALF_ANGLE, QUOTIENT_OF_WAVES, INNER_POWER, SHIFT, PLAIN_FACTORS, MULTIPLY_OUT,
    EULER_FORMULA,
    // The last resorts for an elementary integral.
    EULER_SUBSTITUTION, NESTED_ROOT, TRAGER, PARALLEL_RISCH,
];
