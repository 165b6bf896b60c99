//! Puts into words the route that an integration took.

use super::{Explanation, Passage};
use crate::differential::Obstruction;
use crate::differential::equation::Bounds;
use crate::expr::{Expr, Kind, Symbol, polynomial};
use crate::integrate::trace::{self, Step};
use crate::integrate::{self, Options, Outcome};
use crate::tutor::Language;
use crate::tutor::written::Term;

pub fn of_integral(f: &Expr, x: &Symbol, options: Options, say: Language) -> Explanation {
    let (outcome, route) = trace::record(|| integrate::integrate(f, x, options));
    let narrator = Narrator { f, say };
    let mut passages = Vec::new();
    let (sentence, answer) = match outcome {
        Outcome::Found(answer) => {
            if has_special_function(&answer) && !has_special_function(f) {
                let (verdict, proof) = trace::record(|| integrate::has_elementary_integral(f, x));
                if verdict == Some(false) {
                    passages.extend(proof.iter().filter_map(|step| narrator.passage(step)));
                    passages.push(narrator.liouville(f, say.special_functions_needed()));
                }
            }
            narrator.extend(&mut passages, &route);
            (say.integral_checked(), answer)
        }
        Outcome::Impossible { part, proof } => {
            narrator.extend(&mut passages, &route);
            passages.push(narrator.liouville(proof.integrand(), String::new()));
            (say.integral_stays(), part + Expr::integral(proof.integrand(), x))
        }
        Outcome::GaveUp { part, rest, .. } => {
            narrator.extend(&mut passages, &route);
            (say.no_method_applied(&rest), part + Expr::integral(&rest, x))
        }
    };
    passages.push(Passage::new("result", say.title_result(), sentence, &answer));
    Explanation { problem: format!("integrate({f}, {x})"), passages, closing: Vec::new() }
}

fn has_special_function(f: &Expr) -> bool {
    f.any(&mut |part| matches!(part.kind(), Kind::Call(function, _) if function.is_special()))
}

struct Narrator<'a> {
    f: &'a Expr,
    say: Language,
}

impl Narrator<'_> {
    /// The decision procedure may run more than once on one integrand, which is told only once.
    fn extend(&self, passages: &mut Vec<Passage>, route: &[Step]) {
        for passage in route.iter().filter_map(|step| self.passage(step)) {
            if !passages.iter().any(|told| told.sentence == passage.sentence && told.working == passage.working) {
                passages.push(passage);
            }
        }
    }

    fn liouville(&self, integrand: &Expr, sequel: String) -> Passage {
        let sentence = format!("{} {sequel}", self.say.liouville(integrand)).trim_end().to_owned();
        Passage::new("liouville", self.say.title_liouville(), sentence, integrand).showing([])
    }

    /// A name for an unknown that the integrand does not use.
    fn fresh(&self, names: [&'static str; 3]) -> Expr {
        let symbols = names.map(Symbol::new);
        symbols.iter().find(|symbol| !self.f.contains(symbol)).unwrap_or(&symbols[2]).into()
    }

    fn passage(&self, step: &Step) -> Option<Passage> {
        let say = self.say;
        Some(match step {
            Step::Known { f, integral } => {
                Passage::new("known", say.title_known(), say.known_integral(f), &integral.distribute())
            }
            Step::Terms { terms } => {
                Passage::new("terms", say.title_terms(), say.term_by_term(), &Expr::sum(terms.clone()))
                    .showing(terms.iter().map(Expr::to_string))
            }
            Step::Rewrite { from, to } if from == to => return None,
            Step::Rewrite { from, to } => Passage::new("rewrite", say.title_rewriting(), say.rewrite(from), to),
            Step::Substitution { variable, value, integrand } => {
                Passage::new("substitution", say.title_substitution(), say.substitute(variable, value), integrand)
            }
            Step::Parts { u, dv, v } => Passage::new("parts", say.title_parts(), say.by_parts(), &(u * v)).showing([
                format!("U = {u}"),
                format!("V' = {dv}"),
                format!("V = {v}"),
            ]),
            Step::Tower { monomials } => {
                let lines = (1..).zip(monomials).map(|(k, (t, slope))| format!("t{k} = {t},  t{k}' = {slope}"));
                Passage::new("tower", say.title_tower(), say.tower(), &monomials.last()?.0).showing(lines)
            }
            Step::PartialFractions { denominator, terms } => {
                let squarefree = polynomial::squarefree(denominator).map_or(denominator.clone(), |own| own.to_expr());
                let is_repeated = denominator.factors().iter().any(|factor| factor.exponent().as_i64() > Some(1));
                let factors = match is_repeated {
                    true if squarefree == *denominator => say.squarefree_denominator(denominator),
                    true => say.squarefree_then_irreducible(&squarefree, denominator),
                    false => say.denominator_factors(denominator),
                };
                let sentence = format!("{factors} {}", say.partial_fractions());
                Passage::new("partial-fractions", say.title_partial_fractions(), sentence, terms)
            }
            Step::Hermite { fraction, integrated, rest } => {
                let sentence = if rest.is_zero() { say.hermite_exact() } else { say.hermite() };
                let line = format!("{fraction} = ({integrated})'{}", added(rest));
                Passage::new("hermite", say.title_hermite(), sentence, integrated).showing([line])
            }
            Step::Residues { fraction, resultant, z, logarithms } => {
                let (sentence, outcome) = match logarithms {
                    Some(logarithms) => (say.residues(fraction), logarithms),
                    None => (say.residue_not_constant(fraction), resultant),
                };
                let lines = [format!("R({z}) = {resultant}")].into_iter().chain(roots(resultant, z, say));
                let integral = logarithms.iter().map(|logarithms| say.integral_is(logarithms));
                Passage::new("residues", say.title_residues(), sentence, outcome).showing(lines.chain(integral))
            }
            Step::Obstructed { rest, reason } => {
                let sentence = match reason {
                    Obstruction::Transcendental => say.weight_is_transcendental(rest),
                    Obstruction::MultiplePole => say.pole_at_infinity(rest),
                    Obstruction::NoPole => say.first_kind(rest),
                    Obstruction::InfiniteOrder { bound, primes } => {
                        let primes: Vec<String> = primes.iter().map(u64::to_string).collect();
                        say.infinite_order(rest, bound, &primes.join(", "))
                    }
                };
                Passage::new("curve", say.title_curve(), sentence, rest).showing([])
            }
            Step::Equation { power, f, g, solution } => self.equation(power, f, g, solution),
            Step::Limited { power, primitive, g, solution } => {
                let (y, c) = (self.fresh(["y", "w", "Y"]), self.fresh(["c", "k", "C"]));
                let need = say.limited_integral(power, &format!("{g} = {y}' + {c}*({primitive})'"), &y, &c, primitive);
                let title = say.title_limited();
                match solution {
                    Some((own_y, own_c)) => Passage::new("limited-integral", title, need, own_y)
                        .showing([format!("{y} = {own_y},  {c} = {own_c}")]),
                    None => {
                        Passage::new("limited-integral", title, format!("{need} {}", say.no_such_pair()), g).showing([])
                    }
                }
            }
        })
    }

    fn equation(&self, power: &Expr, f: &Expr, g: &Expr, solution: &Result<Expr, Bounds>) -> Passage {
        let (say, y) = (self.say, self.fresh(["y", "w", "Y"]));
        let equation = format!("{y}'{} = {g}", added_term(&Term::from(f).times(&Term::from(&y))));
        let need = say.risch_equation(&(g * power), &(Term::from(&y).times(&Term::from(power))), &equation);
        let Bounds { variable, denominator, degree } = match solution {
            Ok(found) => {
                let passage = Passage::new("risch-equation", say.title_equation(), need, &(found * power));
                return passage.showing([format!("{y} = {found}")]);
            }
            Err(bounds) => bounds,
        };
        let shape = match denominator.is_one() {
            true => say.solution_is_polynomial(&y, variable),
            false => say.solution_has_denominator(&y, variable, denominator),
        };
        let failure = match degree {
            None => say.pole_unmatched(),
            Some(..0) => say.no_degree_fits(),
            Some(degree) => say.no_coefficients_fit(degree),
        };
        let verdict = if variable.as_symbol().is_some() { say.no_rational_solution() } else { say.no_solution_below() };
        let sentence = [need, shape, failure, verdict].join(" ");
        Passage::new("risch-equation", say.title_equation(), sentence, &(g * power)).showing([])
    }
}

/// The formula with the sign that joins it to a sum, or nothing for zero.
fn added(formula: &Expr) -> String {
    match formula.to_string() {
        _ if formula.is_zero() => String::new(),
        text => text.strip_prefix('-').map_or(format!(" + {text}"), |rest| format!(" - {rest}")),
    }
}

fn added_term(term: &Term) -> String {
    format!(" {} {}", if term.is_negative() { '-' } else { '+' }, term.abs())
}

/// The roots of the factors of degree 1 and 2, and the names of the other factors.
fn roots(resultant: &Expr, z: &Symbol, say: Language) -> Vec<String> {
    let of_factor = |(factor, _): (Expr, i64)| {
        let [c, b, a] =
            [0, 1, 2].map(|power| polynomial::coefficient(&factor, z, power).unwrap_or_else(|_| Expr::zero()));
        let root = |sign: i64| (((&b * &b - &a * &c * 4).expand().sqrt() * sign - &b) / (&a * 2)).distribute();
        match polynomial::degree(&factor, z).ok()?? {
            0 => None,
            1 => Some(format!("{z} = {}", c.negate_terms() / &b)),
            2 => Some(format!("{z} = {},  {z} = {}", root(1), root(-1))),
            _ => Some(say.any_root_of(z, &factor)),
        }
    };
    polynomial::factor(resultant)
        .map_or_else(|_| Vec::new(), |own| own.factors.into_iter().filter_map(of_factor).collect())
}
