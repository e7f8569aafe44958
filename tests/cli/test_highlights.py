"""The options that choose what is marked and how it is shown. fixtures/highlights has the rules."""

from harness import PROGRAM, Case, numbered, with_marks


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
