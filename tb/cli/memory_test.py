"""Competing traffic, energy and the ideal memory, held against arithmetic."""

import unittest

from harness import ProgramTest

COPY = """
framebuffers:
  a: {size: [2048, 1024], color: GL_RGBA8}
  b: {size: [2048, 1024], color: GL_RGBA8}
commands:
  - glBlitNamedFramebuffer(a, b, 0, 0, 2048, 1024, 0, 0, 2048, 1024, GL_COLOR_BUFFER_BIT, GL_NEAREST)
  - glBlitNamedFramebuffer(b, a, 0, 0, 2048, 512, 0, 0, 2048, 512, GL_COLOR_BUFFER_BIT, GL_NEAREST)
"""


class Memory(ProgramTest):
    def copy(self, *settings):
        (self.folder / "s.yaml").write_text(COPY)
        return self.results(["s.yaml", "--timing-only", *(f"--set={setting}" for setting in settings)])

    def test_a_display_with_priority_gets_its_rate_in_time(self):
        results = self.copy("interconnect.display={enabled: true, width_px: 3840, height_px: 2160}")
        display = results["memory"]["clients"][1]
        self.assertAlmostEqual(display["bytes_per_second"] / (3840 * 2160 * 4 * 60), 1, delta=0.01)
        self.assertEqual(display["underruns"], 0)
        self.assertGreater(results["cycles"], self.copy()["cycles"] * 1.05)

    def test_a_display_without_priority_runs_dry(self):
        results = self.copy("interconnect.display={enabled: true, buffer_kib: 1, priority: 0}")
        self.assertGreater(results["memory"]["clients"][1]["underruns"], 0)
        self.assertIn("display ran dry", results["warnings"]["messages"][0]["text"])

    def test_a_client_keeps_its_rate_and_its_share_of_writes(self):
        client = self.copy("interconnect.clients=[{name: cpu, gigabytes_per_second: 2, write_share: 0.25,"
                           " priority: 5}]")["memory"]["clients"][1]
        self.assertEqual(client["name"], "cpu")
        self.assertAlmostEqual(client["bytes_per_second"] / 2e9, 1, delta=0.01)
        self.assertAlmostEqual(client["read_bytes"] / client["write_bytes"], 3, delta=0.1)

    def test_priority_buys_latency_and_locality_buys_row_hits(self):
        def run(priority, locality):
            return self.copy(f"interconnect.clients.1={{gigabytes_per_second: 2, priority: {priority},"
                             f" locality_bytes: {locality}}}")["memory"]
        low, high, scattered = run(0, 65536), run(6, 65536), run(6, 256)
        self.assertLess(high["clients"][1]["mean_read_latency_ns"],
                        low["clients"][1]["mean_read_latency_ns"] / 2)
        self.assertLess(scattered["row_hit_rate"], high["row_hit_rate"] - 0.02)

    def test_a_greedy_client_cannot_stop_the_engine(self):
        results = self.copy("interconnect.clients.1={gigabytes_per_second: 1000, priority: 6,"
                            " max_outstanding: 512}")
        self.assertLess(sum(client["bytes_per_second"] for client in results["memory"]["clients"]), 25.6e9)

    def test_energy_follows_the_currents(self):
        results = self.copy()
        memory, seconds = results["memory"], results["simulated_seconds"]
        parts = memory["energy_parts_joules"]
        volts = 1.2 * 8
        self.assertAlmostEqual(parts["read"] / (memory["read_bytes"] / 25.6e9 * 0.116 * volts), 1, places=3)
        self.assertAlmostEqual(parts["write"] / (memory["write_bytes"] / 25.6e9 * 0.098 * volts), 1, places=3)
        self.assertAlmostEqual(parts["refresh"] / (seconds * 560 / 12480 * 0.213 * volts), 1, delta=0.02)
        self.assertTrue(0.037 < parts["standby"] / seconds / volts < 0.052)
        whole, half = (operation["energy_joules"] for operation in results["operations"])
        self.assertAlmostEqual(whole / half, 2, delta=0.1)
        self.assertAlmostEqual((whole + half) / memory["energy_joules"], 1)

    def test_no_currents_no_energy(self):
        self.assertNotIn("energy_joules", self.copy("memory.standard=LPDDR4")["memory"])

    def test_the_ideal_memory_gives_its_bandwidth(self):
        memory = self.copy("memory.ideal=true", "memory.ideal_gigabytes_per_second=10")["memory"]
        self.assertAlmostEqual(memory["bytes_per_second"] / 10e9, 1, delta=0.005)


if __name__ == "__main__":
    unittest.main()
