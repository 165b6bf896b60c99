//! Resolves names to slots while functions are being compiled.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::expr::{Expr, Symbol};
use crate::lang::Value;
use crate::lang::code::{Code, Op, Predefined, Prototype, Target};
use crate::lang::globals::{Globals, Slot};
use crate::lang::prelude::Definition;
use crate::lang::source::Source;
use crate::syntax;
use crate::syntax::tree::{Additive, Kind, Multiplicative, Name, Node, Span};

#[derive(Clone, Copy)]
enum Storage {
    Local(usize),
    Captured(usize),
    Itself,
}

#[derive(Clone, Copy)]
struct Variable {
    storage: Storage,
    in_cell: bool,
}

#[derive(Default)]
struct Function<'t> {
    /// For each name, the innermost meaning is the last.
    variables: FxHashMap<&'t str, Vec<Variable>>,
    needs_cell: FxHashSet<&'t str>,
    /// The names that exactly one statement binds.
    bound_once: FxHashSet<&'t str>,
    arity: usize,
    locals: Vec<Code>,
    cells: Vec<usize>,
    captures: Vec<Code>,
    globals: Vec<Slot>,
}

/// The functions being compiled. The outermost is a statement of the top level.
pub struct Scopes<'t> {
    globals: &'t mut Globals,
    source: &'t Rc<Source>,
    functions: Vec<Function<'t>>,
}

impl<'t> Scopes<'t> {
    pub fn new(globals: &'t mut Globals, source: &'t Rc<Source>) -> Self {
        Self { globals, source, functions: vec![Function::default()] }
    }

    /// Whether the program has given the name no meaning here.
    pub fn is_free(&self, name: &str) -> bool {
        let is_bound = |function: &Function| function.variables.get(name).is_some_and(|all| !all.is_empty());
        !self.globals.is_claimed(name) && !self.functions.iter().any(is_bound)
    }

    /// The predefined function of this name, unless the program has given the name another meaning.
    pub fn free_function(&self, name: &str) -> Option<Value> {
        self.globals.predefined_function(name).filter(|_| self.is_free(name))
    }

    pub fn at_top_level(&self) -> bool {
        self.functions.len() == 1
    }

    fn current(&mut self) -> &mut Function<'t> {
        self.functions.last_mut().expect("the top level is open")
    }

    /// Starts a function, which the enclosing one binds to `name`.
    pub fn open(&mut self, name: Option<&'t str>, parameters: &'t [Name], defaults: &'t [Node], body: &'t Node) {
        // A local function that named itself through a cell would never be freed.
        let itself = name.filter(|name| self.current().bound_once.contains(name));
        let mut survey = Survey::default();
        defaults.iter().chain([body]).for_each(|node| survey.walk(node));
        let mut function = Function { arity: parameters.len(), needs_cell: survey.needs_cell, ..Function::default() };
        function.bound_once.extend(survey.bindings.iter().filter(|(_, count)| **count == 1).map(|(name, _)| *name));
        self.functions.push(function);
        if let Some(name) = itself {
            self.introduce(name, Storage::Itself, false);
        }
        for (slot, parameter) in parameters.iter().enumerate() {
            survey.bindings.remove(&*parameter.text);
            self.introduce_local(&parameter.text, slot);
        }
        for name in survey.bindings.into_keys() {
            let outer = self.read(name, body.span);
            let slot = self.new_slot(outer);
            self.introduce_local(name, slot);
        }
    }

    pub fn close(&mut self, name: Option<&str>, parameters: &[Name], defaults: Vec<Code>, body: Code) -> Rc<Prototype> {
        let (required, optional) = parameters.split_at(parameters.len() - defaults.len());
        let mut written: Vec<Box<str>> = required.iter().map(|parameter| parameter.text.clone()).collect();
        let with_target = |(parameter, default): (&Name, Code)| {
            written.push(format!("{} = {}", parameter.text, default.span.of(&self.source.text)).into());
            (self.target(&parameter.text), default)
        };
        let defaults = optional.iter().zip(defaults).map(with_target).collect();
        let Function { locals, cells, captures, mut globals, .. } = self.functions.pop().expect("a function is open");
        globals.sort_unstable();
        globals.dedup();
        if let Some(outer) = self.functions.last_mut() {
            outer.globals.extend(&globals);
        }
        Rc::new(Prototype {
            name: name.map(Box::from),
            parameters: written,
            defaults,
            locals,
            cells,
            captures,
            globals,
            body,
            source: self.source.clone(),
        })
    }

    fn new_slot(&mut self, first_value: Code) -> usize {
        let function = self.current();
        function.locals.push(first_value);
        function.arity + function.locals.len() - 1
    }

    fn introduce(&mut self, name: &'t str, storage: Storage, in_cell: bool) {
        self.current().variables.entry(name).or_default().push(Variable { storage, in_cell });
    }

    fn introduce_local(&mut self, name: &'t str, slot: usize) {
        let in_cell = self.current().needs_cell.contains(name);
        if in_cell {
            self.current().cells.push(slot);
        }
        self.introduce(name, Storage::Local(slot), in_cell);
    }

    /// Gives a slot to the variable of a loop or of a pattern, until [`Self::forget`].
    pub fn declare(&mut self, name: &'t str) -> usize {
        let slot = self.new_slot(Code { op: Op::Constant(Value::Nothing), span: Span::default() });
        self.introduce(name, Storage::Local(slot), false);
        slot
    }

    pub fn forget(&mut self, name: &str) {
        self.current().variables.get_mut(name).and_then(Vec::pop);
    }

    /// A predefined function takes its name from no script: until it is called, that is a symbol.
    pub fn read(&mut self, name: &'t str, span: Span) -> Code {
        let mut code = self.read_callee(name, span);
        if let Op::Global(slot) = &code.op
            && !self.source.is_prelude()
            && let Some(function) = self.globals.predefined_function(name)
            && syntax::is_name(name)
        {
            let (slot, function, symbol) = (*slot, function, Expr::from(Symbol::new(name)).into());
            code.op = Op::Predefined(Box::new(Predefined { slot, function, symbol }));
        }
        code
    }

    pub fn read_callee(&mut self, name: &'t str, span: Span) -> Code {
        let op = match self.find(self.functions.len() - 1, name, span) {
            Some(Variable { storage, in_cell: true }) => Op::Shared(Box::new(Code { op: storage.op(), span })),
            Some(variable) => variable.storage.op(),
            None if self.source.is_prelude() && !(self.at_top_level() && self.globals.is_claimed(name)) => {
                match (self.globals.prelude().builtin(name), Definition::named(name)) {
                    (Some(builtin), _) => Op::Constant(builtin.clone()),
                    (None, Some(definition)) => Op::Prelude(definition),
                    (None, None) => Op::Constant(Expr::from(Symbol::new(name)).into()),
                }
            }
            None => {
                let slot = self.globals.slot(name);
                if !self.at_top_level() {
                    self.current().globals.push(slot);
                }
                Op::Global(slot)
            }
        };
        Code { op, span }
    }

    pub fn target(&mut self, name: &str) -> Target {
        match self.current().variables.get(name).and_then(|all| all.last()) {
            Some(&Variable { storage: Storage::Local(slot), in_cell }) => {
                if in_cell {
                    Target::Shared(slot)
                } else {
                    Target::Local(slot)
                }
            }
            _ => Target::Global(self.globals.claim(name)),
        }
    }

    /// The variable as the function at `level` sees it, captured from further out if need be.
    fn find(&mut self, level: usize, name: &'t str, span: Span) -> Option<Variable> {
        if let Some(variable) = self.functions[level].variables.get(name).and_then(|all| all.last()) {
            return Some(*variable);
        }
        let outer = self.find(level.checked_sub(1)?, name, span)?;
        let function = &mut self.functions[level];
        let variable = Variable { storage: Storage::Captured(function.captures.len()), ..outer };
        function.captures.push(Code { op: outer.storage.op(), span });
        function.variables.insert(name, vec![variable]);
        Some(variable)
    }
}

impl Storage {
    fn op(self) -> Op {
        match self {
            Self::Local(slot) => Op::Local(slot),
            Self::Captured(index) => Op::Captured(index),
            Self::Itself => Op::Itself,
        }
    }
}

/// What a function's body binds. A closure captures values, unless a later statement binds the
/// name again: then the two share a cell.
#[derive(Default)]
struct Survey<'t> {
    bindings: FxHashMap<&'t str, usize>,
    in_closures: FxHashSet<&'t str>,
    needs_cell: FxHashSet<&'t str>,
}

impl<'t> Survey<'t> {
    fn walk(&mut self, node: &'t Node) {
        match &node.kind {
            Kind::Closure(_, body) => self.enclose(body),
            Kind::Define(definition) => {
                self.bind(&definition.name.text);
                node.kind.for_each_child(|part| self.enclose(part));
            }
            Kind::Bind(name, value) if matches!(value.kind, Kind::Closure(..)) => {
                self.bind(&name.text);
                self.walk(value);
            }
            Kind::Bind(name, value) => {
                self.walk(value);
                self.bind(&name.text);
            }
            Kind::Unpack(pattern, value) => {
                self.walk(value);
                pattern.for_each_pattern_name(&mut |name| self.bind(name));
            }
            Kind::Rec(all) => {
                all.iter().for_each(|(name, _)| self.bind(&name.text));
                all.iter().for_each(|(_, value)| self.walk(value));
            }
            other => other.for_each_child(|child| self.walk(child)),
        }
    }

    fn enclose(&mut self, body: &'t Node) {
        for_each_mention(body, &mut |name| {
            self.in_closures.insert(name);
        });
    }

    fn bind(&mut self, name: &'t str) {
        *self.bindings.entry(name).or_default() += 1;
        if self.in_closures.contains(name) {
            self.needs_cell.insert(name);
        }
    }
}

/// Calls `visit` on every name that `node` reads.
pub fn for_each_mention<'t>(node: &'t Node, visit: &mut dyn FnMut(&'t str)) {
    match &node.kind {
        Kind::Name(name) => visit(name),
        Kind::Call(name, _) | Kind::Operator(name, _) => visit(&name.text),
        Kind::Sum(chain) => {
            for (joint, _) in &chain.rest {
                if let Additive::Defined(name) = joint {
                    visit(&name.text);
                }
            }
        }
        Kind::Product(chain) => {
            for (joint, _) in &chain.rest {
                if let Multiplicative::Defined(name) = joint {
                    visit(&name.text);
                }
            }
        }
        _ => {}
    }
    node.kind.for_each_child(|child| for_each_mention(child, visit));
}
