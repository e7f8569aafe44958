#!/usr/bin/env python3
"""Scores where a diff tool places blocks that can slide, against the places that people rated for
Michael Haggerty's diff-slider-tools."""

from __future__ import annotations

import argparse
from dataclasses import dataclass
from pathlib import Path

from shown_patch import COMMAND_HELP, Block, read_blobs, show

CORPUS_HELP = "holds, for each project, NAME-human.sliders and a clone NAME.git"


@dataclass
class Slider:
    """A rated block. Its places are named by how many lines they lie above the lowest."""

    lines: list[bytes]
    size: int
    lowest: int
    good: set[int]
    shown: int


def find_slider(blocks: list[Block], text: bytes, rating: list[str]) -> Slider | None:
    """None if the tool aligned the texts in another way, without this block."""
    sign, lowest, *shifts = rating
    lines = text[: len(text) - text.endswith(b"\n")].split(b"\n")
    for block in (block for block in blocks if {line.sign for line in block} == {sign}):
        start, size = block[0].index, len(block)
        while start + size < len(lines) and lines[start] == lines[start + size]:
            start += 1
        if start + 1 == int(lowest):
            good = {-int(shift) for shift in shifts}
            return Slider(lines, size, start, good, start - block[0].index)
    return None


def sliders_of(repository: Path, ratings: Path, command: str) -> list[Slider | None]:
    rows = [row.split() for row in ratings.read_text("utf-8").splitlines()]
    rows = [row for row in rows if row and row[0][0] != "#" and row[2] in "-+"]
    blobs = read_blobs(repository, (name for row in rows for name in row[:2]))
    rows = [row for row in rows if row[0] in blobs and row[1] in blobs]
    pairs = [(blobs[row[0]], blobs[row[1]]) for row in rows]
    return [
        find_slider(blocks, pair[row[2] == "+"], row[2:])
        for row, pair, blocks in zip(rows, pairs, show(pairs, command))
    ]


def read_corpus(corpus: Path, command: str) -> dict[str, list[Slider | None]]:
    projects = {
        clone.stem: sliders_of(clone, corpus / f"{clone.stem}-human.sliders", command)
        for clone in sorted(corpus.glob("*.git"))
    }
    if not projects:
        raise SystemExit(f"{corpus} holds no clone such as git.git")
    return projects


def summary(misses: dict[str, int]) -> str:
    each = ", ".join(f"{name} {count}" for name, count in misses.items())
    return f"missed {sum(misses.values())} ({each})"


def report(corpus: Path, command: str) -> str:
    projects = read_corpus(corpus, command)
    every = [slider for sliders in projects.values() for slider in sliders]
    misses = {
        name: sum(slider.shown not in slider.good for slider in sliders if slider)
        for name, sliders in projects.items()
    }
    return f"{len(every)} ratings: {summary(misses)}; {every.count(None)} absent from the diff"


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help=CORPUS_HELP)
    parser.add_argument("command", help=COMMAND_HELP)
    given = parser.parse_args()
    print(report(given.corpus, given.command))
