"""The options that choose what is marked and how it is shown. fixtures/highlights has the rules."""

import ast
import random
import re

from harness import PROGRAM, Case, numbered, with_marks

PYTHON = """\
def purge(users, log):
    for user in users:
        if user.is_admin:
            check_rights(user)  # first
            log.write("checked  %s" % user)
        wipe(user, [1,
                    2])
    query = '''select name
        from users'''
    return - -count(query) or not users
"""


def respace(text, chance):
    """The text with some of its white space changed, and nothing else."""
    spaces = [*re.finditer(r"\s+(?=\S)", text)]
    for space in sorted(chance.sample(spaces, chance.randint(1, 2)), key=lambda s: -s.start()):
        other = chance.choice(["", " ", "   ", *("\n" + " " * width for width in (0, 4, 8, 12))])
        text = text[: space.start()] + other + text[space.end() :]
    return text


class Highlights(Case):
    def edit(self, old, new):
        self.commit({"f": old})
        self.write("f", new)

    def test_jests_example_directly_and_as_the_driver(self):
        self.edit(
            '"sorting": Object {\n"ascending": true,\n',
            '"sorting": Array [\nObject {\n"descending": false,\n',
        )
        for output in (self.seqdiff("--color"), self.as_driver(command="seqdiff-git --color")):
            self.assertEqual(
                with_marks(output).splitlines()[5:],
                [
                    '-"sorting": Object {',
                    '-"«a»scending": «true»,',
                    '+"sorting": «Array [»',
                    "+Object {",
                    '+"«de»scending": «false»,',
                ],
            )

    def test_white_space_that_python_reads_in_another_way_is_never_skippable(self):
        chance, meant = random.Random(1), ast.dump(ast.parse(PYTHON))
        edits = set()
        for text in (respace(PYTHON, chance) for _ in range(3000)):
            try:
                if ast.dump(ast.parse(text)) != meant:
                    edits.add(text)
            except SyntaxError:
                continue
        self.assertGreater(len(edits), 100)
        texts = {f"{number}.py": text for number, text in enumerate(sorted(edits))}
        self.commit(dict.fromkeys(texts, PYTHON))
        for name, text in texts.items():
            self.write(name, text)
        for moves in ("--no-color-moved", "--color-moved"):
            files = self.seqdiff("--color", moves).split(b"diff --git")[1:]
            self.assertEqual(len(files), len(texts))
            for shown in files:
                # Either a mark, or a line that is lost or new as a whole.
                self.assertRegex(shown, rb"\x1b\[7m|\x1b\[3[12]m[-+][^\n]*\w", shown.decode())

    def test_grain(self):
        self.edit("send the message now\n", "send the messages now\n")
        for grain, shown in (("char", "message«s»"), ("word", "«messages»"), ("none", "messages")):
            line = f"+send the {shown} now\n"
            self.assertIn(line, with_marks(self.seqdiff("--color", f"--highlight={grain}")))
            self.git("config", "seqdiff.highlight", grain)
            self.assertIn(line, with_marks(self.seqdiff("--color")))
        self.assertNotIn(b"\x1b[2m", self.seqdiff("--color"))

    def test_word_diff(self):
        self.edit("open = true\n", "open = false\n")
        self.assertIn(b"\nopen = [-true-]{+false+}\n", self.seqdiff("--word-diff=plain"))
        self.assertIn(
            b"\nopen = \x1b[31mtrue\x1b[m\x1b[32mfalse\x1b[m\n", self.seqdiff("--word-diff=color")
        )

    def test_utf16_is_decoded_in_colour_and_binary_in_a_patch(self):
        for encoding in ("utf-16-le", "utf-16-be"):
            self.edit(*(f"\ufeffder {word} Weg\n".encode(encoding) for word in ("grüne", "rote")))
            self.assertIn(b"Binary files a/f and b/f differ", self.assert_driver_like_git())
            for output in (self.seqdiff("--color"), self.as_driver(command="seqdiff-git --color")):
                self.assertIn("-der «grüne» Weg\n+der «rote» Weg\n", with_marks(output))

    def test_hidden_characters_are_shown_to_a_reader_and_exact_in_a_patch(self):
        self.edit("ok\n", "ok\x1b[31m\rno\u202e\n")
        self.assert_driver_like_git()
        self.assertIn("+ok«^[[31m^Mno<U+202E>»\n", with_marks(self.seqdiff("--color")))
        on_terminal = self.terminal(PROGRAM, "--no-color").finish()
        self.assertIn(b"+ok^[[31m^Mno<U+202E>\n", on_terminal)

    def test_an_edit_in_a_block_that_moved_to_another_file(self):
        block = numbered(4, "moved")
        self.commit({"f": "one\n" + block, "g": "two\n"})
        self.write("f", "one\n")
        self.write("g", "two\n" + block.replace("2 of", "2 in").replace("moved", "\tmoved"))
        output = self.seqdiff("--color", "--color-moved")
        self.assertEqual((output.count(b"\x1b[1;35m-"), output.count(b"\x1b[1;36m+")), (4, 4))
        self.assertIn("+\tmoved 2 «in» the file\n", with_marks(output))

    def test_without_the_heuristic_a_block_goes_lowest(self):
        self.edit("/*\n * b\n */\n", "/*\n * a\n */\n\n/*\n * b\n */\n")
        self.assertIn(b"@@\n+/*\n+ * a\n", self.seqdiff())
        self.assertIn(b"@@\n /*\n+ * a\n", self.assert_like_git("--no-indent-heuristic"))
