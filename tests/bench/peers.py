"""The other tools, each with its fastest settings that still highlight."""

from __future__ import annotations

import os
import shutil
import subprocess
from pathlib import Path

HOME = Path(__file__).resolve().parents[2] / "build/peers"
CRATES = {
    "delta": "git-delta",
    "riff": "riffdiff",
    "diffr": "diffr",
    "difft": "difftastic",
    "mergiraf": "mergiraf",
}
DELTA = "delta --no-gitconfig --color-only --syntax-theme=none --paging=never --dark"
DELTA_WITH_SYNTAX = DELTA.replace(" --syntax-theme=none", "")
# In the environment, so that git starts difftastic without a shell. As text it skips its parsers.
SETTINGS = {"DFT_COLOR": "always", "DFT_DISPLAY": "inline", "DFT_OVERRIDE": "*:text"}
MERGERS = {
    "wiggle": "wiggle --merge --quiet {ours} {base} {theirs}",
    "mergiraf": "mergiraf merge {base} {ours} {theirs}",
}


def install() -> None:
    for program, crate in CRATES.items():
        if not shutil.which(program):
            subprocess.run(["cargo", "install", "--locked", "--root", HOME, crate], check=True)


def gits() -> dict[str, str]:
    """Every git on the PATH, by its version."""
    found = (shutil.which("git", path=folder) for folder in os.get_exec_path())
    return {version_of([path]).replace(" version", ""): path for path in found if path}


def diff_highlight() -> list[str] | None:
    contrib = Path("/usr/share/doc/git/contrib/diff-highlight")
    if shutil.which("diff-highlight"):
        return ["diff-highlight"]
    if (contrib / "DiffHighlight.pm").exists():
        return ["perl", f"-I{contrib}", "-MDiffHighlight", f"{contrib}/diff-highlight.perl"]
    return None


def filters() -> dict[str, list[str]]:
    commands = {
        "riff": ["riff", "--color=on", "--no-pager"],
        "diffr": ["diffr"],
        "delta": DELTA.split(),
    }
    present = {name: command for name, command in commands.items() if shutil.which(name)}
    highlight = diff_highlight()
    return {**present, "diff-highlight": highlight} if highlight else present


def version_of(command: list[str]) -> str:
    done = subprocess.run([*command, "--version"], capture_output=True, text=True)
    return (done.stdout or done.stderr).partition("\n")[0]


def describe() -> list[str]:
    lines = list(gits())
    for program in ("diff", "wiggle", *CRATES):
        hint = "--install-peers installs it" if program in CRATES else "your system may have it"
        lines.append(
            version_of([program])
            if shutil.which(program)
            else f"{program}: absent, so skipped; {hint}"
        )
    return lines if diff_highlight() else [*lines, "diff-highlight: absent, so skipped"]
