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
    Degrees(Box<Node>),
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
    /// A pattern, the items and the body.
    For(Box<Node>, Box<Node>, Box<Node>),
    While(Box<Node>, Box<Node>),
    Match(Box<Node>, Vec<Arm>),
    Return(Box<Node>),
    /// `..name` or `..`, at the end of a list in a pattern.
    Rest(Option<Box<Name>>),
    /// `name?`, in a pattern.
    Optional(Box<Name>),
    /// `name = value`.
    Bind(Box<Name>, Box<Node>),
    /// `[a, b] = value`.
    Unpack(Box<Node>, Box<Node>),
    Define(Box<Definition>),
    Rec(Vec<(Name, Node)>),
    Use(Box<str>),
}

/// `name(parameters) = body`, or the same for an operator.
#[derive(Clone, Debug)]
pub struct Definition {
    pub name: Name,
    pub parameters: Vec<Name>,
    /// The values of the last parameters, for a call that leaves them out.
    pub defaults: Vec<Node>,
    pub body: Node,
}

#[derive(Clone, Debug)]
pub struct Arm {
    pub pattern: Node,
    pub guard: Option<Node>,
    pub body: Node,
}

impl Kind {
    /// Calls `visit` on each node directly inside this one, in the order of the text.
    pub fn for_each_child<'a>(&'a self, mut visit: impl FnMut(&'a Node)) {
        match self {
            Self::Number(_) | Self::Text(_) | Self::Boolean(_) | Self::Name(_) => {}
            Self::Constant(_) | Self::Use(_) | Self::Rest(_) | Self::Optional(_) => {}
            Self::Group(a) | Self::Negate(a) | Self::SquareRoot(a) | Self::Factorial(a) => visit(a),
            Self::Not(a) | Self::Option(_, a) | Self::Closure(_, a) => visit(a),
            Self::Bind(_, a) | Self::Degrees(a) | Self::Return(a) => visit(a),
            Self::For(pattern, items, body) => [pattern, items, body].into_iter().for_each(|node| visit(node)),
            Self::Power(a, b) | Self::Range(a, b) | Self::Equation(a, b) | Self::Unpack(a, b) | Self::While(a, b) => {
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
                arms.iter()
                    .flat_map(|arm| [&arm.pattern].into_iter().chain(&arm.guard).chain([&arm.body]))
                    .for_each(visit);
            }
            Self::Define(definition) => definition.defaults.iter().chain([&definition.body]).for_each(visit),
            Self::Rec(all) => all.iter().for_each(|(_, node)| visit(node)),
        }
    }
}

impl Node {
    /// The node inside any round brackets.
    pub fn ungrouped(&self) -> &Self {
        if let Kind::Group(inner) = &self.kind { inner.ungrouped() } else { self }
    }

    pub fn as_name(&self) -> Option<&str> {
        if let Kind::Name(name) = &self.kind { Some(name) } else { None }
    }

    /// Calls `visit` on each name that this node, as a pattern, may bind.
    pub fn for_each_pattern_name<'a>(&'a self, visit: &mut dyn FnMut(&'a str)) {
        match &self.kind {
            Kind::Name(name) if &**name != "_" => visit(name),
            Kind::Rest(Some(name)) | Kind::Optional(name) if &*name.text != "_" => visit(&name.text),
            other => other.for_each_child(|child| child.for_each_pattern_name(visit)),
        }
    }

    /// The names that this statement itself gives a definition.
    pub fn defined_names(&self) -> Vec<Name> {
        match &self.kind {
            Kind::Bind(name, _) => vec![(**name).clone()],
            Kind::Define(definition) => vec![definition.name.clone()],
            Kind::Rec(all) => all.iter().map(|(name, _)| name.clone()).collect(),
            _ => Vec::new(),
        }
    }
}
