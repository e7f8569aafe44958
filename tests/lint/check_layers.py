#!/usr/bin/env python3
"""Checks that the code keeps to the layers of docs/architecture.md.

A folder may include only those before it, only driver/repo may include libgit2's headers, and no
files may call each other in a circle. Calls are read from the object files of a build.
"""

from __future__ import annotations

import argparse
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[2]
LIBRARY = "include base sequence text language diff refine merge review patch view api"
PROGRAM = "system git repo content changes output merging commands main.c"
LAYERS = [
    *(f"src/{name}" for name in LIBRARY.split()),
    *(f"driver/{name}" for name in PROGRAM.split()),
]
RANKS = {layer.split("/")[1]: rank for rank, layer in enumerate(LAYERS)}


def include_faults(source: Path) -> Iterator[str]:
    name = source.relative_to(PROJECT)
    layer = "/".join(name.parts[:2])
    if layer not in LAYERS:
        yield f"{name}: its folder is not one of the layers"
        return
    text = source.read_text()
    for folder in re.findall(r'(?m)^#include "(\w+)/', text):
        if RANKS.get(folder, len(LAYERS)) > LAYERS.index(layer):
            yield f"{name}: {layer} may not include {folder}/"
    if layer != "driver/repo" and re.search(r"(?m)^#include <git2", text):
        yield f"{name}: only driver/repo may include libgit2"


def calls_between_files(build: Path, sources: list[Path]) -> dict[str, set[str]]:
    homes: dict[str, str] = {}
    needs: dict[str, list[str]] = {}
    for source in sources:
        root, *rest = source.relative_to(PROJECT).parts
        name = "/".join([root, *rest])
        built = list((build / root / "CMakeFiles").glob(f"*.dir/{'/'.join(rest)}.o"))
        if not built:
            sys.exit(f"{name}: {build} has no object file for it")
        listing = subprocess.check_output(["nm", "-gP", built[0]], text=True)
        symbols = [line.split()[:2] for line in listing.splitlines()]
        homes.update({symbol: name for symbol, kind in symbols if kind == "T"})
        needs[name] = [symbol for symbol, kind in symbols if kind == "U"]
    return {name: {homes[s] for s in symbols if s in homes} for name, symbols in needs.items()}


def reachable(calls: dict[str, set[str]], start: str) -> set[str]:
    found: set[str] = set()
    waiting = [start]
    while waiting:
        fresh = calls[waiting.pop()] - found
        found |= fresh
        waiting.extend(fresh)
    return found


def circle_faults(calls: dict[str, set[str]]) -> Iterator[str]:
    """Real recursion across files passes if one of them says so, as "Recursion: <why>"."""
    reach = {name: reachable(calls, name) for name in calls}
    circles = {tuple(sorted(f for f in reach[name] if name in reach[f])) for name in calls}
    for circle in sorted(filter(None, circles)):
        if not any("Recursion:" in (PROJECT / name).read_text() for name in circle):
            yield f"these files call each other in a circle: {', '.join(circle)}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="a build folder")
    build: Path = parser.parse_args().build
    files = sorted(file for root in ("src", "driver") for file in (PROJECT / root).rglob("*.[ch]"))
    faults = [fault for file in files for fault in include_faults(file)]
    # A build has only those files of driver/repo/libgit2 that suit its way of linking.
    sources = [file for file in files if file.suffix == ".c" and file.parent.name != "libgit2"]
    faults += circle_faults(calls_between_files(build, sources))
    sys.exit("\n".join(faults) or None)


if __name__ == "__main__":
    main()
