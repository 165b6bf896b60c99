//! The logarithm. `exp` and `sqrt` are powers, and so have no row.

use super::*;

pub const LOG: Row = Row {
    name: "log",
    help: help("log(u)", "The natural logarithm.", ["log(e^3)", "3"]),
    family: Family::Logarithm,
    derivatives: Partial(&[Some(|u| u[0].recip())]),
    real_where: on_the_right,
    singularities: logarithmic,
    certified: |u| u[0].log(),
    float: |u| float::log(u[0]),
    more: More {
        aliases: &["ln"],
        latex: Some("\\log"),
        known: |u| known::log(&u[0]),
        signs: |u, _| (&u[0] - 1).signs() & Signs::REAL,
        reflection: Some(|u| u.negate_terms().log() + half_turn()),
        parts: Some(|a, b| [(a.powi(2) + b.powi(2)).log() / 2, Arg.of(&(a + i() * b))]),
        preimages: Among(|level, _| vec![level.exp()]),
        ..NO_MORE
    },
};
