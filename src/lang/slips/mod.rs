//! Notes on what is valid but seldom meant: `ax^2`, `sinx`, `i^2`, `E^x`, `Pi`, `sin*x`, `(-8)^(1/3)`.
//!
//! A name that the script binds, or gives to a call as its variable, gets none.

mod spelling;

use rustc_hash::FxHashSet;

use super::globals::Globals;
use super::{Value, advice};
use crate::budget;
use crate::expr::Expr;
use crate::syntax::tree::{Kind, Multiplicative, Node};

const FOREIGN_CONSTANTS: &[(&str, &[&str])] = &[
    ("pi", &["Pi", "PI"]),
    ("oo", &["inf", "Inf", "infinity", "Infinity"]),
    ("true", &["True"]),
    ("false", &["False"]),
];

/// How one statement uses its names.
struct Survey<'t> {
    globals: &'t Globals,
    /// In the order of their first uses.
    names: Vec<&'t str>,
    seen: FxHashSet<&'t str>,
    /// Those that it binds, assumes something of, or gives to a call as a variable.
    declared: FxHashSet<&'t str>,
    /// The variables of calls such as `diff`, and the parameters of functions.
    variables: FxHashSet<&'t str>,
    /// The symbols of a call's formula, with the call's variable, where the formula lacks that.
    beside_absent_variable: Vec<(String, &'t str)>,
    /// Those that are raised to a number, and those that are raised to anything else.
    polynomial_bases: FxHashSet<&'t str>,
    exponential_bases: FxHashSet<&'t str>,
    /// Those in an exponent of `e`, and those that are the argument of a logarithm.
    in_exponentials: FxHashSet<&'t str>,
    in_logarithms: FxHashSet<&'t str>,
    operands: FxHashSet<&'t str>,
    has_odd_root_of_negative: bool,
}

pub fn notes(statement: &Node, globals: &Globals) -> Vec<String> {
    let mut survey = Survey::new(globals);
    survey.walk(statement);
    let mut notes: Vec<String> = Vec::new();
    for (name, variable) in survey.beside_absent_variable.iter().filter(|(name, _)| survey.is_free(name)) {
        let reading = spelling::reading(name, &|letter| letter == *variable || name.len() == 2, false);
        notes.extend(reading.filter(|_| name.contains(variable)).map(|reading| one_symbol(name, &reading)));
    }
    let free = survey.names.iter().filter(|name| survey.is_free(name));
    let others: Vec<String> = free.filter_map(|name| survey.note(name)).filter(|note| !notes.contains(note)).collect();
    let root = "an odd root of a negative number is complex here, as the principal one; cbrt(-8) is the real cube root";
    notes.into_iter().chain(others).chain(survey.has_odd_root_of_negative.then(|| root.to_owned())).collect()
}

fn one_symbol(name: &str, reading: &str) -> String {
    format!("`{name}` is one symbol: did you mean {reading}?")
}

impl<'t> Survey<'t> {
    fn new(globals: &'t Globals) -> Self {
        let (names, seen, declared, variables, beside_absent_variable) = Default::default();
        let [polynomial_bases, exponential_bases, in_exponentials, in_logarithms, operands] = Default::default();
        Self {
            globals,
            names,
            seen,
            declared,
            variables,
            beside_absent_variable,
            polynomial_bases,
            exponential_bases,
            in_exponentials,
            in_logarithms,
            operands,
            has_odd_root_of_negative: false,
        }
    }

    fn is_free(&self, name: &str) -> bool {
        !self.declared.contains(name) && !self.globals.is_claimed(name)
    }

    fn note(&self, name: &str) -> Option<String> {
        let constant = |own: &str| format!("`{name}` is a symbol like any other; the constant is written {own}");
        let is_alone = || self.names.iter().all(|other| *other == name || self.globals.has_value(other));
        match name {
            _ if let Some((own, _)) = FOREIGN_CONSTANTS.iter().find(|(_, all)| all.contains(&name)) => {
                Some(constant(own))
            }
            "i" if self.polynomial_bases.contains(name) || self.in_exponentials.contains(name) => Some(constant("I")),
            "i" if self.operands.contains(name) && is_alone() && !self.globals.is_mentioned(name) => {
                Some(constant("I"))
            }
            "E" if self.exponential_bases.contains(name) || self.in_logarithms.contains(name) => Some(constant("e")),
            _ if self.operands.contains(name) && advice::is_elementary_function(name) => {
                Some(format!("`{name}` is a symbol here; a call needs its brackets, as in {name}(x)"))
            }
            _ if self.globals.is_mentioned(name) || self.globals.is_predefined(name) => None,
            _ => self.reading(name).map(|reading| one_symbol(name, &reading)),
        }
    }

    /// The product or the call that a new name may stand for.
    fn reading(&self, name: &str) -> Option<String> {
        let is_known = |letter: &str| {
            self.seen.contains(letter) || self.declared.contains(letter) || self.globals.is_mentioned(letter)
        };
        let is_exponential = self.exponential_bases.contains(name);
        spelling::reading(name, &is_known, is_exponential).or_else(|| {
            let (first, last) = name.split_at_checked(1).filter(|(first, last)| last.len() == 1 && *first != "d")?;
            // `vx` and `vy` are components.
            let has_sibling =
                ["x", "y", "z"].iter().any(|own| *own != last && self.seen.contains(&*format!("{first}{own}")));
            let is_term =
                last == "x" && "abck".contains(first) && (is_known(last) || self.polynomial_bases.contains(name));
            let has_variable = self.variables.contains(first) || self.variables.contains(last);
            let is_suspect = !has_sibling && (is_term || (has_variable && (first == "x" || "xyz".contains(last))));
            spelling::reading(name, &|_| is_suspect, is_exponential)
        })
    }

    fn declare(&mut self, node: &'t Node) {
        node.for_each_pattern_name(&mut |name| self.declared.extend([name]));
    }

    fn walk(&mut self, node: &'t Node) {
        budget::tick();
        self.declared.extend(match &node.kind {
            Kind::Bind(name, _) => vec![&*name.text],
            Kind::Rec(all) => all.iter().map(|(name, _)| &*name.text).collect(),
            Kind::Closure(parameters, _) => parameters.iter().map(|name| &*name.text).collect(),
            Kind::Define(own) => own.parameters.iter().chain([&own.name]).map(|name| &*name.text).collect(),
            _ => Vec::new(),
        });
        match &node.kind {
            Kind::Name(name) if self.seen.insert(name) => self.names.push(name),
            Kind::Define(definition) => self.variables.extend(definition.parameters.iter().map(|name| &*name.text)),
            Kind::For(pattern, ..) | Kind::Unpack(pattern, _) => self.declare(pattern),
            Kind::Match(_, arms) => arms.iter().for_each(|arm| self.declare(&arm.pattern)),
            Kind::Sum(chain) => self.operands.extend(chain.operands().filter_map(Node::as_name)),
            Kind::Product(chain) => self.operands.extend(chain.operands().filter_map(Node::as_name)),
            Kind::Power(base, exponent) => self.power(base.ungrouped(), exponent.ungrouped()),
            Kind::Call(name, arguments) => self.call(&name.text, arguments),
            _ => {}
        }
        node.kind.for_each_child(|child| self.walk(child));
    }

    fn power(&mut self, base: &'t Node, exponent: &'t Node) {
        let is_number = |node: &Node| matches!(node.kind, Kind::Number(_));
        let is_odd =
            |node: &Node| matches!(&node.kind, Kind::Number(n) if n.parse().is_ok_and(|n: u64| n > 1 && n % 2 == 1));
        match (&base.kind, &exponent.kind) {
            (Kind::Name(name), Kind::Number(_)) => self.polynomial_bases.extend([&**name]),
            (Kind::Name(name), _) => {
                self.exponential_bases.insert(name);
                if matches!(&**name, "e" | "E") {
                    exponent.for_each_pattern_name(&mut |name| self.in_exponentials.extend([name]));
                }
            }
            (Kind::Negate(size), Kind::Product(fraction)) if is_number(size) && is_number(&fraction.first) => {
                self.has_odd_root_of_negative |= matches!(&fraction.rest[..], [(Multiplicative::Over, n)] if is_odd(n));
            }
            _ => {}
        }
    }

    fn call(&mut self, function: &str, arguments: &'t [Node]) {
        let builtin = match self.globals.prelude().builtin(function) {
            Some(Value::Builtin(builtin)) if self.is_free(function) => *builtin,
            _ => return self.declared.extend(arguments.iter().skip(1).filter_map(Node::as_name)),
        };
        match (builtin.name(), arguments) {
            ("exp", [u]) => u.for_each_pattern_name(&mut |name| self.in_exponentials.extend([name])),
            ("log", [u]) => self.in_logarithms.extend(u.as_name()),
            ("assume" | "clear" | "help", all) => all.iter().for_each(|argument| self.declare(argument)),
            ("subs", [_, equations @ ..]) => equations.iter().for_each(|equation| self.declare_left_sides(equation)),
            _ => {}
        }
        let Some((formulas, [variables, others @ ..])) =
            builtin.variable_position().and_then(|at| arguments.split_at_checked(at))
        else {
            return;
        };
        let variables = if let Kind::List(all) = &variables.kind { all } else { std::slice::from_ref(variables) };
        self.declared.extend(variables.iter().chain(others).filter_map(Node::as_name));
        let mut symbols: Vec<String> = Vec::new();
        formulas
            .iter()
            .for_each(|formula| formula.for_each_pattern_name(&mut |name| symbols.extend(self.symbols_of(name))));
        symbols.sort();
        symbols.dedup();
        for variable in variables.iter().filter_map(Node::as_name) {
            self.variables.insert(variable);
            if !symbols.iter().any(|symbol| symbol == variable) && !self.globals.is_claimed(variable) {
                self.beside_absent_variable.extend(symbols.iter().map(|symbol| (symbol.clone(), variable)));
            }
        }
    }

    fn declare_left_sides(&mut self, node: &'t Node) {
        match &node.kind {
            Kind::Equation(left, _) => self.declared.extend(left.as_name()),
            Kind::List(all) => all.iter().for_each(|item| self.declare_left_sides(item)),
            _ => {}
        }
    }

    /// Those of the formula that the name is bound to, or else the name.
    fn symbols_of(&self, name: &str) -> Vec<String> {
        match self.globals.own_value(name).and_then(Value::as_formula).as_ref().map(Expr::symbols) {
            Some(symbols) => symbols.iter().map(ToString::to_string).collect(),
            None => vec![name.to_owned()],
        }
    }
}
