"""`blitsim compare`, on real results and on edited copies whose changes are known."""

import copy
import json
import unittest

from harness import ProgramTest

SCENARIO = """
name: Two clears
framebuffers: {a: {size: [256, 256], color: GL_RGBA8}}
commands:
  - glBindFramebuffer(GL_FRAMEBUFFER, a)
  - glClear(GL_COLOR_BUFFER_BIT)
  - glClear(GL_COLOR_BUFFER_BIT)
"""


class Compare(ProgramTest):
    def setUp(self):
        super().setUp()
        (self.folder / "s.yaml").write_text(SCENARIO)
        self.base = self.results("s.yaml")

    def edited(self, **changes):
        return {**copy.deepcopy(self.base), **changes}

    def compare(self, before, after, *options, status=0):
        for name, content in (("a.json", before), ("b.json", after)):
            data = content if isinstance(content, bytes) else json.dumps(content).encode()
            (self.folder / name).write_bytes(data)
        return self.blitsim(["compare", "a.json", "b.json", *options], status)

    def changes(self, before, after, status=0):
        return json.loads(self.compare(before, after, "--json", "-", status=status).stdout)["results"]

    def test_the_threshold(self):
        for before, after, options, status in (
                (1000, 1020, (), 0), (1000, 1021, (), 1), (1000, 500, (), 0), (0, 0, (), 0), (0, 1, (), 1),
                (1000, 1070, ("--threshold", "7"), 0), (1000, 1001, ("--threshold", "0"), 1),
                (1000, 1000, ("--threshold", "-1"), 2), (1000, 1000, ("--threshold", "nan"), 2)):
            with self.subTest(before=before, after=after, options=options):
                self.compare(self.edited(cycles=before), self.edited(cycles=after), *options, status=status)

    def test_a_slower_design_is_explained(self):
        slow = self.results("s.yaml --set engine.pixels_per_clock=1")
        change, = self.changes(self.base, slow, status=1)
        self.assertEqual(change["hardware"], {"engine.pixels_per_clock": {"before": 4, "after": 1}})
        self.assertAlmostEqual(change["figures"]["cycles"]["change"],
                               slow["cycles"] / self.base["cycles"] - 1)
        self.assertEqual(change["bottleneck"], {"before": self.base["bottleneck"], "after": "pixel rate"})
        summary = self.compare(self.base, slow, status=1).stdout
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
        self.assertEqual([(*row["input"].values(), row["passed"]) for row in self.changes(before, after, 1)],
                         [("a", "a", True), ("b", "b", True), ("c", "e", True), ("d", None, False),
                          (None, "f", True)])

    def test_only_the_later_side_must_pass(self):
        broken = self.results("absent.yaml s.yaml", status=2)[:1]
        broken[0]["input"] = "s.yaml"
        for bad, cause in ((self.edited(passed=False), "failed its checks"), (broken, "could not be run")):
            for before, after, status in ((self.base, bad, 1), (bad, self.base, 0)):
                self.assertIn(cause, self.compare(before, after, status=status).stdout)

    def test_two_single_results_always_pair(self):
        other = json.dumps(self.edited(input="other", name="\x1b[2J")).encode("utf-16")
        self.assertNotIn("\x1b", self.compare(self.base, other).stdout)

    def test_results_of_format_1_keep_opening(self):
        stored = {"version": "1.0.0", "format_version": 1, "command": "run", "input": "s.yaml",
                  "passed": True, "name": "Old", "cycles": 10**9, "bottleneck": "pixel rate", "hardware": {},
                  "operations": [{"call": "glClear", "kind": "clear", "line": 6, "frame": 0, "cycles": 9}]}
        self.assertEqual(self.changes(stored, self.base)[0]["figures"]["cycles"]["before"], 10**9)

    def test_what_is_not_a_result_is_refused(self):
        deep = json.dumps(self.edited(hardware="@")).replace('"@"', '{"a":' * 10**5 + "1" + "}" * 10**5)
        for content, cause in (
                (b"", "empty"), (b"\0\1\2\0\0\0", "not text"), (b'{\n"a": ?}', ":2: this is not valid"),
                (b'{"a": 1', "cut short"), (b"1e999", "too large"), (deep.encode(), "nests too deeply"),
                ([], "empty"), ([self.base, 3], "result 2 is not an object"), ({}, "has no"),
                (self.edited(format_version=2), "needs a later blitsim"),
                (self.edited(command="cosim"), "from `cosim`"), (self.edited(cycles=-1), "'cycles'"),
                (self.edited(pixels="many"), "'pixels'"), (self.edited(operations=[{}]), "operations[0]")):
            with self.subTest(cause):
                done = self.compare(self.base, content, status=2)
                self.assertEqual(done.stdout, "")
                self.assertRegex(done.stderr, "^error: b.json")
                self.assertIn(cause, done.stderr)

    def test_the_json_never_replaces_an_input(self):
        self.compare(self.base, self.base, "--json", "./a.json", status=2)
        self.assertEqual(json.loads((self.folder / "a.json").read_text()), self.base)


if __name__ == "__main__":
    unittest.main()
