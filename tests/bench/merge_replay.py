#!/usr/bin/env python3
"""Measures a merge tool on the merges of real repositories, which are only read.

extract  keeps each text file that git's line merge leaves in conflict, as a folder holding
         base, ours, theirs, committed (the authors' result) and path.
score    runs a command on those. It prints the merged file and exits 0, or 1 to 125 when a
         conflict is left. A clean result is
           broken     if it does not parse, or has a JSON key twice, and all three inputs are sound
                      (Python, JSON, TOML and XML are tried);
           right      if, white space aside, it equals the committed file in and beside every place
                      that was in conflict;
           reordered  if it has the committed file's lines in another order;
           wrong      otherwise.
         "good" is right and reordered together. Broken results count as wrong in the share.
clean    redoes the merges that git does cleanly with a merge driver, and compares the trees.
"""

from __future__ import annotations

import argparse
import ast
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
import warnings
from collections import Counter
from contextlib import contextmanager
from pathlib import Path
from typing import Callable, Iterator
from xml.etree import ElementTree

import tomllib

STAGES = ("base", "ours", "theirs")
VERDICTS = ("right", "reordered", "wrong", "broken", "left", "failed")
LARGEST_FILE = 400_000
# Catalogues are generated anew after a merge, so what was committed says nothing about it.
CATALOGUES = (b".po", b".pot")
HANG_SECONDS = 30
GIT_ENVIRONMENT = {**os.environ, "GIT_CONFIG_GLOBAL": os.devnull, "GIT_CONFIG_NOSYSTEM": "1"}


def git(folder: Path, *words: str, highest_status: int = 0) -> subprocess.CompletedProcess[bytes]:
    done = subprocess.run(["git", *words], cwd=folder, env=GIT_ENVIRONMENT, capture_output=True)
    if not 0 <= done.returncode <= highest_status:
        sys.exit(f"git {shlex.join(words)}: {done.stderr.decode(errors='replace').strip()}")
    return done


@contextmanager
def scratch_folder() -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as name:
        yield Path(name)


@contextmanager
def scratch_clone(repository: Path) -> Iterator[Path]:
    """A place for the objects that redoing a merge writes."""
    with scratch_folder() as clone:
        git(clone, "clone", "--quiet", "--bare", "--shared", str(repository.resolve()), ".")
        yield clone


def newest_merges(clone: Path, limit: int) -> list[list[str]]:
    """Each as its own id and those of its two parents."""
    options = ["--parents", "--min-parents=2", "--max-parents=2", f"--max-count={limit}"]
    return [
        line.split()
        for line in git(clone, "rev-list", *options, "HEAD").stdout.decode().splitlines()
    ]


def redo(clone: Path, parents: list[str], *settings: str) -> subprocess.CompletedProcess[bytes]:
    words = ["merge-tree", "--write-tree", "--no-messages", "--allow-unrelated-histories", "-z"]
    return git(clone, *settings, *words, *parents, highest_status=1)


def unmerged_files(clone: Path, parents: list[str]) -> Iterator[tuple[bytes, list[str]]]:
    """The path and three blobs of each regular file that is in conflict in all stages."""
    blobs: dict[bytes, list[str]] = {}
    records = redo(clone, parents).stdout
    for blob, path in re.findall(rb"\x00100\d+ (\w+) \d\t([^\x00]+)", records):
        blobs.setdefault(path, []).append(blob.decode())
    return ((path, ids) for path, ids in blobs.items() if len(ids) == len(STAGES))


def read_usable_text(clone: Path, name: str) -> bytes | None:
    done = git(clone, "cat-file", "blob", name, highest_status=128)
    text = done.stdout
    marked = re.search(rb"(?m)^(?:<<<<<<<|>>>>>>>)(?: |$)", text)
    return None if done.returncode or len(text) > LARGEST_FILE or b"\0" in text or marked else text


def merge_by_line(case: Path, *options: str) -> subprocess.CompletedProcess[bytes]:
    return git(case, "merge-file", "-p", *options, "ours", "base", "theirs", highest_status=127)


def write_files(folder: Path, files: dict[str, bytes]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        (folder / name).write_bytes(content)


def conflicts_in(files: dict[str, bytes]) -> tuple[bytes, ...]:
    with scratch_folder() as trial:
        write_files(trial, files)
        if merge_by_line(trial).returncode == 0:
            return ()
        marked = merge_by_line(trial, "--diff3").stdout
    return tuple(re.findall(rb"(?ms)^<<<<<<< ours\r?$.*?^>>>>>>> theirs\r?$", marked))


def extract(repository: Path, folder: Path, merges: int = -1) -> int:
    """Returns the number of cases. A conflict that recurs in several merges is kept once."""
    known: set[tuple[bytes, ...]] = set()
    with scratch_clone(repository) as clone:
        for merge, *parents in newest_merges(clone, merges):
            for index, (path, blobs) in enumerate(unmerged_files(clone, parents)):
                if path.endswith(CATALOGUES):
                    continue
                names = dict(zip(STAGES, blobs), committed=f"{merge}:{os.fsdecode(path)}")
                texts = {role: read_usable_text(clone, name) for role, name in names.items()}
                files = {role: text for role, text in texts.items() if text is not None}
                conflicts = conflicts_in(files) if len(files) == len(names) else ()
                if conflicts and conflicts not in known:
                    known.add(conflicts)
                    write_files(folder / f"{merge[:10]}-{index}", {**files, "path": path})
    return len(known)


def without_space(text: bytes) -> bytes:
    """Keeps one line end after each line that is not blank."""
    squeezed = (b"".join(line.split()) for line in text.splitlines())
    return b"".join(line + b"\n" for line in squeezed if line)


def places_that_differ(text: bytes, other: bytes) -> list[tuple[int, int]]:
    """As ranges of the lines of `text` that are not blank."""
    with scratch_folder() as folder:
        write_files(folder, {"a": without_space(text), "b": without_space(other)})
        options = ["--no-index", "--no-ext-diff", "--minimal", "--unified=0"]
        patch = git(folder, "diff", *options, "a", "b", highest_status=1).stdout
    places = []
    for header in re.finditer(rb"(?m)^@@ -(\d+)(?:,(\d+))?", patch):
        size = int(header[2] or b"1")
        start = int(header[1]) - 1 if size else int(header[1])
        places.append((start, start + size))
    return places


def is_as_committed(case: Path, merged: bytes) -> bool:
    committed = (case / "committed").read_bytes()
    if b"".join(merged.split()) == b"".join(committed.split()):
        return True
    disputed = [
        place
        for favor in ("--ours", "--theirs")
        for place in places_that_differ(merged, merge_by_line(case, favor).stdout)
    ]
    return bool(disputed) and all(
        end < disputed_start or disputed_end < start
        for start, end in places_that_differ(merged, committed)
        for disputed_start, disputed_end in disputed
    )


def path_of(case: Path) -> Path:
    return Path(os.fsdecode((case / "path").read_bytes()))


def refuse_repeated_keys(pairs: list[tuple[str, object]]) -> None:
    if len({key for key, _ in pairs}) < len(pairs):
        raise ValueError("a key twice")


PARSERS: dict[str, Callable[[bytes], object]] = {
    ".json": lambda text: json.loads(text, object_pairs_hook=refuse_repeated_keys),
    ".py": ast.parse,
    ".toml": lambda text: tomllib.loads(text.decode()),
    ".xml": ElementTree.fromstring,
}


def is_sound(suffix: str, text: bytes) -> bool:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            PARSERS.get(suffix, bytes)(text)
    except (SyntaxError, ValueError):
        return False
    return True


def count_lines(text: bytes) -> Counter[bytes]:
    """Without the commas at their ends, which depend on their order."""
    return Counter(line.rstrip(b",") for line in without_space(text).splitlines())


def judge(case: Path, merged: bytes) -> str:
    suffix = path_of(case).suffix
    inputs = ((case / stage).read_bytes() for stage in STAGES)
    if not is_sound(suffix, merged) and all(is_sound(suffix, text) for text in inputs):
        return "broken"
    if is_as_committed(case, merged):
        return "right"
    committed = (case / "committed").read_bytes()
    return "reordered" if count_lines(merged) == count_lines(committed) else "wrong"


def verdict(case: Path, command: str) -> str:
    # Copies, since a tool may write to its input, with the name that tells it the language.
    name = path_of(case).name
    with scratch_folder() as folder:
        for stage in STAGES:
            write_files(folder / stage, {name: (case / stage).read_bytes()})
        paths = {stage: folder / stage / name for stage in STAGES}
        words = [word.format_map(paths) for word in shlex.split(command)]
        try:
            done = subprocess.run(words, capture_output=True, timeout=HANG_SECONDS)
        except subprocess.TimeoutExpired:
            return "failed"
    if done.returncode == 0:
        return judge(case, done.stdout)
    return "left" if 0 < done.returncode < 126 else "failed"


def score(folders: list[Path], command: str) -> dict[str, list[Path]]:
    """The cases by verdict. The command names its files as {ours}, {base} and {theirs}."""
    cases: dict[str, list[Path]] = {name: [] for name in VERDICTS}
    for folder in folders:
        for case in sorted(folder.iterdir()):
            cases[verdict(case, command)].append(case)
    return cases


def summarize(cases: dict[str, list[Path]]) -> dict[str, int]:
    counts = {name: len(found) for name, found in cases.items()}
    good = counts["right"] + counts["reordered"]
    bad = counts["wrong"] + counts["broken"]
    return {"good": good, **counts, "wrong_percent": round(100 * bad / max(good + bad, 1))}


def compare_clean_merges(repository: Path, driver: str, wanted: int) -> dict[str, int]:
    """Counts only merges in which git calls the driver, since the others cannot differ."""
    counts = {"merges": 0, "files": 0, "different": 0}
    with scratch_clone(repository) as clone:
        calls = clone / "calls"
        logged = f"printf . >>{shlex.quote(str(calls))}; {driver}"
        settings = ["-c", "merge.default=measured", "-c", f"merge.measured.driver={logged}"]
        for merge, *parents in newest_merges(clone, -1):
            if counts["merges"] == wanted:
                break
            calls.write_bytes(b"")
            driven = redo(clone, parents, *settings)
            files = calls.stat().st_size
            if files == 0 or (plain := redo(clone, parents)).returncode != 0:
                continue
            counts["merges"] += 1
            counts["files"] += files
            if (driven.returncode, driven.stdout) != (0, plain.stdout):
                counts["different"] += 1
                print(f"{merge}: not git's tree", file=sys.stderr)
    return counts


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    verbs = parser.add_subparsers(dest="verb", required=True)
    verb = verbs.add_parser("extract")
    verb.add_argument("repository", type=Path)
    verb.add_argument("folder", type=Path)
    verb.add_argument("--merges", type=int, default=-1, help="look only at the newest MERGES")
    verb = verbs.add_parser("score")
    verb.add_argument("folders", type=Path, nargs="+")
    verb.add_argument("--run", required=True, help="a command with {ours}, {base} and {theirs}")
    verb.add_argument("--list", choices=VERDICTS, help="name these cases on standard error")
    verb = verbs.add_parser("clean")
    verb.add_argument("repository", type=Path)
    verb.add_argument("--driver", required=True, help="as in merge.<name>.driver")
    verb.add_argument("--merges", type=int, default=1000, help="stop after this many")
    return parser.parse_args()


def main() -> None:
    given = parse_arguments()
    if given.verb == "extract":
        counts = {"files": extract(given.repository, given.folder, given.merges)}
    elif given.verb == "score":
        cases = score(given.folders, given.run)
        for case in cases.get(given.list, []):
            print(case, path_of(case), file=sys.stderr)
        counts = summarize(cases)
    else:
        counts = compare_clean_merges(given.repository, given.driver, given.merges)
    print(json.dumps(counts))
    sys.exit(1 if counts.get("different") else 0)


if __name__ == "__main__":
    main()
