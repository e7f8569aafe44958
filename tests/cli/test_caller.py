"""With our external driver set, each of git's options means what it means without."""

import os

from harness import GIT, GIT_VERSION, Case, needs_git, numbered, with_marks, without_color

DRIVER = {"GIT_EXTERNAL_DIFF": "seqdiff-git"}


class Changed(Case):
    def setUp(self):
        super().setUp()
        self.commit(
            {
                "sub/text": numbered(30),
                "sub/before": numbered(40, "kept"),
                "spaces": "a b\nc\n",
                "gone": "gone\n",
                "image": b"\0one",
                "rewritten": numbered(90, "first"),
                "upper": "word\n",
                ".gitattributes": "/upper diff=upper\n",
            }
        )
        self.commit(
            {
                "sub/text": numbered(30).replace("line 9 ", "row 9 ").replace("20", "twenty"),
                "sub/before": None,
                "sub/after": numbered(41, "kept"),
                "spaces": "a  b\nc\n\n",
                "gone": None,
                "new": "new\n",
                "image": b"\0two!",
                "rewritten": "".join(f"{number}: other\n" for number in range(200)),
                "upper": "another\n",
            }
        )
        self.write("sub/text", self.read("sub/text") + b"staged\n")
        self.git("add", "-u")
        self.write("sub/text", self.read("sub/text") + b"unstaged\n")
        self.git("config", "diff.upper.textconv", "tr a-z A-Z <")

    def assert_unchanged(self, line, command="seqdiff-git", **how):
        words = line.split()
        expected = self.run_command(GIT, *words, code=None, **how)
        self.assertNotEqual(expected.stdout, b"", expected.stderr)
        env = {"GIT_EXTERNAL_DIFF": command}
        ours = self.git(*words, env=env, code=expected.returncode, **how)
        self.assert_same_bytes(ours, expected.stdout, line)


class Caller(Changed):
    def test_options_that_we_have(self):
        for options in (
            "-w|-b|--ignore-blank-lines|-U0|--unified=1|-wU1|-W|--inter-hunk-context 9|--patience|"
            "--no-prefix|--src-prefix x/ --dst-prefix=y/|-R|-R --src-prefix=x/|-a|-a --no-text|"
            "--binary|--full-index|--abbrev=12|--no-textconv|--stat -p|--patch-with-raw|"
            "-S -w --pickaxe-all -Srow|--relative=sub|--relative=sub/ -R|--exit-code"
        ).split("|"):
            with self.subTest(options=options):
                self.assert_unchanged(f"diff {options} HEAD~")

    def test_options_that_git_applies_for_us(self):
        for options in (
            "-Irow|-I ^.*9 -U1|-wIrow|--anchored=line|--anchored=line --histogram|"
            "--word-diff=porcelain|-B|-D|"
            "--word-diff --word-diff-regex=.|--line-prefix=>|--output-indicator-new=> --no-prefix|"
            "-D -R|-D --binary|-D --relative=sub|-D --stat -p|-D -C -C|-D --no-textconv"
        ).split("|"):
            for revisions in ("HEAD~", "HEAD~ HEAD"):
                with self.subTest(options=options, revisions=revisions):
                    self.assert_unchanged(f"diff {options} {revisions}")
        self.assert_unchanged("diff -D HEAD~:sub/text HEAD:new")
        self.assert_unchanged("diff --line-prefix=> --no-index text after", cwd="sub")
        self.assertEqual(list((self.root / "tmp").iterdir()), [])

    def test_gits_patch_is_highlighted_and_leaves_the_repository_alone(self):
        before = sorted((self.repo / ".git").rglob("*")), self.read(".git/index")
        shown = self.git("diff", "-D", "--color", "HEAD~", "HEAD", env=DRIVER)
        self.assertIn("+«row» 9", with_marks(shown))
        self.assertEqual((sorted((self.repo / ".git").rglob("*")), self.read(".git/index")), before)

    def test_ways_to_call(self):
        self.git("config", "alias.tight", "diff -U0")
        self.git("config", "alias.outer", "!git diff -U0")
        self.write("-U1", "x\n")
        self.git("add", "--", "-U1")
        self.write("../bin/wrapper", '#!/bin/sh\nseqdiff-git "$@"\ntrue\n', 0o755)
        for line in (
            "tight HEAD~|outer HEAD~|-C sub -c a.b=-w diff -U0|diff HEAD~ -- sub -U1|"
            "show --ext-diff -U0 --format=%s|log -p --ext-diff --grep -U1 --invert-grep|"
            "diff --no-index --unif=1 sub/text new|diff-tree -p --ext-diff -U1 HEAD"
        ).split("|"):
            for command in ("seqdiff-git", "seqdiff-git --no-pager", "wrapper"):
                with self.subTest(line=line, command=command):
                    self.assert_unchanged(line, command)

    def test_colour_and_word_diff(self):
        colored = self.git("diff", "--color=always", "HEAD~", env=DRIVER)
        self.assertIn("+«row» 9", with_marks(colored))
        for option in ("--word-diff", "--color-words"):
            self.assertEqual(
                self.git("diff", option, "HEAD~", env=DRIVER), self.seqdiff(option, "HEAD~")
            )
        plain = self.git("-c", "color.ui=always", "diff", "--no-color", "HEAD~", env=DRIVER)
        self.assertEqual(plain, self.git("diff", "HEAD~"))

    def test_the_caller_outranks_settings_and_the_drivers_flags(self):
        self.git("config", "seqdiff.ignoreSpace", "all")
        self.assert_unchanged("diff -U5 --ignore-cr-at-eol HEAD~", "seqdiff-git -U1")
        self.assertEqual(
            self.as_driver("--word-diff", "HEAD~", command="seqdiff-git --side-by-side"),
            self.seqdiff("--word-diff", "HEAD~"),
        )

    def test_mnemonic_prefixes(self):
        self.git("config", "diff.mnemonicPrefix", "true")
        for line in (
            "diff|diff sub|diff -R|diff --cached|diff HEAD sub|diff HEAD~ HEAD|diff HEAD~..HEAD|"
            "diff HEAD^!|diff HEAD^-|"
            "diff HEAD:sub/text sub/text|diff --no-index new spaces|show --ext-diff"
        ).split("|"):
            with self.subTest(line=line):
                self.assert_unchanged(line)

    def test_output(self):
        for line in (
            "diff HEAD~|diff --stat -p HEAD~|diff -D HEAD~|show --ext-diff|"
            "show --ext-diff HEAD^!|log -n 1 -p --ext-diff|log -1 -p --ext-diff"
        ).split("|"):
            with self.subTest(line=line):
                self.git(*line.split(), "--output=../../expected", cwd="sub")
                printed = self.git(*line.split(), "--output=../../ours", cwd="sub", env=DRIVER)
                self.assertEqual((printed, self.read("../ours")), (b"", self.read("../expected")))

    def test_output_on_a_terminal_is_a_patch(self):
        command = (GIT, "diff", "--output=../ours", "HEAD~")
        self.terminal(*command, env={**DRIVER, "GIT_PAGER": "cat -"}).finish()
        self.assertEqual(self.read("../ours"), self.git("diff", "HEAD~"))

    def test_output_of_several_commits_is_whole_or_refused(self):
        for line in ("log -p", "show -2", "show -n 2", "show HEAD HEAD~", "show HEAD ^HEAD~^@"):
            words = (*line.split(), "--ext-diff", "--output=../ours")
            result = self.run_command(GIT, *words, env=DRIVER, code=None)
            if result.returncode == 0:
                self.assertEqual(self.read("../ours"), self.git(*line.split()))
            else:
                self.assertIn(b"redirect it with >", result.stderr)

    def test_output_from_outside_the_work_tree(self):
        self.write("patch", "unrelated\n")
        words = ("--git-dir=repo/.git", "--work-tree=repo", "diff", "--output=patch")
        self.git(*words, cwd="..", env=DRIVER)
        self.assertEqual(self.read("../patch"), self.git("diff"))
        self.assertEqual(self.read("patch"), b"unrelated\n")

    def test_git_converts_line_ends_as_it_would_have(self):
        self.commit({"dos": "a\r\nb\r\nc\r\n", "unix": "a\nb\nc\n"})
        self.git("config", "core.autocrlf", "true")
        for name in ("dos", "unix"):
            self.write(name, "a\r\nB\r\nc\r\n")
        for line in ("diff -D", "diff -D -R", "diff -D HEAD~"):
            self.assert_unchanged(line)

    def test_a_real_change_never_passes_for_none(self):
        self.git("config", "diff.trustExitCode", "true")
        self.git("config", "diff.external", "seqdiff-git")
        for options in ("-w --exit-code", "-b --quiet", "-Iother --quiet"):
            result = self.run_command(GIT, "diff", *options.split(), code=None)
            self.assertEqual(result.returncode, 1 if GIT_VERSION >= (2, 46) else 128)
            self.assertEqual(result.stdout == b"", "--quiet" in options)
        self.git("reset", "-q", "--hard")
        self.write("new", "new \n")
        self.write("../other", "new\n")
        self.git("config", "seqdiff.ignoreSpace", "all")
        for options in ("--quiet", "--exit-code", "--no-index new ../other"):
            self.git("diff", *options.split(), code=1)

    def test_piped_input_is_refused(self):
        os.mkfifo(self.root / "pipe")
        scripts = ["echo x | git diff --no-index - new", "git diff --no-index new <(echo x)"]
        # An older git refuses a named pipe itself.
        if GIT_VERSION >= (2, 42):
            scripts.append("echo x >../pipe & git diff ../pipe new")
        for script in scripts:
            with self.subTest(script=script):
                result = self.run_command("bash", "-c", script, env=DRIVER, code=128)
                self.assertIn(b"run 'seqdiff-git --no-index' instead", result.stderr)

    @needs_git(2, 46)
    def test_exit_codes(self):
        self.git("config", "diff.external", "seqdiff-git")
        self.git("config", "diff.trustExitCode", "true")
        self.git("reset", "-q", "--hard")
        self.write("new", "new \n")
        for options, code in [("", 1), ("-w", 0), ("-Inew", 0), ("-Iother", 1)]:
            for question in ("--quiet", "--exit-code"):
                self.git("diff", question, *options.split(), code=code)

    def test_files_outside_the_work_tree_are_not_taken_from_it(self):
        self.write("../elsewhere/new", "1\n")
        self.write("../elsewhere/spaces", "2\n")
        env = {"GIT_DIR": self.repo / ".git", "GIT_WORK_TREE": self.repo, **DRIVER}
        shown = self.git("diff", "--no-index", "new", "spaces", cwd="../elsewhere", env=env, code=1)
        self.assertTrue(shown.endswith(b"-1\n+2\n"), shown)

    def test_submodule_logs(self):
        self.git("init", "-q", "inner")
        self.commit({"f": "1\n"}, cwd="inner")
        self.commit()
        self.commit({"f": "2\n"}, message="second", cwd="inner")
        self.write("inner/f", "3\n")
        for line in ("diff --submodule", "diff --submodule=diff", "-c diff.submodule=log diff"):
            self.assert_unchanged(line)
        self.git("config", "diff.submodule", "log")
        self.assertIn(b"> second", self.assert_like_git())


class HandedOver(Changed):
    """The direct command and `show` leave to git what they lack."""

    def test_diff(self):
        for options in (
            "--raw|--summary|--submodule|-Srow|-G twenty|-I row|--word-diff=porcelain|-B|-C -C|"
            "--dirstat=files|--compact-summary|--raw -z|--raw --exit-code|-wSrow|--color-words=."
        ).split("|"):
            with self.subTest(options=options):
                self.assert_like_git(*options.split(), "HEAD~")
        self.assert_like_git("--raw", "HEAD~", "--", "text", cwd="sub")
        self.assert_like_git("HEAD~", "--", ":(attr:diff=upper)")
        self.assert_like_git("--no-index", "-D", "-", "new", stdin=b"old\n")
        self.commit()
        self.assert_like_git("HEAD", "HEAD~", "HEAD~2")

    def test_errors_are_gits(self):
        for words in (
            ["--no-such-option"],
            ["--raw", "no-such-commit"],
            ["-Sa", "-Gb"],
            ["--merge-base", "HEAD^{tree}"],
        ):
            expected = self.run_command(GIT, "diff", *words, code=None)
            ours = self.run_command("seqdiff-git", *words, code=expected.returncode)
            self.assertEqual(ours.stderr, expected.stderr)
            self.assertGreater(ours.returncode, 1)

    def test_it_is_highlighted_with_our_options(self):
        self.git("config", "diff.external", "false")
        shown = self.seqdiff("--color", "--highlight", "word", "--no-pager", "-Srow", "HEAD~")
        self.assertIn("+«row» 9", with_marks(shown))
        self.assertEqual(without_color(shown), self.git("diff", "--no-ext-diff", "-Srow", "HEAD~"))

    def test_what_git_lacks_is_refused_beside_it(self):
        self.assert_refused("--raw", "--format=json", cause="--format=json", code=129)
        self.assert_refused("--raw", "--ignore-indent", cause="--ignore-indent", code=129)

    def test_a_setting_hands_over_nothing_that_git_lacks(self):
        expected = self.seqdiff("show", "--diff-algorithm=trace")
        self.git("config", "format.pretty", "fuller")
        self.assertEqual(self.seqdiff("show", "--diff-algorithm=trace"), expected)

    def test_output(self):
        for options in (["--stat"], ["--raw"]):
            self.assertEqual(self.seqdiff(*options, "--output", "../../out", cwd="sub"), b"")
            self.assertEqual(self.read("../out"), self.git("diff", *options))

    def test_show(self):
        self.git("tag", "-a", "-m", "A release", "v1")
        for words in (
            "--oneline|--format=%s|--pretty=fuller|--decorate|v1|HEAD:image|HEAD:sub|--raw -2"
        ).split("|"):
            with self.subTest(words=words):
                self.assert_like_git(*words.split(), command="show")
        for key, value in [("log.date", "iso"), ("format.pretty", "oneline")]:
            self.git("config", key, value)
            self.assert_like_git(command="show")

    def test_show_has_notes_the_mailmap_and_decorations(self):
        self.git("notes", "add", "-m", "A note\n\n\tof three lines", "HEAD~")
        self.write(".mailmap", "Proper Name <proper@example.invalid> <test@example.invalid>\n")
        for words in (["-2"], ["-2", "--stat", "-p"], ["-s", "HEAD~"]):
            self.assertIn(b"Notes:", self.assert_like_git(*words, command="show"))
        shown = without_color(self.terminal("seqdiff-git", "show").finish())
        self.assertRegex(shown, rb"^commit \w+ \(HEAD -> main\)\nAuthor: Proper Name")

    def test_show_with_paths_lists_what_git_lists(self):
        self.git("checkout", "-qfb", "side", "HEAD~")
        self.commit({"spaces": "a change that the merge drops\n"})
        self.git("checkout", "-q", "main")
        self.git("merge", "-q", "-sours", "side")
        self.assert_like_git("-n", "9", "--", "../spaces", command="show", cwd="sub")

    def test_a_configured_word_pattern_gives_gits_words(self):
        self.git("config", "diff.wordRegex", "[a-z]")
        self.assert_like_git("--word-diff", "HEAD~")
        self.assert_unchanged("diff --word-diff HEAD~")

    def test_a_blob_id_has_the_mode_of_the_file(self):
        self.write("new", "other\n", 0o755)
        blob = self.git("rev-parse", "HEAD:new").decode().strip()
        self.assertNotIn(b"old mode", self.seqdiff(blob, "new"))
        self.assertIn(b"old mode", self.assert_like_git("HEAD:new", "new"))
