"""Made-up pairs of files. Each function takes a size and is the same on every run."""

from __future__ import annotations

import random
from typing import Callable

WORDS = (
    "if for return size count index buffer result value node list error status length "
    "offset name path data next first"
).split()


def lines_of(generator: random.Random, count: int) -> list[str]:
    return [f"{' '.join(generator.choices(WORDS, k=4))} {number};\n" for number in range(count)]


def edited(count: int, share: float) -> tuple[str, str]:
    generator = random.Random(1)
    old = lines_of(generator, count)
    new = [line.replace(" ", " new_", 1) if generator.random() < share else line for line in old]
    return "".join(old), "".join(new)


def shuffled(count: int) -> tuple[str, str]:
    generator = random.Random(2)
    old = lines_of(generator, count)
    return "".join(old), "".join(generator.sample(old, count))


def two_distinct(count: int) -> tuple[str, str]:
    generator = random.Random(3)
    old, new = ("".join(generator.choices(["yes\n", "no\n"], k=count)) for _ in range(2))
    return old, new


def one_line(size: int) -> tuple[str, str]:
    old, new = (text.replace("\n", " ") + "\n" for text in edited(size // 30, 0.01))
    return old, new


# Each is also run at a tenth of its size.
HARD_PAIRS: dict[str, tuple[Callable[[int], tuple[str, str]], int]] = {
    "200,000 shuffled lines": (shuffled, 200_000),
    "200,000 lines, two distinct": (two_distinct, 200_000),
    "200,000 lines, every one edited": (lambda count: edited(count, 1), 200_000),
    "one line of 10 MB": (one_line, 10_000_000),
}
