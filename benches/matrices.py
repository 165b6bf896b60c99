#!/usr/bin/env python3
"""Times the release build of hermite beside PARI/GP on integer matrices, and prints a Markdown table.

Needs `gp` on the path. The two must agree on a sum over the whole result.
"""

import argparse
import random
import sys

from timing import HERMITE, time_program

PRIME = 1_000_003

# For each operation: hermite's call and question, then GP's.
OPERATIONS = {
    "inverse": ("inverse(m)", f"mod(numerator(sum(map(sum, r))), {PRIME})",
                "m^-1", f"numerator(vecsum(concat(Vec(r)))) % {PRIME}"),
    "charpoly": ("charpoly(m, x)", f"mod(subs(r, x = 2), {PRIME})", "charpoly(m)", f"subst(r, x, 2) % {PRIME}"),
    "det": ("det(m)", f"mod(r, {PRIME})", "matdet(m)", f"r % {PRIME}"),
}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=int, default=100)
    parser.add_argument("--digits", type=int, nargs="+", default=[1, 2, 20])
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--limit", type=float, default=30, help="seconds for one run")
    options = parser.parse_args()
    dice, side = random.Random(options.seed), range(options.size)
    print("| Operation | Digits | PARI | hermite | Ratio |\n|---|--:|--:|--:|--:|")
    for name, (call, question, gp_call, gp_question) in OPERATIONS.items():
        for digits in options.digits:
            rows = [[dice.randrange(1 - 10**digits, 10**digits) for _ in side] for _ in side]
            gp_rows = "; ".join(", ".join(map(str, row)) for row in rows)
            gp = ["gp", "-q", "-f", "-s", "2000000000"]
            theirs, expected = time_program(
                gp, f"m = [{gp_rows}]; print(0)", f"r = {gp_call}; print(0)", f"print({gp_question})", options)
            own, answer = time_program([HERMITE], f"m = {rows}; 0", f"r = {call}; 0", question, options)
            if not own or not theirs or answer != expected:
                sys.exit(f"wrong or out of time: {name} with {digits} digits")
            print(f"| `{name}` | {digits} | {1000 * theirs:.1f} | {1000 * own:.1f} | {own / theirs:.2f} |", flush=True)


if __name__ == "__main__":
    main()
