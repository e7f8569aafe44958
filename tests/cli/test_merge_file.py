"""merge-file, beside git merge-file."""

import random

from harness import PROGRAM, needs_git, numbered
from merging import LEFT, MERGED, SETTLED, MergeCase, disk_full_at, joined


class LikeGit(MergeCase):
    def test_flags(self):
        framed = ("1\n", "top\n2\nend\n", "top\n3\nend\n")
        names = self.write_versions(joined(LEFT, "}\n" * 5, framed, numbered(5), LEFT))
        for flags in (
            "-q",
            "--diff3",
            "--zdiff3",
            "--ours",
            "--theirs",
            "--union",
            "--union --diff3",
            "--ours --no-ours",
            "--marker-size=3",
            "--marker-size 0",
            "-L one",
            "--diff3 -L one -L two -L three",
        ):
            self.assert_like_git("-p", *flags.split(), *names, command="merge-file")
        self.git("config", "merge.conflictStyle", "diff3")
        self.assertIn(b"||||||| base", self.assert_like_git("-p", *names, command="merge-file"))

    def test_the_count_of_conflicts_stops_at_127(self):
        parts = [part for at in range(130) for part in (LEFT, numbered(4, f"part {at}"))]
        self.seqdiff("merge-file", *self.write_versions(joined(*parts)), code=127)
        self.assertEqual(self.read("ours").count(b"<<<<<<<"), 130)

    @needs_git(2, 44)
    def test_random_line_merges(self):
        self.git("config", "seqdiff.merge", "lines")
        chance = random.Random(1)

        def lines(count):
            return [chance.choice("abcdefg}") + end for _ in range(count)]

        def edited(base):
            side = list(base)
            for _ in range(chance.randrange(4)):
                at = chance.randint(0, len(side))
                side[at : at + chance.randrange(3)] = lines(chance.randrange(4))
            return side

        for style in ("--no-diff3", "--diff3", "--zdiff3") * 20:
            end = chance.choice(["\n", "\r\n"])
            base = lines(chance.randrange(10, 30))
            texts = ["".join(version) for version in (base, edited(base), edited(base))]
            names = self.write_versions([t.rstrip() if chance.random() < 0.2 else t for t in texts])
            words = ("-p", "--diff-algorithm=histogram", style, *names)
            self.assert_like_git(*words, command="merge-file")


class Words(MergeCase):
    def test_replaces_ours_through_a_link_and_keeps_its_mode(self):
        self.write_versions(SETTLED)
        (self.repo / "ours").chmod(0o751)
        (self.repo / "d").mkdir()
        (self.repo / "d/link").symlink_to("../ours")
        result = self.run_command(PROGRAM, "merge-file", "link", "../base", "../theirs", cwd="d")
        self.assertEqual(result.stderr, b"seqdiff-git: link:1: merged by word\n")
        self.assertEqual(self.read("ours"), MERGED)
        self.assertEqual((self.repo / "ours").stat().st_mode & 0o777, 0o751)

    def test_quiet_output_outside_a_repository(self):
        names = [f"repo/{name}" for name in self.write_versions(SETTLED)]
        result = self.run_command(PROGRAM, "merge-file", "-pq", *names, cwd="..")
        self.assertEqual((result.stdout, result.stderr), (MERGED, b""))
        self.assertEqual(self.read("ours").decode(), SETTLED[1])

    def test_a_side_is_favoured_only_in_what_is_left(self):
        names = self.write_versions(joined(SETTLED, "-\n", LEFT))
        merged = self.seqdiff("merge-file", "-p", "--theirs", *names)
        self.assertEqual(merged, MERGED + b"-\nmax = 105\n")

    def test_review_counts_the_settled_places(self):
        self.git("config", "seqdiff.merge", "review")
        self.seqdiff("merge-file", *self.write_versions(SETTLED), code=1)
        self.assertEqual(self.read("ours"), MERGED)

    def test_object_ids(self):
        self.diverge({"f": SETTLED})
        names = ("--object-id", "main:f", "main~:f", "side:f")
        self.assertEqual(self.seqdiff("merge-file", "-p", *names), MERGED)
        self.assertEqual(self.git("show", self.seqdiff("merge-file", *names).strip()), MERGED)
        self.assert_refused("merge-file", *names[:3], "nothing", cause="nothing", code=255)

    def test_the_empty_blob_need_not_be_stored(self):
        self.commit({"f": "text\n"})
        empty = self.git("hash-object", "--stdin").strip()
        merged = self.seqdiff("merge-file", "-p", "--object-id", empty, empty, "main:f")
        self.assertEqual(merged, b"text\n")


class Failures(MergeCase):
    def test_bad_calls(self):
        names = self.write_versions(SETTLED)
        self.assert_refused("merge-file", "ours", "base", cause="three files", code=129)
        self.assert_refused("merge-file", *["-Lx"] * 4, *names, cause="three times", code=129)
        self.assert_refused("merge-file", "ours", "base", "gone", cause="gone", code=255)
        self.write("theirs", b"\0")
        self.assert_refused("merge-file", *names, cause="binary file 'theirs'", code=255)
        self.assertEqual(self.read("ours").decode(), SETTLED[1])

    def test_a_full_disk(self):
        names = self.write_versions(SETTLED)
        self.assert_refused(
            "merge-file", *names, cause="ours", code=255, preexec_fn=disk_full_at(4)
        )
        self.assertEqual(self.read("ours").decode(), SETTLED[1])
        self.assert_no_leftovers()
