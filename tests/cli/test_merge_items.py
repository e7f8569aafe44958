"""Merges that depend on the language of a file: those that must stop, and those to settle.

Each case is tried both ways round, and git must leave it in conflict."""

from harness import GIT, PROGRAM, Case

# For each language: a file name, and a function whose last lines are those of any other.
FUNCTIONS = {
    "a.py": "def {0}(x):\n    log({0!r})\n    step({0})\n    return x\n",
    "a.c": "static int {0}(int x)\n{{\n    step({0});\n    return x;\n}}\n",
    "a.cpp": "int File::{0}(int x) {{\n    step({0});\n    return x;\n}}\n",
    "a.js": "function {0}(x) {{\n  step({0});\n  return x;\n}}\n",
    "a.ts": "export function {0}(x: number): number {{\n  step({0})\n  return x\n}}\n",
    "a.go": "func (f *File) {0}(x int) int {{\n\tstep({0})\n\treturn x\n}}\n",
    "a.rs": "#[test]\npub fn {0}(x: u8) -> u8 {{\n    step({0});\n    x\n}}\n",
    "a.rb": "def {0}(x)\n  step(:{0})\n  x\nend\n",
    "a.kt": "fun {0}(x: Int): Int {{\n    step({0})\n    return x\n}}\n",
    "a.scala": "def {0}(x: Int): Int = {{\n  step({0})\n  x\n}}\n",
    "a.swift": "func {0}(x: Int) -> Int {{\n    step({0})\n    return x\n}}\n",
    "a.zig": "fn {0}(x: u8) u8 {{\n    step({0});\n    return x;\n}}\n",
    "a.dart": "int {0}(int x) {{\n  step({0});\n  return x;\n}}\n",
    "a.lua": "local function {0}(x)\n  step({0})\n  return x\nend\n",
    "a.pl": "sub {0} {{\n    step({0});\n    return 1;\n}}\n",
    "a.sh": "{0}() {{\n\tstep {0}\n\treturn 0\n}}\n",
    "a.ex": "def {0}(x) do\n  step(:{0})\n  x\nend\n",
    "a.el": "(defun {0} (x)\n  (step '{0})\n  x)\n",
    "a.r": "{0} <- function(x) {{\n  step({0})\n  x\n}}\n",
    "a.hs": "{0} :: Int -> Int\n{0} x =\n  step {0}\n    x\n",
    "arrow.js": "const {0} = async (x) => {{\n  step({0});\n  return x;\n}};\n",
    "a.m": "- (int){0} {{\n  step({0});\n  return 1;\n}}\n",
    "test.cpp": "TEST(File, {0}) {{\n  step({0});\n  done();\n}}\n",
    "a.test.js": "test('{0}', function () {{\n  step({0});\n  done();\n}});\n",
}
# A class around its members, a method and a field.
CLASSES = {
    "A.java": ("class A {{\n{}}}\n", "  int {0}() {{\n    return 1;\n  }}\n", "  int {0} = 1;\n"),
    "A.cs": ("class A\n{{\n{}}}\n", "  int {0}()\n  {{\n    return 1;\n  }}\n", "  int {0};\n"),
    "a.php": (
        "<?php\n\nclass A\n{{\n{}}}\n",
        "  public function {0}()\n  {{\n    return 1;\n  }}\n",
        "  private ${0};\n",
    ),
    "a.py": ("class A:\n{}", "  def {0}(self):\n    return 1\n", "  {0} = 1\n"),
    "a.ts": ("class A {{\n{}}}\n", "  {0}() {{\n    return 1;\n  }}\n", "  {0}: number;\n"),
    "b.ts": ("interface A {{\n{}}}\n", "  {0}(): void;\n", "  {0}?: number;\n"),
    "B.cs": ("class A\n{{\n{}}}\n", "  int {0}() => 1;\n", "  int {0} {{ get; set; }}\n"),
    "a.kt": ("class A {{\n{}}}\n", "  fun {0}() {{\n    go()\n  }}\n", "  val {0} = 1\n"),
}
# A file around its list, and an entry of the list.
LISTS = {
    "a.py": ("{}\nrun()\n", "import {}\n"),
    "A.java": ("package p;\n\n{}\nclass A {{}}\n", "import org.{};\n"),
    "a.js": ("{}\nrun();\n", "import {0} from './{0}';\n"),
    "b.js": ("{}\nrun();\n", "const {0} = require('{0}');\n"),
    "a.go": ("package p\n\nimport (\n{})\n", '\t"org/{}"\n'),
    "a.rs": ("{}\nfn main() {{}}\n", "use crate::{};\n"),
    "a.c": ("{}\nint n;\n", "#include <{}.h>\n"),
    "a.cs": ("{}\nclass A {{}}\n", "using Org.{};\n"),
    "a.php": ("<?php\n\n{}\nrun();\n", "use Org\\{};\n"),
    "a.rb": ("{}\nrun\n", "require '{}'\n"),
    "a.kt": ("{}\nclass A\n", "import org.{}\n"),
    "a.hs": ("{}\nmain = run\n", "import Org.{}\n"),
    "a.yaml": ("top:\n{}end: 1\n", "  {}: 1\n"),
    "a.toml": ("[top]\n{}\n[end]\n", "{} = 1\n"),
    "a.ini": ("[top]\n{}\n[end]\n", "{} = some text\n"),
    "a.properties": ("{}", "org.{}=1\n"),
    "c.py": ("table = {{\n{}}}\n", "    '{}': 1,\n"),
    "c.js": ("const table = {{\n{}}};\n", "  {}: 1,\n"),
    "c.php": ("<?php\n$table = [\n{}];\n", "  '{}' => 1,\n"),
    "c.rs": ("struct A {{\n{}}}\n", "    {}: u8,\n"),
    "a.xml": ("<a\n{}/>\n", '  {}="1"\n'),
    "pom.xml": ("<all>\n{}</all>\n", "<dependency><artifactId>{}</artifactId></dependency>\n"),
    "pyproject.toml": ("dependencies = [\n{}]\n", '  "{}>=1",\n'),
    "go.mod": ("module m\n\nrequire (\n{})\n", "\torg.example/{} v1.0.0\n"),
    "Gemfile": ("{}", "gem '{}', '~> 1.0'\n"),
    "requirements.txt": ("{}", "{}==1.0\n"),
    ".gitignore": ("# Built\n{}", "/{}\n"),
    "AUTHORS": ("{}", "{} Smith\n"),
    "CHANGELOG.md": ("## 1.1\n\n{}\n## 1.0\n\n- First\n", "- Mend {}\n"),
    "CHANGES.rst": ("1.1\n---\n\n{}\n1.0\n---\n\n* First\n", "* Mend {},\n  at last\n"),
}
# Lists whose order has a meaning.
SEQUENCES = {
    "statements.py": ("def f():\n{}", "    {}()\n"),
    "statements.c": ("void f(void)\n{{\n{}}}\n", "    {}();\n"),
    "locals.go": ("func f() {{\n{}}}\n", "\t{} := 1\n"),
    "arguments.py": ("f(\n{})\n", "    {}=1,\n"),
    "array.js": ("x = [\n{}];\n", "  '{}',\n"),
    "array.yaml": ("steps:\n{}", "- {}\n"),
    "array.toml": ("x = [\n{}]\n", '  "{}",\n'),
    "tables.toml": ("{}", '[[bin]]\nname = "{}"\n'),
    "enum.c": ("enum e {{\n{}}};\n", "    {} = 1,\n"),
    "enum.rs": ("enum E {{\n{}}}\n", "    {},\n"),
    "enum.ts": ("enum E {{\n{}}}\n", "    {} = 1,\n"),
    "Enum.java": ("enum E {{\n{}}}\n", "    {}(1),\n"),
    "enum.py": ("class E(Enum):\n{}", "    {} = auto()\n"),
    "enum.go": ("const (\n\tfirst = iota\n{})\n", "\t{}\n"),
    "struct.c": ("struct s {{\n{}}};\n", "    int {};\n"),
    "struct.cpp": ("struct s {{\n{}}};\n", "    int {};\n"),
    "struct.rs": ("#[repr(C)]\nstruct S {{\n{}}}\n", "    {}: u8,\n"),
    "dataclass.py": ("@dataclass\nclass S:\n{}", "    {}: int\n"),
    "arms.rs": ("fn f() {{\n    match x {{\n{}    }}\n}}\n", '        "{}" => 1,\n'),
    "package.json": ('{{"exports": {{\n{}"default": 1}}}}\n', '"{}": 1,\n'),
    "rules.css": ("a {{\n{}}}\n", "  {}: 0;\n"),
    "steps.md": ("# Steps\n\n{}", "- {}\n"),
    "rows.csv": ("name,qty\n{}", "{},1\n"),
    ".gitignore": ("*\n{}", "!{}\n"),
}

# A file name, the text around some constants, and a constant with its name and number.
CONSTANTS = (
    ("a.h", "{}", "#define E_{} {}\n"),
    ("A.java", "class K {{\n{}}}\n", "  static final int {} = {};\n"),
    ("a.rs", "{}", "const {}: u8 = 1 << {};\n"),
    ("a.go", "package p\n\n{}", "const {} = {}\n"),
)


def filled(frame, entry, *lists, between=""):
    """A text for each list of names."""
    return [frame.format(between.join(map(entry.format, names.split()))) for names in lists]


class ItemCase(Case):
    def merge(self, name, base, ours, theirs):
        for version, text in (("base", base), ("ours", ours), ("theirs", theirs)):
            self.write(f"{version}/{name}", text)
        files = [f"{version}/{name}" for version in ("ours", "base", "theirs")]
        by_git = self.run_command(GIT, "merge-file", "-p", *files, code=None)
        self.assertGreater(by_git.returncode, 0, f"{name}: git merges this")
        done = self.run_command(PROGRAM, "merge-file", "-p", *files, code=None)
        swapped = self.run_command(PROGRAM, "merge-file", "-p", *files[::-1], code=None)
        self.assertLess(done.returncode, 128)
        self.assertEqual(done.returncode == 0, swapped.returncode == 0, name)
        if done.returncode == 0:
            self.assert_same_bytes(swapped.stdout, done.stdout, name)
        return done

    def stops(self, name, base, ours, theirs):
        with self.subTest(name=name, theirs=theirs):
            done = self.merge(name, base, ours, theirs)
            self.assertIn(b"<<<<<<<", done.stdout)
            self.assertGreater(done.returncode, 0)

    def settles(self, name, base, ours, theirs, merged, how=""):
        with self.subTest(name=name, theirs=theirs):
            done = self.merge(name, base, ours, theirs)
            self.assertEqual(done.stdout.decode(), merged)
            self.assertEqual(done.returncode, 0)
            self.assertIn(how, done.stderr.decode())


class MustStop(ItemCase):
    def test_a_lead_in_on_an_item_that_is_removed(self):
        for name, frame, item, lead_in in (
            ("a.py", "{}", "def {}(): ...\n", "@public\n"),
            ("a.py", "{}", "def {0}():\n    {0}_it()\n\n", "@public\n"),
            ("a.rs", "struct A {{\n{}}}\n", "    {}: String,\n", "    #[serde(skip)]\n"),
            ("A.java", "class A {{\n{}}}\n", "  void {}() {{}}\n", "  @Public\n"),
            ("a.cs", "class A {{\n{}}}\n", "  void {}() {{}}\n", "  [Public]\n"),
            ("a.ts", "class A {{\n{}}}\n", "  {}() {{}}\n", "  @Public()\n"),
            ("a.go", "{}", "func {}() {{}}\n", "//go:noinline\n"),
            ("a.yaml", "{}", "{}: 1\n", "# Safe to change\n"),
            ("a.c", "void f(void)\n{{\n    start();\n{}}}\n", "    {}(x);\n", "    if (verbose)\n"),
            ("a.c", "start();\n{}", "{}(x);\n", "if (verbose)\n"),
            ("a.js", "start()\n{}", "{}(x)\n", "if (verbose)\n"),
            ("unknown.xyz", "{}", "def {}\n", "@public\n"),
        ):
            base, ours = filled(frame, item, "ping wipe", "wipe")
            ping = item.format("ping")
            self.stops(name, base, ours, base.replace(ping, lead_in + ping))

    def test_a_lead_in_on_an_item_that_is_replaced(self):
        base = "def ping():\n    return 1\n"
        self.stops("a.py", base, "def wipe():\n    return 1\n", "@public\n" + base)

    def test_a_child_of_an_item_that_is_removed(self):
        for name, prod, dev, debug in (
            ("a.ini", "[prod]\nhost = p\n", "\n[dev]\nhost = d\n", "debug = true\n"),
            ("a.toml", "[prod]\nhost = 1\n", "\n[dev]\nhost = 2\n", "debug = true\n"),
            ("b.toml", "[prod]\nhost = 1\n", "[dev]\nhost = 2\n", "[dev.log]\nlevel = 3\n"),
            ("a.yaml", "prod:\n  host: p\n", "dev:\n  host: d\n", "  debug: true\n"),
            ("a.md", "# Prod\nSafe.\n", "\n# Dev\nFast.\n", "Turn debugging on.\n"),
            ("a.py", "if prod:\n  p()\n", "if dev:\n  d()\n", "  debug()\n"),
            ("Makefile", "prod:\n\tp\n", "dev:\n\td\n", "\tdebug\n"),
        ):
            self.stops(name, prod + dev, prod, prod + dev + debug)

    def test_an_addition_to_a_list_that_is_replaced(self):
        nine = "".join(f"package{number}==1.0\n" for number in range(9))
        for name in ("packages.txt", "requirements.txt", "unknown.xyz"):
            self.stops(name, nine, "-e .\n", nine + "tenth==1.0\n")
        self.stops(".gitignore", *filled("{}", "/{}\n", "a b", "x y z", "a b c"))

    def test_a_new_use_of_a_renamed_name(self):
        other = "\n\ndef g():\n    n = 1\n    return n\n"
        for head, indent in (("def f():\n", "    "), ("", "")):
            base = f"{head}{indent}n = 0\n{indent}use(n)\n"
            ours = f"{head}{indent}count = 0\n{indent}use(count)\n"
            self.stops("a.py", base + other, ours + other, f"{base}{indent}log(n)\n{other}")
        for name, frame in (
            ("a.c", "void f(void)\n{{\n int {0} = 0;\n use({0});\n{1}}}\nvoid g(int n) {{}}\n"),
            ("a.js", "function f() {{\n let {0} = 0;\n use({0});\n{1}}}\nfunction g(n) {{}}\n"),
            ("a.go", "func f() {{\n {0} := 0\n use({0})\n{1}}}\nfunc g(n int) {{}}\n"),
        ):
            versions = (("n", ""), ("count", ""), ("n", " log(n);\n"))
            self.stops(name, *(frame.format(*version) for version in versions))

    def test_a_new_use_of_a_removed_import_in_lines_that_git_merges(self):
        self.stops(
            "a.py",
            "import os\nimport sys\n\nos.sync()\n\nsys.exit()\n",
            "import sys\n\npass\n\nsys.exit()\n",
            "import io\nimport os\nimport sys\n\nos.sync()\n\nsys.exit(os.EX_OK, io)\n",
        )

    def test_a_key_twice(self):
        self.stops(
            "a.json",
            '{\n"a": 1,\n"b": 2,\n"z": 3\n}\n',
            '{\n"a": 1,\n"port": 80,\n"b": 2,\n"z": 3\n}\n',
            '{\n"a": 1,\n"b": 5,\n"port": 443,\n"z": 3\n}\n',
        )
        for name, line in (
            ("a.yaml", "{}: {}\n"),
            ("a.toml", "{} = {}\n"),
            ("a.ini", "{} = {}\n"),
            ("a.py", "def {}(): return {}\n"),
            ("a.c", "int {}(void) {{ return {}; }}\n"),
            ("requirements.txt", "{}=={}\n"),
        ):
            a, b, z = (line.format(key, 1) for key in "abz")
            ours = a + line.format("port", 80) + b + z
            self.stops(
                name, a + b + z, ours, a + line.format("b", 5) + line.format("port", 443) + z
            )
            self.stops(name, a + b + z, ours, a + line.format("port", 443) + b + z)
        self.stops("requirements.txt", "a\n", "a\nFlask_Login>=1\n", "a\nflask-login==2\n")
        self.stops(
            "A.java", "import a.A;\n", "import a.A;\nimport b.L;\n", "import a.A;\nimport c.L;\n"
        )
        self.stops("a.toml", "[a]\nn = 1\n", "[a]\nn = 1\nb = 2\n", "[a]\nn = 1\n[a.b]\nc = 3\n")

    def test_columns(self):
        base = "name,qty\nbolt,4\n"
        self.stops("a.csv", base, "name,qty,unit\nbolt,4,box\n", base + "washer,7\n")
        self.stops("a.csv", base, "qty,name\n4,bolt\n", base + "washer,7\n")
        self.stops(
            "a.tsv", "k\ta\tb\nbolt\t\t9\n", "k\tn\ta\tb\nbolt\t\t\t9\n", "k\ta\tb\nbolt\t5\t9\n"
        )
        self.stops("a.tsv", "k\tx\ty\na\t1\t\n", "k\tx\ty\n", "k\tx\ty\na\t\t1\n")
        self.stops("a.tsv", "a\t1\t\n", "", "a\t\t1\n")
        self.settles("a.csv", *filled("k,a,b\n{}", "{}\n", "x,p,q", "x,P,q", "x,p,Q", "x,P,Q"))

    def test_an_entry_under_a_heading_that_is_retitled(self):
        for name in ("notes.md", "CHANGELOG.md"):
            base = "## Unreleased\n- Fix tabs\n"
            theirs = "## Unreleased\n- Add a flag\n- Fix tabs\n"
            self.stops(name, base, "## 1.1\n- Fix tabs\n", theirs)
            self.stops(name, base, "## 1.1\n- Fix tabs\n- Tag it\n", base + "- Add a flag\n")
        base = "1.1\n---\n\nUnreleased\n\n- Fix tabs\n"
        ours = base.replace("Unreleased", "Released in May") + "- Tag it\n"
        self.stops("CHANGES.rst", base, ours, base + "- Add a flag\n")

    def test_a_translation_of_a_message_that_is_changed(self):
        entry = 'msgid "{}"\nmsgstr "{}"\n'
        versions = (("Keep it", ""), ("Drop it", ""), ("Keep it", "Behalten"))
        self.stops("de.po", *(entry.format(*version) for version in versions))

    def test_two_changes_to_one_entry_of_a_lock_file(self):
        for name, entry in (
            ("Cargo.lock", '[[package]]\nname = "a"\nversion = "{}"\n{}'),
            ("poetry.lock", '[[package]]\nname = "a"\nversion = "{}"\n{}'),
            ("yarn.lock", 'a@^1:\n  version "{}"\n{}'),
            ("requirements.txt", "a=={} \\\n{}    --hash=sha256:aa\n"),
            ("package-lock.json", '{{\n"a": {{\n"version": "{}",\n{}"dev": true\n}}\n}}\n'),
        ):
            extra = {
                "yarn.lock": "  integrity sha512-bb\n",
                "requirements.txt": "    --hash=sha256:bb \\\n",
                "package-lock.json": '"integrity": "bb",\n',
            }.get(name, 'checksum = "bb"\n')
            versions = (("1.0", ""), ("1.1", ""), ("1.0", extra))
            self.stops(name, *(entry.format(*version) for version in versions))
        entry = '{}:\n  version "{}"\n'
        versions = (("a@^1", "1.0"), ("a@^1", "1.1"), ("a@^1, a@~1.0", "1.0"))
        self.stops("yarn.lock", *(entry.format(*version) for version in versions))

    def test_words_of_a_generated_file(self):
        frame = "// Code generated by a tool. DO NOT EDIT.\nvar x = f({})\n"
        self.stops("a.go", *map(frame.format, ("a, b", "c, b", "a, d")))

    def test_more_elements_than_the_declared_size(self):
        for name, frame in (
            ("a.c", "int t[{}] = {{{}}};\n"),
            ("a.rs", "const T: [u8; {}] = [{}];\n"),
            ("a.go", "var t = [{}]int{{{}}}\n"),
        ):
            versions = ((2, "red, blue"), (3, "pink, red, blue"), (3, "red, blue, green"))
            self.stops(name, *(frame.format(*version) for version in versions))

    def test_additions_whose_order_matters(self):
        for name, (frame, entry) in SEQUENCES.items():
            self.stops(name, *filled(frame, entry, "a z", "a k z", "a c z"))
        self.stops(".gitignore", "*.o\n", "*.o\n!keep.log\n", "*.o\n*.log\n")
        self.stops("a.py", "def f(): ...\n", "@cached\ndef f(): ...\n", "@public\ndef f(): ...\n")

    def test_a_block_that_would_be_left_empty(self):
        self.stops("a.py", *filled("class A:\n{}", "    {} = 1\n", "a b", "a", "b"))
        self.stops("a.yaml", *filled("top:\n{}", "  {}: 1\n", "a b", "a", "b"))

    def test_an_import_that_one_side_removes_and_the_other_redirects(self):
        lines = ("from old import f\n", "", "from new import f\n")
        self.stops("a.py", *(f"import os\n{line}" for line in lines))

    def test_an_import_beside_a_new_wildcard(self):
        self.stops(
            "a.py", "import a\n", "import a\nfrom m import *\n", "import a\nfrom k import f\n"
        )

    def test_two_wordings_of_one_entry(self):
        base = "## 1.1\n- First\n"
        entry = "- Add a dark theme called dusk"
        self.stops("CHANGELOG.md", base, f"{base}{entry}\n", f"{base}{entry}, by Ann\n")

    def test_two_changes_to_one_list_of_numbers(self):
        for name, frame in (("a.py", "v = ({}, 'beta', {})\n"), ("a.json", '{{"v": [{}, {}]}}\n')):
            versions = (("3, 0, 0", 0), ("4, 0, 0", 0), ("3, 0, 0", 2))
            self.stops(name, *(frame.format(*version) for version in versions))

    def test_a_note_under_a_signature_that_is_changed(self):
        base = "def f(a):\n    run()\n"
        self.stops(
            "a.py", base, base.replace("(a)", "(a, b)"), base.replace(":", ":\n    # type: (int)")
        )

    def test_a_statement_above_a_new_note_on_the_signature(self):
        lines = ("", "    # type: (int)\n", "    start()\n")
        self.stops("a.py", *(f"def f(a):\n{line}    run()\n" for line in lines))

    def test_a_new_use_of_a_variable_whose_assignment_is_removed(self):
        frame = "def f(item):\n    copy = None\n    start()\n{}{}    finish()\n"
        line = "    copy = clone(item)\n"
        versions = ((line, ""), ("", ""), (line, "    copy.save()\n"))
        self.stops("a.py", *(frame.format(*version) for version in versions))

    def test_two_spellings_of_one_key(self):
        for name, frame, ours, theirs in (
            ("a.ini", "[s]\na = 1\n{}", "Port = 1\n", "port = 2\n"),
            ("a.toml", "a = 1\n{}", '"b".c = 1\n', "b.c = 2\n"),
            ("a.json", '{{\n{}"z": 1}}\n', '"b": 1,\n', '"\\u0062": 2,\n'),
            ("a.html", "<a\n{}></a>\n", 'ID="k"\n', 'id="c"\n'),
            ("a.js", "f();\n{}", "export default class K {}\n", "export default class C {}\n"),
            ("a.rs", "use a;\n{}", "impl D for A {}\n", "impl D for A { fn k() {} }\n"),
            ("Gemfile", "gem 'a'\n{}", "gem 'k', '1'\n", "gem 'k', '2'\n"),
        ):
            self.stops(name, *map(frame.format, ("", ours, theirs)))

    def test_an_addition_under_a_label_that_is_removed(self):
        for name, frame, labelled, addition in (
            ("a.cpp", "class A {{\n  int a;\n{}}};\n", " public:\n  int b;\n", "  int c;\n"),
            ("a.rb", "class A\n  A = 1\n{}end\n", "  private\n  def b; end\n", "  def c; end\n"),
            ("a.c", "#ifdef A\nint a;\n{}#endif\n", "#else\nint b;\n", "int c;\n"),
            ("Dockerfile", "FROM a\nRUN x\n{}", "FROM b\nRUN y\n", "USER root\n"),
        ):
            self.stops(name, *map(frame.format, (labelled, "", labelled + addition)))

    def test_a_line_that_runs_on_into_a_removed_one(self):
        self.stops("a.sh", "list\nwipe\n", "wipe\n", "sudo \\\nlist\nwipe\n")

    def test_an_alias_without_its_anchor(self):
        for ours in ("b: 2\n", "a: &y 1\nb: 2\n"):
            self.stops("a.yaml", "a: &x 1\nb: 2\n", ours, "a: &x 1\nk: *x\nb: 2\n")
        self.stops("a.yaml", "a: 1\n", "a: 1\nb: &x 1\n", "a: 1\nc: &x 2\n")

    def test_a_short_row_in_a_markdown_table(self):
        base = "| a | b |\n|---|---|\n| 1 | 2 |\n"
        ours = "| a | b | c |\n|---|---|---|\n| 1 | 2 | 3 |\n"
        self.stops("a.md", base, ours, base + "| 4 | 5 |\n")

    def test_a_file_too_large_to_outline_is_merged_by_word_only(self):
        frame = "import a\n{}\nf({})\n\n# " + "x" * (32 << 20) + "\n"
        versions = (("", "a, b"), ("import k\n", "x, b"), ("import c\n", "a, y"))
        done = self.merge("a.py", *(frame.format(*version) for version in versions))
        self.assertEqual(done.returncode, 1)
        self.assertIn(b"\nf(x, y)\n", done.stdout[:200])

    def test_two_changes_to_one_value(self):
        for name, frame in (("a.json", '{{"a": "{}"}}\n'), ("a.toml", 'a = "{}"\n')):
            self.stops(name, *map(frame.format, ("one, two", "1, two", "one, 2")))

    def test_an_edit_in_one_of_two_branches_that_are_swapped(self):
        branches = "  if ({}) {{\n    {};\n  }} else {{\n    {};\n  }}\n"
        grant, deny = "grant(user, 10)", "deny(user, 10)"
        for name, frame in (
            ("a.js", "function f() {{\n{}}}\n"),
            ("a.go", "package a\nfunc f() {{\n{}}}\n"),
            ("A.java", "class A {{ void f() {{\n{}}}}}\n"),
            ("a.rs", "fn f() {{\n{}}}\n"),
            ("a.c", "void f(void) {{\n{}}}\n"),
            ("unknown", "{}"),
        ):
            base = frame.format(branches.format("ok", grant, deny))
            ours = frame.format(branches.format("!ok", deny, grant))
            for edited in (grant + ";\n    send(user)", "grant(user, 60)"):
                self.stops(name, base, ours, base.replace(grant, edited))

    def test_an_edit_under_one_of_two_heads_that_are_swapped(self):
        for name, frame, block in (
            ("a.css", "{}", ".{} {{\n  color: red;\n}}\n"),
            ("a.rs", "fn f() {{\n match x {{\n{} }}\n}}\n", "  {} => {{\n   paint(red, 1)\n  }}\n"),
            ("a.yaml", "{}", "- name: {}\n  color: red\n  size: 1\n"),
            ("unknown", "{}", "Host {}\n  color red\n"),
        ):
            for between in ("", " ".join(f"n{number}" for number in range(30))):
                base, ours = filled(frame, block, f"b {between} a", f"a {between} b")
                self.stops(name, base, ours, base.replace("red", "blue", 1))

    def test_a_move_against_another_move_or_a_removal(self):
        for name, frame, entry in (
            ("a.py", "def f():\n{}", "    {}()\n"),
            ("a.yml", "steps:\n{}", "  - {}\n"),
            ("a.c", "void f(void) {{\n{}}}\n", "  {}();\n"),
        ):
            for theirs in ("load save check", "load save"):
                self.stops(
                    name, *filled(frame, entry, "load check save", "check load save", theirs)
                )

    def test_two_moves_in_a_list_of_like_lines(self):
        self.stops("Makefile", *filled("{}", "OBJECTS += {}.o\n", "a b c", "b a c", "a c b"))

    def test_two_go_packages_with_one_name(self):
        for frame, entry in (
            ("package p\n\nimport (\n{})\n", '\t"{}"\n'),
            ("package p\n\n{}", 'import "{}"\n'),
        ):
            for path in ("math/rand", "math/rand/v2", "example.org/rand.v1"):
                self.stops("a.go", *filled(frame, entry, "fmt", "fmt crypto/rand", f"fmt {path}"))

    def test_one_number_for_two_new_constants(self):
        for name, frame, entry in CONSTANTS:
            base = entry.format("A", 1)
            sides = (base + entry.format(constant, 2) for constant in "BC")
            self.stops(name, *map(frame.format, (base, *sides)))

    def test_one_route_for_two_new_functions(self):
        for route in ('@app.get("/health")', '@app.get(\n    "/health",\n)'):
            function = route + "\ndef {}():\n    pass\n"
            base = "def index():\n    pass\n\n"
            self.stops("a.py", base, base + function.format("up"), base + function.format("ping"))

    def test_a_new_row_under_columns_that_are_swapped(self):
        base = "| a | b |\n|---|---|\n| 1 | 2 |\n"
        self.stops("a.md", base, "| b | a |\n|---|---|\n| 2 | 1 |\n", base + "| 3 | 4 |\n")

    def test_a_new_row_or_call_among_those_that_gain_a_column(self):
        for name, frame, row in (
            ("a.sql", "INSERT INTO t VALUES\n{}", "({}),\n"),
            ("a.c", "struct row rows[] = {{\n{}}};\n", '  {{"a, b", {}}},\n'),
            ("a.py", "def f():\n{}", "    add(table, {})\n"),
        ):
            self.stops(name, *filled(frame, row, "1,2 3,4", "1,2,0 3,4,0", "1,2 5,6 3,4"))


class ShouldSettle(ItemCase):
    def test_an_addition_to_a_list_that_the_other_side_sorts(self):
        lists = ("m n a b c", "a b c m n", "k m n a b c", "k a b c m n")
        self.settles("Makefile", *filled("{}", "OBJECTS += {}.o\n", *lists))

    def test_two_go_packages_that_are_told_apart(self):
        frame = 'package p\n\nimport (\n\t"fmt"\n{})\n'
        for ours, theirs in (('"a/one/v2"', '"b/two/v2"'), ('_ "a/sql"', '_ "b/sql"')):
            lines = ("", f"\t{ours}\n", f"\t{theirs}\n", f"\t{ours}\n\t{theirs}\n")
            self.settles("a.go", *map(frame.format, lines))

    def test_new_constants_with_two_numbers_or_with_one_that_is_shared_already(self):
        for name, frame, entry in CONSTANTS:
            for numbers in ((2, 3), (1, 1)):
                base, ours, theirs = map(entry.format, "ABC", (1, *numbers))
                texts = (base, base + ours, base + theirs, base + ours + theirs)
                self.settles(name, *map(frame.format, texts))

    def test_two_functions_with_a_decorator_that_is_shared_already(self):
        function = '@mark("slow")\ndef {}():\n    pass\n'
        self.settles("a.py", *filled("{}", function, "a", "a k", "a c", "a c k", between="\n"))

    def test_a_new_row_beside_one_that_is_edited(self):
        frame = "| a | b |\n|---|---|\n| 1 | {} |\n{}"
        versions = ((2, ""), (7, ""), (2, "| 3 | 4 |\n"), (7, "| 3 | 4 |\n"))
        self.settles("a.md", *(frame.format(*version) for version in versions))

    def test_commas_around_a_removed_key(self):
        texts = filled("{{\n{}\n}}\n", '  "{}": 1', "a b", "a", "a n b", "a n", between=",\n")
        self.settles("a.json", *texts)
        texts = filled("{{\n{}\n}}\n", '  "{}": 1', "a b c", "a b", "a c", "a", between=",\n")
        self.settles("a.json", *texts)

    def test_two_last_keys(self):
        for frame, between in (("{{\n  {}\n}}\n", ",\n  "), ("{{{}}}\n", ", ")):
            texts = filled(frame, '"{}": 1', "z", "z k", "z c", "z c k", between=between)
            self.settles("a.json", *texts, how="kept both keys")
        self.settles(
            "a.js",
            "x = {\n  a: 1 // one\n}\n",
            "x = {\n  a: 1, // one\n  k: 3 // three\n}\n",
            "x = {\n  a: 1, // one\n  c: 2 // two\n}\n",
            "x = {\n  a: 1, // one\n  c: 2, // two\n  k: 3 // three\n}\n",
        )

    def test_a_key_stays_above_a_new_section(self):
        self.settles("a.toml", "n = 1\n", "n = 1\n[a]\n", "n = 1\nz = 1\n", "n = 1\nz = 1\n[a]\n")

    def test_two_additions_to_a_list(self):
        for name, (frame, entry) in LISTS.items():
            texts = filled(frame, entry, "a z", "a d m z", "a c k z", "a c d k m z")
            self.settles(name, *texts, how="kept both")
            self.settles(name, *filled(frame, entry, "m", "m p", "m n", "m n p"))
            self.settles(name, *filled(frame, entry, "m", "c m", "b m", "b c m"))

    def test_an_unsorted_list_keeps_each_sides_additions_together(self):
        self.settles("a.py", *filled("{}", "import {}\n", "z", "z d m", "z k c", "z d m k c"))

    def test_line_ends_are_kept(self):
        self.settles("a.py", *filled("{}", "import {}\r\n", "a", "a k", "a c", "a c k"))
        self.settles("AUTHORS", "a", "a\nk", "a\nc", "a\nc\nk")

    def test_one_copy_of_the_same_addition(self):
        self.settles("a.py", *filled("{}", "import {}\n", "a z", "a c k z", "a d k z", "a c d k z"))

    def test_names_in_an_import(self):
        for name, frame in (
            ("a.py", "from m import {}\n"),
            ("a.py", "from m import ({})\n"),
            ("a.js", "import {{ {} }} from 'm';\n"),
            ("a.rs", "use m::{{{}}};\n"),
        ):
            texts = map(frame.format, ("a, z", "a, k, z", "a, c, z", "a, c, k, z"))
            self.settles(name, *texts, how="kept both imported names")
        lines = ("", "from m import k\n", "from m import c\n", "from m import c, k\n")
        self.settles("a.py", *(f"import os\n{line}" for line in lines))

    def test_two_functions_with_the_same_last_lines(self):
        for name, function in FUNCTIONS.items():
            texts = filled("{}", function, "one", "one put", "one add", "one add put", between="\n")
            self.settles(name, *texts, how="kept both functions")

    def test_two_members_of_a_class(self):
        lists = ("one", "one put", "one add", "one add put")
        for name, (frame, method, field) in CLASSES.items():
            texts = filled(frame, method, *lists, between="\n")
            self.settles(name, *texts, how="kept both functions")
            self.settles(name, *filled(frame, field, *lists), how="kept both fields")

    def test_declarations_in_a_header(self):
        for entry in ("API(int) {}(void);\n", "typedef struct {0} {0};\n", "extern int {};\n"):
            self.settles("a.h", *filled("{}", entry, "one", "one put", "one add", "one add put"))

    def test_releases_and_their_links_stand_newest_first(self):
        lists = ("1.0", "1.10 1.0", "1.9 1.0", "1.10 1.9 1.0")
        for entry in ("## {}\n\n- Mend it\n\n", "[{0}]: https://example.com/{0}\n"):
            self.settles("CHANGELOG.md", *filled("# Changes\n\n{}", entry, *lists))

    def test_a_comment_stays_with_a_statement_that_is_edited(self):
        frame = "def f():\n{}    run({})\n"
        versions = (("", 1), ("    # Why.\n", 1), ("", 2), ("    # Why.\n", 2))
        self.settles("a.py", *(frame.format(*version) for version in versions))

    def test_an_edit_stays_with_its_key_when_a_new_one_has_the_old_value(self):
        lines = ('"b": "any"', '"b": "0.3"', '"b": "any",\n"c": "any"', '"b": "0.3",\n"c": "any"')
        self.settles("a.json", *map('{{\n"a": 1,\n{}\n}}\n'.format, lines))

    def test_a_removed_comment_does_not_come_back_with_a_new_statement(self):
        note, new = "    # Why.\n", "    start()\n"
        self.settles(
            "a.py", *(f"def f():\n{top}    run()\n" for top in (note, note + new, "", new))
        )

    def test_two_overloads(self):
        frame, method = "class A {{\n{}}}\n", "  void f({} x) {{}}\n"
        self.settles("A.java", *filled(frame, method, "A", "A C", "A B", "A B C"))
        self.stops("A.java", *filled(frame, "  void f(int {}) {{}}\n", "", "a", "b"))

    def test_two_attributes_in_one_tag(self):
        texts = filled('<a id="x" {}/>\n', '{}="1"', "b", "b k", "b c", "b c k", between=" ")
        self.settles("a.xml", *texts, how="kept both attributes")

    def test_two_attributes_on_one_item(self):
        texts = filled("{}fn f() {{}}\n", "#[{}]\n", "", "inline", "cold", "cold inline")
        self.settles("a.rs", *texts, how="kept both attributes")

    def test_separate_entries_of_a_lock_file(self):
        entry = '{}@^1:\n  version "1.0"\n'
        self.settles("yarn.lock", *filled("{}", entry, "a", "a k", "a c", "a c k", between="\n"))

    def test_an_edit_follows_its_function(self):
        for name, function in FUNCTIONS.items():
            base, ours = filled("{}", function, "one two six ten", "two six ten one", between="\n")
            theirs, merged = (text.replace("step", "leap", 1) for text in (base, function))
            merged = ours.replace(function.format("one"), merged.format("one"))
            self.settles(name, base, ours, theirs, merged, how="moved")

    def test_a_lead_in_follows_its_function(self):
        base, ours = filled("{}", "def {}(): ...\n", "ping wipe", "wipe ping")
        theirs, merged = (text.replace("def ping", "@public\ndef ping") for text in (base, ours))
        self.settles("a.py", base, ours, theirs, merged)

    def test_one_conflict_is_settled_while_another_is_left(self):
        frame = "import a\n{}\n\nlimit = {}\n"
        versions = (("", 1), ("import k\n", 2), ("import c\n", 3))
        done = self.merge("a.py", *(frame.format(*version) for version in versions))
        self.assertEqual(done.returncode, 1)
        self.assertTrue(done.stdout.startswith(b"import a\nimport c\nimport k\n\n\n<<<<<<<"))
