#!/usr/bin/env python3
"""Scores where a diff tool places blocks that can slide, against the places that people rated for
Michael Haggerty's diff-slider-tools."""

from __future__ import annotations

import argparse
from collections import Counter
from pathlib import Path

from shown_patch import COMMAND_HELP, Block, read_blobs, show

PROJECTS = "git bugzilla couchdb discourse afnetworking alamofire xmonad test-unit".split()


def judge(blocks: list[Block], text: bytes, sign: str, lowest: int, shifts: list[int]) -> str:
    """A rating names its block by the first line of the lowest place, and gives the good places
    as shifts from there."""
    lines = text.split(b"\n")[:-1]
    for block in (block for block in blocks if {line.sign for line in block} == {sign}):
        start, size = block[0].index, len(block)
        room = 0
        while (
            start + room + size < len(lines) and lines[start + room] == lines[start + room + size]
        ):
            room += 1
        if start + room + 1 == lowest:
            return "right" if -room in shifts else "missed"
    return "absent"


def score(repository: Path, ratings: Path, command: str) -> Counter[str]:
    rows = [row.split() for row in ratings.read_text("utf-8").splitlines()]
    rows = [row for row in rows if row and row[0][0] != "#" and row[2] in "-+"]
    blobs = read_blobs(repository, (name for row in rows for name in row[:2]))
    rows = [row for row in rows if row[0] in blobs and row[1] in blobs]
    pairs = [(blobs[row[0]], blobs[row[1]]) for row in rows]
    return Counter(
        judge(blocks, pair[sign == "+"], sign, int(lowest), [int(shift) for shift in shifts])
        for (_, _, sign, lowest, *shifts), pair, blocks in zip(rows, pairs, show(pairs, command))
    )


def report(corpus: Path, command: str) -> str:
    scores = {
        name: score(corpus / f"{name}.git", corpus / f"{name}-human.sliders", command)
        for name in PROJECTS
        if (corpus / f"{name}.git").is_dir()
    }
    if not scores:
        raise SystemExit(f"{corpus} holds no clone such as {PROJECTS[0]}.git")
    total: Counter[str] = sum(scores.values(), Counter())
    each = ", ".join(f"{name} {counts['missed']}" for name, counts in scores.items())
    return (
        f"missed {total['missed']} of {sum(total.values())} ({each}); "
        f"{total['absent']} absent from the diff"
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="holds NAME-human.sliders and a clone NAME.git")
    parser.add_argument("command", help=COMMAND_HELP)
    given = parser.parse_args()
    print(report(given.corpus, given.command))
