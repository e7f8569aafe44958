"""The filter's themes and layouts, and how it behaves under git: as a pager and for `add -p`."""

import re

from harness import Case, numbered, with_marks, without_color

OLD = "int size(void)\n{\n\treturn 10; /* ten */\n}\n" + numbered(9)
NEW = OLD.replace("10", "22")
BLOCK = "the first line that moves far\nthe second line that moves far\nand the third one too\n"
RICH = {"COLORTERM": "truecolor", "TERM": "xterm-256color"}
LAYOUTS = (
    ["--theme=dark"],
    ["--theme=light", "--line-numbers"],
    ["--theme=dark", "--side-by-side"],
    ["--theme=dark", "--hyperlinks"],
    ["--side-by-side"],
    ["--line-numbers"],
    ["--color-moved"],
    ["--word-diff"],
    ["--color-words"],
)


class ViewCase(Case):
    def setUp(self):
        super().setUp()
        self.env.update(RICH)
        self.commit({"f.c": OLD, "moves": BLOCK + numbered(9)})
        self.commit({"f.c": NEW, "moves": numbered(9) + BLOCK})

    def filtered(self, patch, *words, **how):
        return self.seqdiff("filter", *words, stdin=patch, **how)

    def paged(self, *words, pager="seqdiff-git filter --no-pager", env=None):
        terminal = self.terminal("git", *words, env={"GIT_PAGER": pager, **(env or {})})
        return terminal.finish()


class Views(ViewCase):
    def test_each_is_what_the_direct_command_prints(self):
        self.commit({"new file.py": "def f():\n    return 'x'", "moves": None})
        for commits in (["HEAD~2", "HEAD~"], ["HEAD~", "HEAD"]):
            for layout in LAYOUTS:
                # With the whole file in the patch, line numbers are as wide.
                direct = self.seqdiff("--color", "-U99", *layout, *commits)
                for color in ("--color", "--no-color"):
                    with self.subTest(layout=layout, color=color, commits=commits):
                        patch = self.git("diff", color, "-U99", *commits)
                        ours = self.filtered(patch, *layout)
                        self.assert_same_bytes(without_color(ours), without_color(direct))
                        if color == "--no-color" or "theme" in layout[0]:
                            self.assert_same_bytes(ours.replace(b"\t\x1b[m", b"\x1b[m\t"), direct)

    def test_the_drivers_output_passes_unchanged(self):
        self.commit({"p.diff": "diff -u a b\n--- a\n+++ b\n@@ -1 +1 @@\n-a 1\n+a 2\n"})
        self.git("mv", "moves", "moved")
        self.commit({"p.diff": "diff -u a b\n--- a\n+++ b\n@@ -1 +1 @@\n-a 1\n+a 3\n"})
        for layout in LAYOUTS[:-2]:
            with self.subTest(layout):
                driver = ["-c", "diff.external=seqdiff-git " + " ".join(layout)]
                words = [*driver, "-c", "seqdiff.theme=classic", "diff", "HEAD~3", "HEAD"]
                self.assert_same_bytes(self.paged(*words), self.paged(*words, pager="cat -"))

    def test_a_commit_has_a_band_among_diffs_and_gits_colours_in_a_plain_log(self):
        self.commit(message="no diff")
        self.commit({"f.c": OLD})
        bands = self.seqdiff("show", "--color", "--theme=dark", "-4").splitlines()
        bands = [line for line in bands if b"commit " in line]
        for graph in ([], ["--graph"]):
            output = self.filtered(self.git("log", "--color", "-p", *graph), "--theme=dark")
            found = [line.removeprefix(b"* ") for line in output.splitlines() if b"commit " in line]
            self.assertEqual(found, bands)
            self.assert_same_bytes(self.filtered(output, "--theme=dark"), output)
        log = self.git("log", "--color", "--stat", "--decorate")
        self.assert_same_bytes(self.filtered(log, "--theme=dark"), log)

    def test_blanks_that_git_calls_no_error_are_none(self):
        self.write(".gitattributes", "f.c -whitespace\n")
        self.write("f.c", NEW.replace("{\n", "{\n    \n"))
        patch = self.git("diff", "--color")
        self.write(".gitattributes", "")
        self.assertNotIn(b"\x1b[41m", self.filtered(patch, "--line-numbers"))
        self.assertIn(b"\x1b[41m", self.filtered(self.git("diff", "--color"), "--line-numbers"))

    def test_layouts_keep_the_graph_on_every_row(self):
        patch = self.git("log", "--graph", "--color", "-p", "-1")
        for layout in ("--side-by-side", "--word-diff"):
            rows = without_color(self.filtered(patch, layout, "--width=40")).decode().splitlines()
            self.assertEqual({row[:2] for row in rows[1:]}, {"| "})
            self.assertTrue([row for row in rows if "10" in row and "22" in row], rows)

    def test_the_language_comes_from_the_name_the_attributes_or_the_option(self):
        patch = self.git("diff", "HEAD~", "--", "f.c")
        as_c = self.filtered(patch, "--theme=dark")
        plain = self.filtered(patch, "--theme=dark", "--language=none")
        self.assertNotEqual(as_c, plain)
        nameless = patch.replace(b"f.c", b"f.x")
        for expected, words in ((plain, []), (as_c, ["--language=c"])):
            output = self.filtered(nameless, "--theme=dark", *words)
            self.assert_same_bytes(output.replace(b"f.x", b"f.c"), expected)
        self.write(".gitattributes", "*.x linguist-language=C\n")
        output = self.filtered(nameless, "--theme=dark")
        self.assert_same_bytes(output.replace(b"f.x", b"f.c"), as_c)

    def test_an_open_comment_ends_with_its_hunk(self):
        header = b"--- a/f.c\n+++ b/f.c\n"
        second = b"@@ -20 +20 @@\n-return 1;\n+return 2;\n"
        alone = self.filtered(header + second, "--theme=dark")
        after = self.filtered(header + b"@@ -1 +1 @@\n-/* a\n+/* b\n" + second, "--theme=dark")
        self.assertEqual(after.splitlines()[-2:], alone.splitlines()[-2:])

    def test_moves_between_files_need_the_option(self):
        self.commit({"moves": numbered(9), "other": BLOCK})
        patch = self.git("show", "--color")
        self.assertNotIn(b"\x1b[1;36m+the first", self.filtered(patch))
        self.assertIn(b"\x1b[1;36m+the first", self.filtered(patch, "--color-moved"))

    def test_any_number_of_threads_gives_the_same(self):
        files = {f"{n}.c": numbered(300, f"int line{n}") for n in range(120)}
        self.commit(files)
        self.commit({name: text.replace("7", "seven") for name, text in files.items()})
        patch = self.git("log", "-p", "--color")
        outputs = set()
        for threads in (1, 2, 7):
            self.git("config", "seqdiff.threads", str(threads))
            outputs.add(self.filtered(patch, "--theme=dark", "--line-numbers"))
        self.assertEqual(len(outputs), 1)

    def test_a_long_file_that_is_held_in_parts_has_all_its_marks(self):
        text = numbered(20000, "int line")
        self.commit({"edited.c": text, "lost.c": numbered(5000, "lost")})
        (self.repo / "lost.c").unlink()
        self.commit({"edited.c": text.replace("07 of", "07 + 1 of"), "new.c": "new\n\n" * 2500})
        expected = with_marks(self.seqdiff("--color", "HEAD~", "HEAD"))
        self.assertEqual(expected.count("«"), 200 - 1)
        for color in ("--color", "--no-color"):
            patch = self.git("diff", color, "HEAD~", "HEAD")
            self.assertTrue(with_marks(self.filtered(patch, "--color")) == expected)

    def test_a_long_script_keeps_the_language_of_its_first_line(self):
        text = "#!/usr/bin/python3\n" + numbered(5000, "# line") + "if a:\n    b()\n    c()\n"
        self.commit({"script": text})
        self.write("script", text.replace("1 of", "one of").replace("    c()", "c()"))
        for color in ("--color", "--no-color"):
            output = self.filtered(self.git("diff", color), "--color")
            self.assertIn("-«    »c()\n", with_marks(output)[-100:])

    def test_a_file_too_large_to_hold_keeps_its_lines_and_numbers(self):
        count = 40000
        body = "".join(f" same {n}\n-old {n}\n+new {n}\n" for n in range(count))
        patch = f"--- a/f\n+++ b/f\n@@ -1,{2 * count} +1,{2 * count} @@\n{body}".encode()
        rows = self.filtered(patch, "--no-color", "--line-numbers").decode().splitlines()[3:]
        expected = []
        for n in range(count):
            expected += [f"{2 * n + 1} {2 * n + 1} same {n}", f"{2 * n + 2} -old {n}"]
            expected += [f"{2 * n + 2} +new {n}"]
        self.assertTrue([" ".join(row.split()) for row in rows] == expected)

    def test_marks_only_changes_no_other_byte(self):
        self.commit({"f.c": NEW.replace("22", "33").replace("{", "{\x01 ")})
        patch = self.git("show")
        output = self.filtered(patch, "--marks-only")
        self.assertIn(b"\treturn \x1b[7m33\x1b[27m;", output)
        self.assert_same_bytes(re.sub(rb"\x1b\[2?7m", b"", output), patch)


class OtherOutput(ViewCase):
    def test_what_is_no_diff_of_lines_keeps_its_hunks(self):
        for option in (
            "--color-words",
            "--word-diff",
            "--word-diff=porcelain",
            "--output-indicator-new=>",
            "--output-indicator-context=.",
            "--output-indicator-new=- --output-indicator-old=+",
            "--line-prefix=>",
        ):
            patch = self.git("diff", "--color", *option.split(), "HEAD~", "--", "f.c")
            for layout in LAYOUTS[:3]:
                with self.subTest(option=option, layout=layout):
                    output = self.filtered(patch, *layout)
                    self.assertEqual(output.splitlines()[5:], patch.splitlines()[5:])

    def test_lists_before_a_patch_pass(self):
        for option in (["--raw"], ["--stat"], ["--raw", "-z"], ["--numstat", "-z"]):
            lists = self.git("diff", "--color", *option, "HEAD~")
            output = self.filtered(self.git("diff", "--color", "-p", *option, "HEAD~"))
            self.assertTrue(output.startswith(lists), option)
            self.assertIn("+\treturn «22»;", with_marks(output))

    def test_range_diff(self):
        self.git("checkout", "-qb", "again", "HEAD~")
        self.commit({"f.c": OLD.replace("10", "33"), "moves": numbered(9) + BLOCK})
        for options in (["--color"], ["--no-color"], ["--color", "--no-dual-color"]):
            patch = self.git("range-diff", "--creation-factor=200", *options, "main...again")
            output = self.filtered(patch)
            self.assertIn(b"+\treturn \x1b[7m22\x1b[27m; /* ten */", output)
            self.assertIn(b"+\treturn \x1b[7m33\x1b[27m; /* ten */", output)
            self.assert_same_bytes(self.filtered(output), output)
            for layout in LAYOUTS[:1], LAYOUTS[4:5]:
                self.assert_same_bytes(
                    without_color(self.filtered(patch, *layout[0])).replace(b"\x1b[K", b""),
                    without_color(patch),
                )

    def test_the_sides_of_a_conflict_are_marked_against_each_other(self):
        self.git("checkout", "-qb", "side", "HEAD~")
        self.commit({"f.c": OLD.replace("10", "33")})
        self.git("-c", "merge.conflictStyle=diff3", "merge", "main", code=1)
        for color in ("--color", "--no-color"):
            for layout in ([], ["--side-by-side"]):
                output = with_marks(self.filtered(self.git("diff", color), *layout))
                for line in (" +\treturn «33»;", "++\treturn 10;", "+ \treturn «22»;"):
                    self.assertIn(line, output)


class UnderGit(ViewCase):
    def test_as_a_pager_it_adds_no_colour_where_git_has_none(self):
        for words in (["show", "--no-color"], ["-c", "color.ui=never", "show"]):
            self.assertNotIn(b"\x1b", self.paged(*words))
        self.assertIn(b"\x1b[K", self.paged("-c", "color.ui=never", "show", "--color"))

    def test_a_pipeline_in_an_alias_is_no_pager(self):
        alias = "alias.marked=!git diff HEAD~ | seqdiff-git filter"
        self.assertIn("«22»", with_marks(self.git("-c", alias, "marked")))

    def test_as_the_pager_of_every_command_it_leaves_the_rest_alone(self):
        self.commit({"p.diff": self.git("show")})
        self.git("config", "seqdiff.sideBySide", "true")
        for words in (
            ["show", "HEAD:p.diff"],
            ["grep", "-h", "", "p.diff"],
            ["blame", "p.diff"],
            ["branch", "-v"],
            ["log", "--stat", "--graph", "--decorate"],
        ):
            with self.subTest(words):
                self.assert_same_bytes(self.paged(*words), self.paged(*words, pager="cat -"))

    def test_moves_are_shown_though_an_older_git_drops_the_option(self):
        self.git("config", "seqdiff.theme", "classic")
        self.git("config", "diff.external", "seqdiff-git")
        moved = b"\x1b[1;36m+"
        self.assertNotIn(moved, self.paged("show"))
        self.assertIn(moved, self.paged("show", "--color-moved"))
        self.assertIn(moved, self.paged("-c", "diff.colorMoved=zebra", "show"))
        self.assertNotIn(
            moved, self.paged("-c", "diff.colorMoved=zebra", "show", "--no-color-moved")
        )

    def test_the_settings_for_layout_count_in_a_pager(self):
        output = without_color(self.paged("-c", "seqdiff.sideBySide=true", "show")).decode()
        self.assertRegex(output, "return 10;.*│.*return 22;")

    def test_add_gets_a_theme_and_one_line_for_each_line(self):
        self.git("config", "interactive.diffFilter", "seqdiff-git filter --side-by-side")
        self.write("f.c", OLD)
        terminal = self.terminal("git", "add", "-p")
        terminal.answer(b"?]? ", b"y\n")
        output = terminal.finish()
        self.assertIn(b"\x1b[K", output)
        self.assertEqual(self.git("show", ":f.c").decode(), OLD)
