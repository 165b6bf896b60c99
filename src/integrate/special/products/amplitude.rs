//! The angles with a given square of the sine.

use crate::differential::{Amplitude, Coordinate, View, X};
use crate::expr::{Expr, Function};
use crate::number::float::Float;
use crate::poly::field::Fraction;

fn slope(g: &Fraction) -> Fraction {
    g.derive([(X, &Fraction::ONE)])
}

/// `asin(sqrt(s))`.
pub fn by_sine(view: &mut View, coordinate: &Coordinate, s: &Fraction) -> Option<Amplitude> {
    let sine = coordinate.root(view, s, 2)?;
    let cosine = coordinate.power(view, &(Fraction::ONE - s), &Expr::ratio(1, 2));
    let angle = Function::Asin.of(&sine.product);
    Some(Amplitude { angle, square_sine: s.clone(), speed: (sine * &cosine).scale(&(Fraction::from(2) / slope(s))) })
}

/// `atan(sqrt(s/(1 - s)))`.
pub fn by_tangent(view: &mut View, coordinate: &Coordinate, s: &Fraction) -> Option<Amplitude> {
    let square_cosine = Fraction::ONE - s;
    let tangent = coordinate.root(view, &(s / &square_cosine), 2)?;
    let speed = tangent.scale(&(square_cosine * Fraction::from(2) / slope(s)));
    Some(Amplitude { angle: tangent.product.atan(), square_sine: s.clone(), speed })
}

/// `2*atan(sqrt(t))`.
pub fn by_half_tangent(view: &mut View, coordinate: &Coordinate, t: &Fraction) -> Option<Amplitude> {
    let (tangent, square_secant) = (coordinate.root(view, t, 2)?, Fraction::ONE + t);
    let square_sine = t * Fraction::from(4) / square_secant.power(2);
    Some(Amplitude {
        angle: tangent.product.atan() * 2,
        square_sine,
        speed: tangent.scale(&(square_secant / slope(t))),
    })
}

/// The number of values that are real and pass `test`.
pub fn count_real(values: &[Float], test: impl Fn(f64) -> bool) -> usize {
    values.iter().filter(|value| value.im == 0.0 && test(value.re)).count()
}
