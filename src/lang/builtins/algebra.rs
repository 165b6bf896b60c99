//! Equations, assumptions and simplification.

use super::{Builtin, Form, MANY, equations};
use crate::algebra::{apart, simplify};
use crate::expr::{Assumptions, Expr, Fact, Symbol};
use crate::lang::code::{Code, Op};
use crate::lang::failure::{Failure, Outcome};
use crate::lang::{Event, Value, compare};
use crate::syntax::tree::Relation;

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("simplify(f)", 1..=1, |call| call.map_formulas(|f| f.require_no_hidden_pole().map(|()| simplify(f))))
        .about(
            "The smallest form of f found by rational, radical, exponential, logarithmic and trigonometric identities.",
        )
        .example("simplify((1 - cos(x)^2)/sin(x))", "sin(x)"),
    Builtin::new("apart(f[, x])", 1..=2, |call| {
        let x = call.symbol(1)?;
        call.map_formulas(|f| apart(f, &x))
    })
    .variable(1, &[1])
    .about("The partial fractions of a rational function of x.")
    .example("apart(1/(x^2 + x), x)", "1/x - 1/(x + 1)"),
    Builtin::form("solve(equation[, x])", 1..=2, equations::solve).variable(1, &[])
        .about(
            "All the solutions: the complex ones of a rational equation, and the real ones of any other. With a list \
             of equations and a list of unknowns, the solutions of the system.",
        )
        .example("solve(x^2 = x + 6, x)", "[-2, 3]"),
    Builtin::new("rootof(p[, t], k)", 2..=3, |call| {
        Value::formula(Expr::root_of(&call.formula(0)?, &call.symbol(1)?, &call.formula(2)?))
    })
    .variable(1, &[2])
    .about("Root number k of the polynomial p in t: the real ones rising, then the others by real and imaginary part.")
    .example("approx(rootof(t^3 - t - 1, t, 1), 6)", "1.32472"),
    Builtin::form("assume(condition, ...)", 1..=MANY, assume)
        .about("From now on, takes comparisons such as a > 0 or 0 < x < 1, and is_integer(n), as true. `clear(a)` forgets them.")
        .example("assume(a > 0); sqrt(a^2)", "a"),
];

enum Assumption {
    Fact(Fact),
    Integer(Symbol),
}

/// Nothing is assumed unless all of it can be.
fn assume(form: &mut Form) -> Outcome {
    let mut all = Vec::new();
    for code in form.arguments {
        collect_facts(form, code, &mut all)?;
    }
    // Returns the facts that are left out.
    let assume_all = || {
        let mut impossible = Vec::new();
        for assumption in &all {
            match assumption {
                Assumption::Integer(symbol) => Assumptions::assume_integer(symbol)?,
                Assumption::Fact(fact) => match Assumptions::assume(fact) {
                    Err(_) if !is_plainly_false(fact) => impossible.push(fact),
                    outcome => outcome?,
                },
            }
        }
        crate::error::Result::Ok(impossible)
    };
    Assumptions::current().enter(assume_all)?;
    for fact in assume_all()? {
        form.machine.emit(Event::Note(&format!("{fact} never holds, so it is not assumed")))?;
    }
    Ok(Value::Nothing)
}

/// An assumption that only a deeper look shows to be impossible stops no script.
fn is_plainly_false(fact: &Fact) -> bool {
    let signs = fact.formula.distribute().signs();
    fact.formula.is_constant() || (signs.is_real() && !signs.allows(fact.signs))
}

fn collect_facts(form: &mut Form, code: &Code, facts: &mut Vec<Assumption>) -> Outcome<()> {
    let (operands, relations) = match &code.op {
        Op::And(parts) | Op::List(parts) => return parts.iter().try_for_each(|part| collect_facts(form, part, facts)),
        Op::Compare(relation, sides) => (&sides[..], std::slice::from_ref(relation)),
        Op::Ordered(chain) => (&chain.0[..], &chain.1[..]),
        Op::Call(site)
            if let [argument] = &site.arguments[..]
                && matches!(form.eval(&site.callee)?, Value::Builtin(builtin) if builtin.name() == "is_integer") =>
        {
            let symbol = form.eval(argument).and_then(|value| value.to_symbol());
            facts.push(Assumption::Integer(form.frame.locate(argument.span, symbol)?));
            return Ok(());
        }
        _ => {
            let comparisons = match form.eval(code)? {
                Value::Condition(condition) => condition.as_comparisons(),
                _ => None,
            };
            let refusal = || Failure::wrong_type("`assume` takes a comparison, such as a > 0");
            let comparisons = form.frame.locate(code.span, comparisons.ok_or_else(refusal))?;
            facts.extend(comparisons.into_iter().map(|(formula, signs)| Assumption::Fact(Fact::new(formula, signs))));
            return Ok(());
        }
    };
    let mut values = Vec::new();
    for operand in operands {
        let value = form.eval(operand)?;
        values.push(form.frame.locate(operand.span, value.to_formula())?);
    }
    for (pair, relation) in values.windows(2).zip(relations) {
        if *relation == Relation::Equal {
            return form.frame.locate(
                code.span,
                Err(Failure::wrong_type("an equality cannot be assumed: bind the name, or use `subs`")),
            );
        }
        facts.push(Assumption::Fact(Fact::new(pair[0].less(&pair[1]).defined()?, compare::signs_of(*relation))));
    }
    Ok(())
}
