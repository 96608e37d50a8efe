"""The commands `run`, `dram`, `layout` and `import`, and mistakes on the command line."""

import json
import unittest

from harness import FILES, ProgramTest


class Dram(ProgramTest):
    def replay(self, trace, options=""):
        arguments = f"dram - --hardware embedded-ddr4 --json - {options}"
        return json.loads(self.blitsim(arguments, stdin=trace).stdout)

    def test_a_miss_and_a_hit_take_the_data_sheets_time(self):
        results = self.replay("0x0 READ 0\n0x100 READ 100\n")
        miss, hit = 22 + 22 + 4, 22 + 4  # tRCD, CL and the burst
        self.assertEqual((results["requests"], results["cycles"]), (2, 100 + hit))
        self.assertEqual(results["mean_read_latency_cycles"], (miss + hit) / 2)
        self.assertEqual(results["row_hit_rate"], 0.5)
        self.assertAlmostEqual(results["utilization"], 8 / (100 + hit))

    def test_ideal_memory(self):
        results = self.replay("0 READ 0\n" * 10, "--set memory.ideal=true --set memory.ideal_latency_ns=10")
        self.assertEqual(results["cycles"], 10 * 4 + 16)

    def test_spellings(self):
        plain = self.replay("0x1F40 READ 5\n0x80 WRITE 9\n")
        for trace in ("\ufeff# note\r\n\r\n 1f40\tread  5 # why\r\n0X80 write 9",
                      "1F40 P_MEM_RD 5\n80 P_MEM_WR 9\n", "1F40 IFETCH 5\n80 BOFF 9\n"):
            self.assertEqual(self.replay(trace), plain)

    def test_an_empty_trace_and_a_long_pause(self):
        self.assertEqual(self.replay("")["utilization"], 0)
        self.assertGreater(self.replay("0 READ 0\n0 READ 10000000000000")["cycles"], 10**13)

    def test_bad_lines_are_named(self):
        for line, cause in [("0xZ READ 0", "hexadecimal address"), ("-40 READ 0", "hexadecimal address"),
                            ("0 WRIT 0", "READ or WRITE"), ("0 READ", "found nothing"),
                            ("0 READ -1", "decimal cycle"), ("0 READ 1.5", "decimal cycle"),
                            ("0 READ 1 64", "end of the line"), ("200000000 READ 0", "0x1ffffffff"),
                            ("1" + "0" * 16 + " READ 0", "past the memory"),
                            ("0 READ " + "9" * 30, "past the limit")]:
            (self.folder / "bad").write_text(f"0 READ 0\n{line}\n")
            self.assert_refused([("dram bad --hardware embedded-ddr4", text) for text in ("bad:2: ", cause)])
        self.assert_refused([("dram bad --json bad", "an input"), ("dram absent", "cannot open")])


class MemoryTrace(ProgramTest):
    def lines(self, name, options=""):
        self.blitsim(f"run copy.yaml --memory-trace {name} {options}")
        return [line.split() for line in (self.folder / name).read_text().splitlines()]

    def test_it_may_share_a_folder_with_dumped_images(self):
        self.blitsim("run copy.yaml --memory-trace t --dump .")
        alone = self.blitsim("run copy.yaml --memory-trace -").stdout
        self.assertEqual((self.folder / "t").read_text(), alone)
        self.assertEqual(len(list(self.folder.glob("*.png"))), 1)

    def test_formats_hold_the_same_bursts(self):
        bursts = [(hex(int(address, 16)), kind, cycle) for address, kind, cycle in self.lines("t")]
        self.assertEqual(self.lines("t.stl"), [[f"{c}:", kind.lower(), a] for a, kind, c in bursts])
        self.assertEqual(self.lines("t.stl", "--memory-trace-format ramulator"),
                         [[{"READ": "LD", "WRITE": "ST"}[kind], a] for a, kind, _ in bursts])
        cycles = [int(cycle) for _, _, cycle in bursts]
        self.assertEqual(cycles, sorted(cycles))

    def test_a_replay_writes_the_whole_image(self):
        trace = self.blitsim("run copy.yaml --hardware embedded-ddr4 --memory-trace -").stdout
        results = json.loads(self.blitsim("dram - --hardware embedded-ddr4 --json -", stdin=trace).stdout)
        self.assertEqual(results["writes"] * 64, 64 * 32 * 4)

    def test_nothing_is_lost(self):
        self.assert_refused([
            ("run copy.yaml --memory-trace copy.yaml", "an input"),
            ("run on-gpu.yaml --memory-trace gpu.yaml", "an input"),
            ("run misspelt.yaml --memory-trace gpu.yaml", "comands"),
            ("run copy.yaml copy.yaml --memory-trace t", "one input"),
            ("run copy.yaml --memory-trace t --json ./t", "same place"),
            ("run copy.yaml --memory-trace - --json -", "same place"),
            ("run copy.yaml --memory-trace t --memory-trace-format gem5", "dramsys"),
            ("run copy.yaml --memory-trace-format dramsys", "requires --memory-trace"),
        ])
        self.assertEqual({path.name: path.read_text() for path in self.folder.iterdir()}, FILES)


class Usage(ProgramTest):
    def test_version_and_help(self):
        self.assertRegex(self.blitsim("--version").stdout, r"^blitsim \d+\.\d+\.\d+\n$")
        self.assertIn("mobile-lpddr4", self.blitsim("run --help").stdout)

    def test_bad_usage_is_named(self):
        self.assert_refused([
            ("", "--help"),
            ("rnu copy.yaml", "'rnu'; did you mean 'run'?"),
            ("run", "INPUT"),
            ("run copy.yaml --no-chek", "'--no-chek'; did you mean '--no-check'?"),
            ("run copy.yaml --timing-only --dump out", "excludes"),
            ("run copy.yaml --json --no-check", "--json: expected a value, not the option '--no-check'"),
            ("run copy.yaml --json a --json b", "--json is given more than once"),
            ("--no-check run copy.yaml", "'--no-check' goes after the command"),
            ("run copy.yaml --dump -", "a folder cannot be standard output"),
            ("init a.yaml b.yaml", "'b.yaml' is one argument too many"),
            ("sweep s.yaml -o out --jobs 1.5", "a whole number"),
            ("run /dev/stdin --explain", "more than once"),
        ])


class Layout(ProgramTest):
    def test_prints_an_offset_for_each_point(self):
        # Tile 17 of 4 KiB, its second column of 512 bytes, its second row of 16 bytes, the second pixel.
        printed = self.blitsim("layout intel-y --size 512x64 --bytes-per-pixel 4 37,33 0,0").stdout
        self.assertEqual(printed, f"{17 * 4096 + 512 + 16 + 4}\n0\n")

    def test_linear_rows_have_no_padding(self):
        self.assertEqual(self.blitsim("layout linear --size 5x3 --bytes-per-pixel 2 1,2").stdout, "22\n")

    def test_bad_arguments_print_no_offset(self):
        self.assert_refused([
            ("layout intel-z --size 8x8 --bytes-per-pixel 4 0,0", "intel-x"),
            ("layout linear --size 8 --bytes-per-pixel 4 0,0", "--size"),
            ("layout linear --size 0x8 --bytes-per-pixel 4 0,0", "--size"),
            ("layout linear --size 8x8 --bytes-per-pixel 3 0,0", "--bytes-per-pixel"),
            ("layout linear --size 8x8 --bytes-per-pixel 4 0,0 8,0", "outside"),
            ("layout linear --size 8x8 --bytes-per-pixel 4 0,1.5", "X,Y"),
        ])


class Run(ProgramTest):
    def test_prints_the_summary_and_nothing_else(self):
        result = self.blitsim("run copy.yaml")
        self.assertTrue(result.stdout.startswith("PASSED"), result.stdout)
        self.assertEqual(result.stderr, "")

    def test_standard_output_under_its_own_name_holds_only_json(self):
        self.assertTrue(json.loads(self.blitsim("run copy.yaml --json /dev/stdout").stdout)["passed"])

    def test_a_dash_is_standard_input(self):
        piped = json.loads(self.blitsim("run - --json -", stdin=FILES["copy.yaml"]).stdout)
        self.assertEqual(piped["cycles"], self.results("copy.yaml")["cycles"])

    def test_options_override_the_scenario_in_order(self):
        for options, pixels_per_clock, channels in [
            ("", 2, 4),
            ("--hardware embedded-ddr4", 4, 1),
            ("--set engine.pixels_per_clock=16", 16, 4),
            ("--set memory.channels=8 --set memory.channels=2 --hardware gpu.yaml", 4, 2),
        ]:
            hardware = self.results(f"{options} copy.yaml")["hardware"]
            self.assertEqual(hardware["engine"]["pixels_per_clock"], pixels_per_clock, options)
            self.assertEqual(hardware["memory"]["channels"], channels, options)

    def test_a_swap_resolves_a_multisampled_window(self):
        (self.folder / "window.yaml").write_text(
            "window: {size: 64x32, samples: 4}\n"
            "commands: [{render: {framebuffer: 0, pattern: noise}}, swap]\n")
        results = self.results("window.yaml")
        (swap,) = results["operations"]
        job_bytes = 256
        self.assertEqual((swap["kind"], swap["read_bytes"], swap["write_bytes"]),
                         ("resolve", 64 * 32 * 4 * 4 + job_bytes, 64 * 32 * 4))
        self.assertEqual(results["checks"]["pixels"], 64 * 32)
        self.assertTrue(self.results("window.yaml --hardware mobile-lpddr4")["passed"])

    def test_sets_a_parameter(self):
        self.assertEqual(self.results("copy.yaml --set parameters.width=10")["pixels"], 10 * 32)

    def test_the_reported_hardware_repeats_the_run(self):
        first = self.results("copy.yaml --set memory.timing.CL=40")
        (self.folder / "again.json").write_text(json.dumps(first["hardware"]))
        again = self.results("copy.yaml --hardware again.json")
        self.assertEqual((again["hardware"], again["cycles"]), (first["hardware"], first["cycles"]))

    def test_reports_the_values_that_it_adapted(self):
        results = self.results("copy.yaml --set memory.clock_mhz=800")
        self.assertEqual(results["hardware"]["memory"]["timing"]["tRFC"], 448 // 2)
        self.assertIn("tRFC 224", results["hardware_notes"][0])

    def test_leaving_out_checks_leaves_the_cycles(self):
        checked = self.results("copy.yaml")
        self.assertEqual(checked["checks"]["pixels"], 64 * 32)
        for flag in ("--no-check", "--timing-only"):
            quick = self.results(f"copy.yaml {flag}")
            self.assertEqual((quick["cycles"], quick["checks"]["pixels"]), (checked["cycles"], 0), flag)

    def test_a_failed_check_is_status_1_with_its_line(self):
        self.assertIn("wrong.yaml:9", self.blitsim("run wrong.yaml --json out.json", status=1).stdout)
        self.assertFalse(json.loads((self.folder / "out.json").read_text())["passed"])

    def test_several_inputs_all_run_and_the_worst_status_counts(self):
        results = self.results("wrong.yaml misspelt.yaml copy.yaml", status=2)
        self.assertEqual([result["passed"] for result in results], [False, False, True])
        self.assertIn("misspelt.yaml:2", results[1]["error"])
        self.assertEqual(results[2], self.results("copy.yaml"))

    def test_each_input_dumps_into_its_own_folder(self):
        self.blitsim("run copy.yaml copy.yaml --dump images")
        folders = {image.parent.name for image in self.folder.glob("images/*/*.png")}
        self.assertEqual(folders, {"1-copy", "2-copy"})

    def test_bad_input_is_status_2_and_loses_nothing(self):
        self.assert_refused([
            ("run absent.yaml", "absent.yaml"),
            ("run misspelt.yaml --json gpu.yaml", "misspelt.yaml:2"),
            ("run copy.yaml --set engine.clock_mhz", "KEY=VALUE"),
            ("run copy.yaml --set engine.clock_mz=1", "engine.clock_mhz"),
            ("run copy.yaml --set parameters.widht=1", "width"),
            ("run copy.yaml --json copy.yaml", "is an input"),
            ("run copy.yaml --hardware gpu.yaml --json gpu.yaml", "is an input"),
            ("run on-gpu.yaml copy.yaml --json gpu.yaml", "is an input"),
            ("run copy.yaml --json nowhere/out.json", "nowhere/out.json"),
            ("run copy.yaml --dump copy.yaml/images", "cannot be written"),
        ])
        self.assertEqual({file.name: file.read_text() for file in self.folder.iterdir()}, FILES)


class Recordings(ProgramTest):
    CLEAR = "glClear(mask = GL_COLOR_BUFFER_BIT)"
    SWAP = "glXSwapBuffers(dpy = 0x1, drawable = 5)"
    SKIPPED = "glUseProgram(program = 7)"

    def record(self, *calls):
        calls = ("glViewport(x = 0, y = 0, width = 32, height = 32) // fake", *calls)
        lines = [f"{number} {call}\n" for number, call in enumerate(calls)]
        (self.folder / "dump.txt").write_text("".join(lines))

    def test_only_a_skipped_call_excuses_an_error(self):
        bad = "glClear(mask = 0x1)"
        for calls, error, status in [
            ([self.SKIPPED, self.CLEAR], "INVALID_OPERATION", 0),
            ([self.SKIPPED, bad], "INVALID_OPERATION", 0),
            ([bad, self.SKIPPED], "INVALID_OPERATION", 1),
            ([self.SKIPPED, bad], "NO_ERROR", 1),
            ([self.CLEAR, "glFlush()"], "INVALID_OPERATION", 1),
            ([self.SKIPPED], "INVALID_FRAMEBUFFER_OPERATION", 1),
            ([self.SKIPPED, "glGetError() = GL_NO_ERROR", self.CLEAR], "INVALID_VALUE", 1),
        ]:
            with self.subTest(calls=calls, error=error):
                self.record(*calls, f"glGetError() = GL_{error}")
                self.blitsim("run dump.txt", status)

    def test_an_import_costs_the_same(self):
        self.record(self.CLEAR, self.SWAP, self.SKIPPED, "glGetError() = GL_INVALID_VALUE",
                    self.CLEAR, self.CLEAR)
        self.blitsim("import dump.txt -o imported.yaml")
        recorded, imported = self.results("dump.txt"), self.results("imported.yaml")
        self.assertEqual([(row["frame"], row["pixels"]) for row in recorded["cost_by_frame"]],
                         [(0, 1024), (1, 2048)])
        self.assertEqual(imported["cost_by_frame"], recorded["cost_by_frame"])
        self.assertEqual(imported["skipped_calls"], {})
        self.assert_refused([("import dump.txt -o dump.txt", "is an input"),
                             ("import copy.yaml -o -", "already")])


if __name__ == "__main__":
    unittest.main()
