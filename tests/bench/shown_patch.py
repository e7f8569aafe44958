"""Runs a diff tool on pairs of texts, and reads what it showed."""

from __future__ import annotations

import os
import re
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Iterable, List, Sequence

ENVIRONMENT = {
    **os.environ,
    "GIT_CONFIG_GLOBAL": os.devnull,
    "GIT_CONFIG_NOSYSTEM": "1",
    "LC_ALL": "C.UTF-8",
    "GIT_CONFIG_PARAMETERS": " ".join(
        f"'color.diff.{slot}=dim'"
        for slot in ("oldMoved", "newMoved", "oldMovedAlternative", "newMovedAlternative")
    ),
}
COMMAND_HELP = "a shell command that prints a unified diff of the folders {old} and {new}"


@dataclass
class Line:
    sign: str
    text: str
    marks: set[int]
    faint: bool
    index: int = 0


Block = List[Line]


def git(repository: Path, *words: str, data: bytes = b"") -> bytes:
    command = ["git", "-C", str(repository), *words]
    return subprocess.check_output(command, input=data, env=ENVIRONMENT)


def read_blobs(repository: Path, names: Iterable[str]) -> dict[str, bytes]:
    """Leaves out those that the repository lacks."""
    names = list(dict.fromkeys(names))
    stream = git(repository, "cat-file", "--batch", data="".join(f"{n}\n" for n in names).encode())
    blobs, at = {}, 0
    for name in names:
        start = stream.index(b"\n", at) + 1
        size = stream[at:start].split()[-1]
        at = start
        if size.isdigit():
            blobs[name] = stream[start : start + int(size)]
            at += int(size) + 1
    return blobs


def read_line(raw: str) -> Line:
    text, marking, faint = "", False, False
    marks: set[int] = set()
    for codes, plain in re.findall(r"\x1b\[([\d;]*m|[\d;]*K)|(\x1b|[^\x1b]+)", raw):
        if marking:
            marks.update(range(len(text) - 1, len(text) - 1 + len(plain)))
        text += plain
        if codes.endswith("m"):
            for code in re.sub(r"\b[34]8;(5;\d+|2(;\d+){3})", "39", codes[:-1]).split(";"):
                marking = {0: False, 7: True, 27: False}.get(int(code or 0), marking)
                faint |= int(code or 0) == 2
    return Line(text[:1], text[1:], marks - {-1}, faint)


def read_blocks(patch: str, file_count: int) -> list[list[Block]]:
    """The runs of adjacent changed lines in each file. The files are named by number."""
    files: list[list[Block]] = [[] for _ in range(file_count)]
    lines = (line for line in map(read_line, patch.split("\n")) if line.sign != "\\")
    blocks: list[Block] = []
    for header in lines:
        if name := re.fullmatch(r"\+\+\+ .*?(\d+)\.\w+\t?", header.sign + header.text):
            blocks = files[int(name[1])]
        if hunk := re.match(r"@ -(\d+),?(\d*) \+(\d+),?(\d*) @@", header.text):
            index = {"-": int(hunk[1]) - 1, "+": int(hunk[3]) - 1}
            left = int(hunk[2] or 1) + int(hunk[4] or 1)
            blocks.append([])
            while left > 0:
                line = next(lines)
                if line.sign in index:
                    line.index = index[line.sign]
                    blocks[-1].append(line)
                else:
                    blocks.append([])
                for side in line.sign if line.sign in index else "-+":
                    index[side] += 1
                    left -= 1
    return [[block for block in file if block] for file in files]


def show(
    pairs: Sequence[Sequence[bytes]], command: str, extension: str = "txt"
) -> list[list[Block]]:
    """The blocks that the command shows for each pair. Moved text comes back as faint."""
    with tempfile.TemporaryDirectory() as scratch:
        for side, folder in enumerate(("old", "new")):
            Path(scratch, folder).mkdir()
            command = command.replace(f"{{{folder}}}", folder)
            for number, pair in enumerate(pairs):
                Path(scratch, folder, f"{number}.{extension}").write_bytes(pair[side])
        done = subprocess.run(
            command, shell=True, cwd=scratch, env=ENVIRONMENT, stdout=subprocess.PIPE
        )
    if done.returncode not in (0, 1) or not done.stdout:
        raise SystemExit(f"no diff from {command} (status {done.returncode})")
    return read_blocks(done.stdout.decode(errors="surrogateescape"), len(pairs))
