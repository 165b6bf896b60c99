use super::tree::{Kind, Node};
use super::*;

/// The text of each node that has children, in brackets that show how it was grouped.
fn shape(node: &Node, text: &str) -> String {
    let mut shown = String::new();
    let mut at = node.span.start();
    node.kind.for_each_child(|child| {
        shown += &text[at..child.span.start()];
        shown += &shape(child, text);
        at = child.span.end();
    });
    let leaf = shown.is_empty();
    shown += &text[at..node.span.end()];
    if leaf { shown } else { format!("<{shown}>") }
}

fn grouping(text: &str) -> String {
    let shapes: Vec<_> = parse(text).unwrap().iter().map(|top| shape(&top.node, text)).collect();
    shapes.join(" ")
}

#[test]
fn operators_bind_as_documented() {
    for (text, grouped) in [
        ("a + b*c - d", "<a + <b*c> - d>"),
        ("-a^b^-c", "<-<a^<b^<-c>>>>"),
        ("3x^2y", "<3<x^2>y>"),
        ("2πr²", "<2π<r²>>"),
        ("not a < b..c or d |> f", "<<<not <a < <b..c>>> or d> |> f>"),
        ("a +@ !@l[1] @@ b %@ c", "<a +@ <<<!@<l[1]>> @@ b> %@ c>>"),
        ("if a then if b then c else d", "<if a then <if b then c else d>>"),
        ("(a, b) -> x -> a!", "<(a, b) -> <x -> <a!>>>"),
        ("a +\n b\nf(c\n, d)", "<a +\n b> <f(c\n, d)>"),
        ("iné + été", "<iné + été>"),
    ] {
        assert_eq!(grouping(text), grouped);
    }
}

#[test]
fn an_equals_sign_defines_only_as_a_statement() {
    let program = parse("f(x) = g(x = 1); a +& b := 1").unwrap();
    let Kind::Define(definition) = &program[0].node.kind else { panic!("not a definition") };
    assert!(matches!(&definition.body.kind, Kind::Call(_, all) if matches!(all[0].kind, Kind::Equation(..))));
    assert!(matches!(&program[1].node.kind, Kind::Define(d) if &*d.name.text == "+&"));
}

#[test]
fn unfinished_text_is_told_from_wrong_text() {
    for text in ["f(1,", "1 +", "{ a\n", "if a", "rec s ="] {
        assert!(parse(text).unwrap_err().incomplete, "{text}");
        assert_eq!(Splitter::default().push_line(text), Progress::Unfinished);
    }
    for text in ["(1 + * 2", "1)", "(]", "\"open", "a b", "x + 1 = 2"] {
        assert!(!parse(text).unwrap_err().incomplete, "{text}");
    }
}

#[test]
fn length_is_free_and_depth_is_limited() {
    assert!(parse(&("x + ".repeat(100_000) + "1")).is_ok());
    let deep = "(".repeat(100_000) + "x" + &")".repeat(100_000);
    assert_eq!(parse(&deep).unwrap_err().error.kind, ErrorKind::Limit);
}
