//! `rootof(p, t, k)`: its canonical form and its value.

use std::cell::RefCell;

use super::{Binder, Expr, Kind, Point, Symbol, polynomial};
use crate::number::Ball;

const FIRST_PRECISION: u32 = 192;
/// Roots over Q are distinct for certain, and need no such end.
const LAST_DOUBTFUL_PRECISION: u32 = 8192;
const REMEMBERED: usize = 16;

thread_local! {
    /// The roots of the polynomials last met, with the precision that was asked for.
    static RECENT: RefCell<Vec<(Expr, u32, Vec<Ball>)>> = RefCell::default();
}

/// Root number `index` of `p`, in which `t` is bound. Over Q, that is a root of an irreducible
/// factor, and a radical up to degree 2.
pub(super) fn canonical(p: &Expr, t: &Symbol, index: &Expr) -> Expr {
    let Ok(terms) = polynomial::coefficients(p, t) else {
        return Expr::undefined("rootof needs a polynomial");
    };
    let degree = terms.first().map_or(0, |term| term.0);
    let Some(place) = index.as_integer().and_then(|k| k.to_u64()).filter(|k| (1..=degree).contains(k)) else {
        return Expr::undefined("the index of a root must be a whole number from 1 to the degree");
    };
    if terms.iter().any(|term| term.1.as_number().is_none()) {
        return match polynomial::discriminant(p, t).ok().and_then(|discriminant| discriminant.vanishes()) {
            Some(false) => of_squarefree(p, t, place),
            _ => Expr::undefined("rootof needs rational coefficients, or a polynomial without repeated roots"),
        };
    }
    let factors = polynomial::factor(p).map(|found| found.factors).unwrap_or_default();
    if let [(factor, 1)] = &factors[..] {
        return of_irreducible(factor, t, place);
    }
    let mut roots = Vec::new();
    for (factor, multiplicity) in &factors {
        let own = (1..=isolated(factor, t, FIRST_PRECISION).map_or(0, |roots| roots.len() as u64)).map(|k| (factor, k));
        roots.extend(own.flat_map(|root| std::iter::repeat_n(root, *multiplicity as usize)));
    }
    let mut precision = FIRST_PRECISION;
    loop {
        let value = |(factor, k): &(&Expr, u64)| Some(isolated(factor, t, precision)?[*k as usize - 1].clone());
        let values: Vec<Ball> = roots.iter().map(|root| value(root).unwrap_or_else(Ball::indeterminate)).collect();
        let order = Ball::order_of_roots(&values);
        let are_apart =
            |pair: &[usize]| roots[pair[0]] == roots[pair[1]] || (&values[pair[0]] - &values[pair[1]]).is_nonzero();
        if order.windows(2).all(are_apart) {
            let (factor, k) = roots[order[place as usize - 1]];
            return of_irreducible(factor, t, k);
        }
        precision *= 2;
    }
}

fn of_squarefree(p: &Expr, t: &Symbol, place: u64) -> Expr {
    Expr::raw(Kind::Bound(Binder::RootOf, vec![p.clone(), t.into(), (place as i64).into()]))
}

/// `p` has a positive leading coefficient.
fn of_irreducible(p: &Expr, t: &Symbol, place: u64) -> Expr {
    match &polynomial::dense(p, t).unwrap_or_default()[..] {
        [b, a] => -b / a,
        [c, b, a] => (((b * b - 4 * a * c).sqrt() * (2 * place as i64 - 3) - b) / (2 * a)).expand(),
        _ => of_squarefree(p, t, place),
    }
}

/// The roots of the squarefree `p` in their order, at the values that `point` gives its parameters.
pub(super) fn enclose_all(p: &Expr, t: &Symbol, point: &Point) -> Option<Vec<Ball>> {
    if p.symbols().len() == 1 { isolated(p, t, point.precision()) } else { at(&polynomial::dense(p, t).ok()?, point) }
}

fn at(coefficients: &[Expr], point: &Point) -> Option<Vec<Ball>> {
    let has_zero = coefficients.first()?.is_zero();
    let values: Vec<Ball> = coefficients[usize::from(has_zero)..].iter().map(|c| c.enclose(point)).collect();
    let mut roots = Ball::roots(&values)?;
    roots.extend(has_zero.then(|| Expr::zero().enclose(point)));
    Some(Ball::order_of_roots(&roots).into_iter().map(|place| roots[place].clone()).collect())
}

/// For constant coefficients, which can be had at any precision.
fn isolated(p: &Expr, t: &Symbol, wanted: u32) -> Option<Vec<Ball>> {
    let remembered = |recent: &Vec<(Expr, u32, Vec<Ball>)>| {
        recent.iter().find(|known| known.0 == *p && known.1 >= wanted).map(|known| known.2.clone())
    };
    if let Some(roots) = RECENT.with_borrow(remembered) {
        return Some(roots);
    }
    let coefficients = polynomial::dense(p, t).ok()?;
    let is_rational = coefficients.iter().all(|c| c.as_number().is_some());
    let wanted = wanted.max(FIRST_PRECISION);
    let precisions = std::iter::successors(Some(wanted + 2 * coefficients.len() as u32), |bits| bits.checked_mul(2));
    let roots = precisions
        .take_while(|bits| is_rational || *bits <= 2 * wanted + LAST_DOUBTFUL_PRECISION)
        .find_map(|bits| at(&coefficients, &Point::new(bits)))?;
    RECENT.with_borrow_mut(|recent| {
        recent.truncate(REMEMBERED - 1);
        recent.insert(0, (p.clone(), wanted, roots.clone()));
    });
    Some(roots)
}

/// The sum of `body` over the roots of `p`, each as often as it is repeated.
pub(super) fn enclose_sum(body: &Expr, t: &Symbol, p: &Expr, point: &Point) -> Option<Ball> {
    let mut sum = Expr::zero().enclose(point);
    for (part, multiplicity) in polynomial::squarefree(p).ok()?.factors.iter().filter(|part| part.0.contains(t)) {
        for root in enclose_all(part, t, point)? {
            sum = sum + body.enclose(&point.with(t, root)) * Expr::from(*multiplicity).enclose(point);
        }
    }
    Some(sum)
}
