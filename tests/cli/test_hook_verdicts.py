"""What the hooks must not believe, what they must let pass, and what they say when they refuse."""

import json
import re
import shlex

from harness import GIT, PROGRAM, numbered
from test_hooks import BAD, HookCase

CONFLICT = "<<<<<<< HEAD\nours\n=======\ntheirs\n>>>>>>> topic\n"
ZERO = "0" * 40


def packet(text):
    return f"{len(text) + 4:04x}{text}".encode()


class Case(HookCase):
    def setUp(self):
        super().setUp()
        self.server = self.root / "server.git"
        self.git("init", "-q", "--bare", self.server)
        self.git("remote", "add", "origin", self.server)

    def install(self, hook, *options, folder=".git"):
        script = f'#!/bin/sh\nexec seqdiff-git hook {" ".join(options)} {hook} "$@"\n'
        self.write(f"{folder}/hooks/{hook}", script, mode=0o755)

    def text_of(self, *words, **how):
        return self.git(*words, **how).decode().strip()

    def refusal(self, *words, **how):
        result = self.run_command(GIT, *words, code=1, **how)
        return re.sub(r"(?m)^remote: | +$", "", (result.stdout + result.stderr).decode())


class Server(Case):
    def setUp(self):
        super().setUp()
        self.base = self.commit({"f": "sound\n"})
        self.git("push", "-q", "origin", "main")
        self.install("pre-receive", folder=self.server)
        self.git("config", "receive.shallowUpdate", "true", cwd=self.server)

    def send(self, *lines):
        """Speaks to the server as a client that says these lines, and sends HEAD's commits."""
        wanted = f"HEAD\n^{self.base}\n".encode()
        pack = self.git("pack-objects", "-q", "--revs", "--stdout", stdin=wanted)
        request = b"".join(map(packet, lines)) + b"0000" + pack
        return self.git("receive-pack", self.server, stdin=request, code=None)

    def test_old_ids_are_not_believed(self):
        bad = self.commit({"f": CONFLICT})
        answer = self.send(
            f"{self.base} {bad} refs/heads/main\0report-status\n",
            f"{bad} {ZERO} refs/heads/decoy\n",
        )
        self.assertIn(b"ng refs/heads/main pre-receive hook declined", answer)

    def test_shallow_edges_are_not_believed(self):
        self.commit({"f": CONFLICT})
        tip = self.commit({"f": "mended\n"})
        answer = self.send(f"shallow {tip}\n", f"{ZERO} {tip} refs/heads/new\0report-status\n")
        self.assertIn(b"ng refs/heads/new pre-receive hook declined", answer)

    def test_an_edge_whose_parents_are_missing_answers_for_all_its_files(self):
        for name, content in (("sound", "fine\n"), ("faulty", BAD)):
            self.commit({"g": content})
            self.commit({"f": name})
            self.git("clone", "-q", "--depth=1", f"file://{self.repo}", f"../{name}")
        self.accepted("push", self.server, "main:one", cwd="../sound")
        self.refused("push", self.server, "main:two", paths=["g"], cwd="../faulty")

    def test_a_byte_order_mark_hides_nothing(self):
        text = f"<?php // \0\n{BAD}{CONFLICT}".encode()
        self.commit({"f": b"\xff\xfe" + text + b"\n" * (len(text) % 2)})
        said = self.refusal("push", "origin", "main")
        self.assertIn("f:2:9: error: right-to-left override", said)
        self.assertEqual(said.count("leftover conflict marker"), 3)

    def push_repeated(self, entry, levels, name="d"):
        """Pushes a tree of ten copies of a tree of ten copies ... of the entry."""
        for _ in range(levels):
            lines = "".join(f"{entry}\t{name}{digit}\n" for digit in range(10))
            tree = self.text_of("mktree", stdin=lines.encode())
            entry = f"040000 tree {tree}"
        commit = self.text_of("commit-tree", "-m", "vast", tree)
        result = self.run_command(GIT, "push", "-f", "origin", f"{commit}:refs/heads/b", code=None)
        return result.returncode, result.stderr.decode()

    def test_a_commit_that_expands_too_far(self):
        blob = "100644 blob " + self.text_of("hash-object", "-w", "--stdin", stdin=b"x\n")
        large = "100644 blob " + self.text_of("hash-object", "-w", "--stdin", stdin=b"x" * 2**21)
        empty = "040000 tree " + self.text_of("mktree")
        for entry, levels, name, cause in [
            (blob, 9, "d", "1000000 changed paths"),
            (empty, 30, "d", "1000000 changed paths"),
            (blob, 5, "d" * 3000, "bytes of file names"),
            (large, 3, "d", "bytes in copies"),
        ]:
            with self.subTest(cause=cause):
                code, message = self.push_repeated(entry, levels, name)
                self.assertEqual(code, 1)
                self.assertIn(cause, message)
        for limit, code in (("109", 1), ("110", 0)):
            self.git("config", "seqdiff.maxPaths", limit, cwd=self.server)
            self.assertEqual(self.push_repeated(blob, 2)[0], code)

    def test_a_rename_leaves_leniency_behind(self):
        self.write(self.server / "info/attributes", "docs/* conflict-marker-size=32\n")
        self.commit({"docs/a": CONFLICT, "ar.po": 'msgstr "\u202eأكبر"\n'})
        self.accepted("push", "origin", "main")
        self.git("mv", "docs/a", "a")
        self.git("mv", "ar.po", "b")
        self.commit()
        self.refused("push", "origin", "main", paths=["a"] * 3 + ["b"])

    def test_a_refusal_says_how_to_go_on(self):
        self.commit({"odd name*": BAD})
        said = self.refusal("push", "origin", "main")
        self.assertIn("the server's pre-receive hook refused this push, for 1 error\n", said)
        self.assertNotIn("--no-verify", said)
        self.write(self.server / "info/attributes", re.search("info/attributes: (.*)", said)[1])
        self.accepted("push", "origin", "main")


class Local(Case):
    def test_settings_for_reading_diffs_change_nothing(self):
        self.commit({"a": BAD + numbered(20), "b": BAD + numbered(20, "row")})
        self.install("pre-commit")
        self.git("mv", "a", "renamed")
        self.write("renamed", BAD + numbered(19) + "edited\n")
        self.accepted("-c", "diff.renames=false", "-c", "diff.renameLimit=1", "commit", "-am", "x")
        self.write("copy", self.read("b"))
        self.write("b", self.read("b") + b"more\n")
        self.git("add", ".")
        self.refused("-c", "diff.renames=copies", "commit", "-m", "x", paths=["copy"])

    def test_markers_after_renames(self):
        self.commit({"a": numbered(20)})
        for branch, name in (("side", "b"), ("main", "c")):
            self.git("checkout", "-qB", branch, "main")
            self.commit({"a": None, name: numbered(20).replace("line 9 ", f"{branch} ")})
        self.git("merge", "side", code=1)
        self.git("rm", "-qf", "b")
        self.install("pre-commit")
        self.assertIn(b"<" * 8, self.read("c"))
        self.refused("commit", "-am", "x", paths=["c"] * 3)

    def test_a_head_that_libgit2_cannot_parse(self):
        # Only the slow way sees far enough into libgit2 to match foreign_leaks.txt.
        self.env["ASAN_OPTIONS"] += ":fast_unwind_on_malloc=0"
        self.commit({"old": BAD})
        text = re.sub(rb"author .*", b"author Nobody 1 +0000", self.git("cat-file", "commit", "@"))
        odd = self.text_of("hash-object", "-tcommit", "-w", "--stdin", "--literally", stdin=text)
        self.git("update-ref", "HEAD", odd)
        self.assert_like_git("--cached", empty=True)
        self.install("pre-commit")
        self.commit({"new": "a\n"})
        self.assert_like_git("HEAD~", "HEAD")
        self.assert_like_git(f"{odd}...HEAD")

    def test_what_another_remote_has_is_not_reviewed(self):
        self.commit({"old": BAD})
        self.git("push", "-q", "origin", "main")
        self.git("clone", "-q", "--bare", ".", "../fork.git")
        self.git("remote", "add", "fork", "../fork.git")
        self.install("pre-push")
        self.commit({"new": "a\n"})
        self.accepted("push", "fork", "main:one")
        self.commit({"bad": BAD})
        self.refused("push", "fork", "main:two", paths=["bad"])

    def test_attributes_come_from_what_is_pushed(self):
        exemption = {".gitattributes": "fixture -seqdiff-review\n"}
        self.commit({"f": "a\n"})
        for branch, commits in {
            "together": [{"fixture": BAD, **exemption}],
            "added-later": [{"fixture": BAD}, exemption],
            "removed": [{"fixture": BAD, **exemption}, {"fixture": None, ".gitattributes": None}],
            "never": [{"fixture": BAD}],
        }.items():
            self.git("checkout", "-qb", branch, "main")
            for files in commits:
                self.commit(files)
        self.install("pre-push")
        self.git("checkout", "-q", "together")
        self.refused("push", "--all", "origin", paths=["fixture"])
        self.git("checkout", "-q", "main")
        self.accepted("push", "origin", "together", "added-later", "removed")

    def test_a_refusal_says_how_to_go_on(self):
        self.install("pre-commit")
        self.write("sub/f", CONFLICT)
        self.git("add", ".")
        said = self.refusal("commit", "-m", "x")
        self.assertIn("the pre-commit hook refused this commit, for 3 errors\n", said)
        self.assertIn("'git commit --no-verify'", said)
        self.write(".gitattributes", re.search(r"\.gitattributes: (.*)", said)[1])
        self.accepted("commit", "-m", "x")

    def test_a_long_history_gives_a_short_answer(self):
        self.commit({"pushed": BAD})
        self.git("push", "-q", "origin", "main")
        self.commit({"early": "a \n" * 30})
        self.commit({"bad": BAD})
        self.commit({"late": "a \n" * 30})
        self.install("pre-push")
        finding = r"(?m)^(\w+):\d+:\d+: (?:error|warning)"
        said = self.refusal("push", "origin", "main")
        self.assertEqual(re.findall(finding, said), ["bad"] + ["late"] * 19)
        self.assertIn("\n1 error, 60 warnings\n", said)
        self.assertIn("'git push --no-verify'", said)
        command = re.search("41 more not shown; to see them all: (.*)", said)[1]
        everything = self.run_command(*shlex.split(command), code=1).stdout.decode()
        self.assertEqual(re.findall(finding, everything), ["early"] * 30 + ["bad"] + ["late"] * 30)
        said = self.refusal("-c", "seqdiff.maxFindings=0", "push", "origin", "main")
        self.assertEqual(len(re.findall(finding, said)), 61)

    def test_a_report_is_whole_and_alone_on_standard_output(self):
        tip = self.commit({"f": BAD * 30})
        update = f"HEAD {tip} refs/heads/main {ZERO}\n".encode()
        result = self.run_command(
            PROGRAM, "hook", "--format=sarif", "pre-push", stdin=update, code=1
        )
        self.assertEqual(len(json.loads(result.stdout)["runs"][0]["results"]), 30)
        self.assertIn(b"refused this push", result.stderr)

    def test_wrong_uses_of_commits(self):
        self.commit({"f": "a\n"})
        self.assert_refused("review", "--commits", cause="takes a range", code=129)
        self.assert_refused("review", "--commits", "--cached", "@", cause="another", code=129)
        self.assert_refused("review", "--commits", "f", cause="bad revision 'f'")
        self.assert_refused("review", "--commits", "HEAD:f", cause="not a commit")
