"""The merge driver obeys the options of the git that calls it, as git's own merge does."""

import random
import re
import shutil

from harness import GIT, GIT_VERSION, needs_git, numbered
from merging import LEFT, MERGED, SETTLED, MergeCase, joined

# Ours changes only white space in one line, which theirs changes in earnest.
SPACES = {
    "amount": ("a b 1\n", "a   b 1\n", "a b 2\n"),
    "all": ("ab 1\n", "a b 1\n", "ab 2\n"),
    "end": ("a 1\n", "a 1 \n", "a 2\n"),
    "cr": ("a 1\n", "a 1\r\n", "a 2\n"),
    "both": ("1\n-\nx\n", "2  2\n-\nx \n", "2 2\n-\nx\n"),
    "theirs": ("1\n-\n-\nx y\n", "2\n-\n-\nx y\n", "1\n-\n-\nx  y\n"),
}
FILES = {
    "text": joined(LEFT, numbered(5), ("a\n", "a\n", "b\n")),
    "words": SETTLED,
    "binary": (b"\0a", b"\0b", b"\0c"),
    **SPACES,
}


class LikeGit(MergeCase):
    def setUp(self):
        super().setUp()
        self.seqdiff("setup", "--merge")
        self.git("config", "seqdiff.merge", "lines")

    def outcome(self, commands, folder):
        """The exit codes, the unmerged paths, and the files without their markers' labels."""
        codes = [
            self.run_command(GIT, *command.split(), cwd=folder, code=None).returncode
            for command in commands
        ]
        files = {
            file.name: re.sub(rb"(?m)^([<|>]{7}) [^\r\n]*", rb"\1", file.read_bytes())
            for file in (self.repo / folder).iterdir()
            if file.is_file()
        }
        return codes, self.git("ls-files", "-u", cwd=folder), files

    def assert_merges_like_git(self, *commands):
        outcomes = []
        for driver in ("text", "seqdiff"):
            shutil.copytree(self.repo, self.root / driver)
            self.git("update-index", "-q", "--refresh", cwd=f"../{driver}")
            self.git("config", "merge.default", driver, cwd=f"../{driver}")
            outcomes.append(self.outcome(commands, f"../{driver}"))
            shutil.rmtree(self.root / driver)
        self.assertEqual(outcomes[1], outcomes[0], commands)
        self.assertLessEqual(set(outcomes[0][0]), {0, 1}, commands)
        return outcomes[0][2]

    def test_each_option(self):
        self.diverge(FILES)
        spaces = ("space-change", "all-space", "space-at-eol", "cr-at-eol")
        options = ["renormalize", "ours", "theirs", *(f"ignore-{name}" for name in spaces)]
        results = [self.assert_merges_like_git(f"merge -X {option} side") for option in options]
        self.assertEqual(len({str(sorted(files.items())) for files in results}), len(options))

    def test_a_favoured_side_is_not_merged_by_word(self):
        self.git("config", "seqdiff.merge", "review")
        self.diverge(FILES)
        self.assert_merges_like_git("merge -Xtheirs side")

    def test_white_space_options_leave_the_rest_to_the_word_merge(self):
        self.git("config", "seqdiff.merge", "words")
        self.diverge({"f": joined(SETTLED, numbered(5), SPACES["all"])})
        self.git("merge", "-Xignore-all-space", "side")
        self.assertEqual(self.read("f"), MERGED + numbered(5).encode() + b"ab 2\n")

    def test_each_spelling(self):
        self.diverge({"f": LEFT})
        self.git("config", "alias.take", "merge -Xtheirs")
        for command in (
            "merge -qXtheirs side",
            "merge side -nX theirs",
            "merge --strategy-option=theirs side",
            "merge --strategy-o theirs -s ort side",
            "merge -Xours -Xtheirs side",
            "merge -m -Xtheirs side",
            "merge -m-Xtheirs side",
            "merge --mess -Xtheirs side",
            "merge --no-commit -SXtheirs side",
            "-C . -c a.b=-Xours take side",
        ):
            self.assert_merges_like_git(command)

    def test_each_command(self):
        self.diverge(FILES)
        for command in (
            "pull --no-rebase -Xtheirs . side",
            "pull --rebase -Xours . side",
            "rebase -Xtheirs side",
            "rebase --ignore-whitespace side",
            "cherry-pick -s -Xtheirs side",
            "cherry-pick --strategy recursive -X ignore-all-space side",
            "revert --no-edit -Xtheirs side",
            "merge -s recursive -Xours side",
            "merge-recursive --theirs main~ -- HEAD side",
        ):
            self.assert_merges_like_git(command)

    @needs_git(2, 43)
    def test_merge_tree(self):
        self.diverge({"f": LEFT})
        tree = self.git("merge-tree", "-X", "theirs", "main", "side").strip()
        self.assertEqual(tree, self.git("rev-parse", "side^{tree}").strip())

    @needs_git(2, 47)
    def test_apply(self):
        self.diverge({"f": LEFT})
        self.write("../patch", self.git("show", "side"))
        for side in ("--ours", "--theirs", "--ours --union"):
            self.assert_merges_like_git(f"apply --3way {side} ../patch")

    def test_options_of_the_branch(self):
        self.diverge({"f": LEFT})
        self.git("config", "branch.side.mergeOptions", "-Xours")
        self.assert_merges_like_git("merge side")
        self.git("config", "branch.main.mergeOptions", "-m 'not -Xours' -X \"the\"ir\\s")
        self.assertEqual(self.assert_merges_like_git("merge side")["f"].decode(), LEFT[2])
        self.assertEqual(self.assert_merges_like_git("merge -Xours side")["f"].decode(), LEFT[1])
        self.assert_merges_like_git("cherry-pick side")

    def stop_before_a_conflict(self):
        """Each side has two commits. The first stops any merge, and the second has a conflict."""
        self.diverge({"gone": ("a\n", "b\n", None), "f": [LEFT[0]] * 3})
        self.commit({"f": LEFT[1]})
        self.git("checkout", "-q", "side")
        self.commit({"f": LEFT[2]})
        self.git("checkout", "-q", "main")

    def test_options_last_through_continue_and_skip(self):
        self.stop_before_a_conflict()
        for start, kept in (("cherry-pick -Xtheirs ..side", 2), ("rebase -Xtheirs main side", 2)):
            command = start.split()[0]
            for rest in (["rm -q gone", f"{command} --continue"], [f"{command} --skip"]):
                files = self.assert_merges_like_git(start, *rest)
                self.assertEqual(files["f"].decode(), LEFT[kept])

    def test_a_stopped_sequence_does_not_lend_its_options(self):
        self.stop_before_a_conflict()
        for start in ("cherry-pick -Xtheirs ..side", "rebase -Xtheirs main side"):
            files = self.assert_merges_like_git(
                "tag last side", start, "rm -q gone", "commit -qm x", "cherry-pick last"
            )
            self.assertIn(b"<<<<<<<", files["f"])

    def test_the_style_of_a_checkout(self):
        self.diverge({"f": LEFT})
        for command in ("checkout --conflict=diff3 f", "restore --conflict zdiff3 f"):
            self.assertIn(b"|||||||", self.assert_merges_like_git("merge side", command)["f"])

    def random_files(self, words):
        chance = random.Random(1)

        def edited(base):
            side = list(base)
            for _ in range(3):
                at = chance.randint(0, len(side))
                side[at : at + chance.randrange(3)] = chance.choices(words, k=chance.randrange(4))
            return side

        bases = [chance.choices(words, k=14) for _ in range(12)]
        return {
            f"f{at}": ["".join(lines) for lines in (base, edited(base), edited(base))]
            for at, base in enumerate(bases)
        }

    def test_algorithms(self):
        self.diverge(self.random_files([f"{letter}\n" for letter in "aaabbcdefg"]))
        results = [
            self.assert_merges_like_git(command)
            for command in (
                "merge side",
                "merge -s recursive -Xdiff-algorithm=myers side",
                "merge -s recursive -Xpatience side",
                "merge -s recursive side",
                "merge -Xdiff-algorithm=myers side",
                "-c diff.algorithm=myers merge side",
                "-c diff.algorithm=patience merge -s recursive side",
                "-c pull.twohead=recursive cherry-pick side",
                "rebase -s recursive -Xpatience side",
                "rebase --apply side",
            )
        ]
        self.assertNotEqual(results[0], results[1])
        self.assertEqual(results[0] == results[4], GIT_VERSION < (2, 50))

    def test_random_white_space(self):
        self.diverge(self.random_files(["a b\n", "a  b\n", "ab\n", "c\n", "c \n", "d\r\n", "d\n"]))
        for style in ("merge", "zdiff3"):
            for option in ("ignore-space-change", "ignore-all-space", "ignore-cr-at-eol"):
                self.assert_merges_like_git(f"-c merge.conflictStyle={style} merge -X{option} side")
