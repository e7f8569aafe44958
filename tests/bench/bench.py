#!/usr/bin/env python3
"""Runs seqdiff-git and its peers in turn on the same input, and scores the quality of each job.

Our output is checked before it is timed. Times are medians, with colour and highlights on,
written to a pipe. The ratio is our wall time over the row's; the row "again" is our own command a
second time, and shows the noise. The repository is only read.
"""

from __future__ import annotations

import argparse
import dataclasses
import itertools
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Callable

import inputs
import merge_replay
import peers
from timing import Runner, median_ratio, peak_megabytes, race

HERE = Path(__file__).resolve().parent
COMMITS_SHOWN = 2000
COMMITS_CHECKED = 40
FILTERED_BYTES = 20_000_000
MERGES_SEARCHED = 4000
MERGES_TIMED = 30
MEMORY_CAP_KB = 1 << 20
FOLDERS = "--no-index {old} {new}"
MERGE_FILE = "merge-file -p {ours} {base} {theirs}"


def require(condition: bool, fault: str) -> None:
    if not condition:
        sys.exit(f"bench: {fault}")


def without_color(output: bytes) -> bytes:
    return re.sub(rb"\x1b\[[0-9;]*m", b"", output)


def is_same_text(plain: bytes, colored: bytes) -> bool:
    """Colour may spell out hidden characters, and must change nothing else."""
    lines = itertools.zip_longest(
        plain.split(b"\n"), without_color(colored).split(b"\n"), fillvalue=b"missing"
    )
    return all(exact == shown or re.search(rb"[^\t -~]", exact) for exact, shown in lines)


class Bench:
    def __init__(self, given: argparse.Namespace, scratch: Path) -> None:
        self.program = str(given.program.resolve())
        self.repository: Path = given.repository.resolve()
        self.turns: int = given.turns
        self.slider_folder: Path | None = given.sliders
        self.scratch = scratch
        self.gits = peers.gits()
        # git's own repository has the ranges that the docs quote; any other gets its last commits.
        line = self.git("rev-list", "--first-parent", "-n", "1001", "HEAD").decode().split()
        is_gits = self.git("tag", "--list", "v2.40.0", "v2.49.0", "v2.50.0").count(b"\n") == 3
        self.large = ["v2.40.0", "v2.50.0"] if is_gits else [line[-1], line[0]]
        self.small = (
            ["v2.49.0", "v2.50.0", "--", "builtin"] if is_gits else [line[:21][-1], line[0]]
        )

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
        race([ours, again, *others], self.turns)
        require(not ours.failure, f"{title}: our command {ours.failure}")
        print(f"\n{title:<44}{'wall s':>9}{'cpu s':>9}{'peak MB':>9}{'ratio':>8}")
        for runner in (ours, again, *others):
            if runner.failure:
                print(f"  {runner.name:<42}{runner.failure}")
                continue
            peak = peak_megabytes(runner)
            print(
                f"  {runner.name:<42}{runner.wall():9.3f}{runner.processor_time():9.3f}"
                f"{f'{peak:.0f}' if peak else '-':>9}{median_ratio(ours, runner):8.2f}",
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

    def large_range(self) -> None:
        patch = self.output(self.program, "--binary", *self.large)
        require(self.rebuilds(patch, *self.large), "the patch of the range is wrong")
        plain, colored = (
            self.output(self.program, color, *self.large) for color in ("--no-color", "--color")
        )
        require(is_same_text(plain, colored), "colour changes the text")
        words = ("diff", "--color", *self.large)
        self.report(
            " ".join(self.large),
            self.runner("seqdiff-git", self.program, *words),
            self.with_each_git(*words),
        )

    def show(self) -> None:
        words = ("--no-merges", f"-n{COMMITS_SHOWN}")
        parts = re.split(
            rb"(?m)^commit ([0-9a-f]{40,})\n", self.output(self.program, "show", "--binary", *words)
        )
        require(
            parts[1::2] == self.git("rev-list", *words, "HEAD").split(), "show lists other commits"
        )
        for commit, patch in list(zip(parts[1::2], parts[2::2]))[
            : -1 : COMMITS_SHOWN // COMMITS_CHECKED
        ]:
            require(
                self.rebuilds(patch, f"{commit.decode()}~", commit.decode()),
                f"wrong patch for {commit!r}",
            )
        ours = self.runner("seqdiff-git", self.program, "show", "--color", *words)
        self.report(
            f"show {' '.join(words)}", ours, self.with_each_git("log", "-p", "--color", *words)
        )

    def work_tree(self) -> None:
        if self.git("rev-parse", "--is-inside-work-tree") != b"true\n" or self.git(
            "status", "-suno"
        ):
            print("\nHEAD~1: skipped, since it needs a clean work tree")
            return
        patch = self.output(self.program, "--binary", "HEAD~1")
        require(self.rebuilds(patch, "HEAD~1", "HEAD"), "the patch of HEAD~1 is wrong")
        others = self.with_each_git("diff", "--color", "HEAD~1")
        if shutil.which("delta"):
            pipeline = f'"$0" diff --color HEAD~1 | {peers.DELTA}'
            others += [
                self.runner(f"{name} | delta", "sh", "-c", pipeline, path)
                for name, path in self.gits.items()
            ]
        self.report(
            "HEAD~1 against the work tree",
            self.runner("seqdiff-git", self.program, "--color", "HEAD~1"),
            others,
        )

    def driver(self) -> None:
        def driven(name: str, command: str, *words: str) -> Runner:
            return self.runner(
                name, "git", "-c", f"diff.external={command}", "diff", *words, *self.small
            )

        program = shlex.quote(self.program)
        patch = self.output(*driven("", program).commands[0])
        require(
            patch == self.output(self.program, *self.small),
            "the driver differs from the direct command",
        )
        # A command with a space in it costs a shell, so colour comes from the configuration.
        ours = driven("seqdiff-git", program)
        ours.commands[0][1:1] = ["-c", "color.diff=always"]
        others = [driven("a driver that does nothing", shutil.which("true") or "true")]
        if shutil.which("difft"):
            others.append(driven("difftastic", "difft"))
        self.report(f"diff.external, {' '.join(self.small)}", ours, others)

    def filter(self) -> None:
        patch = self.git("diff", "--color", *self.large)
        patch = (patch * (FILTERED_BYTES // len(patch) + 1))[:FILTERED_BYTES].rpartition(b"\n")[
            0
        ] + b"\n"
        filtered = self.output(self.program, "filter", "--color", data=patch)
        require(is_same_text(without_color(patch), filtered), "the filter changes the text")
        for name, data in (("patch", patch), ("longer", patch * 5)):
            (self.scratch / name).write_bytes(data)
        commands = {"seqdiff-git": [self.program, "filter", "--color"], **peers.filters()}
        ours, *others = (
            Runner(name, [command], self.scratch, self.scratch / "patch")
            for name, command in commands.items()
        )
        longer = Runner(
            "seqdiff-git, five times the input",
            ours.commands,
            self.scratch,
            self.scratch / "longer",
        )
        self.report("filter, 20 MB", ours, [*others, longer])

    def pair(self, name: str, texts: tuple[str, str]) -> list[str]:
        """Writes two files, and checks that our patch turns one into the other."""
        files = [str(self.scratch / f"{name}-{side}") for side in ("old", "new")]
        for file, text in zip(files, texts):
            Path(file).write_text(text)
        patch = self.output(self.program, "--no-index", *files)
        rebuilt = self.output("patch", "-s", "-o", "-", files[0], data=patch)
        require(rebuilt.decode() == texts[1], f"the patch of {name} is wrong")
        return ["--no-index", *files]

    def million(self) -> None:
        words = self.pair("million", inputs.edited(1_000_000, 0.01))
        others = [
            *self.with_each_git("diff", "--color", *words),
            self.runner("diff -u", "diff", "-u", *words[1:]),
        ]
        self.report(
            "a million lines, 1% edited",
            self.runner("seqdiff-git", self.program, "--color", *words),
            others,
        )

    def hard(self) -> None:
        for title, (make, size) in inputs.HARD_PAIRS.items():
            words = self.pair("hard", make(size))
            tenth = self.runner(
                "seqdiff-git, a tenth of the input",
                self.program,
                "--color",
                *self.pair("tenth", make(size // 10)),
            )
            others = self.with_each_git("diff", "--color-words", *words, label=" --color-words")
            self.report(
                title, self.runner("seqdiff-git", self.program, "--color", *words), [*others, tenth]
            )

    def growth(self) -> None:
        """The ratios show what ten times the size costs, under a cap on memory."""
        jobs = {
            "lines, 1% edited": (self.pair_of_size, 4_000_000),
            "files": (self.folders_of_size, 50_000),
            "lines, merged": (self.merge_of_size, 1_000_000),
        }
        capped = ("sh", "-c", f'ulimit -v {MEMORY_CAP_KB} && exec "$@"', "sh", self.program)
        for unit, (make, size) in jobs.items():
            ours, tenth = (
                self.runner(f"{count:,} {unit}", *capped, *make(count))
                for count in (size, size // 10)
            )
            self.report(f"growth, within {MEMORY_CAP_KB >> 20} GiB", ours, [tenth])

    def pair_of_size(self, count: int) -> list[str]:
        return ["--color", *self.pair(f"growth-{count}", inputs.edited(count, 0.01))]

    def folders_of_size(self, count: int) -> list[str]:
        folders = [self.scratch / f"growth-{count}-{side}" for side in "ab"]
        for folder, text in zip(folders, inputs.edited(20, 0.2)):
            folder.mkdir()
            for number in range(count):
                (folder / str(number)).write_text(text)
        return ["--color", "--no-index", *map(str, folders)]

    def merge_of_size(self, count: int) -> list[str]:
        base, ours = inputs.edited(count, 0.01)
        texts = {"ours": ours, "base": base, "theirs": base.replace("00;", "00,")}
        for stage, text in texts.items():
            (self.scratch / f"growth-{count}-{stage}").write_text(text)
        words = [
            "merge-file",
            "-pq",
            *(str(self.scratch / f"growth-{count}-{stage}") for stage in texts),
        ]
        require(
            self.output(self.program, *words).decode() == ours.replace("00;", "00,"),
            "the merge is wrong",
        )
        return words

    def conflicts(self) -> Path:
        """Takes minutes, so the cases are kept under build/."""
        head = self.git("rev-parse", "--short", "HEAD").decode().strip()
        folder = peers.HOME.parent / "conflicts" / f"{self.repository.name}-{head}"
        if not folder.exists():
            unfinished = folder.with_suffix(".part")
            shutil.rmtree(unfinished, ignore_errors=True)
            unfinished.mkdir(parents=True)
            merge_replay.extract(self.repository, unfinished, MERGES_SEARCHED)
            unfinished.rename(folder)
        return folder

    def mergers(self) -> dict[str, str]:
        present = {name: command for name, command in peers.MERGERS.items() if shutil.which(name)}
        return {"seqdiff-git": f"{shlex.quote(self.program)} {MERGE_FILE}", **present}

    def merge(self) -> None:
        cases = []
        for case in sorted(self.conflicts().iterdir())[:MERGES_TIMED]:
            suffix = merge_replay.path_of(case).suffix
            cases.append(
                {
                    stage: shutil.copy(case / stage, self.scratch / f"{case.name}-{stage}{suffix}")
                    for stage in ("ours", "base", "theirs")
                }
            )
        if not cases:
            print("\nmerge-file: skipped, since this history has no conflicts")
            return
        commands = {
            **self.mergers(),
            **{name: f"{path} {MERGE_FILE}" for name, path in self.gits.items()},
        }
        ours, *others = (
            Runner(
                name,
                [[word.format_map(case) for word in shlex.split(command)] for case in cases],
                self.scratch,
            )
            for name, command in commands.items()
        )
        self.report(f"merge-file, {len(cases)} real conflicts", ours, others)

    def merge_quality(self) -> None:
        print("\nreal conflicts, against what was committed")
        for name, command in self.mergers().items():
            cases = merge_replay.score([self.conflicts()], command)
            print(
                f"  {name:<14}"
                + ", ".join(f"{len(found)} {verdict}" for verdict, found in cases.items()),
                flush=True,
            )

    def highlights(self) -> None:
        highlight = peers.diff_highlight()
        commands = {"seqdiff-git": f"{shlex.quote(self.program)} --color {FOLDERS}"}
        if highlight:
            commands["diff-highlight"] = f"git diff --color {FOLDERS} | {shlex.join(highlight)}"
        self.score("highlights", "highlight_score.py", self.repository, commands)

    def sliders(self) -> None:
        if not self.slider_folder:
            print("\nplacement: skipped, since --sliders names no folder of ratings")
            return
        programs = {"seqdiff-git": self.program, **self.gits}
        commands = {name: f"{shlex.quote(path)} diff {FOLDERS}" for name, path in programs.items()}
        self.score("placement", "slider_score.py", self.slider_folder, commands)

    def score(self, title: str, script: str, folder: Path, commands: dict[str, str]) -> None:
        for name, command in commands.items():
            print(f"\n{title} of {name}", flush=True)
            subprocess.run([sys.executable, "-B", HERE / script, folder, command], check=True)

    def parity(self) -> None:
        pairs = [
            line.split()[:2]
            for line in self.git("rev-list", "--parents", "-n300", "HEAD").decode().splitlines()
        ]
        identical = ours_size = git_size = 0
        for new, old in (pair for pair in pairs if len(pair) == 2):
            ours, gits = (
                self.output(program, "diff", "--binary", old, new)
                for program in (self.program, "git")
            )
            require(self.rebuilds(ours, old, new), f"wrong patch for {new}")
            identical += ours == gits
            ours_size += len(re.findall(rb"(?m)^[-+]", ours))
            git_size += len(re.findall(rb"(?m)^[-+]", gits))
        print(f"\n{len(pairs)} commits: every patch applies, {identical} are git's byte for byte,")
        print(f"and they have {ours_size / max(git_size, 1):.4f} times git's changed lines")


PARTS: dict[str, Callable[[Bench], None]] = {
    "range": Bench.large_range,
    "show": Bench.show,
    "work-tree": Bench.work_tree,
    "driver": Bench.driver,
    "filter": Bench.filter,
    "million": Bench.million,
    "hard": Bench.hard,
    "growth": Bench.growth,
    "merge": Bench.merge,
    "parity": Bench.parity,
    "highlights": Bench.highlights,
    "sliders": Bench.sliders,
    "merge-quality": Bench.merge_quality,
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("repository", type=Path)
    parser.add_argument("--program", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=list(PARTS))
    parser.add_argument("--turns", type=int, default=15, help="for each command")
    parser.add_argument("--sliders", type=Path, help="see docs/highlights.md")
    parser.add_argument("--install-peers", action="store_true", help="with cargo, into build/peers")
    given = parser.parse_args()
    os.environ.update(
        PATH=f"{os.environ['PATH']}:{peers.HOME}/bin",
        GIT_CONFIG_GLOBAL=os.devnull,
        GIT_CONFIG_NOSYSTEM="1",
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
