"""No command loses a file: not to a clash of names, a full disk or an interrupt."""

import contextlib
import csv
import os
import resource
import signal
import subprocess
import unittest
from pathlib import Path

from harness import BLITSIM, COPY, HAS_CORE, PATIENCE_SECONDS, ProgramTest, wait_until

FROM_IMAGE = COPY.replace("pattern: noise, seed: 1", "image: 002-to.png")
LONG = COPY + """\
  - repeat:
      times: 50000000
      commands:
        - glBlitNamedFramebuffer(from, to, 0, 0, 64, 32, 0, 0, 64, 32, GL_COLOR_BUFFER_BIT, GL_NEAREST)
"""
# Each writes the file {}.
WRITERS = ["run copy.yaml --json {}", "run copy.yaml --report {}", "run copy.yaml --timeline {}",
           "run copy.yaml --memory-trace {}", "run copy.yaml copy.yaml --json {}",
           "dram addresses.txt --json {}", "import calls.txt -o {}", "compare a.json a.json --json {}"]


def dump_to(name):
    return f"  - dump: {{framebuffer: from, file: {name}}}\n"


def living_members(group):
    members = []
    for path in Path("/proc").glob("[0-9]*/stat"):
        with contextlib.suppress(OSError):
            state, _, its_group = path.read_text().rpartition(")")[2].split()[:3]
            if int(its_group) == group and state != "Z":
                members.append(path.parent.name)
    return members


class Outputs(ProgramTest):
    def setUp(self):
        super().setUp()
        for name, text in {
            "make.yaml": COPY + dump_to("002-to.png"), "image.yaml": FROM_IMAGE, "long.yaml": LONG,
            "study.yaml": "scenarios: image.yaml", "long-study.yaml": "scenarios: long.yaml",
            "addresses.txt": "0 READ 0\n", "calls.txt": "0 glFinish()\n" * 20, "old.out": "old",
        }.items():
            (self.folder / name).write_text(text)
        self.blitsim("run make.yaml --json a.json")
        (self.folder / "link").symlink_to("002-to.png")

    @contextlib.contextmanager
    def changing_no_file(self, label):
        def files():
            return {path.name: path.read_bytes() for path in self.folder.iterdir() if path.is_file()}

        with self.subTest(label):
            before = files()
            yield
            self.assertEqual(files(), before)
            self.assertEqual(list(self.folder.rglob(".blitsim-*")), [])

    def start(self, arguments, file_size_bytes=resource.RLIM_INFINITY):
        def prepare():
            signal.signal(signal.SIGINT, signal.SIG_DFL)
            resource.setrlimit(resource.RLIMIT_FSIZE, (file_size_bytes, file_size_bytes))

        process = subprocess.Popen([BLITSIM, *arguments.split()], cwd=self.folder, text=True,
                                   stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, preexec_fn=prepare,
                                   start_new_session=True)
        self.addCleanup(process.kill)
        return process

    def assert_ends(self, process, status, cause):
        errors = process.communicate(timeout=PATIENCE_SECONDS)[1]
        self.assertEqual((process.returncode, errors.count(cause)), (status, 1), errors)

    def test_no_option_overwrites_an_input(self):
        for command in [
            *(f"run image.yaml {option} {name}" for name in ("image.yaml", "002-to.png", "link")
              for option in ("--json", "--report", "--timeline", "--memory-trace")),
            "run image.yaml --dump .", "run copy.yaml image.yaml --json 002-to.png",
            "run on-gpu.yaml --json gpu.yaml", "cosim image.yaml --json 002-to.png",
            "cosim image.yaml --waves 002-to.png", "sweep study.yaml -o out --json 002-to.png",
            "dram addresses.txt --json addresses.txt", "import calls.txt -o calls.txt",
            "dram addresses.txt --hardware gpu.yaml --json gpu.yaml", "compare a.json a.json --json a.json",
        ]:
            with self.changing_no_file(command):
                self.assertIn("is an input", self.blitsim(command, status=2).stderr)

    def test_no_dump_overwrites_an_input_or_a_result(self):
        (self.folder / "both.yaml").write_text("scenarios: [dump.yaml, image.yaml]")
        for name, command, cause in [
            ("dump.yaml", "run dump.yaml", "is an input"),
            ("gpu.yaml", "run dump.yaml --hardware gpu.yaml", "is an input"),
            ("gpu.yaml", "cosim dump.yaml --hardware gpu.yaml", "is an input"),
            ("copy.yaml", "run dump.yaml copy.yaml", "is an input"),
            ("both.yaml", "sweep both.yaml -o out", "is an input"),
            ("002-to.png", "sweep both.yaml -o out", "is an input"),
            ("old.out", "run dump.yaml --json old.out", "same place"),
        ]:
            (self.folder / "dump.yaml").write_text(COPY + dump_to(name))
            with self.changing_no_file(f"{command}: {name}"):
                self.assertIn(cause, self.blitsim(command, status=2).stderr)

    def test_outputs_are_tried_before_the_run(self):
        for command in [*WRITERS, "cosim copy.yaml --json {}", "run copy.yaml --dump {}",
                        "sweep long-study.yaml -o {}", "sweep long-study.yaml -o out --json {}"]:
            with self.changing_no_file(command):
                process = self.start(command.replace("copy.yaml", "long.yaml").format("old.out/x"))
                self.assert_ends(process, 2, "cannot be written")

    def test_a_full_disk(self):
        for command in [*WRITERS, "run long.yaml --memory-trace {}"]:
            with self.changing_no_file(command):
                self.assert_ends(self.start(command.format("/dev/full")), 2, "No space left")
                self.assert_ends(self.start(command.format("old.out"), 16), 2, "File too large")
        for command in ["run make.yaml", "run copy.yaml --dump images", "sweep study.yaml -o out",
                        *["cosim copy.yaml --hardware rtl --waves old.out"] * HAS_CORE]:
            with self.changing_no_file(command):
                self.assert_ends(self.start(command, 100), 2, "File too large")

    def test_an_interrupt(self):
        def has_draft(_):
            return any(path.stat().st_size > 0 for path in self.folder.glob(".blitsim-*"))

        def has_child(process):
            return len(living_members(process.pid)) > 1

        def is_busy(process):
            with contextlib.suppress(FileNotFoundError):
                return has_draft(process) or has_child(process)

        commands = ["run long.yaml --memory-trace old.out", "run long.yaml long.yaml --json old.out",
                    "run long.yaml --explain", "sweep long-study.yaml -o out",
                    *["cosim long.yaml --hardware rtl --waves old.out"] * HAS_CORE]
        for command in commands:
            # A terminal signals the whole group, and `kill` one process.
            for send, number in ((os.killpg, signal.SIGINT), (os.kill, signal.SIGTERM)):
                with self.changing_no_file(f"{command}: {number.name}"):
                    process = self.start(command)
                    wait_until(lambda: is_busy(process))
                    send(process.pid, number)
                    self.assert_ends(process, -number, "interrupted")
                    wait_until(lambda: not living_members(process.pid))

    def test_a_replaced_file_keeps_its_permissions(self):
        (self.folder / "old.out").chmod(0o600)
        self.blitsim("run copy.yaml --json old.out")
        self.assertEqual((self.folder / "old.out").stat().st_mode & 0o777, 0o600)

    def test_names_are_no_formulas(self):
        names = ["=1+1", "+a", "-a", "@a"]
        for name in names:
            (self.folder / name).write_text(COPY)
        (self.folder / "study.yaml").write_text(f"scenarios: {names}")
        self.blitsim("sweep study.yaml -o out")
        rows = csv.DictReader((self.folder / "out/results.csv").read_text().splitlines())
        self.assertCountEqual([row["scenario"] for row in rows], ["'" + name for name in names])


if __name__ == "__main__":
    unittest.main()
