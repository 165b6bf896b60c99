//! A list that holds every real zero of a formula, and perhaps more.

use super::{inverse, irreducible_factors};
use crate::algebra::constants::neat;
use crate::algebra::roots::{self, Piece};
use crate::algebra::{in_sines_and_cosines, with_single_angles};
use crate::analysis::domain::edges;
use crate::budget;
use crate::expr::{
    Depth, Domain, Expr, Fact, Function, Kernels, Kind, Normal, Preimages, Signs, Span, Symbol, Symmetry, polynomial,
};
use crate::number::Rational;
use crate::poly::Sparse;
use crate::poly::field::{Fraction, Poly};

const DEEPEST: usize = 12;
/// In one formula.
pub const MOST_INTEGERS: usize = DEEPEST;
/// The members of a family that are written out.
const MOST_MEMBERS: i64 = 1000;

pub struct Search {
    pub x: Symbol,
    pub integers: Vec<Symbol>,
    taken: Vec<Symbol>,
    /// If only the zeros in here are wanted, each one is given, and no family.
    within: Option<Span>,
    depth: usize,
}

#[derive(Clone)]
pub struct Candidate {
    pub value: Expr,
    /// What the steps that led to it took for granted.
    pub needs: Vec<Fact>,
    /// Whether those steps can be retraced, so that it is a zero if it lies in the domain.
    pub is_sure: bool,
}

pub type Zeros = Option<Vec<Candidate>>;

pub fn doubtful(zeros: Zeros) -> Zeros {
    Some(zeros?.into_iter().map(|own| Candidate { is_sure: false, ..own }).collect())
}

pub fn provided(zeros: Zeros, formula: &Expr, signs: Signs) -> Zeros {
    let need = Fact::new(formula.clone(), signs);
    Some(zeros?.into_iter().map(|own| Candidate { needs: [vec![need.clone()], own.needs].concat(), ..own }).collect())
}

/// The names for integer parameters.
pub fn integer_names(taken: &[Symbol]) -> impl Iterator<Item = Symbol> {
    let names = ["k", "n", "m", "j"].into_iter().map(String::from).chain((1..).map(|index| format!("k{index}")));
    names.map(|name| Symbol::new(&name)).filter(|k| !taken.contains(k))
}

impl Search {
    pub fn new(x: &Symbol, taken: Vec<Symbol>) -> Self {
        Self { x: x.clone(), integers: Vec::new(), taken, within: None, depth: 0 }
    }

    pub fn within(x: &Symbol, span: Span) -> Self {
        Self { within: Some(span), ..Self::new(x, Vec::new()) }
    }

    /// An integer parameter that none of `parts` has.
    pub fn integer(&mut self, parts: &[&Expr]) -> Expr {
        let is_free = |k: &Symbol| !parts.iter().any(|part| part.contains(k));
        let named = self.within.is_none().then(|| integer_names(&self.taken).find(is_free)).flatten();
        let k = named.unwrap_or_else(|| Symbol::dummy("k", Domain::Real));
        if !self.integers.contains(&k) {
            self.integers.push(k.clone());
        }
        k.into()
    }

    pub fn all(&mut self, formulas: impl IntoIterator<Item = Expr>) -> Zeros {
        Some(formulas.into_iter().map(|g| self.zeros(&g)).collect::<Option<Vec<_>>>()?.concat())
    }

    pub fn zeros(&mut self, g: &Expr) -> Zeros {
        budget::poll();
        self.depth += 1;
        let found = if self.depth > DEEPEST || g.is_undefined() { None } else { self.by_shape(g) };
        self.depth -= 1;
        found
    }

    fn by_shape(&mut self, g: &Expr) -> Zeros {
        match g.kind() {
            _ if !g.signs().allows(Signs::ZERO) => Some(Vec::new()),
            _ if !g.contains(&self.x) => (!g.is_generically_zero().ok()?).then(Vec::new),
            _ if let Some((span, k)) =
                self.within.clone().zip(self.integers.iter().find(|k| g.contains(k)).cloned()) =>
            {
                self.member_by_member(g, &k, &span)
            }
            Kind::Product(factors) => {
                let is_pole = |factor: &&Expr| factor.exponent().signs().is_negative();
                self.all(factors.iter().filter(|factor| !is_pole(factor)).cloned())
            }
            Kind::Power(base, _) => self.zeros(base),
            _ => self
                .by_cases(g)
                .or_else(|| self.one_power(g))
                .or_else(|| self.by_factors(g))
                .or_else(|| self.equal_values(g))
                .or_else(|| self.by_logarithms(g))
                .or_else(|| self.by_one_angle(g))
                .or_else(|| self.by_sine(g))
                .or_else(|| self.by_normal_form(g)),
        }
    }

    /// For each value of the integer `k`, in which `g` is linear, that `x` in `span` allows.
    fn member_by_member(&mut self, g: &Expr, k: &Symbol, span: &Span) -> Zeros {
        let count = (-g.subs(k, &Expr::zero()) / g.diff(k)).expand();
        let range = count.span(&|symbol| if *symbol == self.x { span.clone() } else { Span::of_symbol(symbol) });
        let (first, last) = (range.low.finite()?.ceil().to_i64()?, range.high.finite()?.floor().to_i64()?);
        (last.checked_sub(first)? < MOST_MEMBERS)
            .then(|| self.all((first..=last).map(|member| g.subs(k, &member.into()))))?
    }

    /// The zeros in each case of a `piecewise`, a `max` or a `min`.
    fn by_cases(&mut self, g: &Expr) -> Zeros {
        let mut operation = None;
        g.visit(&mut |part| {
            let cases = || match part.kind() {
                Kind::Call(function, all) if all.len() > 1 => function.cases(all),
                _ => part.is_piecewise().then(|| part.clone()),
            };
            operation = operation.take().or_else(|| Some((part.clone(), part.contains(&self.x).then(cases)??)));
        });
        let (part, cases) = operation?;
        let in_case = |(value, _): (Expr, _)| g.subs_all(&[(part.clone(), value)]);
        doubtful(self.all(cases.cases().into_iter().map(in_case)))
    }

    fn varying(&self, p: &Sparse, values: &[Expr]) -> Vec<usize> {
        p.variables().into_iter().filter(|variable| values[*variable].contains(&self.x)).collect()
    }

    /// `a*u^r + b`, which as a polynomial in a root of `u` would have more solutions to rule out.
    fn one_power(&mut self, g: &Expr) -> Zeros {
        let term = g.terms().iter().find(|term| term.contains(&self.x))?;
        let (power, a) = term.split_factors(|factor| factor.contains(&self.x));
        let level = neat(&(-(g - term) / a));
        (!level.contains(&self.x)
            && power.exponent().as_number().is_some_and(|r| !r.is_integer())
            && power.as_exp().is_none())
        .then(|| inverse::at_level(self, &power, &level))?
    }

    fn by_factors(&mut self, g: &Expr) -> Zeros {
        let kernels = Kernels::of_fractions([g]);
        let above = kernels.fraction(g).ok().filter(|value| !value.is_zero())?.numerator().into_owned();
        match &above.factor().factors[..] {
            [(factor, _)] => self.in_one_monomial(factor, kernels.list()),
            factors => self.all(factors.iter().map(|factor| kernels.to_expr(factor.0.clone()))),
        }
    }

    /// `p` as a polynomial in one kernel, or in one product of powers of exponentials.
    fn in_one_monomial(&mut self, p: &Sparse, values: &[Expr]) -> Zeros {
        let t = Symbol::dummy("t", Domain::Real);
        let (varying, mut with_t) = (self.varying(p, values), values.to_vec());
        let first = match varying.first() {
            Some(first) => *first,
            None => return self.zeros(&Expr::from_sparse(p, values)),
        };
        varying
            .iter()
            .for_each(|variable| with_t[*variable] = if *variable == first { (&t).into() } else { Expr::one() });
        let levels = Expr::from_sparse(p, &with_t);
        if varying.len() == 1 {
            return self.at_roots(&values[first], &levels, &t);
        }
        // The exponents of all terms must lie on one line.
        let rise = |term: usize, variable: usize| {
            Rational::from(p.exponent(term, variable) as i64 - p.exponent(0, variable) as i64)
        };
        let far = (0..p.len()).find(|term| !rise(*term, first).is_zero())?;
        let slope = |variable: usize| rise(far, variable) / rise(far, first);
        let is_line = varying.iter().all(|v| (0..p.len()).all(|term| rise(term, *v) == rise(term, first) * slope(*v)));
        let logarithm = |variable: &usize| match values[*variable].kind() {
            Kind::Power(base, exponent) if base.signs().is_positive() => {
                Some(exponent * base.log() * Expr::from(slope(*variable)))
            }
            _ => None,
        };
        let logarithm = Expr::sum(varying.iter().map(logarithm).collect::<Option<Vec<_>>>().filter(|_| is_line)?);
        let levels = self.real_roots(&levels, &t, Signs::POSITIVE)?.into_iter().filter(inverse::may_be_positive);
        let at_level = |level: Expr| provided(self.zeros(&(&logarithm - level.log())), &level, Signs::POSITIVE);
        Some(levels.map(at_level).collect::<Option<Vec<_>>>()?.concat())
    }

    /// Where `kernel` is a root `t` of `p`.
    fn at_roots(&mut self, kernel: &Expr, p: &Expr, t: &Symbol) -> Zeros {
        let levels = self.real_roots(p, t, kernel.signs() & Signs::REAL)?;
        Some(levels.iter().map(|level| inverse::at_level(self, kernel, level)).collect::<Option<Vec<_>>>()?.concat())
    }

    /// The roots that may be real. An integer parameter is not generic: each of its values counts.
    fn real_roots(&self, p: &Expr, t: &Symbol, wanted: Signs) -> Option<Vec<Expr>> {
        let is_counted = |c: &Expr| self.integers.iter().any(|k| c.contains(k));
        let of_factor = |factor: &Vec<Expr>| match roots::pieces(factor, t) {
            _ if factor.len() > 2 && factor.last().is_some_and(is_counted) => None,
            Some(pieces) if !factor.iter().any(is_counted) => Some(
                pieces
                    .into_iter()
                    .filter_map(|piece| if let Piece::Real(root) = piece { Some(root) } else { None })
                    .collect(),
            ),
            _ => Some(roots::real_by_formula(factor, wanted).unwrap_or_else(|| roots::of_irreducible(factor, t))),
        };
        Some(irreducible_factors(p, t).ok()?.iter().map(of_factor).collect::<Option<Vec<Vec<_>>>>()?.concat())
    }

    /// `f(u) = f(v)`, and `f(u) = -f(v)`.
    fn equal_values(&mut self, g: &Expr) -> Zeros {
        let [(a, first), (b, second)] = <&[Expr; 2]>::try_from(g.terms())
            .ok()?
            .each_ref()
            .map(|term| term.split_factors(|factor| !factor.contains(&self.x)));
        let ratio = (-b / a).as_i64().filter(|ratio| ratio.abs() == 1)?;
        let ((f, u), (h, v)) = (first.as_unary()?, second.as_unary()?);
        let turn = Expr::pi() * self.integer(&[g]);
        let as_sine = |function: Function, angle: &Expr| match function {
            Function::Sin => Some(angle.clone()),
            Function::Cos => Some(Expr::pi() / 2 - angle),
            _ => None,
        };
        if let Some((u, v)) = as_sine(f, u).zip(as_sine(h, v)) {
            return self.all([&u - &v * ratio - &turn * 2, u + v * ratio - Expr::pi() - turn * 2].map(|g| g.expand()));
        }
        match f {
            _ if f != h => None,
            Function::Tan | Function::Cot => self.zeros(&(u - v * ratio - turn).expand()),
            _ if (f.is_inverse() || matches!(f.preimages(), Preimages::Unique))
                && (ratio == 1 || f.symmetry() == Symmetry::Odd) =>
            {
                self.zeros(&(u - v * ratio).expand())
            }
            _ => None,
        }
    }

    /// A sum of logarithms with commensurable coefficients, and a constant.
    fn by_logarithms(&mut self, g: &Expr) -> Zeros {
        let (mut constant, mut parts) = (Expr::zero(), Vec::new());
        for term in g.expand().terms() {
            match term.split_factors(|factor| factor.contains(&self.x)) {
                (varying, c) if varying.is_one() => constant = constant + c,
                (varying, c) => parts.push((c, varying.argument_of(Function::Log)?.clone())),
            }
        }
        let unit = parts.first()?.0.clone();
        let ratios: Vec<Rational> =
            parts.iter().map(|part| neat(&(&part.0 / &unit)).as_number().cloned()).collect::<Option<_>>()?;
        let common = ratios.iter().fold(Rational::ZERO, |common, ratio| common.gcd(ratio));
        let product =
            Expr::product(parts.iter().zip(ratios).map(|(part, ratio)| part.1.pow(&(ratio / &common).into())));
        self.zeros(&(product - neat(&(-constant / unit / Expr::from(common)).expand().exp())))
    }

    /// A polynomial in the sine and cosine of one angle: by its tangent, or else without the sine.
    fn by_one_angle(&mut self, g: &Expr) -> Zeros {
        let opened = polynomial::lowest_terms(&with_single_angles(&in_sines_and_cosines(g), 1)?).ok()?.0;
        let kernels = Kernels::of_polynomials([&opened]);
        let waves: Vec<&Expr> = kernels.list().iter().filter(|kernel| kernel.contains(&self.x)).collect();
        let angle = waves.first()?.as_unary()?.1;
        let [s, c] = ["s", "c"].map(|name| Symbol::dummy(name, Domain::Real));
        let p = opened.subs_all(&[(angle.sin(), (&s).into()), (angle.cos(), (&c).into())]);
        if p.contains(&self.x) {
            return None;
        }
        let (sine, cosine) = (Expr::from(&s), Expr::from(&c));
        let circle = sine.powi(2) + cosine.powi(2) - 1;
        let without = |variable: &Symbol| polynomial::divmod(&p, &circle, variable).ok().map(|division| division.1);
        let in_tangent = without_cosine(&p.subs(&s, &(&sine * &cosine)).expand(), &c, &(1 + sine.powi(2)));
        // The tangent misses the angles at which it is infinite.
        let may_vanish = |top: i64| {
            p.subs_all(&[(sine.clone(), top.into()), (cosine.clone(), Expr::zero())]).is_generically_zero() != Ok(false)
        };
        let has_missed_zeros = may_vanish(1) || may_vanish(-1);
        if !has_missed_zeros
            && in_tangent
                .as_ref()
                .and_then(|p| self.real_roots(p, &s, Signs::REAL))
                .is_some_and(|roots| roots.is_empty())
        {
            return Some(Vec::new());
        }
        match (without(&s)?, without(&c)?) {
            (p, _) if !p.contains(&s) => self.at_roots(&angle.cos(), &p, &c),
            (_, p) if !p.contains(&c) => self.at_roots(&angle.sin(), &p, &s),
            _ if let Some(p) = in_tangent => {
                let missed = if has_missed_zeros { doubtful(self.zeros(&angle.cos()))? } else { Vec::new() };
                Some([self.at_roots(&Function::Tan.of(angle), &p, &s)?, missed].concat())
            }
            _ => doubtful(self.at_roots(&angle.cos(), &polynomial::resultant(&p, &circle, &s).ok()?, &c)),
        }
    }

    /// A sum of inverse circular functions is zero only if its sine, which is algebraic, is.
    fn by_sine(&mut self, g: &Expr) -> Zeros {
        let is_angle = |term: &Expr| {
            let call = term.with_coefficient(Rational::ONE);
            call.as_unary().and_then(|(function, _)| function.undone()).is_some_and(Function::is_circular)
        };
        let sine = g.terms().iter().all(|term| is_angle(term) || !term.contains(&self.x)).then(|| g.sin())?;
        let algebraic = with_single_angles(&sine, 1)
            .filter(|sine| !sine.any(&mut |part| is_angle(part) && part.contains(&self.x)))?;
        doubtful(self.zeros(&algebraic))
    }

    /// Uses the relations between exponentials, logarithms and radicals. A product of conjugates
    /// takes the radicals and signs away.
    fn by_normal_form(&mut self, g: &Expr) -> Zeros {
        let opened = g.rewrite(&mut |part| {
            part.as_unary().filter(|call| call.0.is_hyperbolic()).and_then(|(f, u)| f.definition(u))
        });
        let (normal, value) = Normal::settled(Depth::Shallow, |normal| normal.fraction(&opened));
        let value = value?;
        let mut above = value.alongside(value.numerator().into_owned());
        let has_conjugates =
            self.varying(&above.numerator(), normal.values()).iter().any(|variable| value.roots().binds(*variable));
        if has_conjugates {
            above = Poly::new(vec![-&above, Fraction::ONE]).norm().coefficient(0);
        }
        // The normal form may be wrong where a radicand, or the argument of a sign, is zero.
        let edges: Vec<Expr> = normal.values().iter().chain([g]).flat_map(|value| edges(value, &self.x)).collect();
        let is_sure = edges.is_empty() && !has_conjugates;
        let mut found = self.all(edges)?;
        for (factor, _) in Some(above).filter(|above| !above.is_zero())?.numerator().factor().factors {
            let formula = normal.polynomial_to_expr(&factor);
            found.extend(
                self.in_one_monomial(&factor, normal.values())
                    .or_else(|| self.by_logarithms(&formula))
                    .or_else(|| self.by_one_angle(&formula))?,
            );
        }
        if is_sure { Some(found) } else { doubtful(Some(found)) }
    }
}

/// If all the powers of `c` in `p` have one parity, a multiple of `p` in which `1/c^2` is `secant_squared`.
fn without_cosine(p: &Expr, c: &Symbol, secant_squared: &Expr) -> Option<Expr> {
    let terms = polynomial::coefficients(p, c).ok()?;
    let top = terms.first()?.0;
    let term = |(power, coefficient): &(u64, Expr)| {
        (top - power).is_multiple_of(2).then(|| coefficient * secant_squared.powi((top - power) as i64 / 2))
    };
    Some(Expr::sum(terms.iter().map(term).collect::<Option<Vec<_>>>()?).expand())
}
