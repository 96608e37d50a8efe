"""What a newcomer finds with nothing but the program: help, listings, examples and a starter scenario."""

import json
import os
import re
import shlex
import subprocess
import tempfile
import unittest
from pathlib import Path

CONFIGS = Path(__file__).resolve().parents[2] / "configs"
BLITSIM = os.path.abspath(os.environ["BLITSIM"])


class Discovery(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def blitsim(self, *arguments, status=0):
        done = subprocess.run([BLITSIM, *arguments], cwd=self.folder, capture_output=True, text=True)
        self.assertEqual(done.returncode, status, done.stderr)
        return done.stdout if status == 0 else done.stderr

    def results(self, *arguments):
        return json.loads(self.blitsim("run", *arguments, "--timing-only", "--json", "-"))

    def test_the_listings_hold_every_shipped_file(self):
        for command, folder in ("presets", "hardware"), ("examples", "scenarios"):
            files = {path.stem: path.read_text() for path in (CONFIGS / folder).glob("*.yaml")}
            self.assertCountEqual([line.split()[0] for line in self.blitsim(command).splitlines()], files)
            for name, text in files.items():
                self.assertEqual(self.blitsim(command, name.upper()), text)

    def test_an_example_runs_by_name_unless_a_file_has_that_name(self):
        cycles = self.results(CONFIGS / "scenarios" / "depth-copy.yaml")["cycles"]
        self.assertEqual(self.results("depth-copy")["cycles"], cycles)
        (self.folder / "Depth-Copy").mkdir()
        self.assertEqual(self.results("Depth-Copy")["cycles"], cycles)
        (self.folder / "depth-copy").write_text("{name: Mine, commands: []}")
        self.assertEqual(self.results("depth-copy")["name"], "Mine")

    def test_a_study_names_examples(self):
        names = ["depth-copy", "hdr-conversion"]
        (self.folder / "studies").mkdir()
        (self.folder / "studies" / "a.yaml").write_text(f"scenarios: {names}")
        self.blitsim("sweep", "studies/a.yaml", "-o", "results", "--timing-only")
        rows = (self.folder / "results" / "results.csv").read_text().splitlines()[1:]
        for name, row in zip(names, rows, strict=True):
            self.assertIn(str(self.results(name)["cycles"]), row.split(","))

    def test_a_misspelt_name_gets_a_suggestion(self):
        self.assertIn("'resolve-4k'", self.blitsim("run", "resolve4k", status=2))
        self.assertIn("'resolve-4k'", self.blitsim("examples", "resolve4k", status=2))
        self.assertIn("'server-hbm2'", self.blitsim("presets", "server-hbm", status=2))
        self.assertIn("blitsim keys", self.blitsim("keys", "nonsense", status=2))

    def test_the_listed_defaults_are_the_hardware_of_a_run(self):
        (self.folder / "all.yaml").write_text(re.sub(r"(?m)^ .*\n", "", self.blitsim("keys")))
        self.assertEqual(self.results("depth-copy", "--hardware", "all.yaml")["hardware"],
                         self.results("depth-copy")["hardware"])
        self.assertEqual(self.blitsim("keys", "ENGINE.clock"),
                         "engine.clock_mhz: 800\n    The clock of the engine and its link (1 to 20000 MHz)\n")

    def test_the_starter_runs_and_replaces_nothing(self):
        self.blitsim("init", "frame.yaml")
        self.assertIn("921,600 pixels of 1 operation against the reference, 0 wrong",
                      self.blitsim("run", "frame.yaml"))
        (self.folder / "frame.yaml").write_text("mine")
        self.assertIn("exists already", self.blitsim("init", "frame.yaml", status=2))
        self.assertEqual((self.folder / "frame.yaml").read_text(), "mine")
        self.assertIn("cannot be written", self.blitsim("init", "missing/frame.yaml", status=2))

    def test_the_help_of_each_command_has_examples_with_its_own_options(self):
        commands = re.findall(r"(?m)^  (\w+)  ", self.blitsim("--help").split("Subcommands:")[1])
        self.assertIn("run", commands)
        for command in commands:
            usage, examples = self.blitsim(command, "--help").split("Examples:")
            self.assertIn(f"blitsim {command}", examples)
            for word in shlex.split(examples):
                if word.startswith("-"):
                    self.assertRegex(usage, rf"{word}[ ,]")


if __name__ == "__main__":
    unittest.main()
