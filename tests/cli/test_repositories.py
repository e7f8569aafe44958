"""Repositories that libgit2 cannot open, or would misread."""

import os
import unittest

from harness import PROGRAM, Case, needs_git, numbered, without_color


class Repositories(Case):
    def fill(self):
        self.commit(
            {"in/f": "1\n", "out/f": "1\n", "out/.gitattributes": "f -diff\n", "top": "1\n"}
        )
        self.commit({"in/f": "2\n", "out/f": "2\n"})
        self.commit({"top": "3\n"})

    def edit(self, folder="."):
        self.write(f"{folder}/in/f", "staged\n")
        self.git("add", "in/f", cwd=folder)
        self.write(f"{folder}/top", "edited\n")

    def assert_all_like_git(self, **how):
        for words in ([], ["--cached"], ["HEAD"], ["HEAD~", "HEAD"], ["HEAD~...HEAD"]):
            self.assert_like_git(*words, **how)
        self.assert_driver_like_git("HEAD~", **how)
        self.assert_like_git("-n", "5", command="show", **how)

    def assert_needs_git(self, cause, *words, **how):
        self.assert_refused(*words, cause=cause, env=self.without_git(), **how)
        self.assert_refused(*words, cause="needs git", env=self.without_git(), **how)

    def test_ordinary_ones_need_no_git(self):
        self.fill()
        self.git("clone", "-q", "--bare", ".", "../bare:one")
        self.git("clone", "-q", "--shared", ".", "../borrower")
        self.git("worktree", "add", "-q", "--detach", "../linked", "HEAD~")
        self.git("gc", "-q")
        self.git("update-index", "--index-version", "4")
        self.edit()
        self.edit("../linked")
        for cwd, words in [
            ("in", ["HEAD~2"]),
            (".git/refs", ["HEAD~2", "HEAD"]),
            ("../bare:one", ["HEAD~2", "HEAD"]),
            ("../borrower", ["HEAD~2"]),
            ("../linked/in", ["HEAD~"]),
            ("../linked", ["--cached"]),
        ]:
            with self.subTest(cwd=cwd):
                expected = self.assert_driver_like_git(*words, cwd=cwd)
                self.assertEqual(self.seqdiff(*words, cwd=cwd, env=self.without_git()), expected)
        self.assert_refused(cwd="../bare:one", cause="work tree")

    def test_sparse_checkout(self):
        self.fill()
        for index in ("--no-sparse-index", "--sparse-index"):
            self.git("sparse-checkout", "set", "--cone", index, "in")
            self.edit()
            self.assert_all_like_git()
            self.assert_like_git("HEAD~2", "--", "in", "top")
        self.assert_needs_git("index")
        self.write("out/f", "back\n")
        self.assert_like_git("--name-only")

    def test_paths_too_long_for_the_index_to_count(self):
        self.fill()
        blob = self.git("hash-object", "-w", "--stdin").decode().strip()
        for size in (4094, 4095, 4096, 5000):
            path = ("d/" * size)[: size - 200] + "f" * 200
            self.git("update-index", "--add", "--cacheinfo", f"100644,{blob},{path}")
        words = ("--cached", "--name-status", "--no-renames")
        self.assertEqual(self.seqdiff(*words, env=self.without_git()), self.git("diff", *words))

    def test_a_revision_that_only_git_knows(self):
        self.fill()
        self.git("clone", "-q", ".", "../clone")
        self.assert_needs_git("@{push}", "@{push}", cwd="../clone")

    def test_split_index(self):
        self.fill()
        self.git("update-index", "--split-index")
        self.edit()
        self.assert_all_like_git()
        self.assert_needs_git("it is split")

    @needs_git(2, 40)
    def test_index_without_a_checksum(self):
        self.git("config", "feature.manyFiles", "true")
        self.fill()
        self.edit()
        self.assert_all_like_git()

    def test_shallow_clone(self):
        self.fill()
        self.git("clone", "-q", "--depth=2", f"file://{self.repo}", "../clone")
        self.edit("../clone")
        self.assert_all_like_git(cwd="../clone")
        self.assert_refused("HEAD~2", cwd="../clone", cause="HEAD~2")
        self.assert_needs_git("shallow", "HEAD~...HEAD", cwd="../clone")

    def test_partial_clone(self):
        self.fill()
        self.git("config", "uploadpack.allowFilter", "true")
        expected = self.git("diff", "HEAD~2", "HEAD")
        for name, spec in (("no-blobs", "blob:none"), ("no-trees", "tree:0")):
            self.git("clone", "-q", f"--filter={spec}", f"file://{self.repo}", f"../{name}")
            self.assert_needs_git("partial clone", "HEAD~2", "HEAD", cwd=f"../{name}")
            self.assertEqual(self.seqdiff("HEAD~2", "HEAD", cwd=f"../{name}"), expected)

    def test_partial_clone_fetches_a_diffs_blobs_together(self):
        self.commit({f"f{number}": f"old {number}\n" for number in range(9)})
        self.commit({f"f{number}": f"new {number}\n" for number in range(9)})
        self.git("config", "uploadpack.allowFilter", "true")
        self.git("clone", "-q", "--filter=blob:none", f"file://{self.repo}", "../clone")
        packs = self.root / "clone/.git/objects/pack"
        before = len(list(packs.glob("*.pack")))
        self.seqdiff("--name-status", "HEAD~", cwd="../clone")
        self.assertEqual(len(list(packs.glob("*.pack"))), before)
        self.assertEqual(self.seqdiff("HEAD~", cwd="../clone"), self.git("diff", "HEAD~"))
        self.assertEqual(len(list(packs.glob("*.pack"))), before + 1)

    def start_over(self, *options):
        self.repo = self.root / "other"
        self.repo.mkdir()
        self.git("init", "-q", *options)
        self.fill()
        self.edit()

    def test_sha256(self):
        self.start_over("--object-format=sha256")
        self.assert_all_like_git()
        self.git("gc", "-q")
        self.assert_like_git("--full-index", "HEAD~2")
        self.assert_needs_git("sha256")
        # This pager prints nothing until its input is closed, which git's process must not delay.
        self.assertIn(b"edited", self.terminal(PROGRAM, env={"GIT_PAGER": "tail"}).finish())

    @needs_git(2, 45)
    def test_reftable(self):
        self.start_over("--ref-format=reftable")
        self.write("../home/narrow", "[diff]\nnoPrefix\n")
        self.git("config", "includeIf.onbranch:main.path", "~/narrow")
        self.assert_all_like_git()
        self.assert_needs_git("git")

    def test_replace_refs(self):
        self.fill()
        other = self.git("hash-object", "-w", "--stdin", stdin=b"replaced\n").decode().strip()
        self.git("replace", "HEAD~2:top", other)
        self.assertIn(b"-replaced", self.assert_like_git("HEAD~2", "HEAD"))
        self.git("pack-refs", "--all")
        self.assertIn(b"-replaced", self.assert_like_git("HEAD~2", "HEAD"))
        self.assertNotIn(
            b"-replaced", self.assert_like_git("HEAD~2", "HEAD", env={"GIT_NO_REPLACE_OBJECTS": 1})
        )
        self.assert_needs_git("replace refs", "HEAD~2", "HEAD")

    def test_places_given_in_the_environment(self):
        self.fill()
        self.edit()
        git_dir = self.root / "elsewhere.git"
        (self.repo / ".git").rename(git_dir)
        self.assert_all_like_git(env={"GIT_DIR": "../elsewhere.git"})
        both = {"GIT_DIR": git_dir, "GIT_WORK_TREE": ".."}
        self.assert_all_like_git(cwd="in", env=both)
        self.assert_like_git("HEAD", ".", cwd="in", env=both)
        self.assert_like_git(cwd="../home", env={"GIT_DIR": git_dir, "GIT_WORK_TREE": self.repo})
        self.assert_like_git("HEAD~", env={"GIT_DIR": git_dir, "GIT_COMMON_DIR": git_dir})
        self.git("config", "core.worktree", str(self.repo), env={"GIT_DIR": git_dir})
        self.assert_like_git(cwd="../elsewhere.git")

    def test_index_and_objects_given_in_the_environment(self):
        self.fill()
        (self.repo / ".git/objects").rename(self.root / "old:objects")
        (self.repo / ".git/new").mkdir()
        (self.repo / ".git/objects").mkdir()
        env = {
            "GIT_INDEX_FILE": ".git/other-index",
            "GIT_OBJECT_DIRECTORY": self.repo / ".git/new",
            "GIT_ALTERNATE_OBJECT_DIRECTORIES": f'"{self.root}/old:objects"',
        }
        self.write("top", "other\n")
        self.git("add", "top", env=env)
        self.assert_like_git("--cached", env=env)

    def test_push_destination(self):
        self.fill()
        self.git("clone", "-q", ".", "../clone")
        self.commit({"top": "ahead\n"}, cwd="../clone")
        self.assert_like_git("@{push}", cwd="../clone")

    @unittest.skipIf(os.geteuid() != 0, "only root can give a folder away")
    def test_safe_directory(self):
        self.fill()
        self.git("config", "safe.directory", "*")
        os.chown(self.repo, 12345, 12345)
        self.git("diff", "HEAD~", code=129)
        self.assert_refused("HEAD~", cause="safe.directory", code=129)
        self.assert_refused("show", cause="safe.directory")
        self.assert_like_git("HEAD~", env={"SUDO_UID": 12345})
        for value in (str(self.repo), "*"):
            self.git("config", "--global", "safe.directory", value)
            self.assert_like_git("HEAD~", cwd="in")
        self.git("config", "--global", "--add", "safe.directory", "")
        self.assert_refused("show", cause="safe.directory")

    def test_safe_bare_repository(self):
        self.fill()
        self.git("clone", "-q", "--bare", ".", "../bare")
        self.git("config", "--global", "safe.bareRepository", "explicit")
        self.assert_refused("show", cwd="../bare", cause="safe.bareRepository")
        self.assert_like_git("HEAD~", "HEAD", cwd="../bare", env={"GIT_DIR": "."})

    def test_unknown_format(self):
        self.git("config", "core.repositoryFormatVersion", "2")
        self.assert_refused(cause="format version")


class Show(Case):
    def setUp(self):
        super().setUp()
        self.commit({"a": "0\n", "b": "0\n"}, "Root\n\nA body\twith a tab.\n\n  Indented.")
        self.git("checkout", "-qb", "side")
        self.commit({"b": "side\n"})
        self.git("checkout", "-q", "main")
        for number in range(20):
            self.commit({"a": numbered(number)}, f"Step {number}")
        self.git("merge", "-q", "--no-commit", "side")
        self.commit(message="Merge")
        self.commit(message="Nothing")
        self.git("tag", "light", "HEAD~3")

    def assert_like_git_show(self, *words):
        expected = self.git("show", "--diff-merges=first-parent", *words)
        self.assert_same_bytes(self.seqdiff("show", *words), expected, words)
        self.assertTrue(expected)

    def test_commits_and_ranges(self):
        for words in (
            "|HEAD~|light side|HEAD~4..|side...HEAD~2|-3|-n 99|--max-count=4 --reverse|"
            "-99 --no-merges|HEAD~^!|--stat -4|--stat -p light|--name-status -99 --diff-filter=A|"
            "-s|--quiet"
        ).split("|"):
            with self.subTest(words=words):
                self.assert_like_git_show(*words.split())

    def test_paths_leave_out_merges_that_only_pass_a_change_on(self):
        self.assert_like_git("-n", "99", "--", "b", command="show")
        self.assert_like_git("-n2", "a", command="show")

    def test_message_in_another_encoding(self):
        self.write("../message", b"Gr\xfc\xdfe\n")
        self.git("-c", "i18n.commitEncoding=latin1", "commit", "--allow-empty", "-F", "../message")
        self.assert_like_git_show()

    def test_message_cannot_drive_the_terminal(self):
        self.commit({"a": "x\n"}, "Title \x1b]0;owned\x07")
        output = self.seqdiff("show", "--color")
        self.assertIn(b"Title ^[]0;owned^G", output)
        self.assertNotIn(b"\x1b", without_color(output))

    def test_not_a_commit(self):
        self.assert_refused("show", "HEAD:a", cause="not a commit", env=self.without_git())
