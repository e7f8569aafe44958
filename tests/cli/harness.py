"""Runs the program beside real git, in a new repository for each test.

CTest sets SEQDIFF_BUILD and SEQDIFF_GIT. By hand, from this folder:
    python3 -m unittest test_diff.Entries.test_symlinks
"""

import fcntl
import os
import pty
import re
import select
import shutil
import struct
import subprocess
import tempfile
import termios
import unittest
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("SEQDIFF_BUILD", PROJECT / "build/release"))
PROGRAM = str(BUILD / "bin/seqdiff-git")
GIT = os.environ.get("SEQDIFF_GIT") or shutil.which("git")
GIT_VERSION = tuple(
    int(part) for part in re.findall(rb"\d+", subprocess.check_output([GIT, "--version"]))[:2]
)
SANITIZED = bool(os.environ.get("SEQDIFF_SANITIZE"))
FOREIGN_LEAKS = PROJECT / "tests/cli/foreign_leaks.txt"
# Only ends a test that hangs.
PATIENCE = 300


def needs_git(*version):
    return unittest.skipIf(GIT_VERSION < version, f"needs git {version}")


def without_color(output):
    return re.sub(rb"\x1b\[[0-9;]*m", b"", output)


def with_marks(output):
    """Coloured output as text, with each highlight between « and »."""
    output = re.sub(rb"\x1b\[7m(.*?)\x1b\[27m", "«\\1»".encode(), output)
    return without_color(output).decode(errors="backslashreplace")


def numbered(count, word="line"):
    return "".join(f"{word} {number} of the file\n" for number in range(count))


class Terminal:
    """A command on a real pty."""

    def __init__(self, command, cwd, env, columns):
        self.master, slave = pty.openpty()
        fcntl.ioctl(slave, termios.TIOCSWINSZ, struct.pack("HHHH", 50, columns, 0, 0))
        self.process = subprocess.Popen(
            command,
            cwd=cwd,
            env=env,
            stdin=slave,
            stdout=slave,
            stderr=slave,
            start_new_session=True,
        )
        os.close(slave)
        self.output = b""
        self.seen = 0

    def read_more(self):
        if not select.select([self.master], [], [], PATIENCE)[0]:
            self.process.kill()
            raise AssertionError(f"no more output after {self.output!r}")
        try:
            chunk = os.read(self.master, 65536)
        except OSError:
            chunk = b""
        self.output += chunk
        return bool(chunk)

    def answer(self, prompt, reply):
        while prompt not in self.output[self.seen :]:
            assert self.read_more(), f"no {prompt!r} in {self.output!r}"
        self.seen = len(self.output)
        os.write(self.master, reply)

    def finish(self):
        """Waits for the end, and returns everything printed, with plain newlines."""
        while self.read_more():
            pass
        os.close(self.master)
        self.process.wait(PATIENCE)
        return self.output.replace(b"\r\n", b"\n")


class Case(unittest.TestCase):
    """`self.repo` is an empty repository on the branch main, and `self.root` is around it."""

    maxDiff = None

    def setUp(self):
        self.root = Path(tempfile.mkdtemp(prefix="seqdiff-test-")).resolve()
        self.addCleanup(shutil.rmtree, self.root, ignore_errors=True)
        for folder in ("home", "bin", "tmp", "repo"):
            (self.root / folder).mkdir()
        (self.root / "bin/git").symlink_to(GIT)
        self.repo = self.root / "repo"
        self.commits = 0
        self.env = {
            "PATH": f"{self.root}/bin:{BUILD}/bin:{os.environ['PATH']}",
            "HOME": str(self.root / "home"),
            "TMPDIR": str(self.root / "tmp"),
            "TERM": "xterm",
            "LANG": "C.UTF-8",
            "GIT_CONFIG_NOSYSTEM": "1",
            "GIT_ATTR_NOSYSTEM": "1",
            "GIT_CEILING_DIRECTORIES": str(self.root),
            "GIT_PAGER": "cat",
            "GIT_EDITOR": "true",
            "ASAN_OPTIONS": "exitcode=99",
            "LSAN_OPTIONS": f"print_suppressions=0:suppressions='{FOREIGN_LEAKS}'",
            "UBSAN_OPTIONS": "exitcode=99",
            "TSAN_OPTIONS": "exitcode=99:halt_on_error=1",
        }
        (self.root / "home/.gitconfig").write_text(
            "[user]\nname = Test\nemail = test@example.invalid\n"
            "[init]\ndefaultBranch = main\n[protocol]\nallow = always\n"
            "[gc]\nauto = 0\n[maintenance]\nauto = false\n"
        )
        self.git("init", "-q")

    def environment(self, changes):
        """The test's variables with these changes, where None removes one."""
        merged = {**self.env, **(changes or {})}
        return {name: str(value) for name, value in merged.items() if value is not None}

    def run_command(self, *command, code=0, cwd=".", env=None, stdin=b"", **more):
        """Asserts the exit code, unless it is None. `cwd` counts from the repository."""
        more.setdefault("stdout", subprocess.PIPE)
        result = subprocess.run(
            command,
            cwd=self.repo / cwd,
            env=self.environment(env),
            input=stdin,
            stderr=subprocess.PIPE,
            timeout=PATIENCE,
            **more,
        )
        self.assertNotIn(b"Sanitizer", result.stderr, result.stderr.decode(errors="replace"))
        if code is not None:
            self.assertEqual(result.returncode, code, f"{command}: {result.stderr!r}")
        return result

    def git(self, *words, **how):
        return self.run_command(GIT, *words, **how).stdout

    def seqdiff(self, *words, **how):
        return self.run_command(PROGRAM, *words, **how).stdout

    def as_driver(self, *words, command="seqdiff-git", **how):
        return self.git("-c", f"diff.external={command}", "diff", *words, **how)

    def terminal(self, *command, cwd=".", env=None, columns=80):
        return Terminal(command, self.repo / cwd, self.environment(env), columns)

    def without_git(self):
        """Changes to the environment that leave no git on the PATH."""
        return {"PATH": str(BUILD / "bin")}

    def write(self, path, content, mode=None):
        file = self.repo / path
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_bytes(content.encode() if isinstance(content, str) else content)
        if mode:
            file.chmod(mode)

    def read(self, path):
        return (self.repo / path).read_bytes()

    def commit(self, files=None, message="change", cwd="."):
        """Writes the files, where None removes one, commits everything, and returns the id."""
        for path, content in (files or {}).items():
            if content is None:
                (self.repo / cwd / path).unlink()
            else:
                self.write(Path(cwd) / path, content)
        self.commits += 1
        date = f"{1700000000 + 60 * self.commits} -0130"
        dates = {"GIT_AUTHOR_DATE": date, "GIT_COMMITTER_DATE": date}
        self.git("add", "-A", cwd=cwd)
        self.git("commit", "-q", "--allow-empty", "-m", message, cwd=cwd, env=dates)
        return self.git("rev-parse", "HEAD", cwd=cwd).decode().strip()

    def assert_same_bytes(self, ours, expected, context=None):
        self.assertEqual(ours.decode("latin-1"), expected.decode("latin-1"), context)

    def assert_like_git(self, *words, command="diff", empty=False, **how):
        """The same output and exit code as git's. Unless `empty`, git must print something."""
        expected = self.run_command(GIT, command, *words, code=None, **how)
        ours = self.run_command(PROGRAM, command, *words, code=expected.returncode, **how)
        self.assert_same_bytes(ours.stdout, expected.stdout, words)
        self.assertEqual(not expected.stdout, empty, f"{words}: {expected.stderr!r}")
        return ours.stdout

    def assert_driver_like_git(self, *words, **how):
        """Both the direct command and the external driver print git's patch."""
        expected = self.assert_like_git(*words, **how)
        how.pop("empty", None)
        self.assert_same_bytes(self.as_driver(*words, code=None, **how), expected, words)
        return expected

    def assert_refused(self, *words, cause, code=128, **how):
        """One line that names the cause, and this exit code."""
        message = self.run_command(PROGRAM, *words, code=code, **how).stderr.decode()
        self.assertIn(cause, message)
        self.assertEqual(message.count("\n"), 1, message)
