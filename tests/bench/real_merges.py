"""Times and scores merge tools on the conflicts of a real history."""

from __future__ import annotations

import shlex
import shutil
from pathlib import Path

import merge_replay
import peers
from timing import Runner
from workbench import Bench

MERGES_SEARCHED = 4000
MERGES_TIMED = 30
MERGE_FILE = "merge-file -p {ours} {base} {theirs}"


def conflicts(bench: Bench) -> Path:
    """Takes minutes, so the cases are kept under build/."""
    head = bench.git("rev-parse", "--short", "HEAD").decode().strip()
    folder = peers.HOME.parent / "conflicts" / f"{bench.repository.name}-{head}"
    if not folder.exists():
        unfinished = folder.with_suffix(".part")
        shutil.rmtree(unfinished, ignore_errors=True)
        unfinished.mkdir(parents=True)
        merge_replay.extract(bench.repository, unfinished, MERGES_SEARCHED)
        unfinished.rename(folder)
    return folder


def mergers(bench: Bench) -> dict[str, str]:
    present = {name: command for name, command in peers.MERGERS.items() if shutil.which(name)}
    return {"seqdiff-git": f"{shlex.quote(bench.program)} {MERGE_FILE}", **present}


def speed(bench: Bench) -> None:
    cases = []
    for case in sorted(conflicts(bench).iterdir())[:MERGES_TIMED]:
        suffix = merge_replay.path_of(case).suffix
        cases.append(
            {
                stage: shutil.copy(case / stage, bench.scratch / f"{case.name}-{stage}{suffix}")
                for stage in ("ours", "base", "theirs")
            }
        )
    if not cases:
        print("\nmerge-file: skipped, since this history has no conflicts")
        return
    commands = {
        **mergers(bench),
        **{name: f"{path} {MERGE_FILE}" for name, path in bench.gits.items()},
    }
    ours, *others = (
        Runner(
            name,
            [[word.format_map(case) for word in shlex.split(command)] for case in cases],
            bench.scratch,
        )
        for name, command in commands.items()
    )
    bench.report(f"merge-file, {len(cases)} real conflicts", ours, others)


def quality(bench: Bench) -> None:
    print("\nreal conflicts, against what was committed")
    for name, command in mergers(bench).items():
        cases = merge_replay.score([conflicts(bench)], command)
        print(
            f"  {name:<14}"
            + ", ".join(f"{len(found)} {verdict}" for verdict, found in cases.items()),
            flush=True,
        )
