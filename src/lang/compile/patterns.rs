//! Reads a piece of syntax as a pattern, in the canonical form that formulas have.

use rustc_hash::FxHashMap;

use super::Compiler;
use super::scope::for_each_mention;
use crate::expr::{Constant, Expr};
use crate::lang::code::{Code, Op, Target};
use crate::lang::failure::Outcome;
use crate::lang::pattern::{Guard, Head, Hole, Operands, Pattern, Shape};
use crate::lang::{Value, builtins};
use crate::syntax::tree::{Additive, Kind, Multiplicative, Node};

/// Where the names of a pattern live.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Names {
    /// In the function or the top level, as if `=` bound them.
    Lasting,
    /// In an arm or a loop, which is to forget them.
    Own,
}

pub struct Reading<'t> {
    pub pattern: Pattern,
    pub holes: FxHashMap<&'t str, usize>,
}

struct Reader<'c, 't> {
    compiler: &'c mut Compiler<'t>,
    holes: FxHashMap<&'t str, usize>,
    /// For each hole, its name, unless that is `_`.
    names: Vec<Option<&'t str>>,
}

impl<'t> Compiler<'t> {
    pub(super) fn pattern(&mut self, node: &'t Node, lifetime: Names) -> Outcome<Reading<'t>> {
        let mut reader = Reader { compiler: self, holes: FxHashMap::default(), names: Vec::new() };
        let shape = reader.value(node)?;
        let Reader { holes, names, .. } = reader;
        let mut target = |name| match lifetime {
            Names::Own => Target::Local(self.scopes.declare(name)),
            Names::Lasting => self.scopes.target(name),
        };
        let targets = names.into_iter().map(|name| name.map(&mut target)).collect();
        Ok(Reading { pattern: Pattern { shape, targets }, holes })
    }

    pub(super) fn guard(&mut self, node: &'t Node, holes: &FxHashMap<&str, usize>) -> Outcome<Guard> {
        let conditions = if let Kind::And(all) = &node.ungrouped().kind { all } else { std::slice::from_ref(node) };
        let reads = |condition| {
            let mut read = Vec::new();
            for_each_mention(condition, &mut |name| read.extend(holes.get(name)));
            read
        };
        Ok(Guard { code: self.code(node)?, reads: conditions.iter().map(reads).collect() })
    }
}

impl<'t> Reader<'_, 't> {
    fn hole(&mut self, name: &'t str, is_optional: bool) -> Hole {
        let fresh = self.names.len();
        let index = if name == "_" { fresh } else { *self.holes.entry(name).or_insert(fresh) };
        self.names.extend((index == fresh).then_some((name != "_").then_some(name)));
        Hole { index, is_optional }
    }

    fn value(&mut self, node: &'t Node) -> Outcome<Shape> {
        Ok(match &node.kind {
            Kind::Name(name) => Shape::Hole(self.hole(name, false)),
            Kind::Text(_) | Kind::Boolean(_) => Shape::Literal(self.compiler.code(node)?),
            Kind::Equation(left, right) => Shape::Equation(Box::new([self.value(left)?, self.value(right)?])),
            Kind::List(items) => {
                let (first, rest) = match &items[..] {
                    [first @ .., Node { kind: Kind::Rest(name), .. }] => (first, Some(name)),
                    all => (all, None),
                };
                let first = first.iter().map(|item| self.value(item)).collect::<Outcome<_>>()?;
                Shape::List(first, rest.map(|name| self.hole(name.as_ref().map_or("_", |name| &name.text), false)))
            }
            _ => self.formula(node)?,
        })
    }

    /// Whether it has no name to bind. In a formula, `pi` and its kin are themselves.
    fn is_literal(&mut self, node: &'t Node) -> bool {
        match &node.kind {
            Kind::Name(name) => {
                Constant::ALL.iter().any(|own| own.name() == &**name) && self.compiler.scopes.is_free(name)
            }
            Kind::Number(_) | Kind::Constant(_) => true,
            Kind::Group(_)
            | Kind::Sum(_)
            | Kind::Product(_)
            | Kind::Power(..)
            | Kind::Call(..)
            | Kind::Negate(_)
            | Kind::SquareRoot(_)
            | Kind::Factorial(_)
            | Kind::Degrees(_) => {
                let mut is_literal = true;
                node.kind.for_each_child(|child| is_literal = is_literal && self.is_literal(child));
                is_literal
            }
            _ => false,
        }
    }

    fn formula(&mut self, node: &'t Node) -> Outcome<Shape> {
        let literal = |value: Expr| Shape::Literal(Code { op: Op::Constant(value.into()), span: node.span });
        let power = |base, exponent| Shape::Power(Box::new([base, exponent]));
        Ok(match &node.kind {
            _ if self.is_literal(node) => Shape::Literal(self.compiler.code(node)?),
            Kind::Group(inner) => self.formula(inner)?,
            Kind::Name(name) => Shape::Hole(self.hole(name, false)),
            Kind::Optional(name) => Shape::Hole(self.hole(&name.text, true)),
            Kind::Sum(_) => {
                let mut terms = Operands::default();
                self.terms(node, &mut terms)?;
                Shape::Sum(terms)
            }
            Kind::Product(_) => self.product(node)?,
            Kind::Negate(inner) => Shape::Negative(Box::new(self.formula(inner)?)),
            Kind::Power(base, exponent) => power(self.formula(base)?, self.formula(exponent)?),
            Kind::SquareRoot(u) => power(self.formula(u)?, literal(Expr::ratio(1, 2))),
            Kind::Factorial(n) => Shape::Factorial(Box::new(self.formula(n)?)),
            Kind::Call(name, arguments) => {
                let predefined = self.compiler.scopes.free_function(&name.text);
                let head = match (predefined, &arguments[..]) {
                    (Some(Value::Builtin(own)), [u]) if own.name() == "exp" => {
                        return Ok(power(literal(Expr::e()), self.formula(u)?));
                    }
                    (Some(Value::Builtin(own)), [u]) if own.name() == "sqrt" => {
                        return Ok(power(self.formula(u)?, literal(Expr::ratio(1, 2))));
                    }
                    (Some(Value::Builtin(own)), _) if builtins::stays_in_formulas(own, arguments.len()) => {
                        Head::Named(own.name().into())
                    }
                    (Some(_), _) => {
                        let message = format!("no formula holds such a call of `{}`, so none fits this", name.text);
                        return Err(self.compiler.refuse(&message, name.span));
                    }
                    (None, _) => Head::Abstract(self.compiler.scopes.read_callee(&name.text, name.span)),
                };
                let has_lists = matches!(&head, Head::Named(name) if &**name == "hypergeometric");
                let shape = |argument: &'t Node| match argument.kind {
                    Kind::List(_) if has_lists => self.value(argument),
                    _ => self.formula(argument),
                };
                Shape::Call(head, arguments.iter().map(shape).collect::<Outcome<_>>()?)
            }
            Kind::Rest(_) => return Err(self.compiler.refuse("`..` must come last in its list", node.span)),
            _ => {
                return Err(self
                    .compiler
                    .refuse("this cannot stand in a pattern: test it in an `if` guard", node.span));
            }
        })
    }

    fn terms(&mut self, node: &'t Node, terms: &mut Operands) -> Outcome<()> {
        let Kind::Sum(chain) = &node.ungrouped().kind else {
            terms.push(self.formula(node)?);
            return Ok(());
        };
        self.terms(&chain.first, terms)?;
        for (sign, term) in &chain.rest {
            match sign {
                Additive::Plus => self.terms(term, terms)?,
                Additive::Minus => terms.push(Shape::Negative(Box::new(self.formula(term)?))),
                Additive::Defined(name) => return Err(self.compiler.refuse(NO_OPERATOR, name.span)),
            }
        }
        Ok(())
    }

    fn product(&mut self, node: &'t Node) -> Outcome<Shape> {
        let (mut sides, mut is_negative) = (<[Operands; 2]>::default(), false);
        self.factors(node, 0, &mut sides, &mut is_negative)?;
        let shape = match sides {
            [above, below] if below.shapes.is_empty() && below.holes.is_empty() => Shape::Product(above),
            sides => Shape::Quotient(Box::new(sides)),
        };
        Ok(if is_negative { Shape::Negative(Box::new(shape)) } else { shape })
    }

    /// `side` is 0 above the bar, and 1 below it.
    fn factors(
        &mut self,
        node: &'t Node,
        side: usize,
        sides: &mut [Operands; 2],
        is_negative: &mut bool,
    ) -> Outcome<()> {
        match &node.ungrouped().kind {
            Kind::Number(digits) if &**digits == "1" => {}
            Kind::Negate(inner) => {
                *is_negative ^= true;
                self.factors(inner, side, sides, is_negative)?;
            }
            Kind::Product(chain) => {
                self.factors(&chain.first, side, sides, is_negative)?;
                for (joint, factor) in &chain.rest {
                    let side = match joint {
                        Multiplicative::Times | Multiplicative::Adjacent => side,
                        Multiplicative::Over => 1 - side,
                        Multiplicative::Defined(name) => return Err(self.compiler.refuse(NO_OPERATOR, name.span)),
                    };
                    self.factors(factor, side, sides, is_negative)?;
                }
            }
            _ => sides[side].push(self.formula(node)?),
        }
        Ok(())
    }
}

const NO_OPERATOR: &str = "no formula holds a defined operator, so none fits this";

impl Operands {
    fn push(&mut self, shape: Shape) {
        match shape {
            Shape::Hole(hole) => self.holes.push(hole),
            other => self.shapes.push(other),
        }
    }
}
