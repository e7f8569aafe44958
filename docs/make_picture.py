#!/usr/bin/env python3
"""Draws the program's diff of fixtures/demo on a dark and a light terminal:

docs/make_picture.py build/release/bin/seqdiff-git > docs/picture.svg
"""

from __future__ import annotations

import argparse
import html
import os
import re
import subprocess
from pathlib import Path
from typing import Iterator

DEMO = Path(__file__).resolve().parents[1] / "fixtures/demo"
CELL_WIDTH, CELL_HEIGHT, BASELINE, MARGIN = 8, 18, 13, 14
DARK = {"paper": "#1e1e1e", "": "#d4d4d4", "31": "#ff6b6b", "32": "#3ddc97", "36": "#4fc1e0"}
LIGHT = {"paper": "#f6f6f6", "": "#24292f", "31": "#c62828", "32": "#16752c", "36": "#0b7f9e"}


def styled_runs(line: str) -> Iterator[tuple[str, set[str]]]:
    """Each stretch of text with the SGR codes that apply to it."""
    codes: set[str] = set()
    for escape, text in re.findall(r"(\x1b\[[\d;]*m)|([^\x1b]+)", line):
        if text:
            yield text, codes
        for code in escape[2:-1].split(";") if escape else []:
            codes = (
                set() if code in ("", "0") else codes - {"7"} if code == "27" else codes | {code}
            )


def draw_line(line: str, x: int, y: int, theme: dict[str, str]) -> Iterator[str]:
    for text, codes in styled_runs(line):
        color = theme[max(codes & theme.keys(), default="")]
        width = len(text) * CELL_WIDTH
        if "7" in codes:
            yield f'<rect x="{x}" y="{y}" width="{width}" height="{CELL_HEIGHT}" fill="{color}"/>'
            color = theme["paper"]
        looks = ' font-weight="bold"' * ("1" in codes) + ' opacity=".6"' * ("2" in codes)
        # No-break spaces and a set length keep the columns in any viewer and font.
        shown = html.escape(text).replace(" ", "\u00a0")
        yield (
            f'<text x="{x}" y="{y + BASELINE}" textLength="{width}" fill="{color}"{looks}>'
            f"{shown}</text>"
        )
        x += width


def draw(lines: list[str]) -> Iterator[str]:
    columns = max(sum(len(text) for text, _ in styled_runs(line)) for line in lines)
    width = columns * CELL_WIDTH + 2 * MARGIN
    height = len(lines) * CELL_HEIGHT + 2 * MARGIN
    yield (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {2 * width} {height}" '
        'font-family="Menlo, Consolas, DejaVu Sans Mono, monospace" font-size="13.3">'
    )
    yield "<title>A diff by seqdiff-git, on a dark and on a light terminal</title>"
    for left, theme in ((0, DARK), (width, LIGHT)):
        yield f'<rect x="{left}" width="{width}" height="{height}" fill="{theme["paper"]}"/>'
        for row, line in enumerate(lines):
            yield "".join(draw_line(line, left + MARGIN, MARGIN + row * CELL_HEIGHT, theme))
    yield "</svg>"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    command = [parser.parse_args().program.resolve(), "--color", "--no-index", "old", "new"]
    settings = {"GIT_CONFIG_GLOBAL": os.devnull, "GIT_CONFIG_NOSYSTEM": "1", "GIT_DIR": os.devnull}
    done = subprocess.run(command, cwd=DEMO, env={**os.environ, **settings}, stdout=subprocess.PIPE)
    if done.returncode != 1:
        raise SystemExit(f"the diff failed with status {done.returncode}")
    print("\n".join(draw(done.stdout.decode().splitlines())))


if __name__ == "__main__":
    main()
