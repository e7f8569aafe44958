"""git's flags and settings, against git's own output."""

from harness import Case, needs_git, numbered, with_marks, without_color

PROGRAM_TEXT = """\
/* first */
int first(void)
{
\tint a = 1;
\tint b = 2;
\tint c = 3;
\tint d = 4;
\treturn a;
}

int second(void)
{
\tone();
\ttwo();
\tthree();
\tfour();
\tfive();
\tsix();
\tseven();
}
"""
ALGORITHMS = "myers minimal patience histogram trace table greedy heckel".split()


class Flags(Case):
    def setUp(self):
        super().setUp()
        self.commit(
            {
                "code.c": PROGRAM_TEXT,
                "spaces": "a b\nc d\ne\nf\ng\n",
                "only-space": "a b\n",
                "blank": numbered(12),
                "gone": "gone\n",
                "some/rather/long/folder/name/that/needs/shortening/in/a/graph/old": numbered(99),
                "image": b"\0one",
            }
        )
        self.commit(
            {
                "code.c": PROGRAM_TEXT.replace("b = 2", "b = 5").replace("six", "ten"),
                "spaces": "a  b\ncd\ne \nf\r\nG\n",
                "only-space": "a\tb\n",
                "blank": "\n" + numbered(12) + "end\n\n",
                "gone": None,
                "new": " \tnew\n<<<<<<< ours\n" + numbered(150, "new"),
                "some/rather/long/folder/name/that/needs/shortening/in/a/graph/old": None,
                "some/rather/long/folder/name/that/needs/shortening/in/a/graph/new": numbered(98),
                "image": b"\0two!",
            }
        )

    def test_flags(self):
        for words in (
            "-U0|-U1|--unified=9|-U1 --inter-hunk-context=9|-W|-w|-b|--ignore-space-at-eol|"
            "--ignore-cr-at-eol|--ignore-blank-lines|-R|-a|-wR|--binary|--full-index|--abbrev=12|"
            "--abbrev|--no-prefix|--src-prefix=x/ --dst-prefix y/|-R --src-prefix=x/|--no-renames|"
            "--diff-filter=AD|--diff-filter=m|--diff-filter=R*|--stat|--stat=50|--stat=70,20|"
            "--stat=80,0,2|--numstat|--shortstat|--stat -p|--numstat --stat -w|--stat -U1|"
            "--name-only|--name-status|-z --name-status|-z --numstat -p|-p --name-only|--check|"
            "-w --check|-U|--check --exit-code|--exit-code|--patience|--histogram|--minimal|"
            "--no-ext-diff|"
            "--no-indent-heuristic|--stat --ignore-blank-lines|--color --stat|--no-color"
        ).split("|"):
            with self.subTest(words=words):
                self.assert_like_git(*words.split(), "HEAD~", "HEAD")

    def test_order_of_files(self):
        self.write("../order", "# comment\n\nsome/rather\n*e\nsp*\n")
        self.assert_like_git("-O../order", "--stat", "-p", "HEAD~")
        self.git("config", "diff.orderFile", "../order")
        self.assert_like_git("--name-only", "HEAD~", cwd="some")
        self.assert_refused("-Onope", "HEAD~", cause="nope")

    def test_exit_codes(self):
        for words in (
            "--quiet HEAD~|--quiet HEAD|-s HEAD~|-w --exit-code HEAD~ only-space|"
            "-w --quiet HEAD~ only-space|-w --quiet HEAD~|--check HEAD~ code.c|"
            "--quiet --diff-filter=T HEAD~|--name-only --name-status"
        ).split("|"):
            with self.subTest(words=words):
                self.assert_like_git(*words.split(), empty=True)

    def test_settings(self):
        for setting in (
            "diff.context=1 diff.interHunkContext=20 diff.noPrefix=true diff.renames=false "
            "diff.suppressBlankEmpty=true diff.algorithm=histogram core.abbrev=11 "
            "diff.mnemonicPrefix=true"
        ).split():
            with self.subTest(setting=setting):
                expected = self.git("-c", setting, "diff", "HEAD~")
                self.assert_same_bytes(self.git("-c", setting, "seqdiff", "HEAD~"), expected)
        for setting, flag in [
            ("diff.statGraphWidth=9", "--stat"),
            ("core.whitespace=-trailing-space,tab-in-indent", "--check"),
            ("core.whitespace=cr-at-eol,-space", "--check"),
        ]:
            expected = self.git("-c", setting, "diff", flag, "HEAD~", code=None)
            ours = self.git("-c", setting, "seqdiff", flag, "HEAD~", code=None)
            self.assert_same_bytes(ours, expected)
        self.git("config", "core.bigFileThreshold", "1k")
        self.assert_like_git("--no-renames", "HEAD~", "HEAD")
        self.git("config", "--unset", "core.bigFileThreshold")
        self.assert_like_git("--stat", "HEAD~", env={"COLUMNS": 60})
        self.assert_like_git("-U5", "HEAD~", env={"GIT_DIFF_OPTS": "-u1"})

    @needs_git(2, 45)
    def test_configured_prefixes(self):
        self.git("config", "diff.srcPrefix", "before/")
        self.assert_driver_like_git("HEAD~")
        self.assert_like_git("--default-prefix", "HEAD~")

    def test_driver_takes_its_own_options_and_settings(self):
        expected = self.git("diff", "-U1", "-w", "HEAD~")
        self.assert_same_bytes(
            self.as_driver("HEAD~", command="seqdiff-git --unified=1 --diff-algorithm myers -w --"),
            expected,
        )
        self.git("config", "diff.context", "1")
        self.git("config", "seqdiff.ignoreSpace", "all")
        self.assert_same_bytes(self.as_driver("HEAD~"), expected)

    def test_without_git_unknown_flags_are_refused_by_name(self):
        how = {"code": 129, "env": self.without_git()}
        for flag in ("--dirstat", "--raw", "-B", "--word-diff-regex", "--sta"):
            self.assert_refused(flag, cause=flag, **how)
        self.assert_refused("-C", "-C", cause="--find-copies-harder", **how)
        self.assert_refused("--word-diff=porcelain", cause="porcelain", **how)
        self.assert_refused("-Ux", cause="'x'", code=129)
        self.assert_refused("--diff-algorithm", cause="needs a value", **how)

    def test_every_algorithm_gives_a_patch(self):
        for algorithm in ALGORITHMS:
            patch = self.seqdiff(f"--diff-algorithm={algorithm}", "--binary", "HEAD", "HEAD~")
            self.git("apply", "--index", stdin=patch)
            self.assertEqual(self.git("diff", "HEAD~"), b"")
            self.git("reset", "-q", "--hard")

    def test_an_algorithm_refuses_what_it_cannot_hold(self):
        lines = numbered(60000).splitlines(keepends=True)
        self.commit({"big": "".join(lines)})
        self.write("big", "".join(reversed(lines)))
        self.assert_refused("--diff-algorithm=table", cause="'myers' and 'minimal' can")
        self.git("config", "diff.algorithm", "patience")
        self.git("config", "seqdiff.algorithm", "trace")
        self.assert_refused(cause="big: the algorithm cannot hold")

    def test_ignore_indent(self):
        self.commit({"value": "a: 1,\nb: 2 ,\n"})
        self.write("value", "wrap {\n  a: 1,\n  b: 2,\n}\n")
        self.assertTrue(
            self.seqdiff("--ignore-indent").endswith(b"+wrap {\n   a: 1,\n-b: 2 ,\n+  b: 2,\n+}\n")
        )

    def test_moves_change_only_colours(self):
        block = "def moved(argument):\n    first_step(argument)\n    second_step(argument)\n"
        self.commit({"from": block + numbered(5), "to": numbered(5, "row")})
        edited = block.replace("second", "final").replace("\n ", "\n   ")
        self.commit({"from": numbered(5), "to": numbered(5, "row") + edited})
        moved = self.seqdiff("--color", "--color-moved", "HEAD~")
        self.assertIn(b"\x1b[1;35m-def moved", moved)
        self.assertIn(b"\x1b[1;36m+def moved", moved)
        self.assertIn("«final»_step", with_marks(moved))
        self.assertEqual(without_color(moved), self.seqdiff("--color-moved", "HEAD~"))
        self.git("config", "diff.colorMoved", "true")
        self.assertEqual(self.seqdiff("--color", "HEAD~"), moved)
        self.assertNotIn(b"1;35m", self.seqdiff("--color", "--no-color-moved", "HEAD~"))


class Configuration(Case):
    def setUp(self):
        super().setUp()
        self.commit({"f": numbered(20)})
        self.write("f", numbered(20).replace("line 9", "nine"))
        self.write("../home/narrow", "[diff]\n\tcontext = 1\n")

    def configure(self, text):
        with (self.root / "home/.gitconfig").open("a") as file:
            file.write(text)

    def assert_narrow(self, **how):
        self.assertIn(b"@@ -9,3 ", self.assert_driver_like_git(**how))

    def test_syntax(self):
        self.configure('[DIFF] ; note\r\n  Context = "" \\\n"1" # note\n[a "b\\"c"]\nflag\n')
        self.assert_narrow()

    def test_includes(self):
        self.git("remote", "add", "origin", "file:///some/where")
        original = self.read("../home/.gitconfig")
        conditions = [
            "gitdir:repo/",
            "gitdir/i:REPO/.git",
            "onbranch:ma*",
            "hasconfig:remote.*.url:**/where",
        ]
        for section in ["include"] + [f'includeIf "{condition}"' for condition in conditions]:
            self.write("../home/.gitconfig", original)
            self.configure(f"[{section}]\npath = narrow\n")
            self.assert_narrow()
        self.write("../home/.gitconfig", original)
        self.configure('[includeIf "onbranch:other"]\npath = ~/narrow\n')
        self.assertIn(b"@@ -7,7 ", self.assert_like_git())

    def test_environment(self):
        narrow = self.root / "home/narrow"
        self.assert_narrow(env={"GIT_CONFIG_GLOBAL": narrow})
        self.assert_narrow(env={"GIT_CONFIG_SYSTEM": narrow, "GIT_CONFIG_NOSYSTEM": None})
        pair = {"GIT_CONFIG_KEY_0": "Diff.Context", "GIT_CONFIG_VALUE_0": 1}
        self.assert_narrow(env={"GIT_CONFIG_COUNT": 1, **pair})
        self.write("../home/.config/git/config", narrow.read_bytes())
        self.assert_narrow()

    def test_worktree_config(self):
        self.git("config", "extensions.worktreeConfig", "true")
        self.git("config", "--worktree", "diff.context", "1")
        self.assert_narrow()

    def test_bad_settings_are_named(self):
        for key in ("diff.context", "diff.algorithm", "core.abbrev", "color.ui", "color.diff.old"):
            self.git("config", key, "nonsense")
            self.assert_refused("--color", cause=key)
            self.write(
                ".git/config",
                self.read(".git/config").replace(
                    b"\n\t" + key.split(".")[-1].encode() + b" = nonsense", b""
                ),
            )
        self.configure("[include]\npath = .gitconfig\n")
        self.assert_refused(cause="include each other")
        self.configure("[broken\n")
        self.assert_refused(cause="bad config line 14")
