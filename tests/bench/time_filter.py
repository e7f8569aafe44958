"""Times the filter: alone, in a pipe behind git, and with syntax colours."""

from __future__ import annotations

import shutil

import peers
from timing import Runner
from workbench import Bench, is_same_text, require, without_color

FILTERED_BYTES = 20_000_000


def race_filters(
    bench: Bench, title: str, patch: bytes, theme: str, rivals: dict[str, list[str]]
) -> None:
    """A run on five times the input shows whether memory stays flat."""
    command = [bench.program, "filter", "--color", f"--theme={theme}"]
    filtered = bench.output(*command, data=patch)
    require(is_same_text(without_color(patch), filtered), "the filter changes the text")
    for name, data in (("patch", patch), ("longer", patch * 5)):
        (bench.scratch / name).write_bytes(data)
    ours, *others = (
        Runner(name, [words], bench.scratch, bench.scratch / "patch")
        for name, words in {"seqdiff-git": command, **rivals}.items()
    )
    longer = Runner(
        "seqdiff-git, five times the input", [command], bench.scratch, bench.scratch / "longer"
    )
    bench.report(f"{title}, {len(patch) / 1e6:.1f} MB", ours, [*others, longer])


def classic(bench: Bench) -> None:
    patch = bench.git("diff", "--color", *bench.newer_range)
    patch = (patch * (FILTERED_BYTES // len(patch) + 1))[:FILTERED_BYTES]
    race_filters(
        bench, "filter, classic", patch.rpartition(b"\n")[0] + b"\n", "classic", peers.filters()
    )


def dark(bench: Bench) -> None:
    """The patch is small, since delta takes seconds for each megabyte that it colours."""
    sources = ["*.c", "*.h"] if bench.is_gits else []
    patch = bench.git("diff", "--color", *bench.small_range, "--", *sources)
    rivals = {"delta, with syntax colours": peers.DELTA_WITH_SYNTAX.split()}
    race_filters(bench, "filter, dark", patch, "dark", rivals if shutil.which("delta") else {})


def behind_git(bench: Bench, ends: list[str]) -> None:
    pipeline = (
        'program=$1; shift; "$0" diff --color "$@" | "$program" filter --color --theme=classic'
    )
    name, git = next(iter(bench.gits.items()))
    ours = bench.runner(
        f"{name} | seqdiff-git filter", "sh", "-c", pipeline, git, bench.program, *ends
    )
    filtered = bench.output(*ours.commands[0])
    require(is_same_text(bench.git("diff", *ends), filtered), "the filter changes the text")
    bench.report(
        f"{' '.join(end[:12] for end in ends)}, piped to the filter",
        ours,
        [bench.runner(f"{name} alone", git, "diff", "--color", *ends)],
    )
