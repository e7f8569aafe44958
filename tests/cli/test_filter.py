"""`seqdiff-git filter` on what git and diff print, in pipes, as a pager and in `git add -p`."""

import os
import select
import subprocess

from harness import PATIENCE, PROGRAM, Case, numbered, with_marks, without_color

OLD = "open = true\n" + numbered(4) + "-- dashes\n" + numbered(12, "row") + "size 10"
NEW = "open = false\n" + numbered(4) + "++ dashes\n" + numbered(12, "row") + "size 22"
MARKED = [
    "-open = «true»\n",
    "+open = «false»\n",
    "-«--» dashes\n",
    "+«++» dashes\n",
    "size «22»\n",
]
PATCH = b"@@ -1 +1 @@\n-open = true\n+open = false\n"
COLORS = ("--color", "--no-color")


class FilterCase(Case):
    def setUp(self):
        super().setUp()
        self.commit({"f": OLD})

    def filtered(self, patch, *words):
        """The output, which must have the input's text and be left alone by a second pass."""
        output = self.seqdiff("filter", *words, stdin=patch)
        self.assert_same_bytes(without_color(output), without_color(patch))
        self.assert_same_bytes(self.seqdiff("filter", stdin=output), output)
        return output

    def assert_marked(self, output, lines=MARKED):
        for line in lines:
            self.assertIn(line, with_marks(output))


class Input(FilterCase):
    def setUp(self):
        super().setUp()
        self.commit({"f": NEW}, message="edit\n\ndiff --git a/q b/q\n@@ -1 +1 @@\n-say 1\n+say 2")

    def test_commands_of_git(self):
        for words in (
            ["diff", "HEAD~"],
            ["diff", "HEAD~", "-U0"],
            ["diff", "HEAD~", "--ws-error-highlight=all"],
            ["show", "--stat", "-p"],
            ["log", "-p"],
            ["log", "-p", "--graph"],
            ["log", "-p", "--graph", "--oneline"],
            ["log", "-L1,19:f"],
        ):
            for color in COLORS:
                with self.subTest(words=words, color=color):
                    output = self.filtered(self.git(*words, color))
                    self.assert_marked(output)
                    self.assertNotIn("say «", with_marks(output))

    def test_plain_input_looks_like_the_direct_command(self):
        self.write("g", "new \n")
        self.commit({"f": None, "h": NEW.replace("row 3", "row three")})
        direct = self.seqdiff("--color", "HEAD~2", "HEAD")
        self.assert_same_bytes(self.filtered(self.git("diff", "HEAD~2", "HEAD")), direct)

    def test_our_own_formats_are_left_alone(self):
        for option in ("-p", "--line-numbers", "--side-by-side", "--color-words"):
            with self.subTest(option):
                ours = self.seqdiff("--color", option, "HEAD~")
                self.assert_same_bytes(self.filtered(ours), ours)

    def test_format_patch(self):
        output = self.filtered(self.git("format-patch", "--stdout", "-1", "--signature=end"))
        self.assert_marked(output)
        self.assertIn(b"\n---\n f | ", output)
        self.assertIn(b"\n-- \nend\n", output)

    def test_diff_u(self):
        self.write("old", OLD)
        for color in ("never", "always"):
            patch = self.run_command("diff", "-u", f"--color={color}", "old", "f", code=None).stdout
            if not patch and color == "always":
                self.skipTest("this diff has no --color")
            output = self.filtered(patch)
            self.assert_marked(output)
            self.assertTrue(output.startswith(b"\x1b[1m--- old"))

    def test_merges_and_their_graph(self):
        self.git("checkout", "-qb", "side", "HEAD~")
        self.commit({"f": OLD.replace("true", "maybe")})
        self.git("merge", "main", code=1)
        self.assertIn(b"\x1b[32m++<<<<<<<", self.filtered(self.git("diff")))
        self.write("f", NEW.replace("false", "never"), mode=0o755)
        self.commit()
        for color in COLORS:
            with self.subTest(color):
                output = self.filtered(self.git("log", "--graph", "--cc", "-p", color))
                self.assert_marked(output, ["| | ++open = «never»\n", "+open = «maybe»\n", *MARKED])

    def test_moved_lines_keep_their_colours_and_get_no_marks(self):
        moved = "the first line that moves\nthe second line that moves\n"
        self.commit({"m": moved + numbered(9)})
        self.write("m", "the first line that is new\n" + numbered(9) + moved)
        patch = self.git("diff", "--color", "--color-moved")
        self.assertIn(b"\x1b[1;35m-the first line that moves\x1b[m\n", self.filtered(patch))

    def test_word_diffs_keep_their_lines(self):
        self.commit({"list": "- one red\n  two\n+ three\n"})
        self.write("list", "- one blue\n  two too\n+ four\n")
        for option in ("--color-words", "--word-diff", "--word-diff=porcelain"):
            for paths in (["list"], ["HEAD~2", "f"]):
                with self.subTest(option=option, paths=paths):
                    patch = self.git("diff", "--color", option, *paths)
                    self.assert_same_bytes(self.filtered(patch).replace(b"\x1b[27m", b""), patch)
                    self.filtered(self.git("diff", option, *paths))

    def test_configured_colours(self):
        for slot, value in (("old", "normal"), ("frag", "normal"), ("new", "bold #00ff80")):
            self.git("config", f"color.diff.{slot}", value)
        self.git("config", "color.diff.context", "white")
        self.git("config", "diff.suppressBlankEmpty", "true")
        self.commit({"blank": "\n\nx = 1\n"})
        self.write("blank", "\n\nx = 2\n")
        for color in COLORS:
            output = self.filtered(self.git("diff", color, "HEAD~2", "--", "f"))
            self.assert_marked(output)
            self.assertIn(b"\x1b[1;38;2;0;255;128m+open", output)
            self.assert_marked(self.filtered(self.git("diff", color)), ["+x = «2»\n"])

    def test_text_without_a_diff(self):
        for text in (
            b"",
            b"\n",
            self.git("log", "--color", "--graph", "--stat"),
            bytes(range(256)),
        ):
            self.assert_same_bytes(self.seqdiff("filter", stdin=text), text)


class Options(FilterCase):
    def test_without_colour_it_copies(self):
        self.assertEqual(self.seqdiff("filter", "--no-color", stdin=PATCH), PATCH)
        self.assertEqual(self.seqdiff("filter", stdin=PATCH, env={"NO_COLOR": 1}), PATCH)

    def test_grain(self):
        patch = b"@@ -1 +1 @@\n-call recieve()\n+call receive()\n"
        self.assert_marked(self.filtered(patch, "--highlight=word"), ["+call «receive»()\n"])
        self.assertNotIn(b"\x1b[7m", self.filtered(patch, "--highlight=none"))

    def test_needs_no_repository_and_no_git(self):
        output = self.seqdiff("filter", stdin=PATCH, cwd="..", env=self.without_git())
        self.assert_marked(output, MARKED[:2])

    def test_a_file_name_is_refused(self):
        result = self.run_command(PROGRAM, "filter", "f", code=129)
        self.assertIn(b"standard input", result.stderr)


class Streams(FilterCase):
    def start(self):
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        return subprocess.Popen(
            [PROGRAM, "filter"], cwd=self.repo, env=self.env, bufsize=0, **pipes
        )

    def test_lines_come_out_while_the_input_is_open(self):
        with self.start() as process:
            for piece, ending in (
                (b"commit 1\n@@ -1,2", "commit 1\n"),
                (b" +1,2 @@\n-size 10\n+size", ""),
                (b" 22\n same\n", "@@ -1,2 +1,2 @@\n-size «10»\n+size «22»\n same\n"),
                (PATCH, "+open = «false»\n"),
            ):
                process.stdin.write(piece)
                output = b""
                while not with_marks(output).endswith(ending):
                    self.assertTrue(select.select([process.stdout], [], [], PATIENCE)[0], output)
                    chunk = os.read(process.stdout.fileno(), 4096)
                    self.assertTrue(chunk, output)
                    output += chunk
            self.assertEqual(process.communicate(), (b"", b""))
        self.assertEqual(process.returncode, 0)

    def test_a_closed_pipe_is_silent(self):
        with self.start() as process:
            process.stdout.close()
            process.stdin.write(PATCH)
            self.assertEqual(process.stderr.read(), b"")

    def test_a_line_longer_than_any_read(self):
        line = b"k," * 200000
        output = self.filtered(b"@@ -1 +1 @@\n-" + line + b"\n+" + line + b"z\n")
        self.assertTrue(with_marks(output).endswith("k,«z»\n"))


class OnTerminal(FilterCase):
    def log(self, pager, command="seqdiff-git filter"):
        self.git("config", "pager.log", command)
        environment = {"GIT_PAGER": None, "PAGER": pager}
        return self.terminal("git", "log", "-p", "-1", env=environment).finish()

    def test_as_the_pager_of_git_it_starts_the_real_one(self):
        self.commit({"f": NEW})
        self.assert_marked(self.log("sed s/^/paged:/"), ["paged:" + line for line in MARKED[:4]])
        self.assertNotIn(b"paged:", self.log("sed s/^/paged:/", "seqdiff-git filter --no-pager"))

    def test_inside_a_program_that_calls_its_pty_dumb(self):
        self.commit({"f": NEW})
        environment = {"TERM": "dumb", "GIT_PAGER": "seqdiff-git filter --color --no-pager"}
        self.assert_marked(self.terminal("git", "show", "--color", env=environment).finish())

    def test_it_does_not_page_through_itself(self):
        self.commit({"f": NEW})
        self.git("config", "core.pager", "seqdiff-git filter")
        self.assert_marked(self.log("sed s/^/paged:/"), ["paged:" + MARKED[0]])

    def test_controls_in_a_message_or_file_are_spelled_out(self):
        self.commit({"g": "ok\x1b[31m\rno\n"}, message="title \x1b]0;x\x07 end")
        self.assert_marked(self.log("cat"), ["title ^[]0;x^G end\n", "+ok^[[31m^Mno\n"])


class AddPatch(FilterCase):
    def add(self, *replies):
        self.git("config", "interactive.diffFilter", "seqdiff-git filter")
        terminal = self.terminal("git", "add", "-p")
        for reply in replies:
            terminal.answer(b"?]? ", reply + b"\n")
        output = terminal.finish()
        self.assertEqual(terminal.process.returncode, 0, output)
        return output

    def test_splitting_a_hunk(self):
        self.write("f", NEW)
        output = self.add(b"s", b"n", b"y", b"n")
        self.assert_marked(output, [*MARKED, "Split into 2 hunks"])
        after_split = output.split(b"Split into")[1]
        self.assert_marked(after_split, ["@@ -1,5 +1,5 @@\n-open = «true»\n", "@@ -2,8 +2,8 @@"])
        self.assertEqual(self.git("show", ":f").decode(), OLD.replace("--", "++"))

    def test_a_deleted_empty_file(self):
        self.commit({"empty": ""})
        (self.repo / "empty").unlink()
        self.add(b"y")
        self.assertEqual(self.git("status", "--porcelain"), b"D  empty\n")

    def test_after_intent_to_add(self):
        self.write("empty", "")
        self.write("new", "one\r\ntwo")
        self.git("add", "-N", ".")
        self.add(b"y", b"y")
        self.assertEqual(self.git("status", "--porcelain"), b"A  empty\nA  new\n")

    def test_a_mode_change_beside_an_edit(self):
        self.write("f", OLD.replace("true", "false"), mode=0o755)
        self.assert_marked(self.add(b"y", b"y"), MARKED[:2])
        self.assertEqual(self.git("status", "--porcelain"), b"M  f\n")
