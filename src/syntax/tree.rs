//! The syntax tree. It keeps the order and the brackets of the text as typed.

/// A range of bytes in a source text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    start: u32,
    end: u32,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        let narrow = |offset| u32::try_from(offset).unwrap_or(u32::MAX);
        Self { start: narrow(start), end: narrow(end) }
    }

    pub fn start(self) -> usize {
        self.start as usize
    }

    pub fn end(self) -> usize {
        self.end as usize
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Self) -> Self {
        Self { start: self.start, end: last.end }
    }

    pub fn of(self, text: &str) -> &str {
        &text[self.start()..self.end()]
    }
}

/// A name or an operator, with its place.
#[derive(Clone, Debug)]
pub struct Name {
    pub text: Box<str>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct TopLevel {
    pub node: Node,
    /// A `;` follows it.
    pub silent: bool,
}

#[derive(Clone, Debug)]
pub struct Node {
    pub kind: Kind,
    pub span: Span,
    /// The levels of nesting in this node, which bound any recursion over it.
    pub(super) depth: u32,
}

/// Operands of one precedence, side by side, so that nothing recurses on their number.
#[derive(Clone, Debug)]
pub struct Chain<Joint> {
    pub first: Box<Node>,
    pub rest: Vec<(Joint, Node)>,
}

impl<Joint> Chain<Joint> {
    pub fn operands(&self) -> impl Iterator<Item = &Node> {
        std::iter::once(&*self.first).chain(self.rest.iter().map(|(_, node)| node))
    }
}

#[derive(Clone, Debug)]
pub enum Additive {
    Plus,
    Minus,
    Defined(Box<Name>),
}

#[derive(Clone, Debug)]
pub enum Multiplicative {
    Times,
    Over,
    /// A product with no sign, as in `2x`.
    Adjacent,
    Defined(Box<Name>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

/// A constant written as a sign, which no binding can hide.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Glyph {
    Pi,
    Infinity,
}

#[derive(Clone, Debug)]
pub enum Kind {
    /// The digits as typed, with any point, exponent and `_`.
    Number(Box<str>),
    Text(Box<str>),
    Boolean(bool),
    Name(Box<str>),
    Constant(Glyph),
    /// A pair of round brackets.
    Group(Box<Node>),
    List(Vec<Node>),
    Sum(Chain<Additive>),
    Product(Chain<Multiplicative>),
    Negate(Box<Node>),
    SquareRoot(Box<Node>),
    Power(Box<Node>, Box<Node>),
    Factorial(Box<Node>),
    /// A defined prefix operator, or a defined infix one that binds like `^`.
    Operator(Box<Name>, Vec<Node>),
    Call(Box<Name>, Vec<Node>),
    /// `name: value`, among the arguments of a call.
    Option(Box<Name>, Box<Node>),
    Index(Box<Node>, Vec<Node>),
    Range(Box<Node>, Box<Node>),
    Compare(Chain<Relation>),
    Not(Box<Node>),
    And(Vec<Node>),
    Or(Vec<Node>),
    /// A value, then the functions that it goes through.
    Pipe(Vec<Node>),
    Equation(Box<Node>, Box<Node>),
    Closure(Vec<Name>, Box<Node>),
    If(Box<Node>, Box<Node>, Option<Box<Node>>),
    Block(Vec<Node>),
    For(Box<Name>, Box<Node>, Box<Node>),
    While(Box<Node>, Box<Node>),
    Match(Box<Node>, Vec<Arm>),
    /// `name = value`.
    Bind(Box<Name>, Box<Node>),
    /// `[a, b] = value`.
    Unpack(Box<Pattern>, Box<Node>),
    Define(Box<Definition>),
    Rec(Vec<(Name, Node)>),
    Use(Box<str>),
}

/// `name(parameters) = body`, or the same for an operator.
#[derive(Clone, Debug)]
pub struct Definition {
    pub name: Name,
    pub parameters: Vec<Name>,
    pub body: Node,
}

#[derive(Clone, Debug)]
pub struct Arm {
    pub pattern: Pattern,
    pub guard: Option<Node>,
    pub body: Node,
}

#[derive(Clone, Debug)]
pub enum Pattern {
    Anything,
    Name(Name),
    Literal(Node),
    List {
        items: Vec<Pattern>,
        /// What follows `..`.
        rest: Option<Box<Pattern>>,
        depth: u32,
    },
}

impl Kind {
    /// Calls `visit` on each node directly inside this one, in the order of the text.
    pub fn for_each_child<'a>(&'a self, mut visit: impl FnMut(&'a Node)) {
        match self {
            Self::Number(_) | Self::Text(_) | Self::Boolean(_) | Self::Name(_) => {}
            Self::Constant(_) | Self::Use(_) => {}
            Self::Group(a) | Self::Negate(a) | Self::SquareRoot(a) | Self::Factorial(a) => visit(a),
            Self::Not(a) | Self::Option(_, a) | Self::Closure(_, a) => visit(a),
            Self::Bind(_, a) | Self::Unpack(_, a) => visit(a),
            Self::Power(a, b) | Self::Range(a, b) | Self::Equation(a, b) | Self::For(_, a, b) | Self::While(a, b) => {
                visit(a);
                visit(b);
            }
            Self::List(all)
            | Self::Operator(_, all)
            | Self::Call(_, all)
            | Self::And(all)
            | Self::Or(all)
            | Self::Pipe(all)
            | Self::Block(all) => all.iter().for_each(visit),
            Self::Sum(chain) => chain.operands().for_each(visit),
            Self::Product(chain) => chain.operands().for_each(visit),
            Self::Compare(chain) => chain.operands().for_each(visit),
            Self::Index(list, at) => std::iter::once(&**list).chain(at).for_each(visit),
            Self::If(condition, then, otherwise) => {
                [condition, then].into_iter().chain(otherwise).for_each(|node| visit(node));
            }
            Self::Match(subject, arms) => {
                visit(subject);
                arms.iter().flat_map(|arm| arm.guard.iter().chain([&arm.body])).for_each(visit);
            }
            Self::Define(definition) => visit(&definition.body),
            Self::Rec(all) => all.iter().for_each(|(_, node)| visit(node)),
        }
    }
}

impl Pattern {
    /// Calls `visit` on each name that the pattern binds.
    pub fn for_each_name<'a>(&'a self, visit: &mut impl FnMut(&'a Name)) {
        match self {
            Self::Anything | Self::Literal(_) => {}
            Self::Name(name) => visit(name),
            Self::List { items, rest, .. } => {
                for inner in items.iter().chain(rest.as_deref()) {
                    inner.for_each_name(visit);
                }
            }
        }
    }
}
