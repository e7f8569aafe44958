"""What goes wrong around the program: a clear message, the right exit code, nothing left behind."""

import hashlib
import os
import resource
import shutil
import signal
import subprocess
import unittest
import zlib

from harness import PATIENCE, PROGRAM, SANITIZED, Case, numbered


class Faults(Case):
    def setUp(self):
        super().setUp()
        self.commit({"f": "one\n"})
        self.commit({"f": "two\n"})

    def object_file(self, name):
        digits = self.git("rev-parse", name).decode().strip()
        file = self.repo / ".git/objects" / digits[:2] / digits[2:]
        file.chmod(0o644)
        return digits, file

    def assert_no_temporary_files(self):
        self.assertEqual(list((self.root / "tmp").iterdir()), [])

    @unittest.skipUnless(os.path.exists("/dev/full"), "needs /dev/full")
    def test_full_disk(self):
        with open("/dev/full", "wb") as full:
            for words in (["HEAD~"], ["show"], ["--help"]):
                self.assert_refused(*words, stdout=full, cause="No space left")

    def test_missing_and_damaged_objects(self):
        for name in ("HEAD~:f", "HEAD~^{tree}", "HEAD~"):
            digits, file = self.object_file(name)
            whole = file.read_bytes()
            for damage in (b"rubbish", whole[:-6] + b"xxxxxx", whole[:12], b""):
                with self.subTest(name=name, damage=damage):
                    file.write_bytes(damage)
                    self.assert_refused("show", cause=digits)
            file.unlink()
            self.assert_refused("show", cause=digits)
            file.write_bytes(whole)

    def test_damaged_pack(self):
        self.commit({"f": numbered(500)})
        digits = self.git("rev-parse", "HEAD:f").decode().strip()
        self.git("gc", "-q")
        pack = next((self.repo / ".git/objects/pack").glob("*.pack"))
        listing = self.git("verify-pack", "-v", str(pack)).decode()
        offset = next(int(line.split()[4]) for line in listing.splitlines() if digits in line)
        data = bytearray(pack.read_bytes())
        data[offset + 100] ^= 0xFF
        pack.chmod(0o644)
        pack.write_bytes(data)
        self.assert_refused("HEAD~", "HEAD", cause=digits)

    def test_malformed_tree(self):
        digits, file = self.object_file("HEAD^{tree}")
        file.write_bytes(zlib.compress(b"tree 9\0" + b"100644 f\0"))
        self.assert_refused("HEAD~", "HEAD", cause=f"tree {digits} is damaged")

    def test_a_tree_that_holds_itself(self):
        digits, file = self.object_file("HEAD^{tree}")
        file.write_bytes(zlib.compress(b"tree 28\0" + b"40000 d\0" + bytes.fromhex(digits)))
        self.assert_refused("HEAD~", "HEAD", cause="more than 2048 deep")

    def test_a_stale_record_of_trees_hides_no_change(self):
        self.commit({"a": "1\n", "b": "2\n"})
        before = self.read(".git/index")
        self.write("b", "3\n")
        self.git("rm", "-q", "a")
        self.git("add", "b")
        entries, _, _ = self.read(".git/index").partition(b"TREE")
        index = entries + before[before.index(b"TREE") : -20]
        self.write(".git/index", index + hashlib.sha1(index).digest())
        self.assertIn(b"-2\n+3\n", self.seqdiff("--cached"))

    def test_damaged_index(self):
        self.write(".git/index", b"DIRC" + b"\xff" * 60)
        result = self.run_command(PROGRAM, code=128)
        self.assertIn(b"index", result.stderr)
        self.assert_refused(env=self.without_git(), cause="index")

    def test_unreadable_file(self):
        self.write("f", "secret\n", 0o200)
        command = [PROGRAM]
        if os.geteuid() == 0:
            # root reads anything, unless it gives that up.
            command[:0] = ["setpriv", "--bounding-set=-dac_override,-dac_read_search"]
            if not shutil.which("setpriv") or subprocess.run([*command[:-1], "true"]).returncode:
                self.skipTest("root cannot give up its right to read")
        result = self.run_command(*command, code=128)
        self.assertEqual(result.stderr, b"seqdiff-git: cannot read 'f': Permission denied\n")

    def test_special_file(self):
        (self.repo / "f").unlink()
        os.mkfifo(self.repo / "f")
        self.assert_refused(cause="'f' is neither a file nor a link")

    def test_failing_textconv(self):
        self.write(".git/info/attributes", "f diff=broken\n")
        for command in ("false", "no-such-program 2>/dev/null"):
            self.git("config", "diff.broken.textconv", command)
            self.assert_refused("HEAD~", cause=f"f: the textconv program '{command}' failed")
            self.assert_no_temporary_files()
        self.assert_refused("HEAD~", env={"TMPDIR": "/no/such/folder"}, cause="/no/such/folder")

    def test_closed_pipe_during_textconv(self):
        self.commit({f"f{number}": numbered(9000) for number in range(12)})
        self.write(".git/info/attributes", "* diff=copy\n")
        self.git("config", "diff.copy.textconv", "cat")
        for _ in range(10):
            result = self.run_command("sh", "-c", '"$0" HEAD~ HEAD | head -1', PROGRAM)
            self.assertEqual((result.stdout, result.stderr), (b"diff --git a/f0 b/f0\n", b""))
            self.assert_no_temporary_files()

    def test_interrupt(self):
        self.write(".git/info/attributes", "f diff=slow\n")
        self.git("config", "diff.slow.textconv", "echo started >&2; sleep 600; cat")
        for signal_number in (signal.SIGINT, signal.SIGTERM):
            with subprocess.Popen(
                [PROGRAM, "HEAD~"],
                cwd=self.repo,
                env=self.env,
                stderr=subprocess.PIPE,
                start_new_session=True,
                preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
            ) as process:
                self.assertEqual(process.stderr.readline(), b"started\n")
                self.assertNotEqual(list((self.root / "tmp").iterdir()), [])
                process.send_signal(signal_number)
                self.assertEqual(process.wait(PATIENCE), -signal_number)
                os.killpg(process.pid, signal.SIGKILL)
            self.assert_no_temporary_files()

    @unittest.skipIf(SANITIZED, "a sanitizer needs more address space than any cap")
    def test_out_of_memory(self):
        self.write("../a", b"\n" * 20_000_000)
        self.write("../b", b"x\n" * 20_000_000)

        def cap():
            resource.setrlimit(resource.RLIMIT_AS, (300 << 20, 300 << 20))

        self.assert_refused("../a", "../b", preexec_fn=cap, cause="out of memory")

    def test_names_never_become_options_to_git(self):
        self.git("update-index", "--split-index")
        self.git("replace", "HEAD~:f", "HEAD:f")
        self.assert_refused("HEAD..--output=owned", "--", cause="bad revision")
        self.assertFalse((self.repo / "owned").exists())
