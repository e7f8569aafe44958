"""Times made-up inputs that are long or hard, and how the cost grows with their size."""

from __future__ import annotations

from pathlib import Path

import inputs
from workbench import Bench, require

MEMORY_CAP_KB = 1 << 20


def pair(bench: Bench, name: str, texts: tuple[str, str]) -> list[str]:
    """Writes two files, and checks that our patch turns one into the other."""
    files = [str(bench.scratch / f"{name}-{side}") for side in ("old", "new")]
    for file, text in zip(files, texts):
        Path(file).write_text(text)
    patch = bench.output(bench.program, "--no-index", *files)
    rebuilt = bench.output("patch", "-s", "-o", "-", files[0], data=patch)
    require(rebuilt.decode() == texts[1], f"the patch of {name} is wrong")
    return ["--no-index", *files]


def million(bench: Bench) -> None:
    words = pair(bench, "million", inputs.edited(1_000_000, 0.01))
    others = [
        *bench.with_each_git("diff", "--color", *words),
        bench.runner("diff -u", "diff", "-u", *words[1:]),
    ]
    bench.report(
        "a million lines, 1% edited",
        bench.runner("seqdiff-git", bench.program, "--color", *words),
        others,
    )


def hard(bench: Bench) -> None:
    for title, (make, size) in inputs.HARD_PAIRS.items():
        words = pair(bench, "hard", make(size))
        tenth = bench.runner(
            "seqdiff-git, a tenth of the input",
            bench.program,
            "--color",
            *pair(bench, "tenth", make(size // 10)),
        )
        others = bench.with_each_git("diff", "--color-words", *words, label=" --color-words")
        bench.report(
            title, bench.runner("seqdiff-git", bench.program, "--color", *words), [*others, tenth]
        )


def pair_of_size(bench: Bench, count: int) -> list[str]:
    return ["--color", *pair(bench, f"growth-{count}", inputs.edited(count, 0.01))]


def moves_of_size(bench: Bench, count: int) -> list[str]:
    return ["--color-moved", *pair_of_size(bench, count)]


def folders_of_size(bench: Bench, count: int) -> list[str]:
    folders = [bench.scratch / f"growth-{count}-{side}" for side in "ab"]
    for folder, text in zip(folders, inputs.edited(20, 0.2)):
        folder.mkdir()
        for number in range(count):
            (folder / str(number)).write_text(text)
    return ["--color", "--no-index", *map(str, folders)]


def merge_of_size(bench: Bench, count: int) -> list[str]:
    base, ours = inputs.edited(count, 0.01)
    texts = {"ours": ours, "base": base, "theirs": base.replace("00;", "00,")}
    for stage, text in texts.items():
        (bench.scratch / f"growth-{count}-{stage}").write_text(text)
    words = [
        "merge-file",
        "-pq",
        *(str(bench.scratch / f"growth-{count}-{stage}") for stage in texts),
    ]
    require(
        bench.output(bench.program, *words).decode() == ours.replace("00;", "00,"),
        "the merge is wrong",
    )
    return words


def growth(bench: Bench) -> None:
    """The ratios show what ten times the size costs, under a cap on memory."""
    jobs = {
        "lines, 1% edited": (pair_of_size, 4_000_000),
        "lines, with moves": (moves_of_size, 4_000_000),
        "files": (folders_of_size, 50_000),
        "lines, merged": (merge_of_size, 1_000_000),
    }
    capped = ("sh", "-c", f'ulimit -v {MEMORY_CAP_KB} && exec "$@"', "sh", bench.program)
    for unit, (make, size) in jobs.items():
        ours, tenth = (
            bench.runner(f"{count:,} {unit}", *capped, *make(bench, count))
            for count in (size, size // 10)
        )
        bench.report(f"growth, within {MEMORY_CAP_KB >> 20} GiB", ours, [tenth])
