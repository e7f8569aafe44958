"""Revisions, pathspecs and --no-index."""

from harness import GIT_VERSION, PROGRAM, Case, needs_git, numbered


class Revisions(Case):
    def setUp(self):
        super().setUp()
        self.commit({"a": "1\n", "d/b": "1\n", "d/e/c.c": "1\n", "x.c": "1\n"}, "first")
        self.git("tag", "-a", "-m", "tag", "v1")
        self.git("checkout", "-qb", "side")
        self.commit({"d/b": "side\n"}, "on the side")
        self.git("checkout", "-q", "main")
        self.commit({"a": "2\n", "d/e/c.c": "2\n", "x.c": "2\n"}, "second")
        self.git("branch", "-q", "--set-upstream-to=side")
        self.write("d/b", "staged\n")
        self.git("add", "-A")
        self.write("d/b", "unstaged\n")

    def test_spellings(self):
        for words in (
            "|--cached|--staged v1|HEAD|@|@~1|@^|HEAD~1 HEAD|v1..|..side|side..main|side...main|"
            "side...|HEAD^!|HEAD^-|HEAD^@|main ^side|v1^{tree} side|v1:d side:d|v1:a HEAD:a|"
            "v1:a HEAD:x.c|HEAD:d/b :d/b|:0:d/b side:d/b|HEAD:d/b d/b|v1:a -- x.c|@{u}|main@{1}|"
            ":/side|--merge-base side|--merge-base side main|--cached --merge-base side|-R HEAD|"
            "4b825dc642cb6eb9a060e54bf8d69288fbee4904 HEAD"
        ).split("|"):
            with self.subTest(words=words):
                expected = self.assert_like_git(*words.split())
                self.assertEqual(self.seqdiff(*words.split(), env=self.without_git()), expected)

    def test_names_that_end_in_an_at_sign(self):
        self.git("branch", "old@", "v1")
        self.assert_like_git("old@", "HEAD")

    def test_blob_by_id_against_a_file(self):
        self.assert_like_git(self.git("rev-parse", "v1:a").decode().strip(), "d/b")

    def test_paths_in_revisions_from_a_folder(self):
        self.assert_like_git("v1:./b", ":./b", cwd="d")
        self.assert_like_git("v1:../a", "HEAD:../a", cwd="d")

    def test_pathspecs(self):
        for cwd, words in [
            (".", "d"),
            (".", "d/"),
            (".", "."),
            (".", "./a x.c"),
            (".", "*.c"),
            (".", ":!d"),
            (".", "d :^*.c"),
            (".", ":(glob)*.c"),
            (".", ":(glob)**/*.c"),
            (".", ":(icase)D/B"),
            (".", ":(exclude,glob)d/*"),
            (".", "d/../a"),
            (".", f"{self.repo}/d/b"),
            ("d", ""),
            ("d", "."),
            ("d", "../a"),
            ("d", "*.c"),
            ("d", ":/"),
            ("d", ":/x.c"),
            ("d", ":!e"),
            ("d/e", ".."),
        ]:
            with self.subTest(cwd=cwd, words=words):
                self.assert_like_git("v1", *words.split(), cwd=cwd)
                self.assert_like_git("--name-only", "side", "main", "--", *words.split(), cwd=cwd)
        self.assert_like_git("v1", "--", ":(literal)*.c", "a/", "d/e/c", empty=True)

    def test_relative(self):
        for words in (["--relative"], ["--relative=d/e"], ["--relative", "--stat"]):
            self.assert_like_git("v1", *words, cwd="d")
        self.git("config", "diff.relative", "true")
        self.write(".git/info/attributes", "d/b -diff\n")
        self.assert_driver_like_git("v1", cwd="d")
        self.assert_driver_like_git("v1", "side", cwd="d")
        self.assert_like_git("v1", "--no-relative", cwd="d")

    def test_mistakes(self):
        self.write("side", "a file with a branch's name\n")
        for words, cause in [
            ("nope", "'nope' is neither"),
            ("nope --", "bad revision 'nope'"),
            ("HEAD~9", "HEAD~9"),
            ("a HEAD", "'HEAD' is neither"),
            ("HEAD:nope HEAD:a", "HEAD:nope"),
            ("side", "both a revision and a file"),
            ("HEAD -- ../..", "outside the repository"),
            ("-- :(nope)a", "nope"),
            ("--merge-base side..main", "ranges"),
            ("1234567890123456789012345678901234567890", "1234567890"),
        ]:
            with self.subTest(words=words):
                self.git("diff", *words.split(), code=128)
                self.assert_refused(*words.split(), cause=cause)
        self.assert_refused(
            "HEAD", "v1", "side", "--", cause="combined", code=129, env=self.without_git()
        )

    def test_no_repository(self):
        self.git("diff", "HEAD", cwd="../home", code=129)
        self.assert_refused("HEAD", cwd="../home", cause="not a git repository", code=129)
        self.assert_refused("show", cwd="../home", cause="not a git repository")


class Staging(Case):
    def test_before_the_first_commit(self):
        self.assert_like_git(empty=True)
        self.write("f", "1\n")
        self.git("add", "f")
        self.assert_driver_like_git("--cached")

    def test_intent_to_add(self):
        self.commit({"old": numbered(9)})
        (self.repo / "old").rename(self.repo / "renamed")
        for name in ("new", "gone"):
            self.write(name, name + "\n")
        self.write("empty", "")
        self.git("add", "-N", "renamed", "new", "gone", "empty")
        (self.repo / "gone").unlink()
        self.assert_driver_like_git()
        self.assert_like_git("HEAD")
        self.assert_like_git("--cached", empty=True)

    def test_every_version_of_the_index(self):
        names = ["a-b", "a/b/c", "a/b/d", "a/e", "a0", "long/" + "n" * 200 + "/x", "long/z", "z/z"]
        self.commit({name: "1\n" for name in names})
        self.commit({"a/b/d": "2\n", "z/z": None})
        self.write("a/b/c", "3\n")
        self.write("long/announced", "4\n")
        self.git("config", "index.threads", "4")
        for version, step in [
            ("2", ["status"]),
            ("3", ["add", "-N", "long"]),
            ("4", ["write-tree"]),
        ]:
            self.git(*step)
            self.git("update-index", "--index-version", version)
            for words in ([], ["HEAD"], ["HEAD~"], ["--cached", "HEAD~"], ["HEAD~", "--", "a/b"]):
                self.assert_like_git(*words)

    def test_entries_that_git_is_told_to_trust(self):
        self.commit({"assumed": "1\n", "skipped": "1\n", "plain": "1\n"})
        self.git("update-index", "--assume-unchanged", "assumed")
        self.git("update-index", "--skip-worktree", "skipped")
        for name in ("assumed", "skipped", "plain"):
            self.write(name, "2\n")
        self.assert_like_git()
        self.assert_like_git("HEAD")

    def test_stopped_merge(self):
        self.commit({"both": "1\n", "ours-only": "1\n", "theirs-only": "1\n", "a": "1\n"})
        self.git("checkout", "-qb", "side")
        self.commit({"both": "2\n", "ours-only": None, "theirs-only": "2\n"})
        self.git("checkout", "-q", "main")
        self.commit({"both": "3\n", "ours-only": "3\n", "theirs-only": None})
        self.git("merge", "side", code=1)
        self.write("a", "edited\n")
        self.assertIn(b"diff --cc both", self.assert_like_git())
        self.assertIn(b"* Unmerged path both\n", self.assert_driver_like_git("--cached"))
        for words in "HEAD|--name-status|--numstat|--theirs|--base|:2:both :3:both".split("|"):
            self.assert_like_git(*words.split())
        # An older git forgets the newline after "Unmerged".
        if GIT_VERSION >= (2, 41):
            self.assert_like_git("--stat")
            self.assert_like_git("--cached", "--stat")
        self.assert_like_git("--relative=ours")
        self.assert_like_git("--name-only", "--diff-filter=U")
        self.assert_like_git("--exit-code", "both")
        self.assertIn(b"* Unmerged path both\n", self.seqdiff(env=self.without_git()))

    def test_unmerged_paths_named_like_commands(self):
        self.commit({"f": "1\n"})
        blob = self.git("rev-parse", "HEAD:f").decode().strip()
        stages = "".join(f"100644 {blob} 2\t{name}\n" for name in ("--help", "filter", "setup"))
        self.git("update-index", "--index-info", stdin=stages.encode())
        self.assert_driver_like_git("--cached")


class NoIndex(Case):
    def setUp(self):
        super().setUp()
        self.repo = self.root / "plain"
        self.write("a/same", "1\n")
        self.write("b/same", "1\n")
        self.write("a/edited", "1\n")
        self.write("b/edited", "2\n")
        self.write("a/sub/gone", "gone\n")
        self.write("b/new file", "new\n")
        self.write("a/from", numbered(9))
        self.write("b/to", numbered(10))
        (self.repo / "a/link").symlink_to("x")
        (self.repo / "b/link").symlink_to("y")

    def test_files_and_folders(self):
        for words in (
            "a b|a/ b/|-R a b|a/edited b/edited|a/edited b|a b/edited|/dev/null a/same|"
            f"a/same /dev/null|{self.repo}/a/from b/to|--stat a b|--name-status a b|"
            "--name-only a b|--numstat a/from b/to|--no-renames a b"
        ).split("|"):
            with self.subTest(words=words):
                self.assert_like_git("--no-index", *words.split())
        self.assert_like_git("a", "b")
        self.assert_like_git("a/same", "b/same", empty=True)
        self.assert_like_git("--quiet", "a", "b", empty=True)

    def test_as_driver(self):
        self.assert_driver_like_git("--no-index", "a/edited", "b/edited")
        self.assert_driver_like_git("--no-index", "a", "b")

    @needs_git(2, 44)
    def test_only_the_mode_differs(self):
        (self.repo / "b/same").chmod(0o755)
        self.assert_driver_like_git("--no-index", "a/same", "b/same")

    @needs_git(2, 44)
    def test_file_against_folder(self):
        self.write("a/kind", "file\n")
        self.write("b/kind/inner", "inside\n")
        self.assert_like_git("a", "b")
        self.assert_like_git("b", "a")

    def test_pipes(self):
        self.assert_like_git("--no-index", "-", "a/same", stdin=b"piped\n")
        script = '"$0" <(echo one) <(echo two)'
        output = self.run_command("bash", "-c", script, PROGRAM, code=1).stdout
        self.assertTrue(output.endswith(b"-one\n+two\n"))

    def test_inside_a_repository(self):
        self.git("init", "-q")
        self.write(".gitattributes", "a/edited -diff\n")
        self.assert_driver_like_git("--no-index", "edited", "../b/edited", cwd="a")
        self.write("b/.gitattributes", "to -diff\n")
        self.assert_like_git("--no-index", f"{self.repo}/a/from", f"{self.repo}/b/to")
        self.write("../outside", "3\n")
        self.assert_like_git("same", "../../outside", cwd="a")

    def test_missing_file(self):
        self.git("diff", "--no-index", "a/same", "nope", code=1)
        self.assert_refused("--no-index", "a/same", "nope", cause="'nope'", code=1)
        self.assert_refused("review", "--no-index", "a/same", "nope", cause="'nope'")
        self.assert_refused("--no-index", "a", cause="two paths", code=129)

    def test_normal_format(self):
        self.write("old", "a\nb\nc\nd\ne\nf")
        self.write("new", "a\nB\nc\ne\nx\ny\nf\n")
        expected = self.run_command("diff", "old", "new", code=1).stdout
        self.assert_same_bytes(self.seqdiff("--format=normal", "old", "new", code=1), expected)
