"""Functional coverage of the operations that ran on the RTL, and Verilator's line coverage."""

import subprocess
from collections import Counter
from collections.abc import Iterator
from itertools import product
from pathlib import Path

from cosimulation import Case, Outcome
from work import (ALL_STENCIL_BITS, FORMATS, KINDS, LAYOUTS, SRGB, Blit, Box, Clear, Operation, Surface,
                  write_scenario)

AXES = ("none", "x", "y", "x and y")
SAMPLE_BYTES = (1, 2, 4, 8, 16)
GOALS: dict[str, list[str]] = {
    "kind": list(KINDS),
    "layouts": [f"{source} to {target}" for source, target in product(LAYOUTS, repeat=2)],
    "source sample size": [f"{size} in {layout}" for size, layout in product(SAMPLE_BYTES, LAYOUTS)],
    "destination sample size": [f"{size} in {layout}" for size, layout in product(SAMPLE_BYTES, LAYOUTS)],
    "destination format": list(FORMATS),
    "sample count": [f"{count} in {kind}" for count, kind in
                     product((2, 4, 8, 16), ("resolve", "replication", "multisample copy"))],
    "filter": [f"{name} {way}" for name, way in product(("nearest", "linear"), ("enlarges", "reduces"))],
    "mirror": list(AXES),
    "source clip": list(AXES),
    "destination clip": list(AXES),
    "scissor": [f"{state} in {kind}" for state, kind in product(("on", "off"), KINDS)],
    "mask": ["channels", "stencil bits", "depth half", "stencil half"],
    "sRGB": ["decode", "encode", "decode and encode", "disabled"],
    "dependency": ["none", "read after write", "write after write", "write after read"],
}
Bin = tuple[str, str]


def axes(x: bool, y: bool) -> str:
    return AXES[x + 2 * y]


def clipped_axes(box: Box, surface: Surface) -> str:
    return axes(*(min(span) < 0 or max(span) > size for span, size in zip(box, surface.size)))


def blit_bins(blit: Blit) -> Iterator[Bin]:
    source, target = blit.surfaces
    spans = list(zip(blit.source_box, blit.destination_box))
    yield "layouts", f"{source.layout} to {target.layout}"
    yield "source sample size", f"{source.format.sample_bytes} in {source.layout}"
    yield "sample count", f"{source.samples or target.samples} in {blit.kind}"
    yield "mirror", axes(*((a.start > a.end) != (b.start > b.end) for a, b in spans))
    yield "source clip", clipped_axes(blit.source_box, source)
    yield "destination clip", clipped_axes(blit.destination_box, target)
    for a, b in spans:
        if a.length != b.length:
            yield "filter", f"{blit.kind.split()[0]} {'enlarges' if a.length < b.length else 'reduces'}"
    steps = [step for step, surface in (("decode", source), ("encode", target)) if surface.format in SRGB]
    if steps:
        yield "sRGB", " and ".join(steps) if blit.srgb else "disabled"


def operation_bins(operation: Operation, before: Operation | None) -> Iterator[Bin]:
    target = operation.destination
    yield "kind", operation.kind
    yield "destination sample size", f"{target.format.sample_bytes} in {target.layout}"
    yield "destination format", target.format.name
    yield "scissor", f"{'on' if operation.scissor else 'off'} in {operation.kind}"
    if operation.aspects != target.format.aspects:
        yield "mask", f"{operation.aspects[0].lower()} half"
    if isinstance(operation, Clear):
        if not all(operation.channel_mask):
            yield "mask", "channels"
        if operation.stencil_mask != ALL_STENCIL_BITS and "STENCIL" in operation.aspects:
            yield "mask", "stencil bits"
    else:
        yield from blit_bins(operation)
    if before:
        hazards = {"read after write": isinstance(operation, Blit) and operation.source == before.destination,
                   "write after write": target == before.destination,
                   "write after read": isinstance(before, Blit) and target == before.source}
        for name in [name for name, present in hazards.items() if present] or ["none"]:
            yield "dependency", name


def functional_coverage(runs: list[tuple[Case, Outcome]]) -> dict[str, dict[str, int]]:
    """The hits of each bin, from the runs that passed. A call that is clipped away is not in the results."""
    hits: Counter[Bin] = Counter()
    for case, outcome in runs:
        if not outcome.failure:
            by_line = write_scenario(case.operations)[1]
            ran = [by_line[one["line"]] for one in outcome.results["operations"] if one["on_rtl"]]
            for before, operation in zip((None, *ran), ran):
                hits.update(set(operation_bins(operation, before)))
    return {group: {name: hits[group, name] for name in names} for group, names in GOALS.items()}


def line_coverage(data_files: list[Path], lcov_file: Path) -> dict[str, int]:
    """Merges Verilator's files into one for lcov, and returns the hits by `file:line`."""
    if not data_files:
        return {}
    subprocess.run(["verilator_coverage", "--write-info", lcov_file, *data_files], check=True)
    hits, source = {}, ""
    for record in lcov_file.read_text().splitlines():
        tag, _, value = record.partition(":")
        if tag == "SF":
            source = Path(value).name
        elif tag == "DA":
            line, count = value.split(",")[:2]
            hits[f"{source}:{line}"] = int(count)
    return hits
