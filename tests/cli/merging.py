"""What the tests of the merge commands share."""

import resource

from harness import Case

DRIVER = "seqdiff-git merge-driver %O %A %B %L %P %S %X %Y"
TOOL = 'seqdiff-git resolve --mergetool "$BASE" "$LOCAL" "$REMOTE" "$MERGED"'

# Each as base, ours and theirs.
SETTLED = ("f(a, b)\n", "f(x, b)\n", "f(a, y)\n")
MERGED = b"f(x, y)\n"
LEFT = ("max = 100\n", "max = 200\n", "max = 105\n")


def joined(*parts):
    """Three versions of a file, from parts that are three versions or one common text."""
    return tuple(
        "".join(part if isinstance(part, str) else part[version] for part in parts)
        for version in range(3)
    )


def disk_full_at(size):
    """For preexec_fn: a write past this size fails."""
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


class MergeCase(Case):
    def use_driver(self):
        self.git("config", "merge.seqdiff.driver", DRIVER)
        self.git("config", "merge.default", "seqdiff")

    def diverge(self, files):
        """Commits each file's three versions: ours on main, and theirs on the branch side."""

        def version(index):
            return {
                path: texts[index]
                for path, texts in files.items()
                if texts[index] is not None or (index > 0 and texts[0] is not None)
            }

        self.commit(version(0))
        self.git("checkout", "-q", "-B", "side")
        self.commit(version(2))
        self.git("checkout", "-q", "main")
        self.commit(version(1))

    def stop_merge(self, files):
        self.diverge(files)
        self.git("merge", "side", code=1)

    def unmerged(self):
        entries = self.git("ls-files", "-u", "-z").decode().split("\0")[:-1]
        return sorted({entry.split("\t", 1)[1] for entry in entries})

    def write_versions(self, texts):
        """Returns the names in the order of merge-file."""
        for name, text in zip(("base", "ours", "theirs"), texts):
            self.write(name, text)
        return "ours", "base", "theirs"

    def assert_no_leftovers(self):
        self.assertEqual(list(self.repo.glob(".seqdiff-*")), [])
