//! The signs of a rational function of one symbol, under the assumptions on that symbol. The real
//! roots of all the polynomials concerned cut the line into cells, in each of which every sign is
//! constant; Sturm's theorem isolates them.

use super::linear::{self, Bound};
use super::{Assumptions, Fact, Signs};
use crate::budget;
use crate::expr::{Domain, Expr, Kernels};
use crate::number::Rational;
use crate::poly::field::{Fraction, Poly};

const MOST_DEGREE: usize = 64;
const TICKS: u64 = 2_000_000;

/// A numerator and a denominator.
type Quotient = [Poly; 2];

/// All signs, if `formula` is anything else.
pub fn signs(formula: &Expr) -> Signs {
    budget::attempt(TICKS, || on_cells(formula)).flatten().unwrap_or(Signs::ANY)
}

fn on_cells(formula: &Expr) -> Option<Signs> {
    let [symbol] = &formula.symbols()[..] else {
        return None;
    };
    let (x, domain) = (Expr::from(symbol), Assumptions::domain(symbol));
    let subject = quotient(formula, &x).filter(|_| domain != Domain::Complex)?;
    let linear::Bounds { low, high } = linear::bounds(&x);
    let beyond =
        |bound: Bound, side: Signs| Fact::new(&x - Expr::from(bound.value), side | Signs::ZERO.when(!bound.is_strict));
    let facts = Assumptions::about(std::slice::from_ref(symbol)).into_iter();
    let facts =
        facts.chain(low.map(|low| beyond(low, Signs::POSITIVE))).chain(high.map(|high| beyond(high, Signs::NEGATIVE)));
    let facts = facts.chain((domain == Domain::Positive).then(|| Fact::new(x.clone(), Signs::POSITIVE)));
    let demands: Vec<(Quotient, Signs)> =
        facts.filter_map(|fact| Some((quotient(&fact.formula, &x)?, fact.signs))).collect();
    let all = demands.iter().flat_map(|demand| &demand.0).chain(&subject).filter(|p| !p.is_zero());
    let cells = cells(&squarefree(&all.fold(Poly::one(), |product, p| product * p)));
    let is_allowed = |cell: &&Cell| {
        (domain != Domain::Integer || cell.may_hold_integer)
            && demands.iter().all(|(quotient, signs)| cell.sign_of(quotient).allows(*signs))
    };
    Some(cells.iter().filter(is_allowed).fold(Signs::NONE, |signs, cell| signs | cell.sign_of(&subject)))
}

fn quotient(formula: &Expr, x: &Expr) -> Option<Quotient> {
    let kernels = Some(Kernels::of_fractions([formula])).filter(|kernels| kernels.list() == std::slice::from_ref(x))?;
    let is_low = |part: &Expr| part.exponent().as_i64().is_some_and(|power| power.unsigned_abs() <= MOST_DEGREE as u64);
    if formula.any(&mut |part| !is_low(part)) {
        return None;
    }
    let (above, below) = kernels.fraction(formula).ok()?.split(0);
    (above.degree() + below.degree() <= MOST_DEGREE).then_some([above, below])
}

fn squarefree(p: &Poly) -> Poly {
    if p.degree() == 0 { p.clone() } else { p / p.gcd(&p.derivative()) }
}

fn sign_at(p: &Poly, point: &Rational) -> i32 {
    p.evaluate(&point.clone().into()).as_number().map_or(0, Rational::signum)
}

/// An open interval between two roots, or one root.
struct Cell {
    /// A point of the interval, or a point just below the root.
    point: Rational,
    /// For a root, a point just above it.
    beyond_root: Option<Rational>,
    may_hold_integer: bool,
}

impl Cell {
    /// None at a pole.
    fn sign_of(&self, quotient: &Quotient) -> Signs {
        let [above, below] = quotient.each_ref().map(|p| {
            let changes_sign = |end: &Rational| {
                let simple = squarefree(p);
                sign_at(&simple, &self.point) != sign_at(&simple, end)
            };
            if self.beyond_root.as_ref().is_some_and(changes_sign) { 0 } else { sign_at(p, &self.point) }
        });
        Signs::from((above * below).cmp(&0)).when(below != 0)
    }
}

fn cells(p: &Poly) -> Vec<Cell> {
    let roots = isolated_roots(p);
    let has_integer = |low: &Rational, high: &Rational| low.ceil() <= high.floor();
    let first = roots.first().map_or(Rational::ZERO, |root| root[0].clone());
    let mut cells = vec![Cell { point: first, beyond_root: None, may_hold_integer: true }];
    for (place, [low, high]) in roots.iter().enumerate() {
        let is_integer = has_integer(low, high) && sign_at(p, &low.ceil().into()) == 0;
        cells.push(Cell { point: low.clone(), beyond_root: Some(high.clone()), may_hold_integer: is_integer });
        let start = if is_integer { high } else { low };
        let may_hold_integer = roots.get(place + 1).is_none_or(|[next_low, next_high]| {
            let is_next_integer = has_integer(next_low, next_high) && sign_at(p, &next_low.ceil().into()) == 0;
            has_integer(start, if is_next_integer { next_low } else { next_high })
        });
        cells.push(Cell { point: high.clone(), beyond_root: None, may_hold_integer });
    }
    cells
}

/// Rising intervals, shorter than 1, that each hold one root of the squarefree `p`, and not at an end.
fn isolated_roots(p: &Poly) -> Vec<[Rational; 2]> {
    let mut chain = vec![p.clone(), p.derivative()];
    while let [.., before, last] = &chain[..]
        && last.degree() > 0
    {
        chain.push(-&(before % last));
    }
    let changes = |point: &Rational| {
        let signs: Vec<i32> = chain.iter().map(|p| sign_at(p, point)).filter(|sign| *sign != 0).collect();
        signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
    };
    let monic = p.monic();
    let sizes = monic.coefficients().iter().filter_map(Fraction::as_number).map(Rational::abs);
    let cauchy_bound = Rational::from(sizes.max().unwrap_or_default().ceil()) + Rational::ONE;
    let (mut open, mut found) = (vec![[-&cauchy_bound, cauchy_bound]], Vec::new());
    while let Some([low, high]) = open.pop() {
        budget::poll();
        match changes(&low) - changes(&high) {
            0 => {}
            1 if &high - &low < Rational::ratio(1, 4) => found.push([low, high]),
            _ => {
                let mut points = (2..).map(|parts| &low + (&high - &low) * Rational::ratio(1, parts));
                let middle = points.find(|point| sign_at(p, point) != 0).unwrap_or_default();
                open.extend([[middle.clone(), high], [low, middle]]);
            }
        }
    }
    found
}
