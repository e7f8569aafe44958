#!/usr/bin/env python3
"""Scores which tokens a diff tool shows as changed. The truth is the AST diff benchmark of Pouria
Alikhanifard and Nikolaos Tsantalis, in tsantalis/RefactoringMiner: Java bug fixes from Defects4J,
and refactorings, in which people checked which new syntax node each old one became.
docs/scores.md defines the figures."""

from __future__ import annotations

import argparse
import json
import re
import zlib
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterator, Sequence

from shown_patch import COMMAND_HELP, Block, git, read_blobs, show

RESOURCES = "src/test/resources"
KINDS = ("fixes", "refactorings")
COMMENT = r"//.*|/\*(?s:.*?)\*/"
LEAF = r'"(?:[^"\\\n]|\\.)*"' + r"|'(?:[^'\\\n]|\\.)*'" + r"|\d[\w.]*|[A-Za-z_$][\w$]*"
# These have no node of their own, so nobody checked them.
KEYWORDS = frozenset(
    "abstract assert boolean break byte case catch char class continue default do double else "
    "enum extends false final finally float for if implements import instanceof int interface "
    "long native new null package private protected public return short static strictfp super "
    "switch synchronized this throw throws transient true try void volatile while".split()
)


@dataclass
class Entry:
    """Where the benchmark keeps one changed file."""

    kind: str
    case: str
    paths: tuple[str, str, str]  # the mappings, the old text and the new


@dataclass
class Token:
    line: int
    columns: range
    changed: bool


@dataclass
class Sample:
    kind: str
    case: str
    texts: list[bytes]
    tokens: list[list[Token]]


def read_resources(repository: Path, paths: Sequence[str]) -> list[bytes]:
    """Gives no bytes for a path that is missing."""
    names = [f"HEAD:{RESOURCES}/{path}" for path in paths]
    blobs = read_blobs(repository, names)
    return [blobs.get(name, b"") for name in names]


def listed_cases(repository: Path, folder: str) -> list[dict[str, str]]:
    lists = [f"astDiff/{folder}/cases.json", f"astDiff/{folder}/cases-problematic.json"]
    return [case for text in read_resources(repository, lists) for case in json.loads(text)]


def fixes(repository: Path) -> Iterator[Entry]:
    bugs = {f"{case['repo']}/{case['commit']}" for case in listed_cases(repository, "defects4j")}
    tree = git(repository, "ls-tree", "-rz", "--name-only", f"HEAD:{RESOURCES}/astDiff/defects4j")
    for path in tree.decode().split("\0"):
        bug = "/".join(path.split("/")[:2])
        if bug in bugs:
            source = f"{bug}/{Path(path).stem}.java"
            old, new = (f"oracle/commits/defects4j/{side}/{source}" for side in ("before", "after"))
            yield Entry("fixes", bug, (f"astDiff/defects4j/{path}", old, new))


def refactorings(repository: Path) -> Iterator[Entry]:
    cases = [
        (*re.sub(r"\.git$", "", case["repo"]).split("/")[-2:], case["commit"])
        for case in listed_cases(repository, "commits")
    ]
    records = [f"oracle/commits/{project}-{commit}.json" for _, project, commit in cases]
    for (owner, project, commit), text in zip(cases, read_resources(repository, records)):
        record = json.loads(text or "{}")
        for path in record.get("filesBefore", []):
            dotted = path[: -len(".java")].replace("/", ".")
            paths = (
                f"astDiff/commits/{owner}_{project}/{commit}/{dotted}.json",
                f"oracle/commits/{project}-{record['parentCommitId']}/{path}",
                f"oracle/commits/{project}-{commit}/{path}",
            )
            yield Entry("refactorings", commit, paths)


def kept_places(mappings: list[dict[str, Any]], texts: list[str]) -> list[set[int]] | None:
    """For each side, the offsets of text that is mapped to equal text. None if the mappings were
    made for other texts."""
    kept: list[set[int]] = [set(), set()]
    for mapping in mappings:
        label, types = mapping["firstLabel"], (mapping["firstType"], mapping["secondType"])
        if not label or "Comment" in types[0]:
            continue
        starts = mapping["firstPos"], mapping["secondPos"]
        ends = mapping["firstEndPos"], mapping["secondEndPos"]
        nodes = [text[start:end] for text, start, end in zip(texts, starts, ends)]
        if types[0] == "SimpleName" and nodes[0] != label:
            return None
        for side in (0, 1):
            if nodes[0] == nodes[1]:
                kept[side].update(range(starts[side], ends[side]))
            elif "QualifiedName" in types:
                opposite = nodes[1 - side].split(".")
                parts = re.finditer(r"\w+", nodes[side])
                kept[side].update(starts[side] + p.start() for p in parts if p[0] in opposite)
    return kept


def tokens_of(text: str, kept: set[int]) -> Iterator[Token]:
    line, line_start = 0, 0
    for match in re.finditer(f"{COMMENT}|({LEAF})|\n", text):
        if match[1] and match[1] not in KEYWORDS:
            columns = range(match.start() - line_start, match.end() - line_start)
            yield Token(line, columns, match.start() not in kept)
        elif "\n" in match[0]:
            line += match[0].count("\n")
            line_start = match.start() + match[0].rindex("\n") + 1


def samples(repository: Path, half: str | None) -> Iterator[Sample]:
    for entry in (*fixes(repository), *refactorings(repository)):
        if half and half != "ab"[zlib.crc32(entry.case.encode()) % 2]:
            continue
        mappings, old, new = read_resources(repository, entry.paths)
        # The mappings count characters, which are bytes only in ASCII.
        if not (mappings and old and new and old != new and (old + new).isascii()):
            continue
        texts = [old.decode(), new.decode()]
        if kept := kept_places(json.loads(mappings), texts):
            tokens = [list(tokens_of(text, places)) for text, places in zip(texts, kept)]
            yield Sample(entry.kind, entry.case, [old, new], tokens)


def faults(sample: Sample, blocks: list[Block]) -> Iterator[tuple[str, str, Token]]:
    """The tokens that are shown wrongly, each with the name of its fault and its side's sign."""
    shown = {(line.sign, line.index): line for block in blocks for line in block}
    for sign, tokens in zip("-+", sample.tokens):
        for token in tokens:
            line = shown.get((sign, token.line))
            looks_changed = line is not None and (
                not line.marks.isdisjoint(token.columns) if line.marks else not line.faint
            )
            if looks_changed != token.changed:
                yield "noise" if looks_changed else "hidden", sign, token


def report(chosen: list[Sample], command: str) -> str:
    counts: dict[str, Counter[str]] = {kind: Counter() for kind in KINDS}
    for sample, blocks in zip(chosen, show([sample.texts for sample in chosen], command, "java")):
        counts[sample.kind].update(fault for fault, _, _ in faults(sample, blocks))
        counts[sample.kind]["changed"] += sum(t.changed for side in sample.tokens for t in side)
    parts = [f"{len(chosen)} files"]
    for kind, count in counts.items():
        noise, hidden = (100 * count[fault] / count["changed"] for fault in ("noise", "hidden"))
        parts.append(f"{kind} {noise + hidden:.1f} errors (noise {noise:.1f}, hidden {hidden:.1f})")
    return "; ".join(parts)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("repository", type=Path, help="a clone of tsantalis/RefactoringMiner")
    parser.add_argument("commands", nargs="+", help=COMMAND_HELP + ", in colour")
    parser.add_argument("--half", choices=("a", "b"), help="the rules were tuned on half a")
    given = parser.parse_args()
    benchmark = list(samples(given.repository, given.half))
    for each in given.commands:
        print(report(benchmark, each))
