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
use crate::poly::field::Fraction;
use crate::sorting::Arrange;

/// So many charts are worked out in full.
const MOST_CHARTS: usize = 2;
const MOST_ORDERINGS: usize = 8;

/// An order of the branch points.
struct Ordering {
    s: Fraction,
    m: Fraction,
    /// The number of samples at which `1 - m*s` is positive.
    real_roots: usize,
    /// The number at which the amplitude is real too.
    real_angles: usize,
}

struct Chart<'a> {
    ordering: &'a Ordering,
    amplitude: Amplitude,
    /// `sqrt(1 - m*s)` times the derivative of the coordinate with respect to the amplitude.
    factor: Term,
}

impl Solver<'_> {
    /// The first of `amplitudes` that fit are used; without any, the best inverse sine or tangent.
    pub(super) fn legendre(&mut self, form: &Form, amplitudes: &[Amplitude]) -> Option<Expr> {
        let mut orderings = orderings(self.view, form, &form.points()?);
        orderings.arrange_by_key(|own| (std::cmp::Reverse(own.real_angles), own.s.size() + own.m.size()));
        let mut charts = given_charts(self.view, form, &orderings, amplitudes);
        if charts.iter().all(|chart| chart.amplitude.angle.has_constant(Constant::I)) {
            charts.truncate(1);
            charts.extend(inverse_charts(self.view, form, &orderings));
        }
        let mut best = Best::default();
        charts.iter().take(MOST_CHARTS).for_each(|chart| best.try_way(|| chart.integrate(self.view, form)));
        best.0
    }
}

fn orderings(view: &View, form: &Form, points: &[Power]) -> Vec<Ordering> {
    let samples = form.samples(view);
    let orders = (0..256).map(|code: usize| [0, 2, 4, 6].map(|shift| code >> shift & 3));
    let ordering = |order: [usize; 4]| {
        let [zero, one, third, infinity] = order.map(|place| &points[place].base);
        let s = cross_ratio([zero, one, infinity]);
        let m = cross_ratio([zero, third, infinity]) / &s;
        let (values, parameter) = (values_at(view, &s, &samples), *values_at(view, &m, &[0.0.into()]).first()?);
        let has_real_root = |s: f64| parameter.im == 0.0 && parameter.re * s <= 1.0;
        let real_angles = count_real(&values, |s| has_real_root(s) && (0.0..=1.0).contains(&s));
        Some(Ordering { real_roots: count_real(&values, has_real_root), real_angles, s, m })
    };
    orders.filter(|order| (0..4).all(|place| order.contains(&place))).filter_map(ordering).collect()
}

/// Shortest first. Where the parameter is a number, only those that are real.
fn given_charts<'a>(view: &View, form: &Form, orderings: &'a [Ordering], amplitudes: &[Amplitude]) -> Vec<Chart<'a>> {
    let mut charts = Vec::new();
    for ordering in orderings.iter().filter(|_| !amplitudes.is_empty()) {
        let is_real = 2 * ordering.real_roots > form.coordinate.samples.len();
        if is_real || amplitudes.len() == 1 || !view.plain(&ordering.m).is_constant() {
            let s = form.in_coordinate(&ordering.s);
            let fitting = amplitudes.iter().filter(|amplitude| amplitude.square_sine == s);
            charts.extend(fitting.map(|amplitude| Chart::new(view, form, ordering, amplitude.clone())));
        }
    }
    by_size(charts, view, form)
}

/// Shortest first, of those that are real at the most samples.
fn inverse_charts<'a>(view: &mut View, form: &Form, orderings: &'a [Ordering]) -> Vec<Chart<'a>> {
    let is_real = |ordering: &&Ordering| {
        let is_numerical = view.plain(&ordering.m).is_constant();
        ordering.real_angles >= if is_numerical { orderings[0].real_angles } else { orderings[0].real_angles.min(1) }
    };
    let mut charts = Vec::new();
    for ordering in orderings.iter().filter(is_real).take(MOST_ORDERINGS).collect::<Vec<_>>() {
        let s = form.in_coordinate(&ordering.s);
        for inverse in [amplitude::by_sine, amplitude::by_tangent] {
            let amplitude = inverse(view, &form.coordinate, &s);
            charts.extend(amplitude.map(|amplitude| Chart::new(view, form, ordering, amplitude)));
        }
    }
    by_size(charts, view, form)
}

fn by_size<'a>(charts: Vec<Chart<'a>>, view: &View, form: &Form) -> Vec<Chart<'a>> {
    let mut sized: Vec<_> = charts.into_iter().map(|chart| (chart.size(view, form), chart)).collect();
    sized.arrange_by_key(|own| own.0);
    sized.into_iter().map(|own| own.1).collect()
}

impl<'a> Chart<'a> {
    fn new(view: &View, form: &Form, ordering: &'a Ordering, amplitude: Amplitude) -> Self {
        let radicand = Fraction::ONE - &ordering.m * &amplitude.square_sine;
        let root = |g: &Fraction| form.coordinate.power(view, g, &Expr::ratio(1, 2));
        let mut factor = root(&radicand) * &amplitude.speed;
        if ordering.m == Fraction::from(-1) && amplitude.angle.argument_of(Function::Asin).is_some() {
            // The roots of `1 - s` and `1 + s` make that of `1 - s^2`, for every complex `s`.
            let square_cosine = Fraction::ONE - &amplitude.square_sine;
            factor = root(&(radicand * &square_cosine)) * &amplitude.speed;
            factor.product = factor.product / root(&square_cosine).product;
        }
        Self { ordering, amplitude, factor }
    }

    /// The local constant `k` with `w*d(v) = k*d(phi)/sqrt(1 - m*s)`.
    fn constant(&self, form: &Form) -> Term {
        form.times_weight(&Fraction::ONE).scale(&form.map.derive([(X, &Fraction::ONE)])) * &self.factor
    }

    /// About the size of an answer with two elliptic integrals.
    fn size(&self, view: &View, form: &Form) -> usize {
        let arguments = self.amplitude.angle.size() + view.constant(&self.ordering.m).size();
        2 * arguments + form.coordinate.show(view, &self.constant(form)).size()
    }

    fn integrate(&self, view: &View, form: &Form) -> Option<Expr> {
        let Ordering { s, m, .. } = self.ordering;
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
