//! What the grammar's actions call: nodes of bounded depth, and definitions out of equations.

use lalrpop_util::ParseError;

use super::SyntaxError;
use super::token::Token;
use super::tree::{Additive, Chain, Definition, Kind, Multiplicative, Name, Node, Span};
use crate::budget::Size;

type Built<T> = Result<T, SyntaxError>;

/// Round brackets, before it is known whether they group or list parameters.
pub struct Brackets {
    pub span: Span,
    pub items: Vec<Node>,
}

pub fn node<'s>(start: usize, end: usize, kind: Kind) -> Result<Node, ParseError<usize, Token<'s>, SyntaxError>> {
    Ok(nested(Span::new(start, end), kind)?)
}

fn nested(span: Span, kind: Kind) -> Built<Node> {
    let mut inner = 0;
    kind.for_each_child(|child| inner = inner.max(child.depth));
    // Sums and products nest only through something else, which is counted.
    let counts = !matches!(kind, Kind::Sum(_) | Kind::Product(_));
    let depth = within_limit(inner + u32::from(counts), span)?;
    Ok(Node { kind, span, depth })
}

fn within_limit(depth: u32, span: Span) -> Built<u32> {
    if u64::from(depth) > Size::Nesting.limit() {
        return Err(SyntaxError { error: Size::Nesting.refusal(), span, incomplete: false });
    }
    Ok(depth)
}

pub fn group(Brackets { span, items }: Brackets) -> Built<Node> {
    match <[Node; 1]>::try_from(items) {
        Ok([inner]) => nested(span, Kind::Group(Box::new(inner))),
        Err(items) if items.is_empty() => Err(SyntaxError::new(span, "the brackets are empty")),
        Err(_) => Err(SyntaxError::new(
            span,
            "a comma cannot stand in round brackets here: write a list as [a, b], and a decimal as 1.5",
        )),
    }
}

pub fn superscript(start: usize, end: usize, raised: &str) -> Built<Node> {
    let span = Span::new(start, end);
    let lower = |c| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().zip('0'..='9').find(|(up, _)| *up == c);
    let digits: String = raised.chars().filter_map(lower).map(|(_, digit)| digit).collect();
    let number = nested(span, Kind::Number(digits.into()))?;
    if raised.starts_with('⁻') { nested(span, Kind::Negate(Box::new(number))) } else { Ok(number) }
}

pub fn closure(heads: Vec<Node>, body: Node) -> Built<Kind> {
    let (parameters, body) = parameters(heads, body)?;
    Ok(Kind::Closure(parameters, Box::new(body)))
}

/// A parameter that is a list of names is named as it is written, and the body starts by unpacking it.
fn parameters(nodes: Vec<Node>, body: Node) -> Built<(Vec<Name>, Node)> {
    let (mut names, mut statements, mut seen) = (Vec::new(), Vec::new(), rustc_hash::FxHashSet::default());
    for node in nodes {
        let span = node.span;
        let text: Box<str> = written_parameter(&node, &mut seen)?.into();
        if let Kind::List(_) = node.kind {
            let argument = nested(span, Kind::Name(text.clone()))?;
            statements.push(nested(span, Kind::Unpack(Box::new(node), Box::new(argument)))?);
        }
        names.push(Name { text, span });
    }
    if statements.is_empty() {
        return Ok((names, body));
    }
    let span = body.span;
    statements.push(body);
    Ok((names, nested(span, Kind::Block(statements))?))
}

fn written_parameter(node: &Node, seen: &mut rustc_hash::FxHashSet<Box<str>>) -> Built<String> {
    let mut once = |text: &str| match text == "_" || seen.insert(text.into()) {
        true => Ok(text.to_owned()),
        false => Err(SyntaxError::new(node.span, format!("the parameter `{text}` appears twice"))),
    };
    match &node.kind {
        Kind::Name(text) => once(text),
        Kind::Rest(name) => Ok(format!("..{}", once(name.as_ref().map_or("_", |name| &name.text))?)),
        Kind::List(items) => {
            let items = items.iter().map(|item| written_parameter(item, seen)).collect::<Built<Vec<_>>>()?;
            Ok(format!("[{}]", items.join(", ")))
        }
        _ => Err(SyntaxError::new(
            node.span,
            "a parameter must be a name, or a list of names: tell cases apart with `if` or `match`",
        )),
    }
}

/// Reads `a = b` as a definition where it is a statement, or a branch of one.
pub fn statement(Node { kind, span, depth }: Node) -> Built<Node> {
    let branch = |node: Box<Node>| statement(*node).map(Box::new);
    let kind = match kind {
        Kind::Equation(target, value) => return definition(*target, *value),
        Kind::If(condition, then, otherwise) => Kind::If(condition, branch(then)?, otherwise.map(branch).transpose()?),
        Kind::Match(subject, arms) => {
            let arms = arms.into_iter().map(|mut arm| {
                arm.body = statement(arm.body)?;
                Ok(arm)
            });
            Kind::Match(subject, arms.collect::<Built<_>>()?)
        }
        other => other,
    };
    Ok(Node { kind, span, depth })
}

pub fn definition(target: Node, value: Node) -> Built<Node> {
    let span = target.span.to(value.span);
    let undefinable = undefinable(target.span);
    let (name, operands) = match target.kind {
        Kind::Name(text) => {
            let name = Box::new(Name { text, span: target.span });
            return nested(span, Kind::Bind(name, Box::new(value)));
        }
        Kind::List(_) => {
            require_names(&target)?;
            return nested(span, Kind::Unpack(Box::new(target), Box::new(value)));
        }
        Kind::Call(name, operands) | Kind::Operator(name, operands) => (name, operands),
        Kind::Sum(chain) => match only_link(chain) {
            Some((Additive::Defined(name), operands)) => (name, operands),
            _ => return Err(undefinable),
        },
        Kind::Product(chain) => match only_link(chain) {
            Some((Multiplicative::Defined(name), operands)) => (name, operands),
            _ => return Err(undefinable),
        },
        Kind::Index(..) => {
            return Err(SyntaxError::new(
                target.span,
                "nothing is changed in place: put(d, key, v) makes a new dictionary or list, and a function is defined as f(x) = ...",
            ));
        }
        _ => return Err(undefinable),
    };
    let (names, defaults) = with_defaults_apart(operands)?;
    let (parameters, body) = parameters(names, value)?;
    let definition = Definition { name: *name, parameters, defaults, body };
    nested(span, Kind::Define(Box::new(definition)))
}

fn with_defaults_apart(operands: Vec<Node>) -> Built<(Vec<Node>, Vec<Node>)> {
    let (mut names, mut defaults) = (Vec::new(), Vec::new());
    for operand in operands {
        match operand.kind {
            Kind::Equation(name, default) => {
                names.push(*name);
                defaults.push(*default);
            }
            _ if defaults.is_empty() => names.push(operand),
            _ => return Err(SyntaxError::new(operand.span, "the parameters that have a default must come last")),
        }
    }
    Ok((names, defaults))
}

fn undefinable(span: Span) -> SyntaxError {
    SyntaxError::new(
        span,
        "only a name or a function can be defined with `=`: compare with `==`, or solve with solve(a = b, x)",
    )
}

fn only_link<Joint>(Chain { first, rest }: Chain<Joint>) -> Option<(Joint, Vec<Node>)> {
    let [(joint, second)] = <[_; 1]>::try_from(rest).ok()?;
    Some((joint, vec![*first, second]))
}

fn require_names(target: &Node) -> Built<()> {
    match &target.kind {
        Kind::Name(_) | Kind::Rest(_) => Ok(()),
        Kind::List(items) => items.iter().try_for_each(require_names),
        _ => Err(undefinable(target.span)),
    }
}
