"""The scan of the work tree, which looks up the files of a large folder from that folder."""

import os
import shutil

from harness import Case

FOLDERS = ("a", "a/b", "a/b/c", "a.b", "d", "d/e", "f")


class Folders(Case):
    def setUp(self):
        super().setUp()
        # Enough files for several jobs, with names that sort before and after the subfolders.
        names = [f"{letter}{number}" for letter in "az" for number in range(15)]
        self.commit({f"{d}/{name}": f"{d} {name}\n" for d in FOLDERS for name in names})

    def check(self):
        self.assert_like_git("--no-renames")
        self.assert_like_git("--no-renames", "HEAD")

    def test_files_of_one_name_in_different_folders(self):
        for folder in FOLDERS[::2]:
            self.write(f"{folder}/a3", "edited\n")
            (self.repo / folder / "z7").unlink()
        self.check()

    def test_a_folder_that_is_gone_or_has_become_a_file(self):
        shutil.rmtree(self.repo / "a/b")
        shutil.rmtree(self.repo / "d")
        self.write("d", "a file\n")
        self.check()

    def test_files_behind_a_link_are_not_in_the_work_tree(self):
        for folder in ("a/b", "f"):
            moved = (self.repo / folder).rename(self.root / folder.replace("/", "-"))
            os.symlink(moved, self.repo / folder)
        self.check()
