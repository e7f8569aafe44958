"""Seeded random edits to trees of keys, written as JSON, TOML, YAML and Python.

A clean result must parse with a real parser, have no key twice, and equal the merge of the data.
What git merges cleanly is git's affair, so only its conflicts are judged."""

import ast
import copy
import json
import random

import tomllib
import yaml
from harness import GIT, PROGRAM, Case

ROUNDS = 250
# A class that becomes a function, and a table that loses its parent.
HARD_SEEDS = (540, 1107)
KEYS = [first + second for first in "abcdefgh" for second in "ptx"]
ABSENT = object()


class Conflict(Exception):
    pass


def random_value(chance, depth):
    if depth > 0 and chance.random() < 0.3:
        return random_mapping(chance, depth - 1)
    number = chance.randrange(1000)
    return chance.choice((number, f"text {number}", f"a, b: {{{number}", [number, 1]))


def random_mapping(chance, depth):
    return {key: random_value(chance, depth) for key in chance.sample(KEYS, chance.randint(2, 5))}


def edit(chance, mapping, path=()):
    """Makes one edit, and returns the path of the key that it was made to."""
    entries = list(mapping.items())
    key, value = chance.choice(entries)
    if isinstance(value, dict) and chance.random() < 0.7:
        return edit(chance, value, (*path, key))
    action = chance.choice(("add", "add", "append", "change", "remove", "move"))
    if action == "change" or (action == "remove" and len(entries) == 1):
        mapping[key] = random_value(chance, 0)
        return (*path, key)
    if action in ("remove", "move"):
        entries.remove((key, value))
    else:
        key = chance.choice([key for key in KEYS if key not in mapping])
        value = random_value(chance, 1)
    if action != "remove":
        place = len(entries) if action == "append" else chance.randint(0, len(entries))
        entries.insert(place, (key, value))
    mapping.clear()
    mapping.update(entries)
    return (*path, key)


def merge_data(base, ours, theirs):
    if ours == theirs or theirs == base:
        return ours
    if ours == base:
        return theirs
    versions = (base, ours, theirs)
    if not all(isinstance(version, dict) for version in versions):
        raise Conflict
    merged = {
        key: merge_data(*(version.get(key, ABSENT) for version in versions))
        for key in {**ours, **theirs, **base}
    }
    return {key: value for key, value in merged.items() if value is not ABSENT}


def without_repeats(pairs):
    pairs = list(pairs)
    if len(dict(pairs)) < len(pairs):
        raise ValueError("a key twice")
    return dict(pairs)


def write_toml(mapping, path=()):
    tables = {key: value for key, value in mapping.items() if isinstance(value, dict)}
    text = "".join(f"{k} = {json.dumps(v)}\n" for k, v in mapping.items() if k not in tables)
    for key, table in tables.items():
        text += f"\n[{'.'.join((*path, key))}]\n{write_toml(table, (*path, key))}"
    return text


def read_yaml(text):
    class Loader(yaml.SafeLoader):
        def construct_mapping(self, node, deep=False):
            return without_repeats(self.construct_pairs(node, deep=True))

    return yaml.load(text, Loader)


def write_python(mapping, indent=""):
    """A mapping is a class, and any other value a function that returns it."""
    return "\n".join(
        f"{indent}class {key}:\n{write_python(value, indent + '    ')}"
        if isinstance(value, dict)
        else f"{indent}def {key}():\n{indent}    return {value!r}\n"
        for key, value in mapping.items()
    )


def read_definitions(body):
    def value_of(node):
        if isinstance(node, ast.ClassDef):
            return read_definitions(node.body)
        (statement,) = node.body
        return ast.literal_eval(statement.value)

    return without_repeats((node.name, value_of(node)) for node in body)


def read_json(text):
    return json.loads(text, object_pairs_hook=without_repeats)


def are_apart(paths, others):
    return not any(a[: len(b)] == b[: len(a)] for a in paths for b in others)


class RandomEdits(Case):
    def merge(self, name, texts):
        """Returns the clean result or None, and whether git leaves a conflict."""
        files = [f"{version}/{name}" for version in ("ours", "base", "theirs")]
        for file, text in zip(files, texts):
            self.write(file, text)
        by_git = self.run_command(GIT, "merge-file", "-p", *files, code=None)
        done = self.run_command(PROGRAM, "merge-file", "-p", *files, code=None)
        self.assertLess(done.returncode, 128)
        # Both line merges are git's, and git's two algorithms need not agree.
        is_ours = b"seqdiff-git" in done.stderr and by_git.returncode > 0
        if done.returncode == 0 and is_ours:
            swapped = self.run_command(PROGRAM, "merge-file", "-p", *files[::-1])
            self.assert_same_bytes(swapped.stdout, done.stdout, texts)
        return done.stdout.decode() if done.returncode == 0 else None, is_ours

    def try_format(self, name, write, read):
        """Returns the share of clean results among the pairs that edit different keys."""
        apart = clean = settled = 0
        for seed in (*range(ROUNDS), *HARD_SEEDS):
            chance = random.Random(seed)
            base = random_mapping(chance, 2)
            ours, theirs = copy.deepcopy(base), copy.deepcopy(base)
            paths = [
                [edit(chance, side) for _ in range(chance.randint(1, 3))] for side in (ours, theirs)
            ]
            texts = [write(version) for version in (ours, base, theirs)]
            merged, is_settled = self.merge(name, texts)
            apart += are_apart(*paths)
            clean += are_apart(*paths) and merged is not None
            if merged is not None and is_settled:
                settled += 1
                with self.subTest(seed=seed, texts=texts, merged=merged):
                    self.assertEqual(read(merged), merge_data(base, ours, theirs))
        self.assertGreater(settled, ROUNDS // 10)
        return clean / apart

    def test_json(self):
        share = self.try_format("a.json", lambda data: json.dumps(data, indent=2) + "\n", read_json)
        self.assertGreaterEqual(share, 0.95)

    def test_json_on_one_line(self):
        self.assertGreaterEqual(self.try_format("a.json", json.dumps, read_json), 0.95)

    def test_toml(self):
        self.try_format("a.toml", write_toml, tomllib.loads)

    def test_yaml(self):
        self.try_format("a.yaml", lambda data: yaml.dump(data, sort_keys=False), read_yaml)

    def test_python(self):
        self.try_format("a.py", write_python, lambda text: read_definitions(ast.parse(text).body))
