"""Times commands against each other. They take turns, so that a busy moment hurts all alike."""

from __future__ import annotations

import functools
import os
import shutil
import signal
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass, field
from pathlib import Path

FEWEST_TURNS = 3
# Commands that take milliseconds are noisy, so they get turns until they have used this long.
FEWEST_SECONDS = 0.5
GIVE_UP_SECONDS = 60


@dataclass
class Runner:
    """One command, or several that run one after another and count as one."""

    name: str
    commands: list[list[str]]
    folder: Path
    input: Path = Path(os.devnull)
    walls: list[float] = field(default_factory=list)
    processor_times: list[float] = field(default_factory=list)
    peak_megabytes: float | None = None
    failure: str = ""

    def wall(self) -> float:
        return statistics.median(self.walls)

    def processor_time(self) -> float:
        return statistics.median(self.processor_times)


def run_once(runner: Runner, is_wrapped: bool = False) -> None:
    """The output goes to a pipe, whose reader's time is not counted as the command's."""
    processor_time = 0.0
    with subprocess.Popen(["cat"], stdin=subprocess.PIPE, stdout=subprocess.DEVNULL) as reader:
        start = time.perf_counter()
        for command in runner.commands:
            with runner.input.open("rb") as source:
                process = subprocess.Popen(
                    command,
                    cwd=runner.folder,
                    stdin=source,
                    stdout=reader.stdin,
                    stderr=subprocess.DEVNULL,
                    start_new_session=is_wrapped,
                )
            signal.signal(signal.SIGALRM, functools.partial(give_up, process.pid, is_wrapped))
            signal.alarm(GIVE_UP_SECONDS)
            _, status, usage = os.wait4(process.pid, 0)
            signal.alarm(0)
            process.returncode = os.WEXITSTATUS(status) if os.WIFEXITED(status) else -1
            processor_time += usage.ru_utime + usage.ru_stime
            if not 0 <= process.returncode < 126:
                runner.failure = f"failed, or took over {GIVE_UP_SECONDS} s"
        runner.walls.append(time.perf_counter() - start)
    runner.processor_times.append(processor_time)


def give_up(process: int, with_children: bool, _signal: int, _frame: object) -> None:
    (os.killpg if with_children else os.kill)(process, signal.SIGKILL)


def race(runners: list[Runner], turns: int, seconds: float) -> None:
    """A command that has used `seconds` gets no more turns, though it always gets three."""
    for runner in runners:
        warm_up(runner)
    turn = 0
    while not runners[0].failure and (
        turn < turns or sum(runners[0].walls) < min(FEWEST_SECONDS, seconds)
    ):
        for runner in runners if turn % 2 else reversed(runners):
            if not runner.failure and (turn < FEWEST_TURNS or sum(runner.walls) < seconds):
                run_once(runner)
        turn += 1


def median_ratio(one: Runner, other: Runner) -> float:
    """Of wall times, turn by turn."""
    return statistics.median(a / b for a, b in zip(one.walls, other.walls))


def warm_up(runner: Runner) -> None:
    """An uncounted turn, which fills the caches and measures the most memory that a process takes.

    GNU time measures it, since our own child would count this script too.
    """
    program = shutil.which("gtime") or shutil.which("time")
    with tempfile.NamedTemporaryFile() as log:
        prefix = [program, "--quiet", "--append", "-o", log.name, "-f", "%M"] if program else []
        trial = Runner(
            "", [prefix + words for words in runner.commands], runner.folder, runner.input
        )
        run_once(trial, is_wrapped=True)
        runner.failure = trial.failure
        runner.peak_megabytes = max(
            (int(kilobytes) / 1024 for kilobytes in log.read().split()), default=None
        )
