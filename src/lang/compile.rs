//! From a syntax tree to code.

use std::rc::Rc;

use super::code::{Arm, Binary, CallSite, Code, Joint, Link, Op, Pattern, Prototype, Recursive, Unary};
use super::failure::{Failure, Outcome};
use super::globals::Globals;
use super::scope::{Scopes, for_each_mention};
use super::source::Source;
use super::{Value, advice};
use crate::budget::{self, Size};
use crate::error::ErrorKind;
use crate::expr::Expr;
use crate::number::{Integer, Rational};
use crate::syntax::tree::{self, Additive, Chain, Glyph, Kind, Multiplicative, Name, Node, Span};

/// A statement of the top level as a function of no arguments, and notes on how it was read.
pub fn compile(statement: &Node, source: &Rc<Source>, globals: &mut Globals) -> Outcome<(Rc<Prototype>, Vec<String>)> {
    let mut compiler = Compiler { scopes: Scopes::new(globals, source), source, notes: Vec::new() };
    let body = compiler.code(statement)?;
    Ok((compiler.scopes.close(None, &[], body), compiler.notes))
}

struct Compiler<'t> {
    scopes: Scopes<'t>,
    source: &'t Rc<Source>,
    notes: Vec<String>,
}

impl<'t> Compiler<'t> {
    fn code(&mut self, node: &'t Node) -> Outcome<Code> {
        budget::tick();
        let span = node.span;
        self.check_brackets(node)?;
        let op = match &node.kind {
            Kind::Number(digits) => Op::Constant(number(digits).into()),
            Kind::Text(text) => Op::Constant(text.to_string().into()),
            Kind::Boolean(truth) => Op::Constant((*truth).into()),
            Kind::Constant(Glyph::Pi) => Op::Constant(Expr::pi().into()),
            Kind::Constant(Glyph::Infinity) => Op::Constant(Expr::infinity().into()),
            Kind::Name(name) => self.name(name, span),
            Kind::Group(inner) => return self.code(inner),
            Kind::List(items) => Op::List(self.all(items)?.into()),
            Kind::Sum(chain) => self.sum(chain)?,
            Kind::Product(chain) => self.product(chain)?,
            Kind::Negate(a) => Op::Unary(Unary::Negate, self.boxed(a)?),
            Kind::SquareRoot(a) => Op::Unary(Unary::SquareRoot, self.boxed(a)?),
            Kind::Factorial(a) => Op::Unary(Unary::Factorial, self.boxed(a)?),
            Kind::Power(a, b) => Op::Binary(Binary::Power, self.pair(a, b)?),
            Kind::Range(a, b) => Op::Binary(Binary::Range, self.pair(a, b)?),
            Kind::Equation(a, b) => Op::Binary(Binary::Equation, self.pair(a, b)?),
            Kind::Index(list, indices) => self.index(list, indices, span)?,
            Kind::Call(name, arguments) | Kind::Operator(name, arguments) => self.call(name, arguments)?,
            Kind::Option(..) => return Err(self.refuse("an option belongs in a call", span)),
            Kind::Compare(chain) => self.comparison(chain)?,
            Kind::Not(a) => Op::Not(self.boxed(a)?),
            Kind::And(all) => Op::And(self.all(all)?.into()),
            Kind::Or(all) => Op::Or(self.all(all)?.into()),
            Kind::Pipe(all) => Op::Pipe(self.all(all)?.into()),
            Kind::Block(all) => Op::Block(self.all(all)?.into()),
            Kind::Closure(parameters, body) => self.function(None, parameters, body)?,
            Kind::If(condition, then, otherwise) => {
                let [condition, then] = *self.pair(condition, then)?;
                let nothing = || Ok(Code { op: Op::Constant(Value::Nothing), span });
                let otherwise = otherwise.as_ref().map_or_else(nothing, |node| self.code(node))?;
                Op::If(Box::new([condition, then, otherwise]))
            }
            Kind::For(name, items, body) => {
                let items = self.code(items)?;
                let slot = self.scopes.declare(name);
                let body = self.code(body)?;
                self.scopes.forget(name);
                Op::For(slot, Box::new([items, body]))
            }
            Kind::While(condition, body) => Op::While(self.pair(condition, body)?),
            Kind::Match(subject, arms) => {
                let subject = self.code(subject)?;
                let arms = arms.iter().map(|arm| self.arm(arm)).collect::<Outcome<_>>()?;
                Op::Match(Box::new((subject, arms)))
            }
            Kind::Bind(name, value) => {
                let op = match &value.kind {
                    Kind::Closure(parameters, body) => self.function(Some(&name.text), parameters, body)?,
                    _ => self.code(value)?.op,
                };
                self.bind(name, Code { op, span: value.span })
            }
            Kind::Define(definition) => {
                let tree::Definition { name, parameters, body } = &**definition;
                let op = self.function(Some(&name.text), parameters, body)?;
                self.bind(name, Code { op, span })
            }
            Kind::Unpack(pattern, value) => Op::Bind(Box::new((self.pattern(pattern)?, self.code(value)?))),
            Kind::Rec(all) => {
                let definitions = all.iter().map(|(name, value)| self.recursive(name, value, all));
                Op::Rec(definitions.collect::<Outcome<_>>()?)
            }
            Kind::Use(path) if self.scopes.at_top_level() => Op::Use(path.clone()),
            Kind::Use(_) => return Err(self.refuse("`use` cannot stand in a function", span)),
        };
        Ok(Code { op, span })
    }

    fn name(&mut self, name: &'t str, span: Span) -> Op {
        let op = self.scopes.read(name, span).op;
        if let (Op::Global(_), Some(note)) = (&op, advice::foreign_constant(name))
            && !self.scopes.is_claimed(name)
            && !self.notes.contains(&note)
        {
            self.notes.push(note);
        }
        op
    }

    /// `sin^2(x)` and `sin*x` would be formulas in a symbol `sin`, which is seldom meant.
    fn check_brackets(&mut self, node: &'t Node) -> Outcome<()> {
        if !matches!(node.kind, Kind::Sum(_) | Kind::Product(_) | Kind::Power(..)) {
            return Ok(());
        }
        if let Kind::Product(chain) = &node.kind {
            for (before, (joint, after)) in chain.operands().zip(&chain.rest) {
                if let (Kind::Power(base, power), Multiplicative::Adjacent, Kind::Group(_)) =
                    (&before.kind, joint, &after.kind)
                    && let Some(name) = self.bare_function(base)
                {
                    let [power, argument] = [&**power, after].map(|node| node.span.of(&self.source.text));
                    let message = format!("`{name}` needs its brackets first: write {name}{argument}^{power}");
                    return Err(Failure::wrong_type(message).at(self.source, before.span));
                }
            }
        }
        let mut names = Vec::new();
        node.kind.for_each_child(|child| names.extend(self.bare_function(child)));
        for name in names {
            let note = format!("`{name}` is a symbol here; a call needs its brackets, as in {name}(x)");
            self.notes.extend((!self.notes.contains(&note)).then_some(note));
        }
        Ok(())
    }

    /// The name, if `node` is that of an elementary function which the program has not bound.
    fn bare_function(&mut self, node: &'t Node) -> Option<&'t str> {
        let Kind::Name(name) = &node.kind else { return None };
        let is_free = advice::is_elementary_function(name) && !self.scopes.is_claimed(name);
        (is_free && matches!(self.scopes.read(name, node.span).op, Op::Predefined(_))).then_some(name)
    }

    fn refuse(&self, message: &str, span: Span) -> Failure {
        Failure::new(ErrorKind::Syntax, message).at(self.source, span)
    }

    fn boxed(&mut self, node: &'t Node) -> Outcome<Box<Code>> {
        self.code(node).map(Box::new)
    }

    fn pair(&mut self, a: &'t Node, b: &'t Node) -> Outcome<Box<[Code; 2]>> {
        Ok(Box::new([self.code(a)?, self.code(b)?]))
    }

    fn all(&mut self, nodes: impl IntoIterator<Item = &'t Node>) -> Outcome<Vec<Code>> {
        nodes.into_iter().map(|node| self.code(node)).collect()
    }

    fn defined(&mut self, name: &'t Name) -> Joint {
        Joint::Defined(Box::new(self.scopes.read(&name.text, name.span)))
    }

    fn links<J>(&mut self, chain: &'t Chain<J>, joint: impl Fn(&mut Self, &'t J) -> Joint) -> Outcome<Box<[Link]>> {
        let mut links = Vec::with_capacity(chain.rest.len() + 1);
        links.push(Link { joint: Joint::Direct, operand: self.code(&chain.first)? });
        for (sign, node) in &chain.rest {
            links.push(Link { joint: joint(self, sign), operand: self.code(node)? });
        }
        Ok(links.into())
    }

    fn sum(&mut self, chain: &'t Chain<Additive>) -> Outcome<Op> {
        Ok(match &chain.rest[..] {
            [(Additive::Plus, b)] => Op::Binary(Binary::Add, self.pair(&chain.first, b)?),
            [(Additive::Minus, b)] => Op::Binary(Binary::Subtract, self.pair(&chain.first, b)?),
            _ => Op::Sum(self.links(chain, |compiler, sign| match sign {
                Additive::Plus => Joint::Direct,
                Additive::Minus => Joint::Inverse,
                Additive::Defined(name) => compiler.defined(name),
            })?),
        })
    }

    fn product(&mut self, chain: &'t Chain<Multiplicative>) -> Outcome<Op> {
        use Multiplicative::{Adjacent, Defined, Over, Times};
        for pair in chain.rest.windows(2) {
            if let ([(Over, divisor), (Adjacent, factor)], []) = (pair, &self.notes[..]) {
                let [b, c] = [divisor, factor].map(|node| node.span.of(&self.source.text));
                self.notes.push(format!(
                    "`/{b}{c}` divides by {b} and then multiplies by {c}; write \
                     `/({b}*{c})` to divide by both"
                ));
            }
        }
        Ok(match &chain.rest[..] {
            [(Times | Adjacent, b)] => Op::Binary(Binary::Multiply, self.pair(&chain.first, b)?),
            [(Over, b)] => Op::Binary(Binary::Divide, self.pair(&chain.first, b)?),
            _ => Op::Product(self.links(chain, |compiler, sign| match sign {
                Times | Adjacent => Joint::Direct,
                Over => Joint::Inverse,
                Defined(name) => compiler.defined(name),
            })?),
        })
    }

    fn comparison(&mut self, chain: &'t Chain<tree::Relation>) -> Outcome<Op> {
        if let [(relation, b)] = &chain.rest[..] {
            return Ok(Op::Compare(*relation, self.pair(&chain.first, b)?));
        }
        let relations = chain.rest.iter().map(|(relation, _)| *relation).collect();
        Ok(Op::Ordered(Box::new((self.all(chain.operands())?, relations))))
    }

    /// `m[i, j]` is `m[i][j]`.
    fn index(&mut self, list: &'t Node, indices: &'t [Node], span: Span) -> Outcome<Op> {
        if indices.is_empty() {
            return Err(self.refuse("the index is missing", span));
        }
        budget::require(Size::Nesting, indices.len() as u64);
        let mut code = self.code(list)?;
        for index in indices {
            code = Code { op: Op::Binary(Binary::Index, Box::new([code, self.code(index)?])), span };
        }
        Ok(code.op)
    }

    fn call(&mut self, name: &'t Name, nodes: &'t [Node]) -> Outcome<Op> {
        let callee = self.scopes.read_callee(&name.text, name.span);
        let mut site = CallSite { callee, arguments: Vec::new(), options: Vec::new() };
        let mut seen = rustc_hash::FxHashSet::default();
        for node in nodes {
            match &node.kind {
                Kind::Option(name, _) if !seen.insert(&name.text) => {
                    return Err(self.refuse("this option is given twice", name.span));
                }
                Kind::Option(name, value) => site.options.push(((**name).clone(), self.code(value)?)),
                _ => site.arguments.push(self.code(node)?),
            }
        }
        Ok(Op::Call(Box::new(site)))
    }

    fn function(&mut self, name: Option<&'t str>, parameters: &'t [Name], body: &'t Node) -> Outcome<Op> {
        self.scopes.open(name, parameters, body);
        let body = self.code(body)?;
        Ok(Op::Closure(self.scopes.close(name, parameters, body)))
    }

    fn bind(&mut self, name: &Name, value: Code) -> Op {
        Op::Bind(Box::new((Pattern::Store(self.scopes.target(&name.text)), value)))
    }

    fn arm(&mut self, arm: &'t tree::Arm) -> Outcome<Arm> {
        let mut names: Vec<&Name> = Vec::new();
        arm.pattern.for_each_name(&mut |name| names.push(name));
        let mut seen = rustc_hash::FxHashSet::default();
        for name in &names {
            if !seen.insert(&name.text) {
                let message = "this name is twice in the pattern: use two names, and compare \
                     them in an `if` guard";
                return Err(self.refuse(message, name.span));
            }
            self.scopes.declare(name);
        }
        let pattern = self.pattern(&arm.pattern)?;
        let guard = arm.guard.as_ref().map(|guard| self.code(guard)).transpose()?;
        let body = self.code(&arm.body)?;
        names.iter().for_each(|name| self.scopes.forget(name));
        Ok(Arm { pattern, guard, body })
    }

    fn pattern(&mut self, pattern: &'t tree::Pattern) -> Outcome<Pattern> {
        Ok(match pattern {
            tree::Pattern::Anything => Pattern::Anything,
            tree::Pattern::Name(name) => Pattern::Store(self.scopes.target(&name.text)),
            tree::Pattern::Literal(node) => Pattern::Literal(self.code(node)?),
            tree::Pattern::List { items, rest, .. } => Pattern::List(
                items.iter().map(|item| self.pattern(item)).collect::<Outcome<_>>()?,
                rest.as_ref().map(|rest| self.pattern(rest).map(Box::new)).transpose()?,
            ),
        })
    }

    fn recursive(&mut self, name: &'t Name, value: &'t Node, group: &[(Name, Node)]) -> Outcome<Recursive> {
        if group.iter().filter(|(other, _)| other.text == name.text).count() > 1 {
            return Err(self.refuse("this name is defined twice in one `rec`", name.span));
        }
        let is_initial = |term: &&Node| {
            let mut known = matches!(term.kind, Kind::Name(_) | Kind::List(_));
            for_each_mention(term, &mut |read| known &= group.iter().all(|(name, _)| *name.text != *read));
            known
        };
        let initial = match &value.kind {
            Kind::Sum(chain) => chain.operands().find(is_initial),
            _ => None,
        };
        let target = self.scopes.target(&name.text);
        Ok(Recursive {
            name: name.clone(),
            target,
            previous: self.scopes.read(&name.text, name.span),
            initial: initial.map(|term| self.code(term)).transpose()?,
            value: self.code(value)?,
        })
    }
}

/// The exact value of a decimal literal.
fn number(literal: &str) -> Rational {
    if let Ok(small) = literal.parse::<i64>() {
        return small.into();
    }
    let (mantissa, exponent) = literal.split_once(['e', 'E']).unwrap_or((literal, "0"));
    let places = mantissa.split_once('.').map_or(0, |(_, fraction)| fraction.len());
    budget::require(Size::IntegerBits, 3 * mantissa.len() as u64);
    let integer = |text: &str| Integer::parse(text).expect("the lexer reads only digits");
    let digits = integer(&mantissa.replace(['.', '_'], ""));
    let exponent = integer(exponent) - Integer::from(places);
    let exponent = exponent.to_i64().unwrap_or(i64::MAX);
    if digits.is_zero() { Rational::ZERO } else { Rational::from(digits) * Rational::from(10).pow(exponent) }
}
