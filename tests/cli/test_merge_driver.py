"""merge-driver, through real git."""

import codecs
import os
import re
import shutil
import signal
import subprocess

from harness import GIT, GIT_VERSION, PATIENCE, PROGRAM, PROJECT, numbered
from merging import LEFT, MERGED, SETTLED, MergeCase, disk_full_at, joined


def read_fixture(path):
    """A sentence, then sections headed "-- <name>". They hold C escapes, and a backslash at the
    end of a line takes that line end away."""
    _, *parts = re.split(rb"(?m)^-- (\w+)\n", path.read_bytes())
    return {
        name.decode(): codecs.escape_decode(text)[0] for name, text in zip(parts[::2], parts[1::2])
    }


def with_labels(text):
    """Before 2.44, git does not tell a driver the labels."""
    if GIT_VERSION >= (2, 44):
        return text
    text = re.sub(rb"(\|{7}) \w+", rb"\1 base", text)
    return text.replace(b"< HEAD", b"< ours").replace(b"> side", b"> theirs")


class DriverCase(MergeCase):
    def setUp(self):
        super().setUp()
        self.use_driver()

    def merge(self, *settings, code=0):
        words = [word for setting in settings for word in ("-c", setting)]
        return self.run_command(GIT, *words, "merge", "side", code=code).stderr.decode()


class Fixtures(DriverCase):
    def test_each_fixture(self):
        paths = sorted((PROJECT / "fixtures/merge").iterdir())
        self.assertGreater(len(paths), 20)
        start = self.commit()
        for path in paths:
            with self.subTest(path.stem):
                case = read_fixture(path)
                self.git("reset", "-q", "--hard", start)
                self.write(".gitattributes", case.get("attributes", ""))
                self.diverge({"f": (case["base"], case["ours"], case["theirs"])})
                message = self.merge(code=int("conflict" in case))
                expected = case.get("merged") or with_labels(case["conflict"])
                self.assert_same_bytes(self.read("f"), expected)
                self.assertEqual("f:1: merged by word" in message, "merged" in case)


class Operations(DriverCase):
    def test_each_place_is_announced(self):
        self.diverge({"d/f": joined(SETTLED, numbered(5), LEFT, numbered(5, "row"), SETTLED)})
        self.assertEqual(
            self.merge(code=1),
            "seqdiff-git: d/f:1: merged by word\nseqdiff-git: d/f:17: merged by word\n",
        )
        self.assertEqual(self.read("d/f").splitlines(True)[16], MERGED)

    def test_a_merge_by_line_is_silent(self):
        self.diverge({"f": ("a\n-\nb\n", "x\n-\nb\n", "a\n-\ny\n")})
        self.assertEqual(self.merge(), "")
        self.assertEqual(self.read("f"), b"x\n-\ny\n")

    def test_rebase_and_cherry_pick(self):
        self.diverge({"f": SETTLED})
        start = self.git("rev-parse", "HEAD").strip()
        for words in (["rebase"], ["rebase", "--apply"], ["cherry-pick"]):
            self.git("reset", "-q", "--hard", start)
            result = self.run_command(GIT, *words, "side")
            self.assertIn(b"f:1: merged by word", result.stderr)
            self.assertEqual(self.git("show", "HEAD:f"), MERGED)

    def test_commands_that_are_told_less(self):
        self.diverge({"f": SETTLED})
        for command in ("merge-driver %O %A %B", "merge-file %A %O %B"):
            self.merge(f"merge.seqdiff.driver=seqdiff-git {command}")
            self.assertEqual(self.read("f"), MERGED)
            self.git("reset", "--hard", "HEAD~")

    def test_a_bare_repository(self):
        self.diverge({"f": SETTLED})
        self.git("config", "core.bare", "true")
        tree = self.git("merge-tree", "--write-tree", "main", "side", cwd=".git").strip()
        self.assertEqual(self.git("show", tree + b":f", cwd=".git"), MERGED)

    def test_odd_names_and_the_mode(self):
        names = ["--help", "-x", "a b", "it's", "%A", "e\x1b[31m"]
        self.write("-x", "", 0o755)
        self.diverge({name: SETTLED for name in names})
        message = self.merge()
        self.assertEqual(message.count("merged by word"), len(names))
        self.assertNotIn("\x1b", message)
        self.assertEqual({self.read(name) for name in names}, {MERGED})
        self.assertTrue(os.access(self.repo / "-x", os.X_OK))

    def test_converted_files(self):
        self.write(".gitattributes", "crlf text eol=crlf\nwide working-tree-encoding=UTF-16LE\n")
        self.diverge(
            {
                "crlf": [text.replace("\n", "\r\n") for text in SETTLED],
                "wide": [text.encode("utf-16le") for text in SETTLED],
                "marked": ["\ufeff" + text for text in SETTLED],
            }
        )
        self.merge()
        self.assertEqual(self.read("crlf"), b"f(x, y)\r\n")
        self.assertEqual(self.read("wide").decode("utf-16le"), "f(x, y)\n")
        self.assertEqual(self.read("marked"), codecs.BOM_UTF8 + MERGED)


class Settings(DriverCase):
    def test_review_settles_and_stops(self):
        self.diverge({"f": SETTLED, "g": ("a\n-\nb\n", "x\n-\nb\n", "a\n-\ny\n")})
        self.assertIn("f:1: merged by word; review", self.merge("seqdiff.merge=review", code=1))
        self.assertEqual((self.read("f"), self.unmerged()), (MERGED, ["f"]))

    def test_lines_gives_gits_markers_in_each_style(self):
        near = ("1\n-\n2\n", "top\n3\n-\n4\nend\n", "top\n5\n-\n6\nend\n")
        self.diverge({"f": joined(SETTLED, numbered(5), near, "}\n" * 5, LEFT)})
        for style in ("merge", "diff3", "zdiff3"):
            results = []
            for setting in ("merge.default=text", "seqdiff.merge=lines"):
                self.merge(setting, f"merge.conflictStyle={style}", code=1)
                results.append(self.read("f"))
                self.git("merge", "--abort")
            self.assert_same_bytes(results[1], with_labels(results[0]), style)

    def test_a_bad_mode_still_gives_markers(self):
        self.diverge({"f": SETTLED})
        self.assertIn("seqdiff.merge must be", self.merge("seqdiff.merge=wrods", code=1))
        self.assertIn(b"=======\nf(a, y)\n", self.read("f"))

    def test_rerere_replays_what_it_learnt_from_git(self):
        self.git("config", "rerere.enabled", "true")
        self.diverge({"f": LEFT})
        self.merge("merge.default=text", code=1)
        self.commit({"f": "max = 300\n"})
        self.git("reset", "-q", "--hard", "HEAD~")
        self.merge(code=1)
        self.assertEqual(self.read("f"), b"max = 300\n")


class CrissCross(DriverCase):
    """Without merge.seqdiff.recursive, so that git calls the driver for the ancestor too."""

    def cross(self, versions, ours, theirs):
        """Merges each branch into the other, with these results."""
        self.diverge({"f": versions})
        self.git("tag", "first")
        for branch, other, text in (("main", "side", ours), ("side", "first", theirs)):
            self.git("checkout", "-q", branch)
            self.git("merge", "--no-commit", "-s", "ours", other)
            self.commit({"f": text})
        self.git("checkout", "-q", "main")

    def test_ancestors_are_not_merged_by_word(self):
        # Against an ancestor of f(x, y), each side would seem to undo the other's edit.
        self.cross(SETTLED, SETTLED[1], SETTLED[2])
        for size, setting in (
            (7, "seqdiff.merge=words"),
            (7, "seqdiff.merge=review"),
            (7, "pull.twohead=recursive"),
            (5, "seqdiff.merge=words"),
            (20, "seqdiff.merge=words"),
        ):
            self.write(".git/info/attributes", f"f conflict-marker-size={size}\n")
            self.assertNotIn("merged by word", self.merge(setting, code=1))
            self.assertRegex(self.read("f"), rb"^<+ \w+\nf\(x, b\)\n=+\nf\(a, y\)\n>+ \w+\n$")
            self.git("merge", "--abort")

    def test_a_favoured_side_does_not_decide_the_ancestor(self):
        self.cross(LEFT, LEFT[1], LEFT[2])
        for side, expected in (("ours", LEFT[1]), ("theirs", LEFT[2])):
            self.git("merge", "--no-commit", f"-X{side}", "side")
            self.assertEqual(self.read("f").decode(), expected)
            self.git("merge", "--abort")

    def test_ancestors_that_conflict(self):
        self.cross(LEFT, LEFT[1], LEFT[2])
        self.merge(code=1)
        expected = b"<<<<<<< HEAD\nmax = 200\n=======\nmax = 105\n>>>>>>> side\n"
        self.assert_same_bytes(self.read("f"), with_labels(expected))

    def test_binary_ancestors_do_not_hide_the_conflict(self):
        self.cross((b"\0a", b"\0b", b"\0c"), b"\0b", b"\0c")
        self.merge(code=1)
        self.assertEqual(self.read("f"), b"\0b")


class CrissCrossAfterSetup(CrissCross):
    def use_driver(self):
        self.seqdiff("setup", "--merge")

    def test_commands_that_are_told_less(self):
        self.git("config", "--unset", "merge.seqdiff.recursive")
        self.cross(SETTLED, SETTLED[1], SETTLED[2])
        for command in ("merge-driver %O %A %B", "merge-file %A %O %B"):
            setting = f"merge.seqdiff.driver=seqdiff-git {command}"
            self.merge(setting, code=1)
            self.seqdiff("resolve", "--add", code=1)
            self.git("merge", "--abort")


class BinaryRenames(DriverCase):
    """git lengthens the markers for these too, though it makes no ancestor."""

    base, ours, theirs = (f"\0{numbered(50)}{name}".encode() for name in ("base", "ours", "theirs"))

    def test_both_sides_rename(self):
        self.diverge(
            {
                "old": (self.base, None, None),
                "left": (None, self.ours, None),
                "right": (None, None, self.theirs),
            }
        )
        self.merge(code=1)
        self.assertEqual((self.read("left"), self.read("right")), (self.ours, self.theirs))

    def test_a_rename_onto_an_added_file(self):
        self.diverge({"old": (self.base, None, self.theirs), "new": (None, self.ours, b"\0other")})
        self.merge(code=1)
        self.assertEqual(self.read("new"), self.ours)


class Failures(MergeCase):
    def test_a_full_disk_leaves_ours_whole_and_abandons_the_merge(self):
        texts = joined(SETTLED, numbered(100))
        self.write_versions(texts)
        words = ("merge-driver", "base", "ours", "theirs")
        self.assert_refused(*words, cause="cannot write", code=255, preexec_fn=disk_full_at(100))
        self.assertEqual(self.read("ours").decode(), texts[1])
        self.assert_no_leftovers()

    def test_a_kill_during_a_write_leaves_a_whole_file(self):
        texts = joined(SETTLED, numbered(100000))
        self.write_versions(texts)
        command = [PROGRAM, "merge-driver", "base", "ours", "theirs"]
        self.run_command(*command, code=0)
        marked = f"<<<<<<< ours\n{SETTLED[1]}=======\n{SETTLED[2]}>>>>>>> theirs\n"
        wholes = {texts[1], marked + numbered(100000), self.read("ours").decode()}
        for number in (signal.SIGTERM, signal.SIGKILL):
            self.write_versions(texts)
            process = subprocess.Popen(
                command, cwd=self.repo, env=self.env, stderr=subprocess.DEVNULL
            )
            while process.poll() is None and not any(self.repo.glob(".seqdiff-*")):
                pass
            process.send_signal(number)
            process.wait(PATIENCE)
            self.assertTrue(self.read("ours").decode() in wholes)

    def test_neither_git_nor_libgit2_is_needed(self):
        alone = shutil.copy(PROGRAM, self.root / "tmp")
        for words in (["merge-driver", "base", "ours"], ["merge-file", "ours", "base"]):
            self.write_versions(SETTLED)
            self.run_command(alone, *words, "theirs", env=self.without_git())
            self.assertEqual(self.read("ours"), MERGED)

    def test_bad_calls(self):
        self.write_versions(SETTLED)
        self.assert_refused("merge-driver", "base", "ours", cause="%O %A %B", code=129)
        self.assert_refused("merge-driver", "base", "ours", "gone", cause="gone", code=255)
        self.assertIn(b"usage:", self.seqdiff("merge-driver", "--help"))
