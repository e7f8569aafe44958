"""Finding out whether the terminal is dark or light, and what a real terminal then shows."""

import contextlib
import fcntl
import os
import pty
import re
import shlex
import shutil
import subprocess
import termios
import time
import unittest

from harness import GIT, PATIENCE, PROGRAM, Case, Terminal, numbered

QUERY = b"\x1b]11;?\x1b\\\x1b[c"
ATTRIBUTES = b"\x1b[?62;22c"
WHITE = b"\x1b]11;rgb:ffff/ffff/ffff\x1b\\"
# A long wait for the reply, so that a busy machine does not pass for a silent terminal.
PATIENT = {"SSH_CONNECTION": "any"}
THEN_READ = ("sh", "-c", '"$@"; echo done; read -r line; echo "got $line"', "sh", PROGRAM)


class OwnTerminal(Terminal):
    """The same as the command's controlling terminal, with keys that were typed ahead."""

    def __init__(self, command, cwd, env, typed):
        self.master, slave = pty.openpty()
        os.write(self.master, typed)
        self.process = subprocess.Popen(
            command,
            cwd=cwd,
            env=env,
            stdin=slave,
            stdout=slave,
            stderr=slave,
            start_new_session=True,
            preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0),
        )
        os.close(slave)
        self.output = b""
        self.seen = 0


def can_put_keys_back():
    with contextlib.suppress(OSError), open("/proc/sys/dev/tty/legacy_tiocsti") as setting:
        return setting.read().strip() == "1"
    return True


class Colourful(Case):
    def setUp(self):
        super().setUp()
        self.env.update(TERM="xterm-256color", COLORTERM="truecolor")


class Asking(Colourful):
    def setUp(self):
        super().setUp()
        self.commit({"f": "size = 10\n"})
        self.write("f", "size = 12\n")

    def start(self, *command, typed=b"", **env):
        return OwnTerminal(command, self.repo, self.environment(env), typed)

    def assert_look(self, output, theme):
        """The context and the `index` line tell the look for an unknown background from dark."""
        lines = output.replace(QUERY, b"").splitlines()
        noise = next(line for line in lines if b"index " in line)
        named = {
            name: self.seqdiff("--color", f"--theme={name}").splitlines()[1]
            for name in ("dark", "light", "classic")
        }
        self.assertEqual([name for name in named if named[name] == noise], [theme] * bool(theme))

    def test_a_terminal_that_answers(self):
        for reply, theme in (
            (WHITE, "light"),
            (b"\x1b]11;rgb:1e/1e/2e\a", "dark"),
            (b"\x1b]11;rgba:fdfd/f6f6/e3e3/ffff\a", "light"),
            (b"\x1b]11;rgb:nonsense\a", None),
            (b"", None),
        ):
            terminal = self.start(*THEN_READ, **PATIENT)
            terminal.answer(QUERY, reply + ATTRIBUTES)
            terminal.answer(b"done", b"next\n")
            output = terminal.finish()
            self.assert_look(output, theme)
            self.assertNotIn(b"62;22", output)
            self.assertIn(b"got next\n", output)

    def test_a_silent_terminal_keeps_its_keys_and_its_echo(self):
        terminal = self.start(*THEN_READ, COLORFGBG="0;default;15")
        terminal.answer(QUERY, b"ls")
        terminal.answer(b"done", b" -l\n")
        output = terminal.finish()
        self.assert_look(output, "light")
        self.assertIn(b" -l\ngot ls -l\n", output)

    def test_keys_typed_ahead_stay(self):
        terminal = self.start(*THEN_READ, typed=b"git sta", COLORFGBG="15;0")
        terminal.answer(b"done", b"tus\n")
        output = terminal.finish()
        self.assertNotIn(QUERY, output)
        self.assert_look(output, "dark")
        self.assertIn(b"got git status\n", output)

    def test_keys_behind_the_reply_stay(self):
        terminal = self.start(*THEN_READ, **PATIENT)
        terminal.answer(QUERY, WHITE + ATTRIBUTES + b"later\n")
        self.assertIn(b"got later\n", terminal.finish())

    @unittest.skipUnless(can_put_keys_back(), "the kernel forbids it")
    def test_keys_before_the_reply_are_put_back(self):
        terminal = self.start(*THEN_READ, **PATIENT)
        terminal.answer(QUERY, b"one " + WHITE + b"two " + ATTRIBUTES + b"three\n")
        output = terminal.finish()
        self.assertIn(b"got one two three\n", output)
        self.assert_look(output, "light")

    def test_an_interrupt_leaves_the_echo_on(self):
        script = 'trap : INT; "$@"; stty -a'
        terminal = self.start("sh", "-c", script, "sh", PROGRAM)
        terminal.answer(QUERY, b"\x03")
        self.assertRegex(terminal.finish(), rb" icanon .* echo ")

    def test_the_pager_starts_after_the_answer(self):
        terminal = self.start(PROGRAM, GIT_PAGER="echo paging; cat", **PATIENT)
        terminal.answer(QUERY, WHITE + ATTRIBUTES)
        output = terminal.finish()
        self.assertTrue(output.startswith(QUERY + b"paging\n"), output)
        self.assert_look(output, "light")

    def test_where_it_does_not_ask(self):
        driver = (GIT, "-c", "diff.external=seqdiff-git", "diff")
        for command, env in (
            ((PROGRAM, "--theme=dark"), {}),
            ((PROGRAM, "--no-color"), {}),
            ((PROGRAM,), {"TERM": "linux"}),
            (driver, {}),
            (driver, {"GIT_PAGER": "sed s/^//"}),
            (("sh", "-c", '"$0" --color | cat', PROGRAM), {}),
            (("sh", "-c", 'stty -echo; "$0"', PROGRAM), {}),
            (("sh", "-mc", '"$0" & wait', PROGRAM), {}),
        ):
            output = self.start(*command, **env).finish()
            self.assertIn(b"size", output, command)
            self.assertNotIn(b"\x1b]11", output, command)

    def test_the_configuration_comes_first(self):
        self.git("config", "seqdiff.background", "light")
        output = self.start(PROGRAM, COLORFGBG="15;0").finish()
        self.assertNotIn(QUERY, output)
        self.assert_look(output, "light")


@unittest.skipUnless(shutil.which("tmux") and shutil.which("less"), "needs tmux and less")
class Tmux(Colourful):
    def tmux(self, *words, code=0):
        command = ("tmux", "-u", "-f", os.devnull, "-S", self.root / "tmux", *words)
        return self.run_command(*command, code=code).stdout.decode()

    def open(self, *words, style="default", pager="cat"):
        script = f"GIT_PAGER={pager} {shlex.join((PROGRAM, *words))}; echo done; exec cat"
        self.addCleanup(self.tmux, "kill-server", code=None)
        self.tmux(
            *("start-server", ";", "set", "-g", "window-style", style, ";"),
            *("new-session", "-d", "-x", "80", "-y", "24", script),
        )

    def screen_when(self, pattern, *flags):
        deadline = time.monotonic() + PATIENCE
        while not re.search(pattern, screen := self.tmux("capture-pane", "-p")):
            self.assertLess(time.monotonic(), deadline, screen)
            time.sleep(0.05)
        return self.tmux("capture-pane", "-p", *flags)

    def test_asking_leaves_nothing_on_the_screen(self):
        self.commit({"f": "size = 10\n"})
        self.write("f", "size = 12\n")
        self.env.update(PATIENT)
        self.open(style="bg=#ffffff")
        self.assertEqual(self.screen_when("done").rstrip(), self.git("diff").decode() + "done")
        band = re.search(rb"48;2;\d+;\d+;\d+", self.seqdiff("--color", "--theme=light"))
        self.assertIn(band[0].decode(), self.screen_when("done", "-e"))

    def test_a_tab_has_the_band_behind_it(self):
        self.commit({"f": ""})
        self.write("f", "\t\tword\n")
        self.open("--theme=dark")
        line = next(row for row in self.screen_when("done", "-e").split("\n") if "word" in row)
        self.assertNotRegex(line[line.index("+") : line.index("word")], r"\[(49|0)?m")

    def test_the_bar_stays_in_its_column(self):
        for word in ("किताबें क्षत्रिय", "தமிழ் বাংলা", "저장 会议"):
            self.commit({"f": f"{word} one\n"})
            self.write("f", f"{word} two\n")
            row = self.seqdiff("--side-by-side", "--width=80").decode().splitlines()[-1]
            self.write("../left", row[: row.index("│")] + "|")
            self.addCleanup(self.tmux, "kill-server", code=None)
            self.tmux("new-session", "-d", "-x", "80", "cat ../left; exec cat")
            self.screen_when(r"\|")
            self.assertEqual(self.tmux("display", "-p", "#{cursor_x}"), "40\n", word)

    def test_n_jumps_between_commits_and_files(self):
        self.commit({"first": numbered(40), "second": numbered(40)})
        self.open("show", "--navigate", "--theme=dark", pager="less")
        self.screen_when(r"\Acommit")
        for name in ("first", "second"):
            self.tmux("send-keys", "n")
            self.screen_when(rf"\Adiff --git a/{name}")
        self.tmux("send-keys", "N")
        self.assertNotIn("[K", self.screen_when(r"\Adiff --git a/first"))
        self.tmux("send-keys", "N")
        self.screen_when(r"\Acommit")
