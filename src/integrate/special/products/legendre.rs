//! Legendre's normal forms, for four square-root branch points that are all at hand.
//!
//! With the points at `s` = 0, 1, `1/m` and infinity, and `s = sin(phi)^2`, the weight times `d(s)`
//! is `d(phi)/sqrt(1 - m*s)`, up to a factor that is constant on intervals. Against that, 1 gives
//! `F`, `1 - m*s` gives `E`, and `1/(1 - n*s)` gives `Pi`.

use super::amplitude::{self, count_real};
use super::reduction::{self, Rest};
use super::split::cross_ratio;
use super::{Best, Solver};
use crate::differential::{Amplitude, Form, Power, Term, View, X, values_at};
use crate::expr::{Constant, Expr, Function};
use crate::integrate::present;
use crate::integrate::reduce::rational::over_roots;
use crate::number::float::{Float, chop};
use crate::poly::field::{Fraction, Poly};
use crate::sorting::Arrange;

const MOST_ORDERINGS: usize = 4;

/// An order of the branch points.
struct Ordering {
    /// Those at `s` = 0, 1, `1/m` and infinity.
    bases: [Poly; 4],
    /// The number of samples at which `1 - m*s` is positive.
    real_roots: usize,
    /// The number at which the amplitude is real too.
    real_angles: usize,
}

impl Ordering {
    fn s(&self) -> Fraction {
        cross_ratio([&self.bases[0], &self.bases[1], &self.bases[3]])
    }

    fn m(&self) -> Fraction {
        cross_ratio([&self.bases[0], &self.bases[2], &self.bases[3]]) / self.s()
    }

    /// About that of `s`.
    fn size(&self) -> usize {
        [(0, 2), (1, 1), (3, 3)]
            .map(|(place, weight)| weight * self.bases[place].terms().map(|term| term.1.size() + term.0).sum::<usize>())
            .iter()
            .sum()
    }
}

struct Chart {
    s: Fraction,
    m: Fraction,
    amplitude: Amplitude,
    /// `sqrt(1 - m*s)` times the derivative of the coordinate with respect to the amplitude.
    factor: Term,
}

impl Solver<'_> {
    /// With the best of `amplitudes` that fit; without a real one, the best inverse sine or tangent.
    pub(super) fn legendre(&mut self, form: &Form, amplitudes: &[Amplitude]) -> Option<Expr> {
        let mut orderings = orderings(self.view, form, &form.points()?)?;
        orderings.arrange_by_key(|own| (std::cmp::Reverse(own.real_angles), own.size()));
        let given = given_charts(self.view, form, &orderings, amplitudes).into_iter().next();
        let is_real = given.as_ref().is_some_and(|chart| !chart.amplitude.angle.has_constant(Constant::I));
        let inverse = (!is_real).then(|| inverse_charts(self.view, form, &orderings).into_iter().next()).flatten();
        let mut best = Best::default();
        given.iter().chain(&inverse).for_each(|chart| best.try_way(|| chart.integrate(self.view, form)));
        best.0
    }
}

fn orderings(view: &View, form: &Form, points: &[Power]) -> Option<Vec<Ordering>> {
    let bases = points.first_chunk::<4>()?.each_ref().map(|point| &point.base);
    let samples = form.samples(view);
    let at = |p: &Poly, points: &[Float]| values_at(view, &p.to_fraction(X), points);
    let (values, ends) = (bases.map(|p| at(p, &samples)), bases.map(|p| at(p, &[0.0.into(), 1.0.into()])));
    let gap = |a: usize, b: usize| ends[a][0] * ends[b][1] - ends[a][1] * ends[b][0];
    let ordering = |order @ [zero, one, third, infinity]: [usize; 4]| {
        let scale = |one| gap(infinity, one) / gap(zero, one);
        let s: Vec<Float> = values[zero].iter().zip(&values[infinity]).map(|(a, b)| chop(a / b * scale(one))).collect();
        let m = chop(scale(third) / scale(one));
        let has_real_root = |s: f64| m.im == 0.0 && m.re * s <= 1.0;
        let real_angles = count_real(&s, |s| has_real_root(s) && (0.0..=1.0).contains(&s));
        Ordering {
            bases: order.map(|place| bases[place].clone()),
            real_roots: count_real(&s, has_real_root),
            real_angles,
        }
    };
    let orders = (0..256).map(|code: usize| [0, 2, 4, 6].map(|shift| code >> shift & 3));
    Some(orders.filter(|order| (0..4).all(|place| order.contains(&place))).map(ordering).collect())
}

/// Shortest first. Where the parameter is a number, only those that are real.
fn given_charts(view: &View, form: &Form, orderings: &[Ordering], amplitudes: &[Amplitude]) -> Vec<Chart> {
    let mut charts = Vec::new();
    let has_pole = |amplitude: &Amplitude| amplitude.square_sine.denominator().contains(X);
    let is_affine = !form.map.denominator().contains(X) && !amplitudes.iter().any(has_pole);
    let may_fit = |ordering: &&Ordering| !amplitudes.is_empty() && (!is_affine || ordering.bases[3].degree() == 0);
    for ordering in orderings.iter().filter(may_fit) {
        let s = form.in_coordinate(&ordering.s());
        let is_real = || {
            2 * ordering.real_roots > form.coordinate.samples.len()
                || amplitudes.len() == 1
                || !view.plain(&ordering.m()).is_constant()
        };
        let fitting = amplitudes.iter().filter(|amplitude| amplitude.square_sine == s && is_real());
        charts.extend(fitting.map(|amplitude| Chart::new(view, form, ordering, amplitude.clone())));
    }
    by_size(charts, view, form)
}

/// Shortest first, of those that are real at the most samples.
fn inverse_charts(view: &mut View, form: &Form, orderings: &[Ordering]) -> Vec<Chart> {
    let is_numerical = view.plain(&orderings[0].m()).is_constant();
    let least = if is_numerical { orderings[0].real_angles } else { orderings[0].real_angles.min(1) };
    let mut real: Vec<&Ordering> = orderings.iter().filter(|ordering| ordering.real_angles >= least).collect();
    real.arrange_by_key(|ordering| ordering.size());
    let mut charts = Vec::new();
    for ordering in real.into_iter().take(MOST_ORDERINGS) {
        let s = form.in_coordinate(&ordering.s());
        for inverse in [amplitude::by_sine, amplitude::by_tangent] {
            let amplitude = inverse(view, &form.coordinate, &s);
            charts.extend(amplitude.map(|amplitude| Chart::new(view, form, ordering, amplitude)));
        }
    }
    by_size(charts, view, form)
}

fn by_size(charts: Vec<Chart>, view: &View, form: &Form) -> Vec<Chart> {
    let is_alone = charts.len() == 1;
    let mut sized: Vec<_> =
        charts.into_iter().map(|chart| (if is_alone { 0 } else { chart.size(view, form) }, chart)).collect();
    sized.arrange_by_key(|own| own.0);
    sized.into_iter().map(|own| own.1).collect()
}

impl Chart {
    fn new(view: &View, form: &Form, ordering: &Ordering, amplitude: Amplitude) -> Self {
        let (s, m) = (ordering.s(), ordering.m());
        let radicand = Fraction::ONE - &m * &amplitude.square_sine;
        let root = |g: &Fraction| form.coordinate.power(view, g, &Expr::ratio(1, 2));
        let mut factor = root(&radicand) * &amplitude.speed;
        if m == Fraction::from(-1) && amplitude.angle.argument_of(Function::Asin).is_some() {
            // The roots of `1 - s` and `1 + s` make that of `1 - s^2`, for every complex `s`.
            let square_cosine = Fraction::ONE - &amplitude.square_sine;
            factor = root(&(radicand * &square_cosine)) * &amplitude.speed;
            factor.product = factor.product / root(&square_cosine).product;
        }
        Self { s, m, amplitude, factor }
    }

    /// The local constant `k` with `w*d(v) = k*d(phi)/sqrt(1 - m*s)`.
    fn constant(&self, form: &Form) -> Term {
        form.times_weight(&Fraction::ONE).scale(&form.map.derive([(X, &Fraction::ONE)])) * &self.factor
    }

    /// About the size of an answer with two elliptic integrals.
    fn size(&self, view: &View, form: &Form) -> usize {
        let arguments = self.amplitude.angle.size() + view.constant(&self.m).size();
        2 * arguments + form.coordinate.show(view, &self.constant(form)).size()
    }

    fn integrate(&self, view: &View, form: &Form) -> Option<Expr> {
        let Self { s, m, .. } = self;
        let Rest { integrated, form, polynomial, poles } = reduction::reduce(view, &form.moved(s)?.lowered(view))?;
        let arguments = [self.amplitude.angle.clone(), view.constant(m)];
        let third_kind = |n: Expr| Expr::call(Function::EllipticPi, [&[n], &arguments[..]].concat());
        let second = -polynomial.coefficient(1) / m;
        let mut terms = vec![
            (polynomial.coefficient(0) - &second, Expr::call(Function::EllipticF, arguments.to_vec())),
            (second, Expr::call(Function::EllipticE, arguments.to_vec())),
        ];
        for (a, p) in &poles {
            terms.push(match p.coefficients() {
                [constant, slope] => (a.leading() / constant, third_kind(view.constant(&(-slope / constant)))),
                _ => {
                    let at_root = |root: &Expr| {
                        let n = present::shorten(&root.recip());
                        -&n * third_kind(n)
                    };
                    (Fraction::ONE, over_roots(view, p, &a.div_modulo(&p.derivative(), p)?, X, &at_root))
                }
            });
        }
        let (common, sum) = reduction::factored_sum(view, &terms);
        Some(integrated + form.coordinate.show(view, &self.constant(&form).scale(&common)) * sum)
    }
}
