"""What a reader sees, from the direct command, the driver and the filter alike."""

import re
import sys

from harness import PROGRAM, PROJECT, Case, numbered, without_color

RICH = {"COLORTERM": "truecolor", "TERM": "xterm-256color"}
FAULT = "\x1b[41m"


class LookCase(Case):
    def outputs(self, *words):
        """The diff of the work tree as text, from the filter also without git's colours."""
        driver = " ".join(["seqdiff-git", "--color", *words])
        sources = {
            "direct": self.seqdiff("--color", *words),
            "driver": self.as_driver(command=driver),
            "filter": self.seqdiff("filter", *words, stdin=self.git("diff", "--color")),
            "plain filter": self.seqdiff("filter", *words, stdin=self.git("diff")),
        }
        return {source: output.decode() for source, output in sources.items()}

    def edit(self, old, new, name="f"):
        self.commit({name: old})
        self.write(name, new)
        self.git("add", "-N", ".")

    def assert_everywhere(self, pattern, *words):
        for source, output in self.outputs(*words).items():
            self.assertRegex(output, pattern, source)


class Colours(LookCase):
    def test_a_mark_stands_out_on_a_reversed_line(self):
        self.edit("limit = 10\n", "limit = 25\n")
        self.git("config", "color.diff.old", "red reverse")
        self.assert_everywhere(re.escape("\x1b[7;31m-limit = \x1b[27m10\x1b[7m"))

    def test_the_old_keys_count(self):
        self.edit("limit = 10\n", "limit = 25\n")
        self.git("config", "diff.color.new", "blue")
        self.assert_everywhere(re.escape("\x1b[34m+limit = \x1b[7m25"))


class WhiteSpace(LookCase):
    def test_blank_lines_at_the_end(self):
        self.edit("a\n", "a\nb\n\n\n")
        self.assert_everywhere(f"({re.escape(FAULT)}\\+\x1b\\[m\n){{2}}$")

    def test_a_stray_crlf_in_a_new_file(self):
        self.commit()
        self.write("f", "a\nb\r\nc\n")
        self.git("add", "-N", "f")
        self.assert_everywhere(re.escape(f"b\x1b[m{FAULT}^M"))

    def test_trailing_space_kept_on_an_edited_line(self):
        self.edit("limit = 10; \n", "limit = 25; \n")
        self.assert_everywhere(re.escape(f"25\x1b[27m;\x1b[m{FAULT} "))


class SideBySide(LookCase):
    def rows(self):
        for output in self.outputs("--side-by-side", "--width=41").values():
            rows = without_color(output.encode()).decode().splitlines()
            yield rows[[row[:2] for row in rows].index("@@") + 1 :]

    def test_prose_wraps_between_words(self):
        self.edit("some longer words that must wrap\n", "some longer words that may wrap\n")
        for rows in self.rows():
            self.assertEqual(
                [[cell.strip("1+- ") for cell in row.split("│")] for row in rows],
                [
                    ["some longer     ↩"] * 2,
                    ["words that must ↩", "words that may  ↩"],
                    ["wrap"] * 2,
                ],
            )

    def test_a_deep_indent_does_not_cut_a_word(self):
        self.edit("a\n", "a\n" + " " * 14 + "context\n")
        for rows in self.rows():
            self.assertEqual(rows[-1].split(), ["│", "context"])

    def test_the_function_line_is_cut_to_fit(self):
        start = "int a_function_with_a_long_name(int first, int second)\n" + " x\n" * 4
        self.edit(start + " a\n", start + " b\n")
        self.assert_everywhere(r"[ m]int a_function_with_a_lon\x1b", "--side-by-side", "--width=41")

    def test_a_new_file_has_the_whole_width(self):
        self.commit()
        self.write("f", "thirty-eight columns fit on such a row\n")
        self.git("add", "-N", "f")
        for rows in self.rows():
            self.assertEqual(rows, ["1 +thirty-eight columns fit on such a row"])


class Themes(LookCase):
    def test_moves_within_a_file_are_on_by_default_and_alike_everywhere(self):
        self.env.update(RICH)
        block = "def first(argument):\n    return compute(argument, 10)\n"
        old = block + numbered(3) + "x = f(load(pathname))\n"
        new = numbered(3) + "data = load(pathname)\nx = f(data)\n" + block.replace("10", "25")
        self.edit(old, new, "f.py")
        outputs = set(self.outputs("--theme=dark").values())
        self.assertEqual(len(outputs), 1)
        moved_here = "\x1b[48;2;24;54;82;"
        self.assertIn(moved_here, outputs.pop())
        self.assertNotIn(
            moved_here, str(self.outputs("--theme=dark", "--no-color-moved")["filter"])
        )

    def test_the_pictures_in_the_docs_are_todays_output(self):
        script = PROJECT / "docs/make_picture.py"
        self.run_command(sys.executable, "-B", script, PROGRAM, "--to", self.root / "drawn")
        drawn = sorted((self.root / "drawn").rglob("*.svg"))
        self.assertEqual(len(drawn), len(list((PROJECT / "docs").rglob("*.svg"))))
        for picture in drawn:
            kept = PROJECT / "docs" / picture.relative_to(self.root / "drawn")
            self.assertTrue(picture.read_bytes() == kept.read_bytes(), f"run {script}")
