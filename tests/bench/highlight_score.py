#!/usr/bin/env python3
"""Scores a diff tool's reverse-video highlights on a repository. docs/scores.md defines the
figures."""

from __future__ import annotations

import argparse
import random
import re
from collections import Counter
from pathlib import Path

from planted_edits import FENCE, WORD, Planter
from shown_patch import COMMAND_HELP, Line, git, read_blobs, show

SEEDS = (1, 2, 3)
SAMPLED_FILES = 150
COMMITS = 500
LARGEST_FILE = 200_000
EDITS_INSIDE_A_WORD = ("fix_typo", "extend_name")


def shape(line: Line) -> str:
    return "".join(".#"[at in line.marks] for at in range(len(line.text)))


def is_exact(kind: str, planted: str, line: Line | None) -> bool:
    parts = planted.split(FENCE)
    text = "".join(parts).lstrip()
    wanted = "".join(".#"[at % 2] * len(part) for at, part in enumerate(parts))[-len(text) :]
    if line is None:
        return "#" not in wanted
    if line.text.lstrip() != text:
        raise SystemExit(f"the tool showed {text!r} as {line.text!r}")
    got = shape(line)[line.text.index(text) :]
    words = [slice(*word.span()) for word in WORD.finditer(text)]
    if not line.marks and not line.faint:
        return len({flag for word in words for flag in wanted[word]}) < 2
    for word in words:
        if ("#" in wanted[word]) != ("#" in got[word]) or ("#", ".") in zip(
            wanted[word], got[word]
        ):
            return False
        if kind in EDITS_INSIDE_A_WORD and re.search(r"^#+$|#\.+#", got[word]):
            return False
    return True


def planted(repository: Path, command: str, seed: int) -> list[bool]:
    """Whether each planted edit was marked exactly."""
    generator = random.Random(seed)
    tree = git(repository, "ls-tree", "-rl", "HEAD").decode()
    names = re.findall(r"(?m)^100... blob (\w+) +\d{4,5}\t", tree)
    names = generator.sample(names, min(len(names), SAMPLED_FILES))
    blobs = read_blobs(repository, names)
    files = [blobs[name].decode(errors="replace").split("\n") for name in names]
    cases = list(Planter(files, generator).cases())
    pairs = [
        ["\n".join([*side, ""]).replace(FENCE, "").encode() for side in edit] for _, edit in cases
    ]
    verdicts = []
    for (kind, edit), blocks in zip(cases, show(pairs, command)):
        shown = {(line.sign, line.index): line for block in blocks for line in block}
        verdicts.append(
            all(
                is_exact(kind, text, shown.get((sign, index)))
                for sign, side in zip("-+", edit)
                for index, text in enumerate(side)
            )
        )
    return verdicts


def measure(line: Line, opposite: str) -> Counter[str]:
    flags = shape(line)
    solid = "".join(flag for flag, char in zip(flags, line.text) if not char.isspace())
    unread = not (line.marks or line.faint) and "".join(line.text.split()) not in opposite
    words = (flags[slice(*word.span())] for word in re.finditer("[A-Za-z]+", line.text))
    return Counter(
        lines=1,
        size=len(solid),
        ink=len(solid) if unread else solid.count("#"),
        choppy=int(len(re.findall("#+", solid)) > 4),
        confetti=sum(0 < len(scrap) < 3 for w in words if "#" in w for scrap in w.split("#")),
    )


def history(repository: Path, command: str) -> Counter[str]:
    options = "--no-merges --no-renames --diff-filter=M --raw --no-abbrev --format=".split()
    log = git(repository, "log", *options, f"-n{COMMITS}").decode(errors="replace")
    changes = re.findall(r"(?m)^:100... 100... (\w+) (\w+)", log)
    blobs = read_blobs(repository, (name for change in changes for name in change))
    texts = {n: text for n, text in blobs.items() if len(text) < LARGEST_FILE and 0 not in text}
    pairs = [(texts[old], texts[new]) for old, new in changes if old in texts and new in texts]
    sums: Counter[str] = Counter()
    for block in (block for file in show(pairs, command) for block in file):
        opposite = {
            sign: "".join(word for line in block if line.sign != sign for word in line.text.split())
            for sign in "-+"
        }
        if all(opposite.values()):
            for line in block:
                sums.update(measure(line, opposite[line.sign]))
    return sums


def report(repository: Path, command: str) -> str:
    verdicts = [verdict for seed in SEEDS for verdict in planted(repository, command, seed)]
    sums = history(repository, command)
    thousands = max(sums["lines"], 1) / 1000
    return (
        f"planted {sum(verdicts)} of {len(verdicts)} exact; {sums['lines']} real lines: "
        f"ink {sums['ink'] / max(sums['size'], 1):.1%}, "
        f"confetti {sums['confetti'] / thousands:.1f}, choppy {sums['choppy'] / thousands:.1f}"
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("repository", type=Path)
    parser.add_argument("command", help=COMMAND_HELP + ", in colour")
    given = parser.parse_args()
    print(report(given.repository, given.command))
