"""Runs programs in turns, and holds ratios of their times against targets."""

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path]


@dataclass(frozen=True)
class Usage:
    cpu_seconds: float
    wall_seconds: float = 0
    peak_bytes: float = 0


def use(*commands: Command) -> Usage:
    """Runs the commands side by side. Whole processes count, with their start-up and their children."""
    start = time.perf_counter()
    processes = [subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
                 for command in commands]
    cpu_seconds, peak_bytes = 0.0, 0
    for process in processes:
        _, process.returncode, usage = os.wait4(process.pid, 0)
        if process.returncode != 0:
            sys.exit(f"{process.args!r} failed")
        cpu_seconds += usage.ru_utime + usage.ru_stime
        peak_bytes = max(peak_bytes, usage.ru_maxrss * 1024)
    return Usage(cpu_seconds, time.perf_counter() - start, peak_bytes)


@dataclass
class Bench:
    build_folder: Path
    scratch: Path
    repeats: int
    missed: int = 0

    @property
    def program(self) -> Path:
        return self.build_folder / "blitsim"

    def write(self, name: str, text: str) -> Path:
        (self.scratch / name).write_text(text)
        return self.scratch / name

    def runner(self, *arguments: str | Path) -> Callable[[], Usage]:
        return lambda: use([self.program, "run", *arguments])

    def medians(self, *works: Callable[[], Usage]) -> list[Usage]:
        """Taking turns spreads any other load on the machine over all of them."""
        rounds = [[work() for work in works] for _ in range(self.repeats)]
        return [Usage(statistics.median(usage.cpu_seconds for usage in usages),
                      statistics.median(usage.wall_seconds for usage in usages),
                      max(usage.peak_bytes for usage in usages)) for usages in zip(*rounds)]

    def report(self, what: str, value: float, target: float, *, at_least: bool = False) -> None:
        met = value >= target if at_least else value <= target
        self.missed += not met
        shown = f"{value:,.0f}" if value >= 50 else f"{value:.2f}"
        bound = f"{'at least' if at_least else 'at most'} {target:,.4g}"
        print(f"| {what} | {shown} | {bound}{'' if met else ': MISSED'} |", flush=True)
