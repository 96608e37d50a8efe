"""Runs the program that $BLITSIM names, in a scratch folder."""

import json
import os
import subprocess
import tempfile
import time
import unittest
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
BLITSIM = os.path.abspath(os.environ["BLITSIM"])
HAS_CORE = Path(os.environ.get("BLITSIM_CORE", "")).is_file()
# What tells CTest that a suite was skipped.
SKIPPED_STATUS = 77
PATIENCE_SECONDS = 60

COPY = """\
parameters: {width: 64}
hardware: {base: mobile-lpddr4, engine: {pixels_per_clock: 2}}
framebuffers:
  from: {size: ["${width}", 32], color: GL_RGBA8}
  to: {size: ["${width}", 32], color: GL_RGBA8}
commands:
  - render: {framebuffer: from, attachment: GL_COLOR_ATTACHMENT0, pattern: noise, seed: 1}
  - glBlitNamedFramebuffer(from, to, 0, 0, ${width}, 32, 0, 0, ${width}, 32, GL_COLOR_BUFFER_BIT, GL_NEAREST)
"""
FILES = {
    "copy.yaml": COPY,
    "wrong.yaml": COPY + "  - glGetError() = GL_INVALID_ENUM\n",
    "misspelt.yaml": "version: 1\ncomands: []\n",
    "on-gpu.yaml": "hardware: gpu.yaml\ncommands: []\n",
    "gpu.yaml": "engine: {clock_mhz: 500}\n",
}


def wait_until(condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError("it never happened")
        time.sleep(0.01)


class ProgramTest(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        for name, text in FILES.items():
            (self.folder / name).write_text(text)

    def blitsim(self, arguments: str | list[str], status: int = 0,
                stdin: str = "") -> subprocess.CompletedProcess[str]:
        """A string of arguments is split at its spaces."""
        words = arguments.split() if isinstance(arguments, str) else arguments
        result = subprocess.run([os.path.abspath(os.environ["BLITSIM"]), *words], cwd=self.folder,
                                input=stdin, capture_output=True, text=True)
        self.assertEqual(result.returncode, status, result.stdout + result.stderr)
        return result

    def results(self, arguments: str | list[str], status: int = 0) -> Any:
        words = arguments.split() if isinstance(arguments, str) else arguments
        return json.loads(self.blitsim(["run", "--json", "-", *words], status).stdout)

    def assert_refused(self, cases: Iterable[tuple[str, str]]) -> None:
        for arguments, cause in cases:
            with self.subTest(arguments):
                result = self.blitsim(arguments, status=2)
                self.assertIn(cause, result.stderr)
                self.assertEqual(result.stdout, "")
