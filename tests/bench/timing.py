"""Times commands against each other. They take turns, so that a busy moment hurts all alike."""

from __future__ import annotations

import functools
import os
import shutil
import signal
import statistics
import subprocess
import time
from dataclasses import dataclass, field
from pathlib import Path

# A command gets no more turns once it has used this long, though it always gets three.
SECONDS_PER_COMMAND = 20
FEWEST_TURNS = 3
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
    failure: str = ""

    def wall(self) -> float:
        return statistics.median(self.walls)

    def processor_time(self) -> float:
        return statistics.median(self.processor_times)


def run_once(runner: Runner) -> None:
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
                )
            signal.signal(signal.SIGALRM, functools.partial(give_up, process))
            signal.alarm(GIVE_UP_SECONDS)
            _, status, usage = os.wait4(process.pid, 0)
            signal.alarm(0)
            process.returncode = os.WEXITSTATUS(status) if os.WIFEXITED(status) else -1
            processor_time += usage.ru_utime + usage.ru_stime
            if not 0 <= process.returncode < 126:
                runner.failure = f"failed, or took over {GIVE_UP_SECONDS} s"
        runner.walls.append(time.perf_counter() - start)
    runner.processor_times.append(processor_time)


def give_up(process: subprocess.Popen[bytes], _signal: int, _frame: object) -> None:
    os.kill(process.pid, signal.SIGKILL)


def race(runners: list[Runner], turns: int) -> None:
    """A first turn warms the caches and is not counted."""
    for runner in runners:
        run_once(runner)
        runner.walls.clear()
        runner.processor_times.clear()
    for turn in range(turns):
        for runner in runners if turn % 2 else reversed(runners):
            has_time = turn < FEWEST_TURNS or sum(runner.walls) < SECONDS_PER_COMMAND
            if has_time and not runner.failure:
                run_once(runner)


def median_ratio(one: Runner, other: Runner) -> float:
    """Of wall times, turn by turn."""
    return statistics.median(a / b for a, b in zip(one.walls, other.walls))


def peak_megabytes(runner: Runner) -> float | None:
    """Of the first command. GNU time measures it, since our own child would count this script."""
    program = shutil.which("gtime") or shutil.which("time")
    if not program:
        return None
    with runner.input.open("rb") as source:
        done = subprocess.run(
            [program, "-f", "%M", *runner.commands[0]],
            cwd=runner.folder,
            stdin=source,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
        )
    last = done.stderr.split()[-1:]
    return int(last[0]) / 1024 if last and last[0].isdigit() else None
