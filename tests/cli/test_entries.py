"""Every kind of entry, from the direct command and from the external driver."""

import os
import random
import sys

from harness import GIT, GIT_VERSION, PROJECT, Case, numbered, with_marks

ODD_NAMES = [
    "--help",
    "-x",
    "filter",
    "HEAD",
    "né x",
    "a\tb",
    'q"r',
    "e\x1b[31m",
    "a b/c d",
    "$(x)",
]


class Entries(Case):
    def test_highlights(self):
        self.commit({"f": '"sorting": Object {\n"ascending": true,\n'})
        self.write("f", '"sorting": Array [\nObject {\n"descending": false,\n')
        expected = (
            '-"sorting": Object {\n-"«a»scending": «true»,\n'
            '+"sorting": «Array [»\n+Object {\n+"«de»scending": «false»,\n'
        )
        self.assertTrue(with_marks(self.seqdiff("--color")).endswith(expected))
        self.assertEqual(self.as_driver(command="seqdiff-git --color"), self.seqdiff("--color"))

    def test_odd_names(self):
        self.commit({name: "one\n" for name in ODD_NAMES})
        for name in ODD_NAMES:
            self.write(name, "two\n")
        self.assert_driver_like_git()
        for words in (["--stat"], ["--numstat"], ["--name-status"], ["--name-only", "-z"]):
            self.assert_like_git(*words)
        self.git("config", "core.quotePath", "false")
        self.assert_driver_like_git()

    def test_renames_of_odd_names(self):
        self.commit({name: numbered(9, name) for name in ODD_NAMES})
        for name in ODD_NAMES:
            (self.repo / name).rename(self.repo / f"{name} 2")
        self.commit()
        self.assert_driver_like_git("HEAD~", "HEAD", "--")
        self.assert_like_git("--stat", "HEAD~", "HEAD")
        self.assert_like_git("--numstat", "-z", "HEAD~", "HEAD")

    def test_added_deleted_and_empty_files(self):
        self.commit({"gone": "a\n", "empty": "", "emptied": "b\n", "tail": "end"})
        self.commit({"gone": None, "empty": None, "emptied": "", "tail": "end\n", "new": "c"})
        self.commit({"new-empty": ""})
        for pair in (["HEAD~2", "HEAD~"], ["HEAD~", "HEAD"], ["HEAD", "HEAD~2"]):
            self.assert_driver_like_git(*pair)
            self.assert_like_git("--stat", *pair)

    def test_modes(self):
        self.commit({"only": "a\n", "both": "a\n"})
        self.write("only", "a\n", 0o755)
        self.write("both", "b\n", 0o755)
        self.assert_driver_like_git()
        self.git("config", "core.fileMode", "false")
        self.assert_driver_like_git()
        self.git("config", "core.fileMode", "true")
        self.git("add", "-A")
        self.assert_driver_like_git("--cached")

    def test_symlinks(self):
        (self.repo / "link").symlink_to("nowhere")
        self.commit({"becomes": "text\n", "folder/f": "x\n", "other/f": "y\n"})
        for name in ("link", "becomes"):
            (self.repo / name).unlink()
            (self.repo / name).symlink_to("else where")
        self.git("rm", "-qr", "folder")
        self.git("reset", "-q")
        (self.repo / "folder").symlink_to("other")
        self.assert_driver_like_git()
        self.assert_like_git("--stat")
        self.commit()
        self.assert_driver_like_git("HEAD~", "HEAD")
        self.assert_like_git("--name-status", "HEAD~")

    def test_file_becomes_folder(self):
        self.commit({"a": "1\n", "a.b": "2\n", "a0": "3\n"})
        self.commit({"a": None, "a/x": "4\n", "a.b": "5\n"})
        self.assert_driver_like_git("HEAD~", "HEAD")
        self.assert_like_git("HEAD~")
        self.assert_like_git("--cached", "-R", "HEAD~")

    def test_renames_and_copies(self):
        text = numbered(30)
        self.commit({"a/same": "x\n" * 9, "a/edited": text, "kept": numbered(20, "kept")})
        self.commit(
            {
                "a/same": None,
                "b/same": "x\n" * 9,
                "b/twin": "x\n" * 9,
                "a/edited": None,
                "c": text.replace("line 7", "row 7"),
                "kept": numbered(21, "kept"),
                "copy": numbered(19, "kept"),
            }
        )
        for words in ([], ["-C"], ["-M99%"], ["-M100%"], ["-M9"], ["--no-renames"], ["-R"]):
            self.assert_like_git(*words, "HEAD~", "HEAD")
            self.assert_like_git(*words, "--name-status", "HEAD~")
        self.assert_driver_like_git("-C", "HEAD~", "HEAD")
        self.git("config", "diff.renames", "copies")
        self.assert_like_git("--stat", "HEAD~", "HEAD")
        self.assert_like_git("--name-status", "-l1", "HEAD~", "HEAD")

    def test_many_similar_files_pair_as_in_git(self):
        generator = random.Random(1)
        lines = numbered(24).splitlines(keepends=True)

        def files(folder):
            return {
                f"{folder}/{generator.randrange(4)}/{generator.randrange(30)}": "".join(
                    line for line in lines if generator.random() < 0.7
                )
                for _ in range(40)
            }

        old = files("old")
        self.commit(old)
        self.commit({**dict.fromkeys(old), **files("new")})
        for words in ([], ["-C"], ["-M80%"]):
            self.assert_like_git("--name-status", *words, "HEAD~", "HEAD")

    def test_binary_files(self):
        noise = bytes(random.Random(2).randrange(256) for _ in range(5)) + b"\0"
        body = noise + numbered(400).encode()
        self.commit({"edited": body, "gone": b"\0old", "late": "x" * 8000 + "\0\n"})
        self.commit(
            {"edited": body + b"more", "gone": None, "new": b"\0\1", "late": "x" * 8000 + "\0y\n"}
        )
        self.assert_driver_like_git("HEAD~", "HEAD")
        for words in (
            ["--stat"],
            ["--numstat"],
            ["-a"],
            ["--binary"],
            ["--stat", "-a"],
            ["-a", "--binary"],
        ):
            self.assert_like_git(*words, "HEAD~", "HEAD")
        self.git("apply", "-R", "--index", stdin=self.seqdiff("--binary", "HEAD~", "HEAD"))
        self.assertEqual(self.git("diff", "HEAD~"), b"")

    def test_submodules(self):
        self.git("init", "-q", "../inner")
        self.commit({"f": "1\n"}, cwd="../inner")
        self.commit({"top": "1\n"})
        self.git("submodule", "-q", "add", "../inner", "sub")
        self.commit()
        self.assert_driver_like_git("HEAD~", "HEAD")
        self.write("sub/untracked", "x\n")
        self.assert_driver_like_git(empty=True)
        self.assert_like_git("--ignore-submodules=none")
        self.write("sub/f", "2\n")
        expected = self.assert_driver_like_git()
        self.assertEqual(self.seqdiff(env=self.without_git()), expected)
        self.assert_like_git("--stat", "HEAD")
        self.assert_like_git("--ignore-submodules=dirty", empty=True)
        self.commit(cwd="sub")
        self.assert_driver_like_git()
        for words in (["sub/"], ["HEAD~", "HEAD", "--", "sub/"], ["HEAD~", ":!sub/"]):
            self.assert_like_git(*words)
        declared = self.read(".gitmodules")
        self.write(".gitmodules", declared + b"<<<<<<< ours\n")
        self.assertIn(b"+Subproject", self.seqdiff())
        self.write(".gitmodules", declared)
        self.write("sub/f", "3\n")
        self.assert_driver_like_git("HEAD")
        self.git("config", "submodule.sub.ignore", "all")
        self.assert_like_git(empty=True)

    def test_short_ids_grow_until_they_are_unique(self):
        # These two blobs share their first five digits.
        self.git("hash-object", "-w", "--stdin", stdin=b"195\n")
        self.commit({"f": "389\n"})
        self.write("f", "other\n")
        self.git("config", "core.abbrev", "4")
        self.assertIn(b"index 6bb2f4..", self.assert_driver_like_git())
        self.git("hash-object", "-w", "--stdin", stdin=b"195\n")
        self.git("tag", "keep", "6bb2f98")
        self.git("gc", "-q")
        self.assertIn(b"index 6bb2f4..", self.assert_driver_like_git())
        for value in ("auto", "no", "12"):
            self.git("config", "core.abbrev", value)
            self.assert_driver_like_git()

    def test_short_ids_in_a_large_pack(self):
        blobs = (b"%d\n" % number for number in range(80000))
        stream = b"".join(b"blob\ndata %d\n%s" % (len(blob), blob) for blob in blobs)
        self.git("fast-import", "--quiet", stdin=stream)
        self.commit({f"f{number}": f"{number}\n" for number in range(200)})
        self.commit({f"f{number}": f"new {number}\n" for number in range(200)})
        self.assert_like_git("HEAD~")
        self.assert_like_git("--abbrev=4", "HEAD~")

    def test_touched_files_are_not_changes(self):
        self.commit({"touched": "same\n", "undone": "one\n", "racy": "aaa\n"})
        os.utime(self.repo / "touched", (1, 1))
        self.assert_like_git("--exit-code", "--name-only", empty=True)
        self.write("undone", "two\n")
        self.git("add", "undone")
        self.write("undone", "one\n")
        self.assert_like_git("--name-only", "HEAD", empty=True)

    def test_an_edit_that_keeps_size_and_time_is_seen(self):
        self.git("config", "core.trustCtime", "false")
        self.write("f", "aaa\n")
        os.utime(self.repo / "f", (4e9, 4e9))
        self.commit()
        self.write("f", "bbb\n")
        os.utime(self.repo / "f", (4e9, 4e9))
        self.assertIn(b"+bbb", self.seqdiff())

    def test_files_as_people_save_them(self):
        text = "Grüße = 1\nélan\nfin\n"
        forms = {
            "latin-1": text.encode("latin-1"),
            "bom": text.encode("utf-8-sig"),
            "crlf": text.replace("\n", "\r\n").encode(),
            "mixed": text.replace("\n", "\r\n", 1).encode(),
            "cr": text.replace("\n", "\r").encode(),
            "utf-16": text.encode("utf-16"),
            "shift-jis": "表示 = 1\n".encode("shift_jis"),
            "Ünï cödé (1)/e\u0301.txt": text.encode(),
        }
        self.commit(forms)
        for name, content in forms.items():
            self.write(name, content.replace(b"1", b"2"))
        for locale in ("C", "tr_TR.UTF-8", "ja_JP.SJIS"):
            self.assert_driver_like_git(env={"LC_ALL": locale})
        self.assertEqual(with_marks(self.seqdiff("--color")).count("«2»"), len(forms))


class Attributes(Case):
    def test_binary_and_text_by_attribute(self):
        rules = (
            "*.gen -diff\n*.dat binary\n*.nul diff\n*.own diff=own\n[attr]quiet -diff\nm quiet\n"
        )
        names = ["a.gen", "b.dat", "c.own", "m", "sub/a.gen"]
        self.git("config", "diff.own.binary", "true")
        self.commit(
            {".gitattributes": rules, "sub/.gitattributes": "a.* !diff\n", "n.nul": "\0a\n"}
        )
        self.commit({name: "one\n" for name in names})
        self.commit({"n.nul": "\0b\n", "empty.dat": "", **{name: "two\n" for name in names}})
        self.assert_driver_like_git("HEAD~")
        self.assert_like_git("--stat", "HEAD~")
        self.write(".git/info/attributes", "*.dat diff\n")
        self.assert_driver_like_git("HEAD~")

    def test_patterns_match_as_in_git(self):
        names = ["a/b/c/x.c", "a/x.c", "b/a/x.h", "x.c", "q r", "a/b/Z9", "ab/c", "a/[x]"]
        self.commit({name: "1\n" for name in names})
        for name in names:
            self.write(name, "2\n")
        patterns = "*.c /x.c a/*.c a/**/x.c **/a/* a/** a/ a**/c *.[!c] [[:upper:]][0-9] \\[x]"
        for pattern in [*patterns.split(), '"q r"', "a/?.c", "[]x].c", "[a-", "**", "!x.c"]:
            self.write(".git/info/attributes", f"{pattern} -diff\n")
            self.assert_like_git("--numstat")

    def test_attributes_file_only_in_the_index(self):
        self.commit({"d/.gitattributes": "f -diff\n", "d/f": "1\n"})
        (self.repo / "d/.gitattributes").unlink()
        self.write("d/f", "2\n")
        self.assertIn(b"Binary files", self.assert_driver_like_git("d/f"))
        self.git("update-index", "--index-version", "4")
        self.assertIn(b"Binary files", self.assert_driver_like_git("d/f"))

    def test_textconv(self):
        self.git("config", "diff.upper.textconv", "tr -d '\\000' <")
        self.commit({".gitattributes": "*.doc diff=upper eol=crlf\n", "-a b.doc": "\0one\r\nk\r\n"})
        self.commit({"-a b.doc": "\0two\r\nk\r\n", "new.doc": "\0new\r\n"})
        self.write("new.doc", "\0newer\r\n")
        for words in (["HEAD~", "HEAD"], ["HEAD~"], []):
            self.assert_driver_like_git(*words)
        self.assert_like_git("--no-textconv", "HEAD~")
        self.assert_like_git("--stat", "HEAD~")
        self.assertEqual(list((self.root / "tmp").iterdir()), [])

    def test_default_driver(self):
        self.commit({".gitattributes": "named diff=other\n", "plain": "a\n", "named": "a\n"})
        self.commit({"plain": "b\n", "named": "b\n"})
        self.git("config", "diff.other.binary", "false")
        for key, value in (("binary", "true"), ("textconv", "tr a-z A-Z <")):
            self.git("config", f"diff.default.{key}", value)
            self.assert_driver_like_git("HEAD~")

    def test_driver_under_relative(self):
        self.commit({"d/.gitattributes": "f eol=crlf\ng -diff\n", "d/f": "a\n", "d/g": "a\n"})
        self.commit({"d/f": "b\n", "d/g": "b\n"})
        self.assert_driver_like_git("--relative", "HEAD~", "HEAD", cwd="d")
        (self.repo / "d/f").unlink()
        self.assert_driver_like_git("--relative", "HEAD~", "HEAD", "--", "f", cwd="d")

    def test_line_ends(self):
        self.commit({"committed-with-crlf": "a\r\nb\r\n", "f": "a\nb\n", "lone": "a\rb\r\n"})
        for rule, setting in [
            ("* text eol=crlf", "false"),
            ("* text=auto", "false"),
            ("* text=auto eol=crlf", "false"),
            ("* -text", "true"),
            ("* crlf=input", "false"),
            ("", "true"),
            ("", "input"),
        ]:
            with self.subTest(rule=rule, autocrlf=setting):
                self.write(".git/info/attributes", rule + "\n")
                self.git("config", "core.autocrlf", setting)
                self.write("committed-with-crlf", "a\r\nc\r\n")
                self.write("f", "a\r\nc\r\n")
                self.write("lone", "a\rc\r\n")
                self.assert_driver_like_git()

    def test_ident(self):
        self.commit({".gitattributes": "f ident\n", "f": "$Id$\none\n$Id: open\n"})
        self.write("f", "$Id: 123 $\ntwo\n$Id: open\n")
        self.assert_driver_like_git()

    def test_working_tree_encoding(self):
        rules = "wide working-tree-encoding=UTF-16\nlatin working-tree-encoding=ISO-8859-1\n"
        self.commit(
            {".gitattributes": rules, "wide": "é 1\n".encode("utf-16"), "latin": b"\xe9 1\n"}
        )
        os.utime(self.repo / "wide", (1, 1))
        self.assert_like_git(empty=True)
        self.write("wide", "é 2\n".encode("utf-16"))
        self.write("latin", b"\xe9 2\n")
        self.assertIn("+é 2".encode(), self.assert_driver_like_git())

    def test_clean_filter(self):
        self.git("config", "filter.lower.clean", "echo %f; tr A-Z a-z")
        self.git("config", "filter.lower.smudge", "sed 1d | tr a-z A-Z")
        name = "it's $(touch pwned)"
        self.commit({".gitattributes": "it* filter=lower\n", name: "ONE\n"})
        os.utime(self.repo / name, (1, 1))
        self.assert_like_git(empty=True)
        self.write(name, "TWO\n")
        self.assertIn(b"+two", self.assert_driver_like_git())
        self.assertFalse((self.repo / "pwned").exists())
        self.git("config", "filter.lower.clean", "false")
        self.assert_like_git()
        self.git("config", "filter.lower.required", "true")
        self.assert_refused(cause="filter 'lower' failed")

    def test_process_filter(self):
        self.git(
            "config",
            "filter.case.process",
            f"'{sys.executable}' '{PROJECT}/tests/cli/case_filter.py'",
        )
        self.commit({".gitattributes": "*.t filter=case\n", "a.t": "ONE\n", "b.t": "BIG\n" * 40000})
        self.write("a.t", "TWO\n")
        self.write("b.t", "BIG\n" * 40000 + "END\n")
        self.assertIn(b"+end", self.assert_driver_like_git())

    def test_function_lines(self):
        for sample in sorted((PROJECT / "fixtures/functions").iterdir()):
            if sample.name == "bash" and GIT_VERSION >= (2, 50):
                continue  # From then on git shows more of the line.
            lines = sample.read_text().splitlines(keepends=True)
            self.write(sample.name, "".join(line + "  .\n" for line in lines))
            self.write(".git/info/attributes", f"* diff={sample.name}\n")
            self.commit()
            self.write(sample.name, "".join(line + "  ,\n" for line in lines))
            with self.subTest(language=sample.name):
                self.assert_like_git("-U0", sample.name)

    def test_configured_function_lines(self):
        self.git("config", "diff.own.xfuncname", "!^sec skip\n^sec (.*) end$")
        text = "sec one end\n" + "x\n" * 5 + "sec skip end\n" + "y\n" * 5
        self.commit({".gitattributes": "f diff=own\n", "f": text})
        self.write("f", text + "z\n")
        self.assertIn(b"@@ one\n", self.assert_driver_like_git())
        self.git("config", "diff.own.xfuncname", "^[[:alpha:]]+ x")
        self.commit({"f": "élan x\n" + text})
        self.write("f", "élan x\n" + text + "z\n")
        self.assert_driver_like_git()
        self.git("config", "diff.own.xfuncname", "(")
        self.assert_refused(cause="diff.own")
        self.git("config", "diff.own.xfuncname", "^sec\n!^x")
        self.run_command(GIT, "diff", code=128)
        self.assert_refused(cause="Last expression must not be negated")

    def test_the_heading_of_a_csharp_signature_over_several_lines(self):
        text = "  Map<int, T> Size<T, U>(\n    int count,\n    T last)\n  {\n    Call<T, U>(\n"
        self.commit({".gitattributes": "f diff=csharp\n", "f": text})
        self.write("f", text + "    1);\n")
        self.assertIn(b"@@ Map<int, T> Size<T, U>(\n", self.seqdiff("-U0"))
