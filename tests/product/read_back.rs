//! What the plain format prints reads back as the same value.

use hermite::{ErrorKind, Session};

use crate::dice::Dice;

const FORMULAS: u64 = 3000;
const LEAVES: &[&str] = &[
    "x",
    "y",
    "x",
    "a",
    "é",
    "x1",
    "e1",
    "0",
    "1",
    "2",
    "3",
    "12",
    "(-1)",
    "(-2)",
    "(1/2)",
    "(-2/3)",
    "0.25",
    "10^20",
    "pi",
    "e",
    "I",
    "euler_gamma",
];
/// Each `_` is a smaller formula.
const SHAPES: &[&str] = &[
    "(_ + _)",
    "(_ - _)",
    "(_ + _ + _)",
    "(_*_)",
    "(_*_*_)",
    "(_/_)",
    "(_/(_*_))",
    "(-_)",
    "(_)^2",
    "(_)^-1",
    "(_)^-3",
    "(_)^(1/2)",
    "(_)^(-1/2)",
    "(_)^(2/3)",
    "(_)^x",
    "(_)^(-y)",
    "x^(_)",
    "2^(_/x)",
    "exp(_)",
    "log(_)",
    "abs(_)",
    "sign(_)",
    "sin(_)",
    "cos(_)",
    "tanh(_)",
    "atan(_)",
    "acosh(_)",
    "erf(_)",
    "Ei(_)",
    "gamma(a, _)",
    "polylog(2, _)",
    "re(_)",
    "arg(_)",
    "conjugate(_)",
    "max(_, x)",
    "piecewise([_, x < 1 or x == a], _)",
    "sum(_/x, x, 1, n)",
    "f(_)",
    "diff(g(_, _), x)",
    "diff(f(_), x, 2)",
    "expand(_*_)",
    "rootsum(log(t + _), t, t^5 - t - 1)",
];
const WRAPPERS: &[&str] = &["_", "_", "_", "_", "[_, [_], []]", "[_ = _]", r#"[_, "a \"b\" \\ “c”\n", true]"#];

impl Dice {
    fn fill(&mut self, shape: &str, depth: u64) -> String {
        let mut parts = shape.split('_');
        let first = parts.next().unwrap().to_owned();
        parts.fold(first, |text, part| text + &self.formula(depth) + part)
    }

    fn formula(&mut self, depth: u64) -> String {
        match depth.checked_sub(1) {
            None => self.pick(LEAVES).to_owned(),
            Some(depth) => {
                let shape = self.pick(SHAPES);
                self.fill(shape, depth)
            }
        }
    }
}

#[test]
fn random_formulas_read_back() {
    let check = |session: &mut Session| {
        let mut printed = |code: &str| session.run(code).map(|outputs| outputs.last().unwrap().plain().to_owned());
        printed(r#"f = abstract("f"); g = abstract("g"); 0"#).unwrap();
        let (mut dice, mut checked, mut wrong) = (Dice(1), 0, Vec::new());
        for round in 0..FORMULAS {
            let wrapper = dice.pick(WRAPPERS);
            let code = dice.fill(wrapper, 1 + round % 4);
            let text = match printed(&format!("value = {code}; value")) {
                Err(error) if matches!(error.kind, ErrorKind::Math | ErrorKind::Limit) => continue,
                other => other.unwrap_or_else(|error| panic!("{code}: {error}")),
            };
            checked += 1;
            let (again, is_equal) = (printed(&text), printed(&format!("value == {text}")));
            if again.as_ref() != Ok(&text) || is_equal.as_deref() != Ok("true") {
                wrong.push(format!("{code}\n  prints {text}\n  which reads as {again:?}, equal: {is_equal:?}"));
            }
        }
        wrong.sort_by_key(String::len);
        assert!(wrong.is_empty(), "{} differ:\n{}", wrong.len(), wrong[..wrong.len().min(25)].join("\n"));
        assert!(checked > FORMULAS / 2);
    };
    Session::with(check).unwrap();
}
