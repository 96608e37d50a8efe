"""Measures blitsim beside Mesa's llvmpipe. Speeds are ratios of CPU time within this one run."""

import argparse
import os
import statistics
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

SCENARIOS = Path(__file__).resolve().parents[2] / "configs" / "scenarios"
MEGABYTE = 1_000_000
RGBA8_BYTES = 4
MEMORY_FACTOR = 1.5
MEMORY_ALLOWANCE_BYTES = 50 * MEGABYTE


@dataclass(frozen=True)
class Blit:
    """One RGBA8 blit, as a scenario for blitsim and as sizes for llvmpipe."""

    title: str
    scenario: str
    source: tuple[int, int]
    samples: int
    destination: tuple[int, int]
    most_times_llvmpipe: float

    def surface_bytes(self) -> int:
        source_samples = self.source[0] * self.source[1] * max(self.samples, 1)
        return RGBA8_BYTES * (source_samples + self.destination[0] * self.destination[1])


@dataclass(frozen=True)
class Usage:
    cpu_seconds: float
    peak_bytes: int


BLITS = (Blit("4K 4x RGBA8 resolve", "resolve-4k.yaml", (3840, 2160), 4, (3840, 2160), 25),)


def run_blitsim(build_folder: Path, blit: Blit) -> Usage:
    """The whole process counts: start-up and making the source's content too."""
    command = [str(build_folder / "blitsim"), "run", str(SCENARIOS / blit.scenario),
               "--hardware", "embedded-ddr4", "--no-check"]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"{' '.join(command)} failed")
    return Usage(usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024)


def llvmpipe_seconds(build_folder: Path, blit: Blit) -> float:
    """Only the blit counts, once warm."""
    sizes = (*blit.source, blit.samples, *blit.destination)
    return float(subprocess.check_output([str(build_folder / "tb/bench/llvmpipe_blit"), *map(str, sizes)]))


def report(what: str, measured: str, target: str, met: bool) -> bool:
    print(f"  {what:<12} {measured:<52} target {target:<8} {'met' if met else 'MISSED'}")
    return met


def measure(build_folder: Path, blit: Blit, repeats: int) -> bool:
    # Taking turns spreads any other load on the machine over both.
    rounds = [(run_blitsim(build_folder, blit), llvmpipe_seconds(build_folder, blit)) for _ in range(repeats)]
    ours = statistics.median(usage.cpu_seconds for usage, _ in rounds)
    mesa = statistics.median(seconds for _, seconds in rounds)
    peak = max(usage.peak_bytes for usage, _ in rounds)
    allowed = MEMORY_FACTOR * blit.surface_bytes() + MEMORY_ALLOWANCE_BYTES

    print(f"{blit.title}, embedded-ddr4, --no-check, median of {repeats}")
    fast = report("CPU time", f"{ours / mesa:.1f} x llvmpipe ({ours:.3f} s against {mesa:.3f} s)",
                  f"{blit.most_times_llvmpipe:g} x", ours / mesa <= blit.most_times_llvmpipe)
    small = report("peak memory",
                   f"{peak / MEGABYTE:.0f} MB for {blit.surface_bytes() / MEGABYTE:.0f} MB of surfaces",
                   f"{allowed / MEGABYTE:.0f} MB", peak <= allowed)
    return fast and small


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build_folder", type=Path)
    parser.add_argument("--repeats", type=int, default=3)
    arguments = parser.parse_args()
    met = [measure(arguments.build_folder, blit, max(arguments.repeats, 1)) for blit in BLITS]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
