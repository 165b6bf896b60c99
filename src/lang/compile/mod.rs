//! From a syntax tree to code.

mod control;
mod patterns;
mod scope;

use std::rc::Rc;

use control::Fate;
use patterns::Names;
use scope::{Scopes, for_each_mention};

use super::code::{Binary, CallSite, Code, Joint, Link, Op, Prototype, Recursive, Unary};
use super::failure::{Failure, Outcome};
use super::globals::Globals;
use super::source::Source;
use super::{advice, slips};
use crate::budget::{self, Size};
use crate::error::ErrorKind;
use crate::expr::Expr;
use crate::number::{Integer, Rational};
use crate::syntax::tree::{self, Additive, Chain, Glyph, Kind, Multiplicative, Name, Node, Span};

/// A statement of the top level as a function of no arguments, and notes on how it was read.
pub fn compile(statement: &Node, source: &Rc<Source>, globals: &mut Globals) -> Outcome<(Rc<Prototype>, Vec<String>)> {
    let notes = if source.is_prelude() { Vec::new() } else { slips::notes(statement, globals) };
    let mut compiler = Compiler { scopes: Scopes::new(globals, source), source, notes, loops: 0, power_call: None };
    let body = compiler.code(statement)?;
    Ok((compiler.scopes.close(None, &[], Vec::new(), body), compiler.notes))
}

struct Compiler<'t> {
    scopes: Scopes<'t>,
    source: &'t Rc<Source>,
    notes: Vec<String>,
    /// The loops that are open in the innermost function.
    loops: usize,
    /// In `sin^2(x)`: the node `sin^2`, and the argument that follows it.
    power_call: Option<(&'t Node, &'t Node)>,
}

impl<'t> Compiler<'t> {
    fn code(&mut self, node: &'t Node) -> Outcome<Code> {
        self.statement(node, Fate::Used)
    }

    fn expression(&mut self, node: &'t Node) -> Outcome<Code> {
        budget::tick();
        let span = node.span;
        let op = match &node.kind {
            Kind::Number(digits) => Op::Constant(number(digits).into()),
            Kind::Text(text) => Op::Constant(text.to_string().into()),
            Kind::Boolean(truth) => Op::Constant((*truth).into()),
            Kind::Constant(Glyph::Pi) => Op::Constant(Expr::pi().into()),
            Kind::Constant(Glyph::Infinity) => Op::Constant(Expr::infinity().into()),
            Kind::Name(name) => self.scopes.read(name, span).op,
            Kind::Group(inner) => return self.code(inner),
            Kind::List(items) => Op::List(self.all(items)?.into()),
            Kind::Sum(chain) => self.sum(chain)?,
            Kind::Product(chain) => self.product(chain)?,
            Kind::Negate(a) => Op::Unary(Unary::Negate, self.boxed(a)?),
            Kind::SquareRoot(a) => Op::Unary(Unary::SquareRoot, self.boxed(a)?),
            Kind::Factorial(a) => Op::Unary(Unary::Factorial, self.boxed(a)?),
            Kind::Degrees(a) => {
                let degree = Code { op: Op::Constant((Expr::pi() / 180).into()), span };
                Op::Binary(Binary::Multiply, Box::new([self.code(a)?, degree]))
            }
            Kind::Power(function, exponent)
                if let Some((_, argument)) = self.power_call.take_if(|(power, _)| std::ptr::eq(*power, node)) =>
            {
                self.power_of_call(function, exponent, argument)?
            }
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
            Kind::Closure(parameters, body) => self.function(None, parameters, &[], body)?,
            Kind::Block(_) | Kind::If(..) | Kind::For(..) | Kind::While(..) | Kind::Match(..) | Kind::Return(_) => {
                return self.code(node);
            }
            Kind::Rest(_) => return Err(self.refuse("this belongs in a pattern; `append` joins lists", span)),
            Kind::Optional(_) => return Err(self.refuse("`?` belongs in a pattern; help(name) describes a name", span)),
            Kind::Bind(name, value) => {
                let op = match &value.kind {
                    Kind::Closure(parameters, body) => self.function(Some(&name.text), parameters, &[], body)?,
                    _ => self.code(value)?.op,
                };
                self.bind(name, Code { op, span: value.span })
            }
            Kind::Define(definition) => {
                let tree::Definition { name, parameters, defaults, body } = &**definition;
                let op = self.function(Some(&name.text), parameters, defaults, body)?;
                self.bind(name, Code { op, span })
            }
            Kind::Unpack(pattern, value) => {
                Op::Unpack(Box::new((self.pattern(pattern, Names::Lasting)?.pattern, self.code(value)?)))
            }
            Kind::Rec(all) => {
                let definitions = all.iter().map(|(name, value)| self.recursive(name, value, all));
                Op::Rec(definitions.collect::<Outcome<_>>()?)
            }
            Kind::Use(path) if self.scopes.at_top_level() => Op::Use(path.clone()),
            Kind::Use(_) => return Err(self.refuse("`use` cannot stand in a function", span)),
        };
        Ok(Code { op, span })
    }

    fn note(&mut self, note: String) {
        self.notes.extend((!self.notes.contains(&note)).then_some(note));
    }

    /// The power of an elementary function that `node` ends in, as `-sin^2` does.
    fn last_power_of_function(&self, node: &'t Node) -> Option<&'t Node> {
        let is_function = |name: &str| advice::is_elementary_function(name) && self.scopes.is_free(name);
        match &node.kind {
            Kind::Power(base, _) if base.as_name().is_some_and(is_function) => Some(node),
            Kind::Power(_, last) | Kind::Negate(last) | Kind::SquareRoot(last) => self.last_power_of_function(last),
            _ => None,
        }
    }

    /// `sin^2(x)` is `sin(x)^2`.
    fn power_of_call(&mut self, function: &'t Node, exponent: &'t Node, argument: &'t Node) -> Outcome<Op> {
        let [name, power, brackets] = [function, exponent, argument].map(|node| node.span.of(&self.source.text));
        let span = function.span.to(argument.span);
        let refusal = match &exponent.ungrouped().kind {
            Kind::Negate(one) if matches!(&one.kind, Kind::Number(digits) if &**digits == "1") => {
                let inverse = advice::inverse_function(name).map(|inverse| format!("{inverse}{brackets} or "));
                Some(format!("this has two readings: write {}1/{name}{brackets}", inverse.unwrap_or_default()))
            }
            _ if !matches!(argument.kind, Kind::Group(_)) => {
                Some(format!("`{name}` needs its brackets first, as in {name}(x)^{power}"))
            }
            _ => None,
        };
        if let Some(message) = refusal {
            return Err(Failure::wrong_type(message).at(self.source, span));
        }
        let callee = self.scopes.read_callee(name, function.span);
        let site = CallSite { callee, arguments: vec![self.code(argument)?], options: Vec::new() };
        Ok(Op::Binary(Binary::Power, Box::new([Code { op: Op::Call(Box::new(site)), span }, self.code(exponent)?])))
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

    fn sum(&mut self, chain: &'t Chain<Additive>) -> Outcome<Op> {
        let mut links = vec![Link { joint: Joint::Direct, operand: self.code(&chain.first)? }];
        for (sign, node) in &chain.rest {
            let joint = match sign {
                Additive::Plus => Joint::Direct,
                Additive::Minus => Joint::Inverse,
                Additive::Defined(name) => self.defined(name),
            };
            links.push(Link { joint, operand: self.code(node)? });
        }
        Ok(joined(links, [Binary::Add, Binary::Subtract], Op::Sum))
    }

    fn product(&mut self, chain: &'t Chain<Multiplicative>) -> Outcome<Op> {
        use Multiplicative::{Adjacent, Defined, Over, Times};
        let rest = chain.rest.iter().map(|(sign, node)| (sign, node));
        let mut factors = std::iter::once((&Times, &*chain.first)).chain(rest).peekable();
        let (mut links, mut has_warned) = (Vec::new(), false);
        while let Some((sign, node)) = factors.next() {
            let power_call = self.last_power_of_function(node).and_then(|power| {
                factors.next_if(|(sign, _)| matches!(sign, Adjacent)).map(|(_, argument)| (power, argument))
            });
            let span = node.span.to(power_call.map_or(node.span, |(_, argument)| argument.span));
            if let (Over, Some((Adjacent, factor)), false) = (sign, factors.peek(), has_warned) {
                let [b, c] = [span, factor.span].map(|span| span.of(&self.source.text));
                self.note(format!(
                    "`/{b}{c}` divides by {b} and then multiplies by {c}; write `/({b}*{c})` to divide by both"
                ));
                has_warned = true;
            }
            let joint = match sign {
                Times | Adjacent => Joint::Direct,
                Over => Joint::Inverse,
                Defined(name) => self.defined(name),
            };
            let outer = std::mem::replace(&mut self.power_call, power_call);
            links.push(Link { joint, operand: self.code(node)? });
            self.power_call = outer;
        }
        Ok(joined(links, [Binary::Multiply, Binary::Divide], Op::Product))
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

    fn function(
        &mut self,
        name: Option<&'t str>,
        parameters: &'t [Name],
        defaults: &'t [Node],
        body: &'t Node,
    ) -> Outcome<Op> {
        self.scopes.open(name, parameters, defaults, body);
        let outer_loops = std::mem::take(&mut self.loops);
        let (defaults, body) = (self.all(defaults)?, self.statement(body, Fate::Returned)?);
        self.loops = outer_loops;
        Ok(Op::Closure(self.scopes.close(name, parameters, defaults, body)))
    }

    fn bind(&mut self, name: &Name, value: Code) -> Op {
        Op::Bind(Box::new((self.scopes.target(&name.text), value)))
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

/// Two operands need no list.
fn joined(links: Vec<Link>, [direct, inverse]: [Binary; 2], chain: fn(Box<[Link]>) -> Op) -> Op {
    match <[Link; 2]>::try_from(links) {
        Ok([a, Link { joint: Joint::Direct, operand }]) => Op::Binary(direct, Box::new([a.operand, operand])),
        Ok([a, Link { joint: Joint::Inverse, operand }]) => Op::Binary(inverse, Box::new([a.operand, operand])),
        Ok(pair) => chain(pair.into()),
        Err(links) => chain(links.into()),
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
