"""Files as people save them give the results of clean ones, and an ambiguous file gets a message."""

import codecs
import json
import struct
import unittest
import zlib

from harness import ProgramTest

BLIT = "glBlitNamedFramebuffer(a, b, 0, 0, 32, 16, 0, 0, 32, 16, GL_COLOR_BUFFER_BIT, GL_NEAREST)"
HEAD = """\
hardware: gpu.yaml
framebuffers:
  a: {size: [32, 16], color: GL_RGBA8}
  b: {size: [32, 16], color: GL_RGBA8}
commands:
"""
CLEAN = {
    "s.yaml": HEAD + f"""\
  - glBindFramebuffer(GL_FRAMEBUFFER, a)
  - glClearColor(1.0, 0, 0, 1)
  - glClear(GL_COLOR_BUFFER_BIT)
  - {BLIT}
  - glBindFramebuffer(GL_FRAMEBUFFER, b)
  - glDrawBuffer(GL_COLOR_ATTACHMENT1)
  - glClear(GL_COLOR_BUFFER_BIT)  # No image is attached there, so this costs nothing.
  - glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL)
  - glGetError() = GL_NO_ERROR
""",
    "gpu.yaml": "base: mobile-lpddr4\nengine:\n  default_tiling: linear\n  unsupported_formats: [GL_R16F]\n",
    "study.yaml": "scenarios: [s.yaml]\nvary:\n  memory.controller.page_policy: [open, closed]\n",
    "calls.txt": """\
0 glGenRenderbuffers(n = 1, renderbuffers = &1)
1 glBindRenderbuffer(target = GL_RENDERBUFFER, renderbuffer = 1)
2 glRenderbufferStorage(target = GL_RENDERBUFFER, internalformat = GL_RGBA8, width = 32, height = 16)
3 glGenFramebuffers(n = 1, framebuffers = &1)
4 glBindFramebuffer(target = GL_FRAMEBUFFER, framebuffer = 1)
5 glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, 1)
6 glClear(mask = GL_COLOR_BUFFER_BIT)
""",
    "addresses.txt": "0x0 READ 0\n0x100 WRITE 100\n",
}
COMMENT_MARKS = {"calls.txt": "//"}
SAVINGS = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16 LE": lambda text: codecs.BOM_UTF16_LE + text.encode("utf-16-le"),
    "UTF-16 BE": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "UTF-16 with no mark": lambda text: text.encode("utf-16-le"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "Latin-1": lambda text: text.encode("latin-1"),
    "no last line ending": lambda text: text.rstrip().encode(),
}
SPELLINGS = [
    ("s.yaml", "color: GL_RGBA8", "color: RGBA8"),
    ("s.yaml", "GL_COLOR_BUFFER_BIT", "gl_color_buffer_bit"),
    ("s.yaml", "[32, 16]", "32x16"),
    ("s.yaml", "a: {size: [32, 16], color: GL_RGBA8}\n  b: {size: [32, 16],",
     "a: &a {size: [32, 16], color: GL_RGBA8}\n  b: {<<: *a,"),
    ("s.yaml", "GL_NEAREST)", "GL_NEAREST);"),
    ("s.yaml", "GL_NEAREST)", "GL_NEAREST); // note: the copy"),
    ("s.yaml", "GL_NEAREST)", "GL_NEAREST /* filter */)"),
    ("s.yaml", "(a, b, 0, 0, 32, 16,", "(a, b, 0, 0, 32, 16, // source\n      "),
    ("s.yaml", "commands:\n", "commands:\n  \t\n\t# tabs that indent nothing\n"),
    ("s.yaml", "1.0,", "1.0f,"),
    ("gpu.yaml", "base:", "version: 1\nbase:"),
    ("s.yaml", "NULL", "nullptr"),
    ("s.yaml", "(GL_COLOR_ATTACHMENT1)", "(GL_COLOR_ATTACHMENT0 + 1)"),
    ("gpu.yaml", "mobile-lpddr4", "Mobile-LPDDR4"),
    ("gpu.yaml", "linear", "LINEAR"),
    ("gpu.yaml", "GL_R16F", "r16f"),
]
# The command, the file that it reads, that file's text, and what the message must say.
AMBIGUOUS = [
    ("run s.yaml", "s.yaml", "commands:\n\t- swap\n", ["s.yaml:2:", "tab", "use spaces"]),
    ("run s.yaml", "gpu.yaml", "engine:\n\tclock_mhz: 5\n", ["gpu.yaml:2:", "tab"]),
    ("sweep study.yaml -o out", "study.yaml", "scenarios:\n\t- s.yaml\n", ["study.yaml:2:", "tab"]),
    ("run s.yaml", "s.yaml", "commands: []\ncommands: []\n", ["s.yaml:2:", "duplicate", "keep one"]),
    ("run s.yaml", "gpu.yaml", "engine: {clock_mhz: 5}\nengine.clock_mhz: 6\n", ["gpu.yaml:2:", "clock_mhz"]),
    ("sweep study.yaml -o out", "study.yaml", "scenarios: s.yaml\nvary: {}\nvary: {}\n",
     ["study.yaml:3:", "duplicate"]),
    ("run s.yaml", "gpu.yaml", "engine:\n  clock_mhz: 1,5\n", ["gpu.yaml:2:", "point"]),
    ("dram addresses.txt --hardware gpu.yaml", "gpu.yaml", "memory: {clock_mhz: 1600,5}\n",
     ["gpu.yaml:1:", "point"]),
    ("sweep study.yaml -o out", "study.yaml", "scenarios: s.yaml\nbudget: {ms_per_frame: 1,5}\n",
     ["study.yaml:2:", "point"]),
    ("run s.yaml", "s.yaml", "commands:\n  - glClearColor(0,5, 0, 0, 1)\n", ["s.yaml:2:", "point"]),
    ("run s.yaml", "s.yaml", "commands: [glWindowPos2i(0, 0)]\n", ["s.yaml:1:", "comma", "quote"]),
    ("run s.yaml", "s.yaml", "commands: []\n---\ncommands: []\n", ["s.yaml:3:", "second YAML document"]),
    ("run s.yaml", "gpu.yaml", 'memory:\n  standard: "DDR5\n  ranks: 2\n', ["gpu.yaml:2:", "never closed"]),
    ("run calls.txt", "calls.txt", CLEAN["calls.txt"][:-9], ["calls.txt:7:", "cut short"]),
    ("import calls.txt -o new.yaml", "calls.txt", CLEAN["calls.txt"][:-9], ["calls.txt:7:", "cut short"]),
    ("run a.trace", "a.trace", "at", ["a.trace:", "cut short", "record it again"]),
    ("import a.trace -o new.yaml", "a.trace", "", ["a.trace:", "cut short", "record it again"]),
    ("dram addresses.txt", "addresses.txt", "0x0 READ 0\n0x100 WRI", ["addresses.txt:2:"]),
    ("compare a.json a.json", "a.json", '{"input":\n', ["a.json:", "cut short"]),
]
DEPTHS_BY_COLOR_TYPE = {0: (1, 2, 4, 8, 16), 2: (8, 16), 3: (1, 2, 4, 8), 4: (8, 16), 6: (8, 16)}


def black_and_white_png(color_type, depth):
    """Two opaque pixels."""
    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    off, on = "0" * depth, "1" * depth
    colors = 3 if color_type in (2, 6) else 1
    alpha = on if color_type in (4, 6) else ""
    bits = off * colors + alpha + on * colors + alpha
    bits += "0" * (-len(bits) % 8)
    palette = chunk(b"PLTE", bytes(3 * (2**depth - 1)) + b"\xff" * 3) if color_type == 3 else b""
    return (b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", struct.pack(">IIBBBBB", 2, 1, depth, color_type, 0, 0, 0))
            + palette + chunk(b"IDAT", zlib.compress(b"\0" + int(bits, 2).to_bytes(len(bits) // 8, "big")))
            + chunk(b"IEND", b""))


class Files(ProgramTest):
    def save(self, encode=str.encode):
        for name, text in CLEAN.items():
            (self.folder / name).write_bytes(encode(f"{text}{COMMENT_MARKS.get(name, '#')} größer\n"))

    def test_every_command_reads_every_way_of_saving(self):
        def outputs(encode):
            self.save(encode)
            texts = [self.blitsim(command).stdout for command in (
                "run s.yaml --json -", "run calls.txt --json -", "import calls.txt -o -",
                "sweep study.yaml -o out --json -", "dram addresses.txt --hardware gpu.yaml --json -")]
            (self.folder / "a.json").write_bytes(encode(texts[0]))
            return texts + [self.blitsim("compare a.json a.json").stdout]

        clean = outputs(str.encode)
        self.assertEqual([json.loads(text)["pixels"] for text in clean[:2]], [2 * 32 * 16, 32 * 16])
        for name, encode in SAVINGS.items():
            with self.subTest(name):
                self.assertEqual(outputs(encode), clean)

    def test_spellings(self):
        def figures():
            results = self.results("s.yaml")
            return [results[key] for key in ("cycles", "memory", "hardware", "expectations", "warnings")]

        self.save()
        clean = figures()
        for name, old, new in SPELLINGS:
            with self.subTest(new):
                self.save()
                self.assertIn(old, CLEAN[name])
                (self.folder / name).write_text(CLEAN[name].replace(old, new))
                self.assertEqual(figures(), clean)

    def test_what_is_ambiguous_is_refused(self):
        for command, name, text, phrases in AMBIGUOUS:
            with self.subTest(command, text=text):
                self.save()
                (self.folder / name).write_text(text)
                message = self.blitsim(command, status=2).stderr
                for phrase in phrases:
                    self.assertIn(phrase, message)

    def test_png_files_of_every_color_type_and_depth(self):
        (self.folder / "s.yaml").write_text(
            "framebuffers: {a: {size: 2x1, color: RGBA8}}\ncommands:\n"
            "  - render: {framebuffer: a, image: in.png}\n"
            "  - expect: {framebuffer: a, values: [0, 0, 0, 255, 255, 255, 255, 255]}\n")
        for color_type, depths in DEPTHS_BY_COLOR_TYPE.items():
            for depth in depths:
                with self.subTest(color_type=color_type, depth=depth):
                    (self.folder / "in.png").write_bytes(black_and_white_png(color_type, depth))
                    self.blitsim("run s.yaml")


if __name__ == "__main__":
    unittest.main()
