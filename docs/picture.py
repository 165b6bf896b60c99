#!/usr/bin/env python3
"""Types into the real REPL under tmux, and draws its screen as docs/session.svg.

Usage: python3 docs/picture.py [BINARY]. Without BINARY, it builds and runs the release one.
"""

import html
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ENTRIES = [
    "integrate(1/(x^3 + 1), x)",
    "factor(4x^4 - 36x^2 + 16x + 48)",
    "series(sin(x), x, 0, 8)",
    "plot([sin(x), truncate(ans, 8)], x, -6, 6, range: [-2, 2], size: [76, 9])",
]
COLUMNS, ROWS = 80, 50
CELL_WIDTH, CELL_HEIGHT, MARGIN = 9, 18, 14
BACKGROUND, TEXT, FAINT = "#1d2026", "#dcdfe4", "#858d9b"
COLOURS = {"31": "#e06c75", "32": "#98c379", "33": "#e5c07b", "35": "#c678dd", "36": "#56b6c2", "94": "#61afef"}
# The column and the row of each bit of a braille character.
DOTS = [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)]


def capture(binary: str) -> str:
    with tempfile.TemporaryDirectory() as home:

        def tmux(*arguments: str) -> str:
            command = ["tmux", "-u", "-f", "/dev/null", "-S", f"{home}/socket", *arguments]
            return subprocess.run(command, check=True, capture_output=True, text=True).stdout

        def await_prompt(count: int) -> None:
            for _ in range(200):
                if len(re.findall(r"^>", tmux("capture-pane", "-p"), re.MULTILINE)) == count:
                    return
                time.sleep(0.05)
            sys.exit("the REPL did not answer")

        repl = ["env", "-u", "NO_COLOR", f"XDG_DATA_HOME={home}", binary, "--no-startup"]
        tmux("new-session", "-d", "-x", str(COLUMNS), "-y", str(ROWS), *repl)
        try:
            for count, entry in enumerate(ENTRIES, 1):
                await_prompt(count)
                tmux("send-keys", "-l", entry + "\r")
            await_prompt(len(ENTRIES) + 1)
            return tmux("capture-pane", "-p", "-e").rstrip()
        finally:
            tmux("kill-session")


def cells(screen: str):
    """Each visible character, with its row, its column and its colour."""
    colour, is_faint = TEXT, False
    for row, line in enumerate(screen.splitlines()):
        column = 0
        for codes, character in re.findall(r"\x1b\[([\d;]*)m|(.)", line):
            if character:
                if character != " ":
                    yield row, column, character, FAINT if is_faint else colour
                column += 1
                continue
            for code in codes.split(";"):
                colour = TEXT if code in ("", "0", "39") else COLOURS.get(code, colour)
                is_faint = code == "2" or (is_faint and code not in ("", "0", "22"))


def element(row: int, column: int, character: str, colour: str) -> str:
    """Braille and rules are drawn as shapes, which look the same in every font."""
    x, y = MARGIN + column * CELL_WIDTH, MARGIN + row * CELL_HEIGHT
    if "\u2800" <= character <= "\u28ff":
        dots = [dot for bit, dot in enumerate(DOTS) if ord(character) >> bit & 1]
        path = "".join(f"M{x + (i + 0.5) * CELL_WIDTH / 2:g} {y + (j + 0.5) * CELL_HEIGHT / 4:g}h.01" for i, j in dots)
        return f'<path d="{path}" stroke="{colour}" stroke-width="2.6" stroke-linecap="round"/>'
    arms = {"─": "lr", "│": "ud", "┤": "udl", "┬": "lrd", "└": "ur", "┼": "udlr"}.get(character)
    if arms:
        across, down = CELL_WIDTH / 2, CELL_HEIGHT / 2
        moves = {"l": f"h-{across:g}", "r": f"h{across:g}", "u": f"v-{down:g}", "d": f"v{down:g}"}
        path = "".join(f"M{x + across:g} {y + down:g}{moves[arm]}" for arm in arms)
        return f'<path d="{path}" stroke="{colour}"/>'
    return f'<text x="{x}" y="{y + 14}" fill="{colour}">{html.escape(character)}</text>'


def main() -> None:
    if len(sys.argv) == 1:
        subprocess.run(["cargo", "build", "--release"], cwd=ROOT, check=True)
    screen = capture(str(Path(sys.argv[1]).resolve() if sys.argv[1:] else ROOT / "target/release/hermite"))
    width, height = COLUMNS * CELL_WIDTH + 2 * MARGIN, len(screen.splitlines()) * CELL_HEIGHT + 2 * MARGIN
    (ROOT / "docs/session.svg").write_text(
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" '
        'font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="15">\n'
        f'<rect width="{width}" height="{height}" rx="8" fill="{BACKGROUND}"/>\n'
        + "".join(element(*cell) for cell in cells(screen))
        + "\n</svg>\n",
        encoding="utf-8",
    )


if __name__ == "__main__":
    main()
