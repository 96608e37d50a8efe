"""`blitsim compare`, on real results and on edited copies whose changes are known."""

import copy
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

SCENARIO = """
name: Two clears
framebuffers: {a: {size: [256, 256], color: GL_RGBA8}}
commands:
  - glBindFramebuffer(GL_FRAMEBUFFER, a)
  - glClear(GL_COLOR_BUFFER_BIT)
  - glClear(GL_COLOR_BUFFER_BIT)
"""


class Compare(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (self.folder / "s.yaml").write_text(SCENARIO)
        self.base = self.simulate()

    def blitsim(self, *arguments):
        return subprocess.run([os.path.abspath(os.environ["BLITSIM"]), *arguments], cwd=self.folder,
                              capture_output=True, text=True)

    def simulate(self, *options):
        return json.loads(self.blitsim("run", "s.yaml", "--json", "-", *options).stdout)

    def edited(self, **changes):
        return {**copy.deepcopy(self.base), **changes}

    def compare(self, before, after, *options):
        for name, content in (("a.json", before), ("b.json", after)):
            data = content if isinstance(content, bytes) else json.dumps(content).encode()
            (self.folder / name).write_bytes(data)
        return self.blitsim("compare", "a.json", "b.json", *options)

    def changes(self, before, after):
        return json.loads(self.compare(before, after, "--json", "-").stdout)["results"]

    def test_the_threshold(self):
        for before, after, options, status in (
                (1000, 1020, (), 0), (1000, 1021, (), 1), (1000, 500, (), 0), (0, 0, (), 0), (0, 1, (), 1),
                (1000, 1070, ("--threshold", "7"), 0), (1000, 1001, ("--threshold", "0"), 1),
                (1000, 1000, ("--threshold", "-1"), 2), (1000, 1000, ("--threshold", "nan"), 2)):
            with self.subTest(before=before, after=after, options=options):
                done = self.compare(self.edited(cycles=before), self.edited(cycles=after), *options)
                self.assertEqual(done.returncode, status, done.stderr)

    def test_a_slower_design_is_explained(self):
        slow = self.simulate("--set", "engine.pixels_per_clock=1")
        change, = self.changes(self.base, slow)
        self.assertEqual(change["hardware"], {"engine.pixels_per_clock": {"before": 4, "after": 1}})
        self.assertAlmostEqual(change["figures"]["cycles"]["change"],
                               slow["cycles"] / self.base["cycles"] - 1)
        self.assertEqual(change["bottleneck"], {"before": self.base["bottleneck"], "after": "pixel rate"})
        summary = self.compare(self.base, slow).stdout
        self.assertRegex(summary, "^FAILED")
        self.assertIn("engine.pixels_per_clock: 4 -> 1", summary)
        self.assertIn(f"{slow['cycles']:,}", summary)

    def test_an_inserted_call_does_not_shift_the_others(self):
        after = self.edited()
        after["operations"].insert(0, {**after["operations"][0], "call": "new", "cycles": 5})
        after["operations"][2]["cycles"] -= 70
        last = self.base["operations"][1]["cycles"]
        self.assertEqual([row["cycles"] for row in self.changes(self.base, after)[0]["operations"]],
                         [{"before": last, "after": last - 70}, {"before": None, "after": 5}])

    def test_results_pair_by_input_and_then_by_name(self):
        before = [self.edited(input=path, name=name) for path, name in ("an", "bn", "cm", "dx")]
        after = [self.edited(input=path, name=name) for path, name in ("em", "bn", "az", "fy")]
        self.assertEqual([(*row["input"].values(), row["passed"]) for row in self.changes(before, after)],
                         [("a", "a", True), ("b", "b", True), ("c", "e", True), ("d", None, False),
                          (None, "f", True)])

    def test_only_the_later_side_must_pass(self):
        broken = [{"input": "s.yaml", "passed": False, "error": "no such file"}]
        for bad, cause in ((self.edited(passed=False), "failed its checks"), (broken, "could not be run")):
            for before, after, status in ((self.base, bad, 1), (bad, self.base, 0)):
                done = self.compare(before, after)
                self.assertEqual(done.returncode, status)
                self.assertIn(cause, done.stdout)

    def test_two_single_results_always_pair(self):
        other = json.dumps(self.edited(input="other", name="\x1b[2J")).encode("utf-16")
        done = self.compare(self.base, other)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertNotIn("\x1b", done.stdout)

    def test_what_is_not_a_result_is_refused(self):
        deep = json.dumps(self.edited(hardware="@")).replace('"@"', '{"a":' * 10**5 + "1" + "}" * 10**5)
        for content, cause in (
                (b"", "empty"), (b"\0\1\2\0\0\0", "not text"), (b'{\n"a": ?}', ":2: this is not valid"),
                (b'{"a": 1', "cut short"), (b"1e999", "too large"), (deep.encode(), "nests too deeply"),
                ([], "empty"), ([self.base, 3], "result 2 is not an object"), ({}, "has no 'input'"),
                ({"rtl_cycles": 1}, "cosim"), (self.edited(cycles=-1), "'cycles'"),
                (self.edited(pixels="many"), "'pixels'"), (self.edited(operations=[{}]), "operations[0]")):
            with self.subTest(cause):
                done = self.compare(self.base, content)
                self.assertEqual((done.returncode, done.stdout), (2, ""))
                self.assertRegex(done.stderr, "^error: b.json")
                self.assertIn(cause, done.stderr)

    def test_the_json_never_replaces_an_input(self):
        self.assertEqual(self.compare(self.base, self.base, "--json", "./a.json").returncode, 2)
        self.assertEqual(json.loads((self.folder / "a.json").read_text()), self.base)


if __name__ == "__main__":
    unittest.main()
