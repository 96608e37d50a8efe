"""What a newcomer finds with nothing but the program: help, listings, examples and a starter scenario."""

import re
import shlex
import unittest

from harness import HAS_CORE, ROOT, ProgramTest

CONFIGS = ROOT / "configs"


class Discovery(ProgramTest):
    def output(self, *arguments, status=0):
        done = self.blitsim(list(arguments), status)
        return done.stdout if status == 0 else done.stderr

    def timed(self, *arguments):
        return self.results([*arguments, "--timing-only"])

    def test_the_listings_hold_every_shipped_file(self):
        for command, folder in ("presets", "hardware"), ("examples", "scenarios"):
            files = {path.stem: path.read_text() for path in (CONFIGS / folder).glob("*.yaml")}
            self.assertCountEqual([line.split()[0] for line in self.output(command).splitlines()], files)
            for name, text in files.items():
                self.assertEqual(self.output(command, name.upper()), text)

    def test_an_example_runs_by_name_unless_a_file_has_that_name(self):
        cycles = self.timed(CONFIGS / "scenarios" / "depth-copy.yaml")["cycles"]
        self.assertEqual(self.timed("depth-copy")["cycles"], cycles)
        (self.folder / "Depth-Copy").mkdir()
        self.assertEqual(self.timed("Depth-Copy")["cycles"], cycles)
        (self.folder / "depth-copy").write_text("{name: Mine, commands: []}")
        self.assertEqual(self.timed("depth-copy")["name"], "Mine")

    def test_a_study_names_examples(self):
        names = ["depth-copy", "hdr-conversion"]
        (self.folder / "studies").mkdir()
        (self.folder / "studies" / "a.yaml").write_text(f"scenarios: {names}")
        self.output("sweep", "studies/a.yaml", "-o", "results", "--timing-only")
        rows = (self.folder / "results" / "results.csv").read_text().splitlines()[1:]
        for name, row in zip(names, rows, strict=True):
            self.assertIn(str(self.timed(name)["cycles"]), row.split(","))

    def test_a_misspelt_name_gets_a_suggestion(self):
        self.assertIn("'resolve-4k'", self.output("run", "resolve4k", status=2))
        self.assertIn("'resolve-4k'", self.output("examples", "resolve4k", status=2))
        self.assertIn("'server-hbm2'", self.output("presets", "server-hbm", status=2))
        self.assertIn("blitsim keys", self.output("keys", "nonsense", status=2))

    def test_the_listed_defaults_are_the_hardware_of_a_run(self):
        (self.folder / "all.yaml").write_text(re.sub(r"(?m)^ .*\n", "", self.output("keys")))
        self.assertEqual(self.timed("depth-copy", "--hardware", "all.yaml")["hardware"],
                         self.timed("depth-copy")["hardware"])
        self.assertEqual(self.output("keys", "ENGINE.clock"),
                         "engine.clock_mhz: 800\n    The clock of the engine and its link (1 to 20000 MHz)\n")

    def test_the_starter_runs_and_replaces_nothing(self):
        self.output("init", "frame.yaml")
        self.assertIn("921,600 pixels of 1 operation against the reference, 0 wrong",
                      self.output("run", "frame.yaml"))
        (self.folder / "frame.yaml").write_text("mine")
        self.assertIn("exists already", self.output("init", "frame.yaml", status=2))
        self.assertEqual((self.folder / "frame.yaml").read_text(), "mine")
        self.assertIn("cannot be written", self.output("init", "missing/frame.yaml", status=2))

    @unittest.skipUnless(HAS_CORE, "no RTL core is built")
    def test_the_starter_and_an_example_run_on_the_default_core(self):
        self.output("init", "frame.yaml")
        small = ("--set=parameters.width=32", "--set=parameters.height=32")
        for name in "frame.yaml", "depth-copy":
            self.assertIn("1 on the RTL core", self.output("cosim", name, *small))

    def test_the_help_of_each_command_has_examples_with_its_own_options(self):
        commands = re.findall(r"(?m)^  (\w+)  ", self.output("--help").split("Subcommands:")[1])
        self.assertIn("run", commands)
        for command in commands:
            usage, examples = self.output(command, "--help").split("Examples:")
            self.assertIn(f"blitsim {command}", examples)
            for word in shlex.split(examples):
                if word.startswith("-"):
                    self.assertRegex(usage, rf"{word}[ ,]")


if __name__ == "__main__":
    unittest.main()
