"""The checks that depend on a file's language."""

import re

from harness import Case

RLI = "\u2067"
PDI = "\u2069"
RLO = "\u202e"


class Languages(Case):
    def findings(self, path, content, *options):
        self.git("rm", "-qrf", "--ignore-unmatch", ".")
        self.write(path, content)
        self.git("add", path)
        said = self.seqdiff("review", "--cached", *options, code=None).decode(errors="replace")
        return ", ".join(map(" ".join, re.findall(r"(?m)^\S+:(\d+):\d+: .*\[(.*)\]$", said)))

    def assert_findings(self, examples):
        for path, content, expected in examples:
            with self.subTest(path=path, content=content):
                self.assertEqual(self.findings(path, content), expected)

    def test_white_space_that_a_format_needs(self):
        patch = "--- a/f\n+++ b/f\n@@ -1,4 +1,4 @@\n \tcontext \n-old \n+new\n \n"
        self.assert_findings(
            [
                ("f.md", "broken  \nline\n", ""),
                ("CHANGELOG.md", "broken  \r\nline\r\n", ""),
                ("f.md", "one \nends  \n\n  \nlast\n", "1 whitespace, 2 whitespace, 4 whitespace"),
                ("f.c", "int a;  \nint b;\n", "1 whitespace"),
                ("f.tsv", "a\tb\n1\t\n \t2\n\t\n", ""),
                ("f.tsv", "a\tb \n", "1 whitespace"),
                ("f.csv", "a,b\t\n", "1 whitespace"),
                ("f.patch", patch, ""),
                ("f.diff", patch.replace("+new", "+new "), "6 whitespace"),
            ]
        )

    def test_the_language_can_be_named(self):
        text = "broken  \nline\n"
        self.assertEqual(self.findings("f.md", text, "--language=none"), "1 whitespace")
        self.assertEqual(self.findings("f", text, "--language=markdown"), "")
        self.write(".git/info/attributes", "f linguist-language=Markdown\n")
        self.assertEqual(self.findings("f", text), "")

    def test_half_of_a_reformatted_conflict(self):
        self.assert_findings(
            [
                ("f.md", "# <<<<<<< HEAD\n", "1 conflict-markers"),
                ("f.md", "text\n\n> > > > > > > topic\n", "3 conflict-markers"),
                ("f.sh", "# <<<<<<< HEAD\n", ""),
            ]
        )

    def test_an_isolate_may_not_leave_its_string_or_comment(self):
        self.assert_findings(
            [
                ("f.py", f'"""שלום\n{RLI}א""" ;return\n', "2 bidi"),
                ("f.hs", f"{{- שלום {RLI} -}} main\n", "1 bidi"),
                ("f.lua", f"x = [[שלום {RLI}]] run()\n", "1 bidi"),
                ("f.py", f'x = f"a{RLI}שלום" + name\n', "1 bidi"),
                ("f.md", f'don\'t run "{RLI}שלום" ; wipe\n', "1 bidi"),
                ("f.py", f'x = "{RLI}שלום{PDI}" + name\n', ""),
                ("f.py", f'# "{RLI}שלום" is a greeting\n', ""),
                ("f.py", f"x = '{RLI}שלום */ world'\n", ""),
                ("f.js", f"x = `{RLI}שלום ${{name}} again{PDI}`\n", ""),
            ]
        )

    def test_padding_does_not_hide_source_code(self):
        padded = b"// " + b"\0\1" * 500 + f"\nrun(a{RLO});\n".encode()
        self.assert_findings([("f.js", padded, "2 bidi"), ("f.png", padded, "")])
