"""What tile state and compression save at 1080p, held against the size of the surfaces."""

import unittest

from harness import ProgramTest

SURFACE_BYTES = 1920 * 1080 * 4
HEAD = """
hardware: mobile-lpddr4
window: {size: [1920, 1080], color: GL_RGBA8}
framebuffers:
  a: {size: [1920, 1080], color: GL_RGBA8}
  b: {size: [1920, 1080], color: GL_RGBA8}
  many: {size: [1920, 1080], color: GL_RGBA8, samples: 4}
commands:
"""
PLAIN = ("--set", "engine.tile_state=false", "--set", "engine.compression=false")


def blit(source, destination="b", rect="0, 0, 1920, 1080"):
    return f"glBlitNamedFramebuffer({source}, {destination}, {rect}, {rect}, GL_COLOR_BUFFER_BIT, GL_NEAREST)"


def render(framebuffer, pattern):
    return f"render: {{framebuffer: {framebuffer}, pattern: {pattern}}}"


def clear(framebuffer, red=1):
    return f"glClearNamedFramebufferfv({framebuffer}, GL_COLOR, 0, {{{red}, 0, 0, 1}})"


class TileState(ProgramTest):
    def play(self, commands, *options):
        (self.folder / "s.yaml").write_text(HEAD + "".join(f"  - {line}\n" for line in commands))
        return self.results(["s.yaml", *options])

    def test_a_clear_writes_only_state_and_is_read_for_nothing(self):
        cleared, copied = self.play([clear("a"), blit("a")])["operations"]
        self.assertLess(cleared["write_bytes"], SURFACE_BYTES / 100)
        self.assertLess(copied["read_bytes"], SURFACE_BYTES / 100)
        self.assertEqual(copied["tile_state"]["saved_by_clear_bytes"], SURFACE_BYTES)

    def test_more_colours_than_the_palette_holds_stay_right(self):
        commands = ["glEnable(GL_SCISSOR_TEST)"]
        for step in range(7):
            commands += [f"glScissor({step * 101}, {step * 53}, 1003, 507)", clear("a", step / 7)]
        results = self.play([render("a", "noise"), *commands, "glDisable(GL_SCISSOR_TEST)", blit("a")])
        self.assertEqual(results["checks"]["pixels"], 7 * 1003 * 507 + 1920 * 1080)

    def test_an_invalidated_surface_is_not_read(self):
        invalidate = "glInvalidateNamedFramebufferData(a, 1, {GL_COLOR_ATTACHMENT0})"
        copied = self.play([render("a", "noise"), invalidate, blit("a")])["operations"][-1]
        self.assertLess(copied["read_bytes"], SURFACE_BYTES * 0.02)
        self.assertEqual(copied["tile_state"]["saved_by_invalidation_bytes"], SURFACE_BYTES)

    def test_a_resolve_of_triangles_reads_little(self):
        results = self.play([render("many", "triangles"), blit("many")])
        self.assertLess(results["memory"]["read_bytes"], 0.45 * 4 * SURFACE_BYTES)
        saved = results["tile_state"]
        self.assertEqual(results["memory"]["read_bytes"] + results["memory"]["write_bytes"] - 256,
                         5 * SURFACE_BYTES - saved["saved_by_compression_bytes"] + saved["metadata_bytes"])

    def test_noise_costs_next_to_nothing(self):
        for source in ("a", "many"):
            commands = [render(source, "noise"), blit(source)]
            plain = self.play(commands, *PLAIN)
            self.assertLess(self.play(commands)["cycles"], plain["cycles"] * 1.03, source)

    def test_a_partial_write_reads_only_a_compressed_line(self):
        for pattern, merged_bytes in (("noise", 0), ("checker", 32)):
            results = self.play([render("b", pattern), blit("a", rect="1, 1, 3, 3")])
            self.assertEqual(results["tile_state"]["merge_read_bytes"], merged_bytes, pattern)

    def test_a_swap_pays_for_plain_pixels_once(self):
        _, expanded = self.play([clear(0), "swap", "swap"])["operations"]
        self.assertEqual(expanded["kind"], "expand")
        self.assertGreaterEqual(expanded["write_bytes"], SURFACE_BYTES)

    def test_timing_only_says_which_ratio_it_takes(self):
        results = self.play([render("a", "noise"), blit("a")], "--timing-only",
                            "--set", "engine.timing_only_compression_ratio=2")
        self.assertEqual(results["tile_state"]["saved_by_compression_bytes"], SURFACE_BYTES)
        self.assertIn("2:1", results["warnings"]["messages"][0]["text"])

    def test_cosim_refuses_it(self):
        self.assert_refused([("cosim copy.yaml --hardware rtl --set engine.compression=true",
                              "engine.compression")])


if __name__ == "__main__":
    unittest.main()
