#!/usr/bin/env python3
"""Fits the costs in src/diff/placement.c to the places that people rated, and prints them.

The model is a softmax over a block's places, with an L2 penalty. The misses that it reports come
from fits that leave out the project being scored. The traits below mirror placement.c, so the
script first checks that, with today's costs, they choose the places that the program chose."""

from __future__ import annotations

import argparse
import math
import re
from collections import Counter
from pathlib import Path
from typing import Dict, Tuple

from shown_patch import COMMAND_HELP
from slider_score import CORPUS_HELP, Slider, read_corpus, summary

SOURCE = Path(__file__).resolve().parents[2] / "src/diff/placement.c"
MOST_PLACES, MOST_BLANKS, MOST_LINES_READ, MOST_BYTES_READ = 100, 20, 24, 200
PENALTY, ROUNDS, STEP, SCALE = 1.0, 300, 0.7, 10

CLOSER = re.compile(
    rb"[)\]}]|</|\*/|#endif|@end|=cut|=back|(?=.)(end|fi|done|esac|END|EOF|EOT|endif|)['\"`;,.)]*$"
)
COMMENT = re.compile(rb'#(?![A-Za-z0-9[])|/[*/]|--|%%|;;|"""|<!--|\(\*|\{-')

Costs = Dict[str, float]
Place = Tuple[Tuple[str, ...], bool]  # its traits, and whether people rated it good
Choice = Tuple[Place, ...]  # from the lowest place up


def indent_of(line: bytes) -> int:
    return len(line[: len(line) - len(line.lstrip(b" \t"))].expandtabs())


def readable(lines: list[bytes]) -> list[bytes]:
    return [line[:MOST_BYTES_READ].rstrip(b" \t\r") for line in lines]


def first_text(lines: list[bytes]) -> tuple[int, bytes]:
    """The first line that is not blank, and how many blank ones come before it."""
    return next(((at, line) for at, line in enumerate(readable(lines)) if line), (len(lines), b""))


def is_lead_in(text: bytes) -> bool:
    annotates = text.startswith((b"@", b"#[", b"#if", b"* ")) and not CLOSER.match(text)
    return annotates or text.endswith(b"*/") or bool(COMMENT.match(text))


def edge_traits(lines: list[bytes], at: int) -> tuple[list[str], bytes]:
    """The traits of the edge above a line, and the first text below it."""
    blanks_above, line_above = first_text(lines[max(at - MOST_BLANKS, 0) : at][::-1])
    blanks_below, line_below = first_text(lines[at : at + MOST_BLANKS])
    deeper = indent_of(line_below) - indent_of(line_above)
    above, below = line_above.strip(), line_below.strip()
    touching = blanks_above + blanks_below == 0
    below_lead_in = touching and is_lead_in(above)
    traits = {
        "BELOW_BLANKS": blanks_above and not blanks_below,
        "AT_END_OF_FILE": at == len(lines),
        "BELOW_CLOSER": CLOSER.match(above) and above[-1] not in b"{([",
        "BELOW_OPENER": touching and above and above[-1] in b"{([:=\\",
        "ABOVE_OUTDENT": below and deeper < 0 and not CLOSER.match(below),
        "BELOW_LEAD_IN": below_lead_in,
        "ABOVE_COMMENT": not below_lead_in
        and COMMENT.match(below)
        and not (touching and deeper > 0),
    }
    return [name for name, holds in traits.items() if holds], line_below


def shape_traits(block: list[bytes]) -> set[str]:
    texts = [line for line in readable(block[:MOST_LINES_READ]) if line]
    traits, depth = set(), 0
    for line in texts:
        depth += line.strip().startswith(b"/*") - (line.endswith(b"*/") and b" /*" not in line)
        depth += sum(map(line.count, b"([{")) - sum(map(line.count, b")]}"))
        if depth < 0:
            traits.add("STARTS_INSIDE_BRACKETS")
        if indent_of(line) < indent_of(texts[0]):
            traits.add("STARTS_INSIDE_INDENT")
    return traits


def choice_of(slider: Slider) -> Choice:
    lines, size, start = slider.lines, slider.size, slider.lowest
    places: list[tuple[list[str], int]] = []
    while len(places) < min(size + 2, MOST_PLACES):
        (upper, first), (lower, after) = edge_traits(lines, start), edge_traits(lines, start + size)
        traits = [*upper, *lower, *shape_traits(lines[start : start + size])]
        traits += ["STARTS_WITH_CLOSER"] if CLOSER.match(first.strip()) else []
        traits += [] if places else ["LOWEST_PLACE"]
        places.append((traits, indent_of(first) + indent_of(after)))
        start -= 1
        if start < 0 or lines[start] != lines[start + size]:
            break
    least = min(indent for _, indent in places)
    return tuple(
        (tuple(sorted(traits + ["EDGES_INDENTED_MORE"] * (indent > least))), up in slider.good)
        for up, (traits, indent) in enumerate(places)
    )


def cheapest(choice: Choice, costs: Costs) -> int:
    return min(range(len(choice)), key=lambda up: sum(costs[name] for name in choice[up][0]))


def fit(choices: Counter[Choice], names: list[str]) -> Costs:
    """Maximises the likelihood of the good places, by AdaGrad."""
    costs, squares = dict.fromkeys(names, 0.0), dict.fromkeys(names, 1e-9)
    for _ in range(ROUNDS):
        slopes = {name: PENALTY * cost for name, cost in costs.items()}
        for choice, count in choices.items():
            odds = [math.exp(-sum(map(costs.__getitem__, traits))) for traits, _ in choice]
            total, good = sum(odds), sum(odd for odd, place in zip(odds, choice) if place[1])
            for odd, (traits, is_good) in zip(odds, choice if good else ()):
                slope = count * odd * (is_good / good - 1 / total)
                for name in traits:
                    slopes[name] += slope
        for name, slope in slopes.items():
            squares[name] += slope * slope
            costs[name] -= STEP * slope / math.sqrt(squares[name])
        # The ratings have few annotations. Cutting one from its method, at both edges of a block,
        # must cost more than the lowest place saves, even for the first method of a class.
        saved = costs["BELOW_OPENER"] - costs["LOWEST_PLACE"]
        costs["BELOW_LEAD_IN"] = max(costs["BELOW_LEAD_IN"], saved / 2 + 1 / SCALE)
    return {name: round(SCALE * cost) for name, cost in costs.items()}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help=CORPUS_HELP)
    parser.add_argument("command", help=COMMAND_HELP + ", with seqdiff-git")
    given = parser.parse_args()
    today = {
        name: float(cost) for name, cost in re.findall(r"COST_(\w+) = (-?\d+)", SOURCE.read_text())
    }
    shown = {
        project: [(choice_of(slider), slider.shown) for slider in sliders if slider]
        for project, sliders in read_corpus(given.corpus, given.command).items()
    }
    # A few blocks are placed before the costs are asked, beside a change on the other side.
    agree = [cheapest(choice, today) == up for each in shown.values() for choice, up in each]
    if sum(agree) < 0.99 * len(agree):
        raise SystemExit(f"these traits are not those of {SOURCE.name}")

    projects = {project: Counter(choice for choice, _ in each) for project, each in shown.items()}
    every = sum(projects.values(), Counter[Choice]())
    for name, cost in fit(every, list(today)).items():
        print(f"    COST_{name} = {cost},", flush=True)
    misses = {}
    for project, choices in projects.items():
        costs = fit(every - choices, list(today))
        misses[project] = sum(
            count for choice, count in choices.items() if not choice[cheapest(choice, costs)][1]
        )
    print("with each project left out of the fit:", summary(misses))


if __name__ == "__main__":
    main()
