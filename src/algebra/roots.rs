//! The roots of an irreducible polynomial: in radicals or cosines where those are simple, else by `rootof`.
//! A polynomial is the list of its coefficients, rising.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::constants::{either_square_root, neat, square_root};
use crate::budget;
use crate::expr::{Constant, Expr, Function, Point, Signs, Symbol, polynomial};
use crate::number::{Rational, gcd_words};
use crate::poly::field::{Fraction, Poly};
use crate::sorting::Arrange;

/// The roots of one real factor of a real polynomial.
#[derive(Clone)]
pub enum Piece {
    Real(Expr),
    /// Conjugate roots, with their sum and their product.
    Pair {
        roots: [Expr; 2],
        sum: Expr,
        product: Expr,
    },
}

impl Piece {
    fn pair(re: Expr, im: &Expr, product: Expr) -> Self {
        let roots = [-1, 1].map(|sign| &re + (im * Expr::i() * sign).expand());
        Self::Pair { roots, sum: (re * 2).distribute(), product }
    }

    /// At this distance from 0, and this angle from the positive reals.
    fn polar(modulus: &Expr, angle: &Expr) -> Self {
        Self::pair(neat(&(modulus * angle.cos())), &neat(&(modulus * angle.sin())), neat(&modulus.powi(2)))
    }

    fn shifted(self, by: &Expr) -> Self {
        match self {
            _ if by.is_zero() => self,
            Self::Real(root) => Self::Real(root + by),
            Self::Pair { roots, sum, product } => Self::Pair {
                roots: roots.map(|root| root + by),
                product: neat(&(product + &sum * by + by * by)),
                sum: sum + by * 2,
            },
        }
    }

    fn into_roots(self) -> Vec<Expr> {
        match self {
            Self::Real(root) => vec![root],
            Self::Pair { roots, .. } => roots.into(),
        }
    }
}

/// All the complex roots, for generic parameters. `t` occurs in no coefficient.
pub fn of_irreducible(p: &[Expr], t: &Symbol) -> Vec<Expr> {
    match pieces(p, t) {
        Some(pieces) => pieces.into_iter().flat_map(Piece::into_roots).collect(),
        None => by_formula(&monic(p)).unwrap_or_else(|| by_index(p, t)),
    }
}

/// `None` unless the coefficients are real, and it is certain which roots are.
pub fn pieces(p: &[Expr], t: &Symbol) -> Option<Vec<Piece>> {
    let is_constant = p.iter().all(|c| c.is_constant());
    if !p.iter().all(|c| c.is_real() || (is_constant && c.enclose(&Point::new(128)).is_real())) {
        return None;
    }
    in_closed_form(&monic(p), t).or_else(|| is_constant.then(|| paired(&by_index(p, t)))?)
}

pub fn to_expr(p: &[Expr], t: &Symbol) -> Expr {
    Expr::sum(p.iter().zip(0..).map(|(c, power)| c * Expr::from(t).powi(power)))
}

fn monic(p: &[Expr]) -> Vec<Expr> {
    p.iter().map(|c| neat(&(c / &p[p.len() - 1]))).collect()
}

fn by_index(p: &[Expr], t: &Symbol) -> Vec<Expr> {
    let whole = to_expr(p, t);
    (1..p.len() as i64).map(|k| Expr::root_of(&whole, t, &k.into())).collect()
}

/// Matches each root with the only one that can be its conjugate.
fn paired(roots: &[Expr]) -> Option<Vec<Piece>> {
    let point = Point::new(256);
    let values: Vec<_> = roots.iter().map(|root| root.enclose(&point)).collect();
    let mut pieces = Vec::new();
    for (root, value) in roots.iter().zip(&values) {
        match value.im().real_sign()? {
            Equal => pieces.push(Piece::Real(root.clone())),
            Greater => {}
            Less => {
                let mirror = value.re() + value.re() - value;
                let mut partners = roots.iter().zip(&values).filter(|other| (other.1 - &mirror).contains_zero());
                let partner = partners.next().filter(|_| partners.next().is_none())?.0;
                pieces.push(Piece::Pair {
                    roots: [root.clone(), partner.clone()],
                    sum: root + partner,
                    product: root * partner,
                });
            }
        }
    }
    Some(pieces)
}

/// The mean of the roots, and the polynomial whose roots are less by that.
fn depressed(p: &[Expr]) -> (Expr, Vec<Expr>) {
    let degree = p.len() - 1;
    let centre = neat(&(-&p[degree - 1] / degree as i64));
    let mut shifted = p.to_vec();
    for done in (0..degree).filter(|_| !centre.is_zero()) {
        for k in (done..degree).rev() {
            budget::tick();
            shifted[k] = neat(&(&shifted[k] + &centre * &shifted[k + 1]));
        }
    }
    (centre, shifted)
}

/// The largest `k > 1` and the `q` with `p(t) = q(t^k)`.
fn deflated(p: &[Expr]) -> Option<(i64, Vec<Expr>)> {
    let step = (0..p.len()).filter(|k| !p[*k].is_zero()).fold(0, |step, k| gcd_words(step, k as u64));
    (step > 1).then(|| (step as i64, p.iter().step_by(step as usize).cloned().collect()))
}

/// The sign for generic parameters.
fn sign(value: &Expr) -> Option<Ordering> {
    let loose = |value: &Expr| match value.signs() {
        signs if signs.is_nonnegative() => Some(Greater),
        signs => signs.is_nonpositive().then_some(Less),
    };
    value.decide_sign().or_else(|| loose(value))
}

fn in_closed_form(p: &[Expr], t: &Symbol) -> Option<Vec<Piece>> {
    if let [c, _] = p {
        return Some(vec![Piece::Real(c.negate_terms())]);
    }
    if let [c, b, _] = p {
        let centre = neat(&(-b / 2));
        let spread = neat(&(&centre * &centre - c));
        return Some(match sign(&spread)? {
            Less => vec![Piece::pair(centre, &either_square_root(&-spread), c.clone())],
            _ => around(&centre, &either_square_root(&spread)).map(Piece::Real).into(),
        });
    }
    // Up to degree 8 a root of unity is often plainer in square roots.
    if p.len() == 5 || p.len() == 9 {
        by_radicals(p, t).or_else(|| of_unity(p))
    } else {
        of_unity(p).or_else(|| by_radicals(p, t))
    }
}

fn of_unity(p: &[Expr]) -> Option<Vec<Piece>> {
    let order = cyclotomic_order(p)?;
    let turns = (1..=order / 2).filter(|k| gcd_words(*k as u64, order as u64) == 1);
    Some(turns.map(|k| Piece::polar(&Expr::one(), &(Expr::pi() * Expr::ratio(2 * k, order)))).collect())
}

fn by_radicals(p: &[Expr], t: &Symbol) -> Option<Vec<Piece>> {
    let (centre, p) = depressed(p);
    let pieces = match deflated(&p) {
        Some((k, lower)) => {
            in_closed_form(&lower, t)?.iter().map(|piece| radicals(piece, k)).collect::<Option<Vec<_>>>()?
        }
        None => descartes(&p, t)?.iter().map(|half| in_closed_form(half, t)).collect::<Option<Vec<_>>>()?,
    };
    Some(pieces.into_iter().flatten().map(|piece| piece.shifted(&centre)).collect())
}

fn around(centre: &Expr, offset: &Expr) -> [Expr; 2] {
    [centre + offset.negate_terms(), centre + offset].map(|root| if root.is_symbol_free() { root } else { neat(&root) })
}

/// The `k`th roots of the roots in `piece`.
fn radicals(piece: &Piece, k: i64) -> Option<Vec<Piece>> {
    let root = |value: &Expr, k: i64| if k == 2 { square_root(value) } else { neat(value).pow(&Expr::ratio(1, k)) };
    match piece {
        Piece::Real(_) if k == 8 => {
            Some(radicals(piece, 2)?.iter().map(|half| radicals(half, 4)).collect::<Option<Vec<_>>>()?.concat())
        }
        Piece::Real(value) => {
            let is_negative = sign(value)? == Less;
            let modulus = if is_negative { -value } else { value.clone() };
            let modulus = if k % 2 == 0 && k > 2 { root(&square_root(&modulus), k / 2) } else { root(&modulus, k) };
            let piece = |half_turns: i64| match half_turns {
                0 => Piece::Real(modulus.clone()),
                _ if half_turns == k => Piece::Real(modulus.negate_terms()),
                _ => Piece::polar(&modulus, &(Expr::pi() * Expr::ratio(half_turns, k))),
            };
            Some((i64::from(is_negative)..=k).step_by(2).map(piece).collect())
        }
        Piece::Pair { sum, product, .. } if k % 2 == 0 => {
            let modulus = square_root(product);
            let [re, im] = [1, -1].map(|sign| square_root(&(&modulus / 2 + sum * Expr::ratio(sign, 4))));
            let halves = [re.negate_terms(), re].map(|re| Piece::pair(re, &im, modulus.clone()));
            if k == 2 {
                Some(halves.into())
            } else {
                Some([radicals(&halves[0], k / 2)?, radicals(&halves[1], k / 2)?].concat())
            }
        }
        Piece::Pair { sum, product, .. } => {
            let angle = Function::Acos.of(&neat(&(sum / (2 * square_root(product)))));
            let modulus = root(product, 2 * k);
            Some((0..k).map(|j| Piece::polar(&modulus, &((&angle + Expr::pi() * (2 * j)) / k).expand())).collect())
        }
    }
}

/// The `n` for which `p` is the cyclotomic polynomial: the order of `t` modulo `p`.
fn cyclotomic_order(p: &[Expr]) -> Option<i64> {
    let whole = |c: &Expr| c.as_integer().map(|c| Fraction::from(Rational::from(c)));
    let modulus = Poly::new(p.iter().map(whole).collect::<Option<_>>().filter(|_| p.iter().eq(p.iter().rev()))?);
    let mut power = Poly::one();
    let order = (1..=6 * p.len() as i64).find(|_| {
        budget::poll();
        power = &power * Poly::identity() % &modulus;
        power == Poly::one()
    })?;
    ((1..order).filter(|k| gcd_words(*k as u64, order as u64) == 1).count() == p.len() - 1).then_some(order)
}

/// Two real quadratic factors of `t^4 + a*t^2 + b*t + c`, where the resolvent cubic is reducible.
fn descartes(p: &[Expr], t: &Symbol) -> Option<[Vec<Expr>; 2]> {
    let [c, b, a, _, _] = p else {
        return None;
    };
    let resolvent = to_expr(&[-(b * b), a * a - c * 4, a * 2, Expr::one()], t);
    let factors = polynomial::factor(&resolvent).ok()?.factors;
    let mut factors: Vec<Vec<Expr>> =
        factors.iter().filter_map(|factor| polynomial::dense(&factor.0, t).ok()).collect();
    factors.retain(|factor| (2..=3).contains(&factor.len()));
    factors.arrange_by_key(Vec::len);
    let square =
        factors.iter().filter_map(|factor| in_closed_form(&monic(factor), t)).flatten().find_map(
            |piece| match piece {
                Piece::Real(square) if sign(&square) == Some(Greater) => Some(square),
                _ => None,
            },
        )?;
    let m = either_square_root(&square);
    Some([m.negate_terms(), m].map(|m| vec![neat(&((a + &square - b / &m) / 2)), m, Expr::one()]))
}

/// Formulas among whose values are the real roots, whatever the signs are, of a polynomial in a power,
/// where its coefficients are real. Only those with one of `wanted` signs need be there.
pub fn real_by_formula(p: &[Expr], wanted: Signs) -> Option<Vec<Expr>> {
    if p.len() <= 3 || p.iter().any(|c| c.has_constant(Constant::I)) {
        return (p.len() <= 3).then(|| by_formula(&monic(p)))?;
    }
    let (centre, p) = depressed(&monic(p));
    let (k, lower) = deflated(&p)?;
    let real_roots = |power: Expr| match k % 2 {
        0 if k == 2 => around(&centre, &either_square_root(&power)).to_vec(),
        _ if centre.is_zero() && wanted.is_nonnegative() => vec![power.pow(&Expr::ratio(1, k))],
        0 => around(&centre, &power.pow(&Expr::ratio(1, k))).to_vec(),
        _ => vec![&centre + Function::Sign.of(&power) * power.abs().pow(&Expr::ratio(1, k))],
    };
    Some(real_by_formula(&lower, Signs::REAL)?.into_iter().flat_map(real_roots).collect())
}

/// Formulas that hold whatever the signs are.
fn by_formula(p: &[Expr]) -> Option<Vec<Expr>> {
    match p {
        [c, _] => return Some(vec![neat(&-c)]),
        [c, b, _] => return Some(around(&neat(&(-b / 2)), &either_square_root(&(b * b / 4 - c))).into()),
        _ => {}
    }
    let (centre, p) = depressed(p);
    let (k, lower) = deflated(&p)?;
    let unit =
        |j: i64| (Expr::pi() * Expr::ratio(2 * j, k)).cos() + Expr::i() * (Expr::pi() * Expr::ratio(2 * j, k)).sin();
    let turned = |power: Expr| {
        let root = if k == 2 { either_square_root(&power) } else { power.pow(&Expr::ratio(1, k)) };
        (0..k).map(|j| &centre + &root * unit(j)).collect::<Vec<_>>()
    };
    Some(by_formula(&lower)?.into_iter().flat_map(turned).collect())
}
