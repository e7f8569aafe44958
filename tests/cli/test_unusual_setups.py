"""Unusual settings, installations and histories, in which the direct command must follow git."""

import os
import unittest

from harness import GIT, PROGRAM, Case


class Values(Case):
    def test_values_of_attributes_count_only_in_lower_case(self):
        self.commit({"f": "a\nb\n"})
        self.write("f", "a\r\nb\r\nc\r\n")
        for rule, numstat in [
            ("eol=lf", b"1\t0"),
            ("eol=LF", b"3\t2"),
            ("text=auto", b"1\t0"),
            ("text=AUTO", b"3\t2"),
            ("crlf=Input", b"3\t2"),
            ("text=unknown crlf=input", b"1\t0"),
        ]:
            with self.subTest(rule=rule):
                self.write(".git/info/attributes", f"f {rule}\n")
                self.assertEqual(self.assert_like_git("--numstat"), numstat + b"\tf\n")

    def test_values_of_settings_count_in_any_case(self):
        self.commit({"f": "a\nb\n", ".gitattributes": "f diff=Mine\n"})
        self.write("f", "a\r\nb\r\nc\r\n")
        for key, value in [
            ("core.autocrlf", "Input"),
            ("diff.renames", "Copies"),
            ("diff.algorithm", "Histogram"),
            ("diff.Mine.binary", "Auto"),
            ("diff.mine.binary", "true"),
        ]:
            with self.subTest(key=key):
                self.git("config", key, value)
                self.assertIn(b"+c\n", self.assert_like_git())

    def test_the_last_of_thousands_of_settings_counts(self):
        self.commit({"f": "a\nb\nc\n"})
        self.write("f", "a\nB\nc\n")
        branches = "".join(f'[branch "b{n}"]\nremote = origin\n' for n in range(3000))
        more = f"[diff]\ncontext = 5\n{branches}[DIFF]\nConText = 0\n"
        self.write(".git/config", self.read(".git/config") + more.encode())
        self.assertIn(b"@@ -2 +2 @@", self.assert_like_git())

    def test_values_that_git_refuses(self):
        self.commit({"f": "a\n"})
        both = "tab-in-indent,indent-with-non-tab"
        self.git("config", "core.whitespace", both)
        self.assert_refused(cause="cannot enforce both")
        self.write(".git/config", self.read(".git/config").replace(both.encode(), b"tab"))
        self.write("f", "b\n")
        for rule, cause in [
            (f"whitespace={both}", "cannot enforce both"),
            ("working-tree-encoding", "working-tree-encoding"),
        ]:
            self.write(".git/info/attributes", f"f {rule}\n")
            self.git("diff", code=128)
            self.assert_refused(cause=cause)
        self.write(".git/config", "[core]\nbare = perhaps\n")
        self.git("diff", code=128)
        self.assert_refused(cause="core.bare")

    def test_textconv_cache(self):
        self.commit({"sub/f": "one\n", ".gitattributes": "f diff=up\n"})
        self.commit({"sub/f": "two\n"})
        calls = self.root / "calls"
        self.git("config", "diff.up.textconv", f"echo >>{calls}; tr a-z A-Z <")
        self.git("config", "diff.up.cachetextconv", "true")
        self.assertIn(b"-ONE\n+TWO\n", self.seqdiff("HEAD~", "HEAD", cwd="sub"))
        self.assert_driver_like_git("HEAD~", "HEAD")
        self.assertEqual(calls.read_text(), "\n" * 2)
        self.write("sub/f", "three\n")
        self.assertIn(b"-TWO\n+THREE\n", self.seqdiff())
        self.assertEqual(calls.read_text(), "\n" * 3)


class NoIndex(Case):
    def test_a_pipe_and_a_folder(self):
        os.mkfifo(self.repo / "pipe")
        self.write("folder/f", "a\n")
        for paths in (["pipe", "folder"], ["folder", "pipe"], ["-", "folder"]):
            self.assert_refused("--no-index", *paths, cause="pipe with the folder")

    def test_a_link_to_a_folder_stands_for_its_file(self):
        self.write("f", "a\n")
        self.write("folder/f", "b\n")
        (self.repo / "link").symlink_to("folder")
        self.assertIn(b"+++ b/link/f", self.assert_like_git("--no-index", "f", "link"))

    def test_the_index_is_not_read(self):
        self.commit({"a": "x\r\n", "sub/b": "y\r\n"})
        self.write(".gitattributes", "* text=auto\n")
        expected = self.assert_like_git("--no-index", "a", "sub/b")
        self.write(".git/index", "damaged")
        self.assertEqual(self.assert_like_git("--no-index", "a", "sub/b"), expected)


class Installations(Case):
    def setUp(self):
        super().setUp()
        self.commit({"f": "a\n"})
        self.write("f", "b\n")
        self.env["GIT_CONFIG_NOSYSTEM"] = None
        self.calls = self.root / "calls"

    def install_git(self, path, system_file):
        """A git that notes its calls, and keeps its system's settings in this file."""
        self.write(system_file, "[diff]\nnoPrefix\n")
        self.write(
            path,
            f'#!/bin/sh\necho "$*" >>{self.calls}\n'
            f'GIT_CONFIG_SYSTEM={self.repo / system_file} exec {GIT} "$@"\n',
            mode=0o755,
        )
        (self.root / "bin/git").unlink()
        (self.root / "bin/git").symlink_to(self.repo / path)

    def test_a_usual_layout_needs_no_question(self):
        self.install_git("../opt/bin/git", "../opt/etc/gitconfig")
        self.assertIn(b"+++ f\n", self.seqdiff())
        self.assertFalse(self.calls.exists())

    def test_any_other_git_is_asked_once(self):
        self.install_git("../opt/bin/git", "../settings/gitconfig")
        self.assertIn(b"+++ f\n", self.seqdiff())
        self.calls.unlink()
        self.assertIn(b"+++ f\n", self.seqdiff())
        self.assertFalse(self.calls.exists())
        (self.root / "settings/gitconfig").unlink()
        self.assertIn(b"+++ b/f\n", self.seqdiff())
        self.install_git("../opt/bin/git", "../other-settings/gitconfig")
        self.assertIn(b"+++ f\n", self.seqdiff())

    def test_two_links_to_one_git_are_each_asked_once(self):
        self.install_git("../opt/bin/git", "../settings/gitconfig")
        helpers = self.root / "opt/libexec/git-core"
        helpers.mkdir(parents=True)
        os.link(self.root / "opt/bin/git", helpers / "git")
        paths = [self.env["PATH"], f"{helpers}:{self.env['PATH']}"]
        for path in paths:
            self.seqdiff(env={"PATH": path})
        self.calls.unlink()
        for path in paths:
            self.assertIn(b"+++ f\n", self.seqdiff(env={"PATH": path}))
        self.assertFalse(self.calls.exists())

    def test_without_a_cache(self):
        self.install_git("../opt/bin/git", "../settings/gitconfig")
        self.assertIn(b"+++ f\n", self.seqdiff(env={"XDG_CACHE_HOME": "/dev/null/cache"}))

    def test_paths_from_gits_prefix(self):
        self.write("../included", "[diff]\nnoPrefix\n")
        self.write("../attributes", "f -diff\n")
        self.git("config", "include.path", f"%(prefix)/{self.root}/included")
        self.git("config", "core.attributesFile", f"%(prefix)/{self.root}/attributes")
        self.assertIn(b"Binary files f and f", self.assert_like_git())


class Trust(Case):
    @unittest.skipIf(os.geteuid() != 0, "only root can give a folder away")
    def test_forms_of_safe_directory(self):
        self.commit({"sub/f": "1\n"})
        os.chown(self.repo, 12345, 12345)
        for value in (f"%(prefix)/{self.repo}", "."):
            self.git("config", "--global", "safe.directory", value)
            self.assertIn(b"+1", self.seqdiff("show"))
        self.assert_refused("show", cwd="sub", cause="safe.directory")

    def test_a_bare_repository_below_dot_git(self):
        self.commit({"f": "1\n"})
        self.git("worktree", "add", "-q", ".git/linked")
        self.git("clone", "-q", "--bare", ".", ".git/linked/embedded")
        self.git("config", "--global", "safe.bareRepository", "explicit")
        self.git("show", cwd=".git/linked/embedded", code=128)
        self.assert_refused("show", cwd=".git/linked/embedded", cause="safe.bareRepository")
        self.assertIn(b"+1", self.seqdiff("show", cwd=".git/worktrees/linked"))


class Heads(Case):
    def setUp(self):
        super().setUp()
        self.first = self.commit({"sub/f": "1\n"})
        self.write("sub/f", "2\n")

    def test_a_folder_without_a_sound_head_is_no_repository(self):
        for folder in ("sub", "sub/.git"):
            for name in ("HEAD", "refs/x", "objects/x"):
                self.write(f"{folder}/{name}", "text\n")
            self.assert_like_git(cwd="sub")

    def test_spellings_of_head(self):
        self.write("../narrow", "[diff]\nnoPrefix\n")
        self.git("config", "includeIf.onbranch:main.path", str(self.root / "narrow"))
        self.write(".git/HEAD", "ref:   refs/heads/main \n")
        self.assert_like_git("--cached", empty=True)
        (self.repo / ".git/HEAD").unlink()
        (self.repo / ".git/HEAD").symlink_to("refs/heads/main")
        self.assertIn(b"+++ sub/f", self.assert_like_git("HEAD"))

    def test_a_missing_commit_is_not_an_empty_one(self):
        self.write(".git/refs/heads/main", "1" * 40 + "\n")
        self.assert_refused("--cached", cause="missing")

    def test_a_described_commit(self):
        self.assert_like_git(f"v1-g{self.first[:7]}")


class Histories(Case):
    def test_grafts(self):
        ids = [self.commit({f"f{number}": "x\n"}) for number in range(4)]
        self.write(".git/info/grafts", f"# why\n{ids[3]} {ids[1]}\n{ids[3]} {ids[0]}\n{ids[1]}\n")
        self.assertEqual(self.assert_like_git("--name-only", "HEAD^!"), b"f2\nf3\n")
        self.assertEqual(self.assert_like_git("-9", command="show").count(b"commit "), 2)

    def test_shallow_edges_from_the_environment(self):
        ids = [self.commit({f"f{number}": "x\n"}) for number in range(3)]
        self.write("../edges", f"{ids[1]}\n")
        env = {"GIT_SHALLOW_FILE": self.root / "edges"}
        self.assertEqual(self.assert_like_git("-9", command="show", env=env).count(b"commit "), 2)
        self.write(".git/shallow", "nonsense\n")
        self.git("show", code=128)
        self.assert_refused("show", cause="bad line")


class Submodules(Case):
    def setUp(self):
        super().setUp()
        for name in ("inner", "middle"):
            self.git("init", "-q", f"../{name}")
            self.commit({"f": "1\n"}, cwd=f"../{name}")
        self.git("submodule", "-q", "add", "../inner", cwd="../middle")
        self.commit(cwd="../middle")
        self.git("submodule", "-q", "add", "../middle")
        self.git("submodule", "-q", "update", "--init", "--recursive")
        self.commit()

    def test_dirt_of_a_nested_one(self):
        self.write("middle/inner/untracked", "x\n")
        self.assert_like_git(empty=True)
        self.assertIn(b"-dirty", self.assert_like_git("--ignore-submodules=none"))
        self.commit(cwd="middle/inner")
        self.git("config", "submodule.inner.ignore", "all", cwd="middle")
        self.assert_like_git(empty=True)
        self.git("add", "-f", "inner", cwd="middle")
        self.assertIn(b"-dirty", self.assert_like_git())

    def test_a_branch_without_commits(self):
        self.git("checkout", "-q", "--orphan", "unborn", cwd="middle")
        self.assertIn(b"-dirty", self.assert_like_git())
        self.assert_like_git("--ignore-submodules=dirty", empty=True)

    def test_declarations(self):
        self.commit({"f": "2\n"}, cwd="middle")
        self.git("config", "-f", ".gitmodules", "submodule.middle.ignore", "unknown")
        self.assert_like_git("middle")
        self.git("config", "-f", ".gitmodules", "submodule.middle.ignore", "all")
        self.git("add", ".gitmodules")
        (self.repo / ".gitmodules").unlink()
        self.assert_like_git("middle", empty=True)
        self.write(".gitmodules", "[broken\n")
        self.git("diff", code=128)
        self.assert_refused(cause=".gitmodules")

    def test_a_broken_one(self):
        (self.repo / "middle/.git").unlink()
        (self.repo / "middle/.git").mkdir()
        self.git("diff", code=128)
        self.seqdiff(code=128)
        self.assert_like_git("--ignore-submodules=dirty", empty=True)

    def test_without_git_only_the_plain_case_is_answered(self):
        env = self.without_git()
        self.assertIn(b"needs git", self.run_command(PROGRAM, env=env, code=128).stderr)
        self.commit({"f": "2\n"}, cwd="middle")
        expected = self.assert_like_git("--ignore-submodules=dirty")
        self.assertEqual(self.seqdiff("--ignore-submodules=dirty", env=env), expected)
