"""conflicts and resolve, after a plain git merge has stopped."""

import os
import re

from harness import numbered, with_marks
from merging import LEFT, MERGED, SETTLED, TOOL, MergeCase, disk_full_at, joined

OTHER = ("big red box\n", "small red box\n", "big red bag\n")


class Conflicts(MergeCase):
    def test_shows_both_sides_and_the_reason(self):
        self.stop_merge({"f": joined("top\n", LEFT)})
        self.assertEqual(
            with_marks(self.seqdiff("conflicts", "--color", "--highlight=word")),
            "f:2: conflict: both sides changed the same text\n"
            "base → ours\n top\n-max = «100»\n+max = «200»\n"
            "base → theirs\n top\n-max = «100»\n+max = «105»\n\n",
        )

    def test_shows_what_resolve_would_do_without_git(self):
        self.stop_merge({"f": SETTLED})
        shown = self.seqdiff("conflicts", env={**self.without_git(), "LC_ALL": "C"})
        self.assertIn(b"f:1: can be merged by word\n", shown)
        self.assertIn(b"base -> merged\n-f(a, b)\n+f(x, y)\n", shown)

    def test_conflicts_that_are_not_in_lines(self):
        self.write(".gitattributes", "locked -merge\n")
        self.stop_merge(
            {
                "binary": (b"\0a", b"\0b", b"\0c"),
                "gone": ("a\n", "b\n", None),
                "locked": ("a\n-\nb\n", "x\n-\nb\n", "a\n-\ny\n"),
            }
        )
        self.assertEqual(
            self.seqdiff("conflicts").decode(),
            "binary: conflict: it is binary\n"
            "gone: conflict: theirs deleted it, and ours did not\n"
            "locked: conflict: not in its lines, but from a rename, an attribute or a driver\n",
        )
        self.seqdiff("resolve", "--add", code=1)
        self.assertEqual(self.unmerged(), ["binary", "gone", "locked"])
        self.assertEqual(self.git("diff", "--stat", "HEAD"), b"")

    def test_paths(self):
        self.assertEqual(self.seqdiff("conflicts"), b"")
        self.stop_merge({"d/f": (None, "a\n", "b\n"), "g": LEFT})
        shown = self.seqdiff("conflicts", "f", cwd="d")
        self.assertEqual((shown[:6], shown.count(b"conflict:")), (b"d/f:1:", 1))
        self.assert_refused("conflicts", "typo", cause="'typo' matches no file")

    def test_hidden_characters_are_spelled_out(self):
        self.stop_merge({"f\x1b": ("a\n", "\x1b]0;b\x07\n", "c\n")})
        shown = self.terminal("seqdiff-git", "conflicts", "--no-color").finish()
        self.assertIn(b"]0;b", shown)
        self.assertNotIn(b"\x1b", shown)


class Resolve(MergeCase):
    def test_stages_only_with_add(self):
        self.write("d/f", "", 0o755)
        self.stop_merge({"d/f": SETTLED})
        before = self.read("d/f")
        self.assertIn(b"d/f:1: would be merged", self.seqdiff("resolve", "--dry-run", "--add"))
        self.assertEqual((self.read("d/f"), self.unmerged()), (before, ["d/f"]))
        self.assertIn(b"+f(x, y)\n", self.seqdiff("resolve", env=self.without_git()))
        self.assertEqual((self.read("d/f"), self.unmerged()), (MERGED, ["d/f"]))
        self.assertTrue(os.access(self.repo / "d/f", os.X_OK))
        self.seqdiff("resolve", "--add", "f", cwd="d")
        self.assertEqual(self.git("show", ":d/f"), MERGED)

    def test_keeps_the_markers_of_what_is_left_in_each_style(self):
        framed = ("1\n", "top\n2\nend\n", "top\n3\nend\n")
        self.write(".gitattributes", "* conflict-marker-size=10\n")
        self.stop_merge({"f": joined(framed, "-\n", SETTLED), "g": OTHER})
        for style in ("merge", "diff3", "zdiff3"):
            self.git("checkout", f"--conflict={style}", "f")
            self.assertIn(b"f: 1 conflict left", self.seqdiff("resolve", "--add", code=1))
            self.assertTrue(self.read("f").endswith(b"\n-\n" + MERGED), self.read("f"))
            self.assertRegex(
                self.read("f"), rb"(?s)<{10} ours\n.*2\n.*={10}\n.*3\n.*>{10} theirs\n"
            )
            self.assertEqual(self.unmerged(), ["f"])

    def test_keeps_edits_beside_and_inside_markers(self):
        self.stop_merge({"f": joined(SETTLED, numbered(5), OTHER)})
        edited = self.read("f").replace(b"small", b"tiny").replace(b"line 0", b"mine")
        self.write("f", b"new\n" + edited)
        self.assertIn(b"f:2: merged by word", self.seqdiff("resolve", "--add", code=1))
        self.assertEqual(self.read("f"), b"new\n" + MERGED + edited[edited.index(b"mine") :])

    def test_keeps_a_conflict_that_was_resolved_by_hand(self):
        self.stop_merge({"f": joined(OTHER, numbered(5), SETTLED)})
        marked = self.read("f")
        self.write("f", b"my box\n" + marked[marked.index(b"line 0") :])
        self.seqdiff("resolve", "--add")
        self.assertEqual(self.git("show", ":f"), b"my box\n" + numbered(5).encode() + MERGED)

    def test_lines_added_after_a_last_line_without_an_end(self):
        self.stop_merge({"f": [text.rstrip() for text in SETTLED]})
        self.write("f", self.read("f") + b"more\n")
        self.seqdiff("resolve")
        self.assertEqual(self.read("f"), MERGED + b"more\n")

    def test_leaves_files_without_markers(self):
        self.stop_merge({"chosen": SETTLED, "gone": SETTLED, "link": SETTLED})
        self.git("checkout", "--ours", "chosen")
        (self.repo / "gone").unlink()
        (self.repo / "link").rename(self.root / "outside")
        (self.repo / "link").symlink_to(self.root / "outside")
        self.assertEqual(self.seqdiff("resolve", "--add", code=1).count(b"left as it is"), 3)
        self.assertEqual(self.read("chosen").decode(), SETTLED[1])
        self.assertIn(b"<<<<<<<", self.read("link"))
        self.assertEqual(len(self.unmerged()), 3)

    def test_add_keeps_the_merged_mode_where_files_have_none(self):
        self.git("config", "core.fileMode", "false")
        modes = {"always": "+++", "never": "---", "ours": "-+-", "theirs": "--+", "lost": "++-"}
        for version, branch in ((0, "-B main"), (2, "-B side"), (1, "main")):
            self.git("checkout", "-q", *branch.split())
            for name, signs in modes.items():
                self.write(name, SETTLED[version])
                self.git("add", f"--chmod={signs[version]}x", name)
            self.commit()
        self.git("merge", "side", code=1)
        self.seqdiff("resolve", "--add")
        staged = self.git("ls-files", "--format=%(objectmode) %(path)").decode()
        self.assertEqual(re.findall(r"100755 (\w+)", staged), ["always", "ours", "theirs"])

    def test_a_renamed_file_is_staged(self):
        texts = joined(SETTLED, numbered(9))
        self.stop_merge({"old": (texts[0], texts[1], None), "new": (None, None, texts[2])})
        self.seqdiff("resolve", "--add")
        self.assertEqual(self.unmerged(), [])

    def test_a_full_disk(self):
        self.stop_merge({"f": SETTLED})
        before = self.read("f")
        self.assert_refused("resolve", cause="cannot write 'f'", preexec_fn=disk_full_at(4))
        self.assertEqual(self.read("f"), before)
        self.assert_no_leftovers()


class ResolveAndMergetool(MergeCase):
    def setUp(self):
        super().setUp()
        self.git("config", "mergetool.seqdiff.cmd", TOOL)
        self.git("config", "mergetool.seqdiff.trustExitCode", "true")

    def mergetool(self, **how):
        return self.git("mergetool", "--tool=seqdiff", "--no-prompt", **how)

    def test_success_stages_the_file_with_the_users_edit(self):
        self.stop_merge({"d/a b": SETTLED})
        self.write("d/a b", b"mine\n" + self.read("d/a b"))
        self.mergetool(cwd="d")
        self.assertEqual(self.git("show", ":d/a b"), b"mine\n" + MERGED)

    def test_a_conflict_that_is_left_fails_the_tool(self):
        self.stop_merge({"f": joined(SETTLED, numbered(5), LEFT)})
        before = self.read("f")
        self.assertIn(b"1 conflict left; 'seqdiff-git resolve'", self.mergetool(code=1))
        self.assertEqual((self.read("f"), self.unmerged()), (before, ["f"]))

    def test_converted_files(self):
        self.write(".gitattributes", "crlf text eol=crlf\nwide working-tree-encoding=UTF-16LE\n")
        crlf = [text.replace("\n", "\r\n") for text in SETTLED]
        wide = [text.encode("utf-16le") for text in SETTLED]
        self.diverge({"crlf": crlf, "raw": crlf, "wide": wide})
        for settle in (self.mergetool, lambda: self.seqdiff("resolve", "--add")):
            self.git("merge", "side", code=1)
            settle()
            self.assertEqual({self.read("crlf"), self.read("raw")}, {b"f(x, y)\r\n"})
            self.assertEqual(self.read("wide").decode("utf-16le"), "f(x, y)\n")
            self.assertEqual({self.git("show", ":crlf"), self.git("show", ":wide")}, {MERGED})
            self.git("merge", "--abort")

    def test_a_path_that_git_chose_is_left_to_the_user(self):
        """Ours renames a folder, and theirs moves two files into it."""
        kept = {name: numbered(9, name) for name in ("one", "two")}
        edits = {"clean": ("a\n", "b\n", "a\n"), "words": SETTLED}
        files = {f"old/{name}": (text, None, text) for name, text in kept.items()}
        files.update({f"new/{name}": (None, text, None) for name, text in kept.items()})
        for name, edit in edits.items():
            base, ours, theirs = joined(edit, numbered(9, name))
            files.update({name: (base, ours, None), f"old/{name}": (None, None, theirs)})
        self.stop_merge(files)
        self.assertEqual(self.seqdiff("conflicts").count(b"a folder was renamed"), 2)
        for path in ("new/clean", "new/words"):
            self.git("mergetool", "--tool=seqdiff", "--no-prompt", path, code=1)
        self.assertEqual(self.seqdiff("resolve", "--add", code=1).count(b"folder was renamed"), 2)
        self.assertEqual(self.unmerged(), ["new/clean", "new/words"])
        self.assertTrue(self.read("new/words").startswith(MERGED))

    def test_a_file_that_made_way_for_a_folder_is_left_to_the_user(self):
        base, ours, theirs = joined(SETTLED, numbered(9))
        self.stop_merge(
            {"old": (base, None, theirs), "new": (None, ours, None), "new/f": (None, None, "a\n")}
        )
        self.assertIn(b"is in its way", self.seqdiff("resolve", "--add", code=1))
        self.assertEqual(self.unmerged(), ["new~HEAD"])

    def test_bad_calls(self):
        self.assert_refused("resolve", "--mergetool", "a", cause="four files", code=129)
        self.assert_refused("resolve", "--mergetool", "a", "b", "c", "-d", cause="'-d'")
