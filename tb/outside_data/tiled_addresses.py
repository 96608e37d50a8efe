"""Holds `blitsim layout` against addresses from the GPUs' own drivers."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

from checking import Check, blitsim, read_rows, require


def check_addresses(surface: tuple[str, ...], rows: list[dict[str, str]]) -> None:
    points = [f"{row['x']},{row['y']}" for row in rows]
    offsets = blitsim("layout", *surface, *points).split()
    require(len(offsets) == len(rows), f"{len(offsets)} offsets for {len(rows)} points")
    for point, offset, row in zip(points, offsets, rows):
        require(offset == row["offset"], f"{point} is at {row['offset']}, not {offset}")


def find_checks(shared: Path) -> Iterator[Check]:
    surfaces: dict[tuple[str, ...], list[dict[str, str]]] = {}
    for row in read_rows(shared / "tiling" / "addresses.csv"):
        size = f"{row['width']}x{row['height']}"
        key = (row["layout"], "--size", size, "--bytes-per-pixel", row["bytes_per_pixel"])
        surfaces.setdefault(key, []).append(row)
    for surface, rows in surfaces.items():
        yield " ".join(surface), partial(check_addresses, surface, rows)
