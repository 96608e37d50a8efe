"""Holds the RTL core against the reference, on directed and random scenarios with random AXI stalls."""

import argparse
import json
import re
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

from cosimulation import (DEFAULT, PARAMETER_SETS, WIDE, Case, Outcome, argument_parser, cosimulate,
                          in_parallel)
from coverage_bins import functional_coverage, line_coverage
from faults import FAULTS, Fault
from shrink import shrink
from suite import regression_cases

LEAST_LINE_COVERAGE = 0.90
MOST_SHRUNK_FAILURES = 5
QUICK_SCENARIOS, FULL_SCENARIOS = 30, 500


class Verdict(NamedTuple):
    group: str
    name: str
    failure: str
    seconds: float = 0


def on_core(case: Case, core: Path) -> Case:
    return replace(case, options=(*case.options, "--core", str(core)))


def leave_small_failure(case: Case, scratch: Path, output: Path) -> str:
    def fails(candidate: Case) -> bool:
        outcome = cosimulate(candidate, scratch)
        return bool(outcome.failure) and not outcome.refused

    small = shrink(case, fails)
    return (f"shrunk from {len(case.operations)} to {len(small.operations)} operations; to repeat it:\n"
            f"  {small.repeat_command(small.save(output / 'failures'))}")


def check_functional_coverage(runs: list[tuple[Case, Outcome]], output: Path) -> list[Verdict]:
    verdicts, report = [], {}
    for parameters in PARAMETER_SETS:
        groups = functional_coverage([run for run in runs if run[0].parameters == parameters])
        report[parameters.name] = groups
        bins = {f"{group}: {name}": hits for group, names in groups.items() for name, hits in names.items()}
        empty = [name for name, hits in bins.items() if not hits]
        print(f"{parameters.name} core: {sum(groups['kind'].values())} operations passed, "
              f"and hit {len(bins) - len(empty)} of {len(bins)} functional bins")
        verdicts.append(Verdict(parameters.name, "functional coverage",
                                f"never hit: {'; '.join(empty)}" if empty else ""))
    (output / "functional-coverage.json").write_text(json.dumps(report, indent=1) + "\n")
    return verdicts


def check_line_coverage(scratch: Path, output: Path) -> Verdict:
    hits = line_coverage(sorted(scratch.glob("*.dat")), output / "line-coverage.info")
    missed = [line for line, count in hits.items() if not count]
    share = 1 - len(missed) / len(hits) if hits else 0
    print(f"line coverage: {share:.1%} of {len(hits)} lines; not run: {' '.join(missed) or 'none'}")
    return Verdict(DEFAULT.name, "line coverage",
                   f"{share:.1%} is below {LEAST_LINE_COVERAGE:.0%}" if share < LEAST_LINE_COVERAGE else "")


def regress(cases: list[Case], scratch: Path, output: Path) -> list[Verdict]:
    core = DEFAULT.build("--coverage")
    WIDE.build()
    cases = [on_core(case, core) if case.parameters == DEFAULT else case for case in cases]

    def run(case: Case) -> tuple[Outcome, float]:
        start = time.monotonic()
        return cosimulate(case, scratch, scratch / f"{case.name}.dat"), time.monotonic() - start

    timed = in_parallel(run, cases)
    verdicts: list[Verdict] = []
    for case, (outcome, seconds) in zip(cases, timed):
        failure = outcome.failure
        if failure and sum(bool(verdict.failure) for verdict in verdicts) < MOST_SHRUNK_FAILURES:
            failure += "\n" + leave_small_failure(case, scratch, output)
        elif failure:
            failure += f"\nto repeat it:\n  {case.repeat_command(case.save(output / 'failures'))}"
        verdicts.append(Verdict(case.parameters.name, case.name, failure, seconds))
    runs = [(case, outcome) for case, (outcome, _) in zip(cases, timed)]
    return [*verdicts, *check_functional_coverage(runs, output), check_line_coverage(scratch, output)]


def hunt(fault: Fault, cases: list[Case], scratch: Path, output: Path) -> Verdict:
    """A case catches the fault if it fails on the faulty core, and passes on the sound one."""
    start = time.monotonic()
    fault.plant(scratch / fault.name)
    core = DEFAULT.build("--rtl", scratch / fault.name, "-o", output / "failures" / f"{fault.name}.so")
    for case in cases:
        faulty = replace(on_core(case, core), name=f"{fault.name}-{case.name}")
        outcome = cosimulate(faulty, scratch)
        if outcome.failure and not outcome.refused and not cosimulate(case, scratch).failure:
            print(f"{fault.name}: caught by {case.name}, {leave_small_failure(faulty, scratch, output)}",
                  flush=True)
            return Verdict("faults", fault.name, "", time.monotonic() - start)
    return Verdict("faults", fault.name, "no case caught it", time.monotonic() - start)


def write_junit(verdicts: list[Verdict], path: Path) -> None:
    suite = ElementTree.Element("testsuite", name="rtl regression", tests=str(len(verdicts)),
                                failures=str(sum(bool(verdict.failure) for verdict in verdicts)))
    for verdict in verdicts:
        test = ElementTree.SubElement(suite, "testcase", classname=verdict.group, name=verdict.name,
                                      time=f"{verdict.seconds:.3f}")
        if verdict.failure:
            # XML cannot hold control characters.
            text = re.sub(r"[\x00-\x08\x0b-\x1f]", "?", verdict.failure)
            ElementTree.SubElement(test, "failure", message=text.splitlines()[0]).text = text
    ElementTree.ElementTree(suite).write(path, encoding="utf-8", xml_declaration=True)


def parse_arguments() -> argparse.Namespace:
    parser = argument_parser("regress", __doc__, "junit.xml, coverage and failing scenarios")
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument("--quick", action="store_true", help=f"run only {QUICK_SCENARIOS} random scenarios")
    mode.add_argument("--faults", action="store_true",
                      help="plant faults in copies of the RTL, and require the quick cases to catch each")
    parser.add_argument("--scenarios", type=int, metavar="N",
                        help=f"random scenarios for each core (default {FULL_SCENARIOS})")
    arguments = parser.parse_args()
    if arguments.scenarios is None:
        arguments.scenarios = QUICK_SCENARIOS if arguments.quick or arguments.faults else FULL_SCENARIOS
    if arguments.scenarios < 0:
        parser.error("--scenarios must be 0 or more")
    return arguments


def main() -> int:
    arguments = parse_arguments()
    cases = regression_cases(arguments.seed, arguments.scenarios)
    with tempfile.TemporaryDirectory() as scratch:
        if arguments.faults:
            DEFAULT.build()
            cases = [case for case in cases if case.parameters == DEFAULT]
            verdicts = [hunt(fault, cases, Path(scratch), arguments.output) for fault in FAULTS]
        else:
            verdicts = regress(cases, Path(scratch), arguments.output)
    write_junit(verdicts, arguments.output / "junit.xml")
    failed = [verdict for verdict in verdicts if verdict.failure]
    for verdict in failed:
        print(f"\nFAILED {verdict.name} ({verdict.group}): {verdict.failure}")
    print(f"{len(verdicts) - len(failed)} passed, {len(failed)} failed; results are in {arguments.output}")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
