"""What every part of the benchmark works with: the program, a repository and a scratch folder."""

from __future__ import annotations

import argparse
import dataclasses
import itertools
import re
import shlex
import subprocess
import sys
from pathlib import Path

import peers
from timing import Runner, median_ratio, race


def require(condition: bool, fault: str) -> None:
    if not condition:
        sys.exit(f"bench: {fault}")


def without_color(output: bytes) -> bytes:
    return re.sub(rb"\x1b\[[0-9;:]*[mK]", b"", output)


def is_same_text(plain: bytes, colored: bytes) -> bool:
    """Colour may spell out hidden characters, and must change nothing else."""
    lines = itertools.zip_longest(
        plain.split(b"\n"), without_color(colored).split(b"\n"), fillvalue=b"missing"
    )
    return all(exact == shown or re.search(rb"[^\t -~]", exact) for exact, shown in lines)


class Bench:
    def __init__(self, given: argparse.Namespace, scratch: Path) -> None:
        self.given = given
        self.program = str(given.program.resolve())
        self.repository: Path = given.repository.resolve()
        self.scratch = scratch
        self.gits = peers.gits()
        # git's own repository has the ranges that the docs quote; any other gets its last commits.
        line = self.git("rev-list", "--first-parent", "-n", "2001", "HEAD").decode().split()
        # Other projects have tags of these names too.
        has_tags = self.git("tag", "--list", "v2.0.0", "v2.30.0", "v2.50.0").count(b"\n") == 3
        self.is_gits = has_tags and bool(self.git("ls-tree", "v2.50.0", "git.c"))
        middle = line[len(line) // 2]
        self.newer_range = ["v2.40.0", "v2.50.0"] if self.is_gits else [middle, line[0]]
        self.older_range = ["v2.30.0", "v2.40.0"] if self.is_gits else [line[-1], middle]
        self.small_range = ["v2.49.0", "v2.50.0"] if self.is_gits else [line[:21][-1], line[0]]

    def output(self, *command: str, data: bytes = b"", folder: Path | None = None) -> bytes:
        done = subprocess.run(
            command, cwd=folder or self.repository, input=data, stdout=subprocess.PIPE
        )
        require(done.returncode in (0, 1), f"{shlex.join(command)} failed")
        return done.stdout

    def git(self, *words: str, data: bytes = b"") -> bytes:
        return subprocess.check_output(["git", *words], cwd=self.repository, input=data)

    def runner(self, name: str, *command: str) -> Runner:
        return Runner(name, [list(command)], self.repository)

    def with_each_git(self, *words: str, label: str = "") -> list[Runner]:
        return [self.runner(name + label, path, *words) for name, path in self.gits.items()]

    def report(self, title: str, ours: Runner, others: list[Runner]) -> None:
        again = dataclasses.replace(ours, name="again", walls=[], processor_times=[])
        race([ours, again, *others], self.given.turns, self.given.seconds)
        require(not ours.failure, f"{title}: our command {ours.failure}")
        print(f"\n{title:<52}{'wall ms':>9}{'cpu ms':>9}{'peak MB':>9}{'ratio':>7}{'turns':>7}")
        for runner in (ours, again, *others):
            if runner.failure:
                print(f"  {runner.name:<50}{runner.failure}")
                continue
            peak = f"{runner.peak_megabytes:.0f}" if runner.peak_megabytes else "-"
            print(
                f"  {runner.name:<50}{1000 * runner.wall():9.1f}"
                f"{1000 * runner.processor_time():9.1f}{peak:>9}"
                f"{median_ratio(ours, runner):7.2f}{len(runner.walls):7}",
                flush=True,
            )

    def rebuilds(self, patch: bytes, old: str, new: str) -> bool:
        """Applies the patch in a store of its own, which borrows the repository's objects."""
        store = self.scratch / "store"
        if not store.exists():
            self.git("clone", "-q", "--shared", "--no-checkout", ".", str(store))
        self.git("-C", str(store), "read-tree", old)
        apply = ("-C", str(store), "apply", "--cached", "--allow-empty", "--whitespace=nowarn")
        self.git(*apply, data=patch)
        return self.git("-C", str(store), "write-tree") == self.git("rev-parse", f"{new}^{{tree}}")
