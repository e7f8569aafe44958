"""The recipes of docs/setup.md, as they are printed there."""

import re
import shutil
import time
import unittest

from harness import GIT, PATIENCE, PROJECT, Case, with_marks


def recipe(heading):
    """The blocks of code under a heading."""
    page = (PROJECT / "docs/setup.md").read_text()
    section = re.search(rf"(?ms)^### {heading}\n(.*?)(?=^##|\Z)", page)[1]
    return re.findall(r"(?ms)^```\w*\n(.*?)^```", section)


class Recipes(Case):
    def setUp(self):
        super().setUp()
        self.commit({"f": "size = 10\n"})
        self.commit({"f": "size = 12\n"})

    def test_difftool(self):
        self.write(".git/config", self.read(".git/config").decode() + recipe("git difftool")[0])
        for words in (["-y"], ["--dir-diff", "--no-symlinks"]):
            shown = self.terminal(GIT, "difftool", *words, "-t", "seqdiff", "HEAD~").finish()
            self.assertRegex(with_marks(shown), "size = «10».*size = «12»")

    def test_lazygits_pager_waits_for_no_key(self):
        """lazygit runs git on a pty of its own, with the command as GIT_PAGER."""
        env = {"GIT_PAGER": re.search("pager: (.*)", recipe("lazygit")[0])[1], "PAGER": "false"}
        shown = self.terminal(GIT, "show", "--color=always", env={**env, "TERM": "dumb"}).finish()
        self.assertIn("+size = «12»", with_marks(shown))


@unittest.skipUnless(shutil.which("tig") and shutil.which("tmux"), "needs tig and tmux")
class Tig(Case):
    def setUp(self):
        super().setUp()
        script, settings = recipe("tig")
        self.write("../bin/seqdiff-tig", script, 0o755)
        self.write("../home/.tigrc", settings)
        self.commit({"f": "size = 10\n"})

    def tmux(self, *words, **how):
        command = ("tmux", "-u", "-f", "/dev/null", "-S", self.root / "tmux", *words)
        return self.run_command(*command, **how).stdout.decode()

    def start(self, *words):
        self.tmux("new-session", "-d", "-x", "100", "-y", "40", "tig", *words)
        self.addCleanup(self.tmux, "kill-server", code=None)

    def wait_until(self, condition):
        deadline = time.monotonic() + PATIENCE
        while not condition():
            self.assertLess(time.monotonic(), deadline, self.screen())
            time.sleep(0.05)

    def screen(self, *flags):
        return self.tmux("capture-pane", "-p", *flags)

    def press_at(self, pattern, key):
        """tig's prompt holds back a key that is typed before its search is done."""
        self.tmux("send-keys", f"/{pattern}", "Enter")
        self.wait_until(lambda: f"matches '{pattern}'" in self.screen())
        self.tmux("send-keys", key)

    def test_shows_highlights_and_no_escapes(self):
        self.commit({"f": "size = 12\nnew line \n"})
        self.start("show")
        self.wait_until(lambda: "new line" in self.screen())
        self.assertIn("-size = 10\n+size = 12\n+new line\n", self.screen())
        self.assertRegex(self.screen("-e"), r"\+size = \x1b\[7m(\x1b\[\d+m)*12\x1b")

    def test_stages_the_bytes_of_the_file(self):
        text = "size = 12\n\tif (user\u202e) \n"
        self.write("f", text)
        self.start("status")
        self.wait_until(lambda: "M f" in self.screen())
        self.press_at("^f$", "Enter")
        self.wait_until(lambda: "if (user" in self.screen())
        self.press_at("^@@", "u")
        self.wait_until(lambda: self.git("show", ":f") != b"size = 10\n")
        self.assertEqual(self.git("show", ":f").decode(), text)
