"""The manual, --help and the completions agree with the program."""

import re
import shutil
import unittest

from harness import PROJECT, Case

MANUAL = (PROJECT / "docs/seqdiff-git.1").read_text().replace("\\-", "-")
PAGES = [PROJECT / "README.md", *sorted((PROJECT / "docs").glob("*.md"))]
# Which parts of the manual hold each command's options, beside its own.
SHARED = {
    "diff": "Selecting Comparing Output Layout Display",
    "show": "Comparing Output Layout Display",
    "review": "Selecting Comparing Checks Display",
    "hook": "Checks Display",
    "filter": "Layout Display",
    "conflicts": "Display",
    "resolve": "Display",
}


def options_in(text):
    return set(re.findall(r"(?<![\w-])(--[a-z][a-z0-9-]*|-[a-zA-Z])\b", text))


def documented_options(part):
    section = re.search(rf"(?ms)^\.SS {part}[ \n].*?(?=^\.S[SH] )", MANUAL).group()
    return options_in(" ".join(re.findall(r"(?m)^\.TP\n\.B (.*)", section)))


def anchors_of(page):
    headings = re.findall(r"(?m)^#+ (.*)", page.read_text())
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


class Docs(Case):
    def test_manual_lists_each_commands_options(self):
        for command in self.seqdiff("--list-commands").decode().split():
            with self.subTest(command=command):
                parts = [command, *SHARED.get(command, "").split()]
                documented = set().union(*map(documented_options, parts))
                described = self.seqdiff(command, "--help").decode()
                listed = " ".join(re.findall(r"(?m)^  (-\S+(?: --\S+)?)", described))
                accepted = self.seqdiff(command, "--git-completion-helper").decode()
                self.assertLessEqual(options_in(listed), documented)
                self.assertEqual(
                    options_in(accepted), {name for name in documented if len(name) > 2}
                )

    def test_every_setting_is_documented(self):
        source = "".join(file.read_text() for file in (PROJECT / "driver").rglob("*.[ch]"))
        keys = set(re.findall(r'"((?:color\.)?seqdiff\.[a-zA-Z]+)', source))
        self.assertIn("seqdiff.algorithm", keys)
        for text in (MANUAL, "".join(page.read_text() for page in PAGES)):
            self.assertEqual(
                set(re.findall(r"(?<![\w./-])((?:color\.)?seqdiff\.[a-zA-Z]{3,})", text)), keys
            )

    def test_links_lead_somewhere(self):
        for page in [*PAGES, PROJECT / "CONTRIBUTING.md"]:
            for name, anchor in re.findall(r"\]\(([^):#]*)(?:#([^)]+))?\)", page.read_text()):
                target = page.parent / name if name else page
                self.assertTrue(target.exists(), f"{page.name}: {name}")
                if anchor:
                    self.assertIn(anchor, anchors_of(target), page.name)


class Completions(Case):
    def setUp(self):
        super().setUp()
        self.commit()
        self.git("branch", "shiny$(x)")

    def test_bash(self):
        script = (
            'source "$0"; COMP_LINE=$1; COMP_POINT=${#1}; read -ra COMP_WORDS <<<"$1";'
            '_seqdiff_git; echo "${COMPREPLY[@]}"'
        )
        for line, expected in [
            ("sh", b"show shiny\\$\\(x\\)\n"),
            ("show --no-me", b"--no-merges\n"),
            ("--highlight=w", b"word\n"),
            ("hook pre-c", b"pre-commit\n"),
        ]:
            file = PROJECT / "completions/seqdiff-git.bash"
            result = self.run_command("bash", "-c", script, file, f"seqdiff-git {line}")
            self.assertEqual(result.stdout, expected)

    @unittest.skipUnless(shutil.which("fish"), "needs fish")
    def test_fish(self):
        script = (
            "source $argv[1]; complete -C 'seqdiff-git show --no-me'; complete -C 'seqdiff-git fil'"
        )
        result = self.run_command("fish", "-c", script, PROJECT / "completions/seqdiff-git.fish")
        self.assertEqual(result.stdout.split(), [b"--no-merges", b"filter"])

    @unittest.skipUnless(shutil.which("zsh"), "needs zsh")
    def test_zsh(self):
        self.write(
            "../home/functions/_seqdiff-git", (PROJECT / "completions/seqdiff-git.zsh").read_bytes()
        )
        self.write(
            "../home/.zshrc",
            "fpath=(~/functions $fpath); autoload compinit; compinit -u; PS1=ready:",
        )
        terminal = self.terminal("zsh", "-d", "-i")
        terminal.answer(b"ready:", b"seqdiff-git show --no-me\t")
        terminal.answer(b"rges", b"\x15exit\n")
        self.assertIn(b"--no-merges", terminal.finish())
