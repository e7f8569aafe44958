"""seqdiff-git setup."""

import shutil

from harness import BUILD, GIT, PROGRAM, with_marks
from merging import LEFT, MERGED, SETTLED, MergeCase, disk_full_at


class SetupCase(MergeCase):
    def settings(self, scope="--local"):
        return sorted(self.git("config", scope, "--list").decode().splitlines())

    def value(self, key, **how):
        return self.git("config", key, code=None, **how).decode().strip()

    def shown(self, *words):
        """What a git command shows on a terminal, with its highlights."""
        env = {"GIT_PAGER": None, "PAGER": "cat"}
        return with_marks(
            self.terminal(GIT, "-c", "seqdiff.theme=classic", *words, env=env).finish()
        )


class Setup(SetupCase):
    def test_git_shows_highlights_afterwards(self):
        self.commit({"f": "size = 10\n"})
        self.commit({"f": "size = 12\n"})
        self.assertIn(b"set diff.external = seqdiff-git\n", self.seqdiff("setup"))
        for words in (["diff", "HEAD~"], ["log", "-p"], ["show"]):
            self.assertIn("+size = «12»", self.shown(*words), words)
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

    def test_undo_says_when_it_finds_nothing(self):
        self.assertRegex(self.seqdiff("setup", "--undo"), rb"^nothing to undo in \S+/config\n$")
        self.seqdiff("setup", "--global")
        self.assertIn(b"try it with --global", self.seqdiff("setup", "--undo"))
        self.assertIn(b"nothing to undo", self.seqdiff("setup", "--global", "--undo", "--merge"))
        self.assertNotIn(b"nothing", self.seqdiff("setup", "--global", "--undo"))

    def test_the_users_own_choices_stay(self):
        choices = {
            "diff.external": "seqdiff-git -U1",
            "diff.trustExitCode": "false",
            "pager.reflog": "false",
            "pager.diff": "less -S",
            "core.pager": "most",
            "merge.tool": "meld",
        }
        for key, value in choices.items():
            self.git("config", key, value)
        self.seqdiff("setup")
        self.seqdiff("setup", "--merge")
        self.assertEqual({key: self.value(key) for key in choices}, choices)

    def test_stores_the_terminals_background(self):
        def background_after(color):
            terminal = self.terminal("sh", "-c", 'exec "$0" setup <"$(tty)"', PROGRAM)
            terminal.answer(b"\x1b]11;?", b"\x1b]11;rgb:" + color + b"\x1b\\\x1b[?6c")
            terminal.finish()
            return self.value("seqdiff.background")

        self.assertEqual(background_after(b"ff/ff/ff"), "light")
        self.assertEqual(background_after(b"00/00/00"), "dark")
        self.seqdiff("setup", "--undo")
        self.assertEqual(self.value("seqdiff.background"), "")
        self.git("config", "seqdiff.background", "auto")
        self.assertEqual(background_after(b"00/00/00"), "auto")

    def test_with_no_configuration_at_all(self):
        (self.root / "home/.gitconfig").unlink()
        self.assertIn(b"nothing to undo", self.seqdiff("setup", "--global", "--undo", cwd=".."))
        self.seqdiff("setup", "--global", cwd="..")
        self.assertEqual(self.value("diff.external"), "seqdiff-git")

    def test_a_folder_that_has_our_name_is_not_us(self):
        self.git("config", "diff.external", "/opt/seqdiff-tools/difft")
        self.seqdiff("setup", code=1)


class Rivals(SetupCase):
    RIVAL = "[diff]\n\texternal = difft\n"

    def assert_seen(self, file, *scope, **how):
        """Refused without --force, outranked with it, and back after --undo."""
        configs = ("../home/.gitconfig", ".git/config")
        before = [self.read(path) for path in configs]
        message = self.run_command(PROGRAM, "setup", *scope, code=1, **how).stderr.decode()
        self.assertRegex(message, rf"left diff.external = difft; .*{file}\)\n.*nothing was changed")
        self.assertEqual([self.read(path) for path in configs], before)
        self.seqdiff("setup", "--force", *scope, **how)
        self.assertEqual(self.value("diff.external", **how), "seqdiff-git")
        self.seqdiff("setup", "--undo", *scope, **how)
        self.assertEqual([self.read(path) for path in configs], before)

    def test_in_an_include_that_comes_last(self):
        self.write("../home/tools", self.RIVAL)
        self.git("config", "--global", "diff.external", "hidden")
        self.git("config", "--global", "include.path", "tools")
        self.assert_seen("tools", "--global")
        self.assert_seen("tools")

    def test_in_a_conditional_include(self):
        self.write(".git/tools", self.RIVAL)
        self.git("config", "diff.context", "5")
        self.git("config", "includeIf.onbranch:main.path", "tools")
        self.assert_seen("tools")

    def test_in_the_xdg_file(self):
        self.write("../home/.config/git/config", self.RIVAL)
        self.assert_seen("git/config", "--global")

    def test_in_the_systems_file(self):
        self.write("../system", self.RIVAL)
        env = {"GIT_CONFIG_NOSYSTEM": None, "GIT_CONFIG_SYSTEM": self.root / "system"}
        self.assert_seen("system", "--global", env=env)

    def test_one_that_is_out_of_reach_is_named(self):
        self.git("config", "diff.external", "difft")
        result = self.run_command(PROGRAM, "setup", "--global", env={"GIT_PAGER": "delta"})
        self.assertIn(b"diff.external = difft still applies here", result.stderr)
        self.assertEqual(self.value("diff.trustExitCode"), "")
        self.assertIn(b"GIT_PAGER=delta in your environment", result.stderr)


class AllOrNothing(SetupCase):
    def assert_nothing_changes(self, *words, code, **how):
        def files():
            return {
                f.name: hash(f.read_bytes()) for f in (self.repo / ".git").rglob("*") if f.is_file()
            }

        before = files()
        self.assertEqual(self.seqdiff("setup", *words, code=code, **how), b"")
        self.assertEqual(files(), before)

    def test_a_rival_stops_the_hooks_and_a_hook_the_settings(self):
        self.git("config", "merge.default", "mergiraf")
        self.assert_nothing_changes("--merge", "--hooks", code=1)
        self.write(".git/hooks/pre-push", "#!/bin/sh\n")
        self.assert_nothing_changes("--merge", "--hooks", "--force", code=1)

    def test_a_hook_that_runs_ours_is_not_in_the_way(self):
        self.write(".git/hooks/pre-push", 'make\nseqdiff-git hook pre-push -- "$@" || exit\n')
        self.assertIn(b"pre-commit", self.seqdiff("setup", "--hooks"))

    def test_a_locked_file(self):
        self.write(".git/config.lock", "another git's")
        self.assert_nothing_changes("--merge", "--hooks", code=128)

    def test_a_disk_that_fills_halfway(self):
        self.assert_nothing_changes(code=128, preexec_fn=disk_full_at(400))

    def test_a_linked_file_keeps_its_link_and_mode(self):
        link, real = self.root / "home/.gitconfig", self.root / "dotfiles"
        link.rename(real)
        link.symlink_to(real)
        real.chmod(0o640)
        self.seqdiff("setup", "--global")
        self.assertIn("seqdiff-git", real.read_text())
        self.assertEqual((link.is_symlink(), real.stat().st_mode & 0o777), (True, 0o640))

    def test_the_xdg_file_is_used_as_git_uses_it(self):
        (self.root / "home/.gitconfig").unlink()
        self.write("../home/.config/git/config", "")
        self.seqdiff("setup", "--global")
        self.assertFalse((self.root / "home/.gitconfig").exists())
        self.write("../home/.gitconfig", "")
        self.seqdiff("setup", "--global", "--undo")
        self.assertEqual(self.read("../home/.config/git/config"), b"")


class Ways(SetupCase):
    """Plain setup, and setup --pager."""

    DELTA = (
        "[core]\n\tpager = delta --dark\n[interactive]\n\tdiffFilter = delta --color-only\n"
        "[pager]\n\tshow = /usr/bin/delta\n[delta]\n\tpager = sed s/^/behind:/\n"
    )

    def setUp(self):
        super().setUp()
        self.commit({"f": "size = 10\n"})
        self.commit({"f": "size = 12\n"})

    def add_global(self, text):
        self.write("../home/.gitconfig", self.read("../home/.gitconfig") + text.encode())

    def test_each_command_is_highlighted_once(self):
        self.write("f", "size = 14\n")
        self.git("stash")
        self.git("checkout", "-qb", "again", "HEAD~")
        self.commit({"f": "size = 13\n"})
        for way in ([], ["--pager"]):
            self.seqdiff("setup", "--global", *way)
            for command, line in (
                ("diff main~ main", "+size = «12»"),
                ("log -p main", "+size = «12»"),
                ("show main", "+size = «12»"),
                ("stash show -p", "+size = «14»"),
                ("stash list -p", "+size = «14»"),
                ("reflog -p", "+size = «12»"),
            ):
                with self.subTest(way=way, command=command):
                    self.assertIn(line, self.shown(*command.split()))

    def test_the_filter_leaves_the_drivers_output_as_it_is(self):
        self.commit({"f.c": "int size = 10;\n/* gone */\n\tkept();\n"})
        self.write("f.c", "int size = 12; \n\tkept();\n-- new\n")
        self.seqdiff("setup")
        env = {"GIT_PAGER": None, "PAGER": "sed -n p", "COLORTERM": "truecolor"}
        for command in (
            "-c seqdiff.theme=classic diff",
            "-c seqdiff.theme=dark diff",
            "-c seqdiff.theme=light -c seqdiff.lineNumbers diff",
            "-c seqdiff.theme=dark -c seqdiff.sideBySide diff",
            "diff --word-diff",
            "diff --color-words",
            "diff --no-color",
            "diff --stat",
        ):
            with self.subTest(command):
                filtered, alone = (
                    self.terminal(GIT, *before, *command.split(), env=env, columns=160).finish()
                    for before in ([], ["-c", "pager.diff=sed -n p"])
                )
                self.assertIn(b"f.c", alone)
                self.assert_same_bytes(filtered, alone)

    def test_stash_can_still_ask(self):
        self.write("f", "size = 14\n")
        self.seqdiff("setup")
        terminal = self.terminal(GIT, "stash", "-p", env={"GIT_PAGER": None, "PAGER": "tac"})
        terminal.answer(b"Stash this hunk", b"y\n")
        terminal.finish()
        self.assertEqual(self.read("f"), b"size = 12\n")

    def test_the_users_pager_stays_behind_ours(self):
        self.git("config", "--global", "core.pager", "sed s/^/behind:/")
        for scope in ([], ["--global"]):
            self.seqdiff("setup", "--pager", *scope)
            self.assertEqual(self.value("diff.external"), "")
            self.assertIn("behind:+size = «12»", self.shown("show"))
            self.assertIn("behind:* main", self.shown("branch"))
            self.assertIn("behind:+size = «12»", self.shown("seqdiff", "HEAD~"))
            self.assertNotIn(b"\nset ", b"\n" + self.seqdiff("setup", "--pager", *scope))

    def test_switching_ways_leaves_nothing_of_the_other(self):
        def settings_after(*ways):
            for way in ways:
                self.seqdiff("setup", "--global", *way)
            settings = [line for line in self.settings("--global") if "-setup." not in line]
            self.seqdiff("setup", "--global", "--undo")
            self.assertEqual(self.settings("--global"), before)
            return settings

        self.git("config", "--global", "core.pager", "less -S")
        before = self.settings("--global")
        self.assertEqual(settings_after([], ["--pager"]), settings_after(["--pager"]))
        self.assertEqual(settings_after([], ["--pager"], []), settings_after([]))

    def test_a_user_of_delta_is_told_why(self):
        self.git("config", "--global", "core.pager", "delta")
        message = self.run_command(PROGRAM, "setup", code=1).stderr
        self.assertRegex(message, b"left core.pager = delta.*\n.*setup --pager")

    def test_delta_is_replaced_and_comes_back(self):
        self.add_global(self.DELTA)
        before = self.settings("--global"), self.settings()
        for scope in ([], ["--global"]):
            for ways in (["--pager"], ["--force"], ["--pager", ""], ["--force", "--pager"]):
                with self.subTest(scope=scope, ways=ways):
                    for way in ways:
                        self.seqdiff("setup", *scope, *way.split())
                    for key in ("core.pager", "pager.show", "interactive.diffFilter"):
                        self.assertNotIn("delta", self.value(key))
                    if ways == ["--pager"]:
                        self.assertIn("behind:+size = «12»", self.shown("show"))
                    self.seqdiff("setup", "--undo", *scope)
                    self.assertEqual((self.settings("--global"), self.settings()), before)

    def test_the_pager_replaces_other_tools_only_with_force(self):
        for key, tool in (("core.pager", "diff-so-fancy | less"), ("diff.external", "difft")):
            self.git("config", key, tool)
            self.seqdiff("setup", "--pager", code=1)
            self.seqdiff("setup", "--pager", "--force")
            self.assertIn("+size = «12»", self.shown("diff", "HEAD~"))
            self.seqdiff("setup", "--pager", "--undo")
            self.assertEqual(self.value(key), tool)
            self.git("config", "--unset", key)


class OffThePath(SetupCase):
    """As in an editor that has its own PATH, or after an uninstall."""

    def setUp(self):
        super().setUp()
        self.off = {"PATH": f"{self.root}/bin"}

    def test_git_merges_instead(self):
        self.write(".gitattributes", "left conflict-marker-size=9\n")
        clean = ("a\n-\nb\n", "x\n-\nb\n", "a\n-\ny\n")
        self.diverge({"clean": clean, "left": LEFT, "binary": (b"\0a", b"\0b", b"\0c")})
        self.seqdiff("setup", "--merge")
        self.git("merge", "side", code=1, env=self.off)
        self.assertEqual(self.unmerged(), ["binary", "left"])
        self.assertEqual((self.read("clean"), self.read("binary")), (b"x\n-\ny\n", b"\0b"))
        self.assertEqual(
            self.read("left").decode(),
            f"<<<<<<<<< ours\n{LEFT[1]}=========\n{LEFT[2]}>>>>>>>>> theirs\n",
        )

    def test_a_program_in_an_odd_folder_and_then_gone(self):
        folder = self.root / "it's 100%A"
        folder.mkdir()
        self.diverge({"f": SETTLED})
        self.run_command(shutil.copy(PROGRAM, folder), "setup", "--merge", "--hooks", env=self.off)
        self.git("merge", "--no-commit", "side", env=self.off)
        self.assertEqual(self.read("f"), MERGED)
        self.git("merge", "--abort")
        shutil.rmtree(folder)
        self.git("merge", "side", code=1, env=self.off)
        self.assertIn(b"=======\nf(a, y)\n", self.read("f"))
        refusal = self.run_command(GIT, "commit", "-am", "x", code=1, env=self.off).stderr
        self.assertRegex(refusal, b"pre-commit: refused, because seqdiff-git.*\n.*--no-verify")

    def test_hooks_still_check(self):
        self.seqdiff("setup", "--hooks")
        self.write("f", "if (user\u202e)\n")
        self.git("add", "f")
        refusal = self.run_command(GIT, "commit", "-m", "x", code=1, env=self.off)
        self.assertIn(b"f:1:", refusal.stderr)
        self.write("f", "good\n")
        self.git("commit", "-am", "x", env=self.off)

    def test_a_diff_fails_aloud(self):
        self.commit({"f": "a\n"})
        self.write("f", "b\n")
        self.seqdiff("setup")
        self.assertIn(b"seqdiff-git", self.run_command(GIT, "diff", code=128, env=self.off).stderr)
