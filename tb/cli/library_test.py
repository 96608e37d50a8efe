"""The scenarios in configs/ pass as they stand, and as their comments and docs/studies.md run them."""

import json
import os
import re
import shlex
import subprocess
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[2]
BLITSIM = os.path.abspath(os.environ["BLITSIM"])
SCENARIOS = ROOT / "configs" / "scenarios"
FULL_HD = 1920 * 1080
PIXELS = {
    "blur": FULL_HD + 5 * 5,
    "depth-copy": FULL_HD,
    "detile-read-back": FULL_HD,
    "hdr-conversion": FULL_HD,
    "many-small-blits": 64 * 16 * 16**2,
    "mip-chain": sum(4**level for level in range(11)),
    "mirrored-present": FULL_HD,
    "resolve-4k": 4 * FULL_HD,
    "upscale-1080p-to-4k": 4 * FULL_HD,
    # Two clears, a resolve, a present and the panel.
    "whole-frame": 4 * FULL_HD + FULL_HD // 4,
}


class Scenarios(unittest.TestCase):
    def run_cleanly(self, *arguments):
        done = subprocess.run([BLITSIM, *arguments, "--json", "-"], cwd=SCENARIOS,
                              capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stderr)
        results = json.loads(done.stdout)
        self.assertEqual(results["warnings"]["messages"], [])
        self.assertEqual(results["skipped_calls"], {})
        return results

    def test_each_has_all_of_its_pixels_checked(self):
        for path in sorted(SCENARIOS.glob("*.yaml")):
            with self.subTest(path.stem):
                self.assertEqual(self.run_cleanly("run", path.name)["checks"]["pixels"], PIXELS[path.stem])

    def test_the_variation_in_each_comment_works(self):
        for name in PIXELS:
            with self.subTest(name):
                lines = (SCENARIOS / f"{name}.yaml").read_text().splitlines()
                command = [line for line in lines if line.startswith("#   blitsim ")][-1]
                self.assertGreater(self.run_cleanly(*shlex.split(command)[2:], "--no-check")["cycles"], 0)


class Studies(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def plot(self, *arguments):
        return subprocess.run([ROOT / "scripts" / "plot-study", *arguments], cwd=self.folder,
                              capture_output=True, text=True)

    def test_the_commands_of_the_manual_draw_plots(self):
        manual = (ROOT / "docs" / "studies.md").read_text().replace("\\\n", "")
        commands = re.findall(r"blitsim sweep (\S+) .*\nscripts/plot-study (.*) > (\S+)", manual)
        self.assertCountEqual([ROOT / study for study, _, _ in commands], ROOT.glob("configs/studies/*"))
        for study, options, picture in commands:
            with self.subTest(study):
                subprocess.run([BLITSIM, "sweep", ROOT / study, "-o", "results", "--timing-only"],
                               cwd=self.folder, capture_output=True, check=True)
                # The last label ends the legend, whatever the times are.
                self.assertEqual(ElementTree.fromstring(self.plot(*options.split()).stdout)[-1].text,
                                 ElementTree.parse(ROOT / picture).getroot()[-1].text)

    def test_bars_are_in_proportion_and_text_stays_text(self):
        (self.folder / "r.csv").write_text("k,status,seconds_per_frame\n<a>,ok,0.001\nb,ok,0.004\nc,hung,\n")
        done = self.plot("r.csv", "--x", "k", "--bars")
        self.assertIn("<a>", [element.text for element in ElementTree.fromstring(done.stdout)])
        short, tall = (float(foot) - float(top) for foot, top in re.findall(r" (\d+)V([\d.]+)", done.stdout))
        self.assertAlmostEqual(tall / short, 4, places=1)
        self.assertIn("failed points", done.stderr)
        for column, cause in (("status", "two points fall on one place"), ("x", "no column 'x'")):
            done = self.plot("r.csv", "--x", column)
            self.assertEqual(done.returncode, 2)
            self.assertIn(cause, done.stderr)


if __name__ == "__main__":
    unittest.main()
