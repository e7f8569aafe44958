"""Today's build honours what a released version wrote. See fixtures/released/README.md."""

import json
import os
import shutil
import sys
import unittest

from harness import BUILD, GIT, PROGRAM, PROJECT, SANITIZED, with_marks
from merging import MERGED, SETTLED, MergeCase

RELEASE = PROJECT / "fixtures/released/0.1.0"


class Settings(MergeCase):
    def setUp(self):
        super().setUp()
        self.config = self.root / "home/.gitconfig"
        shutil.copy(RELEASE / "config/after", self.config)

    def value(self, key):
        return self.git("config", key, code=None).decode().strip()

    def assert_undo_restores_the_original(self):
        self.seqdiff("setup", "--global", "--undo")
        original = self.git("config", "--file", RELEASE / "config/before", "--list")
        self.assertCountEqual(
            self.git("config", "--global", "--list").splitlines(), original.splitlines()
        )
        self.assertEqual(self.value("pager.log"), "delta")

    def test_they_still_work(self):
        self.diverge({"f": SETTLED})
        for words in (["diff", "HEAD~"], ["log", "-p"], ["show"]):
            env = {"GIT_PAGER": None, "PAGER": "cat"}
            output = self.terminal(GIT, "-c", "seqdiff.theme=classic", *words, env=env).finish()
            self.assertIn("+f(«x», b)", with_marks(output), words)
        self.git("merge", "side")
        self.assertEqual(self.read("f"), MERGED)
        self.git("reset", "--hard", "HEAD~")
        self.git("-c", "merge.default=text", "merge", "side", code=1)
        self.git("mergetool", "--no-prompt")
        self.assertEqual(self.git("show", ":f"), MERGED)

    def test_difftool_says_how_to_get_it_back(self):
        self.commit({"f": "one\n"})
        self.write("f", "two\n")
        result = self.run_command(GIT, "difftool", "-y", code=None)
        self.assertIn(b"'seqdiff-git setup --merge' again", result.stderr)

    def test_undo(self):
        self.assert_undo_restores_the_original()

    def test_each_setup_brings_them_up_to_date(self):
        for words in ([], ["--merge"], ["--pager"]):
            with self.subTest(words):
                shutil.copy(RELEASE / "config/after", self.config)
                self.seqdiff("setup", "--global", *words)
                self.assertEqual(self.value("merge.tool"), "meld")
                self.assertEqual(self.value("merge.seqdiff.recursive"), "text")
                self.assertIn("git merge-file", self.value("merge.seqdiff.driver"))
                self.assertEqual(self.value("pager.reflog"), "" if words else "seqdiff-git filter")
                self.assert_undo_restores_the_original()

    def test_an_update_does_not_widen_the_use_of_the_driver(self):
        self.git("config", "--global", "--unset", "merge.default")
        self.seqdiff("setup", "--global")
        self.assertEqual(self.value("merge.default"), "")


class Hooks(MergeCase):
    def copy_hooks(self, scope, folder):
        for hook in (RELEASE / "hooks" / scope).iterdir():
            self.write(f"{folder}/{hook.name}", hook.read_bytes(), 0o755)

    def assert_they_refuse(self):
        self.git("init", "-q", "--bare", self.root / "server")
        self.write("f", "if (user\u202e)\n")
        self.git("add", "f")
        self.git("commit", "-m", "x", code=1)
        self.git("commit", "-m", "x", "--no-verify")
        refusal = self.run_command(GIT, "push", self.root / "server", "main", code=1)
        self.assertIn(b"f:1:", refusal.stdout + refusal.stderr)

    def test_they_still_refuse_and_are_undone(self):
        self.copy_hooks("local", ".git/hooks")
        self.assert_they_refuse()
        self.assertEqual(self.seqdiff("setup", "--undo").count(b"removed"), 2)

    def test_they_are_brought_up_to_date(self):
        self.git("config", "--global", "core.hooksPath", "~/hooks")
        self.copy_hooks("global", "../home/hooks")
        self.assertEqual(self.seqdiff("setup", "--hooks").count(b"already installed"), 2)
        self.assertEqual(self.seqdiff("setup", "--global", "--hooks").count(b"updated"), 2)
        self.assert_they_refuse()
        self.seqdiff("setup", "--global", "--undo")
        self.assertEqual(list((self.root / "home/hooks").iterdir()), [])


class Json(MergeCase):
    def assert_only_keys_were_added(self, now, then, path):
        self.assertIs(type(now), type(then), path)
        if isinstance(then, dict):
            self.assertLessEqual(then.keys(), now.keys(), path)
            for key in then:
                self.assert_only_keys_were_added(now[key], then[key], f"{path}.{key}")
        elif isinstance(then, list):
            self.assertEqual(len(now), len(then), path)
            for at, item in enumerate(then):
                self.assert_only_keys_were_added(now[at], item, f"{path}[{at}]")
        else:
            self.assertEqual(now, then, path)

    def test_version_1(self):
        for version in ("old", "new"):
            gone = {file.name: None for file in self.repo.iterdir() if file.is_file()}
            files = (RELEASE / "json" / version).iterdir()
            self.commit({**gone, **{file.name: file.read_bytes() for file in files}})
        for command, *words in (["diff", "HEAD~"], ["review", "HEAD~"], ["show"]):
            now = self.run_command(PROGRAM, command, "--format=json", *words, "HEAD", code=None)
            then = (RELEASE / f"json/{command}.json").read_bytes()
            self.assert_only_keys_were_added(json.loads(now.stdout), json.loads(then), command)


@unittest.skipIf(SANITIZED, "an instrumented library needs a runtime that the program lacks")
class Library(MergeCase):
    def test_a_program_built_with_the_old_header(self):
        folder = BUILD / "src"
        old_name = "libseqdiff.0.dylib" if sys.platform == "darwin" else "libseqdiff.so.0"
        self.run_command(
            os.environ.get("CC", "cc"),
            *("-o", "program", RELEASE / "library/program.c", folder / old_name),
            f"-Wl,-rpath,{folder}",
        )
        output = self.run_command("./program").stdout
        self.assert_same_bytes(output, (RELEASE / "library/output").read_bytes())
