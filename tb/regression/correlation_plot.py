"""Draws the model's error against the length of each run, as SVG."""

import math
from typing import NamedTuple

WIDTH, HEIGHT = 640, 320
LEFT, RIGHT, TOP, BOTTOM = 70, 610, 30, 270
COLORS = ("#0072b2", "#d55e00")


class Point(NamedTuple):
    rtl_cycles: int
    error: float
    core: str


def text(x: float, y: float, words: str, anchor: str = "middle", color: str = "#222") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" fill="{color}">{words}</text>'


def draw_plot(points: list[Point]) -> str:
    first = math.floor(math.log10(min(point.rtl_cycles for point in points)))
    last = math.floor(math.log10(max(point.rtl_cycles for point in points))) + 1
    reach_percent = 2 * max(1, math.ceil(50 * max(abs(point.error) for point in points)))

    def x_of(cycles: float) -> float:
        return LEFT + (RIGHT - LEFT) * (math.log10(cycles) - first) / (last - first)

    def y_of(percent: float) -> float:
        return (TOP + BOTTOM) / 2 - (BOTTOM - TOP) / 2 * percent / reach_percent

    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" width="{WIDTH}" '
             'font-family="sans-serif" font-size="12">', '<rect width="100%" height="100%" fill="#fff"/>',
             text(LEFT, 18, "Model cycles less RTL cycles, as a share of RTL cycles", "start"),
             text((LEFT + RIGHT) / 2, HEIGHT - 12, "RTL cycles")]
    for cycles in (10**power for power in range(first, last + 1)):
        parts += [f'<path d="M{x_of(cycles):.0f} {TOP}V{BOTTOM}" stroke="#ddd"/>',
                  text(x_of(cycles), BOTTOM + 18, f"{cycles:,}")]
    for percent in range(-reach_percent, reach_percent + 1, reach_percent // 2):
        parts += [f'<path d="M{LEFT} {y_of(percent):.0f}H{RIGHT}" stroke="#ddd"/>',
                  text(LEFT - 8, y_of(percent) + 4, f"{percent} %", "end")]
    for index, (core, color) in enumerate(zip(sorted({point.core for point in points}), COLORS)):
        dots = "".join(f"M{x_of(point.rtl_cycles):.0f} {y_of(100 * point.error):.0f}h0"
                       for point in points if point.core == core)
        parts += [f'<path d="{dots}" stroke="{color}" stroke-width="4" stroke-linecap="round"/>',
                  text(RIGHT - 85 * index, 18, f"{core} core", "end", color)]
    return "\n".join([*parts, "</svg>", ""])
