#!/usr/bin/env python3
"""Compares the comments and strings that seqdiff-git finds with those that Pygments finds.

Of the characters that either side calls comment or string, the score is the share to which both
give the same of those two names. White space is not counted. The files are those at the HEAD of
each repository; a clone of pygments/pygments gives its example files. One in three, chosen by a
hash of its path, is held out from tuning and scored apart.

All columns but "As named" apply the corrections of pygments_reading.py.
"""

from __future__ import annotations

import argparse
import json
import subprocess
import tempfile
import zlib
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from pygments_reading import LEXERS, pygments_kinds
from shown_patch import ENVIRONMENT, git, read_blobs

EXAMPLES = "tests/examplefiles/"
# Pygments reads well under a megabyte a second, and a few huge files should not decide a score.
MOST_FILES, LARGEST_FILE = 45, 200_000
COLUMNS = ("Tuned on", "Held out", "Corrected", "As named")


@dataclass
class Sample:
    name: str
    language: str
    lexer: str
    text: str

    @property
    def is_held_out(self) -> bool:
        return zlib.crc32(self.name.encode()) % 3 == 0


def lexer_of(path: str, is_example: bool) -> tuple[str, str] | None:
    """Our language and Pygments' lexer. An example's folder is named after its lexer."""
    file = PurePosixPath(path)
    for language, lexer, patterns in LEXERS:
        if is_example:
            if path.startswith(f"{EXAMPLES}{lexer}/") and file.suffix != ".output":
                return language, lexer
        elif any(file.match(pattern) for pattern in patterns.split()):
            return language, lexer
    return None


def samples_of(repository: Path) -> Iterator[Sample]:
    listing = git(repository, "ls-tree", "-rlz", "HEAD").decode("utf-8", "replace")
    entries = [(*entry.split(None, 4),) for entry in listing.split("\0") if entry.startswith("100")]
    has_examples = any(path.startswith(EXAMPLES) for *_, path in entries)
    chosen: dict[tuple[str, str], list[tuple[str, str]]] = defaultdict(list)
    for _, _, blob, size, path in sorted(entries, key=lambda entry: entry[2]):
        names = lexer_of(path, has_examples) if size.isdigit() else None
        if names and 0 < int(size) <= LARGEST_FILE and len(chosen[names]) < MOST_FILES:
            chosen[names].append((blob, path))
    blobs = read_blobs(repository, (blob for files in chosen.values() for blob, _ in files))
    for (language, lexer), files in chosen.items():
        for blob, path in files:
            text = blobs.get(blob, b"").decode("utf-8-sig", "replace").replace("\r\n", "\n")
            if text and "\0" not in text and "\r" not in text:
                yield Sample(path, language, lexer, text.rstrip("\n") + "\n")


def our_kinds(program: Path, samples: list[Sample]) -> list[str]:
    """For each sample a letter to a character: c for comment, s for string, else a dot."""
    with tempfile.TemporaryDirectory() as folder:
        for side in ("old", "new"):
            Path(folder, side).mkdir()
        for number, sample in enumerate(samples):
            Path(folder, "new", f"{number:06}").write_bytes(sample.text.encode())
        options = ["--no-index", "--format=json", "--syntax", f"--language={samples[0].language}"]
        done = subprocess.run(
            [program.resolve(), *options, "old", "new"],
            cwd=folder,
            env=ENVIRONMENT,
            stdout=subprocess.PIPE,
            check=False,
        )
    files = json.loads(done.stdout)["files"]
    if len(files) != len(samples):
        raise SystemExit(f"{program} left out some files of {samples[0].language}")
    results = []
    for sample, file in zip(samples, files):
        kinds: list[str] = []
        for text, line in zip(sample.text.split("\n"), file["hunks"][0]["lines"]):
            letters = ["."] * (len(text) + 1)
            for span in line["syntax"]:
                start, end = span["chars"]
                if span["kind"] in ("comment", "string"):
                    letters[start:end] = span["kind"][0] * (end - start)
            kinds += letters
        results.append("".join(kinds))
    return results


def compare(sample: Sample, ours: str, theirs: str) -> Counter[str]:
    pairs = Counter(a + b for c, a, b in zip(sample.text, ours, theirs) if not c.isspace())
    counted = sum(pairs.values()) - pairs[".."]
    return Counter(files=1, counted=counted, agreed=pairs["cc"] + pairs["ss"])


def show_disagreements(sample: Sample, ours: str, theirs: str) -> None:
    start = 0
    for number, line in enumerate(sample.text.split("\n"), 1):
        end = start + len(line)
        rows = list(zip(line, ours[start:end], theirs[start:end]))
        if any(a != b and not c.isspace() for c, a, b in rows):
            print(f"{sample.name}:{number}\n  text     {line.expandtabs(1)}")
            print(f"  ours     {ours[start:end]}\n  Pygments {theirs[start:end]}")
        start = end + 1


def share(counts: Counter[str]) -> str:
    return f"{100 * counts['agreed'] / counts['counted']:.1f}%" if counts["counted"] else "-"


def score(program: Path, samples: list[Sample], explains: bool) -> dict[str, Counter[str]]:
    """By column."""
    scores: dict[str, Counter[str]] = {column: Counter() for column in COLUMNS}
    for sample, ours in zip(samples, our_kinds(program, samples)):
        as_named, corrected = pygments_kinds(sample.lexer, sample.text)
        scores["As named"].update(compare(sample, ours, as_named))
        for column in ("Corrected", "Held out" if sample.is_held_out else "Tuned on"):
            scores[column].update(compare(sample, ours, corrected))
        if explains and not sample.is_held_out:
            show_disagreements(sample, ours, corrected)
    return scores


def report(program: Path, repositories: list[Path], explained: str | None = None) -> str:
    samples: dict[str, list[Sample]] = defaultdict(list)
    for sample in (sample for repository in repositories for sample in samples_of(repository)):
        if explained in (None, sample.language):
            samples[sample.language].append(sample)
    rows = {name: score(program, samples[name], bool(explained)) for name in sorted(samples)}
    rows["all"] = {key: sum((row[key] for row in rows.values()), Counter()) for key in COLUMNS}
    table = [["Language", "Files", "Characters", *COLUMNS], ["---"] * (3 + len(COLUMNS))]
    for name, row in rows.items():
        sizes = (f"{row['Corrected'][key]:,}" for key in ("files", "counted"))
        table.append([name, *sizes, *(share(row[column]) for column in COLUMNS)])
    return "\n".join(f"| {' | '.join(cells)} |" for cells in table)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="a seqdiff-git")
    parser.add_argument("repositories", type=Path, nargs="+")
    parser.add_argument("--explain", metavar="LANGUAGE", help="show the lines that disagree")
    given = parser.parse_args()
    print(report(given.program, given.repositories, given.explain))
