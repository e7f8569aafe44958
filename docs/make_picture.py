#!/usr/bin/env python3
"""Draws the manual's pictures from the program's diff of fixtures/demo:

docs/make_picture.py build/release/bin/seqdiff-git
"""

from __future__ import annotations

import argparse
import html
import os
import re
import subprocess
from dataclasses import dataclass, replace
from itertools import groupby
from pathlib import Path
from typing import Iterator

DOCS = Path(__file__).resolve().parent
DEMO = DOCS.parent / "fixtures/demo"
CELL_WIDTH, CELL_HEIGHT, BASELINE, MARGIN = 8, 18, 13, 12

# A terminal's own colours: background, text, then red to cyan.
DARK = ("#1e1e1e", "#d4d4d4", "#ff6b6b", "#3ddc97", "#e0c050", "#6699ee", "#d478d4", "#4fc1e0")
LIGHT = ("#fcfcfc", "#24292f", "#c62828", "#16752c", "#8a6d00", "#1f55b5", "#9c279c", "#0b7f9e")


@dataclass(frozen=True)
class Window:
    terminal: tuple[str, ...]
    columns: int
    words: str


FILE = "old/retry.py new/retry.py"
PICTURES = {
    "picture.svg": (
        "A diff on a dark and on a light terminal",
        [Window(DARK, 72, "--theme=dark old new"), Window(LIGHT, 72, "--theme=light old new")],
    ),
    "pictures/side-by-side.svg": (
        "A diff in two columns",
        [Window(DARK, 111, "--theme=dark --side-by-side old new")],
    ),
    "pictures/line-numbers.svg": (
        "A diff with line numbers",
        [Window(LIGHT, 76, f"--theme=light --line-numbers {FILE}")],
    ),
    "pictures/other-themes.svg": (
        "The dark-colorblind theme and the classic look",
        [
            Window(DARK, 64, f"--theme=dark-colorblind {FILE}"),
            Window(DARK, 64, f"--theme=classic {FILE}"),
        ],
    ),
}


@dataclass(frozen=True)
class Pen:
    ink: str = ""
    ground: str = ""
    bold: bool = False
    faint: bool = False
    reverse: bool = False


def next_color(codes: Iterator[int]) -> str:
    if next(codes) == 2:
        return f"#{next(codes):02x}{next(codes):02x}{next(codes):02x}"
    index = next(codes)
    if index >= 232:
        return "#" + f"{8 + 10 * (index - 232):02x}" * 3
    levels = ("00", "5f", "87", "af", "d7", "ff")
    return "#" + "".join(levels[(index - 16) // step % 6] for step in (36, 6, 1))


def changed_pen(pen: Pen, parameters: str, terminal: tuple[str, ...]) -> Pen:
    codes = (int(code or 0) for code in parameters.split(";"))
    for code in codes:
        if code == 0:
            pen = Pen()
        elif code in (1, 2):
            pen = replace(pen, bold=code == 1, faint=code == 2)
        elif code in (7, 27):
            pen = replace(pen, reverse=code == 7)
        elif code == 48:
            pen = replace(pen, ground=next_color(codes))
        elif code in (38, 39):
            pen = replace(pen, ink=next_color(codes) if code == 38 else "")
        elif 31 <= code <= 36:
            pen = replace(pen, ink=terminal[code - 29])
        else:
            raise SystemExit(f"cannot draw the colour {parameters}")
    return pen


def cells_of(line: str, window: Window) -> list[tuple[str, Pen]]:
    """The line as a terminal would hold it, with every colour spelled out."""
    cells: list[tuple[str, Pen]] = []
    pen = Pen()
    for parameters, command, glyph in re.findall(r"\x1b\[([\d;]*)([mK])|(.)", line):
        ink = pen.ink or window.terminal[1]
        if command == "m":
            pen = changed_pen(pen, parameters, window.terminal)
        elif command == "K":
            cells += [(" ", pen)] * (window.columns - len(cells))
        elif pen.reverse:
            cells.append((glyph, replace(pen, ink=window.terminal[0], ground=ink, reverse=False)))
        else:
            cells.append((glyph, replace(pen, ink=ink)))
    return cells


def draw_grounds(cells: list[tuple[str, Pen]], x: int, y: int) -> Iterator[str]:
    for ground, run in groupby(pen.ground for _, pen in cells):
        width = len(list(run)) * CELL_WIDTH
        if ground:
            yield f'<path d="M{x} {y}h{width}v{CELL_HEIGHT}H{x}" fill="{ground}"/>'
        x += width


def draw_text(cells: list[tuple[str, Pen]], x: int, y: int) -> Iterator[str]:
    """No-break spaces and a set length keep the columns in any viewer and font."""
    for pen, run in groupby(cells, lambda cell: replace(cell[1], ground="")):
        text = "".join(glyph for glyph, _ in run)
        if solid := text.strip():
            looks = ' font-weight="bold"' * pen.bold + ' opacity=".6"' * pen.faint
            shown = html.escape(solid, quote=False).replace(" ", "\u00a0")
            yield (
                f'<text x="{x + text.index(solid) * CELL_WIDTH}" y="{y + BASELINE}" '
                f'textLength="{len(solid) * CELL_WIDTH}" fill="{pen.ink}"{looks}>{shown}</text>'
            )
        x += len(text) * CELL_WIDTH


def run_diff(program: Path, window: Window) -> list[str]:
    settings = {
        "GIT_CONFIG_GLOBAL": os.devnull,
        "GIT_CONFIG_NOSYSTEM": "1",
        "GIT_DIR": os.devnull,
        "COLORTERM": "truecolor",
        "COLUMNS": str(window.columns),
        "LC_ALL": "C.UTF-8",
    }
    command = [str(program), "--color", "--no-index", *window.words.split()]
    done = subprocess.run(command, cwd=DEMO, env={**os.environ, **settings}, stdout=subprocess.PIPE)
    if done.returncode != 1:
        raise SystemExit(f"the diff failed with status {done.returncode}")
    return done.stdout.decode().splitlines()


def draw(program: Path, title: str, windows: list[Window]) -> Iterator[str]:
    outputs = [run_diff(program, window) for window in windows]
    width = windows[0].columns * CELL_WIDTH + 2 * MARGIN
    height = max(map(len, outputs)) * CELL_HEIGHT + 2 * MARGIN
    yield (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{len(windows) * width}" '
        f'viewBox="0 0 {len(windows) * width} {height}" shape-rendering="crispEdges" '
        'font-family="Menlo, Consolas, DejaVu Sans Mono, monospace" font-size="13.3">'
    )
    yield f"<title>{title}</title>"
    for place, (window, lines) in enumerate(zip(windows, outputs)):
        left = place * width
        yield f'<rect x="{left}" width="{width}" height="{height}" fill="{window.terminal[0]}"/>'
        for row, line in enumerate(lines):
            where = (cells_of(line, window), left + MARGIN, MARGIN + row * CELL_HEIGHT)
            yield "".join((*draw_grounds(*where), *draw_text(*where)))
    yield "</svg>"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    parser.add_argument("--to", type=Path, default=DOCS, help="the folder to write to")
    options = parser.parse_args()
    for name, (title, windows) in PICTURES.items():
        drawn = "".join(line + "\n" for line in draw(options.program.resolve(), title, windows))
        (options.to / name).parent.mkdir(parents=True, exist_ok=True)
        (options.to / name).write_text(drawn, "utf-8")


if __name__ == "__main__":
    main()
