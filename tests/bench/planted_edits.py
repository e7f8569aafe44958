"""Known edits, made at random in a repository's real lines. The order of the random draws is part
of the measure: figures for one seed compare only while it stays the same."""

from __future__ import annotations

import random
import re
from typing import Callable, Iterator, List, Match, Tuple

WORD = re.compile(r"\w+")
# Stands on each side of the text that really changed.
FENCE = "\0"
CASES_PER_KIND = 50
Lines = List[str]
Edit = Tuple[Lines, Lines]


class Unfit(Exception):
    """The edit cannot be made in these lines."""


def fenced(text: str) -> str:
    return FENCE + text + FENCE


def indent_of(line: str) -> str:
    return line[: -len(line.lstrip())]


def replaced(line: str, word: Match[str], text: str) -> str:
    return line[: word.start()] + text + line[word.end() :]


def is_usable(line: str) -> bool:
    solid = line.lstrip(" \t")
    return bool(re.fullmatch(r"[!-~][\t -~]{28,98}[!-~]", solid)) and len(WORD.findall(line)) > 3


def resemble(one: str, other: str) -> bool:
    thirds = (one[at : at + 3] for at in range(len(one) - 2))
    return one[:2] == other[:2] or one[-2:] == other[-2:] or any(part in other for part in thirds)


def parts_of(text: str) -> set[str]:
    return set(re.findall(r"[a-z\d]+", text.lower()))


class Planter:
    def __init__(self, files: list[Lines], generator: random.Random) -> None:
        self.generator = generator
        self.lines = [line for file in files for line in file if is_usable(line)]
        self.words = sorted(set(re.findall(r"\b[A-Za-z]{4,10}\b", "\n".join(self.lines))))
        triples = (file[at : at + 3] for file in files for at in range(len(file) - 2))
        self.triples = [
            lines
            for lines in triples
            if all(map(is_usable, lines)) and len(set(map(str.strip, lines))) == 3
        ]

    def draw(self, count: int) -> int:
        if count == 0:
            raise Unfit
        return self.generator.randrange(count)

    def word_in(self, line: str, shape: str = "[A-Za-z]{4,}") -> Match[str]:
        words = list(re.finditer(rf"\b{shape}\b", line))
        return words[self.draw(len(words))]

    def one_of(self, pool: Lines, suits: Callable[[str], bool]) -> str:
        suitable = list(filter(suits, self.generator.sample(pool, 30)))
        return suitable[self.draw(len(suitable))]

    def new_word(self, lines: Lines, unlike: str = "") -> str:
        text = "\n".join(lines).lower()
        return self.one_of(
            self.words, lambda w: w.lower() not in text and not resemble(w.lower(), unlike.lower())
        )

    def unrelated(self, lines: Lines) -> str:
        used = parts_of("\n".join(lines))
        other = self.one_of(self.lines, lambda line: used.isdisjoint(parts_of(line)))
        return indent_of(lines[0]) + fenced(other.strip())

    def swap_at(self, word: Match[str], line: str, lines: Lines) -> tuple[str, str]:
        other = self.new_word(lines, word[0])
        return replaced(line, word, fenced(word[0])), replaced(line, word, fenced(other))

    def swap(self, line: str, lines: Lines) -> tuple[str, str]:
        return self.swap_at(self.word_in(line), line, lines)

    def replace_word(self, lines: Lines) -> Edit:
        old, new = self.swap(lines[0], lines)
        return [old], [new]

    def replace_two_words(self, lines: Lines) -> Edit:
        first = self.word_in(lines[0])
        cut = list(WORD.finditer(lines[0]))[-1].start()
        if len(WORD.findall(lines[0][first.end() : cut])) < 3:
            raise Unfit
        old_end, new_end = self.swap(lines[0][cut:], lines)
        old, new = self.swap_at(first, lines[0][:cut], [*lines, new_end])
        return [old + old_end], [new + new_end]

    def edit_each_line(self, lines: Lines) -> Edit:
        swaps = [self.swap(line, lines) for line in lines]
        return [old for old, _ in swaps], [new for _, new in swaps]

    def insert_word(self, lines: Lines) -> Edit:
        word = self.word_in(lines[0])
        return [lines[0]], [replaced(lines[0], word, f"{fenced(self.new_word(lines))}, {word[0]}")]

    def fix_typo(self, lines: Lines) -> Edit:
        name = self.word_in(lines[0], "[A-Za-z_]{12,}")
        at = name.start() + 4 + self.draw(len(name[0]) - 8)
        letters = [letter for letter in "qzjxk" if letter not in name[0]]
        typo = fenced(letters[self.draw(len(letters))])
        return [lines[0][:at] + typo + lines[0][at:]], [lines[0]]

    def extend_name(self, lines: Lines) -> Edit:
        name = self.word_in(lines[0], "[A-Za-z_]{10,}")
        ending = fenced(f"_{self.new_word(lines, name[0]):.4}")
        return [lines[0]], [replaced(lines[0], name, name[0] + ending)]

    def edit_below_new_line(self, lines: Lines) -> Edit:
        old, new = self.edit_each_line(lines[:2])
        return old, [self.unrelated(old + new)] + new

    def edit_among_lost_lines(self, lines: Lines) -> Edit:
        old, new = self.replace_word(lines)
        return [self.unrelated(old + new)] + old + [self.unrelated(old + new)], new

    def edit_middle(self, lines: Lines) -> Edit:
        old, new = self.swap(lines[1], lines)
        return [lines[0], old, lines[2]], [lines[0], new, lines[2]]

    def wrap_and_indent(self, lines: Lines) -> Edit:
        old, new = self.edit_middle(lines)
        opening, closing = (
            indent_of(lines[0]) + fenced(text) for text in (self.new_word(lines + new) + " {", "}")
        )
        return old, [opening, *(f"    {line}" for line in new), closing]

    def split_line(self, lines: Lines) -> Edit:
        old, new = self.swap(lines[0], lines)
        words = new.strip().split(" ")
        if (half := len(words) // 2) < 2:
            raise Unfit
        halves = " ".join(words[:half]), "    " + " ".join(words[half:])
        return [old], [indent_of(old) + text for text in halves]

    def reflow(self, lines: Lines) -> Edit:
        old, new = self.edit_middle(lines)
        words = " ".join(new).split()
        if (width := len(words) // 4 + 1) < 5:
            raise Unfit
        return old, [" ".join(words[at : at + width]) for at in range(0, len(words), width)]

    def unrelated_line(self, lines: Lines) -> Edit:
        return [indent_of(lines[0]) + fenced(lines[0].strip())], [self.unrelated(lines[:1])]

    def cases(self) -> Iterator[tuple[str, Edit]]:
        for kind in (
            self.replace_word,
            self.replace_two_words,
            self.edit_each_line,
            self.insert_word,
            self.fix_typo,
            self.extend_name,
            self.edit_below_new_line,
            self.edit_among_lost_lines,
            self.wrap_and_indent,
            self.split_line,
            self.reflow,
            self.unrelated_line,
        ):
            left = CASES_PER_KIND
            shuffled = iter(self.generator.sample(self.triples, len(self.triples)))
            while left > 0 and (lines := next(shuffled, None)):
                try:
                    yield kind.__name__, kind(lines)
                    left -= 1
                except Unfit:
                    pass
