use super::*;

const SAY: Language = Language::English;

fn diagnosis(before: &str, after: &str) -> Diagnosis {
    diagnose(&read(before, SAY).unwrap(), after, SAY).unwrap_or_else(|error| panic!("{after}: {error}"))
}

fn check(code: &str, pairs: &[[&str; 2]]) {
    let codes = pairs.iter().map(|[before, after]| (before, after, diagnosis(before, after).verdict.code()));
    let wrong: Vec<_> = codes.filter(|found| found.2 != code).collect();
    assert!(wrong.is_empty(), "not {code}: {wrong:?}");
}

#[test]
fn a_right_line_is_done_only_when_nothing_is_left() {
    check(
        "done",
        &[
            ["9 - t²", "-(t − 3)(t + 3)"],
            ["2x^2 - x", "2x(x - 0,5)"],
            ["x^2 + 2x + 1", "= (x + 1)(x + 1)"],
            ["x^2 - 9", "P(x) = [x - 3]{x + 3}"],
            ["x^2 - 3", "(x - √3)(x + √3)"],
            ["x^2 + 9", "9 + x^2"],
        ],
    );
    check(
        "unfinished",
        &[
            ["4x^2 - 16", "(2x - 4)(2x + 4)"],
            ["(a + 2)^2 + 3(a + 2)", "(a + 2)(a + 2 + 3)"],
            ["x^3 + x^2 + x + 1", "x^2(x + 1) + (x + 1)"],
            ["x^3 - x", "x(x^2 - 1)"],
        ],
    );
}

#[test]
fn identities_and_bases() {
    check(
        "confused-identity",
        &[
            ["9a^2 - 25", "(3a - 5)^2"],
            ["x^2 + 16", "(x + 4)^2"],
            ["x^2 + 16", "(x + 4)(x - 4)"],
            ["x^2 - 10x + 25", "(x - 5)(x + 5)"],
            ["y^3 - 27", "(y - 3)^3"],
            ["3x^2 - 12", "3(x - 2)^2"],
            ["(x + 3)^2 - y", "x^2 + 9 - y"],
            ["x^2 - 1 + y(x + 1)", "(x - 1)^2 + y(x + 1)"],
        ],
    );
    check(
        "power-base",
        &[
            ["27x^3 - 8", "(x - 2)(x^2 + 2x + 4)"],
            ["9x^2 - 4", "(9x - 2)(9x + 2)"],
            ["4x^2 + 20x + 25", "(x + 5)^2"],
            ["8x^3 + 1", "(2x + 1)(2x^2 - 2x + 1)"],
        ],
    );
}

#[test]
fn common_factors_and_signs() {
    check(
        "dropped-one",
        &[
            ["10x^3 + 15x^2 + 5x", "5x(2x^2 + 3x)"],
            ["(y + 2)^2 - (y + 2)", "(y + 2)(y + 2)"],
            ["x^3 + 2x^2 + x + 2", "x^2(x + 2)"],
        ],
    );
    check(
        "sign",
        &[
            ["3(a - b) - x(b - a)", "(a - b)(3 - x)"],
            ["x^2 - (2x + y - 1)", "x^2 - 2x + y - 1"],
            ["-4x - 12", "-4(x - 3)"],
            ["x^5 + 1", "(x + 1)(x^4 + x^3 + x^2 + x + 1)"],
            ["16 - x^2", "(x - 4)(x + 4)"],
            ["(2x + 1)^2 - (x + 3)^2", "(x + 4)(3x + 4)"],
        ],
    );
    check("lost-coefficient", &[["2x^2 - 7x + 3", "(x - 3)(x - 1/2)"], ["5x^2 - 45", "(x - 3)(x + 3)"]]);
}

#[test]
fn roots_and_tables() {
    check(
        "root-signs",
        &[
            ["x^2 + x - 12", "(x - 4)(x + 3)"],
            ["3x^2 - 10x + 3", "3(x + 3)(x + 1/3)"],
            ["x^3 + x^2 + x - 14", "(x + 2)(x^2 + 3x + 7)"],
        ],
    );
    check("horner-gap", &[["x^3 - 7x + 6", "(x - 1)(x - 6)"], ["x^4 + 3x^2 - 2x - 2", "(x - 1)(x^2 + 4x + 2)"]]);
    let answers = ["x = 3 or x = 4", "x=3; x=4", "{3; 4}", "3 et 4", "3, 4", "x1 = 3, x2 = 4", "(x - 3)(x - 4) = 0"];
    check("solved-instead", &answers.map(|answer| ["x^2 - 7x + 12", answer]));
}

#[test]
fn one_changed_number_is_copying_and_the_rest_gets_a_counterexample() {
    check(
        "copying",
        &[
            ["3a^2 - 17a + 5b", "5b + 3a^2 - 11a"],
            ["(x + 7)(x^2 - 1)", "(x + 4)(x - 1)(x + 1)"],
            ["x^5 + 2y", "x^3 + 2y"],
        ],
    );
    check("wrong", &[["x^2 + 9x + 20", "(x + 2)(x + 10)"], ["ab + a", "7"]]);
    let message = diagnosis("x^2 + 9x + 20", "(x + 2)(x + 10)").message;
    assert_eq!(message, "These are not equal. For x = 1, the line before is worth 30, and yours 33.");
}
