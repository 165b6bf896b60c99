//! Explanations, hints, the diagnosis of mistakes, and exercises.

use super::{Body, Builtin, Call, Form, as_typed, variable};
use crate::integrate;
use crate::lang::code::{CallSite, Code, Op};
use crate::lang::failure::{Failure, Outcome};
use crate::lang::{Event, Value, advice};
use crate::render::{latex, working};
use crate::syntax::tree::Name;
use crate::tutor::exercise::{self, HIGHEST_LEVEL, Topic};
use crate::tutor::explanation::{self, Explanation};
use crate::tutor::factoring::{self, Method, Numbers, Rules};
use crate::tutor::hint::{self, Help};
use crate::tutor::{Language, diagnosis};

const EXPLAIN_OPTIONS: &[&str] = &["over", "methods", "lang"];
const STEPS_OPTIONS: &[&str] = &["over", "methods", "lang", "format"];

pub const BUILTINS: &[Builtin] = &[
    Builtin::form("explain(call)", 1..=1, explain)
        .options(EXPLAIN_OPTIONS)
        .about(
            "Shows the working of a call of factor, integrate, sqfree, gcd, divmod or alternatives. For factor, \
             `over: \"reals\"` goes on into radicals and `methods: [...]` chooses the methods. `lang` is \"en\" or \"fr\".",
        )
        .example(
            "explain(factor(a*c + a*b))",
            "a*c + a*b\n1. Common factor. Every term has the factor a.\n     = a*(c + b)\n\
             Nothing factors further over the rationals.",
        ),
    Builtin::form("steps(call)", 1..=1, |form| Ok(Request::of(form)?.steps(form, Routes::First)?.swap_remove(0)))
        .options(STEPS_OPTIONS)
        .about("The steps of `explain` as pairs [method, text]. With `format: \"latex\"` the texts are in LaTeX.")
        .example("steps(factor(2x^2 - 8))", "[[\"common-factor\", \"2*(x^2 - 4)\"], [\"identity\", \"2*(x - 2)*(x + 2)\"]]"),
    Builtin::form("alternatives(factor(p))", 1..=1, |form| Ok(Value::list(Request::of(form)?.steps(form, Routes::All)?)))
        .options(STEPS_OPTIONS)
        .about("One list of steps for each way to start factoring p, with that of `steps` first.")
        .example("map(route -> route[1][1], alternatives(factor(4a^2 - 4b^2)))", "[\"common-factor\", \"identity\"]"),
    Builtin::new("hint(p[, level])", 1..=2, give_hint)
        .options(&["lang"])
        .about("A nudge toward the next step of factoring p, without the answer: a question, or at level 2 a clue.")
        .example("print(hint(\"x^2 - 5x + 6\", 2))", "Which two numbers have the sum -5 and the product 6?"),
    Builtin::new("diagnose(before, after)", 2..=2, diagnose)
        .options(&["lang"])
        .about("[code, message] for a pupil's line after the one before it, both in school notation.")
        .example("diagnose(\"6x^2 + 3x\", \"3x(2x)\")[1]", "\"dropped-one\""),
    Builtin::new("exercise(method, level, seed)", 3..=3, make_exercise)
        .about("A polynomial to factor by a school method, or by any for \"mixed\". Levels go from 1 to 9.")
        .example("steps(factor(exercise(\"grouping\", 2, 7)))[1][1]", "\"grouping\""),
];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Routes {
    First,
    All,
}

/// The call to explain, with the options given inside it or beside it.
struct Request<'a> {
    function: &'static str,
    code: &'a Code,
    site: &'a CallSite,
    methods: Vec<Method>,
    numbers: Numbers,
    integration: integrate::Options,
    in_latex: bool,
    say: Language,
}

/// The builtin that `code` calls, if it is a call of one.
fn builtin_call<'a>(form: &mut Form, code: &'a Code) -> Outcome<Option<(&'static Builtin, &'a CallSite)>> {
    let Op::Call(site) = &code.op else {
        return Ok(None);
    };
    let callee = form.eval(&site.callee)?;
    Ok(if let Some(Value::Builtin(builtin)) = form.machine.globals.as_function(&callee) {
        Some((builtin, &**site))
    } else {
        None
    })
}

impl<'a> Request<'a> {
    fn of(form: &mut Form<'a>) -> Outcome<Self> {
        Self::of_call(form, &form.arguments[0], &[])
    }

    fn of_call(form: &mut Form<'a>, code: &'a Code, more_options: &'a [(Name, Code)]) -> Outcome<Self> {
        let explained = |(builtin, _): &(&Builtin, _)| {
            matches!(builtin.body, Body::Eager(_))
                && ["factor", "integrate", "sqfree", "gcd", "divmod"].contains(&builtin.name())
        };
        let Some((builtin, site)) = builtin_call(form, code)?.filter(explained) else {
            let message = "expected a call of factor, integrate, sqfree, gcd or divmod, as in explain(factor(x^2 - 1))";
            return Err(Failure::wrong_type(message).at(form.frame.source(), code.span));
        };
        form.frame.locate(code.span, builtin.check_count(site.arguments.len()))?;
        let mut request = Self {
            function: builtin.name(),
            code,
            site,
            methods: Method::SCHOOL.into(),
            numbers: Numbers::Rational,
            integration: integrate::Options::default(),
            in_latex: false,
            say: form.machine.surroundings.language,
        };
        for (name, value) in site.options.iter().chain(more_options).chain(form.options) {
            let outcome = form.eval(value).and_then(|value| request.set(&name.text, &value));
            form.frame.locate(name.span.to(value.span), outcome)?;
        }
        Ok(request)
    }

    fn set(&mut self, option: &str, value: &Value) -> Outcome<()> {
        match (self.function, option) {
            ("factor", "over") => {
                self.numbers = one_of(value, &[("reals", Numbers::Real), ("rationals", Numbers::Rational)])?;
            }
            ("factor", "methods") => {
                let all: Vec<_> =
                    Method::SCHOOL.into_iter().chain([Method::Algorithm]).map(|m| (m.code(), m)).collect();
                self.methods = value.to_list()?.iter().map(|name| one_of(&name, &all)).collect::<Outcome<_>>()?;
            }
            ("integrate", "real") => self.integration.real = value.to_boolean()?,
            (_, "lang") => self.say = language(value)?,
            (_, "format") => self.in_latex = one_of(value, &[("plain", false), ("latex", true)])?,
            (function, _) => {
                let known = if function == "factor" { EXPLAIN_OPTIONS } else { &["lang"] };
                return Err(advice::unknown_option(&format!("explain({function}(...))"), option, known));
            }
        }
        Ok(())
    }

    /// One explanation, or more if all routes are wanted.
    fn explanations(&self, form: &mut Form, routes: Routes) -> Outcome<Vec<Explanation>> {
        let outcome = match (self.function, routes) {
            ("factor", _) => self.factorings(form, routes),
            (_, Routes::First) => self.computation(form).map(|only| vec![only]),
            (_, Routes::All) => Err(Failure::wrong_type("only a call of factor has alternatives")),
        };
        outcome.map_err(|failure| {
            let culprit = failure.argument().and_then(|index| self.site.arguments.get(index));
            failure.at(form.frame.source(), culprit.unwrap_or(self.code).span)
        })
    }

    fn factorings(&self, form: &mut Form, routes: Routes) -> Outcome<Vec<Explanation>> {
        let start = as_typed::of_code(form, &self.site.arguments[0], self.say)?;
        if start.value().is_symbol_free() && start.terms.len() < 2 {
            return Err(Failure::wrong_type("expected a polynomial to explain, found a number").in_argument(0));
        }
        let rules = Rules { methods: &self.methods, numbers: self.numbers, say: self.say };
        let routes = match routes {
            Routes::First => vec![factoring::route(&start, rules)?],
            Routes::All => factoring::alternatives(&start, rules)?,
        };
        Ok(routes.iter().map(|route| explanation::of_route(route, rules)).collect())
    }

    fn computation(&self, form: &mut Form) -> Outcome<Explanation> {
        let (arguments, say) = (form.machine.eval_all(&self.site.arguments, form.frame)?, self.say);
        let call = Call { machine: form.machine, arguments: &arguments, options: &[] };
        Ok(match (self.function, arguments.len()) {
            ("integrate", 1) => {
                explanation::of_integral(&call.formula(0)?, &variable::implied(&arguments)?, self.integration, say)
            }
            ("integrate", 2) => {
                explanation::of_integral(&call.formula(0)?, &call.get(1, Value::to_variable)?, self.integration, say)
            }
            ("integrate", _) => return Err(Failure::wrong_type("only integrate(f, x), with no ends, is explained")),
            ("gcd", 2) => explanation::of_gcd(&call.formula(0)?, &call.formula(1)?, say)?,
            ("gcd", _) => return Err(Failure::wrong_type("only gcd(a, b), of two arguments, is explained")),
            ("sqfree", _) => explanation::of_squarefree(&call.formula(0)?, say)?,
            _ => {
                let variable = call.optional(2, Value::to_symbol)?;
                explanation::of_division(&call.formula(0)?, &call.formula(1)?, variable.as_ref(), say)?
            }
        })
    }

    /// A list of pairs for each route.
    fn steps(&self, form: &mut Form, routes: Routes) -> Outcome<Vec<Value>> {
        let pair = |passage: &explanation::Passage| {
            let text = match &passage.outcome {
                explanation::Outcome::Written(sum) if self.in_latex => working::line(sum),
                explanation::Outcome::Formula(formula) if self.in_latex => latex::formula(formula),
                outcome => outcome.to_string(),
            };
            Value::list([passage.code.to_owned(), text])
        };
        Ok(self.explanations(form, routes)?.iter().map(|own| Value::list(own.passages.iter().map(pair))).collect())
    }
}

fn one_of<T: Copy>(value: &Value, choices: &[(&str, T)]) -> Outcome<T> {
    let chosen = choices.iter().find(|(name, _)| matches!(value, Value::Text(text) if text.as_str() == *name));
    let names: Vec<String> = choices.iter().map(|(name, _)| format!("\"{name}\"")).collect();
    chosen.map(|(_, choice)| *choice).ok_or_else(|| value.is_not(&format!("one of {}", names.join(", "))))
}

fn language(value: &Value) -> Outcome<Language> {
    one_of(value, &[("en", Language::English), ("fr", Language::French)])
}

fn language_of(call: &Call) -> Outcome<Language> {
    call.option("lang").map_or(Ok(call.machine.surroundings.language), language)
}

fn explain(form: &mut Form) -> Outcome {
    let (request, routes) = match builtin_call(form, &form.arguments[0])? {
        Some((builtin, site)) if builtin.name() == "alternatives" && site.arguments.len() == 1 => {
            (Request::of_call(form, &site.arguments[0], &site.options)?, Routes::All)
        }
        _ => (Request::of(form)?, Routes::First),
    };
    if request.in_latex {
        return Err(Failure::wrong_type("`explain` writes plain text; `steps` can give LaTeX"));
    }
    let explanations = request.explanations(form, routes)?;
    let text = |(number, explanation): (usize, &Explanation)| match routes {
        Routes::First => explanation.text(str::to_owned),
        Routes::All => {
            format!("{}\n{}", request.say.route_number(&number, &explanations.len()), explanation.text(str::to_owned))
        }
    };
    form.machine.emit(Event::Text(&(1..).zip(&explanations).map(text).collect::<Vec<_>>().join("\n\n")))?;
    Ok(Value::Nothing)
}

fn give_hint(call: &mut Call) -> Outcome {
    let say = language_of(call)?;
    let help = call.optional(1, |level| match level {
        Value::Small(1) => Ok(Help::Question),
        Value::Small(2) => Ok(Help::Clue),
        other => Err(other.is_not("the level 1 or 2")),
    })?;
    let line = call.get(0, |value| as_typed::of_value(value, say))?;
    Ok(hint::hint(&line, help.unwrap_or(Help::Question), say)?.into())
}

fn diagnose(call: &mut Call) -> Outcome {
    let say = language_of(call)?;
    let before = call.get(0, |value| as_typed::of_value(value, say))?;
    let found = call.get(1, |after| {
        Ok(match after {
            Value::Text(line) => diagnosis::diagnose(&before, line, say)?,
            other => diagnosis::of_expression(&before, as_typed::of_value(other, say)?, say)?,
        })
    })?;
    Ok(Value::list([found.verdict.code().to_owned(), found.message]))
}

fn make_exercise(call: &mut Call) -> Outcome {
    let methods = Method::SCHOOL.into_iter().map(|method| (method.code(), Topic::Method(method)));
    let topics: Vec<_> = methods.chain([("mixed", Topic::Mixed)]).collect();
    let topic = call.get(0, |name| one_of(name, &topics))?;
    let level = call.get(1, |level| match level {
        Value::Small(level) if (1..=i64::from(HIGHEST_LEVEL)).contains(level) => Ok(*level as u32),
        other => Err(other.is_not(&format!("a level from 1 to {HIGHEST_LEVEL}"))),
    })?;
    let seed = call.get(2, |seed| match seed {
        Value::Small(seed) => Ok(seed.cast_unsigned()),
        other => Err(other.is_not("an integer below 2^63 in size")),
    })?;
    Value::formula(
        exercise::exercise(topic, level, seed, exercise::Form::Canonical, call.machine.surroundings.language)?
            .start
            .value(),
    )
}
