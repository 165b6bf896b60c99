#!/usr/bin/env python3
"""Times the release build of hermite beside FLINT and PARI/GP, and prints a Markdown table.

Needs python-flint; PARI is timed if `gp` is on the path. Inputs are read before the clock starts.
Hermite's result is checked against FLINT's: by its value at a point, or by its number of factors.
"""

import argparse
import multiprocessing
import os
import shutil
import statistics
import sys
import time

import flint
from timing import HERMITE, time_program
from workloads import NAMES, WORKLOADS, inputs

PRIME = 1_000_003

# For each operation: FLINT's call, GP's and hermite's.
OPERATIONS = {
    "product": (lambda f, g: f * g, "f*g", "expand(f*g)"),
    "gcd": (lambda f, g: f.gcd(g), "gcd(f, g)", "gcd(f, g)"),
    "sqfree": (lambda f: f.factor_squarefree()[1], None, "sqfree_factors(f)"),
    "resultant": (lambda f, g: f.resultant(g, *(() if is_dense(f) else ("x",))),
                  "polresultant(f, g, x)", "resultant(f, g, x)"),
    "factor": (lambda f: f.factor()[1], "factor(f)", "factors(f)"),
}


def is_dense(value):
    return isinstance(value, flint.fmpz_poly)


def check(operation, result):
    """A question for hermite about its result `r`, and the right answer."""
    if operation == "sqfree":
        return "length(r)", len({multiplicity for _, multiplicity in result})
    if operation == "factor":
        return "length(r)", len(result)
    if isinstance(result, flint.fmpz):
        return f"mod(r, {PRIME})", result % PRIME
    if len(result) > 50_000:
        return "term_count(r)", len(result)
    point = {name: (-1) ** k for k, name in enumerate(NAMES[: 1 if is_dense(result) else result.context().nvars()])}
    equations = ", ".join(f"{name} = {value}" for name, value in point.items())
    return f"mod(subs(r, {equations}), {PRIME})", result(*point.values()) % PRIME


def run_flint(name, options, pipe):
    flint.ctx.threads = os.cpu_count()
    operation, values = name.split("-")[0], inputs(name, options.seed)
    pipe.send(([str(v) for v in values], [f"Polrev({v.coeffs()})" if is_dense(v) else str(v) for v in values]))
    for _ in range(options.runs):
        start = time.perf_counter()
        result = OPERATIONS[operation][0](*values)
        seconds = time.perf_counter() - start
        question, answer = check(operation, result)
        pipe.send((seconds, question, str(answer)))


def time_flint(name, options):
    """The inputs as text, and the best run if one ends in time. A child process can be stopped."""
    pipe, theirs = multiprocessing.Pipe()
    child = multiprocessing.Process(target=run_flint, args=(name, options, theirs))
    child.start()
    texts, runs = pipe.recv(), []
    while len(runs) < options.runs and pipe.poll(options.limit):
        runs.append(pipe.recv())
    child.kill()
    child.join()
    return texts, min(runs, default=(None, None, None))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("only", nargs="*", help="beginnings of the names of workloads")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--limit", type=float, default=3, help="seconds for one run")
    options = parser.parse_args()
    print("| Workload | FLINT | PARI | hermite | Ratio |\n|---|--:|--:|--:|--:|")
    ratios, faults = [], []
    for name in (n for n in WORKLOADS if n.startswith(tuple(options.only) or "")):
        _, gp_call, call = OPERATIONS[name.split("-")[0]]
        (texts, gp_texts), (flint_time, question, expected) = time_flint(name, options)
        times = {"flint": flint_time}
        # GP's parser cannot read very long sums, and its strength is in one or two variables.
        if gp_call and shutil.which("gp") and not any(v in "".join(texts) for v in NAMES[2:]):
            setup = "".join(f"{v} = {text}; " for v, text in zip("fg", gp_texts)) + "print(0)"
            gp = ["gp", "-q", "-f", "-s", "2000000000"]
            times["pari"], _ = time_program(gp, setup, f"r = {gp_call}; print(0)", None, options)
        setup = "".join(f"{v} = expand({text}); " for v, text in zip("fg", texts)) + "0"
        own, answer = time_program([HERMITE], setup, f"r = {call}; 0", question, options)
        if own is None or answer != expected:
            faults.append(name)
        fastest = min(filter(None, times.values()), default=None)
        if own and fastest:
            ratios.append(own / fastest)
        show = lambda seconds: f"{1000 * seconds:.1f}" if seconds else f"> {1000 * options.limit:.0f}"
        cells = [name, show(flint_time), show(times["pari"]) if "pari" in times else "", show(own)]
        print("|", " | ".join(cells), f"| {ratios[-1]:.2f} |" if own and fastest else "| |", flush=True)
    if ratios:
        print(f"\nGeometric mean {statistics.geometric_mean(ratios):.2f}, worst {max(ratios):.2f}.")
    if faults:
        sys.exit(f"wrong or out of time: {', '.join(faults)}")


if __name__ == "__main__":
    main()
