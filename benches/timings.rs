//! Times the command on start-up, the evaluator, long series and long input: `cargo bench --bench timings`.

use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Instant;

/// A name, a number of runs, and a program.
const WORKLOADS: &[(&str, u32, &str)] = &[
    ("start-up", 100, "1 + 1"),
    ("fib(30)", 3, "fib(n) = if n < 2 then n else fib(n - 1) + fib(n - 2); fib(30)"),
    ("a million steps", 3, "total = 0; for k in 1..1000000 { total = total + k*k }"),
    (
        "a match in 1000 terms",
        3,
        "f = sum(map(k -> sin(k*x)^2 + cos(k*y)^2, 1..500)); match f { sin(u)^2 + cos(u)^2 + _ => u, _ => 0 }",
    ),
    ("quotient", 3, "coeffs(sinus/cosinus, 1000);"),
    ("exponential", 3, "coeffs(exp(exponentielle - 1), 1000);"),
    ("power", 3, "coeffs(!@[1, 1, 1]^(1/3), 3000);"),
    ("composition", 3, "coeffs(tangente @@ sinus, 300);"),
    ("opaque composition", 3, "coeffs(ogf(n -> 1/(n + 1)) @@ sinus, 300);"),
    ("reversion", 3, "coeffs(revert(z*exponentielle), 200);"),
    ("recursion", 3, "rec t = 1 + z*t^2; coeffs(t, 3000);"),
];

fn main() {
    for (name, runs, program) in WORKLOADS {
        let time = |_| {
            let start = Instant::now();
            let run = Command::new(env!("CARGO_BIN_EXE_hermite")).args(["-e", program]).output();
            assert!(run.is_ok_and(|output| output.status.success()), "{name} failed");
            start.elapsed()
        };
        let best = (0..*runs).map(time).min().unwrap_or_default();
        println!("{name:22}{:8.1} ms   {program}", best.as_secs_f64() * 1000.0);
    }
    for terms in [100_000, 1_000_000] {
        let sum = (0..terms).map(|k| format!("x^{k}")).collect::<Vec<_>>().join(" + ") + ";";
        let start = Instant::now();
        let mut child = Command::new(env!("CARGO_BIN_EXE_hermite")).stdin(Stdio::piped()).spawn().expect("it starts");
        child.stdin.take().expect("it has a pipe").write_all(sum.as_bytes()).expect("it reads");
        assert!(child.wait().is_ok_and(|status| status.success()), "the sum failed");
        let time = start.elapsed().as_secs_f64() * 1000.0;
        println!("{:22}{time:8.1} ms   {terms} terms in {} bytes", "a long sum", sum.len());
    }
}
