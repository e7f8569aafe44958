"""seqdiff-git setup."""

from harness import BUILD, GIT, PROGRAM, Case, with_marks


class Setup(Case):
    def settings(self, scope="--local"):
        return sorted(self.git("config", scope, "--list").decode().splitlines())

    def test_git_shows_highlights_afterwards(self):
        self.commit({"f": "size = 10\n"})
        self.commit({"f": "size = 12\n"})
        self.assertIn(b"set diff.external = seqdiff-git\n", self.seqdiff("setup"))
        for words in (["diff", "HEAD~"], ["log", "-p"], ["show"]):
            output = self.terminal(GIT, *words, env={"GIT_PAGER": None, "PAGER": "cat"}).finish()
            self.assertIn("+size = «12»", with_marks(output), words)
        self.assertNotIn("merge", "".join(self.settings()))

    def test_undo_puts_back_what_was_there(self):
        self.git("config", "--global", "pager.log", "first")
        self.git("config", "--global", "--add", "pager.log", "delta")
        before = self.settings("--global")
        result = self.run_command(PROGRAM, "setup", "--global", code=1)
        self.assertIn(b"pager.log = delta; --force", result.stderr)
        self.assertIn("pager.log=delta", self.settings("--global"))
        self.seqdiff("setup", "--global", "--force")
        self.assertIn("pager.log=seqdiff-git filter", self.settings("--global"))
        self.assertNotIn(b"\nset ", b"\n" + self.seqdiff("setup", "--global", "--force"))
        self.seqdiff("setup", "--global", "--merge")
        self.assertIn(b"restored pager.log = delta", self.seqdiff("setup", "--global", "--undo"))
        self.assertEqual(self.settings("--global"), before)

    def test_undo_keeps_a_key_that_stood_alone_true(self):
        self.write(".git/config", self.read(".git/config") + b"[pager]\nlog\n")
        self.seqdiff("setup")
        self.seqdiff("setup", "--undo")
        self.assertEqual(self.git("config", "--bool", "pager.log"), b"true\n")

    def test_does_not_hide_a_global_tool(self):
        self.git("config", "--global", "diff.external", "difft")
        self.seqdiff("setup", code=1)
        self.assertEqual(self.git("config", "diff.external"), b"difft\n")

    def test_undo_keeps_a_later_choice(self):
        self.seqdiff("setup")
        self.git("config", "diff.external", "difft")
        self.seqdiff("setup", "--undo")
        self.assertEqual(self.git("config", "diff.external"), b"difft\n")

    def test_merge_is_set_up_and_undone_apart(self):
        self.seqdiff("setup")
        before = self.settings()
        self.seqdiff("setup", "--merge")
        self.assertIn("merge.default=seqdiff", self.settings())
        self.seqdiff("setup", "--merge", "--undo")
        self.assertEqual(self.settings(), before)

    def test_dry_run(self):
        before = self.read(".git/config")
        self.assertIn(b"would set pager.show", self.seqdiff("setup", "--dry-run"))
        self.assertEqual(self.read(".git/config"), before)
        self.seqdiff("setup")
        before = self.read(".git/config")
        self.assertIn(b"would remove pager.show", self.seqdiff("setup", "--undo", "--dry-run"))
        self.assertEqual(self.read(".git/config"), before)

    def test_names_its_own_file_when_it_is_not_on_the_path(self):
        env = {"PATH": str(self.root / "bin")}
        self.seqdiff("setup", env=env)
        self.assertEqual(
            self.git("config", "diff.external").decode(), f"'{BUILD.resolve()}/bin/seqdiff-git'\n"
        )

    def test_needs_a_repository_or_global(self):
        self.assert_refused("setup", cwd="../home", cause="not a git repository")
