"""Scores patches against git's, and runs the scripts that score highlights and placement."""

from __future__ import annotations

import re
import shlex
import subprocess
import sys
from pathlib import Path

import lexer_score
import peers
import token_score
from workbench import Bench, require

HERE = Path(__file__).resolve().parent
FOLDERS = "--no-index {old} {new}"


def score(title: str, script: str, folder: Path, commands: dict[str, str]) -> None:
    for name, command in commands.items():
        print(f"\n{title} of {name}", flush=True)
        subprocess.run([sys.executable, "-B", HERE / script, folder, command], check=True)


def highlights(bench: Bench) -> None:
    highlight = peers.diff_highlight()
    commands = {"seqdiff-git": f"{shlex.quote(bench.program)} --color {FOLDERS}"}
    if highlight:
        commands["diff-highlight"] = f"git diff --color {FOLDERS} | {shlex.join(highlight)}"
    score("highlights", "highlight_score.py", bench.repository, commands)


def tokens(bench: Bench) -> None:
    if not bench.given.tokens:
        print("\ntoken score: skipped, since --tokens names no clone of RefactoringMiner")
        return
    commands = {
        f"{name}{moves}": f"{shlex.quote(program)} diff --color{moves} {FOLDERS}"
        for name, program in (("seqdiff-git", bench.program), ("git", "git"))
        for moves in ("", " --color-moved")
    }
    for half, use in (("a", "tuned on"), ("b", "held out")):
        samples = list(token_score.samples(bench.given.tokens, half))
        print(f"\ntoken score on half {half}, {use}", flush=True)
        for name, command in commands.items():
            print(f"{name}: {token_score.report(samples, command)}", flush=True)


def sliders(bench: Bench) -> None:
    if not bench.given.sliders:
        print("\nplacement: skipped, since --sliders names no folder of ratings")
        return
    programs = {"seqdiff-git": bench.program, **bench.gits}
    commands = {name: f"{shlex.quote(path)} diff {FOLDERS}" for name, path in programs.items()}
    score("placement", "slider_score.py", bench.given.sliders, commands)


def lexers(bench: Bench) -> None:
    print("\ncomments and strings, beside Pygments", flush=True)
    print(lexer_score.report(Path(bench.program), [bench.repository, *bench.given.lexers]))


def parity(bench: Bench) -> None:
    pairs = [
        line.split()[:2]
        for line in bench.git("rev-list", "--parents", "-n300", "HEAD").decode().splitlines()
    ]
    identical = ours_size = git_size = 0
    for new, old in (pair for pair in pairs if len(pair) == 2):
        ours, gits = (
            bench.output(program, "diff", "--binary", old, new)
            for program in (bench.program, "git")
        )
        require(bench.rebuilds(ours, old, new), f"wrong patch for {new}")
        identical += ours == gits
        ours_size += len(re.findall(rb"(?m)^[-+]", ours))
        git_size += len(re.findall(rb"(?m)^[-+]", gits))
    print(f"\n{len(pairs)} commits: every patch applies, {identical} are git's byte for byte,")
    print(f"and they have {ours_size / max(git_size, 1):.4f} times git's changed lines")
