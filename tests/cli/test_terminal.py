"""Colour, the pager, closed pipes and the driver's exit code."""

import re

from harness import GIT, GIT_VERSION, PROGRAM, Case, numbered, with_marks, without_color

DRIVER = (GIT, "-c", "diff.external=seqdiff-git", "diff")
MARK = b"\x1b[7m"


class Terminal(Case):
    def setUp(self):
        super().setUp()
        self.commit({"f": "size = 10\n"})
        self.write("f", "size = 12\n")

    def on_terminal(self, *command, **env):
        return self.terminal(*command, env=env).finish()

    def test_colour_follows_the_terminal_and_the_settings(self):
        for command in ((PROGRAM,), DRIVER):
            self.assertIn(MARK, self.on_terminal(*command))
            self.assertNotIn(b"\x1b", self.on_terminal(*command, NO_COLOR=1))
            self.assertNotIn(b"\x1b", self.on_terminal(*command, TERM="dumb"))
            self.assertNotIn(b"\x1b", self.run_command(*command).stdout)
        self.assertIn(MARK, self.seqdiff("--color", env={"NO_COLOR": 1}))
        self.git("config", "color.ui", "false")
        self.assertNotIn(b"\x1b", self.on_terminal(PROGRAM))
        self.git("config", "color.diff", "always")
        self.assertIn(MARK, self.as_driver())
        self.assertNotIn(b"\x1b", self.seqdiff("--color=never"))

    def test_sends_nothing_but_colours(self):
        self.assertNotIn(b"\x1b", without_color(self.on_terminal(PROGRAM, "--side-by-side")))

    def test_configured_colours_are_gits(self):
        for words in (
            "bold red ul",
            "#ff0080 blue",
            "208 no-bold",
            "brightcyan 9",
            "normal green",
            "reset dim",
        ):
            self.git("config", "color.diff.meta", words)
            self.assertEqual(
                self.seqdiff("--color").splitlines()[0], self.git("diff", "--color").splitlines()[0]
            )
        self.git("config", "color.seqdiff.newMark", "ul")
        self.assertIn(b"\x1b[4m12\x1b[m", self.seqdiff("--color"))

    def test_pager(self):
        pager = "sed s/^/paged:$LESS:/"
        for command in ((PROGRAM,), DRIVER, (PROGRAM, "show")):
            self.assertTrue(
                self.on_terminal(*command, GIT_PAGER=pager).startswith(b"paged:FRX:\x1b[")
            )
        self.assertIn(MARK, self.on_terminal(*DRIVER, GIT_PAGER=pager))
        self.assertNotIn(b"paged", self.on_terminal(PROGRAM, "--no-pager", GIT_PAGER=pager))
        self.assertNotIn(b"paged", self.seqdiff(env={"GIT_PAGER": pager}))
        self.git("config", "core.pager", "sed s/^/core:/")
        self.assertIn(b"core:", self.on_terminal(PROGRAM, GIT_PAGER=None, PAGER=pager))
        self.git("config", "color.pager", "false")
        self.assertNotIn(b"\x1b", self.on_terminal(PROGRAM, GIT_PAGER=None))
        self.git("config", "pager.diff", "false")
        self.assertNotIn(b"core:", self.on_terminal(PROGRAM, GIT_PAGER=None))

    def test_missing_pager(self):
        output = self.on_terminal(PROGRAM, GIT_PAGER="no-such-pager -R")
        self.assertIn(b"cannot find the pager 'no-such-pager'", output)
        self.assertIn("«12»", with_marks(output))
        terminal = self.terminal(PROGRAM, env={"GIT_PAGER": "A=1 no-such-pager"})
        self.assertIn(b"cannot run the pager", terminal.finish())
        self.assertEqual(terminal.process.returncode, 128)

    def test_closed_pipe_is_silent(self):
        self.commit({f"big{number}": numbered(30000) for number in range(4)})
        for command in ((PROGRAM,), DRIVER):
            result = self.run_command("sh", "-c", '"$@" HEAD~ | head -1', "sh", *command)
            self.assertEqual((result.stdout, result.stderr), (b"diff --git a/big0 b/big0\n", b""))
            output = self.on_terminal(*command, "HEAD~", GIT_PAGER="head -1")
            self.assertEqual(without_color(output), b"diff --git a/big0 b/big0\n")

    def test_hidden_characters_are_shown_on_a_terminal_and_exact_in_a_patch(self):
        self.git("config", "core.quotePath", "false")
        self.commit({"f": "ok\x1b[31m\rno\n", "name\u202e": "1\n"})
        shown = self.on_terminal(PROGRAM, "--no-color", "HEAD~")
        self.assertIn(b"+ok^[[31m^Mno\n", shown)
        self.assertIn(b"b/name<U+202E>", shown)
        self.assertIn(b"name<U+202E>\0", self.on_terminal(PROGRAM, "-z", "--name-only", "HEAD~"))
        self.assert_driver_like_git("HEAD~")
        self.assert_refused("bad\x1b[31m", "--", cause="bad^[[31m")

    def test_side_by_side_fits_the_terminal(self):
        self.write("f", "size = 12 " + "明日 " * 30 + "end\n")
        for columns in (40, 133):
            output = self.terminal(PROGRAM, "--side-by-side", columns=columns).finish()
            rows = [row for row in without_color(output).decode().splitlines() if "│" in row]
            self.assertEqual({row.index("│") for row in rows}, {(columns - 1) // 2})
            self.assertLessEqual(
                max(len(row) + len(re.findall("[明日]", row)) for row in rows), columns
            )
            self.assertEqual("".join(rows).count("明"), 30)
        self.write("f", "size = 12\n")
        self.assertTrue(self.on_terminal(PROGRAM, "--side-by-side", LC_ALL="C").isascii())

    def test_layout_settings_leave_a_patch_a_patch(self):
        self.git("config", "seqdiff.lineNumbers", "true")
        self.assertIn(b"  1 +size = 12", without_color(self.on_terminal(*DRIVER)))
        self.git("config", "seqdiff.sideBySide", "true")
        self.assertIn("│".encode(), self.on_terminal(*DRIVER))
        self.assert_driver_like_git()

    def test_trusted_exit_code(self):
        self.git("config", "diff.trustExitCode", "true")
        self.assertIn(b"+size = 12", self.as_driver("--exit-code", code=1))
        self.write("f", "size  =  10\n")
        self.as_driver("--exit-code", command="seqdiff-git -w", code=int(GIT_VERSION < (2, 46)))

    def test_driver_under_log(self):
        self.commit({"g": numbered(9)})
        self.git("mv", "g", "h")
        self.commit()
        output = self.git("-c", "diff.external=seqdiff-git", "log", "-p", "--graph", "--ext-diff")
        self.assertIn(b"similarity index 100%\nrename from g\n", output)

    def test_driver_does_not_load_libgit2(self):
        self.write(".gitattributes", "* text=auto\n")
        traced = {"LD_DEBUG": "libs", "DYLD_PRINT_LIBRARIES": 1}
        if b"libgit2" not in self.run_command(PROGRAM, env=traced).stderr:
            self.skipTest("libgit2 is linked into the program")
        self.assertNotIn(b"libgit2", self.run_command(*DRIVER, env=traced).stderr)

    def test_a_wrapper_script_can_call_the_direct_command(self):
        self.write("../bin/wrapper", '#!/bin/sh\nseqdiff-git --no-index "$2" "$5"\ntrue\n', 0o755)
        self.assertIn(b"+size = 12", self.as_driver(command="wrapper"))
        self.write("../bin/wrapper", '#!/bin/sh\ndiff -u "$2" "$5" | seqdiff-git filter\n', 0o755)
        self.assertIn("+size = «12»", with_marks(self.as_driver(command="wrapper")))
