#!/usr/bin/env python3
"""Builds hermite from cold with its release profile and with fat LTO, times both, and prints a Markdown table."""

import os
import subprocess
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
RUNS = 7

PROFILES = {
    "release": {},
    "fat LTO": {"CARGO_PROFILE_RELEASE_LTO": "fat", "CARGO_PROFILE_RELEASE_CODEGEN_UNITS": "1"},
}

PROGRAMS = {
    "start-up": "1 + 1",
    "evaluator": "fib(n) = if n < 2 then n else fib(n - 1) + fib(n - 2); fib(30)",
    "series": "coeffs(sinus/cosinus, 600);",
    "product": "f = expand((1 + x + y + z + t)^16); term_count(expand(f*(f + 1)))",
    "factoring": "length(factors(expand((x^200 + 3x + 1)*(x^300 - 5x^7 + 2))))",
    "integrals": "map(k -> integrate(sin(x)^k/(a + b*cos(x))^3, x), 1..12);",
}


def seconds(command, **options):
    start = time.perf_counter()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL, **options)
    return time.perf_counter() - start


def main():
    subprocess.run(["cargo", "fetch", "-q"], check=True, cwd=ROOT)
    with tempfile.TemporaryDirectory() as folder:
        targets = [Path(folder, str(index)) for index in range(len(PROFILES))]
        builds = [
            seconds(["cargo", "build", "-q", "--release", "--target-dir", target], cwd=ROOT, env=os.environ | settings)
            for target, settings in zip(targets, PROFILES.values())
        ]
        print(f"| | {' | '.join(PROFILES)} |\n|---|--:|--:|")
        print("| cold build |", " | ".join(f"{build:.0f} s" for build in builds), "|")
        for name, program in PROGRAMS.items():
            # The builds take turns, so that a busy moment slows both.
            runs = [[seconds([target / "release/hermite", "-e", program]) for target in targets] for _ in range(RUNS)]
            print(f"| {name} |", " | ".join(f"{1000 * min(own):.1f} ms" for own in zip(*runs)), "|")


if __name__ == "__main__":
    main()
