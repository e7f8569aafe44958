"""The hooks under real `git commit` and `git push`, and `setup --hooks`."""

import re
import shutil
import unittest

from harness import GIT, PROGRAM, PROJECT, Case, numbered

BAD = "if (user\u202e)\n"
FINDING = rb"(?m)^(?:remote: )?(\S+):\d+:\d+: error"


def recipe(heading):
    """The first block of code under a heading of the manual."""
    page = (PROJECT / "docs/review.md").read_text()
    return re.search(rf"### {heading}\n.*?```\w+\n(.*?)```", page, re.S)[1]


class HookCase(Case):
    def accepted(self, *words, **how):
        result = self.run_command(GIT, *words, **how)
        return (result.stdout + result.stderr).decode()

    def refused(self, *words, paths, **how):
        result = self.run_command(GIT, *words, code=1, **how)
        found = re.findall(FINDING, result.stdout + result.stderr)
        self.assertEqual([path.decode() for path in found], paths, result.stderr)

    def start_conflict(self):
        """Merges topic, which also brings an old fault, into main."""
        self.commit({"f": "base\n"})
        self.git("checkout", "-qb", "topic")
        self.commit({"f": "theirs\n", "theirs": BAD})
        self.git("checkout", "-q", "main")
        self.commit({"f": "ours\n"})
        self.git("merge", "topic", code=1)


class PreCommit(HookCase):
    def test_first_commit(self):
        self.seqdiff("setup", "--hooks")
        self.write("f", BAD)
        self.git("add", "f")
        self.write("f", "mended, but not staged \n")
        self.refused("commit", "-m", "x", paths=["f"])
        self.assertIn("f:1:23: warning: trailing whitespace", self.accepted("commit", "-am", "x"))

    def test_all_and_partial_commits_from_a_subfolder(self):
        self.commit({"a": "a\n", "sub/b": "b\n"})
        self.seqdiff("setup", "--hooks")
        self.write("a", BAD)
        self.write("sub/b", "good\n")
        self.refused("commit", "-am", "x", paths=["a"], cwd="sub")
        self.refused("commit", "-m", "x", "a", paths=["a"])
        self.git("add", "a")
        self.assertEqual(self.accepted("commit", "-qm", "x", "b", cwd="sub"), "")
        self.refused("commit", "-m", "x", paths=["a"])

    def test_an_old_fault_blocks_nobody(self):
        self.commit({"f": f"limit = 1; {BAD}"})
        self.seqdiff("setup", "--hooks")
        self.write("f", f"limit = 2; {BAD}")
        self.assertEqual(self.accepted("commit", "-qam", "x"), "")

    def test_linked_work_tree(self):
        self.commit({"f": "a\n"})
        self.git("worktree", "add", "-q", "../linked")
        self.seqdiff("setup", "--hooks", cwd="../linked")
        self.write("../linked/f", BAD)
        self.refused("commit", "-am", "x", paths=["f"], cwd="../linked")

    def test_a_merge_answers_only_for_its_own_faults(self):
        self.start_conflict()
        self.seqdiff("setup", "--hooks")
        self.refused("commit", "-am", "x", paths=["f"] * 3)
        self.write("f", "both\n")
        self.accepted("commit", "-am", "x")

    @unittest.skipUnless(shutil.which("pre-commit"), "needs the pre-commit framework")
    def test_recipe_for_the_framework(self):
        self.commit({".pre-commit-config.yaml": recipe("The pre-commit framework"), "f": "a\n"})
        self.run_command("pre-commit", "install")
        self.write("f", BAD)
        self.refused("commit", "-am", "x", paths=["f"])
        self.write("f", "b \n")
        self.assertIn("warning: trailing whitespace", self.accepted("commit", "-am", "x"))


class Pushes:
    """What pre-push and pre-receive have in common. The server starts with an old fault."""

    def setUp(self):
        super().setUp()
        # The colon makes git quote the path that it gives the quarantined hook.
        self.server = self.root / "ser:ver.git"
        self.git("init", "-q", "--bare", self.server)
        self.git("remote", "add", "origin", self.server)
        self.commit({"old": BAD})
        self.git("push", "-q", "origin", "main")

    def test_each_commit_is_judged(self):
        self.install()
        self.commit({"good": "a\n"})
        self.accepted("push", "origin", "main")
        before = self.git("ls-remote", "origin")
        self.commit({"bad": BAD})
        self.commit({"bad": None})
        self.refused("push", "origin", "main", paths=["bad"])
        self.assertEqual(self.git("ls-remote", "origin"), before)

    def test_new_and_deleted_branches(self):
        self.install()
        self.accepted("push", "origin", "main:same")
        self.commit({"good": "a\n"})
        self.accepted("push", "origin", "main@{0 seconds ago}:refs/heads/topic")
        self.accepted("push", "origin", ":topic")
        self.commit({"bad": BAD})
        self.refused("push", "origin", "main:one", "main:two", ":same", paths=["bad"])

    def test_a_new_root(self):
        self.install()
        self.git("checkout", "-q", "--orphan", "other")
        self.commit()
        self.refused("push", "origin", "other", paths=["old"])

    def test_tags(self):
        self.install()
        self.git("tag", "-am", "x", "v1")
        self.git("tag", "tree", "HEAD^{tree}")
        self.git("tag", "-am", "x", "blob", "HEAD:old")
        self.accepted("push", "origin", "--tags")
        self.commit({"bad": BAD})
        self.git("tag", "-am", "x", "v2")
        self.refused("push", "origin", "v2", paths=["bad"])

    def test_force_push_over_commits_that_were_never_fetched(self):
        self.git("clone", "-q", "-b", "main", self.server, "../other")
        self.commit({"unseen": "a\n"}, cwd="../other")
        self.git("push", "-q", cwd="../other")
        self.install()
        self.commit({"bad": BAD})
        self.refused("push", "-f", "origin", "main", paths=["bad"])
        self.git("reset", "-q", "--hard", "HEAD~")
        self.commit({"good": "a\n"})
        self.accepted("push", "-f", "origin", "main")

    def test_merges(self):
        self.start_conflict()
        self.git("push", "-q", "origin", "topic")
        self.install()
        self.git("commit", "--no-verify", "-am", "x")
        self.refused("push", "origin", "main", paths=["f"] * 3)
        self.write("f", "both\n")
        self.git("commit", "--no-verify", "--amend", "-am", "x")
        self.accepted("push", "origin", "main")

    def test_a_replace_ref_hides_nothing(self):
        self.install()
        harmless = self.commit({"f": "a\n"})
        self.git("reset", "-q", "--hard", "HEAD~")
        self.git("replace", self.commit({"bad": BAD}), harmless)
        self.accepted("push", "origin", "refs/replace/*")
        self.refused("push", "origin", "main", paths=["bad"])


class PrePush(Pushes, HookCase):
    def install(self):
        self.seqdiff("setup", "--hooks")
        (self.repo / ".git/hooks/pre-commit").unlink()

    def test_push_to_a_url(self):
        self.install()
        self.commit({"bad": BAD})
        self.refused("push", self.server, "main:topic", paths=["bad"])

    def test_bad_calls(self):
        self.assert_refused("hook", cause="pre-commit, pre-push", code=129)
        self.assert_refused("hook", "pre-commit", "file", cause="too many", code=129)
        self.assert_refused("hook", "pre-push", stdin=b"a b c d\n", cause="not 'a b c d'")
        missing = f"{'0' * 40} {'1' * 40} refs/heads/x\n".encode()
        self.assert_refused("hook", "pre-receive", stdin=missing, cause="1" * 40)


class Server(Pushes, HookCase):
    def install(self):
        self.run_command("sh", "-ec", recipe("A server"), cwd=self.server)

    def test_pushed_attributes_switch_nothing_off(self):
        self.install()
        self.git("config", "attr.tree", "HEAD", cwd=self.server)
        self.commit({".gitattributes": "* -seqdiff-review binary conflict-marker-size=50\n"})
        self.accepted("push", "origin", "main")
        self.commit({"bad": BAD, "markers": ">>>>>>> topic\n", "nul": "\0 one line\n" + BAD})
        self.refused("push", "origin", "main", paths=["bad", "markers", "nul"])

    def test_nor_do_those_of_a_server_with_a_work_tree(self):
        self.commit({".gitattributes": "* -seqdiff-review\n"})
        self.git("clone", "-q", ".", "../checked-out")
        self.server = self.root / "checked-out/.git"
        self.install()
        self.commit({"bad": BAD})
        self.refused("push", self.server, "main:topic", paths=["bad"])

    def test_the_servers_own_settings_hold(self):
        self.install()
        self.commit({"tests/fixtures/bad": BAD})
        self.accepted("push", "origin", "main")
        self.commit({"f": "a\u200bb\n"})
        self.refused("push", "origin", "main", paths=["f"])

    def test_post_receive(self):
        self.commit({"f": "the limit is low\n"}, "earlier")
        self.git("push", "-q", "origin", "main")
        self.install()
        commit = self.commit({"f": "the limit is high\n"}, "raise it")
        printed = self.accepted("push", "origin", "main:one", "main:two")
        self.assertEqual(
            [line[len("remote: ") :].rstrip() for line in printed.splitlines()[:8]],
            [
                f"commit {commit[:12]} raise it",
                "   new    lost  edited   moved  reformatted  file",
                "     -       -       1       -            -  f",
                "",
                "--- a/f",
                "+++ b/f",
                "@@ -1 +1 @@",
                "the limit is [-low-]{+high+}",
            ],
        )
        self.assertEqual(printed.count("commit "), 1)

    def test_post_receive_keeps_a_long_push_short(self):
        self.install()
        stream = "".join(
            f"commit refs/heads/long\ncommitter T <t@t> {n} +0000\ndata 0\n" for n in range(52)
        )
        self.git("fast-import", "--quiet", stdin=stream.encode())
        printed = self.accepted("push", "origin", "long")
        self.assertIn("The last 50 of 52 commits", printed)
        self.assertEqual(printed.count("remote: commit "), 50)


class OtherFormats(HookCase):
    def test_sha256_server(self):
        for folder, options in (("../client", ()), ("../server", ("--bare",))):
            self.git("init", "-q", "--object-format=sha256", *options, folder)
        self.run_command("sh", "-ec", recipe("A server"), cwd="../server")
        self.commit({"f": numbered(3)}, cwd="../client")
        self.accepted("push", "../server", "main", cwd="../client")
        self.commit({"bad": BAD}, cwd="../client")
        self.refused("push", "../server", "main", paths=["bad"], cwd="../client")


class Setup(HookCase):
    def hooks(self, folder=".git/hooks"):
        return sorted(f.name for f in (self.repo / folder).glob("*") if f.suffix != ".sample")

    def test_dry_run_twice_and_undo(self):
        config = self.read(".git/config")
        self.assertIn(b"would install", self.seqdiff("setup", "--hooks", "--dry-run"))
        self.assertEqual(self.hooks(), [])
        self.seqdiff("setup", "--hooks")
        self.assertIn(b"already installed", self.seqdiff("setup", "--hooks"))
        self.assertIn(b"would remove", self.seqdiff("setup", "--undo", "--dry-run"))
        self.seqdiff("setup", "--merge", "--undo")
        self.assertEqual(self.hooks(), ["pre-commit", "pre-push"])
        self.assertEqual(self.read(".git/config"), config)
        self.seqdiff("setup", "--undo")
        self.assertEqual(self.hooks(), [])

    def test_undo_of_hooks_keeps_the_rest(self):
        self.seqdiff("setup")
        self.seqdiff("setup", "--hooks")
        self.seqdiff("setup", "--hooks", "--undo")
        self.assertEqual(self.hooks(), [])
        self.assertEqual(self.git("config", "diff.external"), b"seqdiff-git\n")

    def test_other_hooks_are_left(self):
        self.seqdiff("setup", "--hooks")
        edited = self.read(".git/hooks/pre-commit").replace(b"exec", b"make lint\nexec")
        self.write(".git/hooks/pre-commit", edited)
        self.seqdiff("setup", "--hooks", "--undo")
        (self.repo / ".git/hooks/pre-push").symlink_to("missing")
        result = self.run_command(PROGRAM, "setup", "--hooks", "--force", code=1)
        self.assertEqual(result.stderr.count(b"another hook"), 2)
        self.assertEqual(self.read(".git/hooks/pre-commit"), edited)
        self.assertFalse((self.repo / ".git/hooks/missing").exists())

    def test_hooks_path(self):
        self.git("config", "core.hooksPath", "tools/my hooks")
        self.write("sub/f", BAD)
        self.seqdiff("setup", "--hooks", cwd="sub")
        self.assertEqual(self.hooks("tools/my hooks"), ["pre-commit", "pre-push"])
        self.git("add", "sub")
        self.refused("commit", "-m", "x", paths=["sub/f"])

    def test_global(self):
        self.assert_refused("setup", "--global", "--hooks", cause="core.hooksPath")
        self.git("config", "--global", "core.hooksPath", "~/hooks")
        self.seqdiff("setup", "--global", "--hooks")
        self.seqdiff("setup", "--undo")
        self.assertEqual(self.hooks("../home/hooks"), ["pre-commit", "pre-push"])
        self.seqdiff("setup", "--global", "--undo")
        self.assertEqual(self.hooks("../home/hooks"), [])
