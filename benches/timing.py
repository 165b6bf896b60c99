"""Times one line of input to an interactive program, over a pipe."""

import select
import subprocess
import time
from pathlib import Path

HERMITE = Path(__file__).resolve().parent.parent / "target/release/hermite"


def time_program(command, setup, timed, question, options):
    """The best time over fresh processes, and the answer. Each line must print one line."""
    best = answer = None
    for _ in range(options.runs):
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as child:

            def ask(line, limit):
                print(line, file=child.stdin, flush=True)
                return select.select([child.stdout], [], [], limit)[0] and child.stdout.readline().strip()

            ready = ask(setup, 10 * options.limit)
            start = time.perf_counter()
            done = ready and ask(timed, options.limit)
            seconds = time.perf_counter() - start
            if done and question and not answer:
                answer = ask(question, 10 * options.limit)
            child.kill()
        if not done:
            break
        best = min(best or seconds, seconds)
    return best, answer
