"""The parallel paths. This file also runs under ThreadSanitizer."""

import random

from harness import Case


class Threads(Case):
    def test_output_is_the_same_for_any_number_of_threads(self):
        generator = random.Random(3)

        def text(seed, edits):
            words = random.Random(seed)
            lines = [f"def f{seed}_{n}(a): return {words.random()}\n" for n in range(60)]
            for _ in range(edits):
                lines[generator.randrange(60)] = f"    value = {generator.random()}\n"
            return "".join(lines)

        names = [f"d{number % 7}/f{number}.py" for number in range(150)]
        self.commit({".gitattributes": "*.py diff=python text\n"})
        self.commit({name: text(seed, 0) for seed, name in enumerate(names)})
        for step in range(10):
            moved = range(step * 10, step * 10 + 10)
            self.commit(
                {
                    **{names[seed]: None for seed in moved},
                    **{f"new/g{seed}.py": text(seed, 5) for seed in moved},
                }
            )
        for seed in range(100, 150):
            self.write(names[seed], text(seed, 3))
        for words in (
            ["HEAD~10"],
            ["--color-moved", "HEAD~10"],
            ["--stat", "-C", "HEAD~10"],
            ["show", "-11"],
        ):
            outputs = {
                self.git("-c", f"seqdiff.threads={count}", "seqdiff", *words, "--color")
                for count in (1, 2, 7)
            }
            self.assertEqual(len(outputs), 1, words)
        self.git("config", "seqdiff.threads", "5")
        self.assert_like_git("HEAD~10")
        self.git("replace", "HEAD:.gitattributes", "HEAD:new/g0.py")
        self.assert_like_git("HEAD~10")
