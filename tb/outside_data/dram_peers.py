"""Holds `blitsim dram` against the recorded results of other DRAM simulators."""

import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from statistics import mean, median
from typing import NamedTuple

from checking import Check, blitsim, read_rows, require


class Agreement(NamedTuple):
    """How far one replay is from the DRAM simulators, as shares. A latency that does not apply is None."""

    case: str
    cycles_from_range: float
    cycles_from_median: float
    paced_latency_from_median: float | None
    loaded_latency_from_range: float | None


def distance(value: float, *bounds: float) -> float:
    return max(0, value / max(bounds) - 1, 1 - value / min(bounds))


def compare_replay(folder: Path, trace: Path, peers: list[dict[str, str]]) -> Agreement:
    device, pattern = peers[0]["device"], peers[0]["pattern"]
    hardware = folder / "devices" / f"{device}.yaml"
    ours = json.loads(blitsim("dram", str(trace), "--hardware", str(hardware), "--json", "-"))
    require(ours["requests"] == int(peers[0]["requests"]), f"{device} {pattern}: requests were lost")
    cycles = [int(peer["cycles"]) for peer in peers]
    key = "mean_read_latency_cycles"
    # Under load, DRAMsim3's latency includes a second queue that the others do not have.
    latencies = [float(peer[key]) for peer in peers
                 if peer[key] and (pattern == "paced" or peer["peer"] != "dramsim3")]
    return Agreement(f"{device} {pattern}", distance(ours["cycles"], *cycles),
                     distance(ours["cycles"], median(cycles)),
                     distance(ours[key], median(latencies)) if pattern == "paced" else None,
                     distance(ours[key], *latencies) if latencies and pattern != "paced" else None)


def compare_replays(folder: Path) -> Iterator[Agreement]:
    cases: dict[tuple[str, str], list[dict[str, str]]] = {}
    for row in read_rows(folder / "expected.csv"):
        cases.setdefault((row["device"], row["pattern"]), []).append(row)
    with tempfile.TemporaryDirectory() as scratch:
        for peers in cases.values():
            pattern, burst_bytes, requests = (peers[0][key] for key in ("pattern", "burst_bytes", "requests"))
            trace = Path(scratch) / f"{pattern}-{burst_bytes}-{requests}"
            if not trace.exists():
                with trace.open("w") as file:
                    subprocess.run([sys.executable, str(folder / "traffic.py"), pattern, "--burst-bytes",
                                    burst_bytes, "--requests", requests], stdout=file, check=True)
            yield compare_replay(folder, trace, peers)


def check_dram(folder: Path) -> None:
    agreements = list(compare_replays(folder))
    shares: dict[str, list[float]] = {}
    for measure in Agreement._fields[1:]:
        cases = {one.case: share for one in agreements if (share := getattr(one, measure)) is not None}
        shares[measure] = sorted(cases.values())
        worst = max(cases, key=cases.__getitem__)
        print(f"DRAM {measure.replace('_', ' ')}: mean {mean(cases.values()):.2%} of {len(cases)}, "
              f"worst {cases[worst]:.2%} ({worst})", flush=True)
    require(shares["cycles_from_range"][-3] <= 0.03, "more than two cases' cycles are over 3 % out")
    require(shares["cycles_from_range"][-1] <= 0.08, "a case's cycles are over 8 % out")
    require(mean(shares["cycles_from_median"]) <= 0.02, "cycles are over 2 % from the median on average")
    require(shares["paced_latency_from_median"][-1] <= 0.05, "a paced latency is over 5 % out")
    require(shares["loaded_latency_from_range"][-1] <= 0.10, "a loaded latency is over 10 % out")


def find_checks(shared: Path) -> Iterator[Check]:
    yield "DRAM simulators", partial(check_dram, shared / "dram")
