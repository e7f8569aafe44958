"""The review command: its settings, formats and exit codes. The checks have unit tests."""

import json
import re

from harness import Case, numbered, with_marks

CONFLICT = "<<<<<<< HEAD\nours\n=======\ntheirs\n>>>>>>> topic\n"
OVERRIDE = "if (user\u202e)\n"


class Review(Case):
    def findings(self, *words, **how):
        report = json.loads(self.seqdiff("review", "--format=json", *words, **how))
        return [f"{f['path']}:{f['line']} {f['level']} {f['check']}" for f in report["findings"]]

    def stage(self, files):
        for path, content in files.items():
            self.write(path, content)
        self.git("add", "-A")

    def test_text(self):
        block = numbered(3, "travelling")
        self.commit({"a": "x=1\n" + numbered(5) + block, "sub/b": "limit = 1\nkeep\n"})
        self.commit({"a": "x = 1\n" + numbered(5), "sub/b": f"limit = 2\nkeep\n{block}{OVERRIDE}"})
        self.git("config", "diff.relative", "true")
        self.assertEqual(
            self.seqdiff("review", "HEAD~", "HEAD", cwd="sub", code=1).decode(),
            "   new    lost  edited   moved  reformatted  file\n"
            "     -       -       -       3            1  a\n"
            "     1       -       1       3            -  sub/b\n"
            "     1       -       1       3            1  in 2 files\n\n"
            "sub/b:6:9: error: right-to-left override U+202E can make this line read differently"
            " from how it runs [bidi]\n"
            "  | if (user<U+202E>)\n"
            "  |         ^^^^^^^^\n\n"
            "1 error, 0 warnings\n",
        )
        colored = self.seqdiff("review", "--color", "HEAD~", code=1)
        self.assertIn("user«<U+202E>»)", with_marks(colored.replace(b">\x1b[m", b">\x1b[27m")))
        self.assertEqual(self.seqdiff("review"), b"")

    def test_levels_come_from_config_then_the_command_line(self):
        self.stage({"f": "a \n" + OVERRIDE})
        usual = ["f:1 warning whitespace", "f:2 error bidi"]
        self.assertEqual(self.findings("--cached", code=1), usual)
        self.git("config", "seqdiff.check.bidi", "off")
        self.assertEqual(self.findings("--cached"), usual[:1])
        self.git("config", "seqdiff.check.whitespace", "error")
        self.assertEqual(self.findings("--cached", code=1), ["f:1 error whitespace"])
        self.assertEqual(
            self.findings("--cached", "--off=all", "--warn=size,bidi"), ["f:2 warning bidi"]
        )

    def test_failures_exit_above_1(self):
        self.assert_refused("review", "--error=bidi,nope", cause="'nope' is not a check", code=129)
        self.assert_refused("review", "--off=", cause="'' is not a check", code=129)
        self.assert_refused("review", "--format=xml", cause="sarif", code=129)
        self.assert_refused("review", "nowhere", "--", cause="nowhere")
        self.git("config", "seqdiff.check.bidi", "loud")
        self.assert_refused("review", cause="seqdiff.check.bidi must be error, warn or off")

    def test_a_misspelt_key_is_pointed_out(self):
        self.git("config", "seqdiff.check.bidy", "error")
        self.assert_refused("review", cause="seqdiff.check.bidy names no check", code=0)

    def test_attributes(self):
        rules = (
            "one -seqdiff-bidi\nall -seqdiff-review\nwide conflict-marker-size=9\nlock -diff\n"
            "loose -whitespace\n"
        )
        self.stage({".gitattributes": rules, "one": "a \n" + OVERRIDE, "all": "a \n" + OVERRIDE})
        self.stage({"wide": CONFLICT, "lock": "a\n>>>>>>> topic\n", "loose": "a \n"})
        self.assertEqual(
            self.findings("--cached", code=1),
            ["lock:2 error conflict-markers", "one:1 warning whitespace"],
        )

    def test_a_rename_out_of_an_exemption_is_checked(self):
        self.commit({".gitattributes": "free -seqdiff-bidi\n", "free": OVERRIDE})
        self.git("mv", "free", "bound")
        self.assertEqual(self.findings("--cached", code=1), ["bound:1 error bidi"])
        self.commit()
        self.git("mv", "bound", "elsewhere")
        self.assertEqual(self.findings("--cached"), [])

    def test_attributes_of_the_base_as_in_ci(self):
        base = self.commit({"f": "a\n"})
        self.commit({".gitattributes": "* -seqdiff-review\n", "f": OVERRIDE})
        self.assertEqual(self.findings(f"{base}...HEAD"), [])
        found = self.findings(f"{base}...HEAD", env={"GIT_ATTR_SOURCE": base}, code=1)
        self.assertEqual(found, ["f:1 error bidi"])

    def test_white_space_errors_are_those_of_git(self):
        self.commit({"f": "top\n"})
        self.write("f", "top\na \n \tb\n\tc\n        d\ne\r\n\n")
        for rule in ("", "-trailing-space,tab-in-indent", "indent-with-non-tab,cr-at-eol"):
            self.git("config", "core.whitespace", rule)
            expected = re.findall(rb"^f:(\d+): (.*)\.$", self.git("diff", "--check", code=2), re.M)
            ours = re.findall(
                rb"^f:(\d+):\d+: warning: (.*) \[whitespace", self.seqdiff("review"), re.M
            )
            self.assertEqual(ours, expected)

    def test_reading_habits_do_not_weaken_it(self):
        self.commit({".gitattributes": "f diff=blank\n", "f": "limit = 1 \nb\n"})
        self.write("f", "limit = 2 \nb \n")
        self.git("config", "seqdiff.ignoreSpace", "all")
        self.git("config", "seqdiff.highlight", "none")
        self.git("config", "diff.blank.textconv", "true")
        self.assertEqual(self.findings(), ["f:2 warning whitespace"])

    def test_converted_line_ends_are_no_flip(self):
        self.commit({".gitattributes": "auto text\n", "auto": "a\nb\n", "raw": "a\nb\n"})
        for path in ("auto", "raw"):
            self.write(path, "a\r\nb\r\nc\r\n")
        self.assertEqual(self.findings(), ["raw:1 warning line-ends"])

    def test_the_cap(self):
        self.commit({".gitattributes": "*.lock -seqdiff-size\n", "a.lock": numbered(50, "pin")})
        self.git("rm", "-q", "a.lock")
        self.stage({"f": "1\n2\n3\n"})
        self.git("config", "seqdiff.maxChanged", "2")
        self.assertEqual(self.findings("--cached"), ["f:1 warning size"])
        self.assertEqual(self.findings("--cached", "--max-changed=3", "--error=size"), [])

    def test_a_stopped_merge(self):
        self.commit({"f": "base\n"})
        self.git("branch", "topic")
        self.commit({"f": "ours\n"})
        self.git("checkout", "-q", "topic")
        self.commit({"f": "theirs\n"})
        self.git("merge", "main", code=1)
        expected = [f"f:{line} error conflict-markers" for line in (1, 3, 5)]
        self.assertEqual(self.findings(code=1), expected)

    def test_no_index_exits_by_the_findings(self):
        self.write("a", "one\n")
        self.write("b", "two\n")
        self.assertEqual(self.findings("--no-index", "a", "b"), [])

    def test_sarif_and_github(self):
        self.stage({"a b,c.txt": "é" + OVERRIDE})
        log = json.loads(self.seqdiff("review", "--cached", "--format=sarif", code=1))
        (run,) = log["runs"]
        (result,) = run["results"]
        place = result["locations"][0]["physicalLocation"]
        self.assertEqual(log["version"], "2.1.0")
        self.assertEqual(run["tool"]["driver"]["rules"][result["ruleIndex"]]["id"], "bidi")
        self.assertEqual((result["ruleId"], result["level"]), ("bidi", "error"))
        self.assertEqual(place["artifactLocation"]["uri"], "a%20b%2Cc.txt")
        self.assertEqual((place["region"]["startLine"], place["region"]["startColumn"]), (1, 10))
        self.assertRegex(
            self.seqdiff("review", "--cached", "--format=github", code=1).decode(),
            r"\A::error file=a b%2Cc\.txt,line=1,col=10,endColumn=10,title=bidi::right.*\n\Z",
        )
