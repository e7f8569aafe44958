#!/usr/bin/env python3
"""Runs seqdiff-git and its peers in turn on the same input, and scores the quality of each job.

Our output is checked before it is timed. Times are medians, with colour and highlights on,
written to a pipe. The ratio is our wall time over the row's; the row "again" is our own command a
second time, and shows the noise. The repository is only read.
"""

from __future__ import annotations

import argparse
import os
import tempfile
from pathlib import Path
from typing import Callable

import peers
import quality
import real_merges
import time_filter
import time_history
import time_large_inputs
from workbench import Bench

PARTS: dict[str, Callable[[Bench], None]] = {
    "range": lambda bench: time_history.commit_range(bench, bench.newer_range, "classic"),
    "range-dark": lambda bench: time_history.commit_range(bench, bench.newer_range, "dark"),
    "older-range": lambda bench: time_history.commit_range(bench, bench.older_range, "classic"),
    "older-range-dark": lambda bench: time_history.commit_range(bench, bench.older_range, "dark"),
    "last-commit": time_history.last_commit,
    "work-tree": time_history.work_tree,
    "large-work-tree": time_history.large_work_tree,
    "show": time_history.show,
    "show-path-latest": lambda bench: time_history.show_path(
        bench, "-n 20 v2.0.0..HEAD -- diff.c", "-n 20 HEAD -- {path}"
    ),
    "show-path-range": lambda bench: time_history.show_path(
        bench, "v2.40.0..HEAD -- Makefile", f"{bench.older_range[0]}..HEAD -- {{path}}"
    ),
    "driver": lambda bench: time_history.driver(bench, "classic"),
    "driver-dark": lambda bench: time_history.driver(bench, "dark"),
    "pipe": lambda bench: time_filter.behind_git(bench, bench.newer_range),
    "older-pipe": lambda bench: time_filter.behind_git(bench, bench.older_range),
    "filter": time_filter.classic,
    "filter-dark": time_filter.dark,
    "million": time_large_inputs.million,
    "hard": time_large_inputs.hard,
    "growth": time_large_inputs.growth,
    "merge": real_merges.speed,
    "parity": quality.parity,
    "highlights": quality.highlights,
    "tokens": quality.tokens,
    "sliders": quality.sliders,
    "lexers": quality.lexers,
    "merge-quality": real_merges.quality,
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("repository", type=Path)
    parser.add_argument("--program", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument(
        "--only",
        nargs="+",
        choices=PARTS,
        default=list(PARTS),
        metavar="PART",
        help=", ".join(PARTS),
    )
    parser.add_argument(
        "--turns", type=int, default=15, help="for each command; quick ones get more"
    )
    parser.add_argument(
        "--seconds", type=float, default=20, help="after which a command gets no more turns"
    )
    parser.add_argument("--tokens", type=Path, help="a clone of tsantalis/RefactoringMiner")
    parser.add_argument("--sliders", type=Path, help="see docs/scores.md")
    parser.add_argument(
        "--lexers", type=Path, nargs="+", default=[], help="more repositories to score the lexer on"
    )
    parser.add_argument("--install-peers", action="store_true", help="with cargo, into build/peers")
    given = parser.parse_args()
    os.environ.update(
        PATH=f"{os.environ['PATH']}:{peers.HOME}/bin",
        GIT_CONFIG_GLOBAL=os.devnull,
        GIT_CONFIG_NOSYSTEM="1",
        COLORTERM="truecolor",
        **peers.SETTINGS,
    )
    if given.install_peers:
        peers.install()
    print(
        peers.version_of([str(given.program)]),
        *peers.describe(),
        f"{os.cpu_count()} cores",
        sep="\n",
    )
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(given, Path(scratch))
        for part in given.only:
            PARTS[part](bench)


if __name__ == "__main__":
    main()
