"""The installed program, moved, and run by someone else."""

import os
import shutil

from harness import BUILD, Case, with_marks

NOBODY = 65534


class Install(Case):
    def test_runs_from_anywhere_as_any_user(self):
        self.commit({"f": "size = 10\n"})
        self.commit({"f": "size = 12\n"})
        self.run_command("cmake", "--install", BUILD, "--prefix", self.root / "first")
        prefix = (self.root / "first").rename(self.root / "moved here")
        self.assertTrue((prefix / "share/man/man1/seqdiff-git.1").exists())
        how = {"env": {"PATH": f"{self.root}/bin:{prefix}/bin"}}
        if os.geteuid() == 0:
            self.run_command("chown", "-R", str(NOBODY), self.root)
            how["preexec_fn"] = lambda: os.setuid(NOBODY)
            # A process that gave up root may not trace itself, which the leak check needs.
            how["env"]["ASAN_OPTIONS"] = "detect_leaks=0"
        self.assertIn("+size = «12»", with_marks(self.git("seqdiff", "--color", "HEAD~1", **how)))
        self.assertIn(b"+size = 12", self.as_driver("HEAD~1", **how))

        # A build that links libgit2 from its archive has no module to lose.
        for module in list(prefix.glob("lib*/**/reader.so")):
            shutil.rmtree(module.parent)
            result = self.run_command(prefix / "bin/seqdiff-git", "HEAD~1", code=128, **how)
            self.assertIn(b"cannot load libgit2", result.stderr)
