"""The named bottleneck against measured gains, and the timeline against the counters."""

import collections
import json
import unittest

from harness import ProgramTest

HEAD = """
framebuffers:
  a: {size: [1024, 512], color: GL_RGBA8}
  b: {size: [1024, 512], color: GL_RGBA8}
commands:
  - render: {framebuffer: a, pattern: gradient}
"""


def copy(x, y, width, height):
    rect = f"{x}, {y}, {x + width}, {y + height}"
    return f"  - glBlitNamedFramebuffer(a, b, {rect}, {rect}, GL_COLOR_BUFFER_BIT, GL_NEAREST)\n"


LARGE = copy(0, 0, 1024, 512)
CLEAR = "  - glClearNamedFramebufferfv(b, GL_COLOR, 0, {0, 0, 0, 0})\n"
SMALL = "".join(copy(step % 64 * 16, step // 64 * 4, 16, 4) for step in range(500))


class Explain(ProgramTest):
    def test_the_named_bottleneck_gains_most(self):
        for name, commands, setting in (
                ("pixel rate", LARGE, "engine.pixels_per_clock=1"),
                ("memory bandwidth", LARGE, "engine.pixels_per_clock=16"),
                ("read latency", LARGE, "engine.max_outstanding_reads=2"),
                ("write latency", LARGE, "engine.max_outstanding_writes=1"),
                ("pixel rate", LARGE + CLEAR * 3, "engine.pixels_per_clock=4"),
                ("command fetch", SMALL, "engine.job_slots=2")):
            with self.subTest(name):
                (self.folder / "s.yaml").write_text(HEAD + commands)
                results = self.results(f"s.yaml --explain --set {setting}")
                self.assertEqual(results["bottleneck"], name)
                self.assertEqual(results["explain"][0]["resource"], name)
                self.assertGreater(results["explain"][0]["gain"], 0.25)


class Timeline(ProgramTest):
    def setUp(self):
        super().setUp()
        (self.folder / "s.yaml").write_text(HEAD + LARGE + SMALL)
        self.totals = self.results("s.yaml --set memory.channels=2 --timeline t.json")
        self.events = json.loads((self.folder / "t.json").read_text())["traceEvents"]

    def integral(self, name, unit):
        """Over microseconds."""
        points = [(event["ts"], event["args"][unit]) for event in self.events
                  if event["ph"] == "C" and event["name"] == name]
        return sum(value * (after - time) for (time, value), (after, _) in zip(points, points[1:]))

    def test_counters_add_up_to_the_totals(self):
        memory = self.totals["memory"]
        moved = sum(self.integral(f"channel {channel}", "GB/s") for channel in range(2)) * 1e3
        self.assertAlmostEqual(moved / (memory["read_bytes"] + memory["write_bytes"]), 1, delta=0.005)
        beats = self.integral("write unit", "% busy") / 100 * 800
        self.assertAlmostEqual(beats / (memory["write_bytes"] / 64), 1, delta=0.005)
        waited_ns = self.integral("reads in flight", "depth") * 1e3
        self.assertAlmostEqual(waited_ns / self.totals["source_cache"]["misses"]
                               / memory["mean_read_latency_ns"], 1, delta=0.15)

    def test_each_slice_is_on_a_named_track_and_overlaps_none(self):
        names = {event["tid"]: event["args"]["name"] for event in self.events
                 if event["name"] == "thread_name"}
        ends = collections.defaultdict(float)
        for event in (event for event in self.events if event["ph"] == "X"):
            self.assertGreaterEqual(event["ts"] + 1e-6, ends[names[event["tid"]]])
            ends[names[event["tid"]]] = event["ts"] + event["dur"]
        self.assertLessEqual({"operations", "read unit", "write unit", "channel 0", "channel 1"}, set(ends))
        self.assertAlmostEqual(ends["operations"], self.totals["simulated_seconds"] * 1e6, places=2)

    def test_details_count_every_read_and_burst(self):
        details = self.totals["details"]
        self.assertEqual(sum(details["read_latency"]["counts"]), self.totals["memory"]["read_bytes"] / 256)
        for channel in details["channels"]:
            self.assertEqual(sum(channel["bank_bursts"]), channel["bursts"])
        self.assertEqual([picture["role"] for picture in details["thumbnails"]], ["source", "result"])


if __name__ == "__main__":
    unittest.main()
