"""Times diffs of a real history and of work trees, directly and as git's diff driver."""

from __future__ import annotations

import functools
import re
import shlex
import shutil
import time

import peers
from timing import Runner
from workbench import Bench, is_same_text, require

COMMITS_SHOWN = 2000
COMMITS_CHECKED = 40
FOLDERS_IN_LARGE_TREE = 1000
FILES_PER_FOLDER = 100


@functools.lru_cache(maxsize=None)
def checked_patch(bench: Bench, old: str, new: str) -> bytes:
    patch = bench.output(bench.program, "--binary", old, new)
    require(bench.rebuilds(patch, old, new), f"the patch of {old} {new} is wrong")
    return bench.output(bench.program, "--no-color", old, new)


def commit_range(bench: Bench, ends: list[str], theme: str) -> None:
    ours = (bench.program, "--color", f"--theme={theme}", *ends)
    require(
        is_same_text(checked_patch(bench, *ends), bench.output(*ours)), "colour changes the text"
    )
    bench.report(
        f"{' '.join(end[:12] for end in ends)}, {theme}",
        bench.runner("seqdiff-git", *ours),
        bench.with_each_git("diff", "--color", *ends),
    )


def last_commit(bench: Bench) -> None:
    words = ("diff", "--color", "HEAD~1", "HEAD")
    patch = checked_patch(bench, "HEAD~1", "HEAD")
    require(is_same_text(patch, bench.output(bench.program, *words)), "colour changes the text")
    ours = bench.runner("seqdiff-git", bench.program, *words)
    bench.report("HEAD~1 HEAD", ours, bench.with_each_git(*words))


def show(bench: Bench) -> None:
    words = ("--no-merges", f"-n{COMMITS_SHOWN}")
    parts = re.split(
        rb"(?m)^commit ([0-9a-f]{40,})\n", bench.output(bench.program, "show", "--binary", *words)
    )
    require(
        parts[1::2] == bench.git("rev-list", *words, "HEAD").split(), "show lists other commits"
    )
    for commit, patch in list(zip(parts[1::2], parts[2::2]))[
        : -1 : COMMITS_SHOWN // COMMITS_CHECKED
    ]:
        require(
            bench.rebuilds(patch, f"{commit.decode()}~", commit.decode()),
            f"wrong patch for {commit!r}",
        )
    ours = bench.runner("seqdiff-git", bench.program, "show", "--color", *words)
    bench.report(
        f"show {' '.join(words)}", ours, bench.with_each_git("log", "-p", "--color", *words)
    )


def show_path(bench: Bench, in_gits: str, elsewhere: str) -> None:
    """Takes the words for git's own repository, and those for any other, with a busy {path}."""
    recent = bench.git("log", "-n100", "--format=", "--name-only", "-z").decode().split("\0")
    busiest = max(sorted(filter(None, recent)), key=recent.count)
    words = [
        word.format(path=busiest) for word in (in_gits if bench.is_gits else elsewhere).split()
    ]
    ours, gits = (
        re.findall(rb"(?m)^commit [0-9a-f]{40,}", bench.output(*command, *words))
        for command in ((bench.program, "show"), ("git", "log"))
    )
    require(ours == gits and len(gits) > 0, "show lists other commits")
    bench.report(
        f"show {' '.join(words)}",
        bench.runner("seqdiff-git", bench.program, "show", "--color", *words),
        bench.with_each_git("log", "-p", "--color", *words),
    )


def work_tree(bench: Bench) -> None:
    if bench.git("rev-parse", "--is-inside-work-tree") != b"true\n" or bench.git("status", "-suno"):
        print("\nHEAD~1: skipped, since it needs a clean work tree")
        return
    patch = bench.output(bench.program, "--binary", "HEAD~1")
    require(bench.rebuilds(patch, "HEAD~1", "HEAD"), "the patch of HEAD~1 is wrong")
    others = bench.with_each_git("diff", "--color", "HEAD~1")
    if shutil.which("delta"):
        pipeline = f'"$0" diff --color HEAD~1 | {peers.DELTA}'
        others += [
            bench.runner(f"{name} | delta", "sh", "-c", pipeline, path)
            for name, path in bench.gits.items()
        ]
    bench.report(
        "HEAD~1 against the work tree",
        bench.runner("seqdiff-git", bench.program, "--color", "HEAD~1"),
        others,
    )


def large_work_tree(bench: Bench) -> None:
    top = bench.scratch / "large"
    for number in range(FOLDERS_IN_LARGE_TREE):
        folder = top / f"part{number // 30}" / f"folder{number}"
        folder.mkdir(parents=True)
        for file in range(FILES_PER_FOLDER):
            (folder / f"file{file}.c").write_text(f"int value = {file};\n")
    # Files as new as the index would have to be read, by us and by git.
    time.sleep(1.1)
    bench.output("git", "init", "-q", folder=top)
    bench.output("git", "add", "-A", folder=top)
    (top / "part0/folder0/file0.c").write_text("int value = -1;\n")
    ours, gits = (bench.output(program, "diff", folder=top) for program in (bench.program, "git"))
    require(ours == gits and b"+int value = -1;" in gits, "the patch of the large tree is wrong")
    first, *others = (
        Runner(name, [[path, "diff", "--color"]], top)
        for name, path in {"seqdiff-git": bench.program, **bench.gits}.items()
    )
    bench.report(f"one edited file of {FOLDERS_IN_LARGE_TREE * FILES_PER_FOLDER:,}", first, others)


def driver(bench: Bench, theme: str) -> None:
    """git is asked for colour on its command line, which the driver must read from its caller."""
    files = [*bench.small_range, *(["--", "builtin"] if bench.is_gits else [])]

    def driven(name: str, command: str) -> Runner:
        settings = ("-c", f"diff.external={command}", "-c", f"seqdiff.theme={theme}")
        return bench.runner(name, "git", *settings, "diff", "--color", *files)

    # A command with a space in it would cost a shell.
    ours = driven("seqdiff-git", shlex.quote(bench.program))
    patch = bench.output(bench.program, *files)
    colored = bench.output(*ours.commands[0])
    require(is_same_text(patch, colored), "the driver differs from the direct command")
    require(colored != patch, "the driver did not see that git was asked for colour")
    others = [driven("a driver that does nothing", shutil.which("true") or "true")]
    if shutil.which("difft"):
        others.append(driven("difftastic", "difft"))
    bench.report(f"diff.external, {' '.join(word[:12] for word in files)}, {theme}", ours, others)
